"""Warnings for a scenario that can be run, but is hardly what was meant."""

from __future__ import annotations

from collections.abc import Sequence

from ..model.scenario._job import Job
from ..model.scenario._scenario import Scenario, instance_of
from ..model.values._errors import origin_of, warn
from ..model.values._time import SECOND, show

_LEAST_SIZE = 20  # mm. Below it, a size was most likely meant in metres
_LEAST_LARGEST = 250  # mm. If no size in a table reaches it, they may be inches or centimetres
_CUT_TIMES = range(SECOND // 1000, 3600 * SECOND)
_THICKNESSES = 0.3, 40  # mm


def warn_if_implausible(scenario: Scenario) -> None:
    """One warning for each kind of doubt, at the first place where it arises."""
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
    if thickness and not _THICKNESSES[0] <= thickness <= _THICKNESSES[1]:
        warn(
            origin(("line", "ribbon", "thickness")),
            f"no float glass is {thickness:g} mm thick. Write the unit, as in 4 mm or 1/4 in.",
        )
    if line.rack_change and not any(job.rack_size for job in scenario.jobs):
        warn(
            origin(("line", "rack_change")),
            "no job has a rack_size, so no rack is ever changed. Give the jobs one; in a table, "
            "that is a column such as 'Sheets per rack'.",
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
