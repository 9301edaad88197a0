"""Kinds of machine, and a line with more or fewer of one kind.

Machines are of a kind if they have the same cycle time and may take the same jobs. A job that is
open at time 0 is tied to its machine by what has happened, so it tells no kinds apart.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import count, islice

from attrs import evolve

from ..model.instance._instance import Instance
from ..model.scenario._job import Job
from ..model.scenario._line import Machine, listed_machines
from ..model.scenario._scenario import Scenario, instance_of
from ..model.values import _limits
from ..model.values._errors import InputError, quote, suggest


def kinds_of(instance: Instance) -> list[list[str]]:
    """The names of the machines of each kind, in the line's order."""
    jobs_of: list[list[int]] = [[] for _ in instance.names]
    for job, machines in enumerate(instance.allowed):
        if job not in instance.open_job:
            for machine in machines:
                jobs_of[machine].append(job)
    kinds: dict[object, list[str]] = {}
    for name, cycle_time, jobs in zip(instance.names, instance.cycle_time, jobs_of, strict=True):
        kinds.setdefault((cycle_time, *jobs), []).append(name)
    return list(kinds.values())


def kind_of(instance: Instance, name: str) -> list[str]:
    """The machines that are like this one, which stands first."""
    if name not in instance.machine_index:
        raise InputError(f"the line has no machine {quote(name)}. {suggest(name, instance.names)}")
    kind = next(kind for kind in kinds_of(instance) if name in kind)
    return [name, *(other for other in kind if other != name)]


def idle_machines(instance: Instance) -> list[str]:
    """Those that may take no job."""
    in_use = {machine for machines in instance.allowed for machine in machines}
    return [name for machine, name in enumerate(instance.names) if machine not in in_use]


def with_so_many(scenario: Scenario, kind: Sequence[str], number: int) -> Scenario:
    """The scenario with `number` machines of a kind. Its last ones go, or twins of its first come.

    A twin is allowed wherever the first is. It has no planned stops and no work at time 0.
    """
    if not 0 <= number <= _limits.MACHINES:
        raise InputError(f"{number} machines: the limit is 0 to {_limits.MACHINES} of a kind.")
    names = instance_of(scenario).names
    machines = {
        name: evolve(machine, name=name)
        for name, machine in zip(names, listed_machines(scenario.line), strict=True)
    }
    added, removed = _new_names(kind, names, number - len(kind)), kind[number:]
    twins = [_twin([machines[name] for name in kind], new) for new in added]
    kept = [machine for name, machine in machines.items() if name not in removed]
    return evolve(
        scenario,
        line=evolve(scenario.line, machines=[*kept, *twins]),
        jobs=[_with_machines(job, kind[0], added, removed) for job in scenario.jobs],
    )


def _new_names(kind: Sequence[str], taken: Collection[str], number: int) -> list[str]:
    """R1 and R2 are followed by R3."""
    stem = kind[0].rstrip("0123456789")
    names = (f"{stem}{place}" for place in count(len(kind) + 1))
    return list(islice((name for name in names if name not in taken), max(0, number)))


def _twin(kind: Sequence[Machine], name: str) -> Machine:
    """It fails as the line's machines do, unless all of its kind have breakdowns of their own."""
    first = kind[0]
    breakdowns = first.breakdowns if all(machine.breakdowns for machine in kind) else None
    return Machine(
        name,
        first.cycle_time,
        breakdowns=breakdowns,
        min_size=first.min_size,
        max_size=first.max_size,
    )


def _with_machines(job: Job, first: str, added: Sequence[str], removed: Collection[str]) -> Job:
    if not job.machines:
        return job
    machines = [name for name in job.machines if name not in removed]
    if not machines:
        raise InputError(f"job {job.id} has none of its machines left. Keep one of them.")
    return evolve(job, machines=[*machines, *added] if first in job.machines else machines)
