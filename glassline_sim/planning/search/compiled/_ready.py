"""The true score of queues under the `ready` rule, without chance.

It gives the engines' times several times as fast, because it books nothing, looks at stops and
defects only when one is near, and keeps the machines lined up by when they are ready.
"""

from __future__ import annotations

from numpy import int64, uint64

from ....engine.compiled._arrays import Array
from ....engine.compiled._jit import inline, share
from ....model.instance._state import NEVER
from ....rules import _waits
from ....rules._waits import after_defects, after_rounding, after_stops
from ._tables import RING, Lineup, Tables

share(_waits)

index = uint64  # spares a look-up the test for a negative index


@inline
def ready_score(tables: Tables, lineup: Lineup, order: Array) -> tuple[float, float]:
    """The lateness and the ribbon time.

    Unless `order` is empty, it gets each unit's job, and whether the unit waited for a machine
    that was away. The machines with work stand in the ring from `head` up to `tail`.
    """
    machines, ring, line = tables.machines, tables.ring, tables.plant.line[0]
    min_scrap, discard = line.min_scrap, line.discard
    now = unit = head = tail = int(int64(0))  # a plain 0 would have each callee compiled twice
    late = 0.0
    for k in range(len(machines)):
        _work_out_slacks(tables, lineup, k)
        machines[k].place, machines[k].away = lineup.first[k], 0
        machines[k].stop = tables.plant.machines[k].first_joined
        if _open_job(tables, lineup, k, now):
            _line_up(machines, ring, head, tail, k)
            tail += 1
    while head < tail:
        k = ring[head & RING]
        start = machines[index(k)].ready
        start = now if start <= now else max(start, now + min_scrap)
        if discard and start > now:
            start = _after_discards(tables, lineup, head, tail, now)
            k = ring[head & RING]
        else:
            for place in range(head + 1, tail):  # those that stay behind are ready, in any order
                other = ring[place & RING]
                if machines[index(other)].ready > start:
                    break
                if _goes_first(machines, other, k):
                    ring[place & RING], k = k, other
        head += 1
        machine = machines[index(k)]
        if start + machine.cut_time > machine.calm and _put_off(tables, lineup, k, start):
            for place in range(head, tail):  # no time has passed, so the order matters again
                _line_up(machines, ring, head, place, ring[place & RING])
        else:
            if len(order):
                order[unit, 0] = lineup.jobs[machine.place]
                order[unit, 1] = machine.away if start > now else 0
                unit, machine.away = unit + 1, 0
            now = start + machine.cut_time
            machine.ready = start + machine.cycle_time
            machine.slack += machine.cycle_time
            machine.run -= 1
            if not machine.run:
                job, free = tables.jobs[lineup.jobs[machine.place]], now + machine.cycle_time
                machine.away = 1
                if machine.left:
                    machine.ready += line.rack_change
                    machine.run = min(machine.left, job.rack_size)
                    machine.left -= machine.run
                else:
                    late += max(0, free - job.due)
                    machine.place += 1
                    if not _open_job(tables, lineup, k, free + line.job_change):
                        continue
        _line_up(machines, ring, head, tail, k)
        tail += 1
    return late, float(now)


@inline
def _goes_first(machines: Array, a: int, b: int) -> bool:
    mine, theirs = machines[index(a)].slack, machines[index(b)].slack
    return bool(mine < theirs + (a < b))


@inline
def _line_up(machines: Array, ring: Array, head: int, place: int, k: int) -> None:
    """Put a machine in the ring at `place`, or ahead of those there that are ready later."""
    ready = machines[index(k)].ready
    while place > head and machines[index(ring[(place - 1) & RING])].ready > ready:
        ring[place & RING] = ring[(place - 1) & RING]
        place -= 1
    ring[place & RING] = k


@inline
def _work_out_slacks(tables: Tables, lineup: Lineup, k: int) -> None:
    slack = NEVER
    for place in range(lineup.first[k + 1] - 1, lineup.first[k] - 1, -1):
        job = tables.jobs[lineup.jobs[place]]
        deadline = min(job.due, tables.good_time)
        job.slack = slack = min(slack, deadline) - job.units * tables.machines[k].cycle_time


@inline
def _open_job(tables: Tables, lineup: Lineup, k: int, free: int) -> bool:
    """Begin the job at the machine's place. False if its queue has ended."""
    machine = tables.machines[k]
    if machine.place == lineup.first[k + 1]:
        return False
    job = tables.jobs[lineup.jobs[machine.place]]
    machine.cut_time, machine.slack = job.cut_time, job.slack
    machine.ready, machine.calm = free - job.cut_time, 0
    machine.run = min(job.units, job.rack_room)
    machine.left = job.units - machine.run
    return True


@inline
def _after_discards(tables: Tables, lineup: Lineup, head: int, tail: int, now: int) -> int:
    """The first start where each gap is a whole number of units. Its machine goes to the head."""
    machines, ring, first = tables.machines, tables.ring, NEVER
    line = tables.plant.line[0]
    line.last_cut = now
    for place in range(head, tail):
        k, rival = ring[place & RING], ring[head & RING]
        start = after_rounding(
            line, tables.plant.strips[lineup.jobs[machines[k].place]], machines[k].ready
        )
        if start < first + _goes_first(machines, k, rival):
            first, ring[place & RING], ring[head & RING] = start, rival, k
    for place in range(head + 1, tail):
        _line_up(machines, ring, head + 1, place, ring[place & RING])
    return first


@inline
def _put_off(tables: Tables, lineup: Lineup, k: int, start: int) -> bool:
    """Whether a stop or a defect forbids the start. If so the machine is ready later, and if not
    it is calm until the next."""
    plant, machine = tables.plant, tables.machines[k]
    job, end_stop = plant.strips[lineup.jobs[machine.place]], plant.machines[k].end_stop
    clear = after_defects(plant, job, after_stops(plant, job, plant.machines[k], start))
    if clear > start:
        machine.ready, machine.away = clear, 1
        return True
    while machine.stop < end_stop and plant.stops[machine.stop].start < start + job.cut_time:
        machine.stop += 1
    machine.calm = NEVER
    if machine.stop < end_stop:
        machine.calm = plant.stops[machine.stop].start - machine.cycle_time
    if plant.line[0].defect < len(plant.defects):
        machine.calm = min(machine.calm, plant.defects[plant.line[0].defect])
    return False
