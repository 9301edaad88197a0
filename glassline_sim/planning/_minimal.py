"""Mixed coveys rewritten as minimal ones (Proposition 10)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable

from ..engine._judge import cutting_of, own_schedule
from ..model import _limits
from ..model._cutting import Coveys, split_into_coveys
from ..model._errors import InputError
from ..model._scenario import Scenario, instance_of
from ..model._schedule import Schedule
from ..model._verdict import ScheduleError
from ._queues import schedule_of


def to_minimal(scenario: Scenario, schedule: Schedule | None = None) -> Schedule:
    """A schedule, or the scenario's own, with no job twice in any covey.

    Each mixed covey is split wherever a job would repeat, and equal pieces are gathered. If that
    breaks a rule, the pieces stay in their order.
    """
    cutting = cutting_of(scenario, schedule or own_schedule(scenario))

    def rewrite(pieces: Callable[[tuple[int, ...], int], Coveys]) -> Schedule:
        coveys: Coveys = []
        for jobs, rotations in cutting.coveys:
            mixed = len(set(jobs)) < len(jobs)
            coveys += pieces(jobs, rotations) if mixed else [(jobs, rotations)]
        return schedule_of(instance_of(scenario), coveys, cutting.pins)

    gathered = rewrite(_gathered)
    try:
        cutting_of(scenario, gathered)
    except ScheduleError:
        return rewrite(_in_order)
    return gathered


def _gathered(jobs: tuple[int, ...], rotations: int) -> Coveys:
    """A piece depends only on where in the rotation it starts, so the pieces come round in a
    cycle, and whole rounds are counted without being unrolled."""
    size, total = len(jobs), len(jobs) * rotations
    pieces: list[tuple[int, ...]] = []
    counts: Counter[tuple[int, ...]] = Counter()
    seen: dict[int, tuple[int, int]] = {}  # by offset: the position, and the pieces before it
    position = 0
    while position < total:
        if position % size in seen:
            earlier, first = seen[position % size]
            rounds = (total - position) // (position - earlier)
            for repeated in pieces[first:]:
                counts[repeated] += rounds
            position += rounds * (position - earlier)
            seen.clear()
            continue
        seen[position % size] = position, len(pieces)
        piece: dict[int, None] = {}
        while position < total and jobs[position % size] not in piece:
            piece[jobs[position % size]] = None
            position += 1
        pieces.append(tuple(piece))
        counts[pieces[-1]] += 1
    return list(counts.items())


def _in_order(jobs: tuple[int, ...], rotations: int) -> Coveys:
    if len(jobs) * rotations > _limits.ROWS:
        raise InputError(
            f"gathering would break a rule, and {len(jobs) * rotations:,} units in their order "
            f"are past the limit of {_limits.ROWS:,}. Pin the jobs to machines."
        )
    return split_into_coveys(jobs * rotations)
