"""What is left at a time in a run, as a scenario whose time 0 is then."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from attrs import evolve

from ...model.instance._resolve import span_of
from ...model.scenario._defects import Defects, KnownDefect
from ...model.scenario._job import Job, quantity_of
from ...model.scenario._line import Line, Machine, Stop, listed_machines
from ...model.scenario._scenario import Scenario, instance_of
from ...model.scenario._thickness import RibbonAtStart
from ...model.values._clock import Clock, Moment
from ...model.values._dates import read_date
from ...model.values._time import from_ns
from ._standing import MachineStanding, RibbonStanding, Standing

_DECIMALS = 7  # of a mm, which keep a defect's place to the nanosecond


def rest_of(
    scenario: Scenario, jobs: Iterable[Job], standing: Standing, time: int, seed: int | None
) -> Scenario:
    """The line as it stands at `time`, with these jobs, whose `done` is what is made by then.

    The open job of a machine that is down is free to move.
    """
    instance, line = instance_of(scenario), scenario.line
    clock = instance.clock
    open_on = {
        machine.last_job: name
        for name, machine in zip(instance.names, standing.machines, strict=True)
        if machine.is_open and machine.down_until <= time
    }
    jobs = [
        _job_later(job, open_on.get(job.id), standing.in_rack.get(job.id), clock, time)
        for job in jobs
    ]
    machines = zip(listed_machines(line), instance.names, standing.machines, strict=True)
    line = evolve(
        line,
        machines=[_machine_later(*machine, clock, time) for machine in machines],
        defects=line.defects and _defects_later(line.defects, standing.ribbon.passed),
        at_start=_ribbon_later(line, standing.ribbon, clock, time),
    )
    start = clock.text(time) if clock.start else None
    return evolve(
        scenario,
        line=line,
        jobs=jobs,
        schedule=None,
        start=start,
        date_order=clock.order,
        seed=scenario.seed if seed is None else seed,
    )


def _moment(clock: Clock, ns: int, new_zero: int) -> Moment:
    """A time of the old scenario, as the new one writes it."""
    return clock.text(ns) if clock.start and ns % 1000 == 0 else from_ns(ns - new_zero)


def _job_later(job: Job, machine: str | None, in_rack: int | None, clock: Clock, time: int) -> Job:
    if job.done == quantity_of(job):
        return evolve(job, due=None, open_on=None, in_rack=None)
    due = job.due
    if due is not None and not _has_date(due):
        due = _moment(clock, clock.read(due, end_of_day=True), time)
    if job.machines and machine not in job.machines:  # the orders no longer allow it
        machine = None
    in_rack = job.in_rack if in_rack is None else in_rack
    if in_rack is not None:
        in_rack = min(in_rack, job.rack_size) if job.rack_size else None
    return evolve(job, due=due, open_on=machine, in_rack=in_rack)


def _has_date(moment: Moment) -> bool:
    written = read_date(moment) if isinstance(moment, str) else None
    return bool(written and written.days)


def _machine_later(
    machine: Machine, name: str, standing: MachineStanding, clock: Clock, time: int
) -> Machine:
    stops = []
    for stop in machine.stops:
        start, end = span_of(stop, clock)
        if end > time:
            start = max(start, time)
            stops.append(Stop(_moment(clock, start, time), from_ns(end - start)))
    state: dict[str, Any] = {"last_job": standing.last_job, "busy_until": None, "down_until": None}
    if standing.last_job is not None or standing.busy_until > time:
        state["busy_until"] = from_ns(standing.busy_until - time)
    if standing.down_until > time:
        state["down_until"] = _moment(clock, standing.down_until, time)
    return evolve(machine, name=name, stops=stops, **state)


def _ribbon_later(
    line: Line, ribbon: RibbonStanding, clock: Clock, time: int
) -> RibbonAtStart | None:
    is_own = line.ribbon is None or ribbon.thickness == line.ribbon.thickness
    change_ends = _moment(clock, ribbon.change_ends, time) if ribbon.change_ends > time else None
    if is_own and change_ends is None:
        return None
    return RibbonAtStart(thickness=ribbon.thickness, change_ends=change_ends)


def _defects_later(defects: Defects, passed: float) -> Defects:
    """The known ones that have not yet passed the cutter."""
    known = (d if isinstance(d, KnownDefect) else KnownDefect(d) for d in defects.at)
    ahead = [evolve(d, at=round(d.at - passed, _DECIMALS)) for d in known if d.at > passed]
    return evolve(defects, at=[defect if defect.size else defect.at for defect in ahead])
