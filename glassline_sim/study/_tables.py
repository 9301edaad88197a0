"""A sweep's tables."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ..files._output import together, write_csv
from ..stats._interval import Interval
from ._rounds import Runs
from ._swept import Sweep

TABLES = ("runs.csv", "summary.csv", "steps.csv")
_ENDS = ("mean", "low", "high")
_GAINS = ("saving", "tonnes", "money", "late")


def write_tables(sweep: Sweep, runs: Runs, folder: Path) -> None:
    """Points are numbered from 1."""
    kept = (run.figures for own in runs for run in own if run.figures)
    names = list({name: None for keys in dict.fromkeys(map(tuple, kept)) for name in keys})
    tables = _runs(sweep, runs, names), _summary(sweep, names), _steps(sweep)
    with together():
        for name, rows in zip(TABLES, tables, strict=True):
            write_csv(folder / name, next(rows), rows)


def _runs(sweep: Sweep, runs: Runs, names: list[str]) -> Iterator[list[Any]]:
    yield ["point", *sweep.grid, "replication", *map(_column, names)]
    for number, point in enumerate(sweep.points, 1):
        for run in runs[number - 1] if point.valid else ():
            figures = map((run.figures or {}).get, names)
            yield [number, *point.parameters.values(), run.replication, *figures]


def _summary(sweep: Sweep, names: list[str]) -> Iterator[list[Any]]:
    figures = [f"{_column(name)}_{end}" for name in names for end in _ENDS]
    yield ["point", *sweep.grid, "valid", "replications", *figures, "reason", "yield_p5", "needed"]
    for number, point in enumerate(sweep.points, 1):
        yield [
            *(number, *point.parameters.values(), point.valid, point.replications),
            *(cell for name in names for cell in _cells(point.figures.get(name))),
            *(point.reason, point.yield_p5, point.needed),
        ]


def _steps(sweep: Sweep) -> Iterator[list[Any]]:
    figures = [f"{name}_{end}" for name in _GAINS for end in _ENDS]
    yield ["key", "from", "to", "from_point", "to_point", *figures, "real", "needed"]
    for step in sweep.steps:
        yield [
            step.key,
            *(sweep.points[at].parameters[step.key] for at in (step.before, step.after)),
            *(step.before + 1, step.after + 1),
            *(cell for name in _GAINS for cell in _cells(getattr(step, name))),
            *(step.real, step.needed),
        ]


def _column(name: str) -> str:
    return name.replace(".", "_")


def _cells(value: Interval | None) -> list[float | None]:
    return [getattr(value, end, None) for end in _ENDS]
