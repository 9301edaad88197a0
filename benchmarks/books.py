"""Made-up order books, the same for the same arguments."""

import math
from random import Random

from attrs import evolve

from glassline_sim import Job, Line, Scenario, plan

CYCLE_TIME = 12


def book(
    jobs: int,
    machines: int,
    load: float = 1.0,
    seed: int = 0,
    units: tuple[int, int] = (40, 500),
    times: int = 1,
    exact: bool = True,
) -> Scenario:
    """Quantities are log-uniform, and cut times uniform within 60% of their mean.

    At a `load` of 1 the cutter has just as much work as each machine. Unless `exact`, that is
    only the expectation, and a book's own load differs from it by chance. `times` multiplies
    every quantity.
    """
    random = Random(seed)
    sizes = [round(math.exp(random.uniform(*map(math.log, units)))) for _ in range(jobs)]
    cuts = [random.uniform(0.4, 1.6) for _ in range(jobs)]
    work = sum(size * cut for size, cut in zip(sizes, cuts, strict=True))
    scale = load * CYCLE_TIME / machines * (sum(sizes) / work if exact else 1)
    return Scenario(
        Line(machines, CYCLE_TIME),
        [Job(f"O{j + 1:03}", round(cuts[j] * scale, 3), sizes[j] * times) for j in range(jobs)],
    )


def week(times: int = 1) -> Scenario:
    """600 jobs on 6 machines, about 200,000 units."""
    return book(600, 6, units=(80, 900), times=times)


def plant_book(
    jobs: int,
    machines: int,
    load: float,
    seed: int,
    dispatch: str = "rotation",
    dated: bool = False,
) -> Scenario:
    """A book for a line with racks, job changes, two stops and one slow machine.

    A tenth of the jobs may go to two machines only. If `dated`, two in three are due on a full
    hour, a little after they end when the jobs are run as listed: so all dates can be met.
    """
    random = Random(seed)
    names = [f"R{k + 1}" for k in range(machines)]
    orders = [
        Job(
            f"O{j + 1:03}",
            round(random.uniform(0.55, 1.45) * load * CYCLE_TIME / machines, 2),
            10 * random.randint(8, 60),
            rack_size=random.choice([60, 80, 120]),
            machines=random.sample(names, 2) if random.random() < 0.1 else None,
        )
        for j in range(jobs)
    ]
    robots: list[dict[str, object]] = [{"name": name} for name in names]
    robots[-1]["cycle_time"] = 15
    about = sum(job.units for job in orders) * CYCLE_TIME // machines
    for k, length in zip(random.sample(range(machines), 2), (900, 1800), strict=True):
        robots[k]["stops"] = [{"at": random.randrange(about // 5, 3 * about // 4), "for": length}]
    line = Line(robots, CYCLE_TIME, rack_change=60, job_change=120, min_scrap="0.5 s")
    if dated:
        listed = plan(Scenario(evolve(line, dispatch="ready"), orders), "listed").result.jobs
        orders = [
            evolve(order, due=3600 * math.ceil(job.end / 3600))
            if random.random() < 2 / 3
            else order
            for order, job in zip(orders, listed, strict=True)
        ]
        random.shuffle(orders)
    return Scenario(evolve(line, dispatch=dispatch), orders)


def week_with_racks(dispatch: str = "rotation") -> Scenario:
    line = Line(6, CYCLE_TIME, rack_change=60, job_change=120, dispatch=dispatch)
    return Scenario(line, [evolve(job, rack_size=80) for job in week().jobs])


def tiny(seed: int) -> Scenario:
    """Two to five jobs on two to four machines, which may be unequal, and not allowed for every
    job. Some cuts are longer than a cycle."""
    random = Random(seed)
    names = [f"M{k + 1}" for k in range(random.randint(2, 4))]
    equal, size = random.random() < 0.3, random.randint(2, 5)
    machines = [{"name": n, "cycle_time": 10 if equal else random.randint(4, 14)} for n in names]
    jobs = [
        Job(
            f"j{j}",
            random.randint(2, random.choice([6, 16])),
            random.randint(1, 12 // size),
            machines=random.choice([None, random.sample(names, random.randint(1, len(names)))]),
        )
        for j in range(size)
    ]
    return Scenario(Line(machines), jobs)
