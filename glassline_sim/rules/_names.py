"""Which job or machine a schedule means: by name, or else by position."""

from __future__ import annotations

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from ..model._instance import Instance
from ..model._schedule import Schedule, columns_of

_INTEGER = re.compile(r"-?\d{1,18}(\.0*|\.0{5}\d+|\.9{5}\d*)?")  # 1, 1.0 or 0.9999999

Meanings = dict[str, int]


class Reading(NamedTuple):
    """One way to understand a schedule's names. Unknown ones are absent."""

    jobs: Meanings
    machines: Meanings


def readings(instance: Instance, schedule: Schedule) -> list[Reading]:
    """One reading, or two if positions fit counted from 1 and from 0 alike."""
    bases = (1, 0) if schedule.index_base is None else (schedule.index_base,)
    job_names, machine_names = _mentions(schedule)
    jobs = _by_base(job_names, instance.job_index, bases)
    machines = _by_base(machine_names, instance.machine_index, bases)
    found = [Reading(jobs[base], machines[base]) for base in jobs if base in machines]
    if not found:  # the jobs count from one base and the machines from the other
        return [Reading(*jobs.values(), *machines.values())]
    return found[:1] if found[0] == found[-1] else found


def _mentions(schedule: Schedule) -> tuple[set[str], set[str]]:
    pins, queues = schedule.machines or {}, schedule.queues or {}
    jobs = set(pins).union(
        schedule.sequence or (), *queues.values(), *(c.jobs for c in schedule.coveys or ())
    )
    machines = {*pins.values(), *queues}
    if schedule.units is not None:
        jobs.update(columns_of(schedule.units).jobs)
        machines.update(columns_of(schedule.units).machines or ())
    return jobs, machines - {""}


def _by_base(mentions: set[str], index: Meanings, bases: Iterable[int]) -> dict[int, Meanings]:
    """What the mentions mean under each of the bases that fit them best."""
    if mentions <= index.keys():
        return dict.fromkeys(bases, index)
    integers = {text: round(Decimal(text)) for text in mentions if _INTEGER.fullmatch(text)}
    named = {text: index[str(n)] for text, n in integers.items() if str(n) in index}
    named |= {text: index[text] for text in mentions if text in index}
    options = {}
    for base in bases:
        placed = {text: n - base for text, n in integers.items() if 0 <= n - base < len(index)}
        meanings = placed | named
        # With ids 1, 2, 3, a column of 0, 1, 2 holds positions, though two of them look like ids.
        clash = len(set(meanings.values())) < len(meanings) and len(named) < len(mentions)
        options[base] = placed if clash and len(placed) == len(mentions) else meanings
    most = max(map(len, options.values()))
    best = {base: meanings for base, meanings in options.items() if len(meanings) == most}
    return best if most == len(mentions) or most == len(named) else dict([best.popitem()])
