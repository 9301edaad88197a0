"""The summary of a plan."""

from __future__ import annotations

from rich.text import Text

from ...model.results._result import Result
from ...model.scenario._ribbon import TONNES_PER_M3
from ...model.scenario._scenario import instance_of
from ...planning._plan import Plan
from ...planning.bounds._dates import ImpossibleDate
from ...stats._interval import Interval
from ._blocks import Block
from ._of_result import of_result
from ._words import counted, figure, names, percent, priced, seconds, span, when

_STOPPED = {
    "bound": "The search met the bound.",
    "solved": "The search solved this outright.",
    "time limit": "The search used its time.",
    "iterations": "The search used its iterations.",
    "interrupt": "The search was interrupted. This is its best so far.",
}
_MOST_DATES = 5


def of_plan(plan: Plan) -> list[Block]:
    result = plan.result
    headline = (
        f"Method {plan.method}: {seconds(result.ribbon_time)} of ribbon, a gap of "
        f"{plan.gap:.3%} to the lower bound of {seconds(plan.lower_bound)}."
    )
    return [*of_result(result), "", Text(headline, "bold"), *findings(plan)]


def findings(plan: Plan) -> list[str]:
    """What a plan has to say beyond its result and its gap."""
    lines = [_standing(plan), *_dates(plan), *_chance(plan), _before_and_after(plan)]
    return [line for line in lines if line]


def _standing(plan: Plan) -> str:
    result, words = plan.result, [_STOPPED[plan.stopped]] if plan.stopped else []
    best = "the best possible" + (" without chance" if result.left_out else "")
    best += ", first in lateness and then in ribbon" if result.late else ""
    if plan.optimal:
        words.append(f"This schedule is {best}.")
    elif plan.stopped == "solved":
        words.append(f"Of all schedules without times of their own, this is {best}.")
    return " ".join([*words, f"Seed {result.seed}."] if plan.stopped else words)


def _dates(plan: Plan) -> list[str]:
    result, dates, lines = plan.result, plan.impossible_dates, []
    if plan.cost_of_dates is not None:
        aim = "Coming this near" if result.late and result.late.jobs else "Meeting"
        if plan.cost_of_dates:
            cost = f"about {_glass(result, plan.cost_of_dates)}, against the best plan found"
            lines.append(f"{aim} the due dates costs {cost} without them.")
        else:
            lines.append(f"{aim} the due dates costs no glass: no plan found needs less.")
    shown = dates if len(dates) <= _MOST_DATES else (*dates[: _MOST_DATES - 1], dates[-1])
    lines += [_impossible(result, date) for date in shown]
    if len(dates) > len(shown):
        lines.append(f"Nor can {len(dates) - len(shown):,} more dates be met; --json lists them.")
    return lines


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


def _chance(plan: Plan) -> list[str]:
    result, lines = plan.result, []
    if expected := plan.expected:
        lines.append(
            f"With chance, expect {span(expected.mean)} of ribbon on average{_range(expected)}: "
            f"a yield of {percent(result.good_time / expected.mean)}."
        )
    if saving := plan.ready_saving:
        lines.append(
            f"With 'dispatch: ready' under line, the same queues would save on average "
            f"{_glass(result, saving.mean)}."
        )
    return lines


def _range(mean: Interval) -> str:
    if mean.low is None or mean.high is None:
        return " (too few events for an interval)"
    return f" (95% interval: {span(mean.low)} to {span(mean.high)})"


def _glass(result: Result, time: float) -> str:
    """Some ribbon, with its weight and its price as far as they are known."""
    ribbon, economics = result.scenario.line.ribbon, result.scenario.economics
    measures = []
    if ribbon and (speed := instance_of(result.scenario).speed):
        metres, width = speed * time / 60, ribbon.gross_width or ribbon.width
        measures = [f"{figure(metres)} m"]
        if width and ribbon.thickness:
            tonnes = metres * width / 1000 * ribbon.thickness / 1000 * TONNES_PER_M3
            measures = [f"{figure(tonnes)} t"]
            if economics:
                loss = economics.price_per_tonne - economics.cullet_value_per_tonne
                measures.append(f"worth {priced(result, tonnes * loss)}")
    measures = measures or [percent(time / result.ribbon_time)]
    return f"{span(time)} of ribbon ({', '.join(measures)})"


def _before_and_after(plan: Plan) -> str:
    if not (before := plan.before):
        return ""
    after = plan.result
    return (
        f"Scrap before: {seconds(before.scrap.total)} (estimate "
        f"{seconds(before.estimate.scrap)}). After: {seconds(after.scrap.total)} (estimate "
        f"{seconds(after.estimate.scrap)})."
    )
