"""Axes that count seconds, labelled as a reader wants them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from datetime import datetime, timedelta

from matplotlib.axis import Axis
from matplotlib.ticker import Formatter, FuncFormatter, Locator, MaxNLocator

from ...model.values._clock import Clock
from ...model.values._time import SECOND
from ..text._words import day_and_time, stopwatch, zone_mark

_TIME_UNITS = (("days", 86400, 4 * 86400), ("h", 3600, 3 * 3600), ("min", 60, 280), ("s", 1, 0))
_HOUR, _DAY = 3600, 86400
_CLOCK_STEPS = (  # seconds from tick to tick
    *(0.001, 0.01, 0.1, 0.2, 0.5),
    *(step * unit for unit in (1, 60) for step in (1, 2, 5, 10, 15, 30)),
    *(hours * _HOUR for hours in (1, 2, 3, 6, 12)),
    *(days * _DAY for days in (1, 2, 7, 14, 28)),
)
_A_MONDAY = datetime(2001, 1, 1)
_POINTS_PER_TICK = 68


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


class _ClockLocator(Locator):
    """Round times of day, which are not evenly spaced where the clocks change."""

    def __init__(self, clock: Clock, ticks: int) -> None:
        self._clock, self._ticks = clock, ticks

    def _wall(self, time: float) -> float:
        """What the clock shows, as seconds since a Monday's midnight."""
        return (self._clock.at(round(time * SECOND)) - _A_MONDAY) / timedelta(seconds=1)

    def __call__(self) -> Sequence[float]:
        assert self.axis is not None
        return self.tick_values(*sorted(self.axis.get_view_interval()))

    def tick_values(self, vmin: float, vmax: float) -> list[float]:
        least, longest = (vmax - vmin) / self._ticks, _CLOCK_STEPS[-1]
        step = next((s for s in _CLOCK_STEPS if s >= least), math.ceil(least / longest) * longest)
        ahead = self._wall(vmin) - vmin
        first = math.ceil((vmin + ahead) / step - 1e-6)
        ticks = []
        for wall in (number * step for number in range(first, first + self._ticks + 2)):
            time = round(wall - ahead, 3)
            if step > _HOUR:  # a finer grid stays round when the clocks change by an hour
                time -= self._wall(time) - wall
            if vmin <= time <= vmax and (step <= _HOUR or self._wall(time) == wall):
                ticks.append(time)
        return ticks


class _ClockFormatter(Formatter):
    """The time of day, with the date below it at the first tick and wherever that changes."""

    def __init__(self, clock: Clock) -> None:
        self._clock = clock

    def __call__(self, x: float, pos: int | None = None) -> str:
        return " ".join(day_and_time(self._clock, x))

    def format_ticks(self, values: list[float]) -> list[str]:
        ticks = [day_and_time(self._clock, value) for value in values]
        if len(ticks) > 1 and all(time == "00:00:00" for _, time in ticks):
            return [day for day, _ in ticks]
        to_the_minute = all(time[5:] == ":00" for _, time in ticks)
        labels, last_day = [], None
        for value, (date, time) in zip(values, ticks, strict=True):
            day = date + zone_mark(self._clock, value)
            labels.append((time[:5] if to_the_minute else time) + f"\n{day}" * (day != last_day))
            last_day = day
        return labels


def run_axis(axis: Axis, clock: Clock, start: float, end: float) -> None:
    """Time in a run: on the clock if there is one. Else a close-up reads like a stopwatch."""
    if clock.start is not None:
        points = axis.axes.bbox.width * 72 / axis.figure.dpi
        axis.set_major_locator(_ClockLocator(clock, max(2, int(points / _POINTS_PER_TICK))))
        axis.set_major_formatter(_ClockFormatter(clock))
        return
    if start < max(600, 3 * (end - start)) or end - start > 3 * 3600:
        time_axis(axis, end - start, "time")
        return
    unit = 60 if end - start >= 280 else 1
    axis.set_major_locator(_TimeLocator(unit, 7, (1, 1.5, 2, 3, 6, 10)))
    axis.set_major_formatter(FuncFormatter(lambda value, _: stopwatch(value)))
    axis.set_label_text("time (h:min:s)")
