"""The choices among an order table's columns that only their cells can settle."""

from __future__ import annotations

import re
from collections import Counter
from typing import Any

from ...model.values._errors import InputError, commas, quote, warn
from ..tables._cells import says_nothing
from ..tables._figures import leading_number
from ..tables._headers import Column, split_unit
from ..tables._table import Table
from ..tables._words import fold, measure_of
from ._sizes import is_size
from ._words import (
    CURRENCY,
    LINE_NUMBERS,
    NO_QUANTITY,
    ORDER_NUMBERS,
    PRICE,
    QUANTITY,
    STILL_OPEN,
)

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


_CENTS = re.compile(r".*[.,]\d\d")


def quantity_rivals(table: Table) -> list[str]:
    """The other columns that could be the quantity. A likely one gets a warning too."""
    chosen, headers = table.columns.get("units"), table.headers
    if "units" in headers.columns and chosen is None:
        return []
    if chosen is None:
        _question_missing_quantity(table)
        return []
    if kind := measure_of(chosen.title):
        raise InputError(
            f"{quote(chosen.title)} is a quantity in {kind}, which is no count. Give the number "
            "of pieces.",
            place=table.origin(()),
        )
    used = {column.position for column in table.columns.values()}
    known = {c.position for c in table.passed_over["units"] if not headers.misfit("units", c.unit)}
    rivals = [
        title.strip()
        for position, title in enumerate(table.raw.titles)
        if position not in used
        and _holds_numbers(table, position)
        and (position in known or _sounds_like_quantity(title))
    ]
    if "units" not in headers.columns:
        likely = [title for title in rivals if chosen.weak or STILL_OPEN.search(fold(title))]
        if chosen.word == "amount" and _may_be_money(table, chosen):
            _warn_of(table, chosen, "it looks like money", "HEADER")
        elif likely:
            _warn_of(table, chosen, f"it could be {commas(map(quote, likely))}", likely[0])
    return rivals


def _may_be_money(table: Table, amount: Column) -> bool:
    """With a currency and no price to which that could belong, it surely is."""
    titles = list(map(fold, table.raw.titles))
    priced = any(map(PRICE.search, titles))
    if not priced and any(map(CURRENCY.search, titles)):
        raise InputError(
            f"{quote(amount.title)} has a currency beside it, and a quantity in money is no count. "
            f"Say which column counts pieces: {table.headers.how_to_map('units', 'HEADER')}.",
            place=table.origin(()),
        )
    cells = table.arrangement.samples[amount.position]
    return priced or (bool(cells) and all(_CENTS.fullmatch(str(cell)) for cell in cells))


def _warn_of(table: Table, chosen: Column, doubt: str, other: str) -> None:
    warn(
        table.origin(()),
        f"took {quote(chosen.title)} as the quantity, but {doubt}. Say which it is: "
        f"{table.headers.how_to_map('units', other)}.",
    )


def _sounds_like_quantity(title: str) -> bool:
    stem, unit = split_unit(title)
    sounds = QUANTITY.search(fold(title)) or STILL_OPEN.fullmatch(fold(stem).removesuffix("ing"))
    return bool(sounds) and not NO_QUANTITY.search(fold(stem)) and not measure_of(unit or "")


def _holds_numbers(table: Table, position: int) -> bool:
    cells = table.arrangement.samples[position]
    return any(leading_number(cell) is not None for cell in cells)


def _question_missing_quantity(table: Table) -> None:
    """A column of numbers may be the quantity under a header that we do not know.

    Someone who mapped the columns has looked at them, and gets a warning in place of the error.
    """
    headers, place = table.headers, table.origin(())
    confirm = headers.how_to_map("units", "null")
    problem = "there is no quantity column, so each row would be one unit"
    numeric = [column for column in table.strange if _holds_numbers(table, column.position)]
    for column in (*table.passed_over["units"], *numeric):
        kind = measure_of(column.unit or split_unit(column.title)[1] or column.title)
        if kind and not headers.columns:
            raise InputError(
                f"{problem}: {quote(column.title)} is in {kind}, which is no count. Add the "
                f"number of pieces, or confirm one a row: {confirm}.",
                place=place,
            )
    remedy = f"To confirm that, write {confirm}."
    if numeric:
        remedy = (
            f"If it is among {commas(quote(column.title) for column in numeric)}, say so: "
            f"{headers.how_to_map('units', numeric[0].title)}. Otherwise write {confirm}."
        )
        if not headers.columns:
            raise InputError(f"{problem}. {remedy}", place=place)
    warn(place, f"{problem.replace('would be', 'is')}. {remedy}")


def ways_to_name(table: Table) -> list[list[Column]]:
    """The columns that may give the ids, the likeliest first: one, or order and line number."""
    found = [table.columns["id"], *table.passed_over["id"]]
    if "id" in table.headers.columns:
        return [found]
    orders = [column for column in found if column.word in ORDER_NUMBERS] or found[:1]
    lines = [column for column in found if column.word in LINE_NUMBERS]
    pairs = [[order, line] for order in orders for line in lines if order != line]
    return [found[:1], *([order] for order in orders), *pairs]


def id_columns(table: Table) -> list[Column]:
    """The first way in which no id repeats. If there is none, a sure header stays, so that the
    repeats are named; in place of a weak one, the rows are numbered."""
    if "id" not in table.columns:
        return []
    ways, weak = ways_to_name(table), table.columns["id"].weak
    for parts in ways:
        names = table.joined_cells(parts)
        if len(set(names)) == len(names) and (not weak or all(names)):
            return parts
    return [] if weak else max(ways, key=len)


def refuse_repeats(table: Table) -> None:
    names = list(map(str, table.cells["id"]))
    repeated = {name for name, times in Counter(names).items() if times > 1 and name}
    first: dict[str, int] = {}
    for row, name in enumerate(names) if repeated else ():
        if name in repeated and first.setdefault(name, row) != row:
            table.refuse(
                row,
                "id",
                f"duplicate id {quote(name)}: {table.tally.lines([table.numbers[first[name]]])} "
                f"has it too. Rename one, or join two columns: "
                f"{table.headers.how_to_map('id', table.columns['id'].title, 'HEADER')}.",
            )
