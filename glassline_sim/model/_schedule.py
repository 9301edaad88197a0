"""A schedule in any of its four forms, as its author wrote it."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cache, partial
from typing import Any, NamedTuple

from attrs import field, frozen
from attrs.converters import optional

from . import _limits
from ._errors import InputError, Origin, in_code, under
from ._numbers import Quantity, check_sign, count
from ._quantities import nanoseconds
from ._record import Data, at, build, each, is_nothing, keyed, label, labels, mapping, one_of
from ._time import Seconds, from_ns

FORMS = ("coveys", "queues", "sequence", "units")
CLAIMS = ("scrap", "ribbon_time", "makespan", "estimated_scrap", "estimated_ribbon_time")
TIMES = ("start", "end", "offload_start")
KINDS = ("job", "machine")  # of name
TIMED_COLUMNS = (*KINDS, *TIMES)
BLANK = -(2**63)  # stands for an empty cell in a column of times
TOLERANCE = 1e-5  # seconds, or rotations, of solver noise

_ONE = Decimal(1)


@frozen(field_transformer=keyed)
class Covey:
    """Jobs cut in rotation.

    Attributes:
        jobs: Their ids, in cutting order. A job may repeat.
        rotations: How many times the list is cut.
    """

    jobs: tuple[str, ...] = field(converter=labels)
    rotations: int = field(default=1, converter=count)


class Columns(NamedTuple):
    jobs: list[str]
    machines: list[str] | None
    times: dict[str, array[int]]  # in nanoseconds, for those of `TIMES` that are given


class Timetable:
    """The rows of a timed schedule, held by column so that millions fit in memory.

    Iterating gives one mapping per unit.
    """

    def __init__(
        self, columns: Mapping[str, Sequence[Any]], units: Mapping[str, Decimal] | None = None
    ) -> None:
        """`units` gives the seconds that a bare 1 stands for in each column of times."""
        for key in ("job", "start"):
            if key not in columns:
                raise InputError(f"a timed schedule needs {key!r} for every unit. Add it.")
        if len({len(column) for column in columns.values()}) > 1:
            sizes = ", ".join(f"{key} has {len(column)}" for key, column in columns.items())
            raise InputError(f"the columns differ in length ({sizes}). Give one entry per unit.")
        self._columns = Columns(
            _names("job", columns["job"]),
            _names("machine", columns["machine"]) if "machine" in columns else None,
            {
                key: _times(key, columns[key], (units or {}).get(key, _ONE))
                for key in TIMES
                if key in columns
            },
        )

    def __len__(self) -> int:
        return len(self._columns.jobs)

    def __iter__(self) -> Iterator[dict[str, str | Seconds]]:
        jobs, machines, all_times = self._columns
        for row, job in enumerate(jobs):
            record: dict[str, str | Seconds] = {"job": job}
            if machines and machines[row]:
                record["machine"] = machines[row]
            for key, times in all_times.items():
                if times[row] != BLANK:
                    record[key] = from_ns(times[row])
            yield record

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Timetable) and vars(self) == vars(other)

    def __repr__(self) -> str:
        return f"<{len(self)} timed units>"


def columns_of(table: Timetable) -> Columns:
    return table._columns


def _names(key: str, cells: Sequence[Any]) -> list[str]:
    shared = cache(label)
    names: list[str] = []
    try:
        for cell in cells:
            if key == "machine" and (cell is None or cell == ""):
                names.append("")
            else:
                names.append(shared(cell) if isinstance(cell, str) else label(cell))
    except InputError as error:
        raise under(error, len(names), key) from None
    return names


def _times(key: str, cells: Sequence[Any], unit: Decimal) -> array[int]:
    times = array("q")
    try:
        for cell in cells:
            times.append(BLANK if key != "start" and is_nothing(cell) else nanoseconds(cell, unit))
    except InputError as error:
        raise under(error, len(times), key) from None
    return times


def _timetable(value: Timetable | Iterable[Data] | Mapping[str, Sequence[Any]]) -> Timetable:
    if isinstance(value, Timetable):
        return value
    if isinstance(value, Mapping):
        columns = mapping(value, TIMED_COLUMNS)
        return Timetable({key: at(key, partial(each, _same), columns[key]) for key in columns})
    rows = each(partial(mapping, known=TIMED_COLUMNS), value)
    keys = {"job", "start"}.union(*rows)
    return Timetable({key: [row.get(key) for row in rows] for key in keys})


def _same(value: object) -> object:
    return value


def _coveys(values: Iterable[Covey | Data]) -> tuple[Covey, ...]:
    return each(partial(build, Covey), values)


def _sequence(values: Iterable[str | int]) -> tuple[str, ...]:
    jobs = () if values is None else each(label, values)
    if len(jobs) > _limits.ROWS:
        raise InputError(f"{len(jobs):,} entries: the limit is {_limits.ROWS:,}. Use coveys.")
    return jobs


def _queues(value: Mapping[str, Iterable[str | int]]) -> dict[str, tuple[str, ...]]:
    return {label(name): at(name, _sequence, jobs) for name, jobs in mapping(value).items()}


def _pins(value: Mapping[str, str | int]) -> dict[str, str]:
    return {label(job): at(job, label, machine) for job, machine in mapping(value).items()}


def claimed(value: Mapping[str, Quantity], unit: Decimal = _ONE) -> dict[str, Seconds]:
    def figure(time: Quantity) -> Seconds:
        if isinstance(time, Seconds):
            return time
        ns = nanoseconds(time, unit, _limits.TOTAL_SECONDS)
        if ns < -nanoseconds(TOLERANCE):
            check_sign(ns, time, zero=True)
        return from_ns(ns)

    return {name: at(name, figure, time) for name, time in mapping(value, CLAIMS).items()}


def index_base(value: int | str) -> int:
    return int(one_of(value, "0", "1"))


def positions(value: str | Iterable[str]) -> tuple[str, ...]:
    """`job`, `machine`, both, or `none`."""
    words = value.replace(",", " ").split() if isinstance(value, str) else value
    given = each(lambda word: one_of(str(word).removesuffix("s"), *KINDS, "none"), words)
    return tuple(kind for kind in KINDS if kind in given)


@frozen(field_transformer=keyed)
class Schedule:
    """A cutting order. Give exactly one of coveys, queues, sequence and units.

    Attributes:
        coveys: The coveys, in order.
        queues: The jobs of each machine. A rotation cuts a unit for each machine that has work.
        sequence: One job id per unit.
        units: One row per unit: job, start and optionally end, machine and offload_start.
        machines: Pins jobs to machines.
        claims: Figures that the author expects, to be checked.
        index_base: Whether positions given in place of names count from 0 or from 1.
        positions: Which of job and machine are given by position, even if they look like names.
    """

    coveys: tuple[Covey, ...] | None = field(default=None, converter=optional(_coveys))
    queues: Mapping[str, tuple[str, ...]] | None = field(
        default=None, converter=optional(_queues), kw_only=True
    )
    sequence: tuple[str, ...] | None = field(
        default=None, converter=optional(_sequence), kw_only=True
    )
    units: Timetable | None = field(default=None, converter=optional(_timetable), kw_only=True)
    machines: Mapping[str, str] | None = field(
        default=None, converter=optional(_pins), kw_only=True
    )
    claims: Mapping[str, Seconds] | None = field(
        default=None, converter=optional(claimed), kw_only=True
    )
    index_base: int | None = field(default=None, converter=optional(index_base), kw_only=True)
    positions: tuple[str, ...] | None = field(
        default=None, converter=optional(positions), kw_only=True
    )
    _origin: Origin = field(default=in_code, init=False, eq=False, repr=False)

    def __attrs_post_init__(self) -> None:
        given = [form for form in FORMS if getattr(self, form) is not None]
        if len(given) != 1:
            raise InputError(
                f"a schedule has one of {', '.join(FORMS)}, but this has "
                f"{' and '.join(given) or 'none'}. Give exactly one.",
                tuple(given[1:2]),
            )
