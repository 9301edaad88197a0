"""A scenario in the engines' terms: positions for names, and whole nanoseconds."""

from __future__ import annotations

import math

from attrs import evolve, frozen

from ..scenario._job import Job
from ..scenario._line import Breakdowns, Machine
from ..scenario._plates import LayoutRules
from ..scenario._ribbon import Ribbon
from ..values._clock import Clock
from ._calendar import Stops
from ._strips import Pick
from ._thicknesses import WHOLE, Thickness


@frozen(eq=False)
class Instance:
    """It holds the work that is left: a job that is all done is not among its jobs."""

    # By job:
    jobs: list[Job]
    ids: list[str]
    quantity: list[int]  # in plates for a job in plates, and else in units
    layout_rules: list[LayoutRules]
    own_pick: list[Pick]  # how its plates lie unless the schedule says otherwise
    cut_time: list[int]  # in that layout
    units: list[int]  # in that layout
    allowed: list[tuple[int, ...]]  # for a job that is open at time 0, its machine alone
    rack_size: list[int]  # counted as the quantity is; 0 for none
    in_rack: list[int]  # the same, at time 0
    due: list[int | None]
    max_defect: list[float]  # the largest size that it accepts, in mm
    thickness: list[int]  # a position in `thicknesses`
    plates: list[int | None]  # None for a job in units
    job_index: dict[str, int]
    # By machine:
    machines: tuple[Machine, ...]
    names: list[str]
    cycle_time: list[int]
    stops: list[Stops]
    breakdowns: list[Breakdowns | None]
    open_job: list[int | None]  # at time 0
    last_job: list[int | None]  # its open job, if any; `len(ids)` for one that is not to be cut
    busy_until: list[int]  # the end of its last offload before the run; may be negative
    down_until: list[int]  # of a failure at time 0, or else 0; this is among its `stops` too
    machine_index: dict[str, int]
    # Of the line:
    clock: Clock
    finished: frozenset[str]  # the ids of the jobs that are all done
    max_jobs: int | None  # in a strip; None where each job's layout is fixed
    discard: bool
    skip: bool
    ready: bool
    min_scrap: int  # at the thickness where it takes longest
    thicknesses: list[Thickness]  # of the jobs and of time 0, from thin to thick
    first_thickness: int  # at time 0
    change_time: int  # for any change of thickness, beside the difference of the two levels
    change_ends: int  # of a change that is under way at time 0; else 0
    rack_change: int
    job_change: int
    defects: list[int]  # when the given ones reach the cutter at the ribbon's own speed, sorted
    defect_sizes: list[float]  # of those, in mm
    defect_rates: dict[float, float]  # random ones per nanosecond at that speed, by size
    good_time: int  # with each job in its own layout
    ribbon: Ribbon
    speed: float | None  # in m/min, at the ribbon's own thickness

    def chance(self) -> tuple[str, ...]:
        """The sources of chance on the line."""
        used = {"breakdowns": any(self.breakdowns), "random defects": self.defect_rates}
        return tuple(name for name, on in used.items() if on)

    def without_chance(self) -> Instance:
        return evolve(self, breakdowns=[None] * len(self.names), defect_rates={})

    def refused_rates(self) -> list[float]:
        """By job, the random defects per nanosecond that are larger than it accepts."""
        rates = self.defect_rates.items()
        paces = [WHOLE / thickness.share for thickness in self.thicknesses]
        return [
            paces[thickness] * math.fsum(rate for size, rate in rates if size > most)
            for most, thickness in zip(self.max_defect, self.thickness, strict=True)
        ]

    def thickness_change(self, before: int, after: int) -> int:
        """How long the change takes between two positions in `thicknesses`."""
        if before == after:
            return 0
        return self.change_time + abs(
            self.thicknesses[after].level - self.thicknesses[before].level
        )

    def rack_units(self, job: int) -> tuple[int, int]:
        """In the job's own layout, the units that fill an empty rack, and those that still fit
        on the one that it has at time 0. Both are 0 if it has no rack size."""
        size, across = self.rack_size[job], self.own_pick[job].across
        if not size:
            return 0, 0
        per_rack = max(1, size // across)
        if not self.in_rack[job]:
            return per_rack, per_rack
        return per_rack, max(0, size - self.in_rack[job]) // across

    def features(self) -> list[str]:
        """The plant features in use, by their keys."""
        used = {
            "blocking: discard": self.discard,
            "min_scrap": self.min_scrap,
            "rack_change": self.rack_change,
            "rack_size": any(self.rack_size),
            "job_change": self.job_change,
            "stops": any(self.stops),
            "busy_until": max(self.busy_until) > 0,
            "breakdowns": any(self.breakdowns),
            "on_stop: skip": self.skip,
            "dispatch: ready": self.ready,
            "defects": self.defects or self.defect_rates,
            "thickness_change": len(self.thicknesses) > 1 or self.change_ends,
        }
        return [key for key, on in used.items() if on]

    def can_hinder(self) -> bool:
        """Whether anything but an offload can make a strip wait. Some features do nothing
        without a partner."""
        features = set(self.features()) - {"on_stop: skip", "dispatch: ready"}
        return not (features <= {"rack_size"} or features <= {"rack_change"})

    def is_ideal(self) -> bool:
        """Whether no feature has any effect."""
        return not self.ready and not self.can_hinder()
