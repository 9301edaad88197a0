"""A schedule in any of its five forms, as its author wrote it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from decimal import Decimal
from functools import partial

from attrs import field, frozen
from attrs.converters import optional

from ..values import _limits
from ..values._errors import InputError, Origin, in_code
from ..values._numbers import Quantity, check_sign, count, whole
from ..values._quantities import nanoseconds
from ..values._record import Data, at, build, each, keyed, label, labels, mapping, one_of, yes_or_no
from ..values._time import Seconds, from_ns
from ._timetable import Timetable, timetable

FORMS = ("coveys", "queues", "sequence", "units", "strips")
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


@frozen(field_transformer=keyed)
class EntryJob:
    """One job's plates in a strip.

    Attributes:
        id: The job's id.
        across: Its plates side by side; by default 1 in a shared strip, and else all that fit.
        turned: Whether they lie turned by 90 degrees. With neither key, a lone job lies as usual.
        machine: Pins the job to a machine.
    """

    id: str = field(converter=label)
    across: int | None = field(default=None, converter=optional(count))
    turned: bool | None = field(default=None, converter=optional(yes_or_no))
    machine: str | None = field(default=None, converter=optional(label))


def _entry_jobs(values: Iterable[EntryJob | Data | str | int]) -> tuple[EntryJob, ...]:
    def one(value: EntryJob | Data | str | int) -> EntryJob:
        return EntryJob(value) if isinstance(value, str | int) else build(EntryJob, value)

    jobs = each(one, [values] if isinstance(values, str) else values)
    if not jobs:
        raise InputError("the list is empty. Name one job or two, or leave the entry out.")
    return jobs


@frozen(field_transformer=keyed)
class Entry:
    """A layout of a strip, and how often it is cut.

    Attributes:
        jobs: The job whose plates lie in it, or the two that share it.
        count: How many such strips are cut; if left out, as many as a job of it still needs.
        name: Stands for it in coveys or in a sequence.
    """

    jobs: tuple[EntryJob, ...] = field(converter=_entry_jobs)
    count: int | None = field(default=None, converter=optional(whole))
    name: str | None = field(default=None, converter=optional(label))


def _entries(values: Iterable[Entry | Data]) -> tuple[Entry, ...]:
    return each(partial(build, Entry), values)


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
    """A cutting order. Give exactly one of coveys, queues, sequence, units and strips.

    Beside coveys or a sequence, strips defines names that stand there where a job's id would.

    Attributes:
        coveys: The coveys, in order.
        queues: The jobs of each machine. A rotation cuts a unit for each machine that has work.
        sequence: One job id per unit.
        units: A row per unit: job, start or offload_start, and any other timed column.
        machines: Pins jobs to machines.
        claims: Figures that the author expects, to be checked.
        index_base: Whether positions given in place of names count from 0 or from 1.
        positions: Which of job and machine are given by position, even if they look like names.
        machine_by_job: Pins as a list, with a machine for each job in the scenario's order.
        zeros_left_out: Whether the unit that starts at 0 may have no row, as in a sparse solution.
        strips: Layouts of strips with their counts, in the order in which machines take them.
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
    strips: tuple[Entry, ...] | None = field(
        default=None, converter=optional(_entries), kw_only=True
    )
    _account: str = field(default="", init=False, eq=False, repr=False)
    _origin: Origin = field(default=in_code, init=False, eq=False, repr=False)

    def __attrs_post_init__(self) -> None:
        given = [form for form in FORMS if getattr(self, form) is not None]
        if given in (["coveys", "strips"], ["sequence", "strips"]):
            _check_names(self.strips or ())
        elif len(given) != 1:
            raise InputError(
                f"a schedule has one of {', '.join(FORMS)}, but this has "
                f"{' and '.join(given) or 'none'}. Give exactly one.",
                tuple(given[1:2]),
            )


def with_account(schedule: Schedule, line: str) -> Schedule:
    """Tell a new schedule what the columns of its table were taken for."""
    object.__setattr__(schedule, "_account", line)
    return schedule


def account_of(schedule: Schedule) -> str:
    """Empty if it came from no table."""
    return schedule._account


def _check_names(entries: Iterable[Entry]) -> None:
    numbers: dict[str, int] = {}
    for number, entry in enumerate(entries):
        if entry.name is None:
            raise InputError(
                "beside coveys or a sequence, strips only defines names, and this entry has none. "
                "Give it a name, and use that.",
                ("strips", number),
            )
        if numbers.setdefault(entry.name, number) != number:
            raise InputError(
                f"entry {numbers[entry.name] + 1} has the name {entry.name!r} too. Rename one.",
                ("strips", number, "name"),
            )


def entry_names(schedule: Schedule) -> set[str]:
    """The names that stand for entries in its coveys or its sequence."""
    if schedule.coveys is None and schedule.sequence is None:
        return set()
    return {entry.name for entry in schedule.strips or () if entry.name}
