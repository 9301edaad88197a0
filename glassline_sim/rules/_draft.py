"""Every form of schedule brought to one shape: coveys of known strips, and pins."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property

from ..model.instance._cutting import Coveys, queues_into_coveys, split_into_coveys
from ..model.scenario._plates import strips_for
from ..model.scenario._schedule import Entry, Schedule, entry_names
from ..model.scenario._timetable import columns_of
from ..model.values._errors import InputError, KeyPath, quote, suggest
from ._findings import Findings
from ._layouts import Asked, Layouts
from ._names import Reading
from ._units import Units

_SUGGESTIONS = 20  # the search for a near name is slow, so only the first few unknowns get one
_ONE_WAY = "Use names throughout a column, or positions from one base."


class Draft:
    """Reports unknown names and broken dedication on the way. Nothing is unrolled."""

    def __init__(
        self, schedule: Schedule, reading: Reading, tolerance: int, findings: Findings
    ) -> None:
        self._schedule = schedule
        self.reading = reading
        self._findings = findings
        self._entry_names = sorted(entry_names(schedule))
        self._unknown: set[tuple[str, str]] = set()
        open_job = findings.instance.open_job
        self.open_on = {job: k for k, job in enumerate(open_job) if job is not None}
        self.pins = dict(self.open_on)
        self.pin_paths: dict[int, KeyPath] = {}
        self.layouts = Layouts(findings)
        self.strips = self.layouts.strips
        self.is_listed = (
            schedule.coveys is None and schedule.sequence is None and schedule.strips is not None
        )
        """Whether the schedule is a list of strips alone."""
        self.units: Units | None = None
        if schedule.units is not None:
            self.units = Units(
                schedule.units, schedule.zeros_left_out, reading, self.layouts, tolerance, findings
            )
        for job, machine in (schedule.machines or {}).items():
            path = ("machines", job)
            if job not in reading.finished:
                self._pin(self._job(job, path), self._machine(machine, path), path)
        if schedule.machine_by_job is not None:
            self._pin_in_order(schedule.machine_by_job)
        self.coveys = self._coveys()

    def _coveys(self) -> Coveys:
        schedule, known = self._schedule, self.reading.jobs
        if schedule.strips is not None:
            entries = self._entries(schedule.strips)
            if self.is_listed:
                self._report_unknown_jobs()
                return self._as_listed(schedule.strips, entries)
            known = known | {schedule.strips[n].name or "": entry for n, entry in entries.items()}
        if schedule.coveys is not None and schedule.strips is None:
            with suppress(KeyError):  # as long schedules mostly are, so be quick
                return [(tuple([known[j] for j in c.jobs]), c.rotations) for c in schedule.coveys]
        self._report_unknown_jobs()
        if schedule.coveys is not None:
            return [
                (tuple(known[j] for j in c.jobs if j in known), c.rotations)
                for c in schedule.coveys
            ]
        if schedule.queues is not None:
            return self._from_queues()
        if self.units is not None:
            return self._from_rows(self.units)
        return split_into_coveys(known[job] for job in schedule.sequence or () if job in known)

    def _entries(self, written: Sequence[Entry]) -> dict[int, int]:
        """By its number, the position in `strips` of each entry that has a known job. One with a
        count of 0, as solvers list them, is not judged."""
        known, entries = self.reading.jobs, {}
        for number, entry in enumerate(written):
            path = ("strips", number)
            is_that_job = [job.id for job in entry.jobs] == [entry.name]
            if entry.name in known and not self.is_listed and not is_that_job:
                raise InputError(
                    f"{quote(entry.name)} is also the id of a job. Give the entry another name.",
                    place=self._findings.origin((*path, "name")),
                )
            asked = [Asked(known[j.id], j.across, j.turned) for j in entry.jobs if j.id in known]
            if asked and (entry.count != 0 or self._uses[entry.name]):
                entries[number] = self.layouts.add(asked, path, entry.name)
                for job in entry.jobs:
                    if job.machine is not None:
                        self._pin(known.get(job.id), self._machine(job.machine, path), path)
            if not self.is_listed and entry.count not in (None, self._uses[entry.name]):
                count, cut = entry.count or 0, self._uses[entry.name]
                text = (
                    f"entry {entry.name} has a count of {count:,}, but the schedule cuts {cut:,} "
                    "of it. Correct one of the two, or leave the count out."
                )
                self._findings.add("quantity", path, text, amount=abs(cut - count))
        return entries

    @cached_property
    def _uses(self) -> Counter[str | None]:
        """How often each name is cut in the coveys or the sequence."""
        uses = Counter[str | None](self._schedule.sequence or ())
        for covey in self._schedule.coveys or ():
            for name in covey.jobs:
                uses[name] += covey.rotations
        return uses

    def _as_listed(self, written: Sequence[Entry], entries: dict[int, int]) -> Coveys:
        """One entry after the other, which is the cutting order for the choice of machines. An
        entry with no count is cut until one of its jobs has all that the others leave to it."""
        needed = list(self._findings.instance.quantity)
        counts = {number: written[number].count for number in entries}
        for number in sorted(entries, key=lambda number: counts[number] is None):
            picks, count = self.strips[entries[number]].picks, counts[number]
            if count is None:
                count = max(0, min(strips_for(needed[pick.job], pick.across) for pick in picks))
            counts[number] = count
            for pick in picks:
                needed[pick.job] -= count * pick.across
        return [((entries[number],), count) for number, count in counts.items() if count]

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
        names = entry_names(schedule)
        for number, entry in enumerate(schedule.strips or ()):
            yield from ((job.id, ("strips", number)) for job in entry.jobs)
        for number, covey in enumerate(schedule.coveys or ()):
            yield from ((job, ("coveys", number)) for job in covey.jobs if job not in names)
        for name, queue in (schedule.queues or {}).items():
            yield from ((job, ("queues", name, at)) for at, job in enumerate(queue))
        for at, job in enumerate(schedule.sequence or ()):
            if job not in names:
                yield job, ("sequence", at)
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
        finished = self.reading.finished
        if finished and self._schedule.queues is None:  # a queue cuts only what is left
            for name, path in self._mentions():
                if name in finished and self._times_cut(path):
                    first, units = found.get(finished[name], (path, 0))
                    found[finished[name]] = first, units + self._times_cut(path)
        return found

    def _times_cut(self, path: KeyPath) -> int:
        coveys, entries = self._schedule.coveys, self._schedule.strips
        if entries and path[0] == "strips":
            entry = entries[int(path[1])]
            return (entry.count or 0) if self.is_listed else self._uses[entry.name]
        return coveys[int(path[1])].rotations if coveys else 1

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
        if path[:1] == ("strips",):
            return (
                f" in entry {(self._schedule.strips or ())[int(path[1])].name or int(path[1]) + 1}"
            )
        return f" in covey {int(path[1]) + 1}" if path[:1] == ("coveys",) else ""

    def _job(self, name: str, path: KeyPath) -> int | None:
        names = self._findings.instance.ids
        if name not in self.reading.jobs and path[0] in ("coveys", "sequence"):
            names = [*self._entry_names, *names] if self._entry_names else names
        return self._find("job", name, path, self.reading.jobs, names)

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
