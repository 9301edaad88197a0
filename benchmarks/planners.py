"""How far the planners land above the simple bound."""

from collections.abc import Iterator
from pathlib import Path
from statistics import fmean

import glassline_sim as gl

from .books import CYCLE_TIME, book
from .measure import Row

BOOKS = ((20, 4, 1.0), (40, 6, 0.9), (40, 6, 1.0), (40, 6, 1.1), (60, 8, 1.0), (200, 8, 1.0))
SEEDS = (1, 2, 3)  # of the books; the search has seed 0


def _simple_bound(scenario: gl.Scenario, machines: int) -> float:
    """The total cutting time, or the cycles of the busiest machine if all shared evenly."""
    cuts = [(float(job.cut_time or 0), job.units) for job in scenario.jobs]
    busiest = -(-sum(units for _, units in cuts) // machines)
    return max(sum(t * units for t, units in cuts), (busiest - 1) * CYCLE_TIME + min(cuts)[0])


def planners(_: Path) -> Iterator[Row]:
    gaps: dict[str, list[float]] = {"listed": [], "longest-first": [], "search": []}
    for jobs, machines, load in BOOKS:
        for seed in SEEDS:
            scenario = book(jobs, machines, load, seed)
            for method, found in gaps.items():
                time = gl.plan(scenario, method).result.ribbon_time
                found.append(100 * (time / _simple_bound(scenario, machines) - 1))
    for name, over, target in ("mean", fmean, "<= 0.15"), ("worst", max, "<= 0.6"):
        others = ", ".join(f"{m} {over(gaps[m]):.2f}" for m in ("longest-first", "listed"))
        yield Row(f"search, {name} gap in %", over(gaps["search"]), target, others)
