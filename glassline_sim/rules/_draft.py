"""Every form of schedule brought to one shape: coveys of known jobs, and pins."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from ..model.instance._cutting import Coveys, queues_into_coveys, split_into_coveys
from ..model.instance._strips import own_strips
from ..model.scenario._schedule import Schedule
from ..model.scenario._timetable import columns_of
from ..model.values._errors import InputError, KeyPath, quote, suggest
from ._findings import Findings
from ._names import Reading
from ._units import Units

_SUGGESTIONS = 20  # the search for a near name is slow, so only the first few unknowns get one
_ONE_WAY = "Use names throughout a column, or positions from one base."


class Draft:
    """Reports unknown names and broken dedication on the way. Nothing is unrolled."""

    def __init__(self, schedule: Schedule, reading: Reading, findings: Findings) -> None:
        self._schedule = schedule
        self.reading = reading
        self._findings = findings
        self._unknown: set[tuple[str, str]] = set()
        open_job = findings.instance.open_job
        self.open_on = {job: k for k, job in enumerate(open_job) if job is not None}
        self.pins = dict(self.open_on)
        self.pin_paths: dict[int, KeyPath] = {}
        self.strips = own_strips(findings.instance)
        self.units: Units | None = None
        if schedule.units is not None:
            self.units = Units(schedule.units, schedule.zeros_left_out, reading, findings)
        for job, machine in (schedule.machines or {}).items():
            path = ("machines", job)
            if job not in reading.finished:
                self._pin(self._job(job, path), self._machine(machine, path), path)
        if schedule.machine_by_job is not None:
            self._pin_in_order(schedule.machine_by_job)
        self.coveys = self._coveys()

    def _coveys(self) -> Coveys:
        schedule, known = self._schedule, self.reading.jobs
        if schedule.coveys is not None:
            try:
                return [(tuple([known[j] for j in c.jobs]), c.rotations) for c in schedule.coveys]
            except KeyError:
                self._report_unknown_jobs()
                return [
                    (tuple(known[j] for j in c.jobs if j in known), c.rotations)
                    for c in schedule.coveys
                ]
        self._report_unknown_jobs()
        if schedule.queues is not None:
            return self._from_queues()
        if self.units is not None:
            return self._from_rows(self.units)
        return split_into_coveys(known[job] for job in schedule.sequence or () if job in known)

    def _from_queues(self) -> Coveys:
        known, queues = self.reading.jobs, []
        for name, queue in (self._schedule.queues or {}).items():
            machine = self._machine(name, ("queues", name))
            for position, job in enumerate(queue):
                self._pin(known.get(job), machine, ("queues", name, position))
            queues.append((machine or 0, [known[job] for job in queue if job in known]))
        queues.sort(key=lambda pair: pair[0])
        return queues_into_coveys((jobs for _, jobs in queues), self._findings.instance.units)

    def _from_rows(self, units: Units) -> Coveys:
        seen = set()
        for row, job in zip(units.rows, units.jobs, strict=True):
            if (name := units.machine_names[row]) and (job, name) not in seen:
                seen.add((job, name))
                self._pin(job, self._machine(name, ("units", row)), ("units", row))
        return units.coveys()

    def _pin_in_order(self, machines: tuple[str, ...]) -> None:
        if len(machines) != len(ids := self._findings.instance.ids):
            raise InputError(
                f"there are machines for {len(machines):,} jobs, but the scenario has "
                f"{len(ids):,} to cut. Give one for each job, or one for each unit.",
                place=self._findings.origin(()),
            )
        for job, name in enumerate(machines):
            path = ("machine_by_job", job)
            self._pin(job, self._machine(name, path), path)

    def _mentions(self) -> Iterator[tuple[str, KeyPath]]:
        """Every job that is cut, with the spot that says so."""
        schedule = self._schedule
        for number, covey in enumerate(schedule.coveys or ()):
            yield from ((job, ("coveys", number)) for job in covey.jobs)
        for name, queue in (schedule.queues or {}).items():
            yield from ((job, ("queues", name, at)) for at, job in enumerate(queue))
        yield from ((job, ("sequence", at)) for at, job in enumerate(schedule.sequence or ()))
        if schedule.units is not None and self.units is not None:
            jobs = columns_of(schedule.units).jobs
            yield from (
                (jobs[row], ("units", row)) for row in self.units.all_rows if row < len(jobs)
            )

    def _report_unknown_jobs(self) -> None:
        for job, path in self._mentions():
            if job not in self.reading.jobs and job not in self.reading.finished:
                self._job(job, path)

    def finished_but_cut(self) -> dict[str, tuple[KeyPath, int]]:
        """The jobs that are all done, by id: where each is first cut, and how many units."""
        found: dict[str, tuple[KeyPath, int]] = {}
        coveys, finished = self._schedule.coveys, self.reading.finished
        if finished and self._schedule.queues is None:  # a queue cuts only what is left
            for name, path in self._mentions():
                if name in finished:
                    first, units = found.get(finished[name], (path, 0))
                    more = coveys[int(path[1])].rotations if coveys else 1
                    found[finished[name]] = first, units + more
        return found

    @cached_property
    def first_paths(self) -> dict[int, KeyPath]:
        """Where each job first appears."""
        paths: dict[int, KeyPath] = defaultdict(tuple)  # the file as a whole, for one left out
        for job, path in self._mentions():
            if job in self.reading.jobs:
                paths.setdefault(self.reading.jobs[job], path)
        return paths

    def time_at(self, path: KeyPath) -> int | None:
        """When the row at `path` is cut, if it is a timed one."""
        if self.units is None or path[:1] != ("units",):
            return None
        return self.units.times["start"][int(path[1])]

    def when(self, path: KeyPath) -> str:
        time = self.time_at(path)
        if time is not None:
            return f" at {self._findings.instance.clock.show(time)}"
        return f" in covey {int(path[1]) + 1}" if path[:1] == ("coveys",) else ""

    def _job(self, name: str, path: KeyPath) -> int | None:
        return self._find("job", name, path, self.reading.jobs, self._findings.instance.ids)

    def _machine(self, name: str, path: KeyPath) -> int | None:
        names = self._findings.instance.names
        return self._find("machine", name, path, self.reading.machines, names)

    def _find(
        self, kind: str, name: str, path: KeyPath, meanings: dict[str, int], names: list[str]
    ) -> int | None:
        if name not in meanings and (kind, name) not in self._unknown:
            self._unknown.add((kind, name))
            few = len(self._unknown) <= _SUGGESTIONS
            self._findings.add(
                f"unknown_{kind}",
                path,
                _not_found(kind, name, names if few else None),
                job=name if kind == "job" else None,
                machine=name if kind == "machine" else None,
                time=self.time_at(path),
            )
        return meanings.get(name)

    def _pin(self, job: int | None, machine: int | None, path: KeyPath) -> None:
        if job is None or machine is None:
            return
        self.pin_paths.setdefault(job, path)
        pinned = self.pins.setdefault(job, machine)
        if pinned != machine:
            ids, names = self._findings.instance.ids, self._findings.instance.names
            clash = f"also to {names[pinned]}. Send all its units to one machine."
            if job in self.open_on:
                clash = f"it is open on {names[pinned]}. Send the rest of it there."
            self._findings.add(
                "dedication",
                path,
                f"job {ids[job]} goes to {names[machine]}{self.when(path)}, but {clash}",
                job=job,
                machine=machine,
                time=self.time_at(path),
            )


def _not_found(kind: str, name: str, names: list[str] | None) -> str:
    problem = f"the scenario has no {kind} {quote(name)}."
    if names is None:
        return f"{problem} Use a name from the scenario."
    if name in names:
        return f"the {kind}s are read as positions, and {quote(name)} is none. {_ONE_WAY}"
    position = name.isdecimal() and int(name[:9]) <= len(names)
    return f"{problem} {suggest(name, names)}" + f" {_ONE_WAY}" * position
