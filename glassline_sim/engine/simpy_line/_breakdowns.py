"""Breakdowns: for each machine a process that interrupts it."""

from __future__ import annotations

from collections.abc import Iterator

from simpy import Environment, Event
from simpy.events import ProcessGenerator

from .._chance import Failure
from .._guards import StallGuard
from .._ledger import Ledger
from ._machine import MachineProcess


class Workshop:
    """Knows which repairs are under way. Any number can run at once."""

    def __init__(self, env: Environment, ledger: Ledger, guard: StallGuard) -> None:
        self.repairs: dict[int, Event] = {}  # by machine
        self._env = env
        self._ledger = ledger
        self._guard = guard

    def watch(self, machine: MachineProcess, failures: Iterator[Failure]) -> None:
        self._env.process(self._fail(machine, failures))

    def _fail(self, machine: MachineProcess, failures: Iterator[Failure]) -> ProcessGenerator:
        env = self._env
        for failure in failures:
            yield env.timeout(failure.start - env.now)
            self._guard.count_event()
            self._ledger.failures.append(failure)
            repair = self.repairs[failure.machine] = env.timeout(failure.end - failure.start)
            machine.process.interrupt(repair)
            yield repair
            del self.repairs[failure.machine]
