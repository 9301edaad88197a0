"""Whose unit is next: in rotation, with hold or skip, or whichever machine is ready."""

from __future__ import annotations

from ...model.results._trace import CYCLE, IDLE
from ._arrays import NEVER, NONE, Array, Plant, Turns
from ._jit import inline
from ._waits import Record, away_for, back_at, first_wait


@inline
def choose_ready(plant: Plant, now: int) -> tuple[int, int, int]:
    """The job that starts now, or else NONE and when to look again."""
    chosen, least_slack, soonest = NONE, NEVER, NEVER
    for k in range(len(plant.machines)):
        machine = plant.machines[k]
        start = machine.not_before
        if start <= now and machine.slack < least_slack:
            start = first_wait(plant, machine.next_job, machine, now)[1]
            if start == now:
                chosen, least_slack = machine.next_job, machine.slack
        soonest = min(soonest, start)
    return chosen, CYCLE, soonest if chosen == NONE else now


@inline
def line_up(plant: Plant, machine: Record) -> None:
    """Note the machine's slack, and a time before which it is plainly busy."""
    j = machine.next_job
    if j == NONE:
        machine.not_before = NEVER
    else:
        job = plant.jobs[j]
        machine.slack = job.latest_end - job.left * machine.cycle_time
        machine.not_before = machine.free + away_for(plant.line[0], j, machine) - job.cut_time


@inline
def choose_in_rotation(plant: Plant, turns: Turns, now: int) -> tuple[int, int, int]:
    """The job whose turn it is, and the cause and end of its wait."""
    line = plant.line[0]
    if line.skip:
        line.slot = _slot_under_skip(plant, turns, now)
    j, line.rotation = turns.slots[line.slot].job, turns.slots[line.slot].done
    cause, until = first_wait(plant, j, plant.machines[plant.jobs[j].machine], now)
    if until == now and len(turns.starts):
        return j, IDLE, max(now, turns.starts[len(turns.starts) - line.units_left])
    return j, cause, until


@inline
def next_turn(line: Record, turns: Turns) -> bool:
    """Move on after a pick, and say whether it ended a covey."""
    covey, slot = turns.coveys[line.covey], turns.slots[line.slot]
    slot.done += 1
    if slot.done == covey.rotations:
        line.slots_owed -= 1
        turns.owed_from[slot.place] = slot.place + 1
    if line.slots_owed:
        line.slot = line.slot + 1 if line.slot + 1 < covey.end_slot else covey.first_slot
        return False
    if line.units_left:
        line.slot = covey.end_slot
        line.slots_owed = turns.coveys[line.covey + 1].end_slot - line.slot
    return True


@inline
def _slot_under_skip(plant: Plant, turns: Turns, now: int) -> int:
    """The next owed slot whose machine is there, or else the one that is back first. If all
    are broken, the covey's first slot that is owed."""
    line = plant.line[0]
    covey, slot = turns.coveys[line.covey], turns.slots[line.slot]
    machine = plant.machines[plant.jobs[slot.job].machine]
    chosen: int = line.slot
    owed = slot.done < covey.rotations and machine.next_job == slot.job
    if owed and not back_at(plant, slot.job, machine, now):
        return chosen
    best = NEVER + 1, 0
    for k in range(len(plant.machines)):
        j = plant.machines[k].next_job
        first = NEVER if j == NONE else _first_owed(turns, plant.jobs[j], covey.first_slot)
        if first >= covey.end_slot:
            continue
        back, ahead = back_at(plant, j, plant.machines[k], now), NEVER
        if back < NEVER:
            ahead = _first_owed(turns, plant.jobs[j], line.slot)
        offered, rank = (
            (ahead, ahead) if ahead < covey.end_slot else (first, covey.end_slot + first)
        )
        if (back, rank) < best:
            best, chosen = (back, rank), offered
    return chosen


@inline
def _first_owed(turns: Turns, job: Record, slot: int) -> int:
    """The job's first slot from `slot` on that is still owed, in whichever covey."""
    place, above = job.first_slot, job.end_slot
    while place < above:
        middle = (place + above) // 2
        if turns.by_job[middle] < slot:
            place = middle + 1
        else:
            above = middle
    place = _follow(turns.owed_from, place)
    return turns.by_job[place] if place < job.end_slot else NEVER


@inline
def _follow(links: Array, place: int) -> int:
    """To the place that links to itself, shortening the way for next time."""
    while links[place] != place:
        links[place] = links[links[place]]
        place = links[place]
    return place
