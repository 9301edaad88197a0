"""Summaries for the terminal. Nothing here is markup, so users' text stays text."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import singledispatch

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ..model._result import Result
from ..model._verdict import Verdict, Violation
from ..planning._plan import Plan
from ..study._compare import Comparison, Entry
from ..study._statistics import Interval
from ..study._sweep import Sweep
from . import _summary
from ._summary import Listing, listing
from ._words import counted, figure, percent, seconds, span

Block = str | Text | Listing

_PER_RULE = 5  # violations shown
_POINTS = 60  # of a sweep shown
_STOPPED = {
    "bound": "The search met the bound, so this schedule is the best possible on the ideal line.",
    "time limit": "The search used its time.",
    "iterations": "The search used its iterations.",
    "interrupt": "The search was interrupted. This is its best so far.",
}


def show(blocks: Iterable[Block], stderr: bool = False) -> None:
    console = Console(stderr=stderr, markup=False, emoji=False, highlight=False)
    if not console.is_terminal:
        console.width = 160  # a file or a pipe has no edge to wrap at
    for block in blocks:
        if not isinstance(block, Listing):
            console.print(block, soft_wrap=True)
        elif block.rows:
            console.print(Text(f"\n{block.title}", "bold"))
            console.print(_table(block))


def _table(block: Listing) -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, header_style="dim", collapse_padding=True)
    for title in block.header:
        words = title.endswith(" ")
        table.add_column(Text(title.strip()), justify="left" if words else "right", overflow="fold")
    for row in block.rows:
        table.add_row(*map(Text, row))
    return table


def _title(name: str | None) -> list[Block]:
    return [Text(name, "bold")] if name else []


@singledispatch
def summary(subject: object) -> list[Block]:
    raise TypeError(f"no summary for {type(subject).__name__}")


@summary.register
def _of_result(result: Result) -> list[Block]:
    return [
        *_title(result.name),
        *_summary.context(result),
        "",
        Text(_summary.headline(result), "bold"),
        _summary.against_estimate(result),
        f"The last offload ends at {span(result.makespan)}.",
        _summary.scrap_by_cause(result),
        _summary.costliest_coveys(result, 5),
        _summary.changes(result, 3),
    ]


def of_violations(violations: Sequence[Violation]) -> list[Block]:
    by_rule: dict[str, list[Violation]] = defaultdict(list)
    for violation in violations:
        by_rule[violation.rule].append(violation)
    tally = ", ".join(f"{len(found):,} {rule}" for rule, found in by_rule.items())
    blocks: list[Block] = [
        Text(f"Invalid schedule: {counted(len(violations), 'violation')} ({tally}).", "bold red")
    ]
    for rule, found in by_rule.items():
        blocks += [violation.message for violation in found[:_PER_RULE]]
        if len(found) > _PER_RULE:
            blocks.append(f"... and {len(found) - _PER_RULE:,} more {rule}; --json lists them all.")
    return blocks


@summary.register
def _of_verdict(verdict: Verdict) -> list[Block]:
    blocks: list[Block] = [Text("Valid schedule.", "bold green")]
    if not verdict.valid:
        blocks = of_violations(verdict.violations)
    if verdict.saving:
        blocks.append(
            f"Cutting as early as possible would save {seconds(verdict.saving)} of ribbon."
        )
    elif verdict.saving is not None:
        blocks.append("Cutting as early as possible would save no ribbon.")
    if verdict.result is None:
        return [*blocks, *_summary.chance_note(verdict.left_out)]
    return [*blocks, "", *summary(verdict.result)]


@summary.register
def _of_plan(plan: Plan) -> list[Block]:
    result = plan.result
    blocks: list[Block] = [
        *summary(result),
        "",
        Text(
            f"Method {plan.method}: {seconds(result.ribbon_time)} of ribbon, a gap of "
            f"{plan.gap:.3%} to the lower bound of {seconds(plan.lower_bound)}.",
            "bold",
        ),
    ]
    if plan.stopped:
        blocks.append(f"{_STOPPED[plan.stopped]} Seed {result.seed}.")
    if before := plan.before:
        blocks.append(
            f"Scrap before: {seconds(before.scrap.total)} (estimate "
            f"{seconds(before.estimate.scrap)}). After: {seconds(result.scrap.total)} (estimate "
            f"{seconds(result.estimate.scrap)})."
        )
    return blocks


def _spread(value: Interval | None, scale: float = 1, digits: int = 3) -> str | None:
    if value is None:
        return None
    mean = figure(value.mean * scale, digits)
    if value.high is None or value.high == value.mean:
        return mean
    return f"{mean} \u00b1{figure((value.high - value.mean) * scale, 2)}"


@summary.register
def _of_comparison(comparison: Comparison) -> list[Block]:
    valid = [
        (entry, entry.result) for entry in comparison.schedules if entry.valid and entry.result
    ]
    rows = (
        [
            str(rank),
            entry.name,
            _spread(entry.figures.get("scrap.total"), digits=4),
            *(seconds(time)[:-2] for time in (result.scrap.total, result.estimate.scrap)),
            percent(result.yield_),
            f"{entry.gap:.3%}",
            figure(tonnes) if (tonnes := result.glass and result.glass.scrap.tonnes) else None,
            figure(result.money.scrap) if result.money else None,
        ]
        for rank, (entry, result) in enumerate(valid, 1)
    )
    header = ["", "schedule ", "mean scrap", "scrap", "estimate", "yield", "gap", "tonnes", "cost"]
    blocks = [
        *_title(comparison.name),
        f"No schedule can take less than {seconds(comparison.lower_bound)} of ribbon.",
        *_summary.chance_note(comparison.left_out),
        listing("Best first (scrap in seconds)", header, rows),
        "",
    ]
    if comparison.replications and valid:
        if left_out := valid[0][1].left_out:
            blocks.append(
                f"Mean scrap is over {counted(comparison.replications, 'paired run')} with "
                f"{' and '.join(left_out)}, seed {comparison.seed}; the other columns are without."
            )
        blocks += [_conclusion(entry, valid[0][0].name) for entry, _ in valid[1:]]
    invalid = (entry for entry in comparison.schedules if not entry.valid)
    return blocks + [
        f"{entry.name} {'is invalid' if entry.violations else 'does not apply'}: {entry.reason}"
        for entry in invalid
    ]


def _conclusion(entry: Entry, best: str) -> str:
    more = entry.difference
    if more is None or more.low is None or more.high is None:
        return f"{entry.name}: one run cannot tell whether its difference from {best} is real."
    if more.low == more.high == 0:
        return f"{entry.name} loses the same as {best} in every run: there is no difference."
    said = "the difference is real" if entry.real else "the difference may be chance"
    return (
        f"{entry.name} loses {figure(more.mean)} s more than {best} (95% interval "
        f"{figure(more.low)} to {figure(more.high)} s): {said}."
    )


@summary.register
def _of_sweep(sweep: Sweep) -> list[Block]:
    shown = sweep.points[:_POINTS]
    rows = (
        [
            *map(str, point.parameters.values()),
            str(point.replications),
            _spread(point.figures.get("yield"), 100, 4) or "invalid",
            *(
                _spread(point.figures.get(n))
                for n in ("scrap.total", "tonnes.scrap", "money.scrap")
            ),
        ]
        for point in shown
    )
    header = [*sweep.grid, "runs", "yield %", "scrap s", "scrap t", "cost"]
    planned = f"Each point is planned with {sweep.method}. " if sweep.method else ""
    blocks = [
        *_title(sweep.name),
        f"{planned}Seed {sweep.seed}.",
        listing("Means, with 95% intervals", header, rows),
    ]
    if len(sweep.points) > _POINTS:
        blocks.append(f"... and {len(sweep.points) - _POINTS:,} more; --out and --json have all.")
    for point in [point for point in sweep.points if not point.valid][:_PER_RULE]:
        where = ", ".join(f"{key}={value}" for key, value in point.parameters.items())
        blocks.append(f"{where or 'The scenario'} is invalid: {point.reason}")
    return blocks
