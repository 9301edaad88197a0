"""Planning for a line with chance: candidates for the average day, and a fair choice among them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from statistics import fmean

from attrs import evolve

from ..engine._replicator import Replicator
from ..model._cutting import Cutting
from ..model._evidence import runs_needed, shares_at_work, sources_of
from ..model._instance import Instance
from ..model._interval import Interval
from ..model._result import Result
from ..model._scenario import Scenario, instance_of
from ..model._statistics import interval
from ..model._time import SECOND

# Studies count their replications from 0. So the choice flatters none of them, nor `expected`.
_CHOOSING, _REPORTING = 10**9, 2 * 10**9
_UNITS = 600_000  # that the runs of one candidate cut in all
_FEWEST_RUNS, _MOST_RUNS = 4, 300
_MORE_FOR_REPORTING = 3  # times as many runs
_MUCH = 0.005  # of the ribbon time
RUNNING = 1e-7  # seconds per unit of a run


def average_day(instance: Instance, severity: float) -> Instance:
    """A line without chance that is as slow as this one is on average: each machine by its
    repairs, taken `severity` times, and each cut by the ribbon that it loses to defects."""
    cycle_time = [
        round(cycle * (1 + severity * means.mttr / means.mtbf)) if means else cycle
        for cycle, means in zip(instance.cycle_time, instance.breakdowns, strict=True)
    ]
    cut_time = []
    for cut, accepted in zip(instance.cut_time, instance.max_defect, strict=True):
        rate = sum(rate for size, rate in instance.defect_rates.items() if size > accepted)
        # The mean wait for a clean stretch, with the stretch.
        cut_time.append(max(cut, round(math.expm1(min(rate * cut, 9)) / rate)) if rate else cut)
    good_time = sum(cut * units for cut, units in zip(cut_time, instance.units, strict=True))
    day = instance.without_chance()
    return evolve(day, cycle_time=cycle_time, cut_time=cut_time, good_time=good_time)


def runs_for(instance: Instance) -> int:
    """For one candidate. A run costs about as much as 1,000 units do, however short it is."""
    return max(_FEWEST_RUNS, min(_MOST_RUNS, _UNITS // (sum(instance.units) + 1000)))


def seconds_for(instance: Instance, candidates: int) -> float:
    """About how long it takes to choose among so many, and to report."""
    runs = runs_for(instance) * (candidates + _MORE_FOR_REPORTING + 1)
    return runs * (sum(instance.units) + 3000) * RUNNING


def choose(scenario: Scenario, cuttings: Sequence[Cutting], seed: int) -> int:
    """The position of the one that is least late on average, and then needs the least ribbon.

    All meet the same defects and breakdowns. The first stays unless another is clearly better.
    """
    runs = range(_CHOOSING, _CHOOSING + runs_for(instance_of(scenario)))
    outcomes = [_outcomes(scenario, cutting, runs, seed) for cutting in cuttings]
    rivals = list(range(len(cuttings)))
    for measure in zip(*outcomes, strict=True):  # lateness, and then ribbon time
        best = min(rivals, key=lambda rival: fmean(measure[rival]))
        rivals = [r for r in rivals if (_saving(measure[r], measure[best]).low or 0) <= 0]
    return rivals[0]


def expected_ribbon_time(result: Result, cutting: Cutting) -> Interval:
    """In seconds. The interval has no ends if the runs met too few events to support one."""
    scenario, instance = result.scenario, instance_of(result.scenario)
    size = _MORE_FOR_REPORTING * runs_for(instance)
    _, times = _outcomes(scenario, cutting, range(_REPORTING, _REPORTING + size), result.seed)
    sources = sources_of(instance, fmean(times), shares_at_work(result)).values()
    if (needed := runs_needed(times, sources)) and needed <= 3 * size:
        more = range(_REPORTING + size, _REPORTING + needed)
        times += _outcomes(scenario, cutting, more, result.seed)[1]
    elif needed:
        return Interval(fmean(times), None, None)
    return interval(times, within=(instance.good_time / SECOND, math.inf))


def ready_saving(result: Result, cutting: Cutting) -> Interval | None:
    """The seconds of ribbon that the same queues save under `dispatch: ready`, if that is much."""
    scenario, seed = result.scenario, result.seed
    runs = range(_REPORTING, _REPORTING + runs_for(instance_of(scenario)))
    _, as_it_is = _outcomes(scenario, cutting, runs, seed)
    ready = evolve(scenario, line=evolve(scenario.line, dispatch="ready"))
    _, with_ready = _outcomes(ready, cutting, runs, seed)
    saving = _saving(as_it_is, with_ready)
    return saving if saving.mean > _MUCH * fmean(as_it_is) and (saving.low or 0) > 0 else None


def _outcomes(
    scenario: Scenario, cutting: Cutting, runs: Iterable[int], seed: int
) -> tuple[list[float], list[float]]:
    """The lateness and the ribbon time of each run."""
    replicator = Replicator(scenario, cutting)
    totals = [replicator.totals(run, seed) for run in runs]
    return [t.late.time if t.late else 0 for t in totals], [t.ribbon_time for t in totals]


def _saving(before: Sequence[float], after: Sequence[float]) -> Interval:
    return interval([old - new for old, new in zip(before, after, strict=True)])
