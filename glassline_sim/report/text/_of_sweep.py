"""The summary of a sweep."""

from __future__ import annotations

from ...study._figures import LATENESS, SCRAP
from ...study._swept import Point, Step, Sweep
from ._blocks import Block, title
from ._intervals import cost_title, gain_cells, gain_header, spread, with_cautions
from ._listing import Listing, listing, words
from ._words import figure

_ROWS = 60  # of a table shown
_INVALID_POINTS = 5  # whose reasons are shown
_RUNS_FOR_A_BAD_DAY = 20  # with fewer, not even one is expected among them


def of_sweep(sweep: Sweep) -> list[Block]:
    planned = f"Each point is planned with {sweep.method}. " if sweep.method else ""
    blocks = [*title(sweep.name), f"{planned}Seed {sweep.seed}.", _points(sweep)]
    blocks += _more(len(sweep.points))
    if (runs := max(point.replications for point in sweep.points)) > 1:
        rough = f", though {runs} runs can only hint at it" * (runs < _RUNS_FOR_A_BAD_DAY)
        blocks.append(f"One run in twenty yields less than the bad day{rough}.")
    header = [words("step"), *gain_header(sweep.currency)]
    rows = ([_step(sweep, step), *gain_cells(step)] for step in sweep.steps[:_ROWS])
    blocks.append(listing("What each step saves" + ", from paired runs" * (runs > 1), header, rows))
    blocks += _more(len(sweep.steps))
    for point in [point for point in sweep.points if not point.valid][:_INVALID_POINTS]:
        where = ", ".join(f"{key}={value}" for key, value in point.parameters.items())
        blocks.append(f"{where or 'The scenario'} is invalid: {point.reason}")
    return with_cautions(blocks, sweep.warnings)


def _points(sweep: Sweep) -> Listing:
    shown = sweep.points[:_ROWS]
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
        *(*sweep.grid, "runs", "yield %", "bad day", "by weight", "scrap s"),
        "all lost t" if whole else "scrap t",
        *(cost_title("cost", sweep.currency), "late jobs", "lateness s"),
    ]
    return listing("Means, with 95% intervals", header, map(row, shown))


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


def _more(rows: int) -> list[str]:
    return [f"... and {rows - _ROWS:,} more; --out and --json have all."] * (rows > _ROWS)
