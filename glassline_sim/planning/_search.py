"""The search for the schedule with the shortest true ribbon time on the ideal line."""

from __future__ import annotations

from random import Random

from ..model._instance import Instance
from ..model._scenario import Scenario, instance_of
from ..model._schedule import Schedule
from ._anneal import Landscape, State, anneal
from ._balance import balance
from ._budget import Budget
from ._landscapes import QueueCosts, covey_orders, ribbon_time
from ._queues import (
    Queues,
    by_falling_units,
    coveys_of,
    first_vacant,
    machines_of,
    pace_options,
    schedule_of,
)
from ._starts import bands, busiest_first, counterflow


def search(scenario: Scenario, bound: int, budget: Budget, seed: int) -> Schedule:
    """Starts from longest first, so it is never worse. Ctrl-C ends it with the best so far."""
    instance = instance_of(scenario)
    state = _Search(instance, bound, budget, Random(seed))
    try:
        state.run()
    except KeyboardInterrupt:
        budget.stop("interrupt")
    _, _, queues, coveys = state.best
    return schedule_of(instance, coveys, machines_of(queues))


class _Search:
    def __init__(self, instance: Instance, bound: int, budget: Budget, random: Random) -> None:
        self._instance = instance
        self._bound = bound
        self._budget = budget
        self._random = random
        self._cycle = min(instance.cycle_time)
        self._options = [QueueCosts(instance, paces, random) for paces in pace_options(instance)]
        queues = first_vacant(instance, by_falling_units(instance))
        coveys = coveys_of(instance, queues)
        setup = budget.elapsed()
        time = ribbon_time(instance, coveys, machines_of(queues))
        self.best = time, self._options[0], queues, coveys
        # Checking and running the answer take about as long as ten evaluations, and the answer
        # may have a full covey for every job.
        size, jobs = sum(len(covey) for covey, _ in coveys), len(instance.ids)
        growth = jobs * min(jobs, len(queues)) / (size + jobs)
        budget.reserve(2 * setup + 10 * growth * (budget.elapsed() - setup))

    def _offer(self, costs: QueueCosts, queues: Queues) -> None:
        coveys = coveys_of(self._instance, queues, costs.paces)
        time = ribbon_time(self._instance, coveys, machines_of(queues))
        if time < self.best[0]:
            self.best = time, costs, queues, coveys

    def _goes_on(self) -> bool:
        if self.best[0] <= self._bound:
            self._budget.stop("bound")
        return self._budget.spend(0)

    def run(self) -> None:
        instance, options = self._instance, self._options
        # Where any covey fits in a cycle, nothing matters but the machines' loads.
        loads_only = sum(sorted(instance.cut_time)[-len(instance.names) :]) <= self._cycle
        # With few units per job, most of the scrap is transient, and the quick cost is blind.
        short_jobs = sum(instance.units) < 8 * len(instance.ids)
        opening = 0.7 if loads_only else 0.3 if len(options) > 1 else 0.06
        for number, costs in enumerate(options):
            if self._goes_on():
                self._open(costs, opening * (number + 1) / len(options), loads_only)
        # Few jobs gain more from reheating than from time.
        rounds = max(1, 100 // len(instance.ids))
        for number in range(1, rounds + 1):
            if self._goes_on():
                _, costs, queues, _ = self.best
                until = 0.35 if short_jobs or loads_only else 0.88
                self._anneal_quick(costs, queues, opening + (until - opening) * number / rounds)
        if self._goes_on():
            self._anneal_true(0.85 if short_jobs else 0.96, 0.15 if short_jobs else 0.02)
        if self._goes_on():
            self._order_coveys(0.05 if short_jobs else 0.002)
        self._goes_on()

    def _open(self, costs: QueueCosts, until: float, loads_only: bool) -> None:
        """Try two good starts at one set of paces."""
        instance, budget = self._instance, self._budget
        halfway = until if loads_only else budget.used + (until - budget.used) / 4
        queues = first_vacant(instance, by_falling_units(instance), costs.paces)
        queues = balance(instance, queues, costs.paces, budget, halfway, self._random)
        self._offer(costs, counterflow(instance, busiest_first(instance, queues)))
        if not loads_only and self._goes_on():
            self._anneal_quick(costs, counterflow(instance, bands(instance, costs.paces)), until)

    def _anneal_quick(self, costs: QueueCosts, queues: Queues, until: float) -> None:
        # The more jobs there are, the smaller each is, and the nearer its like in cut time.
        hot = 3 * self._instance.good_time / len(self._instance.ids) ** 2.5
        layout = self._anneal(costs.quick, costs.layout(queues), hot, until, slack=1)
        self._offer(costs, layout.queues)

    def _anneal_true(self, until: float, warmth: float) -> None:
        time, costs, queues, _ = self.best
        start = costs.layout(queues)[0], float(time)
        self._offer(costs, self._anneal(costs.true, start, self._heat(warmth), until).queues)

    def _order_coveys(self, warmth: float) -> None:
        time, costs, queues, coveys = self.best
        machine_of = machines_of(queues)
        landscape = covey_orders(self._instance, machine_of, self._random)
        start = coveys, float(time + len(coveys))
        coveys = self._anneal(landscape, start, self._heat(warmth), 1, slack=1000)
        if (shorter := ribbon_time(self._instance, coveys, machine_of)) < time:
            self.best = shorter, costs, queues, coveys

    def _heat(self, warmth: float) -> float:
        return warmth * self._cycle / max(1, len(self._instance.ids) / 10)

    def _anneal(
        self,
        landscape: Landscape[State],
        start: tuple[State, float],
        hot: float,
        until: float,
        slack: int = 0,
    ) -> State:
        """`slack` is the nanoseconds by which the landscape's cost can exceed a ribbon time."""
        goal = self._bound + slack
        return anneal(landscape, start, hot, goal, self._budget, until, self._random)
