"""The quickest score: the line as a flow, at a cost that does not grow with the quantities.

Each machine works through its queue at its own best rate, and the two machines of a shared entry
wait for each other. The *load* is the share of the cutter's time that the entries under way ask
for at those rates. Above a load of 1, all of them slow down alike. On the ideal line with equal
machines this is the paper's estimate.
"""

from __future__ import annotations

import math

from ....engine.compiled._arrays import BEYOND, Array
from ....engine.compiled._jit import inline, subroutine
from ....model.instance._state import NONE
from .._tuning import TIGHTNESS_POWER
from ._tables import Record, Tables


@inline
def busy_time(pick: Record, machine: Record) -> float:
    """How long a pick's entry takes a machine that never waits."""
    time: float = pick.count * machine.interval + pick.changes
    return time


@subroutine
def flow_score(tables: Tables) -> tuple[float, float]:
    """Estimates of the lateness and the ribbon time.

    `worked` is the time on the machines' own clock, which runs slow while the cutter is short of
    time, and a machine's `free` is when its entry ends on that clock. The clock's `stretch` is the
    larger of 1 and the load. Its corner is rounded, because at a load near 1 the cuts get in each
    other's way.

    The `ready` rule serves the busiest machines first, and so avoids most of the flow's losses if
    the machines have time to spare. So that layouts are not given up to mend those, only a part of
    them counts where the search works on an order.
    """
    line, machines, picks, campaigns, queue, first, edges = tables
    for k in range(len(machines)):
        machine = machines[k]
        machine.place, machine.free, machine.away = first[k], math.inf, 0
        machine.campaign = machine.entry = NONE
        if machine.place < first[k + 1]:
            _begin(machine, picks[queue[machine.place]])
    now = late = 0.0
    edge = 0
    for number in range(line.campaigns):
        campaign = campaigns[number]
        began = now = now + campaign.change
        worked = load = 0.0
        for k in range(len(machines)):
            load += _start_or_pause(machines, k, number, worked)
        entries = campaign.entries
        while entries:
            k, soonest = 0, machines[0].free
            for other in range(1, len(machines)):
                free = machines[other].free
                k = other if free < soonest else k
                soonest = min(free, soonest)
            load = max(0.0, load)
            stretch = (1 + load + math.sqrt((1 - load) * (1 - load) + line.interference * load)) / 2
            end = now + (soonest - worked) * stretch
            if edges[edge].time < end:  # a stop begins or ends first
                step = max(0.0, edges[edge].time - now)
                now, worked, k = now + step, worked + step / stretch, edges[edge].machine
                machines[k].away = edges[edge].begins
                load += _start_or_pause(machines, k, number, worked)
                edge += 1
                continue

            # The entry ends, and each of its machines moves on.
            now, worked, entries = end, soonest, entries - 1
            machines[k].free, partner = math.inf, machines[k].partner
            load -= machines[k].load
            while k != NONE:
                machine = machines[k]
                due = picks[queue[machine.place]].due
                if due < BEYOND:
                    late += max(0.0, now - line.job_change - due)  # its time included one
                machine.place += 1
                machine.campaign = machine.entry = NONE
                if machine.place < first[k + 1]:
                    _begin(machine, picks[queue[machine.place]])
                    load += _start_or_pause(machines, k, number, worked)
                k, partner = partner, NONE
        if line.is_ordered and worked < campaign.good_time:
            tightness = math.pow(worked / campaign.good_time, float(TIGHTNESS_POWER))
            now -= (1 - tightness) * (now - began - campaign.good_time)
    return late, now


@inline
def _begin(machine: Record, pick: Record) -> None:
    machine.entry, machine.campaign, machine.partner = pick.entry, pick.campaign, pick.partner
    machine.work_left = busy_time(pick, machine)
    machine.load = pick.count * float(pick.cut_time) / machine.work_left


@inline
def _start_or_pause(machines: Array, k: int, campaign: int, worked: float) -> float:
    """Let a machine's entry run if it is current and none of its machines is stopped, and else
    pause it. Return the change in the load. Of two machines, the first keeps the entry's times."""
    partner = k if machines[k].partner == NONE else machines[k].partner
    keeper, other = machines[min(k, partner)], machines[max(k, partner)]
    if keeper.campaign != campaign or keeper.entry != other.entry:
        return 0.0
    is_running, can_run = keeper.free < math.inf, keeper.away + other.away == 0
    if can_run and not is_running:
        keeper.free = worked + max(keeper.work_left, other.work_left)
        keeper.load = min(keeper.load, other.load)
        return float(keeper.load)
    if is_running and not can_run:
        keeper.work_left = other.work_left = max(0.0, keeper.free - worked)
        keeper.free = math.inf
        return -float(keeper.load)
    return 0.0
