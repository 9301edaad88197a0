"""One look for every plot: our Matplotlib settings, the figure, its title and its legend.

The settings keep a user's matplotlibrc out of the figures that we make. On a user's own axes, the
colours of text and lines are theirs.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import wraps
from inspect import signature
from typing import Any, ParamSpec

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.transforms import offset_copy
from matplotlib.typing import ColorType
from numpy.typing import ArrayLike

from ...model.results._trace import CAUSES
from ._colours import FAINT, GREY, INK, LOSS_COLOURS
from ._lettering import DPI, drawable, fitted, font, text_width

_HATCHES = {
    "cycle": "////",
    "transient": "xxxx",
    "changeover": "\\\\\\\\",
    "stop": "---",
    "defect": "...",
    "idle": "|||",
    "thickness": "++",
    "rack change": "\\\\\\\\",
    "job change": "|||",
    "planned stop": "---",
    "breakdown": "xxxx",
}

Style = dict[str, Any]

WIDTH = 11.0  # inches
SMALL, NORMAL = 8.5, 10.0  # points
LEGEND_DROP = 38  # points from the axes down to the legend
LEGEND_ROW = 0.21  # inches

_Arguments = ParamSpec("_Arguments")


def ink(ax: Axes) -> ColorType:
    """The colour that stands out on these axes, which may be a user's dark ones."""
    return ax.xaxis.label.get_color()


def loss_style(name: str, hatched: bool = True) -> Style:
    """For a cause of scrap, a reason for a machine's absence, trim, offcut or edge."""
    style = {"facecolor": LOSS_COLOURS[name], "edgecolor": (1, 1, 1, 0.75), "linewidth": 0}
    return style | {"label": name, "hatch": _HATCHES.get(name) if hatched else None}


def loss_key(name: str, hatched: bool = True) -> Patch:
    key = Patch(**loss_style(name, hatched))
    key.set_label(f"{name} scrap" if name in CAUSES else name)
    return key


def new_figure(height: float) -> Figure:
    figure = Figure(figsize=(WIDTH, height), dpi=DPI, facecolor="white")
    figure.set_layout_engine("none")
    FigureCanvasAgg(figure)
    return figure


def add_axes(figure: Figure, bottom: float, height: float, left: float, right: float) -> Axes:
    """In inches. Fixed margins let a plot know its size in pixels before it chooses labels."""
    whole = figure.get_figheight()
    box = left / WIDTH, bottom / whole, 1 - (left + right) / WIDTH, height / whole
    return figure.add_axes(box)


def new_axes(height: float, legend_rows: int = 1, left: float = 0.85, right: float = 0.35) -> Axes:
    bottom = LEGEND_DROP / 72 + 0.15 + LEGEND_ROW * legend_rows
    return add_axes(new_figure(bottom + height + 0.7), bottom, height, left, right)


def boxes(
    ax: Axes, left: ArrayLike, right: ArrayLike, top: ArrayLike, height: ArrayLike, **style: Any
) -> None:
    """Many rectangles as one artist. Any of their measures may be one number for all."""
    x0, x1, y0, y1 = np.broadcast_arrays(left, right, top, np.add(top, height))
    corners = np.stack([np.stack([x0, x1, x1, x0], 1), np.stack([y0, y0, y1, y1], 1)], 2)
    ax.add_collection(PolyCollection(list(corners), **style), autolim=False)


def width_of(ax: Axes) -> float:
    """In points."""
    return ax.bbox.width * 72 / ax.figure.dpi


def height_of(ax: Axes) -> float:
    return ax.bbox.height * 72 / ax.figure.dpi


def dress(ax: Axes, title: str, name: str | None = None, pad: float = 10) -> None:
    """The title, after the scenario's name if there is room for it, and quiet spines."""
    room, size = width_of(ax), 12
    spare = room - text_width(f": {title}", size)
    if name := fitted(drawable(name or "", ""), spare, size, least=8):
        title = f"{name}: {title}"
    else:
        title = title[:1].upper() + title[1:]
    title = fitted(title, room, size)
    ax.set_title(title, loc="left", pad=pad, y=1, color=ink(ax), **font(title, size))
    ax.spines[["top", "right"]].set_visible(False)
    ax.tick_params(labelsize=SMALL + 0.5)
    ax.set_axisbelow(True)


def label_ticks(axis: Axis, positions: Sequence[float], labels: Sequence[str]) -> None:
    axis.set_ticks(positions, labels, **font("".join(labels), SMALL + 0.5))


def legend(ax: Axes, handles: Sequence[Artist], drop: float = LEGEND_DROP) -> int:
    """Below the axes, where it can cover nothing. Returns the number of its rows."""
    if not handles:
        return 0
    labels = [str(handle.get_label()) for handle in handles]
    widths = [text_width(label, SMALL) + 3.7 * SMALL for label in labels]
    columns = _most_columns(widths, width_of(ax))
    box = ax.legend(
        handles,
        ["-"] * len(labels),  # a label that begins with _ would be dropped
        loc="upper left",
        bbox_to_anchor=(0, 0),
        bbox_transform=offset_copy(ax.transAxes, ax.get_figure(root=True), y=-drop / 72),
        ncols=columns,
        frameon=False,
        fontsize=SMALL,
        borderaxespad=0,
        borderpad=0,
        handlelength=1.8,
        handleheight=1.1,
        handletextpad=0.5,
        columnspacing=1.4,
    )
    for text, label in zip(box.get_texts(), labels, strict=True):
        text.set(text=label, color=ink(ax), **font(label, SMALL))
    return -(-len(labels) // columns)


def _most_columns(widths: Sequence[float], room: float) -> int:
    """A legend fills its columns one after the other, and each is as wide as its widest entry."""
    for columns in range(len(widths), 1, -1):
        if sum(column.max() for column in np.array_split(np.array(widths), columns)) <= room:
            return columns
    return 1


def footer(ax: Axes, handles: Sequence[Artist], notes: Sequence[str], grow: bool) -> None:
    """The legend, and lines of text below it. With `grow`, the figure makes room for them."""
    rows = legend(ax, handles)
    for row, note in enumerate(notes, rows):
        note = "".join(drawable(letter, "?") or " " for letter in note)
        note = fitted(note, width_of(ax), SMALL + 0.5)
        spot = 0, -(LEGEND_DROP + 6 + 72 * LEGEND_ROW * row)
        style: Style = {"va": "top", "color": ink(ax)} | font(note, SMALL + 0.5)
        ax.annotate(note, (0, 0), spot, "axes fraction", "offset points", **style)
    if grow and isinstance(figure := ax.figure, Figure):
        old, more = figure.get_figheight(), LEGEND_ROW * (rows + len(notes) + 0.3)
        left, bottom, width, height = ax.get_position().bounds
        figure.set_figheight(new := old + more)
        ax.set_position((left, (bottom * old + more) / new, width, height * old / new))


@contextmanager
def house_style() -> Iterator[None]:
    """Matplotlib reads its settings both while drawing and while saving, so do both in here."""
    with matplotlib.rc_context():
        matplotlib.rcdefaults()
        matplotlib.rc("text", color=INK)
        matplotlib.rc("axes", labelcolor=INK, edgecolor=GREY)
        matplotlib.rc("xtick", color=GREY, labelcolor=INK)
        matplotlib.rc("ytick", color=GREY, labelcolor=INK)
        matplotlib.rc("grid", color=FAINT)
        matplotlib.rc("svg", hashsalt="glassline")  # for equal bytes
        yield


def styled(plot: Callable[_Arguments, Axes]) -> Callable[_Arguments, Axes]:
    """Draws in the house style, unless the caller hands the plot an `ax` of their own."""

    @wraps(plot)
    def draw(*args: _Arguments.args, **keywords: _Arguments.kwargs) -> Axes:
        if signature(plot).bind(*args, **keywords).arguments.get("ax") is not None:
            return plot(*args, **keywords)
        with house_style():
            return plot(*args, **keywords)

    return draw
