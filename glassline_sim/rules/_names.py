"""Which job or machine a schedule means. A column holds names or positions, never both."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Sequence
from decimal import Decimal
from typing import NamedTuple

from ..model.scenario._scenario import Scenario, instance_of
from ..model.scenario._schedule import Schedule, entry_names
from ..model.scenario._timetable import columns_of

_INTEGER = re.compile(r"-?\d{1,18}(\.0*|\.0{5}\d+|\.9{5}\d*)?")  # 1, 1.0 or 0.9999999

Meanings = dict[str, str]
"""The scenario's name for each text that is understood."""


class Reading(NamedTuple):
    """One way to understand a schedule's names. Unknown ones are absent."""

    jobs: dict[str, int]
    machines: dict[str, int]
    finished: Meanings  # the jobs that are all done, and so have no place in the instance


def readings(
    scenario: Scenario, schedule: Schedule, forced: Collection[str] | None = None
) -> list[Reading]:
    """One reading, or two if positions fit counted from 1 and from 0 alike. `forced` stands in
    for the schedule's `positions`."""
    instance, forced = instance_of(scenario), forced or schedule.positions or ()
    said = _mentions(schedule)
    if (
        not forced
        and said["job"].all <= instance.job_index.keys()
        and said["machine"].all <= instance.machine_index.keys()
    ):
        return [Reading(instance.job_index, instance.machine_index, {})]

    def reading(jobs: Meanings, machines: Meanings) -> Reading:
        return Reading(
            {text: instance.job_index[id] for text, id in jobs.items() if id in instance.job_index},
            {text: instance.machine_index[name] for text, name in machines.items()},
            {text: id for text, id in jobs.items() if id in instance.finished},
        )

    bases = (1, 0) if schedule.index_base is None else (schedule.index_base,)
    ids = [job.id for job in scenario.jobs]
    jobs = _Names(ids, instance.finished, bases, "job" in forced).read(*said["job"])
    machines = _Names(instance.names, (), bases, "machine" in forced).read(*said["machine"])
    found = [reading(jobs[base], machines[base]) for base in jobs if base in machines]
    if not found:  # the jobs count from one base and the machines from the other
        return [reading(*jobs.values(), *machines.values())]
    return found[:1] if found[0] == found[-1] else found


def as_positions(scenario: Scenario, schedule: Schedule, kind: str) -> list[Reading]:
    """The readings that would fit as well, if the names of jobs or machines were positions."""
    texts = _mentions(schedule)[kind].all
    if not texts or not all(map(_INTEGER.fullmatch, texts)):
        return []

    def meanings(reading: Reading) -> list[int | str | None]:
        if kind == "machine":
            return [reading.machines.get(text) for text in texts]
        return [reading.jobs.get(text, reading.finished.get(text)) for text in texts]

    taken = list(map(meanings, readings(scenario, schedule)))
    others = readings(scenario, schedule, [kind])
    return [other for other in others if None not in (m := meanings(other)) and m not in taken]


class _Mentions(NamedTuple):
    body: set[str]
    pins: set[str]

    @property
    def all(self) -> set[str]:
        return self.body | self.pins


def _mentions(schedule: Schedule) -> dict[str, _Mentions]:
    pins, queues = schedule.machines or {}, schedule.queues or {}
    jobs = set(schedule.sequence or ()).union(
        *queues.values(), *(covey.jobs for covey in schedule.coveys or ())
    )
    in_entries = [job for entry in schedule.strips or () for job in entry.jobs]
    jobs = (jobs - entry_names(schedule)) | {job.id for job in in_entries}
    machines = set(queues) | {job.machine or "" for job in in_entries}
    if schedule.units is not None:
        jobs.update(columns_of(schedule.units).jobs)
        machines.update(columns_of(schedule.units).machines or ())
    return {
        "job": _Mentions(jobs, set(pins)),
        "machine": _Mentions(machines - {""}, {*pins.values(), *(schedule.machine_by_job or ())}),
    }


class _Names(NamedTuple):
    """The scenario's jobs or its machines, and how a schedule may refer to them."""

    names: Sequence[str]
    finished: Collection[str]
    bases: Sequence[int]
    by_position: bool

    def read(self, body: set[str], pins: set[str]) -> dict[int, Meanings]:
        """The meanings under each of the bases that fit best. Pins are read like the body of the
        schedule, and as a column of their own only where that fails."""
        together = self._column(body | pins)
        if all(len(meanings) == len(body | pins) for meanings in together.values()):
            return together
        own = self._column(pins)
        first = next(iter(own.values()))
        return {base: own.get(base, first) | found for base, found in self._column(body).items()}

    def _column(self, texts: set[str]) -> dict[int, Meanings]:
        named = {} if self.by_position else self._as_names(texts)
        placed = {base: self._as_positions(texts, base) for base in self.bases}
        most = max(map(self._merit, placed.values()))
        if len(named) >= most[0]:
            return dict.fromkeys(self.bases, named)
        best = {base: found for base, found in placed.items() if self._merit(found) == most}
        return best if most[0] == len(texts) else dict([best.popitem()])

    def _merit(self, meanings: Meanings) -> tuple[int, int]:
        return len(meanings), sum(name not in self.finished for name in meanings.values())

    def _as_names(self, texts: set[str]) -> Meanings:
        """Solvers respell names: 7 as 7.0, and A-1 as A_1."""
        plain = {name: re.sub(r"\W", "_", name) for name in self.names}
        alike = Counter(plain.values())
        known = {spelling: name for name, spelling in plain.items() if alike[spelling] == 1}
        known |= {name: name for name in self.names}
        integers = {text: str(number) for text, number in _integers(texts).items()}
        found = {text: known.get(text) or known.get(integers.get(text, "")) for text in texts}
        return {text: name for text, name in found.items() if name}

    def _as_positions(self, texts: set[str], base: int) -> Meanings:
        """In the scenario's list, or in the export's, which leaves out what is all done."""
        numbers = _integers(texts)
        left = [name for name in self.names if name not in self.finished]
        options = (
            {text: names[n - base] for text, n in numbers.items() if 0 <= n - base < len(names)}
            for names in (self.names, left)
        )
        return max(options, key=self._merit)


def _integers(texts: set[str]) -> dict[str, int]:
    return {text: round(Decimal(text)) for text in texts if _INTEGER.fullmatch(text)}
