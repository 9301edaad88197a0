"""The top of the report: the few figures that a manager asks for."""

from __future__ import annotations

from typing import NamedTuple

from ...model.results._result import Result
from ...study._again import ListedGain
from ..text._words import all_lost, counted, figure, joined, percent, priced, span, weighed


class Tile(NamedTuple):
    name: str
    figure: str
    detail: str = ""
    bad: bool = False


def tiles(result: Result, gain: ListedGain | None) -> list[Tile]:
    glass, late = result.glass, result.late
    if glass is None or glass.yield_ is None:
        found = [
            Tile("scrap", span(result.scrap.total), f"in {span(result.ribbon_time)} of ribbon"),
            Tile("yield", percent(result.yield_), "in time"),
        ]
    else:
        parts = {"scrap": glass.scrap, "trim": glass.trim, "edge": glass.edge}
        lost = joined([name for name, amount in parts.items() if amount.square_metres])
        found = [
            Tile("glass lost", weighed(all_lost(glass)), lost),
            Tile("yield by weight", percent(glass.yield_), f"{percent(result.yield_)} in time"),
        ]
    if result.money:
        found.insert(1, Tile("cost of the loss", priced(result, result.money.total)))
    if late is not None:
        dated = sum(job.due is not None for job in result.jobs)
        detail = f"of {dated:,} with a due date"
        found.append(Tile("late jobs", f"{late.jobs:,}", detail, bad=late.jobs > 0))
    return found if gain is None else [*found, _gain_tile(result, gain)]


def _gain_tile(result: Result, gain: ListedGain) -> Tile:
    if not gain.ribbon_time:
        return Tile("gain", "none", "over the orders as listed")
    amount = _amounts(result, gain)[0]
    if gain.ribbon_time > 0:
        return Tile("gain", amount, "over the orders as listed")
    return Tile("extra loss", amount, "against the orders as listed", bad=True)


def _amounts(result: Result, gain: ListedGain) -> list[str]:
    """Its size in each measure that is known, the most telling first."""
    return [
        *([priced(result, abs(gain.money))] if gain.money else []),
        *([f"{figure(abs(gain.tonnes))} t"] if gain.tonnes else []),
        span(abs(gain.ribbon_time)),
    ]


def against_listed(result: Result, gain: ListedGain | None) -> list[str]:
    """The gain as a sentence; none, if it is not known."""
    if gain is None:
        return []
    outcome = "just as much ribbon"
    if gain.ribbon_time:
        *others, time = _amounts(result, gain)
        outcome = f"{time} {'more' if gain.ribbon_time > 0 else 'less'} ribbon"
        outcome += f" ({', worth '.join(reversed(others))})" if others else ""
    if late := gain.late_as_listed:
        outcome += f", with {counted(late.jobs, 'job') if late.jobs else 'no job'} late"
        outcome += f" by {span(late.time)}{' in all' * (late.jobs > 1)}" if late.jobs else ""
    luck = f" and through the same {joined(result.chance)}" if result.chance else ""
    return [f"Cut as they are listed{luck}, the orders would take {outcome}."]
