"""The Gantt chart of an invalid timed schedule, around its first violations."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from ...model.results._verdict import Verdict, Violation, scenario_of, timed_of
from ...model.scenario._scenario import instance_of
from ...model.values._errors import InputError
from ...model.values._time import SECOND
from ..text._words import counted
from ._colours import VERMILION, colours_apart
from ._lanes import HALF, Lanes
from ._marks import MOST_CALLOUTS, Callout, call_out
from ._timeline import Array, Spans

_CYCLES = 8  # after the first violation, within which others are shown too
_MOST_UNITS = 2000


def can_plot(verdict: Verdict) -> bool:
    units = timed_of(verdict)
    return units is not None and len(units.strip) > 0


def plot_violations(verdict: Verdict, ax: Axes | None) -> Axes:
    units = timed_of(verdict)
    if units is None or not can_plot(verdict):
        raise InputError(
            "an invalid schedule can be drawn only if it is a timed one. Mend it first."
        )
    instance = instance_of(scenario_of(verdict))
    columns = np.array(list(units.units(instance))).T
    (jobs, machines), (starts, picks, ends) = columns[:2].astype(int), columns[2:] / SECOND
    cuts = Spans(starts, picks, machines, jobs)
    offloads = Spans(picks, ends, machines, jobs).where(machines >= 0)

    step = max(*instance.cycle_time, *instance.cut_time) / SECOND
    timed = sorted((v for v in verdict.violations if v.time is not None), key=lambda v: v.time or 0)
    first = (timed[0].time or 0) if timed else starts[0]
    shown = [v for v in timed[:MOST_CALLOUTS] if (v.time or 0) <= first + _CYCLES * step]
    last = (shown[-1].time or 0) if shown else first + 2 * step
    shown += [v for v in verdict.violations if v.time is None][: MOST_CALLOUTS - len(shown)]
    start, end = max(0, first - 2.5 * step), last + 2.5 * step

    begins, finishes = np.full(len(instance.ids), np.inf), np.full(len(instance.ids), -np.inf)
    np.minimum.at(begins, jobs, starts)
    np.maximum.at(finishes, jobs, ends)
    colours = colours_apart(list(zip(begins, finishes, strict=True)), len(instance.names))
    lanes = Lanes(ax, instance, colours, start, end)
    cuts, offloads = (
        Spans(*(c[:_MOST_UNITS] for c in s.within(start, end))) for s in (cuts, offloads)
    )
    _stacked(lanes, cuts, np.zeros(len(cuts.start)), "units")
    _stacked(lanes, offloads, offloads.machine + 1, "offloads")
    notes = call_out(lanes, [_mark(lanes, v, instance.machine_index) for v in shown])
    lanes.keys.append(
        Patch(facecolor=VERMILION, alpha=0.45, label="by how much the rule is broken")
    )
    total = len(verdict.violations)
    title = counted(total, "violation") + (
        f", the first {len(shown)}" if len(shown) < total else ""
    )
    return lanes.finish(f"invalid schedule, {title}", scenario_of(verdict).name, notes=notes)


def _stacked(lanes: Lanes, spans: Spans, lane: Array, label: str) -> None:
    """Bars that overlap share their lane's height, so that neither hides the other."""
    level, shared = np.zeros(len(lane)), np.zeros(len(lane), bool)
    latest: dict[int, int] = {}
    for index in np.argsort(spans.start, kind="stable"):
        before = latest.get(lane[index])
        if before is not None and spans.start[index] < spans.end[before] - 1e-5:
            level[index] = 1 - level[before]
            shared[[before, index]] = True
        if before is None or spans.end[index] > spans.end[before]:
            latest[lane[index]] = index
    lanes.jobs(spans, lane - HALF + level * HALF, np.where(shared, HALF, 2 * HALF), label)


def _mark(lanes: Lanes, violation: Violation, machine_index: dict[str, int]) -> Callout:
    on_machine = violation.rule not in ("cutter_overlap", "duration")
    machine = machine_index.get(violation.machine or "") if on_machine else None
    if violation.time is not None and violation.amount:
        lane = 0 if machine is None else machine + 1
        times = [violation.time], [violation.time + violation.amount], [0], [0]
        style = {"facecolor": VERMILION, "alpha": 0.45, "lw": 0, "label": "violation"}
        lanes.bars(Spans(*map(np.array, times)), lane - HALF - 0.06, 2 * HALF + 0.12, **style)
    text = violation.message[violation.message.index(f"{violation.rule}: ") :]
    return Callout(
        text + (f" (line {violation.line})" if violation.line else ""), violation.time, machine
    )
