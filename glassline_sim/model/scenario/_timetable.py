"""The rows of a timed schedule."""

from __future__ import annotations

import re
from array import array
from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from datetime import date, time
from decimal import Decimal
from functools import cache, partial
from typing import Any, NamedTuple, TypeVar

from ..values import _limits
from ..values._clock import Moment, moment
from ..values._dates import read_date
from ..values._errors import InputError, quote, under
from ..values._numbers import count
from ..values._quantities import nanoseconds
from ..values._record import Data, at, each, is_nothing, label, mapping, yes_or_no
from ..values._time import SECOND, from_ns

T = TypeVar("T")

TIMES = ("start", "end", "offload_start")
TIMED_COLUMNS = ("job", "machine", *TIMES, "covey", "across", "turned")
BLANK = -(2**63)  # stands for an empty cell in a column of times

_PLAIN = re.compile(r"[0-9]{1,9}(?:\.[0-9]{0,9})?").fullmatch  # seconds that need no rounding
_ONE = Decimal(1)


class Columns(NamedTuple):
    jobs: list[str]
    machines: list[str] | None
    coveys: list[str] | None
    times: dict[str, array[int]]  # in nanoseconds, for those of `TIMES` that are given
    moments: dict[tuple[int, str], Moment]  # by row and column: cells that need a clock
    across: list[int | None] | None
    turned: list[bool | None] | None


class Timetable:
    """The rows of a timed schedule, held by column so that millions fit in memory.

    Iterating gives one mapping per unit.

    Args:
        columns: The cells of job, of start or offload_start, and of any other column.
        units: The seconds that a bare 1 stands for in each column of times.
    """

    def __init__(
        self, columns: Mapping[str, Sequence[Any]], units: Mapping[str, Decimal] | None = None
    ) -> None:
        lead = lead_column(columns)
        for key in ("job", lead):
            if key not in columns:
                raise InputError(f"a timed schedule needs {key!r} for every unit. Add it.")
        if len({len(column) for column in columns.values()}) > 1:
            sizes = ", ".join(f"{key} has {len(column)}" for key, column in columns.items())
            raise InputError(f"the columns differ in length ({sizes}). Give one entry per unit.")
        self._unit = (units or {}).get(lead, _ONE)
        self._columns = Columns(
            _names("job", columns["job"]),
            _names("machine", columns["machine"]) if "machine" in columns else None,
            _names("covey", columns["covey"]) if "covey" in columns else None,
            {},
            {},
            _optional("across", count, columns),
            _optional("turned", yes_or_no, columns),
        )
        for key in TIMES:
            if key in columns:
                self._read_times(key, columns[key], (units or {}).get(key, _ONE), key == lead)

    def _read_times(self, key: str, cells: Sequence[Any], unit: Decimal, needed: bool) -> None:
        if unit == _ONE and all(type(cell) is str and _PLAIN(cell) for cell in cells):
            parts = (cell.partition(".") for cell in cells)  # as most long tables are, so be quick
            digits = (whole + fraction.ljust(9, "0") for whole, _, fraction in parts)
            self._columns.times[key] = array("q", map(int, digits))
            return
        times = self._columns.times[key] = array("q")
        try:
            for cell in cells:
                if not isinstance(value := time_in(cell, unit, needed), int):
                    self._columns.moments[len(times), key], value = value, BLANK
                times.append(value)
        except InputError as error:
            raise under(error, len(times), key) from None

    def __len__(self) -> int:
        return len(self._columns.jobs)

    def __iter__(self) -> Iterator[dict[str, Moment | int]]:
        jobs, machines, coveys, all_times, moments, across, turned = self._columns
        for row, job in enumerate(jobs):
            record: dict[str, Moment | int] = {"job": job}
            if machines and machines[row]:
                record["machine"] = machines[row]
            for key, times in all_times.items():
                if times[row] != BLANK:
                    record[key] = from_ns(times[row])
                elif (row, key) in moments:
                    record[key] = moments[row, key]
            if coveys and coveys[row]:
                record["covey"] = coveys[row]
            for key, column in ("across", across), ("turned", turned):
                value = column[row] if column else None
                if value is not None:
                    record[key] = value
            yield record

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Timetable) and self._columns == other._columns

    def __repr__(self) -> str:
        return f"<{len(self)} timed units>"


def lead_column(keys: Container[str]) -> str:
    """The column that places each unit in time."""
    return "offload_start" if "offload_start" in keys and "start" not in keys else "start"


def columns_of(table: Timetable) -> Columns:
    return table._columns


def time_unit_of(table: Timetable) -> Decimal:
    """The seconds that a bare 1 was taken for."""
    return table._unit


def time_in(cell: Any, unit: Decimal, needed: bool) -> int | Moment:
    """Nanoseconds, `BLANK`, or what only a clock can read."""
    if not (type(cell) is str and cell.replace(".", "", 1).isdecimal()):  # as most cells are
        if not needed and is_nothing(cell):
            return BLANK
        if isinstance(cell, date | time) or (isinstance(cell, str) and read_date(cell)):
            return moment(cell)
    ns = nanoseconds(cell, unit, _limits.TOTAL_SECONDS)
    if abs(ns) > _limits.CLOCK_SECONDS * SECOND:
        raise InputError(
            f"{quote(cell)} is past the limit of {_limits.CLOCK_SECONDS:,} s for one time. Say "
            "what a bare 1 stands for, as with --time-unit ns."
        )
    return ns


def _names(key: str, cells: Sequence[Any]) -> list[str]:
    shared = cache(label)
    names: list[str] = []
    try:
        for cell in cells:
            if key != "job" and (cell is None or cell == ""):
                names.append("")
            else:
                names.append(shared(cell) if isinstance(cell, str) else label(cell))
    except InputError as error:
        raise under(error, len(names), key) from None
    return names


def _optional(
    key: str, convert: Callable[[Any], T], columns: Mapping[str, Sequence[Any]]
) -> list[T | None] | None:
    """A column that may be missing, and whose cells may be empty."""
    if key not in columns:
        return None
    values: list[T | None] = []
    try:
        for cell in columns[key]:
            values.append(None if is_nothing(cell) else convert(cell))
    except InputError as error:
        raise under(error, len(values), key) from None
    return values


def timetable(value: Timetable | Iterable[Data] | Mapping[str, Sequence[Any]]) -> Timetable:
    """From rows, or from columns."""
    if isinstance(value, Timetable):
        return value
    if isinstance(value, Mapping):
        columns = mapping(value, TIMED_COLUMNS)
        return Timetable({key: at(key, partial(each, _same), columns[key]) for key in columns})
    rows = each(partial(mapping, known=TIMED_COLUMNS), value)
    keys = {"job"}.union(*rows)
    keys.add(lead_column(keys))
    return Timetable({key: [row.get(key) for row in rows] for key in keys})


def _same(value: object) -> object:
    return value
