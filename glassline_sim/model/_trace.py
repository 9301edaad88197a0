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

ABSENCES = ("rack change", "job change", "planned stop", "breakdown")
RACK_CHANGE, JOB_CHANGE, PLANNED_STOP, BREAKDOWN = range(len(ABSENCES))

# Packed, a row takes 21 bytes. A piece has no start: it begins where the one before it ends.
PIECE_FIELDS = {"end": "q", "job": "i", "covey": "i", "rotation": "i", "cause": "b"}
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
    rotation: int
    cause: str | None
    offload_end: Seconds | None


class Trace:
    """The whole ribbon in cutting order. Iterating gives one row per unit and per gap."""

    def __init__(self, instance: Instance, machine_of: list[int]) -> None:
        self._instance = instance
        self._machine_of = machine_of
        self._pieces = bytearray()
        self._absences = bytearray()
        self._defects = array("q")
        self._late: dict[int, int] = {}  # the ends of paused offloads, by their picks

    def __len__(self) -> int:
        return len(self._pieces) // PIECE.size

    def __iter__(self) -> Iterator[TraceRow]:
        instance = self._instance
        start = from_ns(0)
        for ns, job, covey, rotation, cause in PIECE.iter_unpack(self._pieces):
            machine, end, good = self._machine_of[job], from_ns(ns), cause == GOOD
            yield TraceRow(
                "unit" if good else "gap",
                start,
                end,
                instance.ids[job],
                instance.names[machine],
                covey + 1,
                rotation + 1,
                None if good else CAUSES[cause],
                from_ns(self._late.get(ns, ns + instance.cycle_time[machine])) if good else None,
            )
            start = end
