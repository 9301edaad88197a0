"""The choices among an order table's columns that only their cells can settle."""

from __future__ import annotations

import re
from typing import Any

from ...model.values._errors import InputError, commas, quote, warn
from ..tables._cells import days_in, says_nothing, yes_no
from ..tables._figures import leading_number
from ..tables._headers import Column, split_unit
from ..tables._rivals import holds_numbers, rivals_of
from ..tables._table import Table
from ..tables._words import fold, measure_of, words
from ._sizes import is_size
from ._words import (
    CURRENCY,
    PRICE,
    STILL_OPEN,
)

_WHOLE = re.compile(r"\d[\d.,' ]*(\s*[^\W\d]+\.?)?")
_CENTS = re.compile(r".*[.,]\d\d")
_STATES = words("done made produced completed finished fertig")  # which yes or no may answer
_STATUS = re.compile("status|state$|statut|etat$|zustand")
_VOID = re.compile("cancel|storn|annul|void|deleted|geloscht|reversed|rejected|draft")
_OVER = re.compile(
    "^(closed|complete|finished|done|shipped|delivered|erledigt|abgeschlossen|clotur)"
)


def drop_doubtful(table: Table, has_speed: bool) -> None:
    """Keep only the columns that hold what their headers seem to say. Mapped ones all stay."""
    columns = table.columns
    if "length" in columns or not any(map(is_size, _first_cells(table, "size"))):
        table.set_aside("size")
    if any(map(days_in, _first_cells(table, "open_on"))):
        table.set_aside("open_on", "holds dates")
    if not all(type(yes_no(cell)) is bool for cell in _first_cells(table, "turn")):
        table.set_aside("turn", "holds more than yes and no", warning=True)
    if "done" in columns:
        _question_done(table)
    _choose_time_or_size(table, has_speed)
    if "length" not in columns and "width" in columns and columns["width"].weak:
        table.set_aside("width")  # beside a time, w is more likely a weight
    size, letter = columns.get("length") or columns.get("size"), columns.get("thickness")
    if letter and size is None and len(letter.word) == 1:
        table.set_aside("thickness")  # a letter means that only beside sizes
    elif letter and size and letter.word == "d" and not size.weak:
        table.set_aside("thickness")  # and D only among other letters: L, B, D


def _first_cells(table: Table, key: str) -> list[Any]:
    """Those that say something; none if there is no such column."""
    if key not in table.columns:
        return []
    cells = table.arrangement.samples[table.columns[key].position]
    return [cell for cell in cells if not says_nothing(cell)]


def has_open_quantities(table: Table) -> bool:
    """Whether the header says that what is made has been taken off the quantities."""
    quantity = table.columns.get("units")
    return quantity is not None and bool(STILL_OPEN.search(fold(quantity.title)))


def _question_done(table: Table) -> None:
    """A `Done` may as well say yes or no. A stray cell among counts is an error of its row."""
    cells = [str(cell).strip() for cell in _first_cells(table, "done")]
    counts = [cell for cell in cells if _WHOLE.fullmatch(cell) and not days_in(cell)]
    could_be_flag = table.columns["done"].word in _STATES and "units" in table.columns
    if has_open_quantities(table):
        table.set_aside("done", "is taken off the open quantity already")
    elif 2 * len(counts) < len(cells):
        table.set_aside("done", "holds no counts", warning=True)
    elif could_be_flag and "1" in cells and set(cells) <= {"0", "1"}:
        table.set_aside("done", "holds only 0 and 1, which may mean no and yes", warning=True)


def _choose_time_or_size(table: Table, has_speed: bool) -> None:
    """A job has a cut time or a length. A table may have both columns if no row fills both."""
    columns = table.columns
    size_key = "length" if "length" in columns else "size"
    if size_key not in columns or "cut_time" not in columns:
        return
    time, size = columns["cut_time"], columns[size_key]
    if _any_row_has_both(table, time, size):
        size_wins = _is_size_likelier(table, size_key, has_speed)
    elif table.arrangement.samples[time.position] and table.arrangement.samples[size.position]:
        return
    else:
        size_wins = bool(table.arrangement.samples[size.position])
    del columns["cut_time" if size_wins else size_key]
    if size_wins and _is_bare_t(time) and "thickness" not in table.headers.columns:
        columns.setdefault("thickness", time)  # as in L, W, T


def _is_bare_t(column: Column) -> bool:
    return column.word == "t" and not column.unit


def _any_row_has_both(table: Table, one: Column, other: Column) -> bool:
    rows = (cells for _, cells in table.head if len(cells) > max(one.position, other.position))
    return any(
        leading_number(cells[one.position]) is not None
        and leading_number(cells[other.position]) is not None
        for cells in rows
    )


def _is_size_likelier(table: Table, size_key: str, has_speed: bool) -> bool:
    """A mapped column comes before a sure header, and that before a weak one."""
    time, size, headers = table.columns["cut_time"], table.columns[size_key], table.headers
    time_claim = "cut_time" in headers.columns, not time.weak
    size_claim = size_key in headers.columns, not size.weak
    if size_claim != time_claim:
        return size_claim > time_claim
    problem = f"rows give both {quote(size.title)} and {quote(time.title)}"
    if not time.weak:
        raise InputError(
            f"{problem}, but a job has one of the two. Leave one out: "
            f"{headers.how_to_map('cut_time', 'null')}.",
            place=table.origin(()),
        )
    size_wins = has_speed and (size_key == "size" or "width" in table.columns)
    if not (size_wins and _is_bare_t(time)):
        key, taken = (size_key, size) if size_wins else ("cut_time", time)
        warn(
            table.origin(()),
            f"{problem}, and only {quote(taken.title)} is used. Map the one that you mean, as in "
            f"{headers.how_to_map(key, taken.title)}.",
        )
    return size_wins


def question_quantity(table: Table) -> list[int]:
    """Check the column that is taken for the quantity. Returns the positions of the rivals that
    this has dealt with."""
    chosen, is_mapped = table.columns.get("units"), "units" in table.headers.columns
    if chosen is None:
        if not is_mapped:
            _question_missing_quantity(table)
        return []
    if kind := measure_of(chosen.title):
        raise InputError(
            f"{quote(chosen.title)} is a quantity in {kind}, which is no count. Give the number "
            "of pieces.",
            place=table.origin(()),
        )
    if is_mapped:
        return []
    if chosen.word == "amount" and _may_be_money(table, chosen):
        _warn_of(table, chosen, "it looks like money", "HEADER")
    # Of a whole and an open quantity, the whole is taken. With what is done, they may agree.
    still_open = [c for c in rivals_of(table, "units") if STILL_OPEN.search(fold(c.title))]
    if has_open_quantities(table):
        return []
    if doubtful := [column.title for column in still_open if not _is_the_rest(table, column)]:
        _warn_of(table, chosen, f"it could be {commas(map(quote, doubtful))}", doubtful[0])
    return [column.position for column in still_open]


def _is_the_rest(table: Table, column: Column) -> bool:
    """Whether a column holds the quantity less what is done, in every row."""
    done = table.cells.get("done") or [0] * len(table.numbers)
    for cells in zip(table.cells["units"], done, table.by_position[column.position], strict=True):
        ordered, made, rest = (leading_number(cell) or 0 for cell in cells)
        if max(0, ordered - made) != rest:
            return False
    return True


def question_status(table: Table, also_finished: bool = False) -> None:
    """Warn of rows that a column such as `Status` calls cancelled, or perhaps finished."""
    for position, title in enumerate(table.raw.titles):
        if position in table.where or not _STATUS.search(fold(title)):
            continue
        values = [str(cell) for cell in dict.fromkeys(table.by_position[position]) if cell]
        unwanted = [
            value
            for value in values
            if _VOID.search(fold(value)) or (also_finished and _OVER.search(fold(value)))
        ]
        if unwanted:
            wanted = next((value for value in values if value not in unwanted), "VALUE")
            warn(
                table.origin(()),
                f"rows whose {title.strip()} is {commas(map(quote, unwanted), 3)} count like the "
                "others. Say which rows to take: "
                f"{table.headers.how_to_select(title.strip(), wanted)}.",
            )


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


def _question_missing_quantity(table: Table) -> None:
    """A column of numbers may be the quantity under a header that we do not know.

    Someone who mapped the columns has looked at them, and gets a warning in place of the error.
    """
    headers, place = table.headers, table.origin(())
    confirm = headers.how_to_map("units", "null")
    problem = "there is no quantity column, so each row would be one unit"
    numeric = [c for c in table.strange if holds_numbers(table.arrangement.samples[c.position])]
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
