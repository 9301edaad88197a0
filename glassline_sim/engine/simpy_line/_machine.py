"""An offloading machine, and the breakdowns that interrupt it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from simpy import Environment, Event, Interrupt, Timeout
from simpy.events import NORMAL, ProcessGenerator

from ...model.instance._state import MachineState, Plant
from ...rules._waits import first_fit
from .._chance import Failure
from .._guards import StallGuard
from .._ledger import Ledger


def _unscheduled_timeout(env: Environment) -> Timeout:
    """A timeout that the machine already waits for when a pick schedules it, and that serves for
    one offload after another. That spares each unit an event just to wake the machine."""
    timeout = Timeout(Environment(), 0)  # it schedules itself, but on a clock that never runs
    timeout.env = env
    return timeout


class MachineProcess:
    """Takes a unit the instant that it is cut, and offloads it for one cycle time.

    A changeover is the crew's work. It starts when the offload ends and runs on through stops
    and breakdowns.
    """

    def __init__(self, env: Environment, plant: Plant, state: MachineState, ledger: Ledger) -> None:
        self.state = state
        self._env = env
        self._plant = plant
        self._ledger = ledger
        self._offload = _unscheduled_timeout(env)
        self._offload_ends = None if ledger.tape is None else ledger.tape.offload_ends
        self._process = env.process(self._work())

    def pick(self, now: int) -> None:
        """Begin to offload a unit whose cut ends now."""
        state = self.state
        assert not state.work_left, "there is no buffer, so the machine must be free"
        self._env.schedule(self._offload, NORMAL, state.cycle_time)
        if self._offload_ends is not None:
            state.offload = len(self._offload_ends)
            self._offload_ends.append(now + state.cycle_time)

    def _work(self) -> ProcessGenerator:
        while True:
            try:
                yield self._offload
                self._offload.callbacks, self.state.work_left = [], 0
            except Interrupt as failure:
                yield from self._stand_still(failure.cause)

    def _stand_still(self, cause: Any) -> ProcessGenerator:
        """Pause the offload until the repair. Its rest, like a whole one, overlaps no stop."""
        repair, until = cause
        state, stops = self.state, self._plant.stops
        state.broken_until = until
        state.work_left = rest = max(0, min(state.work_left, state.free - int(self._env.now)))
        yield repair
        state.broken_until, state.repaired = 0, until
        self._offload = _unscheduled_timeout(self._env)  # the old one is still due to end
        if rest:
            resumes = first_fit(stops, state.first_stop, state.first_joined, until, rest)
            self._plant.jobs[state.job].end = state.free = resumes + rest
            self._env.schedule(self._offload, NORMAL, state.free - until)
            if self._offload_ends is not None:
                self._offload_ends[state.offload] = state.free

    def break_down(
        self, failures: Iterator[Failure], repairs: dict[int, Event], guard: StallGuard
    ) -> ProcessGenerator:
        """The process that interrupts this machine. `repairs` holds those under way, by machine."""
        env = self._env
        for failure in failures:
            yield env.timeout(failure.start - env.now)
            guard.count_event()
            self._ledger.failures.append(failure)
            repair = repairs[failure.machine] = env.timeout(failure.end - failure.start)
            self._process.interrupt((repair, failure.end))
            yield repair
            del repairs[failure.machine]
