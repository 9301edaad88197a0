"""The cells of a table's rows, column by column, and the way back to where each one stood."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import chain, compress, islice
from typing import Any

from ...model.values._errors import (
    InputError,
    KeyPath,
    Place,
    commas,
    located,
    problem_of,
    quote,
    warn,
)
from ._cells import Formula, is_filled, with_unit
from ._headers import Column, Headers
from ._raw import RawTable
from ._units import arrangement_of

_MOST_ERRORS = 10
_MOST_LINES = 4  # that a warning lists for one reason


class Tally:
    """Rows go by their numbers in the raw table."""

    def __init__(self, raw: RawTable) -> None:
        self._raw = raw
        self._left_out: dict[str, list[int]] = {}
        self._wrong: dict[int, tuple[str, str]] = {}

    def leave_out(self, number: int, reason: str) -> None:
        """What is wrong in such a row no longer matters."""
        self._left_out.setdefault(reason, []).append(number)
        self._wrong.pop(number, None)

    def refuse(self, number: int, title: str, problem: str) -> None:
        """A row's first problem is the one that is told."""
        self._wrong.setdefault(number, (title, problem))

    def place(self, number: int | None, title: str = "") -> Place:
        place = self._raw.place(number)
        return place._replace(key=": ".join(filter(None, (place.key, title))))

    def lines(self, numbers: Iterable[int]) -> str:
        """A few rows, as their reader would look for them."""
        numbers = sorted(numbers)[: _MOST_LINES + 1]
        if self._raw.delimiter is None:
            return "entry " + commas((str(number + 1) for number in numbers), _MOST_LINES)
        return f"line{'s' * (len(numbers) > 1)} {commas(map(str, numbers), _MOST_LINES)}"

    def raise_errors(self) -> None:
        """One error for all the wrong rows, if there are any."""
        if self._wrong:
            raise self._error()

    def close(self, kept: int) -> None:
        """Raise the errors, or else warn once of the rows that are left out."""
        self.raise_errors()
        if not self._left_out:
            return
        count = sum(map(len, self._left_out.values()))
        reasons = "; ".join(
            f"{len(numbers):,} {reason} ({self.lines(numbers)})"
            for reason, numbers in list(self._left_out.items())[:_MOST_ERRORS]
        )
        place = self.place(None)._replace(line=None)
        if not kept:
            raise InputError(f"every row is left out: {reasons}. Check the table.", place=place)
        warn(place, f"left out {count:,} of {count + kept:,} rows: {reasons}.")

    def _error(self) -> InputError:
        first, *others = sorted(self._wrong)
        lines = [self._wrong[first][1]]
        for number in others[: _MOST_ERRORS - 1]:
            title, problem = self._wrong[number]
            lines.append(self.place(number, title).prefix(problem))
        if len(others) >= _MOST_ERRORS:
            lines.append(f"... and {len(others) + 1 - _MOST_ERRORS:,} more rows.")
        return InputError("\n".join(lines), place=self.place(first, self._wrong[first][0]))


_SAMPLE = 200  # rows that tell what a column holds


class Entries:
    """Only the wanted columns are kept, so that millions of rows fit. `Table` fills them."""

    def __init__(self, raw: RawTable, headers: Headers) -> None:
        rows = iter(raw.rows)
        self.head = list(islice(rows, _SAMPLE))
        self.raw = raw._replace(rows=chain(self.head, rows))
        self.headers = headers
        self.tally = Tally(raw)
        self.numbers = array("q")  # of the rows that are kept
        self.cells: dict[str, list[Any]] = {}  # by key
        self.by_position: dict[int, list[Any]] = {}
        self.remarks: dict[str, list[str]] = {}  # by key, for the account of the columns
        self.why_unused: dict[int, str] = {}  # by position, for the same
        with located(self.origin):
            self.arrangement = arrangement_of(raw, self.head, headers)
        self.columns, self.passed_over, self.strange = self.arrangement.match

    def origin(self, path: KeyPath) -> Place:
        """A path is a row's index and a column's key. An empty one means the header."""
        number = self.numbers[int(path[0])] if path else None
        return self.tally.place(number, self._title(str(path[1])) if len(path) > 1 else "")

    def is_free(self, position: int) -> bool:
        """Whether a column is neither in use nor set aside."""
        taken = {column.position for column in self.columns.values()}
        taken |= {column.position for column in self.arrangement.unit_columns}
        return position not in taken and position not in self.why_unused

    def remark(self, key: str, text: str) -> None:
        self.remarks.setdefault(key, []).append(text)

    def set_aside(self, key: str, reason: str = "", warning: bool = False) -> None:
        """Do without the column that was found for a key, unless the user mapped it.

        The reason completes "it ...". The account of the columns gives it, and so may a warning.
        """
        if key in self.headers.columns or key not in self.columns:
            return
        column = self.columns.pop(key)
        if self.arrangement.samples[column.position]:
            self.why_unused[column.position] = reason
            if warning:
                warn(
                    self.origin(()),
                    f"{quote(column.title)} is not read as {key}, for it {reason}. Correct it, or "
                    f"confirm that: {self.headers.how_to_map(key, 'null')}.",
                )

    def convert(self, key: str, convert: Callable[[Any], Any]) -> None:
        """Convert a column's cells in place. An error counts against its row."""
        cells = self.cells[key]
        for row, cell in enumerate(cells):
            try:
                cells[row] = convert(cell)
            except InputError as error:
                self.refuse(row, key, problem_of(error))

    def refuse(self, row: int, key: str, problem: str) -> None:
        self.tally.refuse(self.numbers[row], self._title(key), problem)

    def leave_out(self, reasons: Mapping[int, str]) -> None:
        """Drop the rows at these indexes."""
        if not reasons:
            return
        for row, reason in reasons.items():
            self.tally.leave_out(self.numbers[row], reason)
        kept = [row not in reasons for row in range(len(self.numbers))]
        self.numbers = array("q", compress(self.numbers, kept))
        for cells in {
            id(c): c for c in (*self.cells.values(), *self.by_position.values())
        }.values():
            cells[:] = compress(cells, kept)

    def joined_cells(self, columns: Iterable[Column]) -> list[Any]:
        """Names such as 7001-10, from several columns."""
        rows = zip(*(self.by_position[column.position] for column in columns), strict=True)
        return [_joined_name(cells) for cells in rows]

    def in_units(self, key: str) -> list[Any]:
        """A column's cells, with the header's unit for those that have none."""
        if self.headers.vocabulary.dimensions.get(key) and (unit := self.columns[key].unit):
            return [with_unit(cell, unit) for cell in self.cells[key]]
        return self.cells[key]

    def _title(self, key: str) -> str:
        return self.columns[key].title if key in self.columns else key


def _joined_name(cells: Sequence[Any]) -> str:
    if len(cells) == 1 and type(cells[0]) is str:
        return cells[0]
    if formula := next((cell for cell in cells if type(cell) is Formula), None):
        return formula
    return "-".join(map(str, filter(is_filled, cells))) if is_filled(cells[0]) else ""
