"""The quickest score: the line as a flow, at a cost that ignores the units.

Each machine works through its queue at its own best rate. The *load* is the share of the cutter's
time that the open jobs ask for at those rates. Above a load of 1, all machines slow down alike.
On the ideal line with equal machines this is the paper's estimate.
"""

from __future__ import annotations

import math

from ....engine.compiled._jit import inline
from ....model.instance._state import NEVER
from ._tables import Lineup, Tables


@inline
def busy_time(tables: Tables, job: int, machine: int) -> float:
    """How long a job takes a machine that never waits for the cutter."""
    row = tables.jobs[job]
    time: float = row.units * tables.machines[machine].interval + row.changes
    return time


@inline
def flow_score(tables: Tables, lineup: Lineup) -> tuple[float, float]:
    """Estimates of the lateness and the ribbon time.

    `worked` is the time on the machines' own clock, which runs slow while the cutter is short of
    time. A machine's `free` is when its job ends on that clock, and during a stop `held` is what
    is left of the job. The clock's `stretch` is the larger of 1 and the load, with the corner
    rounded by `softness`: at a load near 1, the cuts get in each other's way.
    """
    machines, edges = tables.machines, tables.edges
    for k in range(len(machines)):
        machine = machines[k]
        machine.place, machine.free, machine.load = lineup.first[k] - 1, 0.0, 0.0
        machine.held = -1.0
    job_change = tables.plant.line[0].job_change  # a job's time includes one
    now = worked = load = late = 0.0
    working, edge = len(machines), 0
    while working:
        k, soonest = 0, machines[0].free
        for other in range(1, len(machines)):
            free = machines[other].free
            k = other if free < soonest else k
            soonest = min(free, soonest)
        stretch = (1 + load + math.sqrt((1 - load) ** 2 + tables.softness * load)) / 2
        end = now + (soonest - worked) * stretch
        if edges[edge, 0] < end and edge < len(edges) - 1:
            worked += (edges[edge, 0] - now) / stretch
            now = float(edges[edge, 0])
            machine = machines[edges[edge, 1]]
            edge += 1
            if machine.held >= 0:  # its stop ends
                machine.free, machine.held = worked + machine.held, -1.0
                load += machine.load
            elif machine.free < math.inf:
                machine.free, machine.held = math.inf, max(0.0, machine.free - worked)
                load = max(0.0, load - machine.load)
            continue
        now, worked, machine = end, soonest, machines[k]
        if machine.place >= lineup.first[k]:
            due = tables.jobs[lineup.jobs[machine.place]].due
            late += max(0.0, now - job_change - due) if due < NEVER else 0.0
        machine.place += 1
        load = max(0.0, load - machine.load)
        if machine.place == lineup.first[k + 1]:
            machine.free = math.inf
            working -= 1
        else:
            job = lineup.jobs[machine.place]
            time, row = busy_time(tables, job, k), tables.jobs[job]
            machine.free, machine.load = worked + time, row.units * float(row.cut_time) / time
            load += machine.load
    return late, now
