"""The Gantt chart: unit by unit where units can be seen, and job by job where they cannot."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from ...model.results._result import Result
from ...model.results._trace import ABSENCES, BREAKDOWN, CAUSES, PLANNED_STOP
from ...model.results._verdict import Verdict
from ..text._words import counted, day_and_time, figure, percent, span, when
from . import _style
from ._colours import GREY
from ._lanes import HALF, Lanes
from ._lettering import DPI
from ._marks import mark_coveys, mark_late_jobs
from ._style import SMALL, styled
from ._timeline import Array, Spans, Timeline, Window, stretch
from ._violations import plot_violations

_PIXELS_PER_UNIT = 2  # on average, below which most units would be thinner than one
_STRIP_TOP = -1.15
_BINS = 160
_MOST_ABSENCES = 400  # per lane and reason


@styled
def plot_gantt(
    result: Result | Verdict,
    ax: Axes | None = None,
    *,
    window: Window | None = None,
    covey: int | None = None,
) -> Axes:
    """Draw the ribbon and the machines over time: unit by unit close up, and else job by job.

    Args:
        result: A run, or a verdict. An invalid timed schedule shows its first violations.
        ax: The axes to draw on; a new figure, if left out.
        window: Zoom in on `"1h..1h5min"` or a pair. With the scenario's `start`, dates and
            times of day too, as in `"14:00..14:10"`.
        covey: Zoom in on this covey, counted from 1.

    Returns:
        The axes, whose x is in seconds.

    Example:
        >>> result = gl.run(gl.load_scenario("first.yaml"))
        >>> gl.plot_gantt(result, window="10..30").get_title("left")
        '10 s to 30 s, with 7 s of scrap'
    """
    if isinstance(result, Verdict):
        if result.result is None:
            return plot_violations(result, ax)
        result = result.result
    line = Timeline(result)
    start, end = stretch(result, window, covey)
    pixels = ax.bbox.width if ax else (_style.WIDTH - 1.4) * DPI
    title = _whole_title(result)
    if window is not None or covey is not None:
        title = ("" if covey is None else f"covey {covey}, ") + _close_up_title(line, start, end)
    if result.trace is not None and len(line.unit_rows(start, end)) * _PIXELS_PER_UNIT <= pixels:
        lanes = Lanes(ax, line.instance, line.colours, start, end)
        draw_units(lanes, line)
        mark_late_jobs(lanes, line, -HALF, 2 * HALF)
        mark_coveys(lanes, result)
        return lanes.finish(title, result.name)
    lanes = Lanes(ax, line.instance, line.colours, start, end, _STRIP_TOP)
    _draw_scrap_rate(lanes, line)
    _draw_job_spans(lanes, line)
    mark_coveys(lanes, result, ticks=True)
    return lanes.finish(title, result.name, "scrap rate")


def _whole_title(result: Result) -> str:
    title = f"{span(result.scrap.total)} of scrap, yield {percent(result.yield_)}"
    glass, late = result.glass, result.late
    if glass and glass.yield_ is not None and percent(glass.yield_) != percent(result.yield_):
        title += f" in time and {percent(glass.yield_)} by weight"
    return f"{title}, {counted(late.jobs, 'job')} late" if late and late.jobs else title


def _close_up_title(line: Timeline, start: float, end: float) -> str:
    result, clock = line.result, line.instance.clock
    lost = sum(np.ptp(scrap) for scrap in line.scrap_before(np.array([start, end])).values())
    since, until = (when(result, time, brief=end - start < 600) for time in (start, end))
    if clock.start:
        until = until.removeprefix(day_and_time(clock, start)[0] + " ")
    return f"{since} to {until}, with {span(lost)} of scrap"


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
    away = line.absences.within(lanes.start, lanes.end)
    stops, changes = away.where(_is_stop(away)), away.where(~_is_stop(away))
    spans = line.job_spans.within(lanes.start, lanes.end).one_per(lanes.pixel)
    spans = spans.without(stops.where(stops.end - stops.start > lanes.pixel))
    band = 0.2 if len(changes.start) else 0  # of the lane, under the jobs
    top, height = -0.42, 0.84 - band
    spans = spans.within(lanes.start, lanes.end)
    lanes.jobs(spans, spans.machine + 1 + top, height, "jobs")
    mark_late_jobs(lanes, line, top, height)
    changes, stops = (_thinned(some, lanes.start, lanes.end) for some in (changes, stops))
    lanes.losses(changes, ABSENCES, changes.machine + 1 + top + height, band)
    lanes.losses(stops, ABSENCES, stops.machine + 1 + top, height)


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
