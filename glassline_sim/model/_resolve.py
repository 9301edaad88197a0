"""Checks the parts of a scenario against each other, and joins them into an instance."""

from __future__ import annotations

from collections.abc import Sequence

from . import _limits
from ._calendar import Stops
from ._economics import Economics
from ._errors import InputError, KeyPath, quote, suggest, under
from ._instance import Instance
from ._job import Job
from ._line import Defects, Line, Machine
from ._plates import Layout
from ._quantities import LENGTH, dimension_of, distance, nanoseconds
from ._ribbon import Ribbon, needed, speed_of, time_for
from ._time import SECOND
from ._work import Work, work_of


def resolve(line: Line, jobs: Sequence[Job], economics: Economics | None) -> Instance:
    """Check the parts of a scenario against each other and join them."""
    ribbon = line.ribbon or Ribbon()
    defects = line.defects or Defects()
    machines = [Machine()] * line.machines if isinstance(line.machines, int) else line.machines
    names = [machine.name or f"M{k + 1}" for k, machine in enumerate(machines)]
    machine_index = _index(names, ("line", "machines"), "name")
    ids = [job.id for job in jobs]
    work = _work(jobs, ribbon, line.layout or Layout())
    cycle_time = [_cycle_time(line, machine, k) for k, machine in enumerate(machines)]
    _check_total(work, max(cycle_time))
    if economics:
        needed(ribbon, ("economics",), "speed", "width", "thickness")
    everywhere = tuple(range(len(names)))
    return Instance(
        ids=ids,
        cut_time=[w.cut_time for w in work],
        units=[w.units for w in work],
        plates=[w.plates for w in work],
        strips=[w.strip for w in work],
        allowed=[_allowed(job, machine_index, j) or everywhere for j, job in enumerate(jobs)],
        rack_size=[w.rack_size for w in work],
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
        defects=sorted(time_for(at, ribbon, ("line", "defects", "at")) for at in defects.at),
        defect_rate=_defect_rate(defects.per_m2, ribbon),
        good_time=sum(w.units * w.cut_time for w in work),
        trim=[w.trim for w in work],
        speed=speed_of(ribbon),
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


def _work(jobs: Sequence[Job], ribbon: Ribbon, layout: Layout) -> list[Work]:
    work: list[Work] = []
    try:
        for job in jobs:
            work.append(work_of(job, ribbon, layout))
    except InputError as error:
        raise under(error, "jobs", len(work)) from None
    return work


def _cycle_time(line: Line, machine: Machine, k: int) -> int:
    time = machine.cycle_time or line.cycle_time
    if time is None:
        path = ("line",) if isinstance(line.machines, int) else ("line", "machines", k)
        raise InputError("no cycle_time is given. Add line.cycle_time, or one per machine.", path)
    return time.ns


def _check_total(work: list[Work], slowest: int) -> None:
    total = 0
    for j, job in enumerate(work):
        total += job.units * max(job.cut_time, slowest)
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


def _min_scrap(text: str | None, ribbon: Ribbon) -> int:
    if text is None:
        return 0
    path = ("line", "min_scrap")
    dimension = dimension_of(text)
    if dimension is LENGTH:
        return time_for(distance(text), ribbon, path)
    time = nanoseconds(text)
    if time and dimension is None and speed_of(ribbon):
        raise InputError(
            f"{quote(text)} is ambiguous: a length or a time? Write '{text} mm' or '{text} s'.",
            path,
        )
    return time


def _defect_rate(per_m2: float, ribbon: Ribbon) -> float:
    if not per_m2:
        return 0.0
    speed, width = needed(ribbon, ("line", "defects", "per_m2"), "speed", "width")
    return per_m2 * width / 1000 * speed / 60 / SECOND
