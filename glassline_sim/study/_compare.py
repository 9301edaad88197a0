"""Schedules and methods side by side."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Mapping
from typing import Any

from attrs import evolve, field, frozen

from ..engine._judge import cutting_of, own_schedule
from ..model import _limits
from ..model._errors import InputError, path_of
from ..model._interval import Interval
from ..model._numbers import Quantity, count
from ..model._progress import Progress
from ..model._record import at
from ..model._result import Result, plain_fields
from ..model._scenario import Scenario, instance_of
from ..model._schedule import TOLERANCE, Schedule
from ..model._statistics import interval
from ..model._time import Seconds, from_ns
from ..model._verdict import Violation
from ..planning._bound import lower_bound
from ..planning._plan import gap_to, method_name, plan
from ._points import too_large
from ._pool import Task, open_pool
from ._replicate import Run, Trial, summarise
from ._sweep import nested
from ._validate import validate


@frozen
class Entry:
    """One schedule. `result` and `gap` are on the line without chance.

    With replications, `figures` are those of a sweep's point, `difference` is the scrap beyond
    the best schedule's in paired runs, and `real` says whether its interval leaves out zero.
    """

    name: str
    valid: bool
    reason: str | None = None
    violations: tuple[Violation, ...] = ()
    gap: float | None = None
    difference: Interval | None = None
    real: bool | None = None
    figures: Mapping[str, Interval] = field(factory=dict)
    result: Result | None = None

    def to_dict(self) -> dict[str, Any]:
        return plain_fields(self) | {"figures": nested(self.figures)}


@frozen
class Comparison:
    """The schedules, best first and invalid ones last. `least_scrap` follows from the bound."""

    name: str | None
    seed: int
    replications: int | None
    left_out: tuple[str, ...]
    lower_bound: Seconds
    least_scrap: Seconds
    schedules: tuple[Entry, ...]

    def to_dict(self) -> dict[str, Any]:
        """The comparison as `compare --json` prints it."""
        return plain_fields(self)


def compare(
    scenario: Scenario,
    schedules: Mapping[str, Schedule] | None = None,
    *,
    methods: Iterable[str] = (),
    replications: int | None = None,
    seed: int | None = None,
    time_limit: Quantity | None = None,
    iterations: int | None = None,
    tolerance: Quantity = TOLERANCE,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Comparison:
    """Rank named schedules and built-in methods by their true scrap, on the line without chance.

    With `replications` they all meet the same breakdowns and defects that many times, and are
    ranked by their mean scrap.
    """
    names = list(dict.fromkeys(map(method_name, methods)))
    if not schedules and not names:
        schedules = {"scenario": own_schedule(scenario)}
    if replications is not None:
        replications = at("replications", count, replications)
        if (size := replications * (len(schedules or ()) + len(names))) > _limits.SWEEP_RUNS:
            raise too_large(f"{size:,} runs", _limits.SWEEP_RUNS)
    scenario = scenario if seed is None else evolve(scenario, seed=seed)
    bound, instance = lower_bound(scenario), instance_of(scenario)
    entries = []
    for name, schedule in (schedules or {}).items():
        verdict = validate(scenario, schedule, tolerance=tolerance)
        reason = verdict.violations[0].message if verdict.violations else None
        entries.append(
            Entry(name, verdict.valid, reason, verdict.violations, result=verdict.result)
        )
    for name in names:
        try:
            made = plan(
                scenario, name, time_limit=time_limit, iterations=iterations, progress=progress
            )
        except InputError as error:
            if path_of(error):  # a bad argument, not a method that declines
                raise
            entries.append(Entry(name, False, str(error)))
            continue
        if made.stopped == "interrupt":
            raise KeyboardInterrupt
        entries.append(Entry(name, True, result=made.result))
    entries = [evolve(e, gap=gap_to(bound, e.result)) if e.result else e for e in entries]
    ranked = sorted((e for e in entries if e.valid), key=lambda entry: entry.gap or 0)
    if replications is not None and ranked:
        replications = replications if instance.chance() else 1
        runs = _replicate(ranked, replications, tolerance, workers, scheduler, progress)
        ranked = _paired(ranked, runs)
    return Comparison(
        name=scenario.name,
        seed=scenario.seed,
        replications=replications,
        left_out=() if replications else instance.chance(),
        lower_bound=bound,
        least_scrap=from_ns(bound.ns - instance.good_time),
        schedules=(*ranked, *(entry for entry in entries if not entry.valid)),
    )


def _replicate(
    entries: list[Entry],
    replications: int,
    tolerance: Quantity,
    workers: int | None,
    scheduler: str | None,
    progress: Progress | None,
) -> list[list[Run]]:
    tasks: deque[Task] = deque()
    for number, result in enumerate(entry.result for entry in entries if entry.result):
        cutting = cutting_of(result.scenario, result.schedule, tolerance)
        trial = Trial(number, result.scenario, result.schedule, cutting, replications)
        tasks.extend(trial.batches(range(replications)))
    runs: list[list[Run]] = [[] for _ in entries]
    with open_pool(workers, scheduler, len(tasks)) as pool:
        for batch in pool.drain(tasks):
            if reason := next((run.reason for run in batch if run.reason), None):
                raise InputError(reason)
            runs[batch[0].point] += batch
            if progress:
                progress(sum(map(len, runs)) / (replications * len(entries)))
    return [sorted(own, key=lambda run: run.replication) for own in runs]


def _paired(entries: list[Entry], runs: list[list[Run]]) -> list[Entry]:
    scrap = [[(run.figures or {})["scrap.total"] for run in own] for own in runs]
    ranking = sorted(range(len(entries)), key=lambda index: sum(scrap[index]))
    best = scrap[ranking[0]]
    ranked: list[Entry] = []
    for index in ranking:
        entry = evolve(entries[index], figures=summarise(runs[index]))
        if ranked:
            pairs = zip(scrap[index], best, strict=True)
            more = interval([own - least for own, least in pairs], runs[index][0].random)
            entry = evolve(entry, difference=more, real=None if more.low is None else more.low > 0)
        ranked.append(entry)
    return ranked
