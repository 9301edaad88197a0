"""A sweep's folder: what the sweep is, each run as it arrives, and the tables at the end."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

from ..files._output import json_text, together, write_csv, write_text, writing
from ..files._source import StrPath
from ..model.scenario._scenario import Scenario
from ..model.scenario._schedule import Schedule
from ..model.values._errors import InputError, InputWarning, Place
from ..model.values._record import build, to_data
from ..planning._plan import SEARCH_VERSION
from ..stats._interval import Interval
from ._figures import SCRAP
from ._plans import Origin
from ._replicate import Run
from ._rounds import Runs
from ._swept import Sweep

_FORMAT = 1
_IDENTITY, _JOURNAL = "sweep.json", "journal.jsonl"
_PLANS = "plans.jsonl"  # what the searches have found, until the sweep is finished
_ESSENTIAL = frozenset({"yield", "ribbon_time", SCRAP})
TABLES = ("runs.csv", "summary.csv", "steps.csv")
_ENDS = ("mean", "low", "high")
_GAINS = ("saving", "tonnes", "money", "late")
_OUTPUTS = (*TABLES, "sweep.png", _JOURNAL, _PLANS)


class Journal:
    """The folder of one sweep. `identity` is all but the scenario that fixes its runs."""

    def __init__(
        self, folder: StrPath, scenario: Scenario, identity: dict[str, Any], searches: bool
    ) -> None:
        self._folder, self._path = Path(folder), Path(folder, _JOURNAL)
        whole = {"format": _FORMAT, **identity, "scenario": to_data(scenario)}
        self._identity = json.loads(json.dumps(whole))
        self._version = {"search_version": SEARCH_VERSION} if searches else {}
        with writing(folder):
            stored = self._claim(scenario)
        self.is_of_another_search = searches and stored.get("search_version") != SEARCH_VERSION

    def read(self, points: int) -> list[Run]:
        """The saved runs. A line that a crash cut short is dropped, and its run done again."""
        if not self._path.exists():
            return []
        runs = []
        for line in _lines_of(self._path):
            try:
                run = Run(**json.loads(line))
                whole = run.reason or _ESSENTIAL.issubset(run.figures or ())
                if whole and run.point in range(points) and run.replication in range(run.of):
                    runs.append(run)
            except (ValueError, TypeError):
                continue
        write_text(self._path, _lines(runs))
        return runs

    def add(self, runs: Sequence[Run]) -> None:
        _append(self._path, _lines(runs))

    def plans(self) -> dict[Origin, Schedule]:
        """What this version of the search had found before the sweep was interrupted."""
        path, plans = self._folder / _PLANS, {}
        for line in _lines_of(path) if path.exists() else ():
            with suppress(ValueError, TypeError, InputError):  # a crash cut the line short
                version, origin, schedule = json.loads(line)
                if version == SEARCH_VERSION:
                    plans[Origin(*origin)] = build(Schedule, schedule)
        return plans

    def add_plan(self, origin: Origin, schedule: Schedule) -> None:
        """It begins a line of its own, in case the last one was cut short."""
        line = json.dumps([SEARCH_VERSION, origin, to_data(schedule)])
        _append(self._folder / _PLANS, f"\n{line}")

    def finish(self, runs: Iterable[Run]) -> None:
        """Put the runs in order, so that the folder is the same however the sweep went."""
        write_text(self._path, _lines(runs))
        with writing(self._folder):
            (self._folder / _PLANS).unlink(missing_ok=True)

    def begin_again(self) -> None:
        """Set aside the runs of another version of the search, whose schedules are not known."""
        if self._path.exists() and self._path.stat().st_size:
            names = (self._folder / f"journal-earlier-{number}.jsonl" for number in count(1))
            aside = next(name for name in names if not name.exists())
            with writing(self._path):
                self._path.rename(aside)
            warnings.warn(
                f"{self._folder}: this unfinished sweep was begun with another version of the "
                "search, which finds other schedules. All its points are run again, and the "
                f"earlier runs are kept in {aside.name}.",
                InputWarning,
                stacklevel=3,
            )
        self._write_identity()

    def _write_identity(self) -> None:
        write_text(self._folder / _IDENTITY, json_text(self._identity | self._version))

    def _claim(self, scenario: Scenario) -> dict[str, Any]:
        """What the folder says that it is, which must be this sweep."""
        if not (self._folder / _IDENTITY).exists():
            if taken := [name for name in _OUTPUTS if (self._folder / name).exists()]:
                raise self._refusal(
                    f"this folder has {taken[0]} but no {_IDENTITY}, so it is not this sweep's"
                )
            self._write_identity()
        try:
            stored = dict(json.loads((self._folder / _IDENTITY).read_bytes()))
        except (ValueError, TypeError):
            raise self._refusal(f"its {_IDENTITY} is damaged") from None
        differing = [key for key, value in self._identity.items() if stored.get(key) != value]
        if "scenario" in differing and _means_the_same(stored.get("scenario"), scenario):
            differing.remove("scenario")
        if differing:
            why = f"this folder belongs to a different sweep (other {', '.join(differing)})"
            raise self._refusal(why)
        return stored

    def _refusal(self, why: str) -> InputError:
        place = Place(str(self._folder))
        return InputError(f"{why}. Choose another folder with --out.", place=place)


def _lines_of(path: Path) -> list[bytes]:
    with writing(path):
        return path.read_bytes().splitlines()


def _append(path: Path, text: str) -> None:
    with writing(path), path.open("ab") as file:
        file.write(text.encode())
        file.flush()
        os.fsync(file.fileno())


def _lines(runs: Iterable[Run]) -> str:
    return "".join(map(_line, runs))


def _line(run: Run) -> str:
    fields = run._asdict()
    if run.at_work is None:
        del fields["at_work"]
    return json.dumps(fields) + "\n"


def _means_the_same(data: object, scenario: Scenario) -> bool:
    """An earlier release may have spelled the same scenario in another way."""
    try:
        return build(Scenario, data) == scenario
    except InputError:
        return False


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
