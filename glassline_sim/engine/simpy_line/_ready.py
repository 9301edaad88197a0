"""Whose unit is next when the cutter serves whichever machine is ready."""

from __future__ import annotations

from bisect import bisect_left, insort
from collections import deque

from ...model.instance._cutting import Cutting, queues_in
from ...model.instance._instance import Instance
from ...model.instance._state import LineState
from ...model.results._trace import CYCLE, NO_ROTATION
from ...rules._slack import latest_ends
from ...rules._waits import UNTIL_REPAIRED, Wait, Waits


class Ready:
    """The schedule fixes only each machine's queue. A covey ends whenever a job does."""

    rotation = NO_ROTATION

    def __init__(
        self, instance: Instance, cutting: Cutting, state: LineState, waits: Waits
    ) -> None:
        queues = queues_in(cutting, len(instance.names))
        self._queues = [deque(queue) for queue in queues]
        self._latest_end = latest_ends(instance, queues)
        self._cycle_time = instance.cycle_time
        self._machine_of = cutting.machine_of
        self._state = state
        self._waits = waits
        self._by_slack: list[tuple[int, int]] = []  # the machines that have work, after their slack
        self._slack = [0] * len(queues)
        self._not_before = [0] * len(queues)  # spares asking about machines that are plainly busy
        self.coveys: list[dict[int, None]] = [{}]  # the jobs that each has cut
        for machine in range(len(queues)):
            self._line_up(machine)

    def _line_up(self, machine: int) -> None:
        if self._queues[machine]:
            job = self._queues[machine][0]
            work = self._state.left[job] * self._cycle_time[machine]
            self._slack[machine] = self._latest_end[job] - work
            self._not_before[machine] = self._waits.changeover(
                job, self._state.machines[machine], 0
            )
            insort(self._by_slack, (self._slack[machine], machine))

    def choose(self, now: int) -> tuple[int | None, Wait | None]:
        """While no machine can take a unit, it is open whose unit will end the gap."""
        soonest = UNTIL_REPAIRED
        for _, machine in self._by_slack:
            if (start := self._not_before[machine]) <= now:
                job = self._queues[machine][0]
                if not (wait := self._waits.first(job, self._state.machines[machine], now)):
                    return job, None
                start = wait[1]
            if start < soonest:
                soonest = start
        return None, (CYCLE, soonest)

    def picked(self, job: int) -> bool:
        machine, ends = self._machine_of[job], not self._state.left[job]
        del self._by_slack[bisect_left(self._by_slack, (self._slack[machine], machine))]
        self.coveys[-1][job] = None
        if ends:
            self._queues[machine].popleft()
            self.coveys.append({})
        self._line_up(machine)
        return ends
