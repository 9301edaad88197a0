"""Where an engine books what happens."""

from __future__ import annotations

from array import array
from bisect import bisect_left
from itertools import islice

from ..model.instance._cutting import Cutting, campaigns_of
from ..model.instance._instance import Instance
from ..model.instance._thicknesses import WHOLE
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
from ..model.values import _limits
from ..model.values._errors import InputError
from ..model.values._progress import Progress
from ..rules._waits import scaled
from ._chance import CLOCK_END, Failure

CHANGE = len(CAUSES)
"""After a covey's scrap by cause comes the part of it that the change into it caused."""

FIRST_CUT, LAST_CUT = len(CAUSES), len(CAUSES) + 1
"""After a campaign's scrap by cause come the start of its first cut and the end of its last."""

_PROGRESS_STEP = 4096  # strips


def thicknesses_in_turn(instance: Instance, cutting: Cutting) -> list[int]:
    thicknesses = list(islice(campaigns_of(instance, cutting), _limits.CAMPAIGNS + 1))
    if len(thicknesses) > _limits.CAMPAIGNS:
        raise InputError(
            f"the schedule changes the thickness more than {_limits.CAMPAIGNS:,} times, which is "
            "the limit. Cut the jobs of one thickness together."
        )
    return thicknesses


class Ledger:
    """Totals per covey, campaign, entry and job, whose size does not depend on the units; the
    defects and failures that the run met; and a trace if one is wanted."""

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
        self.thicknesses = thicknesses_in_turn(instance, cutting)  # by campaign
        self.campaigns = [[0] * FIRST_CUT + [-1, 0] for _ in self.thicknesses]
        self.covey = 0
        self.scrap = [0] * (CHANGE + 1)  # of the covey in hand
        self.strips = 0
        self.entry_start = [-1] * len(cutting.strips)  # of the first cut
        self.entry_end = [0] * len(cutting.strips)  # of the last cut
        self.job_end = [0] * len(instance.ids)  # of the last offload
        self.failures: list[Failure] = []
        self.defects = array("q")  # their places on the ribbon, and after `close` their times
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
        """Only the part within the run's clock is kept."""
        if self.tape is not None and end > max(0, start):
            self.tape.absences += ABSENCE.pack(max(0, start), min(end, CLOCK_END), machine, reason)

    def close(self) -> None:
        """An engine looks ahead. Keep only the defects and failures that came in time."""
        ribbon_time, makespan = self.coveys[-1][0], max(self.job_end)
        down_until = self._instance.down_until
        self.failures += [Failure(0, end, machine) for machine, end in enumerate(down_until) if end]
        self.failures = sorted(failure for failure in self.failures if failure.start < makespan)
        if len(self.campaigns) == 1:  # then it is the whole run, and an engine need not book it
            scrap = [sum(column) for column in zip(*(row for _, row in self.coveys), strict=True)]
            first_cut = min(start for start in self.entry_start if start >= 0)
            self.campaigns = [[*scrap[:FIRST_CUT], first_cut, ribbon_time]]
        self._time_the_defects()
        passed = bisect_left(self.defects, ribbon_time)
        del self.defects[passed:], self.defect_sizes[passed:]
        if self.tape is not None:
            self.tape.defects, self.tape.defect_sizes = self.defects, self.defect_sizes
            for machine, stops in enumerate(self._instance.stops):
                for start, end in zip(stops.starts, stops.ends, strict=True):
                    self.absence(machine, PLANNED_STOP, max(start, down_until[machine]), end)
            for start, end, machine in self.failures:
                self.absence(machine, BREAKDOWN, start, end)

    def _time_the_defects(self) -> None:
        """Turn their places into times, at the speed of each campaign in turn."""
        shares = [self._instance.thicknesses[thickness].share for thickness in self.thicknesses]
        if set(shares) == {WHOLE}:
            return
        places, self.defects = self.defects, array("q")
        since = since_place = 0
        for share, campaign in zip(shares, self.campaigns, strict=True):
            end = campaign[LAST_CUT]
            while len(self.defects) < len(places):
                time = since + scaled(places[len(self.defects)] - since_place, share, WHOLE)
                if time >= end:
                    break
                self.defects.append(time)
            since, since_place = end, since_place + scaled(end - since, WHOLE, share)
