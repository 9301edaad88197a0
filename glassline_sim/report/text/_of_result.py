"""The summary of a run: the loss, where it arises, and then what was run."""

from __future__ import annotations

from rich.text import Text

from ...model.results._result import Result
from . import _summary, _tables
from ._blocks import Block, Either, details, title
from ._bottleneck import where_the_loss_arises
from ._words import coveys_matter, formula_applies

_LATE_JOBS = 20
_CAMPAIGNS = 50
_CAMPAIGNS_IN_BRIEF = 6
_WORST = 5  # rows of a table that ranks
_WORST_IN_BRIEF = 3


def of_result(result: Result) -> list[Block]:
    return [
        *heading_of(result),
        *(Text(line, "bold") for line in [*_summary.headline(result), *_summary.lateness(result)]),
        *_summary.part_of_chance(result),
        *causes_of(result),
        *tables_of(result),
        *notes_on(result),
    ]


def heading_of(result: Result) -> list[Block]:
    """The scenario's name, and a warning if orders were left out."""
    warnings = (Text(line, "bold red") for line in _summary.orders_left_out(result))
    return [*title(result.name), *warnings]


def causes_of(result: Result, expected: float | None = None) -> list[Block]:
    """The bottleneck, and how the covey formula fares on a line for which it is meant.

    Here and below, `expected` is a plan's mean ribbon time with chance.
    """
    formula = [_summary.covey_formula(result)] if formula_applies(result) else []
    return [*formula, *where_the_loss_arises(result, expected)]


def tables_of(result: Result, expected: float | None = None) -> list[Block]:
    """The loss by cause, the costliest coveys if the reader knows them, and the rest as details."""
    in_brief = [
        _tables.campaigns(result, _CAMPAIGNS_IN_BRIEF),
        _tables.lost_glass(result, expected, brief=True),
    ]
    if coveys_matter(result):
        in_brief.append(_tables.costliest_coveys(result, _WORST_IN_BRIEF))
    in_full = [
        _tables.late_jobs(result, _LATE_JOBS),
        _tables.campaigns(result, _CAMPAIGNS),
        _tables.lost_glass(result, expected),
        _tables.most_trim(result, _WORST),
        _tables.machines(result),
        _tables.costliest_coveys(result, _WORST),
        _tables.changes(result, _WORST),
    ]
    return [Either(tuple(in_brief), tuple(in_full))]


def notes_on(result: Result) -> list[Block]:
    """What was run, and where to look for savings."""
    formula = [] if formula_applies(result) else [_summary.covey_formula(result)]
    return [
        "",
        f"{_summary.what_was_cut(result)} {_summary.start_and_end(result)}",
        *_summary.origins(result),
        *_summary.narrow_plates(result),
        *_summary.causes_are_not_savings(result),
        *(formula if coveys_matter(result) else [details(*formula)]),
        details(*_summary.fine_print(result)),
    ]
