"""Puts the SimPy line together and runs it."""

from __future__ import annotations

from simpy import Environment

from ...model.instance._cutting import Cutting, dispatches_ready
from ...model.instance._instance import Instance
from ...model.instance._state import LineState
from ...model.values._errors import InputError
from ...rules._waits import Waits
from .._chance import Chance
from .._guards import StallGuard
from .._ledger import Ledger
from ._breakdowns import Workshop
from ._cutter import Cutter, Policy
from ._machine import MachineProcess
from ._ready import Ready
from ._ribbon import Scanner
from ._rotation import Hold, Skip


def simulate(instance: Instance, cutting: Cutting, chance: Chance, ledger: Ledger) -> None:
    env, state, guard = Environment(), LineState(instance), StallGuard(ledger)

    scanner = Scanner(env, max(instance.cut_time), state)
    env.process(scanner.scan(chance.defects(), ledger, guard))
    waits = Waits(instance, state, scanner.seen, cutting.timed.slack if cutting.timed else 0)

    workshop = Workshop(env, ledger, guard)
    machines = [
        MachineProcess(env, instance, k, state, waits, ledger) for k in range(len(instance.names))
    ]
    for k, machine in enumerate(machines):
        workshop.watch(machine, chance.failures(k))

    policy: Policy
    if dispatches_ready(instance, cutting):
        policy = Ready(instance, cutting, state, waits)
        ledger.covey_jobs = policy.coveys
    elif instance.skip and not cutting.timed:
        policy = Skip(cutting, state, waits)
    else:
        policy = Hold(cutting, state, waits)
    cutter = Cutter(env, state, waits, policy, workshop, ledger)

    try:
        env.run(env.process(cutter.work(instance, cutting, machines)))
        while any(machine.work_left for machine in machines):
            env.step()
    except InputError as copy:  # SimPy raises a copy, which has lost its key path
        raise copy.__cause__ or copy from None
