"""The search on one instance without chance: which score is annealed when, and from which starts.

A small instance is first given to the exhaustive solver. Annealing then goes from the cheap score
to the true one: the flow finds the broad shape, and the true score, which is that of `ready` or on
the ideal line that of cutting in rounds, mends the details. Each stage runs until some share of
the budget is used, and offers the incumbent what it finds.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...model.instance._cutting import cutting_for
from ...model.instance._strips import own_strips
from .._queues import (
    Cost,
    Lineup,
    Paces,
    by_due_date,
    by_falling_units,
    coveys_of,
    first_vacant,
    has_dates,
    machines_of,
    pace_options,
    rough_paces,
)
from . import _tuning as tuning
from ._candidates import Candidate, Incumbent
from ._exhaustive import Found, all_queues, count_queues, is_small, rounds_gaps, solve, with_any_gap
from ._first_orders import first_orders
from ._polish import polish
from ._starts import balance, bands, busiest_first, counterflow

if TYPE_CHECKING:
    from .compiled._annealer import Annealer


def explore(incumbent: Incumbent, until: float) -> None:
    """Improve it until that share of the budget is used, or nothing is left to gain."""
    instance, part, anneal = incumbent.instance, incumbent.budget.part, _Annealing(incumbent).run
    has_few_queues = len(instance.ids) <= tuning.SMALL_JOBS and not incumbent.bench.has_order
    if instance.ready and has_few_queues and incumbent.can_improve():
        _try_all_queues(incumbent, part(tuning.ALL_QUEUES_SHARE, until))
    if is_small(instance):
        _try_all_orders(incumbent, part(tuning.FIRST_PROOF_SHARE, until))
        anneal(part(tuning.BEFORE_PROOF_SHARE, until))
        if incumbent.can_improve():
            _try_all_orders(incumbent, until)
    anneal(until)


def _try_all_queues(incumbent: Incumbent, until: float) -> None:
    budget, annealer = incumbent.budget, incumbent.bench.annealer
    price = 2 + annealer.iterations_per_score()
    iterations = count_queues(incumbent.instance) * price
    if not incumbent.bench.can_dispatch or iterations >= tuning.ALL_QUEUES_ITERATIONS:
        return
    for queues in all_queues(incumbent.instance):
        cost = annealer.cost(Lineup(queues))
        if cost < incumbent.best.cost:
            incumbent.offer(Candidate(cost, Lineup([queue.copy() for queue in queues]), None))
        if not budget.spend(price) or budget.used >= until or incumbent.is_optimal():
            return
    incumbent.exhausted = True


def _try_all_orders(incumbent: Incumbent, until: float) -> None:
    """With any order and any gap allowed, it is best to cut each strip as soon as it can be. So the
    optimum of such a line is a floor for schedules of every form, and on most lines it is met."""
    instance, budget = incumbent.instance, incumbent.budget
    if not incumbent.solved and not incumbent.is_optimal():
        ceiling, any_gap = incumbent.best.cost, with_any_gap(instance)
        found, incumbent.solved = solve(any_gap, ceiling, budget, until)
        if found:
            _offer(incumbent, found)
        if incumbent.solved:
            incumbent.floor = found.cost if found else ceiling
            if not has_dates(instance):
                incumbent.lower_bound = incumbent.floor.ribbon_time
    if rounds_gaps(instance) and not instance.ready and incumbent.can_improve():
        found, proven = solve(instance, incumbent.best.cost, budget, until)
        if found:
            _offer(incumbent, found)
        # Skip can wait for one unit and then cut another, and under rounding such a wait may pay.
        incumbent.exhausted = proven and not instance.skip


def _offer(incumbent: Incumbent, found: Found) -> None:
    """Both in plain coveys, which are easier to read, and in the order that was found."""
    from ._folding import coveys_for

    instance, bench = incumbent.instance, incumbent.bench
    coveys = coveys_for(instance, own_strips(instance) + found.strips, found.order, found.waits)
    pins = dict(enumerate(found.machine_of))
    as_found = bench.judged(cutting_for(instance, coveys, found.machine_of, pins, found.strips))
    if bench.has_order:
        incumbent.offer(bench.best_form(as_found.lineup))
    else:
        incumbent.offer(bench.written(as_found.lineup))
    if not instance.ready:
        incumbent.offer(as_found)


class _Annealing:
    def __init__(self, incumbent: Incumbent) -> None:
        self._incumbent, self._bench = incumbent, incumbent.bench
        self._instance, self._budget = instance, _ = incumbent.instance, incumbent.budget
        self._jobs, self._dated = len(instance.ids), has_dates(instance)
        self._has_equal_machines = len(set(instance.cycle_time)) == 1
        has_long_jobs = sum(instance.units) >= tuning.LONG_JOB * self._jobs
        self._suits_the_flow = has_long_jobs and self._jobs > 2 * len(instance.names)

    def run(self, until: float) -> None:
        incumbent, bench, part = self._incumbent, self._bench, self._budget.part
        if not incumbent.can_improve():
            return
        incumbent.offer(bench.best_form(incumbent.best.lineup))
        if bench.has_order or not self._instance.is_ideal():
            self._on_ready(until, flow_first=True)
        elif not bench.can_dispatch:
            self._polish(self._on_rounds(part(tuning.ROUNDS_SHARE_ALONE, until)), until)
        else:
            self._on_rounds_and_ready(until)

    def _on_rounds_and_ready(self, until: float) -> None:
        """It depends on the jobs which of the two wins, and the winner gets the rest."""
        part, share = self._budget.part, tuning.ROUNDS_SHARE
        if self._has_equal_machines and self._suits_the_flow:
            share = tuning.ROUNDS_SHARE_FAVOURED
        rounds = self._on_rounds(part(share, until))
        self._polish(rounds, part(tuning.POLISH_SHARE, until))
        trial = part(tuning.READY_TRIAL_SHARE, until)
        self._on_ready(trial, flow_first=not self._has_equal_machines)
        if self._incumbent.best.cutting is None:
            self._on_ready(until, flow_first=False)
        else:
            self._polish(self._incumbent.best, until)

    def _anneal(
        self, annealer: Annealer, start: Lineup, until: float, on_flow: bool = False
    ) -> Lineup:
        random, goal = self._incumbent.random, self._incumbent.floor
        return annealer.anneal(start, self._budget, until, random, goal, on_flow)

    def _banded(self, paces: Paces) -> Lineup:
        """A start that keeps the cutter's work level, unless that would upset the dates."""
        if self._dated:
            return Lineup(first_vacant(self._instance, by_due_date(self._instance), paces))
        return Lineup(counterflow(self._instance, bands(self._instance, paces)))

    def _on_flow(self, annealer: Annealer, starts: list[Lineup], until: float) -> Lineup:
        """Of a run from each start, and more from the best so far, the best by the true score."""
        runs, budget = max(len(starts), tuning.REHEATS // self._jobs), self._budget
        has_true_score = bool(annealer.paces or self._bench.can_dispatch)

        def scored(lineup: Lineup) -> tuple[Cost, Lineup]:
            return annealer.cost(lineup, on_flow=not has_true_score), lineup

        least, best = min(map(scored, starts), key=lambda pair: pair[0])
        for run in range(runs):
            if least > self._incumbent.floor and budget.spend(0):
                start = starts[run] if run < len(starts) else best
                end = budget.part(1 / (runs - run), until)
                cost, lineup = scored(self._anneal(annealer, start, end, on_flow=True))
                if cost < least:
                    least, best = cost, lineup
        return best

    def _on_ready(self, until: float, flow_first: bool) -> None:
        incumbent, bench, part = self._incumbent, self._bench, self._budget.part
        if flow_first and incumbent.can_improve():
            annealer, starts = bench.annealer, [incumbent.best.lineup]
            if bench.has_order:
                starts = first_orders(incumbent.needs, self._budget) + starts
            else:
                starts.append(self._banded(rough_paces(self._instance)))
            end = part(self._flow_share(), until)
            if len(starts) > 2:
                starts = [self._on_flow(annealer, starts, part(tuning.STARTS_SHARE, end))]
            incumbent.offer(bench.best_form(self._on_flow(annealer, starts, end)))
        if bench.can_dispatch and incumbent.can_improve():
            lineup = self._anneal(bench.annealer, incumbent.best.lineup, until)
            incumbent.offer(bench.best_form(lineup))

    def _flow_share(self) -> float:
        """The dearer the true score, the fewer moves it can judge."""
        if not self._bench.can_dispatch:
            return 1
        least, most = tuning.FLOW_SHARE
        if self._bench.has_order:
            least = tuning.FLOW_SHARE_FOR_ORDER
        price = self._jobs * self._bench.annealer.iterations_per_score()
        return min(most, least + price / tuning.FLOW_SHARE_SCALE)

    def _on_rounds(self, until: float) -> Candidate:
        """The best queues for cutting in rounds on the ideal line, at the best paces."""
        instance, part, options = self._instance, self._budget.part, pace_options(self._instance)
        # Where any covey fits in a cycle, nothing matters but the machines' loads.
        longest_covey = sum(sorted(instance.cut_time)[-len(instance.names) :])
        loads_only = longest_covey <= min(instance.cycle_time) and not self._dated
        share = tuning.OPENING_SHARE_FOR_PACES if len(options) > 1 else tuning.OPENING_SHARE
        opening = part(tuning.OPENING_SHARE_FOR_LOADS if loads_only else share, until)
        opened = []
        for number, paces in enumerate(options):
            annealer = self._bench.annealer_at(paces)
            end = part(1 / (len(options) - number), opening)
            if loads_only:
                lineup = self._levelled(paces, end)
            else:
                levelled = self._levelled(paces, part(tuning.LEVELLING_SHARE, end))
                banded = self._anneal(annealer, self._banded(paces), end, on_flow=True)
                lineup = min(levelled, banded, key=annealer.cost)
            opened.append((self._in_rounds(lineup, paces), paces, annealer))
            if not self._incumbent.can_improve():
                return opened[-1][0]
        best, paces, annealer = min(opened, key=lambda option: option[0].rank())
        share = tuning.ROUNDS_FLOW_SHARE
        if self._suits_the_flow:
            share = tuning.ROUNDS_FLOW_SHARE_FOR_LONG_JOBS
        lineup = self._on_flow(annealer, [best.lineup], part(share, until))
        lineup = self._anneal(annealer, lineup, until)
        return min(best, self._in_rounds(lineup, paces), key=Candidate.rank)

    def _levelled(self, paces: Paces, until: float) -> Lineup:
        """A start with even loads."""
        instance = self._instance
        queues = first_vacant(instance, by_falling_units(instance), paces)
        queues = balance(instance, queues, paces, self._budget, until, self._incumbent.random)
        return Lineup(counterflow(instance, busiest_first(instance, queues)))

    def _in_rounds(self, lineup: Lineup, paces: Paces) -> Candidate:
        candidate = self._bench.written(lineup, coveys_of(self._instance, lineup.queues, paces))
        self._incumbent.offer(candidate)
        return candidate

    def _polish(self, candidate: Candidate, until: float) -> None:
        incumbent, machine_of = self._incumbent, machines_of(candidate.lineup.queues)
        if candidate.cutting is None or candidate.lineup.entries or not incumbent.can_improve():
            return
        coveys, goal = candidate.cutting.coveys, incumbent.floor.ribbon_time
        if all(len(set(jobs)) == len({machine_of[job] for job in jobs}) for jobs, _ in coveys):
            coveys = polish(
                self._instance, coveys, machine_of, goal, self._budget, until, incumbent.random
            )
            incumbent.offer(self._bench.written(candidate.lineup, coveys))
