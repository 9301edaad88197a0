"""The rules that only a timed schedule can break."""

from __future__ import annotations

from array import array
from collections.abc import Sequence

from ..model.instance._cutting import NO_MACHINE, TimedStrips
from ..model.instance._state import MachineState, PickState, Plant, StripState, plant_of
from ..model.instance._strips import Strip
from ..model.scenario._timetable import BLANK
from ..model.values._errors import InputError
from ..model.values._time import from_ns, show
from ._findings import Findings
from ._units import Units
from ._waits import (
    after_changeover,
    after_defects,
    after_rounding,
    after_stops,
    away_for,
    change_thickness,
    take_strip,
)


def plant_for_rows(findings: Findings, strips: Sequence[Strip]) -> Plant:
    """A plant whose picks are sent to their machines row by row. One more machine, which takes
    no time, stands last in its list, where `NO_MACHINE` finds it."""
    instance = findings.instance
    plant = plant_of(instance, strips, {}, [NO_MACHINE] * len(instance.ids))
    return plant._replace(machines=[*plant.machines, MachineState()])


class TimedCheck:
    """Walks the strips in cutting order.

    It judges the times as they are written. Beside them it keeps times with the solver's noise
    taken out, and those are what the engines run.
    """

    def __init__(
        self, units: Units, strips: list[Strip], tolerance: int, findings: Findings
    ) -> None:
        self._units = units
        self._strips = strips
        self._tolerance = tolerance
        self._findings = findings
        self._instance = instance = findings.instance
        self._show = instance.clock.show
        self._written = plant_for_rows(findings, strips)
        self._clean = plant_for_rows(findings, strips)
        self._strip = StripState()  # the one in hand
        self._start = 0  # of that strip
        self._row, self._pick = 0, PickState()  # the unit in hand

    def walk(self, machines: list[int]) -> TimedStrips:
        """`machines` has one for each unit."""
        units, before = self._units, len(self._findings.violations)
        clean = array("q")
        unit = 0
        for entry in units.entries:
            end = unit + len(self._strips[entry].picks)
            clean.append(self._judge(entry, units.rows[unit:end], machines[unit:end]))
            unit = end
        starts = array("q", units.starts) if len(self._findings.violations) > before else clean
        strips = [self._strips[entry] for entry in units.entries]
        return TimedStrips(strips, starts, machines, 2 * self._tolerance)

    def _judge(self, entry: int, rows: list[int], machines: list[int]) -> int:
        """Judge one strip, and return its clean start."""
        written, clean = self._written, self._clean
        strip = self._strip = written.strips[entry]
        start = settled = self._start = self._units.times["start"][rows[0]]
        if strip.thickness != written.line[0].thickness:
            change_thickness(written, strip.thickness)
            change_thickness(clean, strip.thickness)
        cutter = written.line[0].last_cut
        earliest = max(clean.line[0].last_cut, clean.line[0].change_ends)
        for p, row in enumerate(rows, strip.first_pick):
            pick = self._pick = written.picks[p]
            k = pick.machine = clean.picks[p].machine = machines[p - strip.first_pick]
            self._row = row
            self._check_own_times(start + strip.cut_time)
            if p == strip.first_pick:
                self._check_cutter()
            if k != NO_MACHINE:  # if it has none, that is reported already
                settled = self._check_machine(written.machines[k], settled)
                earliest = max(earliest, after_changeover(clean, strip, pick, clean.machines[k]))
        if not written.line[0].is_ideal:
            settled = self._check_ribbon(settled)
        if settled - earliest <= self._tolerance:
            settled = earliest
        take_strip(written, strip, start + strip.cut_time)
        take_strip(clean, clean.strips[entry], settled + strip.cut_time)
        if cutter > written.line[0].last_cut:  # the strip lies inside an earlier one
            written.line[0].last_cut = cutter
        return settled

    def _check_own_times(self, end: int) -> None:
        times, row = self._units.times, self._row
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

    def _check_cutter(self) -> None:
        line = self._written.line[0]
        if line.last_cut - self._start > self._tolerance:
            self._wait("cutter_overlap", line.last_cut, "but the cutter is busy until {}")
        follows_change = line.since == line.last_cut < line.change_ends
        if follows_change and line.change_ends - self._start > self._tolerance:
            self._wait("thickness", line.change_ends, "but the change of thickness lasts until {}")

    def _check_machine(self, machine: MachineState, settled: int) -> int:
        """Judge its last offload, its changeover and its stops. Return the start without noise."""
        plant, strip, pick = self._written, self._strip, self._pick
        needed = after_changeover(plant, strip, pick, machine)
        if needed - self._start > self._tolerance:
            doing = "changing a rack" if machine.job == pick.job else "changing jobs"
            self._machine_wait(needed, doing if away_for(plant, pick, machine) else "busy")
        needed = after_stops(plant, strip, machine, self._start - self._tolerance)
        if needed > self._start + self._tolerance:
            doing = "due for a planned stop before the offload would end, or in one,"
            self._machine_wait(needed, doing)
        return self._without_noise(settled, needed)

    def _check_ribbon(self, settled: int) -> int:
        """Judge the given defects and the gap's length. Return the start without noise."""
        line, strip, start = self._written.line[0], self._strip, self._start
        needed = after_defects(self._written, strip, start - self._tolerance)
        if needed > start + self._tolerance:
            self._wait("cutter_overlap", needed, "but the cutter must scrap up to a defect at {}")
        settled = self._without_noise(settled, needed)
        needed = after_rounding(line, strip, start - self._tolerance)
        if needed > start + self._tolerance:
            feature = "blocking: discard" if line.discard else "min_scrap"
            self._wait("cutter_overlap", needed, f"but under {feature} its gap lasts until {{}}")
        elif line.discard and start >= line.last_cut - self._tolerance:
            strips_lost = (start - line.last_cut + strip.cut_time // 2) // strip.cut_time
            return self._clean.line[0].last_cut + strips_lost * strip.cut_time
        return self._without_noise(settled, needed)

    def _without_noise(self, settled: int, needed: int) -> int:
        """The start that a feature demands, if the written one is within the tolerance of it."""
        is_near = self._start - self._tolerance < needed <= self._start + self._tolerance
        return needed if is_near else settled

    def _wait(self, rule: str, until: int, reason: str) -> None:
        late = until - self._start
        reason = reason.format(self._show(until))
        self._report(rule, f"starts at {self._show(self._start)}, {reason}. {_later(late)}", late)

    def _machine_wait(self, needed: int, doing: str) -> None:
        pick, ready = self._start + self._strip.cut_time, needed + self._strip.cut_time
        name = self._instance.names[self._pick.machine]
        self._report(
            "machine_overlap",
            f"reaches {name} at {self._show(pick)}, but {name} is {doing} until "
            f"{self._show(ready)}. {_later(ready - pick)}",
            ready - pick,
            pick,
        )

    def _report(self, rule: str, text: str, amount: int, time: int | None = None) -> None:
        job = self._pick.job
        number = 1 - self._written.jobs[job].left  # which counts down from 0 here
        self._findings.add(
            rule,
            ("units", self._row),
            f"unit {number} of job {self._instance.ids[job]} {text}",
            job=job,
            machine=self._pick.machine,
            time=self._start if time is None else time,
            amount=from_ns(amount),
        )


def _later(time: int) -> str:
    return f"Cut it {show(time)} later."
