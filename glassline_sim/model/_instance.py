"""A scenario in the engines' terms: positions for names, and whole nanoseconds."""

from __future__ import annotations

from collections.abc import Sequence

from attrs import evolve, frozen

from . import _limits
from ._calendar import Stops
from ._errors import InputError, KeyPath, quote, suggest
from ._job import Economics, Job
from ._line import Breakdowns, Defects, Line, Machine, Ribbon
from ._quantities import LENGTH, dimension_of, distance, nanoseconds, passing_time
from ._time import SECOND


@frozen(eq=False)
class Instance:
    # By job:
    ids: list[str]
    cut_time: list[int]
    units: list[int]
    allowed: list[tuple[int, ...]]
    rack_size: list[int]  # 0 for none
    job_index: dict[str, int]
    # By machine:
    names: list[str]
    cycle_time: list[int]
    stops: list[Stops]
    breakdowns: list[Breakdowns | None]
    machine_index: dict[str, int]
    # Of the line:
    discard: bool
    skip: bool
    min_scrap: int
    rack_change: int
    job_change: int
    defects: list[int]  # when the given ones reach the cutter, sorted
    defect_rate: float  # random ones per nanosecond
    good_time: int
    trim: float  # nanoseconds of ribbon times millimetres of width

    def chance(self) -> tuple[str, ...]:
        """The sources of chance on the line."""
        used = {"breakdowns": any(self.breakdowns), "random defects": self.defect_rate}
        return tuple(name for name, on in used.items() if on)

    def without_chance(self) -> Instance:
        return evolve(self, breakdowns=[None] * len(self.names), defect_rate=0.0)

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
            "defects": self.defects or self.defect_rate,
        }
        return [key for key, on in used.items() if on]

    def is_ideal(self) -> bool:
        """Whether no feature has any effect: some do nothing without a partner."""
        features = set(self.features()) - {"on_stop: skip"}
        return features <= {"rack_size"} or features <= {"rack_change"}


def resolve(line: Line, jobs: Sequence[Job], economics: Economics | None) -> Instance:
    """Check the parts of a scenario against each other and join them."""
    ribbon = line.ribbon or Ribbon()
    defects = line.defects or Defects()
    machines = [Machine()] * line.machines if isinstance(line.machines, int) else line.machines
    names = [machine.name or f"M{k + 1}" for k, machine in enumerate(machines)]
    machine_index = _index(names, ("line", "machines"), "name")
    ids = [job.id for job in jobs]
    cut_time = [_cut_time(job, ribbon, j) for j, job in enumerate(jobs)]
    cycle_time = [_cycle_time(line, machine, k) for k, machine in enumerate(machines)]
    _check_total(jobs, cut_time, max(cycle_time))
    if economics:
        _need(ribbon, ("economics",), "speed", "width", "thickness")
    everywhere = tuple(range(len(names)))
    return Instance(
        ids=ids,
        cut_time=cut_time,
        units=[job.units for job in jobs],
        allowed=[_allowed(job, machine_index, j) or everywhere for j, job in enumerate(jobs)],
        rack_size=[job.rack_size or 0 for job in jobs],
        job_index=_index(ids, ("jobs",), "id"),
        names=names,
        cycle_time=cycle_time,
        stops=[Stops((s.at.ns, s.at.ns + s.for_.ns) for s in m.stops) for m in machines],
        breakdowns=[machine.breakdowns or line.breakdowns for machine in machines],
        machine_index=machine_index,
        discard=line.blocking == "discard",
        skip=line.on_stop == "skip",
        min_scrap=_min_scrap(line.min_scrap, ribbon),
        rack_change=line.rack_change.ns,
        job_change=line.job_change.ns,
        defects=sorted(_passing(at, ribbon, ("line", "defects", "at")) for at in defects.at),
        defect_rate=_defect_rate(defects.per_m2, ribbon),
        good_time=sum(job.units * time for job, time in zip(jobs, cut_time, strict=True)),
        trim=sum(job.units * cut_time[j] * _spare(job, ribbon, j) for j, job in enumerate(jobs)),
    )


def _index(names: list[str], path: KeyPath, key: str) -> dict[str, int]:
    index: dict[str, int] = {}
    for position, name in enumerate(names):
        if index.setdefault(name, position) != position:
            raise InputError(
                f"duplicate {key} {quote(name)}: entry {index[name] + 1} of the list has it too. "
                "Rename one, or merge the two.",
                (*path, position, key),
            )
    return index


def _need(ribbon: Ribbon, path: KeyPath, *keys: str) -> list[float]:
    missing = [key for key in keys if getattr(ribbon, key) is None]
    if missing:
        raise InputError(
            f"this needs the ribbon's {' and '.join(missing)}. Add it under line.ribbon.", path
        )
    return [getattr(ribbon, key) for key in keys]


def _passing(length: float, ribbon: Ribbon, path: KeyPath) -> int:
    (speed,) = _need(ribbon, path, "speed")
    time = passing_time(length, speed)
    if (length and not time) or time > _limits.CLOCK_SECONDS * SECOND:
        raise InputError(
            f"{length:g} mm at {speed:g} m/min is outside the limits of 1 ns to "
            f"{_limits.CLOCK_SECONDS:,} s. Check the units.",
            path,
        )
    return time


def _cut_time(job: Job, ribbon: Ribbon, j: int) -> int:
    if job.cut_time is not None:
        return job.cut_time.ns
    return _passing(job.length or 0, ribbon, ("jobs", j, "length"))


def _cycle_time(line: Line, machine: Machine, k: int) -> int:
    time = machine.cycle_time or line.cycle_time
    if time is None:
        path = ("line",) if isinstance(line.machines, int) else ("line", "machines", k)
        raise InputError("no cycle_time is given. Add line.cycle_time, or one per machine.", path)
    return time.ns


def _check_total(jobs: Sequence[Job], cut_time: list[int], slowest: int) -> None:
    total = 0
    for j, job in enumerate(jobs):
        total += job.units * max(cut_time[j], slowest)
        if total > _limits.TOTAL_SECONDS * SECOND:
            raise InputError(
                f"with these {job.units:,} units the work passes the limit of "
                f"{_limits.TOTAL_SECONDS:.0e} s of total time. Check the quantities.",
                ("jobs", j, "units"),
            )


def _allowed(job: Job, machine_index: dict[str, int], j: int) -> tuple[int, ...]:
    for name in job.machines or ():
        if name not in machine_index:
            raise InputError(
                f"the line has no machine {quote(name)}. {suggest(name, machine_index)}",
                ("jobs", j, "machines"),
            )
    return tuple(sorted({machine_index[name] for name in job.machines or ()}))


def _spare(job: Job, ribbon: Ribbon, j: int) -> float:
    """The ribbon's width beside a unit."""
    if job.width is None or ribbon.width is None:
        return 0
    if job.width > ribbon.width:
        raise InputError(
            f"job {job.id} is {job.width:g} mm wide, but the ribbon is only {ribbon.width:g} mm. "
            "Swap its length and width, or correct the value.",
            ("jobs", j, "width"),
        )
    return ribbon.width - job.width


def _min_scrap(text: str | None, ribbon: Ribbon) -> int:
    if text is None:
        return 0
    path = ("line", "min_scrap")
    dimension = dimension_of(text)
    if dimension is LENGTH:
        return _passing(distance(text), ribbon, path)
    time = nanoseconds(text)
    if time and dimension is None and ribbon.speed:
        raise InputError(
            f"{quote(text)} is ambiguous: a length or a time? Write '{text} mm' or '{text} s'.",
            path,
        )
    return time


def _defect_rate(per_m2: float, ribbon: Ribbon) -> float:
    if not per_m2:
        return 0.0
    speed, width = _need(ribbon, ("line", "defects", "per_m2"), "speed", "width")
    return per_m2 * width / 1000 * speed / 60 / SECOND
