"""The work list as an .xlsx workbook: a sheet for the whole line, then one for each machine."""

from __future__ import annotations

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, time, timedelta
from typing import Any

from xlsxwriter import Workbook  # type: ignore[import-untyped]

from ...model.results._result import Result
from ...model.scenario._scenario import instance_of
from ...model.values._clock import Clock
from ...model.values._time import SECOND
from ..text._words import span
from ._items import Delay, Fact, Instant, WorkItem, WorkList, basis, filled_columns

_ALL = "All machines"
_CREATED = datetime(2000, 1, 1)  # in place of today, for equal bytes
_DAY = 86400 * SECOND
_SHEET_NAME = 31  # UTF-16 units at most, of which an emoji takes two
_WIDEST = 50  # characters in a column, beyond which its text wraps
_FORMATS: dict[str, dict[str, Any]] = {
    "header": {"bold": True, "bottom": 1},
    "text": {"num_format": "@", "text_wrap": True},
    "number": {},
    "moment": {"num_format": "ddd yyyy-mm-dd hh:mm:ss"},
    "date": {"num_format": "ddd yyyy-mm-dd"},
    "duration": {"num_format": "[h]:mm:ss"},
}

_Cell = tuple[str, Any]
"""A format's name, and the value as a spreadsheet holds it."""


def workbook(result: Result, work: WorkList) -> bytes:
    content = io.BytesIO()
    book = Workbook(content, {"in_memory": True})
    book.set_properties({"title": "Work list", "comments": basis(result), "created": _CREATED})
    formats = {name: book.add_format(keys | {"valign": "top"}) for name, keys in _FORMATS.items()}
    clock = instance_of(result.scenario).clock
    items = [item for queue in work.values() for item in queue]
    own = filled_columns(items)
    theirs = list(dict.fromkeys(title for item in items for title in item.notes))

    def row(machine: str, item: WorkItem) -> list[_Cell]:
        values = machine, *map(item.facts.get, own), *map(item.notes.get, theirs)
        return [_cell(value, clock) for value in values]

    header = [("header", title) for title in ("machine", *own, *theirs)]
    queues = [[row(machine, item) for item in queue] for machine, queue in work.items()]
    sheets = [[row for queue in queues for row in queue], *queues]
    for name, rows in zip(_sheet_names([_ALL, *work]), sheets, strict=True):
        sheet = book.add_worksheet(name)
        _fill(sheet, [header, *rows], formats)
        sheet.set_header("&L&B&A&RPage &P of &N")
        sheet.set_footer(f"&L{basis(result)}")
    book.close()
    return content.getvalue()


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


def _fill(sheet: Any, rows: Sequence[Sequence[_Cell]], formats: dict[str, Any]) -> None:
    """The first row is the header. Text is written as text, so it never turns into a formula,
    a number or a link."""
    widths = [0] * len(rows[0])
    for r, row in enumerate(rows):
        for c, (form, value) in enumerate(row):
            if value is None:
                continue
            if isinstance(value, str):
                sheet.write_string(r, c, value, formats[form])
            else:
                sheet.write(r, c, value, formats[form])
            shown = value if form in ("header", "text", "number") else _FORMATS[form]["num_format"]
            widths[c] = max(widths[c], len(str(shown)))
    for c, width in enumerate(widths):
        sheet.set_column(c, c, min(_WIDEST, 1.1 * width + 3))
    sheet.autofilter(0, 0, len(rows) - 1, len(widths) - 1)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    sheet.freeze_panes(1, 0)
    sheet.repeat_rows(0)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.hide_gridlines(0)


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
