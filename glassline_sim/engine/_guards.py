"""Guards against a run that would never finish, or not within the limits."""

from __future__ import annotations

import math

from ..model.instance._cutting import Cutting
from ..model.instance._instance import Instance
from ..model.values import _limits
from ..model.values._errors import InputError
from ..model.values._time import show
from ._chance import CLOCK_END
from ._ledger import Ledger


class TooLongToCompile(Exception):
    """The run's times do not fit the compiled engine's 64 bits."""


def past_the_clock() -> InputError:
    return InputError(
        f"the run passes the limit of {_limits.CLOCK_SECONDS:,} s of total time for a simulated "
        "line and for traces. Check the units of the times, or use --engine exact."
    )


def least_makespan(instance: Instance, cutting: Cutting) -> int:
    """The cutter's work, or the busiest machine's."""
    busy = [0] * len(instance.names)
    for machine, units in zip(cutting.machine_of, cutting.units_by_job(), strict=True):
        busy[machine] += units * instance.cycle_time[machine]
    return max(cutting.good_time(), *busy)


def refuse_past_the_clock(instance: Instance, cutting: Cutting) -> None:
    if least_makespan(instance, cutting) > CLOCK_END:
        raise past_the_clock()


def refuse_the_hopeless(instance: Instance, cutting: Cutting) -> None:
    for k in sorted(set(cutting.machine_of)):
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
    if not instance.defect_rates:
        return
    rates = instance.refused_rates()
    per_unit, job = 0.0, ""
    for entry in sorted(cutting.counts):
        strip = cutting.strips[entry]
        for pick in strip.picks:
            if strip.cut_time * rates[pick.job] > per_unit:
                per_unit, job = strip.cut_time * rates[pick.job], instance.ids[pick.job]
    if per_unit > math.log(_limits.TRIES_PER_UNIT):  # a clean stretch takes exp(per_unit) tries
        raise InputError(
            f"the line would never finish: a unit of job {job} holds {per_unit:.3g} defects on "
            f"average, so fewer than 1 try in {_limits.TRIES_PER_UNIT:,} finds clean glass. "
            "Lower the density or shorten the units.",
            ("line", "defects", "per_m2"),
        )


def stalled(units: int) -> InputError:
    return InputError(
        f"the line would never finish: after {units:,} units, "
        f"{_limits.STALL_EVENTS:,} defects and breakdowns passed without one more. "
        "Check the units of mtbf and mttr, and the density of defects.",
        ("line",),
    )


class StallGuard:
    """Ends a run in which defects and breakdowns keep coming and good units do not."""

    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        self._strips = 0
        self._events = 0

    def count_event(self) -> None:
        if self._ledger.strips != self._strips:
            self._strips, self._events = self._ledger.strips, 0
        self._events += 1
        if self._events > _limits.STALL_EVENTS:
            raise stalled(self._strips)
