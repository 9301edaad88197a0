"""Whether some runs meet enough breakdowns and defects for a Student-t interval to hold.

The interval takes the runs' mean to be about normal, and their spread to be typical. Neither is so
while the loss comes from a handful of events, and runs that met none look certain.

There is one rule, for a mean and for a difference alike: **an interval holds if some source of
chance is frequent, and the rare ones lose too little to move it.** A source is frequent if the runs
meet 70 events of its size, 5 of them its own. The events are counted from the scenario's rates,
which also know of those that the runs missed. The rates do not know whether an event costs
anything. So where most runs give the very same figure, only the other runs count as events.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import count
from typing import NamedTuple

from ..model.instance._instance import Instance
from ..model.results._result import Result
from ..model.values._time import SECOND
from ._interval import deviation_of

_ENOUGH_EVENTS = 70  # With so many, a 95% interval misses about 6% of the time.
_OWN_EVENTS = 5  # A source that is due so often is hardly ever missed outright.
_EQUAL_RUNS = 300  # If so many runs agree, fewer than one in a hundred would differ.
_NEGLIGIBLE = 0.25  # A mean that is off by so many standard errors still lies in its interval.
_MARGIN = 1.1  # The advised runs are so many times enough, so that the advice holds when taken.


class ChanceSource(NamedTuple):
    """The random defects, or one machine's breakdowns."""

    events: float  # in a run, on average
    cost: float  # the seconds that one event loses, roughly


def shares_at_work(result: Result) -> dict[str, float]:
    """For each machine that has jobs, the share of the run in which one is open."""
    shares: dict[str, float] = {}
    for job in result.jobs:
        shares[job.machine] = shares.get(job.machine, 0) + (job.end - job.start) / result.makespan
    return {name: min(1.0, share) for name, share in shares.items()}


def sources_of(
    instance: Instance, ribbon_time: float, at_work: Mapping[str, float] | None = None
) -> dict[str | None, ChanceSource]:
    """By machine, and under None the defects. A breakdown counts while its machine is `at_work`."""
    sources: dict[str | None, ChanceSource] = {}
    for name, means, cycle in zip(
        instance.names, instance.breakdowns, instance.cycle_time, strict=True
    ):
        share = 1 if at_work is None else at_work.get(name, 0)
        if means and share:
            events = share * ribbon_time / (means.mtbf + means.mttr)
            sources[name] = ChanceSource(events, means.mttr + cycle / SECOND)
    if rate := _harmful_defects(instance):
        cost = instance.good_time / sum(instance.units) + instance.min_scrap
        sources[None] = ChanceSource(rate * SECOND * ribbon_time, cost / SECOND)
    return sources


def _harmful_defects(instance: Instance) -> float:
    """Per nanosecond. A defect counts for the share of the ribbon whose jobs refuse it."""
    jobs = zip(instance.units, instance.cut_time, instance.refused_rates(), strict=True)
    return math.fsum(units * time / instance.good_time * rate for units, time, rate in jobs)


def effect_of(sources: Collection[ChanceSource]) -> float:
    """The seconds that these sources lose in a run, roughly."""
    return sum(source.events * source.cost for source in sources)


def runs_needed(
    values: Sequence[float],
    sources: Collection[ChanceSource],
    may_cancel: bool = False,
    one_sided: Collection[ChanceSource] = (),
) -> int | None:
    """How many runs would support an interval for the mean of `values`; None if these do.

    If the values are differences in which chance `may_cancel`, it is no bad sign that all agree.
    But then the sources that both sides meet cannot make up the events of those that are
    `one_sided`.
    """
    if not sources:
        return None
    deviation, fewest = deviation_of(values), _runs_for_equal_values(values, may_cancel)

    def are_enough(runs: float) -> bool:
        rare = [s for s in sources if _is_rare(s, one_sided if s in one_sided else sources, runs)]
        if runs < fewest or len(rare) == len(sources):
            return False
        standard_error = deviation / math.sqrt(runs)
        return effect_of(rare) <= _NEGLIGIBLE * standard_error

    if are_enough(len(values)):
        return None
    larger = (runs for runs in _round_numbers() if runs > len(values))
    return next(runs for runs in larger if are_enough(runs / _MARGIN))


def _is_rare(source: ChanceSource, sources: Collection[ChanceSource], runs: float) -> bool:
    """A smaller event counts by its share of the variance: four of half the size make one.

    So a thousand small defects do not make up for one long breakdown.
    """
    of_its_size = sum(other.events * min(1, other.cost / source.cost) ** 2 for other in sources)
    return runs * of_its_size < _ENOUGH_EVENTS or runs * source.events < _OWN_EVENTS


def _runs_for_equal_values(values: Sequence[float], may_cancel: bool) -> float:
    """The fewest runs that could be enough, given how many of these have the very same value."""
    equal = max(Counter(values).values())
    others = len(values) - equal
    if 0 < others < equal:
        return _ENOUGH_EVENTS * len(values) / others
    if equal > 1 and not others and not may_cancel:
        return _EQUAL_RUNS
    return 2


def _round_numbers() -> Iterator[int]:
    return (digit * 10**power for power in count(1) for digit in (1, 2, 3, 5, 7))
