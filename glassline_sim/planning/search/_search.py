"""The search for the best schedule of the scenario as given."""

from __future__ import annotations

from contextlib import suppress
from random import Random
from typing import NamedTuple

from attrs import evolve

from ...engine._judge import cutting_of
from ...engine._replicator import load_compiled_engine, ribbon_and_lateness
from ...model.instance._cutting import queues_in
from ...model.scenario._scenario import Scenario, instance_of
from ...model.scenario._schedule import Schedule
from ...model.values._errors import InputError, located, origin_of
from .._queues import Cost, Queues, has_dates, machines_of, schedule_of
from .._simple import longest_first
from . import _chance
from ._budget import Budget
from ._candidates import WRITING, Candidate, Incumbent, Workbench, cutting_of_queues
from ._stages import explore
from ._undo import UNDOING, distance, undo

_SEVERITIES = (1, 4)  # an average day, and a bad one
_JUDGING = 0.02  # iterations per unit, for the last runs of the engine
_FROM_THE_START = 0.1  # of the budget, to get as far with fewer changes
_DATELESS = 0.25  # of the budget, to see what the due dates cost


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
        given = None
        if cutting := self._cutting:
            ribbon_time, lateness = ribbon_and_lateness(instance, cutting)
            queues = queues_in(cutting, len(instance.names))
            given = Candidate(Cost(lateness, ribbon_time), queues, cutting.coveys)
        self._bench, self._given = Workbench(instance.without_chance(), budget), given
        self._incumbent = Incumbent(self._bench, self._random, given)
        self._runs = _chance.runs_for(instance, budget)
        self._chosen: Candidate | None = None
        self._dateless: int | None = None
        self._reserve()

    def _reserve(self) -> None:
        """Keep time back to choose, write, check and run the answer."""
        instance, jobs = self._instance, len(self._instance.ids)
        work: float = jobs * (6 + min(jobs, len(instance.names))) + (UNDOING if self._start else 0)
        if not instance.is_ideal():
            work += _JUDGING * sum(instance.units)
        if self._bench.can_dispatch and not instance.ready:
            work += WRITING * sum(instance.units) * (2 if instance.chance() else 1)
        if instance.chance():
            candidates = (1 + len(_SEVERITIES)) * (3 if self._stretches() else 2)
            work += _chance.iterations_for(instance, self._runs, candidates)
        self._budget.reserve(work)

    def run(self) -> None:
        dated, chance = has_dates(self._instance), self._instance.chance()
        end = 1 - _FROM_THE_START if self._start else 1
        until = end - _DATELESS if dated else end
        # Under rotation a breakdown holds up all machines, so slack gains little.
        explore(
            self._incumbent, until * (1 if not chance else 0.5 if self._instance.ready else 0.8)
        )
        rivals = self._for_days_with_chance(until) if chance else []
        if dated:
            self._ignore_dates(end)
        if self._given:
            self._change_little(self._given)
        if self._budget.stopped != "interrupt":
            self._chosen = self._choose(rivals) if chance else self._undone(self._incumbent.best)

    def _for_days_with_chance(self, until: float) -> list[Candidate]:
        """Plans for slower lines keep some slack, and spare the machines that fail most."""
        budget, rivals = self._budget, []
        for number, severity in enumerate(_SEVERITIES):
            if budget.spend(0):
                day = Workbench(_chance.average_day(self._instance, severity), budget)
                end = budget.part(1 / (len(_SEVERITIES) - number), until)
                queues, rough = self._incumbent.best.queues, not day.can_dispatch
                queues = day.annealer.anneal(queues, budget, end, self._random, rough=rough)
                rivals += self._bench.forms(queues)
                self._incumbent.offer(min(rivals, key=Candidate.rank))
        return rivals

    def _ignore_dates(self, until: float) -> None:
        instance, best = self._bench.instance, self._incumbent.best
        if best.cost.ribbon_time <= self._incumbent.lower_bound:
            self._dateless = best.cost.ribbon_time
        elif self._budget.spend(0):
            bench = Workbench(evolve(instance, due=[None] * len(instance.ids)), self._budget)
            dateless = Incumbent(bench, self._random, bench.written(best.queues, best.coveys))
            explore(dateless, until)
            self._dateless = min(best.cost.ribbon_time, dateless.best.cost.ribbon_time)
            self._incumbent.offer(self._bench.written(dateless.best.queues, dateless.best.coveys))
            self._incumbent.offer(self._bench.best_form(dateless.best.queues))

    def _change_little(self, given: Candidate) -> None:
        """Changes that hang together cannot be taken back one by one. So see if a descent from
        the old plan, which makes few, gets as far as the search did."""
        bench, best = self._bench, self._incumbent.best
        if best is not given and bench.can_dispatch and self._budget.spend(0):
            queues = bench.annealer.anneal(
                given.queues, self._budget, 1, self._random, best.cost, warmth=0
            )
            self._incumbent.best = min(
                best,
                bench.best_form(queues),
                key=lambda c: (c.cost, distance(c.queues, given.queues)),
            )

    def _choose(self, rivals: list[Candidate]) -> Candidate:
        """By replications, among those that are good enough without chance."""
        incumbent, bench, given = self._incumbent, self._bench, self._given
        ceiling = min(c.cost for c in (incumbent.longest_first, given) if c)
        rivals = [incumbent.best, bench.written(incumbent.best.queues), *rivals]
        rivals = [self._undone(rival) for rival in rivals if rival.cost <= ceiling]
        if self._stretches():
            stretched = [bench.stretched(rival.queues) for rival in rivals if rival.coveys is None]
            rivals += [rival for rival in stretched if rival.cost <= ceiling]
        if given and given.cost <= ceiling:
            rivals.insert(0 if given.cost <= incumbent.best.cost else 1, given)
        rivals = [rival for at, rival in enumerate(rivals) if rival not in rivals[:at]]
        rivals = [r if r is given else r._replace(coveys=bench.coveys(r)) for r in rivals]
        cuttings = [
            self._cutting
            if r is given and self._cutting
            else cutting_of_queues(self._instance, r.queues, r.coveys or [])
            for r in rivals
        ]
        with suppress(InputError):  # no run with chance could finish
            return rivals[_chance.choose(self._scenario, cuttings, self._runs, self._seed)]
        return rivals[0]

    def _stretches(self) -> bool:
        """Whether longer coveys of the same order can make a difference."""
        instance = self._instance
        can_skip = instance.skip and not instance.ready and any(instance.breakdowns)
        return can_skip and self._bench.can_dispatch

    def _undone(self, candidate: Candidate) -> Candidate:
        if self._given is None or candidate is self._given:
            return candidate
        return undo(self._bench, candidate, self._given.queues)

    def found(self) -> Found:
        incumbent, budget = self._incumbent, self._budget
        chosen = self._chosen or incumbent.best
        if budget.stopped != "interrupt" and chosen.cost <= incumbent.best.cost:
            if incumbent.exhausted or (incumbent.solved and incumbent.is_optimal()):
                budget.stopped = "solved"
            elif incumbent.is_optimal():
                budget.stopped = "bound"
        budget.finish()
        unchanged = self._start if chosen is self._given else None
        schedule = unchanged or _schedule(self._bench, chosen)
        return Found(schedule, incumbent.floor, incumbent.lower_bound, self._dateless)
