"""The choices among an order table's columns that only their cells can settle."""

from __future__ import annotations

import re
from typing import Any

from ...model.values._errors import InputError, quote, warn
from ._cells import says_nothing
from ._figures import leading_number
from ._order_words import (
    STILL_OPEN,
)
from ._sizes import is_size
from ._table import Table

_WHOLE = re.compile(r"\d[\d.,' ]*(\s*[^\W\d]+\.?)?")
_DATE = re.compile(r"\d+[-./]\d+[-./]\d+.*")
_YES_OR_NO = dict.fromkeys(("yes", "y", "true", "1", "x", "ja", "j", "oui", "wahr", "vrai"), True)
_YES_OR_NO |= dict.fromkeys(("no", "n", "false", "0", "nein", "non", "falsch", "faux"), False)


def yes_no(cell: Any) -> Any:
    return _YES_OR_NO.get(str(cell).casefold(), cell)


def drop_doubtful(table: Table, unwanted: set[str], has_speed: bool) -> None:
    """Keep only the columns that hold what their headers seem to say. Mapped ones all stay."""
    columns, mapped = table.columns, table.headers.columns

    def cells(key: str) -> list[Any]:
        return [c for c in table.arrangement.samples[columns[key].position] if not says_nothing(c)]

    def drop(*keys: str) -> None:
        for key in keys:
            if key not in mapped:
                columns.pop(key, None)

    drop(*unwanted)
    if "size" in columns and ("length" in columns or not any(map(is_size, cells("size")))):
        drop("size")
    if "open_on" in columns and any(_DATE.fullmatch(str(cell)) for cell in cells("open_on")):
        drop("open_on")
    if "turn" in columns and not all(type(yes_no(cell)) is bool for cell in cells("turn")):
        drop("turn")
    if "max_defect" in columns and None in map(leading_number, cells("max_defect")):
        drop("max_defect")
    if "done" in columns and "done" not in mapped and not _counts_what_is_made(table):
        drop("done")
    _choose_time_or_size(table, has_speed)
    if "length" not in columns and "width" in columns and columns["width"].weak:
        drop("width")  # beside a time, w is more likely a weight
    size, letter = columns.get("length") or columns.get("size"), columns.get("thickness")
    if letter and (len(letter.word) == 1 if size is None else letter.word == "d" and not size.weak):
        drop("thickness")  # a letter means that only beside sizes: L, B, D


def _counts_what_is_made(table: Table) -> bool:
    """A `Done` may as well say yes or no; and an open quantity has it taken off already."""
    column, quantity = table.columns["done"], table.columns.get("units")
    cells = [
        str(c).strip() for c in table.arrangement.samples[column.position] if not says_nothing(c)
    ]
    if not all(_WHOLE.fullmatch(cell) and not _DATE.match(cell) for cell in cells):
        return False
    if quantity and column.word == "done" and "1" in cells and set(cells) <= {"0", "1"}:
        warn(
            table.origin(()),
            f"{quote(column.title)} holds only 0 and 1, which may mean no and yes, so it is not "
            f"used. If it counts what is made, say so: "
            f"{table.headers.how_to_map('done', column.title)}; else map done to null.",
        )
        return False
    return not (quantity and STILL_OPEN.search(quantity.word))


def _choose_time_or_size(table: Table, has_speed: bool) -> None:
    """Each row gives one of the two. Where rows give both, the surer header wins."""
    columns = table.columns
    key = "length" if "length" in columns else "size"
    if key not in columns or "cut_time" not in columns:
        return
    time, size = columns["cut_time"], columns[key]
    rows = (cells for _, cells in table.head if len(cells) > max(time.position, size.position))
    pairs = ((cells[time.position], cells[size.position]) for cells in rows)
    if not any(None not in map(leading_number, pair) for pair in pairs):
        if table.arrangement.samples[time.position] and table.arrangement.samples[size.position]:
            return
        loser = "cut_time" if table.arrangement.samples[size.position] else key
    else:
        claims = [(k in table.headers.columns, not columns[k].weak) for k in (key, "cut_time")]
        if claims[0] == claims[1] and not time.weak:
            raise InputError(
                f"rows give both {quote(size.title)} and {quote(time.title)}, but a job has one of "
                f"the two. Leave one out: {table.headers.how_to_map('cut_time', 'null')}.",
                place=table.origin(()),
            )
        likely = has_speed and (key == "size" or "width" in columns)  # between two weak headers
        loser = key if (claims[0], likely) < (claims[1], True) else "cut_time"
    del columns[loser]
    is_thickness = loser == "cut_time" and time.word == "t" and not time.unit  # as in L, W, T
    if is_thickness and "thickness" not in table.headers.columns:
        columns.setdefault("thickness", time)
