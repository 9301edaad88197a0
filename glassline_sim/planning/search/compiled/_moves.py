"""Small random changes to the queues. Each is made of exchanges of two runs of jobs."""

from __future__ import annotations

import numpy as np

from ....engine.compiled._arrays import Array
from ....engine.compiled._jit import inline
from ._flow import busy_time
from ._tables import Lineup, Tables


@inline
def draw(dice: Array) -> float:
    """A number from 0 up to 1, by a linear congruential generator whose state is `dice[0]`."""
    dice[0] = dice[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return float(np.int64(dice[0] >> np.uint64(11))) / 2.0**53


@inline
def _between(dice: Array, low: int, high: int) -> int:
    """From `low` up to and including `high`."""
    return low + int(draw(dice) * (high - low + 1))


@inline
def change(tables: Tables, lineup: Lineup, dice: Array) -> bool:
    """Change the lineup in place. False means that it is spoilt, or the same as before.

    One unit too many on a machine costs a whole cycle, far more than a poor covey does. So most
    moves between machines trade work of about equal length.
    """
    count, first = len(tables.machines), lineup.first
    a, kind = int(draw(dice) * count), draw(dice)
    low, high = first[a] + tables.machines[a].fixed, first[a + 1]
    if low == high:
        return False
    i = _between(dice, low, high - 1)
    if kind < 0.3 or count == 1:
        return _reorder(lineup, dice, i, _between(dice, low, high - 1))
    b = (a + 1 + int(draw(dice) * (count - 1))) % count
    floor, top = first[b] + tables.machines[b].fixed, first[b + 1]
    k = _between(dice, floor, top)
    if kind < 0.55:  # a run for a run
        j = _between(dice, i + 1, high if draw(dice) < 0.6 else min(high, i + 3))
        if draw(dice) < 0.5:  # that starts at about the same time
            k = _reach(tables, lineup, b, first[b], _time(tables, lineup, a, first[a], i))
            k = max(k, floor)
        wanted = _surplus(tables, lineup, a, b) + _time(tables, lineup, a, i, j)
        return _exchange(tables, lineup, dice, a, i, j, b, k, _reach(tables, lineup, b, k, wanted))
    if kind < 0.85:  # any job for any job, or for none
        end = min(top, k + (draw(dice) < 0.7))
        if not _exchange(tables, lineup, dice, a, i, i + 1, b, k, end):
            return False
        if kind < 0.65:
            return True
        if draw(dice) < 0.5:
            a, b = b, a
        low, high = first[a] + tables.machines[a].fixed, first[a + 1]
        if low == high:
            return True
        i = _between(dice, low, high - 1)
    # A job for the one that levels the two machines best.
    wanted = _surplus(tables, lineup, a, b) + _time(tables, lineup, a, i, i + 1)
    floor, top = first[b] + tables.machines[b].fixed, first[b + 1]
    k = end = _between(dice, floor, top)
    misfit = abs(wanted)
    for place in range(floor, top):
        off = abs(busy_time(tables, lineup.jobs[place], b) - wanted)
        if off < misfit:
            k, end, misfit = place, place + 1, off
    return _exchange(tables, lineup, dice, a, i, i + 1, b, k, end)


@inline
def _reorder(lineup: Lineup, dice: Array, i: int, j: int) -> bool:
    jobs, kind = lineup.jobs, draw(dice)
    i, j = min(i, j), max(i, j)
    if kind < 0.15:
        j = min(j, i + 1)
    if kind < 0.4:
        jobs[i], jobs[j] = jobs[j], jobs[i]
    else:
        _reverse(jobs, i, j + 1)
        if kind < 0.8:  # a run moves from one end to the other
            middle = i + 1 if kind < 0.55 else j if kind < 0.7 else _between(dice, i, j)
            _reverse(jobs, i, middle)
            _reverse(jobs, middle, j + 1)
    return i < j


@inline
def _time(tables: Tables, lineup: Lineup, machine: int, i: int, j: int) -> float:
    """How long the jobs from place i up to j take a machine."""
    time = 0.0
    for place in range(i, j):
        time += busy_time(tables, lineup.jobs[place], machine)
    return time


@inline
def _surplus(tables: Tables, lineup: Lineup, a: int, b: int) -> float:
    """The work to move from b to a that would make the two end together."""
    first, machines = lineup.first, tables.machines
    on_a = _time(tables, lineup, a, first[a], first[a + 1]) + machines[a].stopped
    on_b = _time(tables, lineup, b, first[b], first[b + 1]) + machines[b].stopped
    surplus: float = (on_b - on_a) / 2
    return surplus


@inline
def _reach(tables: Tables, lineup: Lineup, machine: int, place: int, wanted: float) -> int:
    """The end of the run from `place` on that comes nearest to taking the time `wanted`."""
    while place < lineup.first[machine + 1]:
        time = busy_time(tables, lineup.jobs[place], machine)
        if wanted < time / 2:
            break
        wanted, place = wanted - time, place + 1
    return place


@inline
def _exchange(
    tables: Tables, lineup: Lineup, dice: Array, a: int, i: int, j: int, b: int, k: int, end: int
) -> bool:
    """Trade places i to j of machine a for k to `end` of b, if the jobs are allowed there."""
    if b < a:
        a, i, j, b, k, end = b, k, end, a, i, j
    jobs = lineup.jobs
    for place in range(i, j):
        if not tables.allowed[jobs[place], b]:
            return False
    for place in range(k, end):
        if not tables.allowed[jobs[place], a]:
            return False
    # Turning the whole stretch round trades its ends. Then each part is turned back, mostly.
    _reverse(jobs, i, end)
    _reverse(jobs, i + end - k, end - (j - i))
    if draw(dice) < 0.8:
        _reverse(jobs, i, i + end - k)
        _reverse(jobs, end - (j - i), end)
    for machine in range(a + 1, b + 1):
        lineup.first[machine] += (end - k) - (j - i)
    return True


@inline
def _reverse(jobs: Array, i: int, j: int) -> None:
    for step in range((j - i) // 2):
        jobs[i + step], jobs[j - 1 - step] = jobs[j - 1 - step], jobs[i + step]
