"""The Gantt chart of an invalid timed schedule, around its first violations."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from ...model.results._facts import facts_of
from ...model.results._verdict import Verdict, Violation, scenario_of, timed_of, timed_units
from ...model.values._errors import InputError
from ...model.values._time import SECOND, Seconds
from ..text._words import counted
from . import _style
from ._colours import VERMILION, colours_apart
from ._lanes import HALF, Lanes
from ._marks import MOST_CALLOUTS, Callout, call_out
from ._timeline import Array, Spans, Units, places_in

# In steps, each as long as the longest cycle or cut:
_STEPS_SHOWN = 8  # after the first violation, within which others are shown too
_MARGIN_STEPS = 2.5  # on either side of them
_MOST_UNITS = 2000
_TOUCHING = 1e-5  # seconds by which two bars may overlap and still lie on one level
_RULES_OF_THE_RIBBON = ("cutter_overlap", "duration", "layout", "thickness")


def can_plot(verdict: Verdict) -> bool:
    timed = timed_of(verdict)
    return timed is not None and len(timed.strip) > 0


def plot_violations(verdict: Verdict, ax: Axes | None) -> Axes:
    if not can_plot(verdict):
        raise InputError(
            "an invalid schedule can be drawn only if it is a timed one. Mend it first."
        )
    facts, units = facts_of(scenario_of(verdict)), _units(verdict)
    step = max(facts.longest_cycle, np.max(units.end - units.start))
    shown, start, end = _first_violations(verdict, units.start[0], step)

    lanes = Lanes(ax, facts, _colours(units, len(facts.jobs), len(facts.machines)), start, end)
    _draw_strips(lanes, units.cut_between(start, end).where(slice(_MOST_UNITS)))
    offloads = units.where(units.machine >= 0).offloads().within(start, end)
    offloads = offloads.where(np.arange(min(_MOST_UNITS, len(offloads.start))))
    lanes.jobs(offloads, *_stacked(offloads, offloads.machine + 1), "offloads")

    positions = {machine.name: position for position, machine in enumerate(facts.machines)}
    notes = call_out(lanes, [_mark(lanes, violation, positions) for violation in shown])
    if any(map(_has_length, shown)):
        key = Patch(facecolor=VERMILION, alpha=0.45, label="by how much the rule is broken")
        lanes.keys.append(key)
    title = f"invalid schedule, {counted(len(verdict.violations), 'violation')}"
    if len(shown) < len(verdict.violations):
        title += f", the first {len(shown)}"
    return lanes.finish(title, scenario_of(verdict).name, notes=notes)


def _units(verdict: Verdict) -> Units:
    timed = timed_of(verdict)
    assert timed is not None
    sizes = np.array([len(strip.picks) for strip in timed.strip])
    jobs, machines, *times = np.array(list(timed_units(verdict))).T
    pieces, sharing = np.repeat(np.arange(len(sizes)), sizes), np.repeat(sizes, sizes)
    in_seconds = [column / SECOND for column in times]
    return Units(pieces, places_in(sizes), sharing, jobs, machines, *in_seconds)


def _first_violations(
    verdict: Verdict, first_cut: float, step: float
) -> tuple[list[Violation], float, float]:
    """The violations to explain, and the stretch of time that shows them. Those that have no time
    come last."""
    timed = [violation for violation in verdict.violations if violation.time is not None]
    untimed = [violation for violation in verdict.violations if violation.time is None]
    timed.sort(key=lambda violation: violation.time or 0)
    times = [violation.time or 0.0 for violation in timed[:MOST_CALLOUTS]]
    times = [time for time in times if time <= times[0] + _STEPS_SHOWN * step]
    shown = [*timed[: len(times)], *untimed][:MOST_CALLOUTS]
    first, last = (times[0], times[-1]) if times else (first_cut, first_cut + 2 * step)
    return shown, max(0, first - _MARGIN_STEPS * step), last + _MARGIN_STEPS * step


def _colours(units: Units, jobs: int, machines: int) -> list[str]:
    starts, ends = np.full(jobs, np.inf), np.full(jobs, -np.inf)
    np.minimum.at(starts, units.job, units.start)
    np.maximum.at(ends, units.job, units.offload_end)
    return colours_apart(list(zip(starts, ends, strict=True)), machines)


def _draw_strips(lanes: Lanes, units: Units) -> None:
    is_first = units.place == 0
    strips = units.where(is_first).cuts()
    top, height = _stacked(strips, np.zeros(len(strips.start)))
    strip_of_unit = np.cumsum(is_first) - 1
    lanes.cuts(units, top[strip_of_unit], height[strip_of_unit])


def _stacked(spans: Spans, lane: Array) -> tuple[Array, Array]:
    """The top and the height of each bar. Bars that overlap share their lane's height, so that
    neither hides the other."""
    level, overlaps = np.zeros(len(lane)), np.zeros(len(lane), bool)
    latest: dict[int, int] = {}  # by lane, the bar that ends last so far
    for index in np.argsort(spans.start, kind="stable"):
        before = latest.get(lane[index])
        if before is not None and spans.start[index] < spans.end[before] - _TOUCHING:
            level[index] = 1 - level[before]
            overlaps[[before, index]] = True
        if before is None or spans.end[index] > spans.end[before]:
            latest[lane[index]] = index
    return lane - HALF + level * HALF, np.where(overlaps, HALF, 2 * HALF)


def _has_length(violation: Violation) -> bool:
    """Whether it lasts for a time. Other amounts count plates or millimetres."""
    is_time = isinstance(violation.amount, Seconds)
    return violation.time is not None and is_time and bool(violation.amount)


def _mark(lanes: Lanes, violation: Violation, positions: dict[str, int]) -> Callout:
    machine = None
    if violation.rule not in _RULES_OF_THE_RIBBON:
        machine = positions.get(violation.machine or "")
    if _has_length(violation):
        lane = 0 if machine is None else machine + 1
        start, length = violation.time or 0, violation.amount or 0
        style = {"facecolor": VERMILION, "alpha": 0.45, "lw": 0, "label": "violation"}
        top, height = lane - HALF - 0.06, 2 * HALF + 0.12
        _style.boxes(lanes.ax, [start], [start + length], top, height, **style)
    text = violation.message[violation.message.index(f"{violation.rule}: ") :]
    if violation.line:
        text += f" (line {violation.line})"
    return Callout(text, violation.time, machine)
