"""What a planner tells `replan`, read and checked: the time, failures, counts and orders."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from datetime import datetime

from attrs import evolve

from ...files._frames import fresh_orders_in_frame
from ...files._plausible import question_time
from ...files._source import StrPath
from ...files.orders._fresh import FreshOrders, read_fresh_orders
from ...files.orders._made import read_made
from ...model.scenario._job import Job, quantity_of
from ...model.scenario._scenario import Scenario, instance_of, is_frame, keep_reading
from ...model.values._clock import moment_in_run
from ...model.values._errors import (
    InputError,
    KeyPath,
    Origin,
    Place,
    below,
    in_code,
    located,
    origin_of,
    quote,
    suggest,
    warn,
)
from ...model.values._numbers import Quantity, whole
from ...model.values._quantities import duration
from ...model.values._record import Data, at, build, each, keys_of
from ...model.values._time import Seconds


def time_of(scenario: Scenario, point: Quantity | datetime) -> int:
    clock = instance_of(scenario).clock
    question_time(point, scenario, Place(key="at"))
    time = clock.read(moment_in_run(point))
    if time < 0:
        start = clock.show(0)
        raise InputError(f"{quote(point)} is before the scenario's start, {start}. Check the date.")
    return time - time % 1000 if clock.start else time  # as fine as a start can be


def repairs(scenario: Scenario, time: int, down: Mapping[str, Quantity]) -> dict[int, int]:
    """By position, when each machine that is down at `time` will be back."""
    instance = instance_of(scenario)

    def end(length: Quantity) -> int:
        question_time(length, scenario, Place(key="down"))
        point = moment_in_run(length)
        if isinstance(point, Seconds):
            return time + duration(point).ns
        until = instance.clock.read(point, end_of_day=True, after=time)
        if until <= time:
            raise InputError(f"{quote(length)} is over by then. Give a later time, or a duration.")
        return until

    for name in down:
        if name not in instance.machine_index:
            remedy = suggest(str(name), instance.names)
            raise InputError(f"the line has no machine {quote(name)}. {remedy}")
    return {instance.machine_index[name]: at(name, end, down[name]) for name in down}


def fresh_orders(
    scenario: Scenario, orders: StrPath | Iterable[Job | Data], options: Data | None
) -> FreshOrders:
    """From a table, or from jobs in code, which say all there is to say of each order."""
    if is_frame(orders):
        return fresh_orders_in_frame(orders, scenario)
    if isinstance(orders, str | os.PathLike):
        _question_own_table(scenario, os.fspath(orders))
        return read_fresh_orders(orders, scenario, options)
    origin = below(in_code, "orders")
    with located(origin):
        jobs = list(each(lambda job: build(Job, job), orders))
    return FreshOrders(jobs, False, frozenset(keys_of(Job)), (), (), "", origin)


def _question_own_table(scenario: Scenario, path: str) -> None:
    own = origin_of(scenario)(("jobs",)).file
    with suppress(OSError):
        if own and os.path.samefile(own, path):
            warn(
                Place(path),
                "the scenario reads its orders from this same file, so no change can be seen. If "
                "the new export was saved over the old one, put the old one back.",
            )


def origin_of_jobs(scenario: Scenario, jobs: list[Job], fresh: FreshOrders) -> Origin:
    """For a scenario of these jobs: an error in one of the export's is placed in its row."""
    rows = {job.id: row for row, job in enumerate(fresh.jobs)}

    def origin(path: KeyPath) -> Place:
        if path[:1] == ("jobs",) and len(path) > 1 and jobs[int(path[1])].id in rows:
            return fresh.origin((rows[jobs[int(path[1])].id], *path[2:]))
        return origin_of(scenario)(())

    return origin


def counts_of(
    scenario: Scenario,
    made: Mapping[str, Quantity] | StrPath,
    options: Data | None,
    fresh: FreshOrders | None,
) -> tuple[dict[str, int], str]:
    """What is made of each job that is counted, and a line on how the table was read."""
    known = {job.id: job for job in scenario.jobs}
    if fresh:  # a count may name a new order too
        known |= {job.id: evolve(job, done=0) for job in fresh.jobs if job.id not in known}
    if isinstance(made, Mapping):
        counts, origin, account = made, below(in_code, "made"), ""
    else:
        with_new_orders = scenario
        if fresh:
            jobs = list(known.values())
            with located(origin_of_jobs(scenario, jobs, fresh)):
                with_new_orders = keep_reading(evolve(scenario, jobs=jobs), scenario)
        table = read_made(made, with_new_orders, options)
        counts, origin, account = table.data, table.origin, table.account
    ordered = {id: quantity_of(job) for id, job in known.items()}
    for job in fresh.jobs if fresh else ():
        ordered[job.id] = max(ordered[job.id], quantity_of(job))
    checked = {}
    with located(origin):
        for key, value in counts.items():
            id, count = str(key), at(str(key), whole, value)
            if id not in known:
                raise InputError(
                    f"the scenario has no job {quote(id)}. {suggest(id, known)}", (id,)
                )
            if id in instance_of(scenario).finished:
                checked[id] = max(count, known[id].done)
            else:
                checked[id] = _checked(known[id], count, ordered[id], origin)
    return checked, account


def _checked(job: Job, count: int, ordered: int, origin: Origin) -> int:
    if count < job.done:
        raise InputError(
            f"job {job.id} has {count:,} made, but {job.done:,} were done when the scenario began. "
            "Count all that is made of it, those included.",
            (job.id,),
        )
    if count > ordered:
        warn(origin((job.id,)), f"job {job.id} has {count:,} made of {ordered:,}, so it is done.")
    return count
