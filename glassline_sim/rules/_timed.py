"""The rules that only a timed schedule can break."""

from __future__ import annotations

from array import array

from ..model.instance._calendar import DefectMap
from ..model.instance._cutting import NO_MACHINE, TimedUnits
from ..model.instance._state import LineState, MachineState
from ..model.scenario._timetable import BLANK
from ..model.values._errors import InputError
from ..model.values._time import from_ns, show
from ._findings import Findings
from ._waits import Reason, Waits


class TimedCheck:
    """Walks the units in cutting order.

    It judges the times as they are written. Beside them it keeps times with the solver's noise
    taken out, and those are what the engines run.
    """

    def __init__(self, times: dict[str, array[int]], tolerance: int, findings: Findings) -> None:
        self._times = times
        self._tolerance = tolerance
        self._findings = findings
        self._instance = instance = findings.instance
        self._show = instance.clock.show
        self._plant = not instance.is_ideal()
        self._written, self._clean = LineState(instance), LineState(instance)
        self._waits = Waits(
            instance, self._written, DefectMap(instance.defects, instance.defect_sizes)
        )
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
        written, clean = self._written, self._clean
        start, cut_time = self._times["start"][row], self._instance.cut_time[job]
        self._row, self._job, self._machine, self._start = row, job, machine, start
        self._check_own_times(start + cut_time)
        cutter, earliest = written.last_cut, clean.last_cut
        if cutter - start > self._tolerance:
            self._wait("cutter_overlap", cutter, "but the cutter is busy until {}")
        if machine == NO_MACHINE:  # which is reported already, so only the cutter is judged
            as_written, as_clean = MachineState(machine, None), MachineState(machine, None)
        else:
            as_written, as_clean = written.machines[machine], clean.machines[machine]
            self._check_machine(as_written)
            earliest = max(earliest, self._waits.changeover(job, as_clean, start))
        settled = self._check_plant(as_written) if self._plant else start
        if settled - earliest <= self._tolerance:
            settled = earliest
        written.pick(job, as_written, start + cut_time)
        clean.pick(job, as_clean, settled + cut_time)
        if cutter > written.last_cut:  # the unit lies inside an earlier one
            written.last_cut = cutter
        return settled

    def _check_own_times(self, end: int) -> None:
        times, row = self._times, self._row
        if self._start < -self._tolerance:
            raise InputError(
                f"this cut starts {show(-self._start)} before the line does, at {self._show(0)}. "
                "No time may be negative: shift the schedule, or check --time-unit.",
                place=self._findings.origin(("units", row)),
            )
        given = times["end"][row] if "end" in times else BLANK
        if given != BLANK and abs(given - end) > self._tolerance:
            self._report(
                "duration",
                f"is cut from {self._show(self._start)} to {self._show(given)}, but its cut takes "
                f"{show(end - self._start)}. End it at {self._show(end)}, or check the time unit.",
                abs(given - end),
            )
        pick = times["offload_start"][row] if "offload_start" in times else BLANK
        if pick != BLANK and abs(pick - end) > self._tolerance:
            self._report(
                "no_wait",
                f"is picked at {self._show(pick)}, but its cut ends at {self._show(end)} and there "
                f"is no buffer. Move the cut or the pick by {show(abs(pick - end))}.",
                abs(pick - end),
            )

    def _check_machine(self, machine: MachineState) -> None:
        needed = self._waits.changeover(self._job, machine, self._start)
        if needed - self._start > self._tolerance and machine.job is not None:
            doing = "changing a rack" if machine.job == self._job else "changing jobs"
            self._machine_wait(
                needed, doing if self._waits.away_for(self._job, machine) else "busy"
            )

    def _check_plant(self, machine: MachineState) -> int:
        """Judge stops, given defects and the gap's length. Return the start without noise."""
        instance, waits, start = self._instance, self._waits, self._start
        cutter, settled = self._written.last_cut, start

        def blocked(reason: Reason) -> int | None:
            """The start that one feature demands, if that is more than noise away."""
            nonlocal settled
            needed = reason(self._job, machine, start - self._tolerance)
            if needed > start + self._tolerance:
                return needed
            if needed > start - self._tolerance:
                settled = needed
            return None

        if self._machine != NO_MACHINE and (needed := blocked(waits.planned_stop)):
            doing = "due for a planned stop before the offload would end, or in one,"
            self._machine_wait(needed, doing)
        if needed := blocked(waits.defect):
            self._wait("cutter_overlap", needed, "but the cutter must scrap up to a defect at {}")
        if needed := blocked(waits.rounding):
            feature = "blocking: discard" if instance.discard else "min_scrap"
            self._wait("cutter_overlap", needed, f"but under {feature} its gap lasts until {{}}")
        elif instance.discard and start >= cutter - self._tolerance:
            cut_time = instance.cut_time[self._job]
            units_lost = (start - cutter + cut_time // 2) // cut_time
            settled = self._clean.last_cut + units_lost * cut_time
        return settled

    def _wait(self, rule: str, until: int, reason: str) -> None:
        late = until - self._start
        reason = reason.format(self._show(until))
        self._report(rule, f"starts at {self._show(self._start)}, {reason}. {_later(late)}", late)

    def _machine_wait(self, needed: int, doing: str) -> None:
        cut_time = self._instance.cut_time[self._job]
        pick, ready = self._start + cut_time, needed + cut_time
        name = self._instance.names[self._machine]
        self._report(
            "machine_overlap",
            f"reaches {name} at {self._show(pick)}, but {name} is {doing} until "
            f"{self._show(ready)}. {_later(ready - pick)}",
            ready - pick,
            pick,
        )

    def _report(self, rule: str, text: str, amount: int, time: int | None = None) -> None:
        number = self._instance.units[self._job] - self._written.left[self._job] + 1
        self._findings.add(
            rule,
            ("units", self._row),
            f"unit {number} of job {self._instance.ids[self._job]} {text}",
            job=self._job,
            machine=self._machine,
            time=self._start if time is None else time,
            amount=from_ns(amount),
        )


def _later(time: int) -> str:
    return f"Cut it {show(time)} later."
