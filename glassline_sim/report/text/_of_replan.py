"""The summary of a new plan in mid-run: what changed comes first, and then the plan's loss."""

from __future__ import annotations

from collections import Counter
from typing import Any

from attrs import evolve
from rich.text import Text

from ...model.results._result import Late, Result
from ...model.scenario._job import quantity_of
from ...model.scenario._scenario import reading_of
from ...study.replanning._cost import OrderCost
from ...study.replanning._orders import CANCELLED, CHANGED, NEW, OrderChange
from ...study.replanning._replan import Replan
from . import _summary
from ._blocks import Block, Either, details
from ._listing import Header, Listing, listing, words
from ._of_plan import findings, lead_of
from ._of_result import causes_of, heading_of, notes_on, tables_of
from ._words import counted, figure, joined, names, priced, span, when

_MOST_CHANGES = 30  # with --details and in the report
_ROWS_IN_BRIEF = 9  # for the changed orders and the moved jobs together
_ORDERS_IN_BRIEF = 5
_UNCHANGED = "Every machine keeps its jobs and their order."


def of_replan(replan: Replan) -> list[Block]:
    plan, result = evolve(replan, before=None), replan.result
    expected = replan.expected.mean if replan.expected else None
    orders = _orders(replan, _ORDERS_IN_BRIEF)
    rows_left = max(_ROWS_IN_BRIEF - len(orders), _ROWS_IN_BRIEF - _ORDERS_IN_BRIEF)
    more = len(replan.changes) - _MOST_CHANGES
    moved = what_changed(replan)
    return [
        *heading_of(result),
        _so_far(replan),
        Either(tuple(orders), tuple(_orders(replan, _MOST_CHANGES))),
        *(Text(line, "bold") for line in [*_cost(replan), _gain(replan)]),
        _first_changes(moved, rows_left, len(replan.changes)) if moved.rows else _unchanged(replan),
        details(*([f"... and {more:,} more; --json lists them all."] if more > 0 else [])),
        *_strips_and_campaigns(replan),
        "",
        *lead_of(plan),
        Either(
            brief=(_summary.start_and_end(result), *reading_of(result.scenario)),
            detailed=(
                *causes_of(result, expected),
                "",
                *findings(plan),
                *tables_of(result, expected),
                *notes_on(result),
            ),
        ),
    ]


def replan_findings(replan: Replan) -> list[str]:
    """What it has to say beyond its result and the list of changes."""
    lines = [_so_far(replan), *_orders(replan, _MOST_CHANGES), *_cost(replan), _gain(replan)]
    lines += [] if replan.changes else [_unchanged(replan)]
    return [*lines, *_strips_and_campaigns(replan), *findings(evolve(replan, before=None))]


def what_changed(replan: Replan) -> Listing:
    rows = (
        [job, was, "" if machine == was else machine, _place(after)]
        for job, was, machine, after in replan.changes[:_MOST_CHANGES]
    )
    header: Header = [words("job"), words("was on"), words("moves to"), words("comes")]
    return listing("What changed", header, rows)


def _first_changes(table: Listing, most: int, changes: int) -> Block:
    if changes <= most:
        return table
    heading = f"{table.title} (the first {most} of {changes:,})"
    return Either((table._replace(title=heading, rows=table.rows[:most]),), (table,))


def _unchanged(replan: Replan) -> str:
    return "No other job changes its machine or its turn." if replan.orders else _UNCHANGED


def _strips_and_campaigns(replan: Replan) -> list[str]:
    """What else the cutter must do differently."""
    old, new, lines = replan.before or replan.result, replan.result, []
    added = {change.job for change in replan.orders or () if change.kind == NEW}
    was, now = _layouts(old), _layouts(new)
    relaid = [job for job in now if now[job] != was[job] and job not in added]
    if relaid:
        lines.append(f"The strips of {counted(len(relaid), 'job')} are laid anew: {names(relaid)}.")
    if _thicknesses(old) != _thicknesses(new):
        lines.append(f"The campaigns are now {_thicknesses(new)}, in place of {_thicknesses(old)}.")
    return lines


def _layouts(result: Result) -> dict[str, set[object]]:
    """By job, the layouts of the strips that hold its plates."""
    layouts: dict[str, set[object]] = {}
    for entry in result.entries:
        layout = frozenset((pick.job, pick.across, pick.length, pick.width) for pick in entry.picks)
        for pick in entry.picks:
            layouts.setdefault(pick.job, set()).add(layout)
    return layouts


def _thicknesses(result: Result) -> str:
    return ", ".join(f"{campaign.thickness or 0:g}" for campaign in result.campaigns) + " mm"


def _place(after: str | None) -> str:
    return "first" if after is None else f"after {after}"


def _so_far(replan: Replan) -> str:
    result = replan.result
    cancelled = {change.job for change in replan.orders or () if change.kind == CANCELLED}
    jobs = [job for job in replan.scenario.jobs if job.id not in cancelled]
    done = sum(job.done == quantity_of(job) for job in jobs)
    begun = sum(0 < job.done < quantity_of(job) for job in jobs)
    then = when(result, 0) if result.start else f"{span(replan.at)}, the new time 0"
    waiting = len(jobs) - done - begun
    text = f"At {then}: {counted(done, 'job')} done, {begun:,} begun, {waiting:,} not yet."
    down = [f"{name} is down until {when(result, until)}" for name, until in replan.down.items()]
    return f"{text} {joined(down)}." if down else text


def _orders(replan: Replan, most: int) -> list[str]:
    """A line for each change. New orders that are late come first, and surplus plates next."""
    if replan.orders is None:
        return []
    if not replan.orders:
        return ["The orders are as they were planned."]
    kinds = Counter(change.kind for change in replan.orders)
    tally = [f"{kinds[kind]:,} {kind}" for kind in (NEW, CANCELLED, CHANGED) if kinds[kind]]
    late = {job.id for job in replan.result.jobs if job.late}

    def urgency(change: OrderChange) -> tuple[bool, ...]:
        is_new = change.kind == NEW
        return is_new and change.job in late, change.surplus > 0, is_new, change.kind == CANCELLED

    shown = sorted(replan.orders, key=urgency, reverse=True)[:most]
    lines = [f"Orders: {joined(tally)}.", *(f"  {_order(replan, change)}" for change in shown)]
    if len(replan.orders) > most:
        lines.append(f"  ... and {len(replan.orders) - most:,} more; --json lists them all.")
    return lines


def _order(replan: Replan, change: OrderChange) -> str:
    job = next((job for job in replan.scenario.jobs if job.id == change.job), None)
    noun = "plate" if job and job.plates else "unit"
    made = f"{counted(change.surplus, noun)} {'is' if change.surplus == 1 else 'are'} already made"
    if change.kind == NEW:
        quantity = counted(change.now["quantity"], noun)
        return f"{change.job} is new: {quantity}, {_outlook(replan.result, change.job)}."
    if change.kind == CANCELLED:
        if change.surplus:
            return f"{change.job} is cancelled and closed: {made}."
        return f"{change.job} is cancelled, with none made."
    values = [
        f"{key.replace('_', ' ')} from {_value(replan, key, was)} to "
        f"{_value(replan, key, change.now[key])}"
        for key, was in change.was.items()
    ]
    beyond = f"; {made} beyond that" if change.surplus else ""
    return f"{change.job} is changed: {joined(values)}{beyond}."


def _outlook(result: Result, id: str) -> str:
    """Where a job goes, and whether it meets its date."""
    job = next(job for job in result.jobs if job.id == id)
    queue = next(machine.jobs for machine in result.machines if machine.name == job.machine)
    turn = queue.index(id)
    text = f"on {job.machine} {_place(queue[turn - 1] if turn else None)}"
    text += f", done at {when(result, job.end)}"
    if job.due is None:
        return text
    return f"{text}: late by {span(job.late)}" if job.late else f"{text}: it meets its date"


def _value(replan: Replan, key: str, value: Any) -> str:
    if value is None:
        return "none"
    if key == "due":
        return when(replan.result, value)
    if key == "cut_time":
        return span(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:g} mm"
    if isinstance(value, tuple):
        return names(value)
    return f"{value:,}" if isinstance(value, int) else str(value)


def _cost(replan: Replan) -> list[str]:
    cost = replan.cost_of_orders
    if cost is None:
        return []
    glass = _more_or_less(span(abs(cost.scrap)), cost.scrap, "scrap")
    if cost.tonnes is not None:
        glass = _more_or_less(f"{figure(abs(cost.tonnes))} t", round(cost.tonnes, 3), "lost glass")
        if cost.money and round(cost.tonnes, 3):
            glass += f" ({priced(replan.result, abs(cost.money))})"
    ribbon = _more_or_less(span(abs(cost.ribbon_time)), cost.ribbon_time, "ribbon")
    return [f"The changes to the orders mean {ribbon}, and {glass}.{_others_late(cost)}"]


def _more_or_less(amount: str, sign: float, what: str) -> str:
    if not sign:
        return f"no more {what}"
    return f"{amount} {'more' if sign > 0 else 'less'} {what}"


def _others_late(cost: OrderCost) -> str:
    now, before = cost.others_late, cost.others_late_before
    if now is None or before is None:
        return ""
    if now == before:
        return " They make no other order later." if now.jobs else " They make no other order late."
    newly = f"; newly late: {names(cost.made_late, 3)}" if cost.made_late else ""
    return f" Of the other orders: {_late(now)}, in place of {_late(before)}{newly}."


def _gain(replan: Replan) -> str:
    old, new, gains = replan.before or replan.result, replan.result, []
    if old.late and new.late and old.late != new.late:
        gains.append(f"{_late(new.late)}, in place of {_late(old.late)}")
    saved = old.ribbon_time - new.ribbon_time
    if saved:
        gains.append(_more_or_less(span(abs(saved)), -saved, "ribbon"))
    going_on = "going on with the old plan"
    if any(change.kind == NEW for change in replan.orders or ()):
        going_on += " and cutting the new orders last"
    if not gains:
        return f"This needs the same ribbon as {going_on}."
    return f"Against {going_on}: {'; '.join(gains)}."


def _late(late: Late) -> str:
    return f"{counted(late.jobs, 'job')} late by {span(late.time)}" if late.jobs else "no job late"
