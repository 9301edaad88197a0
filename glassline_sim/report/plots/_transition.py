"""A close-up of one covey change: which machine blocked which unit."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from ...model.results._result import Result
from ...model.results._trace import CAUSES, CHANGEOVER, CYCLE, GOOD, THICKNESS, TRANSIENT
from ...model.values._errors import InputError
from ..text._tables import costliest_changes
from ..text._words import exactly, seconds, span, when
from ._campaigns import change_in_words
from ._gantt import draw_close_up
from ._lanes import HALF, Lanes
from ._lettering import fitted, job_label, machine_label
from ._marks import MOST_CALLOUTS, Callout, call_out, mark_coveys
from ._style import SMALL, ink, styled
from ._timeline import Array, Timeline
from ._window import covey_position

_MOST_PIECES = 30  # of the new covey in view
_CYCLES_BEFORE, _CYCLES_AFTER = 1.3, 1.2  # that are shown around those
_NAME_ROOM = 130  # points, in a note
_WHY = {
    "cycle": "a shorter gap could not be cut",
    "transient": "a shorter gap could not be cut",
    "changeover": "{machine} is changing a rack",
    "stop": "{machine} is stopped",
    "defect": "the ribbon has a defect",
    "thickness": "the thickness changes {change}",
    "idle": "the schedule starts it later",
}


@styled
def plot_transition(result: Result, ax: Axes | None = None, *, covey: int | None = None) -> Axes:
    """Draw a close-up of one covey change, and say which machine held up which unit.

    Args:
        result: A run with a trace and at least two coveys.
        ax: The axes to draw on; a new figure, if left out.
        covey: The covey that is entered, from 2. By default it is the one whose change costs the
            most: its transient scrap, and its waits for machines that change their job.

    Returns:
        The axes, whose x is in seconds.

    Example:
        >>> result = gl.run(gl.load_scenario("first.yaml"))
        >>> gl.plot_transition(result).get_title("left")
        'The change from covey 1 to 2 at 18 s costs 7 s of scrap'
    """
    line = Timeline(result)
    line.require_trace("a transition")
    if len(result.coveys) == 1 or covey == 1:
        raise InputError("no change leads into covey 1. Choose a later one, or --kind gantt.")
    costliest = [*costliest_changes(result, 1), 1][0]
    index = costliest if covey is None else covey_position(result, covey)
    rows = change_pieces(line, index)
    gaps = rows[line.pieces["cause"][rows] != GOOD]
    start, end = around(line, rows)
    lanes = draw_close_up(ax, line, start, end)
    mark_coveys(lanes, result)
    notes = call_out(lanes, [_explain(lanes, line, row) for row in _most_telling(line, gaps)])
    return lanes.finish(_title(result, index), result.name, notes=notes)


def _title(result: Result, index: int) -> str:
    new = result.coveys[index]
    some = f"{span(new.change_scrap)} of" if new.change_scrap else "no"
    cost = f"{some} scrap"
    if new.thickness_scrap:
        cost = f"{span(new.thickness_scrap)} for the thickness and {some} other scrap"
    at = f"{'on' if result.start else 'at'} {when(result, new.start)}"
    return f"the change from covey {index} to {index + 1} {at} costs {cost}"


def _most_telling(line: Timeline, gaps: Array) -> Array:
    """The few gaps that get a note: those of the change itself first, and long ones first."""
    lengths = line.edges[gaps + 1] - line.edges[gaps]
    ranked = gaps[np.lexsort((-lengths, ~_caused_by_change(line, gaps)))]
    return np.sort(ranked[:MOST_CALLOUTS])


def _caused_by_change(line: Timeline, gaps: Array) -> Array:
    """Which gaps are transient scrap, or a changeover ahead of a job's first unit."""
    causes = line.pieces["cause"][gaps]
    first_cuts = np.array([line.result.jobs[job].start for job in line.waiting_jobs(gaps)])
    is_job_change = (causes == CHANGEOVER) & (line.edges[gaps] < first_cuts)
    caused: Array = (causes == TRANSIENT) | is_job_change
    return caused


def change_pieces(line: Timeline, covey: int) -> Array:
    """A covey's pieces until each of its strips has been cut once and the change has cost its last
    scrap. Of many, those around the change's worst gap."""
    rows = np.flatnonzero(line.pieces["covey"] == covey)
    good = line.pieces["cause"][rows] == GOOD
    lost = np.zeros(len(rows))
    gaps = rows[~good]
    lost[~good] = (line.edges[gaps + 1] - line.edges[gaps]) * _caused_by_change(line, gaps)
    strips, entered = np.flatnonzero(good), line.result.coveys[covey]
    last = strips[: len(entered.strips or entered.jobs)][-1]
    if lost.any():  # on to the strip that ends the last such gap
        last = max(last, strips[np.searchsorted(strips, np.flatnonzero(lost)[-1])])
    first = max(0, int(np.argmax(lost)) - _MOST_PIECES // 2) if last >= _MOST_PIECES else 0
    return rows[first : last + 1][:_MOST_PIECES]


def around(line: Timeline, rows: Array) -> tuple[float, float]:
    """The times of some pieces, and a cycle or so of their machines on either side. Of a long
    change of thickness at their start, only the end is worth the room."""
    layouts = [line.tape.strips[layout] for layout in line.pieces["strip"][rows]]
    machines = {line.machine_of[pick.job] for layout in layouts for pick in layout.picks}
    cycle = max(line.facts.machines[machine].cycle_time for machine in machines)
    start = line.edges[rows[0]]
    if line.pieces["cause"][rows[0]] == THICKNESS:
        start = max(start, line.edges[rows[0] + 1] - cycle)
    start -= _CYCLES_BEFORE * cycle
    end = line.edges[rows[-1] + 1] + _CYCLES_AFTER * cycle
    return max(0, start), min(line.result.makespan, end)


def _brief(name: str) -> str:
    return fitted(name, _NAME_ROOM, SMALL)


def _explain(lanes: Lanes, line: Timeline, row: int) -> Callout:
    """Outlines the offload that was in the way, if one was."""
    cause, layout = int(line.pieces["cause"][row]), line.tape.strips[line.pieces["strip"][row]]
    machine = int(line.machine_of[line.waiting_jobs(np.array([row]))[0]])
    start, end = line.edges[row : row + 2]
    pick, name = end + float(line.cut_time(row)), _brief(machine_label(line.names, machine))
    lost = f"{seconds(end - start)} of {CAUSES[cause]} scrap"
    unit = " and ".join(_brief(job_label(line.ids, job)) for job, *_ in layout.picks)
    if len(layout.picks) > 1:
        unit = f"the strip of {unit}"
    offloads = line.offloads(start, end + 1e-9)
    last = np.flatnonzero((offloads.machine == machine) & (offloads.start <= start + 1e-9))[-1:]
    if cause not in (CYCLE, TRANSIENT) or not len(last):
        why = _WHY[CAUSES[cause]]
        if cause == CHANGEOVER and _caused_by_change(line, np.array([row]))[0]:
            why = "{machine} is changing its job"
        if cause in (CYCLE, TRANSIENT) and start < line.facts.machines[machine].busy_until:
            why = "{machine} is busy with an offload from before the run"
        change = change_in_words(line, line.campaign_at(start))
        subject = unit.replace("the", "The", 1) if len(layout.picks) > 1 else unit
        text = f"{subject} waits because {why.format(machine=name, change=change)}: {lost}."
        return Callout(text, pick, machine) if "{machine}" in why else Callout(text, end)
    blocker = offloads.where(last)
    style = {"fc": "none", "ec": ink(lanes.ax), "lw": 1.3, "zorder": 4, "label": "blocker"}
    lanes.bars(blocker, machine + 1 - HALF, 2 * HALF, **style)
    other = _brief(job_label(line.ids, int(blocker.what[0])))
    until = exactly(line.facts.clock, blocker.end[0])
    text = f"{name} is offloading {other} until {until}, so {unit} waits: {lost}."
    return Callout(text, min(pick, blocker.end[0]), machine)
