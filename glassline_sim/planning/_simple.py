"""The planners that need no search: the listed order, and the paper's algorithms.

They keep each job in its own layout, and go through the thicknesses in turn.
"""

from __future__ import annotations

from ..model.instance._cutting import schedule_for
from ..model.instance._instance import Instance
from ..model.scenario._scenario import Scenario, instance_of
from ..model.scenario._schedule import Schedule
from ..model.values._errors import InputError
from ._queues import Lineup, by_falling_units, cutting_from, in_turn


def listed(scenario: Scenario) -> Schedule:
    """The jobs as they are listed, each to the machine that falls vacant first."""
    instance = instance_of(scenario)
    return _run_as_queues(instance, in_turn(instance, range(len(instance.ids))))


def longest_first(scenario: Scenario) -> Schedule:
    """The jobs by falling units, each to the machine that falls vacant first.

    This is our reconstruction of the paper's heuristic, which its abstract does not describe.
    """
    instance = instance_of(scenario)
    return _run_as_queues(instance, in_turn(instance, by_falling_units(instance)))


def match(scenario: Scenario) -> Schedule:
    """Pair the longest unit with the shortest, and so on inward (Proposition 11)."""
    instance = _two_equal_machines(scenario, "match")
    for job, units in enumerate(instance.units):
        if units != 1:
            raise _refusal("match", "one unit per job", f"job {instance.ids[job]} has {units:,}")
    jobs = sorted(range(len(instance.ids)), key=lambda job: -instance.cut_time[job])
    alone = jobs[: len(jobs) % 2]  # the longest is paired with a dummy of length 0
    paired, half = jobs[len(alone) :], len(jobs) // 2
    return _run_as_queues(instance, Lineup([paired[:half] + alone, paired[half:][::-1]]))


def long_job(scenario: Scenario) -> Schedule:
    """The one long job runs in every covey, beside each other job in turn (Proposition 12)."""
    instance = _two_equal_machines(scenario, "long-job")
    longest, *others = by_falling_units(instance)
    most, rest = instance.units[longest], sum(instance.units[job] for job in others)
    if most < rest:
        raise _refusal(
            "long-job",
            "one job with at least as many units as all others together",
            f"the longest, {instance.ids[longest]}, has {most:,} against {rest:,}",
        )
    return _run_as_queues(instance, Lineup([[longest], others]))


def _run_as_queues(instance: Instance, lineup: Lineup) -> Schedule:
    return schedule_for(instance, cutting_from(instance, lineup))


def _two_equal_machines(scenario: Scenario, method: str) -> Instance:
    instance = instance_of(scenario)
    if len(instance.names) != 2:
        raise _refusal(method, "two machines", f"this line has {len(instance.names)}")
    if len(set(instance.cycle_time)) > 1:
        raise _refusal(method, "identical machines", "the cycle times differ")
    if len(set(instance.thickness)) > 1:
        raise _refusal(method, "one thickness", f"the jobs have {len(set(instance.thickness))}")
    for job, allowed in enumerate(instance.allowed):
        if len(allowed) < 2:
            raise _refusal(method, "jobs that fit any machine", f"{instance.ids[job]} does not")
    return instance


def _refusal(method: str, needs: str, found: str) -> InputError:
    return InputError(f"{method} is made for {needs}, but {found}. Use --method search.")
