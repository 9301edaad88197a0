"""The numbers in a table's cells, respelled in the one way that the model reads."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ...model.values._errors import InputError, problem_of, quote
from ...model.values._numbers import decimal_mark, plain_digits, reads_two_ways
from ...model.values._quantities import Dimension, plain_fractions
from ._cells import Typed
from ._words import COUNTS, fold, measure_of

_NUMBER_AND_UNIT = re.compile(r"([+-]?[\d.,]+)(\s*(?:[^\d.,]+\.?)?)")
_COUNT_AND_UNIT = re.compile(r"([^\d\s.,+-]*)\s*([+-]?\d(?:[\d.,'\s]*\d)?)\s*([^\d\s.,].*)?")


def evident_mark(columns: Iterable[Sequence[Any]]) -> str | None:
    """The decimal mark, if the numbers that give it away all agree."""
    marks = set()
    for cells in columns:
        for cell in cells:
            if type(cell) is str and ("," in cell or ("." in cell and "." not in marks)):
                match = _NUMBER_AND_UNIT.fullmatch(cell)
                marks.add(decimal_mark(match[1]) if match else None)
    marks.discard(None)
    return marks.pop() if len(marks) == 1 else None


class Spelling(NamedTuple):
    """How the numbers of one column are written."""

    mark: str | None  # the table's decimal mark, if it is known
    semicolons: bool  # such files come from countries where 1.200 is often 1200
    dimension: Dimension | None
    unit: str | None
    ceiling: float | None

    def points_are_plain(self) -> bool:
        return self.mark == "." or not (self.mark or self.semicolons or self.ceiling)

    def respell(self, cell: str) -> str:
        match = _NUMBER_AND_UNIT.fullmatch(cell)
        if match is None:
            return cell
        digits, unit = match.groups()
        mark = self.mark or (self._likely_mark(digits, unit) if reads_two_ways(digits) else None)
        try:
            return plain_digits(digits, mark) + unit
        except InputError as error:
            remedy = "Or give the table's decimal mark (decimal: or --decimal)."
            raise InputError(f"{problem_of(error)} {remedy}") from None

    def _likely_mark(self, digits: str, unit: str) -> str | None:
        """The point in 2.250 is decimal, unless the file or the column is one for thousands."""
        mark = digits[-4]
        factor = (self.dimension and self.dimension.factor(unit.strip() or self.unit or "")) or 1
        if self.ceiling and abs(int(digits.replace(mark, ""))) * factor >= self.ceiling:
            return mark if mark == "." or self.semicolons else None
        doubtful = mark == "," or self.semicolons or (self.ceiling and factor == 1)
        return None if doubtful else mark


def pieces(cell: Any) -> Any:
    """A count without its `pcs`. A quantity in money, area or racks is none."""
    if (
        not isinstance(cell, str)
        or cell.isdigit()
        or not (match := _COUNT_AND_UNIT.fullmatch(cell))
    ):
        return cell
    unit = match[1] or match[3] or ""
    if kind := measure_of(unit):
        raise InputError(
            f"{quote(cell)} is in {kind}, which is no count. Give the number of pieces."
        )
    if fold(unit) not in COUNTS:
        return cell
    return Typed(match[2]) if isinstance(cell, Typed) else match[2]


def with_unit(cell: Any, unit: str | None) -> Any:
    """A number with this unit, unless it has one of its own."""
    text = plain_fractions(str(cell))
    if not unit or not text[-1:].isdigit() or ":" in text:
        return cell
    return f"{text} {unit}" if type(cell) is str else Typed(f"{text} {unit}")


def leading_number(cell: Any) -> float | None:
    """What a respelled cell begins with. One that stayed ambiguous counts in thousands."""
    match = re.match(r"\d(?:[\d.]|[,' \u00a0\u202f]\d{3})*", str(cell).strip()[:40])
    try:
        return float(re.sub(r"[^\d.]", "", match[0])) if match else None
    except ValueError:
        return None
