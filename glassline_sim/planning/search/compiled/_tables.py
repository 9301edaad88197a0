"""An instance as arrays of records, for the annealer and its scores.

The scores read a queue of picks for each machine. Where each job keeps its own layout and there is
one campaign, pick j is job j and never changes. Elsewhere `_entries.py` writes the picks anew after
each move.

Times and counts that do not fit are clipped. The scores then only guide the search, whose
candidates the engines judge.
"""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from ....engine.compiled._arrays import ARRAYS, BEYOND, LONGEST, Array, records, table
from ....model.instance._instance import Instance
from ....model.instance._state import NONE, Plant, plant_of
from ....model.instance._strips import own_strips
from ..._queues import Paces, changes_before

Record = Any

RING = 511  # one less than a power of two that exceeds the most machines
MOST_STRIPS = LONGEST >> 20

LINE = records(
    "rack_change job_change discard "
    "is_ordered "  # 1 if `_entries.py` writes the picks
    "campaigns entries picks",  # how many rows are in use
    "interference "
    "offloading "  # the machines' time for all picks
    "demand",  # about how long the layouts must take, in whatever order; see `_entries.py`
)
MACHINE = records(
    "cycle_time pace "
    "open_job last_job busy_until "  # at time 0
    # The other whole numbers are working space. These are copied from the machine's current pick,
    "place job entry campaign partner cut_time "
    # and these follow it.
    "ready "  # no cut for it can start earlier
    "slack "
    "run "  # strips or rotations until its next changeover
    "left "  # strips of the entry after that
    "stop "  # the next one, in `Plant.stops`
    "clear_until "  # no stop or defect hinders a pick up to this time
    "away",  # 1 if more than an offload holds up its next unit
    "interval "  # between its picks, if it keeps to its pace
    "stopped_for "  # about how much time stops take from it
    "free work_left load",  # working space
)
PICK = records(
    "job entry campaign count cut_time "
    "way machine "  # only where `_entries.py` writes the picks
    "partner "  # the machine of the entry's other pick, or NONE
    "first_run "  # the strips that still fit on the job's rack
    "run "  # and those that fill an empty one
    "due "  # the job's due time if this is its last pick, and else BEYOND
    "latest_end",  # see `_ready.py`
    "changes "  # the time for all the entry's rack changes, and for a job change if one follows
    "max_defect",
)
CAMPAIGN = records(
    "thickness min_scrap "
    "change "  # the time for the change of thickness before it
    "entries good_time "
    "deadline"  # the good time and the changes up to its end
)
EDGE = records("machine begins", "time")  # of a stop


class Tables(NamedTuple):
    """The queue of machine k is `queue[first[k] : first[k + 1]]`, and holds rows of `picks`."""

    line: Record
    machines: Array
    picks: Array
    campaigns: Array
    queue: Array
    first: Array
    edges: Array  # in order of time


def clipped(value: int) -> int:
    return max(-LONGEST, min(value, LONGEST))


def rack_runs(size: int, in_rack: int, across: int) -> tuple[int, int]:
    """How many more units fit on a job's rack, and how many on an empty one."""
    if size == 0:
        return BEYOND, BEYOND
    run = max(1, size // across)
    if in_rack == 0:
        return run, run
    return max(0, size - in_rack) // across, run


def rack_sizes(instance: Instance) -> list[int]:
    """A rack whose change takes no time is as good as none."""
    return [clipped(size) if instance.rack_change else 0 for size in instance.rack_size]


def due_times(instance: Instance) -> list[int]:
    return [BEYOND if due is None else clipped(due) for due in instance.due]


def line_of(instance: Instance, interference: float) -> Record:
    return table(
        LINE,
        1,
        rack_change=clipped(instance.rack_change),
        job_change=clipped(instance.job_change),
        discard=instance.discard,
        campaigns=1,
        entries=len(instance.ids),
        interference=interference,
    )[0]


def machines_of(instance: Instance, paces: Paces | None) -> Array:
    """Without `paces`, each machine works at its own rate."""
    cycles = np.array(instance.cycle_time, float)
    end = max(instance.good_time, sum(instance.units) / math.fsum(1 / cycles))
    stopped_for = [
        sum(min(b, end) - min(a, end) for a, b in zip(stops.starts, stops.ends, strict=True))
        for stops in instance.stops
    ]
    return table(
        MACHINE,
        len(cycles),
        cycle_time=instance.cycle_time,
        pace=paces or 1,
        open_job=[NONE if job is None else job for job in instance.open_job],
        last_job=[NONE if job is None else job for job in instance.last_job],
        busy_until=[clipped(time) for time in instance.busy_until],
        interval=np.array(paces) * max(cycles / paces) if paces else cycles,
        stopped_for=stopped_for,
    )


def own_picks(instance: Instance) -> Array:
    """Each job in its own layout."""
    size = len(instance.ids)
    racks = zip(rack_sizes(instance), instance.in_rack, instance.own_pick, strict=True)
    first_runs, runs = np.array([rack_runs(s, clipped(n), pick.across) for s, n, pick in racks]).T
    counts = np.array([min(units, MOST_STRIPS) for units in instance.units])
    rack_changes = (counts - 1 - first_runs) // runs + 1
    return table(
        PICK,
        size,
        job=range(size),
        entry=range(size),
        count=counts,
        cut_time=instance.cut_time,
        partner=NONE,
        first_run=first_runs,
        run=runs,
        due=due_times(instance),
        changes=rack_changes * float(instance.rack_change) + instance.job_change,
        max_defect=instance.max_defect,
    )


def one_campaign(instance: Instance) -> Array:
    thickness, good_time = instance.thickness[0], instance.good_time
    (change,) = changes_before(instance, [thickness])
    return table(
        CAMPAIGN,
        1,
        thickness=thickness,
        min_scrap=clipped(instance.thicknesses[thickness].min_scrap),
        change=clipped(change),
        entries=len(instance.ids),
        good_time=clipped(good_time),
        deadline=clipped(change + good_time),
    )


def edges_of(instance: Instance) -> Array:
    """The starts and ends of all stops, and a last edge that never comes. To the flow, an offload
    that is under way at time 0 is a stop too."""
    edges = [(math.inf, 0, 0)]
    for k, stops in enumerate(instance.stops):
        edges += [(float(time), k, 1) for time in stops.starts]
        edges += [(float(time), k, 0) for time in stops.ends]
        if 0 < instance.busy_until[k] < min(stops.starts, default=BEYOND):
            edges += [(0.0, k, 1), (float(instance.busy_until[k]), k, 0)]
    times, machines, begins = zip(*sorted(edges), strict=True)
    return table(EDGE, len(edges), time=times, machine=machines, begins=begins)


def allowed_of(instance: Instance) -> Array:
    """By job and machine."""
    rows = {ks: np.isin(range(len(instance.names)), ks) for ks in set(instance.allowed)}
    return np.array([rows[ks] for ks in instance.allowed])


def hindrances_of(instance: Instance) -> Plant | None:
    """The plant for the shared rule on stops, defects and `discard`, if the line has any. Its
    first strip stands for whichever one is asked about, and a second line keeps time 0."""
    if not (any(instance.stops) or instance.defects or instance.discard):
        return None
    plant = plant_of(instance, own_strips(instance)[:1], {}, [0], storage=ARRAYS)
    return plant._replace(line=np.repeat(np.asarray(plant.line), 2))  # type: ignore[arg-type]
