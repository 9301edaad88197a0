"""The exact engine: the ideal line by arithmetic, at a cost that ignores the rotations."""

from __future__ import annotations

from ..model.instance._cutting import Cutting
from ..model.instance._instance import Instance
from ..model.results._trace import CYCLE, IDLE, TRANSIENT
from ._ledger import Ledger
from ._maxplus import Step, repeat


def steps_by_entry(instance: Instance, cutting: Cutting) -> dict[int, list[Step]]:
    """A step waits for one machine and then occupies it. So a shared strip takes three: it waits
    for its first machine, then waits for and occupies the other, and then occupies the first."""
    machine_of, cycle_time, steps = cutting.machine_of, instance.cycle_time, {}
    for entry in cutting.counts:
        cut_time, picks, _ = cutting.strips[entry]
        first = machine_of[picks[0].job]
        if len(picks) == 1:
            steps[entry] = [(first, cut_time, cycle_time[first])]
        else:
            other = machine_of[picks[1].job]
            occupy = [(k, 0, cycle_time[k]) for k in (other, first)]
            steps[entry] = [(first, cut_time, 0), *occupy]
    return steps


def calculate(instance: Instance, cutting: Cutting, ledger: Ledger) -> None:
    """Transient scrap falls only in a covey's first rotation. So that one is cut strip by strip,
    and so is the last, which tells when each entry ends. Those between are jumped over, unless the
    strips have times of their own or are to be traced."""
    line = _IdealLine(instance, cutting, ledger)
    steps = steps_by_entry(instance, cutting)
    every_strip = cutting.timed is not None or ledger.tape is not None
    for entries, rotations in cutting.coveys:
        if every_strip or rotations <= 2:
            for rotation in range(rotations):
                line.rotate(entries, rotation)
        else:
            line.rotate(entries, 0)
            line.jump([step for entry in entries for step in steps[entry]], rotations - 2)
            line.rotate(entries, rotations - 1)
        ledger.close_covey(line.now)


class _IdealLine:
    def __init__(self, instance: Instance, cutting: Cutting, ledger: Ledger) -> None:
        self.now = 0
        self._ledger = ledger
        self._starts = cutting.timed.start if cutting.timed else None
        self._free = [0] * len(instance.names)
        self._last_covey = [0] * len(instance.names)
        of_job = [(job, k, instance.cycle_time[k]) for job, k in enumerate(cutting.machine_of)]
        self._strips = [
            (cut_time, [of_job[pick.job] for pick in picks])
            for cut_time, picks, _ in cutting.strips
        ]

    def rotate(self, entries: tuple[int, ...], rotation: int) -> None:
        ledger, free, last_covey, now = self._ledger, self._free, self._last_covey, self.now
        covey, tape = ledger.covey, ledger.tape
        for entry in entries:
            cut_time, picks = self._strips[entry]
            start, cause = now, CYCLE
            for _, machine, _ in picks:
                if free[machine] - cut_time > start:
                    start = free[machine] - cut_time
                    cause = CYCLE if last_covey[machine] == covey else TRANSIENT
            if start > now:
                ledger.gap(entry, rotation, cause, now, start)
            if self._starts is not None and self._starts[ledger.strips] > start:
                ledger.gap(entry, rotation, IDLE, start, self._starts[ledger.strips])
                start = self._starts[ledger.strips]
            if ledger.entry_start[entry] < 0:
                ledger.entry_start[entry] = start
            now = ledger.entry_end[entry] = start + cut_time
            for job, machine, cycle_time in picks:
                ledger.job_end[job] = free[machine] = now + cycle_time
                last_covey[machine] = covey
            if tape is not None:
                tape.offload_ends.extend([free[machine] for _, machine, _ in picks])
            if tape is not None or self._starts is not None:
                ledger.strip(entry, rotation, now)
        self.now = now

    def jump(self, steps: list[Step], rotations: int) -> None:
        end = repeat(steps, rotations, self.now, self._free)
        good_time = rotations * sum([cut_time for _, cut_time, _ in steps])
        self._ledger.scrap[CYCLE] += end - self.now - good_time
        self.now = end
