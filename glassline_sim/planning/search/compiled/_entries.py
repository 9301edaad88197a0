"""From one order of the jobs to entries and campaigns, where the search chooses those too.

Each job has a `CHOICE`: its machine, a strip that it may share with a job that is later in the
order, and how it lies alone. The jobs are finished in their order. A job first shares strips until
it or its partner has all its plates, and then cuts what it still needs alone. The partner stays
open on its machine, and goes on with what is left when its own turn comes. A campaign is a stretch
of the order with one thickness.

So the counts follow from the choices, no entry can wait for a later one, and every order and
choice gives a valid schedule. The solution of the linear programme over strips has nearly this
form, since its shared strips join the jobs in trees.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ....engine.compiled._arrays import BEYOND, Array, records, table
from ....engine.compiled._jit import inline, subroutine
from ....model.instance._instance import Instance
from ....model.instance._state import NONE
from ..._queues import changes_before
from .._layouts import Layouts
from .._tuning import DEMAND_NORM
from ._tables import MOST_STRIPS, Record, Tables, clipped, due_times, rack_runs, rack_sizes

_rack_runs = inline(rack_runs)

CHOICE = records(
    "machine "  # NONE leaves it to `write_entries`, which notes what it chose
    "shared "  # the way in which it lies in its first strips, or NONE if it has no such
    "beside "  # the partner's way in those, or NONE if the job only lies differently in them
    "limit "  # the most of those strips
    "alone "  # the way in which the rest lies
    "place "  # in the order; noted by `write_entries`
    "tied"  # 1 if shared strips tie it to the job before it in the order; noted likewise
)
JOB = records(
    "quantity rack_size first_in_rack due thickness min_scrap "
    "first_way end_full_way first_pair end_pair "
    "left in_rack machine",  # working space
    "max_defect",
)
WAY = records("job across cut_time")


class Order(NamedTuple):
    jobs: Array
    ways: Array
    pairs: Array  # a job's own way and its partner's
    changes: Array  # from one thickness to another; the last row is from the line at time 0
    allowed: Array
    order: Array
    choices: Array  # by job


def order_of(
    instance: Instance, layouts: Layouts, allowed: Array, order: Array, choices: Array
) -> Order:
    thicknesses = range(len(instance.thicknesses))
    changes = [[instance.thickness_change(old, new) for new in thicknesses] for old in thicknesses]
    changes.append([changes_before(instance, [new])[0] for new in thicknesses])
    jobs = table(
        JOB,
        len(instance.ids),
        quantity=[min(quantity, MOST_STRIPS) for quantity in instance.quantity],
        rack_size=rack_sizes(instance),
        first_in_rack=[clipped(count) for count in instance.in_rack],
        due=due_times(instance),
        thickness=instance.thickness,
        min_scrap=[clipped(instance.thicknesses[own].min_scrap) for own in instance.thickness],
        first_way=layouts.first_way,
        end_full_way=layouts.end_full_way,
        first_pair=layouts.first_pair[:-1],
        end_pair=layouts.first_pair[1:],
        max_defect=instance.max_defect,
    )
    ways = table(
        WAY,
        len(layouts.ways),
        job=[way.job for way in layouts.ways],
        across=[way.across for way in layouts.ways],
        cut_time=layouts.cut_times,
    )
    times = np.array([[clipped(change) for change in row] for row in changes], np.int64)
    return Order(jobs, ways, layouts.pairs, times, allowed, order, choices)


@subroutine
def write_entries(tables: Tables, book: Order) -> None:
    """Fill in the picks, the campaigns and the queues.

    A job whose machine is taken goes to the one on which it would end first. If all are taken, the
    job that is open on one of them is finished alone first. A shared strip that cannot be had is
    struck from the choices. Here a machine's `job` is the one that is open on it, its `free` when
    it ends its entries if the cutter never holds it up, and its `left` the number of its picks.
    """
    line, machines = tables.line, tables.machines
    jobs, ways, _, _, allowed, order, choices = book
    line.campaigns = line.entries = line.picks = 0
    line.offloading = 0.0
    for j in range(len(jobs)):
        job = jobs[j]
        job.left, job.in_rack, job.machine = job.quantity, job.first_in_rack, NONE
    for k in range(len(machines)):
        machine = machines[k]
        machine.job, machine.free, machine.left = machine.open_job, 0.0, 0
        if machine.job != NONE:
            jobs[machine.job].machine = choices[machine.job].machine = k

    tied_until = NONE
    for place in range(len(order)):
        choices[order[place]].place = place
    for place in range(len(order)):
        j = order[place]
        job, choice = jobs[j], choices[j]
        choice.tied = place <= tied_until
        if job.left <= 0:
            choice.shared = NONE
            continue
        is_sharing, start = choice.shared != NONE and choice.beside != NONE, 0.0
        if is_sharing and jobs[ways[choice.beside].job].machine != NONE:
            start = machines[jobs[ways[choice.beside].job].machine].free
        if not _open(machines, allowed, job, choice, ways[choice.alone], start):
            k = choice.machine
            while k == NONE or not allowed[j, k]:
                k = (k + 1) % len(machines)
            _add_entry(tables, book, choices[machines[k].job].alone, NONE, MOST_STRIPS)
            _open(machines, allowed, job, choice, ways[choice.alone], start)
        if is_sharing:
            way, start = ways[choice.beside], machines[job.machine].free
            partner, theirs = jobs[way.job], choices[way.job]
            if partner.left > 0 and _open(machines, allowed, partner, theirs, way, start):
                tied_until = max(tied_until, theirs.place)
            else:
                choice.shared = NONE
        elif choice.shared == choice.alone:
            choice.shared = NONE
        if choice.shared != NONE:
            _add_entry(tables, book, choice.shared, choice.beside, choice.limit)
        if job.left > 0:
            _add_entry(tables, book, choice.alone, NONE, MOST_STRIPS)

    _form_queues(tables)


@inline
def _form_queues(tables: Tables) -> None:
    """Also note the line's `demand`: the larger of the cutter's work and a machine's mean work,
    with the corner rounded."""
    line, machines, picks, campaigns, queue, first, _ = tables
    for k in range(len(machines)):
        machines[k].place = first[k]
        first[k + 1] = first[k] + machines[k].left
    for row in range(line.picks):
        machine = machines[picks[row].machine]
        queue[machine.place] = row
        machine.place += 1
    good_time = 0.0
    for number in range(line.campaigns):
        good_time += campaigns[number].good_time
    tightness = line.offloading / len(machines) / good_time
    line.demand = good_time * (1 + tightness**DEMAND_NORM) ** (1 / DEMAND_NORM)


@inline
def _open(
    machines: Array, allowed: Array, job: Record, choice: Record, way: Record, start: float
) -> bool:
    """Give a job a machine unless it has one. False if all that it may use are taken. It cannot
    begin before `start`, so of the machines that are vacant by then it takes the last."""
    if job.machine != NONE:
        return True
    chosen = choice.machine
    if chosen == NONE or machines[chosen].job != NONE or not allowed[way.job, chosen]:
        chosen, soonest = NONE, np.inf
        for k in range(len(machines)):
            machine = machines[k]
            if machine.job == NONE and allowed[way.job, k]:
                end = max(start, machine.free) + machine.interval * job.left / way.across
                if end < soonest or (end == soonest and machine.free > machines[chosen].free):
                    chosen, soonest = k, end
        if chosen == NONE:
            return False
    job.machine = choice.machine = chosen
    machines[chosen].job = way.job
    return True


@subroutine
def _add_entry(tables: Tables, book: Order, one: int, other: int, limit: int) -> None:
    """Cut strips of one or two ways until a job has all its plates, or up to the limit."""
    line, machines, picks, campaigns, _, _, _ = tables
    jobs, ways = book.jobs, book.ways
    sides = 1 if other == NONE else 2
    count, cut_time, max_defect, start = limit, 0, np.inf, 0.0
    for side in range(sides):
        way = ways[other if side else one]
        job = jobs[way.job]
        count = min(count, (job.left + way.across - 1) // way.across)
        cut_time, max_defect = max(cut_time, way.cut_time), min(max_defect, job.max_defect)
        start = max(start, machines[job.machine].free)

    if _begins_a_campaign(line, campaigns, book.changes, jobs[ways[one].job]):
        start = 0.0
        for k in range(len(machines)):
            machines[k].free = 0.0
    campaign = campaigns[line.campaigns - 1]
    campaign.entries += 1
    campaign.good_time += count * cut_time
    campaign.deadline += count * cut_time

    rack_changes, ends_a_job, interval = 0, False, 0.0
    for side in range(sides):
        pick = picks[line.picks + side]
        pick.way = other if side else one
        way = ways[pick.way]
        job = jobs[way.job]
        pick.job, pick.machine, pick.partner = way.job, job.machine, NONE
        pick.entry, pick.campaign = line.entries, line.campaigns - 1
        pick.count, pick.cut_time, pick.max_defect = count, cut_time, max_defect
        rack_changes += _fill_racks(job, pick, way.across)
        job.left -= count * way.across
        pick.due = BEYOND
        if job.left <= 0:
            pick.due, machines[job.machine].job, ends_a_job = job.due, NONE, True
        interval = max(interval, machines[job.machine].interval)
    for side in range(sides):
        pick = picks[line.picks + side]
        pick.changes = float(rack_changes * line.rack_change + ends_a_job * line.job_change)
        if sides == 2:
            pick.partner = picks[line.picks + 1 - side].machine
        machines[pick.machine].free = start + count * interval + pick.changes
        machines[pick.machine].left += 1
        line.offloading += count * interval + pick.changes
    line.picks += sides
    line.entries += 1


@inline
def _begins_a_campaign(line: Record, campaigns: Array, changes: Array, job: Record) -> bool:
    """Add one, unless the last has the job's thickness."""
    before, deadline = len(changes) - 1, 0
    if line.campaigns:
        last = campaigns[line.campaigns - 1]
        before, deadline = last.thickness, last.deadline
    if job.thickness == before:
        return False
    campaign = campaigns[line.campaigns]
    campaign.thickness, campaign.min_scrap = job.thickness, job.min_scrap
    campaign.change = changes[before, job.thickness]
    campaign.entries, campaign.good_time, campaign.deadline = 0, 0, deadline + campaign.change
    line.campaigns += 1
    return True


@inline
def _fill_racks(job: Record, pick: Record, across: int) -> int:
    """Put all the pick's units on the job's racks, and return how often a rack is changed."""
    pick.first_run, pick.run = _rack_runs(job.rack_size, job.in_rack, across)
    if pick.count <= pick.first_run:
        job.in_rack += pick.count * across
        return 0
    beyond: int = pick.count - pick.first_run - 1  # the units after the first on a new rack
    job.in_rack = (beyond % pick.run + 1) * across
    return int(beyond // pick.run + 1)
