"""The summary of a sweep."""

from __future__ import annotations

from ...study._figures import LATENESS, SCRAP
from ...study._swept import Point, Step, Sweep
from ._blocks import Block, details, first_rows, title
from ._intervals import (
    cost_title,
    gain_cells,
    gain_header,
    lead,
    loss_words,
    spread,
    with_cautions,
    yield_words,
)
from ._listing import Listing, listing, words
from ._words import figure

_POINTS_IN_BRIEF, _STEPS_IN_BRIEF = 10, 8
_MOST_ROWS = 200  # of a table, even with the details
_REASONS_IN_BRIEF = 2
_RUNS_FOR_A_BAD_DAY = 20  # with fewer, not even one is expected among them


def of_sweep(sweep: Sweep) -> list[Block]:
    runs = max(point.replications for point in sweep.points)
    header = [words("step"), *gain_header(sweep.currency)]
    rows = ([_step(sweep, step), *gain_cells(step)] for step in sweep.steps[:_MOST_ROWS])
    heading = "What each step saves, from paired runs" if runs > 1 else "What each step saves"
    blocks = [
        *title(sweep.name),
        *_least_loss(sweep),
        first_rows(_points(sweep, runs), _POINTS_IN_BRIEF),
        first_rows(listing(heading, header, rows), _STEPS_IN_BRIEF),
        "",
    ]
    if max(len(sweep.points), len(sweep.steps)) > _MOST_ROWS:
        blocks.append(
            f"There are {len(sweep.points):,} points and {len(sweep.steps):,} steps. "
            "--out and --json have them all."
        )
    if runs > 1:
        rough = f", though {runs} runs can only hint at it" if runs < _RUNS_FOR_A_BAD_DAY else ""
        blocks.append(f"In one run of twenty the yield in time is below the bad day's{rough}.")
    planned = f"Each point is planned with {sweep.method}. " if sweep.method else ""
    blocks.append(f"{planned}Seed {sweep.seed}.")
    reasons = [
        f"{_place(point) or 'The scenario'} is invalid: {point.reason}"
        for point in sweep.points
        if not point.valid
    ]
    blocks += [*reasons[:_REASONS_IN_BRIEF], details(*reasons[_REASONS_IN_BRIEF:_MOST_ROWS])]
    return with_cautions(blocks, sweep.warnings)


def _least_loss(sweep: Sweep) -> list[Block]:
    valid = [point for point in sweep.points if point.valid]
    if not valid:
        return []
    measure = "tonnes.total" if all("tonnes.total" in p.figures for p in valid) else SCRAP
    best = min(valid, key=lambda point: point.figures[measure].mean)
    loss = loss_words(best.figures, sweep.currency)
    answer = f"The line loses {loss}."
    if len(valid) > 1:
        answer = f"The least is lost at {_place(best)}: {loss}."
    return [lead(answer), f"Its yield is {yield_words(best.figures)}."]


def _place(point: Point) -> str:
    return ", ".join(f"{key}={value}" for key, value in point.parameters.items())


def _points(sweep: Sweep, runs: int) -> Listing:
    shown = sweep.points[:_MOST_ROWS]
    beside = any(_loses_more_than_scrap(point) for point in shown)
    whole = beside and all("tonnes.total" in point.figures for point in shown if point.valid)
    tonnes, money = ("tonnes.total", "money.total") if whole else ("tonnes.scrap", "money.scrap")

    def row(point: Point) -> list[str | None]:
        figures, needed = point.figures, point.needed
        bad_day = point.yield_p5 if point.replications > 1 else None
        return [
            *map(str, point.parameters.values()),
            str(point.replications),
            spread(figures.get("yield"), needed, 100, 4) or "invalid",
            None if bad_day is None else figure(100 * bad_day, 4),
            spread(figures.get("glass.yield"), needed, 100, 4) if beside else None,
            *(spread(figures.get(name), needed) for name in (SCRAP, tonnes, money)),
            *(spread(figures.get(name), needed) for name in ("late.jobs", LATENESS)),
        ]

    header = [
        *(*sweep.grid, "runs", "yield in time %", "bad day", "by weight %", "scrap s"),
        "all lost t" if whole else "scrap t",
        *(cost_title("cost", sweep.currency), "late jobs", "lateness s"),
    ]
    return listing(
        "Means, with 95% intervals" if runs > 1 else "Each point", header, map(row, shown)
    )


def _loses_more_than_scrap(point: Point) -> bool:
    """Trim or edge, without which the yield by weight is just the yield."""
    by_weight = point.figures.get("glass.yield")
    return by_weight is not None and by_weight.mean < point.figures["yield"].mean - 1e-9


def _step(sweep: Sweep, step: Step) -> str:
    before, after = (sweep.points[at].parameters for at in (step.before, step.after))
    change = f"{before[step.key]} > {after[step.key]}"
    varied = (key for key, values in sweep.grid.items() if len(values) > 1 and key != step.key)
    others = ", ".join(f"{key}={before[key]}" for key in varied)
    return f"{step.key} {change} at {others}" if others else change
