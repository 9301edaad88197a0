"""Whose unit is next when the cutter follows the schedule's coveys."""

from __future__ import annotations

from bisect import bisect_left
from collections import deque
from collections.abc import Iterator

from ...model.instance._cutting import Cutting
from ...model.instance._state import LineState
from ...model.results._trace import IDLE
from ...rules._waits import UNTIL_REPAIRED, Wait, Waits


class Hold:
    """Keeps to the coveys' order, whatever it costs, and to a timed schedule's times."""

    def __init__(self, cutting: Cutting, state: LineState, waits: Waits) -> None:
        self._machines = [state.machines[k] for k in cutting.machine_of]
        self._waits = waits
        self._starts = iter(cutting.timed.start if cutting.timed else ())
        self._turns = self._in_order(cutting)
        next(self._turns)

    def _in_order(self, cutting: Cutting) -> Iterator[bool]:
        """Moves on to the next unit, and yields whether a covey ended before it."""
        for jobs, rotations in cutting.coveys:
            begins = True
            for rotation in range(rotations):
                for job in jobs:
                    self._job, self.rotation, self._start = job, rotation, next(self._starts, 0)
                    yield begins
                    begins = False
        yield True

    def choose(self, now: int) -> tuple[int, Wait | None]:
        wait = self._waits.first(self._job, self._machines[self._job], now)
        return self._job, wait or ((IDLE, self._start) if self._start > now else None)

    def picked(self, job: int) -> bool:
        return next(self._turns)


class Skip:
    """Passes over jobs whose machines are away, and goes round until nothing is owed.

    A slot is a place in the covey's list of jobs.
    """

    def __init__(self, cutting: Cutting, state: LineState, waits: Waits) -> None:
        self._machine_of = cutting.machine_of
        self._machines = [state.machines[k] for k in cutting.machine_of]
        self._waits = waits
        self._coveys = iter(cutting.coveys)
        self._begin_covey()
        self.rotation = 0

    def _begin_covey(self) -> None:
        self._jobs, self._rotations = next(self._coveys, ((), 0))
        self._slot = 0
        self._done = [0] * len(self._jobs)  # rotations, by slot
        self._owed: dict[int, list[int]] = {}  # slots, by job
        for slot, job in enumerate(self._jobs):
            self._owed.setdefault(job, []).append(slot)
        self._queues: dict[int, deque[int]] = {}  # the jobs that are owed, by machine
        for job in self._owed:
            self._queues.setdefault(self._machine_of[job], deque()).append(job)

    def choose(self, now: int) -> tuple[int, Wait | None]:
        if not self._can_go(self._slot, now):
            *_, self._slot = min(self._offer(queue[0], now) for queue in self._queues.values())
        job, self.rotation = self._jobs[self._slot], self._done[self._slot]
        return job, self._waits.first(job, self._machines[job], now)

    def _can_go(self, slot: int, now: int) -> bool:
        job = self._jobs[slot]
        return (
            self._done[slot] < self._rotations
            and self._queues[self._machine_of[job]][0] == job
            and not self._waits.back_at(job, self._machines[job], now)
        )

    def _offer(self, job: int, now: int) -> tuple[int, int, int]:
        """The least offer wins: the next slot in rotation whose machine is there, or else the
        one that is back first. If all are broken, the covey's first slot that is owed."""
        slots, back = self._owed[job], self._waits.back_at(job, self._machines[job], now)
        if back == UNTIL_REPAIRED:
            return back, slots[0], slots[0]
        slot = slots[bisect_left(slots, self._slot) % len(slots)]
        return back, (slot - self._slot) % len(self._jobs), slot

    def picked(self, job: int) -> bool:
        slot, self._slot = self._slot, (self._slot + 1) % len(self._jobs)
        self._done[slot] += 1
        if self._done[slot] == self._rotations:
            slots, machine = self._owed[job], self._machine_of[job]
            del slots[bisect_left(slots, slot)]
            if not slots:
                self._queues[machine].popleft()
            if not self._queues[machine]:
                del self._queues[machine]
        if self._queues:
            return False
        self._begin_covey()
        return True
