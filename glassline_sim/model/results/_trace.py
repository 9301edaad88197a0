"""The record of a run: every piece of the ribbon, and every absence of a machine."""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from struct import Struct
from typing import NamedTuple

from ..instance._instance import Instance
from ..instance._strips import Strip
from ..scenario._defects import NO_SIZE
from ..scenario._scenario import Scenario, instance_of
from ..values._time import Seconds, from_ns

CAUSES = ("cycle", "transient", "changeover", "stop", "defect", "idle", "thickness")
CYCLE, TRANSIENT, CHANGEOVER, STOP, DEFECT, IDLE, THICKNESS = range(len(CAUSES))
GOOD = -1  # in place of a cause, for a strip
NO_ROTATION = -1  # under `dispatch: ready`

ABSENCES = ("rack change", "job change", "planned stop", "breakdown")
RACK_CHANGE, JOB_CHANGE, PLANNED_STOP, BREAKDOWN = range(len(ABSENCES))

# A piece is a strip or a gap, and takes 21 bytes. It has no start: it begins where the one before
# it ends. `strip` is a position in `Cutting.strips`; for a gap, that of the strip which was next.
PIECE_FIELDS = {"end": "q", "strip": "i", "covey": "i", "rotation": "i", "cause": "b"}
ABSENCE_FIELDS = {"start": "q", "end": "q", "machine": "i", "reason": "b"}
PIECE = Struct("=" + "".join(PIECE_FIELDS.values()))
ABSENCE = Struct("=" + "".join(ABSENCE_FIELDS.values()))


class _RowTuple(NamedTuple):
    kind: str
    start: Seconds
    end: Seconds
    job: str
    machine: str
    covey: int
    rotation: int | None
    cause: str | None
    offload_end: Seconds | None


class TraceRow(_RowTuple):
    """A unit, or the part of a gap that has one cause. As a tuple it has all fields but the last
    two. A strip that two jobs share has two rows, with the same start and end.

    Attributes:
        kind: unit or gap.
        start: When the cutter began it.
        end: When the cutter ended it. A unit is picked then.
        job: The unit's job; for a gap, the job whose unit was next.
        machine: That job's machine.
        covey: Counted from 1.
        rotation: Of that covey, counted from 1; None under `dispatch: ready`.
        cause: Of a gap: cycle, transient, changeover, stop, defect, idle or thickness.
        offload_end: When the machine was done with a unit.
        across: The plates in a unit; None unless the schedule gives layouts.
        turned: Whether they lie turned; None likewise.
    """

    across: int | None = None
    turned: bool | None = None


class Breakdown(NamedTuple):
    """A failure in a run.

    Attributes:
        machine: The machine that failed.
        start: When it failed.
        end: When it was repaired, which may be after the run.
    """

    machine: str
    start: Seconds
    end: Seconds


class Defect(NamedTuple):
    """A flaw that passed the cutter.

    Attributes:
        time: When it did.
        size: In mm, if it has one.
    """

    time: Seconds
    size: float | None


class Tape:
    """What an engine writes a trace on, and what the plots read."""

    def __init__(self, instance: Instance, strips: list[Strip], machine_of: list[int]) -> None:
        self.instance = instance
        self.strips = strips
        self.machine_of = machine_of
        self.pieces = bytearray()
        self.offload_ends = array("q")  # by unit, in cutting order
        self.absences = bytearray()
        self.defects = array("q")
        self.defect_sizes = array("d")

    def has_layouts(self) -> bool:
        """Whether the schedule gives any strip a layout of its own."""
        return len(self.strips) > len(self.instance.ids)


class Trace:
    """The whole ribbon in cutting order. Iterating gives a `TraceRow` per unit and per gap.

    >>> trace = gl.run(gl.load_scenario("first.yaml")).trace
    >>> [(row.cause, row.start, row.end) for row in trace if row.kind == "gap"]
    [('cycle', 8.0, 10.0), ('transient', 18.0, 25.0), ('cycle', 34.0, 35.0)]
    >>> trace.breakdowns(), trace.defects()
    ([], [])
    """

    def __init__(self, tape: Tape) -> None:
        self._tape = tape

    def __len__(self) -> int:
        pieces, causes = self._tape.pieces, self._tape.pieces[PIECE.size - 1 :: PIECE.size]
        strips = causes.count(GOOD % 256)
        return len(pieces) // PIECE.size - strips + len(self._tape.offload_ends)

    def __iter__(self) -> Iterator[TraceRow]:
        tape = self._tape
        ids, offload_ends = tape.instance.ids, map(from_ns, tape.offload_ends)
        machines = [tape.instance.names[machine] for machine in tape.machine_of]
        start, has_layouts = from_ns(0), tape.has_layouts()
        for ns, strip, covey, rotation, cause in PIECE.iter_unpack(tape.pieces):
            end, picks = from_ns(ns), tape.strips[strip].picks
            place = covey + 1, None if rotation == NO_ROTATION else rotation + 1
            if cause == GOOD:
                for job, across, turned, _, _ in picks:
                    offload_end = next(offload_ends)
                    row = TraceRow(
                        "unit", start, end, ids[job], machines[job], *place, None, offload_end
                    )
                    if has_layouts:
                        row.across, row.turned = across, turned
                    yield row
            else:
                job = picks[0].job
                yield TraceRow(
                    "gap", start, end, ids[job], machines[job], *place, CAUSES[cause], None
                )
            start = end

    def breakdowns(self) -> list[Breakdown]:
        """The failures that began before the last offload ended, in order."""
        return [
            Breakdown(self._tape.instance.names[machine], from_ns(start), from_ns(end))
            for start, end, machine, reason in ABSENCE.iter_unpack(self._tape.absences)
            if reason == BREAKDOWN
        ]

    def defects(self) -> list[Defect]:
        """The given and random defects that came before the last cut ended, in order."""
        return [
            Defect(from_ns(time), None if size == NO_SIZE else size)
            for time, size in zip(self._tape.defects, self._tape.defect_sizes, strict=True)
        ]


def tape_of(trace: Trace) -> Tape:
    return trace._tape


def blank_tape(scenario: Scenario) -> Tape:
    """Stands in for the tape of a run that kept no trace."""
    return Tape(instance_of(scenario), [], [])
