"""An offloading machine."""

from __future__ import annotations

from typing import Any

from simpy import Environment, Event, Interrupt, Timeout
from simpy.events import ProcessGenerator

from ...model.instance._instance import Instance
from ...model.instance._state import LineState
from ...model.results._trace import JOB_CHANGE, RACK_CHANGE
from ...rules._waits import Waits
from .._ledger import Ledger


class _Offload(Timeout):
    """A timeout that the machine already waits for when a pick starts it. That spares each unit
    an event just to wake the machine, which would be a third of all events."""

    def __init__(self, env: Environment) -> None:
        Event.__init__(self, env)

    def start(self, duration: int) -> None:
        waiting = self.callbacks
        Timeout.__init__(self, self.env, duration)
        self.callbacks = waiting


class MachineProcess:
    """Takes a unit the instant that it is cut, and offloads it for one cycle time.

    A changeover is the crew's work. It starts when the offload ends and runs on through stops
    and breakdowns.
    """

    def __init__(
        self,
        env: Environment,
        instance: Instance,
        index: int,
        line: LineState,
        waits: Waits,
        ledger: Ledger,
    ) -> None:
        self.state = line.machines[index]
        self.work_left = 0  # of the offload in hand, when it began or was last paused
        self._env = env
        self._cycle_time = instance.cycle_time[index]
        self._stops = instance.stops[index]
        self._line = line
        self._waits = waits
        self._ledger = ledger
        self._offload = _Offload(env)
        self.process = env.process(self._work())

    def pick(self, job: int, now: int) -> bool:
        """Take a unit whose cut ends `now`. There is no buffer, so False means it is lost."""
        state = self.state
        away = self._waits.away_for(job, state)
        if self.work_left or state.broken or now < state.free + away:
            return False
        if away:
            reason = RACK_CHANGE if job == state.job else JOB_CHANGE
            self._ledger.absence(state.index, reason, state.free, state.free + away)
        self._line.pick(job, state, now)
        self.work_left = self._cycle_time
        self._offload.start(self._cycle_time)
        return True

    def _work(self) -> ProcessGenerator:
        while True:
            try:
                yield self._offload
                self._offload, self.work_left = _Offload(self._env), 0
            except Interrupt as failure:
                yield from self._stand_still(failure.cause)

    def _stand_still(self, repaired: Any) -> ProcessGenerator:
        """Pause the offload until the repair. Its rest, like a whole one, overlaps no stop."""
        state = self.state
        state.broken = True
        self.work_left = max(0, min(self.work_left, state.free - int(self._env.now)))
        yield repaired
        state.broken, state.repaired = False, int(self._env.now)
        self._offload = _Offload(self._env)
        if self.work_left and state.job is not None:
            state.free = self._stops.first_fit(state.repaired, self.work_left) + self.work_left
            self._offload.start(state.free - state.repaired)
            self._ledger.late_offload(state.job, state.free)
