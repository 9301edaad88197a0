"""Due dates as tables hold them."""

from __future__ import annotations

import re
from datetime import UTC, datetime
from typing import Any

from ...model.values._errors import InputError, quote, warn
from ...model.values._quantities import TIME
from ..tables._cells import is_filled, with_unit
from ..tables._headers import split_unit
from ..tables._table import Table

_NO_DATE = re.compile(r"[-0./: ]{6,}")  # as in 00.00.0000
_COMPACT = re.compile(r"(20\d\d)([01]\d)([0-3]\d)")
_MIDNIGHT = re.compile(r"(?<=\d)[ T]0?0:00(:00(\.0+)?)?$")
_NUMBER = re.compile(r"\d{1,20}([.,]\d+)?")
_EXCEL_DAYS = range(40_000, 60_000)  # the years 2009 to 2064
_UNIX_MILLISECONDS = range(10**12, 4 * 10**12)  # as pandas writes a date in JSON


def read_due(table: Table, has_clock: bool) -> None:
    """A bare number counts seconds from time 0, but beside a clock it may be meant otherwise."""
    title = table.columns["due"].title
    unit = split_unit(title)[1]
    if unit and TIME.factor(unit):
        table.convert("due", lambda cell: with_unit(cell, unit))
        return
    table.convert("due", _date if has_clock else _or_nothing)
    cells = table.cells["due"]
    if all(_MIDNIGHT.search(str(cell)) for cell in cells if cell):  # as databases write a day
        cells[:] = [cell and _MIDNIGHT.sub("", cell) for cell in cells]
    bare = [row for row, cell in enumerate(cells) if _NUMBER.fullmatch(str(cell))]
    if bare and has_clock:
        warn(
            table.origin((bare[0], "due")),
            f"{quote(cells[bare[0]])} is read as seconds from the start. Write dates, "
            f"or give the header a unit, as in {quote(f'{title} (h)')}.",
        )


def _or_nothing(cell: Any) -> Any:
    return cell if is_filled(cell) and not _NO_DATE.fullmatch(str(cell)) else None


def _date(cell: Any) -> Any:
    if match := _COMPACT.fullmatch(str(cell)):
        return "-".join(match.groups())
    if _NUMBER.fullmatch(str(cell)):
        whole = int(re.split("[.,]", str(cell))[0])
        if whole in _UNIX_MILLISECONDS:
            return str(datetime.fromtimestamp(whole / 1000, UTC).replace(tzinfo=None))
        if whole in _EXCEL_DAYS:
            raise InputError(
                f"{quote(cell)} is ambiguous: seconds, or a date as Excel counts days? Format the "
                "cell as a date, or write the unit."
            )
    return _or_nothing(cell)
