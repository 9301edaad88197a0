"""The least time that jobs take on a machine, and that stops add. The bounds are built on these."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from fractions import Fraction
from math import ceil

from ...model.instance._calendar import Stops
from ...model.instance._instance import Instance


def rack_changes(instance: Instance, job: int) -> int:
    """A rack that the job's last unit fills is not changed."""
    size, room = instance.rack_units(job)
    return (size - room + instance.units[job] - 1) // size if size else 0


def changes(instance: Instance, job: int) -> int:
    """The time for a job's rack changes and for one job change."""
    return rack_changes(instance, job) * instance.rack_change + instance.job_change


def kinds_of(instance: Instance) -> list[int]:
    """For each machine, the first one that can stand in for it in any schedule."""
    first: dict[object, int] = {}
    traits: list[list[object]] = [
        [cycle, job, *stops.starts, *stops.ends]
        for cycle, job, stops in zip(
            instance.cycle_time, instance.open_job, instance.stops, strict=True
        )
    ]
    for number, allowed in enumerate(set(instance.allowed)):
        for machine in allowed:
            traits[machine].append(("in set", number))
    return [first.setdefault(tuple(trait), k) for k, trait in enumerate(traits)]


class Workday:
    """A machine's working time against the clock.

    A changeover or a cut can go on during a stop. So each stop is taken to be shorter by
    `hidden`, the longest of those.
    """

    def __init__(self, stops: Stops, hidden: int) -> None:
        self._starts: list[int] = []  # of the stops, on the clock
        self._worked: list[int] = []  # and in working time
        self._lost = [0]  # before each stop, and after the last
        for start, end in zip(stops.starts, stops.ends, strict=True):
            if end > start + hidden:
                self._starts.append(start + hidden)
                self._worked.append(start + hidden - self._lost[-1])
                self._lost.append(self._lost[-1] + end - start - hidden)

    def end_of(self, work: int) -> int:
        """When so much work is done at the earliest."""
        return work + self._lost[bisect_left(self._worked, work)]

    def work_until(self, time: int) -> int:
        stops = bisect_left(self._starts, time)
        return max(time - self._lost[stops], self._worked[stops - 1]) if stops else time


class Needs:
    """What single jobs need of single machines."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.changes = [changes(instance, job) for job in range(len(instance.ids))]
        hidden = max(instance.rack_change, instance.job_change, *instance.cut_time)
        self.workdays = [Workday(stops, hidden) for stops in instance.stops]
        self.kinds = kinds_of(instance)
        self._choices = {ks: {self.kinds[k] for k in ks} for ks in set(instance.allowed)}

    def last_picks(self, job: int) -> dict[int, int]:
        """For each kind of machine that may take the job, its last pick there at the earliest."""
        choices = self._choices[self.instance.allowed[job]]
        return {k: self.workdays[k].end_of(self._alone(job, k)) for k in choices}

    def _alone(self, job: int, machine: int) -> int:
        """The working time until its last pick, with nothing ahead of it but an open job."""
        instance = self.instance
        cut, cycle, ahead = (
            instance.cut_time[job],
            instance.cycle_time[machine],
            instance.open_job[machine],
        )
        first = cut
        if ahead is not None and ahead != job:
            first = self._alone(ahead, machine) + max(cut, cycle + instance.job_change)
        racks = rack_changes(instance, job)
        plain = instance.units[job] - 1 - racks
        return first + plain * max(cut, cycle) + racks * max(cut, cycle + instance.rack_change)


def cutter_needs(instance: Instance, jobs: Sequence[int]) -> int:
    """When the cutter can have cut the jobs, given that stopped machines take nothing.

    Between two moments at which a machine stops or returns, each machine at work takes at most
    its longest cut once and then once in every cycle, and one more cut may be under way at the end.
    """
    uncut = sum(instance.units[job] * instance.cut_time[job] for job in jobs)
    if not any(instance.stops):
        return uncut
    longest = _longest_cuts(instance, jobs)
    edges = []
    for k, (stops, cycle) in enumerate(zip(instance.stops, instance.cycle_time, strict=True)):
        joined = stops.for_work(cycle)
        edges += [(max(0, start - cycle + 1), -1, k) for start in joined.starts]
        edges += [(end, 1, k) for end in joined.ends]
    rates = [Fraction(cut, cycle) for cut, cycle in zip(longest, instance.cycle_time, strict=True)]
    now, rate, at_once, some_stopped = 0, sum(rates), sum(longest) + max(longest), 0
    for time, sign, k in sorted(edges):
        most = min(time - now, ceil((time - now) * rate) + at_once) if some_stopped else time - now
        if most >= uncut:
            break
        now, uncut = time, uncut - most
        rate, at_once = rate + sign * rates[k], at_once + sign * longest[k]
        some_stopped -= sign
    return now + uncut


def _longest_cuts(instance: Instance, jobs: Sequence[int]) -> list[int]:
    """By machine, among the jobs that it may take."""
    by_set: dict[tuple[int, ...], int] = {}
    for job in jobs:
        allowed = instance.allowed[job]
        by_set[allowed] = max(by_set.get(allowed, 0), instance.cut_time[job])
    longest = [0] * len(instance.names)
    for allowed, cut in by_set.items():
        for machine in allowed:
            longest[machine] = max(longest[machine], cut)
    return longest
