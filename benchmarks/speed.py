"""Each function measures one part of the product, given a folder for its files."""

import compileall
import os
import sys
import tracemalloc
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from unittest.mock import patch

import attrs

import glassline_sim as gl

from .baseline import baseline
from .books import CYCLE_TIME, book, week
from .measure import GLASSLINE, Row, best_times, call, peak_bytes, ratio

SCENARIOS = Path(__file__).parent.parent / "scenarios"


def _planned(scenario: gl.Scenario) -> gl.Scenario:
    return attrs.evolve(scenario, schedule=gl.plan(scenario, "longest-first").schedule)


def _write(scenario: gl.Scenario, path: Path, more: str = "") -> Path:
    jobs = (f"- {{id: {j.id}, cut_time: {j.cut_time}, units: {j.units}}}\n" for j in scenario.jobs)
    line = f"line: {{machines: {scenario.line.machines}, cycle_time: {CYCLE_TIME}, {more}}}\n"
    path.write_text(line + "jobs:\n" + "".join(jobs))
    return path


def _allocated(scenario: gl.Scenario, trace: bool) -> int:
    tracemalloc.start()
    gl.run(scenario, trace=trace)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def engines(_: Path) -> Iterator[Row]:
    one, ten, thousand = (_planned(week(times)) for times in (1, 10, 1000))
    result = gl.run(one)
    if baseline(result) != result.makespan.ns:
        raise SystemExit("the baseline reaches another makespan")
    exact = partial(gl.run, engine="exact")
    theirs, simpy, *exacts = best_times(
        partial(baseline, result), partial(gl.run, one, trace=True), *[partial(exact, one)] * 3
    )
    yield ratio("SimPy engine with its trace: speed over the baseline's", theirs, simpy, ">= 2")
    yield ratio("exact engine: speed over the baseline's", theirs, min(exacts), ">= 200")
    more, few = best_times(partial(exact, thousand), partial(exact, one), rounds=20)
    yield ratio("exact engine, 1,000 times the rotations: time", more, few, "<= 1.5")

    def ten_weeks() -> None:  # as long as the other side, so that both meet the same noise
        for _ in range(10):
            gl.run(one, trace=True)

    more, few = best_times(partial(gl.run, ten, trace=True), ten_weeks, rounds=2)
    yield ratio("SimPy engine, 10 times the units: time", more, few / 10, "<= 11")
    small, large = _allocated(one, False), _allocated(ten, False)
    detail = f"{large / 1e6:.2f} MB / {small / 1e6:.2f} MB"
    yield Row("SimPy engine, 10 times the units: memory, no trace", large / small, "<= 1.1", detail)
    each = (_allocated(one, True) - small) / result.units
    yield Row("bytes a unit for the trace", each, "<= 100", f"{result.units:,} units")


def files(folder: Path) -> Iterator[Row]:
    def load_to_result(path: Path, times: int) -> None:
        for _ in range(times):
            gl.run(gl.load_scenario(path), engine="exact")

    large, small = (_write(book(n, 6), folder / f"{n}.yaml") for n in (100_000, 10_000))
    more, few = best_times(
        partial(load_to_result, large, 1), partial(load_to_result, small, 10), rounds=7
    )
    yield ratio("100,000 jobs over 10,000, load to result: time", more, few / 10, "<= 12")

    commands = []
    for units in 1000, 100:
        scenario = book(1000, 6, units=(units, units))
        path, rows = _write(scenario, folder / f"timed-{units}.yaml"), folder / f"{units}.csv"
        trace = gl.run(scenario, engine="exact", trace=True).trace or ()
        lines = (f"{r.job},{r.machine},{r.start},{r.end}\n" for r in trace if r.kind == "unit")
        rows.write_text("job,machine,start,end\n" + "".join(lines))
        commands.append((*GLASSLINE, "validate", path, rows, "--json"))
    more, few = best_times(*(partial(call, *command) for command in commands), rounds=3)
    yield ratio("validate, a million timed rows over 100,000: time", more, few, "<= 12")
    yield Row("validate, a million timed rows: GB", peak_bytes(*commands[0]) / 1e9, "<= 1", "peak")


def start(_: Path) -> Iterator[Row]:
    compileall.compile_dir(Path(gl.__file__).parent, quiet=1)  # as pip has for the other side
    ours, imports = best_times(
        partial(call, *GLASSLINE, "run", SCENARIOS / "first.yaml", "--json"),
        partial(call, sys.executable, "-c", "import simpy, yaml, numpy"),
        rounds=20,
    )
    yield ratio("run --json over importing SimPy, PyYAML and NumPy: time", ours, imports, "<= 2")


def first_plan(folder: Path) -> Iterator[Row]:
    """With nothing compiled yet, and then again."""
    for name, iterations in ("monday", 5000), ("week", 100_000):
        scenario, out = SCENARIOS / f"{name}.yaml", folder / name
        command = (*GLASSLINE, "plan", scenario, "--iterations", iterations, "--out", out)
        with patch.dict(os.environ, NUMBA_CACHE_DIR=str(folder / f"{name}-cache")):
            first, following = best_times(*[partial(call, *command)] * 2, rounds=1)
        yield ratio(f"plan {name}, the first time over the next: time", first, following, "<= 3")


def plots(folder: Path) -> Iterator[Row]:
    results = gl.run(week()), gl.run(gl.load_scenario(SCENARIOS / "shift.yaml"))
    long, short = best_times(*(partial(gl.save_plot, r, folder / "gantt.png") for r in results))
    yield ratio("Gantt chart, the week over the shift: time", long, short, "<= 3")
    gl.save_plot(results[0], folder / "week.svg")
    size = (folder / "week.svg").stat().st_size / 1e6
    yield Row("Gantt chart of the week as SVG: MB", size, "<= 2", "")


def bound(_: Path) -> Iterator[Row]:
    """The linear programme over strips. Each round has a new book, since solutions are kept."""
    books = [gl.generate("strips", jobs=600, machines=6, load=1.5, seed=seed) for seed in range(4)]
    unused = iter(books)
    bounding, running = best_times(
        lambda: gl.lower_bound(next(unused)), partial(gl.run, books[0], trace=False), rounds=4
    )
    yield ratio("bound for 600 jobs in shared strips over one SimPy run", bounding, running, "<= 1")
