"""Which column of a table is which."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...model._errors import InputError, closest, joined, quote
from ...model._quantities import LENGTH, TIME, Dimension

_BRACKETED = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]\W*", re.DOTALL)
_TRAILING = re.compile(r"(.*?)[\s_,/]+(?:in[\s_]+)?([^\s_,/]+)", re.DOTALL)


class Vocabulary(NamedTuple):
    synonyms: dict[str, str]  # by key, the likeliest first, with spaces between
    dimensions: dict[str, Dimension | None]  # of the keys that hold numbers
    others: str  # headers that are known to be of no use to us

    def key_of(self, word: str) -> str | None:
        for key, words in self.synonyms.items():
            if word == fold(key) or word in words.split():
                return key
        return None


ORDERS = Vocabulary(
    {
        "id": "job jobid jobname jobno jobnumber order orderid orderno ordernr ordernumber "
        "item itemid itemno article part partno sku auftrag product name",
        "units": "quantity qty count pieces pcs plates sheets demand amount n nunits "
        "numunits orderqty orderquantity qtyordered quantityordered numberofunits noofunits "
        "anzahl menge stück stückzahl stk quantité qté cantidad",
        "cut_time": "cuttingtime processingtime time t duration timeperunit",
        "length": "len lengthitem itemlength platelength unitlength länge longueur",
        "width": "widthitem itemwidth platewidth unitwidth breite largeur",
        "machines": "machine robot robots allowedmachines eligiblemachines stacker stackers",
        "rack_size": "unitsperrack perrack rackcapacity packsize",
    },
    {"units": None, "rack_size": None, "cut_time": TIME, "length": LENGTH, "width": LENGTH},
    "index no nr pos position row line stack sequence seq priority thickness weight price week "
    "year due duedate date customer customerid customerno",
)


class Column(NamedTuple):
    position: int
    title: str
    unit: str | None


def fold(title: str) -> str:
    """A header without its case, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", title).casefold())


class Headers:
    """Recognises headers by a vocabulary and by the user's own `columns`, which come first.

    A key that `columns` maps to None is not looked for.
    """

    def __init__(self, vocabulary: Vocabulary, columns: Mapping[str, str | None]) -> None:
        self.vocabulary = vocabulary
        self.columns = columns
        self._named = {fold(title) or title: key for key, title in columns.items() if title}

    def recognise(self, title: str) -> tuple[str, str | None] | None:
        """The key that a header stands for, and the unit in it."""
        title = title.strip()[:200]
        stem, unit = _split_unit(title)
        key = self._named.get(fold(title) or title) or self._named.get(fold(stem))
        if key is None:
            if key := self.vocabulary.key_of(fold(title)):
                unit = None
            else:
                key = self.vocabulary.key_of(fold(stem))
            if key is None or key in self.columns:
                return None
        return key, unit if self.vocabulary.dimensions.get(key) else None

    def score(self, titles: Sequence[object]) -> int:
        found = (self.recognise(title) for title in titles[:200] if isinstance(title, str))
        return len({pair[0] for pair in found if pair})

    def match(self, titles: Sequence[str]) -> tuple[dict[str, Column], list[Column]]:
        """The recognised columns by key, and the strange ones."""
        candidates: dict[str, list[Column]] = {}
        strange = []
        for position, title in enumerate(title.strip() for title in titles):
            if pair := self.recognise(title):
                candidates.setdefault(pair[0], []).append(Column(position, title, pair[1]))
            elif self._is_strange(title):
                strange.append(Column(position, title, None))
        found = {key: self._choose(key, columns) for key, columns in candidates.items()}
        for key, wanted in self.columns.items():
            if wanted and key not in found:
                raise InputError(
                    f"there is no column {quote(wanted)} for {key}. "
                    f"Use one of: {joined(map(quote, titles))}."
                )
        missing = [key for key in self.vocabulary.synonyms if key not in {*found, *self.columns}]
        for column in strange:
            if near := closest(_split_unit(column.title)[0], missing, cutoff=0.8):
                raise InputError(
                    f"unknown column {quote(column.title)}. Did you mean {near!r}? Rename it, or "
                    f"say so: {how_to_map(near, column.title)}."
                )
        return found, strange

    def _is_strange(self, title: str) -> bool:
        word = fold(_split_unit(title)[0])
        known = word in self.vocabulary.others.split() or self.vocabulary.key_of(word)
        return bool(word) and not known and not re.fullmatch(r"unnamed\d+", word)

    def _choose(self, key: str, columns: list[Column]) -> Column:
        if key in ("id", "job") and key not in self.columns:
            # Beside `order`, `product` is something else. A wrong choice cannot go unseen: it
            # gives duplicate or unknown ids.
            stems = [fold(_split_unit(column.title)[0]) for column in columns]
            words = [key, *self.vocabulary.synonyms[key].split()]
            best = next((word for word in words if word in stems), None)
            columns = [c for c, stem in zip(columns, stems, strict=True) if stem == best] or columns
        if len(columns) > 1:
            raise InputError(
                f"the columns {' and '.join(quote(c.title) for c in columns[:3])} could each be "
                f"{key}. Remove one, or say which: {how_to_map(key, columns[0].title)}."
            )
        column, dimension = columns[0], self.vocabulary.dimensions.get(key)
        if column.unit and dimension and not dimension.factor(column.unit):
            raise InputError(
                f"column {quote(column.title)}: {quote(column.unit)} is no unit of "
                f"{dimension.name}. Use {dimension.usual}."
            )
        return column


def how_to_map(key: str, title: str) -> str:
    if key not in ORDERS.synonyms:
        return f'--columns "{key}={title}"'
    return f"jobs: {{file: ..., columns: {{{key}: {title}}}}}"


def _split_unit(title: str) -> tuple[str, str | None]:
    """`Length (mm)`, `length_mm` and `Length in mm` all give the stem and `mm`."""
    if match := _BRACKETED.fullmatch(title[:200]):
        return match[1], re.sub(r"^in\s+(?=\S)", "", match[2].strip()) or None
    match = _TRAILING.fullmatch(title[:200])
    if match and (TIME.factor(match[2]) or LENGTH.factor(match[2])):
        return match[1], match[2]
    return title, None
