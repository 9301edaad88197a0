"""How many of each job were made, from a table."""

from __future__ import annotations

from collections.abc import Collection
from math import inf

from ...model.values._errors import InputError, KeyPath, Place, quote, suggest
from ...model.values._numbers import whole
from ...model.values._record import label
from .._document import Document
from .._source import Source
from ..tables._cells import is_filled
from ..tables._headers import Vocabulary
from ..tables._options import TableFile
from ..tables._table import Table, open_table
from ._columns import ways_to_name
from ._words import ORDERS

MADE = Vocabulary(
    synonyms={
        "id": ORDERS.synonyms["id"],
        "made": "done produced qtymade madeqty qtydone qtyproduced producedqty unitsmade "
        "platesmade completed gefertigt produziert fertig istmenge gutmenge produit fabriqué",
    },
    # Beside what was made, a quantity is what was ordered.
    weak={"id": ORDERS.weak["id"], "made": f"good actual units {ORDERS.synonyms['units']}"},
    dimensions={"made": None},
    others=f"{ORDERS.others} machine robot length width due",
    needs=("made",),
    summed=("made",),
    ceilings={"made": inf},
    mapping="call the column {key}",
)


def read_made(source: Source, options: TableFile, ids: Collection[str]) -> Document:
    """A count by id. Several rows of one job add up, as in a log of racks.

    `ids` are the scenario's. The origin takes a path that begins with an id.
    """
    table = open_table(source, options, options.headers(MADE))
    if isinstance(table, Document):
        raise source.error("this is no table. Give a row for each job, with columns job and made.")
    table.require("id")
    table.require("made")
    table.collect(["id", "made"], everything=True)
    table.settle(options.decimal)
    blank = (row for row, cell in enumerate(table.cells["made"]) if not is_filled(cell))
    table.leave_out(dict.fromkeys(blank, "with no count"))
    _name_rows(table, set(ids))
    table.convert("made", whole)
    table.close()
    made: dict[str, int] = {}
    last_row = {}
    for row, (id, count) in enumerate(zip(table.cells["id"], table.cells["made"], strict=True)):
        made[id] = made.get(id, 0) + count
        last_row[id] = row

    def origin(path: KeyPath) -> Place:
        return table.origin((last_row[path[0]], "made") if path and path[0] in last_row else ())

    return Document(made, origin)


def _name_rows(table: Table, ids: set[str]) -> None:
    """By the column, or the order and line number, that gives the most of the scenario's ids."""

    def known(cell: str) -> str:
        if (name := label(cell)) not in ids:
            raise InputError(f"the scenario has no job {quote(name)}. {suggest(name, sorted(ids))}")
        return name

    ways = map(table.joined_cells, ways_to_name(table))
    table.cells["id"] = max(ways, key=lambda names: sum(str(name) in ids for name in names))
    table.convert("id", known)
