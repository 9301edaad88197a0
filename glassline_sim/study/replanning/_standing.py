"""How the line stands at a time in a run: by simulation, or by a count of what was made."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from ...model.instance._cutting import Cutting, queues_in
from ...model.instance._instance import Instance
from ...model.instance._state import NONE, PickState, plant_of
from ...model.results._trace import GOOD, PIECE, Tape
from ...model.scenario._job import quantity_of
from ...model.scenario._scenario import Scenario, instance_of
from ...model.values._errors import InputError, Origin, located, quote, suggest, warn
from ...model.values._numbers import Quantity, whole
from ...model.values._record import at
from ...rules._waits import away_for, take_strip


class Standing(NamedTuple):
    """Jobs and machines are by their positions in the instance."""

    done: list[int]  # by job, in its plates or units, with those that were done at time 0
    open_job: list[int | None]  # by machine
    busy_until: list[int]  # by machine: an offload, and the changeover that follows it


def simulated_standing(tape: Tape, time: int) -> Standing:
    """A unit is made if it was picked at or before `time`."""
    instance = tape.instance
    plant = plant_of(instance, tape.strips, {}, tape.machine_of)
    done = [job.done for job in instance.jobs]
    for end, strip, _, _, cause in PIECE.iter_unpack(tape.pieces):
        if end > time:
            break
        if cause == GOOD:
            take_strip(plant, plant.strips[strip], end)
            for pick in tape.strips[strip].picks:
                done[pick.job] += pick.across
    ordered = [quantity_of(job) for job in instance.jobs]
    open_job, busy_until = [], []
    for machine in plant.machines:
        job = machine.job
        is_open = job != NONE and done[job] < ordered[job]
        following = plant.picks[job] if is_open else PickState(job=len(done))
        open_job.append(job if is_open else None)
        busy_until.append(machine.planned_free + away_for(plant, following, machine))
    return Standing(list(map(min, done, ordered)), open_job, busy_until)


def counted_standing(
    scenario: Scenario, cutting: Cutting, made: Mapping[str, Quantity], origin: Origin
) -> Standing:
    """A machine's open job is the last in its queue that has been begun, unless that is done."""
    instance = instance_of(scenario)
    done = [job.done for job in instance.jobs]
    with located(origin):
        for id, count in made.items():
            if str(id) not in instance.finished:
                job = _position(instance, str(id))
                done[job] = _checked(instance, job, at(str(id), whole, count), origin)
    open_job = []
    for queue, before in zip(
        queues_in(cutting, len(instance.names)), instance.open_job, strict=True
    ):
        last = next((job for job in queue[::-1] if done[job] > instance.jobs[job].done), before)
        unfinished = last is not None and done[last] < quantity_of(instance.jobs[last])
        open_job.append(last if unfinished else None)
    return Standing(done, open_job, [0] * len(open_job))


def _position(instance: Instance, id: str) -> int:
    if id not in instance.job_index:
        raise InputError(f"the scenario has no job {quote(id)}. {suggest(id, instance.ids)}", (id,))
    return instance.job_index[id]


def _checked(instance: Instance, position: int, count: int, origin: Origin) -> int:
    job = instance.jobs[position]
    if count < job.done:
        raise InputError(
            f"job {job.id} has {count:,} made, but {job.done:,} were done when the scenario began. "
            "Count all that is made of it, those included.",
            (job.id,),
        )
    if count > (ordered := quantity_of(job)):
        warn(origin((job.id,)), f"job {job.id} has {count:,} made of {ordered:,}, so it is done.")
    return min(count, ordered)
