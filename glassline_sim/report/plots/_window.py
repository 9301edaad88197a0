"""The stretch of a run that a plot shows: a window, a covey, or all of it."""

from __future__ import annotations

from datetime import date, time
from typing import Any

from ...files._plausible import question_time
from ...model.results._facts import facts_of
from ...model.results._result import Result
from ...model.values._clock import moment_in_run
from ...model.values._errors import InputError, Place, quote
from ...model.values._numbers import Quantity
from ...model.values._record import at
from ...model.values._time import SECOND
from ..text._words import when

Window = str | tuple[Quantity | date | time, Quantity | date | time]


def covey_position(result: Result, covey: int) -> int:
    if not 1 <= covey <= len(result.coveys):
        raise InputError(f"there is no covey {covey}. Choose from 1 to {len(result.coveys)}.")
    return covey - 1


def stretch(result: Result, window: Window | None, covey: int | None) -> tuple[float, float]:
    """The times to show: a window, a covey with a little of its neighbours, or everything."""
    if window is not None and covey is not None:
        raise InputError("a window and a covey were both given. Choose one.")
    if covey is not None:
        row = result.coveys[covey_position(result, covey)]
        cycle = facts_of(result.scenario).longest_cycle
        return max(0, row.start - cycle / 2), row.end + cycle
    if window is None:
        return 0, result.makespan
    start, end = _read_window(result, window)
    if max(start, 0) >= min(end, result.makespan):
        raise InputError(
            f"the window from {when(result, start)} to {when(result, end)} shows nothing. Choose "
            f"one within the run, from {when(result, 0)} to {when(result, result.makespan)}."
        )
    return max(start, 0), min(end, result.makespan)


def _read_window(result: Result, window: Window) -> tuple[float, float]:
    """An end that is left out is the run's. A time of day at the end is the next after the start,
    and a date alone there is the end of that day."""
    ends = [end.strip() for end in window.split("..")] if isinstance(window, str) else window
    if len(ends) != 2:
        clocked = ", 14:00..14:10" if result.start else ""
        raise InputError(
            f"{quote(window)} is no window. Write one as 1h..1h5min{clocked} or 0..90."
        )
    clock = facts_of(result.scenario).clock.knowing(ends)

    def read(point: Quantity | date | time, **how: Any) -> int:
        question_time(point, result.scenario, Place(key="window"))
        return at("window", lambda value: clock.read(moment_in_run(value), **how), point)

    start = 0 if ends[0] in ("", None) else read(ends[0])
    end = result.makespan.ns if ends[1] == "" else read(ends[1], end_of_day=True, after=start + 1)
    return start / SECOND, end / SECOND
