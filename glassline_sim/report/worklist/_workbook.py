"""The work list as an .xlsx workbook: a sheet for the whole line, one for each machine, one for
the cutter, and one for the campaigns if the thickness changes."""

from __future__ import annotations

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, time, timedelta
from typing import Any

from xlsxwriter import Workbook  # type: ignore[import-untyped]

from ...model.results._facts import facts_of
from ...model.results._result import Result
from ...model.values._clock import Clock
from ...model.values._time import SECOND
from ..text._summary import orders_left_out
from ..text._words import span
from ._drawing import HEIGHT, WIDTH, Drawing, png_of
from ._items import Delay, Fact, Instant, WorkItem, WorkList, basis, filled_columns

_MOVES_WITH_ITS_CELL = 1  # XlsxWriter's code for how a picture is anchored
_MARGIN = 3  # pixels around a drawing
_CREATED = datetime(2000, 1, 1)  # in place of today, for equal bytes
_DAY = 86400 * SECOND
_SHEET_NAME = 31  # UTF-16 units at most, of which an emoji takes two
_WIDEST = 50  # characters in a column, beyond which its text wraps
_FORMATS: dict[str, dict[str, Any]] = {
    "header": {"bold": True, "bottom": 1},
    "warning": {"bold": True, "font_color": "#b00000"},
    "text": {"num_format": "@", "text_wrap": True},
    "number": {},
    "moment": {"num_format": "ddd yyyy-mm-dd hh:mm:ss"},
    "date": {"num_format": "ddd yyyy-mm-dd"},
    "duration": {"num_format": "[h]:mm:ss"},
}

_Row = Sequence[Fact]
_Cell = tuple[str, Any]
"""A format's name, and the value as a spreadsheet holds it."""


def workbook(result: Result, work: WorkList) -> bytes:
    content = io.BytesIO()
    book = Workbook(content, {"in_memory": True})
    book.set_properties({"title": "Work list", "comments": basis(result), "created": _CREATED})
    formats = {name: book.add_format(keys | {"valign": "top"}) for name, keys in _FORMATS.items()}
    clock, warnings = facts_of(result.scenario).clock, orders_left_out(result)
    sheets = _sheets(work)
    for name, (_, rows) in zip(_sheet_names(title for title, _ in sheets), sheets, strict=True):
        sheet = book.add_worksheet(name)
        for row, warning in enumerate(warnings):
            sheet.write_string(row, 0, warning, formats["warning"])
        header = [("header", title) for title in rows[0]]
        body = [[_cell(value, clock) for value in values] for values in rows[1:]]
        _fill(sheet, len(warnings), [header, *body], formats)
        sheet.set_header("&L&B&A&RPage &P of &N")
        sheet.set_footer(f"&L{basis(result)}")
    book.close()
    return content.getvalue()


def _sheets(work: WorkList) -> list[tuple[str, list[_Row]]]:
    """Each sheet's title and rows, of which the first is its header."""
    jobs = [item for queue in work.machines.values() for item in queue]
    own = filled_columns(jobs)
    theirs = list(dict.fromkeys(title for item in jobs for title in item.notes))
    header: _Row = ["machine", *own, *theirs]
    queues: dict[str, list[_Row]] = {
        machine: [
            [machine, *map(item.facts.get, own), *map(item.notes.get, theirs)] for item in queue
        ]
        for machine, queue in work.machines.items()
    }
    sheets = [("All machines", [header, *(row for queue in queues.values() for row in queue)])]
    sheets += [(machine, [header, *queue]) for machine, queue in queues.items()]
    sheets.append(("Cutter", _rows(work.cutter)))
    if work.campaigns:
        sheets.append(("Campaigns", _rows(work.campaigns)))
    return sheets


def _rows(items: Sequence[WorkItem]) -> list[_Row]:
    titles = filled_columns(items)
    return [titles, *([item.facts[title] for title in titles] for item in items)]


def _cell(value: Fact, clock: Clock) -> _Cell:
    if isinstance(value, Instant) and clock.start:
        then = clock.at(value.ns)
        if value.is_deadline and then.time() == time():
            return "date", then - timedelta(days=1)  # as on the order: by the end of that day
        return "moment", then
    if isinstance(value, Instant | Delay):
        if value.ns < 0:  # a spreadsheet shows a negative duration as ####
            return "text", f"{span(-value.ns / SECOND)} before the start"
        return "duration", value.ns / _DAY
    return "text" if isinstance(value, str) else "number", value


def _fill(sheet: Any, top: int, rows: Sequence[Sequence[_Cell]], formats: dict[str, Any]) -> None:
    """Write a header and its rows from row `top` on. Text is written as text, so it never turns
    into a formula, a number or a link."""
    for r, row in enumerate(rows, top):
        for c, (form, value) in enumerate(row):
            if isinstance(value, Drawing):
                _draw(sheet, r, c, value)
            elif isinstance(value, str):
                sheet.write_string(r, c, value, formats[form])
            elif value is not None:
                sheet.write(r, c, value, formats[form])
    for c, column in enumerate(zip(*rows, strict=True)):
        if any(isinstance(value, Drawing) for _, value in column):
            sheet.set_column_pixels(c, c, WIDTH + 2 * _MARGIN)
        else:
            sheet.set_column(c, c, min(_WIDEST, 1.1 * max(map(_characters, column)) + 3))
    sheet.autofilter(top, 0, top + len(rows) - 1, len(rows[0]) - 1)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    sheet.freeze_panes(top + 1, 0)
    sheet.repeat_rows(top)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.hide_gridlines(0)


def _draw(sheet: Any, row: int, column: int, drawing: Drawing) -> None:
    """The picture lies within its cell, so that it is sorted and filtered with its row."""
    sheet.set_row_pixels(row, HEIGHT + 2 * _MARGIN)
    placing = {"x_offset": _MARGIN, "y_offset": _MARGIN, "object_position": _MOVES_WITH_ITS_CELL}
    picture = {"image_data": io.BytesIO(png_of(drawing)), "description": "The strip from above"}
    sheet.insert_image(row, column, "strip.png", placing | picture)


def _characters(cell: _Cell) -> int:
    """How wide a cell's longest line is."""
    form, value = cell
    if value is None:
        return 0
    shown = value if form in ("header", "text", "number") else _FORMATS[form]["num_format"]
    return max(map(len, str(shown).split("\n")))


def _sheet_names(names: Iterable[str]) -> Iterator[str]:
    """Excel wants them short, free of some characters, and different whatever their case."""
    taken = {"history"}  # which Excel keeps for itself
    for name in names:
        stem = re.sub(r"[\[\]:*?/\\'\x00-\x1f]", "_", name)
        choice, number = _cut(stem, _SHEET_NAME), 1
        while choice.lower() in taken:
            number += 1
            choice = _cut(stem, _SHEET_NAME - len(f" ({number})")) + f" ({number})"
        taken.add(choice.lower())
        yield choice


def _cut(text: str, most: int) -> str:
    """Keep so many UTF-16 units, and drop a character that this would halve."""
    return text.encode("utf-16-le", "replace")[: 2 * most].decode("utf-16-le", "ignore")
