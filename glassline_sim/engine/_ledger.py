"""Where an engine books what happens."""

from __future__ import annotations

from array import array
from bisect import bisect_left

from ..model.instance._cutting import Cutting
from ..model.instance._instance import Instance
from ..model.results._trace import (
    ABSENCE,
    BREAKDOWN,
    CAUSES,
    GOOD,
    PIECE,
    PLANNED_STOP,
    TRANSIENT,
    Tape,
)
from ..model.values._progress import Progress
from ._chance import CLOCK_END, Failure

CHANGE = len(CAUSES)
"""After a covey's scrap by cause comes the part of it that the change into it caused."""

_PROGRESS_STEP = 4096  # strips


class Ledger:
    """Totals per covey, entry and job, so its size does not depend on the units; the defects and
    failures that the run met; and a trace if one is wanted."""

    def __init__(
        self, instance: Instance, cutting: Cutting, trace: bool, progress: Progress | None
    ) -> None:
        self.tape = Tape(instance, cutting.strips, cutting.machine_of) if trace else None
        self.progress = progress
        self._instance = instance
        self._pieces = None if self.tape is None else self.tape.pieces
        self._all_strips = sum(cutting.counts.values())
        self._last_gap = (-1, 0, 0)  # its end, strip and cause
        self.coveys: list[tuple[int, list[int]]] = []  # the end and scrap of each finished one
        self.covey_entries: list[list[int]] = [[]]  # under `ready`, those that each covey cut
        self.covey = 0
        self.scrap = [0] * (CHANGE + 1)  # of the covey in hand
        self.strips = 0
        self.entry_start = [-1] * len(cutting.strips)  # of the first cut
        self.entry_end = [0] * len(cutting.strips)  # of the last cut
        self.job_end = [0] * len(instance.ids)  # of the last offload
        self.failures: list[Failure] = []
        self.defects = array("q")
        self.defect_sizes = array("d")

    def strip(self, strip: int, rotation: int, end: int) -> None:
        """Book a strip that was taken."""
        self.strips += 1
        if self._pieces is not None:
            self._pieces += PIECE.pack(end, strip, self.covey, rotation, GOOD)
        if self.progress and not self.strips % _PROGRESS_STEP:
            self.progress(self.strips / self._all_strips)

    def gap(self, strip: int, rotation: int, cause: int, start: int, end: int) -> None:
        """Book scrap that was cut while `strip` was next."""
        self.scrap[cause] += end - start
        if cause == TRANSIENT:
            self.scrap[CHANGE] += end - start
        if self._pieces is not None:
            if self._last_gap == (start, strip, cause):  # the same gap goes on
                del self._pieces[-PIECE.size :]
            self._pieces += PIECE.pack(end, strip, self.covey, rotation, cause)
            self._last_gap = end, strip, cause

    def close_covey(self, end: int) -> None:
        self.coveys.append((end, self.scrap))
        self.covey += 1
        self.scrap = [0] * (CHANGE + 1)

    def absence(self, machine: int, reason: int, start: int, end: int) -> None:
        if self.tape is not None:
            self.tape.absences += ABSENCE.pack(start, min(end, CLOCK_END), machine, reason)

    def close(self) -> None:
        """An engine looks ahead. Keep only the defects and failures that came in time."""
        ribbon_time, makespan = self.coveys[-1][0], max(self.job_end)
        self.failures = sorted(failure for failure in self.failures if failure.start < makespan)
        passed = bisect_left(self.defects, ribbon_time)
        del self.defects[passed:], self.defect_sizes[passed:]
        if self.tape is not None:
            self.tape.defects, self.tape.defect_sizes = self.defects, self.defect_sizes
            for machine, stops in enumerate(self._instance.stops):
                for start, end in zip(stops.starts, stops.ends, strict=True):
                    self.absence(machine, PLANNED_STOP, start, end)
            for start, end, machine in self.failures:
                self.absence(machine, BREAKDOWN, start, end)
