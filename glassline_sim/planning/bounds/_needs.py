"""The least that each job needs of the cutter and of a machine. The bounds are built on this.

Where a job's plates may lie in several ways, each figure is the least over all of them. No one way
need have all the least figures, so a bound from them holds for every layout.
"""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from itertools import pairwise
from math import floor

from ...model.instance._calendar import Stops
from ...model.instance._instance import Instance
from ...model.instance._strips import Pick, strip_of, ways_to_lie
from ...model.scenario._plates import strips_for
from ._workdays import CutterDay, Workday

_BELOW_ONE = 1 - 1e-12  # takes more off a product than floating point can have added


def rack_changes(instance: Instance, job: int) -> int:
    """Those between the job's first pick and its last, in its own layout."""
    per_rack, room = instance.rack_units(job)
    if not per_rack:
        return 0
    return strips_for(max(0, instance.units[job] - (room or per_rack)), per_rack)


def changes(instance: Instance, job: int) -> int:
    """The time for a job's rack changes in its own layout, and for one job change."""
    return rack_changes(instance, job) * instance.rack_change + instance.job_change


def kinds_of(instance: Instance) -> list[int]:
    """For each machine, the first one that can stand in for it in any schedule."""
    first: dict[object, int] = {}
    traits: list[list[object]] = [
        [
            *(instance.cycle_time[machine], instance.open_job[machine]),
            *(instance.last_job[machine], instance.busy_until[machine]),
            *stops.starts,
            *stops.ends,
        ]
        for machine, stops in enumerate(instance.stops)
    ]
    for number, allowed in enumerate(set(instance.allowed)):
        for machine in allowed:
            traits[machine].append(("in set", number))
    return [first.setdefault(tuple(trait), k) for k, trait in enumerate(traits)]


class Needs:
    """What single jobs need, and when the machines can work. Lists are by job or by machine.

    Attributes:
        ways: For each job that has a choice of layouts or may share, its picks and their cut times.
        sharing: The jobs that may share a strip.
        units: The fewest picks.
        cut_time: The shortest cut.
        cutting: The least time of the cutter, a shared strip being split by width.
        rack_changes: The fewest, after the job's first pick.
        changes: The time for those and for one job change.
        kinds: For each machine, the first one that can stand in for it.
        workdays: For each machine, its working time against the clock.
        is_fresh: Whether this is for a line with no stops and no past; see `on_a_fresh_line`.
    """

    def __init__(self, instance: Instance) -> None:
        self.instance, self.is_fresh = instance, False
        jobs = range(len(instance.ids))
        self.ways: dict[int, list[tuple[Pick, int]]] = {}
        self.sharing: set[int] = set()
        self.units, self.cut_time = list(instance.units), list(instance.cut_time)
        self.cutting = [instance.units[job] * instance.cut_time[job] for job in jobs]
        self.rack_changes = [rack_changes(instance, job) for job in jobs]
        self._longest_cut = list(instance.cut_time)
        if instance.max_jobs:
            for job in jobs:
                self._allow_for_layouts(job)
        self.changes = [n * instance.rack_change + instance.job_change for n in self.rack_changes]
        longest_cut = max(self._longest_cut)
        self.workdays = [self._workday(k, longest_cut) for k in range(len(instance.names))]
        self.kinds = kinds_of(instance)
        self._kinds_in = {
            allowed: {self.kinds[machine] for machine in allowed}
            for allowed in set(instance.allowed)
        }

    def _allow_for_layouts(self, job: int) -> None:
        instance, quantity = self.instance, self.instance.quantity[job]
        picks, ribbon_width = ways_to_lie(instance, job), instance.ribbon.width
        has_sizes = picks[0].length and picks[0].width and ribbon_width
        if instance.layout_rules[job].max_jobs == 2 and has_sizes and len(instance.names) > 1:
            self.sharing.add(job)
        elif len(picks) == 1:
            return
        ways = self.ways[job] = [(pick, strip_of(instance, [pick]).cut_time) for pick in picks]
        most_across = max(pick.across for pick in picks)
        self.units[job] = strips_for(quantity, most_across)
        self.cut_time[job] = min(cut for _, cut in ways)
        self._longest_cut[job] = max(cut for _, cut in ways)
        if job in self.sharing and ribbon_width:
            by_plate = min(cut * (pick.width or 0) / ribbon_width for pick, cut in ways)
            self.cutting[job] = floor(quantity * by_plate * _BELOW_ONE)
        else:
            self.cutting[job] = min(quantity * cut // pick.across for pick, cut in ways)
        if size := instance.rack_size[job]:
            # If the first pick may not fit, the job may begin on an empty rack.
            stacked = instance.in_rack[job] if instance.in_rack[job] + most_across <= size else 0
            self.rack_changes[job] = strips_for(stacked + quantity, max(size, most_across)) - 1

    def _workday(self, machine: int, longest_cut: int) -> Workday:
        """A changeover or a cut can go on during a stop, so a stop counts as shorter by the
        longest of those. The first cut can go on while the machine is still busy at the start."""
        instance, stops = self.instance, self.instance.stops[machine]
        hidden = max(instance.rack_change, instance.job_change, longest_cut)
        lost = [(start + hidden, end) for start, end in zip(stops.starts, stops.ends, strict=True)]
        first_pick = instance.busy_until[machine] + self._first_changeover(machine)
        return Workday([*lost, (longest_cut, first_pick)])

    def _first_changeover(self, machine: int) -> int:
        """The shortest that can come between its last offload before the run and its first pick."""
        instance, job = self.instance, self.instance.last_job[machine]
        if job is None:
            return 0
        if job == len(instance.ids):  # a job that is not to be cut
            return instance.job_change
        size, stacked = instance.rack_size[job], instance.in_rack[job]
        fewest = min(pick.across for pick, _ in self.ways_of(job))
        if not size or not stacked or stacked + fewest <= size:
            return 0
        if job == instance.open_job[machine]:
            return instance.rack_change
        return min(instance.rack_change, instance.job_change)

    def on_a_fresh_line(self) -> Needs:
        """The same jobs on machines that never stop and are all free and empty at time 0, and with
        no time for changes of thickness."""
        fresh = copy(self)
        fresh.is_fresh = True
        fresh.workdays = [Workday([])] * len(self.workdays)
        return fresh

    def thickness_changes(self, jobs: Sequence[int]) -> int:
        """The least time for the changes that these jobs need, and for one that is under way.

        The quickest way through their thicknesses is in order, from one end or from the other.
        """
        if self.is_fresh:
            return 0
        instance, first = self.instance, self.instance.first_thickness
        others = sorted({instance.thickness[job] for job in jobs} - {first})
        return instance.change_ends + min(
            sum(instance.thickness_change(*step) for step in pairwise([first, *order]))
            for order in (others, others[::-1])
        )

    def cutter_day(self, jobs: Sequence[int]) -> CutterDay:
        """For the cuts of these jobs."""
        instance = self.instance
        if self.is_fresh or not any(instance.stops):
            return CutterDay([Stops([])], [1], [0])
        by_set: dict[tuple[int, ...], int] = {}
        for job in jobs:
            allowed = instance.allowed[job]
            by_set[allowed] = max(by_set.get(allowed, 0), self._longest_cut[job])
        longest = [0] * len(instance.names)
        for allowed, cut in by_set.items():
            for machine in allowed:
                longest[machine] = max(longest[machine], cut)
        return CutterDay(instance.stops, instance.cycle_time, longest)

    def ways_of(self, job: int) -> list[tuple[Pick, int]]:
        """Each pick that it may have, with its cut time."""
        return self.ways.get(job) or [(self.instance.own_pick[job], self.cut_time[job])]

    def most_work(self, machine: int, first_cut: int, end: int) -> int:
        """Of the offloads and changeovers of whole jobs, if its last pick is to be by `end`."""
        spare = self.spare(self.instance.cycle_time[machine], first_cut)
        return max(0, self.workdays[machine].work_until(end) + spare)

    def spare(self, cycle: int, first_cut: int) -> int:
        """How much less than its jobs' work a machine needs until its last pick: it waits for
        the first cut, but the last offload comes later and the last job has no job change."""
        return cycle + self.instance.job_change - first_cut

    def last_picks(self, job: int) -> dict[int, int]:
        """For each kind of machine that may take the job, its last pick there at the earliest."""
        kinds = self._kinds_in[self.instance.allowed[job]]
        return {machine: self._last_pick(job, machine) for machine in kinds}

    def _last_pick(self, job: int, machine: int) -> int:
        """With nothing ahead of the job but an open one, or a change to its thickness."""
        cut, cycle = self.cut_time[job], self.instance.cycle_time[machine]
        work = alone = self._alone(job, cycle)
        ahead = self.instance.open_job[machine]
        if ahead is not None and ahead != job and not self.is_fresh:
            between = max(cut, cycle + self.instance.job_change)
            work = self._alone(ahead, cycle) + between + alone - cut
        return max(self.workdays[machine].end_of(work), self.thickness_changes([job]) + alone)

    def _alone(self, job: int, cycle: int) -> int:
        """From the start of its first cut to its last pick."""
        cut, racks = self.cut_time[job], self.rack_changes[job]
        other_steps = self.units[job] - 1 - racks
        step_with_change = max(cut, cycle + self.instance.rack_change)
        return cut + other_steps * max(cut, cycle) + racks * step_with_change
