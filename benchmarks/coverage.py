"""How often the studies' intervals miss, on a line whose true mean is known from theory."""

from __future__ import annotations

import math
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import glassline_sim as gl

from .measure import Row

CUT, UNITS, REPAIR = 30, 60, 120  # seconds, units, seconds
SEEDS = 1000


class Tally(NamedTuple):
    """Shares of the seeds."""

    misled: float  # by an interval that missed with no warning, or by a false verdict
    warned: float


def true_scrap(mtbf: float, mttr: float) -> float:
    """For one machine that offloads in no time.

    It is up when a cut starts, so a two-state Markov chain says whether it is up at the end. If
    not, the unit is lost, and the cutter waits for one more mean repair.
    """
    down = mttr / (mtbf + mttr) * (1 - math.exp(-CUT * (1 / mtbf + 1 / mttr)))
    return UNITS * down / (1 - down) * (CUT + mttr)


def tally(failures: float, replications: int, seeds: int) -> Tally:
    """At about `failures` a run: a sweep over two repair times, and a comparison with a machine
    that never fails but is slow by just as much, so that any verdict is a false one."""
    mtbf = CUT * UNITS / failures
    truth, shorter = true_scrap(mtbf, REPAIR), true_scrap(mtbf, REPAIR / 2)
    machines = [
        gl.Machine("risky", "1 ns", breakdowns={"mtbf": mtbf, "mttr": REPAIR}),
        gl.Machine("safe", CUT + truth / (UNITS - 1)),
    ]
    schedules = {name: gl.Schedule(queues={name: ["a"]}) for name in ("risky", "safe")}
    scenario = gl.Scenario(gl.Line(machines), [gl.Job("a", CUT, UNITS)], schedules["risky"])
    vary = {"line.machines.risky.breakdowns.mttr": [REPAIR, REPAIR / 2]}
    outcomes = []
    for seed in range(seeds):
        swept = gl.sweep(scenario, vary, replications=replications, seed=seed, workers=1)
        compared = gl.compare(scenario, schedules, replications=replications, seed=seed, workers=1)
        point, step = swept.points[0], swept.steps[0]
        misled = (
            (not point.needed and _misses(point.figures["scrap.total"], truth))
            or (not step.needed and _misses(step.saving, truth - shorter))
            or bool(compared.schedules[1].real)
        )
        outcomes.append((misled, bool(swept.warnings or compared.warnings)))
    return Tally(*(sum(column) / seeds for column in zip(*outcomes, strict=True)))


def _misses(interval: gl.Interval, truth: float) -> bool:
    return (
        interval.low is None or interval.high is None or not interval.low <= truth <= interval.high
    )


def coverage(_: Path) -> Iterator[Row]:
    """The last case has just enough runs to get no warning, which is the hardest place."""
    for failures, replications in (10, 10), (2, 10), (0.5, 10), (0.1, 10), (2, 40):
        found = tally(failures, replications, SEEDS)
        case, detail = f"{failures} failures a run, {replications} runs", f"{SEEDS:,} seeds"
        yield Row(f"{case}: % misled with no warning", 100 * found.misled, "<= 7", detail)
        yield Row(f"{case}: % warned", 100 * found.warned, "<= 0" * (failures == 10), detail)
