"""Made-up order books, the same for the same arguments."""

import math
from random import Random

from glassline_sim import Job, Line, Scenario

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
