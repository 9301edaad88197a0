"""Every form of schedule brought to one shape: coveys of known jobs, and pins."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from ..model._cutting import Coveys, queues_into_coveys, split_into_coveys
from ..model._errors import KeyPath, quote, suggest
from ..model._schedule import Schedule, Timetable, columns_of
from ._findings import Findings
from ._names import Reading

_SUGGESTIONS = 20  # the search for a near name is slow, so only the first few unknowns get one


class Draft:
    """Reports unknown names and broken dedication on the way. Nothing is unrolled."""

    def __init__(self, schedule: Schedule, reading: Reading, findings: Findings) -> None:
        self._schedule = schedule
        self._reading = reading
        self._findings = findings
        self._unknown: set[tuple[str, str]] = set()
        open_job = findings.instance.open_job
        self.open_on = {job: k for k, job in enumerate(open_job) if job is not None}
        self.pins = dict(self.open_on)
        self.pin_paths: dict[int, KeyPath] = {}
        self._all_rows: list[int] = []  # of a timed schedule, in cutting order
        self.rows: list[int] = []  # those of them whose jobs are known
        for job, machine in (schedule.machines or {}).items():
            path = ("machines", job)
            if job not in reading.finished:
                self._pin(self._job(job, path), self._machine(machine, path), path)
        self.coveys = self._coveys()

    def _coveys(self) -> Coveys:
        schedule, known = self._schedule, self._reading.jobs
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
        if schedule.units is not None:
            return self._from_rows(schedule.units)
        return split_into_coveys(known[job] for job in schedule.sequence or () if job in known)

    def _from_queues(self) -> Coveys:
        known, queues = self._reading.jobs, []
        for name, queue in (self._schedule.queues or {}).items():
            machine = self._machine(name, ("queues", name))
            for position, job in enumerate(queue):
                self._pin(known.get(job), machine, ("queues", name, position))
            queues.append((machine or 0, [known[job] for job in queue if job in known]))
        queues.sort(key=lambda pair: pair[0])
        return queues_into_coveys((jobs for _, jobs in queues), self._findings.instance.units)

    def _from_rows(self, table: Timetable) -> Coveys:
        known, (jobs, machines, times) = self._reading.jobs, columns_of(table)
        self._all_rows = sorted(range(len(jobs)), key=times["start"].__getitem__)
        self.rows = [row for row in self._all_rows if jobs[row] in known]
        seen = set()
        for row in self.rows if machines else ():
            pair = jobs[row], machines[row] if machines else ""
            if pair[1] and pair not in seen:
                seen.add(pair)
                path = ("units", row)
                self._pin(known[pair[0]], self._machine(pair[1], path), path)
        return split_into_coveys(known[jobs[row]] for row in self.rows)

    def _mentions(self) -> Iterator[tuple[str, KeyPath]]:
        """Every job that is cut, with the spot that says so."""
        schedule = self._schedule
        for number, covey in enumerate(schedule.coveys or ()):
            yield from ((job, ("coveys", number)) for job in covey.jobs)
        for name, queue in (schedule.queues or {}).items():
            yield from ((job, ("queues", name, at)) for at, job in enumerate(queue))
        yield from ((job, ("sequence", at)) for at, job in enumerate(schedule.sequence or ()))
        if schedule.units is not None:
            jobs = columns_of(schedule.units).jobs
            yield from ((jobs[row], ("units", row)) for row in self._all_rows or range(len(jobs)))

    def _report_unknown_jobs(self) -> None:
        for job, path in self._mentions():
            if job not in self._reading.jobs and job not in self._reading.finished:
                self._job(job, path)

    def finished_but_cut(self) -> dict[str, tuple[KeyPath, int]]:
        """The jobs that are all done, by id: where each is first cut, and how many units."""
        found: dict[str, tuple[KeyPath, int]] = {}
        coveys, finished = self._schedule.coveys, self._reading.finished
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
        paths: dict[int, KeyPath] = {}
        for job, path in self._mentions():
            if job in self._reading.jobs:
                paths.setdefault(self._reading.jobs[job], path)
        return paths

    def time_at(self, path: KeyPath) -> int | None:
        """When the row at `path` is cut, if it is a timed one."""
        if self._schedule.units is None or path[:1] != ("units",):
            return None
        return columns_of(self._schedule.units).times["start"][int(path[1])]

    def when(self, path: KeyPath) -> str:
        time = self.time_at(path)
        if time is not None:
            return f" at {self._findings.instance.clock.show(time)}"
        return f" in covey {int(path[1]) + 1}" if path[:1] == ("coveys",) else ""

    def _job(self, name: str, path: KeyPath) -> int | None:
        return self._find("job", name, path, self._reading.jobs, self._findings.instance.ids)

    def _machine(self, name: str, path: KeyPath) -> int | None:
        names = self._findings.instance.names
        return self._find("machine", name, path, self._reading.machines, names)

    def _find(
        self, kind: str, name: str, path: KeyPath, meanings: dict[str, int], names: list[str]
    ) -> int | None:
        if name not in meanings and (kind, name) not in self._unknown:
            self._unknown.add((kind, name))
            few = len(self._unknown) <= _SUGGESTIONS
            self._findings.add(
                f"unknown_{kind}",
                path,
                f"the scenario has no {kind} {quote(name)}. "
                + (suggest(name, names) if few else "Use a name from the scenario."),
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
