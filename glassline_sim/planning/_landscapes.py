"""What the search walks over: queues by a quick cost, queues by the true one, and coveys."""

from __future__ import annotations

from itertools import chain
from random import Random
from typing import NamedTuple

from ..engine._maxplus import repeat, rotate
from ..model._cutting import Coveys
from ..model._instance import Instance
from ._anneal import Landscape
from ._moves import Moves
from ._queues import Paces, Queues, coveys_of, machines_of

_TRUE_COST = 10  # iterations that one exact evaluation counts as

_Event = tuple[int, float]  # a rotation, and by how much the cutter's work per rotation changes


def ribbon_time(instance: Instance, coveys: Coveys, machine_of: dict[int, int]) -> int:
    """On the ideal line, exactly."""
    cut_time, cycle_time = instance.cut_time, instance.cycle_time
    step_of = {job: (k, cut_time[job], cycle_time[k]) for job, k in machine_of.items()}
    now, free = 0, [0] * len(cycle_time)
    for jobs, rotations in coveys:
        steps = [step_of[job] for job in jobs]
        now = rotate(steps, now, free)
        if rotations > 1:
            now = repeat(steps, rotations - 1, now, free)
    return now


class Layout(NamedTuple):
    """Queues, with what is known of each so that a move recomputes only those it touches."""

    queues: Queues
    loads: list[int]
    events: list[list[_Event]]


class QueueCosts:
    """The quick cost lets every rotation take the longer of the cutter's work and the slowest
    busy machine's cycle. That is the paper's estimate, and blind to transient scrap."""

    def __init__(self, instance: Instance, paces: Paces, random: Random) -> None:
        self.paces = paces
        self._instance = instance
        self._moves = Moves(instance, paces, random)
        self._beats = [time / pace for time, pace in zip(instance.cycle_time, paces, strict=True)]
        self._even = len(set(self._beats)) == 1
        batch = max(1, min(50, 5000 // len(instance.ids)))
        self.quick: Landscape[Layout] = Landscape(self._quick_neighbour, 1, batch)
        self.true: Landscape[Layout] = Landscape(self._true_neighbour, _TRUE_COST, 1)

    def layout(self, queues: Queues) -> tuple[Layout, float]:
        """With its quick cost."""
        events = [self._events(machine, queue) for machine, queue in enumerate(queues)]
        layout = Layout(queues, [changes[-1][0] for changes in events], events)
        return layout, self._quick_cost(layout)

    def true_cost(self, queues: Queues) -> int:
        coveys = coveys_of(self._instance, queues, self.paces)
        return ribbon_time(self._instance, coveys, machines_of(queues))

    def _events(self, machine: int, queue: list[int]) -> list[_Event]:
        units, cut_time, pace = self._instance.units, self._instance.cut_time, self.paces[machine]
        events, rotation, before = [], 0, 0.0
        for job in queue:
            work = cut_time[job] / pace
            events.append((rotation, work - before))
            rotation += units[job] * pace
            before = work
        events.append((rotation, -before))
        return events

    def _quick_cost(self, layout: Layout) -> float:
        events = sorted(chain.from_iterable(layout.events))
        ends = sorted(zip(layout.loads, self._beats, strict=True), reverse=True)
        limits = ends[:1]  # until which rotation each beat is the slowest
        for end, beat in () if self._even else ends:
            if beat > limits[-1][1]:
                limits.append((end, beat))
        until, beat = limits.pop()
        total = work = last_work = 0.0
        done = 0
        for rotation, change in events:
            if rotation > done:
                while done >= until:
                    until, beat = limits.pop()
                total += (rotation - done) * (work if work > beat else beat)
                done, last_work = rotation, work
            work += change
        return total - max(0, beat - last_work)  # nothing waits for the last offloads

    def _quick_neighbour(self, layout: Layout, ceiling: float) -> tuple[Layout, float] | None:
        change = self._moves.propose(layout.queues, layout.loads)
        if change is None:
            return None
        units, loads = self._instance.units, layout.loads.copy()
        if len(change) > 1:
            for machine, queue in change.items():
                loads[machine] = sum([units[job] for job in queue]) * self.paces[machine]
                if (loads[machine] - self.paces[machine]) * self._beats[machine] > ceiling:
                    return None
        queues, events = layout.queues.copy(), layout.events.copy()
        for machine, queue in change.items():
            queues[machine], events[machine] = queue, self._events(machine, queue)
        moved = Layout(queues, loads, events)
        return moved, self._quick_cost(moved)

    def _true_neighbour(self, layout: Layout, ceiling: float) -> tuple[Layout, float] | None:
        # The quick cost is seldom far above the true one, so it weeds out the hopeless moves.
        hopeless = max(ceiling, self._quick_cost(layout)) + max(self._instance.cycle_time)
        for _ in range(_TRUE_COST):
            if (found := self._quick_neighbour(layout, hopeless)) and found[1] <= hopeless:
                return found[0], self.true_cost(found[0].queues)
        return None


def covey_orders(
    instance: Instance, machine_of: dict[int, int], random: Random
) -> Landscape[Coveys]:
    """The order inside coveys. No covey holds two jobs of one machine, so any order is valid."""

    def neighbour(coveys: Coveys, _: float) -> tuple[Coveys, float] | None:
        at, kind = random.randrange(len(coveys)), random.random()
        jobs, rotations = coveys[at]
        if len(jobs) < 2:
            return None
        source, target = random.sample(range(len(jobs)), 2)
        changed = coveys.copy()
        if kind < 0.25 and rotations > 1:  # only the first or the last rotation
            parts = [(_shifted(jobs, source, target), 1), (jobs, rotations - 1)]
            changed[at : at + 1] = parts if kind < 0.125 else parts[::-1]
        elif kind < 0.6:
            changed[at] = _shifted(jobs, source, target), rotations
        else:  # the same machine takes the same new place in a run of coveys
            machine = machine_of[jobs[source]]
            end = len(coveys) if kind < 0.8 else random.randint(at + 1, len(coveys))
            for index in range(at, end):
                jobs, rotations = coveys[index]
                if machine in (machines := [machine_of[job] for job in jobs]):
                    changed[index] = _shifted(jobs, machines.index(machine), target), rotations
        # A nanosecond per covey keeps splits that gain nothing out of the schedule.
        return changed, ribbon_time(instance, changed, machine_of) + len(changed)

    return Landscape(neighbour, _TRUE_COST, 1)


def _shifted(jobs: tuple[int, ...], source: int, target: int) -> tuple[int, ...]:
    rest = jobs[:source] + jobs[source + 1 :]
    return (*rest[:target], jobs[source], *rest[target:])
