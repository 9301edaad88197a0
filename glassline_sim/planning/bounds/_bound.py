"""A ribbon time that no valid schedule can beat. docs/bounds.md has the arguments."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from math import gcd

from ...model.scenario._scenario import Scenario, instance_of
from ...model.values._time import Seconds, from_ns
from ._needs import Needs, cutter_needs

_MOST_GROUPS = 100  # sets of allowed machines that get bounds of their own
_SCALE = 2**100  # makes whole numbers of the machines' weights
_FEW_JOBS = 16  # for which every assignment is tried,
_MOST_TRIES = 30_000  # unless that takes more steps than this


def lower_bound(scenario: Scenario) -> Seconds:
    """A lower bound on the ribbon time of any valid schedule, in any form and under any policy.

    It counts rack changes, job changes, planned stops and the work in progress.

    Args:
        scenario: The line and its jobs. A schedule in it plays no part.

    Example:
        Two of these three jobs must share a machine: 19 cycles after the first cut.

        >>> jobs = [gl.Job(name, cut_time=1, units=10) for name in "abc"]
        >>> gl.lower_bound(gl.Scenario(gl.Line(machines=2, cycle_time=10), jobs))
        191.0
    """
    instance = instance_of(scenario)
    return from_ns(last_pick_of(Needs(instance), range(len(instance.ids))))


def last_pick_of(needs: Needs, jobs: Sequence[int]) -> int:
    """No schedule has picked all units of these jobs any earlier."""
    return max(time for _, time in bounds(needs, jobs))


def bounds(needs: Needs, jobs: Sequence[int]) -> Iterator[tuple[str, int]]:
    """Each bound, with the name that the manual gives it."""
    instance = needs.instance
    yield "cutter", cutter_needs(instance, jobs)
    yield "one job", max(min(needs.last_picks(job).values()) for job in jobs)
    if len(jobs) <= _FEW_JOBS:
        yield "every assignment", _Group(needs, jobs, range(len(instance.names))).best_assignment()
    sets = Counter(instance.allowed[job] for job in jobs)
    commonest = [allowed for allowed, _ in sets.most_common(_MOST_GROUPS)]
    for machines in {*commonest, tuple(sorted(set().union(*sets)))}:
        inside = set(filter(set(machines).issuperset, sets))
        group = _Group(needs, [job for job in jobs if instance.allowed[job] in inside], machines)
        yield "picks", group.picks()
        yield "staggered starts", group.staggered_starts()
        yield "whole jobs", group.whole_jobs()
        if instance.rack_change or instance.job_change or any(instance.stops):
            yield "shared work", group.shared_work()


class _Group:
    """Some machines, and jobs that can go nowhere else."""

    def __init__(self, needs: Needs, jobs: Sequence[int], machines: Sequence[int]) -> None:
        self._needs, self._instance = needs, needs.instance
        self._jobs, self._machines = jobs, machines
        self._cycles = [self._instance.cycle_time[k] for k in machines]
        self._cuts = sorted(self._instance.cut_time[job] for job in jobs)
        self._units = sum(self._instance.units[job] for job in jobs)

    def _work(self, job: int, cycle: int) -> int:
        """Its offloads, its rack changes and a job change."""
        return self._instance.units[job] * cycle + self._needs.changes[job]

    def _unneeded(self, cycle: int) -> int:
        """How much less than its jobs' work a machine needs until its last pick: it waits for
        the first cut, but the last offload comes later and the last job has no job change."""
        return cycle + self._instance.job_change - self._cuts[0]

    def picks(self) -> int:
        """A machine waits for the first cut, and during any cut that is longer than its cycle."""
        cut_time, units, shortest = self._instance.cut_time, self._instance.units, self._cuts[0]
        long = [job for job in self._jobs if cut_time[job] > min(self._cycles)]
        waits = {
            cycle: min(shortest, cycle) + sum(units[j] * max(0, cut_time[j] - cycle) for j in long)
            for cycle in set(self._cycles)
        }
        return _first(
            lambda end: (
                sum(max(0, (end - waits[cycle]) // cycle + 1) for cycle in self._cycles)
                >= self._units
            )
        )

    def staggered_starts(self) -> int:
        """Some r machines take at least q units each, and the last of them to start waits for
        the first cuts of the others; or else one machine takes more than q."""
        full, rest = divmod(self._units - 1, len(self._cycles))
        fastest = min(self._cycles)
        return full * fastest + min(sum(self._cuts[: rest + 1]), fastest + self._cuts[0])

    def whole_jobs(self) -> int:
        fastest = min(self._cycles)
        works = [self._work(job, fastest) for job in self._jobs]
        grain = gcd(*works)
        most = grain * busiest_machine([work // grain for work in works], len(self._cycles))
        until_last_pick = most - self._unneeded(fastest)
        return min(self._needs.workdays[k].end_of(until_last_pick) for k in self._machines)

    def shared_work(self) -> int:
        """Any weights for the machines' time give a bound. The best are about the machines' rates
        on a typical job, so those of a few jobs are tried."""
        units, changes = self._instance.units, self._needs.changes
        extras = sorted(changes[job] // units[job] for job in self._jobs)
        tries = 8 if len(set(self._cycles)) > 1 and len(extras) < 10_000 else 1
        typical = {extras[len(extras) * (2 * i + 1) // (2 * tries)] for i in range(tries)}
        return max(map(self._weighted_work, typical))

    def _weighted_work(self, extra: int) -> int:
        instance, workdays = self._instance, self._needs.workdays
        weight = {cycle: _SCALE // (cycle + extra) for cycle in self._cycles}
        sets = {instance.allowed[job] for job in self._jobs}
        cycles = {allowed: {instance.cycle_time[k] for k in allowed} for allowed in sets}
        needed = sum(
            min(weight[cycle] * self._work(job, cycle) for cycle in cycles[instance.allowed[job]])
            for job in self._jobs
        )

        def is_enough(end: int) -> bool:
            return needed <= sum(
                weight[cycle] * max(0, workdays[k].work_until(end) + self._unneeded(cycle))
                for k, cycle in zip(self._machines, self._cycles, strict=True)
            )

        return _first(is_enough)

    def best_assignment(self) -> int:
        """The least, over all assignments, of the latest last pick; 0 if there are too many."""
        instance, workdays = self._instance, self._needs.workdays
        jobs = sorted(self._jobs, key=lambda job: -instance.units[job])
        loads = [-self._unneeded(cycle) for cycle in instance.cycle_time]
        best, tries = _SCALE, 0

        def assign(placed: int, latest: int) -> None:
            nonlocal best, tries
            if placed == len(jobs):
                best = latest
                return
            job = jobs[placed]
            options = {(loads[k], self._needs.kinds[k]): k for k in instance.allowed[job]}
            for _, k in sorted(options.items()):
                work = self._work(job, instance.cycle_time[k])
                end, tries = max(latest, workdays[k].end_of(loads[k] + work)), tries + 1
                if end < best and tries < _MOST_TRIES:
                    loads[k] += work
                    assign(placed + 1, end)
                    loads[k] -= work

        assign(0, 0)
        return best if tries < _MOST_TRIES else 0


def _first(holds: Callable[[int], bool]) -> int:
    """The least time from which on something holds."""
    too_short, enough = -1, 2**32
    while not holds(enough):
        too_short, enough = enough, 16 * enough
    while enough - too_short > 1:
        middle = (too_short + enough) // 2
        too_short, enough = (too_short, middle) if holds(middle) else (middle, enough)
    return enough


def busiest_machine(sizes: list[int], machines: int) -> int:
    """The least load that the busiest machine can have, jobs of these sizes being indivisible.

    Of the h largest jobs, the r machines with the most hold at least r * ceil(h / m), where r is
    h modulo m. At best those are the smallest of the h, shared evenly.
    """
    sums = [0, *accumulate(sorted(sizes, reverse=True))]
    best = -(-sums[-1] // machines)
    for h in range(1, len(sums)):
        each, over = divmod(h - 1, machines)
        for r in (1, over + 1):
            best = max(best, -(-(sums[h] - sums[h - r * (each + 1)]) // r))
    return best
