"""Schedules and results as files."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from ..model.results._result import CoveyResult, Result
from ..model.results._trace import Trace, TraceRow
from ..model.scenario._scenario import Scenario, check_scenario, schedule_from
from ..model.scenario._schedule import Schedule
from ..model.values._errors import InputError, Place
from ..model.values._record import to_data
from ._output import json_text, write_csv, write_text, yaml_text
from ._source import StrPath
from .tables._cells import join_names


def schedule_format(path: StrPath) -> str:
    suffix = Path(path).suffix.lower()
    if suffix in (".xlsx", ".xls", ".ods"):
        raise InputError(
            "schedules are not written as workbooks. Use .yaml, .json or .csv.",
            place=Place(str(path)),
        )
    return suffix[1:] if suffix in (".json", ".csv") else "yaml"


def save_schedule(schedule: Schedule, path: StrPath) -> None:
    """Write a schedule as YAML, or as JSON or a CSV table of coveys if the path ends so.

    Args:
        schedule: In any form; a table holds only coveys.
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
    coveys = schedule.coveys or ()
    partly_pinned = pins and any(job not in pins for covey in coveys for job in covey.jobs)
    more = schedule.claims or schedule.positions or schedule.machine_by_job
    if not coveys or partly_pinned or more or schedule.index_base is not None:
        raise InputError(
            "a table holds only coveys, with pins for all jobs or none. Use .yaml or .json.",
            place=Place(str(path)),
        )
    rows = (
        (join_names(c.jobs), c.rotations, join_names([pins[job] for job in c.jobs if pins]))
        for c in coveys
    )
    write_csv(path, ("jobs", "rotations", "machines"), rows)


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
    return heading | data


def write_trace(trace: Trace, path: StrPath) -> None:
    write_csv(path, TraceRow._fields, trace)


def write_coveys(result: Result, path: StrPath) -> None:
    machine_of = {job.id: job.machine for job in result.jobs}
    rows = (
        (number, join_names(jobs), join_names([machine_of[job] for job in jobs]), *rest)
        for number, (jobs, *rest) in enumerate(result.coveys, 1)
    )
    write_csv(path, ("covey", "jobs", "machines", *CoveyResult._fields[1:]), rows)
