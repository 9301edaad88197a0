"""The exact engine: the ideal line by arithmetic, at a cost that ignores the rotations."""

from __future__ import annotations

from ..model.instance._cutting import Cutting
from ..model.instance._instance import Instance
from ..model.results._trace import CYCLE, IDLE, TRANSIENT
from ._ledger import Ledger
from ._maxplus import Step, repeat


def steps_by_job(instance: Instance, machine_of: list[int]) -> list[Step]:
    cycle_time = instance.cycle_time
    return [(k, t, cycle_time[k]) for k, t in zip(machine_of, instance.cut_time, strict=True)]


def calculate(instance: Instance, cutting: Cutting, ledger: Ledger) -> None:
    """Transient scrap falls only in a covey's first rotation. So that one is cut unit by unit,
    and the others in one jump, unless the units have times of their own or are to be traced."""
    step_of = steps_by_job(instance, cutting.machine_of)
    starts = cutting.timed.start if cutting.timed else None
    every_unit = starts is not None or ledger.tape is not None
    job_start, job_end = ledger.job_start, ledger.job_end
    now = 0
    free = [0] * len(instance.names)
    last_covey = [0] * len(instance.names)
    for covey, (jobs, rotations) in enumerate(cutting.coveys):
        for rotation in range(rotations if every_unit else 1):
            good = 0
            for job in jobs:
                machine, cut_time, cycle_time = step_of[job]
                if (start := free[machine] - cut_time) > now:
                    cause = CYCLE if last_covey[machine] == covey else TRANSIENT
                    ledger.gap(job, rotation, cause, now, start)
                    now = start
                if starts is not None and (start := starts[ledger.units]) > now:
                    ledger.gap(job, rotation, IDLE, now, start)
                    now = start
                if job_start[job] < 0:
                    job_start[job] = now
                now += cut_time
                good += cut_time
                job_end[job] = free[machine] = now + cycle_time
                last_covey[machine] = covey
                if every_unit:
                    ledger.unit(job, rotation, now, free[machine])
        if rotations > 1 and not every_unit:
            end = repeat([step_of[job] for job in jobs], rotations - 1, now, free)
            ledger.scrap[CYCLE] += end - now - (rotations - 1) * good
            now = end
            for job in jobs:
                job_end[job] = free[step_of[job][0]]
        ledger.close_covey(now)
