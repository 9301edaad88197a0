"""How far the planners land above the simple bound."""

from collections.abc import Iterator
from pathlib import Path
from statistics import fmean

import glassline_sim as gl

from .books import CYCLE_TIME, book
from .measure import Row

BOOKS = ((20, 4, 1.0), (40, 6, 0.9), (40, 6, 1.0), (40, 6, 1.1), (60, 8, 1.0), (200, 8, 1.0))
SEEDS = (1, 2, 3)  # of the books; the search has seed 0


def _simple_bound(scenario: gl.Scenario) -> float:
    """The total cutting time, or the cycles of the busiest machine if all shared evenly."""
    cuts = [(float(job.cut_time or 0), job.units) for job in scenario.jobs]
    assert isinstance(scenario.line.machines, int)
    busiest = -(-sum(units for _, units in cuts) // scenario.line.machines)
    return max(sum(t * units for t, units in cuts), (busiest - 1) * CYCLE_TIME + min(cuts)[0])


def _gaps(name: str, books: list[gl.Scenario], targets: dict[str, str]) -> Iterator[Row]:
    gaps = {
        method: [
            100 * (gl.plan(b, method).result.ribbon_time / _simple_bound(b) - 1) for b in books
        ]
        for method in ("search", "longest-first", "listed")
    }
    for word, target in targets.items():
        over = fmean if word == "mean" else max
        others = ", ".join(f"{m} {over(gaps[m]):.2f}" for m in ("longest-first", "listed"))
        yield Row(f"search on {name}, {word} gap in %", over(gaps["search"]), target, others)


def planners(_: Path) -> Iterator[Row]:
    drawn = [book(*shape, seed, exact=False) for shape in BOOKS for seed in SEEDS]
    yield from _gaps("books as drawn", drawn, {"mean": "<= 0.15", "worst": "<= 0.6"})
    for shape in (shape for shape in BOOKS if shape[2] == 1):
        yield from _gaps(
            f"{shape[0]} jobs at a load of exactly 1",
            [book(*shape, seed) for seed in SEEDS],
            {"mean": ""},
        )
