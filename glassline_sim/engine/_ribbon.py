"""The ribbon. It never stops, so the simulation clock is also the position along it."""

from __future__ import annotations

from collections.abc import Iterable

from simpy import Environment, Event
from simpy.events import NORMAL, EventPriority, ProcessGenerator

from ._chance import StallGuard
from ._ledger import Ledger

_LAST = EventPriority(NORMAL + 1)


class Feed(Event):
    """Fires when a `length` of ribbon has passed the cutter, after all else at that instant.

    This settles every coincidence: the cutter sees an offload that ends, a failure and a repair
    at the very time of a cut as having happened.
    """

    def __init__(self, env: Environment, length: int) -> None:
        self.env, self.callbacks, self._ok, self._value = env, [], True, None  # as Timeout does
        env.schedule(self, _LAST, length)


class RibbonProcess:
    """Carries defects past a scanner that stands `lead` upstream of the cutter."""

    def __init__(
        self, env: Environment, defects: Iterable[int], lead: int, ledger: Ledger, guard: StallGuard
    ) -> None:
        self.scanned: list[int] = []  # the defects between the scanner and the cutter
        self._ledger = ledger
        self._guard = guard
        env.process(self._flow(env, defects, lead))

    def _flow(self, env: Environment, defects: Iterable[int], lead: int) -> ProcessGenerator:
        for defect in defects:
            yield env.timeout(max(0, defect - lead - env.now))
            while self.scanned and self.scanned[0] <= env.now:
                del self.scanned[0]
            self.scanned.append(defect)
            self._ledger.defect(defect)
            self._guard.count_event()
