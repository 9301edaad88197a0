"""The trace as the timeline's script wants it: JSON, deflated, in base 64.

Each column holds only what cannot be foreseen, such as how much longer a piece is than its job's
cut time. Most entries are then 0, so a unit takes a few bytes and no nanosecond is lost.
"""

from __future__ import annotations

import json
import math
import zlib
from base64 import b64encode
from bisect import bisect_left
from datetime import datetime, timedelta
from typing import Any

import numpy as np

from ...model.results._trace import ABSENCES, BREAKDOWN, CAUSES, GOOD, PLANNED_STOP, Tape
from ...model.values._clock import Clock
from ...model.values._time import SECOND
from ..plots._colours import LATE, LOSS_COLOURS
from ..plots._timeline import Spans, Timeline
from ..text._words import due_date

_DAY = 86400  # seconds


def packed_run(line: Timeline, tape: Tape) -> str:
    result, instance = line.result, line.instance
    data = {
        "end": result.makespan,
        "clock": _clock_settings(instance.clock, result.makespan),
        "lateColour": LATE,
        "causes": [_look(cause) for cause in CAUSES],
        "reasons": [
            _look(name) | {"stop": reason in (PLANNED_STOP, BREAKDOWN)}
            for reason, name in enumerate(ABSENCES)
        ],
        "machines": [
            {"name": name, "cycleTime": time}
            for name, time in zip(instance.names, instance.cycle_time, strict=True)
        ],
        "jobs": _jobs(line),
        "pieces": _pieces(line),
        "absences": _absences(line.absences),
        "defects": {
            "step": _steps(tape.defects),
            "size": [size if math.isfinite(size) else None for size in tape.defect_sizes],
        },
    }
    return b64encode(zlib.compress(json.dumps(data, separators=(",", ":")).encode())).decode()


def _clock_settings(clock: Clock, end: float) -> list[tuple[int, float]]:
    """For time 0 and each change of the clocks: its second in the run, and what to add to a time
    in the run for the seconds on the wall since 1970. The browser's own zone then plays no part."""
    if clock.start is None:
        return []

    def offset(second: int) -> float:
        wall = clock.at(second * SECOND) - timedelta(seconds=second)
        return (wall - datetime(1970, 1, 1)).total_seconds()

    settings = [(0, offset(0))]
    for day in range(0, math.ceil(end), _DAY):
        if (later := offset(day + _DAY)) != settings[-1][1]:
            change = bisect_left(range(day, day + _DAY), True, key=lambda s: offset(s) == later)
            settings.append((day + change, later))
    return settings


def _look(name: str) -> dict[str, Any]:
    return {"name": name, "colour": LOSS_COLOURS[name]}


def _steps(values: Any) -> list[int]:
    steps: list[int] = np.diff(np.asarray(values, np.int64), prepend=0).tolist()
    return steps


def _jobs(line: Timeline) -> list[dict[str, Any]]:
    return [
        {
            "id": job.id,
            "machine": line.instance.machine_index[job.machine],
            "cutTime": line.instance.cut_time[j],
            "colour": line.colours[j],
            "start": job.start,
            "end": job.end,
            "plates": job.plates,
            "due": job.due,
            "dueText": due_date(line.result, job),
            "late": job.late,
        }
        for j, job in enumerate(line.result.jobs)
    ]


def _pieces(line: Timeline) -> dict[str, list[int]]:
    """`extra` is a piece's length beyond a unit's cut time, and `delay` an offload's beyond the
    cycle time, both in nanoseconds."""
    pieces = line.pieces
    job, end, is_unit = pieces["job"], pieces["end"], pieces["cause"] == GOOD
    cut_time = np.array(line.instance.cut_time)[job]
    cycle_time = np.array(line.instance.cycle_time)[line.machine_of][job]
    return {
        "job": job.tolist(),
        "cause": pieces["cause"].tolist(),
        "coveyStep": _steps(pieces["covey"]),
        "extra": (np.diff(end, prepend=0) - is_unit * cut_time).tolist(),
        "delay": (is_unit * (pieces["offload_end"] - end - cycle_time)).tolist(),
    }


def _absences(absences: Spans) -> dict[str, list[int]]:
    """In order of time. `step` is the nanoseconds from one start to the next."""
    absences = absences.where(np.lexsort((absences.what, absences.machine, absences.start)))
    start, end = (np.rint(times * SECOND).astype(np.int64) for times in absences[:2])
    return {
        "machine": absences.machine.tolist(),
        "reason": absences.what.tolist(),
        "step": _steps(start),
        "length": (end - start).tolist(),
    }
