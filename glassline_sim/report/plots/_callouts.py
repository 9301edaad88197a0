"""Numbered marks on a Gantt chart, each explained below it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from . import _style
from ._colours import INK
from ._lanes import HALF, Lanes
from ._style import SMALL

MOST = 5
_APART = 14  # points between two numbers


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
