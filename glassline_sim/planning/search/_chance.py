"""Planning for a line with chance: candidates for the average day, and a fair choice among them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from attrs import evolve

from ...engine._replicator import Replicator
from ...model.instance._cutting import Cutting
from ...model.instance._instance import Instance
from ...model.results._result import Result
from ...model.scenario._scenario import Scenario, instance_of
from ...model.values._time import SECOND
from ...stats._evidence import runs_needed, shares_at_work, sources_of
from ...stats._interval import Interval, interval
from ...stats._ranking import Outcomes, contenders
from ._budget import ITERATION, Budget

# Studies count their replications from 0. So the choice flatters none of them, nor `expected`.
_CHOOSING, _REPORTING = 10**9, 2 * 10**9
_ALLOWANCE = 9000  # iterations for the runs of one candidate,
_SHARE = 0.018  # or at most this share of the time limit
_FEWEST_RUNS, _MOST_RUNS = 3, 200
_MORE_FOR_REPORTING = 3  # times as many runs
_MOST_DEFECTS = 9  # in one cut, on average; with more the wait is as good as endless
_LIKELY_LENGTH = 1.2  # of a run, over its good time
_SETTING_UP, _UNITS_PER_ITERATION, _EVENTS_PER_ITERATION = 40, 200, 3
_MUCH = 0.005  # of the ribbon time


def average_day(instance: Instance, severity: float) -> Instance:
    """A line without chance that is as slow as this one is on average: each machine by its
    repairs, taken `severity` times, and each cut by the ribbon that it loses to defects."""
    cycle_time = [
        round(cycle * (1 + severity * means.mttr / means.mtbf)) if means else cycle
        for cycle, means in zip(instance.cycle_time, instance.breakdowns, strict=True)
    ]
    cut_time = []
    for cut, rate in zip(instance.cut_time, instance.refused_rates(), strict=True):
        # The mean wait for a clean stretch, with the stretch.
        cut_time.append(
            max(cut, round(math.expm1(min(rate * cut, _MOST_DEFECTS)) / rate)) if rate else cut
        )
    good_time = sum(cut * units for cut, units in zip(cut_time, instance.units, strict=True))
    day = instance.without_chance()
    return evolve(day, cycle_time=cycle_time, cut_time=cut_time, good_time=good_time)


def runs_for(instance: Instance, budget: Budget) -> int:
    """The replications that one candidate gets."""
    allowance = min(_ALLOWANCE, _SHARE * budget.seconds / ITERATION)
    return max(_FEWEST_RUNS, min(_MOST_RUNS, int(allowance / _price(instance))))


def iterations_for(instance: Instance, runs: int, candidates: int) -> float:
    """About how many it takes to choose among so many candidates, and to report."""
    return runs * (candidates + _MORE_FOR_REPORTING + 1) * _price(instance)


def _price(instance: Instance) -> float:
    """Of one run, in iterations. Drawing its events is dearer than cutting its units."""
    sources = sources_of(instance, _LIKELY_LENGTH * instance.good_time / SECOND).values()
    events = math.fsum(source.events for source in sources)
    return _SETTING_UP + sum(instance.units) / _UNITS_PER_ITERATION + events / _EVENTS_PER_ITERATION


def choose(scenario: Scenario, cuttings: Sequence[Cutting], runs: int, seed: int) -> int:
    """The position of the one that is least late on average, and then needs the least ribbon.

    All meet the same defects and breakdowns. The first stays unless another is clearly better.
    """
    numbers = range(_CHOOSING, _CHOOSING + runs)
    outcomes = [_outcomes(scenario, cutting, numbers, seed) for cutting in cuttings]
    return contenders(outcomes)[0]


def outlook(result: Result, cutting: Cutting, runs: int) -> tuple[Interval, Interval | None]:
    """In seconds: the mean ribbon time, and what the same queues save under `dispatch: ready` if
    that is much. The mean's interval has no ends if the runs met too few events to support one."""
    scenario, instance = result.scenario, instance_of(result.scenario)
    numbers = range(_REPORTING, _REPORTING + _MORE_FOR_REPORTING * runs)
    _, times = _outcomes(scenario, cutting, numbers, result.seed)
    expected = interval(times, within=(instance.good_time / SECOND, math.inf))
    if runs_needed(times, sources_of(instance, expected.mean, shares_at_work(result)).values()):
        expected = Interval(expected.mean, None, None)
    if instance.ready:
        return expected, None
    ready = evolve(scenario, line=evolve(scenario.line, dispatch="ready"))
    saving = _saving(times[:runs], _outcomes(ready, cutting, numbers[:runs], result.seed)[1])
    return expected, saving if saving.mean > _MUCH * expected.mean else None


def _outcomes(scenario: Scenario, cutting: Cutting, runs: Iterable[int], seed: int) -> Outcomes:
    """The lateness and the ribbon time of each run."""
    replicator = Replicator(scenario, cutting)
    totals = [replicator.totals(run, seed) for run in runs]
    lateness = [t.late.time if t.late else 0 for t in totals]
    return Outcomes(lateness, [t.ribbon_time for t in totals])


def _saving(before: Sequence[float], after: Sequence[float]) -> Interval:
    return interval([old - new for old, new in zip(before, after, strict=True)])
