"""A run's defects and failures as arrays, drawn a stretch at a time as the kernel needs them."""

from __future__ import annotations

from array import array
from bisect import bisect_right

import numpy as np

from ...model.instance._state import NEVER
from ...model.instance._thicknesses import WHOLE
from ...model.values import _limits
from .._chance import Chance, Failure
from ._arrays import BEYOND, LONGEST, Array, records

_FAILURE = records("start end machine")


class Events:
    """`defects` and `failures` are complete before the time `known`."""

    def __init__(self, chance: Chance, expected_end: int) -> None:
        instance = chance.instance
        self.known = 0
        self.defects = array("q")
        self.defect_sizes = array("d")
        self.failures: list[Failure] = []
        self._defects = chance.defects()
        self._next_defect = next(self._defects, None)
        self._failures = {k: chance.failures(k) for k, m in enumerate(instance.breakdowns) if m}
        self._next_failure = [next(stream) for stream in self._failures.values()]
        self._thinnest = instance.thicknesses[0].share
        self._wanted = expected_end
        rates = [1 / (means.mtbf.ns + means.mttr.ns) for means in instance.breakdowns if means]
        rate = sum(instance.defect_rates.values()) + sum(rates)
        # Few enough at a time that a line which has stalled is noticed.
        self._longest_stretch = (
            int(min(_limits.STALL_EVENTS / 4 / rate, LONGEST)) + 1 if rate else 0
        )

    def draw_more(self) -> None:
        stretch = min(max(self._wanted - self.known, self.known // 2), self._longest_stretch)
        known = self.known = min(
            self.known + stretch if self._longest_stretch else LONGEST, LONGEST
        )
        defect = self._next_defect
        passed = min(self._place_at(known), LONGEST)
        while defect and defect[0] < passed:
            self.defects.append(defect[0])
            self.defect_sizes.append(defect[1])
            defect = next(self._defects, None)
        self._next_defect = defect
        new = []
        for position, failure in enumerate(self._next_failure):
            while failure.start < known:
                new.append(failure)
                failure = next(self._failures[failure.machine])
            self._next_failure[position] = failure
        self.failures += sorted(new)

    def arrays(self) -> tuple[Array, Array, Array]:
        """The defects, their sizes and the failures."""
        rows = [(start, min(end, BEYOND), machine) for start, end, machine in self.failures]
        return (
            np.array(self.defects, np.int64),
            np.array(self.defect_sizes, np.float64),
            np.array([*rows, (NEVER, NEVER, 0)], _FAILURE),
        )

    def between(self, start: int, end: int) -> int:
        """How many there are after `start` and up to `end`."""
        return self._until(end) - self._until(start)

    def _until(self, time: int) -> int:
        failures = bisect_right(self.failures, time, key=lambda failure: failure.start)
        return failures + bisect_right(self.defects, self._place_at(time))

    def _place_at(self, time: int) -> int:
        """The farthest place on the ribbon that can have reached the cutter by then."""
        return -(-time * WHOLE // self._thinnest)
