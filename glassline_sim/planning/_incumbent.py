"""The best candidate so far, and what is proven about it."""

from __future__ import annotations

from random import Random

from ._candidates import Candidate, Workbench
from ._queues import Cost, by_falling_units, first_vacant
from .bounds._bound import last_pick_of
from .bounds._dates import least_lateness
from .bounds._needs import Needs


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
