"""Known defects from a table, such as a scanner's map."""

from __future__ import annotations

from itertools import pairwise
from math import inf
from typing import Any

from attrs import field, frozen
from attrs.converters import optional

from ..model.values._errors import InputError, quote
from ..model.values._numbers import whole
from ..model.values._quantities import LENGTH, distance, millimetres
from ..model.values._record import keyed
from ._document import Document
from ._source import Source
from .tables._account import TableReading, account, uses_of
from .tables._cells import is_filled
from .tables._figures import leading_number
from .tables._headers import Vocabulary, split_unit
from .tables._options import TableFile
from .tables._rivals import numbers_under, question_columns
from .tables._table import Table, open_table
from .tables._words import fold

_SHEET_WORDS = "sheet bin plate jumbo panel pane lite tafel blatt scheibe platte feuille plateau"
_WIDEST_RIBBON = 6000  # mm

DEFECTS = Vocabulary(
    synonyms={
        "at": "position defectposition distance ribbonposition location abstand lage",
        "size": "defectsize diameter größe groesse fehlergröße durchmesser taille diamètre",
    },
    weak={
        "at": "along downweb pos xpos xposition posx positionx x",
        "sheet_number": " ".join(
            word + end for word in _SHEET_WORDS.split() for end in ("", "no", "nr", "number", "id")
        ),
    },
    vague="pos",
    hints={
        "at": numbers_under("distance|^(ribbon)?met(er|re)s?$|laufmeter"),
        "size": numbers_under("size|diam|width|height|length|breite|hohe|lange"),
    },
    dimensions={"at": LENGTH, "size": LENGTH},
    others="id no nr index type kind class date time y",
    needs=("at",),
    summed=("at", "size"),
    ceilings={"at": inf, "size": 1000},
    option="at: {{file: ..., {option}: {{{key}: {value}}}}}",
)


@frozen(field_transformer=keyed)
class DefectFile(TableFile):
    """A map of defects in another file.

    Attributes:
        sheet_length: Of the numbered sheets, in mm, if positions count within each of them.
    """

    sheet_length: float | None = field(default=None, converter=optional(millimetres), kw_only=True)


def read_defects(source: Source, options: DefectFile) -> TableReading:
    table = open_table(source, options, options.headers(DEFECTS))
    if isinstance(table, Document):
        return TableReading(*table)
    table.require("at")
    table.collect(DEFECTS.all_keys(), everything=True)
    question_columns(table, ["at", "size"])
    table.settle()
    table.cells = {key: table.in_units(key) for key in table.cells}
    table.convert("at", distance)
    if "size" in table.cells:
        table.convert("size", lambda cell: millimetres(cell) if is_filled(cell) else None)
    if not table.columns["at"].unit:
        table.remark("at", "mm, unless a cell says otherwise")
    if options.sheet_length:
        table.require("sheet_number")
        table.convert("sheet_number", whole)
    table.close()
    sheets = table.cells.pop("sheet_number", None)
    if sheets and options.sheet_length:
        _lay_sheets_end_to_end(table, sheets, options.sheet_length)
    elif sheets:
        _refuse_positions_in_sheets(table, sheets)
        del table.columns["sheet_number"]
    _refuse_positions_across(table)
    rows = zip(*table.cells.values(), strict=True)
    defects = [dict(zip(table.cells, row, strict=True)) for row in rows]
    return TableReading(defects, table.origin, account(table, uses_of(table)))


def _lay_sheets_end_to_end(table: Table, sheets: list[int], length: float) -> None:
    first, positions = min(1, *sheets), table.cells["at"]
    table.remark("sheet_number", f"from {first}, each {length:g} mm long")
    for row, sheet in enumerate(sheets):
        if positions[row] > length:
            raise InputError(
                f"{positions[row]:g} mm lies beyond its sheet's end. Correct sheet_length, or "
                "leave it out if positions count along the ribbon.",
                place=table.origin((row, "at")),
            )
        positions[row] += (sheet - first) * length


def _refuse_positions_in_sheets(table: Table, sheets: list[Any]) -> None:
    """Along the ribbon, each sheet's defects would lie beyond those of the sheet before it."""
    numbers = [leading_number(sheet) for sheet in sheets]
    if None in numbers:  # names, which are taken in the table's order
        order = {name: place for place, name in enumerate(dict.fromkeys(sheets))}
        numbers = [order[name] for name in sheets]
    positions = [position for _, position in sorted(zip(numbers, table.cells["at"], strict=True))]
    goes_back = any(later < earlier for earlier, later in pairwise(positions))
    # With few defects they may rise by chance, but then the sheets would be absurdly short.
    too_close = len(set(numbers)) > 1 and positions[-1] < _WIDEST_RIBBON
    if goes_back or too_close:
        titles = quote(table.columns["at"].title), quote(table.columns["sheet_number"].title)
        raise InputError(
            "{} seems to count within each {}, and not along the ribbon. Give their length, as in "
            "at: {{file: ..., sheet_length: 6000 mm}}; or if it does count along the ribbon, map "
            "sheet_number to null.".format(*titles),
            place=table.origin(()),
        )


def _refuse_positions_across(table: Table) -> None:
    """Of X and Y, some scanners take Y along the ribbon."""
    column = table.columns["at"]
    if "at" in table.headers.columns or "x" not in column.word:
        return
    for title, cells in zip(table.raw.titles, table.arrangement.samples, strict=True):
        stem, unit = split_unit(title)
        if fold(stem) == column.word.replace("x", "y") and table.cells["at"]:
            scale = float(LENGTH.factor(unit or "mm") or 1)
            farthest = scale * max((leading_number(cell) or 0 for cell in cells), default=0)
            if farthest > _WIDEST_RIBBON > max(table.cells["at"]):
                raise InputError(
                    f"{quote(title)} reaches further than a ribbon is wide, and "
                    f"{quote(column.title)} does not. Say which runs along the ribbon: "
                    f"{table.headers.how_to_map('at', title.strip())}.",
                    place=table.origin(()),
                )
