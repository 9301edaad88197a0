"""One look for every plot. Nothing here touches Matplotlib's global state."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, MaxNLocator
from matplotlib.transforms import offset_copy

from ...model._trace import CAUSES
from ..text._words import moment
from ._lettering import DPI, drawable, fitted, font, text_width

# Okabe and Ito's palette: at full strength for lost glass, and in tints for jobs.
ORANGE, SKY, GREEN, YELLOW = "#E69F00", "#56B4E9", "#009E73", "#F0E442"
BLUE, VERMILION, PURPLE, INK = "#0072B2", "#D55E00", "#CC79A7", "#222222"
GREY, FAINT = "#666666", "#E6E6E6"

_LOSSES = {
    "cycle": (ORANGE, "////"),
    "transient": (VERMILION, "xxxx"),
    "changeover": (PURPLE, "\\\\\\\\"),
    "stop": ("#444444", "---"),
    "defect": (BLUE, "..."),
    "idle": (GREEN, "|||"),
    "rack change": (PURPLE, "\\\\\\\\"),
    "job change": (PURPLE, "|||"),
    "planned stop": ("#444444", "---"),
    "breakdown": ("#444444", "xxxx"),
}
_JOBS = [
    "#" + "".join(f"{round(255 - 255 * strength * (1 - part)):02x}" for part in to_rgb(colour))
    for colour, strength in (
        (SKY, 0.55),
        (YELLOW, 0.6),
        (GREEN, 0.4),
        (INK, 0.17),
        (BLUE, 0.5),
        (PURPLE, 0.3),
        (SKY, 0.22),
    )
]
_TIME_UNITS = (("days", 86400, 4 * 86400), ("h", 3600, 3 * 3600), ("min", 60, 280), ("s", 1, 0))

Style = dict[str, Any]

WIDTH = 11.0  # inches
SMALL, NORMAL = 8.5, 10.0  # points
LEGEND_DROP = 38  # points from the axes down to the legend
LEGEND_ROW = 0.21  # inches


def job_colour(job: int) -> str:
    """By the job's position in the scenario, so it is the same under every schedule."""
    return _JOBS[job % len(_JOBS)]


def loss_style(name: str, hatched: bool = True) -> Style:
    """For a cause of scrap, or a reason for a machine's absence."""
    colour, hatch = _LOSSES[name]
    style = {"facecolor": colour, "edgecolor": (1, 1, 1, 0.75), "linewidth": 0, "label": name}
    return style | ({"hatch": hatch} if hatched and hatch else {})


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


def width_of(ax: Axes) -> float:
    """In points."""
    return ax.bbox.width * 72 / ax.figure.dpi


def height_of(ax: Axes) -> float:
    return ax.bbox.height * 72 / ax.figure.dpi


def dress(ax: Axes, title: str, name: str | None = None, pad: float = 10) -> None:
    """The title, after the scenario's name if it has one, and quiet spines."""
    room, size = width_of(ax), 12
    if name and (name := drawable(name, "")):
        title = f"{fitted(name, max(room / 3, room - text_width(title, size) - 20), size)}: {title}"
    else:
        title = title[:1].upper() + title[1:]
    title = fitted(title, room, size)
    ax.set_title(title, loc="left", pad=pad, y=1, color=INK, **font(title, size))
    ax.spines[["top", "right"]].set_visible(False)
    ax.spines[["left", "bottom"]].set_color(GREY)
    ax.tick_params(color=GREY, labelcolor=INK, labelsize=SMALL + 0.5)
    ax.set_axisbelow(True)


def label_ticks(axis: Axis, positions: Sequence[float], labels: Sequence[str]) -> None:
    axis.set_ticks(positions, labels, **font("".join(labels), SMALL + 0.5))


def legend(ax: Axes, handles: Sequence[Artist], drop: float = LEGEND_DROP) -> None:
    """Below the axes, where it can cover nothing."""
    if not handles:
        return
    labels = [str(handle.get_label()) for handle in handles]
    widths = [text_width(label, SMALL) + 3.7 * SMALL for label in labels]
    room = width_of(ax)
    columns = len(labels) if sum(widths) <= room else max(1, int(room / max(widths)))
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
        text.set(text=label, **font(label, SMALL))


class _TimeLocator(MaxNLocator):
    """Round numbers of a larger unit, on an axis that counts seconds."""

    def __init__(self, unit: int, ticks: int, steps: Sequence[float] = (1, 2, 5, 10)) -> None:
        super().__init__(ticks, steps=steps)
        self._unit = unit

    def tick_values(self, vmin: float, vmax: float) -> list[float]:
        ticks = super().tick_values(vmin / self._unit, vmax / self._unit)
        return [tick * self._unit for tick in ticks]


def time_axis(axis: Axis, length: float, what: str, ticks: int = 8) -> None:
    """The data stay in seconds. The labels are in a unit that fits an axis of this `length`."""
    name, unit = next((name, unit) for name, unit, least in _TIME_UNITS if length >= least)
    axis.set_major_locator(_TimeLocator(unit, ticks))
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value / unit + 0:,.12g}"))
    axis.set_label_text(f"{what} ({name})", fontsize=NORMAL, color=INK)


def run_axis(axis: Axis, start: float, end: float) -> None:
    """Time in a run. A close-up far into it reads like a clock."""
    if start < max(600, 3 * (end - start)) or end - start > 3 * 3600:
        time_axis(axis, end - start, "time")
        return
    unit = 60 if end - start >= 280 else 1
    axis.set_major_locator(_TimeLocator(unit, 7, (1, 1.5, 2, 3, 6, 10)))
    axis.set_major_formatter(FuncFormatter(lambda value, _: moment(value)))
    axis.set_label_text("time (h:min:s)", fontsize=NORMAL, color=INK)
