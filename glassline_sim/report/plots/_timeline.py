"""A result's trace as arrays in seconds, from which the plots and the report's timeline draw.

The ribbon is a row of *pieces*, each a strip or a gap. A strip holds a *unit* for each of its jobs,
which that job's machine offloads. Jobs and machines are known by their positions in the result.
"""

from __future__ import annotations

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...model.results._facts import facts_of
from ...model.results._result import Result, by_cause
from ...model.results._trace import (
    ABSENCE_FIELDS,
    BREAKDOWN,
    CAUSES,
    CHANGEOVER,
    CYCLE,
    GOOD,
    JOB_CHANGE,
    PIECE_FIELDS,
    PLANNED_STOP,
    RACK_CHANGE,
    STOP,
    TRANSIENT,
    blank_tape,
    tape_of,
)
from ...model.values._errors import InputError
from ...model.values._time import SECOND
from ._colours import job_colours

Array = NDArray[Any]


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
            free = np.repeat(first, counts) + places_in(counts)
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

    def latest_end(self, machines: Array, times: Array) -> Array:
        """For each machine and time, the latest end of its spans that began before that time."""
        latest = np.empty(len(times))
        for machine in np.unique(machines):
            own, asked = self.where(self.machine == machine), machines == machine
            own = own.where(np.argsort(own.start))
            ends = np.concatenate([[-np.inf], np.maximum.accumulate(own.end)])
            latest[asked] = ends[np.searchsorted(own.start, times[asked])]
        return latest


class Units(NamedTuple):
    """Units in cutting order, by column. Those of a shared strip follow each other."""

    piece: Array  # which strip of the ribbon it lies in
    place: Array  # among the units of that strip, from 0
    sharing: Array  # how many units the strip has
    job: Array
    machine: Array
    start: Array  # of the cut
    end: Array  # of the cut, when the unit is picked
    offload_end: Array

    def where(self, mask: Array | slice) -> Units:
        return Units(*(column[mask] for column in self))

    def cut_between(self, start: float, end: float) -> Units:
        return self.where((self.end > start) & (self.start < end))

    def cuts(self) -> Spans:
        return Spans(self.start, self.end, self.machine, self.job)

    def offloads(self) -> Spans:
        """A paused offload spans its pause."""
        return Spans(self.end, self.offload_end, self.machine, self.job)


def places_in(sizes: Array) -> Array:
    """For groups of these sizes, the position of each member within its group."""
    firsts = np.cumsum(sizes) - sizes
    places: Array = np.arange(sizes.sum()) - np.repeat(firsts, sizes)
    return places


def _unpack(packed: bytearray, fields: dict[str, str]) -> Array:
    return np.frombuffer(packed, np.dtype(list(fields.items())))


class Timeline:
    """Without a trace it has no pieces, but still knows the jobs, the coveys and the scrap."""

    def __init__(self, result: Result) -> None:
        self.result = result
        self.facts = facts_of(result.scenario)
        self.ids = [job.id for job in result.jobs]
        self.names = [machine.name for machine in result.machines]
        positions = {name: machine for machine, name in enumerate(self.names)}
        self.machine_of = np.array([positions[job.machine] for job in result.jobs])

        self.tape = blank_tape(result.scenario) if result.trace is None else tape_of(result.trace)
        self.pieces = _unpack(self.tape.pieces, PIECE_FIELDS)
        self.edges = np.concatenate([[0], self.pieces["end"] / SECOND])
        away = _unpack(self.tape.absences, ABSENCE_FIELDS)
        self.absences = Spans(
            away["start"] / SECOND, away["end"] / SECOND, away["machine"], away["reason"]
        )

        # By layout, which is what the column `strip` of a piece holds:
        strips = self.tape.strips
        self._cut_time = np.array([strip.cut_time for strip in strips], float) / SECOND
        self._sharing = np.array([len(strip.picks) for strip in strips], int)
        self._first_job = np.array([strip.picks[0].job for strip in strips], int)
        self._last_job = np.array([strip.picks[-1].job for strip in strips], int)

    def require_trace(self, plot: str) -> None:
        if self.result.trace is None:
            raise InputError(f"{plot} needs a trace. Run with trace=True, within its limit.")

    @cached_property
    def colours(self) -> list[str]:
        return job_colours(self.result)

    @cached_property
    def job_spans(self) -> Spans:
        """From each job's first pick to the end of its last offload."""
        first_picks: dict[str, float] = {}
        for entry in sorted(self.result.entries, key=lambda entry: entry.start):
            for pick in entry.picks:
                first_picks.setdefault(pick.job, entry.start + entry.cut_time)
        starts, ends = np.array([(first_picks[job.id], job.end) for job in self.result.jobs]).T
        return Spans(starts, ends, self.machine_of, np.arange(len(starts)))

    @property
    def has_campaigns(self) -> bool:
        """Whether the thickness ever changes."""
        return len(self.result.campaigns) > 1 or self.result.scrap.thickness > 0

    @cached_property
    def thickness_changes(self) -> Spans:
        """Those that take any time. `what` is the campaign that each leads into."""
        campaigns = self.result.campaigns
        starts = np.array([0, *(campaign.end for campaign in campaigns[:-1])], float)
        ends = starts + [campaign.change for campaign in campaigns]
        numbers = np.arange(len(campaigns))
        return Spans(starts, ends, np.zeros_like(numbers), numbers).where(ends > starts)

    def campaign_at(self, time: float) -> int:
        """A change of thickness counts with the campaign that it leads into."""
        ends = [campaign.end for campaign in self.result.campaigns[:-1]]
        return int(np.searchsorted(ends, time, "right"))

    def strips_between(self, start: float, end: float) -> Array:
        """The pieces that are strips and are at least partly cut between two times."""
        first = max(0, int(np.searchsorted(self.edges, start, "right")) - 1)
        last = int(np.searchsorted(self.edges, end, "left"))
        return first + np.flatnonzero(self.pieces["cause"][first:last] == GOOD)

    def cut_time(self, pieces: Array | int) -> Array:
        """Of each piece's strip; for a gap, of the strip that was next."""
        return np.asarray(self._cut_time[self.pieces["strip"][pieces]])

    @cached_property
    def units(self) -> Units:
        strips = np.flatnonzero(self.pieces["cause"] == GOOD)
        sizes = self._sharing[self.pieces["strip"][strips]]
        piece, place = np.repeat(strips, sizes), places_in(sizes)
        layout = self.pieces["strip"][piece]
        job = np.where(place == 0, self._first_job[layout], self._last_job[layout])
        return Units(
            piece=piece,
            place=place,
            sharing=self._sharing[layout],
            job=job,
            machine=self.machine_of[job],
            start=self.edges[piece],
            end=self.edges[piece + 1],
            offload_end=np.asarray(self.tape.offload_ends) / SECOND,
        )

    def offloads(self, start: float, end: float) -> Spans:
        """Those that are under way between two times."""
        return self.units.offloads().within(start, end)

    @cached_property
    def gaps(self) -> Spans:
        """Each has its cause, and the machine that was in the way if one was."""
        pieces = np.flatnonzero(self.pieces["cause"] != GOOD)
        machines = self.machine_of[self.waiting_jobs(pieces)]
        causes = self.pieces["cause"][pieces]
        return Spans(self.edges[pieces], self.edges[pieces + 1], machines, causes)

    def waiting_jobs(self, gaps: Array) -> Array:
        """For each of these pieces, the job that was next. Of two that share the next strip, it is
        the one whose machine held the strip up for longer."""
        layouts = self.pieces["strip"][gaps]
        jobs: Array = self._first_job[layouts]
        shared = np.flatnonzero(self._sharing[layouts] > 1)
        if len(shared):
            first, second = jobs[shared], self._last_job[layouts[shared]]
            later = self._held_until(gaps[shared], second) > self._held_until(gaps[shared], first)
            jobs[shared[later]] = second[later]
        return jobs

    def _held_until(self, gaps: Array, jobs: Array) -> Array:
        """Until when each job's machine was kept by the kind of thing that its gap is booked to."""
        machines, causes = self.machine_of[jobs], self.pieces["cause"][gaps]
        gap_end = self.edges[gaps + 1]
        pick = gap_end + self.cut_time(gaps)

        def away(reasons: list[int], before: Array) -> Array:
            spans = self.absences.where(np.isin(self.absences.what, reasons))
            return spans.latest_end(machines, before)

        busy_at_first = np.array([machine.busy_until for machine in self.facts.machines])[machines]
        offloading = np.maximum(self.units.offloads().latest_end(machines, gap_end), busy_at_first)
        changing = away([RACK_CHANGE, JOB_CHANGE], pick)
        stopped = np.maximum(away([PLANNED_STOP], pick), away([BREAKDOWN], gap_end))
        until: Array = np.select(
            [np.isin(causes, [CYCLE, TRANSIENT]), causes == CHANGEOVER, causes == STOP],
            [offloading, changing, stopped],
        )
        return until

    def defects(self, start: float, end: float) -> tuple[Array, Array]:
        """When each defect between two times passes the cutter, and its size in mm or inf."""
        times, sizes = np.array(self.tape.defects) / SECOND, np.array(self.tape.defect_sizes)
        shown = (times >= start) & (times < end)
        return times[shown], sizes[shown]

    def inside_strips(self, times: Array) -> Array:
        """Whether each time falls within a strip, and not at its ends or in scrap."""
        pieces = np.searchsorted(self.edges, times, "right") - 1
        inside: Array = (self.pieces["cause"][pieces] == GOOD) & (self.edges[pieces] < times)
        return inside

    def scrap_before(self, times: Array) -> dict[str, Array]:
        """The scrap up to each time, for every cause that the run has. Without a trace, a
        covey's scrap is spread evenly over it."""
        causes, coveys = by_cause(self.result.scrap), self.result.coveys
        if self.result.trace is not None:
            gaps = self.gaps
            return {
                cause: gaps.where(gaps.what == CAUSES.index(cause)).covered_by(times)
                for cause in causes
            }
        lost = {
            cause: self.by_covey([getattr(covey, f"{cause}_scrap") for covey in coveys], times)
            for cause in causes
        }
        if "thickness" in lost:  # its times are known without a trace
            lost["thickness"] = self.thickness_changes.covered_by(times)
        return lost

    def by_covey(self, amounts: list[float], times: Array) -> Array:
        """The sum of the coveys' amounts up to each time, each spread evenly over its covey."""
        ends = [0, *(covey.end for covey in self.result.coveys)]
        return np.asarray(np.interp(times, ends, np.cumsum([0, *amounts])))
