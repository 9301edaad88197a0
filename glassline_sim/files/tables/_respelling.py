"""Gives a table's numbers their units, and one plain spelling."""

from __future__ import annotations

from ...model.values._errors import InputError, problem_of, quote
from ._entries import Entries
from ._figures import Spelling, evident_mark, pieces, with_unit
from ._units import unit_column_for
from ._words import is_unit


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
