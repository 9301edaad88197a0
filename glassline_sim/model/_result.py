"""What a run records."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

import attrs
from attrs import field, frozen

from ._display import Displayed
from ._record import key_of
from ._scenario import Scenario
from ._schedule import Schedule
from ._time import ZERO, Seconds
from ._trace import CAUSES, Trace

RESULT_FORMAT = 1


def plain(value: Any) -> Any:
    """A result or a part of one as JSON data, times in seconds. Fields that take no part in
    comparisons are attachments, and are left out."""
    if isinstance(value, float):
        return float(value)
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if hasattr(value, "to_dict"):
        return value.to_dict()
    if attrs.has(type(value)) or hasattr(value, "_fields"):
        return plain_fields(value)
    return [plain(item) for item in value]


def plain_fields(record: Any) -> dict[str, Any]:
    cls: type = type(record)
    return {key: plain(getattr(record, name)) for key, name in _keys(cls)}


@cache
def _keys(cls: Any) -> list[tuple[str, str]]:
    """Each field's key and name. A named tuple's subclass may add fields beside the tuple."""
    if attrs.has(cls):
        names = [f.name for f in attrs.fields(cls) if f.eq]
    else:
        names = list(dict.fromkeys([*cls._fields, *cls.__annotations__]))
    return [(key_of(name), name) for name in names]


@frozen
class Scrap:
    """Lost ribbon by cause. The causes add up to `total`."""

    total: Seconds
    cycle: Seconds
    transient: Seconds
    changeover: Seconds
    stop: Seconds
    defect: Seconds
    idle: Seconds


def by_cause(scrap: Scrap) -> dict[str, Seconds]:
    """The causes that lost anything."""
    return {cause: time for cause in CAUSES if (time := getattr(scrap, cause))}


@frozen
class Estimate:
    """What the solvers' formula says."""

    scrap: Seconds
    ribbon_time: Seconds


class _CoveyTuple(NamedTuple):
    jobs: tuple[str, ...]
    rotations: int | None
    start: Seconds
    end: Seconds
    estimated_scrap: Seconds | None
    cycle_scrap: Seconds
    transient_scrap: Seconds
    changeover_scrap: Seconds
    stop_scrap: Seconds
    defect_scrap: Seconds
    idle_scrap: Seconds


class CoveyResult(_CoveyTuple):
    """One covey in a run. As a tuple it has all fields but the last.

    Under `dispatch: ready` a covey is the stretch up to the next unit that completes a job, and
    has neither rotations nor an estimate.

    Attributes:
        jobs: Their ids, in cutting order.
        rotations: How many times they were cut.
        start: Where the covey before it ended, so that its transient scrap lies inside it.
        end: The end of its last cut.
        estimated_scrap: What the covey formula gives for it.
        cycle_scrap: Its scrap for machines that were busy with a unit of the same covey.
        transient_scrap: Its scrap for machines that were busy with one of an earlier covey.
        changeover_scrap: Its scrap for rack changes and job changes.
        stop_scrap: Its scrap for planned stops and breakdowns.
        defect_scrap: Its scrap for defects.
        idle_scrap: Its gaps in a timed schedule that nothing required.
        change_scrap: The part of all that which entering it cost: transient scrap and job changes.
    """

    change_scrap: Seconds = ZERO


def scrap_of(covey: CoveyResult) -> tuple[Seconds, ...]:
    """In the order of `CAUSES`."""
    return tuple(getattr(covey, f"{cause}_scrap") for cause in CAUSES)


class MachineResult(NamedTuple):
    """`utilisation` is `busy_time` over the makespan; `down_time` is spent on breakdowns."""

    name: str
    jobs: tuple[str, ...]
    units: int
    busy_time: Seconds
    utilisation: float
    breakdowns: int
    down_time: Seconds


class _JobTuple(NamedTuple):
    id: str
    machine: str
    units: int
    start: Seconds
    end: Seconds


class JobResult(_JobTuple):
    """One job in a run. As a tuple it has the first five fields, which programs unpack.

    Attributes:
        id: The job's id.
        machine: The machine that took it.
        units: The units that were cut.
        start: When its first cut began.
        end: When its last offload ended.
        plates: The plates that were cut; None for a job in units.
        across: The plates in one unit.
        turned: Whether they lie turned by 90 degrees.
        trim: The square metres of trim that it costs; None if the ribbon does not tell.
        due: When it was due; None without a due date.
        late: By how much it ended after that, or 0; None without a due date.
    """

    plates: int | None = None
    across: int = 1
    turned: bool = False
    trim: float | None = None
    due: Seconds | None = None
    late: Seconds | None = None


@frozen
class Amount:
    """Some glass. A measure is None where the scenario does not allow it."""

    metres: float | None
    square_metres: float | None
    tonnes: float | None


@frozen
class Glass:
    good: Amount
    scrap: Amount
    trim: Amount
    scrap_by_cause: Mapping[str, Amount]
    edge: Amount
    yield_: float | None


@frozen
class Money:
    """What lost glass costs: its price less its value as cullet."""

    total: float
    scrap: float
    trim: float
    scrap_by_cause: Mapping[str, float]
    edge: float
    currency: str | None


@frozen
class Late:
    """The jobs that ended after they were due.

    Attributes:
        jobs: How many.
        time: Their lateness, added up.
    """

    jobs: int
    time: Seconds


@frozen
class Result(Displayed):
    """What a schedule really costs. Times are `Seconds`."""

    name: str | None
    engine: str
    seed: int
    replication: int
    chance: tuple[str, ...]  # the sources of chance that were simulated
    left_out: tuple[str, ...]  # and those of the scenario that were not
    planned_with: str | None  # the method, if the schedule is ours
    units: int
    good_time: Seconds
    ribbon_time: Seconds
    makespan: Seconds
    yield_: float
    scrap: Scrap
    estimate: Estimate
    glass: Glass | None
    money: Money | None
    coveys: tuple[CoveyResult, ...] = field(repr=False)
    machines: tuple[MachineResult, ...] = field(repr=False)
    jobs: tuple[JobResult, ...] = field(repr=False)
    scenario: Scenario = field(eq=False, repr=False)
    schedule: Schedule = field(eq=False, repr=False)
    trace: Trace | None = field(eq=False, repr=False)
    start: str | None = None
    late: Late | None = None
    dispatch: str = "rotation"

    def to_dict(self) -> dict[str, Any]:
        """The result as `run --json` prints it."""
        return {"format": RESULT_FORMAT} | plain_fields(self)
