"""Where a run's scrap arises: its main cause, the stretch that it falls in, and the machines.

All of it comes from the result's rows of coveys and machines, and none from the trace. So every
engine gives the same answer, and so does a run that is too long to trace. The price is that a
stretch begins and ends with a covey.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ..model.results._result import CoveyResult, MachineResult, Result, scrap_of
from ..model.results._trace import CAUSES

# A stretch is named if it holds this share of the scrap, and that lies this many times as thick
# there as over the whole run.
_MUCH_OF_THE_SCRAP = 1 / 3
_TIMES_AS_DENSE = 2
# A machine is to blame if it had work while this share of the waiting fell.
_USUALLY = 2 / 3
# Machines stand out if their utilisation is this far above that of all the others.
_CLEARLY_BUSIER = 0.15


class Stretch(NamedTuple):
    """A part of the run, in seconds, and the share of some scrap that falls in it."""

    start: float
    end: float
    share: float


class Bottleneck(NamedTuple):
    """The main cause of a run's scrap.

    Attributes:
        cause: `waiting` for busy machines, `rack change`, `job change`, or a cause of `Scrap`.
        share: Its share of all the scrap.
        stretch: Where much of that falls, or None if it is spread over the run.
        at_work: How many machines had work while it fell, on average. Like the next field, this
            is about the stretch if there is one.
        usually_at_work: The names of those that had work for most of it.
        busiest: Those of them that are clearly busier than all other machines, if any are.
    """

    cause: str
    share: float
    stretch: Stretch | None
    at_work: float
    usually_at_work: tuple[str, ...]
    busiest: tuple[MachineResult, ...]


def bottleneck(result: Result, *, transient_apart: bool) -> Bottleneck:
    """The main cause of scrap in a run that has some.

    Cycle and transient scrap are both waits for a busy machine. They count as two causes only
    with `transient_apart`, which is for coveys that mean something to the reader.
    """
    by_covey = [_by_cause(covey, transient_apart) for covey in result.coveys]
    totals = {cause: sum(scrap[cause] for scrap in by_covey) for cause in by_covey[0]}
    cause = max(totals, key=totals.__getitem__)
    shares = [scrap[cause] / totals[cause] for scrap in by_covey]

    coveys, stretch = result.coveys, None
    densest = _densest(result, shares)
    found = Stretch(coveys[densest][0].start, coveys[densest][-1].end, sum(shares[densest]))
    share_of_time = (found.end - found.start) / result.ribbon_time
    if found.share >= max(_MUCH_OF_THE_SCRAP, _TIMES_AS_DENSE * share_of_time):
        coveys, shares, stretch = coveys[densest], shares[densest], found

    with_work = _shares_with_work(result, coveys, shares)
    usual = tuple(m.name for m in result.machines if with_work.get(m.name, 0) >= _USUALLY)
    busiest = _clearly_busiest(result.machines)
    if any(machine.name not in usual for machine in busiest):
        busiest = ()  # they were busy at other times, so the scrap is not their doing
    share = totals[cause] / sum(totals.values())
    return Bottleneck(cause, share, stretch, sum(with_work.values()), usual, busiest)


def _by_cause(covey: CoveyResult, transient_apart: bool) -> dict[str, int]:
    """A covey's scrap in nanoseconds, under the causes that a `Bottleneck` tells apart."""
    scrap = {cause: time.ns for cause, time in zip(CAUSES, scrap_of(covey), strict=True)}
    job_changes = covey.change_scrap.ns - scrap["transient"]
    scrap["waiting"] = scrap.pop("cycle")
    if not transient_apart:
        scrap["waiting"] += scrap.pop("transient")
    scrap["rack change"] = scrap.pop("changeover") - job_changes
    scrap["job change"] = job_changes
    return scrap


def _densest(result: Result, shares: Sequence[float]) -> slice:
    """The consecutive coveys whose share of the scrap is furthest above their share of the time.

    This is the largest sum of a run of numbers: go on adding, and start afresh whenever the sum
    so far is no help.
    """
    best, best_excess = slice(0, len(shares)), 0.0
    first, excess = 0, 0.0
    for index, (covey, share) in enumerate(zip(result.coveys, shares, strict=True)):
        if excess <= 0:
            first, excess = index, 0.0
        excess += share - (covey.end - covey.start) / result.ribbon_time
        if excess > best_excess:
            best, best_excess = slice(first, index + 1), excess
    return best


def _shares_with_work(
    result: Result, coveys: Sequence[CoveyResult], scrap: Sequence[float]
) -> dict[str, float]:
    """For each machine, the share of this scrap that fell in coveys with one of its jobs."""
    machine_of = {job.id: job.machine for job in result.jobs}
    found: Counter[str] = Counter()
    for covey, amount in zip(coveys, scrap, strict=True):
        if amount:
            found.update(dict.fromkeys({machine_of[job] for job in covey.jobs}, amount))
    total = sum(scrap)
    return {machine: amount / total for machine, amount in found.items()}


def _clearly_busiest(machines: Sequence[MachineResult]) -> tuple[MachineResult, ...]:
    """The machines above the first clear step down in utilisation, in the line's order."""
    loads = sorted((machine.utilisation for machine in machines), reverse=True)
    for higher, lower in pairwise(loads):
        if higher - lower >= _CLEARLY_BUSIER:
            return tuple(machine for machine in machines if machine.utilisation >= higher)
    return ()
