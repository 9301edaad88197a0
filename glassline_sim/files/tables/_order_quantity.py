"""Whether the column that is taken for an order table's quantity really is."""

from __future__ import annotations

import re

from ...model.values._errors import InputError, commas, quote, warn
from ._figures import leading_number
from ._headers import Column, split_unit
from ._order_words import (
    CURRENCY,
    NO_QUANTITY,
    PRICE,
    QUANTITY,
    STILL_OPEN,
)
from ._table import Table
from ._words import fold, measure_of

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
