"""Whether some runs meet enough breakdowns and defects for a Student-t interval to hold.

The interval takes the runs' mean to be about normal, and their spread to be typical. Neither is so
while the loss comes from a handful of events, and runs that met none look certain. So the events
are counted from the scenario's rates, which also know of those that the runs missed.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from itertools import count
from typing import NamedTuple

from ..model.instance._instance import Instance
from ..model.results._result import Result
from ..model.values._time import SECOND
from ._statistics import deviation_of

_ENOUGH = 70  # events; with so many, a 95% interval misses about 6% of the time
_SEEN = 5  # events; a source that is due so often is hardly ever missed outright
_ALIKE = 300  # runs; if so many agree, fewer than one in a hundred would differ
_NEGLIGIBLE = 0.25  # standard errors; a mean that is off by this still lies in its interval
_MARGIN = 1.1  # on the runs that are advised, so that the advice holds when it is taken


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


def runs_needed(values: Sequence[float], sources: Collection[ChanceSource]) -> int | None:
    """How many runs would support an interval for the mean of `values`; None if these do."""
    if not sources:
        return None
    deviation = deviation_of(values)
    least = _ALIKE if len(values) > 1 and not deviation else _runs_for_ties(values)
    return _advice(len(values), lambda runs: runs >= least and _meet(runs, sources, deviation))


def pairs_needed(
    differences: Sequence[float],
    sources: Collection[ChanceSource],
    one_sided: Collection[ChanceSource] = (),
) -> int | None:
    """The same for the differences of paired runs.

    What both sides meet may cancel. So frequent events cannot stand in for a rare one, and if the
    sources that are `one_sided` could account for the whole spread, only their events count.
    """
    if not sources:
        return None
    deviation, least = deviation_of(differences), _runs_for_ties(differences)
    alone = sum(2 * source.events * source.cost**2 for source in one_sided) > deviation**2
    counted = one_sided if alone else sources

    def enough(runs: float) -> bool:
        unseen = [source for source in sources if runs * source.events < _SEEN]
        hidden = runs * sum(source.events for source in unseen) < _ENOUGH and _can_shift(
            effect_of(unseen), runs, deviation
        )
        return runs >= least and not hidden and _meet(runs, counted, deviation)

    return _advice(len(differences), enough)


def _runs_for_ties(values: Sequence[float]) -> float:
    """Where most runs agree, most events cost nothing, and only the other runs count."""
    same = max(Counter(values).values())
    others = len(values) - same
    return _ENOUGH * len(values) / others if 0 < others < same else 2


def _can_shift(effect: float, runs: float, deviation: float) -> bool:
    return effect > _NEGLIGIBLE * deviation / math.sqrt(runs)


def _meet(runs: float, sources: Collection[ChanceSource], deviation: float) -> bool:
    """Whether they meet enough events, of all the sources or of those that can shift the mean."""
    telling = [source for source in sources if _can_shift(effect_of([source]), runs, deviation)]
    return runs * max(_even_events(sources), _even_events(telling)) >= _ENOUGH


def _even_events(sources: Collection[ChanceSource]) -> float:
    """The number of events of one size whose sum is as skewed as that of these sources.

    So a thousand small defects do not make up for one long breakdown.
    """
    second, third = (sum(s.events * s.cost**power for s in sources) for power in (2, 3))
    return second * (second / third) ** 2 if sources else 0


def _advice(runs: int, enough: Callable[[float], bool]) -> int | None:
    if enough(runs):
        return None
    return next(more for more in _round_numbers() if more > runs and enough(more / _MARGIN))


def _round_numbers() -> Iterator[int]:
    return (digit * 10**power for power in count(1) for digit in (1, 2, 3, 5, 7))
