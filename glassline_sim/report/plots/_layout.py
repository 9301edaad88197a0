"""A stretch of ribbon from above and to scale, broken into rows like lines of text."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from ...model.results._result import Result
from ...model.results._trace import CAUSES
from ...model.scenario._job import Job
from ...model.values._errors import InputError
from ..text._words import figure
from . import _style
from ._campaigns import BAND_POINTS, change_in_words, draw_campaigns, millimetres
from ._colours import LOSS_COLOURS
from ._lettering import fitted, job_label, on_one_line, text_width
from ._rows import Box, Distance, Rows
from ._style import SMALL, Style, styled
from ._timeline import Array, Spans, Timeline, Units
from ._window import Window, stretch

_MOST_STRIPS = 600
_MOST_ACROSS = 60  # plates that are drawn one by one
_MOST_JOB_KEYS = 12
_KEY_ROOM = 130  # points, for a job's name in the legend
_BAND_PAD = 30  # points from the rows up to the title, where the campaigns lie between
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
    strip that two jobs share, or else the first defect, or else it is the start of the run.

    Args:
        result: A run with a trace, on a ribbon whose speed and width are known.
        ax: The axes to draw on; a new figure, if left out.
        window: The stretch, of up to 600 strips: `"1h..1h5min"` or a pair. With the scenario's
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
    ribbon = line.facts.ribbon
    if ribbon.width is None or line.facts.speed is None:
        raise InputError("a layout needs the ribbon's speed and width. Add them under line.ribbon.")
    width, gross = ribbon.width / 1000, (ribbon.gross_width or ribbon.width) / 1000
    distance = Distance(result.campaigns)
    if window is None:
        start, end = _usual_stretch(line, covey, distance, Rows.usual_length(gross))
    else:
        start, end = _chosen_stretch(line, window, covey)
    rows = Rows(ax, distance, start, end, width, gross)
    keys = [*_draw_strips(rows, line), *_draw_losses(rows, line), *_draw_defects(rows, line)]
    rows.label(line.facts.clock)
    title = f"{figure(rows.last - rows.first)} m of ribbon, {figure(ribbon.width)} mm wide"
    if line.has_campaigns:
        _name_changes(rows, line)
        _draw_whole_ribbon(rows, line)
        if line.result.scrap.thickness and not len(_changes_in_view(rows, line).start):
            keys.append(Patch(facecolor=LOSS_COLOURS["thickness"], label="change of thickness"))
        _style.dress(rows.ax, title + _thickness_in_view(rows, line), result.name, _BAND_PAD)
    else:
        _style.dress(rows.ax, title, result.name)
    _style.footer(rows.ax, keys, (), grow=ax is None)
    return rows.ax


def _chosen_stretch(line: Timeline, window: Window, covey: int | None) -> tuple[float, float]:
    """The times at which the ends of the stretch pass the cutter."""
    start, end = stretch(line.result, window, covey)
    end = min(end, line.result.ribbon_time)
    if start >= end:
        raise InputError("no glass is cut in this window. Choose an earlier one.")
    if len(line.strips_between(start, end)) > _MOST_STRIPS:
        raise InputError(f"a layout shows at most {_MOST_STRIPS} strips. Choose a shorter window.")
    return start, end


def _usual_stretch(
    line: Timeline, covey: int | None, distance: Distance, metres: float
) -> tuple[float, float]:
    """The same for so many metres, from the start of a covey or around something worth seeing."""
    start, end = stretch(line.result, None, covey)
    sight = _worth_seeing(line, covey)
    if sight is not None:
        where, whole = distance.at([sight, end])
        start = distance.time_at(min(where - metres / 2, whole - metres))
        piece_start = line.edges[np.searchsorted(line.edges, start, "right") - 1]
        if where < distance.at(piece_start) + metres:
            start = piece_start
    last = line.strips_between(start, end)[:_MOST_STRIPS][-1]
    return start, min(distance.time_at(float(distance.at(start)) + metres), line.edges[last + 1])


def _worth_seeing(line: Timeline, covey: int | None) -> float | None:
    """When the first shared strip is cut, or else the first defect comes, or else the first strip.
    Of a covey, it is the first strip after a change of thickness that the covey begins with."""
    result = line.result
    if covey is not None:
        start = result.coveys[covey - 1].start
        changes = line.thickness_changes
        return min(changes.end[changes.start == start], default=None)
    shared = [entry.start for entry in result.entries if len(entry.picks) > 1]
    defects = line.defects(result.campaigns[0].change, result.ribbon_time)[0]
    return float(min(shared or defects, default=result.campaigns[0].start))


class _Unit(NamedTuple):
    """A unit as it lies on the ribbon, in metres."""

    job: int
    across: int
    turned: bool
    plates: int  # fewer than lie across, if the job needs no more
    start: float
    end: float  # of its plates
    strip_end: float
    near: float
    plate_width: float
    far: float  # where the next unit of the strip lies, or the ribbon ends


def _lay_out(rows: Rows, line: Timeline) -> list[_Unit]:
    """A strip's units lie side by side from the near edge on, and begin at its first cross cut."""
    units = line.units.cut_between(rows.start, rows.end)
    starts, ends = rows.distance.at(units.start), rows.distance.at(units.end)
    spare = _spare_plates(line, units)
    laid: list[_Unit] = []
    for index, (piece, place) in enumerate(zip(units.piece, units.place, strict=True)):
        picks = line.tape.strips[line.pieces["strip"][piece]].picks
        job, across, turned, length, width = picks[place]
        start, strip_end = starts[index], ends[index]
        offcut = max(other.length or 0 for other in picks) - (length or 0)
        near = laid[-1].far if place else 0
        plate_width = width / 1000 if width else rows.width
        far = rows.width if place == len(picks) - 1 else near + across * plate_width
        plates, end = across - spare[index], strip_end - offcut / 1000
        laid.append(
            _Unit(job, across, turned, plates, start, end, strip_end, near, plate_width, far)
        )
    return laid


def _spare_plates(line: Timeline, units: Units) -> Array:
    """By unit, its plates beyond the order. Only a job's last unit has any."""
    spare = dict.fromkeys(line.ids, 0)
    for entry in line.result.entries:
        for pick in entry.picks:
            spare[pick.job] += entry.count * pick.across
    jobs = [line.result.jobs[job] for job in units.job]
    is_last = np.isclose(units.offload_end, [job.end for job in jobs], rtol=0, atol=1e-7)
    beyond = [0 if job.plates is None else spare[job.id] - job.plates for job in jobs]
    return np.where(is_last, beyond, 0)


def _draw_strips(rows: Rows, line: Timeline) -> list[Artist]:
    """The plates, the offcut behind the shorter ones of a shared strip, and the trim beside."""
    units = _lay_out(rows, line)
    keys = _job_keys(line, units)
    plates: list[Box] = []
    colours: list[str] = []  # by plate
    losses: dict[str, list[Box]] = {"trim": [], "offcut": []}
    for unit in units:
        used = unit.plates * unit.plate_width
        count = unit.plates if unit.plates <= _MOST_ACROSS else 1
        width = used / count
        plates += [(unit.start, unit.end, unit.near + n * width, width) for n in range(count)]
        colours += [line.colours[unit.job]] * count
        if unit.end < unit.strip_end:
            losses["offcut"].append((unit.end, unit.strip_end, unit.near, used))
        beside = unit.near + used
        if not math.isclose(beside, unit.far):
            losses["trim"].append((unit.start, unit.strip_end, beside, unit.far - beside))
        _name(rows, line, unit, [width] if keys else [width, used])
    rows.fill(plates, colours, label="plates", zorder=2, **_PLATE)
    return [*keys, *_fill_losses(rows, losses)]


def _name(rows: Rows, line: Timeline, unit: _Unit, widths: list[float]) -> None:
    """Writes the job's name in the first of the widths that holds it: a plate's, or the unit's."""
    left, right, top = rows.longest_part(unit.start, unit.end)
    for height in widths:
        box = (right - left) * rows.points_per_metre, height * rows.points_per_metre
        label = on_one_line(job_label(line.ids, unit.job), *box)
        if label:
            middle = (left + right) / 2, top + unit.near + height / 2
            label.write(rows.ax, *middle, line.colours[unit.job])
            return


def _job_keys(line: Timeline, units: list[_Unit]) -> list[Artist]:
    """How the plates of a few jobs lie, if their colours tell them apart."""
    by_job: dict[int, list[_Unit]] = {}
    for unit in units:
        by_job.setdefault(unit.job, []).append(unit)
    if len(by_job) > _MOST_JOB_KEYS or len({line.colours[job] for job in by_job}) < len(by_job):
        return []
    keys: list[Artist] = []
    for job, own in by_job.items():
        text = fitted(job_label(line.ids, job), _KEY_ROOM, SMALL)
        text += _how_it_lies(line.facts.jobs[line.ids[job]].order, own)
        keys.append(Patch(facecolor=line.colours[job], label=text, **_PLATE))
    return keys


def _how_it_lies(order: Job, units: list[_Unit]) -> str:
    """Such as `: 2000 x 1200 mm, turned, 1 or 2 across`, with the size as it was ordered."""
    if order.width is None:
        return ""
    if order.length is None:
        words = [f"{order.width:g} mm wide"]
    else:
        words = [f"{order.length:g} x {order.width:g} mm"]
    if any(unit.turned for unit in units):
        words.append("turned" if all(unit.turned for unit in units) else "some turned")
    across = sorted({unit.across for unit in units})
    if across != [1]:
        words.append(" or ".join(f"{count:,}" for count in across) + " across")
    return ": " + ", ".join(words)


def _draw_losses(rows: Rows, line: Timeline) -> list[Artist]:
    """The two edges, and the scrap between them."""
    gaps = line.gaps.within(rows.start, rows.end)
    tops = (-rows.edge, rows.width) if rows.edge else ()
    losses = {"edge": [(rows.first, rows.last, top, rows.edge) for top in tops]}
    for cause, name in enumerate(CAUSES):
        own = gaps.where(gaps.what == cause)
        ends = zip(rows.distance.at(own.start), rows.distance.at(own.end), strict=True)
        losses[name] = [(start, end, 0, rows.width) for start, end in ends]
    return _fill_losses(rows, losses)


def _fill_losses(rows: Rows, losses: dict[str, list[Box]]) -> list[Artist]:
    """Returns the keys of those that there are."""
    for name, boxes in losses.items():
        rows.fill(boxes, **_style.loss_style(name))
    return [_style.loss_key(name) for name, boxes in losses.items() if boxes]


def _thickness_in_view(rows: Rows, line: Timeline) -> str:
    campaigns = line.result.campaigns[line.campaign_at(rows.start) :]
    first = campaigns[0].thickness
    last = next(campaign.thickness for campaign in campaigns if campaign.end >= rows.end)
    if first == last:
        return f" and {millimetres(first)} thick"
    return f", first {millimetres(first)} and last {millimetres(last)} thick"


def _changes_in_view(rows: Rows, line: Timeline) -> Spans:
    return line.thickness_changes.within(rows.start, rows.end)


def _name_changes(rows: Rows, line: Timeline) -> None:
    """Writes on the scrap of each change of thickness what it is, if there is room."""
    for start, end, _, campaign in zip(*_changes_in_view(rows, line), strict=True):
        left, right, top = rows.longest_part(*rows.distance.at([start, end]))
        box = (right - left) * rows.points_per_metre, rows.width * rows.points_per_metre
        label = on_one_line(f" change {change_in_words(line, campaign)} ", *box)
        if label:
            label.write(rows.ax, (left + right) / 2, top + rows.width / 2, "white")


def _draw_whole_ribbon(rows: Rows, line: Timeline) -> None:
    """A band above the rows has all campaigns to scale, and a frame around the stretch in view."""
    point = 1 / _style.height_of(rows.ax)
    metres = float(rows.distance.at(line.result.ribbon_time))
    band = rows.ax.inset_axes((0, 1 + 4 * point, 1, BAND_POINTS * point), xlim=(0, metres))
    band.set_axis_off()
    draw_campaigns(band, line, rows.distance.at)
    frame = {"facecolor": "none", "edgecolor": _style.ink(rows.ax), "lw": 1.5, "label": "in view"}
    _style.boxes(band, [rows.first], [rows.last], 0, 1, zorder=4, clip_on=False, **frame)
    place: Style = {"xycoords": "axes fraction", "textcoords": "offset points", "size": SMALL}
    text = f"all {figure(metres, 4)} m"
    band.annotate(text, (0, 0.5), (-4, 0), ha="right", va="center_baseline", **place)


def _draw_defects(rows: Rows, line: Timeline) -> list[Artist]:
    """A defect spoils the whole width, so it is a line across, with its size where that fits."""
    times, sizes = line.defects(rows.start, rows.end)
    if not len(times):
        return []
    ax, ink = rows.ax, _style.ink(rows.ax)
    x, top = rows.place(times)
    ax.vlines(x, top, top + rows.width, color=ink, lw=1, linestyle=":", zorder=2.4, label="defects")
    top -= rows.edge
    accepted = line.inside_strips(times)
    keys: list[Artist] = []
    for name, which, face in ("defect", ~accepted, ink), ("accepted defect", accepted, "white"):
        if which.any():
            style: Style = {"mfc": face, "mec": ink, "clip_on": False, "zorder": 3, "label": name}
            keys += ax.plot(x[which], top[which], "v", **style)
    rooms = np.diff(rows.distance.at(times), append=np.inf) * rows.points_per_metre
    for spot, size, room in zip(zip(x, top, strict=True), sizes, rooms, strict=True):
        text = millimetres(size) if np.isfinite(size) else ""
        if text and text_width(text, SMALL - 1) + 8 < room:
            ax.annotate(text, spot, (4, 2), textcoords="offset points", size=SMALL - 1, color=ink)
    return keys
