"""An instance and its queues as arrays, for the annealer and its scores.

Times and counts that do not fit are clipped. The scores then only guide the search, whose
candidates the engines judge.
"""

from __future__ import annotations

import math
from itertools import accumulate, chain, pairwise
from typing import NamedTuple

import numpy as np

from ....engine.compiled._arrays import ARRAYS, LONGEST, Array, records, table
from ....model.instance._instance import Instance
from ....model.instance._state import NEVER, Plant, plant_of
from ....model.instance._strips import own_strips
from ..._queues import Paces, Queues
from ...bounds._needs import changes

RING = 511  # one less than a power of two that exceeds the most machines

_JOB = records(
    "cut_time units rack_size due "
    "rack_room "  # the units that fill its first rack
    "slack",  # of its machine as the job begins; working space
    "changes",  # the time for all its rack changes and a job change
)
_MACHINE = records(
    "cycle_time pace "
    "fixed "  # 1 if an open job heads its queue
    # The other whole numbers are the scores' working space.
    "place cut_time "  # of its job, the place being that in `Lineup.jobs`
    "ready "  # no cut for it can start earlier
    "slack "
    "run "  # units or rotations until its next changeover
    "left "  # units of its job after that
    "stop "  # the next one, in `Plant.stops`
    "calm "  # no stop or defect hinders a pick up to this time
    "away",  # 1 if more than an offload holds up its next unit
    "interval "  # between its picks, if it keeps to its pace
    "stopped "  # about how much time stops take from it
    "free load held",  # working space
)


class Tables(NamedTuple):
    plant: Plant  # the engine's arrays, for its rule on stops, defects and gaps
    jobs: Array
    machines: Array
    allowed: Array  # by job and machine
    edges: Array  # the time and the machine of each start and end of a stop, in order of time
    ring: Array  # working space
    good_time: int
    period: int  # the rotations after which all paces come round together
    softness: float  # see `flow_score`


class Lineup(NamedTuple):
    """Queues laid end to end. That of machine k is `jobs[first[k] : first[k + 1]]`."""

    jobs: Array
    first: Array


def lineup_of(queues: Queues) -> Lineup:
    first = [0, *accumulate(map(len, queues))]
    return Lineup(np.array([*chain(*queues)], np.int64), np.array(first, np.int64))


def queues_from(lineup: Lineup) -> Queues:
    return [lineup.jobs[start:end].tolist() for start, end in pairwise(lineup.first)]


def tables_of(instance: Instance, paces: Paces | None = None, softness: float = 0) -> Tables:
    """Without `paces`, each machine works at its own rate."""
    size, count = len(instance.ids), len(instance.names)
    edges = sorted(
        (_near(time), k) for k, own in enumerate(instance.stops) for time in own.starts + own.ends
    )
    rows = {ks: np.isin(range(count), ks) for ks in set(instance.allowed)}
    return Tables(
        plant=plant_of(instance, own_strips(instance), {}, [0] * size, storage=ARRAYS),
        jobs=_jobs(instance),
        machines=_machines(instance, paces),
        allowed=np.array([rows[ks] for ks in instance.allowed]),
        edges=np.array([*edges, (NEVER, 0)], np.int64),
        ring=np.zeros(RING + 1, np.int64),
        good_time=_near(instance.good_time),
        period=math.lcm(*(paces or ())),
        softness=float(softness),
    )


def _near(value: int) -> int:
    return max(-LONGEST, min(value, LONGEST))


def _jobs(instance: Instance) -> Array:
    racks = [instance.rack_units(job) for job in range(len(instance.ids))]
    jobs = table(
        _JOB,
        len(instance.ids),
        cut_time=instance.cut_time,
        units=[min(units, LONGEST >> 20) for units in instance.units],
        rack_size=[(instance.rack_change and _near(size)) or NEVER for size, _ in racks],
        due=[NEVER if due is None else _near(due) for due in instance.due],
        changes=[changes(instance, job) for job in range(len(instance.ids))],
    )
    jobs["rack_room"] = jobs["rack_size"] - [_near(size - room) for size, room in racks]
    return jobs


def _machines(instance: Instance, paces: Paces | None) -> Array:
    cycles = np.array(instance.cycle_time, float)
    end = max(instance.good_time, sum(instance.units) / math.fsum(1 / cycles))
    return table(
        _MACHINE,
        len(cycles),
        cycle_time=instance.cycle_time,
        pace=paces or 1,
        fixed=[job is not None for job in instance.open_job],
        interval=np.array(paces) * max(cycles / paces) if paces else cycles,
        stopped=[
            sum(min(b, end) - min(a, end) for a, b in zip(own.starts, own.ends, strict=True))
            for own in instance.stops
        ],
    )
