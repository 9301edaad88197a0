"""A ribbon time that no valid schedule can beat. docs/bounds.md has the arguments."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from math import gcd

from ...model.instance._strips import Strip
from ...model.scenario._scenario import Scenario, instance_of
from ...model.values._time import Seconds, from_ns
from ._mix import best_strips, least_time_for_strips
from ._needs import Needs
from ._workdays import first_time

_MOST_GROUPS = 100  # sets of allowed machines that get bounds of their own
_SCALE = 2**100  # makes whole numbers of the machines' weights
_WEIGHTINGS = 8  # that are tried for unequal machines,
_FEW_TO_WEIGH = 10_000  # with fewer jobs than this
_FEW_TO_ASSIGN = 16  # jobs, for which every assignment is tried,
_MOST_STEPS = 30_000  # unless that takes more steps than this


def lower_bound(scenario: Scenario) -> Seconds:
    """A lower bound on the ribbon time of any valid schedule, in any form and under any policy.

    It counts rack changes, job changes, changes of thickness, planned stops and the work in
    progress, and it holds for every layout that the line allows.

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


def last_pick_of(needs: Needs, jobs: Sequence[int], quick: bool = False) -> int:
    """No schedule has picked all units of these jobs any earlier.

    A `quick` answer does without the linear programme over strips.
    """
    return max(time for _, time in bounds(needs, jobs, quick))


def strip_mix(needs: Needs, jobs: Sequence[int]) -> list[tuple[Strip, float]]:
    """The strips that the linear programme cuts for these jobs, with their fractional counts.

    Each thickness is solved by itself, on a line with no stops. There is about one strip for each
    job, and a job may get more plates than it needs.
    """
    fresh = needs.on_a_fresh_line()
    return [entry for own in _by_thickness(needs, jobs) for entry in best_strips(fresh, own)]


def bounds(needs: Needs, jobs: Sequence[int], quick: bool = False) -> Iterator[tuple[str, int]]:
    """Each bound, with the name that the manual gives it."""
    simple = list(_simple_bounds(needs, jobs))
    yield from simple
    if not quick and any(job in needs.ways for job in jobs):
        yield "strips", least_time_for_strips(needs, jobs, max(time for _, time in simple))
    if needs.thickness_changes(jobs):
        yield "campaigns", _campaigns(needs, jobs, quick)


def _simple_bounds(needs: Needs, jobs: Sequence[int]) -> Iterator[tuple[str, int]]:
    instance, cutting = needs.instance, sum(needs.cutting[job] for job in jobs)
    yield "cutter", needs.cutter_day(jobs).end_of(cutting)
    yield "one job", max(min(needs.last_picks(job).values()) for job in jobs)
    if len(jobs) <= _FEW_TO_ASSIGN:
        yield "every assignment", _Group(needs, jobs, range(len(instance.names))).best_assignment()
    sets = Counter(instance.allowed[job] for job in jobs)
    commonest = [allowed for allowed, _ in sets.most_common(_MOST_GROUPS)]
    all_together = tuple(sorted(set().union(*sets)))
    loses_time = any(workday.loses_time() for workday in needs.workdays)
    for machines in {*commonest, all_together}:
        inside = set(filter(set(machines).issuperset, sets))
        group = _Group(needs, [job for job in jobs if instance.allowed[job] in inside], machines)
        yield "picks", group.picks()
        yield "staggered starts", group.staggered_starts()
        yield "whole jobs", group.whole_jobs()
        if instance.rack_change or instance.job_change or loses_time:
            yield "shared work", group.shared_work()


def _by_thickness(needs: Needs, jobs: Sequence[int]) -> list[list[int]]:
    found = defaultdict(list)
    for job in jobs:
        found[needs.instance.thickness[job]].append(job)
    return list(found.values())


def _campaigns(needs: Needs, jobs: Sequence[int], quick: bool) -> int:
    """Each thickness needs as long as it would alone on a fresh line, and the changes come on top.

    Cutting a thickness in one more campaign can spare it the wait for a machine, which is at most
    a cycle and a changeover. Where a change is shorter than that, only the cuts are counted.
    """
    instance, fresh, groups = needs.instance, needs.on_a_fresh_line(), _by_thickness(needs, jobs)
    changes = needs.thickness_changes(jobs)
    cuts_alone = changes + sum(needs.cutting[job] for job in jobs)
    spared = max(instance.cycle_time) + max(instance.rack_change, instance.job_change)
    more_campaigns = 0
    if len(groups) > 1:
        firsts = [own[0] for own in groups]
        thicknesses = sorted(instance.thickness[job] for job in firsts)
        shortest = min(instance.thickness_change(*step) for step in pairwise(thicknesses))
        if shortest < spared:
            return cuts_alone
        # On its way to the other thicknesses, the line may pass through one for nothing.
        until_first_cut = min(needs.thickness_changes([job]) for job in firsts)
        passes = -(-(changes - until_first_cut) // shortest)
        more_campaigns = passes + 1 - len(groups)
    each_alone = sum(last_pick_of(fresh, own, quick) for own in groups)
    return max(cuts_alone, changes + each_alone - more_campaigns * spared)


class _Group:
    """Some machines, and jobs that can go nowhere else. Each public method gives a bound."""

    def __init__(self, needs: Needs, jobs: Sequence[int], machines: Sequence[int]) -> None:
        self._needs, self._instance = needs, needs.instance
        self._jobs, self._machines = jobs, machines
        self._cycles = [self._instance.cycle_time[machine] for machine in machines]
        self._first_cut = min(needs.cut_time[job] for job in jobs)
        self._units = sum(needs.units[job] for job in jobs)

    def _work(self, job: int, cycle: int) -> int:
        """Its offloads, its rack changes and a job change."""
        return self._needs.units[job] * cycle + self._needs.changes[job]

    def _own_part(self, job: int, time: int) -> int:
        """Of some time that the job's strip takes, half may be counted for another job too."""
        return time // 2 if job in self._needs.sharing else time

    def picks(self) -> int:
        """A machine waits for the first cut, and during any cut that is longer than its cycle."""
        cut_time, units, fastest = self._needs.cut_time, self._needs.units, min(self._cycles)
        long_jobs = [job for job in self._jobs if cut_time[job] > fastest]

        def wait_of(cycle: int) -> int:
            during_long_cuts = sum(
                self._own_part(job, units[job] * max(0, cut_time[job] - cycle)) for job in long_jobs
            )
            return min(self._first_cut, cycle) + during_long_cuts

        waits = {cycle: wait_of(cycle) for cycle in set(self._cycles)}

        def picks_by(end: int) -> int:
            return sum(max(0, (end - waits[cycle]) // cycle + 1) for cycle in self._cycles)

        return first_time(lambda end: picks_by(end) >= self._units)

    def staggered_starts(self) -> int:
        """Share the units evenly. Either as many machines take the larger share as then do, and
        the last of them to start waits for the others' first cuts; or one machine takes more."""
        cycles, others = divmod(self._units - 1, len(self._cycles))
        fastest = min(self._cycles)
        cuts = sorted(self._own_part(job, self._needs.cut_time[job]) for job in self._jobs)
        last_start = max(self._first_cut, sum(cuts[: others + 1]))
        return cycles * fastest + min(last_start, self._first_cut + fastest)

    def whole_jobs(self) -> int:
        """A job cannot be shared, so some machine has more than an even share."""
        fastest = min(self._cycles)
        works = [self._work(job, fastest) for job in self._jobs]
        grain = gcd(*works)
        most = grain * busiest_machine([work // grain for work in works], len(self._cycles))
        until_last_pick = most - self._needs.spare(fastest, self._first_cut)
        workdays = self._needs.workdays
        return min(workdays[machine].end_of(until_last_pick) for machine in self._machines)

    def shared_work(self) -> int:
        """Any weights for the machines' time give a bound. The best are about the machines' rates
        on a typical job, so those of a few jobs are tried."""
        units, changes = self._needs.units, self._needs.changes
        extras = sorted(changes[job] // units[job] for job in self._jobs)
        tries = 1
        if len(set(self._cycles)) > 1 and len(extras) < _FEW_TO_WEIGH:
            tries = _WEIGHTINGS
        typical = {extras[len(extras) * (2 * i + 1) // (2 * tries)] for i in range(tries)}
        return max(map(self._weighted_work, typical))

    def _weighted_work(self, extra: int) -> int:
        """With the machines' rates on a job whose changeovers add `extra` to each unit."""
        instance, needs = self._instance, self._needs
        weight = {cycle: _SCALE // (cycle + extra) for cycle in self._cycles}
        sets = {instance.allowed[job] for job in self._jobs}
        cycles = {allowed: {instance.cycle_time[k] for k in allowed} for allowed in sets}
        needed = sum(
            min(weight[cycle] * self._work(job, cycle) for cycle in cycles[instance.allowed[job]])
            for job in self._jobs
        )

        def available(end: int) -> int:
            return sum(
                weight[instance.cycle_time[k]] * needs.most_work(k, self._first_cut, end)
                for k in self._machines
            )

        return first_time(lambda end: available(end) >= needed)

    def best_assignment(self) -> int:
        """The least, over all assignments, of the latest last pick; 0 if there are too many."""
        instance, needs = self._instance, self._needs
        jobs = sorted(self._jobs, key=lambda job: -needs.units[job])
        loads = [-needs.spare(cycle, self._first_cut) for cycle in instance.cycle_time]
        best, steps = _SCALE, 0

        def assign(placed: int, latest: int) -> None:
            nonlocal best, steps
            if placed == len(jobs):
                best = latest
                return
            job = jobs[placed]
            # Of machines that are alike and equally loaded, one is enough.
            options = {(loads[k], needs.kinds[k]): k for k in instance.allowed[job]}
            for _, machine in sorted(options.items()):
                steps += 1
                work = self._work(job, instance.cycle_time[machine])
                end = max(latest, needs.workdays[machine].end_of(loads[machine] + work))
                if end < best and steps < _MOST_STEPS:
                    loads[machine] += work
                    assign(placed + 1, end)
                    loads[machine] -= work

        assign(0, 0)
        return best if steps < _MOST_STEPS else 0


def busiest_machine(sizes: list[int], machines: int) -> int:
    """The least load that the busiest machine can have, jobs of these sizes being indivisible.

    Deal out some number of the largest jobs. Some machines then hold one job more than the others,
    at best the smallest of those jobs, shared evenly. And one machine holds at least as many.
    """
    sums = [0, *accumulate(sorted(sizes, reverse=True))]
    best = -(-sums[-1] // machines)
    for largest in range(1, len(sums)):
        rounds, others = divmod(largest - 1, machines)
        for fuller_machines in (1, others + 1):
            held = sums[largest] - sums[largest - fuller_machines * (rounds + 1)]
            best = max(best, -(-held // fuller_machines))
    return best
