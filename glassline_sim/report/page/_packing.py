"""The trace as the timeline's script wants it: JSON, deflated, in base 64.

Each column holds only what cannot be foreseen, such as how much longer a piece is than its strip's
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

from ...model.results._result import plain
from ...model.results._trace import ABSENCES, BREAKDOWN, CAUSES, GOOD, PLANNED_STOP
from ...model.values._clock import Clock
from ...model.values._time import SECOND
from ..plots._colours import CAMPAIGN, LATE, LOSS_COLOURS
from ..plots._timeline import Spans, Timeline
from ..text._words import due_date

_DAY = 86400  # seconds


def packed_run(line: Timeline) -> str:
    result, tape = line.result, line.tape
    layouts, layout_of_piece = np.unique(line.pieces["strip"], return_inverse=True)
    data = {
        "end": result.makespan,
        "clock": _clock_settings(line.facts.clock, result.makespan),
        "lateColour": LATE,
        "causes": [_look(cause) for cause in CAUSES],
        "reasons": [
            _look(name) | {"stop": reason in (PLANNED_STOP, BREAKDOWN)}
            for reason, name in enumerate(ABSENCES)
        ],
        "machines": [
            {"name": machine.name, "cycleTime": machine.cycle_time.ns}
            for machine in line.facts.machines
        ],
        "campaignColour": CAMPAIGN,
        "campaigns": plain(result.campaigns) if line.has_campaigns else [],
        "jobs": _jobs(line),
        "layouts": [
            {"cutTime": strip.cut_time, "jobs": [pick.job for pick in strip.picks]}
            for strip in map(tape.strips.__getitem__, layouts)
        ],
        "pieces": {"layout": layout_of_piece.tolist(), **_pieces(line)},
        "delays": _delays(line),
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
            "machine": int(line.machine_of[j]),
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
    """`extra` is a piece's length beyond a strip's cut time, in nanoseconds. `waiting` is for a gap
    before a shared strip: the place in that strip of the job whose machine was in the way."""
    pieces, strips = line.pieces, line.tape.strips
    is_strip = pieces["cause"] == GOOD
    cut_time = np.array([strip.cut_time for strip in strips])[pieces["strip"]]
    first_job = np.array([strip.picks[0].job for strip in strips])[pieces["strip"]]
    gaps, waiting = np.flatnonzero(~is_strip), np.zeros(len(pieces), int)
    waiting[gaps] = line.waiting_jobs(gaps) != first_job[gaps]
    return {
        "cause": pieces["cause"].tolist(),
        "coveyStep": _steps(pieces["covey"]),
        "extra": (np.diff(pieces["end"], prepend=0) - is_strip * cut_time).tolist(),
        "waiting": waiting.tolist(),
    }


def _delays(line: Timeline) -> list[int]:
    """By unit, the nanoseconds that its offload took beyond the cycle time."""
    cycle_times = np.array([machine.cycle_time.ns for machine in line.facts.machines])
    on_time = line.pieces["end"][line.units.piece] + cycle_times[line.units.machine]
    delays: list[int] = (np.asarray(line.tape.offload_ends) - on_time).tolist()
    return delays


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
