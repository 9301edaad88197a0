"""Warnings for a scenario that can be run, but is hardly what was meant."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import time
from typing import Any

from ..model.instance._instance import Instance
from ..model.instance._resolve import span_of
from ..model.scenario._job import Job
from ..model.scenario._line import listed_machines
from ..model.scenario._scenario import Scenario, instance_of
from ..model.values._clock import Clock
from ..model.values._dates import read_date
from ..model.values._errors import KeyPath, Place, origin_of, quote, warn
from ..model.values._time import SECOND, show

_LEAST_SIZE = 20  # mm. Below it, a size was most likely meant in metres
_LEAST_LARGEST = 250  # mm. If no size in a table reaches it, they may be inches or centimetres
_CUT_TIMES = range(SECOND // 1000, 3600 * SECOND)
_THICKNESSES = 0.3, 40  # mm
_POINTS = ("at", "until")  # the keys of a stop that are points in time
_LIKE_A_TIME_OF_DAY = re.compile(r"([01]?\d|2[0-4])[.,]([0-5]\d)|(0\d)([0-5]\d)")  # 12.30, 0630
_LONGEST_RUN = 1.5  # times the least that the work takes; what lies beyond is outside the run
_LEAST_MAPPED = 0.005  # of the run; a map of defects that covers less covers next to nothing
_DAY = 86400 * SECOND


def warn_if_implausible(scenario: Scenario, written: Mapping[str, Any]) -> None:
    """One warning for each kind of doubt, at the first place where it arises.

    `written` is the data from which the scenario was built, whose numbers are spelled as typed.
    """
    _doubt_spellings(scenario, written)
    _doubt_stops(scenario)
    _doubt_due_dates(scenario)
    _doubt_defects(scenario)
    line, origin = scenario.line, origin_of(scenario)
    if not _doubt_sizes(scenario):
        _doubt_cut_times(scenario)
    if line.ribbon and line.ribbon.width and line.ribbon.width < _LEAST_LARGEST:
        warn(
            origin(("line", "ribbon", "width")),
            f"the ribbon is only {line.ribbon.width:g} mm wide. If that is not meant, write its "
            "unit, as in 3.21 m or 130 in.",
        )
    thickness = line.ribbon and line.ribbon.thickness
    if thickness and not _is_float_glass(thickness):
        warn(
            origin(("line", "ribbon", "thickness")),
            f"no float glass is {thickness:g} mm thick. Write the unit, as in 4 mm or 1/4 in.",
        )
    odd = (
        j
        for j, job in enumerate(scenario.jobs)
        if job.thickness and not _is_float_glass(job.thickness)
    )
    if (first := next(odd, None)) is not None:
        warn(
            origin(("jobs", first, "thickness")),
            f"no float glass is {scenario.jobs[first].thickness:g} mm thick. Write the unit, as in "
            "4 mm, or in a header, Thickness (in).",
        )
    if line.rack_change and not any(job.rack_size for job in scenario.jobs):
        warn(
            origin(("line", "rack_change")),
            "no job has a rack_size, so no rack is ever changed. Give the jobs one; in a table, "
            "that is a column such as 'Sheets per rack'.",
        )


def _is_float_glass(thickness: float) -> bool:
    return _THICKNESSES[0] <= thickness <= _THICKNESSES[1]


def question_time(written: object, scenario: Scenario, place: Place) -> None:
    """Warn if a point in time is read as seconds, though it looks like a time of day."""
    found = _LIKE_A_TIME_OF_DAY.fullmatch(written.strip()) if isinstance(written, str) else None
    if found is None or scenario.start is None:
        return
    hour, minute = filter(None, found.groups())
    warn(
        place,
        f"{quote(written)} is read as seconds from the start. For a time of day write "
        f"{hour}:{minute}; to confirm, write {written} s.",
    )


def _doubt_spellings(scenario: Scenario, written: Mapping[str, Any]) -> None:
    if scenario.start is None:
        return
    points: dict[KeyPath, object] = {}
    machines = written["line"].get("machines")
    for k, machine in enumerate(machines if isinstance(machines, list) else ()):
        for key in ("busy_until", "down_until") if isinstance(machine, dict) else ():
            points["line", "machines", k, key] = machine.get(key)
        for n, stop in enumerate(machine.get("stops", ()) if isinstance(machine, dict) else ()):
            points |= {("line", "machines", k, "stops", n, key): stop.get(key) for key in _POINTS}
    for j, job in enumerate(written["jobs"]):
        if isinstance(job, dict):  # an order table has warned of its bare numbers already
            points["jobs", j, "due"] = job.get("due")
    for path, point in points.items():
        if _LIKE_A_TIME_OF_DAY.fullmatch(str(point)):
            question_time(point, scenario, origin_of(scenario)(path))
            return


def _likely_end(instance: Instance) -> int:
    """By when the run is surely over, unless its schedule is a poor one."""
    work: Counter[tuple[int, ...]] = Counter()  # by the machines that may do it
    longest_job = 0
    for job, machines in enumerate(instance.allowed):
        cycle_time = max(instance.cycle_time[k] for k in machines)
        busy = instance.units[job] * cycle_time + instance.job_change
        if instance.rack_size[job]:
            busy += instance.units[job] // instance.rack_units(job)[0] * instance.rack_change
        work[machines] += busy
        longest_job = max(longest_job, busy)
    shares = [total // len(machines) for machines, total in work.items()]
    least = max(instance.good_time, longest_job, work.total() // len(instance.names), *shares)
    changes = instance.thickness_change(0, len(instance.thicknesses) - 1)  # thin to thick
    changes = changes * (len(instance.thicknesses) + 1) + instance.change_ends
    end = round(least * _LONGEST_RUN) + changes
    stops = (span for s in instance.stops for span in zip(s.starts, s.ends, strict=True))
    for begin, until in sorted(stops):
        if begin < end:
            end += until - begin
    return end


def _doubt_stops(scenario: Scenario) -> None:
    instance, origin = instance_of(scenario), origin_of(scenario)
    stops = {
        ("line", "machines", k, "stops", n): stop
        for k, machine in enumerate(listed_machines(scenario.line))
        for n, stop in enumerate(machine.stops)
    }
    if not stops:
        return
    clock, run_ends = instance.clock, _likely_end(instance)
    outside = []
    for path, stop in stops.items():
        begin, end = span_of(stop, clock)
        written = read_date(stop.at) if isinstance(stop.at, str) else None
        when = f"from {clock.show(begin)} to {clock.show(end)}"
        if written and not written.days and end > _DAY:
            warn(
                origin(path),
                f"a time of day is its first occurrence after the start, so this stop is {when}. "
                "If it is under way at the start, write its date too.",
            )
        elif end <= 0 or begin >= run_ends:
            side = "before the start" if end <= 0 else "well after the work should be over"
            outside.append((path, f"this stop, {when}, lies {side}"))
    if outside:
        path, problem = outside[0]
        others = f" ({len(outside):,} stops lie outside the run)" * (len(outside) > 1)
        warn(origin(path), f"{problem}{others}. Check its time, and the scenario's start.")


def _doubt_due_dates(scenario: Scenario) -> None:
    instance = instance_of(scenario)
    dues = {j: due for j, due in enumerate(instance.due) if due is not None}
    if not dues or scenario.start is None:
        return
    first = instance.jobs[min(dues)]
    place = origin_of(scenario)(("jobs", scenario.jobs.index(first), "due"))
    if max(dues.values()) < -_DAY:
        warn(
            place,
            f"every due date, such as {quote(first.due)}, lies more than a day before the start. "
            "Check the scenario's start.",
        )
    elif all(_is_zoned_midnight(instance.jobs[j].due, dues[j], instance.clock) for j in dues):
        warn(
            place,
            f"every due date is a midnight with its zone, such as {quote(first.due)}, which is "
            f"{instance.clock.show(dues[min(dues)])} here. If whole days are meant, write the "
            "dates alone.",
        )


def _is_zoned_midnight(due: object, ns: int, clock: Clock) -> bool:
    """Whether it names its zone, and is midnight there or at the plant."""
    written = read_date(due) if isinstance(due, str) else None
    if written is None or written.offset is None:
        return False
    return written.time == 0 or clock.at(ns).time() == time()


def _doubt_defects(scenario: Scenario) -> None:
    instance = instance_of(scenario)
    if not instance.defects or not instance.speed:
        return
    first, last = instance.defects[0], instance.defects[-1]
    millimetres = instance.speed * 1000 / (60 * SECOND)  # in a nanosecond
    if first >= _likely_end(instance):
        problem = f"the first defect lies {first * millimetres / 1000:,.6g} m along the ribbon"
    elif len(instance.defects) > 1 and last < _LEAST_MAPPED * instance.good_time:
        problem = f"all the defects lie in the first {last * millimetres:,.6g} mm of the ribbon"
    else:
        return
    warn(
        origin_of(scenario)(("line", "defects", "at")),
        f"{problem}, and the work takes {instance.good_time * millimetres / 1000:,.6g} m. "
        "Positions count from the start of the run, in mm unless they or their header say "
        "otherwise, as in Position (m).",
    )


def _doubt_sizes(scenario: Scenario) -> bool:
    origin, jobs = origin_of(scenario), scenario.jobs
    for key in "length", "width":
        tiny = [j for j, job in enumerate(jobs) if 0 < (getattr(job, key) or 0) < _LEAST_SIZE]
        if tiny:
            size = getattr(jobs[tiny[0]], key)
            warn(
                origin(("jobs", tiny[0], key)),
                f"job {jobs[tiny[0]].id} has a {key} of only {size:g} mm{_and_others(tiny)}. If "
                f"that is in metres, say so: {size:g} m, or in a header, {key.title()} (m).",
            )
            return True
    largest = max(map(_largest_side, jobs))
    if 0 < largest < _LEAST_LARGEST and origin(("jobs",)).file != origin(("line",)).file:
        warn(
            origin(("jobs",)),
            f"no plate is larger than {largest:g} mm. If the sizes are in inches or centimetres, "
            "say so in the header, as in Length (in).",
        )
        return True
    return False


def _largest_side(job: Job) -> float:
    return max(job.length or 0, job.width or 0)


def _doubt_cut_times(scenario: Scenario) -> None:
    instance = instance_of(scenario)
    if odd := [j for j, time in enumerate(instance.cut_time) if time not in _CUT_TIMES]:
        job = instance.jobs[odd[0]]
        key = "length" if job.cut_time is None else "cut_time"
        warn(
            origin_of(scenario)(("jobs", scenario.jobs.index(job), key)),
            f"one unit of job {job.id} takes {show(instance.cut_time[odd[0]])} to cut"
            f"{_and_others(odd)}. Check the unit of its {key}"
            f"{', and of the speed' if key == 'length' else ''}.",
        )


def _and_others(jobs: Sequence[int]) -> str:
    return f" ({len(jobs):,} jobs are like that)" if len(jobs) > 1 else ""
