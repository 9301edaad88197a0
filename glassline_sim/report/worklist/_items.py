"""The work list's rows. The workbook and the printed page each write them in their own way."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...model.results._result import Result
from ...model.scenario._scenario import instance_of
from ...model.values._time import SECOND
from ..text._words import due_date, joined, when


class Instant(NamedTuple):
    """A point in the run, and how a person reads it."""

    ns: int
    text: str
    is_deadline: bool = False  # so that midnight is the end of a day, not the start of the next


class Delay(NamedTuple):
    ns: int


Fact = str | int | float | Instant | Delay | None


class WorkItem(NamedTuple):
    """A job on the list: our own columns, and the other columns of its order."""

    facts: dict[str, Fact]
    notes: Mapping[str, str]


WorkList = dict[str, list[WorkItem]]
"""Each machine's jobs, in order."""


def work_list(result: Result) -> WorkList:
    index = instance_of(result.scenario).job_index
    return {
        machine.name: [_item(result, index[job], n) for n, job in enumerate(machine.jobs, 1)]
        for machine in result.machines
    }


def _item(result: Result, j: int, number: int) -> WorkItem:
    """Sizes are as ordered. A rack that is half full at the start counts as one of the racks."""
    instance, job = instance_of(result.scenario), result.jobs[j]
    ordered, (rack_size, room) = instance.jobs[j], instance.rack_units(j)
    in_rack = rack_size - room
    due = due_date(result, job) or ""
    facts: dict[str, Fact] = {
        "no.": number,
        "job": job.id,
        "start": Instant(job.start.ns, when(result, job.start)),
        "end": Instant(job.end.ns, when(result, job.end)),
        "length mm": ordered.length,
        "width mm": ordered.width,
        "cut time s": instance.cut_time[j] / SECOND if ordered.length is None else None,
        "turned": "yes" if job.turned else None,
        "plates": job.plates,
        "across": None if job.plates is None else job.across,
        "units": job.units,
        "racks": -(-(in_rack + job.units) // rack_size) if rack_size else None,
        "units a rack": rack_size or None,
        "already in rack": in_rack or None,
        "due": None if job.due is None else Instant(job.due.ns, due, is_deadline=True),
        "late by": Delay(job.late.ns) if job.late else None,
    }
    return WorkItem(facts, ordered.notes or {})


def filled_columns(items: Sequence[WorkItem]) -> list[str]:
    """Those of our own columns in which any of the items has a value."""
    titles = items[0].facts if items else ()
    return [title for title in titles if any(item.facts[title] is not None for item in items)]


def basis(result: Result) -> str:
    """How far the times can be relied on."""
    if result.chance:
        return (
            f"The times are those of one simulated run with {joined(result.chance)} (seed "
            f"{result.seed}). Keep to the order of the jobs; the times will shift."
        )
    return "The times hold if nothing unforeseen happens."
