"""A stretch of ribbon from above and to scale, broken into rows like lines of text."""

from __future__ import annotations

import math

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from ...model.results._result import Result
from ...model.results._trace import CAUSES
from ...model.values._errors import InputError
from ..text._words import figure, plate_size
from . import _style
from ._lettering import fitted, job_label, on_one_line, text_width
from ._rows import Box, Rows
from ._style import SMALL, Style, styled
from ._timeline import Timeline, Window, stretch

_MOST_UNITS = 600
_MOST_ACROSS = 60  # plates that are drawn one by one
_MOST_JOB_KEYS = 12
_PLATE: Style = {"edgecolor": "#4D4D4D", "linewidth": 0.5}


def has_layout(result: Result) -> bool:
    return result.trace is not None and result.glass is not None and result.glass.yield_ is not None


@styled
def plot_layout(
    result: Result,
    ax: Axes | None = None,
    *,
    window: Window | None = None,
    covey: int | None = None,
) -> Axes:
    """Draw a stretch of ribbon from above and to scale: plates, trim, edge, scrap and defects.

    The stretch is broken into rows, and both axes count metres. By default it holds the first
    defect, or else it is the start of the run.

    Args:
        result: A run with a trace, on a ribbon whose speed and width are known.
        ax: The axes to draw on; a new figure, if left out.
        window: The stretch, of up to 600 units: `"1h..1h5min"` or a pair. With the scenario's
            `start`, dates and times of day too.
        covey: Show the start of this covey, counted from 1.

    Returns:
        The axes.

    Example:
        >>> result = gl.run(gl.load_scenario("plates.yaml"))
        >>> gl.plot_layout(result, window="0..2min").get_xlabel()
        'metres along each row'
    """
    line = Timeline(result)
    line.require_trace("a layout")
    ribbon, speed = result.scenario.line.ribbon, line.instance.speed
    if ribbon is None or ribbon.width is None or speed is None:
        raise InputError("a layout needs the ribbon's speed and width. Add them under line.ribbon.")
    width, gross = ribbon.width / 1000, (ribbon.gross_width or ribbon.width) / 1000
    start, end = _stretch(line, window, covey, Rows.usual_length(gross) / speed * 60)
    rows = Rows(ax, start, end, speed / 60, width, gross)
    keys = [*_draw_units(rows, line), *_draw_losses(rows, line), *_draw_defects(rows, line)]
    rows.label(line.instance.clock)
    title = f"{figure((end - start) * speed / 60)} m of ribbon, {figure(ribbon.width)} mm wide"
    _style.dress(rows.ax, title, result.name)
    _style.footer(rows.ax, keys, (), grow=ax is None)
    return rows.ax


def _stretch(
    line: Timeline, window: Window | None, covey: int | None, usual: float
) -> tuple[float, float]:
    """The times at which the ends of the stretch pass the cutter."""
    start, end = stretch(line.result, window, covey)
    end = min(end, line.result.ribbon_time)
    if window is not None:
        if start >= end:
            raise InputError("no glass is cut in this window. Choose an earlier one.")
        if len(line.unit_rows(start, end)) > _MOST_UNITS:
            raise InputError(
                f"a layout shows at most {_MOST_UNITS} units. Choose a shorter window."
            )
        return start, end
    if covey is None and len(defects := line.defects(start, end)[0]):
        earliest = max(0, min(defects[0] - usual / 2, end - usual))
        start = line.edges[np.searchsorted(line.edges, earliest, "right") - 1]
        start = start if defects[0] < start + usual else earliest
    last = line.unit_rows(start, end)[:_MOST_UNITS][-1]
    return start, min(start + usual, line.edges[last + 1])


def _draw_units(rows: Rows, line: Timeline) -> list[Artist]:
    """Each unit's plates from the near edge on, and the rest of its strip as trim."""
    instance, pieces = line.instance, line.unit_rows(rows.start, rows.end)
    plates: list[Box] = []
    trim: list[Box] = []
    colours: list[str] = []  # by plate
    keys = _job_keys(line, list(dict.fromkeys(line.pieces["job"][pieces].tolist())))
    for piece in pieces:
        job, (start, end) = int(line.pieces["job"][piece]), line.edges[piece : piece + 2]
        strip, count = instance.own_pick[job], _plates_in(line, piece)
        wide = strip.width / 1000 if strip.width else rows.width
        count, wide = (count, wide) if count <= _MOST_ACROSS else (1, count * wide)
        plates += [(start, end, n * wide, wide) for n in range(count)]
        colours += [line.colours[job]] * count
        if not math.isclose(used := count * wide, rows.width):
            trim.append((start, end, used, rows.width - used))
        _name(rows, line, job, start, end, [wide] if keys else [wide, used])
    rows.fill(plates, colours, label="plates", zorder=2, **_PLATE)
    rows.fill(trim, **_style.loss_style("trim"))
    return [*keys, _style.loss_key("trim")] if trim else keys


def _plates_in(line: Timeline, piece: int) -> int:
    """A job's last strip may not be full."""
    job = line.result.jobs[int(line.pieces["job"][piece])]
    if job.plates is None or line.pieces["offload_end"][piece] != job.end.ns:
        return job.across or 1
    return job.plates - (job.units - 1) * (job.across or 1)


def _name(
    rows: Rows, line: Timeline, job: int, start: float, end: float, widths: list[float]
) -> None:
    """Writes the job's name in the first of the widths that holds it: a plate's, or the strip's."""
    left, right, top = max(rows.parts(start, end), key=lambda part: part[1] - part[0])
    for height in widths:
        box = (right - left) * rows.points_per_metre, height * rows.points_per_metre
        if label := on_one_line(job_label(line.instance, job), *box):
            label.write(rows.ax, (left + right) / 2, top + height / 2, line.colours[job])
            return


def _job_keys(line: Timeline, jobs: list[int]) -> list[Artist]:
    """How the plates of a few jobs lie, if their colours tell them apart."""
    if len(jobs) > _MOST_JOB_KEYS or len({line.colours[job] for job in jobs}) < len(jobs):
        return []
    keys: list[Artist] = []
    for job in jobs:
        text = fitted(job_label(line.instance, job), 130, SMALL)
        if (strip := line.instance.own_pick[job]).width:
            text += f": {plate_size(strip)}" + (
                f", {strip.across:,} across" if strip.across > 1 else ""
            )
        keys.append(Patch(facecolor=line.colours[job], label=text, **_PLATE))
    return keys


def _draw_losses(rows: Rows, line: Timeline) -> list[Artist]:
    """The two edges, and the scrap between them."""
    gaps, whole = line.gaps.within(rows.start, rows.end), (rows.start, rows.end)
    tops = (-rows.edge, rows.width) if rows.edge else ()
    losses = {"edge": [(*whole, top, rows.edge) for top in tops]}
    for start, end, _, cause in sorted(zip(*gaps, strict=True), key=lambda gap: gap[-1]):
        losses.setdefault(CAUSES[cause], []).append((start, end, 0, rows.width))
    for name, boxes in losses.items():
        rows.fill(boxes, **_style.loss_style(name))
    return [_style.loss_key(name) for name, boxes in losses.items() if boxes]


def _draw_defects(rows: Rows, line: Timeline) -> list[Artist]:
    """A defect spoils the whole width, so it is a line across, with its size where that fits."""
    times, sizes = line.defects(rows.start, rows.end)
    if not len(times):
        return []
    ax, ink = rows.ax, _style.ink(rows.ax)
    x, top = rows.place(times)
    ax.vlines(x, top, top + rows.width, color=ink, lw=1, linestyle=":", zorder=2.4, label="defects")
    top -= rows.edge
    accepted = line.inside_units(times)
    keys: list[Artist] = []
    for name, which, face in ("defect", ~accepted, ink), ("accepted defect", accepted, "white"):
        if which.any():
            style: Style = {"mfc": face, "mec": ink, "clip_on": False, "zorder": 3, "label": name}
            keys += ax.plot(x[which], top[which], "v", **style)
    rooms = np.diff(times, append=np.inf) * rows.speed * rows.points_per_metre
    for spot, millimetres, room in zip(zip(x, top, strict=True), sizes, rooms, strict=True):
        text = f"{figure(millimetres)} mm" if np.isfinite(millimetres) else ""
        if text and text_width(text, SMALL - 1) + 8 < room:
            ax.annotate(text, spot, (4, 2), textcoords="offset points", size=SMALL - 1, color=ink)
    return keys
