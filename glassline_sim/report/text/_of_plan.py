"""The summary of a plan.

A plan on a line with chance has three losses: the mean of many runs, that of the line without
chance, and that of the one random run in its report. The summary and the report both lead with the
first, in the same words.
"""

from __future__ import annotations

from rich.text import Text

from ...model.results._result import Result
from ...planning._plan import Plan
from ...planning.bounds._dates import ImpossibleDate
from ...stats._interval import Interval
from ...study._loss import loss_of, worth_of
from . import _summary
from ._blocks import Block, Either
from ._of_result import causes_of, heading_of, notes_on, tables_of
from ._words import (
    costing,
    counted,
    figure,
    joined,
    length_of,
    names,
    percent,
    priced,
    span,
    weighed,
    when,
)

_STOPPED = {
    "bound": "The search met the bound.",
    "solved": "The search solved this outright.",
    "time limit": "The search used its time.",
    "iterations": "The search used its iterations.",
    "interrupt": "The search was interrupted. This is its best so far.",
}
_GAINED_NOTHING = (
    "The search gained nothing over the schedule it began with. A longer --time-limit may help."
)
_MOST_DATES = 5
_DATES_IN_BRIEF = 2


def of_plan(plan: Plan) -> list[Block]:
    result, expected = plan.result, plan.expected.mean if plan.expected else None
    return [
        *heading_of(result),
        *lead_of(plan),
        *causes_of(result, expected),
        Either(tuple(findings(plan, _DATES_IN_BRIEF)), tuple(findings(plan))),
        *tables_of(result, expected),
        *notes_on(result),
    ]


def lead_of(plan: Plan) -> list[Block]:
    """The answer: the loss, the yields and the late jobs, and which run they are about."""
    lead: list[Block] = [Text(line, "bold") for line in [*headline(plan), *lateness(plan)]]
    if plan.expected is None:
        return [*lead, *_summary.part_of_chance(plan.result)]
    return [*lead, f"{without_chance(plan)} Times below are of that run."]


def headline(plan: Plan) -> list[str]:
    """The loss to expect, with its range if the line has chance, and then the yields."""
    result, expected = plan.result, plan.expected
    if expected is None:
        return _summary.headline(result)
    by_weight, in_time = expected_yields(result, expected)
    amount, loss = lost_in(result, expected.mean), loss_of(result, expected.mean)
    reach = expected_range(result, expected)
    ribbon = f"{percent(in_time)} in time, in {span(expected.mean)} of ribbon."
    if by_weight is None:
        return [f"Expect {amount} of scrap on average ({reach}).", f"Expected yield {ribbon}"]
    return [
        f"Expect {amount} of glass lost on average ({reach}){costing(result, loss)}.",
        f"Expected yield {percent(by_weight)} by weight and {ribbon}",
    ]


def lost_in(result: Result, ribbon_time: float) -> str:
    """What a run of the same strips loses if it is so long: as glass, or else as time."""
    loss = loss_of(result, ribbon_time)
    if loss.square_metres is None:
        return span(ribbon_time - result.good_time)
    return weighed(loss)


def expected_range(result: Result, expected: Interval) -> str:
    if expected.low is None or expected.high is None:
        return "too few runs for a range"
    low, high = lost_in(result, expected.low), lost_in(result, expected.high)
    if low == high:
        return f"95% interval: both ends round to {low}"
    return f"95% interval: {low} to {high}"


def expected_yields(result: Result, expected: Interval) -> tuple[float | None, float]:
    """By weight and in time. The good glass is the same in every run."""
    in_time = result.good_time / expected.mean
    if result.glass is None or result.glass.yield_ is None:
        return None, in_time
    return result.glass.yield_ * result.ribbon_time / expected.mean, in_time


def lateness(plan: Plan) -> list[str]:
    """A plan's late jobs are those of the line without chance."""
    lines = _summary.lateness(plan.result)
    if plan.result.left_out:
        return [f"Without chance, {line[0].lower()}{line[1:]}" for line in lines]
    return lines


def without_chance(plan: Plan) -> str:
    result = plan.result
    lost = lost_in(result, result.ribbon_time)
    return f"Without chance ({joined(result.left_out)}), the plan loses {lost}."


def findings(plan: Plan, most_dates: int = _MOST_DATES) -> list[str]:
    """What a plan has to say beyond its result."""
    result = plan.result
    lines = [*_saved_by_layouts(plan), f"{_gap(plan)} {_standing(plan)}".strip()]
    if plan.gained_nothing:
        lines.append(_GAINED_NOTHING)
    lines += _cost_of_dates(plan)
    lines += _impossible_dates(plan, most_dates)
    if plan.ready_saving:
        lines.append(
            "With 'dispatch: ready' under line, the same queues would save on average "
            f"{ribbon_and_worth(result, plan.ready_saving.mean)}."
        )
    if plan.before:
        before, after = _scrap_and_estimate(plan.before), _scrap_and_estimate(result)
        lines.append(f"Scrap before: {before}. After: {after}.")
    return lines


def _saved_by_layouts(plan: Plan) -> list[str]:
    result, saved = plan.result, plan.saved_by_layouts
    if saved is None:
        return []
    is_shared = result.strips < result.units
    if not saved:
        if is_shared:
            return ["Sharing strips saves no glass here."]
        return ["No strip is shared: the search found no sharing that saves glass."]
    choice = "Sharing strips" if is_shared else "Choosing other layouts"
    return [
        f"{choice} saves {ribbon_and_worth(result, saved)}, against the best plan found with "
        "each job in its own layout."
    ]


def _gap(plan: Plan) -> str:
    result = plan.result
    return (
        f"Method {plan.method}: {length_of(result, result.ribbon_time)} of ribbon, a gap of "
        f"{plan.gap:.3%} to the lower bound of {length_of(result, plan.lower_bound)}."
    )


def _standing(plan: Plan) -> str:
    """Why the search ended, and whether the plan is proven best."""
    result, best = plan.result, "the best possible"
    if result.left_out:
        best += " without chance"
    if result.late:
        best += ", first in lateness and then in ribbon"
    sentences = [_STOPPED[plan.stopped]] if plan.stopped else []
    if plan.optimal:
        sentences.append(f"This schedule is {best}.")
    elif plan.stopped == "solved":
        sentences.append(f"Of all schedules without times of their own, this is {best}.")
    if plan.stopped:
        sentences.append(f"Seed {result.seed}.")
    return " ".join(sentences)


def _cost_of_dates(plan: Plan) -> list[str]:
    result = plan.result
    if plan.cost_of_dates is None:
        return []
    aim = "Coming this near" if result.late and result.late.jobs else "Meeting"
    if not plan.cost_of_dates:
        return [f"{aim} the due dates costs no glass: no plan found needs less."]
    cost = ribbon_and_worth(result, plan.cost_of_dates)
    return [f"{aim} the due dates costs about {cost}, against the best plan found without them."]


def _impossible_dates(plan: Plan, most: int) -> list[str]:
    """The first few and the last."""
    dates = plan.impossible_dates
    if len(dates) <= most:
        return [_impossible(plan.result, date) for date in dates]
    lines = [_impossible(plan.result, date) for date in (*dates[: most - 1], dates[-1])]
    return [*lines, f"Nor can {counted(len(dates) - most, 'more date')} be met; --json lists them."]


def _impossible(result: Result, date: ImpossibleDate) -> str:
    due, earliest = when(result, date.due), when(result, date.earliest)
    if len(date.jobs) == 1:
        return (
            f"No schedule can meet the date of {names(date.jobs)}: it is due at {due}, and cannot "
            f"end before {earliest}."
        )
    return (
        f"No schedule can meet all dates up to {due}: those {counted(len(date.jobs), 'job')} "
        f"({names(date.jobs)}) cannot all end before {earliest}."
    )


def ribbon_and_worth(result: Result, time: float) -> str:
    """Some ribbon, with its weight and its price as far as they are known."""
    worth, glass = worth_of(result, time), result.glass
    if worth.tonnes is not None:
        measures = weighed(worth)
    elif glass and glass.good.metres:
        measures = f"{figure(glass.good.metres * time / result.good_time)} m"
    else:
        measures = percent(time / result.ribbon_time)
    if worth.money is not None:
        measures += f", worth {priced(result, worth.money)}"
    return f"{span(time)} of ribbon ({measures})"


def _scrap_and_estimate(result: Result) -> str:
    scrap, estimate = result.scrap.total, result.estimate.scrap
    return f"{length_of(result, scrap)} (estimate {length_of(result, estimate)})"
