"""Many runs of one cutting, each reduced to its totals."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import NamedTuple

from ..model.instance._cutting import Cutting, cutting_for
from ..model.instance._instance import Instance
from ..model.results._choices import DispatchRule
from ..model.results._result import Glass, Late, Money, Scrap
from ..model.scenario._scenario import Scenario, instance_of
from ..model.values._errors import located, origin_of
from ..model.values._time import Seconds, from_ns
from ._chance import Chance
from ._evaluate import booked, engine_for, instance_to_run
from ._glass import Scales, price
from ._guards import TooLongToCompile
from ._results import lateness, scrap_from, summed
from ._settings import FASTEST, Settings


class Totals(NamedTuple):
    """The figures of a `Result` that concern the whole run."""

    engine: str
    ribbon_time: Seconds
    makespan: Seconds
    yield_: float
    scrap: Scrap
    glass: Glass | None
    money: Money | None
    late: Late | None


class Replicator:
    """Prepares the fastest engine once. Make it where it runs: it is not meant to be pickled."""

    def __init__(
        self,
        scenario: Scenario,
        cutting: Cutting,
        chance: bool = True,
        dispatch: DispatchRule | None = None,
    ) -> None:
        self._scenario = scenario
        self._cutting = cutting
        self._settings = Settings(chance=chance, dispatch=dispatch)
        self._instance = instance_to_run(scenario, self._settings)
        self._scales = Scales(self._instance, cutting)
        self._compiled = None
        with located(origin_of(scenario)):
            engine = engine_for(self._instance, cutting, self._settings._replace(engine=FASTEST))
        if engine == "compiled":
            from .compiled._line import CompiledLine

            with suppress(TooLongToCompile):
                self._compiled = CompiledLine(self._instance, cutting)

    def totals(self, replication: int, seed: int | None = None) -> Totals:
        chance = Chance(self._instance, self._scenario.seed if seed is None else seed, replication)
        with located(origin_of(self._scenario)):
            if self._compiled:
                with suppress(TooLongToCompile):
                    jobs, _, books, _ = self._compiled.run(chance)
                    scrap, ends = scrap_from(books.coveys.sum(0).tolist()), jobs["end"].tolist()
                    glass = self._scales.weigh(self._compiled.thicknesses, books.campaigns.tolist())
                    return self._totals("compiled", scrap, glass, ends)
            engine, ledger = booked(self._cutting, chance, self._settings)
        glass = self._scales.weigh(ledger.thicknesses, ledger.campaigns)
        return self._totals(engine, summed(ledger), glass, ledger.job_end)

    def _totals(
        self, engine: str, scrap: Scrap, glass: Glass | None, job_end: Sequence[int]
    ) -> Totals:
        instance, makespan, good_time = self._instance, max(job_end), self._scales.good_time
        ribbon_time = good_time + scrap.total.ns
        return Totals(
            engine=engine,
            ribbon_time=from_ns(ribbon_time),
            makespan=from_ns(makespan),
            yield_=good_time / ribbon_time,
            scrap=scrap,
            glass=glass,
            money=price(self._scenario, glass),
            late=lateness(instance, job_end),
        )


def load_compiled_engine(meanwhile: Callable[[], None] | None = None) -> None:
    """Compile it, or read its cache, now: before a clock starts, or before workers are forked.

    `meanwhile` compiles something else that will be wanted. It is called only if the engine has to
    be compiled, which a second process then does on another core, into the cache.
    """
    from .compiled._cache import is_still_to_be_kept
    from .compiled._kernel import advance

    if meanwhile and is_still_to_be_kept(advance) and (os.cpu_count() or 1) > 1:
        with _compiled_by_another_process():
            meanwhile()
    instance = instance_of(Scenario({"machines": 1, "cycle_time": 1}, [{"id": "a", "cut_time": 1}]))
    cutting = cutting_for(instance, [((0,), 1)], [0], {})
    booked(cutting, Chance(instance, 0, 0), Settings("compiled"))


@contextmanager
def _compiled_by_another_process() -> Iterator[None]:
    """Wait for it at the end of the block. If it fails, the cache just stays empty."""
    import subprocess

    script = (
        f"import sys; sys.path[:] = sys.argv[1:]; import {__name__} as engine; "
        "engine.load_compiled_engine()"
    )
    process = None
    if sys.executable and not getattr(sys, "frozen", False):
        with suppress(OSError):
            quiet = subprocess.DEVNULL
            command = [sys.executable, "-c", script, *map(str, sys.path)]
            process = subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet)
    try:
        yield
        if process:
            process.wait()
    finally:
        if process:
            process.kill()
            process.wait()


def ribbon_and_lateness(
    instance: Instance, cutting: Cutting, engine: str | None = FASTEST
) -> tuple[int, int]:
    """In nanoseconds, on the line without chance."""
    _, ledger = booked(cutting, Chance(instance.without_chance(), 0, 0), Settings(engine))
    late = lateness(instance, ledger.job_end)
    return ledger.coveys[-1][0], late.time.ns if late else 0
