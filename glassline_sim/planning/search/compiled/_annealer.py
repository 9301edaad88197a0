"""What the search calls: scores of queues, and annealing in batches short enough for Ctrl-C."""

from __future__ import annotations

import math
from functools import cache
from random import Random

import numpy as np

from ....engine.compiled._arrays import Array
from ....model.instance._instance import Instance
from ....model.scenario._job import Job
from ....model.scenario._line import Line
from ....model.scenario._scenario import Scenario, instance_of
from ..._queues import Cost, Paces, Queues
from .._budget import ITERATION, Budget
from ._tables import Lineup, lineup_of, queues_from, tables_of
from ._walk import BEST, FLOW, READY, ROUNDS, Walk, Weather, step

_NO_ORDER = np.zeros((0, 2), np.int64)
_ITERATION = ITERATION * 1e9  # in nanoseconds, as the prices here are
_NO_GOAL = Cost(0, 0)
_STILL = Weather(0.0, 0.0, 0.0)
_BATCH = 100  # iterations
_COOLING = {FLOW: 1 / 30, ROUNDS: 1 / 30, READY: 1 / 10}  # the last temperature over the first
_LATENESS = 0.3, 30  # its first and last price, against ribbon time
# As shares of the ribbon time. The more jobs there are, the smaller each is, and the nearer its
# like in cut time, so the first temperatures fall with their number.
_HOT_READY, _HOT_FLOW = 0.07, 2.5
_DOUBT = 0.007  # for up to 20 jobs


class Annealer:
    """With `paces`, the true score is that of cutting in rounds, and without them that of the
    `ready` rule."""

    def __init__(self, instance: Instance, paces: Paces | None = None, softness: float = 0) -> None:
        self.instance, self.paces = instance, paces
        self._tables = tables_of(instance, paces, softness)
        self._true = ROUNDS if paces else READY
        jobs, units = len(instance.ids), sum(instance.units)
        self._move_time = 150 + jobs * (20 + len(instance.names))
        rounds = len(instance.names) * min(units, 3 * jobs * self._tables.period)
        self._score_time = 100 + (4 * rounds if paces else 12 * units + 30 * jobs)

    def at_paces(self, paces: Paces) -> Annealer:
        return Annealer(self.instance, paces)

    def iterations_per_score(self) -> float:
        return self._score_time / _ITERATION

    def cost(self, queues: Queues, rough: bool = False) -> Cost:
        late, time = self._begin(queues, FLOW if rough else self._true).costs[BEST].tolist()
        return Cost(round(late), round(time))

    def order(self, queues: Queues) -> Array:
        """By unit, as the `ready` rule cuts them: the job, and whether its machine was away."""
        return self._begin(queues, READY, np.empty((sum(self.instance.units), 2), np.int64)).order

    def anneal(
        self,
        queues: Queues,
        budget: Budget,
        until: float,
        random: Random,
        goal: Cost = _NO_GOAL,
        rough: bool = False,
        warmth: float = 1,
    ) -> Queues:
        """The best queues met by the true score, or if `rough` by the flow. It ends at the share
        `until` of the budget, at the goal, or on Ctrl-C."""
        score, jobs = FLOW if rough else self._true, len(self.instance.ids)
        walk = self._begin(queues, score)
        walk.dice[0] = random.getrandbits(64)
        ribbon = max(goal.ribbon_time, self.instance.good_time)
        hot = warmth * ribbon * (_HOT_READY / jobs if score == READY else _HOT_FLOW / jobs**2.5)
        if score == READY:  # with few scores to a job, there is no time to cool down
            hot *= min(1, math.sqrt(budget.size() / self.iterations_per_score() / jobs / 200))
        doubt = _DOUBT * ribbon * 20 / max(jobs, 20) if score == READY else hot
        doubt = max(doubt, min(self.instance.cycle_time) / 4)
        work = math.ceil(budget.batch(_BATCH) * _ITERATION / self._move_time)
        price = self._score_time // self._move_time
        try:
            for done in budget.stage(until):
                lateness = _LATENESS[0] ** (1 - done) * _LATENESS[1] ** done
                weather = Weather(hot * _COOLING[score] ** done, float(doubt), lateness)
                spent = step(self._tables, walk, score, weather, work, price)
                budget.spend(spent * self._move_time / _ITERATION)
                if tuple(walk.costs[BEST]) <= goal:
                    break
        except KeyboardInterrupt:
            budget.stop("interrupt")
        return queues_from(walk.best)

    def _begin(self, queues: Queues, score: int, order: Array = _NO_ORDER) -> Walk:
        current = lineup_of(queues)
        trial, best = (Lineup(current.jobs.copy(), current.first.copy()) for _ in range(2))
        walk = Walk(current, trial, best, np.zeros((3, 2)), np.zeros(1, np.uint64), order)
        step(self._tables, walk, score, _STILL, 0, 0)
        return walk


@cache
def load_annealer() -> None:
    """Compile it, or read its cache, now."""
    line = Line(machines=1, cycle_time=1)
    Annealer(instance_of(Scenario(line, [Job("a", cut_time=1)]))).cost([[0]])
