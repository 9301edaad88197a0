"""Picks the engine for a cutting, and runs it."""

from __future__ import annotations

import struct

from ..model import _limits
from ..model._cutting import Cutting
from ..model._errors import InputError, located, origin_of
from ..model._instance import Instance
from ..model._record import at, one_of
from ..model._result import Result
from ..model._scenario import Scenario, instance_of
from ..model._schedule import Schedule
from ._chance import CLOCK_END, Chance
from ._exact import calculate
from ._guards import past_the_clock, refuse_past_the_clock, refuse_the_hopeless
from ._ledger import Ledger
from ._results import result_of
from ._settings import Settings
from .simpy_line._simulate import simulate

ENGINES = ("simpy", "exact")


def evaluate(
    scenario: Scenario, schedule: Schedule, cutting: Cutting, settings: Settings
) -> Result:
    instance = instance_of(scenario) if settings.chance else instance_of(scenario).without_chance()
    seed = scenario.seed if settings.seed is None else settings.seed
    with located(origin_of(scenario)):
        engine = _engine(instance, settings)
        on_the_clock = engine != "exact" or settings.trace
        if on_the_clock:
            refuse_past_the_clock(instance, cutting.machine_of)
        ledger = Ledger(instance, cutting, settings.trace, settings.progress)
        try:
            if engine == "exact":
                calculate(instance, cutting, ledger)
            else:
                refuse_the_hopeless(instance, set(cutting.machine_of))
                simulate(instance, cutting, Chance(instance, seed, settings.replication), ledger)
        except struct.error:
            raise past_the_clock() from None
        if on_the_clock and max(ledger.job_end) > CLOCK_END:
            raise past_the_clock()
    ledger.close()
    settings = settings._replace(engine=engine, seed=seed)
    return result_of(scenario, schedule, cutting, settings, ledger)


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
