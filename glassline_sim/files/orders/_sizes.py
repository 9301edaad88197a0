"""The sizes of plates, which may stand in one cell, such as 2250x3210."""

from __future__ import annotations

import re
from typing import Any

from ...model.values._errors import InputError, quote, warn
from ...model.values._quantities import LENGTH, millimetres, plain_fractions
from ..tables._cells import is_filled, with_unit
from ..tables._figures import leading_number
from ..tables._table import Table
from ..tables._words import fold

_TIMES = re.compile(r"(?<=\S)\s*[xX\u00d7*]\s*(?=[.,]?\d)")
_UNIT_AT_END = re.compile(r"[^\d\s]+$")
_WIDTH_FIRST = re.compile(r"(w|width|b|breite|largeur)x(l|h)")


def is_size(cell: Any) -> bool:
    return leading_number(cell) is not None and bool(_TIMES.search(str(cell)))


def split_sizes(table: Table) -> None:
    """Make a length and a width of the size column, and a thickness if it has three numbers."""
    column, cells = table.columns.pop("size"), table.cells.pop("size")
    keys = ["length", "width"]
    if _WIDTH_FIRST.search(_folded(column.title)):
        keys.reverse()
    parts: dict[str, list[Any]] = {key: [] for key in (*keys, "thickness")}
    for row, cell in enumerate(cells):
        sizes = _TIMES.split(plain_fractions(str(cell)))
        if is_filled(cell) and len(sizes) not in (2, 3):
            problem = f"{quote(cell)} is no size. Write length and width as 2250x3210."
            table.tally.refuse(table.numbers[row], column.title, problem)
        thickness = ""
        unit = _UNIT_AT_END.search(sizes[-1])
        sizes = [with_unit(size, unit and unit[0]) if is_filled(cell) else "" for size in sizes]
        if len(sizes) == 3:
            thickness = sizes.pop(min(range(3), key=lambda at: _rough(sizes[at])))
        for key, size in zip(parts, [*[*sizes, ""][:2], thickness], strict=True):
            parts[key].append(size)
    for key, sizes in parts.items():
        if key != "thickness" or (any(sizes) and key not in table.columns):
            table.columns[key], table.cells[key] = column, sizes


def _folded(title: str) -> str:
    return fold(title.replace("\u00d7", "x"))


def _rough(size: str) -> float:
    return leading_number(re.sub(r"[.,](?=\d{3}\b)", "", size)) or 0


def lay_to_fit(table: Table, ribbon_width: float | None) -> bool:
    """Swap the sizes of a column that does not say which comes first, if only so they all fit."""
    if ribbon_width is None or "x" in _folded(table.columns["length"].title):
        return False
    try:
        along, across = (
            max(map(millimetres, table.in_units(key)), default=0) for key in ("length", "width")
        )
    except InputError:
        return False  # its row will say so
    if along <= ribbon_width < across:
        table.cells["length"], table.cells["width"] = table.cells["width"], table.cells["length"]
    return along <= ribbon_width < across


def question_empty_cells(table: Table, key: str, outcome: str) -> None:
    """An empty width or thickness is the ribbon's, which is hardly meant beside filled ones."""
    cells = table.cells.get(key, [])
    empty = [row for row, cell in enumerate(cells) if not is_filled(cell)]
    if 0 < len(empty) < len(cells):
        lines = table.tally.lines(table.numbers[row] for row in empty)
        warn(
            table.origin((empty[0], key)),
            f"an order with no {key} {outcome} ({lines}). Fill it in.",
        )


def question_bare_size(table: Table) -> None:
    """Beside `Length (in)`, a plain `Width` is hardly in millimetres."""
    for key, other in ("length", "width"), ("width", "length"):
        if {key, other} <= table.columns.keys():
            bare, unit = table.columns[key], table.columns[other].unit
            plain = not bare.unit and any(str(cell)[-1:].isdigit() for cell in table.cells[key])
            if plain and unit and LENGTH.factor(unit) != 1:
                warn(
                    table.origin(()),
                    f"the {other} is in {unit}, but {quote(bare.title)} has no unit and is read in "
                    f"mm. Give it one, as in {quote(f'{bare.title} ({unit})')}.",
                )
