"""What a notebook shows of a result, a verdict, a plan or a study: its summary, kept short."""

from __future__ import annotations

from ...model.results._verdict import Verdict
from ..text._blocks import Block, chosen, summary
from ..text._listing import listing, words
from ..text._words import counted
from ._templates import fill

_ROWS = 10  # of a table
_BLOCKS = 20  # sentences and tables


def notebook_html(subject: object) -> str:
    """The HTML for `_repr_html_`."""
    if isinstance(subject, Verdict) and subject.violations:
        blocks = _of_violations(subject)
    else:
        blocks = summary(subject)
    shown = [block for block in chosen(blocks, detailed=True) if block]
    return fill("_notebook.html", blocks=shown[:_BLOCKS], most=_ROWS, cut=len(shown) > _BLOCKS)


def _of_violations(verdict: Verdict) -> list[Block]:
    title = f"Invalid schedule: {counted(len(verdict.violations), 'violation')}"
    rows = ([violation.rule, violation.message] for violation in verdict.violations)
    return [listing(title, [words("rule"), words("what is wrong")], rows)]
