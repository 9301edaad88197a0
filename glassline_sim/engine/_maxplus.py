"""Many rotations of a covey on the ideal line, without cutting them one by one.

A rotation is a max-plus linear map of the state (now, free[...]).
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

Step = tuple[int, int, int]
"""A unit: its machine, its cut time and the machine's cycle time."""

_NEVER = -(10**40)  # minus infinity, for any time within the limits
_PATIENCE = 6  # rotations in which a covey is expected to settle
_STEPS_FOR_A_POWER = 2000  # that take as long as a small matrix power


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
    # Most coveys settle at once: a few rotations then move the whole state by one amount.
    now, cut, rhythm = _settle(steps, now, free, min(rotations, 2 * len(machines) + _PATIENCE))
    rotations -= cut
    if rhythm:
        rounds, rotations = divmod(rotations, rhythm.rotations)
        now += rounds * rhythm.time
        for machine in machines:
            free[machine] += rounds * rhythm.time
    if rotations * len(steps) <= _STEPS_FOR_A_POWER + len(machines) ** 3 // 16:
        for _ in range(rotations):
            now = rotate(steps, now, free)
        return now
    state = [now, *(free[machine] for machine in machines)]
    now, *times = _power(_matrix(steps, machines), rotations, state)
    for machine, time in zip(machines, times, strict=True):
        free[machine] = time
    return now


class _Rhythm(NamedTuple):
    """So many rotations take just this time, again and again."""

    rotations: int
    time: int


def _settle(
    steps: Sequence[Step], now: int, free: list[int], most: int
) -> tuple[int, int, _Rhythm | None]:
    """Cut rotations until the machines stand as they did after an earlier one, but at most so
    many. Returns `now`, how many were cut, and the rhythm if one was found."""
    machines = {machine for machine, _, _ in steps}
    seen: dict[tuple[int, ...], tuple[int, int]] = {}
    for cut in range(1, most + 1):
        now = rotate(steps, now, free)
        before, then = seen.setdefault(tuple([free[k] - now for k in machines]), (cut, now))
        if before < cut:
            return now, cut, _Rhythm(cut - before, now - then)
    return now, most, None


def _power(matrix: list[tuple[int, ...]], exponent: int, state: list[int]) -> list[int]:
    """Apply the matrix so many times, by squaring.

    Every machine waits for the cutter and the cutter for every machine, so the entries of a power
    stay close together. What they have in common is kept apart, and the rest mostly fits 64 bits.
    """
    import numpy as np

    spread = 4 * (max(map(max, matrix)) + max(state) - min(state))
    kind = np.int64 if spread < 2**59 else object
    power = np.array([[max(entry, -2 * spread) for entry in row] for row in matrix], kind)
    vector, shift, common = np.array([time - state[0] for time in state], kind), state[0], 0
    while exponent:
        if exponent & 1:
            vector = (power + vector).max(axis=1)
            shift += common + int(vector[0])
            vector -= vector[0]
        if exponent := exponent >> 1:
            power = np.array([(row[:, None] + power).max(axis=0) for row in power], kind)
            common = 2 * common + int(power[0, 0])
            power -= power[0, 0]
    return [shift + int(time) for time in vector]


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
    if rhythm := _settle(steps, 0, [0] * (max(machines) + 1), _PATIENCE)[2]:
        if rhythm.rotations == 1:
            return rotations * (rhythm.time - total)
        period = Fraction(rhythm.time, rhythm.rotations)
    else:
        period = _period(steps, Fraction(total))
    return round(rotations * (period - total))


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
