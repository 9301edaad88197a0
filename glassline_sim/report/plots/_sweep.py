"""A sweep: a curve with its band for one parameter, a heat map for more."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from matplotlib import colormaps
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis

from ...model.values._errors import InputError, quote, suggest
from ...study._swept import Sweep
from ..text._words import figure as rounded
from . import _style
from ._colours import BLUE, FAINT, GREY, INK, VERMILION
from ._lettering import drawable, fitted, font, text_width
from ._steps import draw_steps, step_lines
from ._style import NORMAL, SMALL, Style, styled
from ._timeline import Array

_SHARES = {"yield": "yield in time (%)", "glass.yield": "yield by weight (%)"}


@styled
def plot_sweep(sweep: Sweep, ax: Axes | None = None, *, figure: str = "yield") -> Axes:
    """Draw one of the points' figures over the grid. A curve also says what each step saves.

    Args:
        sweep: What `sweep` returned.
        ax: The axes to draw on; by default those of a new figure.
        figure: The name of one in a point's `figures`, such as `scrap.total` or `money.total`.
    """
    known = dict.fromkeys(["yield", *(name for point in sweep.points for name in point.figures)])
    if figure not in known:
        raise InputError(f"the sweep has no figure {quote(figure)}. {suggest(figure, known)}")
    rows = [
        [getattr(point.figures.get(figure), end, None) for point in sweep.points]
        for end in ("mean", "low", "high")
    ]
    values = np.array(rows, float) * (100 if figure in _SHARES else 1)
    label = _label(figure, sweep.currency)
    keys = [key for key, options in sweep.grid.items() if len(options) > 1] or list(sweep.grid)[:1]
    ax = (_heat_map if len(keys) > 1 else _curve)(ax, sweep, keys, values, label)
    runs = max(point.replications for point in sweep.points)
    title = _SHARES.get(figure, figure).removesuffix(" (%)")
    _style.dress(ax, f"{title}, mean of {runs:,} runs a point" if runs > 1 else title, sweep.name)
    return ax


def _label(figure: str, currency: str | None) -> str:
    group = figure.partition(".")[0]
    if group == "money" and currency:
        return f"{figure} ({drawable(currency, '?')})"
    has_no_unit = group in ("tonnes", "money") or figure == "late.jobs"
    return _SHARES.get(figure, figure if has_no_unit else f"{figure} (s)")


def _name_axis(axis: Axis, keys: Sequence[str], room: float) -> None:
    text = fitted(drawable(", ".join(keys), "parameter"), room, NORMAL)
    axis.set_label_text(text, **font(text, NORMAL))


def _labels(values: Sequence[object]) -> list[str]:
    return [fitted(drawable(str(v), f"#{n}"), 110, SMALL + 0.5) for n, v in enumerate(values, 1)]


def _ticks(axis: Axis, labels: list[str], each: float, needed: float) -> None:
    every = int(np.ceil(needed / each))
    _style.label_ticks(axis, list(range(0, len(labels), every)), labels[::every])


def _across(ax: Axes, values: Sequence[object]) -> None:
    labels = _labels(values)
    widest = max(text_width(label, SMALL + 0.5) for label in labels)
    _ticks(ax.xaxis, labels, _style.width_of(ax) / len(labels), widest + 8)


def _curve(ax: Axes | None, sweep: Sweep, keys: list[str], values: Array, label: str) -> Axes:
    is_new = ax is None
    ax = ax or _style.new_axes(4.8 if sweep.steps else 3.6, 0, left=1.1)
    options = sweep.grid[keys[0]] if keys else ["as given"]
    sizes = [str(option).partition(" ") for option in options]  # "10 s" is a number too
    try:
        x = np.array([float(size) for size, _, _ in sizes])
        numeric = len({unit for _, _, unit in sizes}) == 1 and len(x) > 1
    except ValueError:
        numeric = False
    x = x if numeric else np.arange(len(options))
    places, order = x, np.argsort(x)
    x, (mean, low, high) = x[order], values[:, order]
    style: Style = {"marker": "o", "ms": 5 if len(x) < 60 else 0, "ls": "-" if numeric else "none"}
    handles: list[Artist] = [*ax.plot(x, mean, color=BLUE, label="mean", **style)]
    if (high > low).any():
        band: Style = {"color": BLUE, "alpha": 0.2, "label": "95% interval"}
        if numeric:
            handles.append(ax.fill_between(x, low, high, lw=0, **band))
        else:
            handles.append(ax.vlines(x, low, high, lw=9, **band))
    if label == _SHARES["yield"] and any(point.replications > 1 for point in sweep.points):
        bad_days = 100 * np.array([point.yield_p5 for point in sweep.points], float)[order]
        dashed: Style = style | {
            "marker": "v",
            "ls": ":" if numeric else "none",
            "color": VERMILION,
        }
        handles += ax.plot(x, bad_days, label="bad day (5th percentile)", **dashed)
    if (invalid := np.isnan(mean)).any():
        spots = x[invalid], np.full(invalid.sum(), 0.04)
        handles += ax.plot(*spots, "x", c=GREY, transform=ax.get_xaxis_transform(), label="invalid")
    if not numeric:
        ax.set_xlim(-0.6, len(x) - 0.4)
        _across(ax, options)
    elif len(x) <= 12 and np.diff(x).min() > np.ptp(x) / 14:
        ax.set_xticks(x)
    unit = f" ({sizes[0][2]})" if numeric and sizes[0][2] else ""
    _name_axis(ax.xaxis, [key + unit for key in keys], _style.width_of(ax))
    ax.set_ylabel(label)
    ax.ticklabel_format(axis="y", useOffset=False, style="plain")
    ax.grid()
    if sweep.steps:
        draw_steps(ax, sweep.steps, places)
    _style.footer(ax, handles, _doubts(sweep), grow=is_new)
    return ax


def _heat_map(ax: Axes | None, sweep: Sweep, keys: list[str], values: Array, label: str) -> Axes:
    """The last parameter runs across, and each combination of the others has a row."""
    *down, across = keys
    columns = len(sweep.grid[across])
    means = values[0].reshape(-1, columns)
    rows = _labels([", ".join(str(p.parameters[k]) for k in down) for p in sweep.points[::columns]])
    left = max(text_width(row, SMALL + 0.5) for row in rows) / 72 + 0.6
    is_new = ax is None
    ax = ax or _style.new_axes(float(np.clip(0.6 * len(rows), 2.4, 6)), 0, left, 1.3)
    colours = colormaps["cividis"].with_extremes(bad=FAINT)
    image = ax.imshow(means, cmap=colours, aspect="auto", origin="lower", interpolation="nearest")
    bar = ax.figure.colorbar(image, cax=ax.inset_axes((1.02, 0, 0.02, 1)))
    bar.set_label(label, fontsize=NORMAL)
    bar.ax.ticklabel_format(useOffset=False, style="plain")
    width, height = _style.width_of(ax) / columns, _style.height_of(ax) / len(rows)
    cells = [["invalid" if np.isnan(mean) else rounded(mean, 4)] for mean in means.flat]
    with_steps = [list(cell) for cell in cells]
    for step in (
        step for step in sweep.steps if step.key == across and step.after - step.before == 1
    ):
        with_steps[step.after] += step_lines(step)
    fitting = next((c for c in (with_steps, cells) if _fit(c, width, height)), [])
    for at, lines in enumerate(fitting):
        row, column = divmod(at, columns)
        dark = lines[0] != "invalid" and np.asarray(image.norm(means[row, column])) < 0.55
        style: Style = {"ha": "center", "va": "center", "size": SMALL, "c": "w" if dark else INK}
        ax.text(column, row, "\n".join(lines), **style)
    notes = []
    if fitting is with_steps:
        notes.append("Below a figure: the ribbon saved against the cell to its left.")
    _style.footer(ax, [], notes + _doubts(sweep), grow=is_new)
    _across(ax, sweep.grid[across])
    _ticks(ax.yaxis, rows, height, 13)
    _name_axis(ax.xaxis, [across], _style.width_of(ax))
    _name_axis(ax.yaxis, down, _style.height_of(ax))
    return ax


def _fit(cells: list[list[str]], width: float, height: float) -> bool:
    if height < 12 * max(map(len, cells)):
        return False
    return all(text_width(line, SMALL) + 4 < width for lines in cells for line in lines)


def _doubts(sweep: Sweep) -> list[str]:
    doubtful = any(point.needed for point in sweep.points)
    warning = "The runs meet too few breakdowns or defects: do not trust these figures."
    return [warning] if doubtful else []
