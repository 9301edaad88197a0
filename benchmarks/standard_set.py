"""The standard set of instances: how it is made, and what is measured on it.

`python -m benchmarks.standard_set SECONDS [PATTERN]` searches each instance for so long, keeps any
better schedule, and writes the table again. An instance's file is written once and never changed.
"""

import csv
import sys
from collections.abc import Iterator
from fnmatch import fnmatch
from functools import partial
from pathlib import Path

from attrs import evolve

import glassline_sim as gl

from .measure import GLASSLINE, Row, best_times, call, ratio

FOLDER = Path(__file__).parent.parent / "scenarios" / "benchmark"
TABLE = FOLDER / "best-known.csv"
_HEADING = "# Made up. It belongs to glassline's standard set of instances, and never changes.\n"


def _two_machines() -> Iterator[gl.Scenario]:
    shapes = (6, 0.9), (6, 1.0), (10, 1.0), (10, 1.1), (20, 1.0), (30, 1.0)
    for seed, (jobs, load) in enumerate(shapes, 1):
        yield gl.generate(jobs=jobs, machines=2, load=load, seed=seed, quantities=(5, 60))
    # One job has as many units as all the others together.
    book = gl.generate(jobs=8, machines=2, seed=7, quantities=(5, 60))
    yield evolve(book, jobs=[gl.Job("long", 6, sum(job.units for job in book.jobs)), *book.jobs])
    # Longest first gives both long cuts a machine, so they meet in every rotation.
    cuts_and_units = (9.9, 30), (9.9, 30), (0.1, 20), (0.1, 20), (0.1, 20)
    jobs = [gl.Job(name, *work) for name, work in zip("abcde", cuts_and_units, strict=True)]
    yield gl.Scenario(gl.Line(2, 10), jobs)


def _one_unit() -> Iterator[gl.Scenario]:
    for seed, jobs in enumerate((6, 7, 10, 13, 20, 25, 40, 61), 1):
        yield gl.generate(jobs=jobs, machines=2, seed=seed, quantities=(1, 1))


def _tiny() -> Iterator[gl.Scenario]:
    """The first twelve with at least eight units."""
    drawn = (gl.generate("tiny", seed=seed) for seed in range(100))
    yield from [book for book in drawn if sum(job.units for job in book.jobs) >= 8][:12]


def _ideal() -> Iterator[gl.Scenario]:
    sizes = (10, 3), (20, 4), (40, 6), (60, 8)
    shapes = [(*size, load) for size in sizes for load in (0.9, 1.0, 1.1)]
    for seed, (jobs, machines, load) in enumerate(shapes, 1):
        yield gl.generate(jobs=jobs, machines=machines, load=load, seed=seed, quantities=(10, 100))


def _plants() -> Iterator[gl.Scenario]:
    sizes = (8, 3), (12, 4), (20, 4), (30, 5), (40, 6)
    shapes = [(*size, load) for size in sizes for load in (1.0, 1.2)]
    for seed, (jobs, machines, load) in enumerate(shapes, 1):
        dispatch = "rotation" if jobs == 8 else "ready"
        shape = {"jobs": jobs, "machines": machines, "load": load}
        yield gl.generate("plant", seed=seed, dispatch=dispatch, **shape)


def _strips() -> Iterator[gl.Scenario]:
    sizes = (8, 3), (12, 4), (20, 4), (30, 6), (40, 6)
    shapes = [(*size, load) for size in sizes for load in (1.2, 2.0)]
    for seed, (jobs, machines, load) in enumerate(shapes, 1):
        shape = {"jobs": jobs, "machines": machines, "load": load, "quantities": (60, 600)}
        yield gl.generate("strips", seed=seed, dispatch="ready", **shape)


FAMILIES = {
    "two-machine": _two_machines,
    "one-unit": _one_unit,
    "tiny": _tiny,
    "ideal": _ideal,
    "plant": _plants,
    "strips": _strips,
}


def improve(seconds: float, pattern: str = "*") -> None:
    with TABLE.open() as file:
        proven = {row["instance"] for row in csv.DictReader(file) if row["optimal"] == "yes"}
    table = ["instance,family,jobs,machines,lower_bound,best_known,optimal"]
    for family, books in FAMILIES.items():
        for number, book in enumerate(books(), 1):
            name = f"{family}-{number:02}"
            scenario = _stored(name, book)
            best = FOLDER / "best" / f"{name}.json"
            is_wanted = name not in proven and (fnmatch(name, pattern) or not best.exists())
            if is_wanted and _search(scenario, best, seconds):
                proven.add(name)
            time = gl.validate(scenario, gl.load_schedule(best)).result.ribbon_time
            bound, machines = gl.lower_bound(scenario), len(gl.resolve(scenario).machines)
            optimal = "yes" if name in proven or time == bound else "no"
            milliseconds_down = bound.ns // 10**6 / 1000
            cells = name, family, len(scenario.jobs), machines, milliseconds_down, time, optimal
            table.append(",".join(map(str, cells)))
            print(table[-1], flush=True)
    TABLE.write_text("\n".join(table) + "\n")


def _stored(name: str, book: gl.Scenario) -> gl.Scenario:
    path = FOLDER / f"{name}.yaml"
    if not path.exists():
        gl.save_scenario(evolve(book, name=name), path)
        path.write_text(_HEADING + path.read_text())
    return gl.load_scenario(path)


def _search(scenario: gl.Scenario, best: Path, seconds: float) -> bool:
    """Replaces the best schedule if the search beats it. Returns whether the best is proven."""
    made = gl.plan(scenario, time_limit=seconds)
    known = gl.validate(scenario, gl.load_schedule(best)).result if best.exists() else None
    if known is None or made.result.ribbon_time < known.ribbon_time:
        gl.save_schedule(made.schedule, best)
    return made.optimal


def standard_set(_: Path) -> Iterator[Row]:
    """The search with 2 s for each instance, beside longest first."""
    summary = gl.benchmark(FOLDER, ["search", "longest-first"], time_limit=2).summary
    for search, simple in zip(summary[::2], summary[1::2], strict=True):
        detail = (
            f"{100 * search.mean_gap_to_best:.2f}% above the best known; "
            f"longest first {100 * simple.mean_gap:.1f}% above the bound"
        )
        name = f"standard set, {search.family or 'all'}: mean % above the bound"
        yield Row(name, 100 * search.mean_gap, "", detail)


def solutions(folder: Path) -> Iterator[Row]:
    """Whole commands. The instances are small enough that the bound tries every assignment."""
    for seed in range(100):
        book = gl.generate(jobs=6 + seed % 11, machines=2 + seed % 3, seed=seed, quantities=(2, 30))
        gl.save_scenario(book, folder / "set" / f"{seed}.yaml")
        gl.save_schedule(gl.plan(book, "listed").schedule, folder / "solved" / f"{seed}.json")
    hundred, one = best_times(
        partial(call, *GLASSLINE, "benchmark", folder / "set", "--solutions", folder / "solved"),
        partial(call, *GLASSLINE, "validate", folder / "set/0.yaml", folder / "solved/0.json"),
    )
    yield ratio("benchmark of 100 small solutions over one validate: time", hundred, one, "<= 5")


if __name__ == "__main__":
    improve(float(sys.argv[1]), *sys.argv[2:])
