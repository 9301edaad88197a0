"""A schedule in any of its four forms, as its author wrote it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from decimal import Decimal
from functools import partial

from attrs import field, frozen
from attrs.converters import optional

from ..values import _limits
from ..values._errors import InputError, Origin, in_code
from ..values._numbers import Quantity, check_sign, count
from ..values._quantities import nanoseconds
from ..values._record import Data, at, build, each, keyed, label, labels, mapping, one_of, yes_or_no
from ..values._time import Seconds, from_ns
from ._timetable import Timetable, timetable

FORMS = ("coveys", "queues", "sequence", "units")
CLAIMS = ("scrap", "ribbon_time", "makespan", "estimated_scrap", "estimated_ribbon_time")
KINDS = ("job", "machine")  # of name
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
        units: A row per unit: job, start or offload_start, and optionally end, machine and covey.
        machines: Pins jobs to machines.
        claims: Figures that the author expects, to be checked.
        index_base: Whether positions given in place of names count from 0 or from 1.
        positions: Which of job and machine are given by position, even if they look like names.
        machine_by_job: Pins as a list, with a machine for each job in the scenario's order.
        zeros_left_out: Whether the unit that starts at 0 may have no row, as in a sparse solution.
    """

    coveys: tuple[Covey, ...] | None = field(default=None, converter=optional(_coveys))
    queues: Mapping[str, tuple[str, ...]] | None = field(
        default=None, converter=optional(_queues), kw_only=True
    )
    sequence: tuple[str, ...] | None = field(
        default=None, converter=optional(_sequence), kw_only=True
    )
    units: Timetable | None = field(default=None, converter=optional(timetable), kw_only=True)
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
    machine_by_job: tuple[str, ...] | None = field(
        default=None, converter=optional(labels), kw_only=True
    )
    zeros_left_out: bool = field(default=False, converter=yes_or_no, kw_only=True)
    _origin: Origin = field(default=in_code, init=False, eq=False, repr=False)

    def __attrs_post_init__(self) -> None:
        given = [form for form in FORMS if getattr(self, form) is not None]
        if len(given) != 1:
            raise InputError(
                f"a schedule has one of {', '.join(FORMS)}, but this has "
                f"{' and '.join(given) or 'none'}. Give exactly one.",
                tuple(given[1:2]),
            )
