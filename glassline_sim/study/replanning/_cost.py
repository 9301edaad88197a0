"""What a change of orders costs, in glass and in the lateness of the other orders.

The old plan is no fair measure for that: a machine may have failed too, and a new search may simply
find a better plan. So a second, shorter search plans the old orders for the line as it stands.
"""

from __future__ import annotations

import math
from collections.abc import Collection
from contextlib import suppress
from typing import NamedTuple

from attrs import frozen

from ...engine._judge import cutting_of
from ...model.instance._cutting import Cutting
from ...model.results._result import Late, Result
from ...model.scenario._scenario import Scenario, instance_of
from ...model.values._numbers import Quantity, count
from ...model.values._quantities import duration
from ...model.values._record import at
from ...model.values._time import Seconds, from_ns
from ...planning._plan import Plan, default_time_limit, schedule_for
from ._going_on import going_on, rank, run_of
from ._old_plan import Remains
from ._orders import is_all_done, old_orders
from ._rest import rest_of
from ._standing import Standing

_SECOND_SEARCH = 0.25  # its share of the budget


@frozen
class OrderCost:
    """The new plan against the best that was found for the old orders, with the same machines
    down and without chance. Below zero, the change saves.

    Attributes:
        ribbon_time: How much longer the rest takes.
        scrap: How much more of that is scrap.
        tonnes: How much more glass is lost as scrap, trim and edge; None if the ribbon does not
            tell.
        money: What that costs; None without prices.
        others_late: The lateness of the orders that did not change; None if none has a date.
        others_late_before: Their lateness with the old orders.
        made_late: The ids of those that are late only now.
    """

    ribbon_time: Seconds
    scrap: Seconds
    tonnes: float | None
    money: float | None
    others_late: Late | None
    others_late_before: Late | None
    made_late: tuple[str, ...]


class Budget(NamedTuple):
    time_limit: Quantity | None
    iterations: int | None

    def split(self, rest: Scenario) -> tuple[Budget, Budget]:
        """For the main search and the second. The two together keep to the time limit, but the
        main search gets all the iterations."""
        limit, iterations = self
        if limit is None and iterations is None:
            limit = default_time_limit(rest)
        main_time = second_time = second_iterations = None
        if limit is not None:
            seconds = float(at("time_limit", duration, limit))
            main_time, second_time = seconds * (1 - _SECOND_SEARCH), seconds * _SECOND_SEARCH
        if iterations is not None:
            second_iterations = math.ceil(at("iterations", count, iterations) * _SECOND_SEARCH)
        return Budget(main_time, iterations), Budget(second_time, second_iterations)


def best_for_old_orders(
    scenario: Scenario, cutting: Cutting, standing: Standing, time: int, new: Plan, budget: Budget
) -> Result | None:
    """What the rest would have been had the orders not changed; None if nothing is left of them.

    The search starts from the old plan, or from the new one if that is better for the old orders
    too. So what the new plan gained by its longer search is not credited to the change of orders.
    """
    jobs, planned = old_orders(scenario, standing.made), new.result.scenario
    if is_all_done(jobs):
        return None
    rest = rest_of(scenario, jobs, standing, time, planned.seed)
    instance = instance_of(rest)
    of_old_plan = Remains(instance, instance_of(scenario), cutting, standing.cut)
    of_new_plan = Remains(instance, instance_of(planned), cutting_of(planned, new.schedule), {})
    starts = going_on(rest, of_old_plan, refill=False), going_on(rest, of_new_plan, refill=True)
    best = min(starts, key=rank)
    if new.stopped != "interrupt":
        with suppress(KeyboardInterrupt):  # as in the main search, Ctrl-C keeps the best so far
            found = schedule_for(rest, start=best.schedule, **budget._asdict())
            best = min(best, run_of(rest, found), key=rank)
    return best


def cost_of_orders(old: Result | None, new: Result, changed: Collection[str]) -> OrderCost:
    """`old` is None if nothing was left of the old orders."""
    before, now = _lateness(old, changed), _lateness(new, changed)
    tonnes, money = _lost_tonnes(new), new.money.total if new.money else None
    if old and tonnes is not None:
        tonnes -= _lost_tonnes(old) or 0
    if old and old.money and money is not None:
        money -= old.money.total
    return OrderCost(
        ribbon_time=from_ns(new.ribbon_time.ns - (old.ribbon_time.ns if old else 0)),
        scrap=from_ns(new.scrap.total.ns - (old.scrap.total.ns if old else 0)),
        tonnes=tonnes,
        money=money,
        others_late=_added_up(now),
        others_late_before=_added_up(before),
        made_late=tuple(id for id, late in now.items() if late and not before.get(id)),
    )


def _lateness(result: Result | None, changed: Collection[str]) -> dict[str, int]:
    """By id, of the unchanged orders that have a date."""
    jobs = result.jobs if result else ()
    return {job.id: job.late.ns for job in jobs if job.late is not None and job.id not in changed}


def _added_up(lateness: dict[str, int]) -> Late | None:
    if not lateness:
        return None
    return Late(sum(late > 0 for late in lateness.values()), from_ns(sum(lateness.values())))


def _lost_tonnes(result: Result) -> float | None:
    glass = result.glass
    if glass is None or glass.scrap.tonnes is None:
        return None
    return glass.scrap.tonnes + (glass.trim.tonnes or 0) + (glass.edge.tonnes or 0)
