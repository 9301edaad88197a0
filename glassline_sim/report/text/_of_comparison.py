"""The summary of a comparison."""

from __future__ import annotations

from ...model.results._result import Result
from ...stats._interval import Interval, leaves_out_zero
from ...study._compare import Comparison, Entry
from ...study._figures import LATENESS, SCRAP
from . import _summary
from ._blocks import Block, title
from ._intervals import cost_title, spread, with_cautions
from ._listing import Header, listing, words
from ._words import counted, figure, formula_applies, percent, seconds


def of_comparison(comparison: Comparison) -> list[Block]:
    valid = [(e, e.result) for e in comparison.schedules if e.valid and e.result]
    first = valid[0][1] if valid else None
    header: Header = [
        *("", words("schedule"), "mean lateness", "mean scrap", "late jobs", "lateness", "scrap"),
        *("covey formula", "yield", "gap", "tonnes"),
        cost_title("cost", first.money.currency if first and first.money else None),
    ]
    rows = ([str(rank), *_cells(*pair)] for rank, pair in enumerate(valid, 1))
    order = "Least lateness first, then least scrap" if first and first.late else "Best first"
    blocks = [
        *title(comparison.name),
        f"No schedule can take less than {seconds(comparison.lower_bound)} of ribbon.",
        *_summary.chance_note(comparison.left_out),
        listing(f"{order} (scrap in seconds)", header, rows),
        "",
    ]
    if comparison.replications and first:
        if first.left_out:
            blocks.append(
                f"Means are over {counted(comparison.replications, 'paired run')} with "
                f"{' and '.join(first.left_out)}, seed {comparison.seed}; the other columns are "
                "without."
            )
            if len(valid) > 2:
                blocks.append("The intervals below allow for picking the best of several.")
        for entry, _ in valid[1:]:
            blocks += _on_lateness(entry, valid[0][0].name)
            blocks.append(_on_scrap(entry, valid[0][0].name))
    invalid = (entry for entry in comparison.schedules if not entry.valid)
    blocks += [f"{entry.name} {failure(entry)}: {entry.reason}" for entry in invalid]
    return with_cautions(blocks, comparison.warnings)


def failure(entry: Entry) -> str:
    if entry.unreadable:
        return "cannot be read"
    return "is invalid" if entry.violations else "does not apply"


def _cells(entry: Entry, result: Result) -> list[str | None]:
    late, tonnes = result.late, result.glass and result.glass.scrap.tonnes
    return [
        entry.name,
        spread(entry.figures.get(LATENESS), digits=4),
        spread(entry.figures.get(SCRAP), entry.needed, digits=4),
        *((f"{late.jobs:,}", figure(late.time, 4)) if late else (None, None)),
        seconds(result.scrap.total)[:-2],
        seconds(result.estimate.scrap)[:-2] if formula_applies(result) else None,
        percent(result.yield_),
        f"{entry.gap:.3%}",
        figure(tonnes) if tonnes else None,
        figure(result.money.scrap) if result.money else None,
    ]


def _on_lateness(entry: Entry, best: str) -> list[str]:
    if not entry.later or not entry.later.mean:
        return []
    claim = f"{entry.name} is {figure(entry.later.mean)} s later in all than {best}"
    return [_judged(claim, entry.later, leaves_out_zero(entry.later))]


def _on_scrap(entry: Entry, best: str) -> str:
    more = entry.difference
    if more is None or more.low == more.high == 0:
        return f"{entry.name} loses the same as {best} in every run: there is no difference."
    amount = f"{figure(abs(more.mean))} s {'less' if more.mean < 0 else 'more'}"
    if more.mean < 0 and more.low is not None and more.high is not None:
        more = Interval(-more.mean, -more.high, -more.low)
    return _judged(f"{entry.name} loses {amount} than {best}", more, entry.real)


def _judged(claim: str, value: Interval, real: bool | None) -> str:
    if real is None or value.low is None or value.high is None:
        return f"{claim} in these runs, which are too few to tell."
    said = "the difference is real" if real else "the difference may be chance"
    return f"{claim} (95% interval {figure(value.low)} to {figure(value.high)} s): {said}."
