"""What each lever would save, with its interval."""

from __future__ import annotations

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from ...study._explain import Explanation, Lever
from ..text._of_explanation import NO_SUM, distinct_levers
from ..text._words import counted, figure
from . import _style
from ._colours import ORANGE
from ._lettering import drawable, fitted, font, text_width
from ._style import SMALL, styled
from ._time_axes import time_axis

_MOST = 40  # levers
_SIZE = SMALL + 0.5
_KINDS = {"saves": "#56B4E9", "costs": ORANGE, "the runs cannot tell": "#B5B5B5"}


@styled
def plot_explanation(explanation: Explanation, ax: Axes | None = None) -> Axes:
    """Draw what each lever would save, the largest on top.

    Args:
        explanation: What `explain` returned.
        ax: The axes to draw on; by default those of a new figure.
    """
    distinct, is_new = distinct_levers(explanation), ax is None
    levers, notes = distinct[:_MOST], [NO_SUM]
    if len(distinct) > _MOST:
        notes.append(f"These are the largest {_MOST} of {len(distinct):,} levers.")
    names = [
        fitted(drawable(lever.change, lever.name.partition(".")[0]), 250, _SIZE) for lever in levers
    ]
    left = max(text_width(name, _SIZE) for name in names) / 72 + 0.3
    ax = ax or _style.new_axes(0.3 + 0.32 * len(levers), 0, left)
    ink, kinds = _style.ink(ax), [_kind(lever) for lever in levers]
    means = [lever.saving.mean for lever in levers]
    ax.barh(range(len(levers)), means, 0.62, color=[_KINDS[kind] for kind in kinds])
    keys: list[Artist] = [Patch(color=c, label=kind) for kind, c in _KINDS.items() if kind in kinds]

    reaches = [_reach(lever) for lever in levers]
    labels = [_label(lever, explanation.currency) for lever in levers]
    for row, (low, high) in enumerate(reaches):
        if low < high:
            ax.plot([low, high], [row, row], "|-", color=ink, lw=1, label="interval")
        text, spot = labels[row], (max(high, 0), row)
        ax.annotate(
            text, spot, (8, 0), textcoords="offset points", va="center", **font(text, _SIZE)
        )
    if any(low < high for low, high in reaches):
        keys.append(Line2D([], [], marker="|", color=ink, lw=1, label="95% interval"))

    least, most = min([0, *(low for low, _ in reaches)]), max([0, *(high for _, high in reaches)])
    length = (most - least) or 1
    lettered = min(0.5, (max(text_width(t, _SIZE) for t in labels) + 14) / _style.width_of(ax))
    ax.set(xlim=(1.05 * least, least + length / (1 - lettered)), ylim=(len(levers) - 0.4, -0.6))
    ax.axvline(0, color=ink, lw=0.8)
    ax.grid(axis="x")
    runs = explanation.replications
    title = "what would save the most glass"
    if runs > 1:
        title += f", mean of {counted(runs, 'paired run')}"
    _style.dress(ax, title, explanation.name)
    time_axis(ax.xaxis, length, "ribbon saved")
    _style.label_ticks(ax.yaxis, range(len(levers)), names)
    _style.footer(ax, keys, notes, grow=is_new)
    return ax


def _kind(lever: Lever) -> str:
    if not lever.real and (lever.saving.mean or lever.needed):
        return "the runs cannot tell"
    return "costs" if lever.saving.mean < 0 else "saves"


def _reach(lever: Lever) -> tuple[float, float]:
    saving = lever.saving
    if lever.needed or saving.low is None or saving.high is None:
        return saving.mean, saving.mean
    return saving.low, saving.high


def _label(lever: Lever, currency: str | None) -> str:
    parts = [f"{figure(lever.saving.mean)} s"]
    if lever.tonnes and lever.tonnes.mean:
        parts.append(f"{figure(lever.tonnes.mean)} t")
    if lever.money and lever.money.mean:
        amount = figure(lever.money.mean)
        parts.append(f"{amount} {drawable(currency, '')}" if currency else f"worth {amount}")
    return ",  ".join(parts)
