"""A table's rows as the keys of a schedule."""

from __future__ import annotations

import re
from collections.abc import Sequence
from datetime import datetime, timedelta
from decimal import Decimal
from functools import partial
from typing import Any

from ...model.results._result import RESULT_FORMAT
from ...model.scenario._timetable import TIMED_COLUMNS, TIMES, Timetable, lead_column, time_in
from ...model.values._errors import InputError, commas, quote, warn
from ...model.values._numbers import count, number
from ...model.values._quantities import TIME
from ...model.values._record import is_nothing, label, yes_or_no
from .._document import Document
from ..tables._cells import days_in, is_time_of_day, says_nothing, split_names, yes_no
from ..tables._figures import without_noise
from ..tables._table import Table
from ..tables._words import fold
from ._options import ScheduleFile

_EPOCH_MILLISECONDS = re.compile(r"[1-4]\d{12}")  # from 2001 to 2128


def check_for_tasks(table: Table, titles: Sequence[str]) -> None:
    """PyJobShop lists the tasks of its own model, where a unit's cut and its offload are two."""
    words = set(map(fold, titles))
    by_task = "job" not in table.columns or fold(table.columns["job"].title) == "task"
    if {"mode", "start", "end"} <= words and by_task:
        raise InputError(
            "these are PyJobShop's tasks, and only its model knows which of them are cuts and of "
            "which job. Write a row for each cutting task, with job, start and machine.",
            place=table.origin(()),
        )


def rows_of(table: Table, options: ScheduleFile, pinned: bool, tolerance: float) -> dict[str, Any]:
    """`pinned` says that machines are given beside the table."""
    columns = table.columns
    timed = "start" in columns or "offload_start" in columns
    if "rotations" in columns and (fold(columns["job"].title) == "jobs" or not timed):
        table.read(["job", "rotations", "machine"])
        return covey_rows(table)
    table.read(TIMED_COLUMNS)
    if not timed:
        return {"sequence": table.cells["job"]}
    if table.strange and not pinned and "machine" not in {*columns, *(options.columns or ())}:
        titles = [column.title for column in table.strange]
        warn(
            table.origin(()),
            f"there is no machine column, so machines are chosen for it. If it is among "
            f"{commas(map(quote, titles))}, say so: "
            f"{table.headers.how_to_map('machine', titles[0])}.",
        )
    _question_dates(table)
    for key in table.cells.keys() & {"across", "turned"}:
        table.convert(key, partial(_layout_cell, key=key, tolerance=tolerance))
    table.tally.raise_errors()
    units = {}
    for key in filter(columns.__contains__, TIMES):
        stated = TIME.factor(columns[key].unit or "") or options.time_unit
        units[key] = stated or Decimal(1)
        if not stated:
            _spell_out_timestamps(table, key)
    try:
        timetable = Timetable(table.cells, units)
    except InputError:
        _report_every_bad_row(table, units)
        raise
    table.cells = {key: [] for key in table.cells}  # to free their memory
    return {"units": timetable}


def _question_dates(table: Table) -> None:
    """A time of day is its first occurrence, whatever a column of dates beside it may say."""
    samples = table.arrangement.samples
    lead = table.columns[lead_column(table.columns)]
    if not any(map(is_time_of_day, samples[lead.position])):
        return
    for position, title in enumerate(table.raw.titles):
        if table.is_free(position) and any(map(days_in, samples[position])):
            warn(
                table.origin(()),
                f"{quote(title)} is not used, so each time in {quote(lead.title)} is its first "
                "occurrence after the start. Write the date and the time in one cell.",
            )
            return


def _layout_cell(cell: Any, key: str, tolerance: float) -> int | bool | None:
    if says_nothing(cell):
        return None
    exact = without_noise(cell, tolerance)
    return count(exact) if key == "across" else yes_or_no(yes_no(exact))


def _report_every_bad_row(table: Table, units: dict[str, Decimal]) -> None:
    table.convert("job", label)
    for key, unit in units.items():
        table.convert(key, partial(time_in, unit=unit, needed=key == lead_column(units)))
    table.tally.raise_errors()


def _spell_out_timestamps(table: Table, key: str) -> None:
    """In JSON, pandas writes a timestamp as milliseconds since 1970."""
    cells = table.cells[key]
    if cells and all(_EPOCH_MILLISECONDS.fullmatch(str(cell)) for cell in cells):
        cells[:] = [str(datetime(1970, 1, 1) + timedelta(milliseconds=int(n))) for n in cells]
        warn(
            table.origin((0, key)),
            f"read as milliseconds since 1970, so this is {cells[0]} on the scenario's clock. If "
            "it is not, write the times with date_format='iso', or give --time-unit.",
        )


def covey_rows(table: Table) -> dict[str, Any]:
    """A run under `dispatch: ready` has no rotations, and stands for its machines' queues."""
    jobs, rotations = split_names(table.cells["job"]), table.cells["rotations"]
    pins = _pins(jobs, split_names(table.cells.get("machine", [])))
    if pins and all(map(is_nothing, rotations)):
        queues: dict[str, list[str]] = {}
        for job, machine in pins.items():
            queues.setdefault(machine, []).append(job)
        return {"queues": queues}
    coveys = [{"jobs": j, "rotations": r} for j, r in zip(jobs, rotations, strict=True)]
    return {"coveys": coveys, "machines": pins or None}


def _pins(jobs: list[Any], machines: list[Any]) -> dict[str, str]:
    pins: dict[str, str] = {}
    for row, names in enumerate(machines):
        if names and len(names) != len(jobs[row]):
            raise InputError(
                f"{len(jobs[row])} jobs have {len(names)} machines. Give one for each.",
                (row, "machine"),
            )
        for job, machine in zip(map(str, jobs[row]), map(str, names), strict=False):
            if pins.setdefault(job.strip(), machine.strip()) != machine.strip():
                raise InputError(
                    f"job {job} is pinned to {machine} here and to {pins[job.strip()]} above. "
                    "Give a job one machine.",
                    (row, "machine"),
                )
    return pins


def _stored_strips(result: dict[str, Any]) -> dict[str, Any]:
    """Its entries, and the coveys that name them if it ran in rotation."""
    entries = [
        {
            "name": entry["name"],
            "count": entry["count"],
            "jobs": [
                {"id": pick["job"], **{key: pick[key] for key in ("across", "turned", "machine")}}
                for pick in entry["picks"]
            ],
        }
        for entry in result["entries"]
    ]
    schedule = {"strips": entries, "positions": ()}
    if result["coveys"][0]["rotations"] is not None:
        coveys = [{"jobs": c["strips"], "rotations": c["rotations"]} for c in result["coveys"]]
        return schedule | {"coveys": coveys}
    return schedule


def stored_result(document: Document) -> dict[str, Any]:
    """A result of ours as the coveys that it ran, or as its queues if it has no rotations."""
    data = document.data
    try:
        if data["format"] == str(RESULT_FORMAT):
            if number(data["scrap"]["idle"]):
                warn(document.origin(()), "a result keeps no times. Its trace.csv does.")
            if data["coveys"] and data["coveys"][0].get("strips"):
                return _stored_strips(data)
            if any(covey["rotations"] is None for covey in data["coveys"]):
                return {"queues": {m["name"]: m["jobs"] for m in data["machines"]}, "positions": ()}
            return {
                "coveys": [{key: c[key] for key in ("jobs", "rotations")} for c in data["coveys"]],
                "machines": {job["id"]: job["machine"] for job in data["jobs"]},
                "positions": (),
            }
    except (KeyError, TypeError, InputError):
        pass
    raise InputError(
        f"this is no whole result of format {RESULT_FORMAT}. Upgrade glassline, or write it again.",
        place=document.origin(("format",)),
    )
