"""What the header and the first rows of a table tell about its columns."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from ._cells import Formula, is_filled
from ._headers import Column, Headers, Match
from ._raw import RawTable, Row
from ._units import UnitColumn, unit_above, unit_columns, units_row

_DIGIT = re.compile(r"\d")


class Arrangement(NamedTuple):
    match: Match
    unit_columns: list[UnitColumn]
    units_row: int | None  # its number
    headings: list[Sequence[Any]]  # the rows that a printout repeats on each page
    samples: list[list[Any]]  # by position: the filled cells of the first rows that have numbers


def arrangement_of(raw: RawTable, head: Sequence[Row], headers: Headers) -> Arrangement:
    titles = [title.strip() for title in raw.titles]
    number, units = units_row(raw.titles, head, headers) or (None, [])
    rows = [cells for _, cells in head if _has_number(cells)]
    samples = [
        [cells[position] for cells in rows if position < len(cells) and is_filled(cells[position])]
        for position in range(len(titles))
    ]
    holding_units = list(unit_columns(titles, samples, headers))
    units = [*units, *[""] * (len(titles) - len(units))]
    columns = [
        Column(position, title, units[position] or None)
        for position, title in enumerate(titles)
        if position not in [column.position for column in holding_units]
    ]
    wordy = {
        position
        for position, cells in enumerate(samples)
        if 2 * sum(_has_number([cell]) for cell in cells) < len(cells)
    }
    match = headers.match(columns, wordy)
    name = headers.vocabulary.all_keys()[0]
    unnamed = name not in {*match.columns, *headers.columns, *headers.vocabulary.dimensions}
    if unnamed and titles[:1] == [""] and _is_index(samples[0]):
        match.columns[name] = Column(0, "", None, weak=True)
    if unit := unit_above(raw):
        for key in {"length", "width", "size"} & match.columns.keys():
            match.columns[key] = match.columns[key]._replace(unit=match.columns[key].unit or unit)
    headings = [*raw.above, titles, *(cells for n, cells in head if n == number)]
    return Arrangement(match, holding_units, number, headings, samples)


def _has_number(cells: Sequence[Any]) -> bool:
    return any(type(cell) is Formula or _DIGIT.search(str(cell)) for cell in cells)


def _is_index(cells: Sequence[Any]) -> bool:
    """Whether a first column with no title has names, as pandas writes a labelled index."""
    return any(not str(cell).strip().isdigit() for cell in cells)
