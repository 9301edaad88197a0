"""Figures as a reader wants them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Protocol

from ...model.results._facts import facts_of
from ...model.results._result import Amount, JobResult, Result
from ...model.values._clock import Clock
from ...model.values._time import SECOND
from ...study._loss import Loss

MEANINGS = {
    "waiting": "for busy machines",
    "cycle": "within coveys",
    "transient": "between coveys",
    "changeover": "racks, jobs",
    "stop": "planned or not",
    "defect": "flawed ribbon",
    "idle": "needless gaps",
    "thickness": "between campaigns",
    "trim": "beside the plates",
    "edge": "of the ribbon",
}
_WRITTEN_OUT = 2  # times as many names as jobs times machines, beyond which coveys are an order
_LETTERS_A_NAME = 6  # on average, in a list
_IN_SECONDS = 600  # a shorter time is written in seconds alone
_SHORT_RUN = 3600  # seconds, up to which a time of day has its seconds


def figure(value: float, digits: int = 3) -> str:
    """At least `digits` significant digits, and no exponent."""
    decimals = 0
    while value and abs(value) * 10**decimals < 10 ** (digits - 1) and decimals < 9:
        decimals += 1
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def seconds(value: float) -> str:
    """To the millisecond, so that near figures can be told apart."""
    if 0 < abs(value) < 1:
        return f"{figure(value)} s"
    return f"{value:,.3f}".rstrip("0").rstrip(".") + " s"


def span(value: float) -> str:
    """A time at a glance: `44 s`, `17 min 40 s`, `8 h 2 min`."""
    if abs(value) < _IN_SECONDS:
        return f"{figure(value, 4)} s"
    sign, size = "-" if value < 0 else "", abs(value)
    if round(size) < 3600:
        whole, rest = divmod(round(size), 60)
        large, small = "min", "s"
    else:
        whole, rest = divmod(round(size / 60), 60)
        large, small = "h", "min"
    text = f"{sign}{whole:,} {large}"
    return f"{text} {rest} {small}" if rest else text


def length_of(result: Result, value: float) -> str:
    """A length of time: at a glance on a line with a clock, and otherwise in exact seconds."""
    return span(value) if result.start else seconds(value)


def stopwatch(value: float) -> str:
    """A time in a run, to the millisecond: `28 s` early on, and later `7:41:26.676`."""
    if value < _IN_SECONDS:
        return seconds(value)
    minutes, milliseconds = divmod(round(value * 1000), 60_000)
    text = f"{minutes // 60}:{minutes % 60:02}:{milliseconds / 1000:06.3f}"
    return text.rstrip("0").rstrip(".")


def day_and_time(clock: Clock, value: float) -> tuple[str, str]:
    """`Mon 2 Mar` and `14:10:05.25`, to the millisecond."""
    day, _, of_day = clock.show(round(value * 1000) * SECOND // 1000).rpartition(" ")
    return day, of_day


def zone_mark(clock: Clock, value: float) -> str:
    """The zone's short name, but only in the hour that the clocks show twice."""
    zone = clock.start.tzinfo if clock.start else None
    then = clock.at(round(value * SECOND)).replace(tzinfo=zone)
    twice = then.replace(fold=0).utcoffset() != then.replace(fold=1).utcoffset()
    return f" {then.tzname()}" if twice else ""


def exactly(clock: Clock, value: float) -> str:
    """A point in time in a close-up: `Mon 2 Mar 14:10:05.25`, or with no start `8:10:05.25`."""
    if clock.start is None:
        return stopwatch(value)
    return " ".join(day_and_time(clock, value)) + zone_mark(clock, value)


def when(result: Result, value: float, *, year: bool = False, brief: bool = False) -> str:
    """A point in time at a glance: `Mon 2 Mar 14:10`, or with no start `8 h 10 min`.

    It keeps its seconds where it is about something `brief`, and on the clock in a short run.
    """
    clock = facts_of(result.scenario).clock
    if clock.start is None:
        return stopwatch(round(value)) if brief and value >= _IN_SECONDS else span(value)
    day, of_day = day_and_time(clock, value)
    if year:
        day += f" {clock.at(round(value * SECOND)).year}"
    if brief or result.makespan < _SHORT_RUN:
        of_day = of_day[: len("14:10:05")].removesuffix(":00")
    else:
        of_day = of_day[: len("14:10")]
    return f"{day} {of_day}{zone_mark(clock, value)}"


def due_date(result: Result, job: JobResult) -> str | None:
    """Midnight is the end of the day before, since that is the date on the order."""
    if job.due is None:
        return None
    clock = facts_of(result.scenario).clock
    if clock.start and day_and_time(clock, job.due)[1] == "00:00:00":
        return f"{day_and_time(clock, job.due - 1)[0]} 24:00"
    return when(result, job.due)


def priced(result: Result, amount: float) -> str:
    """Money, with its currency if the prices have one."""
    currency = result.money and result.money.currency
    return f"{figure(amount)} {currency}" if currency else figure(amount)


def costing(result: Result, loss: Loss) -> str:
    """The end of a sentence about a loss, or nothing if it has no price."""
    return "" if loss.money is None else f", costing {priced(result, loss.money)}"


def weighed(amount: Amount | Loss) -> str:
    """In tonnes, or in square metres where the ribbon has no thickness."""
    if amount.tonnes is None:
        return f"{figure(amount.square_metres or 0)} m2"
    return f"{figure(amount.tonnes)} t"


class _Lying(Protocol):
    """A plate as it lies on the ribbon."""

    @property
    def length(self) -> float | None: ...
    @property
    def width(self) -> float | None: ...
    @property
    def turned(self) -> bool: ...


def ordered_size(plate: _Lying) -> str:
    """Length and width as they stand in the order, however the plate lies."""
    if plate.width is None:
        return "the whole width"
    if plate.length is None:
        return f"{plate.width:g} mm wide"
    sides = (plate.width, plate.length) if plate.turned else (plate.length, plate.width)
    return f"{sides[0]:g} x {sides[1]:g} mm"


def plate_size(plate: _Lying) -> str:
    """As it was ordered, and whether it lies turned."""
    return ordered_size(plate) + (", turned" if plate.turned else "")


def percent(share: float) -> str:
    return f"{share:.2%}"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def short(text: str, most: int) -> str:
    """Keep both ends: long names often differ only at the end."""
    text = " ".join(text.split())
    if len(text) <= most:
        return text
    tail = (most - 1) // 2
    return text[: most - 1 - tail] + "\u2026" + text[len(text) - tail :]


def names(items: Sequence[str], most: int = 6) -> str:
    """At most so many, and fewer if they are long."""
    shown = [short(item, 24) for item in items[:most]]
    while len(shown) > 1 and len("".join(shown)) > _LETTERS_A_NAME * most:
        shown.pop()
    more = f" and {len(items) - len(shown):,} more" if len(items) > len(shown) else ""
    return ", ".join(shown) + more


def joined(items: Sequence[str]) -> str:
    """`a`, `a and b`, `a, b and c`."""
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def is_ready(result: Result) -> bool:
    """Whether the cutter chose the order, so that the coveys have no rotations. A timed schedule
    keeps its own under either policy."""
    return result.coveys[0].rotations is None


def formula_applies(result: Result) -> bool:
    """The covey formula is about an ideal line that is cut in rotation."""
    return facts_of(result.scenario).is_ideal and not is_ready(result)


def coveys_matter(result: Result) -> bool:
    """Whether the reader thinks in coveys: the line is ideal, or the user wrote them.

    A plan for a plant is also stored as coveys, but those only spell out an order of cuts. Such a
    file is known by its length, since coveys that a person or a solver writes name no more than a
    job for each machine, and change about as often as a job ends.
    """
    if is_ready(result):
        return False
    if formula_applies(result):
        return True
    if result.planned_with or not result.schedule.coveys:
        return False
    named = sum(len(covey.jobs) for covey in result.coveys)
    return named <= _WRITTEN_OUT * len(result.jobs) * len(result.machines)
