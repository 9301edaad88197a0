"""The record of a run: every piece of the ribbon, and every absence of a machine."""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from struct import Struct
from typing import NamedTuple

from ._instance import Instance
from ._time import Seconds, from_ns

CAUSES = ("cycle", "transient", "changeover", "stop", "defect", "idle")
CYCLE, TRANSIENT, CHANGEOVER, STOP, DEFECT, IDLE = range(len(CAUSES))
GOOD = -1  # in place of a cause, for a unit
NO_ROTATION = -1  # under `dispatch: ready`

ABSENCES = ("rack change", "job change", "planned stop", "breakdown")
RACK_CHANGE, JOB_CHANGE, PLANNED_STOP, BREAKDOWN = range(len(ABSENCES))

# Packed, a piece takes 29 bytes. It has no start: it begins where the one before it ends. A unit
# is picked at its `end`. A gap has no `offload_end`, and its job is the one that it precedes.
PIECE_FIELDS = {
    "end": "q",
    "offload_end": "q",
    "job": "i",
    "covey": "i",
    "rotation": "i",
    "cause": "b",
}
ABSENCE_FIELDS = {"start": "q", "end": "q", "machine": "i", "reason": "b"}
PIECE = Struct("=" + "".join(PIECE_FIELDS.values()))
ABSENCE = Struct("=" + "".join(ABSENCE_FIELDS.values()))


class TraceRow(NamedTuple):
    """A unit, or the part of a gap that has one cause. Coveys and rotations count from 1."""

    kind: str
    start: Seconds
    end: Seconds
    job: str
    machine: str
    covey: int
    rotation: int | None
    cause: str | None
    offload_end: Seconds | None


class Tape:
    """What an engine writes a trace on, and what the plots read."""

    def __init__(self, instance: Instance, machine_of: list[int]) -> None:
        self.instance = instance
        self.machine_of = machine_of
        self.pieces = bytearray()
        self.absences = bytearray()
        self.defects = array("q")


class Trace:
    """The whole ribbon in cutting order. Iterating gives one row per unit and per gap."""

    def __init__(self, tape: Tape) -> None:
        self._tape = tape

    def __len__(self) -> int:
        return len(self._tape.pieces) // PIECE.size

    def __iter__(self) -> Iterator[TraceRow]:
        instance, machine_of = self._tape.instance, self._tape.machine_of
        start = from_ns(0)
        for ns, offload_end, job, covey, rotation, cause in PIECE.iter_unpack(self._tape.pieces):
            machine, end, good = machine_of[job], from_ns(ns), cause == GOOD
            yield TraceRow(
                "unit" if good else "gap",
                start,
                end,
                instance.ids[job],
                instance.names[machine],
                covey + 1,
                None if rotation == NO_ROTATION else rotation + 1,
                None if good else CAUSES[cause],
                from_ns(offload_end) if good else None,
            )
            start = end


def tape_of(trace: Trace) -> Tape:
    return trace._tape
