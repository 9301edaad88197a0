"""Checks the parts of a scenario against each other, and joins them into an instance."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import TypeVar

from ..scenario._defects import Defects, defect_rates, known_defects
from ..scenario._economics import Economics
from ..scenario._job import Job, quantity_of
from ..scenario._line import Line, Machine, Stop, listed_machines
from ..scenario._plates import Layout
from ..scenario._ribbon import Ribbon, needed, speed_of
from ..scenario._thickness import RibbonAtStart
from ..values import _limits
from ..values._clock import Clock, Moment
from ..values._errors import InputError, KeyPath, quote, suggest, under
from ..values._record import at, each
from ..values._time import SECOND, Seconds
from ._calendar import Stops
from ._eligibility import Eligibility
from ._instance import Instance
from ._strips import Pick
from ._thicknesses import checked_thickness, thicknesses_of
from ._work import Work, work_of

T = TypeVar("T")


def resolve(line: Line, jobs: Sequence[Job], economics: Economics | None, clock: Clock) -> Instance:
    ribbon, layout = line.ribbon or Ribbon(), line.layout or Layout()
    machines = listed_machines(line)
    names = [machine.name or f"M{k + 1}" for k, machine in enumerate(machines)]
    machine_index = _index(names, ("line", "machines"), "name")
    job_index = _index([job.id for job in jobs], ("jobs",), "id")
    left = {j: job for j, job in enumerate(jobs) if job.done < quantity_of(job)}
    if not left:
        raise InputError("every job is done, so nothing is left to cut. Add one.", ("jobs",))
    ids = [job.id for job in left.values()]
    finished = frozenset(job.id for job in jobs if job.done == quantity_of(job))
    at_start = line.at_start or RibbonAtStart()
    first_size = checked_thickness(at_start.thickness, line, ("line", "at_start", "thickness"))
    sizes = _by_job(left, lambda job: checked_thickness(job.thickness, line, ("thickness",)))
    thicknesses = thicknesses_of(line, [first_size, *sizes])
    position_of = {size: position for position, size in enumerate(thicknesses)}

    def ribbon_for(job: Job) -> Ribbon:
        return thicknesses[job.thickness or ribbon.thickness].ribbon

    work = _by_job(left, lambda job: work_of(job, ribbon_for(job), layout))
    cycle_time = [_cycle_time(line, machine, k) for k, machine in enumerate(machines)]
    _check_total(dict(zip(left, work, strict=True)), max(cycle_time))
    if economics:
        needed(ribbon, ("economics",), "speed", "width", "thickness")
    try:
        defects = line.defects or Defects()
        known, rates = known_defects(defects, ribbon), defect_rates(defects, ribbon)
    except InputError as error:
        raise under(error, "line", "defects") from None
    left_index = {id: j for j, id in enumerate(ids)} if finished else job_index
    open_jobs = _open_jobs(left, machine_index)
    busy_until, down_until = (
        [_time(getattr(m, key), clock, "line", "machines", k, key) for k, m in enumerate(machines)]
        for key in ("busy_until", "down_until")
    )
    eligibility = Eligibility(machines, machine_index)
    return Instance(
        jobs=list(left.values()),
        ids=ids,
        quantity=[w.quantity for w in work],
        layout_rules=[w.rules for w in work],
        own_pick=list(map(_own_pick, range(len(work)), left.values(), work)),
        cut_time=[w.cut_time for w in work],
        units=[w.units for w in work],
        allowed=_by_job(left, lambda job: eligibility.allowed(job, ribbon_for(job))),
        rack_size=[job.rack_size or 0 for job in left.values()],
        in_rack=[w.in_rack for w in work],
        due=_by_job(left, lambda job: _due(job, clock)),
        max_defect=_by_job(left, lambda job: _max_defect(job, line.grades or {})),
        thickness=[position_of[size] for size in sizes],
        plates=[
            w.quantity if job.plates else None for job, w in zip(left.values(), work, strict=True)
        ],
        job_index=left_index,
        machines=machines,
        names=names,
        cycle_time=cycle_time,
        stops=[_stops(machine, clock, k, down_until[k]) for k, machine in enumerate(machines)],
        breakdowns=[machine.breakdowns or line.breakdowns for machine in machines],
        open_job=open_jobs,
        last_job=[_last_job(m, open_jobs[k], left_index, k) for k, m in enumerate(machines)],
        busy_until=busy_until,
        down_until=[max(0, time) for time in down_until],
        machine_index=machine_index,
        clock=clock,
        finished=finished,
        max_jobs=layout.max_jobs,
        discard=line.blocking == "discard",
        skip=line.on_stop == "skip",
        ready=line.dispatch == "ready",
        min_scrap=max(thickness.min_scrap for thickness in thicknesses.values()),
        thicknesses=list(thicknesses.values()),
        first_thickness=position_of[first_size],
        change_time=line.thickness_change.ns if isinstance(line.thickness_change, Seconds) else 0,
        change_ends=max(0, _time(at_start.change_ends, clock, "line", "at_start", "change_ends")),
        rack_change=line.rack_change.ns,
        job_change=line.job_change.ns,
        defects=[time for time, _ in known],
        defect_sizes=[size for _, size in known],
        defect_rates=rates,
        good_time=sum(w.units * w.cut_time for w in work),
        ribbon=ribbon,
        speed=speed_of(ribbon),
    )


def _own_pick(position: int, job: Job, work: Work) -> Pick:
    if work.placement is None:
        return Pick(position, 1, False, job.length, None)
    length, width, across, turned = work.placement
    return Pick(position, across, turned, length, width)


def _by_job(jobs: dict[int, Job], find: Callable[[Job], T]) -> list[T]:
    """`jobs` are keyed by their positions in the scenario, which an error names."""
    found: list[T] = []
    try:
        for job in jobs.values():
            found.append(find(job))
    except InputError as error:
        raise under(error, "jobs", list(jobs)[len(found)]) from None
    return found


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


def _cycle_time(line: Line, machine: Machine, k: int) -> int:
    time = machine.cycle_time or line.cycle_time
    if time is None:
        path = ("line",) if isinstance(line.machines, int) else ("line", "machines", k)
        raise InputError("no cycle_time is given. Add line.cycle_time, or one per machine.", path)
    return time.ns


def _check_total(work: dict[int, Work], slowest: int) -> None:
    total = 0
    for j, job in work.items():
        total += job.units * max(job.cut_time, slowest)
        if total > _limits.TOTAL_SECONDS * SECOND:
            raise InputError(
                f"with these {job.units:,} units the work passes the limit of "
                f"{_limits.TOTAL_SECONDS:.0e} s of total time. Check the quantities.",
                ("jobs", j, "units"),
            )


def _max_defect(job: Job, grades: Mapping[str, float]) -> float:
    """A grade may be written in any letter case."""
    if job.grade is None:
        return job.max_defect or 0.0
    if job.grade in grades:
        return grades[job.grade]
    for name, size in grades.items():
        if name.casefold() == job.grade.casefold():
            return size
    remedy = f"Add it to line.grades, with the largest defect that it accepts: {job.grade}: 1 mm."
    if grades:
        remedy = f"{suggest(job.grade, grades)} Or add it to line.grades."
    raise InputError(f"the line has no grade {quote(job.grade)}. {remedy}", ("grade",))


def _open_jobs(jobs: dict[int, Job], machine_index: dict[str, int]) -> list[int | None]:
    found: dict[str, tuple[int, Job]] = {}
    for j, (position, job) in enumerate(jobs.items()):
        if job.open_on and (other := found.setdefault(job.open_on, (j, job))[1]) is not job:
            raise InputError(
                f"jobs {other.id} and {job.id} are both open on {job.open_on}, but a machine has "
                "one job at a time. Take open_on from one.",
                ("jobs", position, "open_on"),
            )
    return [found[name][0] if name in found else None for name in machine_index]


def _last_job(machine: Machine, open_job: int | None, index: dict[str, int], k: int) -> int | None:
    if machine.last_job is None:
        return open_job
    job = index.get(machine.last_job, len(index))
    if open_job not in (None, job):
        raise InputError(
            f"the machine is set up for job {machine.last_job}, but another is open on it. "
            "Correct one of the two.",
            ("line", "machines", k, "last_job"),
        )
    return job


def _due(job: Job, clock: Clock) -> int | None:
    if job.due is None:
        return None
    return at("due", partial(clock.read, end_of_day=True), job.due)


def _time(moment: Moment | None, clock: Clock, *path: str | int) -> int:
    """Time 0, if none is given."""
    try:
        return 0 if moment is None else clock.read(moment)
    except InputError as error:
        raise under(error, *path) from None


def span_of(stop: Stop, clock: Clock) -> tuple[int, int]:
    start = at("at", clock.read, stop.at)
    if stop.for_ is not None:
        return start, start + stop.for_.ns
    end = at("until", partial(clock.read, end_of_day=True, after=start), stop.until)
    if end <= start:
        raise InputError(
            f"the stop ends at {clock.show(end)}, but begins at {clock.show(start)}. End it later.",
            ("until",),
        )
    return start, end


def _stops(machine: Machine, clock: Clock, k: int, down_until: int) -> Stops:
    """On the clock, a stop may have begun before time 0, or be over. To the cutter, a failure
    whose end it knows is one more stop."""
    try:
        spans = each(partial(span_of, clock=clock), machine.stops)
    except InputError as error:
        raise under(error, "line", "machines", k, "stops") from None
    return Stops((max(0, start), end) for start, end in [(0, down_until), *spans] if end > 0)
