"""Which column of a table is which."""

from __future__ import annotations

import re
from collections.abc import Callable, Container, Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple

from ...model.values import _limits
from ...model.values._errors import InputError, closest, commas, quote
from ...model.values._quantities import Dimension
from ._words import COUNTS, fold, is_unit, measure_in, measure_of, words

BY_FLAG = '--{option} "{key}={value}"'
BY_RENAMING = "rename {value} to {key}"  # for a table that has no options

Hint = Callable[[str, Sequence[Any]], bool]
"""Whether a column with this header and these first cells may hold a key."""


class Vocabulary(NamedTuple):
    """Lists of words have spaces between them, and the likeliest first.

    The first key is the one that names a row, unless it holds numbers.
    """

    synonyms: dict[str, str]  # by key: the headers that leave no doubt
    dimensions: dict[str, Dimension | None]  # of the keys that hold numbers; None for a count
    others: str  # headers that are known to be of no use to us
    # By key: the headers that count only where no better one is there. A key that has no
    # `synonyms` is an extra, which takes no part in finding the header.
    weak: Mapping[str, str] = MappingProxyType({})
    needs: tuple[str, ...] = ("start", "rotations", "offload_start")  # a table has one of these
    summed: tuple[str, ...] = ()  # the keys that a row of sums adds up
    # By key, in seconds or millimetres: up to where 2.000 may well be two thousand.
    ceilings: Mapping[str, float] = MappingProxyType({})
    vague: str = ""  # those of the weak headers that often mean something else
    # By key: how to know a column that is worth a word to the user, though it is not taken.
    hints: Mapping[str, Hint] = MappingProxyType({})
    most_rows: int = _limits.ROWS
    option: str = BY_FLAG  # how a user gives columns or where

    def all_keys(self) -> list[str]:
        return list({**self.synonyms, **self.weak})

    def name_key(self) -> str | None:
        """The key that names a row. A map of defects has none."""
        first = self.all_keys()[0]
        return None if first in self.dimensions else first

    def meanings(self) -> dict[str, dict[str, tuple[bool, int]]]:
        """For each word, the keys that it may stand for: whether weakly, and its rank."""
        found: dict[str, dict[str, tuple[bool, int]]] = {}
        for key in self.all_keys():
            sure = [fold(key), *words(self.synonyms[key])] if key in self.synonyms else []
            for rank, word in enumerate([*sure, *words(self.weak.get(key, ""))]):
                found.setdefault(word, {}).setdefault(key, (rank >= len(sure), rank))
        return found


Titles = str | tuple[str, ...] | None
"""What a user maps a key to: a header, several that are joined, or none."""

_BRACKETED = re.compile(  # the brackets may be the full-width ones of East Asian keyboards
    r"(.*?)\s*[(\[\uff08]([^()\[\]\uff08\uff09]*)[)\]\uff09]\W*", re.DOTALL
)
_LAST_WORD = re.compile(
    r"(.+?)(?:[\s_,/]+(?:(?:in|en)[\s_]+)?|(?<=[a-z])(?=[A-Z])|\b(?=\W+$))((?:sq\.? ?)?[^\s_,/]+)",
    re.DOTALL,
)
_SIDES = re.compile(  # as in `Size (W x H, mm)`
    r"(?<=[ (\[_]){0}(?: ?[x\u00d7] ?{0}){{1,2}}\b,?".format("(?:length|width|height|[lwhbt])"),
    re.IGNORECASE,
)
_PER = re.compile(r"(/|per|pro|je|par)[\s_]*$", re.IGNORECASE)
_MOST_TITLES = 200  # in a row that may be the header
_LONGEST_TITLE = 200


class Column(NamedTuple):
    position: int
    title: str
    unit: str | None
    word: str = ""  # by which it was recognised
    weak: bool = False


class Match(NamedTuple):
    columns: dict[str, Column]  # by key
    passed_over: dict[str, list[Column]]  # by key: the others that could have been it
    strange: list[Column]  # with a header that says nothing to us


class Headers:
    """Recognises headers by a vocabulary and by the user's own `columns`, which come first.

    A key that `columns` maps to None is not looked for.
    """

    def __init__(self, vocabulary: Vocabulary, columns: Mapping[str, Titles]) -> None:
        self.vocabulary = vocabulary
        self.columns = columns
        self._meanings = vocabulary.meanings()
        self._named = {
            fold(title) or title: key for key in columns for title in _several(columns[key])
        }

    def recognise(self, title: str) -> tuple[str, str | None] | None:
        """The likeliest key that a header stands for, and the unit in it."""
        return next(((key, column.unit) for key, _, column in self._readings(0, title)), None)

    def keys_in(self, titles: Sequence[object]) -> set[str]:
        found = (self.recognise(title) for title in titles[:_MOST_TITLES] if isinstance(title, str))
        return {pair[0] for pair in found if pair}

    def score(self, titles: Sequence[object]) -> int:
        """How much a row looks like the header."""
        return len(self.keys_in(titles) & {*self.vocabulary.synonyms, *self.columns})

    def suffice(self, titles: Sequence[object]) -> bool:
        return not self.keys_in(titles).isdisjoint(self.vocabulary.needs)

    def numbers_in(self, titles: Sequence[str]) -> list[int]:
        """The positions of the columns that surely hold numbers, or else of those that may."""
        found = [
            column
            for position, title in enumerate(titles)
            for key, _, column in self._readings(position, title)[:1]
            if key in self.vocabulary.dimensions and key in self.vocabulary.synonyms
        ]
        return [column.position for column in [c for c in found if not c.weak] or found]

    def how_to_map(self, key: str, *titles: str) -> str:
        """What the user writes to say that these columns, joined, are the key."""
        template = self.vocabulary.option
        if template == BY_RENAMING and titles == ("null",):
            return "drop the column" if key != "units" else "a column units of ones"
        is_list = len(titles) > 1 and not template.startswith("--")
        value = f"[{', '.join(titles)}]" if is_list else "+".join(titles)
        return template.format(option="columns", key=key, value=" ".join(value.split()))

    def how_to_select(self, title: str, value: str) -> str:
        if self.vocabulary.option == BY_RENAMING:
            return "drop the others"
        return self.vocabulary.option.format(option="where", key=title, value=value)

    def how_to_give(self, option: str) -> str:
        """The name of an option, as a flag or as a key."""
        flag = self.vocabulary.option.partition("{option}")[0]
        return flag + option.replace("_", "-") if flag.startswith("--") else f"the key {option}"

    def could_each_be(self, key: str, columns: Sequence[Column]) -> str:
        titles = [column.title for column in sorted(columns)[:3]]
        return (
            f"the columns {' and '.join(map(quote, titles))} could each be {key}. Remove one, "
            f"or say which: {self.how_to_map(key, titles[-1])}."
        )

    def match(
        self, columns: Sequence[Column], wordy: Container[int], counting: Container[int]
    ) -> Match:
        """Give the keys their columns. One that has a unit already got it from a row of units.

        `wordy` has the positions of those that hold words rather than numbers, and `counting` of
        those that hold 1, 2, 3 and so on.
        """
        candidates: dict[str, list[tuple[int, Column]]] = {}
        for given in columns:
            for key, rank, column in self._readings(given.position, given.title):
                if key in self.vocabulary.dimensions:
                    if column.weak and column.position in wordy:
                        continue
                    column = column._replace(unit=column.unit or given.unit)
                candidates.setdefault(key, []).append((rank, column))
        found = Match({}, {}, [column for column in columns if self._is_strange(column)])
        for key in self.vocabulary.all_keys():
            taken = {column.position for column in found.columns.values()}
            free = [c for _, c in sorted(candidates.get(key, ())) if c.position not in taken]
            self._check_mapped(key, free, columns)
            if key in self.vocabulary.needs and not self.vocabulary.name_key():
                # Beside a distance, a `Position` of 1, 2, 3 only numbers the rows.
                free = [c for c in free if c.unit or c.position not in counting] or free
            if fitting := self._fitting(key, free):
                found.columns[key] = fitting[0]
            found.passed_over[key] = [c for c in free if c not in fitting[:1]]
        missing = self.vocabulary.synonyms.keys() - {*found.columns, *self.columns}
        for column in found.strange:
            if near := closest(split_unit(column.title)[0], sorted(missing), cutoff=0.8):
                raise InputError(
                    f"unknown column {quote(column.title)}. Did you mean {near!r}? Rename it, or "
                    f"say so: {self.how_to_map(near, column.title)}."
                )
        return found

    def misfit(self, key: str, unit: str | None) -> str | None:
        """Why a key cannot be in this unit, if it cannot."""
        if not unit or key not in self.vocabulary.dimensions:
            return None
        if dimension := self.vocabulary.dimensions[key]:
            problem = f"{quote(unit)} is no unit of {dimension.name}. Use {dimension.usual}."
            return None if dimension.factor(unit) else problem
        kind = measure_in(unit)
        return kind and f"a quantity in {kind} ({unit}) is no count. Give the number of pieces."

    def _readings(self, position: int, title: str) -> list[tuple[str, int, Column]]:
        """The keys that a header may stand for, each with its rank."""
        title = title.strip()[:_LONGEST_TITLE]
        stem, unit = split_unit(title)
        whole, word = fold(title) or title, fold(stem)
        if key := self._named.get(whole) or self._named.get(word):
            names = [fold(name) or name for name in _several(self.columns[key])]
            word = whole if whole in names else word
            meanings = {key: (False, names.index(word))}
        else:
            for spelling in whole, fold(title.replace("/", "per")):
                if spelling in self._meanings and spelling != word:  # `Length (item)`
                    word, unit = spelling, None
            meanings = {
                key: meaning
                for key, meaning in self._meanings.get(word, {}).items()
                if key not in self.columns
            }
        per_rack = unit and measure_of(unit) == "racks" and _PER.search(title.removesuffix(unit))
        if fold(unit or "") in COUNTS or per_rack:  # as in `Length/unit` or `Sheets per crate`
            unit = None
        numeric = self.vocabulary.dimensions
        return [
            (key, rank, Column(position, title, unit if key in numeric else None, word, weak))
            for key, (weak, rank) in meanings.items()
            # `Machine hours` names no machine.
            if key in numeric or word != fold(stem) or word == whole or _BRACKETED.fullmatch(title)
        ]

    def _check_mapped(self, key: str, found: list[Column], columns: Sequence[Column]) -> None:
        for wanted in _several(self.columns.get(key)):
            if (fold(wanted) or wanted) not in {column.word for column in found}:
                raise InputError(
                    f"there is no column {quote(wanted)} for {key}. "
                    f"Use one of: {commas(quote(column.title) for column in columns)}."
                )

    def _fitting(self, key: str, columns: list[Column]) -> list[Column]:
        """Those of the columns whose unit suits the key. The first must have no equal."""
        fitting = [column for column in columns if not self.misfit(key, column.unit)]
        sure = [column for column in fitting if not column.weak]
        wrong = [column for column in columns if not column.weak and column not in fitting]
        if wrong and not (sure if self.vocabulary.dimensions.get(key) else fitting):
            raise InputError(f"column {quote(wrong[0].title)}: {self.misfit(key, wrong[0].unit)}")
        # Beside `order`, `product` is something else. A wrong choice of the column that names a
        # row cannot go unseen: it gives duplicate or unknown ids.
        ranked = key == self.vocabulary.name_key() or not sure
        equals = [c for c in fitting if c.word == fitting[0].word] if ranked else sure
        if len(equals) > 1 and key in self.vocabulary.synonyms:
            raise InputError(self.could_each_be(key, equals))
        return fitting

    def _is_strange(self, column: Column) -> bool:
        word = fold(split_unit(column.title)[0])
        known = word in words(self.vocabulary.others) or word in self._meanings
        unnamed = not word or re.fullmatch(r"unnamed\d+", word)
        return not (known or unnamed or self.recognise(column.title))


def _several(titles: Titles) -> tuple[str, ...]:
    return (titles,) if isinstance(titles, str) else titles or ()


def split_unit(title: str) -> tuple[str, str | None]:
    """`Length (mm)`, `length_mm` and `Length in mm` all give the stem and `mm`."""
    title = _SIDES.sub("", title[:_LONGEST_TITLE]).strip()
    if match := _BRACKETED.fullmatch(title):
        return match[1], re.sub(r"^(in|en)\s+(?=\S)", "", match[2].strip()) or None
    match = _LAST_WORD.fullmatch(title)
    return (match[1], match[2]) if match and is_unit(match[2]) else (title, None)
