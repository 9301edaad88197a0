"""Flaws in the ribbon, as a scenario describes them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from functools import partial

from attrs import field, frozen
from attrs.converters import optional

from ..values._errors import InputError
from ..values._numbers import Quantity, amount
from ..values._quantities import distance, millimetres
from ..values._record import Data, at, build, each, keyed
from ..values._time import SECOND
from ._ribbon import Ribbon, needed, time_for

NO_SIZE = math.inf
"""The size of a defect that has none, so that no job accepts it."""


@frozen(field_transformer=keyed)
class KnownDefect:
    """A defect whose place is known.

    Attributes:
        at: Its distance from the start of the ribbon, in mm.
        size: In mm. Without one, no job accepts it.
    """

    at: float = field(converter=distance)
    size: float | None = field(default=None, converter=optional(millimetres))


@frozen(field_transformer=keyed, kw_only=True)
class Density:
    """Random defects of one size.

    Attributes:
        per_m2: How many there are in a square metre.
        size: In mm. Without one, no job accepts them.
    """

    per_m2: float = field(converter=amount)
    size: float | None = field(default=None, converter=optional(millimetres))


def _known(values: Iterable[Quantity | KnownDefect | Data]) -> tuple[float | KnownDefect, ...]:
    def one(value: Quantity | KnownDefect | Data) -> float | KnownDefect:
        sized = isinstance(value, KnownDefect | Mapping)
        return build(KnownDefect, value) if sized else distance(value)  # type: ignore[arg-type]

    return each(one, values)


def _densities(value: Quantity | Iterable[Density | Data]) -> float | tuple[Density, ...]:
    if isinstance(value, str) or not isinstance(value, Iterable):
        return amount(value)
    densities = each(partial(build, Density), value)
    sizes = [density.size for density in densities]
    for position, size in enumerate(sizes):
        if size in sizes[:position]:
            raise InputError("this size is listed twice. Add the two densities up.", (position,))
    return densities


@frozen(field_transformer=keyed, kw_only=True)
class Defects:
    """Points on the ribbon that a unit may contain only if its job accepts their size.

    Attributes:
        per_m2: The density of random defects, or a list with one for each size.
        at: Known defects: distances from the start of the ribbon in mm, or places with sizes.
    """

    per_m2: float | tuple[Density, ...] = field(default=0.0, converter=_densities)
    at: tuple[float | KnownDefect, ...] = field(default=(), converter=_known)


def known_defects(defects: Defects, ribbon: Ribbon) -> list[tuple[int, float]]:
    """When each reaches the cutter, and its size, in order."""

    def passing(defect: float | KnownDefect) -> tuple[int, float]:
        if isinstance(defect, KnownDefect):
            return time_for(defect.at, ribbon, ()), defect.size or NO_SIZE
        return time_for(defect, ribbon, ()), NO_SIZE

    return sorted(at("at", partial(each, passing), defects.at))


def defect_rates(defects: Defects, ribbon: Ribbon) -> dict[float, float]:
    """Random defects per nanosecond, by size."""
    given = defects.per_m2
    listed = given if isinstance(given, tuple) else [Density(per_m2=given)]
    densities = {density.size or NO_SIZE: density.per_m2 for density in listed if density.per_m2}
    if not densities:
        return {}
    speed, width = needed(ribbon, ("per_m2",), "speed", "width")
    return {size: per_m2 * width / 1000 * speed / 60 / SECOND for size, per_m2 in densities.items()}
