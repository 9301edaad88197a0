"""The line's state as NumPy arrays of records. Times are nanoseconds in 64 bits."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

import attrs
import numpy as np

from ...model.instance._instance import Instance
from ...model.instance._state import Storage
from ...model.instance._thicknesses import WHOLE

Array = Any

LONGEST = 2**60
"""No time may pass this (36 years), so that a sum of several still fits."""
BEYOND = 2 * LONGEST  # in place of any later time


def records(whole: str, floats: str = "") -> np.dtype[Any]:
    """A record type with these integer and floating-point fields."""
    fields = [(name, "i8") for name in whole.split()] + [(name, "f8") for name in floats.split()]
    return np.dtype((np.record, fields))


def table(dtype: np.dtype[Any], rows: int, **columns: object) -> Array:
    array = np.zeros(rows, dtype)
    for name, column in columns.items():
        array[name] = column
    return array


@cache
def _blank(kind: type) -> Array:
    """One record with the fields and the defaults of a class of the state."""
    defaults = attrs.asdict(kind())
    fields = [(name, "f8" if type(value) is float else "i8") for name, value in defaults.items()]
    return np.array([tuple(defaults.values())], np.dtype((np.record, fields)))


class _Arrays(Storage):
    def records(self, kind: type, size: int, **columns: Sequence[Any]) -> Array:
        array = _blank(kind).repeat(size)
        self.fill(array, **columns)
        return array

    def fill(self, table: Array, **columns: Sequence[Any]) -> None:
        for name, column in columns.items():
            if column and max(column) > BEYOND:
                column = [min(value, BEYOND) for value in column]
            table[name] = column

    def integers(self, values: Iterable[int]) -> Array:
        return np.fromiter(values, np.int64)

    def floats(self, values: Iterable[float]) -> Array:
        return np.fromiter(values, np.float64)


ARRAYS = _Arrays()


def fits(instance: Instance) -> bool:
    """Whether 64 bits hold the line's own figures. A run may still pass `LONGEST`."""
    slowest = max(instance.cycle_time)
    times = [instance.good_time, slowest * sum(instance.units), instance.min_scrap]
    times += [instance.rack_change, instance.job_change, *(-due for due in instance.due if due)]
    times += map(abs, instance.busy_until)
    thickest = instance.thicknesses[-1]
    times += [instance.change_time + thickest.level, instance.change_ends]
    times += [place * thickest.share // WHOLE for place in instance.defects[-1:] if place < LONGEST]
    return max(*times, max(instance.rack_size)) <= LONGEST
