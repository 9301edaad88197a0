"""The line, its jobs and a cutting as arrays of records. Times are nanoseconds in 64 bits."""

from __future__ import annotations

from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from ...model.instance._cutting import Cutting, queues_in
from ...model.instance._instance import Instance
from ...rules._slack import latest_ends

Array = Any

LONGEST = 2**60
"""No time may pass this (36 years), so that a sum of several still fits."""
BEYOND = 2 * LONGEST  # in place of any later time
NEVER = 4 * LONGEST
NONE = -1  # in place of a job


def records(whole: str, floats: str = "") -> np.dtype[Any]:
    """A record type with these integer and floating-point fields."""
    fields = [(name, "i8") for name in whole.split()] + [(name, "f8") for name in floats.split()]
    return np.dtype((np.record, fields))


# In each record, the fields of the first string are fixed and the others change during a run.
LINE = records(
    "skip ready discard min_scrap rack_change job_change noise longest_cut "
    "now booked last_cut last_cause units_left covey rotation slot slots_owed "
    "defect failure next_repair"
)
JOB = records(
    "cut_time rack_size machine next_job latest_end first_slot end_slot left in_rack start end",
    "max_defect",
)
MACHINE = records(
    "cycle_time first_stop first_joined end_stop "
    "job next_job planned_free free work_left rack_is_full covey broken_until repaired "
    "not_before slack piece"
)
SPAN = records("start end")
DEFECT = records("time", "size")
FAILURE = records("start end machine")
COVEY = records("first_slot end_slot rotations")
SLOT = records("job place done")  # a place in a covey's list of jobs


class Plant(NamedTuple):
    """All that the rule needs. A machine's `stops` are there twice: as they are planned, from
    `first_stop`, and from `first_joined` with those joined that no offload fits between."""

    line: Array  # one record
    jobs: Array
    machines: Array
    stops: Array
    defects: Array


class Turns(NamedTuple):
    """The schedule's coveys, with their slots in one long row.

    For `skip`, `by_job` lists each job's slots, from its `first_slot` on; a slot's `place` is its
    position there, and `owed_from` leads from a place to the next one that is still owed.
    """

    coveys: Array
    slots: Array
    by_job: Array
    owed_from: Array
    starts: Array  # of a timed schedule's units; else empty


def fits(instance: Instance) -> bool:
    """Whether 64 bits hold the line's own figures. A run may still pass `LONGEST`."""
    slowest = max(instance.cycle_time)
    times = [instance.good_time, slowest * sum(instance.units), instance.min_scrap]
    times += [instance.rack_change, instance.job_change, *(-due for due in instance.due if due)]
    return max(*times, max(instance.rack_size)) <= LONGEST


def table(dtype: np.dtype[Any], rows: int, **columns: object) -> Array:
    array = np.zeros(rows, dtype)
    for name, column in columns.items():
        array[name] = column
    return array


def plant_of(instance: Instance, noise: int = 0) -> Plant:
    """The line at time 0, with its given defects and as yet no queues."""
    spans: list[tuple[int, int]] = []
    edges = []
    for stops, cycle_time in zip(instance.stops, instance.cycle_time, strict=True):
        for some in stops, stops.for_work(cycle_time - 2 * noise):
            edges.append(len(spans))
            pairs = zip(some.starts, some.ends, strict=True)
            spans += [(start, min(end, BEYOND)) for start, end in pairs if start < BEYOND]
    line = table(
        LINE,
        1,
        skip=instance.skip,
        ready=instance.ready,
        discard=instance.discard,
        min_scrap=instance.min_scrap,
        rack_change=instance.rack_change,
        job_change=instance.job_change,
        noise=noise,
        longest_cut=max(instance.cut_time),
        units_left=sum(instance.units),
        next_repair=NEVER,
    )
    jobs = table(
        JOB,
        len(instance.ids),
        cut_time=instance.cut_time,
        rack_size=instance.rack_size,
        max_defect=instance.max_defect,
        left=instance.units,
        in_rack=instance.in_rack,
        start=NONE,
    )
    machines = table(
        MACHINE,
        len(instance.names),
        cycle_time=instance.cycle_time,
        first_stop=edges[::2],
        first_joined=edges[1::2],
        end_stop=[*edges[2::2], len(spans)],
        job=[NONE if job is None else job for job in instance.open_job],
    )
    defects = table(
        DEFECT, len(instance.defects), time=instance.defects, size=instance.defect_sizes
    )
    return Plant(line, jobs, machines, np.array(spans, SPAN), defects)


def arrays_of(instance: Instance, cutting: Cutting) -> tuple[Plant, Turns]:
    plant = plant_of(instance, cutting.timed.slack if cutting.timed else 0)
    if cutting.timed:  # which keeps its own order and times
        plant.line["skip"] = plant.line["ready"] = False
    queues = queues_in(cutting, len(instance.names))
    plant.jobs["machine"] = cutting.machine_of
    plant.jobs["latest_end"] = latest_ends(instance, queues)
    plant.machines["next_job"] = [queue[0] if queue else NONE for queue in queues]
    for queue in filter(None, queues):
        plant.jobs["next_job"][queue] = [*queue[1:], NONE]

    sizes = [len(jobs) for jobs, _ in cutting.coveys]
    ends, rotations = np.cumsum(sizes), [rotations for _, rotations in cutting.coveys]
    coveys = table(COVEY, len(sizes), first_slot=ends - sizes, end_slot=ends, rotations=rotations)
    job = np.fromiter(chain.from_iterable(jobs for jobs, _ in cutting.coveys), np.int64)
    by_job, counts = np.argsort(job, kind="stable").astype(np.int64), np.bincount(job)
    plant.jobs["end_slot"] = np.cumsum(counts)
    plant.jobs["first_slot"] = plant.jobs["end_slot"] - counts
    plant.line["slots_owed"] = sizes[0]
    slots = table(SLOT, len(job), job=job, place=np.argsort(by_job))
    starts = np.array(cutting.timed.start if cutting.timed else (), np.int64)
    return plant, Turns(coveys, slots, by_job, np.arange(len(job) + 1, dtype=np.int64), starts)
