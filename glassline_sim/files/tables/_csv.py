"""Rows from delimited text. Quotes follow RFC 4180, but a stray one takes no other row with it."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any

from ...model.values import _limits
from ...model.values._errors import InputError, Place, commas, quote, warn
from ._headers import Headers
from ._raw import RawTable, Row, find_heading, too_many_rows

_DELIMITERS = ",;\t|"
_MARKUP = re.compile(r"\s*(<\?xml|<!doctype|<html|<table|<meta|MIME-Version:|%PDF)", re.IGNORECASE)
_NUMBER_OR_BLANK = re.compile(r'[\s"]*([+-]?[.,]?\d|$)')


def csv_table(name: str, text: str, headers: Headers, most_rows: int = _limits.ROWS) -> RawTable:
    if _MARKUP.match(text):
        raise InputError(
            "this is HTML, XML or PDF, whatever its name says. Open it in a spreadsheet program "
            "and save it as .xlsx or .csv.",
            place=Place(name),
        )
    declared = re.match(r'"?sep=(.)"?\n', text)  # as Excel understands it
    head = text[:200_000]
    found = {
        delimiter: find_heading(_Records(name, delimiter).tentative(head), headers)
        for delimiter in (declared[1] if declared and declared[1] != '"' else _DELIMITERS)
    }
    delimiter = max(found, key=lambda mark: (found[mark].merit, len(found[mark].titles)))
    titles = found[delimiter].titles
    known = [position for position, title in enumerate(titles) if headers.recognise(title)]
    records = _Records(name, delimiter, len(titles), headers.numbers_in(titles), known)
    if text.count("\n") > most_rows:  # counting is far quicker than reading
        rows = found[delimiter].over(records.tentative(text), name, delimiter).rows
        filled = (line for line, cells in rows if any(cells))
        if line := next(islice(filled, most_rows, None), None):
            raise too_many_rows(most_rows, Place(name, line))
    return found[delimiter].over(records.rows(text), name, delimiter)


class _Records:
    """A row is known by its `width` in cells, and by the positions of its `numbers`.

    At the `known` positions, cells are of use, so a stray quote is an error there.
    """

    def __init__(
        self,
        name: str,
        delimiter: str,
        width: int = 0,
        numbers: Sequence[int] = (),
        known: Sequence[int] = (),
    ) -> None:
        self._name = name
        self._delimiter = delimiter
        self._width = width
        self._numbers = numbers
        self._known = known
        self._strays: list[int] = []
        mark = re.escape(delimiter)
        self._quoted = re.compile(rf' *+"((?:[^"]++|"")*+)" *(?={mark}|\n?\Z)')
        self._bare = re.compile(rf"[^{mark}\n]*")

    def rows(self, text: str) -> Iterator[Row]:
        lines = _lines(text)
        if '"' not in text:
            try:
                yield from enumerate(reader := self._reader(lines), 1)
            except csv.Error as error:
                raise InputError(
                    f"not a table: {error}. Check the file.",
                    place=Place(self._name, reader.line_num),
                ) from None
            return
        yield from self._quoted_rows(list(lines))
        if self._strays:
            first, *others = self._strays
            also = f", as on line {commas(map(str, others), 5)}" if others else ""
            warn(
                Place(self._name, first),
                f"read a stray quote as a plain character{also}. It would have swallowed the rows "
                "after it.",
            )

    def tentative(self, text: str) -> Iterator[Row]:
        """The rows, without a word of complaint: the delimiter may be the wrong one."""
        return self._quoted_rows(list(_lines(text)))

    def _reader(self, lines: Iterable[str]) -> Any:
        return csv.reader(lines, delimiter=self._delimiter, skipinitialspace=self._delimiter != " ")

    def _quoted_rows(self, lines: list[str]) -> Iterator[Row]:
        done = 0
        while done < len(lines):
            first = done
            reader = self._reader(map(lines.__getitem__, range(first, len(lines))))
            with suppress(csv.Error):  # a cell without end
                for cells in reader:
                    end = first + reader.line_num
                    doubtful = end > done + 1 or end == len(lines)
                    if doubtful and self._is_stray(lines[done:end], len(cells)):
                        break
                    yield done + 1, cells
                    done = end
            if done < len(lines):
                yield done + 1, self._with_stray(done + 1, lines[done])
                done += 1

    def _with_stray(self, number: int, line: str) -> list[str]:
        cells = self._split(line)[0]
        if any(map(str.isdigit, line)):  # else it may be the inch mark in a row of units
            self._strays.append(number)
            for cell in (cells[position] for position in self._known if position < len(cells)):
                if cell.lstrip().startswith('"'):
                    raise InputError(
                        f"the quote in {quote(cell)} is never closed. Close it, or remove it.",
                        place=Place(self._name, number),
                    )
        return cells

    def _split(self, text: str) -> tuple[list[str], bool]:
        """The cells of a record, with any quote that is not closed left as it stands; and
        whether that was all of it, with no such quote."""
        cells, at, proper = [], 0, True
        while True:
            if match := self._quoted.match(text, at):
                cells.append(match[1].replace('""', '"'))
            elif match := self._bare.match(text, at):
                cells.append(match[0])
                proper &= not match[0].lstrip(" ").startswith('"')
            at = match.end() + 1 if match else len(text)
            if text[at - 1 : at] != self._delimiter:
                return cells, proper and at >= len(text)

    def _is_stray(self, lines: list[str], size: int) -> bool:
        """Whether what reads as one record of `size` cells was not meant as one."""
        if len(lines) == 1:  # the last: only a quote that is never closed is of concern
            return lines[0].count('"') % 2 == 1 and not self._split(lines[0])[1]
        if not self._split("".join(lines))[1]:
            return True
        rows = [self._split(line)[0] for line in lines]
        whole = [row for row in rows if len(row) >= min(size, self._width) and self._is_row(row)]
        return len(whole) > 1 or any(map(self._is_row, rows[1:-1]))

    def _is_row(self, cells: list[str]) -> bool:
        if not self._numbers:
            return len(cells) == self._width > 1
        numbers = [cells[position] for position in self._numbers if position < len(cells)]
        filled = sum(bool(cell.strip()) for cell in numbers)
        return filled >= min(2, len(self._numbers)) and all(map(_NUMBER_OR_BLANK.match, numbers))


def _lines(text: str) -> Iterable[str]:
    """StringIO would take four bytes a character."""
    return io.TextIOWrapper(io.BytesIO(text.encode(errors="replace")), "utf-8")
