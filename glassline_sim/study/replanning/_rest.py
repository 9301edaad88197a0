"""What is left at a time in a run, as a scenario whose time 0 is then, and the old plan for it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import pairwise

from attrs import evolve

from ...engine._judge import cutting_of
from ...model.instance._cutting import Coveys, Cutting, queues_in
from ...model.instance._instance import Instance
from ...model.results._verdict import ScheduleError
from ...model.scenario._defects import Defects, KnownDefect
from ...model.scenario._job import Job, quantity_of
from ...model.scenario._line import Machine, Stop, listed_machines
from ...model.scenario._scenario import Scenario, instance_of
from ...model.scenario._schedule import Schedule
from ...model.values._clock import Clock, Moment
from ...model.values._dates import read_date
from ...model.values._time import SECOND, from_ns
from ...planning._queues import schedule_of
from ...planning.search._search import schedule_of_queues
from ._standing import Standing


def rest_of(scenario: Scenario, standing: Standing, time: int, down: Mapping[int, int]) -> Scenario:
    """`down` says until when each machine is that has failed. Its open job is free to move."""
    instance, clock = instance_of(scenario), instance_of(scenario).clock
    open_on = {
        job: instance.names[k]
        for k, job in enumerate(standing.open_job)
        if job is not None and k not in down
    }

    def later(job: Job) -> Job:
        j = instance.job_index.get(job.id)
        if j is None:  # it was done before
            return evolve(job, due=None, open_on=None)
        due = instance.due[j]
        dated = isinstance(job.due, str) and (written := read_date(job.due)) and written.days
        return evolve(
            job,
            done=standing.done[j],
            open_on=open_on.get(j),
            due=job.due if dated or due is None else _moment(clock, due, time),
        )

    machines = [
        _machine_later(instance, k, machine, time, max(standing.busy_until[k], down.get(k, 0)))
        for k, machine in enumerate(listed_machines(scenario.line))
    ]
    defects = scenario.line.defects
    return evolve(
        scenario,
        line=evolve(
            scenario.line,
            machines=machines,
            defects=defects and _defects_later(defects, (instance.speed or 0) * time),
        ),
        jobs=map(later, scenario.jobs),
        schedule=None,
        start=clock.text(time) if clock.start else None,
        date_order=clock.order,
    )


def _moment(clock: Clock, ns: int, new_zero: int) -> Moment:
    """A time of the old scenario, as the new one writes it."""
    return clock.text(ns) if clock.start and ns % 1000 == 0 else from_ns(ns - new_zero)


def _machine_later(instance: Instance, k: int, machine: Machine, time: int, busy: int) -> Machine:
    """What still keeps the machine from picking becomes a stop."""
    planned = instance.stops[k]
    stops = [
        Stop(_moment(instance.clock, max(start, time), time), from_ns(end - max(start, time)))
        for start, end in [(time, busy), *zip(planned.starts, planned.ends, strict=True)]
        if end > time
    ]
    return evolve(machine, name=instance.names[k], stops=stops)


def _defects_later(defects: Defects, speed_times_time: float) -> Defects:
    passed = speed_times_time * 1000 / 60 / SECOND  # millimetres
    known = (d if isinstance(d, KnownDefect) else KnownDefect(d) for d in defects.at)
    ahead = [evolve(d, at=round(d.at - passed, 4)) for d in known if d.at > passed]
    return evolve(defects, at=[defect if defect.size else defect.at for defect in ahead])


def is_all_done(instance: Instance, standing: Standing) -> bool:
    return standing.done == [quantity_of(job) for job in instance.jobs]


def old_plan_for(rest: Scenario, old: Instance, cutting: Cutting) -> Schedule:
    """The old coveys less the units that are made. If a count has opened jobs in another order
    than theirs, the old queues instead, each with its open job first."""
    new = instance_of(rest)
    now_at = {j: new.job_index[id] for j, id in enumerate(old.ids) if id in new.job_index}
    made = [
        units - (new.units[now_at[j]] if j in now_at else 0) for j, units in enumerate(old.units)
    ]
    coveys = [([now_at[j] for j in jobs], times) for jobs, times in _without(cutting.coveys, made)]
    schedule = schedule_of(new, coveys, {now_at[j]: cutting.machine_of[j] for j in now_at})
    try:
        cutting_of(rest, schedule)
    except ScheduleError:
        queues = [
            sorted(
                (now_at[j] for j in queue if j in now_at), key=lambda job: job not in new.open_job
            )
            for queue in queues_in(cutting, len(old.names))
        ]
        return schedule_of_queues(rest, queues)
    return schedule


def _without(coveys: Coveys, made: list[int]) -> Iterator[tuple[list[int], int]]:
    """The coveys with each job's first `made` units taken out. Nothing is unrolled."""
    made = list(made)
    for jobs, rotations in coveys:
        slots: dict[int, list[int]] = {}
        for slot, job in enumerate(jobs):
            slots.setdefault(job, []).append(slot)
        resumes = [0] * len(jobs)  # by slot, its first rotation that is still to be cut
        for job, own in slots.items():
            taken = min(made[job], len(own) * rotations)
            made[job] -= taken
            for number, slot in enumerate(own):
                resumes[slot] = taken // len(own) + (number < taken % len(own))
        for first, end in pairwise(sorted({*resumes, rotations})):
            yield [job for job, at in zip(jobs, resumes, strict=True) if at <= first], end - first
