"""The state of the line at one moment. A run starts from one, and each pick changes it."""

from __future__ import annotations

from attrs import define

from ..results._trace import CYCLE
from ._instance import Instance


@define
class MachineState:
    """Times are in nanoseconds."""

    index: int
    job: int | None  # that is open on it, or else the last that was
    planned_free: int = 0  # when its last offload ends if nothing fails
    free: int = 0  # and when that really ends, as far as is known
    rack_is_full: bool = False  # so that it is changed before the next pick
    covey: int = 0  # of its last pick
    broken: bool = False
    repaired: int = 0  # when it last was


class LineState:
    """It begins as the instance says: with its open jobs, and their racks as they stand."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self.now = 0  # the ribbon up to here is units or scrap with a known cause
        self.last_cut = 0  # the end of the last good unit
        self.last_cause = CYCLE  # of the last scrap
        self.covey = 0
        self.machines = [MachineState(k, job) for k, job in enumerate(instance.open_job)]
        self.left = list(instance.units)  # by job
        self.in_rack = list(instance.in_rack)  # by job

    def pick(self, job: int, machine: MachineState, time: int) -> None:
        """The machine takes a unit of the job."""
        instance = self._instance
        self.now = self.last_cut = time
        self.left[job] -= 1
        machine.job, machine.covey = job, self.covey
        machine.planned_free = machine.free = time + instance.cycle_time[machine.index]
        if size := instance.rack_size[job]:
            self.in_rack[job] = (self.in_rack[job] + 1) % size
        machine.rack_is_full = size > 0 and self.in_rack[job] == 0 and self.left[job] > 0
