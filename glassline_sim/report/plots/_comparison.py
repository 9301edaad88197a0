"""Scrap by cause for each compared schedule, beside the lower bound.

Where layouts differ, each bar begins with the ribbon that its trim costs beyond the least that any
could take. So the bars' ends always differ as the glass that is drawn does.
"""

from __future__ import annotations

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes

from ...model.results._trace import CAUSES
from ...study._compare import Comparison, Entry
from ...study._figures import LATENESS, SCRAP
from ..text._words import counted, formula_applies, span
from . import _style
from ._colours import GREY
from ._lettering import drawable, fitted, text_width
from ._style import SMALL, Style, styled
from ._time_axes import time_axis

_MOST = 40  # schedules


def _lost(entry: Entry, cause: str) -> float:
    if entry.figures:
        return entry.figures[f"scrap.{cause}"].mean
    return float(getattr(entry.result.scrap, cause)) if entry.valid and entry.result else 0


def _lateness(entry: Entry) -> float:
    if LATENESS in entry.figures:
        return entry.figures[LATENESS].mean
    return entry.result.late.time if entry.valid and entry.result and entry.result.late else 0


@styled
def plot_comparison(comparison: Comparison, ax: Axes | None = None) -> Axes:
    """Draw each schedule's scrap in seconds, best on top; its mean, if there were replications.

    Args:
        comparison: What `compare` returned.
        ax: The axes to draw on; by default those of a new figure.
    """
    entries, size = comparison.schedules[:_MOST], SMALL + 0.5
    names = [fitted(drawable(e.name, f"#{n}"), 190, size) for n, e in enumerate(entries, 1)]
    left = max(text_width(name, size) for name in names) / 72 + 0.3
    is_new = ax is None
    ax = ax or _style.new_axes(0.3 + 0.42 * len(entries), 0, left)
    ink = _style.ink(ax)
    results = {
        row: entry.result for row, entry in enumerate(entries) if entry.valid and entry.result
    }
    rows, trim = np.arange(len(entries)), np.zeros(len(entries))
    least: float = comparison.least_scrap
    keys: list[Artist] = []
    if len({result.good_time for result in results.values()}) > 1:
        leanest = min(comparison.lower_bound, *(result.good_time for result in results.values()))
        trim[list(results)] = [result.good_time - leanest for result in results.values()]
        least = comparison.lower_bound - leanest
        ax.barh(rows, trim, 0.62, **_style.loss_style("trim", False))
        keys.append(_style.loss_key("trim", False))
        keys[-1].set_label("avoidable trim")
    base = trim
    for cause in CAUSES:
        if (lost := np.array([_lost(entry, cause) for entry in entries])).any():
            ax.barh(rows, lost, 0.62, base, **_style.loss_style(cause, False))
            keys.append(_style.loss_key(cause, False))
            base = base + lost
    reach = base.copy()
    for row, entry in enumerate(entries):
        total = entry.figures.get(SCRAP)
        if total and not entry.needed and total.low is not None and total.high is not None:
            ends = trim[row] + total.low, trim[row] + total.high
            ax.plot(ends, [row, row], "|-", color=ink, lw=1, label="interval")
            reach[row] = ends[1]
    formula = {
        row: trim[row] + r.estimate.scrap for row, r in results.items() if formula_applies(r)
    }
    if formula:
        marks: Style = {"marker": "D", "ms": 5, "mfc": "white", "color": ink, "ls": "none"}
        marks |= {"clip_on": False, "zorder": 4, "label": "covey formula"}
        keys += ax.plot(list(formula.values()), list(formula), **marks)
        reach[list(formula)] = np.maximum(reach[list(formula)], list(formula.values()))
    bound: Style = {"color": ink, "ls": "--", "lw": 1.4, "clip_on": False, "zorder": 3}
    keys.append(ax.axvline(least, label=f"lower bound {span(least)}", **bound))
    for row, entry in enumerate(entries):
        text, colour = (span(base[row]), ink) if entry.valid else ("invalid", GREY)
        if late := _lateness(entry):
            text += f", {span(late)} late"
        spot = max(reach[row], least), row
        ax.annotate(
            text, spot, (8, 0), textcoords="offset points", va="center", size=size, c=colour
        )
    longest = max(reach.max(), least) or 1
    ax.set(
        xlim=(0, (1.4 if any(map(_lateness, entries)) else 1.18) * longest),
        ylim=(len(entries) - 0.4, -0.6),
    )
    ax.grid(axis="x")
    lost_as = "scrap and avoidable trim" if trim.any() else "scrap"
    title = f"{lost_as} by schedule"
    if (comparison.replications or 0) > 1:
        runs, doubtful = (
            counted(comparison.replications or 0, "run"),
            any(e.needed for e in entries),
        )
        title += f", mean of {runs} (too few)" if doubtful else f", mean and 95% interval of {runs}"
    _style.dress(ax, title, comparison.name)
    time_axis(ax.xaxis, longest, lost_as)
    _style.label_ticks(ax.yaxis, rows.tolist(), names)
    _style.footer(ax, keys, _left_out(comparison), grow=is_new)
    return ax


def _left_out(comparison: Comparison) -> list[str]:
    if len(comparison.schedules) <= _MOST:
        return []
    hidden = comparison.schedules[_MOST:]
    invalid = sum(not entry.valid for entry in hidden)
    note = f"These are the best {_MOST} of {len(comparison.schedules):,} schedules."
    return [f"{note} Of those left out, {invalid:,} cannot run." if invalid else note]
