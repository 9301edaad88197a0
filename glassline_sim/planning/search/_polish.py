"""Anneals the order inside coveys on the ideal line, which spares some transient scrap."""

from __future__ import annotations

import math
from random import Random

from ...engine._maxplus import repeat, rotate
from ...model.instance._cutting import Coveys
from ...model.instance._instance import Instance
from ._budget import Budget

_COOLING = 1 / 30  # the last temperature over the first


def polish(
    instance: Instance,
    coveys: Coveys,
    machine_of: dict[int, int],
    goal: int,
    budget: Budget,
    until: float,
    random: Random,
) -> Coveys:
    """No covey may hold two jobs of one machine, so that any order in it is valid."""

    def cost_of(coveys: Coveys) -> int:
        # A nanosecond per covey keeps splits that gain nothing out of the schedule.
        return _ribbon_time(instance, coveys, machine_of) + len(coveys)

    jobs = len(instance.ids)
    warmth = 0.05 if sum(instance.units) < 8 * jobs else 0.002
    hot = warmth * min(instance.cycle_time) / max(1, jobs / 10)
    best = coveys
    least = cost = cost_of(coveys)
    try:
        for done in budget.stage(until, 1 + sum(len(covey) for covey, _ in coveys) / 25):
            ceiling = cost - hot * _COOLING**done * math.log(1 - random.random())
            changed = _reordered(coveys, machine_of, random)
            if changed and (new := cost_of(changed)) <= ceiling:
                coveys, cost = changed, new
                if cost < least:
                    best, least = coveys, cost
            if least - len(best) <= goal:
                break
    except KeyboardInterrupt:
        budget.stop("interrupt")
    return best


def _ribbon_time(instance: Instance, coveys: Coveys, machine_of: dict[int, int]) -> int:
    cut_time, cycle_time = instance.cut_time, instance.cycle_time
    step_of = {job: (k, cut_time[job], cycle_time[k]) for job, k in machine_of.items()}
    now, free = 0, [0] * len(cycle_time)
    for jobs, rotations in coveys:
        steps = [step_of[job] for job in jobs]
        now = rotate(steps, now, free)
        if rotations > 1:
            now = repeat(steps, rotations - 1, now, free)
    return now


def _reordered(coveys: Coveys, machine_of: dict[int, int], random: Random) -> Coveys | None:
    at, kind = random.randrange(len(coveys)), random.random()
    jobs, rotations = coveys[at]
    if len(jobs) < 2:
        return None
    source, target = random.sample(range(len(jobs)), 2)
    changed = coveys.copy()
    if kind < 0.25 and rotations > 1:  # only the first or the last rotation
        parts = [(_shifted(jobs, source, target), 1), (jobs, rotations - 1)]
        changed[at : at + 1] = parts if kind < 0.125 else parts[::-1]
    elif kind < 0.6:
        changed[at] = _shifted(jobs, source, target), rotations
    else:  # the same machine takes the same new place in a run of coveys
        machine = machine_of[jobs[source]]
        end = len(coveys) if kind < 0.8 else random.randint(at + 1, len(coveys))
        for index in range(at, end):
            jobs, rotations = coveys[index]
            if machine in (machines := [machine_of[job] for job in jobs]):
                changed[index] = _shifted(jobs, machines.index(machine), target), rotations
    return changed


def _shifted(jobs: tuple[int, ...], source: int, target: int) -> tuple[int, ...]:
    rest = jobs[:source] + jobs[source + 1 :]
    return (*rest[:target], jobs[source], *rest[target:])
