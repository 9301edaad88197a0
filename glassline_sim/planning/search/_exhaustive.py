"""Small instances, solved by trying every order of the units on every choice of machines.

The orders grow a unit at a time. One is dropped if a bound shows that it cannot beat the best
schedule known, or if another has cut the same units and is nowhere behind it. If more remain than
a given width, only the most promising are kept: the outcome may then be good, but is no proof.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from operator import itemgetter, le
from typing import NamedTuple

from ...model.instance._instance import Instance
from ...model.instance._state import plant_of
from ...model.instance._strips import own_strips
from ...rules._waits import first_wait
from .._queues import Cost, Queues
from ..bounds._needs import kinds_of
from ._budget import Budget

_VACANT = -1
_WIDTHS = (8, 128, 2048, 32_768)


class Partial(NamedTuple):
    """The line after some units."""

    now: int
    lateness: int
    left: tuple[int, ...]  # units, by job
    open: tuple[int, ...]  # the job, by machine
    free: tuple[int, ...]  # the earliest next pick, by machine
    last: tuple[int, int, Partial] | None  # the last unit's job and machine, and what came before

    def units(self) -> list[tuple[int, int, int]]:
        """The job and the machine of each, and the time since the pick before it."""
        units, partial = [], self
        while partial.last:
            job, machine, before = partial.last
            units.append((job, machine, partial.now - before.now))
            partial = before
        return units[::-1]


_Hope = tuple[int, int, int]
_Rivals = dict[object, dict[tuple[int, ...], tuple[_Hope, Partial]]]
"""By the units that are cut and the jobs that are open, and then by the times."""


class Attempt(NamedTuple):
    found: Partial | None  # if it beats the ceiling
    proven: bool  # that no order beats that one, or the ceiling


def rounds_gaps(instance: Instance) -> bool:
    """If so, it may pay to be later, since that can spare a unit a gap that would be rounded up."""
    return bool(instance.min_scrap or instance.discard)


def solve(instance: Instance, ceiling: Cost, budget: Budget, until: float) -> Attempt:
    """Search ever more widely, up to the share `until` of the budget."""
    solver, found = _Solver(instance, budget, until), None
    try:
        for width in _WIDTHS:
            better, proven = solver.sweep(ceiling, width)
            if better:
                found, ceiling = better, Cost(better.lateness, better.now)
            if proven:
                return Attempt(found, True)
    except KeyboardInterrupt:
        budget.stop("interrupt")
    return Attempt(found, False)


def count_queues(instance: Instance) -> float:
    """At least as many as `all_queues` yields."""
    count, sharing = 1.0, Counter[tuple[int, ...]]()
    for allowed in instance.allowed:
        others = sum(jobs for ks, jobs in sharing.items() if not set(ks).isdisjoint(allowed))
        count *= len(allowed) + others
        sharing[allowed] += 1
    return count


def all_queues(instance: Instance) -> Iterator[Queues]:
    """Every way to queue the jobs. It is one list that changes, so copy what is to be kept."""
    queues = [[] if job is None else [job] for job in instance.open_job]
    jobs = [job for job in range(len(instance.ids)) if job not in instance.open_job]

    def insert(placed: int) -> Iterator[Queues]:
        if placed == len(jobs):
            yield queues
            return
        for k in instance.allowed[jobs[placed]]:
            for place in range(instance.open_job[k] is not None, len(queues[k]) + 1):
                queues[k].insert(place, jobs[placed])
                yield from insert(placed + 1)
                del queues[k][place]

    return insert(0)


class _Solver:
    def __init__(self, instance: Instance, budget: Budget, until: float) -> None:
        self._instance, self._budget, self._until = instance, budget, until
        self._kinds = kinds_of(instance)
        self._shortest = min(instance.cut_time)
        self._earlier_is_better = not rounds_gaps(instance)
        self._plant = plant_of(instance, own_strips(instance), {}, [0] * len(instance.ids))
        self._hindered = any(instance.stops) or instance.defects or rounds_gaps(instance)
        self._price = (len(instance.ids) + len(instance.names)) / 12  # iterations per order

    def sweep(self, ceiling: Cost, width: int) -> Attempt:
        instance, budget, proven = self._instance, self._budget, True
        open_jobs = tuple(_VACANT if job is None else job for job in instance.open_job)
        layer = [Partial(0, 0, tuple(instance.units), open_jobs, (0,) * len(open_jobs), None)]
        for _ in range(sum(instance.units)):
            rivals: _Rivals = {}
            for partial in layer:
                children = list(self._children(partial))
                if not budget.spend(self._price * len(children)) or budget.used >= self._until:
                    return Attempt(None, False)
                for child in children:
                    if (hope := self._hope(child))[:2] < ceiling:
                        self._enter(child, hope, rivals)
            ranked = sorted(
                (e for same in rivals.values() for e in same.values()), key=itemgetter(0)
            )
            layer, proven = [entry[1] for entry in ranked[:width]], proven and len(ranked) <= width
        return Attempt(layer[0] if layer else None, proven)

    def _children(self, partial: Partial) -> Iterator[Partial]:
        instance = self._instance
        for job, left in enumerate(partial.left):
            if job in partial.open:
                yield self._cut(partial, job, partial.open.index(job))
            elif left:
                vacant = [k for k in instance.allowed[job] if partial.open[k] == _VACANT]
                unlike = {(self._kinds[k], partial.free[k]): k for k in reversed(vacant)}
                for machine in sorted(unlike.values()):
                    yield self._cut(partial, job, machine)

    def _cut(self, partial: Partial, job: int, machine: int) -> Partial:
        instance, cut_time = self._instance, self._instance.cut_time[job]
        start = max(partial.now, partial.free[machine] - cut_time)
        if self._hindered:
            plant = self._plant
            plant.line[0].last_cut, plant.picks[job].machine = partial.now, machine
            plant.machines[machine].job = job
            while (until := first_wait(plant, plant.strips[job], start)[1]) > start:
                start = until
        now, lateness = start + cut_time, partial.lateness
        left, open_jobs = list(partial.left), list(partial.open)
        free = [max(time, now + self._shortest) for time in partial.free]
        end = now + instance.cycle_time[machine]
        left[job] -= 1
        open_jobs[machine] = job if left[job] else _VACANT
        if not left[job]:
            due = instance.due[job]
            lateness += 0 if due is None else max(0, end - due)
            end += instance.job_change
        elif instance.rack_size[job]:
            size, room = instance.rack_units(job)
            in_rack = size - room + instance.units[job] - left[job]
            end += 0 if in_rack % size else instance.rack_change
        free[machine] = max(end, now + self._shortest)
        last = job, machine, partial
        return Partial(now, lateness, tuple(left), tuple(open_jobs), tuple(free), last)

    def _hope(self, partial: Partial) -> _Hope:
        """Bounds on the lateness and the ribbon time, and then a measure of the time lost."""
        instance, now, lateness = self._instance, partial.now, partial.lateness
        cycles, cut_time = instance.cycle_time, instance.cut_time
        vacant = list(partial.free)  # when each machine can pick for another job
        for k, job in enumerate(partial.open):
            if job != _VACANT:
                vacant[k] += partial.left[job] * cycles[k] + instance.job_change
        uncut = latest = units = 0
        for job, left in enumerate(partial.left):
            if left:
                cut, is_open = cut_time[job], job in partial.open
                ready = partial.free if is_open else vacant
                picks = [
                    (max(ready[k], now + cut) + (left - 1) * max(cut, cycles[k]), cycles[k])
                    for k in ((partial.open.index(job),) if is_open else instance.allowed[job])
                ]
                uncut, units, latest = uncut + left * cut, units + left, max(latest, min(picks)[0])
                if (due := instance.due[job]) is not None:
                    lateness += max(0, min(map(sum, picks)) - due)
        end = max(latest, now + uncut)
        while units:  # until the machines together have time for all the picks
            nexts = [
                free + max(0, (end - free) // cycle + 1) * cycle
                for free, cycle in zip(partial.free, cycles, strict=True)
            ]
            room = sum((n - f) // c for n, f, c in zip(nexts, partial.free, cycles, strict=True))
            if room >= units:
                break
            end = min(nexts) + (units - room - 1) // len(cycles) * min(cycles)
        return lateness, end, now + uncut + sum(partial.free) // len(cycles)

    def _enter(
        self,
        partial: Partial,
        hope: _Hope,
        rivals: _Rivals,
    ) -> None:
        """Keep it unless a rival is nowhere behind it. Machines of one kind may trade places."""
        _, open_jobs, free = zip(
            *sorted(zip(self._kinds, partial.open, partial.free, strict=True)), strict=True
        )
        times, key = (partial.now, *free), (partial.left, open_jobs)
        same = rivals.setdefault(key if self._earlier_is_better else (key, times), {})
        marks = (*times, partial.lateness)
        if not any(all(map(le, other, marks)) for other in same):
            for other in [other for other in same if all(map(le, marks, other))]:
                del same[other]
            same[marks] = hope, partial
