"""The thickness of each order, and which orders are for other glass than the ribbon's."""

from __future__ import annotations

import re
from collections import Counter
from typing import Any

from ...model.scenario._reading import LeftOut
from ...model.values._errors import InputError, commas, quote, warn
from ...model.values._quantities import millimetres
from ..tables._cells import is_filled
from ..tables._table import Table
from ._sizes import question_empty_cells

_IN_WORDS = re.compile(
    r"(?<![\d.,x/-])([12]?\d(?:[.,]\d\d?)?) ?mm\b", re.IGNORECASE
)  # `4 mm clear`
_SAME_GAUGE = 0.05  # the share by which a thickness may differ: 3.9 mm is 4 mm glass


def read_thickness(table: Table, ribbon: float | None, can_change: bool) -> tuple[LeftOut, ...]:
    """Make the column's cells millimetres. On a line that cannot change its thickness, leave out
    the orders for other glass than the ribbon's, and return them."""
    if "thickness" not in table.cells:
        if ribbon and "thickness" not in table.headers.columns:
            _question_descriptions(table, ribbon)
        return ()
    cells = table.in_units("thickness")
    found = list(map(_gauge, cells))
    if unread := [row for row, cell in enumerate(cells) if is_filled(cell) and not found[row]]:
        warn(
            table.origin((unread[0], "thickness")),
            f"{quote(cells[unread[0]])} is no thickness, so such rows are cut at the ribbon's. "
            "Write it as 4 mm.",
        )
    if can_change:
        question_empty_cells(table, "thickness", "is cut at the ribbon's")
        table.cells["thickness"] = _nominal(table, found, ribbon)
        return ()
    del table.cells["thickness"]
    if ribbon:
        return _leave_out_others(table, found, ribbon)
    gauges = sorted(set(filter(None, found)))
    if gauges and _differs(gauges[-1], gauges[0]):
        warn(
            table.origin(()),
            f"the orders are for glass of {commas(f'{t:.3g} mm' for t in gauges)}, and all are cut "
            "from one ribbon. Give line.ribbon.thickness to take only those that it can make, and "
            "line.thickness_change to cut each at its own.",
        )
    return ()


def _leave_out_others(
    table: Table, found: list[float | None], ribbon: float
) -> tuple[LeftOut, ...]:
    others = {row: gauge for row, gauge in enumerate(found) if gauge and _differs(gauge, ribbon)}
    left_out = tuple(LeftOut(str(table.cells["id"][row]), others[row]) for row in others)
    reason = f"with a thickness of {{:.3g}} mm, not the ribbon's {ribbon:g} mm"
    table.leave_out({row: reason.format(gauge) for row, gauge in others.items()})
    return left_out


def _nominal(table: Table, found: list[float | None], ribbon: float | None) -> list[float | None]:
    """Thicknesses that are the same glass become one: the ribbon's, or else the commonest."""
    gauges = [ribbon] if ribbon else []
    nominal: dict[float | None, float | None] = {None: None}
    for gauge, _ in Counter(filter(None, found)).most_common():
        same = (g for g in gauges if not _differs(max(g, gauge), min(g, gauge)))
        nominal[gauge] = next(same, gauge)
        if nominal[gauge] != gauge:
            table.remark("thickness", f"{gauge:g} mm as {nominal[gauge]:g} mm")
        elif gauge not in gauges:
            gauges.append(gauge)
    return [nominal[gauge] for gauge in found]


def _gauge(cell: Any) -> float | None:
    try:
        return millimetres(cell)
    except InputError:
        return _gauge_in_words(cell)


def _gauge_in_words(cell: Any) -> float | None:
    found = _IN_WORDS.findall(str(cell))
    return float(found[0].replace(",", ".")) if len(found) == 1 else None


def _differs(thickness: float | None, ribbon: float) -> bool:
    return bool(thickness and abs(thickness - ribbon) > _SAME_GAUGE * ribbon)


def _question_descriptions(table: Table, ribbon: float) -> None:
    """A column such as `Product` may say `Float 6 mm` in every row."""
    measures = {c.position for k, c in table.columns.items() if k not in ("id", "machines")}
    for position, cells in enumerate(table.arrangement.samples):
        if position in measures or 2 * len(list(filter(_gauge_in_words, cells))) <= len(cells):
            continue
        found = map(_gauge_in_words, table.by_position[position])
        if other := next((gauge for gauge in found if _differs(gauge, ribbon)), None):
            title = table.raw.titles[position].strip()
            warn(
                table.origin(()),
                f"{quote(title)} speaks of {other:g} mm, but all is cut from {ribbon:g} mm glass. "
                f"If it is the thickness, say so: {table.headers.how_to_map('thickness', title)}.",
            )
            return
