"""Axes that count seconds, labelled as a reader wants them."""

from __future__ import annotations

from collections.abc import Sequence

from matplotlib.axis import Axis
from matplotlib.ticker import FuncFormatter, MaxNLocator

from ..text._words import moment

_TIME_UNITS = (("days", 86400, 4 * 86400), ("h", 3600, 3 * 3600), ("min", 60, 280), ("s", 1, 0))


class _TimeLocator(MaxNLocator):
    """Round numbers of a larger unit, on an axis that counts seconds."""

    def __init__(self, unit: int, ticks: int, steps: Sequence[float] = (1, 2, 5, 10)) -> None:
        super().__init__(ticks, steps=steps)
        self._unit = unit

    def tick_values(self, vmin: float, vmax: float) -> list[float]:
        ticks = super().tick_values(vmin / self._unit, vmax / self._unit)
        return [tick * self._unit for tick in ticks]


def time_axis(axis: Axis, length: float, what: str, ticks: int = 8) -> None:
    """The data stay in seconds. The labels are in a unit that fits an axis of this `length`."""
    name, unit = next((name, unit) for name, unit, least in _TIME_UNITS if length >= least)
    axis.set_major_locator(_TimeLocator(unit, ticks))
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value / unit + 0:,.12g}"))
    axis.set_label_text(f"{what} ({name})")


def run_axis(axis: Axis, start: float, end: float) -> None:
    """Time in a run. A close-up far into it reads like a clock."""
    if start < max(600, 3 * (end - start)) or end - start > 3 * 3600:
        time_axis(axis, end - start, "time")
        return
    unit = 60 if end - start >= 280 else 1
    axis.set_major_locator(_TimeLocator(unit, 7, (1, 1.5, 2, 3, 6, 10)))
    axis.set_major_formatter(FuncFormatter(lambda value, _: moment(value)))
    axis.set_label_text("time (h:min:s)")
