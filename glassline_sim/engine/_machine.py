"""An offloading machine, and the job in progress on it."""

from __future__ import annotations

from typing import Any

from simpy import Environment, Event, Interrupt
from simpy.events import ProcessGenerator

from ..model._instance import Instance
from ..model._trace import JOB_CHANGE, RACK_CHANGE
from ._ledger import Ledger


class OpenJob:
    __slots__ = ("cut_time", "in_rack", "index", "machine", "picked", "rack_size", "units")

    def __init__(self, instance: Instance, index: int, machine: MachineProcess) -> None:
        self.index = index
        self.machine = machine
        self.cut_time = instance.cut_time[index]
        self.units = instance.units[index]
        self.rack_size = instance.rack_size[index] if instance.rack_change else 0
        self.in_rack = instance.in_rack[index]
        self.picked = 0


class _Offload(Event):
    """A timeout that the machine already waits on before a pick starts it.

    That spares each unit an event just to wake the machine.
    """

    def start(self, duration: int) -> None:
        self._ok, self._value = True, None  # as Timeout does
        self.env.schedule(self, delay=duration)


class MachineProcess:
    """Takes a unit the instant that it is cut, and offloads it for one cycle time.

    A changeover is the crew's work. It starts when the offload ends and runs on through stops
    and breakdowns.
    """

    def __init__(self, env: Environment, instance: Instance, index: int, ledger: Ledger) -> None:
        self.index = index
        self.cycle_time = instance.cycle_time[index]
        self.stops = instance.stops[index]
        self.job: OpenJob | None = None  # of the last pick
        self.covey = 0  # of the last pick
        self.holding = False
        self.broken = False
        self.due = 0  # when the last offload ends if nothing fails
        self.free = 0  # and when it really ends, as far as is known
        self.rack_change = 0  # the time for it, if the last unit fills a rack
        self._env = env
        self._instance = instance
        self._ledger = ledger
        self._offload = _Offload(env)
        self._work_left = 0
        self.process = env.process(self._work())

    def changeover(self, job: OpenJob) -> int:
        """How long the machine is away between its last offload and a pick for `job`."""
        return self.rack_change if self.job is job or not self.job else self._instance.job_change

    def pick(self, job: OpenJob, now: int) -> bool:
        """Take a unit whose cut ends `now`. There is no buffer, so False means it is lost."""
        if self.holding or self.broken:
            return False
        if (job is not self.job or self.rack_change) and not self._change(job, now):
            return False
        job.picked += 1
        if (
            job.rack_size
            and (job.in_rack + job.picked) % job.rack_size == 0
            and job.picked < job.units
        ):
            self.rack_change = self._instance.rack_change
        self.holding = True
        self.covey = self._ledger.covey
        self._work_left = self.cycle_time
        self.due = self.free = now + self.cycle_time
        self._offload.start(self.cycle_time)
        return True

    def _change(self, job: OpenJob, now: int) -> bool:
        """Book the changeover ahead of a pick, if it is over."""
        away = self.changeover(job)
        if now < self.free + away:
            return False
        if away:
            reason = RACK_CHANGE if job is self.job else JOB_CHANGE
            self._ledger.absence(self.index, reason, self.free, self.free + away)
        if job is not self.job:
            self._ledger.job_start[job.index] = now - job.cut_time
            self.close_job()
        self.job, self.rack_change = job, 0
        return True

    def close_job(self) -> None:
        if self.job:
            self._ledger.job_end[self.job.index] = self.free

    def _work(self) -> ProcessGenerator:
        while True:
            try:
                yield self._offload
                self.holding = False
                self._offload = _Offload(self._env)
            except Interrupt as failure:
                yield from self._stand_still(failure.cause)

    def _stand_still(self, repaired: Any) -> ProcessGenerator:
        """Pause the offload until the repair. Its rest, like a whole one, overlaps no stop."""
        self.broken = True
        self._work_left = min(self._work_left, self.free - int(self._env.now))
        self.holding = self._work_left > 0
        self._offload = _Offload(self._env)
        yield repaired
        self.broken = False
        if self.holding and self.job:
            resume = self.stops.first_fit(int(self._env.now), self._work_left)
            self.free = resume + self._work_left
            self._offload.start(self.free - int(self._env.now))
            self._ledger.late_offload(self.job.index, self.free)
