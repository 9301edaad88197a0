"""Scrap over time and per covey, against the covey formula."""

from __future__ import annotations

from functools import partial

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from ...model.results._result import Result, by_cause
from ...model.values._record import at, one_of
from ..text._words import figure as rounded
from ..text._words import formula_applies, is_ready, priced, span
from . import _style, _time_axes
from ._campaigns import BAND_POINTS, draw_campaigns
from ._style import Style, styled
from ._timeline import Array, Timeline
from ._window import Window, stretch

_SAMPLES = 1200
_MOST_BARS = 120
_BOOKED = "Booked causes are not savings: glassline explain measures what removing one would save."


@styled
def plot_scrap(
    result: Result,
    ax: Axes | None = None,
    *,
    by: str = "time",
    window: Window | None = None,
    covey: int | None = None,
) -> Axes:
    """Draw the scrap by cause, in seconds, and what the covey formula makes of it.

    Args:
        result: A run. Without a trace, each covey's scrap is spread evenly over it.
        ax: The axes to draw on; a new figure, if left out.
        by: `time` for the running total, or `covey` for a bar per covey.
        window: Zoom in on `"1h..1h5min"` or a pair. With the scenario's `start`, dates and
            times of day too.
        covey: Zoom in on this covey, counted from 1.

    Returns:
        The axes.

    Example:
        >>> result = gl.run(gl.load_scenario("first.yaml"))
        >>> gl.plot_scrap(result).get_title("left")
        '10 s of scrap, against 6 s by the covey formula'
    """
    by = at("by", lambda word: one_of(word, "time", "covey"), by)
    draw = _over_time if by == "time" else _per_covey
    start, end = stretch(result, window, covey)
    own_figure = ax is None
    ax = ax or _style.new_axes(3.2, 0, right=0.85)
    line = Timeline(result)
    keys, peak = draw(ax, line, start, end)
    room = 0.0  # for the campaigns, as a share of the height
    if line.has_campaigns:
        draw_campaigns(ax, line, np.asarray if by == "time" else partial(_covey_at, result))
        room = min(0.5, BAND_POINTS / _style.height_of(ax))
    ax.set_ylim(0, (1.05 * peak or 1) / (1 - room))
    ax.grid(axis="y")
    _time_axes.time_axis(ax.yaxis, peak, "scrap", ticks=6)
    in_a_plant = result.scrap.total > 0 and not line.facts.is_ideal
    _style.footer(ax, keys, [_BOOKED] if in_a_plant and by == "time" else [], grow=own_figure)
    if result.glass and result.glass.scrap.tonnes:
        rate = result.glass.scrap.tonnes / result.scrap.total
        tonnes = ax.secondary_yaxis("right", functions=(lambda s: s * rate, lambda t: t / rate))  # type: ignore[operator]
        tonnes.set_ylabel("scrap (tonnes)")
        tonnes.tick_params(labelsize=_style.SMALL + 0.5)
    return ax


def scrap_figure(result: Result, window: Window | None = None, covey: int | None = None) -> Figure:
    """Both views, one above the other."""
    figure = _style.new_figure(8.7)
    for by, bottom in ("time", 5.6), ("covey", 1.25):
        ax = _style.add_axes(figure, bottom, 2.6, 0.95, 0.85)
        plot_scrap(result, ax, by=by, window=window, covey=covey)
    return figure


def _over_time(ax: Axes, line: Timeline, start: float, end: float) -> tuple[list[Artist], float]:
    result = line.result
    end = result.ribbon_time if start < result.ribbon_time < end else end
    gaps, changes = line.gaps.within(start, end), line.thickness_changes
    ends = [*(covey.end for covey in result.coveys), *changes.start, *changes.end]
    times = np.linspace(start, end, _SAMPLES)
    if len(gaps.start) + len(ends) < _SAMPLES:  # few enough to draw every corner
        times = np.unique(np.clip([start, end, *gaps.start, *gaps.end, *ends], start, end))
    keys: list[Artist] = []
    base = np.zeros(len(times))
    for cause, lost in line.scrap_before(times).items():
        top = base + lost - lost[0]
        ax.fill_between(times, base, top, **_style.loss_style(cause, False))
        keys.append(_style.loss_key(cause, False))
        keys[-1].set_label(f"{cause}: {span(lost[-1] - lost[0])}")
        base = top
    title, peak = f"{span(base[-1])} of scrap", base[-1]
    if not is_ready(result):
        estimate = line.by_covey([covey.estimated_scrap or 0 for covey in result.coveys], times)
        estimate -= estimate[0]
        style: Style = _formula_style(ax, result) | {"linestyle": "--"}
        ax.plot(times, estimate, label="estimate", **style)
        keys.append(Line2D([], [], label="covey formula", **style))
        peak = max(peak, estimate[-1])
        if formula_applies(result):
            title += f", against {span(estimate[-1])} by the covey formula"
    ax.set_xlim(start, end)
    _time_axes.run_axis(ax.xaxis, line.facts.clock, start, end)
    _style.dress(ax, title, result.name)
    return keys, peak


def _formula_style(ax: Axes, result: Result) -> Style:
    return {"color": _style.ink(ax), "lw": 1.6 if formula_applies(result) else 0.7, "zorder": 4}


def _worth(result: Result, scrap: float) -> str:
    """Some of the scrap in tonnes and money, as far as the scenario tells."""
    if not result.glass or not result.glass.scrap.tonnes:
        return ""
    share = scrap / result.scrap.total
    cost = f", costing {priced(result, share * result.money.scrap)}" if result.money else ""
    return f"{rounded(share * result.glass.scrap.tonnes)} t{cost}"


def _covey_at(result: Result, times: Array) -> Array:
    """Where times lie on the axis that counts coveys, on which each reaches half a step out."""
    ends = [0, *(covey.end for covey in result.coveys)]
    return np.asarray(np.interp(times, ends, np.arange(len(ends)) + 0.5))


def _per_covey(ax: Axes, line: Timeline, start: float, end: float) -> tuple[list[Artist], float]:
    result = line.result
    shown = [i for i, covey in enumerate(result.coveys) if covey.end > start and covey.start < end]
    shown = shown or [len(result.coveys) - 1]
    group = -(-len(shown) // _MOST_BARS)
    firsts = np.arange(0, len(shown), group)
    middles = shown[0] + 1 + firsts + (group - 1) / 2

    def totals(name: str) -> np.ndarray:
        return np.add.reduceat([float(getattr(result.coveys[i], name)) for i in shown], firsts)

    keys: list[Artist] = []
    base, width = np.zeros(len(firsts)), group * (0.8 if len(firsts) > 6 else 0.5)
    for cause in by_cause(result.scrap):
        lost = totals(f"{cause}_scrap")
        some = lost > 0
        ax.bar(middles[some], lost[some], width, base[some], **_style.loss_style(cause, False))
        keys.append(_style.loss_key(cause, False))
        if worth := _worth(result, lost.sum()):
            keys[-1].set_label(f"{cause}: {worth}")
        base = base + lost
    peak = base.max()
    if formula_applies(result):
        estimate, style = totals("estimated_scrap"), _formula_style(ax, result)
        ax.hlines(estimate, middles - width / 2, middles + width / 2, label="estimate", **style)
        keys.append(Line2D([], [], label="covey formula", **style))
        peak = max(peak, estimate.max())
    ax.set_xlim(shown[0] + 0.4, shown[0] + len(firsts) * group + 0.6)
    ax.xaxis.set_major_locator(MaxNLocator(12, integer=True, min_n_ticks=1))
    ax.set_xlabel("covey (each ends when a job is complete)" if is_ready(result) else "covey")
    _style.dress(ax, "scrap per covey" if group == 1 else f"scrap per {group:,} coveys")
    return keys, peak
