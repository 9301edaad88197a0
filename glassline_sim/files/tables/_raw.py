"""Rows of cells under a header, from CSV text or from a workbook."""

from __future__ import annotations

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

from ...model import _limits
from ...model._errors import InputError, Place, joined, quote, suggest, warn
from .._source import Source
from ._headers import Headers

Row = tuple[int, Sequence[Any]]
"""A number by which the row can be found again, and its cells. Typed cells are not text."""

_HEADER_WITHIN = 50  # rows from the top
_DELIMITERS = ",;\t|"
_MOST_COLUMNS = 1000


class RawTable(NamedTuple):
    titles: list[str]
    rows: Iterable[Row]
    place: Callable[[int | None], Place]  # of a row, or of the header
    delimiter: str | None = None  # None where numbers need no guessing


def _find_header(rows: Iterable[Row], headers: Headers) -> tuple[tuple[int, int], Row]:
    """The row that looks most like a header, and how much."""
    best: tuple[tuple[int, int], Row] = (0, 0), (1, [])
    for row in islice(rows, _HEADER_WITHIN):
        score = headers.score(row[1])
        merit = score, 0 if score else sum(cell not in ("", None) for cell in row[1])
        if merit > best[0]:
            best = merit, row
    return best


def _raw(name: str, header: Row, rows: Iterable[Row], delimiter: str, key: str = "") -> RawTable:
    line, cells = header
    return RawTable(
        ["" if cell is None else str(cell) for cell in cells],
        (row for row in rows if row[0] > line),
        lambda row: Place(name, row or line, key),
        delimiter,
    )


def csv_table(name: str, text: str, headers: Headers) -> RawTable:
    declared = re.match(r'"?sep=(.)"?\n', text)  # as Excel understands it
    head = text[:200_000]
    found = {
        delimiter: _find_header(_csv_rows(name, head, delimiter, strict=False), headers)
        for delimiter in (declared[1] if declared and declared[1] != '"' else _DELIMITERS)
    }
    delimiter = max(found, key=lambda mark: (found[mark][0], len(found[mark][1][1])))
    return _raw(name, found[delimiter][1], _csv_rows(name, text, delimiter, True), delimiter)


def _csv_rows(name: str, text: str, delimiter: str, strict: bool) -> Iterator[Row]:
    lines = io.TextIOWrapper(io.BytesIO(text.encode(errors="replace")), "utf-8")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != " ")
    line = 1
    try:
        for cells in reader:
            if strict and cells and cells[-1].endswith("\n") and cells[-1].count(delimiter) > 1:
                raise csv.Error("a quote is never closed")
            yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise InputError(
                f"not a valid table: {error}. Check the quotes.", place=Place(name, line)
            ) from None


def workbook_table(source: Source, sheet: str | None, headers: Headers) -> RawTable:
    sheets = _sheets(source)
    if sheet is not None:
        name = next((name for name in sheets if name.strip().casefold() == sheet.casefold()), None)
        if name is None:
            raise source.error(f"there is no sheet {quote(sheet)}. {suggest(sheet, sheets)}")
        sheets = {name: sheets[name]}
    else:
        sheets = {n: s for n, s in sheets.items() if s.sheet_state == "visible"} or sheets
    found = {name: _find_header(_sheet_rows(source, s), headers) for name, s in sheets.items()}
    fitting = [name for name in found if found[name][0][0] >= 2]
    name = fitting[0] if fitting else max(found, key=lambda name: found[name][0])
    if len(fitting) > 1:
        warn(
            Place(source.name),
            f"read the first of the sheets {joined(map(quote, fitting))}. To choose, name one "
            "with sheet: or --sheet.",
        )
    return _raw(source.name, found[name][1], _sheet_rows(source, sheets[name]), "\t", name)


def _damaged(source: Source, error: object) -> InputError:
    return source.error(f"not a readable xlsx workbook ({error}). Save it again as .xlsx or .csv.")


def _sheets(source: Source) -> dict[str, Any]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(source.content)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > _limits.WORKBOOK_BYTES:
                raise ValueError(f"unzipped, past the limit of {_limits.WORKBOOK_BYTES >> 20} MiB")
        with warnings.catch_warnings(action="ignore"):  # of styles and the like
            book = openpyxl.load_workbook(
                io.BytesIO(source.content), read_only=True, data_only=True
            )
        sheets = {sheet.title: sheet for sheet in book.worksheets}
    except Exception as error:  # openpyxl lets the errors of zip, XML and its own parts through
        raise _damaged(source, error) from None
    if not sheets:
        raise _damaged(source, "it has no sheet")
    return sheets


def _sheet_rows(source: Source, sheet: Any) -> Iterator[Row]:
    try:
        sheet.reset_dimensions()  # some programs write wrong ones
        for line, cells in enumerate(islice(sheet.iter_rows(), 2**20), 1):
            yield line, [_cell(cell) for cell in cells[:_MOST_COLUMNS]]
    except Exception as error:
        raise _damaged(source, error) from None


def _cell(cell: Any) -> Any:
    value = cell.value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    value = float(f"{value:.15g}") if isinstance(value, float) else value  # as Excel shows it
    if value % 1 == 0:
        padded = re.fullmatch("00+", cell.number_format or "")  # an id such as 010
        return str(int(value)).zfill(len(padded[0])) if padded else int(value)
    return value
