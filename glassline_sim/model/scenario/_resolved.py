"""A scenario as a user's own planner needs it: the work that is left, in plain figures."""

from __future__ import annotations

from attrs import frozen

from ..instance._instance import Instance
from ..values._time import Seconds, from_ns
from ._scenario import Scenario, instance_of


@frozen
class ResolvedJob:
    """What is left of a job, in its own layout.

    Attributes:
        id: Its name.
        cut_time: Of one unit.
        units: How many are still to be cut.
        machines: The names of those that may take it, size limits included. An open job has
            just its own.
        due: Counted from time 0; None if it has no date.
        plates: How many are still to be made; None for a job in units.
        open_on: The machine on which it is open at time 0, and must come first.
        across: How many of its plates lie side by side in a unit.
        turned: Whether they lie turned by 90 degrees.
        thickness: Its own, or else the ribbon's, in mm; None if neither is given.
    """

    id: str
    cut_time: Seconds
    units: int
    machines: tuple[str, ...]
    due: Seconds | None
    plates: int | None
    open_on: str | None
    across: int
    turned: bool
    thickness: float | None


@frozen
class ResolvedMachine:
    """A machine.

    Attributes:
        name: Its name.
        cycle_time: Its own, or else the line's.
        stops: The start and the end of each planned stop, counted from time 0.
    """

    name: str
    cycle_time: Seconds
    stops: tuple[tuple[Seconds, Seconds], ...]


@frozen
class Resolved:
    """The work that is left, and the machines for it.

    Attributes:
        jobs: In the scenario's order, without those that are all done.
        machines: In the scenario's order.
    """

    jobs: tuple[ResolvedJob, ...]
    machines: tuple[ResolvedMachine, ...]


def resolve(scenario: Scenario) -> Resolved:
    """Work out what a scenario leaves implicit, such as the machines' names and each job's units.

    Args:
        scenario: The line and its jobs, as they were written.

    >>> line = gl.Line(2, 10, ribbon={"speed": "6 m/min", "width": 3200})
    >>> work = gl.resolve(gl.Scenario(line, [gl.Job("a", length=2000, width=1000, plates=260)]))
    >>> job = work.jobs[0]
    >>> job.cut_time, job.units, job.machines
    (20.0, 87, ('M1', 'M2'))
    """
    instance = instance_of(scenario)
    return Resolved(
        tuple(_job(instance, job) for job in range(len(instance.ids))),
        tuple(_machine(instance, machine) for machine in range(len(instance.names))),
    )


def _job(instance: Instance, job: int) -> ResolvedJob:
    due = instance.due[job]
    return ResolvedJob(
        id=instance.ids[job],
        cut_time=from_ns(instance.cut_time[job]),
        units=instance.units[job],
        machines=tuple(instance.names[machine] for machine in instance.allowed[job]),
        due=None if due is None else from_ns(due),
        plates=instance.plates[job],
        open_on=instance.jobs[job].open_on,
        across=instance.own_pick[job].across,
        turned=instance.own_pick[job].turned,
        thickness=instance.thicknesses[instance.thickness[job]].ribbon.thickness,
    )


def _machine(instance: Instance, machine: int) -> ResolvedMachine:
    stops = instance.stops[machine]
    return ResolvedMachine(
        name=instance.names[machine],
        cycle_time=from_ns(instance.cycle_time[machine]),
        stops=tuple(zip(map(from_ns, stops.starts), map(from_ns, stops.ends), strict=True)),
    )
