"""Where an engine books what happens."""

from __future__ import annotations

from array import array
from bisect import bisect_left
from collections.abc import Iterable, Sequence

from ..model.instance._cutting import Cutting
from ..model.instance._instance import Instance
from ..model.results._trace import (
    ABSENCE,
    BREAKDOWN,
    CAUSES,
    CHANGEOVER,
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

_PROGRESS_STEP = 4096  # units


class Ledger:
    """Totals per covey and job, so its size does not depend on the units; the defects and
    failures that the run met; and a trace if one is wanted."""

    def __init__(
        self, instance: Instance, cutting: Cutting, trace: bool, progress: Progress | None
    ) -> None:
        self.tape = Tape(instance, cutting.machine_of) if trace else None
        self.progress = progress
        self._instance = instance
        self._pieces = None if self.tape is None else self.tape.pieces
        self._all_units = sum(instance.units)
        self._last_gap = (-1, 0, 0)  # its end, job and cause
        self.coveys: list[tuple[int, list[int]]] = []  # the end and scrap of each finished one
        self.covey_jobs: Sequence[Iterable[int]] = ()  # where the schedule does not fix them
        self.covey = 0
        self.scrap = [0] * (CHANGE + 1)  # of the covey in hand
        self.units = 0
        self.job_start = [-1] * len(instance.ids)
        self.job_end = [0] * len(instance.ids)
        self.failures: list[Failure] = []
        self.defects = array("q")
        self.defect_sizes = array("d")

    def unit(self, job: int, rotation: int, pick: int, offload_end: int) -> None:
        self.units += 1
        if self.job_start[job] < 0:
            self.job_start[job] = pick - self._instance.cut_time[job]
        self.job_end[job] = offload_end
        if self._pieces is not None:
            self._pieces += PIECE.pack(pick, offload_end, job, self.covey, rotation, GOOD)
        if self.progress and not self.units % _PROGRESS_STEP:
            self.progress(self.units / self._all_units)

    def gap(self, job: int, rotation: int, cause: int, start: int, end: int) -> None:
        """Book scrap that was cut while a unit of `job` was next."""
        self.scrap[cause] += end - start
        if cause == TRANSIENT or (cause == CHANGEOVER and self.job_start[job] < 0):
            self.scrap[CHANGE] += end - start
        if self._pieces is not None:
            if self._last_gap == (start, job, cause):  # the same gap goes on
                del self._pieces[-PIECE.size :]
            self._pieces += PIECE.pack(end, 0, job, self.covey, rotation, cause)
            self._last_gap = end, job, cause

    def close_covey(self, end: int) -> None:
        self.coveys.append((end, self.scrap))
        self.covey += 1
        self.scrap = [0] * (CHANGE + 1)

    def absence(self, machine: int, reason: int, start: int, end: int) -> None:
        if self.tape is not None:
            self.tape.absences += ABSENCE.pack(start, min(end, CLOCK_END), machine, reason)

    def late_offload(self, job: int, end: int) -> None:
        """A breakdown has put off the end of the job's last offload."""
        self.job_end[job] = end
        if self._pieces is not None:
            for at in range(len(self._pieces) - PIECE.size, -1, -PIECE.size):
                pick, _, *labels = PIECE.unpack_from(self._pieces, at)
                if labels[0] == job and labels[-1] == GOOD:
                    PIECE.pack_into(self._pieces, at, pick, end, *labels)
                    return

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
