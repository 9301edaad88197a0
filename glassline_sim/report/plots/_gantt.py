"""The Gantt chart: unit by unit where units can be seen, and job by job where they cannot."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from ...model.results._result import Result
from ...model.results._trace import ABSENCES, BREAKDOWN, CAUSES, PLANNED_STOP
from ...model.results._verdict import Verdict
from ..text._words import counted, day_and_time, figure, percent, span, when
from . import _style
from ._campaigns import draw_campaigns
from ._colours import GREY
from ._lanes import HALF, Lanes
from ._lettering import DPI
from ._marks import mark_coveys, mark_late_jobs
from ._style import SMALL, Style, styled
from ._timeline import Array, Spans, Timeline
from ._violations import plot_violations
from ._window import Window, stretch

_PIXELS_PER_STRIP = 2  # on average, below which most strips would be thinner than one
_RATE_TOP = -1.15  # in lanes: the scrap rate has a taller one than the ribbon
_FEWEST_SLICES, _MOST_SLICES = 20, 160  # of time, for the scrap rate
_CYCLES_A_SLICE = 8  # with fewer, the rate would flicker
_FULL_SCALES = (0.001, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2)  # the rates that may fill its lane
_MOST_LINKS = 24  # between jobs that share strips; more would hide the jobs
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
    strips = len(line.strips_between(start, end))
    if result.trace is not None and strips * _PIXELS_PER_STRIP <= pixels:
        lanes = draw_close_up(ax, line, start, end)
        mark_late_jobs(lanes, line, -HALF, 2 * HALF)
        mark_coveys(lanes, result)
        return lanes.finish(title, result.name)
    lanes = _lanes_for(ax, line, start, end, _RATE_TOP)
    _draw_scrap_rate(lanes, line)
    _draw_job_spans(lanes, line)
    mark_coveys(lanes, result, ticks=True)
    return lanes.finish(title, result.name, "scrap rate")


def _whole_title(result: Result) -> str:
    title = f"{span(result.scrap.total)} of scrap, yield {percent(result.yield_)} in time"
    if result.glass and result.glass.yield_ is not None:
        title += f" and {percent(result.glass.yield_)} by weight"
    if result.late and result.late.jobs:
        title += f", {counted(result.late.jobs, 'job')} late"
    return title


def _close_up_title(line: Timeline, start: float, end: float) -> str:
    result, clock = line.result, line.facts.clock
    lost = sum(np.ptp(scrap) for scrap in line.scrap_before(np.array([start, end])).values())
    since, until = (when(result, time, brief=end - start < 600) for time in (start, end))
    if clock.start:
        until = until.removeprefix(day_and_time(clock, start)[0] + " ")
    return f"{since} to {until}, with {span(lost)} of scrap"


def _lanes_for(ax: Axes | None, line: Timeline, start: float, end: float, top: float) -> Lanes:
    lanes = Lanes(ax, line.facts, line.colours, start, end, top, band=line.has_campaigns)
    if line.has_campaigns:
        draw_campaigns(lanes.ax, line)
    return lanes


def draw_close_up(ax: Axes | None, line: Timeline, start: float, end: float) -> Lanes:
    """Each strip and gap on the ribbon, and each offload and absence on the machines."""
    lanes = _lanes_for(ax, line, start, end, -HALF)
    lanes.cuts(line.units.cut_between(start, end))
    lanes.losses(line.gaps.within(start, end), CAUSES, -HALF, 2 * HALF)
    away = line.absences.within(start, end)
    offloads = line.offloads(start, end).without(away.where(_is_stop(away))).within(start, end)
    lanes.jobs(offloads, offloads.machine + 1 - HALF, 2 * HALF, "offloads")
    lanes.losses(away, ABSENCES, away.machine + 1 - HALF, 2 * HALF)
    _draw_earlier_offloads(lanes, line)
    return lanes


def _draw_earlier_offloads(lanes: Lanes, line: Timeline) -> None:
    """Those that began before time 0, as they may in a replan."""
    ends = np.array([machine.busy_until for machine in line.facts.machines])
    busy = np.flatnonzero(ends > lanes.start)
    if len(busy):
        look: Style = {"facecolor": "none", "edgecolor": GREY, "label": "offload from before"}
        _style.boxes(lanes.ax, 0, ends[busy], busy + 1 - HALF, 2 * HALF, **look)
        lanes.keys.append(Patch(**look))


def _is_stop(away: Spans) -> Array:
    return np.isin(away.what, (PLANNED_STOP, BREAKDOWN))


def _draw_scrap_rate(lanes: Lanes, line: Timeline) -> None:
    """The share of the ribbon that is lost in each slice of time, stacked by cause.

    A change of thickness loses all of it, and would dwarf the rest. So it stays out of the scale,
    and is a block of the lane's full height.
    """
    end = min(lanes.end, line.result.ribbon_time)
    slices = (end - lanes.start) / (_CYCLES_A_SLICE * line.facts.longest_cycle)
    edges = np.linspace(lanes.start, end, int(np.clip(slices, _FEWEST_SLICES, _MOST_SLICES)) + 1)
    shares = {
        cause: np.diff(lost) / np.diff(edges) for cause, lost in line.scrap_before(edges).items()
    }
    shares.pop("thickness", None)
    peak = float(np.max(sum(shares.values(), np.zeros(len(edges) - 1))))
    scale = next(full for full in _FULL_SCALES if peak <= full + 1e-9)
    height, base = HALF - _RATE_TOP, np.full(len(edges) - 1, HALF)
    ax = lanes.ax
    ax.axhspan(_RATE_TOP, HALF, color=GREY, alpha=0.07, lw=0, zorder=0)
    for cause, share in shares.items():
        if share.any():
            top = base - share / scale * height
            ax.stairs(top, edges, baseline=base, fill=True, **_style.loss_style(cause, False))
            lanes.keys.append(_style.loss_key(cause, False))
            base = top
    changes = line.thickness_changes.within(lanes.start, lanes.end)
    if len(changes.start):
        lanes.bars(changes, _RATE_TOP, height, **_style.loss_style("thickness", False))
        lanes.keys.append(_style.loss_key("thickness", False))
        lanes.keys[-1].set_label("thickness scrap (100%)")
    for y, level in (_RATE_TOP, scale), (HALF, 0):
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
    _link_sharing_jobs(lanes, line, top + height / 2)
    changes, stops = (_thinned(some, lanes.start, lanes.end) for some in (changes, stops))
    lanes.losses(changes, ABSENCES, changes.machine + 1 + top + height, band)
    lanes.losses(stops, ABSENCES, stops.machine + 1 + top, height)


def _link_sharing_jobs(lanes: Lanes, line: Timeline, middle: float) -> None:
    """A line between two jobs where they first share a strip. `middle` is that of a job's bar, as
    an offset from its lane."""
    lane_of = {name: machine + 1 + middle for machine, name in enumerate(line.names)}
    links = []
    for entry in line.result.entries:
        first_pick = entry.start + entry.cut_time
        if len(entry.picks) > 1 and lanes.start <= first_pick <= lanes.end:
            one, other = (lane_of[pick.machine] for pick in entry.picks)
            links += [(first_pick, one, other), (first_pick, other, one)]
    if 0 < len(links) // 2 <= _MOST_LINKS:
        times, origins, dots = np.array(links).T
        lanes.link(times, origins, dots, "two jobs begin to share strips")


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
