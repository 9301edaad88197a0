"""The rows that `where` selects."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any

from ...model.values._errors import InputError, quote, suggest
from ...model.values._numbers import number
from ._headers import Column, split_unit
from ._words import fold

Wanted = dict[int, tuple[str, ...]]
"""The values to take, by the position of their column."""


def wanted_values(
    where: Mapping[str, tuple[str, ...]], titles: Sequence[str], columns: Mapping[str, Column]
) -> Wanted:
    """A column goes by its header, with or without its unit, or by its key."""
    positions = {fold(key): column.position for key, column in columns.items()}
    for spelling in (split_unit(title)[0] for title in titles), titles:
        positions |= {fold(t) or t: at for at, t in reversed(list(enumerate(spelling)))}
    for title in where:
        if (fold(title) or title) not in positions:
            remedy = suggest(title, filter(None, titles))
            raise InputError(f"where: there is no column {quote(title)}. {remedy}")
    return {positions[fold(title) or title]: values for title, values in where.items()}


def unwanted(
    wanted: Wanted, titles: Sequence[str], cells: Mapping[int, Sequence[Any]]
) -> dict[int, str]:
    """The reason to leave out each row that has another value."""
    reasons: dict[int, str] = {}
    for position, values in wanted.items():
        taken = set(map(_comparable, values))
        reason = f"where {titles[position].strip()} is not {' or '.join(map(quote, values))}"
        for row, cell in enumerate(cells[position]):
            if _comparable(cell) not in taken:
                reasons.setdefault(row, reason)
    return reasons


def _comparable(cell: Any) -> object:
    """Letter case does not matter, and 4 is 4.0. But 010 is a name."""
    text = " ".join(("" if cell is None else str(cell)).split()).casefold()
    try:
        return number(text) if re.match(r"(?!0\d)\d", text) else text
    except InputError:
        return text
