"""Schedules from files. The form is recognised from the content."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any

from attrs import evolve

from ...model.scenario._schedule import (
    FORMS,
    TOLERANCE,
    Schedule,
    account_of,
    claimed,
    with_account,
)
from ...model.values._errors import (
    InputError,
    KeyPath,
    Origin,
    Place,
    located,
    origin_of,
    with_origin,
)
from ...model.values._numbers import Quantity
from ...model.values._quantities import time_or_zero
from ...model.values._record import at, build
from .._document import Document, parse_document
from .._source import Source, StrPath, read_source
from .._yaml import naming_slips
from ..tables._account import account, uses_of
from ..tables._figures import without_noise
from ..tables._headers import BY_FLAG, Headers
from ..tables._raw import RawTable
from ..tables._records import document_table
from ..tables._table import Table
from ._arrays import arrays_by_unit, our_keys, without_enums
from ._dzn import is_dzn, parse_dzn
from ._minizinc import last_solution
from ._mip import Solution, solution_in_document, solution_in_text
from ._options import SCHEDULES, ScheduleFile
from ._rows import check_for_tasks, rows_of, stored_result
from ._strips import strip_headers, strips_in
from ._variables import schedule_data

_DATA = re.compile(r"(#.*\n\s*)*(\[|[\w-]+:\s)")  # but a table's title may look the same
_COUNTS = {"rotations", "count", "across", "turned"}  # which a solver may write with noise
_OUR_FORM = re.compile(rb"\b(coveys|queues|sequence|strips)[\"']? *:")
_SURELY_DATA = re.compile(
    r"\A((#|//).*\n\s*)*(\{|\[\s*[\[{\"\]]|- |---)"
    r"|^ *[\"']?(coveys|queues|sequence|units|strips|job|start)[\"']? *:( +[\[{&#].*| *)$"
    r"|^[- ] Termination condition: ",  # Pyomo's YAML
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
    positions: str | Iterable[str] | None = None,
    variables: str | Iterable[str] | None = None,
    where: Mapping[str, str | Sequence[str]] | None = None,
    hidden_rows: str | None = None,
) -> Schedule:
    """Read a schedule in any form from YAML, JSON, CSV, xlsx or a solver's own output.

    Args:
        path: The file, or `-` for standard input.
        columns: The file's header for each of our keys that has an unusual one.
        sheet: The sheet of a workbook.
        encoding: The code page of a file that is not Unicode, such as cp1250.
        decimal: A table's decimal mark, point or comma, where its numbers leave that open.
        time_unit: What a bare 1 stands for in times and claims, such as ms or 0.1 s.
        index_base: Whether positions given in place of names count from 0 or from 1.
        claims: Figures to be checked, beside those in the file.
        tolerance: How far from a whole number rotations and counts may be.
        positions: Which of job and machine are given by position, even if they look like names.
        variables: Patterns for the names in a MIP solution: one for the starts, such as
            `start_{job}_{unit}`, and perhaps one for the assignments, such as `on_{job}_{machine}`.
            Patterns that begin with `across=` or `turned=` name the layouts.
        where: The rows of a table to take: by header, the value or the values that they have there.
        hidden_rows: Whether to `keep` or `skip` the rows that a workbook hides.

    Example:
        >>> from pathlib import Path
        >>> _ = Path("solution.sol").write_text("start_a_1 0\\nstart_a_2 1500\\n")
        >>> schedule = gl.load_schedule(
        ...     "solution.sol", variables="start_{job}_{unit}", time_unit="ms"
        ... )
        >>> list(schedule.units)
        [{'job': 'a', 'start': 0.0}, {'job': 'a', 'start': 1.5}]
    """
    table = os.fspath(path), sheet, columns, encoding, decimal
    options = ScheduleFile(
        *table, time_unit, index_base, positions, variables, where=where, hidden_rows=hidden_rows
    )
    schedule = ScheduleReader(options, tolerance).read(read_source(path, may_be_replaced=True))
    return amend(schedule, claims, options.time_unit)


def is_no_table(path: StrPath) -> bool:
    """Whether a file holds a schedule under one of our keys, to which no table's option applies."""
    if path == "-":
        return False
    source = read_source(path, may_be_replaced=True)
    head = source.content[:100_000].replace(b"\0", b"")
    return not source.is_workbook() and _OUR_FORM.search(head) is not None


def amend(
    schedule: Schedule,
    claims: Mapping[str, Quantity] | None,
    time_unit: Decimal | None = None,
    **keys: Any,
) -> Schedule:
    """The schedule with more claims, and with those of `keys` that are not None."""
    keys = {key: value for key, value in keys.items() if value is not None}
    more = at("claims", lambda given: claimed(given, time_unit or Decimal(1)), claims or {})
    if more:
        keys["claims"] = {**(schedule.claims or {}), **more}
    if not keys:
        return schedule
    given, origin = {("claims", name) for name in more}, origin_of(schedule)
    amended = with_account(evolve(schedule, **keys), account_of(schedule))
    return with_origin(amended, lambda path: Place() if path in given else origin(path))


class ScheduleReader:
    def __init__(self, options: ScheduleFile, tolerance: Quantity, option: str = BY_FLAG) -> None:
        """`option` is how a message tells the user to name a column."""
        self._options = options
        self._headers = options.headers(SCHEDULES._replace(option=option))
        self._tolerance = at("tolerance", time_or_zero, tolerance)
        self._unit = options.time_unit or Decimal(1)

    def read(self, source: Source) -> Schedule:
        if source.is_workbook():
            return self.from_table(self._options.raw(source, None, self._headers))
        printed = last_solution(source.name, source.text(self._options.encoding))
        if isinstance(printed, Document):
            return self.from_document(printed._replace(data=without_enums(printed.data)))
        return self._from_text(source._replace(name=printed.name), printed.text)

    def _from_text(self, source: Source, text: str) -> Schedule:
        if not text.strip():
            raise source.error("the file is empty. Did the solver find a solution?")
        head = text.lstrip()[:100_000]
        if is_dzn(head):
            return self.from_document(parse_dzn(source.name, text))
        if not _SURELY_DATA.search(head):
            if solution := solution_in_text(source.name, text, bool(self._options.variables)):
                return self._from_variables(solution)
            raw = self._options.raw(source, text, self._headers)
            likely_data = source.name.endswith((".yaml", ".yml", ".json")) or _DATA.match(head)
            if self._headers.score(raw.titles) > 1 or not likely_data:
                return self.from_table(raw)
        document = parse_document(source.name, text)
        if re.search(r'"e"\s*:', text):
            document = document._replace(data=without_enums(document.data))
        with naming_slips(source.name, text):
            return self.from_document(document)

    def from_document(self, document: Document) -> Schedule:
        data, origin = document
        if solution := solution_in_document(document, bool(self._options.variables)):
            return self._from_variables(solution)
        if isinstance(data, dict) and "format" in data and "engine" in data:
            return self._build(stored_result(document), origin)
        if isinstance(data, dict) and "lower_bound" in data and "result" in data:  # a plan's JSON
            return self.from_document(document.part("result"))
        if isinstance(data, dict) and "line" in data and "schedule" in data:
            return self.from_document(document.part("schedule"))
        if isinstance(data, list) and any(map(_has_layouts, data)):  # entries, with no key
            return self._build({"strips": data}, lambda path: origin(path[1:]))
        arrays, pins = arrays_by_unit(document, self._headers)
        if raw := document_table(arrays, self._headers):
            return self.from_table(raw, our_keys(arrays, raw.titles) | pins, origin)
        if isinstance(data, list):
            return self._build({"sequence": data}, lambda path: origin(path[1:]))
        if isinstance(data, dict):
            data = {key: value for key, value in data.items() if not key.startswith("_")}
            key = _key_of_rows(data)
            if key and (raw := document_table(document.part(key), self._headers)):
                del data[key]
                return self.from_table(raw, data, origin)
        return self._build(data, origin)

    def _from_variables(self, solution: Solution) -> Schedule:
        return self._build(
            *schedule_data(solution, self._options.variables, self._unit, self._tolerance)
        )

    def from_table(
        self, raw: RawTable, extras: Mapping[str, Any] | None = None, outer: Origin | None = None
    ) -> Schedule:
        extras = extras or {}
        pinned, headers = bool({"machines", "machine_by_job"} & extras.keys()), self._headers
        if pinned and headers.columns.get("machine") not in (None, *raw.titles):
            headers = Headers(SCHEDULES, {**headers.columns, "machine": None})  # it was the pins
        of_strips = strip_headers(raw.titles, headers)
        table = Table(raw, of_strips or headers, self._options)
        if self._options.variables:
            problem = "found no solver's variables here, as names with their values. Read its log."
            if "job" in table.columns:
                problem = (
                    "this is a table of units, not of a solver's variables. Leave --variables out."
                )
            raise InputError(problem, place=table.origin(()))
        rows = strips_in(table, self._tolerance) if of_strips else None
        data = {"strips": rows.data} if rows else self._other_form(table, pinned)
        row_origin = rows.origin if rows else table.origin

        def origin(path: KeyPath) -> Place:
            if path[:1] and path[0] in data and path[0] in FORMS and path[0] != "queues":
                return row_origin(path[1:])
            return outer(path) if outer else table.origin(())._replace(line=None)

        schedule = self._build({**data, **extras}, origin)
        read = {key: [table.columns[key]] for key in (*table.cells, "kind") if key in table.columns}
        return with_account(schedule, account(table, uses_of(table, read)))

    def _other_form(self, table: Table, pinned: bool) -> dict[str, Any]:
        if not self._options.columns:
            check_for_tasks(table, table.raw.titles)
        table.require("job")
        if len(table.raw.titles) > 1:
            table.require("start", "offload_start", "rotations")
        with located(table.origin):
            return rows_of(table, self._options, pinned, self._tolerance)

    def _build(self, data: Any, origin: Origin) -> Schedule:
        with located(origin):
            if isinstance(data, dict):
                data = dict(data)
                for form in data.keys() & {"coveys", "strips"}:
                    data[form] = self._without_noise(data[form])
                if isinstance(data.get("claims"), dict):
                    data["claims"] = at("claims", lambda c: claimed(c, self._unit), data["claims"])
                for key in "index_base", "positions":
                    if (value := getattr(self._options, key)) is not None:
                        data[key] = value
            return with_origin(build(Schedule, data), origin)

    def _without_noise(self, data: Any) -> Any:
        """In coveys and entries, 2.9999999 rotations or strips are 3."""
        if isinstance(data, list):
            return [self._without_noise(item) for item in data]
        if not isinstance(data, dict):
            return data
        exact = {key: without_noise(data[key], self._tolerance) for key in data.keys() & _COUNTS}
        jobs = {"jobs": self._without_noise(data["jobs"])} if "jobs" in data else {}
        return data | exact | jobs


def _has_layouts(entry: Any) -> bool:
    jobs = entry.get("jobs") if isinstance(entry, dict) else None
    return isinstance(jobs, list) and any(isinstance(job, dict) for job in jobs)


def _key_of_rows(data: Mapping[str, Any]) -> str | None:
    """The key that may hold a table's rows. Under `strips`, those are no entries with `jobs`."""
    if "units" in data:
        return "units"
    strips = data.get("strips")
    first = strips[0] if isinstance(strips, list) and strips else None
    return "strips" if isinstance(first, dict) and "job" in first else None
