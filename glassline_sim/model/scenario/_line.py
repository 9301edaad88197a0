"""The line as a scenario describes it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from functools import partial

from attrs import field, frozen
from attrs.converters import optional

from ..values import _limits
from ..values._clock import Moment, moment, moment_in_run
from ..values._errors import InputError, quote
from ..values._numbers import Quantity, count
from ..values._quantities import (
    LENGTH,
    dimension_of,
    distance,
    duration,
    millimetres,
    time_or_zero,
)
from ..values._record import Data, at, build, each, keyed, label, mapping, one_of
from ..values._time import ZERO, Seconds
from ._defects import Defects
from ._plates import Layout, layout
from ._ribbon import Ribbon
from ._thickness import ChangeRate, RibbonAtStart, ribbon_at_start, thickness_change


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


def _size(value: str | Iterable[Quantity]) -> tuple[float, ...]:
    """Two sides in mm, the longer first. In `2.6 x 3.3 m` the unit is that of both."""
    sides: Iterable[Quantity] = value
    if isinstance(value, str):
        sides = texts = re.split(r"\s*(?:[x\u00d7*]|by)\s*", value.strip(), flags=re.IGNORECASE)
        if dimension_of(texts[0]) is None:
            texts[0] += " " + re.sub(r"^.*[\d\s]", "", texts[-1])
    is_listed = isinstance(sides, Iterable) and not isinstance(sides, Mapping)
    sizes = each(millimetres, sides) if is_listed else ()
    if len(sizes) != 2:
        raise InputError(f"{quote(value)} is no size. Write two sides, such as 2600 x 3300.")
    return max(sizes), min(sizes)


@frozen(field_transformer=keyed)
class Machine:
    """An offloading machine.

    Attributes:
        name: M1, M2, ... by its position, if left out.
        cycle_time: The time that it needs per unit; the line's, if left out.
        stops: Its planned stops.
        breakdowns: Its own failures; the line's, if left out.
        min_size: The smallest plate that it takes, such as 1500 x 2000, either way round.
        max_size: The largest plate that it takes, likewise.
        last_job: The id of the job that it is set up for at time 0, so that others need a change.
        busy_until: When its last offload before the run ends. It may be before time 0.
        down_until: When it is repaired, if it is broken at time 0. It picks nothing before then.
    """

    name: str | None = field(default=None, converter=optional(label))
    cycle_time: Seconds | None = field(default=None, converter=optional(duration))
    stops: tuple[Stop, ...] = field(default=(), converter=_stops, kw_only=True)
    breakdowns: Breakdowns | None = field(
        default=None, converter=optional(_breakdowns), kw_only=True
    )
    min_size: tuple[float, ...] | None = field(
        default=None, converter=optional(_size), kw_only=True
    )
    max_size: tuple[float, ...] | None = field(
        default=None, converter=optional(_size), kw_only=True
    )
    last_job: str | None = field(default=None, converter=optional(label), kw_only=True)
    busy_until: Moment | None = field(default=None, converter=optional(moment), kw_only=True)
    down_until: Moment | None = field(default=None, converter=optional(moment), kw_only=True)

    def __attrs_post_init__(self) -> None:
        if self.min_size and self.max_size and not lies_within(self.min_size, self.max_size):
            raise InputError(
                f"{size_text(self.min_size)} is more than the max_size of "
                f"{size_text(self.max_size)}, so nothing fits. Are the two swapped?",
                ("min_size",),
            )


def lies_within(size: tuple[float, ...], other: tuple[float, ...]) -> bool:
    """Both have their longer side first."""
    return size[0] <= other[0] and size[1] <= other[1]


def size_text(size: tuple[float, ...]) -> str:
    return f"{size[0]:,.10g} x {size[1]:,.10g} mm"


def limit_passed(machine: Machine, size: tuple[float, ...]) -> str | None:
    """The machine's limit that a plate of this size passes, in words."""
    if machine.min_size and not lies_within(machine.min_size, size):
        return f"a min_size of {size_text(machine.min_size)}"
    if machine.max_size and not lies_within(size, machine.max_size):
        return f"a max_size of {size_text(machine.max_size)}"
    return None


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


def _grades(value: Mapping[str, Quantity]) -> dict[str, float]:
    return {label(name): at(name, distance, size) for name, size in mapping(value).items()}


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
        grades: By name, the largest defect that a job of that grade accepts, in mm.
        thickness_change: The time that a change of thickness takes, or that for each mm of it.
        at_start: The thickness at time 0, and a change under way then, as `replan` writes them.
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
    grades: Mapping[str, float] | None = field(
        default=None, converter=optional(_grades), kw_only=True, hash=False
    )
    thickness_change: Seconds | ChangeRate | None = field(
        default=None, converter=optional(thickness_change), kw_only=True
    )
    at_start: RibbonAtStart | None = field(
        default=None, converter=optional(ribbon_at_start), kw_only=True
    )


def listed_machines(line: Line) -> tuple[Machine, ...]:
    """One for each machine, whether they are counted or listed."""
    return (Machine(),) * line.machines if isinstance(line.machines, int) else line.machines
