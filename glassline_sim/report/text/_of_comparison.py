"""The summary of a comparison."""

from __future__ import annotations

from collections.abc import Sequence

from ...model.results._result import Result
from ...stats._interval import Interval, leaves_out_zero
from ...study._compare import Comparison, Entry
from ...study._figures import LATENESS, SCRAP
from ...study._loss import loss_of, worth_of
from . import _summary
from ._blocks import Block, Either, details, first_rows, title
from ._intervals import cost_title, lead, spread, with_cautions
from ._listing import Header, Listing, listing, words
from ._words import costing, counted, figure, formula_applies, length_of, percent, span, weighed

Ranked = Sequence[tuple[Entry, Result]]  # the valid entries, the best first

_ONLY = "{} is the only schedule that can run."
_ROWS_IN_BRIEF = 10
_SENTENCES_IN_BRIEF = 4


def of_comparison(comparison: Comparison) -> list[Block]:
    ranked = [(e, e.result) for e in comparison.schedules if e.valid and e.result]
    blocks = title(comparison.name)
    if ranked:
        blocks += _of_the_valid(comparison, ranked)
    invalid = [entry for entry in comparison.schedules if not entry.valid]
    blocks.append(_first_few([f"{e.name} {_failure(e)}: {e.reason}" for e in invalid], "failures"))
    return with_cautions(blocks, comparison.warnings)


def _of_the_valid(comparison: Comparison, ranked: Ranked) -> list[Block]:
    best, result = ranked[0]
    order = "Least lateness first, then least glass" if result.late else "Least glass first"
    bound = f"No schedule can take less than {length_of(result, comparison.lower_bound)} of ribbon."
    if not (comparison.replications and result.left_out):
        return [
            lead(_best_without_chance(ranked)),
            first_rows(_results(order, ranked), _ROWS_IN_BRIEF),
            "",
            bound,
            *_summary.chance_note(comparison.left_out),
        ]
    runs = counted(comparison.replications, "paired run")
    on_clock = result.start is not None
    verdicts = [line for entry, _ in ranked[1:] for line in _against(entry, best.name, on_clock)]
    blocks: list[Block] = [
        lead(f"{best.name} is the best in these runs." if verdicts else _ONLY.format(best.name)),
        _first_few(verdicts, "verdicts"),
        first_rows(_means(f"{order}: means, with 95% intervals", ranked), _ROWS_IN_BRIEF),
        details(_results("On the line without chance", ranked)),
        "",
        f"Means are over {runs} with {' and '.join(result.left_out)}, seed {comparison.seed}.",
        details(bound),
    ]
    if len(ranked) > 2:
        blocks.append("The intervals of the differences allow for picking the best of several.")
    return blocks


def _best_without_chance(ranked: Ranked) -> str:
    best, result = ranked[0]
    if len(ranked) == 1:
        return _ONLY.format(best.name)
    second, other = ranked[1]
    less_late = other.late.time - result.late.time if other.late and result.late else 0
    saving = other.ribbon_time - result.ribbon_time
    if less_late:
        return f"{best.name} is the best: {second.name} is {span(less_late)} later in all."
    if not saving:
        return f"{best.name} and {second.name} are the best: they draw the same glass."
    glass = worth_of(other, saving)
    amount = "" if glass.square_metres is None else f" ({weighed(glass)}{costing(other, glass)})"
    return f"{best.name} is the best: {second.name} takes {span(saving)} more ribbon{amount}."


def _results(heading: str, ranked: Ranked) -> Listing:
    """Where the layouts differ, the scrap alone does not say which draws less glass."""
    first = ranked[0][1]
    layouts_differ = len({result.good_time for _, result in ranked}) > 1
    header: Header = [
        *("", words("schedule"), "late jobs", "lateness s", "ribbon s", "scrap s", "covey formula"),
        *("yield in time", "by weight", "gap", "all lost t", _cost_title(first)),
    ]

    def cells(entry: Entry, result: Result) -> list[str | None]:
        late, loss = result.late, loss_of(result)
        by_weight = result.glass.yield_ if result.glass else None
        return [
            entry.name,
            *((f"{late.jobs:,}", figure(late.time, 4)) if late else (None, None)),
            _in_seconds(result, result.ribbon_time) if layouts_differ else None,
            _in_seconds(result, result.scrap.total),
            _in_seconds(result, result.estimate.scrap) if formula_applies(result) else None,
            percent(result.yield_),
            None if by_weight is None else percent(by_weight),
            f"{entry.gap:.3%}",
            None if loss.tonnes is None else figure(loss.tonnes),
            None if loss.money is None else figure(loss.money),
        ]

    return listing(heading, header, ([str(n), *cells(*pair)] for n, pair in enumerate(ranked, 1)))


def _in_seconds(result: Result, value: float) -> str:
    """Whole seconds on a line with a clock, and otherwise to the millisecond."""
    return figure(value) if result.start else length_of(result, value).removesuffix(" s")


def _means(heading: str, ranked: Ranked) -> Listing:
    header: Header = [
        *("", words("schedule"), "lateness s", "scrap s", "yield in time %", "by weight %"),
        *("all lost t", _cost_title(ranked[0][1])),
    ]

    def cells(entry: Entry) -> list[str | None]:
        figures, needed = entry.figures, entry.needed
        return [
            entry.name,
            spread(figures.get(LATENESS), digits=4),
            spread(figures.get(SCRAP), needed, digits=4),
            *(spread(figures.get(name), needed, 100, 4) for name in ("yield", "glass.yield")),
            *(spread(figures.get(name), needed) for name in ("tonnes.total", "money.total")),
        ]

    return listing(heading, header, ([str(n), *cells(e)] for n, (e, _) in enumerate(ranked, 1)))


def _cost_title(result: Result) -> str:
    return cost_title("cost", result.money.currency if result.money else None)


def _first_few(sentences: list[str], noun: str) -> Block:
    brief = sentences[:_SENTENCES_IN_BRIEF]
    if len(sentences) > len(brief):
        brief.append(f"... and {len(sentences) - len(brief):,} more {noun}.")
    return Either(tuple(brief), tuple(sentences))


def _failure(entry: Entry) -> str:
    if entry.unreadable:
        return "cannot be read"
    return "is invalid" if entry.violations else "does not apply"


def _against(entry: Entry, best: str, on_clock: bool) -> list[str]:
    if not entry.later or not entry.later.mean:
        return [_on_glass(entry, best, on_clock)]
    claim = f"{entry.name} is {_time(entry.later.mean, on_clock)} later in all than {best}"
    return [
        _judged(claim, entry.later, leaves_out_zero(entry.later), on_clock),
        _on_glass(entry, best, on_clock),
    ]


def _on_glass(entry: Entry, best: str, on_clock: bool) -> str:
    more = entry.difference
    if more is None or more.low == more.high == 0:
        return f"{entry.name} loses the same as {best} in every run: there is no difference."
    amount = f"{_time(abs(more.mean), on_clock)} {'less' if more.mean < 0 else 'more'}"
    if more.mean < 0 and more.low is not None and more.high is not None:
        more = Interval(-more.mean, -more.high, -more.low)
    return _judged(f"{entry.name} loses {amount} than {best}", more, entry.real, on_clock)


def _judged(claim: str, value: Interval, real: bool | None, on_clock: bool) -> str:
    if real is None or value.low is None or value.high is None:
        return f"{claim} in these runs, which are too few to tell."
    said = "the difference is real" if real else "the difference may be chance"
    low = span(value.low) if on_clock else figure(value.low)
    return f"{claim} (95% interval {low} to {_time(value.high, on_clock)}): {said}."


def _time(value: float, on_clock: bool) -> str:
    return span(value) if on_clock else f"{figure(value)} s"
