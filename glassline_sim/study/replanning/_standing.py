"""How the line stands at a time in a run: by simulation, or by a count of what was made."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from ...model.instance._cutting import Cutting, queues_in
from ...model.instance._instance import Instance
from ...model.instance._state import plant_of
from ...model.results._result import Result
from ...model.results._trace import GOOD, PIECE, Tape, tape_of
from ...model.scenario._job import quantity_of
from ...model.scenario._line import listed_machines
from ...model.scenario._plates import strips_for
from ...model.scenario._scenario import Scenario, instance_of
from ...model.values._time import SECOND
from ...rules._waits import take_strip
from ._old_plan import OldPick


class MachineStanding(NamedTuple):
    last_job: str | None  # that it is set up for
    is_open: bool  # whether that job has to go on here
    busy_until: int  # the end of its last offload
    down_until: int  # the end of its last failure


class RibbonStanding(NamedTuple):
    thickness: float | None  # in mm; during a change, the one that it leads to
    change_ends: int  # of the last change of thickness
    passed: float  # the mm of ribbon that have passed the cutter


class Standing(NamedTuple):
    """Its times count from the old scenario's time 0."""

    made: dict[str, int]  # by id, in plates or units, with those that were done at time 0
    in_rack: dict[str, int]  # by id, where that is known
    cut: Mapping[OldPick, int]  # the units that are made
    machines: list[MachineStanding]
    ribbon: RibbonStanding


def simulated_standing(run: Result, time: int) -> Standing:
    """A unit is made if it was picked at or before `time`. The run must have a trace."""
    assert run.trace is not None
    scenario, tape = run.scenario, tape_of(run.trace)
    instance = tape.instance
    plant = plant_of(instance, tape.strips, {}, tape.machine_of)
    made = {job.id: job.done for job in scenario.jobs}
    cut = Counter[OldPick]()
    last_units: dict[int, tuple[int, int, int]] = {}  # by machine: job, pick and end of offload
    offload_ends = iter(tape.offload_ends)
    for end, strip, _, _, cause in PIECE.iter_unpack(tape.pieces):
        if end > time:
            break
        if cause == GOOD:
            take_strip(plant, plant.strips[strip], end)
            for job, across, *_ in tape.strips[strip].picks:
                cut[strip, job] += 1
                made[instance.ids[job]] += across
                last_units[tape.machine_of[job]] = job, end, next(offload_ends)
    made = {job.id: min(made[job.id], quantity_of(job)) for job in scenario.jobs}

    machines = _machines_at_start(scenario)
    for k, (job, pick, _) in last_units.items():
        busy_until = pick + instance.cycle_time[k]
        machines[k] = _after_job(instance, machines[k], job, made, busy_until)
    for name, start, end in run.trace.breakdowns():
        k = instance.machine_index[name]
        if start.ns <= time:
            machines[k] = machines[k]._replace(down_until=max(machines[k].down_until, end.ns))
            if k in last_units and start.ns < machines[k].busy_until:  # the offload was paused
                machines[k] = machines[k]._replace(busy_until=last_units[k][2])
    in_rack = {instance.ids[job]: plant.jobs[job].in_rack for _, job in cut}
    return Standing(made, in_rack, cut, machines, _simulated_ribbon(run, tape, time))


def _simulated_ribbon(run: Result, tape: Tape, time: int) -> RibbonStanding:
    """A change of thickness begins as the last cut of a campaign ends, and at the new speed."""
    ribbon, begins = _ribbon_at_start(tape.instance), 0
    for campaign in run.campaigns:
        if begins >= time:
            break
        ends = time if campaign is run.campaigns[-1] else min(time, campaign.end.ns)
        passed = ribbon.passed + _millimetres(campaign.speed, ends - begins)
        ribbon = RibbonStanding(campaign.thickness, begins + campaign.change.ns, passed)
        begins = campaign.end.ns
    return ribbon


def counted_standing(
    scenario: Scenario, cutting: Cutting, counts: Mapping[str, int], time: int, run: Standing | None
) -> Standing:
    """The line as a count of what is made shows it.

    A machine is set up for the last job in its queue that has made anything, and is free at once.
    The ribbon has the thickness of the last entry that is begun. A count cannot tell how far a
    change of job or of thickness has come. That is taken from `run`, the simulated standing, where
    the two agree on what was last made; elsewhere the change is still to begin.
    """
    instance = instance_of(scenario)
    made = {job.id: job.done for job in scenario.jobs} | dict(counts)
    since_start = [made[job.id] - job.done for job in instance.jobs]
    cut = _cut_in_order(cutting, since_start)
    machines = _machines_at_start(scenario)
    for k, queue in enumerate(queues_in(cutting, len(machines))):
        begun = [job for job in queue if since_start[job]]
        if begun:
            machine = _after_job(instance, machines[k], begun[-1], made, time)
            if run and run.machines[k][:2] == machine[:2] and not machine.is_open:
                machine = machine._replace(busy_until=min(time, run.machines[k].busy_until))
            machines[k] = machine
    in_rack = {
        id: _rack_after(instance, job, since_start[job])
        for job, id in enumerate(instance.ids)
        if since_start[job] and instance.rack_size[job]
    }
    return Standing(made, in_rack, cut, machines, _counted_ribbon(instance, cut, time, run))


def _cut_in_order(cutting: Cutting, made: list[int]) -> dict[OldPick, int]:
    """Each job's plates are taken to come from its first entries."""
    cut, left = {}, list(made)
    for entry, count in cutting.counts.items():
        for job, across, *_ in cutting.strips[entry].picks:
            units = min(count, left[job] // across)
            left[job] = 0 if units < count else left[job] - units * across
            if units:
                cut[entry, job] = units
    return cut


def _rack_after(instance: Instance, job: int, made: int) -> int:
    """What is left over from full racks, if the job lies in its own layout."""
    across = instance.own_pick[job].across
    units_in_a_rack = max(1, instance.rack_size[job] // across)
    return strips_for(instance.in_rack[job] + made, across) % units_in_a_rack * across


def _counted_ribbon(
    instance: Instance, cut: Mapping[OldPick, int], time: int, run: Standing | None
) -> RibbonStanding:
    def last_thickness(cut: Mapping[OldPick, int]) -> int:
        return instance.thickness[list(cut)[-1][1]] if cut else instance.first_thickness

    def units_of(thickness: int, cut: Mapping[OldPick, int]) -> int:
        return sum(units for (_, job), units in cut.items() if instance.thickness[job] == thickness)

    position = last_thickness(cut)
    thickness = instance.thicknesses[position]
    passed = run.ribbon.passed if run else _millimetres(thickness.speed, time)
    if run and run.ribbon.change_ends > time:
        is_as_far = units_of(position, cut) >= units_of(position, run.cut)
        if is_as_far and last_thickness(run.cut) == position:
            return run.ribbon
    return RibbonStanding(thickness.ribbon.thickness, 0 if cut else instance.change_ends, passed)


def _machines_at_start(scenario: Scenario) -> list[MachineStanding]:
    instance = instance_of(scenario)
    machines = []
    for k, machine in enumerate(listed_machines(scenario.line)):
        open_job = instance.open_job[k]
        last_job = machine.last_job if open_job is None else instance.ids[open_job]
        times = instance.busy_until[k], instance.down_until[k]
        machines.append(MachineStanding(last_job, open_job is not None, *times))
    return machines


def _after_job(
    instance: Instance, machine: MachineStanding, job: int, made: Mapping[str, int], busy_until: int
) -> MachineStanding:
    """The machine after it has picked a unit of this job."""
    id = instance.ids[job]
    is_open = made[id] < quantity_of(instance.jobs[job])
    return machine._replace(last_job=id, is_open=is_open, busy_until=busy_until)


def _ribbon_at_start(instance: Instance) -> RibbonStanding:
    thickness = instance.thicknesses[instance.first_thickness].ribbon.thickness
    return RibbonStanding(thickness, instance.change_ends, 0.0)


def _millimetres(metres_a_minute: float | None, time: int) -> float:
    return (metres_a_minute or 0) * time * 1000 / 60 / SECOND
