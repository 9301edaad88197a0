"""Picks the engine for a cutting, and runs it."""

from __future__ import annotations

import struct

from attrs import evolve

from ..model.instance._cutting import Cutting
from ..model.instance._instance import Instance
from ..model.results._result import Result
from ..model.scenario._scenario import Scenario, instance_of
from ..model.scenario._schedule import Schedule
from ..model.values import _limits
from ..model.values._errors import InputError, Place, located, origin_of, quote
from ..model.values._record import at, one_of
from ._chance import CLOCK_END, Chance
from ._exact import calculate
from ._guards import TooLongToCompile, past_the_clock, refuse_past_the_clock, refuse_the_hopeless
from ._ledger import Ledger
from ._results import result_of
from ._settings import FASTEST, Settings
from .simpy_line._simulate import simulate

ENGINES = ("simpy", "exact", "compiled")


def evaluate(
    scenario: Scenario, schedule: Schedule, cutting: Cutting, settings: Settings
) -> Result:
    instance = instance_to_run(scenario, settings)
    seed = scenario.seed if settings.seed is None else settings.seed
    with located(origin_of(scenario)):
        engine, ledger = booked(cutting, Chance(instance, seed, settings.replication), settings)
    settings = settings._replace(engine=engine, seed=seed)
    return result_of(scenario, instance, schedule, cutting, settings, ledger)


def instance_to_run(scenario: Scenario, settings: Settings) -> Instance:
    """A dispatch rule of the user's own takes the place of `ready`, whatever the line says."""
    instance = instance_of(scenario) if settings.chance else instance_of(scenario).without_chance()
    if settings.dispatch is None:
        return instance
    if not callable(settings.dispatch):
        raise InputError(
            f"expected a function, found {quote(settings.dispatch)}. Give one such as "
            "`lambda choices, line: choices[0]`, or set line.dispatch in the scenario.",
            ("dispatch",),
        )
    return evolve(instance, ready=True)


def booked(cutting: Cutting, chance: Chance, settings: Settings) -> tuple[str, Ledger]:
    """The engine that ran the cutting, and what it booked."""
    instance = chance.instance
    engine = engine_for(instance, cutting, settings)
    ledger = Ledger(instance, cutting, settings.trace, settings.progress)
    try:
        if engine == "exact":
            calculate(instance, cutting, ledger)
        elif engine == "simpy":
            simulate(instance, cutting, chance, ledger, settings.dispatch)
        else:
            from .compiled._line import CompiledLine

            CompiledLine(instance, cutting).book(chance, ledger)
    except (struct.error, OverflowError):
        raise past_the_clock() from None
    except TooLongToCompile:
        if settings.engine == FASTEST:
            return booked(cutting, chance, settings._replace(engine="simpy"))
        raise InputError(
            "the run's times pass the 36 years that the compiled engine's 64 bits hold. Check "
            "their units, or use --engine simpy."
        ) from None
    if (engine != "exact" or settings.trace) and max(ledger.job_end) > CLOCK_END:
        raise past_the_clock()
    ledger.close()
    return engine, ledger


def engine_for(instance: Instance, cutting: Cutting, settings: Settings) -> str:
    """Refuses at once what that engine cannot run."""
    if settings.dispatch is not None:
        engine = "simpy"
        if settings.engine not in (None, FASTEST, engine):
            raise InputError(
                "a dispatch rule of your own runs on the SimPy engine only. Leave the engine out.",
                place=Place(),
            )
    elif settings.engine in (None, FASTEST):
        for_the_plant = "compiled" if settings.engine else "simpy"
        engine = "exact" if instance.is_ideal() else for_the_plant
    else:
        engine = at("engine", lambda name: one_of(name, *ENGINES), settings.engine)
        if engine == "exact" and (features := instance.features()):
            raise InputError(
                f"the exact engine knows the ideal line only, and this one has "
                f"{', '.join(features)}. Use --engine simpy, or take those out.",
                ("line",),
            )
    if engine == "exact" and not settings.trace:
        return engine
    if (units := sum(cutting.units_by_job())) > _limits.SIMULATED_UNITS:
        what, remedy = "a simulated line", "Use --engine exact, which runs the ideal line."
        if engine == "exact":
            what, remedy = "a trace", "Run without one."
        raise InputError(
            f"{units:,} units are past the limit of {_limits.SIMULATED_UNITS:,} for {what}. "
            + remedy,
            ("jobs",),
        )
    refuse_past_the_clock(instance, cutting)
    refuse_the_hopeless(instance, cutting)
    return engine
