"""Plates laid side by side across the ribbon. Those of one job in one strip are a unit."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from attrs import field, frozen
from attrs.converters import optional

from ..values._numbers import count
from ..values._record import Data, build, keyed, yes_or_no


@frozen(field_transformer=keyed, kw_only=True)
class Layout:
    """How plates may lie across the ribbon.

    Attributes:
        max_across: The most plates in one pick; no limit, if left out.
        turn: Whether a plate may lie turned by 90 degrees; no, if left out.
    """

    max_across: int | None = field(default=None, converter=optional(count))
    turn: bool | None = field(default=None, converter=optional(yes_or_no))


def layout(value: Layout | Data) -> Layout:
    return build(Layout, value)


class Placement(NamedTuple):
    """The plates of one unit as they lie, in mm. A job with a cut time has no `length`."""

    length: float | None
    width: float
    across: int
    turned: bool


def strips_for(plates: int, across: int) -> int:
    return -(-plates // across)


def best_placement(
    plates: int, length: float | None, width: float, ribbon_width: float, rules: Layout
) -> Placement | None:
    """Of the ways that fit, the one with the least ribbon, then fewer units, then unturned."""
    ways = [(length, width, False)]
    if rules.turn and length is not None:
        ways.append((width, length, True))
    fitting = []
    for along, wide, turned in ways:
        room = as_typed(ribbon_width) // as_typed(wide)
        if room:
            fitting.append(Placement(along, wide, min(room, rules.max_across or room), turned))

    def cost(placement: Placement) -> tuple[Fraction, int]:
        units = strips_for(plates, placement.across)
        return units * as_typed(placement.length or 0), units

    return min(fitting, key=cost, default=None)


def as_typed(size: float) -> Fraction:
    """In floats, three plates of 1070.1 mm would not fit a ribbon of 3210.3 mm."""
    return Fraction(repr(size))
