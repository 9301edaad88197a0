"""A new plan for the rest of a run.

`replan` reads what has happened (`_events.py`), works out how the line stands (`_standing.py`) and
what is ordered now (`_orders.py`), and makes the rest a scenario of its own (`_rest.py`). The
search then starts from what is left of the old plan (`_old_plan.py`, `_going_on.py`).
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from datetime import datetime
from difflib import SequenceMatcher
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from attrs import asdict, evolve, field, frozen

from ...engine._evaluate import evaluate
from ...engine._judge import cutting_of, own_schedule
from ...engine._settings import FASTEST, Settings
from ...files._source import StrPath
from ...files.orders._fresh import FreshOrders
from ...model.instance._cutting import Cutting
from ...model.results._result import Result
from ...model.scenario._job import Job
from ...model.scenario._scenario import (
    Scenario,
    check_scenario,
    instance_of,
    keep_reading,
    table_reading_of,
    with_reading,
)
from ...model.scenario._schedule import TOLERANCE, Schedule
from ...model.values._errors import InputError, located, origin_of
from ...model.values._numbers import Quantity, whole
from ...model.values._progress import Progress
from ...model.values._record import Data
from ...model.values._record import at as under_key
from ...model.values._time import Seconds, from_ns
from ...planning._plan import Plan, plan
from ._cost import Budget, OrderCost, best_for_old_orders, cost_of_orders
from ._events import counts_of, fresh_orders, origin_of_jobs, repairs, time_of
from ._going_on import as_the_run_went_on, going_on, rank
from ._old_plan import Remains
from ._orders import NEW, OrderChange, is_all_done, old_orders, question_counts, take_over
from ._rest import rest_of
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
        down: By machine that is out of order, when it is back.
        orders: The orders that are new, cancelled or changed; None if no orders were given.
        cost_of_orders: What those changes cost; None if there are none.
    """

    at: Seconds
    made: Mapping[str, int]
    changes: tuple[Change, ...]
    scenario: Scenario = field(eq=False, repr=False)
    down: Mapping[str, Seconds] = field(factory=dict)
    orders: tuple[OrderChange, ...] | None = None
    cost_of_orders: OrderCost | None = None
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
    orders: StrPath | Iterable[Job | Data] | None = None,
    made_options: Data | None = None,
    orders_options: Data | None = None,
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
        orders: All the orders as they are now: a fresh export, a DataFrame or a list of jobs.
            They are matched by id, and one that is missing and unfinished is cancelled.
        made_options: For the table `made`: its `sheet`, `columns`, `where` and so on.
        orders_options: The same for `orders`, where they differ from the scenario's own.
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
    schedule = own_schedule(scenario, schedule)
    cutting = cutting_of(scenario, schedule, tolerance)
    time = under_key("at", partial(time_of, scenario), at)
    back = under_key("down", partial(repairs, scenario, time), down or {})
    fresh = None if orders is None else fresh_orders(scenario, orders, orders_options)
    counts, account = None, ""
    if made is not None:
        counts, account = counts_of(scenario, made, made_options, fresh)

    run, standing = _standing(scenario, schedule, cutting, time, counts, seed)
    for k, until in back.items():
        standing.machines[k] = standing.machines[k]._replace(down_until=until)
    if fresh and made is None:
        question_counts(scenario, standing.made, fresh)
    rest, order_changes = _rest(scenario, standing, time, fresh, seed)
    _hand_on_reading(rest, scenario, time, account, fresh)

    remains = Remains(instance_of(rest), instance_of(scenario), cutting, standing.cut)
    before = kept = going_on(rest, remains, refill=bool(order_changes))
    if run and not back and not order_changes:
        before = as_the_run_went_on(run, cutting, time, kept)
    budget = for_the_cost = Budget(time_limit, iterations)
    if order_changes:
        budget, for_the_cost = budget.split(rest)
    start = min(kept, before, key=rank).schedule
    new = plan(rest, progress=progress, start=start, **budget._asdict())

    cost = None
    if order_changes:
        old = best_for_old_orders(scenario, cutting, standing, time, new, for_the_cost)
        cost = cost_of_orders(old, new.result, {change.job for change in order_changes})
    added = {change.job for change in order_changes if change.kind == NEW}
    return Replan(
        **asdict(evolve(new, before=before), recurse=False),
        at=from_ns(time),
        made={job.id: job.done for job in rest.jobs},
        changes=_changes(scenario, cutting, before, new.result, added),
        scenario=keep_reading(evolve(rest, schedule=new.schedule), rest),
        down=_still_down(rest),
        orders=None if fresh is None else tuple(order_changes),
        cost_of_orders=cost,
        inputs=input_files(scenario, schedule, made, orders),
    )


def _standing(
    scenario: Scenario,
    schedule: Schedule,
    cutting: Cutting,
    time: int,
    counts: Mapping[str, int] | None,
    seed: int | None,
) -> tuple[Result | None, Standing]:
    """The run so far, unless a count takes its place, and how the line stands."""
    instance = instance_of(scenario)
    seed = None if seed is None else under_key("seed", whole, seed)
    settings = Settings(FASTEST, chance=counts is None, seed=seed, trace=True)
    if counts is None:
        run = evaluate(scenario, schedule, cutting, settings)
        return run, simulated_standing(run, time)
    planned = None
    if instance.job_change or len(instance.thicknesses) > 1:
        with suppress(InputError):  # the run is too long to trace
            planned = simulated_standing(evaluate(scenario, schedule, cutting, settings), time)
    return None, counted_standing(scenario, cutting, counts, time, planned)


def _rest(
    scenario: Scenario, standing: Standing, time: int, fresh: FreshOrders | None, seed: int | None
) -> tuple[Scenario, list[OrderChange]]:
    changes: list[OrderChange] = []
    if fresh is None:
        jobs, origin = old_orders(scenario, standing.made), origin_of(scenario)
    else:
        jobs, changes = take_over(scenario, standing.made, fresh, time)
        origin = origin_of_jobs(scenario, jobs, fresh)
    if is_all_done(jobs):
        what = "that is still ordered " if changes else ""
        raise InputError(
            f"everything {what}is made by {instance_of(scenario).clock.show(time)}, so nothing is "
            "left to plan. Check the time, and what was made."
        )
    with located(origin):
        return rest_of(scenario, jobs, standing, time, seed), changes


def _hand_on_reading(
    rest: Scenario, old: Scenario, time: int, account: str, fresh: FreshOrders | None
) -> None:
    """The rest remembers how to read the next export, and tells how these tables were read."""
    reading = table_reading_of(old)
    options = {key: value for key, value in reading.order_options.items() if key != "file"}
    accounts = tuple(filter(None, [account, fresh.account if fresh else ""]))
    left_out = fresh.left_out if fresh else reading.left_out
    with_reading(
        rest,
        reading._replace(
            accounts=accounts,
            order_options=options,
            left_out=left_out,
            elapsed=reading.elapsed + time,
        ),
    )


def _still_down(rest: Scenario) -> dict[str, Seconds]:
    instance = instance_of(rest)
    repairs = zip(instance.names, instance.down_until, strict=True)
    return {name: from_ns(until) for name, until in repairs if until > 0}


def _changes(
    scenario: Scenario, cutting: Cutting, old: Result, new: Result, added: set[str]
) -> tuple[Change, ...]:
    """On each machine, the old jobs outside the runs that the two queues have in common."""
    instance = instance_of(scenario)
    old_machine = {job.id: job.machine for job in old.jobs}
    old_machine |= {
        id: instance.names[k] for id, k in zip(instance.ids, cutting.machine_of, strict=True)
    }
    changes = []
    for was, machine in zip(old.machines, new.machines, strict=True):
        before = [job for job in was.jobs if job not in added and old_machine[job] == was.name]
        now = [job for job in machine.jobs if job not in added]
        common = SequenceMatcher(None, before, now, autojunk=False).get_matching_blocks()
        kept = {job for _, first, size in common for job in now[first : first + size]}
        for after, job in pairwise([None, *machine.jobs]):
            if job is not None and job not in kept and job not in added:
                changes.append(Change(job, old_machine[job], machine.name, after))
    return tuple(changes)
