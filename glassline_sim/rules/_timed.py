"""The rules that only a timed schedule can break."""

from __future__ import annotations

from array import array
from collections.abc import Callable

from ..model._calendar import cuttable_gap, past_defects
from ..model._cutting import NO_MACHINE, TimedUnits
from ..model._errors import InputError
from ..model._schedule import BLANK, Timetable, columns_of
from ..model._time import from_ns, show
from ._findings import Findings


class _Clock:
    """When the cutter and each machine are next free."""

    def __init__(self, machines: int) -> None:
        self.cutter = 0
        self.machine = [0] * machines


class TimedCheck:
    """Walks the units in cutting order.

    It judges the times as they are written. Beside them it keeps times with the solver's noise
    taken out, and those are what the engines run.
    """

    def __init__(self, table: Timetable, tolerance: int, findings: Findings) -> None:
        self._times = columns_of(table).times
        self._tolerance = tolerance
        self._findings = findings
        self._instance = instance = findings.instance
        self._plant = not instance.is_ideal()
        self._written = _Clock(len(instance.names))
        self._clean = _Clock(len(instance.names))
        self._cut = [0] * len(instance.ids)  # units so far, by job
        self._last_job: list[int | None] = [None] * len(instance.names)
        self._away = [0] * len(instance.names)  # for a rack change, after the last offload
        self._row = self._job = self._machine = self._start = 0  # of the unit in hand

    def walk(self, rows: list[int], jobs: list[int], machines: list[int]) -> TimedUnits:
        starts = self._times["start"]
        before = len(self._findings.violations)
        clean = array("q", map(self._unit, rows, jobs, machines))
        if len(self._findings.violations) > before:
            clean = array("q", (starts[row] for row in rows))
        return TimedUnits(jobs, machines, clean, 2 * self._tolerance)

    def _unit(self, row: int, job: int, machine: int) -> int:
        """Judge one unit, and return its clean start."""
        instance, written, clean = self._instance, self._written, self._clean
        start, cut_time = self._times["start"][row], instance.cut_time[job]
        self._row, self._job, self._machine, self._start = row, job, machine, start
        self._cut[job] += 1
        self._check_own_times(start + cut_time)
        if written.cutter - start > self._tolerance:
            self._wait("cutter_overlap", written.cutter, "but the cutter is busy until {}")
        earliest = clean.cutter
        if machine != NO_MACHINE:
            earliest = max(earliest, self._check_machine(start + cut_time) - cut_time)
        settled = self._check_plant(cut_time) if self._plant else start
        if settled - earliest <= self._tolerance:
            settled = earliest
        for clock, end in (written, start + cut_time), (clean, settled + cut_time):
            clock.cutter = max(clock.cutter, end)
            if machine != NO_MACHINE:
                clock.machine[machine] = end + instance.cycle_time[machine]
        return settled

    def _check_own_times(self, end: int) -> None:
        times, row = self._times, self._row
        if self._start < -self._tolerance:
            raise InputError(
                f"the start {show(self._start)} is negative. Shift the schedule to begin at 0.",
                place=self._findings.origin(("units", row)),
            )
        given = times["end"][row] if "end" in times else BLANK
        if given != BLANK and abs(given - end) > self._tolerance:
            self._report(
                "duration",
                f"is cut from {show(self._start)} to {show(given)}, but its cut takes "
                f"{show(end - self._start)}. End it at {show(end)}, or check the time unit.",
                abs(given - end),
            )
        pick = times["offload_start"][row] if "offload_start" in times else BLANK
        if pick != BLANK and abs(pick - end) > self._tolerance:
            self._report(
                "no_wait",
                f"is picked at {show(pick)}, but its cut ends at {show(end)} and there is no "
                f"buffer. Move the cut or the pick by {show(abs(pick - end))}.",
                abs(pick - end),
            )

    def _check_machine(self, pick: int) -> int:
        """Return when the machine is ready, in clean time."""
        instance, job, machine = self._instance, self._job, self._machine
        away, doing = self._away[machine], "changing a rack"
        if self._last_job[machine] not in (None, job):
            away, doing = instance.job_change, "changing jobs"
        ready = self._written.machine[machine] + away
        if ready - pick > self._tolerance and self._last_job[machine] is not None:
            self._machine_wait(pick, ready, doing if away else "busy")
        size, cut = instance.rack_size[job], self._cut[job]
        full = size and (instance.in_rack[job] + cut) % size == 0 and cut < instance.units[job]
        self._away[machine] = instance.rack_change if full else 0
        self._last_job[machine] = job
        return self._clean.machine[machine] + away

    def _check_plant(self, cut_time: int) -> int:
        """Judge stops, given defects and the gap's length. Return the start without noise."""
        instance, machine, start = self._instance, self._machine, self._start
        cutter, settled = self._written.cutter, start

        def blocked(first_start: Callable[[int], int]) -> int | None:
            """The start that one feature demands, if that is more than noise away."""
            nonlocal settled
            needed = first_start(start - self._tolerance)
            if needed > start + self._tolerance:
                return needed
            if needed > start - self._tolerance:
                settled = needed
            return None

        def after_gap(time: int) -> int:
            gap = cuttable_gap(time - cutter, cut_time, instance.min_scrap, instance.discard)
            return cutter + gap if time >= cutter else time

        if machine != NO_MACHINE and (stops := instance.stops[machine]):
            cycle = instance.cycle_time[machine]
            if needed := blocked(lambda t: stops.first_fit(t + cut_time, cycle) - cut_time):
                doing = "due for a planned stop before the offload would end, or in one,"
                self._machine_wait(start + cut_time, needed + cut_time, doing)
        if needed := blocked(lambda time: past_defects(instance.defects, time, cut_time)):
            self._wait("cutter_overlap", needed, "but the cutter must scrap up to a defect at {}")
        if (instance.discard or instance.min_scrap) and (needed := blocked(after_gap)):
            feature = "blocking: discard" if instance.discard else "min_scrap"
            self._wait("cutter_overlap", needed, f"but under {feature} its gap lasts until {{}}")
        elif instance.discard and start >= cutter - self._tolerance:
            units_lost = (start - cutter + cut_time // 2) // cut_time
            settled = self._clean.cutter + units_lost * cut_time
        return settled

    def _wait(self, rule: str, until: int, reason: str) -> None:
        late = until - self._start
        reason = reason.format(show(until))
        self._report(rule, f"starts at {show(self._start)}, {reason}. {_later(late)}", late)

    def _machine_wait(self, pick: int, ready: int, doing: str) -> None:
        name = self._instance.names[self._machine]
        self._report(
            "machine_overlap",
            f"reaches {name} at {show(pick)}, but {name} is {doing} until {show(ready)}. "
            + _later(ready - pick),
            ready - pick,
            pick,
        )

    def _report(self, rule: str, text: str, amount: int, time: int | None = None) -> None:
        self._findings.add(
            rule,
            ("units", self._row),
            f"unit {self._cut[self._job]} of job {self._instance.ids[self._job]} {text}",
            job=self._job,
            machine=self._machine,
            time=self._start if time is None else time,
            amount=from_ns(amount),
        )


def _later(time: int) -> str:
    return f"Cut it {show(time)} later."
