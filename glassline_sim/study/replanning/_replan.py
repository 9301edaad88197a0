"""A new plan for the rest of a run."""

from __future__ import annotations

import os
from collections.abc import Mapping
from datetime import datetime
from difflib import SequenceMatcher
from functools import partial
from typing import NamedTuple

from attrs import asdict, evolve, field, frozen

from ...engine._evaluate import evaluate
from ...engine._judge import cutting_of, own_schedule
from ...engine._settings import FASTEST, Settings
from ...files._source import StrPath
from ...files.orders._made import read_made
from ...model.instance._cutting import Cutting
from ...model.instance._instance import Instance
from ...model.results._result import Result
from ...model.results._trace import tape_of
from ...model.scenario._scenario import Scenario, check_scenario, instance_of
from ...model.scenario._schedule import TOLERANCE, Schedule
from ...model.values._clock import moment_in_run
from ...model.values._errors import InputError, below, in_code, origin_of, quote, suggest
from ...model.values._numbers import Quantity
from ...model.values._progress import Progress
from ...model.values._quantities import duration
from ...model.values._record import at as under_key
from ...model.values._time import Seconds, from_ns
from ...planning._plan import Plan, plan
from ._rest import is_all_done, old_plan_for, rest_of
from ._standing import Standing, counted_standing, simulated_standing


class Change(NamedTuple):
    """A job that has another place than in the old plan.

    Attributes:
        job: Its id.
        old_machine: Where the old plan had it.
        machine: Where it is now, which may be the same machine.
        after: The job that now precedes it there; None if it comes first.
    """

    job: str
    old_machine: str
    machine: str
    after: str | None


@frozen(kw_only=True)
class Replan(Plan):
    """A `Plan` for the rest of a run. Its times count from `at`, and its `before` is the result
    of going on with the old plan.

    Attributes:
        at: When the rest begins, counted from the old scenario's time 0.
        made: By job, the plates or units that are done by then.
        changes: The jobs that have another place than in the old plan.
        scenario: The rest, with the new schedule, to be run, checked or planned again.
    """

    at: Seconds
    made: Mapping[str, int]
    changes: tuple[Change, ...]
    scenario: Scenario = field(eq=False, repr=False)
    _inputs: tuple[str, ...] = field(default=(), eq=False, repr=False)


def inputs_of(new: Replan) -> tuple[str, ...]:
    """The files that it was made from, which saving it must not replace."""
    return new._inputs  # noqa: SLF001


def input_files(scenario: Scenario, schedule: Schedule | None, *tables: object) -> tuple[str, ...]:
    """The scenario's file, those that it names, the schedule's, and the tables that are paths."""
    named = (), ("jobs",), ("line", "defects", "at"), ("schedule",)
    places = [origin_of(scenario)(keys) for keys in named]
    places += [origin_of(scenario.schedule)(()), origin_of(schedule)(())]
    files = [place.file for place in places if place.file]
    files += [os.fspath(table) for table in tables if isinstance(table, str | os.PathLike)]
    return tuple(map(os.path.abspath, files))


def replan(
    scenario: Scenario,
    schedule: Schedule | None = None,
    *,
    at: Quantity | datetime,
    made: Mapping[str, Quantity] | StrPath | None = None,
    down: Mapping[str, Quantity] | None = None,
    time_limit: Quantity | None = None,
    iterations: int | None = None,
    seed: int | None = None,
    tolerance: Quantity = TOLERANCE,
    progress: Progress | None = None,
) -> Replan:
    """Plan the rest of a run anew, keeping the old plan wherever a change would gain nothing.

    Open jobs stay on their machines with their racks as they are, unless the machine is down.

    Args:
        scenario: As it was when the run began.
        schedule: The plan that was being followed; by default the scenario's own.
        at: When the rest begins: a duration, or with a start a date and time or a time of day.
        made: How many plates or units of each job are really made, in all, or a table of that.
            Without it, a unit is made if `run` has it picked at or before `at`.
        down: By machine, how long it is out of order from `at` on, or until what time.
        time_limit: For the search; 10 s unless `iterations` is given.
        iterations: For the search, in place of the clock.
        seed: In place of the scenario's, for the run so far and for the search.
        tolerance: The seconds of solver noise to forgive in a timed schedule.
        progress: Is told, now and then, the share of the search that is done.

    >>> new = gl.replan(gl.load_scenario("first.yaml"), at=18, down={"M2": "1 h"})
    >>> dict(new.made), [(change.job, change.machine) for change in new.changes]
    ({'a': 2, 'b': 2, 'c': 0}, [('c', 'M1')])
    """
    check_scenario(scenario)
    inputs = input_files(scenario, schedule, made)
    scenario = scenario if seed is None else evolve(scenario, seed=seed)
    instance, schedule = instance_of(scenario), own_schedule(scenario, schedule)
    cutting = cutting_of(scenario, schedule, tolerance)
    time = under_key("at", partial(_time, instance), at)
    back = under_key("down", partial(_back, instance, time), down or {})
    standing = _standing(scenario, schedule, cutting, time, made)
    if is_all_done(instance, standing):
        raise InputError(
            f"everything is made by {instance.clock.show(time)}, so nothing is left to plan. "
            "Check the time, and what was made."
        )
    rest = rest_of(scenario, standing, time, back)
    kept = old_plan_for(rest, instance, cutting)
    before = evaluate(rest, kept, cutting_of(rest, kept), Settings(FASTEST))
    new = plan(rest, time_limit=time_limit, iterations=iterations, progress=progress, start=kept)
    return Replan(
        **asdict(evolve(new, before=before), recurse=False),
        at=from_ns(time),
        made={job.id: job.done for job in rest.jobs},
        changes=_changes(before, new.result),
        scenario=evolve(rest, schedule=new.schedule),
        inputs=inputs,
    )


def _time(instance: Instance, point: Quantity | datetime) -> int:
    time = instance.clock.read(moment_in_run(point))
    if time < 0:
        start = instance.clock.show(0)
        raise InputError(f"{quote(point)} is before the scenario's start, {start}. Check the date.")
    return time - time % 1000 if instance.clock.start else time  # as fine as a start can be


def _back(instance: Instance, time: int, down: Mapping[str, Quantity]) -> dict[int, int]:
    """When each machine that is down will be back."""

    def end(length: Quantity) -> int:
        if isinstance(point := moment_in_run(length), Seconds):
            return time + duration(point).ns
        if (until := instance.clock.read(point, end_of_day=True, after=time)) <= time:
            raise InputError(f"{quote(length)} is over by then. Give a later time, or a duration.")
        return until

    for name in down.keys() - instance.machine_index.keys():
        remedy = suggest(str(name), instance.names)
        raise InputError(f"the line has no machine {quote(name)}. {remedy}")
    return {instance.machine_index[name]: under_key(name, end, down[name]) for name in down}


def _standing(
    scenario: Scenario,
    schedule: Schedule,
    cutting: Cutting,
    time: int,
    made: Mapping[str, Quantity] | StrPath | None,
) -> Standing:
    if made is None:
        trace = evaluate(scenario, schedule, cutting, Settings(FASTEST, True, trace=True)).trace
        assert trace is not None
        return simulated_standing(tape_of(trace), time)
    if isinstance(made, Mapping):
        return counted_standing(scenario, cutting, made, below(in_code, "made"))
    table = read_made(made, scenario)
    return counted_standing(scenario, cutting, table.data, table.origin)


def _changes(old: Result, new: Result) -> tuple[Change, ...]:
    """On each machine, the jobs outside the runs that the two queues have in common."""
    old_machine = {job.id: job.machine for job in old.jobs}
    changes = []
    for was, machine in zip(old.machines, new.machines, strict=True):
        common = SequenceMatcher(None, was.jobs, machine.jobs, autojunk=False).get_matching_blocks()
        kept = {place for _, first, size in common for place in range(first, first + size)}
        for place, job in enumerate(machine.jobs):
            if place not in kept:
                after = machine.jobs[place - 1] if place else None
                changes.append(Change(job, old_machine[job], machine.name, after))
    return tuple(changes)
