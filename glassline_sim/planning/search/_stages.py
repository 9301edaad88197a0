"""The search on one instance without chance: a proof if it is small, and else annealing."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from attrs import evolve

from .._queues import (
    Cost,
    Paces,
    Queues,
    by_falling_units,
    coveys_of,
    first_vacant,
    has_dates,
    machines_of,
    pace_options,
    rough_paces,
)
from ._candidates import Candidate, Incumbent
from ._exhaustive import Partial, all_queues, count_queues, rounds_gaps, solve
from ._polish import polish
from ._starts import balance, bands, busiest_first, counterflow, earliest_due_first

_FEW_JOBS, _FEW_STEPS = 14, 5000  # jobs, and jobs times units, of an instance that is small
_FEW_ITERATIONS = 150_000  # for trying all queues


def explore(incumbent: Incumbent, until: float) -> None:
    """Improve it until that share of the budget is used, or nothing is left to gain."""
    instance, part, anneal = incumbent.instance, incumbent.budget.part, Annealing(incumbent).run
    jobs = len(instance.ids)
    if instance.ready and jobs <= _FEW_JOBS and incumbent.can_improve():
        _try_all_queues(incumbent, part(0.8, until))
    if jobs <= _FEW_JOBS and jobs * sum(instance.units) <= _FEW_STEPS:
        _try_all_orders(incumbent, part(0.1, until))
        anneal(part(0.35, until))  # a better incumbent shortens the proof
        if incumbent.can_improve():
            _try_all_orders(incumbent, until)
    anneal(until)


def _try_all_queues(incumbent: Incumbent, until: float) -> None:
    budget, annealer = incumbent.budget, incumbent.bench.annealer
    price = 2 + annealer.iterations_per_score()
    if incumbent.bench.can_dispatch and count_queues(incumbent.instance) * price < _FEW_ITERATIONS:
        for queues in all_queues(incumbent.instance):
            if (cost := annealer.cost(queues)) < incumbent.best.cost:
                incumbent.offer(Candidate(cost, [queue.copy() for queue in queues], None))
            if not budget.spend(price) or budget.used >= until or incumbent.is_optimal():
                return
        incumbent.exhausted = True


def _try_all_orders(incumbent: Incumbent, until: float) -> None:
    """With any order and any gap allowed, it is best to cut each unit as soon as it can be. So the
    optimum of such a line is a floor for schedules of every form, and on most lines it is met."""
    instance, budget = incumbent.instance, incumbent.budget
    if not incumbent.solved and not incumbent.is_optimal():
        ceiling, any_gap = incumbent.best.cost, evolve(instance, min_scrap=0, discard=False)
        found, incumbent.solved = solve(any_gap, ceiling, budget, until)
        _offer(incumbent, found)
        if incumbent.solved:
            incumbent.floor = Cost(found.lateness, found.now) if found else ceiling
            if not has_dates(instance):
                incumbent.lower_bound = incumbent.floor.ribbon_time
    if rounds_gaps(instance) and not instance.ready and incumbent.can_improve():
        found, proven = solve(instance, incumbent.best.cost, budget, until)
        _offer(incumbent, found)
        # Skip can wait for one unit and then cut another, and under rounding such a wait may pay.
        incumbent.exhausted = proven and not instance.skip


def _offer(incumbent: Incumbent, found: Partial | None) -> None:
    if found:
        from ._folding import fold

        instance, units = incumbent.instance, found.units()
        queues: Queues = [[] for _ in instance.names]
        for job, machine in {job: machine for job, machine, _ in units}.items():
            queues[machine].append(job)
        waits = [step > instance.cut_time[job] for job, _, step in units]
        coveys = fold([job for job, _, _ in units], waits if instance.skip else None)
        incumbent.offer(incumbent.bench.written(queues))
        incumbent.offer(incumbent.bench.written(queues, coveys))


if TYPE_CHECKING:
    from .compiled._annealer import Annealer

_REHEATS = 100  # over the number of jobs: few jobs gain more from reheating than from time


class Annealing:
    """Each stage runs until some share of the budget is used, and offers what it finds."""

    def __init__(self, incumbent: Incumbent) -> None:
        self._incumbent, self._bench = incumbent, incumbent.bench
        self._instance, self._budget = instance, _ = incumbent.instance, incumbent.budget
        self._jobs, self._dated = len(instance.ids), has_dates(instance)
        self._equal = len(set(instance.cycle_time)) == 1
        # With few or short jobs most scrap falls where they change, which the flow cannot see.
        self._flows = sum(instance.units) >= 8 * self._jobs > 16 * len(instance.names)

    def run(self, until: float) -> None:
        incumbent, bench, part = self._incumbent, self._bench, self._budget.part
        if not incumbent.can_improve():
            return
        if self._dated:
            incumbent.offer(bench.best_form(earliest_due_first(self._instance)))
        incumbent.offer(bench.best_form(incumbent.best.queues))
        if not self._instance.is_ideal():
            self._on_ready(until, flow_first=True)
        elif not bench.can_dispatch:
            self._polish(self._on_rounds(part(0.96, until)), until)
        else:  # it depends on the jobs which of the two wins, and the winner gets the rest
            rounds = self._on_rounds(part(0.88 if self._equal and self._flows else 0.4, until))
            self._polish(rounds, part(0.25, until))
            self._on_ready(part(0.4, until), flow_first=not self._equal)
            if incumbent.best.coveys is None:
                self._on_ready(until, flow_first=False)
            else:
                self._polish(incumbent.best, until)

    def _anneal(self, annealer: Annealer, start: Queues, end: float, rough: bool = False) -> Queues:
        random, goal = self._incumbent.random, self._incumbent.floor
        return annealer.anneal(start, self._budget, end, random, goal, rough)

    def _banded(self, paces: Paces) -> Queues:
        """A start that keeps the cutter's work level, unless that would upset the dates."""
        if self._dated:
            return self._incumbent.best.queues
        return counterflow(self._instance, bands(self._instance, paces))

    def _on_flow(self, annealer: Annealer, starts: list[Queues], until: float) -> Queues:
        """Of several runs, the best by the true score."""
        runs, budget = max(len(starts), _REHEATS // self._jobs), self._budget
        judge = partial(annealer.cost, rough=not (annealer.paces or self._bench.can_dispatch))
        least, best = min((judge(queues), queues) for queues in starts)
        for run in range(runs):
            if least > self._incumbent.floor and budget.spend(0):
                start = starts[run] if run < len(starts) else best
                queues = self._anneal(annealer, start, budget.part(1 / (runs - run), until), True)
                least, best = min((least, best), (judge(queues), queues))
        return best

    def _on_ready(self, until: float, flow_first: bool) -> None:
        incumbent, bench = self._incumbent, self._bench
        if flow_first and incumbent.can_improve():
            # The dearer the true score, the fewer moves it can judge.
            share = min(0.6, 0.06 + self._jobs * bench.annealer.iterations_per_score() / 100_000)
            end = self._budget.part(share if bench.can_dispatch else 1, until)
            starts = [incumbent.best.queues, self._banded(rough_paces(self._instance))]
            incumbent.offer(bench.best_form(self._on_flow(bench.annealer, starts, end)))
        if bench.can_dispatch and incumbent.can_improve():
            queues = self._anneal(bench.annealer, incumbent.best.queues, until)
            incumbent.offer(bench.best_form(queues))

    def _on_rounds(self, until: float) -> Candidate:
        """The best queues for cutting in rounds on the ideal line, at the best paces."""
        instance, part, options = self._instance, self._budget.part, pace_options(self._instance)
        # Where any covey fits in a cycle, nothing matters but the machines' loads.
        widest = sum(sorted(instance.cut_time)[-len(instance.names) :])
        loads_only = widest <= min(instance.cycle_time) and not self._dated
        opening = part(0.7 if loads_only else 0.4 if len(options) > 1 else 0.06, until)
        opened = []
        for number, paces in enumerate(options):
            annealer = self._bench.annealer.at_paces(paces)
            end = part(1 / (len(options) - number), opening)
            queues = self._levelled(paces, end if loads_only else part(0.25, end))
            if not loads_only:
                banded = self._anneal(annealer, self._banded(paces), end, rough=True)
                queues = min(queues, banded, key=annealer.cost)
            opened.append((self._in_rounds(queues, paces), paces, annealer))
            if not self._incumbent.can_improve():
                return opened[-1][0]
        best, paces, annealer = min(opened, key=lambda entry: entry[0].rank())
        queues = self._on_flow(annealer, [best.queues], part(0.8 if self._flows else 0.2, until))
        queues = self._anneal(annealer, queues, until)
        return min(best, self._in_rounds(queues, paces), key=Candidate.rank)

    def _levelled(self, paces: Paces, until: float) -> Queues:
        """A start with even loads."""
        instance = self._instance
        queues = first_vacant(instance, by_falling_units(instance), paces)
        queues = balance(instance, queues, paces, self._budget, until, self._incumbent.random)
        return counterflow(instance, busiest_first(instance, queues))

    def _in_rounds(self, queues: Queues, paces: Paces) -> Candidate:
        candidate = self._bench.written(queues, coveys_of(self._instance, queues, paces))
        self._incumbent.offer(candidate)
        return candidate

    def _polish(self, candidate: Candidate, until: float) -> None:
        incumbent, machine_of = self._incumbent, machines_of(candidate.queues)
        coveys, goal = candidate.coveys or [], incumbent.floor.ribbon_time
        apart = all(len(set(jobs)) == len({machine_of[job] for job in jobs}) for jobs, _ in coveys)
        if apart and incumbent.can_improve():
            coveys = polish(
                self._instance, coveys, machine_of, goal, self._budget, until, incumbent.random
            )
            incumbent.offer(self._bench.written(candidate.queues, coveys))
