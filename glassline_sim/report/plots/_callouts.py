"""Numbered marks on a Gantt chart, each explained below it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from . import _style
from ._lanes import HALF, Lanes
from ._lettering import drawable, fitted, font
from ._style import INK, SMALL

MOST = 5
_APART = 14  # points between two numbers


class Callout(NamedTuple):
    text: str
    time: float | None = None
    machine: int | None = None  # the lane to which its line runs down


def call_out(lanes: Lanes, callouts: Sequence[Callout]) -> None:
    ax, room = lanes.ax, _style.width_of(lanes.ax)
    taken = -float("inf")
    for number, (text, time, machine) in enumerate(callouts, 1):
        text = "".join(drawable(letter, "?") or " " for letter in text)
        text = fitted(f"{number}. {text}", room, SMALL + 0.5)
        drop = _style.LEGEND_DROP + 6 + 72 * _style.LEGEND_ROW * number  # under the legend's row
        ax.annotate(
            text,
            (0, 0),
            (0, -drop),
            "axes fraction",
            "offset points",
            va="top",
            color=INK,
            **font(text, SMALL + 0.5),
        )
        if time is None:
            continue
        bottom = HALF if machine is None else machine + 1 + HALF
        ax.plot(
            [time, time], [-HALF, bottom], color=INK, lw=1.3, zorder=2.2, label=f"mark {number}"
        )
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
