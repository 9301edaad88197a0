"""Mixed coveys rewritten as minimal ones (Proposition 10)."""

from __future__ import annotations

from collections import Counter

from ..engine._judge import cutting_of, own_schedule
from ..model.instance._cutting import Coveys, counts_in, schedule_for
from ..model.results._verdict import ScheduleError
from ..model.scenario._scenario import Scenario, instance_of
from ..model.scenario._schedule import Schedule


def to_minimal(scenario: Scenario, schedule: Schedule | None = None) -> Schedule:
    """A schedule, or the scenario's own, with no job twice in any covey.

    Each mixed covey is split wherever a job would repeat, and equal pieces are gathered. If that
    upsets the choice of machines, each job is pinned to the one that it had.

    Args:
        scenario: The line and its jobs.
        schedule: A valid schedule in any form; by default the scenario's own.
    """
    cutting = cutting_of(scenario, own_schedule(scenario, schedule))
    coveys: Coveys = []
    for jobs, rotations in cutting.coveys:
        coveys += _gathered(jobs, rotations) if len(set(jobs)) < len(jobs) else [(jobs, rotations)]
    instance = instance_of(scenario)
    cutting = cutting._replace(coveys=coveys, counts=counts_in(coveys), timed=None)
    gathered = schedule_for(instance, cutting)
    try:
        cutting_of(scenario, gathered)
    except ScheduleError:  # gathering only ends jobs sooner, so their old machines still fit
        return schedule_for(instance, cutting._replace(pins=dict(enumerate(cutting.machine_of))))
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
