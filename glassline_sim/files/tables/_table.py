"""The recognised columns of a raw table, with their numbers respelled in one plain way."""

from __future__ import annotations

import re
from array import array
from collections.abc import Sequence
from typing import Any

from ...model import _limits
from ...model._errors import InputError, KeyPath, Place, joined, located, quote
from ...model._numbers import decimal_mark, plain_digits, reads_two_ways
from ._cells import unprotect
from ._headers import Headers, how_to_map
from ._raw import RawTable

_NUMBER_AND_UNIT = re.compile(r"([+-]?[\d.,]+)(\s*[^\d.,]*)")
_NOT_UNITS = {"gap", "scrap"}  # kinds of row, as in our own trace


class Table:
    """Only the wanted cells are kept, column by column, so that millions of rows fit."""

    def __init__(self, raw: RawTable, headers: Headers) -> None:
        self._raw = raw
        self._vocabulary = headers.vocabulary
        self._rows = array("q")
        with located(self.origin):
            self.columns, self.strange = headers.match(raw.titles)
        self.cells: dict[str, list[Any]] = {}

    def origin(self, path: KeyPath) -> Place:
        """A path is a row's index and a column's key. An empty one means the header."""
        row = self._rows[int(path[0])] if path else None
        place = self._raw.place(row)
        if len(path) < 2:
            return place
        column = self.columns.get(str(path[1]))
        key = ": ".join(filter(None, (place.key, column.title if column else str(path[1]))))
        return place._replace(key=key)

    def require(self, *alternatives: str) -> None:
        if not any(key in self.columns for key in alternatives):
            titles = joined(quote(title) for title in self._raw.titles if title) or "no header"
            raise InputError(
                f"found no column for {' or '.join(alternatives)} among: {titles}. Rename one, or "
                f"say which it is: {how_to_map(alternatives[0], 'HEADER')}.",
                place=self.origin(()),
            )

    def read(self, keys: Sequence[str], decimal: str | None, strange: bool = False) -> None:
        """Fill `cells` for those of `keys` that are there, and by title for strange columns."""
        wanted = {key: self.columns[key].position for key in keys if key in self.columns}
        wanted |= {f"?{column.title}": column.position for column in self.strange if strange}
        self.cells = {key: [] for key in wanted}
        self._collect([(position, self.cells[key]) for key, position in wanted.items()])
        numeric = [key for key in wanted if key in self._vocabulary.dimensions]
        if self._raw.delimiter is None:
            return
        for key in wanted.keys() - numeric:
            plain = {cell: unprotect(cell) for cell in set(self.cells[key]) if type(cell) is str}
            self.cells[key] = [plain.get(cell, cell) for cell in self.cells[key]]
        mark = decimal or self._evident_mark(numeric)
        for key in numeric:
            self._respell(key, mark)

    def _collect(self, targets: list[tuple[int, list[Any]]]) -> None:
        width = len(self._raw.titles)
        kind = self.columns["kind"].position if "kind" in self.columns else None
        for number, cells in self._raw.rows:
            if len(cells) != width and not (cells := self._fit(number, cells)):
                continue
            if kind is not None and str(cells[kind]).strip().lower() in _NOT_UNITS:
                continue
            if not _filled(cells[0]) and not any(map(_filled, cells)):
                continue
            self._rows.append(number)
            for position, column in targets:
                cell = cells[position]
                column.append(cell.strip() if type(cell) is str else cell)
            if len(self._rows) > _limits.ROWS:
                raise InputError(
                    f"the table is past the limit of {_limits.ROWS:,} rows. Split it.",
                    place=self._raw.place(number),
                )

    def _fit(self, number: int, cells: Sequence[Any]) -> list[Any]:
        """A row of another width than the header's, padded; nothing if it is a comment."""
        width = len(self._raw.titles)
        if not cells or str(cells[0]).startswith("# "):
            return []
        if self._raw.delimiter != "\t" and any(map(_filled, cells[width:])):
            raise InputError(
                f"this row has {len(cells)} cells, but the header has {width}. If a value holds "
                f"{quote(self._raw.delimiter)}, put it in quotes.",
                place=self._raw.place(number),
            )
        return [*cells, *[""] * (width - len(cells))]

    def _evident_mark(self, keys: list[str]) -> str | None:
        """The decimal mark, if the numbers that give it away all agree."""
        marks = set()
        for key in keys:
            for cell in self.cells[key]:
                if type(cell) is str and ("," in cell or ("." in cell and "." not in marks)):
                    match = _NUMBER_AND_UNIT.fullmatch(cell)
                    marks.add(decimal_mark(match[1]) if match else None)
        marks.discard(None)
        return marks.pop() if len(marks) == 1 else None

    def _respell(self, key: str, mark: str | None) -> None:
        """Where nothing tells the mark, a point is decimal, except in a file with semicolons:
        those come from countries where 1.200 is often 1200. But a plate's seconds or metres are
        never in the thousands, so there the one mark is decimal, whichever it is."""
        cells, unit = self.cells[key], (self.columns[key].unit or "").lower()
        semicolons = self._raw.delimiter == ";"
        small = semicolons and (unit == "m" or (key == "cut_time" and unit in ("", "s")))
        points_are_plain = mark == "." or (mark is None and not semicolons)
        for row, cell in enumerate(cells):
            if type(cell) is not str or ("," not in cell and (points_are_plain or "." not in cell)):
                continue
            if match := _NUMBER_AND_UNIT.fullmatch(cell):
                digits, own_unit = match.groups()
                own_mark = digits[-4] if small and reads_two_ways(digits) else None
                try:
                    cells[row] = plain_digits(digits, mark or own_mark) + own_unit
                except InputError as error:
                    raise InputError(
                        f"{error} Or give the table's decimal mark (decimal: or --decimal).",
                        place=self.origin((row, key)),
                    ) from None


def _filled(cell: Any) -> bool:
    return bool(cell.strip()) if type(cell) is str else cell is not None
