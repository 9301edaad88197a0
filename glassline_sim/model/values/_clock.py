"""The clock on the wall: points in time to and from nanoseconds after the start."""

from __future__ import annotations

import re
from collections.abc import Iterable
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from typing import Any, NamedTuple

from . import _limits
from ._dates import DAY_FIRST, MONTH_FIRST, Written, read_date
from ._errors import InputError, closest, quote
from ._numbers import Quantity, check_sign
from ._quantities import nanoseconds
from ._record import one_of
from ._time import SECOND, Seconds, from_ns, show

Moment = Seconds | str
"""A duration from time 0, or the text of a date or a time of day, which only a clock can read."""

_DURATION_TOO = re.compile(r"\d+:\d\d:\d\d(\.\d+)?")
_MICROSECOND = timedelta(microseconds=1)
_DAY = 86400 * SECOND
_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


class _TimeOrDuration(Seconds):
    """`6:30:00` is a time of day where there is a clock, and a duration where there is none."""

    as_written: str

    def __reduce__(self) -> Any:
        return moment, (self.as_written,)


def moment(value: Quantity | date | time) -> Moment:
    """A point in time, which may lie before time 0."""
    if isinstance(value, Seconds):
        return value
    text = value.isoformat() if isinstance(value, date | time) else value
    if not isinstance(text, str) or read_date(text) is None:
        return from_ns(nanoseconds(text))
    if not _DURATION_TOO.fullmatch(text := text.strip()):
        return text
    both = float.__new__(_TimeOrDuration, nanoseconds(text) / SECOND)
    both.ns, both.as_written = nanoseconds(text), text
    return both


def moment_in_run(value: Quantity | date | time) -> Moment:
    """The same, but a duration must not be negative."""
    if isinstance(point := moment(value), Seconds):
        check_sign(point.ns, value, zero=True)
    return point


def start_text(value: str | date) -> str:
    text = value.isoformat() if isinstance(value, date) else str(value).strip()
    if not ((written := read_date(text)) and written.days):
        raise InputError(f"{quote(value)} has no date. Write one as 2026-03-02 06:00.")
    return text


def date_order(value: str) -> str:
    return one_of(str(value).replace(" ", "-").replace("_", "-"), DAY_FIRST, MONTH_FIRST)


def zone_named(name: str) -> tzinfo:
    import zoneinfo

    try:
        return zoneinfo.ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        cities = {zone.rpartition("/")[2]: zone for zone in sorted(zoneinfo.available_timezones())}
        near = closest(name.rpartition("/")[2], cities)
        remedy = f"Did you mean {cities[near]!r}?" if near else "Use one such as Europe/Berlin."
        raise InputError(f"there is no time zone {quote(name)}. {remedy}") from None


class Clock(NamedTuple):
    """With no `start` it knows durations only."""

    start: datetime | None = None  # on the wall; its tzinfo is the zone, if one is known
    order: str | None = None  # of day and month, if that is known

    def knowing(self, moments: Iterable[object]) -> Clock:
        """With the order of day and month that these dates give away, if they agree on one."""
        if self.order:
            return self
        orders: set[str] = set()
        for text in {item for item in moments if isinstance(item, str)}:
            try:
                written = read_date(text)
            except InputError:
                continue  # reading it will say so, in its place
            if written and len(written.days) == 1:
                orders.update(written.days)
        return self._replace(order=orders.pop()) if len(orders) == 1 else self

    def started(self, text: str, zone: tzinfo | None) -> Clock:
        written = self._written(text)
        if zone is None and written.offset is not None:
            zone = timezone(written.offset)
        wall = datetime.combine(self._day(written, text), time())
        wall += (written.time or 0) // 1000 * _MICROSECOND
        instants = _instants(wall, written.offset, zone, text)
        if not instants:
            raise _skipped(text, zone)
        return self._replace(start=instants[0].astimezone(zone) if zone else wall)

    def moved_to(self, ns: int) -> Clock:
        """The same clock, with another time 0."""
        return self._replace(start=self._zoned(ns)) if self.start else self

    def read(self, point: Moment, *, end_of_day: bool = False, after: int | None = None) -> int:
        """Nanoseconds from time 0.

        A time of day is its next real occurrence from `after` on, or from time 0. A date alone is
        the beginning of that day, or its end. A date and time that the clocks show twice means
        the first, unless that lies before `after`.
        """
        if isinstance(point, _TimeOrDuration) and self.start:
            point = point.as_written
        if isinstance(point, Seconds):
            return point.ns
        written = self._written(point)
        if self.start is None:
            remedy = "Give the scenario a start, such as 'start: 2026-03-02 06:00'"
            if not written.days and re.fullmatch(r"\d+:\d\d", point):
                first, second = point.split(":")
                raise InputError(
                    f"{quote(point)} is ambiguous: minutes and seconds, or hours and minutes? "
                    f"Write '{first} min {second} s' or '{first} h {second} min'. If it is a time "
                    "of day, give the scenario a start."
                )
            raise InputError(f"{quote(point)} needs a clock. {remedy}, or write a duration.")
        of_day = written.time if written.time is not None else _DAY * end_of_day
        if not written.days:
            return self._next(of_day, written.offset, after or 0, point)
        times = self._on(self._day(written, point), of_day, written.offset, point)
        if not times:
            raise _skipped(point, self.start.tzinfo)
        return times[-1] if after is not None and times[0] < after else times[0]

    def at(self, ns: int) -> datetime:
        """What the clock shows then, with no zone."""
        return self._zoned(ns).replace(tzinfo=None)

    def text(self, ns: int) -> str:
        """ISO text that `read` gives back to the microsecond, even as the clocks go back."""
        return self._zoned(ns).isoformat()

    def show(self, ns: int) -> str:
        """A point in time for a message."""
        if self.start is None:
            return show(ns)
        then = self.at(ns)
        of_day = then.time().isoformat("microseconds").rstrip("0").rstrip(".")
        return f"{_WEEKDAYS[then.weekday()]} {then.day} {_MONTHS[then.month - 1]} {of_day}"

    def _zoned(self, ns: int) -> datetime:
        if self.start is None:
            raise InputError("the scenario has no start. Add one, as 'start: 2026-03-02 06:00'.")
        zone = self.start.tzinfo
        try:
            if zone is None:
                return self.start + ns // 1000 * _MICROSECOND
            return (self.start.astimezone(UTC) + ns // 1000 * _MICROSECOND).astimezone(zone)
        except OverflowError:
            raise InputError(
                f"{show(ns)} after the start is past the calendar's end. Leave the start out."
            ) from None

    def _written(self, text: str) -> Written:
        if (written := read_date(text)) is None:
            raise InputError(f"{quote(text)} is no date. Write one as 2026-03-02 14:30.")
        return written

    def _day(self, written: Written, text: str) -> date:
        days = written.days
        if self.order in days:
            return days[self.order or ""]
        if self.order:
            raise InputError(f"{quote(text)} is no {self.order} date. Write it as 2026-03-02.")
        if len(set(days.values())) > 1:
            readings = " or ".join(f"{d.day} {_MONTHS[d.month - 1]}" for d in days.values())
            raise InputError(
                f"{quote(text)} is ambiguous: {readings}? Say whether the day or the month comes "
                f"first, with 'date_order: {DAY_FIRST}' or '{MONTH_FIRST}' in the scenario."
            )
        return next(iter(days.values()))

    def _next(self, of_day: int, offset: timedelta | None, after: int, text: str) -> int:
        """The first time from `after` on at which the clock shows this time of day."""
        day = self.at(after).date()
        if offset is not None:  # where it may still be the day before
            day -= timedelta(days=1)
        while True:
            for ns in self._on(day, of_day, offset, text):
                if ns >= after:
                    return ns
            day += timedelta(days=1)

    def _on(self, day: date, of_day: int, offset: timedelta | None, text: str) -> list[int]:
        """The times at which the clock shows this time of day on this day."""
        start = self._zoned(0)
        if abs((day - start.date()).days) * 86400 > _limits.CLOCK_SECONDS - 3 * 86400:
            raise InputError(f"{quote(text)} is centuries from the start. Check the year.")
        wall = datetime.combine(day, time()) + of_day // 1000 * _MICROSECOND
        zero = start.astimezone(UTC) if start.tzinfo else start.replace(tzinfo=UTC)
        return [
            (instant - zero) // _MICROSECOND * 1000 + of_day % 1000
            for instant in _instants(wall, offset, start.tzinfo, text)
        ]


def _instants(
    wall: datetime, offset: timedelta | None, zone: tzinfo | None, text: str
) -> list[datetime]:
    """When the clocks show `wall`, in UTC: never if they skip it, and twice if they go back."""
    if not 1900 < wall.year < 9000:
        raise InputError(f"{quote(text)} is centuries away. Check the year.")
    if offset is not None:
        if zone is None:
            raise InputError(
                f"{quote(text)} names its offset from UTC, but the scenario's start does not. "
                "Add a timezone, such as Europe/Berlin."
            )
        return [(wall - offset).replace(tzinfo=UTC)]
    first, second = (wall.replace(tzinfo=zone or UTC, fold=n).astimezone(UTC) for n in (0, 1))
    if first == second:
        return [first]
    if first < second:
        return [first, second]
    # Where the clocks go forward at midnight, the day still begins.
    return [first] if wall.time() == time() else []


def _skipped(text: str, zone: tzinfo | None) -> InputError:
    return InputError(
        f"{quote(text)} does not exist in {zone}: the clocks go forward then. "
        "Write the time that they show."
    )
