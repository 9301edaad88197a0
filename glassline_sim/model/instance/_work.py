"""What a job asks of the line: its plates as units, and its sizes as times."""

from __future__ import annotations

from typing import NamedTuple

from ..scenario._job import Job, quantity_of
from ..scenario._plates import Layout, LayoutRules, Placement, best_placement, strips_for
from ..scenario._ribbon import Ribbon, needed, time_for
from ..values._errors import InputError


class Work(NamedTuple):
    """What is left of a job, in its own layout."""

    cut_time: int
    units: int
    quantity: int  # in plates, for a job in plates
    placement: Placement | None  # None for a job with no width, which takes the ribbon's
    rules: LayoutRules
    in_rack: int  # at time 0, counted as the quantity is


def work_of(job: Job, ribbon: Ribbon, layout: Layout) -> Work:
    """The plates lie as suits the whole order, so they never turn halfway through a rack."""
    rules = rules_for(job, layout)
    placement = _placement(job, ribbon, rules)
    across = placement.across if placement else 1
    if job.cut_time is not None:
        cut_time = job.cut_time.ns
    else:
        length = placement.length if placement else job.length
        cut_time = time_for(length or 0, ribbon, ("length",))
    quantity = quantity_of(job) - job.done
    units = strips_for(quantity, across)
    return Work(cut_time, units, quantity, placement, rules, _in_rack(job, across))


def _in_rack(job: Job, across: int) -> int:
    """Unless the job says so itself, what is left over from the full racks that are done."""
    if job.in_rack is not None or not job.rack_size:
        return job.in_rack or 0
    units_in_a_rack = max(1, job.rack_size // across)
    return strips_for(job.done, across) % units_in_a_rack * across


def _placement(job: Job, ribbon: Ribbon, rules: LayoutRules) -> Placement | None:
    if job.width is None:
        return None
    remedy = "Swap its length and width"
    if job.plates is None:
        if ribbon.width is None or job.width <= ribbon.width:
            return Placement(job.length, job.width, 1, False)
    else:
        (room,) = needed(ribbon, ("plates",), "width")
        best = best_placement(job.plates, job.length, job.width, room, rules)
        if best:
            return best
        remedy = "Let it turn (layout: {turn: true})"
        if job.length is not None and job.length > room:
            remedy = f"Turned, it would be {job.length:g} mm wide. Leave the job out"
    raise InputError(
        f"job {job.id} is {job.width:g} mm wide, but the ribbon is only {ribbon.width:g} mm. "
        f"{remedy}, or correct the value.",
        ("width",),
    )


def rules_for(job: Job, of_line: Layout) -> LayoutRules:
    """A job's own keys come before the line's, but it can only lower `max_jobs`. A job in units
    has one piece in each, as it was ordered."""
    own = job.layout or of_line
    max_jobs = of_line.max_jobs and min(of_line.max_jobs, job.max_jobs or own.max_jobs or 2)
    max_offcut = _first_given(own.max_offcut, of_line.max_offcut) or 0.0
    if job.plates is None:
        return LayoutRules(1, False, max_jobs, max_offcut)
    max_across = job.max_across or own.max_across or of_line.max_across
    turn = bool(_first_given(job.turn, own.turn, of_line.turn))
    return LayoutRules(max_across, turn, max_jobs, max_offcut)


def _first_given(*values: float | None) -> float | None:
    for value in values:
        if value is not None:
            return value
    return None
