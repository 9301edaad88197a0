"""The top of the report: what a plant manager needs, which must fit the first printed page."""

from __future__ import annotations

from typing import NamedTuple

from ...model.results._result import Result
from ...planning._plan import Plan
from ...stats._interval import Interval
from ...study._again import ListedGain
from ...study._loss import loss_of, parts_of_loss
from ..text import _of_plan, _summary
from ..text._bottleneck import where_the_loss_arises
from ..text._words import counted, figure, formula_applies, joined, percent, priced, span, weighed


class Tile(NamedTuple):
    """One figure in large type."""

    name: str
    figure: str
    detail: str = ""
    bad: bool = False


class Top(NamedTuple):
    """The figures, the same in sentences, which run the rest shows, and where its loss arises."""

    tiles: list[Tile]
    lead: list[str]
    which_run: list[str]
    causes: list[str]


def top_of(result: Result, gain: ListedGain | None, plan: Plan | None) -> Top:
    """A plan with chance leads with what to expect, as its summary does. Then `result` is one
    random run of it."""
    if plan and plan.expected:
        tiles = [*_expected_tiles(plan.result, plan.expected), *_late_tiles(plan.result)]
        lead = [*_of_plan.headline(plan), *_of_plan.lateness(plan)]
        which_run = [_of_plan.without_chance(plan), *_the_run_shown(result)]
    else:
        tiles = [*_loss_tiles(result), *_late_tiles(result)]
        tiles += [_gain_tile(result, gain)] if gain else []
        lead = [*_summary.headline(result), *_summary.lateness(result)]
        which_run = _summary.part_of_chance(result)
    if formula_applies(result):
        lead.append(_summary.covey_formula(result))
    return Top(tiles, lead, which_run, where_the_loss_arises(result))


def _the_run_shown(result: Result) -> list[str]:
    if not result.chance:
        return ["The rest of this report shows that run."]
    lost = _of_plan.lost_in(result, result.ribbon_time)
    late = f", with {_late_jobs(result.late.jobs)}" if result.late else ""
    return [
        f"The rest of this report shows one random run (seed {result.seed}), which loses "
        f"{lost}{late}. Single runs vary far more than their average."
    ]


def _loss_tiles(result: Result) -> list[Tile]:
    glass, loss = result.glass, loss_of(result)
    if glass is None or glass.yield_ is None:
        return [
            Tile("scrap", span(result.scrap.total), f"in {span(result.ribbon_time)} of ribbon"),
            Tile("yield in time", percent(result.yield_)),
        ]
    tiles = [Tile("glass lost", weighed(loss), joined(list(parts_of_loss(result))))]
    if loss.money is not None:
        tiles.append(Tile("cost of the loss", priced(result, loss.money)))
    in_time = f"{percent(result.yield_)} in time"
    return [*tiles, Tile("yield by weight", percent(glass.yield_), in_time)]


def _expected_tiles(result: Result, expected: Interval) -> list[Tile]:
    by_weight, in_time = _of_plan.expected_yields(result, expected)
    amount = _of_plan.lost_in(result, expected.mean)
    reach = _of_plan.expected_range(result, expected)
    if by_weight is None:
        return [
            Tile("expected scrap", amount, reach),
            Tile("expected yield in time", percent(in_time)),
        ]
    tiles, cost = [Tile("expected loss", amount, reach)], loss_of(result, expected.mean).money
    if cost is not None:
        tiles.append(Tile("expected cost", priced(result, cost)))
    detail = f"{percent(in_time)} in time"
    return [*tiles, Tile("expected yield by weight", percent(by_weight), detail)]


def _late_tiles(result: Result) -> list[Tile]:
    if result.late is None:
        return []
    dated = sum(job.due is not None for job in result.jobs)
    name = "late jobs without chance" if result.left_out else "late jobs"
    late = result.late.jobs
    return [Tile(name, f"{late:,}", f"of {dated:,} with a due date", bad=late > 0)]


def _gain_tile(result: Result, gain: ListedGain) -> Tile:
    if not gain.ribbon_time:
        return Tile("gain", "none", "over the orders as listed")
    amount = span(abs(gain.ribbon_time))
    if gain.money:
        amount = priced(result, abs(gain.money))
    elif gain.tonnes:
        amount = f"{figure(abs(gain.tonnes))} t"
    if gain.ribbon_time > 0:
        return Tile("gain", amount, "over the orders as listed")
    return Tile("extra loss", amount, "against the orders as listed", bad=True)


def against_listed(result: Result, gain: ListedGain | None) -> list[str]:
    """The gain as a sentence; none, if it is not known."""
    if gain is None:
        return []
    outcome = "just as much ribbon"
    if gain.ribbon_time:
        side = "more" if gain.ribbon_time > 0 else "less"
        outcome = f"{span(abs(gain.ribbon_time))} {side} ribbon"
        if gain.tonnes:
            worth = f", worth {priced(result, abs(gain.money))}" if gain.money else ""
            outcome += f" ({figure(abs(gain.tonnes))} t{worth})"
    late = gain.late_as_listed
    if late:
        outcome += f", with {_late_jobs(late.jobs)}"
        if late.jobs:
            outcome += f" by {span(late.time)}" + (" in all" if late.jobs > 1 else "")
    luck = f" and through the same {joined(result.chance)}" if result.chance else ""
    return [f"Cut as they are listed{luck}, the orders would take {outcome}."]


def _late_jobs(count: int) -> str:
    return f"{counted(count, 'job')} late" if count else "no job late"
