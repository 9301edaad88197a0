"""Lineups as schedules: the ways to write them as coveys, what each costs, and the best so far."""

from __future__ import annotations

import math
from functools import cached_property
from random import Random
from typing import TYPE_CHECKING, NamedTuple

from ...engine._replicator import ribbon_and_lateness
from ...engine._settings import FASTEST
from ...model.instance._cutting import Coveys, Cutting
from ...model.instance._instance import Instance
from ...model.instance._strips import own_strips
from .._queues import (
    Cost,
    Lineup,
    by_falling_units,
    cutting_from,
    has_dates,
    in_campaigns,
    in_turn,
    lineup_in,
    positions_of,
)
from ..bounds._bound import last_pick_of
from ..bounds._dates import least_lateness
from ..bounds._needs import Needs, changes
from ._budget import Budget
from ._campaigns import campaigns_for
from ._tuning import INTERFERENCE, USUAL_MARGIN

if TYPE_CHECKING:
    from ._layouts import Layouts
    from .compiled._annealer import Annealer

_MOST_UNITS = 2_000_000  # that are written out in the order that `ready` finds
WRITING = 0.4  # iterations per unit to write, check and run that order
_LONGEST = 2**55  # nanoseconds, a year; far beyond that the compiled scores are not exact


class Candidate(NamedTuple):
    """Without a `cutting`, the strips are cut in the order that the `ready` rule finds."""

    cost: Cost
    lineup: Lineup
    cutting: Cutting | None

    def rank(self) -> tuple[Cost, int, float]:
        """At equal cost, fewer entries are better, and then fewer coveys."""
        entries = len(self.lineup.entries) or sum(map(len, self.lineup.queues))
        return self.cost, entries, math.inf if self.cutting is None else len(self.cutting.coveys)


def needs_an_order(instance: Instance) -> bool:
    """Whether layouts or campaigns are to be chosen, for which queues alone do not do."""
    return instance.max_jobs is not None or len(set(instance.thickness)) > 1


class Workbench:
    """Makes the candidates for an instance without chance.

    Attributes:
        engine: What runs the candidates, as `Settings` names it.
        can_dispatch: Whether the `ready` rule is of use: its score fits in 64 bits, and its order
            can be written in time.
    """

    def __init__(
        self,
        instance: Instance,
        budget: Budget,
        layouts: Layouts | None = None,
        engine: str | None = FASTEST,
    ) -> None:
        self.instance, self.budget, self._layouts = instance, budget, layouts
        self.engine = engine
        self.has_order = needs_an_order(instance)
        units = sum(instance.units)
        longest = 2 * instance.good_time + units * (max(instance.cycle_time) + instance.min_scrap)
        longest += sum(changes(instance, job) for job in range(len(instance.ids)))
        can_write = units <= _MOST_UNITS and budget.can_spare(units * WRITING)
        self.can_dispatch = longest < _LONGEST and (instance.ready or can_write)

    @property
    def layouts(self) -> Layouts | None:
        """What the annealer chooses from, if it works on an order of the jobs."""
        if self.has_order and self._layouts is None:
            from ._layouts import layouts_of

            self._layouts = layouts_of(self.instance)
        return self._layouts

    @cached_property
    def annealer(self) -> Annealer:
        """For the `ready` rule. Only here does the search need Numba, and wait for it."""
        with self.budget.loading():
            from .compiled._annealer import Annealer, OrderAnnealer

        instance, layouts = self.instance, self.layouts
        if layouts:
            return self._loaded(OrderAnnealer(instance, layouts))
        in_step = len(set(instance.cycle_time)) == 1 and not any(instance.stops)
        in_step &= not (instance.rack_change or instance.job_change)
        return self._loaded(Annealer(instance, interference=0 if in_step else INTERFERENCE))

    def annealer_at(self, paces: tuple[int, ...]) -> Annealer:
        """For cutting in rounds on the ideal line."""
        with self.budget.loading():
            from .compiled._annealer import Annealer

        return self._loaded(Annealer(self.instance, paces))

    def _loaded(self, annealer: Annealer) -> Annealer:
        with self.budget.loading():
            annealer.load()
        return annealer

    def judged(self, cutting: Cutting) -> Candidate:
        ribbon_time, lateness = ribbon_and_lateness(self.instance, cutting, self.engine)
        return Candidate(Cost(lateness, ribbon_time), lineup_in(self.instance, cutting), cutting)

    def written(self, lineup: Lineup, coveys: Coveys | None = None) -> Candidate:
        """As these coveys, or else as plain ones: each rotation serves every machine once."""
        cutting = cutting_from(self.instance, lineup, None if self.instance.ready else coveys)
        ribbon_time, lateness = ribbon_and_lateness(self.instance, cutting, self.engine)
        return Candidate(Cost(lateness, ribbon_time), lineup, cutting)

    def dispatched(self, lineup: Lineup) -> Candidate:
        lineup = self.annealer.completed(lineup)
        return Candidate(self.annealer.cost(lineup), lineup, None)

    def stretched(self, lineup: Lineup) -> Candidate:
        """The order that `ready` finds, in coveys that each last until an entry is complete. Skip
        can pass over a broken machine only within a covey, so it gains the most from long ones."""
        from ._folding import up_to_each_entry_end

        return self.written(lineup, up_to_each_entry_end(*self.annealer.cuts(lineup)))

    def forms(self, lineup: Lineup) -> list[Candidate]:
        """Under `ready` a schedule fixes only the lineup, so there is but one."""
        if self.has_order:
            lineup = self.annealer.completed(lineup)
        if self.can_dispatch and not self.instance.ready:
            return [self.written(lineup), self.dispatched(lineup)]
        return [self.written(lineup)]

    def best_form(self, lineup: Lineup) -> Candidate:
        return min(self.forms(lineup), key=Candidate.rank)

    def cutting(self, candidate: Candidate) -> Cutting:
        if candidate.cutting is not None:
            return candidate.cutting
        if self.instance.ready:
            return cutting_from(self.instance, candidate.lineup)
        from ._folding import coveys_for

        instance, lineup = self.instance, candidate.lineup
        strips = own_strips(instance) + positions_of(instance, lineup.entries)[1]
        coveys = coveys_for(instance, strips, *self.annealer.cuts(lineup))
        return cutting_from(instance, lineup, coveys)


class Incumbent:
    """What all stages of a search share, so that it can be stopped at any moment.

    Attributes:
        best: To begin with, the best of longest first, earliest due first and the given candidate.
        first_cost: The cost of that.
        floor: A cost that no schedule of any form can beat.
        lower_bound: A ribbon time that none can beat, however late it is.
        solved: Whether the floor comes from trying every order.
        exhausted: Whether every schedule without times of its own has been tried.
    """

    def __init__(self, bench: Workbench, random: Random, given: Candidate | None = None) -> None:
        self.bench, self.random, self.given = bench, random, given
        self.instance, self.budget = instance, _ = bench.instance, bench.budget
        self.needs = Needs(instance)
        self.lower_bound = last_pick_of(self.needs, range(len(instance.ids)))
        self.floor = Cost(least_lateness(self.needs), self.lower_bound)
        self.solved = self.exhausted = False
        self.longest_first = bench.written(in_turn(instance, by_falling_units(instance)))
        self.best = given or self.longest_first
        self.offer(self.longest_first)
        if has_dates(instance):
            campaigns = campaigns_for(instance, USUAL_MARGIN)
            self.offer(bench.written(in_campaigns(instance, campaigns)))
        self.first_cost = self.best.cost

    def offer(self, candidate: Candidate) -> None:
        """The given candidate gives way only to one that costs less."""
        if self.best is not self.given or candidate.cost < self.best.cost:
            self.best = min(self.best, candidate, key=Candidate.rank)

    def is_optimal(self) -> bool:
        return self.best.cost <= self.floor

    def can_improve(self) -> bool:
        """Whether there may be something to gain, and there is budget left to look for it."""
        return self.budget.spend(0) and not self.is_optimal() and not self.exhausted
