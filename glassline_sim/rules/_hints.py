"""One hint where a wall of violations, or an absurd yield, has one likely cause."""

from __future__ import annotations

from collections import Counter
from itertools import pairwise

from ..model.instance._cutting import NO_MACHINE
from ..model.scenario._schedule import Schedule
from ..model.scenario._timetable import Timetable, columns_of, lead_column, time_unit_of
from ..model.values._time import SECOND, Seconds, exact_text
from ._check import Checked, check
from ._timed import plant_for_rows
from ._waits import after_changeover, after_rounding, change_thickness, take_strip

_TIMING = ("cutter_overlap", "machine_overlap", "duration", "no_wait", "thickness")
_UNITS = {"ns": 1e-9, "1e-8": 1e-8, "1e-7": 1e-7, "us": 1e-6, "1e-5": 1e-5, "1e-4": 1e-4}
_UNITS |= {"ms": 1e-3, "0.01": 0.01, "0.1": 0.1, "s": 1, "min": 60, "h": 3600, "d": 86400}
_HOUR = 3600 * SECOND
_SAMPLE = 1000  # units
_PLAINLY = 8  # times too fast or too slow
_NOISE_SHARE = 20  # noise is at most one part in this many of the shortest cut


def hint_for(schedule: Schedule, checked: Checked, tolerance: int) -> str | None:
    if schedule.units is None:
        return None
    return (
        _tasks(checked)
        or _scale(schedule.units, checked)
        or _digits(schedule, checked, tolerance)
        or _late_beginning(schedule.units, checked)
    )


def _tasks(checked: Checked) -> str | None:
    units, ordered = checked.draft.units, checked.findings.instance.units
    if not units or checked.draft.layouts.paths or len(units.jobs) != 2 * sum(ordered):
        return None
    if any(cut != 2 * ordered[job] for job, cut in Counter(units.jobs).items()):
        return None
    return (
        "Every job has twice its units. If the rows are a solver's tasks, one for the cut and one "
        "for the offload, keep only the cuts."
    )


def _scale(table: Timetable, checked: Checked) -> str | None:
    """Compares the steps from unit to unit with the shortest that the line allows."""
    columns, units, timed = columns_of(table), checked.draft.units, checked.cutting.timed
    if columns.moments or not units or not timed:
        return None
    key = lead_column(columns.times)
    written = [units.times[key][row] for row in units.first_rows[:_SAMPLE]]
    earliest = _earliest(checked, units.entries[:_SAMPLE], timed.machine, picks=key != "start")
    steps = zip(pairwise(sorted(written)), pairwise(earliest), strict=True)
    ratios = sorted((b - a) / (d - c) for (a, b), (c, d) in steps)
    ratio = ratios[(len(ratios) - 1) // 2] if len(ratios) > 1 else 0
    if not ratio or 1 / _PLAINLY < ratio < _PLAINLY:
        return None
    least = 0.7 * float(time_unit_of(table)) / ratio  # a solver's steps vary around the shortest
    name = next((name for name, size in _UNITS.items() if least <= size < 10 * least), None)
    times = float(f"{max(ratio, 1 / ratio):.2g}")
    how = f"{times:,.0f} times {'further apart' if ratio > 1 else 'closer'}"
    return name and (
        f"The units are about {how} than the line needs, so the times are probably on another "
        f"scale. Try --time-unit {name}."
    )


def _earliest(checked: Checked, entries: list[int], machines: list[int], picks: bool) -> list[int]:
    """The starts of these strips, or their picks, with no gap that is not needed."""
    plant, times = plant_for_rows(checked.findings, checked.draft.strips), []
    line, takers = plant.line[0], iter(machines)
    for entry in entries:
        strip = plant.strips[entry]
        if strip.thickness != line.thickness:
            change_thickness(plant, strip.thickness)
        start = max(line.last_cut, line.change_ends)
        for pick in plant.picks[strip.first_pick : strip.end_pick]:
            pick.machine = next(takers)
            if pick.machine != NO_MACHINE:
                machine = plant.machines[pick.machine]
                start = max(start, after_changeover(plant, strip, pick, machine))
        start = after_rounding(line, strip, start)
        take_strip(plant, strip, start + strip.cut_time)
        times.append(line.last_cut if picks else start)
    return times


def _digits(schedule: Schedule, checked: Checked, tolerance: int) -> str | None:
    """Finds the least power of ten that forgives most of the clashes and is next to nothing."""
    instance = checked.findings.instance
    amounts = _clashes(checked)
    most = min(*instance.cut_time, *instance.cycle_time) // _NOISE_SHARE
    least = max(tolerance + 1, round(min(amounts, default=0) * SECOND))
    best, left = 0, (len(amounts) + 1) // 2
    for noise in (10**power for power in range(10)):
        if left and least <= noise <= most:
            remaining = len(_clashes(check(instance, schedule, checked.draft.reading, noise)))
            if remaining < left:
                best, left = noise, remaining
    if not best:
        return None
    which = f"{len(amounts) - left:,} of the clashes" if left else "every clash"
    return (
        f"If the solver printed too few digits, or worked on rounded times, that explains {which}. "
        f"Try --tolerance {exact_text(best)}."
    )


def _late_beginning(table: Timetable, checked: Checked) -> str | None:
    """`6:00:00` is a time of day if the scenario has a start, and else a duration."""
    moments, timed = columns_of(table).moments.values(), checked.cutting.timed
    if not moments or not all(isinstance(point, Seconds) for point in moments):
        return None
    if not timed or not timed.start or timed.start[0] < _HOUR:
        return None
    clock = checked.findings.instance.clock
    first = f"The first cut is not until {clock.show(timed.start[0])}."
    if clock.start:
        return f"{first} If the times are durations and not times of day, write them in seconds."
    return f"{first} If the times are times of day, give the scenario a start."


def _clashes(checked: Checked) -> list[float]:
    return [v.amount or 0 for v in checked.findings.violations if v.rule in _TIMING]
