"""A checked schedule in the engines' terms."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from ._instance import Instance

Coveys = list[tuple[tuple[int, ...], int]]
"""Each covey's jobs, by position, and its rotations."""

NO_MACHINE = -1


class TimedUnits(NamedTuple):
    """The units of a timed schedule in cutting order, by column."""

    job: list[int]
    machine: list[int]
    start: array[int]
    slack: int  # the overlap with a stop or a defect that was forgiven as noise

    def times(self, instance: Instance) -> Iterator[tuple[int, int, int]]:
        """Each unit's start, pick and end of offload; with no machine, it has no offload."""
        for job, machine, start in zip(self.job, self.machine, self.start, strict=True):
            pick = start + instance.cut_time[job]
            yield start, pick, pick + (0 if machine == NO_MACHINE else instance.cycle_time[machine])


class Cutting(NamedTuple):
    """What a valid schedule of any form asks of the cutter."""

    coveys: Coveys
    machine_of: list[int]  # by job
    pins: dict[int, int]  # the part of `machine_of` that the schedule itself fixed
    timed: TimedUnits | None = None


def dispatches_ready(instance: Instance, cutting: Cutting) -> bool:
    """A timed schedule keeps its own times under either policy."""
    return instance.ready and cutting.timed is None


def queues_in(cutting: Cutting, machines: int) -> list[list[int]]:
    """Each machine's jobs, in the order in which they begin."""
    queues: list[list[int]] = [[] for _ in range(machines)]
    for job in dict.fromkeys(chain.from_iterable(jobs for jobs, _ in cutting.coveys)):
        queues[cutting.machine_of[job]].append(job)
    return queues


def split_into_coveys(sequence: Iterable[int]) -> Coveys:
    """Start a new covey whenever a job would repeat, and merge equal neighbours."""
    coveys: Coveys = []
    current: dict[int, None] = {}

    def close() -> None:
        jobs = tuple(current)
        rotations = coveys.pop()[1] if coveys and coveys[-1][0] == jobs else 0
        coveys.append((jobs, rotations + 1))
        current.clear()

    for job in sequence:
        if job in current:
            close()
        current[job] = None
    if current:
        close()
    return coveys


def queues_into_coveys(queues: Iterable[list[int]], units: list[int]) -> Coveys:
    """Each rotation cuts one unit for every queue that has work, in the queues' order."""
    current: dict[int, int] = {}
    changes = []
    for slot, queue in enumerate(queues):
        rotation = 0
        for job, successor in zip(queue, [*queue[1:], None], strict=False):
            current.setdefault(slot, job)
            rotation += units[job]
            changes.append((rotation, slot, successor))
    coveys: Coveys = []
    done = 0
    for rotation, slot, successor in sorted(changes):
        if rotation > done:
            coveys.append((tuple(current.values()), rotation - done))
            done = rotation
        if successor is None:
            del current[slot]
        else:
            current[slot] = successor
    return coveys
