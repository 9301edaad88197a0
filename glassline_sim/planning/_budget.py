"""How long a search may go on."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

from ..model._progress import Progress


class Budget:
    """Counts iterations and time. Stages ask for a share of it, and go on while it lasts.

    Given `iterations`, the clock decides nothing short of the time limit, so the search repeats
    exactly. `enough` ends a search that has time left but little to look at.
    """

    def __init__(
        self, seconds: float | None, iterations: int | None, enough: int, progress: Progress | None
    ) -> None:
        self.stopped: str | None = None  # why
        self.used = 0.0
        self._began = monotonic()
        self._seconds = math.inf if seconds is None else 0.99 * seconds  # a round may overrun
        self._by_clock = iterations is None
        self._iterations = iterations or enough
        self._spent = 0.0
        self._progress = progress

    def elapsed(self) -> float:
        return monotonic() - self._began

    @contextmanager
    def loading(self) -> Iterator[None]:
        """Time spent inside takes at most a tenth of the limit, so a compile costs none."""
        began = monotonic()
        try:
            yield
        finally:
            self._began += max(0, monotonic() - began - self._seconds / 10)

    def can_spare(self, seconds: float) -> bool:
        return seconds < 0.7 * self._seconds

    def batch(self, iterations: int) -> float:
        """So many, or fewer if the budget is too small to be spent in such steps."""
        return min(iterations, self._iterations / 500)

    def part(self, share: float, until: float = 1) -> float:
        """How much of the whole is used after a share of what is left up to `until`."""
        return self.used + share * (until - self.used)

    def reserve(self, seconds: float) -> None:
        """Keep time back for what follows the search."""
        self._seconds = max(1e-9, self._seconds - seconds)

    def stop(self, reason: str) -> None:
        self.stopped = self.stopped or reason

    def spend(self, iterations: float) -> bool:
        """Whether the search may go on."""
        self._spent += iterations
        by_count, by_time = self._spent / self._iterations, self.elapsed() / self._seconds
        self.used = max(by_count, by_time) if self._by_clock else by_count
        if by_time >= 1:
            self.stop("time limit")
        elif by_count >= 1:
            self.stop("iterations")
        if self._progress:
            self._progress(min(1, self.used))
        return not self.stopped

    def stage(self, until: float, cost: float = 0) -> Iterator[float]:
        """Yields how far the stage has come, 0 to 1, until the share `until` of the whole is
        used. Each round costs `cost` iterations."""
        begun = self.used
        while not self.stopped and self.used < until:
            yield (self.used - begun) / (until - begun)
            self.spend(cost)
