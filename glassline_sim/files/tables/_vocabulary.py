"""What the columns of one kind of table may be called."""

from __future__ import annotations

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from ...model.values._quantities import Dimension
from ._words import fold, words

BY_FLAG = '--columns "{key}={title}"'


class Vocabulary(NamedTuple):
    """Lists of words have spaces between them, and the likeliest first.

    The first key is the one that names a row.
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
    mapping: str = BY_FLAG  # how a user says which column is which

    def all_keys(self) -> list[str]:
        return list({**self.synonyms, **self.weak})

    def meanings(self) -> dict[str, dict[str, tuple[bool, int]]]:
        """For each word, the keys that it may stand for: whether weakly, and its rank."""
        found: dict[str, dict[str, tuple[bool, int]]] = {}
        for key in self.all_keys():
            sure = [fold(key), *words(self.synonyms[key])] if key in self.synonyms else []
            for rank, word in enumerate([*sure, *words(self.weak.get(key, ""))]):
                found.setdefault(word, {}).setdefault(key, (rank >= len(sure), rank))
        return found
