"""The speed of replications and of sweeps."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import glassline_sim as gl
from glassline_sim.engine._judge import cutting_of
from glassline_sim.engine._replicator import Replicator

from .measure import GLASSLINE, Row, best_times, call, call_twice_at_once, peak_bytes, ratio

PLANT_DAY = Path(__file__).parent.parent / "scenarios" / "plant-day.yaml"
SWEPT = 3000  # replications
_WORK = 36  # seconds for one worker, so that starting up weighs little
_ON_SIMPY, _COMPILED = 10, 500  # replications that are timed in one go


def _sweep(replications: int, workers: int, *more: object) -> tuple[object, ...]:
    return (
        *GLASSLINE,
        "sweep",
        PLANT_DAY,
        "--replications",
        replications,
        "--workers",
        workers,
        *more,
    )


def replications(_: Path) -> Iterator[Row]:
    """SimPy's side is its mean time for a run without a trace, times the number of runs."""
    day = gl.load_scenario(PLANT_DAY)
    schedule = gl.plan(day, "longest-first").schedule
    replicator = Replicator(day, cutting_of(day, schedule))

    def on_simpy() -> list[float]:
        runs = (gl.run(day, schedule, replication=r, trace=False) for r in range(_ON_SIMPY))
        return [run.ribbon_time for run in runs]

    def compiled() -> list[float]:
        return [replicator.totals(r).ribbon_time for r in range(_COMPILED)]

    if on_simpy() != compiled()[:_ON_SIMPY]:
        raise SystemExit("the engines reach other ribbon times")
    simpy, fast, whole = best_times(on_simpy, compiled, partial(call, *_sweep(SWEPT, 1)), rounds=2)
    each = simpy / _ON_SIMPY
    yield ratio("a plant day with its draws: speed over SimPy's", each, fast / _COMPILED, ">= 50")
    yield ratio(
        f"a sweep of {SWEPT:,}, one worker: speed over SimPy's", each * SWEPT, whole, ">= 30"
    )


def sweeps(_: Path) -> Iterator[Row]:
    day = gl.load_scenario(PLANT_DAY)
    (sample,) = best_times(partial(gl.sweep, day, replications=200, workers=1), rounds=2)
    runs = 200 * round(_WORK / sample)
    one, two, halves = best_times(
        *(partial(call, *_sweep(runs, workers)) for workers in (1, 2)),
        partial(call_twice_at_once, *_sweep(runs // 2, 1)),
        rounds=2,
    )
    yield ratio(f"sweep of {runs:,} plant days, two workers over one: speed", one, two, ">= 1.7")
    yield ratio("what the computer allows: two separate half sweeps over one", one, halves, "")
    more, few = (peak_bytes(*_sweep(4, 2, "--vary", f"jobs.*.units={n}")) for n in (50_000, 5000))
    detail = f"{more / 1e6:.0f} MB / {few / 1e6:.0f} MB"
    yield Row("sweep, 10 times the units: memory", more / few, "<= 1.1", detail)
