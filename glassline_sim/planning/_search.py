"""The search for the best schedule of the scenario as given."""

from __future__ import annotations

from contextlib import suppress
from random import Random
from typing import NamedTuple

from attrs import evolve

from ..engine._judge import cutting_of
from ..engine._replicator import load_compiled_engine, ribbon_and_lateness
from ..model._cutting import queues_in
from ..model._errors import InputError, located, origin_of
from ..model._scenario import Scenario, instance_of
from ..model._schedule import Schedule
from . import _average
from ._budget import Budget
from ._candidates import WRITING, Candidate, Workbench, cutting_for
from ._explore import Explorer
from ._queues import Cost, Queues, machines_of, schedule_of
from ._simple import longest_first
from ._undo import UNDOING, undo

_SEVERITIES = (1, 4)  # an average day, and a bad one
_DATELESS = 0.2  # of the budget, to see what the due dates cost


class Found(NamedTuple):
    """`floor` is a cost that no schedule can beat, and `lower_bound` such a ribbon time.
    `dateless` is the shortest ribbon that was found with no heed to the due dates."""

    schedule: Schedule
    floor: Cost | None = None
    lower_bound: int | None = None
    dateless: int | None = None


def prepare() -> None:
    """Compile all that a search needs, or read its cache, now: before workers are forked."""
    from .compiled._annealer import load_annealer

    load_annealer()
    load_compiled_engine()


def schedule_of_queues(scenario: Scenario, queues: Queues) -> Schedule:
    """The best covey schedule with these queues, under the scenario's policy."""
    bench = Workbench(instance_of(scenario).without_chance(), Budget(None, 1, 1, None))
    with located(origin_of(scenario)):
        return _schedule(bench, bench.best_form(queues))


def search(scenario: Scenario, budget: Budget, seed: int, start: Schedule | None = None) -> Found:
    """Without chance it is never worse than longest first, or than `start`. Ctrl-C ends it with
    the best so far."""
    with located(origin_of(scenario)):
        try:
            state = _Search(scenario, budget, seed, start)
        except KeyboardInterrupt:
            budget.stop("interrupt")
            return Found(start or longest_first(scenario))
        try:
            state.run()
        except KeyboardInterrupt:
            budget.stop("interrupt")
        return state.found()


def _schedule(bench: Workbench, candidate: Candidate) -> Schedule:
    return schedule_of(bench.instance, bench.coveys(candidate), machines_of(candidate.queues))


class _Search:
    def __init__(self, scenario: Scenario, budget: Budget, seed: int, start: Schedule | None):
        self._scenario, self._budget, self._seed, self._start = scenario, budget, seed, start
        self._random = Random(seed)
        self._instance = instance = instance_of(scenario)
        self._cutting = start and cutting_of(scenario, start)
        if not instance.is_ideal():
            with budget.loading():
                prepare()
        began = budget.elapsed()
        self._bench = Workbench(instance.without_chance(), budget)
        self._explorer = Explorer(self._bench, self._random)
        self._reserve(budget.elapsed() - began)
        self._given: Candidate | None = None
        if cutting := self._cutting:
            ribbon_time, lateness = ribbon_and_lateness(instance, cutting)
            queues = queues_in(cutting, len(instance.names))
            self._given = Candidate(Cost(lateness, ribbon_time), queues, cutting.coveys)
            self._explorer.begin_with(self._given)
        self._chosen: Candidate | None = None
        self._dateless: int | None = None

    def _reserve(self, setup: float) -> None:
        """Keep time back to write, check and run the answer."""
        instance, seconds = self._instance, 3 * setup
        if self._bench.can_dispatch and not instance.ready:
            seconds += WRITING * sum(instance.units) * (2 if instance.chance() else 1)
        if instance.chance():
            seconds += _average.seconds_for(instance, 2 + 2 * len(_SEVERITIES))
        self._budget.reserve(seconds + (UNDOING if self._start else 0))

    def run(self) -> None:
        dated, chance = any(due is not None for due in self._instance.due), self._instance.chance()
        until = 1 - _DATELESS if dated else 1
        self._explorer.run(until / 2 if chance else until)
        rivals = self._for_days_with_chance(until) if chance else []
        if dated:
            self._ignore_dates()
        if self._budget.stopped != "interrupt":
            self._chosen = self._choose(rivals) if chance else self._undone(self._explorer.best)

    def _for_days_with_chance(self, until: float) -> list[Candidate]:
        """Plans for slower lines keep some slack, and spare the machines that fail most."""
        rivals = []
        for number, severity in enumerate(_SEVERITIES):
            if self._budget.spend(0):
                day = Workbench(_average.average_day(self._instance, severity), self._budget)
                end = self._budget.part(1 / (len(_SEVERITIES) - number), until)
                for queues in self._with_slack(day, end):
                    rivals += self._bench.forms(queues)
                self._explorer.offer(min(rivals, key=Candidate.rank))
        return rivals

    def _with_slack(self, day: Workbench, until: float) -> list[Queues]:
        """The flow's best keeps the cutter's load level, and the rule's best is more exact."""
        budget, random, goal = self._budget, self._random, Cost(0, 0)
        end = budget.part(0.4, until) if day.can_dispatch else until
        level = day.annealer.anneal(
            self._explorer.best.queues, budget, end, random, goal, rough=True
        )
        if not day.can_dispatch:
            return [level]
        return [level, day.annealer.anneal(level, budget, until, random, goal)]

    def _ignore_dates(self) -> None:
        instance, best = self._bench.instance, self._explorer.best
        self._dateless = best.cost.ribbon_time
        if self._dateless > self._explorer.lower_bound and self._budget.spend(0):
            bench = Workbench(evolve(instance, due=[None] * len(instance.ids)), self._budget)
            explorer = Explorer(bench, self._random)
            explorer.offer(bench.written(best.queues, best.coveys))
            explorer.run(1)
            self._dateless = min(self._dateless, explorer.best.cost.ribbon_time)
            self._explorer.offer(self._bench.written(explorer.best.queues, explorer.best.coveys))
            self._explorer.offer(self._bench.best_form(explorer.best.queues))

    def _choose(self, rivals: list[Candidate]) -> Candidate:
        """By replications, among those that are good enough without chance."""
        explorer, bench, given = self._explorer, self._bench, self._given
        ceiling = min(c.cost for c in (explorer.longest_first, given) if c)
        rivals = [explorer.best, bench.written(explorer.best.queues), *rivals]
        rivals = [self._undone(rival) for rival in rivals if rival.cost <= ceiling]
        if given and given.cost <= ceiling:
            rivals.insert(0 if given.cost <= explorer.best.cost else 1, given)
        rivals = [rival for at, rival in enumerate(rivals) if rival not in rivals[:at]]
        rivals = [r if r is given else r._replace(coveys=bench.coveys(r)) for r in rivals]
        cuttings = [
            self._cutting if r is given and self._cutting else cutting_for(r.queues, r.coveys or [])
            for r in rivals
        ]
        with suppress(InputError):  # no run with chance could finish
            return rivals[_average.choose(self._scenario, cuttings, self._seed)]
        return rivals[0]

    def _undone(self, candidate: Candidate) -> Candidate:
        if self._given is None or candidate is self._given:
            return candidate
        return undo(self._bench, candidate, self._given.queues)

    def found(self) -> Found:
        explorer, budget = self._explorer, self._budget
        chosen = self._chosen or explorer.best
        if budget.stopped != "interrupt" and chosen.cost <= explorer.best.cost:
            if explorer.exhausted or (explorer.solved and explorer.is_optimal()):
                budget.stopped = "solved"
            elif explorer.is_optimal():
                budget.stopped = "bound"
        unchanged = self._start if chosen is self._given else None
        schedule = unchanged or _schedule(self._bench, chosen)
        return Found(schedule, explorer.floor, explorer.lower_bound, self._dateless)
