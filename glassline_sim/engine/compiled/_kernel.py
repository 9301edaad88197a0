"""The run itself. All its state is in the arrays, so it can stop at any step and go on."""

from __future__ import annotations

from ...model.results._trace import NO_ROTATION, STOP
from ._arrays import NEVER, NONE, Array, Plant, Turns
from ._books import END, Books, book_gap, book_unit
from ._jit import inline, jit
from ._policies import choose_in_rotation, choose_ready, line_up, next_turn
from ._waits import Record, away_for, first_fit, first_wait

DONE, PAUSED, NEEDS_EVENTS = range(3)


@jit
def advance(
    plant: Plant, turns: Turns, failures: Array, books: Books, known: int, steps: int
) -> int:
    """Take up to so many steps, each of which cuts scrap or a unit.

    The defects and failures must be complete before the time `known`, and end with a failure
    that starts at NEVER.
    """
    line = plant.line[0]
    if line.ready:
        line.rotation = NO_ROTATION
        for k in range(len(plant.machines)):
            line_up(plant, plant.machines[k])
    for _ in range(steps):
        now = line.now
        if now + line.longest_cut >= known:
            return NEEDS_EVENTS
        _catch_up(plant, failures, books)
        if not line.units_left:  # but a failure may still pause one of the last offloads
            end = _last_offload_end(plant.machines)
            if now >= end:
                return DONE
            line.now = min(end, line.next_repair, failures[line.failure].start, known)
            continue
        if line.ready:
            j, cause, until = choose_ready(plant, now)
        else:
            j, cause, until = choose_in_rotation(plant, turns, now)
        if until > now:
            line.now = min(until, line.next_repair)  # any repair is a reason to look again
            if j != NONE:
                book_gap(plant, books, j, cause, line.now)
            continue
        machine = plant.machines[plant.jobs[j].machine]
        while line.booked < now:  # scrap that was cut for no job in particular is this unit's
            cause, until = first_wait(plant, j, machine, line.booked)
            book_gap(plant, books, j, cause, until)
        line.now += plant.jobs[j].cut_time
        _catch_up(plant, failures, books)
        away = away_for(line, j, machine)
        if machine.broken_until or line.now < machine.free + away:
            book_gap(plant, books, j, STOP, line.now)
            continue
        book_unit(plant, books, j, plant.jobs[j].machine, away)
        pick(plant, j, machine)
        if plant.jobs[j].left == 0 if line.ready else next_turn(line, turns):
            books.coveys[line.covey, END] = line.now
            line.covey += 1
    return PAUSED


@inline
def pick(plant: Plant, j: int, machine: Record) -> None:
    """The machine takes a unit of job `j` at `line.now`."""
    line, job = plant.line[0], plant.jobs[j]
    line.last_cut = line.now
    line.units_left -= 1
    if job.start == NONE:
        job.start = line.now - job.cut_time
    job.end = machine.planned_free = machine.free = line.now + machine.cycle_time
    job.left -= 1
    job.in_rack = 0 if job.in_rack + 1 == job.rack_size else job.in_rack + 1
    machine.rack_is_full = job.in_rack == 0 and job.left > 0
    machine.job, machine.covey, machine.work_left = j, line.covey, machine.cycle_time
    if job.left == 0:
        machine.next_job = job.next_job
    if line.ready:
        line_up(plant, machine)


@inline
def _catch_up(plant: Plant, failures: Array, books: Books) -> None:
    """Let the failures and repairs happen that come up to and at `line.now`."""
    line = plant.line[0]
    while min(line.next_repair, failures[line.failure].start) <= line.now:
        failure = failures[line.failure]
        if failure.start < line.next_repair:
            machine = plant.machines[failure.machine]
            machine.work_left = max(0, min(machine.work_left, machine.free - failure.start))
            machine.broken_until = failure.end
            line.next_repair = min(line.next_repair, failure.end)
            line.failure += 1
        else:
            _repair(plant, books)


@inline
def _repair(plant: Plant, books: Books) -> None:
    """The rest of a paused offload, like a whole one, overlaps no stop."""
    line = plant.line[0]
    time, line.next_repair = line.next_repair, NEVER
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
                if machine.piece < len(books.pieces):
                    books.pieces[machine.piece].offload_end = machine.free
        elif machine.broken_until:
            line.next_repair = min(line.next_repair, machine.broken_until)


@inline
def _last_offload_end(machines: Array) -> int:
    end = 0
    for k in range(len(machines)):
        paused = machines[k].broken_until > 0 and machines[k].work_left > 0
        end = max(end, NEVER if paused else machines[k].free)
    return end
