"""The frame of a Gantt chart: a lane for the ribbon above a lane per machine."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.patches import Patch

from ...model._instance import Instance
from . import _style
from ._lettering import drawable, fitted, font, text_width
from ._style import INK, SMALL
from ._timeline import Array, Spans

HALF = 0.36  # of a bar's height, in lanes. Machine k is at y = k + 1; y grows downward.
_NAME_ROOM = 125  # points
_MOST_LABELS = {"jobs": 130, "units": 300, "offloads": 300}  # text is slow to draw
_LABEL = 7.5  # points


def job_label(instance: Instance, job: int) -> str:
    return drawable(instance.ids[job], f"#{job + 1}")


def machine_label(instance: Instance, machine: int) -> str:
    return fitted(drawable(instance.names[machine], f"#{machine + 1}"), _NAME_ROOM, SMALL + 0.5)


class Lanes:
    """Draws bars on axes whose x is in seconds. The ribbon's lane reaches up to y = `top`."""

    def __init__(
        self,
        ax: Axes | None,
        instance: Instance,
        start: float,
        end: float,
        top: float = -HALF,
        legend_rows: int = 2,
    ) -> None:
        machines = len(instance.names)
        names = [machine_label(instance, k) for k in range(machines)]
        if ax is None:
            left = max(text_width(name, SMALL + 0.5) for name in [*names, "scrap rate"]) / 72
            lane = min(0.62, max(0.2, 4.2 / (machines + 1)))
            ax = _style.new_axes(lane * (machines + 0.6 - top), legend_rows, left + 0.25, 0.55)
        self.ax, self.start, self.end = ax, start, end
        self._instance = instance
        self.keys: list[Artist] = []
        ax.set(xlim=(start, end), ylim=(machines + 0.55, top - 0.08))
        self.points_per_second = _style.width_of(ax) / (end - start)
        self._lane_points = _style.height_of(ax) / (machines + 0.63 - top)
        every = int(np.ceil(11 / self._lane_points))
        self._names, self._rows = names[::every], list(range(1, machines + 1, every))
        self._top = top
        _style.run_axis(ax.xaxis, start, end)

    def finish(self, title: str, name: str | None, ribbon: str = "ribbon") -> Axes:
        _style.dress(self.ax, title, name, pad=20)
        middle = (self._top + HALF) / 2
        _style.label_ticks(self.ax.yaxis, [middle, *self._rows], [ribbon, *self._names])
        self.ax.tick_params(axis="y", length=0)
        self.ax.spines["left"].set_visible(False)
        _style.legend(self.ax, self.keys)
        return self.ax

    def bars(self, spans: Spans, top: Array | float, height: Array | float, **style: Any) -> None:
        low = np.broadcast_to(top, spans.start.shape)
        high = low + height
        xs = np.stack([spans.start, spans.end, spans.end, spans.start], axis=1)
        corners = np.stack([xs, np.stack([low, low, high, high], axis=1)], axis=2)
        self.ax.add_collection(PolyCollection(list(corners), **style), autolim=False)

    def jobs(self, spans: Spans, top: Array | float, height: Array | float, label: str) -> None:
        """Bars in their jobs' colours, named where a name fits."""
        widths = np.minimum(spans.end, self.end) - np.maximum(spans.start, self.start)
        widths *= self.points_per_second
        roomy = len(widths) and np.median(widths) > 3
        colours = [_style.job_colour(job) for job in spans.what]
        edge = 0.6 if roomy else 0.15
        self.bars(spans, top, height, facecolor=colours, edgecolor="white", lw=edge, label=label)
        middles = np.broadcast_to(top + height / 2, widths.shape)
        heights = np.broadcast_to(height * self._lane_points, widths.shape)
        for index in np.argsort(-widths, kind="stable")[: _MOST_LABELS[label]]:
            x = (max(spans.start[index], self.start) + min(spans.end[index], self.end)) / 2
            self._name(int(spans.what[index]), x, middles[index], widths[index], heights[index])

    def _name(self, job: int, x: float, y: float, width: float, height: float) -> None:
        name = job_label(self._instance, job)
        flat = fitted(name, width - 2, _LABEL, least=4) if height > _LABEL else ""
        upright = fitted(name, height - 1, _LABEL - 1, least=4) if width > _LABEL - 1 else ""
        turned = len(upright) > len(flat) or (width < 1.5 * _LABEL and bool(upright))
        if text := upright if turned else flat:
            self.ax.text(
                x,
                y,
                text,
                ha="center",
                va="center_baseline",
                rotation=90 * turned,
                rotation_mode="anchor",
                color=INK,
                zorder=2.5,  # with its own background, so that no line runs through it
                bbox=None if turned else {"fc": _style.job_colour(job), "lw": 0, "pad": 0.3},
                **font(text, _LABEL - turned),
            )

    def losses(
        self, spans: Spans, names: tuple[str, ...], top: Array | float, height: float
    ) -> None:
        """Bars of scrap by cause, or of absences by reason."""
        for what, name in enumerate(names):
            if (mask := spans.what == what).any():
                own, tops = spans.where(mask), np.broadcast_to(top, mask.shape)[mask]
                # On slivers a hatch is only noise.
                hatched = bool(np.max(own.end - own.start) * self.points_per_second > 4)
                self.bars(own, tops, height, zorder=3, **_style.loss_style(name, hatched))
                self.keys.append(_style.loss_key(name, hatched))

    def job_keys(self, jobs: list[int]) -> None:
        """A key for a few jobs, if their colours tell them apart."""
        if len({_style.job_colour(job) for job in jobs}) == len(jobs):
            for job in jobs:
                name = fitted(job_label(self._instance, job), 60, SMALL)
                self.keys.append(Patch(facecolor=_style.job_colour(job), label=name))
