"""A scenario: a line, its jobs and perhaps a schedule."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from importlib import import_module
from typing import Any

from attrs import field, frozen
from attrs.converters import optional

from ..instance._instance import Instance
from ..instance._resolve import resolve
from ..values import _limits
from ..values._clock import Clock, date_order, start_text, zone_named
from ..values._errors import InputError, Origin, commas, in_code
from ..values._numbers import whole
from ..values._record import Data, at, build, each, keyed, label
from ._economics import Economics
from ._job import Job
from ._line import Line, listed_machines
from ._reading import LeftOut, Reading
from ._schedule import Schedule


def is_frame(value: object) -> bool:
    """Whether it is a pandas DataFrame. pandas is optional, so this does not import it."""
    return hasattr(value, "iloc") and hasattr(value, "columns")


def _frame_reader() -> Any:
    """A DataFrame is read as any table is, so here the model calls on the files."""
    return import_module("...files._frames", __package__)


def _line(value: Line | Data) -> Line:
    return build(Line, value)


def _jobs(values: Iterable[Job | Data]) -> tuple[Job, ...]:
    if is_frame(values):
        return values  # type: ignore[return-value]  # it is read once the line is known
    jobs = each(partial(build, Job), values)
    if not jobs:
        raise InputError("there are no jobs. Add at least one.")
    if len(jobs) > _limits.JOBS:
        raise InputError(f"{len(jobs):,} jobs: the limit is {_limits.JOBS:,}. Split the scenario.")
    return jobs


def _schedule(value: Schedule | Data) -> Schedule:
    return schedule_from(value) if is_frame(value) else build(Schedule, value)


def _economics(value: Economics | Data) -> Economics:
    return build(Economics, value)


@frozen(field_transformer=keyed)
class Scenario:
    """Everything that a run needs. Any part may be an object or a mapping of its keys.

    Attributes:
        line: The ribbon, the cutter and the machines.
        jobs: What is ordered. A pandas DataFrame is read as an order table is.
        schedule: The cutting order; longest first, if left out.
        name: A title for summaries and plots.
        economics: Prices for scrap and trim.
        seed: Fixes the defects and the breakdowns.
        start: The date and time of time 0. With it, points in time are read and shown on the clock.
        timezone: Where the clocks change as they do at the plant, such as Europe/Berlin.
        date_order: day-first or month-first, for dates such as 03/04/2026 that leave it open.

    >>> scenario = gl.Scenario({"machines": 2, "cycle_time": "10 s"}, [gl.Job("a", 6, 4)])
    >>> gl.run(scenario).ribbon_time
    36.0
    """

    line: Line = field(converter=_line)
    jobs: tuple[Job, ...] = field(converter=_jobs)
    schedule: Schedule | None = field(default=None, converter=optional(_schedule))
    name: str | None = field(default=None, converter=optional(label), kw_only=True)
    economics: Economics | None = field(default=None, converter=optional(_economics), kw_only=True)
    seed: int = field(default=0, converter=whole, kw_only=True)
    start: str | None = field(default=None, converter=optional(start_text), kw_only=True)
    timezone: str | None = field(default=None, converter=optional(label), kw_only=True)
    date_order: str | None = field(default=None, converter=optional(date_order), kw_only=True)
    _reading: Reading = field(default=Reading(), init=False, eq=False, repr=False)
    _instance: Instance = field(init=False, eq=False, repr=False)
    _origin: Origin = field(default=in_code, init=False, eq=False, repr=False)

    def __attrs_post_init__(self) -> None:
        if is_frame(frame := self.jobs):
            object.__setattr__(self, "jobs", ())
            jobs, reading = _frame_reader().jobs_in_frame(frame, self)
            object.__setattr__(self, "jobs", at("jobs", _jobs, jobs))
            with_reading(self, reading)
        instance = resolve(self.line, self.jobs, self.economics, _clock(self))
        object.__setattr__(self, "_instance", instance)


def _clock(scenario: Scenario) -> Clock:
    if scenario.start is None:
        if scenario.timezone:
            raise InputError("a timezone needs a start. Add one, or leave it out.", ("timezone",))
        return Clock(order=scenario.date_order)
    stops = [stop for machine in listed_machines(scenario.line) for stop in machine.stops]
    moments = [scenario.start, *(job.due for job in scenario.jobs)]
    moments += [point for stop in stops for point in (stop.at, stop.until)]
    zone = at("timezone", optional(zone_named), scenario.timezone)
    clock = Clock(order=scenario.date_order).knowing(moments)
    return at("start", partial(clock.started, zone=zone), scenario.start)


def instance_of(scenario: Scenario) -> Instance:
    """The scenario in positions and nanoseconds, as every layer above the files works with it."""
    check_scenario(scenario)
    return scenario._instance


def check_scenario(given: object) -> None:
    """For the argument of a public function, which may well be a path or a mapping."""
    if not isinstance(given, Scenario):
        raise InputError(
            f"expected a Scenario, found {type(given).__name__}. Read a file with "
            "gl.load_scenario(path), or build one with gl.Scenario(line, jobs).",
            ("scenario",),
        )


def schedule_from(given: object) -> Schedule:
    """For the argument of a public function, which may be a DataFrame."""
    if is_frame(given):
        given = _frame_reader().schedule_in_frame(given)
    if not isinstance(given, Schedule):
        raise InputError(
            f"expected a Schedule, found {type(given).__name__}. Read a file with "
            "gl.load_schedule(path), or build one, as with gl.Schedule(sequence=...).",
            ("schedule",),
        )
    return given


def schedule_or_own(scenario: Scenario, given: object) -> Schedule | None:
    """The schedule that a public function was given, or else the scenario's, if it has one."""
    check_scenario(scenario)
    return scenario.schedule if given is None else schedule_from(given)


def with_reading(scenario: Scenario, reading: Reading) -> Scenario:
    """Tell a new scenario how its tables were read."""
    object.__setattr__(scenario, "_reading", reading)
    return scenario


def keep_reading(new: Scenario, old: Scenario) -> Scenario:
    """The same for a scenario that was made from another."""
    return with_reading(new, old._reading)


def table_reading_of(scenario: Scenario) -> Reading:
    return scenario._reading


def reading_of(scenario: Scenario) -> tuple[str, ...]:
    """A line for each of its tables, which says what the columns were taken for."""
    return scenario._reading.accounts


def left_out_of(scenario: Scenario) -> tuple[LeftOut, ...]:
    return scenario._reading.left_out


def left_out_note(scenario: Scenario) -> str | None:
    """What a report says at its top, if orders of the table are not in the run."""
    orders = left_out_of(scenario)
    if not orders:
        return None
    thicknesses = commas(f"{mm:.3g} mm" for mm in sorted({order.thickness for order in orders}))
    return (
        f"Left out, and in no figure here: {len(orders):,} of the "
        f"{len(orders) + len(scenario.jobs):,} orders, for glass of {thicknesses}. "
        "Give line.thickness_change to cut them too."
    )
