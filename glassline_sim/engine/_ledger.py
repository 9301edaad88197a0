"""Where an engine books what happens."""

from __future__ import annotations

from ..model._cutting import Cutting
from ..model._instance import Instance
from ..model._progress import Progress
from ..model._trace import ABSENCE, CAUSES, CYCLE, GOOD, PIECE, Tape

_PROGRESS_STEP = 4096  # units


class Ledger:
    """Totals per covey, job and machine, so its size does not depend on the units, and a trace
    if one is wanted."""

    def __init__(
        self, instance: Instance, cutting: Cutting, trace: bool, progress: Progress | None
    ) -> None:
        self.tape = Tape(instance, cutting.machine_of) if trace else None
        self._pieces = None if self.tape is None else self.tape.pieces
        self._progress = progress
        self._all_units = sum(instance.units)
        self.coveys: list[tuple[int, list[int]]] = []  # the end and scrap of each finished one
        self.covey = 0
        self.scrap = [0] * len(CAUSES)  # of the covey in hand
        self.units = 0
        self.last_cut = 0  # the end of the last good unit
        self.last_cause = CYCLE
        self._last_gap = (-1, 0, 0)  # its end, job and cause
        self.job_start = [-1] * len(instance.ids)
        self.job_end = [0] * len(instance.ids)
        self.breakdowns = [0] * len(instance.names)
        self.down_time = [0] * len(instance.names)

    def unit(self, job: int, rotation: int, end: int, offload_end: int) -> None:
        self.last_cut = end
        self.units += 1
        if self._pieces is not None:
            self._pieces += PIECE.pack(end, offload_end, job, self.covey, rotation, GOOD)
        if self._progress and not self.units % _PROGRESS_STEP:
            self._progress(self.units / self._all_units)

    def gap(self, job: int, rotation: int, cause: int, start: int, end: int) -> None:
        """Book scrap that was cut while a unit of `job` was next."""
        self.scrap[cause] += end - start
        self.last_cause = cause
        if self._pieces is not None:
            if self._last_gap == (start, job, cause):  # the same gap goes on
                del self._pieces[-PIECE.size :]
            self._pieces += PIECE.pack(end, 0, job, self.covey, rotation, cause)
            self._last_gap = end, job, cause

    def close_covey(self, end: int) -> None:
        self.coveys.append((end, self.scrap))
        self.covey += 1
        self.scrap = [0] * len(CAUSES)

    def absence(self, machine: int, reason: int, start: int, end: int) -> None:
        if self.tape is not None:
            self.tape.absences += ABSENCE.pack(start, end, machine, reason)

    def defect(self, time: int) -> None:
        if self.tape is not None:
            self.tape.defects.append(time)

    def late_offload(self, job: int, end: int) -> None:
        """A breakdown has put off the end of the job's last offload."""
        if self._pieces is not None:
            for at in range(len(self._pieces) - PIECE.size, -1, -PIECE.size):
                pick, _, *labels = PIECE.unpack_from(self._pieces, at)
                if labels[0] == job and labels[-1] == GOOD:
                    PIECE.pack_into(self._pieces, at, pick, end, *labels)
                    return
