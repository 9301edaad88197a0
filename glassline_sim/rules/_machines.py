"""Machine choice by the rule, which follows from the cutting order alone, never from times."""

from __future__ import annotations

from collections import deque
from typing import NamedTuple

from ..model.instance._cutting import NO_MACHINE, Coveys
from ..model.instance._eligibility import size_of
from ..model.instance._strips import Strip
from ..model.scenario._line import limit_passed, size_text
from ..model.values._errors import commas
from ._draft import Draft
from ._findings import Findings


class Extents(NamedTuple):
    """Where each job's units lie in the cutting order. Two units of one strip have one place."""

    first: dict[int, int]  # in the order in which the jobs open
    last: list[int]
    units: list[int]


def extents_of(coveys: Coveys, strips: list[Strip], job_count: int) -> Extents:
    first: dict[int, int] = {}
    last, units = [0] * job_count, [0] * job_count
    position = 0
    for entries, rotations in coveys:
        later_rotations = len(entries) * (rotations - 1)
        for entry in entries:
            for pick in strips[entry].picks:
                job = pick.job
                if job not in first:
                    first[job] = position
                last[job] = position + later_rotations
                units[job] += rotations
            position += 1
        position += later_rotations
    return Extents(first, last, units)


def choose_machines(
    draft: Draft, extents: Extents, pins: dict[int, int], findings: Findings
) -> list[int]:
    """Each job's machine: its pin, or the allowed one that has been vacant longest."""
    instance = findings.instance
    size = len(instance.names)
    taken_until = list(range(-size, 0))  # so unused machines come first, in listed order
    holder = [0] * size
    for job, machine in draft.open_on.items():
        if job in extents.first:
            taken_until[machine], holder[machine] = extents.last[job], job
    pinned_ahead: list[deque[int]] = [deque() for _ in range(size)]
    for job in extents.first:
        if job in pins:
            pinned_ahead[pins[job]].append(job)
    machine_of = [NO_MACHINE] * len(instance.ids)
    for job, first in extents.first.items():
        last, allowed = extents.last[job], instance.allowed[job]
        if job in pins:
            machine = pins[job]
            pinned_ahead[machine].popleft()
            if len(allowed) < size and machine not in allowed:
                _not_allowed(draft, findings, job)
            if taken_until[machine] >= first and job not in draft.open_on:
                _preempts(draft, findings, job, machine, holder[machine])
        else:
            machine, vacant_since = NO_MACHINE, first
            for k in allowed:
                if taken_until[k] < vacant_since and not (
                    pinned_ahead[k] and extents.first[pinned_ahead[k][0]] <= last
                ):
                    machine, vacant_since = k, taken_until[k]
            if machine == NO_MACHINE:
                reasons = (
                    f"{instance.names[k]} has job {instance.ids[holder[k]]}"
                    if taken_until[k] >= first
                    else f"{instance.names[k]} is kept for job {instance.ids[pinned_ahead[k][0]]}"
                    for k in allowed
                )
                _no_machine(draft, findings, job, commas(reasons, 6))
                continue
        machine_of[job] = machine
        if last > taken_until[machine]:
            taken_until[machine], holder[machine] = last, job
    return machine_of


def _not_allowed(draft: Draft, findings: Findings, job: int) -> None:
    instance, machine, path = findings.instance, draft.pins[job], draft.pin_paths[job]
    size, why = size_of(instance.jobs[job], instance.ribbon), ""
    if size and (limit := limit_passed(instance.machines[machine], size)):
        why = f": the job is {size_text(size)}, and {instance.names[machine]} has {limit}"
    findings.add(
        "eligibility",
        path,
        f"job {instance.ids[job]} goes to {instance.names[machine]}{draft.when(path)}, which may "
        f"not take it{why}. Use one of: "
        f"{commas(instance.names[k] for k in instance.allowed[job])}.",
        job=job,
        machine=machine,
        time=draft.time_at(path),
    )


def _preempts(draft: Draft, findings: Findings, job: int, machine: int, holder: int) -> None:
    ids, path = findings.instance.ids, draft.first_paths[job]
    remedy = f"Finish {ids[holder]} first, or use another machine."
    if frozenset((job, holder)) in draft.layouts.sharing:
        remedy = "The two share a strip, so each needs a machine of its own."
    findings.add(
        "preemption",
        path,
        f"job {ids[job]} starts on {findings.instance.names[machine]}{draft.when(path)} while job "
        f"{ids[holder]} is still open there. {remedy}",
        job=job,
        machine=machine,
        time=draft.time_at(path),
    )


def _no_machine(draft: Draft, findings: Findings, job: int, reasons: str) -> None:
    path = draft.first_paths[job]
    findings.add(
        "capacity",
        path,
        f"no machine is left for job {findings.instance.ids[job]}{draft.when(path)}: {reasons}. "
        "Start it after one of those jobs ends.",
        job=job,
        time=draft.time_at(path),
    )
