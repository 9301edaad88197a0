"""Which strip is next: in rotation, with `hold` or `skip`, or whichever is ready.

Each machine has a queue: its picks, in the order in which their entries are first cut. A *slot* is
a place in a covey's list of strips. Like those of `_waits.py`, the functions that choose are both
called by SimPy and compiled by Numba.
"""

from __future__ import annotations

from collections.abc import MutableSequence

from ..model.instance._state import NEVER, NONE, MachineState, Plant, StripState
from ..model.results._trace import CYCLE, IDLE
from ._turns import Turns
from ._waits import (
    after_breakdown,
    after_changeover,
    after_stops,
    away_for,
    change_thickness,
    first_wait,
)

Choice = tuple[int, int, int]
"""The strip that is next, or NONE while that is open; and the cause and the end of its wait."""


def choose_ready(plant: Plant, now: int) -> Choice:
    """Of the strips that can start now, that of the machine with the least slack. If there is
    none, it is open which strip will end the gap."""
    chosen, least_slack, soonest = NONE, NEVER, NEVER
    for k in range(len(plant.machines)):
        machine = plant.machines[k]
        start = machine.not_before
        if start <= now and machine.slack < least_slack:
            entry = plant.picks[machine.next_pick].strip
            start = first_wait(plant, plant.strips[entry], now)[1]
            if start == now:
                chosen, least_slack = entry, machine.slack
        if start < soonest:
            soonest = start
    return chosen, CYCLE, soonest if chosen == NONE else now


def after_ready(plant: Plant, strip: StripState) -> bool:
    """Move on after a strip was taken, and say whether it completed a job, which ends a covey."""
    if strip.left:
        for p in range(strip.first_pick, strip.end_pick):
            _note_slack(plant, plant.machines[plant.picks[p].machine])
        return False
    _leave_queues(plant, strip)
    find_current_entries(plant)
    completes = False
    for p in range(strip.first_pick, strip.end_pick):
        completes |= plant.jobs[plant.picks[p].job].left == 0
    return completes


def find_current_entries(plant: Plant) -> None:
    """An entry is current while it is first in the queues of all its machines, and no earlier
    campaign is unfinished. A machine with no such entry is never ready."""
    campaign, thickness = NEVER, plant.line[0].thickness
    for k in range(len(plant.machines)):
        if plant.machines[k].next_pick != NONE:
            strip = plant.strips[plant.picks[plant.machines[k].next_pick].strip]
            if strip.campaign < campaign:
                campaign, thickness = strip.campaign, strip.thickness
    if thickness != plant.line[0].thickness:
        change_thickness(plant, thickness)
    for k in range(len(plant.machines)):
        machine = plant.machines[k]
        machine.not_before = NEVER
        if machine.next_pick != NONE:
            strip = plant.strips[plant.picks[machine.next_pick].strip]
            is_current = strip.campaign == campaign
            for p in range(strip.first_pick, strip.end_pick):
                is_current &= plant.machines[plant.picks[p].machine].next_pick == p
            if is_current:
                _note_slack(plant, machine)


def _note_slack(plant: Plant, machine: MachineState) -> None:
    pick = plant.picks[machine.next_pick]
    strip = plant.strips[pick.strip]
    machine.slack = pick.latest_end - strip.left * machine.cycle_time
    machine.not_before = after_changeover(plant, strip, pick, machine)


def _leave_queues(plant: Plant, strip: StripState) -> None:
    """Take a finished entry off the front of its machines' queues, with any finished behind it."""
    for p in range(strip.first_pick, strip.end_pick):
        machine = plant.machines[plant.picks[p].machine]
        while machine.next_pick != NONE:
            pick = plant.picks[machine.next_pick]
            if plant.strips[pick.strip].left:
                break
            machine.next_pick = pick.following


def choose_in_rotation(plant: Plant, turns: Turns, now: int) -> Choice:
    """The strip whose turn it is. In a timed schedule it also waits for its own time.

    A covey with several thicknesses keeps its order even under `skip`, since any other order
    would change what its campaigns are.
    """
    line = plant.line[0]
    if line.skip and turns.coveys[line.covey].has_one_thickness:
        line.slot = _slot_under_skip(plant, turns, now)
    entry, line.rotation = turns.strip[line.slot], turns.done[line.slot]
    strip = plant.strips[entry]
    if strip.thickness != line.thickness:
        change_thickness(plant, strip.thickness)
    cause, until = first_wait(plant, strip, now)
    if line.is_timed and until == now:
        return entry, IDLE, max(now, turns.starts[len(turns.starts) - line.strips_left])
    return entry, cause, until


def after_turn(plant: Plant, turns: Turns) -> bool:
    """Move on after a strip was taken, and say whether it ended a covey."""
    line = plant.line[0]
    slot, covey = line.slot, turns.coveys[line.covey]
    turns.done[slot] = done = line.rotation + 1
    if done == covey.rotations:
        line.slots_owed -= 1
        if line.skip:
            turns.owed_from[turns.place[slot]] += 1
            _leave_queues(plant, plant.strips[turns.strip[slot]])
    if line.slots_owed:
        line.slot = slot + 1 if slot + 1 < covey.end_slot else covey.first_slot
        return False
    if line.strips_left:
        line.slot = covey.end_slot
        line.slots_owed = turns.coveys[line.covey + 1].end_slot - line.slot
    return True


def _slot_under_skip(plant: Plant, turns: Turns, now: int) -> int:
    """The next slot in rotation that is owed and whose machines are there, or else the one whose
    machines are back first. If all are broken, the covey's first slot that is owed.

    Only the entries of each machine's open job are looked at, so a long covey costs no more than
    a short one.
    """
    line = plant.line[0]
    covey, strip = turns.coveys[line.covey], plant.strips[turns.strip[line.slot]]
    is_owed = turns.done[line.slot] < covey.rotations
    if is_owed and _preempts_no_job(plant, strip) and not _back_at(plant, strip, now):
        return line.slot
    chosen, soonest, nearest = line.slot, NEVER, NEVER
    for k in range(len(plant.machines)):
        p = head = plant.machines[k].next_pick
        while p != NONE and plant.picks[p].job == plant.picks[head].job:
            strip = plant.strips[plant.picks[p].strip]
            p = plant.picks[p].following
            slot = _first_owed(turns, strip, covey.first_slot)
            if slot >= covey.end_slot or not _preempts_no_job(plant, strip):
                continue
            back, distance = _back_at(plant, strip, now), covey.end_slot + slot
            if back < NEVER:
                ahead = _first_owed(turns, strip, line.slot)
                if ahead < covey.end_slot:
                    slot = distance = ahead
            if back < soonest or (back == soonest and distance < nearest):
                chosen, soonest, nearest = slot, back, distance
    return chosen


def _preempts_no_job(plant: Plant, strip: StripState) -> bool:
    """Whether each job of an unfinished entry is the first in its machine's queue."""
    for p in range(strip.first_pick, strip.end_pick):
        pick = plant.picks[p]
        if plant.picks[plant.machines[pick.machine].next_pick].job != pick.job:
            return False
    return True


def _back_at(plant: Plant, strip: StripState, now: int) -> int:
    """When the strip can start, if a breakdown, a rack change or a stop delays it; else 0.

    These are what `skip` passes over. It waits for an offload and for a job change.
    """
    back = 0
    for p in range(strip.first_pick, strip.end_pick):
        pick = plant.picks[p]
        machine = plant.machines[pick.machine]
        if machine.broken_until:
            return NEVER
        away = away_for(plant, pick, machine)
        ready = max(now, after_breakdown(strip, machine, away))
        start = after_stops(plant, strip, machine, ready)
        changes_rack = away > 0 and machine.job == pick.job
        is_paused_by_stop = machine.free > now + machine.cycle_time
        if start > ready or (ready > now and (changes_rack or is_paused_by_stop)):
            back = max(back, start)
    return back


def _first_owed(turns: Turns, strip: StripState, slot: int) -> int:
    """The strip's first slot from `slot` on that is still owed, in whichever covey."""
    place, above = strip.first_place, strip.end_place
    while place < above:  # a binary search among the strip's slots
        middle = (place + above) // 2
        if turns.by_strip[middle] < slot:
            place = middle + 1
        else:
            above = middle
    place = _follow(turns.owed_from, place)
    return turns.by_strip[place] if place < strip.end_place else NEVER


def _follow(links: MutableSequence[int], place: int) -> int:
    """Go to the place that links to itself, and shorten the way for next time."""
    while links[place] != place:
        links[place] = links[links[place]]
        place = links[place]
    return place
