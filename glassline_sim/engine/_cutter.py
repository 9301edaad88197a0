"""The cutter. At each step it cuts either scrap or a unit."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from simpy import Environment
from simpy.events import ProcessGenerator

from ..model._trace import STOP
from ._breakdowns import Workshop
from ._hindrances import Hindrance
from ._ledger import Ledger
from ._machine import OpenJob
from ._ribbon import Feed
from ._turns import Turns


def cutter(
    env: Environment,
    coveys: Iterable[tuple[list[OpenJob], int]],
    turns: Turns,
    hindrances: list[Hindrance],
    workshop: Workshop,
    ledger: Ledger,
) -> ProcessGenerator:
    now: Any = 0  # always whole nanoseconds, though SimPy would allow floats
    for jobs, rotations in coveys:
        for job, rotation in turns(jobs, rotations):
            start = now
            for hindrance in hindrances:
                if gap := hindrance(job, now):
                    cause, until = gap
                    yield from _scrap(env, until, workshop)
                    now = env.now
                    ledger.gap(job.index, rotation, cause, start, now)
                    break
            else:
                yield Feed(env, job.cut_time)
                now += job.cut_time
                if job.machine.pick(job, now):
                    ledger.unit(job.index, rotation, now, job.machine.free)
                else:
                    ledger.gap(job.index, rotation, STOP, start, now)
        ledger.close_covey(now)


def _scrap(env: Environment, until: int | None, workshop: Workshop) -> ProcessGenerator:
    """Let the ribbon run to the crusher. Any repair is a reason to look again."""
    ends = [] if until is None else [Feed(env, until - int(env.now))]
    if workshop.repairs:
        yield env.any_of([*ends, *workshop.repairs.values()])
        yield Feed(env, 0)
    else:
        yield ends[0]
