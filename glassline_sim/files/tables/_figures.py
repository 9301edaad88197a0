"""The numbers in a table's cells: their units, and the one spelling that the model reads."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ...model.values._errors import InputError, problem_of, quote
from ...model.values._numbers import decimal_mark, number, plain_digits, reads_two_ways
from ...model.values._quantities import Dimension
from ._cells import Typed, with_unit
from ._entries import Entries
from ._units import unit_column_for
from ._words import COUNTS, fold, is_unit, measure_of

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


def without_noise(cell: Any, tolerance: float) -> Any:
    """A solver's 2.9999999 is 3. Anything else stays as it is."""
    try:
        amount = number(cell)
    except InputError:
        return cell
    return round(amount) if abs(float(amount - round(amount))) <= tolerance else cell


def leading_number(cell: Any) -> float | None:
    """What a respelled cell begins with. One that stayed ambiguous counts in thousands."""
    match = re.match(r"\d(?:[\d.]|[,' \u00a0\u202f]\d{3})*", str(cell).strip()[:40])
    try:
        return float(re.sub(r"[^\d.]", "", match[0])) if match else None
    except ValueError:
        return None


def respell_numbers(table: Entries, decimal: str | None) -> None:
    dimensions = table.headers.vocabulary.dimensions
    numeric = [key for key in table.cells if key in dimensions]
    for key in numeric:
        _take_units(table, key)
        if dimensions[key] is None:
            table.convert(key, pieces)
    if table.raw.delimiter is not None and not _is_plain(table, numeric, decimal):
        mark = decimal or evident_mark(table.cells[key] for key in numeric)
        for key in numeric:
            _respell(table, key, mark)


def _is_plain(table: Entries, numeric: list[str], decimal: str | None) -> bool:
    """Whether nothing can need respelling, which is quicker to see than to go through each cell."""
    ceilings = table.headers.vocabulary.ceilings
    if decimal == "," or table.raw.delimiter == ";" or any(map(ceilings.get, numeric)):
        return False
    try:
        return not any("," in "".join(table.cells[key]) for key in numeric)
    except TypeError:  # a workbook's numbers
        return False


def _take_units(table: Entries, key: str) -> None:
    """Give a column's numbers the units that stand in another column."""
    dimensions = table.headers.vocabulary.dimensions
    source = unit_column_for(key, table.columns, dimensions, table.arrangement.unit_columns)
    if source is None:
        return
    cells, own, dimension = table.cells[key], table.columns[key].unit, dimensions[key]
    for row, cell in enumerate(table.by_position[source.position]):
        unit = str(cell or "").strip("()[]")
        if dimension is None:
            cells[row] = with_unit(cells[row], unit if is_unit(unit) else None)
        elif own and dimension.factor(unit) not in (None, dimension.factor(own)):
            table.refuse(
                row,
                key,
                f"the header says {own}, but the column {quote(source.title)} says {unit}. If "
                f"the header is right, say so: {table.headers.how_to_map('unit', 'null')}.",
            )
        elif dimension.factor(unit) or not is_unit(unit):  # the model names an unknown one
            cells[row] = with_unit(cells[row], unit)


def _respell(table: Entries, key: str, mark: str | None) -> None:
    vocabulary = table.headers.vocabulary
    dimension, ceiling = vocabulary.dimensions[key], vocabulary.ceilings.get(key)
    semicolons = table.raw.delimiter == ";"
    spelling = Spelling(mark, semicolons, dimension, table.columns[key].unit, ceiling)
    cells, points_are_plain = table.cells[key], spelling.points_are_plain()
    for row, cell in enumerate(cells):
        if type(cell) is str and ("," in cell or (not points_are_plain and "." in cell)):
            try:
                cells[row] = spelling.respell(cell)
            except InputError as error:
                table.refuse(row, key, problem_of(error))
