"""A table of text, which the terminal and the page each lay out in their own way."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple


class Listing(NamedTuple):
    """A table of text. A header that ends in a space stands over words, any other over figures."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]


def listing(title: str, header: Sequence[str], rows: Iterable[Sequence[str | None]]) -> Listing:
    """Columns in which every cell is None are dropped."""
    cells = list(rows)
    kept = [i for i in range(len(header)) if any(row[i] is not None for row in cells)]
    return Listing(title, [header[i] for i in kept], [[r[i] or "" for i in kept] for r in cells])
