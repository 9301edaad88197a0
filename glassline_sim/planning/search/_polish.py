"""Anneals the order inside coveys on the ideal line, which spares some transient scrap.

A move gives one job another place in its covey. It does so for the whole covey, or only for its
first or last rotation, or for the same machine in a run of coveys. The cost is the ribbon time.
"""

from __future__ import annotations

import math
from random import Random

from ...engine._maxplus import repeat, rotate
from ...model.instance._cutting import Coveys
from ...model.instance._instance import Instance
from . import _tuning as tuning
from ._budget import Budget

_JOBS_PER_ITERATION = 25  # in the coveys, to work out the ribbon time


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
    has_long_jobs = sum(instance.units) >= tuning.LONG_JOB * jobs
    warmth = tuning.HOT_POLISH_FOR_LONG_JOBS if has_long_jobs else tuning.HOT_POLISH
    hot = warmth * min(instance.cycle_time) / max(1, jobs / tuning.HOT_POLISH_JOBS)
    price = 1 + sum(len(covey) for covey, _ in coveys) / _JOBS_PER_ITERATION
    best = coveys
    least = cost = cost_of(coveys)
    with budget.until_interrupted():
        for done in budget.stage(until, price):
            ceiling = cost - hot * tuning.COOLING**done * math.log(1 - random.random())
            changed = _reordered(coveys, machine_of, random)
            if changed is None:
                continue
            new = cost_of(changed)
            if new <= ceiling:
                coveys, cost = changed, new
            if cost < least:
                best, least = coveys, cost
            if least - len(best) <= goal:
                break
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
    if kind < tuning.POLISH_ONE_ROTATION and rotations > 1:
        parts = [(_shifted(jobs, source, target), 1), (jobs, rotations - 1)]
        changed[at : at + 1] = parts if random.random() < 0.5 else parts[::-1]
    elif kind < tuning.POLISH_ONE_ROTATION + tuning.POLISH_ONE_COVEY:
        changed[at] = _shifted(jobs, source, target), rotations
    else:
        machine = machine_of[jobs[source]]
        end = len(coveys) if random.random() < 0.5 else random.randint(at + 1, len(coveys))
        for index in range(at, end):
            jobs, rotations = coveys[index]
            machines = [machine_of[job] for job in jobs]
            if machine in machines:
                changed[index] = _shifted(jobs, machines.index(machine), target), rotations
    return changed


def _shifted(jobs: tuple[int, ...], source: int, target: int) -> tuple[int, ...]:
    rest = jobs[:source] + jobs[source + 1 :]
    return (*rest[:target], jobs[source], *rest[target:])
