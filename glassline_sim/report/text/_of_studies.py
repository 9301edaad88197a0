"""The summaries of comparisons and sweeps."""

from __future__ import annotations

from ...model._interval import Interval
from ...study._compare import Comparison, Entry
from ...study._sweep import Sweep
from . import _summary
from ._blocks import Block, title
from ._listing import Header, listing, words
from ._words import counted, figure, percent, seconds

_POINTS = 60  # of a sweep shown
_INVALID_POINTS = 5  # whose reasons are shown


def _spread(value: Interval | None, scale: float = 1, digits: int = 3) -> str | None:
    if value is None:
        return None
    mean = figure(value.mean * scale, digits)
    if value.high is None or value.high == value.mean:
        return mean
    return f"{mean} \u00b1{figure((value.high - value.mean) * scale, 2)}"


def of_comparison(comparison: Comparison) -> list[Block]:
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
    header: Header = [
        "",
        words("schedule"),
        "mean scrap",
        "scrap",
        "estimate",
        "yield",
        "gap",
        "tonnes",
        "cost",
    ]
    blocks = [
        *title(comparison.name),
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


def of_sweep(sweep: Sweep) -> list[Block]:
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
        *title(sweep.name),
        f"{planned}Seed {sweep.seed}.",
        listing("Means, with 95% intervals", header, rows),
    ]
    if len(sweep.points) > _POINTS:
        blocks.append(f"... and {len(sweep.points) - _POINTS:,} more; --out and --json have all.")
    for point in [point for point in sweep.points if not point.valid][:_INVALID_POINTS]:
        where = ", ".join(f"{key}={value}" for key, value in point.parameters.items())
        blocks.append(f"{where or 'The scenario'} is invalid: {point.reason}")
    return blocks
