"""Small random changes to the machines' queues, for when nothing ties one machine to another.

One unit too many on a machine costs a whole cycle, far more than a poor covey does. So most moves
between machines trade work of about equal length. Each is made of exchanges of two runs of jobs.
"""

from __future__ import annotations

import numpy as np

from ....engine.compiled._arrays import Array
from ....engine.compiled._jit import inline, subroutine
from ....model.instance._state import NONE
from .. import _tuning as tuning
from ._flow import busy_time
from ._tables import Record, Tables


@inline
def draw(walk: Record) -> float:
    """A random number from 0 up to 1, by a linear congruential generator."""
    walk.random = walk.random * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return float(np.int64(walk.random >> np.uint64(11))) / 2.0**53


@inline
def between(walk: Record, low: int, high: int) -> int:
    """A random number from `low` up to and including `high`."""
    return low + int(draw(walk) * (high - low + 1))


@subroutine
def reverse(jobs: Array, i: int, j: int) -> None:
    """Turn round the run from place i up to j."""
    j -= 1
    while i < j:
        jobs[i], jobs[j] = jobs[j], jobs[i]
        i, j = i + 1, j - 1


@subroutine
def change_queues(tables: Tables, allowed: Array, walk: Record) -> bool:
    """Change the queues in place. False means that they are spoilt, or the same as before."""
    _, machines, picks, _, queue, first, _ = tables
    a, kind = between(walk, 0, len(machines) - 1), draw(walk) - tuning.REORDER
    low_a = first[a] + (machines[a].open_job != NONE)
    if low_a == first[a + 1]:
        return False
    i = between(walk, low_a, first[a + 1] - 1)
    if kind < 0 or len(machines) == 1:
        return _reorder(queue, walk, i, between(walk, low_a, first[a + 1] - 1))
    b = (a + between(walk, 1, len(machines) - 1)) % len(machines)
    low_b = first[b] + (machines[b].open_job != NONE)
    k = between(walk, low_b, first[b + 1])

    if kind < tuning.TRADE_RUNS:
        last = first[a + 1]
        if draw(walk) >= tuning.LONG_RUN:
            last = min(last, i + tuning.SHORT_RUN_JOBS)
        j = between(walk, i + 1, last)
        if draw(walk) < 0.5:  # the other run starts at about the same time
            before = _time(picks, queue, machines[a], first[a], i)
            k = max(low_b, _reach(picks, queue, machines[b], first[b], first[b + 1], before))
        wanted = _surplus(tables, a, b) + _time(picks, queue, machines[a], i, j)
        end = _reach(picks, queue, machines[b], k, first[b + 1], wanted)
        return _exchange(queue, first, allowed, walk, (a, i, j), (b, k, end))

    kind -= tuning.TRADE_RUNS
    if kind < tuning.TRADE_JOBS + tuning.TRADE_JOBS_AND_LEVEL:
        end = min(first[b + 1], k + (draw(walk) < tuning.FOR_A_JOB))
        if not _exchange(queue, first, allowed, walk, (a, i, i + 1), (b, k, end)):
            return False
        if draw(walk) < 0.5:
            a, b = b, a
        low_a = first[a] + (machines[a].open_job != NONE)
        low_b = first[b] + (machines[b].open_job != NONE)
        if kind < tuning.TRADE_JOBS or low_a == first[a + 1]:
            return True
        i = between(walk, low_a, first[a + 1] - 1)

    # Trade the job for the one that levels the two machines best, or for none.
    wanted = _surplus(tables, a, b) + busy_time(picks[queue[i]], machines[a])
    k = end = between(walk, low_b, first[b + 1])
    least_misfit = abs(wanted)
    for place in range(low_b, first[b + 1]):
        misfit = abs(busy_time(picks[queue[place]], machines[b]) - wanted)
        if misfit < least_misfit:
            k, end, least_misfit = place, place + 1, misfit
    return _exchange(queue, first, allowed, walk, (a, i, i + 1), (b, k, end))


@inline
def _reorder(queue: Array, walk: Record, i: int, j: int) -> bool:
    """Change the order of the jobs from place i to place j, both included."""
    i, j, kind = min(i, j), max(i, j), draw(walk)
    if kind < tuning.SWAP_NEIGHBOURS:
        j = min(j, i + 1)
    kind -= tuning.SWAP_NEIGHBOURS + tuning.SWAP
    if kind < 0:
        queue[i], queue[j] = queue[j], queue[i]
        return i < j
    reverse(queue, i, j + 1)
    if kind < tuning.SHIFT_ONE + tuning.SHIFT_RUN:
        # Turning both parts back moves one of them from one end to the other.
        middle = between(walk, i, j)
        if kind < tuning.SHIFT_ONE:
            middle = i + 1 if draw(walk) < 0.5 else j
        reverse(queue, i, middle)
        reverse(queue, middle, j + 1)
    return i < j


@subroutine
def _time(picks: Array, queue: Array, machine: Record, place: int, end: int) -> float:
    """How long the jobs from `place` up to `end` take a machine."""
    time = 0.0
    while place < end:
        time, place = time + busy_time(picks[queue[place]], machine), place + 1
    return time


@inline
def _surplus(tables: Tables, a: int, b: int) -> float:
    """The work to move from b to a that would make the two end together."""
    _, machines, picks, _, queue, first, _ = tables
    on_a = _time(picks, queue, machines[a], first[a], first[a + 1]) + machines[a].stopped_for
    on_b = _time(picks, queue, machines[b], first[b], first[b + 1]) + machines[b].stopped_for
    surplus: float = (on_b - on_a) / 2
    return surplus


@subroutine
def _reach(picks: Array, queue: Array, machine: Record, place: int, end: int, wanted: float) -> int:
    """The end of the run from `place` on that comes nearest to taking the time `wanted`."""
    while place < end:
        time = busy_time(picks[queue[place]], machine)
        if wanted < time / 2:
            break
        wanted, place = wanted - time, place + 1
    return place


Run = tuple[int, int, int]  # a machine, and the places at which some of its jobs begin and end


@subroutine
def _exchange(
    queue: Array, first: Array, allowed: Array, walk: Record, one: Run, other: Run
) -> bool:
    """Let two runs trade places, if their jobs are allowed there."""
    if other[0] < one[0]:
        one, other = other, one
    (a, i, j), (b, k, end) = one, other
    for place in range(i, j):
        if not allowed[queue[place], b]:
            return False
    for place in range(k, end):
        if not allowed[queue[place], a]:
            return False
    # Turning the whole stretch round trades its ends. Then each part is turned back.
    reverse(queue, i, end)
    reverse(queue, i + end - k, end - (j - i))
    if draw(walk) < tuning.KEEP_DIRECTION:
        reverse(queue, i, i + end - k)
        reverse(queue, end - (j - i), end)
    for machine in range(a + 1, b + 1):
        first[machine] += (end - k) - (j - i)
    return True
