"""Small random changes to the queues."""

from __future__ import annotations

from random import Random

from ..model._instance import Instance
from ._queues import Paces, Queues

Change = dict[int, list[int]]
"""New queues, by machine."""


class Moves:
    """One unit too many on a machine costs a whole cycle, far more than a poor covey does. So
    most moves between machines trade work of about equal length."""

    def __init__(self, instance: Instance, paces: Paces, random: Random) -> None:
        self._units = instance.units
        self._paces = paces
        self._draw = random.random
        machines = len(instance.names)
        limited = any(len(allowed) < machines for allowed in instance.allowed)
        self._allowed = instance.allowed if limited else None

    def propose(self, queues: Queues, loads: list[int]) -> Change | None:
        """`loads` are the queues' lengths in rotations."""
        draw = self._draw
        a, kind = int(draw() * len(queues)), draw()
        if not queues[a]:
            return None
        if kind < 0.3 or len(queues) == 1:
            return self._reorder(a, queues[a])
        b = (a + 1 + int(draw() * (len(queues) - 1))) % len(queues)
        if kind < 0.75:
            change = self._trade(a, b, queues, loads)
        elif kind < 0.9:
            change = self._splice(a, b, queues, loads)
        else:
            change = self._hand_over(a, b, queues)
        if allowed := self._allowed:
            for machine, queue in change.items():
                if any(machine not in allowed[job] for job in queue):
                    return None
        return change

    def _reorder(self, machine: int, queue: list[int]) -> Change | None:
        draw = self._draw
        i, j, kind = int(draw() * len(queue)), int(draw() * len(queue)), draw()
        if kind < 0.2:
            j = i - 1
        if i == j or j < 0:
            return None
        queue = queue.copy()
        if kind < 0.45:
            queue[i], queue[j] = queue[j], queue[i]
        elif kind < 0.8:
            queue.insert(j, queue.pop(i))
        else:
            i, j = min(i, j), max(i, j) + 1
            queue[i:j] = queue[i:j][::-1]
        return {machine: queue}

    def _levelling(self, a: int, b: int, loads: list[int]) -> float:
        """The units to move from b to a that would make the two end together."""
        return (loads[b] - loads[a]) / (self._paces[a] + self._paces[b])

    def _trade(self, a: int, b: int, queues: Queues, loads: list[int]) -> Change:
        """One or two jobs of a for the one or two of b that level the two best."""
        draw, units = self._draw, self._units
        mine, theirs = queues[a].copy(), queues[b].copy()
        given, taken, here, there = [], [], [], []
        wanted = self._levelling(a, b, loads)
        for _ in range(1 + (len(mine) > 1 and draw() < 0.5)):
            here.append(int(draw() * len(mine)))
            given.append(mine.pop(here[-1]))
            wanted += units[given[-1]]
        if len(theirs) > 1 and draw() < 0.5:
            there.append(int(draw() * len(theirs)))
            taken.append(theirs.pop(there[-1]))
            wanted -= units[taken[-1]]
        if theirs:
            misfits = [abs(units[job] - wanted) for job in theirs]
            there.append(misfits.index(min(misfits)))
            taken.append(theirs.pop(there[-1]))
        for queue, jobs, spots in (mine, taken, here), (theirs, given, there):
            for job in jobs:
                queue.insert(spots.pop() if spots else int(draw() * (len(queue) + 1)), job)
        return {a: mine, b: theirs}

    def _splice(self, a: int, b: int, queues: Queues, loads: list[int]) -> Change:
        """A run of a's jobs for the run of b's, from some job on, that levels the two best."""
        draw, units = self._draw, self._units
        mine, theirs = queues[a], queues[b]
        i = int(draw() * len(mine))
        j = i + 1 + int(draw() * (len(mine) - i))
        wanted = self._levelling(a, b, loads) + sum([units[job] for job in mine[i:j]])
        k = end = int(draw() * len(theirs))
        while end < len(theirs) and wanted > units[theirs[end]] / 2:
            wanted -= units[theirs[end]]
            end += 1
        return {a: mine[:i] + theirs[k:end] + mine[j:], b: theirs[:k] + mine[i:j] + theirs[end:]}

    def _hand_over(self, a: int, b: int, queues: Queues) -> Change:
        """Any job of a to b, perhaps for any job of b."""
        draw = self._draw
        mine, theirs = queues[a].copy(), queues[b].copy()
        i, k = int(draw() * len(mine)), int(draw() * (len(theirs) + 1))
        if k < len(theirs) and draw() < 0.6:
            mine[i], theirs[k] = theirs[k], mine[i]
        else:
            theirs.insert(k, mine.pop(i))
        return {a: mine, b: theirs}
