"""Strips: what the cutter cuts.

A strip is the piece of ribbon between two cross cuts. It has a cut time, and one pick for each job
whose plates lie in it. Most strips have just one.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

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


def length_of(strip: Strip) -> float | None:
    """That of its longest plates, in mm."""
    return max(pick.length or 0 for pick in strip.picks) or None
