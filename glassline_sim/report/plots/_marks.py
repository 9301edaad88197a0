"""What a Gantt chart marks on its lanes: coveys, late jobs, and numbers that notes explain."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from ...model.results._result import Result
from ..text._words import is_ready
from . import _style
from ._colours import GREY, INK, LATE
from ._lanes import HALF, Lanes
from ._lettering import text_width
from ._style import SMALL, Style
from ._timeline import Array, Timeline

_MOST_LINES = 20  # of covey boundaries; more are ticks
_MOST_TICKS = 300  # and more would be one grey band
_FEW_COVEYS = 6
_LEAST_ROOM = 12  # points, for a covey's number

MOST_CALLOUTS = 5
_APART = 14  # points between two numbers


def mark_late_jobs(lanes: Lanes, line: Timeline, top: float, height: float) -> None:
    """A frame around each, and a mark where its due time falls within it. `top` is the frames'
    offset from their machines' lanes."""
    jobs = line.result.jobs
    late = line.job_spans.where(np.array([bool(job.late) for job in jobs]))
    late = late.within(lanes.start, lanes.end).one_per(lanes.pixel)
    if not len(late.what):
        return
    frame: Style = {"facecolor": "none", "edgecolor": LATE, "lw": 1.4, "label": "late job"}
    lanes.bars(late, late.machine + 1 + top, height, zorder=2.45, **frame)
    lanes.keys.append(Patch(**frame))
    due = np.array([jobs[job].due for job in late.what])
    if (shown := (due >= np.maximum(late.start, lanes.start)) & (due <= lanes.end)).any():
        mark: Style = {"color": LATE, "mec": "white", "mew": 0.5, "ms": 7, "label": "its due time"}
        lanes.keys += lanes.ax.plot(
            due[shown], late.machine[shown] + 1 + top, "v", zorder=4, **mark
        )


def mark_coveys(lanes: Lanes, result: Result, ticks: bool = False) -> None:
    """A line at each boundary, or a tick if there are many, and numbers where they fit."""
    ax = lanes.ax
    ends = np.array([covey.end for covey in result.coveys])
    inside = ends[:-1][(ends[:-1] > lanes.start) & (ends[:-1] < lanes.end)]
    inside = inside[np.unique(inside // lanes.pixel, return_index=True)[1]]
    low, high = ax.get_ylim()
    style: Style = {"color": GREY, "linewidth": 0.6, "label": "covey boundary"}
    key = Line2D([], [], linestyle="none", marker="|", markersize=7, **style)
    if not ticks and len(inside) <= _MOST_LINES:
        ax.vlines(inside, high, low, linestyle=(0, (4, 3)), zorder=1.5, **style)
        key = Line2D([], [], linestyle=(0, (4, 3)), **style)
    elif len(inside) <= _MOST_TICKS:
        ax.vlines(inside, HALF + 0.03, HALF + 0.18, **style)
    if is_ready(result):
        key.set_label("covey boundary (a job is complete)")
    if 0 < len(inside) <= _MOST_TICKS:
        lanes.keys.append(key)
    _number_coveys(lanes, ends)


def _number_coveys(lanes: Lanes, ends: Array) -> None:
    """Above the lanes. Of a few, each is named in full if all have room for that. Otherwise the
    word stands once, in the margin."""
    lefts = np.maximum(np.concatenate([[0], ends[:-1]]), lanes.start)
    rights = np.minimum(ends, lanes.end)
    room = (rights - lefts) * lanes.points_per_second

    def fits(text: str, covey: int) -> bool:
        return bool(text_width(text, SMALL) + 4 <= room[covey])

    def write(text: str, x: float, shift: float = 0, align: str = "center") -> None:
        place = (x, 1), (shift, 2), lanes.ax.get_xaxis_transform(), "offset points"
        lanes.ax.annotate(text, *place, ha=align, va="bottom", fontsize=SMALL, color=GREY)

    wide = np.flatnonzero(room > _LEAST_ROOM).tolist()
    numbered = [covey for covey in wide if fits(str(covey + 1), covey)]
    in_full = len(numbered) <= _FEW_COVEYS and all(fits(f"covey {c + 1}", c) for c in numbered)
    if not in_full:
        write("covey", lanes.start, -4, "right")
    for covey in numbered:
        write(
            f"covey {covey + 1}" if in_full else str(covey + 1), (lefts[covey] + rights[covey]) / 2
        )


class Callout(NamedTuple):
    text: str
    time: float | None = None
    machine: int | None = None  # the lane to which its line runs down


def call_out(lanes: Lanes, callouts: Sequence[Callout]) -> list[str]:
    """Draws the marks, and returns the notes that explain them."""
    ax, taken = lanes.ax, -float("inf")
    timed = [(c.time, n, c.machine) for n, c in enumerate(callouts, 1) if c.time is not None]
    for time, number, machine in sorted(timed):
        bottom = HALF if machine is None else machine + 1 + HALF
        name = f"mark {number}"
        ax.plot([time] * 2, [-HALF, bottom], color=_style.ink(ax), lw=1.3, zorder=2.45, label=name)
        wanted = (time - lanes.start) * lanes.points_per_second
        taken = max(wanted, taken + _APART)
        ax.annotate(
            str(number),
            (time, HALF + 0.14),
            (taken - wanted, 0),
            textcoords="offset points",
            ha="center",
            va="center_baseline",
            fontsize=SMALL - 1,
            color="white",
            zorder=6,
            bbox={"boxstyle": "circle,pad=0.22", "facecolor": INK, "edgecolor": "white"},
        )
    return [f"{number}. {callout.text}" for number, callout in enumerate(callouts, 1)]
