"""The SimPy engine: puts the line together and runs it."""

from __future__ import annotations

import heapq
from functools import partial

from simpy import Environment

from ..model._cutting import Cutting
from ..model._errors import InputError
from ..model._instance import Instance
from ..model._trace import PLANNED_STOP
from ._breakdowns import Workshop
from ._chance import CLOCK_END, StallGuard, defect_times, exponentials, refuse_the_hopeless
from ._cutter import cutter
from ._hindrances import hindrances
from ._ledger import Ledger
from ._machine import MachineProcess, OpenJob
from ._ribbon import Feed, RibbonProcess
from ._turns import Turns, hold, skip


def simulate(
    instance: Instance, cutting: Cutting, ledger: Ledger, seed: int, replication: int
) -> None:
    refuse_the_hopeless(instance, set(cutting.machine_of))
    env = Environment()
    stream = partial(exponentials, seed, replication)
    guard = StallGuard(ledger)

    defects = heapq.merge(instance.defects, defect_times(stream("defects"), instance.defect_rate))
    ribbon = RibbonProcess(env, defects, max(instance.cut_time), ledger, guard)

    machines = [MachineProcess(env, instance, k, ledger) for k in range(len(instance.names))]
    workshop = Workshop(env, ledger, guard)
    for k, machine in enumerate(machines):
        if means := instance.breakdowns[k]:
            workshop.watch(machine, means, stream(f"breakdowns/{instance.names[k]}"))
        for start, end in zip(machine.stops.starts, machine.stops.ends, strict=True):
            ledger.absence(k, PLANNED_STOP, start, min(end, CLOCK_END))

    jobs = [OpenJob(instance, j, machines[k]) for j, k in enumerate(cutting.machine_of)]
    coveys = (([jobs[j] for j in covey], rotations) for covey, rotations in cutting.coveys)
    turns: Turns = partial(skip, env) if instance.skip and not cutting.timed else hold
    reasons = hindrances(instance, cutting, ribbon, ledger)

    try:
        env.run(Feed(env, 0))  # the scanner sees the first stretch before anything is cut
        env.run(env.process(cutter(env, coveys, turns, reasons, workshop, ledger)))
        while any(machine.holding for machine in machines):
            env.step()
    except InputError as copy:  # SimPy raises a copy, which has lost its key path
        raise copy.__cause__ or copy from None
    for machine in machines:
        machine.close_job()
    workshop.close(int(env.now))
