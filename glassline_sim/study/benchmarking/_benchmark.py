"""Methods and folders of solutions, judged on many instances."""

from __future__ import annotations

import inspect
import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from attrs import evolve

from ...files._source import StrPath
from ...files.schedules._schedules import load_schedule
from ...model.scenario._schedule import TOLERANCE
from ...model.values._errors import InputError
from ...model.values._numbers import Quantity, count, whole
from ...model.values._progress import Progress
from ...model.values._quantities import duration, time_or_zero
from ...model.values._record import at, mapping
from ...model.values._time import Seconds
from ...planning.bounds._bound import lower_bound
from ...planning.search._search import prepare
from .._methods import Method, Methods, free_name, named_methods
from ._attempts import Attempt, Judging, Planning, SolutionFolder
from ._instances import Instances, NamedInstance, load_instances
from ._rows import Benchmark, Row, summary_of
from ._running import run_all

Solutions = StrPath | Iterable[StrPath] | Mapping[str, StrPath]


def benchmark(
    instances: Instances,
    methods: Methods = (),
    *,
    solutions: Solutions = (),
    reading: Mapping[str, Any] | None = None,
    time_limit: Quantity | None = None,
    iterations: int | None = None,
    seed: int | None = None,
    tolerance: Quantity = TOLERANCE,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Benchmark:
    """Run methods and judge solutions on many instances, on the line without chance.

    A solution that is missing or unreadable, or a planner that raises, gives a row that is not
    valid, and stops nothing.

    Args:
        instances: Scenarios, their files, or folders of those. A mapping gives them names.
        methods: Built-in methods by name, or functions from a scenario to a schedule. A mapping
            gives them names. With neither these nor solutions, the search runs.
        solutions: Folders, in which each solution has the stem of its instance. The folder's name
            stands for the method, unless a mapping gives another.
        reading: The keywords of `load_schedule` for the solutions, such as `variables`.
        time_limit: For each search; 10 s by default.
        iterations: For each search, in place of the clock.
        seed: For the searches, in place of each scenario's.
        tolerance: The solver noise to forgive, in seconds.
        workers: How many processes; by default one per core.
        scheduler: The address of a Dask cluster, to run there.
        progress: Called with the share that is done.

    >>> judged = gl.benchmark(["first.yaml"], ["listed", "longest-first"], workers=1)
    >>> [(row.instance, row.method, float(row.ribbon_time)) for row in judged.rows][0]
    ('first', 'listed', 39.0)
    """
    entrants: dict[str, Method | SolutionFolder] = dict(named_methods(methods))
    for name, folder in _named_folders(solutions):
        entrants[free_name(name, entrants)] = SolutionFolder(folder)
    entrants = entrants or {"search": "search"}
    search = _search_keywords(time_limit, iterations, seed)
    reading = at("reading", _reading_keywords, reading or {})
    at("tolerance", time_or_zero, tolerance)
    loaded = load_instances(instances, with_schedule="minimal" in entrants.values())

    def attempt(instance: NamedInstance, name: str, entrant: Method | SolutionFolder) -> Attempt:
        row = Row(instance=instance.name, family=instance.family, method=name)
        if not isinstance(entrant, SolutionFolder):
            return Planning(row, instance.scenario, tolerance, entrant, search)
        judging = Judging(row, instance.scenario, tolerance, entrant.solution_to(instance), reading)
        return judging if scheduler is None else judging.with_solution_read()

    attempts = [attempt(instance, *entrant) for instance in loaded for entrant in entrants.items()]
    bounds = [partial(lower_bound, instance.scenario) for instance in loaded]
    if scheduler is None and "search" in entrants.values():
        prepare(*(instance.scenario for instance in loaded))  # once, and not in each worker
    found = run_all([*attempts, *bounds], workers, scheduler, progress)

    rows: list[Row] = []
    for number, instance in enumerate(loaded):
        own = found[number * len(entrants) : (number + 1) * len(entrants)]
        rows += _with_gaps(own, found[len(attempts) + number], instance.best_known)
    return Benchmark(tuple(rows), summary_of(rows))


def in_order(judged: Benchmark, methods: Sequence[int]) -> Benchmark:
    """The same benchmark, with each instance's rows taken in this order of their positions."""
    firsts = range(0, len(judged.rows), len(methods))
    rows = [judged.rows[first + position] for first in firsts for position in methods]
    return Benchmark(tuple(rows), summary_of(rows))


def _named_folders(solutions: object) -> Iterator[tuple[str, Path]]:
    if isinstance(solutions, str | os.PathLike):
        yield Path(os.path.abspath(solutions)).name, Path(solutions)
    elif isinstance(solutions, Mapping):
        for name, given in solutions.items():
            yield from ((str(name), folder) for _, folder in _named_folders(given))
    elif isinstance(solutions, Iterable):
        for given in solutions:
            yield from _named_folders(given)
    else:
        raise InputError(
            f"found a {type(solutions).__name__}. Give the path of a folder.", ("solutions",)
        )


def _search_keywords(
    time_limit: Quantity | None, iterations: int | None, seed: int | None
) -> dict[str, Any]:
    """They are checked now, since a bad one is an error and not a failed row."""
    checks: dict[str, Callable[[Any], object]]
    checks = {"time_limit": duration, "iterations": count, "seed": whole}
    given = {"time_limit": time_limit, "iterations": iterations, "seed": seed}
    return {key: at(key, checks[key], value) for key, value in given.items() if value is not None}


def _reading_keywords(given: object) -> Mapping[str, Any]:
    known = inspect.signature(load_schedule).parameters
    return mapping(given, [key for key in known if key not in ("path", "tolerance")])


def _with_gaps(rows: Sequence[Row], bound: Seconds, best_known: Seconds | None) -> Iterator[Row]:
    """The rows of one instance. Lateness counts first, as everywhere."""
    costs = [(row.late or 0, row.ribbon_time) for row in rows if row.ribbon_time is not None]
    least_late, best_of_run = min(costs, default=(0, None))
    best = best_known or best_of_run
    for row in rows:
        gap = gap_to_best = None
        if row.ribbon_time is not None and best is not None:
            gap = (row.ribbon_time.ns - bound.ns) / bound.ns
            if (row.late or 0) <= least_late + float(TOLERANCE):
                gap_to_best = (row.ribbon_time.ns - best.ns) / best.ns
        yield evolve(row, lower_bound=bound, gap=gap, best_known=best, gap_to_best=gap_to_best)
