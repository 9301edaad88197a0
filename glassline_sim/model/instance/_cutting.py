"""A checked schedule in the engines' terms, and the ways between it and the written forms."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ..scenario._schedule import Covey, Entry, EntryJob, Schedule
from ._instance import Instance
from ._strips import Strip, own_strips, thickness_of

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


def campaigns_of(instance: Instance, cutting: Cutting) -> Iterator[int]:
    """The thickness of each campaign in turn, as a position in `instance.thicknesses`."""
    coveys = cutting.coveys
    if len(instance.thicknesses) == 1:
        coveys = coveys[:1]
    elif dispatches_ready(instance, cutting):
        coveys = [(tuple(cutting.counts), 1)]
    last = None
    for entries, rotations in coveys:
        sizes = [thickness_of(instance, cutting.strips[entry]) for entry in entries]
        for _ in range(rotations if min(sizes) < max(sizes) else 1):
            for size in sizes:
                if size != last:
                    yield size
                last = size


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
    turns = []
    for queue in queues:
        rotation = 0
        for job in queue:
            turns.append((job, rotation, rotation + units[job]))
            rotation += units[job]
    return _rotations(turns)


def entries_into_coveys(
    instance: Instance,
    strips: Sequence[Strip],
    counts: Iterable[tuple[int, int]],
    machine_of: Sequence[int],
) -> Coveys:
    """Each machine takes the entries in the order of `counts`. A rotation cuts one strip of each
    entry that is first on all its machines as the rotation begins, unless an earlier one of
    another thickness is unfinished."""
    turns = []
    vacant = dict.fromkeys(machine_of, 0)  # from which rotation on each machine is
    thickness = None
    for entry, count in counts:
        if thickness_of(instance, strips[entry]) != thickness:
            thickness = thickness_of(instance, strips[entry])
            vacant = dict.fromkeys(vacant, max(vacant.values()))
        machines = [machine_of[pick.job] for pick in strips[entry].picks]
        first = max(vacant[machine] for machine in machines)
        turns.append((entry, first, first + count))
        vacant.update(dict.fromkeys(machines, first + count))
    return _rotations(turns)


def _rotations(turns: list[tuple[int, int, int]]) -> Coveys:
    """Each turn is a strip, its first rotation, and the one after its last. A covey lasts until a
    turn begins or ends, and lists the strips in the order of their turns."""
    changes = sorted((rotation, n) for n, (_, *span) in enumerate(turns) for rotation in span)
    coveys: Coveys = []
    current: set[int] = set()
    done = 0
    for rotation, turn in changes:
        if rotation > done:
            coveys.append((tuple([turns[n][0] for n in sorted(current)]), rotation - done))
            done = rotation
        if turn in current:
            current.remove(turn)
        else:
            current.add(turn)
    return coveys


def names_of_entries(instance: Instance, cutting: Cutting) -> dict[int, str]:
    """A name of its own for each entry: the schedule's, or the id of a job in its own layout, or
    else one such as `a+b` for a shared strip and `a/2` for two plates across."""
    names: dict[int, str] = {}
    taken: set[str] = set()
    for entry in cutting.counts:
        _, picks, name = cutting.strips[entry]
        ids = [instance.ids[pick.job] for pick in picks]
        may_be_id = picks == (instance.own_pick[picks[0].job],) and name in (None, ids[0])
        if may_be_id:
            name = ids[0]
        elif name is None:
            name = "+".join(ids) if len(ids) > 1 else f"{ids[0]}/{picks[0].across}"
        free, number = name, 1
        while free in taken or (
            not (may_be_id and number == 1)
            and (free in instance.job_index or free in instance.finished)
        ):
            number += 1
            free = f"{name}#{number}"
        taken.add(free)
        names[entry] = free
    return names


def schedule_for(instance: Instance, cutting: Cutting) -> Schedule:
    """The cutting without its times, as a schedule. One with layouts of its own is written as a
    list of strips where that cuts just the same, and else as coveys of named strips."""
    ids, strips, pins = instance.ids, cutting.strips, cutting.pins
    machines = {ids[job]: instance.names[pins[job]] for job in sorted(pins)} or None
    if max(cutting.counts) < len(ids):
        coveys = [Covey([ids[job] for job in jobs], times) for jobs, times in cutting.coveys]
        return Schedule(coveys, machines=machines)

    def written(entry: int, name: str | None) -> Entry:
        jobs = [EntryJob(ids[p.job], p.across, p.turned or None) for p in strips[entry].picks]
        return Entry(jobs, cutting.counts[entry], name)

    as_listed = entries_into_coveys(instance, strips, cutting.counts.items(), cutting.machine_of)
    if len(pins) == len(ids) and (instance.ready or as_listed == cutting.coveys):
        entries = [written(entry, strips[entry].name) for entry in cutting.counts]
        return Schedule(strips=entries, machines=machines)
    names = names_of_entries(instance, cutting)
    return Schedule(
        [Covey([names[entry] for entry in entries], times) for entries, times in cutting.coveys],
        strips=[written(e, name) for e, name in names.items() if name not in instance.job_index],
        machines=machines,
    )
