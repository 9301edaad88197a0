"""Puts the SimPy line together and runs it.

The ribbon never stops, so the simulation's clock is also the position along it.
"""

from __future__ import annotations

from simpy import Environment, Event
from simpy.events import ProcessGenerator

from ...model.instance._cutting import Cutting
from ...model.instance._instance import Instance
from ...model.instance._state import Plant
from ...model.instance._thicknesses import WHOLE
from ...model.results._choices import DispatchRule
from ...model.values._errors import InputError
from ...rules._turns import set_up
from .._chance import Chance
from .._guards import StallGuard
from .._ledger import Ledger
from ._cutter import Cutter
from ._machine import MachineProcess
from ._own_rule import OwnRule


def simulate(
    instance: Instance, cutting: Cutting, chance: Chance, ledger: Ledger, rule: DispatchRule | None
) -> None:
    env, guard = Environment(), StallGuard(ledger)
    plant, turns = set_up(instance, cutting)
    plant = plant._replace(defects=ledger.defects, defect_sizes=ledger.defect_sizes)
    env.process(_scan(env, plant, chance, guard))

    repairs: dict[int, Event] = {}
    machines = [MachineProcess(env, plant, state, ledger) for state in plant.machines]
    for k, machine in enumerate(machines):
        env.process(machine.break_down(chance.failures(k), repairs, guard))

    own_rule = OwnRule(rule, instance, cutting, plant) if rule and plant.line[0].ready else None
    try:
        env.run(env.process(Cutter(env, plant, repairs, ledger).work(turns, machines, own_rule)))
        while any(state.work_left for state in plant.machines):
            env.step()
    except InputError as copy:  # SimPy raises a copy, which has lost its key path
        error = copy.__cause__ if isinstance(copy.__cause__, InputError) else copy
        raise error from error.__cause__
    ledger.entry_start = [strip.start for strip in plant.strips]
    ledger.entry_end = [strip.end for strip in plant.strips]
    ledger.job_end = [job.end for job in plant.jobs]


def _scan(env: Environment, plant: Plant, chance: Chance, guard: StallGuard) -> ProcessGenerator:
    """The scanner. It sees each defect before any strip that could hold it is started,
    even if the ribbon were at its thinnest and fastest throughout."""
    lead, thinnest = plant.line[0].longest_cut, plant.thicknesses[0].share
    for place, size in chance.defects():
        yield env.timeout(max(0, place * thinnest // WHOLE - lead - env.now))
        plant.defects.append(place)
        plant.defect_sizes.append(size)
        guard.count_event()
