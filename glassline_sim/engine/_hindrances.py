"""The reasons not to start a unit now. Each feature of the line adds one.

The cutter asks them in order and scraps what the first one demands, so the order here decides
which cause a stretch of ribbon is booked to.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from ..model._calendar import cuttable_gap, past_defects
from ..model._cutting import Cutting
from ..model._instance import Instance
from ..model._trace import CHANGEOVER, CYCLE, DEFECT, IDLE, STOP, TRANSIENT
from ._ledger import Ledger
from ._machine import OpenJob
from ._ribbon import RibbonProcess

Gap = tuple[int, int | None]
"""A cause, and when the scrap ends: None for after a repair, whenever that is."""

Hindrance = Callable[[OpenJob, int], Gap | None]
"""Given a job and the time, the scrap to cut first, if any."""


def hindrances(
    instance: Instance, cutting: Cutting, ribbon: RibbonProcess, ledger: Ledger
) -> list[Hindrance]:
    """Those of the features that are on. The ideal line has one."""
    found: list[Hindrance] = [partial(_offload, ledger)]
    slack = cutting.timed.slack if cutting.timed else 0
    if instance.rack_change or instance.job_change:
        found.append(_changeover)
    if any(instance.breakdowns):
        found.append(_breakdown)
    if any(instance.stops):
        found.append(partial(_planned_stop, slack))
    if instance.defects or instance.defect_rate:
        found.append(partial(_defect, ribbon, slack))
    if instance.discard or instance.min_scrap:
        found.append(partial(_rounding, instance, ledger))
    if cutting.timed:
        found.append(partial(_timetable, cutting.timed.start, ledger))
    return found


def _until(cause: int, start: int, now: int) -> Gap | None:
    return (cause, start) if start > now else None


def _offload(ledger: Ledger, job: OpenJob, now: int) -> Gap | None:
    start = job.machine.due - job.cut_time
    if start <= now:
        return None
    return (CYCLE if job.machine.covey == ledger.covey else TRANSIENT), start


def _changeover(job: OpenJob, now: int) -> Gap | None:
    machine = job.machine
    return _until(CHANGEOVER, machine.due + machine.changeover(job) - job.cut_time, now)


def _breakdown(job: OpenJob, now: int) -> Gap | None:
    machine = job.machine
    if machine.broken:
        return STOP, None
    return _until(STOP, machine.free + machine.changeover(job) - job.cut_time, now)


def _planned_stop(slack: int, job: OpenJob, now: int) -> Gap | None:
    machine, start = job.machine, now + slack
    pick = machine.stops.first_fit(start + job.cut_time, machine.cycle_time - 2 * slack)
    return _until(STOP, pick - job.cut_time, start)


def _defect(ribbon: RibbonProcess, slack: int, job: OpenJob, now: int) -> Gap | None:
    start = now + slack
    return _until(DEFECT, past_defects(ribbon.scanned, start, job.cut_time - 2 * slack), start)


def _rounding(instance: Instance, ledger: Ledger, job: OpenJob, now: int) -> Gap | None:
    gap = cuttable_gap(now - ledger.last_cut, job.cut_time, instance.min_scrap, instance.discard)
    return _until(ledger.last_cause, ledger.last_cut + gap, now)


def _timetable(starts: Sequence[int], ledger: Ledger, _: OpenJob, now: int) -> Gap | None:
    return _until(IDLE, starts[ledger.units], now)
