"""A result's trace as arrays in seconds, and the stretch of it that a plot shows."""

from __future__ import annotations

from datetime import date, time
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...model.results._result import Result, by_cause
from ...model.results._trace import ABSENCE_FIELDS, CAUSES, GOOD, PIECE_FIELDS, Tape, tape_of
from ...model.scenario._scenario import instance_of
from ...model.values._clock import moment_in_run
from ...model.values._errors import InputError, quote
from ...model.values._numbers import Quantity
from ...model.values._record import at
from ...model.values._time import SECOND
from ..text._words import when
from ._colours import job_colours

Array = NDArray[Any]
Window = str | tuple[Quantity | date | time, Quantity | date | time]


def _unpack(packed: bytearray, fields: dict[str, str]) -> Array:
    return np.frombuffer(packed, np.dtype(list(fields.items())))


def _pieces(tape: Tape) -> dict[str, Array]:
    """By column, with the job and the offload of each strip's first unit."""
    packed = _unpack(tape.pieces, PIECE_FIELDS)
    pieces = {name: packed[name] for name in PIECE_FIELDS}
    jobs = np.array([strip.picks[0].job for strip in tape.strips], int)
    sizes = np.array([len(strip.picks) for strip in tape.strips], int)
    good = packed["cause"] == GOOD
    units = sizes[packed["strip"][good]]
    offload_end = np.zeros(len(packed), np.int64)
    offload_end[good] = np.asarray(tape.offload_ends)[np.cumsum(units) - units]
    return pieces | {"job": jobs[packed["strip"]], "offload_end": offload_end}


class Spans(NamedTuple):
    """Stretches of time. `what` is a job, a cause or a reason, by position."""

    start: Array
    end: Array
    machine: Array
    what: Array

    def where(self, mask: Array) -> Spans:
        return Spans(*(column[mask] for column in self))

    def within(self, start: float, end: float) -> Spans:
        return self.where((self.end > start) & (self.start < end))

    def one_per(self, pixel: float) -> Spans:
        """Of those that end in one pixel of a lane, one is enough to draw."""
        spots = np.stack([self.machine, self.end // pixel])
        return self.where(np.unique(spots, axis=1, return_index=True)[1])

    def without(self, holes: Spans) -> Spans:
        """What is left of each span around the holes on its machine. Holes may overlap."""
        parts = [self.where(~np.isin(self.machine, holes.machine))]
        for machine in np.unique(holes.machine):
            own, cut = self.where(self.machine == machine), holes.where(holes.machine == machine)
            # With starts and ends each sorted, no hole is open from the nth end to the next start.
            opens = np.concatenate([[-np.inf], np.sort(cut.end)])
            closes = np.concatenate([np.sort(cut.start), [np.inf]])
            first = np.searchsorted(closes, own.start, "right")
            counts = np.maximum(np.searchsorted(opens, own.end, "left") - first, 0)
            own = own.where(np.repeat(np.arange(len(counts)), counts))
            free = np.arange(counts.sum()) + np.repeat(first - np.cumsum(counts) + counts, counts)
            start, end = np.maximum(own.start, opens[free]), np.minimum(own.end, closes[free])
            parts.append(own._replace(start=start, end=end).where(start < end))
        return Spans(*map(np.concatenate, zip(*parts, strict=True)))

    def covered_by(self, times: Array) -> Array:
        """How much of the spans lies before each time. They must be in order and not overlap."""
        if not len(self.start):
            return np.zeros(len(times))
        lengths = self.end - self.start
        totals = np.cumsum(lengths)
        index = np.maximum(np.searchsorted(self.start, times, "right") - 1, 0)
        covered: Array = totals[index] - np.clip(self.end[index] - times, 0, lengths[index])
        return covered


class Timeline:
    def __init__(self, result: Result) -> None:
        self.result = result
        self.instance = instance_of(result.scenario)
        tape = Tape(self.instance, [], []) if result.trace is None else tape_of(result.trace)
        self._tape = tape
        self.pieces = _pieces(tape)
        self.edges = np.concatenate([[0], self.pieces["end"] / SECOND])
        machine_of = [self.instance.machine_index[job.machine] for job in result.jobs]
        self.machine_of = np.array(machine_of)
        away = _unpack(tape.absences, ABSENCE_FIELDS)
        self.absences = Spans(
            away["start"] / SECOND, away["end"] / SECOND, away["machine"], away["reason"]
        )
        rows = np.flatnonzero(self.pieces["cause"] != GOOD)
        self.gaps = self._spans(rows, "cause")

    @cached_property
    def colours(self) -> list[str]:
        return job_colours(self.result)

    @cached_property
    def job_spans(self) -> Spans:
        """From each job's first pick to the end of its last offload."""
        starts, ends = np.array([(job.start, job.end) for job in self.result.jobs]).T
        picks = starts + np.array(self.instance.cut_time, float) / SECOND
        return Spans(picks, ends, self.machine_of, np.arange(len(picks)))

    def require_trace(self, plot: str) -> None:
        if self.result.trace is None:
            raise InputError(f"{plot} needs a trace. Run with trace=True, within its limit.")

    def _spans(self, rows: Array, what: str) -> Spans:
        machines = self.machine_of[self.pieces["job"][rows]]
        return Spans(self.edges[rows], self.edges[rows + 1], machines, self.pieces[what][rows])

    def unit_rows(self, start: float, end: float) -> Array:
        """The pieces that are units and are at least partly cut between two times."""
        first = max(0, int(np.searchsorted(self.edges, start, "right")) - 1)
        last = int(np.searchsorted(self.edges, end, "left"))
        return first + np.flatnonzero(self.pieces["cause"][first:last] == GOOD)

    def cuts(self, start: float, end: float) -> Spans:
        return self._spans(self.unit_rows(start, end), "job")

    def offloads(self, start: float, end: float) -> Spans:
        """Those that are under way between two times. A paused one spans its pause."""
        ends = self.pieces["offload_end"] / SECOND
        rows = np.flatnonzero((ends > start) & (self.edges[1:] < end) & (ends > 0))
        return self._spans(rows, "job")._replace(start=self.edges[rows + 1], end=ends[rows])

    def defects(self, start: float, end: float) -> tuple[Array, Array]:
        """When each defect between two times passes the cutter, and its size in mm or inf."""
        times, sizes = np.array(self._tape.defects) / SECOND, np.array(self._tape.defect_sizes)
        shown = (times >= start) & (times < end)
        return times[shown], sizes[shown]

    def inside_units(self, times: Array) -> Array:
        """Whether each time falls within a unit, and not at its ends or in scrap."""
        pieces = np.searchsorted(self.edges, times, "right") - 1
        inside: Array = (self.pieces["cause"][pieces] == GOOD) & (self.edges[pieces] < times)
        return inside

    def scrap_before(self, times: Array) -> dict[str, Array]:
        """The scrap up to each time, for every cause that the run has. Without a trace, a
        covey's scrap is spread evenly over it."""
        causes, coveys = by_cause(self.result.scrap), self.result.coveys
        if self.result.trace is not None:
            gaps = self.gaps
            return {c: gaps.where(gaps.what == CAUSES.index(c)).covered_by(times) for c in causes}
        return {c: self.by_covey([getattr(x, f"{c}_scrap") for x in coveys], times) for c in causes}

    def by_covey(self, amounts: list[float], times: Array) -> Array:
        ends = [0, *(covey.end for covey in self.result.coveys)]
        return np.asarray(np.interp(times, ends, np.cumsum([0, *amounts])))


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
        cycle = max(instance_of(result.scenario).cycle_time) / SECOND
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
    clock = instance_of(result.scenario).clock.knowing(ends)

    def read(point: Quantity | date | time, **how: Any) -> int:
        return at("window", lambda value: clock.read(moment_in_run(value), **how), point)

    start = 0 if ends[0] in ("", None) else read(ends[0])
    end = result.makespan.ns if ends[1] == "" else read(ends[1], end_of_day=True, after=start + 1)
    return start / SECOND, end / SECOND
