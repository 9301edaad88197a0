"""A scenario: a line, its jobs and perhaps a schedule."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from attrs import field, frozen
from attrs.converters import optional

from . import _limits
from ._economics import Economics
from ._errors import InputError, Origin, in_code
from ._instance import Instance
from ._job import Job
from ._line import Line
from ._numbers import whole
from ._record import Data, build, each, keyed, label
from ._resolve import resolve
from ._schedule import Schedule


def _line(value: Line | Data) -> Line:
    return build(Line, value)


def _jobs(values: Iterable[Job | Data]) -> tuple[Job, ...]:
    jobs = each(partial(build, Job), values)
    if not jobs:
        raise InputError("there are no jobs. Add at least one.")
    if len(jobs) > _limits.JOBS:
        raise InputError(f"{len(jobs):,} jobs: the limit is {_limits.JOBS:,}. Split the scenario.")
    return jobs


def _schedule(value: Schedule | Data) -> Schedule:
    return build(Schedule, value)


def _economics(value: Economics | Data) -> Economics:
    return build(Economics, value)


@frozen(field_transformer=keyed)
class Scenario:
    """Everything that a run needs. Any part may be an object or a mapping of its keys.

    Attributes:
        line: The ribbon, the cutter and the machines.
        jobs: What is ordered.
        schedule: The cutting order; longest first, if left out.
        name: A title for summaries and plots.
        economics: Prices for scrap and trim.
        seed: Fixes the defects and the breakdowns.
    """

    line: Line = field(converter=_line)
    jobs: tuple[Job, ...] = field(converter=_jobs)
    schedule: Schedule | None = field(default=None, converter=optional(_schedule))
    name: str | None = field(default=None, converter=optional(label), kw_only=True)
    economics: Economics | None = field(default=None, converter=optional(_economics), kw_only=True)
    seed: int = field(default=0, converter=whole, kw_only=True)
    _instance: Instance = field(init=False, eq=False, repr=False)
    _origin: Origin = field(default=in_code, init=False, eq=False, repr=False)

    def __attrs_post_init__(self) -> None:
        object.__setattr__(self, "_instance", resolve(self.line, self.jobs, self.economics))


def instance_of(scenario: Scenario) -> Instance:
    """The scenario in positions and nanoseconds, as every layer above the files works with it."""
    return scenario._instance
