"""Whose unit is next within a covey: the two `on_stop` policies.

A policy names a job and its rotation again and again, until the cutter has got that unit picked
or, under skip, until it thinks better of it.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator

from simpy import Environment

from ._machine import OpenJob

Turns = Callable[[list[OpenJob], int], Iterator[tuple[OpenJob, int]]]


def hold(jobs: list[OpenJob], rotations: int) -> Iterator[tuple[OpenJob, int]]:
    """Keep to the covey's order, whatever it costs."""
    for rotation in range(rotations):
        for job in jobs:
            picked = job.picked
            while job.picked == picked:
                yield job, rotation


def skip(env: Environment, jobs: list[OpenJob], rotations: int) -> Iterator[tuple[OpenJob, int]]:
    """Pass over jobs whose machines are away, and go round until nothing is owed."""
    done = dict.fromkeys(range(len(jobs)), 0)  # rotations, for each slot that is still owed some
    slot = 0
    while done:
        slot = _next_slot(jobs, done, slot, int(env.now))
        job = jobs[slot]
        picked = job.picked
        yield job, done[slot]
        if job.picked > picked:
            done[slot] += 1
            if done[slot] == rotations:
                del done[slot]
            slot += 1


def _next_slot(jobs: list[OpenJob], owed: dict[int, int], slot: int, now: int) -> int:
    """The next slot in rotation whose machine is there, or else the one that is back first."""
    first_owed = next(iter(owed))
    if slot == first_owed and not _away_until(jobs[slot], now):
        return slot
    turn: dict[int, OpenJob] = {}  # a machine's next job must wait until the one before it ends
    slots = [s for s in owed if turn.setdefault(jobs[s].machine.index, jobs[s]) is jobs[s]]
    soonest, choice = math.inf, first_owed
    for candidate in [s for s in slots if s >= slot] + [s for s in slots if s < slot]:
        back = _away_until(jobs[candidate], now)
        if not back:
            return candidate
        if back < soonest:
            soonest, choice = back, candidate
    return choice


def _away_until(job: OpenJob, now: int) -> float:
    """When a cut can start, if a breakdown, a rack change or a stop delays it. Else 0."""
    machine = job.machine
    if machine.broken:
        return math.inf
    ready = max(now + job.cut_time, machine.free + machine.changeover(job))
    pick = machine.stops.first_fit(ready, machine.cycle_time)
    unit_waits = ready > now + job.cut_time
    paused_by_stop = machine.free > now + machine.cycle_time
    away = pick > ready or (unit_waits and (machine.rack_change or paused_by_stop))
    return pick - job.cut_time if away else 0
