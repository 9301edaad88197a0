"""The summary of a run."""

from __future__ import annotations

from rich.text import Text

from ...model.results._result import Result
from . import _summary, _tables
from ._blocks import Block, title
from ._words import formula_applies


def of_result(result: Result) -> list[Block]:
    formula = [_summary.covey_formula(result)]
    leading, trailing = (formula, []) if formula_applies(result) else ([], formula)
    footnotes = [*_summary.advice(result), *trailing]
    return [
        *title(result.name),
        *_summary.context(result),
        "",
        *(Text(line, "bold") for line in [*_summary.headline(result), *_summary.lateness(result)]),
        *leading,
        _summary.start_and_end(result),
        _tables.late_jobs(result, 10),
        _tables.lost_glass(result),
        _tables.trim_jobs(result, 5),
        _tables.costliest_coveys(result, 5),
        _tables.changes(result, 3),
        *(["", *footnotes] if footnotes else []),
    ]
