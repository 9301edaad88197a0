"""Breakdowns: for each machine a process that interrupts it."""

from __future__ import annotations

from collections.abc import Iterator

from simpy import Environment, Event
from simpy.events import ProcessGenerator

from ..model._line import Breakdowns
from ..model._trace import BREAKDOWN
from ._chance import CLOCK_END, StallGuard
from ._ledger import Ledger
from ._machine import MachineProcess


class Workshop:
    """Knows which repairs are under way. Any number can run at once."""

    def __init__(self, env: Environment, ledger: Ledger, guard: StallGuard) -> None:
        self.repairs: dict[int, Event] = {}  # by machine
        self._back: dict[int, int] = {}  # when each will end, which the cutter is never told
        self._env = env
        self._ledger = ledger
        self._guard = guard

    def watch(self, machine: MachineProcess, means: Breakdowns, draws: Iterator[float]) -> None:
        self._env.process(self._fail(machine, means, draws))

    def _fail(
        self, machine: MachineProcess, means: Breakdowns, draws: Iterator[float]
    ) -> ProcessGenerator:
        """Failures follow the calendar, not the work, so every schedule meets the same ones."""
        env, ledger, k = self._env, self._ledger, machine.index
        while True:
            yield env.timeout(max(1, round(next(draws) * means.mtbf.ns)))
            self._guard.count_event()
            now, repair_time = int(env.now), max(1, round(next(draws) * means.mttr.ns))
            self._back[k] = now + repair_time
            ledger.breakdowns[k] += 1
            ledger.down_time[k] += repair_time
            ledger.absence(k, BREAKDOWN, min(now, CLOCK_END), min(self._back[k], CLOCK_END))
            self.repairs[k] = env.timeout(repair_time)
            machine.process.interrupt(self.repairs[k])
            yield self.repairs[k]
            del self.repairs[k]

    def close(self, makespan: int) -> None:
        """Count no down time beyond the end of the run."""
        for k in self.repairs:
            self._ledger.down_time[k] -= max(0, self._back[k] - makespan)
