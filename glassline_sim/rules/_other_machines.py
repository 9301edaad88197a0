"""Where the rule's choice of machines fails, a search for another that works."""

from __future__ import annotations

from copy import copy
from typing import NamedTuple

from ..model.instance._cutting import NO_MACHINE
from ..model.instance._instance import Instance
from ..model.instance._state import NONE, MachineState
from ..model.values._errors import commas
from ._assignment import Assignment, Clashes, OutOfSteps, Steps, crowd, members
from ._draft import Draft
from ._findings import Findings
from ._machines import Extents
from ._timed import plant_for_rows
from ._waits import after_changeover, after_stops, take_strip

SEARCH_STEPS = 3_000_000


class Searched(NamedTuple):
    outcome: str  # a verdict's `machine_choice`
    machines: dict[int, int]  # for the jobs that are not pinned
    note: str


def other_machines(
    findings: Findings, draft: Draft, extents: Extents, tolerance: int, by_rule: list[int]
) -> Searched:
    """It keeps to the rule's own choice wherever it can."""
    instance = findings.instance
    free = [job for job in extents.first if job not in draft.pins]
    steps, favourites = Steps(SEARCH_STEPS), [by_rule[job] for job in free]
    try:
        fits, clashes = _Fits(findings, draft, extents, tolerance).among(free, steps)
        if crowded := crowd(fits, clashes, steps):
            return _impossible(instance, {free[n]: fits[n] for n in crowded})
        slowest_first = [-time for time in instance.cycle_time]
        found = Assignment(fits, clashes, steps).find(favourites, slowest_first)
    except OutOfSteps:
        return Searched(
            "undecided",
            {},
            f"The search for another choice of machines ran out of its budget of "
            f"{SEARCH_STEPS:,} steps, so one may exist. Name the machines in the schedule.",
        )
    if found is None:
        return _impossible(instance, {})
    return Searched(
        "rule" if found == favourites else "search",
        dict(zip(free, found, strict=True)),
        "The rule's choice of machines does not work here, so a search found another.",
    )


def _impossible(instance: Instance, crowded: dict[int, int]) -> Searched:
    jobs = commas((instance.ids[job] for job in crowded), 8)
    machines = sorted({k for fit in crowded.values() for k in members(fit)})
    why = f": job {jobs} fits no machine" if crowded else ""
    if machines:
        names = commas((instance.names[k] for k in machines), 8)
        why = f": jobs {jobs} need a machine each at once, and fit only {names}"
    return Searched("impossible", {}, f"No other choice of machines would work; none exists{why}.")


class _Fits:
    """Which machines could take each job alone, and which jobs cannot follow each other."""

    def __init__(self, findings: Findings, draft: Draft, extents: Extents, tolerance: int) -> None:
        instance = findings.instance
        self._pins = draft.pins
        self._tolerance = tolerance
        self._last = extents.last
        open_already = {job: -1 for job in draft.open_on if job in extents.first}
        self._first = open_already | {
            j: at for j, at in extents.first.items() if j not in open_already
        }
        self._fits = {
            job: 1 << self._pins[job] if job in self._pins else _mask(instance.allowed[job])
            for job in self._first
        }
        # By job: some machines that are alike, and the state in which it leaves any of them.
        self._after: dict[int, list[tuple[int, MachineState]]] = {job: [] for job in self._first}
        # By job: the pick and the start of each of its units.
        self._units: dict[int, list[tuple[int, int]]] = {}
        self._plant = plant_for_rows(findings, draft.strips)
        if draft.units is not None:
            for entry, start in zip(draft.units.entries, draft.units.starts, strict=True):
                strip = self._plant.strips[entry]
                for p in range(strip.first_pick, strip.end_pick):
                    self._units.setdefault(self._plant.picks[p].job, []).append((p, start))
            for alike in _kinds_of_machine(instance):
                self._try_all_jobs(alike, instance)

    def _try_all_jobs(self, alike: int, instance: Instance) -> None:
        """Try each job alone on one of these machines."""
        plant, k = self._plant, next(members(alike))
        machine, unused = plant.machines[k], copy(plant.machines[k])
        set_up_for = unused.job if instance.open_job[k] is None else NONE  # an open job clashes
        for job, units in self._units.items():
            if not self._fits[job] & alike:
                continue
            machine.job, machine.planned_free = set_up_for, unused.planned_free
            plant.jobs[job].in_rack = instance.in_rack[job]
            for p, start in units:
                if job not in self._pins and self._must_wait(machine, p, start):
                    self._fits[job] &= ~alike
                    break
                pick = plant.picks[p]
                strip, pick.machine = plant.strips[pick.strip], k
                take_strip(plant, strip, start + strip.cut_time)
                pick.machine = NO_MACHINE
            else:
                self._after[job].append((alike, copy(machine)))

    def _must_wait(self, machine: MachineState, p: int, start: int) -> bool:
        strip = self._plant.strips[self._plant.picks[p].strip]
        clear = after_stops(self._plant, strip, machine, start - self._tolerance)
        return self._is_busy(machine, p, start) or clear > start + self._tolerance

    def _is_busy(self, machine: MachineState, p: int, start: int) -> bool:
        pick = self._plant.picks[p]
        strip = self._plant.strips[pick.strip]
        return after_changeover(self._plant, strip, pick, machine) > start + self._tolerance

    def _clash(self, job: int, later: int) -> int:
        """The machines that the job has not left when the later one needs one."""
        if self._first[later] <= self._last[job]:
            return -1
        return sum(
            ks for ks, left in self._after[job] if self._is_busy(left, *self._units[later][0])
        )

    def among(self, free: list[int], steps: Steps) -> tuple[list[int], Clashes]:
        """For the jobs that are not pinned, by their place in `free`."""
        place = {job: n for n, job in enumerate(free)}
        fits = [self._fits[job] for job in free]
        clashes: Clashes = [[] for _ in free]
        earlier: list[int] = []
        for job in self._first:
            steps.take(len(earlier))
            shared = {other: ks for other in earlier if (ks := self._clash(other, job))}
            for other, ks in shared.items():
                if job in place and other in place:
                    clashes[place[job]].append((place[other], ks))
                    clashes[place[other]].append((place[job], ks))
                elif job in place:
                    fits[place[job]] &= ~(ks & self._fits[other])
                elif other in place:
                    fits[place[other]] &= ~(ks & self._fits[job])
            earlier = [*shared, job]
        return fits, clashes


def _mask(machines: tuple[int, ...]) -> int:
    return sum(1 << k for k in machines)


def _kinds_of_machine(instance: Instance) -> list[int]:
    """Machines with one cycle time and no stops are alike, if they stand alike at time 0."""
    kinds: dict[tuple[int | None, ...], int] = {}
    for k, cycle_time in enumerate(instance.cycle_time):
        last_job = instance.last_job[k] if instance.open_job[k] is None else None
        kind = cycle_time, instance.busy_until[k], last_job, k if instance.stops[k] else None
        kinds[kind] = kinds.get(kind, 0) | 1 << k
    return list(kinds.values())
