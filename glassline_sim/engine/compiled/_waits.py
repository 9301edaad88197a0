"""When may the next unit start? The rule of `rules/_waits.py`, on arrays."""

from __future__ import annotations

from typing import Any

from ...model.results._trace import CHANGEOVER, CYCLE, DEFECT, STOP, TRANSIENT
from ._arrays import NEVER, NONE, Array, Plant
from ._jit import inline

Record = Any


@inline
def first_wait(plant: Plant, j: int, machine: Record, now: int) -> tuple[int, int]:
    """The first reason not to start a unit of job `j` now, and until when; `now` if none is."""
    line, job = plant.line[0], plant.jobs[j]
    start = machine.planned_free - job.cut_time
    if start > now:
        return (CYCLE if machine.covey == line.covey else TRANSIENT), start
    away = away_for(line, j, machine)
    if start + away > now:
        return CHANGEOVER, start + away
    if machine.broken_until:
        return STOP, NEVER
    start = max(machine.free + away - job.cut_time, machine.repaired)
    if start > now:
        return STOP, start
    start = past_stops(plant, job, machine, now)
    if start > now:
        return STOP, start
    start = past_defects(plant, job, now)
    if start > now:
        return DEFECT, start
    return line.last_cause, rounded(line, job, now)


@inline
def away_for(line: Record, j: int, machine: Record) -> int:
    """How long the machine is away between its last offload and a pick for job `j`."""
    away: int = line.rack_change * machine.rack_is_full
    if machine.job != j and machine.job != NONE:
        away = line.job_change
    return away


@inline
def first_fit(stops: Array, first: int, end: int, time: int, length: int) -> int:
    """The earliest time from `time` on at which work of `length` overlaps none of some stops."""
    above = end
    while first < above:
        middle = (first + above) // 2
        if stops[middle].end <= time:
            first = middle + 1
        else:
            above = middle
    while first < end and stops[first].start < time + length:
        time = stops[first].end
        first += 1
    return time


@inline
def past_stops(plant: Plant, job: Record, machine: Record, start: int) -> int:
    noise = plant.line[0].noise
    pick, length = start + job.cut_time + noise, machine.cycle_time - 2 * noise
    fit = first_fit(plant.stops, machine.first_joined, machine.end_stop, pick, length)
    return start if fit == pick else fit - job.cut_time


@inline
def past_defects(plant: Plant, job: Record, start: int) -> int:
    """`line.defect` remembers where on the ribbon the last question was."""
    line, defects = plant.line[0], plant.defects
    inside, end = start + line.noise, start + job.cut_time - line.noise
    index = line.defect
    while index > 0 and defects[index - 1].time > inside:
        index -= 1
    while index < len(defects) and defects[index].time <= inside:
        index += 1
    line.defect = index
    while index < len(defects) and defects[index].time < end:
        if defects[index]["size"] > job.max_defect:
            start = defects[index].time
        index += 1
    return start


@inline
def rounded(line: Record, job: Record, start: int) -> int:
    if start > line.last_cut:
        gap = max(start - line.last_cut, line.min_scrap)
        if line.discard:
            gap += -gap % job.cut_time
        start = line.last_cut + gap
    return start


@inline
def back_at(plant: Plant, j: int, machine: Record, now: int) -> int:
    """When a unit can start, if a breakdown, a rack change or a stop delays it; else 0."""
    if machine.broken_until:
        return NEVER
    line, job = plant.line[0], plant.jobs[j]
    ready = max(now, machine.free + away_for(line, j, machine) - job.cut_time)
    start = past_stops(plant, job, machine, ready)
    changes_rack = machine.rack_is_full != 0 and line.rack_change > 0
    paused_by_stop = machine.free > now + machine.cycle_time
    return start if start > ready or (ready > now and (changes_rack or paused_by_stop)) else 0
