"""When may the next unit start? This is the plant's one answer.

Each feature of the line is a reason to wait, and gives the earliest start that it allows. The
SimPy cutter asks under every policy, and so does the check of a timed schedule.
"""

from __future__ import annotations

from collections.abc import Callable

from ..model.instance._calendar import DefectMap
from ..model.instance._instance import Instance
from ..model.instance._state import LineState, MachineState
from ..model.results._trace import CHANGEOVER, CYCLE, DEFECT, STOP, TRANSIENT

UNTIL_REPAIRED = 10**40
"""Stands for the end of a repair, which the cutter is never told."""

Wait = tuple[int, int]
"""The cause of some scrap, and when it ends."""

Reason = Callable[[int, MachineState, int], int]
"""Given a job, its machine and a start, the earliest start allowed; no later if that one is."""


class Waits:
    """An overlap of up to `noise` with a stop or a defect is forgiven."""

    def __init__(
        self, instance: Instance, state: LineState, defects: DefectMap, noise: int = 0
    ) -> None:
        self._instance = instance
        self._cut_time = instance.cut_time
        self._state = state
        self._defects = defects
        self._noise = noise
        self._offload = [cycle_time - 2 * noise for cycle_time in instance.cycle_time]
        self._stops = [s.for_work(t) for s, t in zip(instance.stops, self._offload, strict=True)]
        reasons: list[tuple[int | None, Reason, object]] = [
            (CHANGEOVER, self.changeover, instance.rack_change or instance.job_change),
            (STOP, self.breakdown, any(instance.breakdowns)),
            (STOP, self.planned_stop, any(instance.stops)),
            (DEFECT, self.defect, instance.defects or instance.defect_rates),
            (None, self.rounding, instance.discard or instance.min_scrap),
        ]
        self._reasons = [(cause, reason) for cause, reason, in_use in reasons if in_use]

    def first(self, job: int, machine: MachineState, now: int) -> Wait | None:
        """The first reason not to start a unit now. Their order decides which cause a stretch of
        ribbon is booked to. What rounding adds goes to the cause before it."""
        if (start := machine.planned_free - self._cut_time[job]) > now:
            return (CYCLE if machine.covey == self._state.covey else TRANSIENT), start
        for cause, reason in self._reasons:
            if (start := reason(job, machine, now)) > now:
                return (self._state.last_cause if cause is None else cause), start
        return None

    def away_for(self, job: int, machine: MachineState) -> int:
        """How long the machine is away between its last offload and a pick for the job."""
        if machine.job != job and machine.job is not None:
            return self._instance.job_change
        return self._instance.rack_change if machine.rack_is_full else 0

    def changeover(self, job: int, machine: MachineState, _: int) -> int:
        """The last offload, and then a rack change or a job change."""
        return machine.planned_free + self.away_for(job, machine) - self._cut_time[job]

    def breakdown(self, job: int, machine: MachineState, _: int) -> int:
        """The repair, and then the rest of an offload that it paused."""
        if machine.broken:
            return UNTIL_REPAIRED
        ready = machine.free + self.away_for(job, machine) - self._cut_time[job]
        return max(ready, machine.repaired)

    def planned_stop(self, job: int, machine: MachineState, start: int) -> int:
        """No offload overlaps one."""
        pick = start + self._cut_time[job] + self._noise
        fit = self._stops[machine.index].first_fit(pick, self._offload[machine.index])
        return start if fit == pick else fit - self._cut_time[job]

    def defect(self, job: int, _: MachineState, start: int) -> int:
        """The cutter scraps up to the last one in the unit that the job does not accept."""
        inside = start + self._noise
        length = self._cut_time[job] - 2 * self._noise
        last = self._defects.past(inside, length, self._instance.max_defect[job])
        return start if last == inside else last

    def rounding(self, job: int, _: MachineState, start: int) -> int:
        """A gap is at least the shortest scrap, and under `discard` a number of whole units."""
        if start <= self._state.last_cut:
            return start
        gap = max(start - self._state.last_cut, self._instance.min_scrap)
        if self._instance.discard:
            gap += -gap % self._cut_time[job]
        return self._state.last_cut + gap

    def back_at(self, job: int, machine: MachineState, now: int) -> int:
        """When a unit can start, if a breakdown, a rack change or a stop delays it; else 0.

        These are what `skip` passes over. It waits for an offload and for a job change.
        """
        ready = max(now, self.breakdown(job, machine, now))
        if machine.broken:
            return ready
        start = self.planned_stop(job, machine, ready)
        changes_rack = machine.rack_is_full and self._instance.rack_change
        paused_by_stop = machine.free > now + self._instance.cycle_time[machine.index]
        return start if start > ready or (ready > now and (changes_rack or paused_by_stop)) else 0
