"""Good queues for a search to start from."""

from __future__ import annotations

import math
from random import Random

from ...model.instance._instance import Instance
from .._queues import (
    Paces,
    Queues,
    by_falling_units,
    first_vacant,
    open_first,
)
from ..bounds._bound import busiest_machine
from ._budget import Budget
from ._tuning import BAND_EDGE

_POOL = 24  # jobs that are divided between two machines at once
_BITS = 2**20  # sums beyond this are scaled down
_PATIENCE = 10  # steps per machine that even nothing out
_VARIETY = 0.3  # the share of steps that fill a machine a little less than they could
_DIVISION = 4  # iterations that one step counts as


def bands(instance: Instance, paces: Paces) -> Queues:
    """Give each machine jobs of like cut time, so that the cutter's work stays level."""
    units, machines = instance.units, len(paces)
    by_units = by_falling_units(instance)
    confined = [job for job in by_units if len(instance.allowed[job]) < machines]
    queues = first_vacant(instance, confined, paces)
    free = [job for job in by_units if len(instance.allowed[job]) == machines]
    free.sort(key=instance.cut_time.__getitem__)
    rotations = sum(units) / math.fsum(1 / pace for pace in paces)
    room = 0.0
    for machine in sorted(range(machines), key=lambda k: -paces[k]):
        room += rotations / paces[machine] - sum(units[job] for job in queues[machine])
        while free and room > sum(units[job] for job in free[-BAND_EDGE - 1 :]):
            room -= units[free[-1]]
            queues[machine].append(free.pop())
        # The jobs near the band's edge are chosen so that its load comes out right.
        inside, outside = fullest_subset(free[: -3 * BAND_EDGE : -1], units, round(room))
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


def balance(
    instance: Instance, queues: Queues, paces: Paces, budget: Budget, until: float, random: Random
) -> Queues:
    """Level the machines' loads, and return the queues with the shortest busiest machine.

    Each step divides the jobs of two machines anew, by subset sums. At first it splits them as
    evenly as it can. Once that stops helping, it aims at one rotation less than the best so far
    and fills one machine as near to that as it can, which gathers the spare time on the other.
    """
    units, size = instance.units, len(queues)
    best, queues = queues, queues.copy()
    ends = [sum(units[job] for job in queue) * paces[k] for k, queue in enumerate(queues)]
    longest, floor = max(ends), busiest_machine(units, size) * min(paces)
    fruitless = 0
    with budget.until_interrupted():
        for _ in budget.stage(until, _DIVISION):
            if longest <= floor or size == 1:
                break
            a = ends.index(max(ends)) if random.random() < 0.5 else random.randrange(size)
            b = (a + random.randrange(1, size)) % size
            load = ends[a] // paces[a] + ends[b] // paces[b]
            splits_evenly = fruitless < _PATIENCE * size
            aim = longest - 1
            if splits_evenly:
                aim = load * paces[a] * paces[b] // (paces[a] + paces[b])
            room = aim // paces[b]
            if not splits_evenly and random.random() < _VARIETY:
                room -= random.randint(0, max(0, room + aim // paces[a] - load))
            kept, filled = _divide(instance, queues, a, b, room, random)
            on_b = sum(units[job] for job in filled)
            new = {a: (load - on_b) * paces[a], b: on_b * paces[b]}
            more_excess = sum(max(0, new[k] - aim) - max(0, ends[k] - aim) for k in new)
            fruitless = 0 if splits_evenly and more_excess < 0 else fruitless + 1
            if more_excess <= 0:
                queues[a], queues[b], ends[a], ends[b] = kept, filled, new[a], new[b]
                if max(ends) < longest:
                    best, longest = queues.copy(), max(ends)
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
    sizes = [-(-units[job] // scale) for job in pool]
    sums = [1]  # bit s of entry i is set if some of the first i jobs add up to s
    for size in sizes:
        sums.append(sums[-1] | (sums[-1] << size))
    most = max(0, min(total, room)) // scale
    sums_that_fit = sums[-1] % 2 ** (most + 1)
    target = sums_that_fit.bit_length() - 1
    inside, outside = [], []
    for job, size, before in zip(pool[::-1], sizes[::-1], sums[-2::-1], strict=True):
        if (before >> target) & 1:  # the jobs before it can reach the target without it
            outside.append(job)
        else:
            inside.append(job)
            target -= size
    return inside, outside
