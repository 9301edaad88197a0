"""From a checked order to its result, on either engine."""

from __future__ import annotations

import struct
from typing import NamedTuple

from ..model import _limits
from ..model._errors import InputError, located
from ..model._instance import Instance
from ..model._order import Order
from ..model._record import at, in_bulk, one_of
from ..model._result import CoveyResult, Estimate, JobResult, MachineResult, Result, Scrap
from ..model._scenario import Scenario
from ..model._schedule import Schedule
from ..model._time import ZERO, from_ns
from ._chance import CLOCK_END
from ._exact import calculate, steps_by_job
from ._glass import price, weigh
from ._ledger import Ledger, Progress
from ._maxplus import long_run_scrap
from ._simulate import simulate

ENGINES = ("simpy", "exact")


class Settings(NamedTuple):
    """How to run. With no `engine`, the exact one runs wherever it gives the same result."""

    engine: str | None = None
    chance: bool = False
    seed: int | None = None
    replication: int = 0
    trace: bool = False
    progress: Progress | None = None
    planned_with: str | None = None


def evaluate(scenario: Scenario, schedule: Schedule, order: Order, settings: Settings) -> Result:
    instance = scenario._instance if settings.chance else scenario._instance.without_chance()
    seed = scenario.seed if settings.seed is None else settings.seed
    with located(scenario._origin):
        engine = _engine(instance, settings)
        ledger = Ledger(instance, order, settings.trace, settings.progress)
        try:
            if engine == "exact":
                calculate(instance, order, ledger)
            else:
                simulate(instance, order, ledger, seed, settings.replication)
        except struct.error:
            raise _too_long() from None
        if (engine == "simpy" or settings.trace) and max(ledger.job_end) > CLOCK_END:
            raise _too_long()
    settings = settings._replace(engine=engine, seed=seed)
    return _result(scenario, schedule, order, settings, ledger)


@in_bulk()
def _result(
    scenario: Scenario, schedule: Schedule, order: Order, settings: Settings, ledger: Ledger
) -> Result:
    instance, makespan = scenario._instance, max(ledger.job_end)
    coveys, estimated = _coveys(instance, order, ledger)
    by_cause = [sum(cause) for cause in zip(*(scrap for _, scrap in ledger.coveys), strict=True)]
    scrap = Scrap(from_ns(sum(by_cause)), *map(from_ns, by_cause))
    glass = weigh(scenario, scrap)
    return Result(
        name=scenario.name,
        engine=str(settings.engine),
        seed=settings.seed or 0,
        replication=settings.replication,
        chance=instance.chance() if settings.chance else (),
        left_out=() if settings.chance else instance.chance(),
        planned_with=settings.planned_with,
        units=sum(instance.units),
        good_time=from_ns(instance.good_time),
        ribbon_time=coveys[-1].end,
        makespan=from_ns(makespan),
        yield_=instance.good_time / coveys[-1].end.ns,
        scrap=scrap,
        estimate=Estimate(from_ns(estimated), from_ns(instance.good_time + estimated)),
        glass=glass,
        money=price(scenario, glass),
        coveys=coveys,
        machines=_machines(instance, order, ledger, makespan),
        jobs=_jobs(instance, order, ledger),
        scenario=scenario,
        schedule=schedule,
        trace=ledger.trace,
    )


def _engine(instance: Instance, settings: Settings) -> str:
    if settings.engine is None:
        engine = "exact" if instance.is_ideal() else "simpy"
    else:
        engine = at("engine", lambda name: one_of(name, *ENGINES), settings.engine)
        if engine == "exact" and (features := instance.features()):
            raise InputError(
                f"the exact engine knows the ideal line only, and this one has "
                f"{', '.join(features)}. Use --engine simpy, or take those out.",
                ("line",),
            )
    units = sum(instance.units)
    if units > _limits.SIMULATED_UNITS and (engine == "simpy" or settings.trace):
        what, remedy = "a trace", "Run without one."
        if engine == "simpy":
            what, remedy = "the SimPy engine", "Use --engine exact, which runs the ideal line."
        raise InputError(
            f"{units:,} units are past the limit of {_limits.SIMULATED_UNITS:,} for {what}. "
            + remedy,
            ("jobs",),
        )
    return engine


def _too_long() -> InputError:
    return InputError(
        f"the run passes the limit of {_limits.CLOCK_SECONDS:,} s of total time for the SimPy "
        "engine and for traces. Check the units of the times, or use --engine exact."
    )


def _coveys(
    instance: Instance, order: Order, ledger: Ledger
) -> tuple[tuple[CoveyResult, ...], int]:
    """The rows, and the estimate of the whole schedule's scrap."""
    step_of, ids = steps_by_job(instance, order.machine_of), instance.ids
    rows, start, total = [], ZERO, 0
    for (jobs, rotations), (end, scrap) in zip(order.coveys, ledger.coveys, strict=True):
        estimated = long_run_scrap([step_of[job] for job in jobs], rotations)
        times = [from_ns(time) if time else ZERO for time in (end, estimated, *scrap)]
        rows.append(CoveyResult(tuple([ids[job] for job in jobs]), rotations, start, *times))
        start = times[0]
        total += estimated
    return tuple(rows), total


def _machines(
    instance: Instance, order: Order, ledger: Ledger, makespan: int
) -> tuple[MachineResult, ...]:
    jobs: list[list[int]] = [[] for _ in instance.names]
    for job in sorted(range(len(instance.ids)), key=ledger.job_start.__getitem__):
        jobs[order.machine_of[job]].append(job)
    rows = []
    for k, name in enumerate(instance.names):
        units = sum([instance.units[job] for job in jobs[k]])
        busy = units * instance.cycle_time[k]
        rows.append(
            MachineResult(
                name=name,
                jobs=tuple([instance.ids[job] for job in jobs[k]]),
                units=units,
                busy_time=from_ns(busy),
                utilisation=busy / makespan,
                breakdowns=ledger.breakdowns[k],
                down_time=from_ns(ledger.down_time[k]),
            )
        )
    return tuple(rows)


def _jobs(instance: Instance, order: Order, ledger: Ledger) -> tuple[JobResult, ...]:
    machines = [instance.names[machine] for machine in order.machine_of]
    starts, ends = map(from_ns, ledger.job_start), map(from_ns, ledger.job_end)
    return tuple(map(JobResult, instance.ids, machines, instance.units, starts, ends))
