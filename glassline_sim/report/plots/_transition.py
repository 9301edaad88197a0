"""A close-up of one covey change: which machine blocked which unit."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from ...model._errors import InputError
from ...model._result import Result
from ...model._time import SECOND
from ...model._trace import CAUSES, CYCLE, GOOD, TRANSIENT
from ..text._words import costliest_changes, moment, seconds, span
from ._callouts import MOST, Callout, call_out
from ._gantt import draw_units, mark_coveys
from ._house import styled
from ._labels import job_label, machine_label
from ._lanes import HALF, Lanes
from ._lettering import fitted
from ._style import SMALL, ink
from ._timeline import Array, Spans, Timeline, covey_position

_MOST_PIECES = 30  # of the new covey in view
_WHY = {
    "changeover": "{machine} is changing over",
    "stop": "{machine} is stopped",
    "defect": "the ribbon has a defect",
    "idle": "the schedule starts it later",
}


@styled
def plot_transition(result: Result, ax: Axes | None = None, *, covey: int | None = None) -> Axes:
    """Draw the change into `covey` (from 2), by default the one with the most transient scrap."""
    line = Timeline(result)
    line.require_trace("a transition")
    if len(result.coveys) == 1 or covey == 1:
        raise InputError("no change leads into covey 1. Choose a later one, or --kind gantt.")
    index = costliest_changes(result, 1)[0] if covey is None else covey_position(result, covey)
    rows = first_rotation(line, index)
    gaps = rows[line.pieces["cause"][rows] != GOOD]
    lengths = line.edges[gaps + 1] - line.edges[gaps]
    gaps = np.sort(gaps[np.lexsort((-lengths, line.pieces["cause"][gaps] != TRANSIENT))][:MOST])
    start, end = around(line, rows)
    lanes = Lanes(ax, line.instance, line.colours, start, end)
    draw_units(lanes, line)
    mark_coveys(lanes, result)
    notes = call_out(lanes, [_explain(lanes, line, row) for row in gaps])
    new = result.coveys[index]
    lost = f"{span(new.transient_scrap)} of" if new.transient_scrap else "no"
    title = f"covey {index} to {index + 1} at {span(new.start)}, {lost} transient scrap"
    return lanes.finish(title, result.name, notes=notes)


def first_rotation(line: Timeline, covey: int) -> Array:
    """The pieces of a covey's first rotation; of a long one, those around its worst gap."""
    pieces = line.pieces
    rows = np.flatnonzero((pieces["covey"] == covey) & (pieces["rotation"] == 0))
    lost = (line.edges[rows + 1] - line.edges[rows]) * (pieces["cause"][rows] == TRANSIENT)
    first = max(0, int(np.argmax(lost)) - _MOST_PIECES // 2) if len(rows) > _MOST_PIECES else 0
    return rows[first : first + _MOST_PIECES]


def around(line: Timeline, rows: Array) -> tuple[float, float]:
    """The times of some pieces, and a cycle or so on either side."""
    machines = line.machine_of[line.pieces["job"][rows]]
    start, end = line.edges[rows[0]], line.edges[rows[-1] + 1]
    cycle = max(line.instance.cycle_time[machine] for machine in machines) / SECOND
    return max(0, start - 1.3 * cycle), min(line.result.makespan, end + 1.2 * cycle)


def _brief(name: str) -> str:
    return fitted(name, 130, SMALL)


def _explain(lanes: Lanes, line: Timeline, row: int) -> Callout:
    """Outlines the offload that was in the way, if one was."""
    instance, pieces = line.instance, line.pieces
    job, cause = int(pieces["job"][row]), int(pieces["cause"][row])
    machine = int(line.machine_of[job])
    start, end = line.edges[row : row + 2]
    pick, name = end + instance.cut_time[job] / SECOND, _brief(machine_label(instance, machine))
    lost = f"{seconds(end - start)} of {CAUSES[cause]} scrap"
    unit = _brief(job_label(instance, job))
    if cause not in (CYCLE, TRANSIENT):
        why = _WHY[CAUSES[cause]].format(machine=name)
        blamed = machine if "{" in _WHY[CAUSES[cause]] else None
        return Callout(
            f"{unit} waits because {why}: {lost}.", end if blamed is None else pick, blamed
        )
    offloads = line.offloads(start, end + 1e-9)
    last = np.flatnonzero((offloads.machine == machine) & (offloads.start <= start + 1e-9))[-1:]
    blocker: Spans = offloads.where(last)
    style = {"fc": "none", "ec": ink(lanes.ax), "lw": 1.3, "zorder": 4, "label": "blocker"}
    lanes.bars(blocker, machine + 1 - HALF, 2 * HALF, **style)
    other = _brief(job_label(instance, int(blocker.what[0])))
    text = f"{name} is offloading {other} until {moment(pick)}, so {unit} waits: {lost}."
    return Callout(text, pick, machine)
