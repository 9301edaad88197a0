"""Which columns of a table name its orders."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection

from ...model.values._errors import quote
from ..tables._headers import Column
from ..tables._table import Table
from ._words import (
    LINE_NUMBERS,
    ORDER_NUMBERS,
)


def _ways_to_name(table: Table) -> list[list[Column]]:
    """The columns that may give the ids, the likeliest first: one, or order and line number."""
    found = [table.columns["id"], *table.passed_over["id"]]
    if "id" in table.headers.columns:
        return [found]
    orders = [column for column in found if column.word in ORDER_NUMBERS] or found[:1]
    lines = [column for column in found if column.word in LINE_NUMBERS]
    pairs = [[order, line] for order in orders for line in lines if order != line]
    return [found[:1], *([order] for order in orders), *pairs]


def id_columns(table: Table, known: Collection[str] = (), may_repeat: bool = False) -> list[Column]:
    """The way that gives the most of the `known` ids, or else the first in which no id repeats.

    If there is none, a sure header stays, so that the repeats are named. In place of a weak one,
    the rows are numbered.
    """
    if "id" not in table.columns:
        return []
    ways, weak = _ways_to_name(table), table.columns["id"].weak
    if known:
        matches = [sum(str(name) in known for name in table.joined_cells(way)) for way in ways]
        if any(matches) or may_repeat:
            return ways[matches.index(max(matches))]
    for parts in ways:
        names = table.joined_cells(parts)
        if len(set(names)) == len(names) and (not weak or all(names)):
            return parts
    return [] if weak else max(ways, key=len)


def refuse_repeats(table: Table) -> None:
    names = list(map(str, table.cells["id"]))
    repeated = {name for name, times in Counter(names).items() if times > 1 and name}
    first: dict[str, int] = {}
    for row, name in enumerate(names) if repeated else ():
        if name in repeated and first.setdefault(name, row) != row:
            table.refuse(
                row,
                "id",
                f"duplicate id {quote(name)}: {table.tally.lines([table.numbers[first[name]]])} "
                f"has it too. Rename one, or join two columns: "
                f"{table.headers.how_to_map('id', table.columns['id'].title, 'HEADER')}.",
            )
