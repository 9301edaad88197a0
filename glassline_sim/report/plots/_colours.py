"""The colours of jobs and of lost glass. The page shares them, so Matplotlib is not imported.

Jobs are pale and cool. Whatever costs glass is strong or warm, so neither passes for the other.
"""

from __future__ import annotations

import colorsys
import heapq
import math
from collections.abc import Sequence

from ...model.results._result import Result

# Okabe and Ito's colours, which colour-blind readers can tell apart.
ORANGE, GREEN, BLUE, VERMILION, PURPLE = "#E69F00", "#009E73", "#0072B2", "#D55E00", "#CC79A7"
INK, GREY, FAINT = "#222222", "#666666", "#E6E6E6"
LATE = "#E4002B"
CAMPAIGN = "#E9E2D8"

LOSS_COLOURS = {
    # The causes of scrap:
    "cycle": ORANGE,
    "transient": VERMILION,
    "changeover": PURPLE,
    "stop": "#3A3A3A",
    "defect": BLUE,
    "idle": "#00785A",
    "thickness": "#8C564B",
    # The reasons for a machine's absence:
    "rack change": "#6A3D9A",
    "job change": "#8A6116",
    "planned stop": "#7D7D7D",
    "breakdown": "#8E1230",
    # Glass beside the plates:
    "trim": "#F2CDA0",
    "offcut": "#D98F7B",
    "edge": "#A08872",
}

# The first are the furthest apart, and a line with few machines needs only those.
_TINTS = (
    "#8CCBF7",
    "#93D9A0",
    "#C6B6F7",
    "#DEDEDE",
    "#6FDDDA",
    "#D9F2B4",
    "#D2F3FB",
    "#A2B8B2",
    "#93A9EE",
    "#EBDDFA",
    "#B4F7DA",
    "#B5C98A",
)
_FEW_JOBS = 6
_SPARE_TINTS = 2  # beyond one per machine, so that a colour rests before it is used again


def job_colours(result: Result) -> list[str]:
    """A colour for each of `result.jobs`. Jobs that are open together differ."""
    return colours_apart([(job.start, job.end) for job in result.jobs], len(result.machines))


def colours_apart(spans: Sequence[tuple[float, float]], machines: int) -> list[str]:
    """A colour for each job's span of time, different for any two that meet.

    Of a few jobs, each has the tint of its position, and so keeps it under every schedule.
    Otherwise a job takes the colour that has been out of use the longest.
    """
    if len(spans) <= _FEW_JOBS:
        return list(_TINTS[: len(spans)])
    free_from = [(-math.inf, _tint(number)) for number in range(machines + _SPARE_TINTS)]
    heapq.heapify(free_from)
    colours = [""] * len(spans)
    for job in sorted(range(len(spans)), key=spans.__getitem__):
        start, end = spans[job]
        any_free = free_from[0][0] < start
        colours[job] = heapq.heappop(free_from)[1] if any_free else _tint(len(free_from))
        heapq.heappush(free_from, (end, colours[job]))
    return colours


def _tint(number: int) -> str:
    """Past the chosen ones, tints spread evenly from green to violet."""
    if number < len(_TINTS):
        return _TINTS[number]
    hue, lightness = 0.27 + 0.45 * (number * 0.618034 % 1), 0.74 + 0.16 * (number * 0.414214 % 1)
    parts = colorsys.hls_to_rgb(hue, lightness, 0.7)
    return "#" + "".join(f"{round(255 * part):02X}" for part in parts)
