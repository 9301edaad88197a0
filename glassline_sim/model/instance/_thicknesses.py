"""The thicknesses that a line runs at, and how long it takes to get from one to another."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from ..scenario._line import Line
from ..scenario._plates import as_typed
from ..scenario._ribbon import Ribbon, needed, ribbon_at, speed_of, time_for
from ..scenario._thickness import ChangeRate
from ..values._errors import InputError, KeyPath, quote
from ..values._quantities import LENGTH, dimension_of, distance, nanoseconds

_MOST_RATIO = 50  # between a job's thickness and the ribbon's


class Thickness(NamedTuple):
    ribbon: Ribbon  # at this thickness
    speed: float | None  # in m/min
    min_scrap: int  # a length takes longer where the ribbon is slower
    level: int  # the time for a change from 0 mm, so that a change takes the difference
    share: int  # the thickness, in parts of which the ribbon's own has `WHOLE`


WHOLE = 2**10 * 3**3 * 5**3 * 7
"""It has many divisors, so that the usual ratios of two thicknesses are exact."""


def thicknesses_of(line: Line, sizes: Iterable[float | None]) -> dict[float | None, Thickness]:
    """For each of these in mm, from thin to thick. None stands for a ribbon that has none."""
    ribbon, change = line.ribbon or Ribbon(), line.thickness_change
    per_mm = change.per_mm.ns if isinstance(change, ChangeRate) else 0
    found = {}
    for size in sorted(set(sizes), key=lambda size: size or 0):
        own, level, share = ribbon, 0, WHOLE
        if size and ribbon.thickness:
            own, level = ribbon_at(ribbon, size), round(per_mm * as_typed(size))
            share = round(WHOLE * as_typed(size) / as_typed(ribbon.thickness))
        found[size] = Thickness(own, speed_of(own), _min_scrap(line.min_scrap, own), level, share)
    return found


def checked_thickness(size: float | None, line: Line, path: KeyPath) -> float | None:
    """The thickness that is written at `path`, or the ribbon's if none is."""
    ribbon = line.ribbon or Ribbon()
    if size is None or size == ribbon.thickness:
        return ribbon.thickness
    (usual,) = needed(ribbon, path, "thickness")
    if line.thickness_change is None:
        raise InputError(
            f"this is {size:g} mm, but the ribbon is {usual:g} mm thick. Say how long a change "
            "takes, as in line.thickness_change: {per_mm: 45 min}.",
            path,
        )
    if not 1 / _MOST_RATIO <= size / usual <= _MOST_RATIO:
        raise InputError(
            f"{size:g} mm is far from the ribbon's {usual:g} mm. Check the unit.", path
        )
    return size


def _min_scrap(text: str | None, ribbon: Ribbon) -> int:
    if text is None:
        return 0
    path = ("line", "min_scrap")
    dimension = dimension_of(text)
    if dimension is LENGTH:
        return time_for(distance(text), ribbon, path)
    time = nanoseconds(text)
    if time and dimension is None and speed_of(ribbon):
        raise InputError(
            f"{quote(text)} is ambiguous: a length or a time? Write '{text} mm' or '{text} s'.",
            path,
        )
    return time
