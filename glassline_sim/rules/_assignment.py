"""Gives each job a machine that it fits, so that no two jobs that clash there share one.

This is list colouring, which is NP-hard, so the search has a budget. Jobs are numbered in the
order in which they open, and a set of machines is a bit mask.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import count

Clashes = list[list[tuple[int, int]]]
"""For each job, the other jobs with which it cannot share certain machines, and those machines."""

_FIRST_RESTART = 50  # dead ends


class OutOfSteps(Exception):
    """The search neither found an assignment nor ruled one out."""


class Steps:
    """A budget that does not depend on the computer, so that a verdict always repeats."""

    def __init__(self, most: int) -> None:
        self._left = most

    def take(self, steps: int) -> None:
        self._left -= steps
        if self._left < 0:
            raise OutOfSteps


def members(machines: int) -> Iterator[int]:
    while machines:
        lowest = machines & -machines
        yield lowest.bit_length() - 1
        machines ^= lowest


def crowd(fits: Sequence[int], clashes: Clashes, steps: Steps) -> list[int]:
    """Some jobs that all clash and are more than the machines that they fit, if there are any.

    A search would try every order of the machines before it saw that. Here the jobs that are
    open together are kept matched to machines, and each new one moves others aside if it must.
    """
    machine_of: dict[int, int] = {}
    for job in range(len(fits)):
        still_open = {other for other, shared in clashes[job] if not fits[other] & ~shared}
        machine_of = {other: k for other, k in machine_of.items() if other in still_open}
        holder = {k: other for other, k in machine_of.items()}
        wanted_by: dict[int, int] = {}
        seekers, seen, vacant = [job], 0, None
        for seeker in seekers:
            steps.take(1 + (fits[seeker] & ~seen).bit_count())
            for k in members(fits[seeker] & ~seen):
                wanted_by[k] = seeker
                if k in holder:
                    seekers.append(holder[k])
                else:
                    vacant = k
            seen |= fits[seeker]
            if vacant is not None:
                break
        if vacant is None:
            return sorted(seekers)
        while vacant is not None:
            mover = wanted_by[vacant]
            machine_of[mover], vacant = vacant, machine_of.get(mover)
    return []


class Assignment:
    """Backtracking. A job that is down to one machine takes it from all that clash with it.

    The next job is the one with the fewest machines left for each dead end that it has been part
    of. The search restarts ever more rarely, so those jobs come to be settled first.
    """

    def __init__(self, fits: Sequence[int], clashes: Clashes, steps: Steps) -> None:
        self._left = list(fits)
        self._clashes = clashes
        self._steps = steps
        self._dead_ends = [1] * len(fits)
        self._queue: list[tuple[float, int]] = []  # with outdated entries among the others
        self._changes: list[tuple[int, int]] = []  # a job, and the machines that it had before

    def find(self, favourites: Sequence[int], ranks: Sequence[int]) -> list[int] | None:
        """A job tries its favourite machine first, and then the others by rank."""
        if not all(self._narrow(job, self._left[job]) for job in range(len(self._left))):
            return None
        guesses: list[tuple[int, int, int]] = []  # the changes before it, a job and its machine
        failures, restart = count(1), _FIRST_RESTART
        while (job := self._next_job()) is not None:
            _, _, machine = min(
                (k != favourites[job], ranks[k], k) for k in members(self._left[job])
            )
            guesses.append((len(self._changes), job, machine))
            possible, failed = self._narrow(job, 1 << machine), 0
            while not possible:
                if not guesses:
                    return None
                mark, job, machine = guesses.pop()
                self._undo(mark)
                possible = self._narrow(job, self._left[job] & ~(1 << machine))
                failed = next(failures)
            if failed >= restart and guesses:
                self._undo(guesses[0][0])
                guesses.clear()
                restart = failed + failed // 10 + _FIRST_RESTART
        return [machines.bit_length() - 1 for machines in self._left]

    def _urgency(self, job: int) -> float:
        return self._left[job].bit_count() / self._dead_ends[job]

    def _set(self, job: int, machines: int) -> None:
        self._left[job] = machines
        if machines.bit_count() > 1:
            heappush(self._queue, (self._urgency(job), job))

    def _next_job(self) -> int | None:
        while self._queue:
            urgency, job = heappop(self._queue)
            if self._left[job].bit_count() > 1 and urgency == self._urgency(job):
                return job
        return None

    def _narrow(self, job: int, machines: int) -> bool:
        """Leave a job only these machines, with all that follows. False at a dead end."""
        self._changes.append((job, self._left[job]))
        self._set(job, machines)
        settled = [job] if machines.bit_count() == 1 else []
        for taker in settled:
            self._steps.take(1 + len(self._clashes[taker]))
            for other, shared in self._clashes[taker]:
                if taken := self._left[taker] & shared & self._left[other]:
                    if taken == self._left[other]:
                        self._dead_ends[taker] += 1
                        self._dead_ends[other] += 1
                        return False
                    self._changes.append((other, self._left[other]))
                    self._set(other, self._left[other] ^ taken)
                    if self._left[other].bit_count() == 1:
                        settled.append(other)
        return machines != 0

    def _undo(self, mark: int) -> None:
        while len(self._changes) > mark:
            self._set(*self._changes.pop())
