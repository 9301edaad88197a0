"""A short GIF of the ribbon passing the cutter and the machines, drawn from the trace."""

from __future__ import annotations

import io
from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from PIL import Image

from ...model.results._result import Result
from ...model.results._trace import ABSENCES, CAUSES
from ...model.values._errors import InputError
from ..text._tables import costliest_changes
from ..text._words import exactly, short, span
from . import _style
from ._campaigns import millimetres
from ._colours import GREY, INK
from ._lettering import fitted, font, job_label, machine_label, text_width
from ._style import SMALL
from ._timeline import Timeline
from ._transition import around, change_pieces
from ._window import Window, stretch

_FRAMES = 72
_FRAME_MS = 110
_DPI = 80
# In steps, each as long as the longest cycle or cut:
_WHOLE_STEPS = 8  # a run or a covey up to this length is shown whole
_PART_STEPS = 4.8  # and of a longer one, this much
_STEPS_IN_VIEW = 2.2  # the ribbon that one frame shows
_MOST_STRIPS = 400
_NAME_LETTERS = 28  # of the scenario, so that the title stays clear of the clock
_PER_ROW = 8  # machines
_UPSTREAM = 0.42  # the share of the picture before the cutter
_RIBBON_TOP, _RIBBON_HEIGHT = 0.55, 0.65  # inches


def replay_gif(result: Result, window: Window | None, covey: int | None) -> bytes:
    """By default a short run whole, or else the costliest covey change."""
    line = Timeline(result)
    line.require_trace("a replay")
    start, end = stretch(result, window, covey)
    longest = _WHOLE_STEPS * _longest_step(line)
    if window is None and end - start > longest:
        if covey is None and (changes := costliest_changes(result, 1)):
            start = around(line, change_pieces(line, changes[0]))[0]
        end = min(end, start + _PART_STEPS * _longest_step(line))
    elif len(line.strips_between(start, end)) > _MOST_STRIPS:
        raise InputError(f"a replay shows at most {_MOST_STRIPS} strips. Choose a shorter window.")
    images = [_photo(figure) for figure in frames(line, np.linspace(start, end, _FRAMES).tolist())]
    samples = Image.fromarray(np.vstack([np.asarray(image) for image in images[::6]]))
    palette = samples.quantize(255, Image.Quantize.MAXCOVERAGE)  # one for all, so nothing flickers
    first, *rest = (image.quantize(palette=palette, dither=Image.Dither.NONE) for image in images)
    gif = io.BytesIO()
    first.save(gif, "GIF", save_all=True, append_images=rest, duration=_FRAME_MS, loop=0)
    return gif.getvalue()


def _longest_step(line: Timeline) -> float:
    return max(line.facts.longest_cycle, *(entry.cut_time for entry in line.result.entries))


def _photo(figure: Figure) -> Image.Image:
    figure.canvas.draw()
    return Image.fromarray(np.array(figure.canvas.buffer_rgba())).convert("RGB")  # type: ignore[attr-defined]


def frames(line: Timeline, times: list[float]) -> Iterator[Figure]:
    """The same figure again and again, each time as the line stands at one of the times."""
    rows = -(-len(line.names) // _PER_ROW)
    figure = _style.new_figure(2.75 + 1.05 * rows)
    figure.set_dpi(_DPI)
    ax = _style.add_axes(figure, 0.5, 1.7 + 1.05 * rows, 0.3, 0.3)
    ax.set(xlim=(0, 1), ylim=(1.7 + 1.05 * rows, 0))
    ax.set_axis_off()
    _style.dress(ax, "replay", line.result.name and short(line.result.name, _NAME_LETTERS))
    present = np.unique(line.gaps.within(times[0], times[-1]).what)
    _style.legend(ax, [_style.loss_key(CAUSES[cause]) for cause in present], drop=8)
    ax.plot([_UPSTREAM] * 2, [0.42, 1.33], color=INK, lw=2.5, zorder=5)
    for x, align, text in (
        (0, "left", "furnace \u2192"),
        (_UPSTREAM, "center", "cutter"),
        (1, "right", "\u2192 crusher"),
    ):
        ax.text(x, 0.36, text, ha=align, color=GREY, size=SMALL + 2)
    fixed = set(ax.get_children())
    view = _STEPS_IN_VIEW * _longest_step(line)  # seconds of ribbon
    for now in times:
        for artist in set(ax.get_children()) - fixed:
            artist.remove()
        lost = sum(total[0] for total in line.scrap_before(np.array([now])).values())
        status = [exactly(line.facts.clock, round(now, 1)), f"scrap so far {span(round(lost, 1))}"]
        ax.text(1, -0.14, "      ".join(status), ha="right", color=INK, size=SMALL + 2)
        if line.has_campaigns:
            thickness = line.result.campaigns[line.campaign_at(now)].thickness
            ax.text(_UPSTREAM / 2, 0.36, millimetres(thickness), ha="center", size=SMALL + 2)
        _draw_ribbon(ax, line, now, view)
        _draw_machines(ax, line, now)
        yield figure


def _write(ax: Axes, x: float, y: float, text: str, width: float, colour: str = INK) -> None:
    room = width * _style.width_of(ax) - 4
    size = SMALL + 1.5 if text_width(text, SMALL + 1.5) <= room else SMALL
    text = fitted(text, room, size, least=5)
    ax.text(x, y, text, ha="center", va="center", color=colour, **font(text, size))


def _draw_ribbon(ax: Axes, line: Timeline, now: float, view: float) -> None:
    """Glass that reaches the cutter later lies further left. A picked unit leaves its outline.
    Two units that share a strip lie side by side."""
    stretch = now - (1 - _UPSTREAM) * view, now + _UPSTREAM * view

    def box(start: float, end: float, place: int = 0, sharing: int = 1) -> Rectangle:
        left, right = np.clip(_UPSTREAM + (now - np.array([end, start])) / view, 0, 1)
        height = _RIBBON_HEIGHT / sharing
        rectangle = Rectangle((left, _RIBBON_TOP + place * height), right - left, height)
        ax.add_patch(rectangle)
        return rectangle

    for start, end, _, cause in zip(*line.gaps.within(*stretch), strict=True):
        box(start, end).set(**_style.loss_style(CAUSES[cause]))
    units = line.units.cut_between(*stretch).where(slice(_MOST_STRIPS))
    for _, place, sharing, job, machine, start, end, _ in zip(*units, strict=True):
        unit = box(start, end, place, sharing)
        (x, y), width = unit.get_center(), unit.get_width()
        if end > now:
            unit.set(fc=line.colours[job], ec="white", label="unit")
            _write(ax, x, y, job_label(line.ids, job), width)
        else:
            unit.set(fc="none", ec="#BBBBBB", ls=":", label="picked")
            _write(ax, x, y, "\u2193" + machine_label(line.names, machine), width, GREY)


def _draw_machines(ax: Axes, line: Timeline, now: float) -> None:
    offloads, away = line.offloads(now, now + 1e-6), line.absences.within(now, now + 1e-6)
    columns = min(len(line.names), _PER_ROW)
    step = min(1 / columns, 0.2)
    for machine in range(len(line.names)):
        row, column = divmod(machine, _PER_ROW)
        x, y, width = 0.5 + (column - (columns - 1) / 2) * step, 1.9 + 1.05 * row, 0.88 * step
        corner = x - width / 2, y
        _write(ax, x, y - 0.15, machine_label(line.names, machine), step)
        ax.add_patch(Rectangle(corner, width, 0.45, fc="none", ec=GREY, zorder=2))
        absent, busy = (spans.where(spans.machine == machine) for spans in (away, offloads))
        state = "waiting"
        if len(absent.what):
            state = ABSENCES[absent.what.max()]
            ax.add_patch(Rectangle(corner, width, 0.45, **_style.loss_style(state)))
        elif len(busy.what):
            start, end, _, job = (column[-1] for column in busy)
            left = width * (end - now) / (end - start)
            ax.add_patch(Rectangle(corner, left, 0.45, fc=line.colours[job], label="offload"))
            _write(ax, x, y + 0.225, job_label(line.ids, job), width)
            state = f"busy {end - now:,.1f} s"
        _write(ax, x, y + 0.6, state, step, GREY)
