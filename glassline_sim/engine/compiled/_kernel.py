"""The run itself: the SimPy cutter's loop, with the failures in an array in place of processes.

All its state is in the arrays, so it can stop at any step and go on.
"""

from __future__ import annotations

from typing import Any

from ...model.instance._state import NEVER, NONE, Plant
from ...model.results._trace import STOP
from ...rules import _dispatch, _waits
from ...rules._dispatch import (
    after_ready,
    after_turn,
    choose_in_rotation,
    choose_ready,
    find_current_entries,
)
from ...rules._turns import Turns
from ...rules._waits import can_take, first_fit, first_wait, take_strip
from ._arrays import Array, records
from ._books import END, Books, book_gap, book_strip
from ._jit import inline, jit, share

share(_waits)
share(_dispatch)

DONE, PAUSED, NEEDS_EVENTS = range(3)
CLOCK = records("now failure next_repair")
"""The time, the position of the next failure, and when the first repair under way ends."""


@jit
def advance(
    plant: Plant, turns: Turns, clocks: Array, failures: Array, books: Books, known: int, steps: int
) -> int:
    """Take up to so many steps, each of which cuts scrap or a strip.

    The defects and failures must be complete before the time `known`, and end with a failure
    that starts at NEVER.
    """
    line, clock = plant.line[0], clocks[0]
    if line.ready:
        find_current_entries(plant)
    for _ in range(steps):
        now = clock.now
        if now + line.longest_cut >= known:
            return NEEDS_EVENTS
        _catch_up(plant, clock, failures, books.offloads)
        if not line.strips_left:  # but a failure may still pause one of the last offloads
            end = _last_offload_end(plant.machines)
            if now >= end:
                return DONE
            clock.now = min(end, clock.next_repair, failures[clock.failure].start, known)
            continue
        if line.ready:
            entry, cause, until = choose_ready(plant, now)
        else:
            entry, cause, until = choose_in_rotation(plant, turns, now)
        if until > now:
            clock.now = min(until, clock.next_repair)  # any repair is a reason to look again
            if entry != NONE:
                book_gap(plant, books, entry, cause, clock.now)
            continue
        strip = plant.strips[entry]
        while line.booked < now:  # scrap that was cut for no strip in particular is this one's
            cause, until = first_wait(plant, strip, line.booked)
            book_gap(plant, books, entry, cause, until)
        clock.now = now = now + strip.cut_time
        _catch_up(plant, clock, failures, books.offloads)
        if not can_take(plant, strip, now):
            book_gap(plant, books, entry, STOP, now)
            continue
        book_strip(plant, books, entry, now)
        take_strip(plant, strip, now)
        ends_covey = after_ready(plant, strip) if line.ready else after_turn(plant, turns)
        if ends_covey:
            books.coveys[line.covey, END] = now
            line.covey += 1
    return PAUSED


@inline
def _catch_up(plant: Plant, clock: Any, failures: Array, offloads: Array) -> None:
    """Let the failures and repairs happen that come up to and at this instant."""
    while min(clock.next_repair, failures[clock.failure].start) <= clock.now:
        failure = failures[clock.failure]
        if failure.start < clock.next_repair:
            machine = plant.machines[failure.machine]
            machine.work_left = max(0, min(machine.work_left, machine.free - failure.start))
            machine.broken_until = failure.end
            clock.next_repair = min(clock.next_repair, failure.end)
            clock.failure += 1
        else:
            _repair(plant, clock, offloads)


@inline
def _repair(plant: Plant, clock: Any, offloads: Array) -> None:
    """The rest of a paused offload, like a whole one, overlaps no stop."""
    time, clock.next_repair = clock.next_repair, NEVER
    for k in range(len(plant.machines)):
        machine = plant.machines[k]
        if machine.broken_until == time:
            machine.broken_until, machine.repaired = 0, time
            rest = machine.work_left
            if rest:
                resumes = first_fit(
                    plant.stops, machine.first_stop, machine.first_joined, time, rest
                )
                plant.jobs[machine.job].end = machine.free = resumes + rest
                if machine.offload < len(offloads):
                    offloads[machine.offload] = machine.free
        elif machine.broken_until:
            clock.next_repair = min(clock.next_repair, machine.broken_until)


@inline
def _last_offload_end(machines: Array) -> int:
    end = 0
    for k in range(len(machines)):
        paused = machines[k].broken_until > 0 and machines[k].work_left > 0
        end = max(end, NEVER if paused else machines[k].free)
    return end
