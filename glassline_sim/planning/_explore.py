"""The search for the best schedule of one instance without chance."""

from __future__ import annotations

from functools import partial
from random import Random
from typing import TYPE_CHECKING

from attrs import evolve

from ._balance import balance
from ._bound import last_pick_of
from ._candidates import Candidate, Workbench
from ._dates import least_lateness
from ._needs import Needs
from ._outright import Outcome, all_queues, count_queues, rounds_gaps, solve
from ._polish import polish
from ._queues import (
    Cost,
    Queues,
    by_falling_units,
    coveys_of,
    first_vacant,
    machines_of,
    pace_options,
    rough_paces,
)
from ._starts import bands, busiest_first, counterflow, earliest_due_first

if TYPE_CHECKING:
    from .compiled._annealer import Annealer

_FEW_JOBS, _FEW_STEPS = 14, 5000  # jobs, and jobs times units, of an instance that is small
_FEW_ITERATIONS = 150_000  # for trying all queues
_REHEATS = 100  # over the number of jobs
_FLOW, _FLOW_IN_ROUNDS = 0.1, 0.75  # its shares of the annealing


class Explorer:
    """Holds the best candidate so far, so that it can be stopped at any moment.

    `floor` is a cost that no schedule of any form can beat. `exhausted` says that every
    schedule without times of its own has been tried.
    """

    def __init__(self, bench: Workbench, random: Random) -> None:
        self._bench, self._random = bench, random
        self._instance, self._budget = bench.instance, bench.budget
        instance, needs = bench.instance, Needs(bench.instance)
        self._jobs, self._units = len(instance.ids), sum(instance.units)
        self._dated = any(due is not None for due in instance.due)
        self.floor = Cost(least_lateness(needs), last_pick_of(needs, range(self._jobs)))
        self.lower_bound = self.floor.ribbon_time
        self._given: Candidate | None = None
        self.solved = self.exhausted = False
        self.best = self.longest_first = bench.written(
            first_vacant(instance, by_falling_units(instance))
        )

    def begin_with(self, given: Candidate) -> None:
        """It gives way only to what costs less."""
        self._given = given
        if given.cost <= self.best.cost:
            self.best = given

    def offer(self, candidate: Candidate) -> None:
        if self.best is not self._given or candidate.cost < self.best.cost:
            self.best = min(self.best, candidate, key=Candidate.rank)

    def is_optimal(self) -> bool:
        return self.best.cost <= self.floor

    def _goes_on(self) -> bool:
        return self._budget.spend(0) and not self.is_optimal() and not self.exhausted

    def run(self, until: float) -> None:
        """Search until that share of the budget is used, or nothing is left to gain."""
        part = self._budget.part
        small = self._jobs <= _FEW_JOBS and self._jobs * self._units <= _FEW_STEPS
        if self._instance.ready and self._goes_on():
            self._try_all_queues(part(0.8, until))
        if small:
            self._solve(part(0.1, until))
        if self._goes_on():
            self._anneal(part(0.35, until) if small else until)
        if small and self._goes_on():
            self._solve(until)
        if small and self._goes_on():
            self._anneal(until)

    def _try_all_queues(self, until: float) -> None:
        if self._jobs > _FEW_JOBS or not self._bench.can_dispatch:
            return
        price = 1 + self._bench.annealer.iterations_per_score()
        if count_queues(self._instance) * price > _FEW_ITERATIONS:
            return
        for queues in all_queues(self._instance):
            if (cost := self._bench.annealer.cost(queues)) < self.best.cost:
                self.offer(Candidate(cost, [queue.copy() for queue in queues], None))
            if not self._budget.spend(price) or self._budget.used >= until or self.is_optimal():
                return
        self.exhausted = True

    def _solve(self, until: float) -> None:
        """With any order and any gap allowed, cutting each unit at once is best. So the optimum
        of that line is a floor, and on most lines it can be reached."""
        instance, budget = self._instance, self._budget
        if not self.solved and not self.is_optimal():
            free = evolve(instance, min_scrap=0, discard=False)
            outcome, ceiling = solve(free, self.best.cost, budget, until), self.best.cost
            self._offer_found(outcome)
            if outcome.proven:
                found, self.solved = outcome.found, True
                self.floor = Cost(found.lateness, found.now) if found else ceiling
                if not self._dated:
                    self.lower_bound = self.floor.ribbon_time
        if rounds_gaps(instance) and not instance.ready and self._goes_on():
            outcome = solve(instance, self.best.cost, budget, until)
            self._offer_found(outcome)
            # Skip can waste time where an order would not, and under rounding that may pay.
            self.exhausted = outcome.proven and not instance.skip

    def _offer_found(self, outcome: Outcome) -> None:
        if outcome.found:
            from ._folding import fold

            instance, units = self._instance, outcome.found.units()
            queues: Queues = [[] for _ in instance.names]
            for job, machine in {job: machine for job, machine, _ in units}.items():
                queues[machine].append(job)
            waits = [step > instance.cut_time[job] for job, _, step in units]
            coveys = fold([job for job, _, _ in units], waits if instance.skip else None)
            self.offer(self._bench.written(queues))
            self.offer(self._bench.written(queues, coveys))

    def _anneal(self, until: float) -> None:
        bench, part = self._bench, self._budget.part
        if self._dated:
            self.offer(bench.best_form(earliest_due_first(self._instance)))
        if not self._instance.is_ideal():
            self.offer(bench.best_form(self.best.queues))
            self._dispatch(until, with_flow=True)
        elif not bench.can_dispatch:
            self._polish(self._in_rounds(part(0.96, until)), until)
        else:  # it depends on the jobs which of the two wins, and the winner gets the rest
            self.offer(bench.dispatched(self.best.queues))
            in_step = len(set(self._instance.cycle_time)) == 1
            rounds = self._in_rounds(
                part(0.85 if in_step and self._has_long_jobs() else 0.4, until)
            )
            self._polish(rounds, part(0.25, until))
            self._dispatch(part(0.4, until), with_flow=not in_step)
            if self.best.coveys is None:
                self._dispatch(until, with_flow=False)
            else:
                self._polish(self.best, until)

    def _has_long_jobs(self) -> bool:
        """If not, most of the scrap falls where jobs change, and the flow is blind to it."""
        return self._units >= 8 * self._jobs and self._jobs > 2 * len(self._instance.names)

    def _dispatch(self, until: float, with_flow: bool) -> None:
        """Anneal on the `ready` rule, first on the flow that stands in for it."""
        bench, part = self._bench, self._budget.part
        annealer = bench.annealer
        if with_flow and self._goes_on():
            # The dearer the true score, the fewer moves it can judge.
            share = min(0.6, _FLOW + self._jobs * annealer.iterations_per_score() / 100_000)
            flowing = part(share if bench.can_dispatch else 1, until)
            starts = [self.best.queues]
            if not self._dated:
                starts.append(
                    counterflow(self._instance, bands(self._instance, rough_paces(self._instance)))
                )
            self.offer(bench.best_form(self._flow(annealer, starts, flowing)))
        if bench.can_dispatch and self._goes_on():
            queues = annealer.anneal(
                self.best.queues, self._budget, until, self._random, self.floor
            )
            self.offer(bench.best_form(queues))

    def _flow(self, annealer: Annealer, starts: list[Queues], until: float) -> Queues:
        """The best of some runs on the flow. Few jobs gain more from reheating than from time."""
        runs, budget = max(len(starts), _REHEATS // self._jobs), self._budget
        judge = partial(annealer.cost, rough=not (annealer.paces or self._bench.can_dispatch))
        best = min((judge(queues), queues) for queues in starts)
        for run in range(runs):
            if best[0] > self.floor and budget.spend(0):
                start = starts[run] if run < len(starts) else best[1]
                end = budget.part(1 / (runs - run), until)
                queues = annealer.anneal(start, budget, end, self._random, self.floor, rough=True)
                best = min(best, (judge(queues), queues))
        return best[1]

    def _in_rounds(self, until: float) -> Candidate:
        """The best queues for cutting in rounds on the ideal line, at the best paces."""
        instance, part, options = self._instance, self._budget.part, pace_options(self._instance)
        # Where any covey fits in a cycle, nothing matters but the machines' loads.
        widest = sum(sorted(instance.cut_time)[-len(instance.names) :])
        loads_only = widest <= min(instance.cycle_time) and not self._dated
        opening = part(0.7 if loads_only else 0.4 if len(options) > 1 else 0.06, until)
        opened = []
        for number, paces in enumerate(options):
            annealer = self._bench.annealer.at_paces(paces)
            queues = self._open(annealer, part(1 / (len(options) - number), opening), loads_only)
            opened.append((self._as_rounds(annealer, queues), annealer))
            if not self._goes_on():
                break
        best, annealer = min(opened, key=lambda pair: pair[0].rank())
        queues = best.queues
        if self._goes_on():
            queues = self._flow(
                annealer, [queues], part(_FLOW_IN_ROUNDS if self._has_long_jobs() else 0.2, until)
            )
            queues = annealer.anneal(queues, self._budget, until, self._random, self.floor)
        return min(best, self._as_rounds(annealer, queues), key=Candidate.rank)

    def _open(self, annealer: Annealer, until: float, loads_only: bool) -> Queues:
        """Try two good starts: level loads, and jobs of like cut time on each machine."""
        instance, paces, budget = self._instance, annealer.paces or (), self._budget
        levelled = first_vacant(instance, by_falling_units(instance), paces)
        end = until if loads_only else budget.part(0.25, until)
        levelled = balance(instance, levelled, paces, budget, end, self._random)
        levelled = counterflow(instance, busiest_first(instance, levelled))
        if loads_only:
            return levelled
        other = self.best.queues if self._dated else counterflow(instance, bands(instance, paces))
        other = annealer.anneal(other, budget, until, self._random, self.floor, rough=True)
        return min(levelled, other, key=annealer.cost)

    def _as_rounds(self, annealer: Annealer, queues: Queues) -> Candidate:
        candidate = self._bench.written(queues, coveys_of(self._instance, queues, annealer.paces))
        self.offer(candidate)
        return candidate

    def _polish(self, candidate: Candidate, until: float) -> None:
        machine_of, coveys = machines_of(candidate.queues), candidate.coveys or []
        apart = all(len(set(jobs)) == len({machine_of[job] for job in jobs}) for jobs, _ in coveys)
        if apart and self._goes_on():
            goal = self.floor.ribbon_time
            coveys = polish(
                self._instance, coveys, machine_of, goal, self._budget, until, self._random
            )
            self.offer(self._bench.written(candidate.queues, coveys))
