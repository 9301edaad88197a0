"""Which rows of a table are no entries (rules, headers, footers, remarks and sums) or unwanted."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from enum import IntEnum
from functools import lru_cache
from itertools import pairwise
from math import isclose
from typing import Any

from ...model.values._errors import InputError, quote, suggest
from ...model.values._numbers import number
from ._cells import Formula, is_filled
from ._headers import Column, split_unit
from ._words import FOOTER, MAY_SAY_SUM, RULE, SUM, SUM_FORMULA, fold, words_in

SUM_ROW = "with a sum"

_NUMBER = re.compile(r"\s*[+-]?[.,]?\d")
_SENTENCE = re.compile(r".*:.*|\S+ \S+ \S.*", re.DOTALL)
_BRACKETS = re.compile(r"[(\[].*[)\]]|:.*")


class Label(IntEnum):
    """How much a row calls itself a sum."""

    NONE = 0
    HARDLY = 1  # a whole row with a name of its own, whose customer may be `Total`
    PERHAPS = 2  # `Total north`, but also `Total Glazing`
    SURELY = 3  # `Total (3 orders)`, `Subtotal north`


@lru_cache(maxsize=10_000)
def _label(text: str) -> Label:
    core = _BRACKETS.sub("", text[:200])
    found = words_in(core) or ("",)
    ends = found[0], found[-1], "".join(found[:2]), "".join(found[-2:])
    sums = [match for end in ends if (match := SUM.fullmatch(end))]
    if SUM.fullmatch(fold(core)) or set(text) == {"*"} or any(match["kind"] for match in sums):
        return Label.SURELY
    return Label.PERHAPS if sums else Label.NONE


def _texts(cells: Iterable[Any]) -> list[str]:
    """The filled cells, a merged one once."""
    return list(dict.fromkeys(str(cell).strip() for cell in cells if is_filled(cell)))


def _shape(cells: Iterable[Any]) -> str:
    """What stays the same when a heading is printed again on the next page."""
    return re.sub(r"\d+", "0", fold(" ".join(_texts(cells))[:1000]))


class Sieve:
    """Judges one row at a time, by the positions of its name and of its numbers."""

    def __init__(
        self, name: int | None, numbers: Sequence[int], headings: Iterable[Sequence[Any]]
    ) -> None:
        self._name = name
        self._numbers = numbers
        self._headings = {_shape(cells) for cells in headings} - {"", "0"}

    def reason(self, cells: Sequence[Any]) -> str | None:
        """Why a row that is not blank is no entry, if it is none. Sums with numbers come later."""
        present = self.numbers_in(cells)
        if present and present == len(self._numbers):
            return None
        numbers = [cells[position] for position in self._numbers]
        texts = _texts(cells)
        if RULE.fullmatch("".join(map(str, filter(is_filled, cells)))[:5000]):
            return "with a rule"
        if not present and _shape(cells) in self._headings:
            return "with a repeated header"
        if not numbers or any(isinstance(cell, Formula) for cell in numbers):
            return None
        if FOOTER.search(texts[0] if present else " ".join(texts)) and present < 2:
            return "with a page footer"
        if present:
            return None
        if self.label(cells) is Label.SURELY:
            return SUM_ROW
        alone = len(texts) == 1 and _SENTENCE.fullmatch(texts[0])
        nameless = not self._is_named(cells) and not any(map(is_filled, numbers))
        return "with a remark" if alone or nameless else None

    def numbers_in(self, cells: Sequence[Any]) -> int:
        return sum(bool(_NUMBER.match(str(cells[position]))) for position in self._numbers)

    def is_anonymous(self, cells: Sequence[Any]) -> bool:
        """Whether a row lacks its name or, in a table without names, one of its numbers."""
        if self._name is None:
            return self.numbers_in(cells) < len(self._numbers)
        return not self._is_named(cells)

    def _is_named(self, cells: Sequence[Any]) -> bool:
        return self._name is not None and is_filled(cells[self._name])

    def label(self, cells: Sequence[Any]) -> Label:
        if not MAY_SAY_SUM.search(" ".join(map(str, cells)).casefold()):  # quick, for most rows
            return Label.NONE
        found, named = Label.NONE, self._is_named(cells)
        whole = all(is_filled(cells[position]) for position in self._numbers)
        for position, cell in enumerate(cells):
            if isinstance(cell, Formula):
                own = Label.SURELY if SUM_FORMULA.match(cell) and not named else Label.NONE
            else:
                own = (
                    _label(cell.strip()) if type(cell) is str and not cell.isdigit() else Label.NONE
                )
            if position != (self._name or 0) and (named or self._name is None) and whole:
                own = Label.HARDLY if own is Label.SURELY else Label.NONE
            found = max(found, own)
        return found


Figures = Sequence[float | None]
"""A row's numbers in the columns that a sum adds up."""


def sums_among(
    doubtful: Mapping[int, Label], figures: Sequence[Figures]
) -> Iterator[tuple[int, bool]]:
    """The doubtful rows that are sums, with True; and with False those that only might be.

    Short of a label that leaves no doubt, each of a row's numbers must be the sum of the rows just
    above it, or just below it. The copy of one row counts only in a table with other sums.
    """
    sums = {row for row, label in doubtful.items() if label is Label.SURELY}
    counted = _counted_by(sorted(sums), figures)
    yield from ((row, True) for row in sorted(sums))
    for row, label in doubtful.items():
        if row in sums or (label and row in counted):
            continue
        above = (figures[r] for r in range(row - 1, -1, -1) if r not in sums)
        below = (figures[r] for r in range(row + 1, len(figures)) if r not in doubtful)
        one_of_several = label is not Label.HARDLY and len(doubtful) > 1 and row - 1 not in doubtful
        least = 1 if one_of_several or None in figures[row] else 2
        if max(_run(figures[row], above), _run(figures[row], below)) >= least:
            sums.add(row)
            yield row, True
        elif label and _run(figures[row][:1], (figures[r] for r in range(row - 1, -1, -1))) > 1:
            yield row, False


def _counted_by(sums: list[int], figures: Sequence[Figures]) -> set[int]:
    """The rows that are entries for certain, since a sure sum of them all takes them in."""
    counted: set[int] = set()
    for before, row in pairwise([-1, *sums]):
        if _run(figures[row], figures[before + 1 : row]) == row - before - 1:
            counted.update(range(before + 1, row))
    return counted


def _run(target: Figures, rows: Iterable[Figures]) -> int:
    """How many of the rows it takes to add up to the target; 0 if no number of them does."""
    wanted = {column: value for column, value in enumerate(target) if value is not None}
    totals = dict.fromkeys(wanted, 0.0)
    for length, row in enumerate(rows if wanted else (), 1):
        for column in wanted:
            totals[column] += row[column] or 0
        if all(isclose(totals[column], value) for column, value in wanted.items()):
            return length
        if any(totals[column] > value * (1 + 1e-9) for column, value in wanted.items()):
            break
    return 0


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
