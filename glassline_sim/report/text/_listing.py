"""A table of text, which the terminal and the page each lay out in their own way."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple


class Heading(NamedTuple):
    title: str
    words: bool = False  # which stand to the left, where figures stand to the right


Header = Sequence[str | Heading]


def words(title: str) -> Heading:
    return Heading(title, words=True)


class Listing(NamedTuple):
    title: str
    columns: Sequence[Heading]
    rows: Sequence[Sequence[str]]
    stretches: Sequence[tuple[float, float]] = ()  # the seconds that each row is about, if any


def listing(
    title: str,
    header: Header,
    rows: Iterable[Sequence[str | None]],
    stretches: Iterable[tuple[float, float]] = (),
) -> Listing:
    """A plain title stands over figures. Columns in which every cell is None are dropped."""
    cells, columns = list(rows), [Heading(c) if isinstance(c, str) else c for c in header]
    kept = [i for i in range(len(columns)) if any(row[i] is not None for row in cells)]
    shown = [[row[i] or "" for i in kept] for row in cells]
    return Listing(title, [columns[i] for i in kept], shown, list(stretches))
