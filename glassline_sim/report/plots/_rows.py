"""The frame of a layout: the ribbon in rows, on axes that count metres both ways."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from ...model.results._result import Campaign
from ...model.values._clock import Clock
from ..text._words import day_and_time, figure, stopwatch
from . import _style
from ._timeline import Array

Box = tuple[float, float, float, float]
"""In metres: from and to along the ribbon, then the near side and the width across it."""

_WIDTHS_LONG = 8  # a row's length, in widths of the ribbon
_USUAL_ROWS = 3
_FULL_PAGE = 6  # rows of the usual length
_PITCH = 1.22  # from row to row, in widths of the ribbon
_LABEL_ROOM = 40  # points from one row's label to the next
_LEFT, _RIGHT = 1.2, 0.6  # inches


class Distance:
    """Turns the time at which glass passes the cutter into metres of ribbon, and back.

    Each campaign has its own speed, from the start of the change that leads into it.
    """

    def __init__(self, campaigns: Sequence[Campaign]) -> None:
        self._times = np.array([0, *(campaign.end for campaign in campaigns)])
        speeds = np.array([campaign.speed for campaign in campaigns], float) / 60
        self._metres = np.concatenate([[0], np.cumsum(np.diff(self._times) * speeds)])

    def at(self, times: ArrayLike) -> Array:
        metres = np.interp(np.asarray(times), self._times, self._metres)
        return np.asarray(np.round(metres, 9))

    def time_at(self, metres: float) -> float:
        return float(np.interp(metres, self._metres, self._times))


class Rows:
    """The glass that passes the cutter from the time `start` to the time `end`. The ribbon's usable
    `width` and its `gross` width are in metres."""

    def __init__(
        self,
        ax: Axes | None,
        distance: Distance,
        start: float,
        end: float,
        width: float,
        gross: float,
    ) -> None:
        self.distance, self.start, self.end = distance, start, end
        self.width, self.edge = width, (gross - width) / 2
        self.first, self.last = distance.at([start, end]).tolist()  # in metres
        metres = self.last - self.first
        usual = self.usual_length(gross) / _USUAL_ROWS
        # A long stretch makes both more rows and longer ones, so that the picture keeps its shape.
        self._length = max(usual, math.ceil(math.sqrt(usual * metres / _FULL_PAGE)))
        self._length = min(self._length, math.ceil(max(metres, usual / 2)))  # one short row
        self._count = math.ceil(metres / self._length - 1e-9)
        self._pitch = _PITCH * gross
        height = self._count * self._pitch
        inches = (_style.WIDTH - _LEFT - _RIGHT) * height / self._length
        self.ax = ax or _style.new_axes(inches, 0, _LEFT, _RIGHT)
        above = self.edge + 0.8 * (self._pitch - gross)
        self.ax.set(xlim=(0, self._length), ylim=(height - above, -above), aspect="equal")
        self.ax.apply_aspect()
        self.points_per_metre = _style.width_of(self.ax) / self._length

    @staticmethod
    def usual_length(gross: float) -> float:
        """The metres that a picture shows when no window is asked for."""
        return _USUAL_ROWS * math.ceil(_WIDTHS_LONG * gross)

    def place(self, times: Array) -> tuple[Array, Array]:
        """For each time, its x and the y of the near side of its row's usable glass."""
        row, x = np.divmod(self.distance.at(times) - self.first, self._length)
        return x, row * self._pitch

    def parts(self, start: float, end: float) -> list[tuple[float, float, float]]:
        """The left, right and near side of some metres of ribbon in each row that they touch."""
        left = max(start, self.first) - self.first
        right = min(end, self.last) - self.first
        last = min(self._count - 1, int(right // self._length))
        parts = []
        for row in range(min(last, int(left // self._length)), last + 1):
            offset = row * self._length
            parts.append(
                (max(0, left - offset), min(self._length, right - offset), row * self._pitch)
            )
        return [part for part in parts if part[1] - part[0] > 1e-9] or parts[:1]

    def longest_part(self, start: float, end: float) -> tuple[float, float, float]:
        return max(self.parts(start, end), key=lambda part: part[1] - part[0])

    def fill(self, boxes: Sequence[Box], colours: Sequence[str] = (), **style: Any) -> None:
        """Draws the boxes as one artist, in `colours` if each has its own."""
        drawn = [
            (left, right, top + near, wide, index)
            for index, (start, end, near, wide) in enumerate(boxes)
            for left, right, top in self.parts(start, end)
        ]
        if drawn:
            left, right, top, wide, indices = zip(*drawn, strict=True)
            faces = {"facecolor": [colours[index] for index in indices]} if colours else {}
            _style.boxes(self.ax, left, right, top, wide, **style | faces)

    def label(self, clock: Clock) -> None:
        """Names each row by where and when it starts."""
        room = self._pitch * self.points_per_metre
        rows = range(0, self._count, math.ceil(_LABEL_ROOM / room))
        labels = []
        for row in rows:
            metres = self.first + row * self._length
            time = round(self.distance.time_at(metres), 1)
            labels.append(f"{_passes(clock, time)}\n{figure(metres, 4)} m")
        _style.label_ticks(
            self.ax.yaxis, [row * self._pitch + self.width / 2 for row in rows], labels
        )
        self.ax.tick_params(axis="y", length=0)
        self.ax.spines["left"].set_visible(False)
        self.ax.set_xlabel("metres along each row")


def _passes(clock: Clock, time: float) -> str:
    return "\n".join(day_and_time(clock, round(time))) if clock.start else stopwatch(time)
