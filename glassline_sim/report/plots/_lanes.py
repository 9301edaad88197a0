"""The frame of a Gantt chart: a lane for the ribbon above a lane per machine."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from ...model.results._facts import LineFacts
from . import _style, _time_axes
from ._campaigns import BAND_POINTS
from ._lettering import (
    fitted,
    job_label,
    machine_label,
    on_one_line,
    shared_letters,
    squeezed,
    text_width,
)
from ._style import SMALL, Style
from ._timeline import Array, Spans, Units

HALF = 0.36  # of a bar's height, in lanes. Machine k is at y = k + 1; y grows downward.
_USUAL_HEIGHT = 4.2  # inches, of all lanes
_LANE_INCHES = 0.2, 0.62  # the least and the most, for one
_MOST_LABELS = {"jobs": 130, "units": 300, "offloads": 300}  # text is slow to draw
_MOST_JOB_KEYS = 8
_KEY_ROOM = 170  # points, for a job's name in the legend
_LINKS_APART = 14  # points from one line between two machines to the next, on average
_BRIDGED = 6  # points between two bars of a job, across which its name may run


class Lanes:
    """Draws bars on axes whose x is in seconds. The ribbon's lane reaches up to y = `top`.

    With `band`, room is left above it for the campaigns.
    """

    def __init__(
        self,
        ax: Axes | None,
        facts: LineFacts,
        colours: Sequence[str],
        start: float,
        end: float,
        top: float = -HALF,
        band: bool = False,
    ) -> None:
        names = [machine.name for machine in facts.machines]
        machines = len(names)
        names = [machine_label(names, machine) for machine in range(machines)]
        self._own_figure = ax is None
        lane = np.clip(_USUAL_HEIGHT / (machines + 1), *_LANE_INCHES)
        highest = top - (BAND_POINTS + 2) / 72 / lane if band else top
        if ax is None:
            left = max(text_width(name, SMALL + 0.5) for name in [*names, "scrap rate"]) / 72
            ax = _style.new_axes(lane * (machines + 0.6 - highest), 0, left + 0.25, 0.55)
        self.ax, self.start, self.end = ax, start, end
        self._ids, self._colours = list(facts.jobs), colours
        self.keys: list[Artist] = []
        self._in_view: set[int] = set()
        self._named: set[int] = set()  # the jobs whose whole name stands in a bar
        ax.set(xlim=(start, end), ylim=(machines + 0.55, highest - 0.08))
        self.points_per_second = _style.width_of(ax) / (end - start)
        self.pixel = (end - start) / ax.bbox.width  # in seconds
        self._lane_points = _style.height_of(ax) / (machines + 0.63 - highest)
        every = int(np.ceil(11 / self._lane_points))
        self._names, self._rows = names[::every], list(range(1, machines + 1, every))
        self._top = top
        self._band = highest - 0.08 + BAND_POINTS / 2 / self._lane_points if band else None
        _time_axes.run_axis(ax.xaxis, facts.clock, start, end)

    def finish(
        self, title: str, name: str | None, ribbon: str = "ribbon", notes: Sequence[str] = ()
    ) -> Axes:
        _style.dress(self.ax, title, name, pad=20)
        rows, names = [(self._top + HALF) / 2, *self._rows], [ribbon, *self._names]
        if self._band is not None:
            rows, names = [self._band, *rows], ["thickness", *names]
        _style.label_ticks(self.ax.yaxis, rows, names)
        self.ax.tick_params(axis="y", length=0)
        self.ax.spines["left"].set_visible(False)
        _style.footer(self.ax, [*self._job_keys(), *self.keys], notes, grow=self._own_figure)
        return self.ax

    def bars(self, spans: Spans, top: Array | float, height: Array | float, **style: Any) -> None:
        _style.boxes(self.ax, spans.start, spans.end, top, height, **style)

    def cuts(
        self, units: Units, top: Array | float = -HALF, height: Array | float = 2 * HALF
    ) -> None:
        """Strips on the ribbon's lane. One that two jobs share is split along its length, and a
        line leads from the end of its cut to both machines."""
        part = height / units.sharing
        self.jobs(units.cuts(), top + units.place * part, part, "units")
        shared = units.where((units.sharing > 1) & (units.machine >= 0))
        strips = np.count_nonzero(shared.place == 0)
        if 0 < strips * _LINKS_APART <= _style.width_of(self.ax):
            self.link(shared.end, HALF, shared.machine + 1, "one cut, two machines", behind=True)

    def link(
        self, times: Array, origins: Array | float, ys: Array, label: str, behind: bool = False
    ) -> None:
        """At each time, a line from its origin to a dot at its y, over the bars or behind them."""
        style: Style = {"color": _style.ink(self.ax), "linewidth": 0.6}
        dot: Style = {"marker": "o", "markersize": 3, "label": label}
        self.ax.vlines(times, origins, ys, zorder=0.9 if behind else 2.42, **style)
        self.ax.plot(times, ys, linestyle="none", zorder=2.42, **style, **dot)
        self.keys.append(Line2D([], [], **style, **dot))

    def jobs(self, spans: Spans, top: Array | float, height: Array | float, label: str) -> None:
        """Bars in their jobs' colours, each with its name if all of that fits."""
        left, right = np.maximum(spans.start, self.start), np.minimum(spans.end, self.end)
        widths = (right - left) * self.points_per_second
        edge = 0.6 if len(widths) and np.median(widths) > 3 else 0.15
        colours = [self._colours[job] for job in spans.what]
        self.bars(spans, top, height, facecolor=colours, edgecolor="white", lw=edge, label=label)
        self._in_view.update(spans.what.tolist())
        middles = np.broadcast_to(top + height / 2, widths.shape)
        heights = np.broadcast_to(height * self._lane_points, widths.shape)
        widest, named = np.argsort(-widths, kind="stable")[: _MOST_LABELS[label]], set()
        for bar in widest:
            job = int(spans.what[bar])
            if text := on_one_line(job_label(self._ids, job), widths[bar], heights[bar]):
                text.write(self.ax, (left[bar] + right[bar]) / 2, middles[bar], colours[bar])
                named.add(job)
        self._named |= named
        if label == "units":  # too narrow for more, and the machines' lanes tell the colours
            return
        shared = shared_letters([self._ids[job] for job in self._in_view])
        for bar in widest:
            if (job := int(spans.what[bar])) not in named:
                named.add(job)
                own = (spans.what == job) & (middles == middles[bar])
                self._name_once(job, left[own], right[own], middles[bar], heights[bar], shared)

    def _name_once(
        self, job: int, left: Array, right: Array, y: float, height: float, shared: int
    ) -> None:
        """Writes a name that fits in none of the job's bars across the longest run of them."""
        left, right = np.sort(left), np.sort(right)
        breaks = np.flatnonzero((left[1:] - right[:-1]) * self.points_per_second > _BRIDGED)
        starts, ends = left[[0, *(breaks + 1)]], right[[*breaks, -1]]
        run, name = np.argmax(ends - starts), job_label(self._ids, job)
        width = (ends[run] - starts[run]) * self.points_per_second
        if text := squeezed(name, width, height, shared):
            text.write(self.ax, (starts[run] + ends[run]) / 2, y, self._colours[job])
            if "\u2026" not in text.text:
                self._named.add(job)

    def losses(
        self, spans: Spans, names: tuple[str, ...], top: Array | float, height: float
    ) -> None:
        """Bars of scrap by cause, or of absences by reason."""
        for what, name in enumerate(names):
            if (mask := spans.what == what).any():
                own, tops = spans.where(mask), np.broadcast_to(top, mask.shape)[mask]
                # On slivers a hatch is only noise.
                hatched = bool(np.max(own.end - own.start) * self.points_per_second > 4)
                self.bars(own, tops, height, zorder=2.4, **_style.loss_style(name, hatched))
                self.keys.append(_style.loss_key(name, hatched))

    def _job_keys(self) -> list[Patch]:
        """A key for a few jobs that no bar names, if their colours tell them from all others."""
        unnamed = sorted(self._in_view - self._named)
        apart = len({self._colours[job] for job in self._in_view}) == len(self._in_view)
        if not apart or len(unnamed) > _MOST_JOB_KEYS:
            return []
        names = {job: fitted(job_label(self._ids, job), _KEY_ROOM, SMALL) for job in unnamed}
        return [Patch(facecolor=self._colours[job], label=name) for job, name in names.items()]
