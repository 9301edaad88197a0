"""Level the machines' loads, by dividing two machines' jobs anew at a time."""

from __future__ import annotations

from random import Random

from ..model._instance import Instance
from ._bound import busiest_machine
from ._budget import Budget
from ._queues import Paces, Queues

_POOL = 24  # jobs that are divided at once
_BITS = 2**20  # sums beyond this are scaled down
_COST = 4  # iterations that one division counts as


def balance(
    instance: Instance, queues: Queues, paces: Paces, budget: Budget, until: float, random: Random
) -> Queues:
    """The queues with the shortest busiest machine that was found.

    The aim is always one rotation less than the best so far. A step fills one machine as near
    to that as subset sums allow, which gathers the slack on the other.
    """
    units = instance.units
    best, queues = queues, queues.copy()
    loads = [sum(units[job] for job in queue) for queue in queues]
    longest = max(load * pace for load, pace in zip(loads, paces, strict=True))
    floor = busiest_machine(units, len(queues)) * min(paces)
    try:
        for _ in budget.stage(until, _COST):
            if longest <= floor or len(queues) == 1:
                break
            room = [(longest - 1) // pace for pace in paces]
            over = [k for k, load in enumerate(loads) if load > room[k]]
            a = random.choice(over) if random.random() < 0.5 else random.randrange(len(queues))
            b = (a + random.randrange(1, len(queues))) % len(queues)
            kept, filled = _divide(instance, queues, a, b, room[b], random)
            load = sum(units[job] for job in filled)
            new = {a: loads[a] + loads[b] - load, b: load}
            worse = sum(max(0, new[k] - room[k]) - max(0, loads[k] - room[k]) for k in new)
            if worse <= 0:
                queues[a], queues[b], loads[a], loads[b] = kept, filled, new[a], new[b]
                reached = max(load * pace for load, pace in zip(loads, paces, strict=True))
                if reached < longest:
                    best, longest = queues.copy(), reached
    except KeyboardInterrupt:
        budget.stop("interrupt")
    return best


def _divide(
    instance: Instance, queues: Queues, a: int, b: int, room: int, random: Random
) -> tuple[list[int], list[int]]:
    """New queues for a and b, with b as full as fits in `room`, or now and then a little less."""
    units, allowed = instance.units, instance.allowed
    both = queues[a] + queues[b]
    sample = random.sample(both, min(len(both), _POOL))
    pool = [job for job in sample if a in allowed[job] and b in allowed[job]]
    pooled = set(pool)
    kept, filled = ([job for job in queues[k] if job not in pooled] for k in (a, b))
    total = sum(units[job] for job in pool)
    room = max(0, min(total, room - sum(units[job] for job in filled)))
    if random.random() < 0.3:
        spare = room - (total - room)
        room -= random.randint(0, max(0, min(spare, room)))
    scale = total // _BITS + 1
    sums = [1]  # bit s of entry i is set if some of the first i jobs add up to s
    for job in pool:
        sums.append(sums[-1] | sums[-1] << -(-units[job] // scale))
    target = (sums[-1] & (2 << room // scale) - 1).bit_length() - 1
    for job, before in zip(pool[::-1], sums[-2::-1], strict=True):
        if before >> target & 1:
            kept.append(job)
        else:
            filled.append(job)
            target -= -(-units[job] // scale)
    return kept, filled
