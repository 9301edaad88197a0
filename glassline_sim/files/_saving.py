"""Schedules and results as files."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from ..model.results._result import CoveyResult, Result
from ..model.results._trace import Trace, TraceRow, tape_of
from ..model.scenario._scenario import Scenario, check_scenario, schedule_from, table_reading_of
from ..model.scenario._schedule import Entry, Schedule
from ..model.values._errors import InputError, Place
from ..model.values._record import to_data
from ._output import json_text, write_csv, write_text, yaml_text
from ._source import StrPath
from .orders import _remembered
from .tables._cells import join_names

_STRIP_COLUMNS = ("strip", "count", "job", "across", "turned", "machine")


def schedule_format(path: StrPath) -> str:
    suffix = Path(path).suffix.lower()
    if suffix in (".xlsx", ".xls", ".ods"):
        raise InputError(
            "schedules are not written as workbooks. Use .yaml, .json or .csv.",
            place=Place(str(path)),
        )
    return suffix[1:] if suffix in (".json", ".csv") else "yaml"


def save_schedule(schedule: Schedule, path: StrPath) -> None:
    """Write a schedule as YAML, or as JSON or a CSV table if the path ends so.

    Args:
        schedule: In any form; a table holds only coveys of jobs, or a list of strips.
        path: The file.

    >>> gl.save_schedule(gl.Schedule(queues={"M1": ["a"], "M2": ["b", "c"]}), "queues.json")
    >>> gl.load_schedule("queues.json").queues["M2"]
    ('b', 'c')
    """
    schedule = schedule_from(schedule)
    form, pins = schedule_format(path), schedule.machines or {}
    if form != "csv":
        data = to_data(schedule)
        for covey in data.get("coveys", ()):
            covey.setdefault("rotations", 1)  # so that other programs need not know the default
        write_text(path, (json_text if form == "json" else yaml_text)(data))
        return
    more = schedule.claims or schedule.positions or schedule.machine_by_job
    is_plain = not more and schedule.index_base is None
    coveys, entries = schedule.coveys or (), schedule.strips or ()
    partly_pinned = pins and any(job not in pins for covey in coveys for job in covey.jobs)
    if is_plain and entries and not coveys and schedule.sequence is None:
        write_csv(path, _STRIP_COLUMNS, _strip_rows(entries, pins))
    elif is_plain and coveys and not entries and not partly_pinned:
        rows = (
            (join_names(c.jobs), c.rotations, join_names([pins[job] for job in c.jobs if pins]))
            for c in coveys
        )
        write_csv(path, ("jobs", "rotations", "machines"), rows)
    else:
        raise InputError(
            "a table holds only coveys of jobs, with pins for all or none, or a list of strips. "
            "Use .yaml or .json.",
            place=Place(str(path)),
        )


def _strip_rows(entries: Sequence[Entry], pins: Mapping[str, str]) -> Iterator[tuple[Any, ...]]:
    """A row for each job of an entry. Entries are numbered unless each has a name of its own."""
    names = {entry.name for entry in entries} - {None}
    for number, entry in enumerate(entries, 1):
        name = entry.name if len(names) == len(entries) else number
        for job in entry.jobs:
            machine = job.machine or pins.get(job.id)
            yield name, entry.count, job.id, job.across, _yes_or_no(job.turned), machine


def _yes_or_no(value: bool | None) -> str | None:
    return {True: "yes", False: "no", None: None}[value]


def save_scenario(scenario: Scenario, path: StrPath) -> None:
    """Write a scenario as YAML, or as JSON if the path ends so.

    Its jobs and its schedule are written out in it, so that it needs no other file.

    Args:
        scenario: What to write.
        path: The file.

    >>> book = gl.generate(jobs=5)
    >>> gl.save_scenario(book, "book.yaml")
    >>> gl.load_scenario("book.yaml") == book
    True
    """
    check_scenario(scenario)
    suffix = Path(path).suffix.lower()
    if suffix in (".csv", ".xlsx", ".xls", ".ods"):
        raise InputError("a scenario is no table. Use .yaml or .json.", place=Place(str(path)))
    data = _scenario_data(scenario)
    if scenario.schedule is not None:
        data["schedule"] = to_data(scenario.schedule)
    write_text(path, json_text(data) if suffix == ".json" else yaml_text(data))


def write_scenario(scenario: Scenario, path: StrPath, schedule_file: str) -> None:
    """As `save_scenario`, with the name of a file in place of the schedule."""
    write_text(path, yaml_text(_scenario_data(scenario) | {"schedule": schedule_file}))


def _scenario_data(scenario: Scenario) -> dict[str, Any]:
    data: dict[str, Any] = to_data(scenario, skip=("schedule",), notes=True)
    heading = {key: data.pop(key) for key in ("name", "start", "timezone") if key in data}
    order_table = _remembered.data_of(table_reading_of(scenario))
    if order_table:
        data[_remembered.KEY] = order_table
    return heading | data


def write_trace(trace: Trace, path: StrPath) -> None:
    if tape_of(trace).has_layouts():
        rows = ((*row, row.across, _yes_or_no(row.turned)) for row in trace)
        write_csv(path, (*TraceRow._fields, "across", "turned"), rows)
    else:
        write_csv(path, TraceRow._fields, trace)


def write_entries(result: Result, path: StrPath) -> None:
    """As a table of strips, with each entry's figures in its first row."""
    rows = []
    for entry in result.entries:
        figures = entry.cut_time, entry.length, entry.thickness, entry.trim, entry.start, entry.end
        for pick in entry.picks:
            turned = _yes_or_no(pick.turned)
            written = entry.name, entry.count, pick.job, pick.across, turned, pick.machine
            rows.append((*written, *(figures if pick is entry.picks[0] else [None] * len(figures))))
    figure_names = "cut_time", "length", "thickness", "trim", "first_cut", "last_cut"
    write_csv(path, (*_STRIP_COLUMNS, *figure_names), rows)


def write_coveys(result: Result, path: StrPath) -> None:
    """Where the schedule gives layouts, a covey lists its entries in place of its jobs."""
    machine_of = {job.id: job.machine for job in result.jobs}
    rows = []
    for number, covey in enumerate(result.coveys, 1):
        machines = join_names([machine_of[job] for job in covey.jobs])
        rows.append((number, join_names(covey.strips or covey.jobs), machines, *covey[1:]))
    write_csv(path, ("covey", "jobs", "machines", *CoveyResult._fields[1:]), rows)
