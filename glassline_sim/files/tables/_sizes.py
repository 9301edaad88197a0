"""Plate sizes in one cell, such as 2250x3210, and the thickness of the glass."""

from __future__ import annotations

import re
from collections import Counter
from typing import Any

from ...model._errors import InputError, joined, problem_of, quote, warn
from ...model._quantities import millimetres, plain_fractions
from ._cells import is_filled
from ._figures import leading_number, with_unit
from ._table import Table
from ._words import fold

_TIMES = re.compile(r"(?<=\S)\s*[xX\u00d7*]\s*(?=[.,]?\d)")
_UNIT_AT_END = re.compile(r"[^\d\s]+$")
_WIDTH_FIRST = re.compile(r"(w|width|b|breite|largeur)x(l|h)")
_WITH_REMARK = re.compile(r"([\d.,]+ ?mm)\b\D*", re.IGNORECASE)  # as in `4 mm clear`
_SAME_GAUGE = 0.05  # the share by which a thickness may differ: 3.9 mm is 4 mm glass


def is_size(cell: Any) -> bool:
    return leading_number(str(cell).strip()) is not None and bool(_TIMES.search(str(cell)))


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


def _thicknesses(table: Table) -> list[float | None]:
    """In millimetres, by row."""
    found: list[float | None] = []
    for row, cell in enumerate(table.in_units("thickness")):
        remark = _WITH_REMARK.fullmatch(str(cell))
        try:
            found.append(millimetres(remark[1] if remark else cell) if is_filled(cell) else None)
        except InputError as error:
            ignore = table.headers.how_to_map("thickness", "null")
            table.refuse(row, "thickness", f"{problem_of(error)} Or pass it over: {ignore}.")
            found.append(None)
    return found


def keep_thickness(table: Table, ribbon: float | None) -> list[tuple[float, int]]:
    """Leave out the orders for other glass than the ribbon's. Returns each thickness that there
    was with its number of rows, the commonest first."""
    found = _thicknesses(table)
    gauges = sorted(set(filter(None, found)))
    if ribbon is not None:
        other = {t for t in gauges if abs(t - ribbon) > _SAME_GAUGE * ribbon}
        reasons = {
            t: f"with a thickness of {t:.3g} mm, not the ribbon's {ribbon:g} mm" for t in other
        }
        table.leave_out({row: reasons[t] for row, t in enumerate(found) if t and t in other})
    elif gauges and gauges[-1] > gauges[0] * (1 + _SAME_GAUGE):
        warn(
            table.origin(()),
            f"the orders are for glass of {joined(f'{t:.3g} mm' for t in gauges)}, and all are cut "
            "from one ribbon. Give line.ribbon.thickness to take only those that it can make.",
        )
    return Counter(filter(None, found)).most_common()
