"""Schedules from files. The form is recognised from the content."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from attrs import evolve

from ...model._errors import (
    InputError,
    KeyPath,
    Origin,
    Place,
    closest,
    joined,
    located,
    origin_of,
    quote,
    warn,
    with_origin,
)
from ...model._numbers import Quantity, number
from ...model._quantities import TIME, time_or_zero
from ...model._record import at, build, keys_of
from ...model._result import RESULT_FORMAT
from ...model._schedule import FORMS, TIMED_COLUMNS, TOLERANCE, Schedule, Timetable, claimed
from .._document import Document, parse_document
from .._source import Source, StrPath, read_source
from ..tables._cells import split_names
from ..tables._headers import fold, how_to_map
from ..tables._raw import RawTable
from ..tables._records import document_table
from ..tables._table import Table
from ._minizinc import last_in_stream, last_solution
from ._options import SCHEDULES, ScheduleFile

_EXTRAS = ("machines", "claims", "index_base")
_DATA = re.compile(r"(#.*\n\s*)*(\[|[\w-]+:\s)")  # but a table's title may look the same
_SURELY_DATA = re.compile(
    r"\A((#|//).*\n\s*)*(\{|\[\s*[\[{\"\]]|- |---)"
    r"|^ *[\"']?(coveys|queues|sequence|units|job|start)[\"']? *:( +[\[{&#].*| *)$",
    re.MULTILINE,
)


def load_schedule(
    path: StrPath,
    *,
    columns: Mapping[str, str | None] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    time_unit: Quantity | None = None,
    index_base: int | None = None,
    claims: Mapping[str, Quantity] | None = None,
    tolerance: Quantity = TOLERANCE,
) -> Schedule:
    """Read a schedule in any form from YAML, JSON, CSV, xlsx or MiniZinc's output.

    `-` is standard input. `columns` maps our keys to the file's headers. `time_unit` is what a
    bare 1 stands for in times and claims. `claims` are added to the file's own.
    """
    options = ScheduleFile(
        os.fspath(path), sheet, columns, encoding, decimal, time_unit, index_base
    )
    schedule = ScheduleReader(options, tolerance).read(read_source(path))
    return amend(schedule, claims, None, options.time_unit)


def amend(
    schedule: Schedule,
    claims: Mapping[str, Quantity] | None,
    index_base: int | None,
    time_unit: Decimal | None = None,
) -> Schedule:
    """The schedule with more claims, or with another base for its positions."""
    more = at("claims", lambda given: claimed(given, time_unit or Decimal(1)), claims or {})
    if not more and index_base is None:
        return schedule
    amended = evolve(
        schedule,
        claims={**(schedule.claims or {}), **more},
        index_base=schedule.index_base if index_base is None else index_base,
    )
    given = {("claims", name) for name in more}
    return with_origin(
        amended, lambda path: Place() if path in given else origin_of(schedule)(path)
    )


class ScheduleReader:
    def __init__(self, options: ScheduleFile, tolerance: Quantity) -> None:
        self._options = options
        self._headers = options.headers(SCHEDULES)
        self._tolerance = at("tolerance", time_or_zero, tolerance)
        self._unit = options.time_unit or Decimal(1)

    def read(self, source: Source) -> Schedule:
        if source.is_workbook():
            return self._from_table(self._options.raw(source, None, self._headers))
        text = last_solution(source.name, source.text(self._options.encoding))
        if not text.strip():
            raise source.error("the file is empty. Did the solver find a solution?")
        head = text.lstrip()[:100_000]
        if not _SURELY_DATA.search(head):
            raw = self._options.raw(source, text, self._headers)
            likely_data = source.name.endswith((".yaml", ".yml", ".json")) or _DATA.match(head)
            if self._headers.score(raw.titles) > 1 or not likely_data:
                return self._from_table(raw)
        return self.from_document(last_in_stream(parse_document(source.name, text)))

    def from_document(self, document: Document) -> Schedule:
        data, origin = document
        if isinstance(data, dict) and "format" in data and "engine" in data:
            return self._build(_stored_result(document), origin)
        if isinstance(data, dict) and "line" in data and "schedule" in data:
            return self.from_document(document.part("schedule"))
        if raw := document_table(document, self._headers):
            return self._from_table(raw, _extras(document, raw), origin)
        if isinstance(data, list):
            return self._build({"sequence": data}, lambda path: origin(path[1:]))
        if isinstance(data, dict):
            data = {key: value for key, value in data.items() if not key.startswith("_")}
            if "units" in data and (raw := document_table(document.part("units"), self._headers)):
                del data["units"]
                return self._from_table(raw, data, origin)
        return self._build(data, origin)

    def _from_table(
        self, raw: RawTable, extras: Mapping[str, Any] | None = None, outer: Origin | None = None
    ) -> Schedule:
        table = Table(raw, self._headers)
        table.require("job")
        if len(raw.titles) > 1:
            table.require("start", "rotations")
        with located(table.origin):
            rows = self._rows(table)

        def origin(path: KeyPath) -> Place:
            if path[:1] and path[0] in rows and path[0] in FORMS:
                return table.origin(path[1:])
            return outer(path) if outer else table.origin(())._replace(line=None)

        return self._build({**rows, **(extras or {})}, origin)

    def _rows(self, table: Table) -> dict[str, Any]:
        columns = table.columns
        plural = fold(columns["job"].title) == "jobs"
        if "rotations" in columns and (plural or "start" not in columns):
            table.read(["job", "rotations", "machine"], self._options.decimal)
            return _covey_rows(table)
        table.read(TIMED_COLUMNS, self._options.decimal)
        if "start" not in columns:
            return {"sequence": table.cells["job"]}
        if table.strange and "machine" not in {*columns, *self._headers.columns}:
            titles = [column.title for column in table.strange]
            warn(
                table.origin(()),
                f"there is no machine column, so machines are chosen by the rule. If it is among "
                f"{joined(map(quote, titles))}, say so: {how_to_map('machine', titles[0])}.",
            )
        units = {key: TIME.factor(c.unit or "") or self._unit for key, c in columns.items()}
        timetable = Timetable(table.cells, units)
        table.cells = {}
        return {"units": timetable}

    def _build(self, data: Any, origin: Origin) -> Schedule:
        with located(origin):
            if isinstance(data, dict):
                data = dict(data)
                if isinstance(data.get("coveys"), list):
                    data["coveys"] = [self._without_noise(covey) for covey in data["coveys"]]
                if isinstance(data.get("claims"), dict):
                    data["claims"] = at("claims", lambda c: claimed(c, self._unit), data["claims"])
                if self._options.index_base is not None:
                    data["index_base"] = self._options.index_base
            return with_origin(build(Schedule, data), origin)

    def _without_noise(self, covey: Any) -> Any:
        """2.9999999 rotations are 3."""
        try:
            rotations = number(covey["rotations"])
        except (InputError, KeyError, TypeError):
            return covey  # building it will say what is wrong
        whole = round(rotations)
        near = whole and abs(float(rotations - whole)) <= self._tolerance
        return covey | {"rotations": whole} if near else covey


def _covey_rows(table: Table) -> dict[str, Any]:
    jobs = split_names(table.cells["job"])
    pins: dict[str, str] = {}
    for row, machines in enumerate(split_names(table.cells.get("machine", []))):
        if machines and len(machines) != len(jobs[row]):
            raise InputError(
                f"{len(jobs[row])} jobs have {len(machines)} machines. Give one for each.",
                (row, "machine"),
            )
        for job, machine in zip(map(str, jobs[row]), map(str, machines), strict=False):
            if pins.setdefault(job.strip(), machine.strip()) != machine.strip():
                raise InputError(
                    f"job {job} is pinned to {machine} here and to {pins[job.strip()]} above. "
                    "Give a job one machine.",
                    (row, "machine"),
                )
    coveys = zip(jobs, table.cells["rotations"], strict=True)
    return {"coveys": [{"jobs": j, "rotations": r} for j, r in coveys], "machines": pins or None}


def _extras(document: Document, raw: RawTable) -> dict[str, Any]:
    """Our own keys beside parallel arrays. The others are taken for the solver's variables."""
    data = document.data if isinstance(document.data, dict) else {}
    for key in data.keys() - {*raw.titles, *keys_of(Schedule)}:
        if isinstance(data[key], dict) and (near := closest(key, _EXTRAS, cutoff=0.8)):
            raise InputError(
                f"unknown key {quote(key)}. Did you mean {near!r}?", place=document.origin((key,))
            )
    extras = {key: data[key] for key in _EXTRAS if key in data and key not in raw.titles}
    return {k: v for k, v in extras.items() if k != "machines" or isinstance(v, dict)}


def _stored_result(document: Document) -> dict[str, Any]:
    """A result of ours as the covey schedule that it ran."""
    data = document.data
    try:
        if data["format"] == str(RESULT_FORMAT):
            if number(data["scrap"]["idle"]):
                warn(document.origin(()), "a result keeps no times. Its trace.csv does.")
            return {
                "coveys": [{key: c[key] for key in ("jobs", "rotations")} for c in data["coveys"]],
                "machines": {job["id"]: job["machine"] for job in data["jobs"]},
            }
    except (KeyError, TypeError, InputError):
        pass
    raise InputError(
        f"this is no whole result of format {RESULT_FORMAT}. Upgrade glassline, or write it again.",
        place=document.origin(("format",)),
    )
