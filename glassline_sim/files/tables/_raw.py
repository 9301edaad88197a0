"""Rows of cells under a header, whatever kind of file they come from."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Sequence
from itertools import dropwhile, islice
from typing import Any, NamedTuple

from ...model.values._errors import InputError, Place
from ._headers import Headers

Row = tuple[int, Sequence[Any]]
"""A number by which the row can be found again, and its cells. Typed cells are not text."""

_HEADER_WITHIN = 50  # rows from the top


class RawTable(NamedTuple):
    titles: list[str]
    rows: Iterable[Row]
    place: Callable[[int | None], Place]  # of a row, or of the header
    delimiter: str | None = None  # None where numbers need no guessing
    above: Sequence[Sequence[Any]] = ()  # the rows over the header
    hidden: Container[int] = ()


class Heading(NamedTuple):
    """The row that looks most like a header."""

    merit: tuple[int, int]  # the keys that every such table may have; then any others
    line: int
    titles: list[str]
    above: list[Sequence[Any]]

    def over(self, rows: Iterable[Row], name: str, delimiter: str, sheet: str = "") -> RawTable:
        """The table of those `rows` that lie below it."""
        return RawTable(
            self.titles,
            dropwhile(lambda row: row[0] <= self.line, rows),
            lambda row: Place(name, row or self.line, sheet),
            delimiter,
            self.above,
        )


def find_heading(rows: Iterable[Row], headers: Headers) -> Heading:
    best = Heading((0, 0), 1, [], [])
    above: list[Sequence[Any]] = []
    for line, cells in islice(rows, _HEADER_WITHIN):
        score = headers.score(cells)
        rest = len(headers.keys_in(cells)) if score else sum(cell != "" for cell in cells)
        if (score, rest) > best.merit:
            best = Heading((score, rest), line, list(map(str, cells)), above[:])
        above.append(cells)
    return best


def too_many_rows(most: int, place: Place) -> InputError:
    return InputError(f"the table is past the limit of {most:,} rows. Split it.", place=place)
