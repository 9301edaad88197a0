"""The line as a scenario describes it."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from attrs import field, frozen
from attrs.converters import optional

from ..values import _limits
from ..values._clock import Moment, moment_in_run
from ..values._errors import InputError
from ..values._numbers import Quantity, count
from ..values._quantities import (
    LENGTH,
    dimension_of,
    distance,
    duration,
    time_or_zero,
)
from ..values._record import Data, build, each, keyed, label, one_of
from ..values._time import ZERO, Seconds
from ._defects import Defects
from ._plates import Layout, layout
from ._ribbon import Ribbon


@frozen(field_transformer=keyed)
class Stop:
    """A planned stop of one machine.

    Attributes:
        at: When it begins: a duration from time 0, or with a start a date or a time of day.
        for_: How long it lasts.
        until: When it ends, in place of that.
    """

    at: Moment = field(converter=moment_in_run)
    for_: Seconds | None = field(default=None, converter=optional(duration))
    until: Moment | None = field(default=None, converter=optional(moment_in_run))

    def __attrs_post_init__(self) -> None:
        if self.for_ is None and self.until is None:
            raise InputError("the key 'for' is missing. Add it, or 'until'.")
        if self.for_ is not None and self.until is not None:
            raise InputError("the stop has both 'for' and 'until'. Give only one.", ("until",))


@frozen(field_transformer=keyed, kw_only=True)
class Breakdowns:
    """Unforeseen failures, with exponential up and repair times.

    Attributes:
        mtbf: The mean time from a repair to the next failure.
        mttr: The mean time that a repair takes.
    """

    mtbf: Seconds = field(converter=duration)
    mttr: Seconds = field(converter=duration)


def _stops(values: Iterable[Stop | Data]) -> tuple[Stop, ...]:
    return each(partial(build, Stop), values)


def _breakdowns(value: Breakdowns | Data) -> Breakdowns:
    return build(Breakdowns, value)


@frozen(field_transformer=keyed)
class Machine:
    """An offloading machine.

    Attributes:
        name: M1, M2, ... by its position, if left out.
        cycle_time: The time that it needs per unit; the line's, if left out.
        stops: Its planned stops.
        breakdowns: Its own failures; the line's, if left out.
    """

    name: str | None = field(default=None, converter=optional(label))
    cycle_time: Seconds | None = field(default=None, converter=optional(duration))
    stops: tuple[Stop, ...] = field(default=(), converter=_stops, kw_only=True)
    breakdowns: Breakdowns | None = field(
        default=None, converter=optional(_breakdowns), kw_only=True
    )


def _machine(value: object) -> Machine:
    return Machine(value) if isinstance(value, str) else build(Machine, value)


def _machines(value: Quantity | Iterable[Machine | Data | str]) -> int | tuple[Machine, ...]:
    listed = isinstance(value, Iterable) and not isinstance(value, str)
    machines = each(_machine, value) if listed else count(value)  # type: ignore[arg-type]
    size = machines if isinstance(machines, int) else len(machines)
    if not 0 < size <= _limits.MACHINES:
        raise InputError(f"{size} machines: the limit is 1 to {_limits.MACHINES}. Check the entry.")
    return machines


def _ribbon(value: Ribbon | Data) -> Ribbon:
    return build(Ribbon, value)


def _defects(value: Defects | Data) -> Defects:
    return build(Defects, value)


def _blocking(value: str) -> str:
    return one_of(value, "gap", "discard")


def _on_stop(value: str) -> str:
    return one_of(value, "hold", "skip")


def _dispatch(value: str) -> str:
    return one_of(value, "rotation", "ready")


def _length_or_time(value: Quantity) -> str:
    """Kept as text, for only the whole scenario can turn a length into a time."""
    text = f"{value} s" if isinstance(value, Seconds) else str(value).strip()
    (distance if dimension_of(text) is LENGTH else time_or_zero)(text)
    return text


@frozen(field_transformer=keyed)
class Line:
    """The ribbon, the cutter and the machines.

    Attributes:
        machines: How many, or a list of them.
        cycle_time: The time per unit of machines that give none.
        ribbon: Speed, width and thickness of the glass.
        blocking: gap cuts just enough scrap for a busy machine; discard loses whole units.
        min_scrap: The shortest gap, as a length or a time, with its unit.
        rack_change: How long a machine is away after it fills a rack.
        job_change: How long a machine is away between two jobs.
        breakdowns: The failures of machines that give none.
        on_stop: hold cuts scrap while a machine is away; skip goes on with other jobs.
        defects: Flaws in the ribbon.
        layout: How plates may lie across the ribbon. With it, a table's quantities are plates.
        dispatch: rotation follows the schedule's order; ready serves whichever machine can pick.
    """

    machines: int | tuple[Machine, ...] = field(converter=_machines)
    cycle_time: Seconds | None = field(default=None, converter=optional(duration))
    ribbon: Ribbon | None = field(default=None, converter=optional(_ribbon))
    blocking: str = field(default="gap", converter=_blocking, kw_only=True)
    min_scrap: str | None = field(default=None, converter=optional(_length_or_time), kw_only=True)
    rack_change: Seconds = field(default=ZERO, converter=time_or_zero, kw_only=True)
    job_change: Seconds = field(default=ZERO, converter=time_or_zero, kw_only=True)
    breakdowns: Breakdowns | None = field(
        default=None, converter=optional(_breakdowns), kw_only=True
    )
    on_stop: str = field(default="hold", converter=_on_stop, kw_only=True)
    defects: Defects | None = field(default=None, converter=optional(_defects), kw_only=True)
    layout: Layout | None = field(default=None, converter=optional(layout), kw_only=True)
    dispatch: str = field(default="rotation", converter=_dispatch, kw_only=True)


def listed_machines(line: Line) -> tuple[Machine, ...]:
    """One for each machine, whether they are counted or listed."""
    return (Machine(),) * line.machines if isinstance(line.machines, int) else line.machines
