"""The cutter. At each step it cuts either scrap or a unit."""

from __future__ import annotations

from typing import Protocol

from simpy import Environment
from simpy.events import ProcessGenerator

from ...model.instance._cutting import Cutting
from ...model.instance._instance import Instance
from ...model.instance._state import LineState
from ...model.results._trace import STOP
from ...rules._waits import UNTIL_REPAIRED, Wait, Waits
from .._ledger import Ledger
from ._breakdowns import Workshop
from ._machine import MachineProcess


class Policy(Protocol):
    """Says whose unit is next."""

    rotation: int  # of that unit, for the trace

    def choose(self, now: int) -> tuple[int | None, Wait | None]:
        """The job, if that is settled yet, and what the cutter has to wait for."""

    def picked(self, job: int) -> bool:
        """Hear that its unit was picked, and say whether that ends a covey."""


class Cutter:
    def __init__(
        self,
        env: Environment,
        state: LineState,
        waits: Waits,
        policy: Policy,
        workshop: Workshop,
        ledger: Ledger,
    ) -> None:
        self._env = env
        self._state = state
        self._waits = waits
        self._policy = policy
        self._workshop = workshop
        self._ledger = ledger

    def work(
        self, instance: Instance, cutting: Cutting, machines: list[MachineProcess]
    ) -> ProcessGenerator:
        env, state, policy, ledger = self._env, self._state, self._policy, self._ledger
        units_left, now = sum(state.left), state.now
        yield from self._let_others_go_first()
        while units_left:
            job, wait = policy.choose(now)
            if wait:
                cause, until = wait
                yield from self._scrap(until)
                now = int(env.now)
                if job is not None:
                    self._book(job, cause, now)
                continue
            assert job is not None
            machine = machines[cutting.machine_of[job]]
            # Scrap that was cut for no job in particular is booked as this unit's.
            while state.now < now and (wait := self._waits.first(job, machine.state, state.now)):
                self._book(job, *wait)
            yield env.timeout(instance.cut_time[job])
            now += instance.cut_time[job]
            if env.peek() == now:
                yield from self._let_others_go_first()
            if not machine.pick(job, now):
                self._book(job, STOP, now)
                continue
            units_left -= 1
            ledger.unit(job, policy.rotation, now, machine.state.free)
            if policy.picked(job):
                ledger.close_covey(now)
                state.covey += 1

    def _scrap(self, until: int) -> ProcessGenerator:
        """Let the ribbon run to the crusher. Any repair is a reason to look again."""
        env, repairs = self._env, self._workshop.repairs
        ends = [] if until == UNTIL_REPAIRED else [env.timeout(until - env.now)]
        yield env.any_of([*ends, *repairs.values()]) if repairs else ends[0]
        if env.peek() == env.now:
            yield from self._let_others_go_first()

    def _let_others_go_first(self) -> ProcessGenerator:
        """The cutter acts last at any instant. That settles every coincidence: it sees an offload
        that ends, a failure and a repair at the very time of a cut as having happened."""
        while self._env.peek() == self._env.now:
            yield self._env.timeout(0)

    def _book(self, job: int, cause: int, end: int) -> None:
        self._ledger.gap(job, self._policy.rotation, cause, self._state.now, end)
        self._state.now, self._state.last_cause = end, cause
