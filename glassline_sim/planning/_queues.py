"""The planners' working form, a queue of jobs per machine, and its coveys."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from ..model.instance._cutting import Coveys, queues_into_coveys
from ..model.instance._instance import Instance
from ..model.scenario._schedule import Covey, Schedule

Queues = list[list[int]]

Paces = tuple[int, ...]
"""By machine: it takes a unit in every so-manyth rotation. A slow one sits some out."""

_LONGEST_ROUND = 120  # rotations after which all paces come round together


class Cost(NamedTuple):
    """What the search makes least, in this order. Both are in nanoseconds."""

    lateness: int
    ribbon_time: int


def has_dates(instance: Instance) -> bool:
    return any(due is not None for due in instance.due)


def first_vacant(instance: Instance, jobs: Iterable[int], paces: Paces | None = None) -> Queues:
    """Each job in turn to the allowed machine that falls vacant first, ties in listed order.

    Jobs that are open at time 0 come first.
    """
    queues: Queues = [[] for _ in instance.names]
    busy_for = [0] * len(queues)
    for job in open_first(instance, jobs):
        machine = min(instance.allowed[job], key=busy_for.__getitem__)
        queues[machine].append(job)
        busy_for[machine] += instance.units[job] * (paces[machine] if paces else 1)
    return queues


def open_first(instance: Instance, jobs: Iterable[int]) -> list[int]:
    open_jobs = set(instance.open_job)
    return sorted(jobs, key=lambda job: job not in open_jobs)


def by_falling_units(instance: Instance) -> list[int]:
    return sorted(range(len(instance.ids)), key=lambda job: -instance.units[job])


def machines_of(queues: Queues) -> dict[int, int]:
    return {job: machine for machine, queue in enumerate(queues) for job in queue}


def rough_paces(instance: Instance) -> Paces:
    """In the proportions of the cycle times, for sharing out work; too long for coveys."""
    return tuple(round(20 * time / min(instance.cycle_time)) for time in instance.cycle_time)


def pace_options(instance: Instance) -> list[Paces]:
    """Whole numbers in about the proportions of the cycle times; all ones come first."""
    fastest = min(instance.cycle_time)
    options = {(1,) * len(instance.names): None}
    if max(instance.cycle_time) == fastest:
        return list(options)
    ratios = [time / fastest for time in instance.cycle_time]
    # While a long unit is cut for a slow machine, the others get none.
    net = [ratio - _typical_cut(instance, k) / fastest for k, ratio in enumerate(ratios)]
    candidates = [[math.floor(pace) for pace in exact] for exact in (ratios, net)]
    candidates += [[math.ceil(pace) for pace in exact] for exact in (ratios, net)]
    candidates += [[round(beats * ratio) for ratio in ratios] for beats in (2, 3)]
    for wanted in candidates:
        paces = [max(1, pace) for pace in wanted]
        paces = [pace // math.gcd(*paces) for pace in paces]
        if math.lcm(*paces) <= _LONGEST_ROUND:
            options[tuple(paces)] = None
    return list(options)


def _typical_cut(instance: Instance, machine: int) -> float:
    """The mean cut time of the jobs that may go to a machine."""
    times = [t for t, ks in zip(instance.cut_time, instance.allowed, strict=True) if machine in ks]
    return sum(times) / max(1, len(times))


def coveys_of(instance: Instance, queues: Queues, paces: Paces | None = None) -> Coveys:
    """With uneven paces the coveys are mixed: a fast machine's job repeats in them."""
    if paces is None or max(paces) == 1:
        return queues_into_coveys(queues, instance.units)
    machine_of = machines_of(queues)
    pace = [paces[machine_of[job]] for job in range(len(instance.ids))]
    spans = [units * every for units, every in zip(instance.units, pace, strict=True)]
    coveys: Coveys = []
    beat = 0
    for jobs, length in queues_into_coveys(queues, spans):
        period = math.lcm(*(pace[job] for job in jobs))
        for beats, rotations in (period, length // period), (length % period, 1):
            turns = range(beat, beat + beats) if rotations else ()
            covey = tuple(j for b in turns for j in jobs if (b + machine_of[j]) % pace[j] == 0)
            if covey:
                coveys.append((covey, rotations))
        beat += length
    return coveys


def schedule_of(
    instance: Instance, coveys: Iterable[tuple[Sequence[int], int]], pins: Mapping[int, int]
) -> Schedule:
    ids, names = instance.ids, instance.names
    return Schedule(
        [Covey([ids[job] for job in jobs], rotations) for jobs, rotations in coveys],
        machines={ids[job]: names[pins[job]] for job in sorted(pins)} or None,
    )
