"""Queues as schedules: the ways to write them as coveys, and what each way costs."""

from __future__ import annotations

from functools import cached_property
from random import Random
from typing import TYPE_CHECKING, NamedTuple

from ...engine._replicator import ribbon_and_lateness
from ...model.instance._cutting import Coveys, Cutting, cutting_for
from ...model.instance._instance import Instance
from .._queues import Cost, Queues, by_falling_units, coveys_of, first_vacant, machines_of
from ..bounds._bound import last_pick_of
from ..bounds._dates import least_lateness
from ..bounds._needs import Needs, changes
from ._budget import Budget

if TYPE_CHECKING:
    from .compiled._annealer import Annealer

_MOST_UNITS = 2_000_000  # that are written out in the order that `ready` finds
WRITING = 0.4  # iterations per unit to write, check and run that order
_LONGEST = 2**55  # nanoseconds, a year; far beyond that the compiled scores are not exact
_SOFTNESS = 0.01


class Candidate(NamedTuple):
    """Without `coveys`, the units are cut in the order that the `ready` rule finds."""

    cost: Cost
    queues: Queues
    coveys: Coveys | None

    def rank(self) -> tuple[Cost, float]:
        """At equal cost, fewer coveys are better."""
        return self.cost, float("inf") if self.coveys is None else len(self.coveys)


def cutting_of_queues(instance: Instance, queues: Queues, coveys: Coveys) -> Cutting:
    pins = machines_of(queues)
    return cutting_for(instance, coveys, [pins[job] for job in range(len(pins))], pins)


class Workbench:
    """Makes the candidates for an instance without chance."""

    def __init__(self, instance: Instance, budget: Budget) -> None:
        self.instance, self.budget = instance, budget
        units = sum(instance.units)
        longest = 2 * instance.good_time + units * (max(instance.cycle_time) + instance.min_scrap)
        longest += sum(changes(instance, job) for job in range(len(instance.ids)))
        self.can_dispatch = longest < _LONGEST and (
            instance.ready or (units <= _MOST_UNITS and budget.can_spare(units * WRITING))
        )
        """Whether the `ready` rule is of use: its score fits, and its order can be written."""

    @cached_property
    def annealer(self) -> Annealer:
        """For the `ready` rule. Only here does the search need Numba, and wait for it."""
        with self.budget.loading():
            from .compiled._annealer import Annealer, load_annealer

            load_annealer()
        instance = self.instance
        in_step = len(set(instance.cycle_time)) == 1 and not any(instance.stops)
        in_step &= not (instance.rack_change or instance.job_change)
        return Annealer(instance, softness=0 if in_step else _SOFTNESS)

    def written(self, queues: Queues, coveys: Coveys | None = None) -> Candidate:
        """As these coveys, or else as plain ones: each rotation serves every machine once."""
        if coveys is None or self.instance.ready:
            coveys = coveys_of(self.instance, queues)
        ribbon_time, lateness = ribbon_and_lateness(
            self.instance, cutting_of_queues(self.instance, queues, coveys)
        )
        return Candidate(Cost(lateness, ribbon_time), queues, coveys)

    def dispatched(self, queues: Queues) -> Candidate:
        return Candidate(self.annealer.cost(queues), queues, None)

    def stretched(self, queues: Queues) -> Candidate:
        """The order that `ready` finds, in coveys that each last until a job is complete. Skip can
        pass over a broken machine only within a covey, so it gains the most from long ones."""
        from ._folding import up_to_each_job_end

        return self.written(queues, up_to_each_job_end(*self.annealer.order(queues).T))

    def forms(self, queues: Queues) -> list[Candidate]:
        """Under `ready` a schedule fixes only the queues, so there is but one."""
        if self.can_dispatch and not self.instance.ready:
            return [self.written(queues), self.dispatched(queues)]
        return [self.written(queues)]

    def best_form(self, queues: Queues) -> Candidate:
        return min(self.forms(queues), key=Candidate.rank)

    def coveys(self, candidate: Candidate) -> Coveys:
        if candidate.coveys is not None:
            return candidate.coveys
        if self.instance.ready:
            return coveys_of(self.instance, candidate.queues)
        from ._folding import fold

        # Under skip, the cutter would pass over a machine that the order means it to wait for.
        jobs, waits = self.annealer.order(candidate.queues).T
        return fold(jobs, waits if self.instance.skip else None)


class Incumbent:
    """What all stages of a search share, so that it can be stopped at any moment.

    Attributes:
        best: It is longest first to begin with, or the given candidate if that is no worse.
        floor: A cost that no schedule of any form can beat.
        lower_bound: A ribbon time that none can beat, however late it is.
        solved: Whether the floor comes from trying every order.
        exhausted: Whether every schedule without times of its own has been tried.
    """

    def __init__(self, bench: Workbench, random: Random, given: Candidate | None = None) -> None:
        self.bench, self.random, self.given = bench, random, given
        self.instance, self.budget = instance, _ = bench.instance, bench.budget
        needs = Needs(instance)
        self.lower_bound = last_pick_of(needs, range(len(instance.ids)))
        self.floor = Cost(least_lateness(needs), self.lower_bound)
        self.solved = self.exhausted = False
        self.longest_first = bench.written(first_vacant(instance, by_falling_units(instance)))
        self.best = given or self.longest_first
        self.offer(self.longest_first)

    def offer(self, candidate: Candidate) -> None:
        """The given candidate gives way only to one that costs less."""
        if self.best is not self.given or candidate.cost < self.best.cost:
            self.best = min(self.best, candidate, key=Candidate.rank)

    def is_optimal(self) -> bool:
        return self.best.cost <= self.floor

    def can_improve(self) -> bool:
        """Whether there may be something to gain, and there is budget left to look for it."""
        return self.budget.spend(0) and not self.is_optimal() and not self.exhausted
