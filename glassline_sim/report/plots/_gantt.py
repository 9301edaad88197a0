"""The Gantt chart: unit by unit where units can be seen, and job by job where they cannot."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from ...model._result import Result
from ...model._trace import ABSENCES, BREAKDOWN, CAUSES, PLANNED_STOP
from ...model._verdict import Verdict
from ..text._words import figure, percent, span
from . import _style
from ._colours import GREY
from ._house import styled
from ._lanes import HALF, Lanes
from ._lettering import DPI, text_width
from ._style import SMALL, Style
from ._timeline import Array, Spans, Timeline, Window, stretch
from ._violations import plot_violations

_PIXELS_PER_UNIT = 2  # on average, below which most units would be thinner than one
_STRIP_TOP = -1.15
_BINS = 160
_MOST_ABSENCES = 400  # per lane and reason
_MOST_BOUNDARIES = 70  # drawn as lines


@styled
def plot_gantt(
    result: Result | Verdict,
    ax: Axes | None = None,
    *,
    window: Window | None = None,
    covey: int | None = None,
) -> Axes:
    """Draw the ribbon and the machines over time, with x in seconds.

    `window` (`"1h..1h5min"` or a pair) or `covey` (from 1) zooms in. Given the verdict on an
    invalid timed schedule, it shows the first violations.
    """
    if isinstance(result, Verdict):
        if result.result is None:
            return plot_violations(result, ax)
        result = result.result
    line = Timeline(result)
    start, end = stretch(result, window, covey)
    pixels = ax.bbox.width if ax else (_style.WIDTH - 1.4) * DPI
    title = f"{span(result.scrap.total)} of scrap, yield {percent(result.yield_)}"
    if window is not None or covey is not None:
        lost = sum(
            after - before for before, after in line.scrap_before(np.array([start, end])).values()
        )
        title = f"{span(start)} to {span(end)}, with {span(lost)} of scrap"
        title = title if covey is None else f"covey {covey}, {title}"
    if result.trace is not None and len(line.unit_rows(start, end)) * _PIXELS_PER_UNIT <= pixels:
        lanes = Lanes(ax, line.instance, line.colours, start, end)
        draw_units(lanes, line)
        mark_coveys(lanes, result)
        return lanes.finish(title, result.name)
    lanes = Lanes(ax, line.instance, line.colours, start, end, _STRIP_TOP)
    _draw_scrap_rate(lanes, line)
    _draw_job_spans(lanes, line)
    mark_coveys(lanes, result, top=HALF + 0.1)
    return lanes.finish(title, result.name, "scrap rate")


def draw_units(lanes: Lanes, line: Timeline) -> None:
    start, end = lanes.start, lanes.end
    cuts, offloads = line.cuts(start, end), line.offloads(start, end)
    lanes.jobs(cuts, -HALF, 2 * HALF, "units")
    lanes.losses(line.gaps.within(start, end), CAUSES, -HALF, 2 * HALF)
    away = line.absences.within(start, end)
    offloads = offloads.without(away.where(_is_stop(away))).within(start, end)
    lanes.jobs(offloads, offloads.machine + 1 - HALF, 2 * HALF, "offloads")
    lanes.losses(away, ABSENCES, away.machine + 1 - HALF, 2 * HALF)


def _is_stop(away: Spans) -> Array:
    return np.isin(away.what, (PLANNED_STOP, BREAKDOWN))


def _draw_scrap_rate(lanes: Lanes, line: Timeline) -> None:
    """The share of the ribbon that is lost in each slice of time, stacked by cause."""
    end = min(lanes.end, line.result.ribbon_time)
    rotation = max(line.instance.cycle_time) / 1e9  # a slice of a few would flicker
    edges = np.linspace(
        lanes.start, end, int(np.clip((end - lanes.start) / rotation / 8, 20, _BINS)) + 1
    )
    shares = {c: np.diff(lost) / np.diff(edges) for c, lost in line.scrap_before(edges).items()}
    peak = float(np.max(sum(shares.values(), np.zeros(len(edges) - 1))))
    scale = next(
        top for top in (0.001, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2) if peak <= top + 1e-9
    )
    height, base = HALF - _STRIP_TOP, np.full(len(edges) - 1, HALF)
    ax = lanes.ax
    ax.axhspan(_STRIP_TOP, HALF, color=GREY, alpha=0.07, lw=0, zorder=0)
    for cause, share in shares.items():
        if share.any():
            top = base - share / scale * height
            ax.stairs(top, edges, baseline=base, fill=True, **_style.loss_style(cause, False))
            lanes.keys.append(_style.loss_key(cause, False))
            base = top
    for y, level in (_STRIP_TOP, scale), (HALF, 0):
        ax.annotate(
            f"{figure(100 * level)}%",
            (1, y),
            (4, 0),
            ax.get_yaxis_transform(),
            "offset points",
            va="center",
            fontsize=SMALL,
            color=GREY,
            annotation_clip=False,
        )


def _draw_job_spans(lanes: Lanes, line: Timeline) -> None:
    jobs, cut_time = line.result.jobs, line.instance.cut_time
    picks = np.array([job.start + time / 1e9 for job, time in zip(jobs, cut_time, strict=True)])
    spans = Spans(picks, np.array([job.end for job in jobs]), line.machine_of, np.arange(len(jobs)))
    spans = spans.within(lanes.start, lanes.end)
    pixel = (lanes.end - lanes.start) / lanes.ax.bbox.width
    _, visible = np.unique(np.stack([spans.machine, spans.end // pixel]), axis=1, return_index=True)
    spans = spans.where(visible)  # of the jobs that end in one pixel, one is enough
    away = line.absences.within(lanes.start, lanes.end)
    stops, changes = away.where(_is_stop(away)), away.where(~_is_stop(away))
    spans = spans.without(stops.where(stops.end - stops.start > pixel))
    spans = spans.within(lanes.start, lanes.end)
    band = 0.2 if len(changes.start) else 0
    lanes.jobs(spans, spans.machine + 0.58, 0.84 - band, "jobs")
    changes, stops = (_thinned(some, lanes.start, lanes.end) for some in (changes, stops))
    lanes.losses(changes, ABSENCES, changes.machine + 1.42 - band, band)
    lanes.losses(stops, ABSENCES, stops.machine + 0.58, 0.84 - band)


def _thinned(away: Spans, start: float, end: float) -> Spans:
    """Too many absences to draw become one per slice of time, as long as they are together."""
    edges, parts = np.linspace(start, end, _MOST_ABSENCES + 1), []
    for machine, reason in np.unique(np.stack([away.machine, away.what]), axis=1).T:
        own = away.where((away.machine == machine) & (away.what == reason))
        if len(own.start) > _MOST_ABSENCES:
            ends = edges[:-1] + np.diff(own.covered_by(edges))
            own = Spans(edges[:-1], ends, np.full(len(ends), machine), np.full(len(ends), reason))
        parts.append(own)
    return Spans(*map(np.concatenate, zip(*parts, strict=True))) if parts else away


def mark_coveys(lanes: Lanes, result: Result, top: float | None = None) -> None:
    """A line at each boundary, or a tick if there are many, and numbers where they fit."""
    ax = lanes.ax
    ends = np.array([covey.end for covey in result.coveys])
    inside = ends[:-1][(ends[:-1] > lanes.start) & (ends[:-1] < lanes.end)]
    pixel = (lanes.end - lanes.start) / ax.bbox.width
    inside = inside[np.unique(inside // pixel, return_index=True)[1]]
    low, high = ax.get_ylim()
    style: Style = {"color": GREY, "linewidth": 0.6, "label": "covey boundary"}
    if top is None and len(inside) <= _MOST_BOUNDARIES:
        ax.vlines(inside, high, low, linestyle=(0, (4, 3)), zorder=1.5, **style)
        key = Line2D([], [], linestyle=(0, (4, 3)), **style)
    else:
        ax.vlines(inside, HALF + 0.03, HALF + 0.18, **style)
        key = Line2D([], [], linestyle="none", marker="|", markersize=7, **style)
    if len(inside):
        lanes.keys.append(key)
    lefts = np.maximum(np.concatenate([[0], ends[:-1]]), lanes.start)
    rights = np.minimum(ends, lanes.end)
    room = (rights - lefts) * lanes.points_per_second
    word, few = "covey ", np.count_nonzero(room > 0) <= 6
    for index in np.flatnonzero(room > 12):
        text = f"{word}{index + 1}"
        if text_width(text, SMALL) + 4 > room[index]:
            text = str(index + 1)
        if text_width(text, SMALL) + 4 <= room[index]:
            word = "" if text.startswith("covey") and not few else word
            x = (lefts[index] + rights[index]) / 2
            ax.annotate(
                text,
                (x, 1),
                (0, 2),
                ax.get_xaxis_transform(),
                "offset points",
                ha="center",
                va="bottom",
                fontsize=SMALL,
                color=GREY,
            )
