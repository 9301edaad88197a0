"""Made-up instances, the same for the same arguments."""

from __future__ import annotations

import math
from collections.abc import Sequence
from random import Random
from typing import NamedTuple

from attrs import evolve

from ...model.scenario._job import Job
from ...model.scenario._line import Line
from ...model.scenario._scenario import Scenario, instance_of
from ...model.values import _limits
from ...model.values._errors import InputError, quote
from ...model.values._numbers import count, number, whole
from ...model.values._record import at, each, one_of
from ...model.values._time import SECOND
from ...planning._plan import plan

CYCLE_TIME = 12  # seconds, of the ideal line and the plant
_HOUR = 3600

_TAKES = {
    "tiny": (),
    "ideal": ("jobs", "machines", "load", "quantities", "exact_load"),
    "plant": ("jobs", "machines", "load", "due_dates"),
    "strips": ("jobs", "machines", "load", "quantities"),
}
"""By family, the arguments that shape it."""


class _Shape(NamedTuple):
    jobs: int = 20
    machines: int = 4
    load: float = 1.0
    quantities: tuple[int, ...] | None = None
    exact_load: bool = True
    due_dates: bool = False


def generate(
    family: str = "ideal",
    *,
    jobs: int | None = None,
    machines: int | None = None,
    load: float | None = None,
    seed: int = 0,
    quantities: Sequence[int] | None = None,
    exact_load: bool | None = None,
    due_dates: bool | None = None,
    dispatch: str = "rotation",
) -> Scenario:
    """Make up an instance. The same arguments always give the same one.

    Args:
        family: `ideal` is the ideal line with equal machines. `plant` has racks, job changes, two
            stops and a slow machine. `strips` has plates that may turn and share strips. `tiny`
            has up to 12 units on unequal machines, and its seed alone decides its size.
        jobs: How many; 20 by default.
        machines: How many; 4 by default.
        load: The cutter's work over that of each machine; 1 by default, which is the hardest.
        seed: Chooses the instance.
        quantities: The least and the most that a job orders, between which they are log-uniform:
            40 to 500 units for `ideal`, and 150 to 1,500 plates for `strips`.
        exact_load: False makes the load of an `ideal` book hold only on average over the seeds.
        due_dates: Whether two in three jobs of a `plant` have a date. All dates can be met.
        dispatch: The line's policy, `rotation` or `ready`.

    >>> book = gl.generate("ideal", jobs=40, machines=6, load=1.1, seed=3)
    >>> book.name, len(book.jobs)
    ('ideal-40x6-3', 40)
    """
    family = at("family", lambda word: one_of(word, *_TAKES), family)
    seed = at("seed", whole, seed)
    given = dict(
        zip(_Shape._fields, (jobs, machines, load, quantities, exact_load, due_dates), strict=True)
    )
    shape = _shape(family, {key: value for key, value in given.items() if value is not None})
    draw = {"tiny": _tiny, "ideal": _ideal, "plant": _plant, "strips": _strips}[family]
    line, orders = draw(shape, Random(seed))
    size = "" if family == "tiny" else f"-{shape.jobs}x{shape.machines}"
    return Scenario(evolve(line, dispatch=dispatch), orders, name=f"{family}{size}-{seed}")


def _shape(family: str, given: dict[str, object]) -> _Shape:
    for key in given:
        if key not in _TAKES[family]:
            raise InputError(f"it plays no part in the family {family}. Leave it out.", (key,))
    defaults = _Shape()
    shape = _Shape(
        jobs=at("jobs", count, given.get("jobs", defaults.jobs)),
        machines=at("machines", count, given.get("machines", defaults.machines)),
        load=at("load", _load, given.get("load", defaults.load)),
        quantities=at("quantities", _range, given["quantities"]) if "quantities" in given else None,
        exact_load=bool(given.get("exact_load", defaults.exact_load)),
        due_dates=bool(given.get("due_dates", defaults.due_dates)),
    )
    if shape.jobs > _limits.JOBS:
        raise InputError(f"the limit is {_limits.JOBS:,}. Ask for fewer.", ("jobs",))
    if family == "plant" and shape.machines < 2:
        raise InputError("a plant has at least two. Ask for more.", ("machines",))
    return shape


def _load(value: float) -> float:
    if not number(value) > 0:
        raise InputError(f"{quote(value)} is not above 0. Give a load such as 1.1.")
    return float(number(value))


def _range(value: object) -> tuple[int, ...]:
    ends = each(count, value)
    if len(ends) != 2 or ends[0] > ends[1]:
        raise InputError("give the least and then the most, such as (40, 500).")
    return ends


def _log_uniform(random: Random, ends: tuple[int, ...]) -> int:
    return round(math.exp(random.uniform(math.log(ends[0]), math.log(ends[1]))))


def _job_id(job: int) -> str:
    return f"O{job + 1:03}"


def _ideal(shape: _Shape, random: Random) -> tuple[Line, list[Job]]:
    """Cut times are uniform within 60% of their mean."""
    units = [_log_uniform(random, shape.quantities or (40, 500)) for _ in range(shape.jobs)]
    cuts = [random.uniform(0.4, 1.6) for _ in range(shape.jobs)]
    scale = shape.load * CYCLE_TIME / shape.machines
    if shape.exact_load:
        scale *= sum(units) / sum(n * cut for n, cut in zip(units, cuts, strict=True))
    orders = [Job(_job_id(j), round(cuts[j] * scale, 3), units[j]) for j in range(shape.jobs)]
    return Line(shape.machines, CYCLE_TIME), orders


def _plant(shape: _Shape, random: Random) -> tuple[Line, list[Job]]:
    """A tenth of the jobs may go to two machines only."""
    names = [f"R{k + 1}" for k in range(shape.machines)]
    orders = [
        Job(
            _job_id(j),
            round(random.uniform(0.55, 1.45) * shape.load * CYCLE_TIME / shape.machines, 2),
            10 * random.randint(8, 60),
            rack_size=random.choice([60, 80, 120]),
            machines=random.sample(names, 2) if random.random() < 0.1 else None,
        )
        for j in range(shape.jobs)
    ]
    machines: list[dict[str, object]] = [{"name": name} for name in names]
    machines[-1]["cycle_time"] = 15
    run_time = sum(job.units for job in orders) * CYCLE_TIME // shape.machines
    for k, length in zip(random.sample(range(shape.machines), 2), (900, 1800), strict=True):
        start = random.randrange(run_time // 5, 3 * run_time // 4)
        machines[k]["stops"] = [{"at": start, "for": length}]
    line = Line(machines, CYCLE_TIME, rack_change=60, job_change=120, min_scrap="0.5 s")
    return line, _with_dates(line, orders, random) if shape.due_dates else orders


def _with_dates(line: Line, orders: list[Job], random: Random) -> list[Job]:
    """Each date is the first full hour after the job's end when the jobs run as listed."""
    as_listed = plan(Scenario(evolve(line, dispatch="ready"), orders), "listed").result.jobs
    dated = []
    for order, run in zip(orders, as_listed, strict=True):
        has_date = random.random() < 2 / 3
        dated.append(evolve(order, due=_HOUR * math.ceil(run.end / _HOUR)) if has_date else order)
    random.shuffle(dated)
    return dated


def _strips(shape: _Shape, random: Random) -> tuple[Line, list[Job]]:
    """The sizes take no heed of the ribbon's width. The cycle time gives the load that is asked
    for with each job in its own layout; sharing strips then adds picks."""
    orders = [
        Job(
            _job_id(j),
            length=10 * random.randint(90, 260),
            width=10 * random.randint(60, 190),
            plates=_log_uniform(random, shape.quantities or (150, 1500)),
            rack_size=random.choice([120, 180, 240]),
        )
        for j in range(shape.jobs)
    ]
    line = Line(
        shape.machines,
        CYCLE_TIME,
        ribbon={"speed": "12 m/min", "width": 3300, "thickness": 4},
        layout={"turn": True, "max_across": 4, "max_jobs": 2, "max_offcut": 100},
        rack_change=60,
        job_change=120,
    )
    alone = instance_of(Scenario(line, orders))
    mean_cut = alone.good_time / sum(alone.units) / SECOND
    return evolve(line, cycle_time=round(mean_cut * shape.machines / shape.load, 1)), orders


def _tiny(_: _Shape, random: Random) -> tuple[Line, list[Job]]:
    """Two to five jobs on two to four machines, which may be unequal, and not allowed for every
    job. Some cuts are longer than a cycle."""
    names = [f"M{k + 1}" for k in range(random.randint(2, 4))]
    equal, jobs = random.random() < 0.3, random.randint(2, 5)
    machines = [{"name": n, "cycle_time": 10 if equal else random.randint(4, 14)} for n in names]
    orders = [
        Job(
            f"j{j}",
            random.randint(2, random.choice([6, 16])),
            random.randint(1, 12 // jobs),
            machines=random.choice([None, random.sample(names, random.randint(1, len(names)))]),
        )
        for j in range(jobs)
    ]
    return Line(machines), orders
