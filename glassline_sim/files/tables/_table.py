"""The recognised columns of a raw table. Each row is an entry, is left out, or is an error."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from operator import itemgetter
from typing import Any

from ...model.values._errors import InputError, commas, located, quote, warn
from .._document import Document, parse_document
from .._source import Source
from ._cells import Formula, is_filled, unprotect
from ._entries import Entries
from ._figures import leading_number, respell_numbers
from ._headers import Headers
from ._options import TableFile
from ._raw import RawTable, Row, too_many_rows
from ._records import document_table
from ._rivals import question_columns
from ._rows import SUM_ROW, Label, Sieve, sums_among, unwanted, wanted_values

_BATCH = 100  # rows that are stored at once
_NOT_UNITS = {"gap", "scrap"}  # kinds of row, as in our own trace


class Table(Entries):
    """`read` does it all. A reader with steps of its own calls `collect`, `settle` and `close`."""

    def __init__(self, raw: RawTable, headers: Headers, options: TableFile | None = None) -> None:
        super().__init__(raw, headers)
        self.options = options or TableFile("-")
        self._doubtful: dict[int, Label] = {}  # the rows that may be sums, by number
        with located(self.origin):
            self.where = wanted_values(self.options.where or {}, raw.titles, self.columns)

    def require(self, *alternatives: str, likeliest: int = 0) -> None:
        if not any(key in self.columns for key in alternatives):
            titles = commas(quote(title) for title in self.raw.titles if title) or "no header"
            raise InputError(
                f"found no column for {' or '.join(alternatives)} among: {titles}. Rename one, or "
                f"say which it is: {self.headers.how_to_map(alternatives[likeliest], 'HEADER')}.",
                place=self.origin(()),
            )

    def read(self, keys: Sequence[str]) -> None:
        """Fill `cells` for those of `keys` that are there."""
        self.collect(keys)
        question_columns(self, keys[1:])
        self.settle()
        self.close()

    def collect(self, keys: Sequence[str], everything: bool = False) -> None:
        """Fill `cells` with what the rows hold, and `by_position` too for `everything`."""
        used = {key: self.columns[key].position for key in keys if key in self.columns}
        name = self.headers.vocabulary.name_key() or ""
        parts = self.passed_over[name] if isinstance(self.headers.columns.get(name), tuple) else []
        others = [c.position for c in parts] + [c.position for c in self.arrangement.unit_columns]
        positions = range(len(self.raw.titles)) if everything else [*used.values(), *others]
        self.by_position = {position: [] for position in (*positions, *self.where)}
        self._store(self._sifted(used.get(name), self._required_numbers(used)))
        if self.raw.delimiter is not None:
            for cells in self.by_position.values():
                _unprotect(cells)
        self.cells = {key: self.by_position[position] for key, position in used.items()}
        if parts:
            self.cells[name] = self.joined_cells([self.columns[name], *parts])

    def settle(self) -> None:
        """Respell the numbers, and leave out the sums and the rows that the user does not want."""
        for key in self.cells if self.raw.delimiter == "\t" else ():  # as a workbook has it
            self.convert(key, _calculated)
        respell_numbers(self, self.options.decimal)
        self.leave_out(dict.fromkeys(self._sums(), SUM_ROW))
        self.leave_out(unwanted(self.where, self.raw.titles, self.by_position))
        self._treat_hidden_rows()

    def close(self) -> None:
        self.tally.close(len(self.numbers))
        self.by_position = {}

    def _required_numbers(self, used: Mapping[str, int]) -> list[int]:
        """The positions at which an ordinary row has a number."""
        vocabulary = self.headers.vocabulary
        return [used[key] for key in used if key in (*vocabulary.needs, *vocabulary.summed)]

    def _store(self, rows: Iterator[Row]) -> None:
        most = self.options.most_rows(self.headers)
        while batch := list(islice(rows, _BATCH)):
            numbers, records = zip(*batch, strict=True)
            self.numbers.extend(numbers)
            for position, column in self.by_position.items():
                cells = map(itemgetter(position), records)
                column += [cell.strip() if type(cell) is str else cell for cell in cells]
            if len(self.numbers) > most:
                raise too_many_rows(most, self.raw.place(self.numbers[most]))

    def _sifted(self, name: int | None, numbers: list[int]) -> Iterator[Row]:
        """The rows that may be entries. `name` and `numbers` are positions in them."""
        sieve = Sieve(name, numbers, self.arrangement.headings)
        width = len(self.raw.titles)
        kind = self.columns["kind"].position if "kind" in self.columns else None
        # Where names repeat, as in a million timed rows, a name is looked into only once.
        repeats = name is not None and not self.headers.vocabulary.summed
        ordinary: set[str] = set()
        for number, cells in self.raw.rows:
            if len(cells) != width and not (cells := self._fit(number, cells, sieve)):
                continue
            if kind is not None and str(cells[kind]).strip().lower() in _NOT_UNITS:
                continue
            if not ordinary or str(cells[name or 0]) not in ordinary:
                if number == self.arrangement.units_row or not any(map(is_filled, cells)):
                    continue
                if reason := sieve.reason(cells):
                    self.tally.leave_out(number, reason)
                    continue
                label = sieve.label(cells)
                if label or sieve.is_anonymous(cells):
                    self._doubtful[number] = label
                elif repeats:
                    ordinary.add(str(cells[name or 0]))
            yield number, cells

    def _fit(self, number: int, cells: Sequence[Any], sieve: Sieve) -> list[Any]:
        """A row of another width than the header's, padded; nothing if it is a comment."""
        width = len(self.raw.titles)
        padded = [*cells, *[""] * (width - len(cells))]
        if not cells or (str(cells[0]).startswith("# ") and sieve.numbers_in(padded) < 2):
            return []
        if self.raw.delimiter != "\t" and any(map(is_filled, cells[width:])):
            self.tally.refuse(
                number,
                "",
                f"this row has {len(cells)} cells, but the header has {width}. If a value holds "
                f"{quote(self.raw.delimiter)}, put it in quotes.",
            )
        return padded

    def _sums(self) -> list[int]:
        vocabulary, last = self.headers.vocabulary, len(self.numbers) - 1
        summed = [self.cells[key] for key in vocabulary.summed if key in self.cells]
        if not self._doubtful:
            return []
        doubtful = {bisect_left(self.numbers, n): label for n, label in self._doubtful.items()}
        if not summed:  # a job may be called Total, but its rows are whole, and seldom one
            names = next(iter(self.cells.values()))
            return [
                row
                for row, label in doubtful.items()
                if label is Label.SURELY
                and len(self.cells) > 1
                and (
                    any(is_filled(c[0]) and not is_filled(c[row]) for c in self.cells.values())
                    or (0 < row == last and names.count(names[row]) == 1)
                )
            ]
        figures = [tuple(map(leading_number, cells)) for cells in zip(*summed, strict=True)]
        found = dict(sorted(sums_among(doubtful, figures)))
        if kept := [self.numbers[row] for row, is_sum in found.items() if not is_sum]:
            warn(
                self.tally.place(kept[0]),
                f"kept {self.tally.lines(kept)} as an entry, though it reads like the sum of the "
                "rows above it. If it is one, delete it.",
            )
        return [row for row, is_sum in found.items() if is_sum]

    def _treat_hidden_rows(self) -> None:
        rows = enumerate(self.numbers) if self.raw.hidden else ()
        hidden = [row for row, number in rows if number in self.raw.hidden]
        if hidden and self.options.hidden_rows == "skip":
            self.leave_out(dict.fromkeys(hidden, "hidden"))
        elif hidden and self.options.hidden_rows is None:
            lines = self.tally.lines(self.numbers[row] for row in hidden)
            warn(
                self.origin(())._replace(line=None),
                f"hidden rows are read like the others: {len(hidden):,} ({lines}). To leave them "
                f"out, give skip for {self.headers.how_to_give('hidden_rows')}; to confirm, keep.",
            )


def _unprotect(cells: list[Any]) -> None:
    """Undo what keeps a spreadsheet from changing text."""
    try:
        text = "\n" + "\n".join(cells)
    except TypeError:  # a workbook's numbers
        text = "\n" + "\n".join(map(str, cells))
    if "\n'" in text or '\n="' in text:
        cells[:] = [unprotect(cell) if type(cell) is str else cell for cell in cells]


def _calculated(cell: Any) -> Any:
    if type(cell) is Formula:
        raise InputError(
            f"the formula {quote(cell)} has no saved value. Open the workbook in a spreadsheet "
            "program and save it."
        )
    return cell


_LOOKS_LIKE_DATA = re.compile(r"([ \t]*(#.*|---)?\n)*+\s*([\[{]|- (?!- )|jobs:)")


def open_table(source: Source | RawTable, options: TableFile, headers: Headers) -> Table | Document:
    """Data that is no table comes back as it is."""
    if isinstance(source, RawTable):
        return Table(source, headers, options)
    text = None if source.is_workbook() else source.text(options.encoding)
    if text is not None and not text.strip():
        raise source.error("the file is empty. Export the table again.")
    if text is None or not _LOOKS_LIKE_DATA.match(text[:2000]):
        return Table(options.raw(source, text, headers), headers, options)
    document = parse_document(source.name, text)
    raw = document_table(document, headers)
    return document if raw is None else Table(raw, headers, options)
