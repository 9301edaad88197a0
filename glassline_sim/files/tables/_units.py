"""What the first rows tell about a table's columns, and the units that stand apart from numbers."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ...model.values._quantities import LENGTH, Dimension
from ._cells import Formula, is_filled
from ._headers import Column, Headers, Match
from ._raw import RawTable, Row
from ._words import OTHER_MEASURED, RULE, SIZES_IN, UNIT_HEADERS, fold, is_unit, measure_of

UNIT = "unit"  # the key by which a user maps a column of units


class UnitColumn(NamedTuple):
    position: int
    title: str
    units: frozenset[str]  # those in its first rows
    named: str | None  # the key that its title mentions, as in `Length unit`


def _bare(cell: Any) -> str:
    return "" if cell is None else str(cell).strip().strip("()[]").strip()


def units_row(titles: Sequence[str], head: Sequence[Row], headers: Headers) -> Row | None:
    """The row right under the header, with its brackets gone, if it has units for numbers."""
    filled = (row for row in head if any(map(is_filled, row[1])))
    number, cells = next(
        (r for r in filled if not RULE.fullmatch("".join(map(str, r[1])))), (0, ())
    )
    units = ["" if c == title else _bare(c) for c, title in zip(cells, titles, strict=False)]
    under = [units[p] for p in headers.numbers_in(titles) if p < len(units) and units[p].strip("-")]
    is_row = under and all(map(is_unit, under))
    return (number, [unit if is_unit(unit) else "" for unit in units]) if is_row else None


def unit_above(raw: RawTable) -> str | None:
    """The unit of sizes that a title such as `All dimensions in inches` gives."""
    said = (SIZES_IN.search(" ".join(map(str, cells))[:1000]) for cells in raw.above)
    return next((match[1] for match in said if match and LENGTH.factor(match[1])), None)


def unit_columns(
    titles: Sequence[str], samples: Sequence[Sequence[Any]], headers: Headers
) -> Iterator[UnitColumn]:
    for position, (title, cells) in enumerate(zip(titles, samples, strict=True)):
        match = UNIT_HEADERS.fullmatch(fold(title))
        if UNIT in headers.columns:
            fits = bool(title) and fold(title) == fold(str(headers.columns[UNIT] or ""))
        else:
            fits = bool(match) or (not title and position > 0)
        units = [unit for cell in cells if is_unit(unit := _bare(cell))] if fits else []
        if 2 * len(units) > len(cells):
            stem = match[1] if match else ""
            if not OTHER_MEASURED.search(stem or fold(titles[position - 1] * (position > 0))):
                named = headers.recognise(stem) or headers.recognise(stem.removesuffix("n"))
                yield UnitColumn(position, title, frozenset(units), named[0] if named else None)


def unit_column_for(
    key: str,
    columns: Mapping[str, Column],
    dimensions: Mapping[str, Dimension | None],
    candidates: Sequence[UnitColumn],
) -> UnitColumn | None:
    """The one that names the key or follows its column; else the nearest that suits it."""
    column, dimension = columns[key], dimensions[key]
    at = {c.position: other for other, c in columns.items() if other in dimensions}

    def owner(units: UnitColumn) -> str | None:
        return units.named if units.named in dimensions else at.get(units.position - 1)

    def suits(units: UnitColumn) -> bool:
        other = owner(units)
        if dimension is None:  # a length is the quantity's unit only where the title says so
            bulk = any(measure_of(unit) not in (None, "length") for unit in units.units)
            return units.named == key or (
                bulk and key in ("units", "made") and units.named in (None, "made")
            )
        if not any(map(dimension.factor, units.units)):
            return False
        if other == key:
            return True
        if key in ("thickness", "max_defect") or (other and dimensions[other] and column.unit):
            return False  # these are in millimetres even where sizes are not
        return units.named != "units"

    def distance(units: UnitColumn) -> tuple[bool, bool, int]:
        apart = units.position - column.position
        return owner(units) != key, apart < 0, abs(apart)

    return min(filter(suits, candidates), key=distance, default=None)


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
    counting = {position for position, cells in enumerate(samples) if _counts_rows(cells)}
    match = headers.match(columns, wordy, counting)
    name = headers.vocabulary.name_key()
    has_index = titles[:1] == [""] and _is_index(samples[0])
    if name and has_index and name not in {*match.columns, *headers.columns}:
        match.columns[name] = Column(0, "", None, weak=True)
    if unit := unit_above(raw):
        for key in {"length", "width", "size"} & match.columns.keys():
            match.columns[key] = match.columns[key]._replace(unit=match.columns[key].unit or unit)
    headings = [*raw.above, titles, *(cells for n, cells in head if n == number)]
    return Arrangement(match, holding_units, number, headings, samples)


def _has_number(cells: Sequence[Any]) -> bool:
    return any(type(cell) is Formula or _DIGIT.search(str(cell)) for cell in cells)


def _counts_rows(cells: Sequence[Any]) -> bool:
    texts = [str(cell).strip() for cell in cells]
    return any(texts == [str(first + n) for n in range(len(texts))] for first in (0, 1))


def _is_index(cells: Sequence[Any]) -> bool:
    """Whether a first column with no title has names, as pandas writes a labelled index."""
    return any(not str(cell).strip().isdigit() for cell in cells)
