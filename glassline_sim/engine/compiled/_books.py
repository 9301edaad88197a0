"""Where the kernel writes what happens."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...model.instance._state import NONE, LineState, Plant
from ...model.results._trace import (
    ABSENCE_FIELDS,
    CHANGEOVER,
    GOOD,
    JOB_CHANGE,
    PIECE_FIELDS,
    RACK_CHANGE,
    TRANSIENT,
)
from ...rules._waits import away_for, begins_a_job
from .._ledger import CHANGE, FIRST_CUT, LAST_CUT
from ._arrays import Array, records
from ._jit import inline

END = CHANGE + 1  # the column of `Books.coveys` that follows those of the ledger

_COUNTS = records("pieces offloads absences members gap_entry gap_cause")
_PIECE = np.dtype((np.record, list(PIECE_FIELDS.items())))
_ABSENCE = np.dtype((np.record, list(ABSENCE_FIELDS.items())))
_MEMBER = records("covey entry")


class Books(NamedTuple):
    """Rows that have no room are only counted, so a first run tells a second how many it needs."""

    counts: Array  # one record
    coveys: Array
    campaigns: Array
    pieces: Array
    offloads: Array  # their ends
    absences: Array
    members: Array  # the entries that each covey cut, under `dispatch: ready`


def new_books(
    coveys: int,
    campaigns: int,
    pieces: int = 0,
    offloads: int = 0,
    absences: int = 0,
    members: int = 0,
) -> Books:
    counts = np.zeros(1, _COUNTS)
    counts["gap_entry"] = NONE
    by_campaign = np.zeros((campaigns, LAST_CUT + 1), np.int64)
    by_campaign[:, FIRST_CUT] = NONE
    return Books(
        counts,
        np.zeros((coveys, END + 1), np.int64),
        by_campaign,
        np.zeros(pieces, _PIECE),
        np.zeros(offloads, np.int64),
        np.zeros(absences, _ABSENCE),
        np.zeros(members, _MEMBER),
    )


@inline
def book_gap(plant: Plant, books: Books, entry: int, cause: int, end: int) -> None:
    line, counts = plant.line[0], books.counts[0]
    books.coveys[line.covey, cause] += end - line.booked
    books.campaigns[line.campaign, cause] += end - line.booked
    if cause == TRANSIENT or (cause == CHANGEOVER and begins_a_job(plant, plant.strips[entry])):
        books.coveys[line.covey, CHANGE] += end - line.booked
    if counts.gap_entry == entry and counts.gap_cause == cause:  # the same gap goes on
        counts.pieces -= 1
    _piece(line, books, entry, cause, end)
    counts.gap_entry, counts.gap_cause = entry, cause
    line.booked, line.last_cause = end, cause


@inline
def book_strip(plant: Plant, books: Books, entry: int, end: int) -> None:
    """Book a strip whose machines are about to take it, and their changeovers before it."""
    line, counts, strip = plant.line[0], books.counts[0], plant.strips[entry]
    for p in range(strip.first_pick, strip.end_pick):
        pick = plant.picks[p]
        machine = plant.machines[pick.machine]
        away = away_for(plant, pick, machine)
        if away and machine.free + away > 0:
            if counts.absences < len(books.absences):
                row = books.absences[counts.absences]
                row.start, row.end = max(0, machine.free), machine.free + away
                row.machine = pick.machine
                row.reason = RACK_CHANGE if machine.job == pick.job else JOB_CHANGE
            counts.absences += 1
        machine.offload = counts.offloads
        if counts.offloads < len(books.offloads):
            books.offloads[counts.offloads] = end + machine.cycle_time
        counts.offloads += 1
    if line.ready and strip.covey != line.covey:
        if counts.members < len(books.members):
            member = books.members[counts.members]
            member.covey, member.entry = line.covey, entry
        counts.members += 1
    books.campaigns[line.campaign, LAST_CUT] = end
    if books.campaigns[line.campaign, FIRST_CUT] == NONE:
        books.campaigns[line.campaign, FIRST_CUT] = end - strip.cut_time
    counts.gap_entry = NONE
    _piece(line, books, entry, GOOD, end)


@inline
def _piece(line: LineState, books: Books, entry: int, cause: int, end: int) -> None:
    counts = books.counts[0]
    if counts.pieces < len(books.pieces):
        row = books.pieces[counts.pieces]
        row.end, row.strip, row.cause = end, entry, cause
        row.covey, row.rotation = line.covey, line.rotation
    counts.pieces += 1
