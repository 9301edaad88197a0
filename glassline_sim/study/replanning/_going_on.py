"""Going on with the old plan: the run that a new plan is measured against, and starts from.

Mostly that is what is left of the old coveys. But `ready` and `skip` choose the order as they go,
and may choose another for the rest than they did in the whole run, and a timed schedule has times
of its own. So where nothing has happened and nothing is left to chance, the rest is held against
the first run, and written as a timed schedule if only that repeats it.
"""

from __future__ import annotations

from contextlib import suppress

from attrs import evolve

from ...engine._evaluate import evaluate
from ...engine._judge import cutting_of
from ...engine._settings import FASTEST, Settings
from ...model.instance._cutting import Cutting, counts_in, schedule_for, split_into_coveys
from ...model.instance._instance import Instance
from ...model.instance._strips import Strip, own_strips, strip_of
from ...model.results._result import Result
from ...model.results._trace import GOOD, PIECE, Tape, tape_of
from ...model.results._verdict import ScheduleError
from ...model.scenario._scenario import Scenario, instance_of
from ...model.scenario._schedule import Schedule
from ...model.values._errors import InputError
from ...model.values._time import from_ns
from ._old_plan import Remains


def rank(result: Result) -> tuple[int, int]:
    """As the search ranks schedules: by lateness, and then by ribbon time."""
    return result.late.time.ns if result.late else 0, result.ribbon_time.ns


def going_on(rest: Scenario, remains: Remains, *, refill: bool) -> Result:
    """With `refill`, the orders have changed, and a machine that has lost work may move up."""
    runs = []
    if remains.fits_old_coveys():
        with suppress(ScheduleError):
            runs.append(run_of(rest, remains.as_coveys()))
    if refill or not runs:
        runs.append(run_of(rest, remains.as_entries()))
    return min(runs, key=rank)


def run_of(rest: Scenario, schedule: Schedule, *, trace: bool = False) -> Result:
    """Without chance."""
    return evaluate(rest, schedule, cutting_of(rest, schedule), Settings(FASTEST, trace=trace))


def as_the_run_went_on(run: Result, cutting: Cutting, time: int, kept: Result) -> Result:
    """The part of a traced run after `time`, on the scenario of `kept`; or `kept` if that is the
    same. A cut that is under way is begun again, and then it is whichever of the two is better."""
    assert run.trace is not None
    rest, tape = kept.scenario, tape_of(run.trace)
    has_own_order = tape.instance.ready or tape.instance.skip or cutting.timed is not None
    if run.chance or not has_own_order:
        return kept
    ends = {job.id: job.end.ns - time for job in run.jobs}
    if all(job.end.ns == ends[job.id] for job in kept.jobs):
        return kept
    strips = _strips_after(tape, time)
    with suppress(ScheduleError, InputError):  # a job got its last plate from another strip
        if strips[0][1] >= 0:
            return run_of(rest, _timed(tape, strips))
        in_order = _run_in_order(rest, tape, [strip for strip, _ in strips])
        if rank(in_order) < rank(kept):
            assert in_order.trace is not None
            tape = tape_of(in_order.trace)
            return run_of(rest, _timed(tape, _strips_after(tape, 0)))
    return kept


def _strips_after(tape: Tape, time: int) -> list[tuple[int, int]]:
    """Each strip that is picked after `time`, and when its cut starts, counted from then."""
    return [
        (strip, end - tape.strips[strip].cut_time - time)
        for end, strip, _, _, cause in PIECE.iter_unpack(tape.pieces)
        if cause == GOOD and end > time
    ]


def _timed(tape: Tape, strips: list[tuple[int, int]]) -> Schedule:
    instance, rows = tape.instance, []
    for strip, start in strips:
        for job, across, turned, *_ in tape.strips[strip].picks:
            machine = instance.names[tape.machine_of[job]]
            layout = {"across": across, "turned": turned} if instance.max_jobs else {}
            rows.append(
                {"job": instance.ids[job], "machine": machine, "start": from_ns(start), **layout}
            )
    return Schedule(units=rows)


def _run_in_order(rest: Scenario, tape: Tape, order: list[int]) -> Result:
    """Cut the old run's strips one after the other, each as soon as it can start."""
    strict = evolve(rest, line=evolve(rest.line, dispatch="rotation", on_stop="hold"))
    new, old = instance_of(strict), tape.instance
    strips, positions = own_strips(new), {}
    for entry in dict.fromkeys(order):
        strip = _moved(tape.strips[entry], old, new)
        if entry < len(old.ids):
            positions[entry] = strip.picks[0].job
        else:
            positions[entry] = len(strips)
            strips.append(strip)
    coveys = split_into_coveys(positions[entry] for entry in order)
    machine_of = [tape.machine_of[old.job_index[id]] for id in new.ids]
    cutting = Cutting(coveys, strips, counts_in(coveys), machine_of, dict(enumerate(machine_of)))
    return run_of(strict, schedule_for(new, cutting), trace=True)


def _moved(strip: Strip, old: Instance, new: Instance) -> Strip:
    """The same strip with the new instance's positions for its jobs."""
    ids = [old.ids[pick.job] for pick in strip.picks]
    if not all(id in new.job_index for id in ids):
        raise InputError("a job of this strip needs no more plates.")
    pairs = zip(strip.picks, ids, strict=True)
    return strip_of(new, [pick._replace(job=new.job_index[id]) for pick, id in pairs], strip.name)
