"""What a report needs to know of the line and the orders, beside the rows of a result.

A result says what happened. These records say under which conditions, by name and in seconds, so
that no report has to read the engines' `Instance`.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple
from weakref import WeakKeyDictionary

from ..instance._instance import Instance
from ..scenario._job import Job
from ..scenario._ribbon import Ribbon
from ..scenario._scenario import Scenario, instance_of
from ..values._clock import Clock
from ..values._time import Seconds, from_ns


class MachineFacts(NamedTuple):
    name: str
    cycle_time: Seconds
    stops: tuple[tuple[Seconds, Seconds], ...]  # the start and end of each planned stop, in order
    busy_until: Seconds  # the end of an offload that began before time 0; else 0 or less
    down_until: Seconds  # the end of a failure at time 0; else 0


class JobFacts(NamedTuple):
    """`rack_size` and `in_rack` count plates, or units for a job that is ordered in units."""

    order: Job  # as it was written, with its sizes and notes
    cut_time: Seconds  # in its own layout
    rack_size: int  # 0 for none
    in_rack: int  # at time 0


class LineFacts(NamedTuple):
    """`machines` and `jobs` are in the order of a result's rows. Jobs are keyed by their ids."""

    clock: Clock
    ribbon: Ribbon
    speed: float | None  # in m/min, at the ribbon's own thickness
    rack_change: Seconds
    job_change: Seconds
    is_ideal: bool  # whether only offloads can make the cutter wait
    machines: tuple[MachineFacts, ...]
    jobs: Mapping[str, JobFacts]

    @property
    def longest_cycle(self) -> Seconds:
        return max(machine.cycle_time for machine in self.machines)


_known: WeakKeyDictionary[Instance, LineFacts] = WeakKeyDictionary()


def facts_of(scenario: Scenario) -> LineFacts:
    """They are gathered once for each scenario, so asking again costs nothing."""
    instance = instance_of(scenario)
    if instance not in _known:
        _known[instance] = _gather(instance)
    return _known[instance]


def _gather(instance: Instance) -> LineFacts:
    cut_times = map(from_ns, instance.cut_time)
    jobs = map(JobFacts, instance.jobs, cut_times, instance.rack_size, instance.in_rack)
    return LineFacts(
        clock=instance.clock,
        ribbon=instance.ribbon,
        speed=instance.speed,
        rack_change=from_ns(instance.rack_change),
        job_change=from_ns(instance.job_change),
        is_ideal=instance.is_ideal(),
        machines=tuple(_machine(instance, machine) for machine in range(len(instance.names))),
        jobs=dict(zip(instance.ids, jobs, strict=True)),
    )


def _machine(instance: Instance, machine: int) -> MachineFacts:
    """The instance counts a failure at time 0 among the stops, but nobody planned it."""
    stops, repaired = instance.stops[machine], instance.down_until[machine]
    planned = [
        (from_ns(max(start, repaired)), from_ns(end))
        for start, end in zip(stops.starts, stops.ends, strict=True)
        if end > repaired
    ]
    return MachineFacts(
        name=instance.names[machine],
        cycle_time=from_ns(instance.cycle_time[machine]),
        stops=tuple(planned),
        busy_until=from_ns(instance.busy_until[machine]),
        down_until=from_ns(repaired),
    )
