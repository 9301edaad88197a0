"""Many rotations of a covey on the ideal line, without cutting them one by one.

A rotation is a max-plus linear map of the state (now, free[...]).
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from operator import add

Step = tuple[int, int, int]
"""A unit: its machine, its cut time and the machine's cycle time."""

_NEVER = -(10**40)  # minus infinity, for any time within the limits


def rotate(steps: Sequence[Step], now: int, free: list[int]) -> int:
    """Cut one rotation. Updates `free` and returns the new `now`."""
    for machine, cut_time, cycle_time in steps:
        now += cut_time
        if now < free[machine]:
            now = free[machine]
        free[machine] = now + cycle_time
    return now


def repeat(steps: Sequence[Step], rotations: int, now: int, free: list[int]) -> int:
    """Cut `rotations` more of a covey, one rotation of which has just been cut."""
    if rotations <= 3:
        for _ in range(rotations):
            now = rotate(steps, now, free)
        return now
    machines, cut_times, _ = zip(*steps, strict=True)
    if len(set(machines)) < len(steps):
        return _repeat_mixed(steps, rotations, now, free)
    # The longest chain of waits reaches its slowest unit by the second rotation, stays with it
    # at that unit's pace, and leaves it in the last. So each unit can jump on its own.
    now = rotate(steps, now, free)
    total, skipped = sum(cut_times), rotations - 2
    for machine, cut_time, cycle_time in steps:
        free[machine] += skipped * (cycle_time if cycle_time > total else total)
        now += cut_time
        if now < free[machine] - cycle_time:
            now = free[machine] - cycle_time
    return rotate(steps, now, free)


def _repeat_mixed(steps: Sequence[Step], rotations: int, now: int, free: list[int]) -> int:
    machines = list({machine for machine, _, _ in steps})
    # Most coveys settle at once: a rotation then moves the whole state by one amount.
    for _ in range(min(rotations, 2 * len(machines) + 2)):
        before, then = [free[machine] - now for machine in machines], now
        now = rotate(steps, now, free)
        rotations -= 1
        if before == [free[machine] - now for machine in machines]:
            shift = rotations * (now - then)
            for machine in machines:
                free[machine] += shift
            return now + shift
    state = [now, *(free[machine] for machine in machines)]
    matrix = _matrix(steps, machines)
    while rotations:
        if rotations & 1:
            state = [max(map(add, row, state)) for row in matrix]
        if rotations := rotations >> 1:
            columns = list(zip(*matrix, strict=True))
            matrix = [tuple(max(map(add, row, column)) for column in columns) for row in matrix]
    for machine, time in zip(machines, state[1:], strict=True):
        free[machine] = time
    return state[0]


def _matrix(steps: Sequence[Step], machines: list[int]) -> list[tuple[int, ...]]:
    """One rotation as a matrix: each column is the image of one unit vector."""
    columns = []
    for source in (None, *machines):
        free = [0 if machine == source else _NEVER for machine in range(max(machines) + 1)]
        now = rotate(steps, 0 if source is None else _NEVER, free)
        columns.append([now, *(free[machine] for machine in machines)])
    return list(zip(*columns, strict=True))


def long_run_scrap(steps: Sequence[Step], rotations: int) -> int:
    """The estimate for one covey: its rotations times its scrap per rotation in the long run."""
    machines, cut_times, cycle_times = zip(*steps, strict=True)
    total: int = sum(cut_times)
    if len(set(machines)) == len(steps):
        slowest: int = max(cycle_times)
        return rotations * max(0, slowest - total)
    return round(rotations * (_period(steps, Fraction(total)) - total))


_Wait = tuple[int, int, int]  # the pick waited for, how long after it, and rotations between


def _period(steps: Sequence[Step], period: Fraction) -> Fraction:
    """The maximum cycle mean of the graph of waits, given a `period` that is not above it."""
    previous = {machine: unit for unit, (machine, _, _) in enumerate(steps)}
    waits: list[tuple[int, _Wait]] = []
    for unit, (machine, cut_time, cycle_time) in enumerate(steps):
        for source, time in ((unit - 1) % len(steps), cut_time), (previous[machine], cycle_time):
            waits.append((unit, (source, time, int(source >= unit))))
        previous[machine] = unit
    while slower := _slower_cycle(waits, len(steps), period):
        period = slower
    return period


def _slower_cycle(waits: list[tuple[int, _Wait]], size: int, period: Fraction) -> Fraction | None:
    """The mean of some cycle that is slower than `period`, by Bellman-Ford."""
    height = [0] * size
    cause: dict[int, _Wait] = {}
    time_scale, rotation_cost = period.denominator, period.numerator
    while True:
        raised = []
        for unit, wait in waits:
            new = height[wait[0]] + wait[1] * time_scale - wait[2] * rotation_cost
            if new > height[unit]:
                height[unit], cause[unit] = new, wait
                raised.append(unit)
        if not raised:
            return None
        walk_of: dict[int, int] = {}
        for walk, unit in enumerate(raised):
            while unit in cause and unit not in walk_of:
                walk_of[unit] = walk
                unit = cause[unit][0]
            if walk_of.get(unit) == walk:
                cycle = [cause[unit]]
                while cycle[-1][0] != unit:
                    cycle.append(cause[cycle[-1][0]])
                return Fraction(sum(wait[1] for wait in cycle), sum(wait[2] for wait in cycle))
