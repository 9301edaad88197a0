"""How long a search may go on."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

from ...model.values._progress import Progress

ITERATION = 20e-6
"""The seconds of computing that count as one iteration, roughly. Each step has its price."""
_SAFE = 0.98  # of the time limit, since a step may overrun
_PRIOR = 10_000  # iterations, after which the measured speed outweighs the assumed one


class Budget:
    """Counts iterations and time. Stages ask for a share of it, and go on while it lasts.

    Given `iterations`, the clock decides nothing short of the time limit, so the search repeats
    exactly. `enough` ends a search that has time left but little to look at.
    """

    def __init__(
        self, seconds: float | None, iterations: int | None, enough: int, progress: Progress | None
    ) -> None:
        self.stopped: str | None = None  # why
        self.seconds = math.inf if seconds is None else seconds
        self.used = 0.0
        self._began = monotonic()
        self._by_clock = iterations is None
        self._iterations = iterations or enough
        self._spent = self._reserved = 0.0
        self._worked = self._last_look = 0.0  # the seconds that those took, and when that was
        self._for_loading = self.seconds / 10
        self._progress = progress

    def elapsed(self) -> float:
        return monotonic() - self._began

    @contextmanager
    def loading(self) -> Iterator[None]:
        """All the time spent inside takes at most a tenth of the limit, so a compile costs none."""
        began = monotonic()
        try:
            yield
        finally:
            time = monotonic() - began
            counted = min(time, self._for_loading)
            self._for_loading -= counted
            self._began += time - counted

    @contextmanager
    def until_interrupted(self) -> Iterator[None]:
        """Ctrl-C leaves the block and stops the budget. What follows the block can then still hand
        on the best so far, and every later stage ends at once."""
        try:
            yield
        except KeyboardInterrupt:
            self.stopped = "interrupt"

    @contextmanager
    def prelude(self, share: float) -> Iterator[Budget]:
        """A budget for another search that comes first. It gets a share of the time. But it gets as
        many iterations as were given, so that it finds just what it would find by itself."""
        first = Budget(self.seconds / 2, self._iterations, 0, None)
        if self._by_clock:
            first = Budget(self.seconds * share, None, math.ceil(self._iterations * share), None)
        report = self._progress
        if report and self._by_clock:
            first._progress = lambda done: report(share * done)
        elif report:
            first._progress = lambda done: report(done / 2)
            self._progress = lambda done: report((1 + done) / 2)
        began = first._began
        yield first
        self._began += first._began - began  # its loading does not count here either
        if first.stopped == "interrupt":
            self.stopped = first.stopped
        self.spend(0)

    def can_spare(self, iterations: float) -> bool:
        return iterations * ITERATION < 0.7 * self.seconds

    def size(self) -> float:
        """About how many iterations there are in all."""
        by_time = self.seconds / ITERATION if self._by_clock else math.inf
        return min(self._iterations, by_time)

    def batch(self, iterations: int) -> float:
        """So many, or fewer if the budget is too small to be spent in such steps."""
        return min(iterations, self._iterations / 500)

    def part(self, share: float, until: float = 1) -> float:
        """How much of the whole is used after a share of what is left up to `until`."""
        return self.used + share * (until - self.used)

    def reserve(self, iterations: float) -> None:
        """Keep time back for so much work after the search, at the speed that the search shows."""
        self._reserved += iterations

    def stop(self, reason: str) -> None:
        self.stopped = self.stopped or reason

    def finish(self) -> None:
        """For a search that has done all its stages, though the last may have ended early."""
        self.stop("time limit" if self._by_clock else "iterations")

    def spend(self, iterations: float) -> bool:
        """Whether the search may go on. Work that has no price ends with `spend(0)`, so that it
        does not pass for a slow computer."""
        self._spent += iterations
        now = self.elapsed()
        if iterations:
            self._worked += now - self._last_look
        self._last_look = now
        speed = (self._worked + _PRIOR * ITERATION) / (self._spent + _PRIOR)
        by_time = now / max(1e-9, _SAFE * self.seconds - self._reserved * speed)
        by_count = self._spent / self._iterations
        self.used = max(self.used, by_count, by_time) if self._by_clock else by_count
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
        self.spend(0)
        begun = self.used
        while not self.stopped and self.used < until:
            yield (self.used - begun) / (until - begun)
            self.spend(cost)
