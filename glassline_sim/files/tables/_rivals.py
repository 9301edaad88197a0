"""What a user is told of the columns that were not taken.

A *rival* is an unused column that could have been taken for a key: the vocabulary knows its header,
or the header hints at the key. Every rival is named in the account of the columns. What else
happens depends on how clearly the two headers speak:

- the chosen one is sure and the rival vague: nothing more;
- they hold numbers and are equally clear: the table is refused;
- otherwise, and where a rival is all that a key has: a warning.

Mapping the key, to a header or to null, settles each of these.
"""

from __future__ import annotations

import re
from collections.abc import Container, Iterable
from enum import IntEnum

from ...model.values._errors import InputError, commas, quote, warn
from ._cells import days_in
from ._entries import Entries
from ._figures import leading_number
from ._headers import Column, Hint
from ._words import fold, words


class _Clarity(IntEnum):
    VAGUE = 0  # a letter, a word with other meanings, or a mere hint
    LIKELY = 1
    SURE = 2


def numbers_under(pattern: str) -> Hint:
    """The hint that a column gives if it holds numbers, and its folded header has this pattern."""
    return lambda title, cells: bool(re.search(pattern, fold(title))) and holds_numbers(cells)


def holds_numbers(cells: Iterable[object]) -> bool:
    return any(leading_number(cell) is not None and not days_in(cell) for cell in cells)


def question_columns(table: Entries, keys: Iterable[str], excused: Container[int] = ()) -> None:
    """The rivals at the `excused` positions are only named, for the caller deals with them."""
    for key in keys:
        chosen, is_mapped = table.columns.get(key), key in table.headers.columns
        if chosen is None:
            if not is_mapped and key in table.headers.vocabulary.hints:
                _warn_of_unused(table, key)
            continue
        rivals = [rival for rival in rivals_of(table, key) if not _are_equal(table, chosen, rival)]
        if rivals:
            table.remark(key, f"rather than {commas(rival.title for rival in rivals)}")
        if not is_mapped:
            _weigh(table, key, [rival for rival in rivals if rival.position not in excused])


def rivals_of(table: Entries, key: str) -> list[Column]:
    """Those that the vocabulary knows come first."""
    headers, samples = table.headers, table.arrangement.samples
    found = {
        column.position: column
        for column in table.passed_over[key]
        if not headers.misfit(key, column.unit)
    }
    if hints_at_key := headers.vocabulary.hints.get(key):
        for position, title in enumerate(table.raw.titles):
            if samples[position] and hints_at_key(title, samples[position]):
                found.setdefault(position, Column(position, title.strip(), None, weak=True))
    return [found[position] for position in found if table.is_free(position) and samples[position]]


def _are_equal(table: Entries, one: Column, other: Column) -> bool:
    """Whether it makes no difference which is taken. Only whole columns can show that."""
    cells = table.by_position.get(other.position)
    return one.unit == other.unit and cells is not None and cells == table.by_position[one.position]


def _clarity(table: Entries, key: str, column: Column) -> _Clarity:
    if not column.weak or column.word == fold(key):
        return _Clarity.SURE
    is_vague = len(column.word) <= 1 or column.word in words(table.headers.vocabulary.vague)
    return _Clarity.VAGUE if is_vague and not column.unit else _Clarity.LIKELY


def _weigh(table: Entries, key: str, rivals: list[Column]) -> None:
    chosen, headers = table.columns[key], table.headers
    clarity = _clarity(table, key, chosen)
    if clarity is _Clarity.SURE:
        rivals = [rival for rival in rivals if _clarity(table, key, rival) > _Clarity.VAGUE]
    for rival in rivals if key in headers.vocabulary.dimensions else ():
        two_letters = len(chosen.word) == len(rival.word) == 1  # in L, W, H the length is L
        if _clarity(table, key, rival) >= clarity and not two_letters:
            raise InputError(headers.could_each_be(key, [chosen, rival]), place=table.origin(()))
    if rivals:
        warn(
            table.origin(()),
            f"took {quote(chosen.title)} as {key}, but it could be "
            f"{commas(quote(rival.title) for rival in rivals)}. Say which it is: "
            f"{headers.how_to_map(key, rivals[0].title)}.",
        )


def _warn_of_unused(table: Entries, key: str) -> None:
    if rivals := [rival for rival in rivals_of(table, key) if len(rival.word) != 1]:
        warn(
            table.origin(()),
            f"nothing is read as {key}, though it could be "
            f"{commas(quote(rival.title) for rival in rivals)}. If it is, say so: "
            f"{table.headers.how_to_map(key, rivals[0].title)}; if not, map {key} to null.",
        )
