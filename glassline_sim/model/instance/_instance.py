"""A scenario in the engines' terms: positions for names, and whole nanoseconds."""

from __future__ import annotations

import math

from attrs import evolve, frozen

from ..scenario._job import Job
from ..scenario._line import Breakdowns
from ..scenario._plates import Strip
from ..values._clock import Clock
from ._calendar import Stops


@frozen(eq=False)
class Instance:
    """It holds the work that is left: a job that is all done is not among its jobs."""

    # By job:
    jobs: list[Job]
    ids: list[str]
    cut_time: list[int]
    units: list[int]
    allowed: list[tuple[int, ...]]  # for a job that is open at time 0, its machine alone
    rack_size: list[int]  # in units; 0 for none
    in_rack: list[int]  # units, at time 0
    due: list[int | None]
    max_defect: list[float]  # the largest size that it accepts, in mm
    plates: list[int | None]  # None for a job in units
    strips: list[Strip | None]  # None for a job with no width
    trim: list[float]  # nanoseconds of ribbon times millimetres of width
    job_index: dict[str, int]
    # By machine:
    names: list[str]
    cycle_time: list[int]
    stops: list[Stops]
    breakdowns: list[Breakdowns | None]
    open_job: list[int | None]  # at time 0
    machine_index: dict[str, int]
    # Of the line:
    clock: Clock
    finished: frozenset[str]  # the ids of the jobs that are all done
    discard: bool
    skip: bool
    ready: bool
    min_scrap: int
    rack_change: int
    job_change: int
    defects: list[int]  # when the given ones reach the cutter, sorted
    defect_sizes: list[float]  # of those, in mm
    defect_rates: dict[float, float]  # random ones per nanosecond, by size
    good_time: int
    speed: float | None  # m/min

    def chance(self) -> tuple[str, ...]:
        """The sources of chance on the line."""
        used = {"breakdowns": any(self.breakdowns), "random defects": self.defect_rates}
        return tuple(name for name, on in used.items() if on)

    def without_chance(self) -> Instance:
        return evolve(self, breakdowns=[None] * len(self.names), defect_rates={})

    def refused_rates(self) -> list[float]:
        """By job, the random defects per nanosecond that are larger than it accepts."""
        rates = self.defect_rates.items()
        return [math.fsum(rate for size, rate in rates if size > most) for most in self.max_defect]

    def features(self) -> list[str]:
        """The plant features in use, by their keys."""
        used = {
            "blocking: discard": self.discard,
            "min_scrap": self.min_scrap,
            "rack_change": self.rack_change,
            "rack_size": any(self.rack_size),
            "job_change": self.job_change,
            "stops": any(self.stops),
            "breakdowns": any(self.breakdowns),
            "on_stop: skip": self.skip,
            "dispatch: ready": self.ready,
            "defects": self.defects or self.defect_rates,
        }
        return [key for key, on in used.items() if on]

    def is_ideal(self) -> bool:
        """Whether no feature has any effect: some do nothing without a partner."""
        features = set(self.features()) - {"on_stop: skip"}
        return features <= {"rack_size"} or features <= {"rack_change"}
