"""What each step of a sweep saves, in a strip above its curve."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from ...study._swept import Step
from ..text._intervals import ends
from ..text._words import figure
from . import _style
from ._colours import GREEN, GREY
from ._lettering import text_width
from ._style import SMALL, Style
from ._timeline import Array

_CURVE, _STRIP = 0.64, 0.3  # shares of the height


def step_lines(step: Step) -> list[str]:
    interval = "too few runs" if step.needed else ends(step.saving)
    return [f"{figure(step.saving.mean)} s", *([f"({interval})"] if interval else [])]


def draw_steps(ax: Axes, steps: Sequence[Step], places: Array) -> None:
    """The curve moves down to make room. `places` says where each point stands."""
    low, high = ax.get_ylim()
    ax.set_yticks([tick for tick in ax.get_yticks() if low <= tick <= high])
    ax.set_ylim(low, low + (high - low) / _CURVE)
    ax.yaxis.label.set_y(_CURVE / 2)
    ax.spines["left"].set_bounds(low, high)
    strip = ax.inset_axes((0, 1 - _STRIP, 1, _STRIP), xlim=ax.get_xlim(), xticks=[])
    strip.spines[["top", "right", "bottom"]].set_visible(False)
    strip.set_ylabel("step saves (s)")
    strip.tick_params(labelsize=SMALL + 0.5)
    strip.axhline(0, color=GREY, lw=0.8)

    starts, stops = places[[s.before for s in steps]], places[[s.after for s in steps]]
    middles, means = (starts + stops) / 2, [step.saving.mean for step in steps]
    bounds = [(None, None) if s.needed else (s.saving.low, s.saving.high) for s in steps]
    lows, highs = np.array(bounds, float).T
    strip.hlines(means, starts, stops, color=GREEN, lw=2, label="step")
    for head, onward in (">", stops > starts), ("<", stops < starts):
        strip.plot(stops[onward], np.array(means)[onward], head, color=GREEN, ms=5)
    strip.vlines(middles, lows, highs, color=_style.ink(ax), lw=1.2, label="interval")

    gap = np.diff(np.sort(middles)).min(initial=np.abs(stops - starts).min())
    room = _style.width_of(ax) / np.ptp(ax.get_xlim()) * gap
    texts = [step_lines(step) for step in steps]
    if all(text_width(line, SMALL) + 6 < room for lines in texts for line in lines):
        low, high = strip.get_ylim()
        strip.set_ylim(low, high + 0.45 * (high - low))
        style: Style = {"ha": "center", "size": SMALL, "textcoords": "offset points"}
        for lines, middle, top in zip(texts, middles, np.fmax(means, highs), strict=True):
            strip.annotate("\n".join(lines), (middle, max(top, 0)), (0, 4), **style)
