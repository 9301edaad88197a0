"""The search on one instance without chance: a proof if it is small, and else annealing."""

from __future__ import annotations

from attrs import evolve

from ._annealing import Annealing
from ._candidates import Candidate
from ._incumbent import Incumbent
from ._outright import Partial, all_queues, count_queues, rounds_gaps, solve
from ._queues import Cost, Queues, has_dates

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
