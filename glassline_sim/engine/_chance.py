"""Random streams, and the guard against a line that chance would never let finish."""

from __future__ import annotations

import math
from collections.abc import Iterator
from random import Random

from ..model import _limits
from ..model._errors import InputError
from ..model._instance import Instance
from ..model._time import SECOND, show
from ._ledger import Ledger

CLOCK_END = _limits.CLOCK_SECONDS * SECOND


def exponentials(seed: int, replication: int, source: str) -> Iterator[float]:
    """Exponential draws with mean 1, fixed by the three arguments alone.

    Python keeps `random()` and its seeding from text the same in every version.
    """
    stream = Random(f"{seed}/{replication}/{source}")
    while True:
        yield -math.log(1 - stream.random())


def defect_times(draws: Iterator[float], rate: float) -> Iterator[int]:
    """A Poisson process with `rate` defects per nanosecond."""
    time = 0
    while rate and (wait := next(draws) / rate) < CLOCK_END - time:
        time += round(wait)
        yield time


def refuse_the_hopeless(instance: Instance, machines_in_use: set[int]) -> None:
    for k in sorted(machines_in_use):
        means = instance.breakdowns[k]
        if (
            means
            and max(means.mttr.ns, instance.cycle_time[k]) > means.mtbf.ns * _limits.TRIES_PER_UNIT
        ):
            raise InputError(
                f"the line would never finish: {instance.names[k]} fails every "
                f"{show(means.mtbf.ns)}, which is under 1/{_limits.TRIES_PER_UNIT:,} of its repair "
                "time or its cycle. Check the units of mtbf and mttr.",
                ("line", "breakdowns"),
            )
    longest = max(instance.cut_time)
    per_unit = instance.defect_rate * longest  # a clean stretch turns up once in exp(this) tries
    if per_unit > math.log(_limits.TRIES_PER_UNIT):
        job = instance.ids[instance.cut_time.index(longest)]
        raise InputError(
            f"the line would never finish: a unit of job {job} holds {per_unit:.3g} defects on "
            f"average, so fewer than 1 try in {_limits.TRIES_PER_UNIT:,} finds clean glass. "
            "Lower the density or shorten the units.",
            ("line", "defects", "per_m2"),
        )


class StallGuard:
    """Ends a run in which defects and breakdowns keep coming and good units do not."""

    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        self._units = 0
        self._events = 0

    def count_event(self) -> None:
        if self._ledger.units != self._units:
            self._units, self._events = self._ledger.units, 0
        self._events += 1
        if self._events > _limits.STALL_EVENTS:
            raise InputError(
                f"the line would never finish: after {self._units:,} units, "
                f"{_limits.STALL_EVENTS:,} defects and breakdowns passed without one more. "
                "Check the units of mtbf and mttr, and the density of defects.",
                ("line",),
            )
