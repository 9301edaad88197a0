"""A checked schedule in the engines' terms."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ._instance import Instance
from ._strips import Strip, own_strips

Coveys = list[tuple[tuple[int, ...], int]]
"""Each covey's strips, by their positions in `Cutting.strips`, and its rotations."""

NO_MACHINE = -1


class TimedStrips(NamedTuple):
    """The strips of a timed schedule in cutting order, by column."""

    strip: list[Strip]
    start: array[int]
    machine: list[int]  # by unit, so a shared strip has two
    noise: int  # the overlap with a stop or a defect that was forgiven

    def units(self, instance: Instance) -> Iterator[tuple[int, int, int, int, int]]:
        """Each unit's job, machine, start, pick and end of offload. With no machine, it has no
        offload."""
        machines = iter(self.machine)
        for strip, start in zip(self.strip, self.start, strict=True):
            end = start + strip.cut_time
            for pick, machine in zip(strip.picks, machines, strict=False):
                offload = 0 if machine == NO_MACHINE else instance.cycle_time[machine]
                yield pick.job, machine, start, end, end + offload


class Cutting(NamedTuple):
    """What a valid schedule of any form asks of the cutter.

    The first of `strips` are the jobs in their own layouts, so strip j is job j alone. The layouts
    that the schedule defines follow. Each strip that is cut at all is an *entry*.
    """

    coveys: Coveys
    strips: list[Strip]
    counts: dict[int, int]  # how often each entry is cut, in the order of their first cuts
    machine_of: list[int]  # by job
    pins: dict[int, int]  # the part of `machine_of` that the schedule itself fixed
    timed: TimedStrips | None = None

    def good_time(self) -> int:
        return sum([self.strips[entry].cut_time * count for entry, count in self.counts.items()])

    def units_by_job(self) -> list[int]:
        units = [0] * len(self.machine_of)
        for entry, count in self.counts.items():
            for pick in self.strips[entry].picks:
                units[pick.job] += count
        return units


def cutting_for(
    instance: Instance,
    coveys: Coveys,
    machine_of: list[int],
    pins: dict[int, int],
    entries: Iterable[Strip] = (),
) -> Cutting:
    """`entries` are the strips that follow the jobs' own."""
    return Cutting(coveys, [*own_strips(instance), *entries], counts_in(coveys), machine_of, pins)


def counts_in(coveys: Coveys) -> dict[int, int]:
    counts: dict[int, int] = {}
    for strips, rotations in coveys:
        for strip in strips:
            counts[strip] = counts.get(strip, 0) + rotations
    return counts


def dispatches_ready(instance: Instance, cutting: Cutting) -> bool:
    """A timed schedule keeps its own times under either policy."""
    return instance.ready and cutting.timed is None


def jobs_in(strips: Sequence[Strip], entries: Iterable[int]) -> list[int]:
    """The job of each unit, when each of these entries is cut once."""
    return [pick.job for entry in entries for pick in strips[entry].picks]


def queues_in(cutting: Cutting, machines: int) -> list[list[int]]:
    """Each machine's jobs, in the order in which they begin."""
    queues: list[list[int]] = [[] for _ in range(machines)]
    for job in dict.fromkeys(jobs_in(cutting.strips, cutting.counts)):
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
