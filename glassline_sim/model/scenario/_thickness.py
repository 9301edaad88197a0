"""Changes of thickness, as a scenario describes them."""

from __future__ import annotations

from collections.abc import Mapping

from attrs import field, frozen
from attrs.converters import optional

from ..values._clock import Moment, moment
from ..values._numbers import Quantity
from ..values._quantities import millimetres, time_or_zero
from ..values._record import Data, build, keyed
from ..values._time import Seconds


@frozen(field_transformer=keyed, kw_only=True)
class ChangeRate:
    """A change of thickness that takes the longer the larger it is.

    Attributes:
        per_mm: The time for each millimetre.
    """

    per_mm: Seconds = field(converter=time_or_zero)


def thickness_change(value: Quantity | ChangeRate | Data) -> Seconds | ChangeRate:
    if isinstance(value, ChangeRate | Mapping):
        return build(ChangeRate, value)
    return time_or_zero(value)


@frozen(field_transformer=keyed, kw_only=True)
class RibbonAtStart:
    """The ribbon at time 0, in a scenario that begins in the middle of a run.

    Attributes:
        thickness: That which it has, or is changing to, in mm; the ribbon's own, if left out.
        change_ends: When a change of thickness that is under way ends.
    """

    thickness: float | None = field(default=None, converter=optional(millimetres))
    change_ends: Moment | None = field(default=None, converter=optional(moment))


def ribbon_at_start(value: RibbonAtStart | Data) -> RibbonAtStart:
    return build(RibbonAtStart, value)
