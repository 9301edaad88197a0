"""The ribbon. It never stops, so the simulation clock is also the position along it."""

from __future__ import annotations

from collections.abc import Iterable

from simpy import Environment
from simpy.events import ProcessGenerator

from ...model.instance._calendar import DefectMap
from ...model.instance._state import LineState
from .._guards import StallGuard
from .._ledger import Ledger


class Scanner:
    """Sees the ribbon's defects `lead` before they reach the cutter."""

    def __init__(self, env: Environment, lead: int, state: LineState) -> None:
        self.seen = DefectMap()
        self._env = env
        self._lead = lead
        self._state = state

    def scan(
        self, defects: Iterable[tuple[int, float]], ledger: Ledger, guard: StallGuard
    ) -> ProcessGenerator:
        for time, size in defects:
            yield self._env.timeout(max(0, time - self._lead - self._env.now))
            self.seen.forget_until(self._state.now)
            self.seen.add(time, size)
            ledger.defects.append(time)
            ledger.defect_sizes.append(size)
            guard.count_event()
