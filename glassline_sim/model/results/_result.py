"""What a run records."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cache, cached_property
from typing import Any, NamedTuple

import attrs
from attrs import field, frozen

from ..scenario._scenario import Scenario
from ..scenario._schedule import Schedule
from ..values._errors import InputError
from ..values._record import at, key_of, one_of
from ..values._time import ZERO, Seconds
from ._display import Displayed
from ._frames import frame_of
from ._trace import CAUSES, Trace

RESULT_FORMAT = 1
_TABLES = ("jobs", "machines", "coveys", "entries", "campaigns", "trace")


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
    """Lost ribbon by cause.

    Attributes:
        total: The sum of the others.
        cycle: For a machine that was busy with a unit of the same covey.
        transient: For one that was busy with a unit of an earlier covey.
        changeover: For rack changes and job changes.
        stop: For planned stops and breakdowns.
        defect: For defects.
        idle: The gaps in a timed schedule that nothing required.
        thickness: For changes of thickness.
    """

    total: Seconds
    cycle: Seconds
    transient: Seconds
    changeover: Seconds
    stop: Seconds
    defect: Seconds
    idle: Seconds
    thickness: Seconds = ZERO


def by_cause(scrap: Scrap) -> dict[str, Seconds]:
    """The causes that lost anything."""
    return {cause: time for cause in CAUSES if (time := getattr(scrap, cause))}


@frozen
class Estimate:
    """What the covey formula, which most solvers minimise, says of the schedule as written.

    Attributes:
        scrap: Each covey's rotations times its long-run scrap on its own, on the ideal line.
        ribbon_time: The good time plus that.
    """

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
    """One covey in a run. As a tuple it has the fields up to `idle_scrap`.

    Under `dispatch: ready` a covey is the stretch up to the next unit that completes a job, and
    has neither rotations nor an estimate.

    Attributes:
        jobs: The id of each unit's job, in cutting order.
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
        thickness_scrap: Its scrap for changes of thickness.
        change_scrap: The part of all that which entering it cost: transient scrap and job changes.
        strips: The names of its entries, in cutting order; None if the schedule gives no layouts.
    """

    thickness_scrap: Seconds = ZERO
    change_scrap: Seconds = ZERO
    strips: tuple[str, ...] | None = None


def scrap_of(covey: CoveyResult) -> tuple[Seconds, ...]:
    """In the order of `CAUSES`."""
    return tuple(getattr(covey, f"{cause}_scrap") for cause in CAUSES)


class MachineResult(NamedTuple):
    """One machine in a run.

    Attributes:
        name: The machine's name.
        jobs: The ids of its jobs, in order.
        units: The units that it picked.
        busy_time: A cycle time for each of those.
        utilisation: Its busy time over the makespan.
        breakdowns: How often it failed before the last offload of the run ended.
        down_time: How long it was broken until then.
    """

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
        across: The plates in one unit; None if that varies.
        turned: Whether they lie turned by 90 degrees; None if that varies.
        trim: The square metres of trim that it costs; None if the ribbon does not tell.
        due: When it was due; None without a due date.
        late: By how much it ended after that, or 0; None without a due date.
    """

    plates: int | None = None
    across: int | None = 1
    turned: bool | None = False
    trim: float | None = None
    due: Seconds | None = None
    late: Seconds | None = None


class PickResult(NamedTuple):
    """One job's plates in the strips of an entry.

    Attributes:
        job: The job's id.
        machine: The machine that took them.
        across: How many lie side by side.
        turned: Whether they lie turned by 90 degrees.
        length: Of one plate along the ribbon, in mm; None for a job that is given by its cut time.
        width: Of one plate across the ribbon, in mm; None if it takes the ribbon's width.
    """

    job: str
    machine: str
    across: int
    turned: bool
    length: float | None
    width: float | None


@frozen
class EntryResult:
    """One layout of a strip in a run, with all the strips that were cut so.

    Attributes:
        name: The schedule's name for it, or one made of its jobs' ids.
        count: The strips that were cut.
        cut_time: Of one strip.
        length: Of one strip, in mm; None for a job that is given by its cut time.
        thickness: In mm; None if the scenario does not tell.
        trim: The square metres of trim in all these strips; None if the ribbon does not tell.
        start: When its first cut began.
        end: When its last cut ended.
        picks: The job in it, or the two that share it.
    """

    name: str
    count: int
    cut_time: Seconds
    length: float | None
    thickness: float | None
    trim: float | None
    start: Seconds
    end: Seconds
    picks: tuple[PickResult, ...]


@frozen
class Campaign:
    """A stretch of strips of one thickness.

    Attributes:
        thickness: In mm; None if the scenario does not tell.
        start: When its first cut began.
        end: When its last cut ended.
        speed: Of the ribbon from the end of the campaign before, in m/min; None if it is not known.
        change: The scrap for the change to its thickness, which begins where that campaign ended.
    """

    thickness: float | None
    start: Seconds
    end: Seconds
    speed: float | None
    change: Seconds


@frozen
class Amount:
    """Some glass. A measure is None where the scenario does not allow it.

    Attributes:
        metres: Of ribbon; None for trim and edge, which lie beside the units.
        square_metres: Needs the ribbon's width.
        tonnes: Needs its thickness too.
    """

    metres: float | None
    square_metres: float | None
    tonnes: float | None


@frozen
class Glass:
    """Where the glass went. Good glass, scrap, trim and edge add up to all that was drawn.

    Attributes:
        good: What was ordered.
        scrap: The gaps, over the usable width.
        trim: The usable width beside the plates, the offcuts, and the spare plates.
        scrap_by_cause: The scrap again, under the names that `Result.scrap` has.
        edge: The ribbon outside its usable width.
        yield_: Good glass over all that was drawn, by weight; None without the ribbon's width.
    """

    good: Amount
    scrap: Amount
    trim: Amount
    scrap_by_cause: Mapping[str, Amount]
    edge: Amount
    yield_: float | None


@frozen
class Money:
    """What lost glass costs: its price less its value as cullet.

    Attributes:
        total: Scrap, trim and edge together.
        scrap: The cost of the scrap.
        trim: The cost of the trim.
        scrap_by_cause: The cost of the scrap, under the names that `Result.scrap` has.
        edge: The cost of the edge.
        currency: As the prices name it, if they do.
    """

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
    """What a schedule really costs. Times are `Seconds`, counted from time 0.

    Attributes:
        name: The scenario's.
        engine: simpy, compiled or exact.
        seed: With the replication, it fixes the defects and the breakdowns.
        replication: Which of the seed's runs this is.
        chance: The sources of chance that were simulated.
        left_out: Those of the scenario that were not.
        planned_with: The method, if glassline made the schedule.
        units: How many were picked.
        good_time: The sum of the strips' cut times.
        ribbon_time: The end of the last cut: the good time plus the scrap.
        makespan: The end of the last offload.
        yield_: The good time over the ribbon time.
        scrap: The lost ribbon, by cause.
        estimate: What the covey formula gives.
        glass: Metres, square metres and tonnes; None if the ribbon has no speed.
        money: What the lost glass costs; None without economics.
        coveys: A row for each covey.
        machines: A row for each machine.
        jobs: A row for each job that had work left.
        scenario: What was run.
        schedule: And by which schedule.
        trace: Every unit and gap, and the run's breakdowns and defects; None if none was kept.
        start: The date and time of time 0 as ISO text; None if the scenario has none.
        late: The jobs that missed their due dates; None if no job has one.
        dispatch: rotation or ready. A timed schedule always runs in rotation.
        strips: How many were cut. One that two jobs share holds two units.
        campaigns: A row for each stretch of one thickness.
    """

    name: str | None
    engine: str
    seed: int
    replication: int
    chance: tuple[str, ...]
    left_out: tuple[str, ...]
    planned_with: str | None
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
    strips: int = 0
    campaigns: tuple[Campaign, ...] = field(default=(), repr=False)
    _list_entries: Callable[[], tuple[EntryResult, ...]] = field(
        default=tuple, eq=False, repr=False
    )

    @cached_property
    def entries(self) -> tuple[EntryResult, ...]:
        """A row for each layout that was cut, in the order of their first cuts in the schedule."""
        return self._list_entries()

    def to_dict(self) -> dict[str, Any]:
        """The result as `run --json` prints it."""
        return {"format": RESULT_FORMAT} | plain_fields(self) | {"entries": plain(self.entries)}

    def to_frame(self, table: str = "jobs") -> Any:
        """One of its tables as a pandas DataFrame.

        Args:
            table: `jobs`, `machines`, `coveys`, `entries`, `campaigns` or `trace`.
        """
        table = at("table", lambda word: one_of(word, *_TABLES), table)
        if getattr(self, table) is None:
            raise InputError("this result has no trace. Run it with trace=True.")
        return frame_of(map(plain, getattr(self, table)))
