"""Short names for the books of `gl.generate` that the benchmarks and the tests use most."""

from attrs import evolve

from glassline_sim import Line, Scenario, generate
from glassline_sim.study.benchmarking._generate import CYCLE_TIME


def book(
    jobs: int,
    machines: int,
    load: float = 1.0,
    seed: int = 0,
    units: tuple[int, int] = (40, 500),
    times: int = 1,
    exact: bool = True,
) -> Scenario:
    """A book for the ideal line. `times` multiplies every quantity."""
    made = generate(
        jobs=jobs, machines=machines, load=load, seed=seed, quantities=units, exact_load=exact
    )
    return Scenario(made.line, [evolve(job, units=job.units * times) for job in made.jobs])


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
    shape = {"jobs": jobs, "machines": machines, "load": load, "due_dates": dated}
    return generate("plant", seed=seed, dispatch=dispatch, **shape)


def week_with_racks(dispatch: str = "rotation") -> Scenario:
    line = Line(6, CYCLE_TIME, rack_change=60, job_change=120, dispatch=dispatch)
    return Scenario(line, [evolve(job, rack_size=80) for job in week().jobs])


def tiny(seed: int) -> Scenario:
    return generate("tiny", seed=seed)
