"""Good queues for a search to start from."""

from __future__ import annotations

import math
from random import Random

from ...model.instance._instance import Instance
from .._queues import Paces, Queues, by_falling_units, first_vacant, open_first
from ..bounds._bound import busiest_machine
from ._budget import Budget

_FRAY = 6  # jobs on either side of a band's edge that may change sides


def bands(instance: Instance, paces: Paces) -> Queues:
    """Give each machine jobs of like cut time, so that the cutter's work stays level."""
    units, machines = instance.units, len(paces)
    by_units = by_falling_units(instance)
    queues = first_vacant(
        instance, (j for j in by_units if len(instance.allowed[j]) < machines), paces
    )
    free = [job for job in by_units if len(instance.allowed[job]) == machines]
    free.sort(key=instance.cut_time.__getitem__)
    rotations = sum(units) / math.fsum(1 / pace for pace in paces)
    room = 0.0
    for machine in sorted(range(machines), key=lambda k: -paces[k]):
        room += rotations / paces[machine] - sum(units[job] for job in queues[machine])
        # The band's edge is frayed a little, so that its load comes out right.
        while free and room > sum(units[job] for job in free[-_FRAY - 1 :]):
            room -= units[free[-1]]
            queues[machine].append(free.pop())
        inside, outside = fullest_subset(free[: -3 * _FRAY : -1], units, round(room))
        free[-len(inside) - len(outside) :] = outside
        queues[machine] += inside
        room -= sum(units[job] for job in inside)
    queues[machine] += free
    return queues


def busiest_first(instance: Instance, queues: Queues) -> Queues:
    """The ribbon ends with the busiest machine, so that one should start first if it may."""
    if len(set(instance.cycle_time)) > 1 or any(len(a) < len(queues) for a in instance.allowed):
        return queues
    return sorted(queues, key=lambda queue: -sum(instance.units[job] for job in queue))


def counterflow(instance: Instance, queues: Queues) -> Queues:
    """Cut times rise on every other machine and fall on the rest, so the changes cancel."""
    key = instance.cut_time.__getitem__
    return [
        open_first(instance, sorted(queue, key=key, reverse=k % 2 == 1))
        for k, queue in enumerate(queues)
    ]


def earliest_due_first(instance: Instance) -> Queues:
    """Jobs without a date come last."""
    due = [math.inf if time is None else time for time in instance.due]
    return first_vacant(instance, sorted(by_falling_units(instance), key=due.__getitem__))


_POOL = 24  # jobs that are divided at once
_BITS = 2**20  # sums beyond this are scaled down
_PATIENCE = 10  # steps per machine that even nothing out
_COST = 4  # iterations that one division counts as


def balance(
    instance: Instance, queues: Queues, paces: Paces, budget: Budget, until: float, random: Random
) -> Queues:
    """The queues with the shortest busiest machine that was found.

    A step first splits two machines' jobs as evenly as subset sums allow. Once that stops
    helping, it aims at one rotation less than the best so far and fills one machine as near to
    that as it can, which gathers the slack on the other.
    """
    units, size = instance.units, len(queues)
    best, queues = queues, queues.copy()
    ends = [sum(units[job] for job in queue) * paces[k] for k, queue in enumerate(queues)]
    longest, floor = max(ends), busiest_machine(units, size) * min(paces)
    fruitless = 0
    try:
        for _ in budget.stage(until, _COST):
            if longest <= floor or size == 1:
                break
            a = ends.index(max(ends)) if random.random() < 0.5 else random.randrange(size)
            b = (a + random.randrange(1, size)) % size
            load = ends[a] // paces[a] + ends[b] // paces[b]
            evening = fruitless < _PATIENCE * size
            aim = load * paces[a] * paces[b] // (paces[a] + paces[b]) if evening else longest - 1
            room = aim // paces[b]
            if not evening and random.random() < 0.3:  # a little less, for variety
                room -= random.randint(0, max(0, room + aim // paces[a] - load))
            kept, filled = _divide(instance, queues, a, b, room, random)
            on_b = sum(units[job] for job in filled)
            new = {a: (load - on_b) * paces[a], b: on_b * paces[b]}
            worse = sum(max(0, new[k] - aim) - max(0, ends[k] - aim) for k in new)
            fruitless = 0 if evening and worse < 0 else fruitless + 1
            if worse <= 0:
                queues[a], queues[b], ends[a], ends[b] = kept, filled, new[a], new[b]
                if max(ends) < longest:
                    best, longest = queues.copy(), max(ends)
    except KeyboardInterrupt:
        budget.stop("interrupt")
    return best


def _divide(
    instance: Instance, queues: Queues, a: int, b: int, room: int, random: Random
) -> tuple[list[int], list[int]]:
    """New queues for a and b, with b as full as fits in `room`."""
    units, allowed = instance.units, instance.allowed
    both = queues[a] + queues[b]
    sample = random.sample(both, min(len(both), _POOL))
    pool = [job for job in sample if a in allowed[job] and b in allowed[job]]
    pooled = set(pool)
    kept, filled = ([job for job in queues[k] if job not in pooled] for k in (a, b))
    room -= sum(units[job] for job in filled)
    inside, outside = fullest_subset(pool, units, room)
    return kept + outside, filled + inside


def fullest_subset(pool: list[int], units: list[int], room: int) -> tuple[list[int], list[int]]:
    """The jobs that best fill `room`, the first ones for choice, and the others."""
    total = sum(units[job] for job in pool)
    scale = total // _BITS + 1
    sums = [1]  # bit s of entry i is set if some of the first i jobs add up to s
    for job in pool:
        sums.append(sums[-1] | sums[-1] << -(-units[job] // scale))
    target = (sums[-1] & (2 << max(0, min(total, room)) // scale) - 1).bit_length() - 1
    inside, outside = [], []
    for job, before in zip(pool[::-1], sums[-2::-1], strict=True):
        if before >> target & 1:
            outside.append(job)
        else:
            inside.append(job)
            target -= -(-units[job] // scale)
    return inside, outside
