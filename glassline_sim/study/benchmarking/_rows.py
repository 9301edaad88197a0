"""What a benchmark finds: a row for each instance and method, and their summary."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from statistics import fmean
from typing import Any

from attrs import field, frozen

from ...model.results._display import Displayed
from ...model.results._frames import frame_of
from ...model.results._result import plain, plain_fields
from ...model.scenario._schedule import TOLERANCE, Schedule
from ...model.values._record import at, one_of
from ...model.values._time import Seconds


@frozen(kw_only=True)
class Row:
    """One method on one instance, on the line without chance.

    Attributes:
        instance: The stem of the instance's file, or the name that it was given.
        family: As the table beside the instance has it, or else its name without a final number.
        method: The method's name, or that of the folder of solutions.
        valid: Whether there is a schedule, and it breaks no rule.
        ribbon_time: None unless it is valid.
        lower_bound: No schedule for the instance needs less ribbon time.
        gap: The ribbon time's excess over `lower_bound`, as a share of that.
        best_known: The ribbon time in the table beside the instance, or else the best of this run.
        gap_to_best: The excess over `best_known`, as a share of that; negative for a new best.
            None if another method's schedule is less late, since lateness counts first.
        late: The sum of the jobs' lateness; None without due dates.
        seconds: How long the method ran. None for a solution, which was made elsewhere.
        reason: Why it is not valid.
        schedule: What the method made; None for a solution, or if it is not valid.
    """

    instance: str
    family: str
    method: str
    valid: bool = False
    ribbon_time: Seconds | None = None
    lower_bound: Seconds | None = None
    gap: float | None = None
    best_known: Seconds | None = None
    gap_to_best: float | None = None
    late: Seconds | None = None
    seconds: float | None = None
    reason: str | None = None
    schedule: Schedule | None = field(default=None, eq=False, repr=False)


def excess_over_best(row: Row) -> float | None:
    """In seconds of ribbon. What is within a solver's noise counts as none."""
    if row.gap_to_best is None or row.ribbon_time is None or row.best_known is None:
        return None
    excess = row.ribbon_time - row.best_known
    return 0 if abs(excess) <= float(TOLERANCE) else excess


@frozen(kw_only=True)
class Summary:
    """One method on one family. The means are over its valid rows, and None if it has none.

    Attributes:
        family: None for all instances together.
        method: The method's name.
        instances: How many the family has.
        valid: On how many of them the method has a valid schedule.
        best: On how many it reaches or beats the best known.
        late: On how many some job is late; None without due dates.
        mean_gap: To the lower bound.
        worst_gap: To the lower bound.
        mean_gap_to_best: To the best known.
        mean_seconds: The run time.
    """

    family: str | None
    method: str
    instances: int
    valid: int
    best: int
    late: int | None
    mean_gap: float | None
    worst_gap: float | None
    mean_gap_to_best: float | None
    mean_seconds: float | None


@frozen
class Benchmark(Displayed):
    """Methods and solutions, judged on many instances.

    Attributes:
        rows: By instance, and then by method in the order given.
        summary: By family and method, and at the end by method for all instances. A family of
            its own for each instance, or one for all, would only repeat something, and is left out.
    """

    rows: tuple[Row, ...] = field(repr=False)
    summary: tuple[Summary, ...]

    def to_dict(self) -> dict[str, Any]:
        """The benchmark as `benchmark --json` prints it."""
        return plain_fields(self)

    def to_frame(self, table: str = "rows") -> Any:
        """One of its tables as a pandas DataFrame.

        Args:
            table: `rows` or `summary`.
        """
        table = at("table", lambda word: one_of(word, "rows", "summary"), table)
        return frame_of(plain(getattr(self, table)))


def summary_of(rows: Sequence[Row]) -> tuple[Summary, ...]:
    families = {row.family for row in rows}
    groups: dict[tuple[str | None, str], list[Row]] = defaultdict(list)
    if 1 < len(families) < len({row.instance for row in rows}):
        for row in rows:
            groups[row.family, row.method].append(row)
    for row in rows:
        groups[None, row.method].append(row)
    return tuple(_summed_up(family, method, own) for (family, method), own in groups.items())


def _summed_up(family: str | None, method: str, rows: Sequence[Row]) -> Summary:
    valid = [row for row in rows if row.valid]
    lateness = _known(row.late for row in valid)
    return Summary(
        family=family,
        method=method,
        instances=len(rows),
        valid=len(valid),
        best=sum(excess <= 0 for excess in _known(map(excess_over_best, valid))),
        late=sum(time > 0 for time in lateness) if lateness else None,
        mean_gap=_mean(row.gap for row in valid),
        worst_gap=max(_known(row.gap for row in valid), default=None),
        mean_gap_to_best=_mean(row.gap_to_best for row in valid),
        mean_seconds=_mean(row.seconds for row in valid),
    )


def _known(values: Iterable[float | None]) -> list[float]:
    return [value for value in values if value is not None]


def _mean(values: Iterable[float | None]) -> float | None:
    known = _known(values)
    return fmean(known) if known else None
