"""The tasks of a benchmark: one method or one solution on one instance. None of them raises."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path
from time import perf_counter
from typing import Any

from attrs import evolve, frozen

from ...files.schedules._schedules import load_schedule
from ...model.results._verdict import ScheduleError
from ...model.scenario._scenario import Scenario
from ...model.scenario._schedule import Schedule
from ...model.values._errors import InputError, Place, commas
from ...model.values._numbers import Quantity
from ...planning._imported import failure
from ...planning._plan import schedule_for
from ...planning.search._search import prepare
from .._methods import Method
from .._validate import validate
from ._instances import NamedInstance, files_in
from ._rows import Row

# What solvers leave beside a solution, under the same stem.
_NO_SOLUTIONS = {".log", ".err", ".lp", ".mps", ".mzn", ".fzn", ".png", ".svg", ".pdf", ".bak"}


@frozen
class Attempt:
    """What both kinds of task share.

    Attributes:
        row: The names of the instance and the method, to be filled in with what comes out.
    """

    row: Row
    scenario: Scenario
    tolerance: Quantity

    def __call__(self) -> Row:
        raise NotImplementedError

    def judged(self, schedule: Schedule) -> Row:
        try:
            verdict = validate(self.scenario, schedule, tolerance=self.tolerance)
        except InputError as error:
            return self.failed(error)
        if not verdict.valid or verdict.result is None:
            return self.failed(ScheduleError(verdict.violations))
        late = verdict.result.late
        return evolve(
            self.row,
            valid=True,
            ribbon_time=verdict.result.ribbon_time,
            late=late.time if late else None,
        )

    def failed(self, reason: object) -> Row:
        return evolve(self.row, reason=str(reason))


@frozen
class Planning(Attempt):
    """Times a method, and judges its schedule. Neither compiling nor judging is timed.

    Attributes:
        search: The keywords for a search: its limits and its seed.
    """

    method: Method
    search: Mapping[str, Any]

    def __call__(self) -> Row:
        if self.method == "search":
            prepare(self.scenario)
        began = perf_counter()
        try:
            schedule = schedule_for(self.scenario, self.method, **self.search)
        except (InputError, ScheduleError) as error:
            return self.failed(error)
        except (Exception, SystemExit) as error:
            return self.failed(failure(self.row.method, self.method, error))
        seconds = perf_counter() - began
        row = self.judged(schedule)
        return evolve(row, seconds=seconds, schedule=schedule if row.valid else None)


@frozen
class Judging(Attempt):
    """Reads a solution, and judges it.

    Attributes:
        solution: Its file; or what reading that gave, which is a schedule or an error's text.
        reading: The keywords for `load_schedule`.
    """

    solution: Path | Schedule | str
    reading: Mapping[str, Any]

    def __call__(self) -> Row:
        solution = self.with_solution_read().solution
        return self.judged(solution) if isinstance(solution, Schedule) else self.failed(solution)

    def with_solution_read(self) -> Judging:
        """A cluster's workers may not see our files, so the file can be read beforehand."""
        if not isinstance(self.solution, Path):
            return self
        try:
            schedule = load_schedule(self.solution, tolerance=self.tolerance, **self.reading)
        except InputError as error:
            return evolve(self, solution=str(error))
        return evolve(self, solution=schedule)


class SolutionFolder:
    """A folder in which each solution has the stem of its instance."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._by_stem: dict[str, list[Path]] = defaultdict(list)
        for file in files_in(path):
            if file.suffix.lower() not in _NO_SOLUTIONS:
                self._by_stem[file.stem].append(file)

    def solution_to(self, instance: NamedInstance) -> Path | str:
        """Its file, or why there is none."""
        own_file = instance.file.resolve() if instance.file else None
        files = [file for file in self._by_stem[instance.name] if file.resolve() != own_file]
        if len(files) == 1:
            return files[0]
        if files:
            problem = f"{commas(file.name for file in files)} could each be the solution. Keep one."
        else:
            problem = f"the solution is missing. Add a file such as {instance.name}.json."
        return Place(str(self._path)).prefix(problem)
