"""Good queues for a search to start from."""

from __future__ import annotations

import math

from ..model.instance._instance import Instance
from ._balance import fullest_subset
from ._queues import Paces, Queues, by_falling_units, first_vacant, open_first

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
