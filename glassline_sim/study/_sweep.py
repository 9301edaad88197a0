"""A grid of scenarios, each run many times."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from attrs import evolve, field, frozen

from ..engine._judge import cutting_of
from ..files._output import write_csv
from ..files._source import StrPath
from ..model import _limits
from ..model._errors import InputError
from ..model._interval import Interval
from ..model._numbers import count
from ..model._progress import Progress
from ..model._record import at, to_data
from ..model._result import plain, plain_fields
from ..model._scenario import Scenario, instance_of
from ..model._verdict import ScheduleError
from ..planning._plan import method_name, plan
from ._journal import Journal
from ._points import Parameters, Value, grid_of, points_of, scenario_at, too_large
from ._pool import Task, open_pool
from ._replicate import Run, Trial, summarise

REPLICATIONS = 10
ITERATIONS = 50_000


def nested(figures: Mapping[str, Interval]) -> dict[str, Any]:
    """`scrap.total` as `total` inside `scrap`."""
    data: dict[str, Any] = {}
    for name, value in figures.items():
        group, _, key = name.rpartition(".")
        (data.setdefault(group, {}) if group else data)[key] = plain(value)
    return data


@frozen
class Point:
    """`figures` has keys such as `yield`, `scrap.total`, `tonnes.defect` and `money.total`.
    It is empty at a point that could not run, and `reason` says why."""

    parameters: Parameters
    valid: bool
    reason: str | None
    replications: int
    engine: str | None
    figures: Mapping[str, Interval]

    def to_dict(self) -> dict[str, Any]:
        data = plain_fields(self)
        del data["figures"]
        return data | {"yield": None} | nested(self.figures)


@frozen
class Sweep:
    """The points in the grid's order, in which the last key changes fastest."""

    name: str | None
    seed: int
    method: str | None
    grid: Mapping[str, list[Value]]
    points: tuple[Point, ...] = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """The sweep as `sweep --json` prints it."""
        return plain_fields(self)


@frozen
class _Prepare:
    """The task that plans and checks one point, and runs it if once is enough."""

    point: int
    scenario: Scenario
    parameters: Parameters
    method: str | None
    iterations: int
    replications: int

    def __call__(self) -> Trial | list[Run]:
        try:
            scenario = scenario_at(self.scenario, self.parameters)
            schedule = scenario.schedule
            if self.method or not schedule:
                method = self.method or "longest-first"
                schedule = plan(scenario, method, iterations=self.iterations).schedule
            cutting = cutting_of(scenario, schedule)
        except (InputError, ScheduleError) as error:
            return [Run(self.point, 0, 1, reason=str(error))]
        if instance_of(scenario).chance():
            return Trial(self.point, scenario, schedule, cutting, self.replications)
        return [Trial(self.point, scenario, schedule, cutting, 1).run(0)]


def sweep(
    scenario: Scenario,
    vary: Mapping[str, str | Iterable[Value]] | None = None,
    *,
    replications: int = REPLICATIONS,
    method: str | None = None,
    iterations: int = ITERATIONS,
    seed: int | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    out: StrPath | None = None,
    progress: Progress | None = None,
) -> Sweep:
    """Run the scenario at every combination of the values in `vary`.

    Keys are paths such as `line.machines`; values are lists, or text such as `10..14:0.5`. With
    `method`, or with no schedule, each point is planned anew, a search getting `iterations`.
    With `out`, runs are saved there as they arrive, the same call resumes, and `runs.csv` and
    `summary.csv` are written at the end.
    """
    replications, iterations = (
        at("replications", count, replications),
        at("iterations", count, iterations),
    )
    method = method_name(method) if method else None if scenario.schedule else "longest-first"
    # A claim holds for one line, not for a grid of them.
    schedule = scenario.schedule and evolve(scenario.schedule, claims=None)
    scenario = evolve(scenario, schedule=schedule, seed=scenario.seed if seed is None else seed)
    grid = grid_of(scenario, vary or {})
    points = points_of(grid)
    if (size := len(points) * replications) > _limits.SWEEP_RUNS:
        shape = f"{len(points):,} points times {replications:,} replications are {size:,} runs"
        raise too_large(shape, _limits.SWEEP_RUNS)
    identity = {
        "grid": list(grid.items()),
        "replications": replications,
        "method": method,
        "iterations": iterations if method == "search" else None,
        "scenario": None if out is None else to_data(scenario),
    }
    journal, book = Journal(out, identity), _Book(len(points), progress)
    book.add(journal.read(len(points)))
    tasks: deque[Task] = deque(
        _Prepare(point, scenario, parameters, method, iterations, replications)
        for point, parameters in enumerate(points)
        if not book.is_complete(point)
    )
    with open_pool(workers, scheduler, len(tasks) * replications) as pool:
        for done in pool.drain(tasks):
            if isinstance(done, Trial):
                wanted = [r for r in range(replications) if r not in book.runs[done.point]]
                tasks.extendleft(reversed(done.batches(wanted)))
            else:
                journal.add(done)
                book.add(done)
    runs = [[by_number[r] for r in sorted(by_number)] for by_number in book.runs]
    result = Sweep(scenario.name, scenario.seed, method, grid, tuple(map(_point, points, runs)))
    if out is not None:
        journal.rewrite(run for of_point in runs for run in of_point)
        _write_tables(result, runs, Path(out))
    return result


class _Book:
    """The runs so far, by point and replication."""

    def __init__(self, points: int, progress: Progress | None) -> None:
        self.runs: list[dict[int, Run]] = [{} for _ in range(points)]
        self._progress = progress
        self._done = 0.0

    def add(self, runs: Iterable[Run]) -> None:
        for run in runs:
            self.runs[run.point][run.replication] = run
            self._done += 1 / run.of
        if self._progress:
            self._progress(min(1, self._done / len(self.runs)))

    def is_complete(self, point: int) -> bool:
        return any(run.of == len(self.runs[point]) for run in self.runs[point].values())


def _point(parameters: Parameters, runs: list[Run]) -> Point:
    if reason := next((run.reason for run in runs if run.reason), None):
        return Point(parameters, False, reason, 0, None, {})
    return Point(parameters, True, None, len(runs), runs[0].engine, summarise(runs))


def _write_tables(result: Sweep, runs: list[list[Run]], folder: Path) -> None:
    names = list(dict.fromkeys(name for point in result.points for name in point.figures))
    columns = [name.replace(".", "_") for name in names]
    ends = ("mean", "low", "high")
    numbered = list(enumerate(result.points, 1))
    write_csv(
        folder / "runs.csv",
        ["point", *result.grid, "replication", *columns],
        (
            [number, *point.parameters.values(), run.replication, *map(run.figures.get, names)]
            for number, point in numbered
            for run in runs[number - 1]
            if point.valid and run.figures
        ),
    )
    header = [f"{column}_{end}" for column in columns for end in ends]
    write_csv(
        folder / "summary.csv",
        ["point", *result.grid, "valid", "replications", *header, "reason"],
        (
            [
                *(number, *point.parameters.values(), point.valid, point.replications),
                *(getattr(point.figures.get(name), end, None) for name in names for end in ends),
                point.reason,
            ]
            for number, point in numbered
        ),
    )
