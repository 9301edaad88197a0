"""When may a strip start, and what does cutting it change? This is the plant's one answer.

Each feature of the line is a reason to wait, and has a function that gives the earliest start that
it allows. `first_wait` asks them in the order that decides which cause some scrap is booked to.

SimPy, the check of a timed schedule and the planner call these functions as they are, and Numba
compiles the very same ones. So they keep to what both can do: arithmetic on the records of a
`Plant`, and loops over ranges.
"""

from __future__ import annotations

from collections.abc import Sequence

from ..model.instance._state import (
    NEVER,
    NONE,
    LineState,
    MachineState,
    PickState,
    Plant,
    Span,
    StripState,
)
from ..model.instance._thicknesses import WHOLE
from ..model.results._trace import CHANGEOVER, CYCLE, DEFECT, STOP, THICKNESS, TRANSIENT


def first_wait(plant: Plant, strip: StripState, now: int) -> tuple[int, int]:
    """The cause of the first reason not to start the strip now, and when that reason ends.

    It ends `now` if there is none, and NEVER for a repair, whose end the cutter is not told. Each
    reason is asked of all the strip's machines before the next one is. The line must be set to the
    strip's thickness, by `change_thickness`.
    """
    line = plant.line[0]
    if line.change_ends > now:
        return THICKNESS, line.change_ends
    cause, start = CYCLE, now
    for p in range(strip.first_pick, strip.end_pick):
        machine = plant.machines[plant.picks[p].machine]
        if machine.planned_free - strip.cut_time > start:
            start = machine.planned_free - strip.cut_time
            cause = CYCLE if machine.covey == line.covey else TRANSIENT
    if start > now or line.is_ideal:
        return cause, start

    changed = repaired = now
    for p in range(strip.first_pick, strip.end_pick):
        pick = plant.picks[p]
        machine = plant.machines[pick.machine]
        away = away_for(plant, pick, machine)
        changed = max(changed, machine.planned_free + away - strip.cut_time)
        repaired = max(repaired, after_breakdown(strip, machine, away))
    if changed > now:
        return CHANGEOVER, changed
    if repaired > now:
        return STOP, repaired
    start = after_all_stops(plant, strip, now)
    if start > now:
        return STOP, start
    start = after_defects(plant, strip, now)
    if start > now:
        return DEFECT, start
    return line.last_cause, after_rounding(line, strip, now)


def change_thickness(plant: Plant, thickness: int) -> None:
    """Begin a change to another thickness at the end of the last cut. The ribbon has its new speed
    from then on. A change that is under way at time 0 is finished first."""
    line = plant.line[0]
    before, after = plant.thicknesses[line.thickness], plant.thicknesses[thickness]
    duration = line.change_time + abs(after.level - before.level)
    line.change_ends = max(line.last_cut, line.change_ends) + duration
    line.since_place += scaled(line.last_cut - line.since, WHOLE, line.share)
    line.since, line.share = line.last_cut, after.share
    line.thickness, line.min_scrap = thickness, after.min_scrap
    if line.last_cut:
        line.campaign += 1


def time_of(line: LineState, place: int) -> int:
    """When a place on the ribbon reaches the cutter, at the speed that the ribbon has now."""
    if line.share == WHOLE:
        return line.since + place - line.since_place
    return line.since + scaled(place - line.since_place, line.share, WHOLE)


def scaled(value: int, over: int, under: int) -> int:
    """The value times a fraction, rounded, with no product that would pass 64 bits."""
    return value // under * over + (value % under * over + under // 2) // under


def away_for(plant: Plant, pick: PickState, machine: MachineState) -> int:
    """How long the machine is away between its last offload and this pick: for a job change, or
    for a rack change if the unit would not fit on the job's rack."""
    if machine.job == pick.job:
        job = plant.jobs[pick.job]
        if job.in_rack > 0 and 0 < job.rack_size < job.in_rack + pick.across:
            return plant.line[0].rack_change
    elif machine.job != NONE:
        return plant.line[0].job_change
    return 0


def after_changeover(
    plant: Plant, strip: StripState, pick: PickState, machine: MachineState
) -> int:
    """The earliest start after the machine's last offload and the changeover that follows it."""
    return machine.planned_free + away_for(plant, pick, machine) - strip.cut_time


def after_breakdown(strip: StripState, machine: MachineState, away: int) -> int:
    """The earliest start after a repair, the rest of a paused offload, and a changeover."""
    if machine.broken_until:
        return NEVER
    return max(machine.free + away - strip.cut_time, machine.repaired)


def after_all_stops(plant: Plant, strip: StripState, start: int) -> int:
    """The earliest start from `start` on that the planned stops of all its machines allow. They
    are asked in turn until all agree, since waiting for one may run into a stop of the other."""
    p, agreed = strip.first_pick, 0
    while agreed < strip.end_pick - strip.first_pick:
        clear = after_stops(plant, strip, plant.machines[plant.picks[p].machine], start)
        agreed = agreed + 1 if clear == start else 1
        start = clear
        p = p + 1 if p + 1 < strip.end_pick else strip.first_pick
    return start


def after_stops(plant: Plant, strip: StripState, machine: MachineState, start: int) -> int:
    """The earliest start from `start` on whose offload overlaps no planned stop."""
    if machine.first_joined == machine.end_stop:
        return start
    noise = plant.line[0].noise
    pick, offload = start + strip.cut_time + noise, machine.cycle_time - 2 * noise
    fit = first_fit(plant.stops, machine.first_joined, machine.end_stop, pick, offload)
    return start if fit == pick else fit - strip.cut_time


def first_fit(stops: Sequence[Span], first: int, end: int, time: int, length: int) -> int:
    """The earliest time from `time` on at which work of `length` overlaps none of some stops."""
    above = end
    while first < above:  # a binary search for the first stop that is not over
        middle = (first + above) // 2
        if stops[middle].end <= time:
            first = middle + 1
        else:
            above = middle
    while first < end and stops[first].start < time + length:
        time = stops[first].end
        first += 1
    return time


def after_defects(plant: Plant, strip: StripState, start: int) -> int:
    """The last defect inside the strip that it does not accept, or `start` if there is none."""
    line, defects = plant.line[0], plant.defects
    inside, end = start + line.noise, start + strip.cut_time - line.noise
    index = line.defect  # where the last question was, which is seldom far away
    while index > 0 and time_of(line, defects[index - 1]) > inside:
        index -= 1
    while index < len(defects) and time_of(line, defects[index]) <= inside:
        index += 1
    line.defect = index
    while index < len(defects) and time_of(line, defects[index]) < end:
        if plant.defect_sizes[index] > strip.max_defect:
            start = time_of(line, defects[index])
        index += 1
    return start


def after_rounding(line: LineState, strip: StripState, start: int) -> int:
    """A gap is at least the shortest scrap, and under `discard` a number of whole strips."""
    if start <= line.last_cut:
        return start
    gap = max(start - line.last_cut, line.min_scrap)
    if line.discard:
        gap += -gap % strip.cut_time
    return line.last_cut + gap


def can_take(plant: Plant, strip: StripState, time: int) -> bool:
    """Whether all its machines are ready when its cut ends. If not, the whole strip is lost."""
    for p in range(strip.first_pick, strip.end_pick):
        pick = plant.picks[p]
        machine = plant.machines[pick.machine]
        if machine.broken_until or time < machine.free + away_for(plant, pick, machine):
            return False
    return True


def begins_a_job(plant: Plant, strip: StripState) -> bool:
    begins = False
    for p in range(strip.first_pick, strip.end_pick):
        begins |= plant.jobs[plant.picks[p].job].start == NONE
    return begins


def take_strip(plant: Plant, strip: StripState, time: int) -> None:
    """The strip's cut ends at `time`, and its machines pick its units."""
    line = plant.line[0]
    line.booked = line.last_cut = strip.end = time
    line.strips_left -= 1
    strip.left -= 1
    strip.covey = line.covey
    if strip.start == NONE:
        strip.start = time - strip.cut_time
    for p in range(strip.first_pick, strip.end_pick):
        pick = plant.picks[p]
        job, machine = plant.jobs[pick.job], plant.machines[pick.machine]
        if job.start == NONE:
            job.start = time - strip.cut_time
        job.left -= 1
        if job.rack_size:
            fits = job.in_rack + pick.across <= job.rack_size
            job.in_rack = job.in_rack + pick.across if fits else pick.across
        job.end = machine.planned_free = machine.free = time + machine.cycle_time
        machine.job, machine.covey, machine.work_left = pick.job, line.covey, machine.cycle_time
