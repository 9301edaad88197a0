"""Known defects from a table, such as a scanner's map."""

from __future__ import annotations

from math import inf

from ..model.values._quantities import LENGTH, distance, millimetres
from ._document import Document
from ._source import Source
from .tables._account import TableReading, account, uses_of
from .tables._cells import is_filled
from .tables._headers import Vocabulary
from .tables._options import TableFile
from .tables._table import open_table

DEFECTS = Vocabulary(
    synonyms={
        "at": "position defectposition distance ribbonposition location abstand lage",
        "size": "defectsize diameter größe groesse fehlergröße durchmesser taille diamètre",
    },
    weak={"at": "pos along x"},
    dimensions={"at": LENGTH, "size": LENGTH},
    others="id no nr index type kind class date time y",
    needs=("at",),
    ceilings={"at": inf, "size": 1000},
    mapping="at: {{file: ..., columns: {{{key}: {title}}}}}",
)


def read_defects(source: Source, options: TableFile) -> TableReading:
    table = open_table(source, options, options.headers(DEFECTS))
    if isinstance(table, Document):
        return TableReading(*table)
    table.require("at")
    table.collect(["at", "size"])
    table.settle(options.decimal)
    table.cells = {key: table.in_units(key) for key in table.cells}
    table.convert("at", distance)
    if "size" in table.cells:
        table.convert("size", lambda cell: millimetres(cell) if is_filled(cell) else None)
    table.close()
    rows = zip(*table.cells.values(), strict=True)
    uses = uses_of(table, {key: [column] for key, column in table.columns.items()})
    remarks = {} if table.columns["at"].unit else {"at": " (mm, unless a cell says otherwise)"}
    return TableReading(
        [dict(zip(table.cells, row, strict=True)) for row in rows],
        table.origin,
        account(table, uses, remarks),
    )
