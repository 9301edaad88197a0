"""The defects and breakdowns of one run. Every engine takes them from here."""

from __future__ import annotations

import heapq
import math
from collections.abc import Iterator
from random import Random
from typing import NamedTuple

from ..model.instance._instance import Instance
from ..model.scenario._defects import NO_SIZE
from ..model.values import _limits
from ..model.values._time import SECOND

CLOCK_END = _limits.CLOCK_SECONDS * SECOND


def exponentials(seed: int, replication: int, source: str) -> Iterator[float]:
    """Exponential draws with mean 1, fixed by the three arguments alone.

    Python keeps `random()` and its seeding from text the same in every version.
    """
    stream = Random(f"{seed}/{replication}/{source}")
    while True:
        yield -math.log(1 - stream.random())


class Failure(NamedTuple):
    start: int
    end: int
    machine: int


class Chance(NamedTuple):
    """Events follow the calendar, not the work, so every schedule meets the same ones."""

    instance: Instance
    seed: int
    replication: int

    def defects(self) -> Iterator[tuple[int, float]]:
        """The place of each on the ribbon, and its size: the given ones among the random ones."""
        given = zip(self.instance.defects, self.instance.defect_sizes, strict=True)
        return heapq.merge(given, *map(self._defects_of, self.instance.defect_rates))

    def _defects_of(self, size: float) -> Iterator[tuple[int, float]]:
        """A Poisson process."""
        source = "defects" if size == NO_SIZE else f"defects/{size!r}"
        draws, time = exponentials(self.seed, self.replication, source), 0
        rate = self.instance.defect_rates[size]
        while rate and (wait := next(draws) / rate) < CLOCK_END - time:
            time += round(wait)
            yield time, size

    def failures(self, machine: int) -> Iterator[Failure]:
        means, name = self.instance.breakdowns[machine], self.instance.names[machine]
        draws = exponentials(self.seed, self.replication, f"breakdowns/{name}")
        end = self.instance.down_until[machine]
        while means:
            start = end + max(1, round(next(draws) * means.mtbf.ns))
            end = start + max(1, round(next(draws) * means.mttr.ns))
            yield Failure(start, end, machine)
