"""Strips: what the cutter cuts.

A strip is the piece of ribbon between two cross cuts. It has a cut time, and one pick for each job
whose plates lie in it. Most strips have just one.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

from ..scenario._plates import as_typed, most_across
from ..scenario._ribbon import time_for

if TYPE_CHECKING:
    from ._instance import Instance


class Pick(NamedTuple):
    """One job's plates in a strip, which its machine lifts as one unit.

    `length` and `width` are those of one plate as it lies, in mm. A job that is given by its cut
    time has no length, and one with no width takes the whole ribbon's.
    """

    job: int
    across: int
    turned: bool
    length: float | None
    width: float | None


class Strip(NamedTuple):
    """The layout of a strip, and the name that a schedule gives it, if any."""

    cut_time: int
    picks: tuple[Pick, ...]
    name: str | None = None


def own_strips(instance: Instance) -> list[Strip]:
    """Each job alone, in its own layout."""
    pairs = zip(instance.cut_time, instance.own_pick, strict=True)
    return [Strip(cut_time, (pick,)) for cut_time, pick in pairs]


def thickness_of(instance: Instance, strip: Strip) -> int:
    """A position in `instance.thicknesses`."""
    return instance.thickness[strip.picks[0].job]


def length_of(strip: Strip) -> float | None:
    """That of its longest plates, in mm."""
    return max(pick.length or 0 for pick in strip.picks) or None


def pick_of(instance: Instance, job: int, across: int, turned: bool) -> Pick:
    """The job's plates laid so, whether or not that is allowed."""
    length, width = instance.jobs[job].length, instance.jobs[job].width
    if turned and length and width:
        length, width = width, length
    return Pick(job, across, turned, length, width)


def strip_of(instance: Instance, picks: Iterable[Pick], name: str | None = None) -> Strip:
    """It is as long as its longest plates."""
    picks = tuple(picks)
    return Strip(max(_cut_time(instance, pick) for pick in picks), picks, name)


def _cut_time(instance: Instance, pick: Pick) -> int:
    if pick.length is None or pick.length == instance.own_pick[pick.job].length:
        return instance.cut_time[pick.job]
    return time_for(pick.length, instance.thicknesses[instance.thickness[pick.job]].ribbon, ())


def room_for(instance: Instance, job: int, turned: bool) -> int:
    """The most of the job's plates that may lie across the ribbon that way."""
    width, ribbon_width = pick_of(instance, job, 1, turned).width, instance.ribbon.width
    if width is None or ribbon_width is None:
        return 1
    return most_across(width, ribbon_width, instance.layout_rules[job])


def ways_to_lie(instance: Instance, job: int) -> list[Pick]:
    """Every pick that the line allows for the job. A square plate is listed unturned only."""
    rules, ordered = instance.layout_rules[job], instance.jobs[job]
    if rules.max_jobs is None or ordered.width is None:
        return [instance.own_pick[job]]
    can_turn = rules.turn and ordered.length not in (None, ordered.width)
    return [
        pick_of(instance, job, across, turned)
        for turned in ([False, True] if can_turn else [False])
        for across in range(1, room_for(instance, job, turned) + 1)
    ]


def can_share(instance: Instance, one: Pick, other: Pick) -> bool:
    """Whether two picks that are each allowed may lie side by side in one strip."""
    picks, ribbon_width = (one, other), instance.ribbon.width
    if one.job == other.job or ribbon_width is None:
        return False
    if instance.thickness[one.job] != instance.thickness[other.job]:
        return False
    for pick in picks:
        if instance.layout_rules[pick.job].max_jobs != 2 or not (pick.length and pick.width):
            return False
    if offcut_of(picks) > max_offcut_of(instance, picks):
        return False
    return width_of(picks) <= as_typed(ribbon_width)


def width_of(picks: Sequence[Pick]) -> Fraction:
    """The mm of the ribbon's width that the plates take."""
    return sum((pick.across * as_typed(pick.width or 0) for pick in picks), Fraction())


def offcut_of(picks: Sequence[Pick]) -> Fraction:
    """The mm by which the plates differ in length."""
    lengths = [pick.length or 0 for pick in picks]
    return as_typed(max(lengths)) - as_typed(min(lengths))


def max_offcut_of(instance: Instance, picks: Sequence[Pick]) -> Fraction:
    return as_typed(min(instance.layout_rules[pick.job].max_offcut for pick in picks))
