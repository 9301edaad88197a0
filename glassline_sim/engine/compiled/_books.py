"""Where the kernel writes what happens."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...model.results._trace import (
    ABSENCE_FIELDS,
    CHANGEOVER,
    GOOD,
    JOB_CHANGE,
    PIECE_FIELDS,
    RACK_CHANGE,
    TRANSIENT,
)
from .._ledger import CHANGE
from ._arrays import NONE, Array, Plant, records
from ._jit import inline
from ._waits import Record

END = CHANGE + 1  # the column of `Books.coveys` that follows those of the ledger

_COUNTS = records("pieces absences members gap_job gap_cause")
_PIECE = np.dtype((np.record, list(PIECE_FIELDS.items())))
_ABSENCE = np.dtype((np.record, list(ABSENCE_FIELDS.items())))
_MEMBER = records("covey job")


class Books(NamedTuple):
    """Rows that have no room are only counted, so a first run tells a second how many it needs."""

    counts: Array  # one record
    coveys: Array
    pieces: Array
    absences: Array
    members: Array  # the jobs that each covey cut, under `dispatch: ready`


def new_books(coveys: int, pieces: int = 0, absences: int = 0, members: int = 0) -> Books:
    counts = np.zeros(1, _COUNTS)
    counts["gap_job"] = NONE
    return Books(
        counts,
        np.zeros((coveys, END + 1), np.int64),
        np.zeros(pieces, _PIECE),
        np.zeros(absences, _ABSENCE),
        np.zeros(members, _MEMBER),
    )


@inline
def book_gap(plant: Plant, books: Books, j: int, cause: int, end: int) -> None:
    line, counts = plant.line[0], books.counts[0]
    books.coveys[line.covey, cause] += end - line.booked
    if cause == TRANSIENT or (cause == CHANGEOVER and plant.jobs[j].start == NONE):
        books.coveys[line.covey, CHANGE] += end - line.booked
    if counts.gap_job == j and counts.gap_cause == cause:  # the same gap goes on
        counts.pieces -= 1
    _piece(line, books, j, cause, end, 0)
    counts.gap_job, counts.gap_cause, line.last_cause = j, cause, cause


@inline
def book_unit(plant: Plant, books: Books, j: int, k: int, away: int) -> None:
    """Before machine `k` takes it, having been `away` since its last offload."""
    line, counts, machine = plant.line[0], books.counts[0], plant.machines[k]
    if away:
        if counts.absences < len(books.absences):
            row = books.absences[counts.absences]
            row.start, row.end, row.machine = machine.free, machine.free + away, k
            row.reason = RACK_CHANGE if machine.job == j else JOB_CHANGE
        counts.absences += 1
    if line.ready and (machine.covey != line.covey or plant.jobs[j].start == NONE):
        if counts.members < len(books.members):
            books.members[counts.members].covey = line.covey
            books.members[counts.members].job = j
        counts.members += 1
    machine.piece, counts.gap_job = counts.pieces, NONE
    _piece(line, books, j, GOOD, line.now, line.now + machine.cycle_time)


@inline
def _piece(line: Record, books: Books, j: int, cause: int, end: int, offload_end: int) -> None:
    counts = books.counts[0]
    if counts.pieces < len(books.pieces):
        row = books.pieces[counts.pieces]
        row.end, row.offload_end, row.job = end, offload_end, j
        row.covey, row.rotation, row.cause = line.covey, line.rotation, cause
    counts.pieces += 1
    line.booked = end
