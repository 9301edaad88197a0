"""The summary of a run."""

from __future__ import annotations

from rich.text import Text

from ...model._result import Result
from . import _summary
from ._blocks import Block, title
from ._words import span


def of_result(result: Result) -> list[Block]:
    return [
        *title(result.name),
        *_summary.context(result),
        "",
        Text(_summary.headline(result), "bold"),
        _summary.against_estimate(result),
        f"The last offload ends at {span(result.makespan)}.",
        _summary.scrap_by_cause(result),
        _summary.costliest_coveys(result, 5),
        _summary.changes(result, 3),
    ]
