"""Due dates as tables hold them."""

from __future__ import annotations

import re
from datetime import UTC, datetime, timedelta
from typing import Any

from ...model.values._errors import quote, warn
from ...model.values._quantities import TIME
from ..tables._cells import days_in, is_filled, is_time_of_day, with_unit
from ..tables._headers import Column, split_unit
from ..tables._table import Table
from ..tables._words import fold, words

_NO_DATE = re.compile(r"[-0./: ]{6,}")  # as in 00.00.0000
_REAL_YEARS = range(1971, 2099)  # databases write 1753, 1900, 1970, 2099 or 9999 for no date
_COMPACT = re.compile(r"(20\d\d|9999)([01]\d)([0-3]\d)")
_MIDNIGHT = re.compile(
    r"(?<=\d)[ T](?:0?0:00(?::00(?:\.0+)?)?|12:00(?::00)? AM)(?P<zone> ?(?:Z|UTC|[+-][\d:]+))?$"
)
_NUMBER = re.compile(r"\d{1,20}([.,]\d+)?")
_EXCEL_DAYS = range(40_000, 60_000)  # the years 2009 to 2064
_EXCEL_DAY_ZERO = datetime(1899, 12, 30)
_UNIX_MILLISECONDS = range(10**12, 4 * 10**12)  # as pandas writes a date in JSON
_PLAIN_TIME = words("time hour at zeit heure")


def find_due_time(table: Table) -> None:
    """A column of times of day goes with the due date if its header says so, or if it is a plain
    `Time` right after it."""
    columns, samples = table.columns, table.arrangement.samples
    table.passed_over["due"] = [c for c in table.passed_over["due"] if c.word != "duetime"]
    if "due_time" in table.headers.columns:
        if "due_time" in columns:
            table.require("due")
        return
    if "due" not in columns:
        columns.pop("due_time", None)
    elif "due_time" in columns:
        if not any(map(is_time_of_day, samples[columns["due_time"].position])):
            table.set_aside("due_time", "holds no times of day, such as 14:30", warning=True)
    elif (after := columns["due"].position + 1) < len(samples) and table.is_free(after):
        title = table.raw.titles[after].strip()
        if fold(title) in _PLAIN_TIME and any(map(is_time_of_day, samples[after])):
            columns["due_time"] = Column(after, title, None, weak=True)


def read_due(table: Table, has_clock: bool) -> None:
    """A bare number counts seconds from time 0, but beside a clock it may be meant otherwise."""
    title = table.columns["due"].title
    unit = split_unit(title)[1]
    if unit and TIME.factor(unit):
        table.convert("due", lambda cell: with_unit(cell, unit))
    elif not has_clock:
        table.convert("due", _or_nothing)
    else:
        _read_numbers(table)
        table.convert("due", _or_nothing)
        _drop_placeholders(table)
    if "due_time" in table.cells:
        _add_times_of_day(table)
    _read_midnights_as_days(table)


def _or_nothing(cell: Any) -> Any:
    return cell if is_filled(cell) and not _NO_DATE.fullmatch(str(cell)) else None


def _read_numbers(table: Table) -> None:
    """Spell out the dates that are written as numbers, and warn of the numbers that are left."""
    cells, title = table.cells["due"], table.columns["due"].title
    numbers = {}
    for row, text in enumerate(map(str, cells)):
        if compact := _COMPACT.fullmatch(text):
            cells[row] = "-".join(compact.groups())
        elif _NUMBER.fullmatch(text) and not _NO_DATE.fullmatch(text):
            number = float(text.replace(",", "."))
            if int(number) in _UNIX_MILLISECONDS:
                cells[row] = str(datetime.fromtimestamp(number / 1000, UTC).replace(tzinfo=None))
            else:
                numbers[row] = number
    if not numbers:
        return
    days = [row for row, number in numbers.items() if int(number) in _EXCEL_DAYS]
    first = next(iter(days or numbers))
    place, example = table.origin((first, "due")), quote(cells[first])
    if not days:
        remedy = f"Write dates, or give the header a unit, as in {quote(f'{title} (h)')}."
        warn(place, f"{example} is read as seconds from the start. {remedy}")
    elif any(number and int(number) not in _EXCEL_DAYS for number in numbers.values()):
        problem = f"{example} is ambiguous: seconds, or a date as Excel counts days?"
        table.refuse(first, "due", f"{problem} Format the cell as a date, or write the unit.")
    else:
        for row, number in numbers.items():  # a 0 becomes a placeholder
            cells[row] = str(_EXCEL_DAY_ZERO + timedelta(seconds=round(number * 86400)))
        warn(
            place,
            f"{example} is read as Excel counts days: {cells[first][:10]}. Format the cells as "
            f"dates; or if they are seconds, call the column {quote(f'{title} (s)')}.",
        )


def _drop_placeholders(table: Table) -> None:
    cells = table.cells["due"]
    rows = [
        row
        for row, cell in enumerate(cells)
        if any(day.year not in _REAL_YEARS for day in days_in(cell))
    ]
    if rows:
        table.remark("due", f"{cells[rows[0]]} as no date")
    for row in rows:
        cells[row] = None


def _add_times_of_day(table: Table) -> None:
    cells = table.cells["due"]
    for row, time in enumerate(table.cells.pop("due_time")):
        if not (cells[row] and is_filled(time)):
            continue
        joined = f"{_MIDNIGHT.sub('', str(cells[row]))} {time}"
        if not is_time_of_day(time):
            table.refuse(row, "due_time", f"{quote(time)} is no time of day. Write one as 14:30.")
        elif days_in(joined):
            cells[row] = joined
        else:
            problem = f"{quote(cells[row])} is no date alone, but has the time {time} beside it."
            remedy = f"Leave one out: {table.headers.how_to_map('due_time', 'null')}."
            table.refuse(row, "due", f"{problem} {remedy}")


def _read_midnights_as_days(table: Table) -> None:
    """Databases write a day as its first instant, but an order is due at the day's end."""
    cells = table.cells["due"]
    midnights = {row: _MIDNIGHT.search(str(cell)) for row, cell in enumerate(cells) if cell}
    if not all(midnights.values()):
        return
    if zoned := [row for row, midnight in midnights.items() if midnight and midnight["zone"]]:
        warn(
            table.origin((zoned[0], "due")),
            f"every due date is at midnight in its own zone, as {quote(cells[zoned[0]])} is, so "
            "each is read as that whole day. To confirm that, write the dates alone.",
        )
    for row in midnights:
        cells[row] = _MIDNIGHT.sub("", cells[row])
