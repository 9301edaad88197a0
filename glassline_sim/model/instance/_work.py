"""What a job asks of the line: its plates as units, and its sizes as times."""

from __future__ import annotations

from typing import NamedTuple

from ..scenario._job import Job, quantity_of
from ..scenario._plates import Layout, Strip, best_strip, strips_for
from ..scenario._ribbon import Ribbon, needed, time_for
from ..values._errors import InputError


class Work(NamedTuple):
    cut_time: int
    units: int
    plates: int | None
    strip: Strip | None
    rack_size: int  # in units; 0 for none
    in_rack: int  # units, at time 0
    trim: float  # nanoseconds of ribbon times millimetres of width


def work_of(job: Job, ribbon: Ribbon, layout: Layout) -> Work:
    """What is left of the job. Its plates lie as suits the whole order, so they never turn
    halfway through a rack."""
    strip = _strip(job, ribbon, layout)
    across = strip.across if strip else 1
    if job.cut_time is not None:
        cut_time = job.cut_time.ns
    else:
        cut_time = time_for((strip.length if strip else job.length) or 0, ribbon, ("length",))
    quantity = quantity_of(job) - job.done
    units = strips_for(quantity, across)
    trim = 0.0
    if strip and ribbon.width:
        beside = max(0, ribbon.width - across * strip.width)
        trim = units * cut_time * beside + (units * across - quantity) * cut_time * strip.width
    rack_size = max(1, job.rack_size // across) if job.rack_size else 0
    in_rack = strips_for(job.done, across) % rack_size if rack_size else 0
    plates = quantity if job.plates else None
    return Work(cut_time, units, plates, strip, rack_size, in_rack, trim)


def _strip(job: Job, ribbon: Ribbon, of_line: Layout) -> Strip | None:
    """None for a job with no width, which takes the ribbon's."""
    if job.width is None:
        return None
    remedy = "Swap its length and width"
    if job.plates is None:
        if ribbon.width is None or job.width <= ribbon.width:
            return Strip(job.length, job.width, 1, False)
    else:
        (room,) = needed(ribbon, ("plates",), "width")
        rules = _overridden(of_line, job)
        if strip := best_strip(job.plates, job.length, job.width, room, rules):
            return strip
        remedy = "Let it turn (layout: {turn: true})"
        if job.length is not None and job.length > room:
            remedy = f"Turned, it would be {job.length:g} mm wide. Leave the job out"
    raise InputError(
        f"job {job.id} is {job.width:g} mm wide, but the ribbon is only {ribbon.width:g} mm. "
        f"{remedy}, or correct the value.",
        ("width",),
    )


def _overridden(of_line: Layout, job: Job) -> Layout:
    sources = job, job.layout or of_line, of_line
    return Layout(
        max_across=next((s.max_across for s in sources if s.max_across is not None), None),
        turn=next((s.turn for s in sources if s.turn is not None), None),
    )
