"""Plates laid side by side across the ribbon. Those of one job in one strip are a unit."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from attrs import field, frozen
from attrs.converters import optional

from ..values._errors import InputError, quote
from ..values._numbers import Quantity, count
from ..values._quantities import distance
from ..values._record import Data, build, keyed, yes_or_no


def one_or_two(value: Quantity) -> int:
    jobs = count(value)
    if jobs > 2:
        raise InputError(
            f"{quote(value)} is too many: a strip holds at most two jobs. Write 1 or 2."
        )
    return jobs


@frozen(field_transformer=keyed, kw_only=True)
class Layout:
    """How plates may lie across the ribbon.

    Attributes:
        max_across: The most plates in one pick; no limit, if left out.
        turn: Whether a plate may lie turned by 90 degrees; no, if left out.
        max_jobs: The most jobs in one strip, 1 or 2. With it, the schedule chooses the layouts.
        max_offcut: The mm by which two jobs in a strip may differ in length; 0, if left out.
    """

    max_across: int | None = field(default=None, converter=optional(count))
    turn: bool | None = field(default=None, converter=optional(yes_or_no))
    max_jobs: int | None = field(default=None, converter=optional(one_or_two))
    max_offcut: float | None = field(default=None, converter=optional(distance))


def layout(value: Layout | Data) -> Layout:
    return build(Layout, value)


class LayoutRules(NamedTuple):
    """What holds for one job. With no `max_jobs`, its layout is fixed."""

    max_across: int | None
    turn: bool
    max_jobs: int | None
    max_offcut: float


class Placement(NamedTuple):
    """The plates of one unit as they lie, in mm. A job with a cut time has no `length`."""

    length: float | None
    width: float
    across: int
    turned: bool


def strips_for(plates: int, across: int) -> int:
    return -(-plates // across)


def most_across(width: float, ribbon_width: float, rules: LayoutRules) -> int:
    room = as_typed(ribbon_width) // as_typed(width)
    return min(room, rules.max_across or room)


def best_placement(
    plates: int, length: float | None, width: float, ribbon_width: float, rules: LayoutRules
) -> Placement | None:
    """Of the ways that fit, the one with the least ribbon, then fewer units, then unturned."""
    ways = [(length, width, False)]
    if rules.turn and length is not None:
        ways.append((width, length, True))
    fitting = []
    for along, wide, turned in ways:
        across = most_across(wide, ribbon_width, rules)
        if across:
            fitting.append(Placement(along, wide, across, turned))

    def cost(placement: Placement) -> tuple[Fraction, int]:
        units = strips_for(plates, placement.across)
        return units * as_typed(placement.length or 0), units

    return min(fitting, key=cost, default=None)


@lru_cache(maxsize=4096)
def as_typed(size: float) -> Fraction:
    """In floats, three plates of 1070.1 mm would not fit a ribbon of 3210.3 mm."""
    return Fraction(repr(size))
