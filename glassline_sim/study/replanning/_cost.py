"""What a change of orders costs, in glass and in the lateness of the other orders."""

from __future__ import annotations

from collections.abc import Collection

from attrs import frozen

from ...model.results._result import Late, Result
from ...model.values._time import Seconds, from_ns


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
