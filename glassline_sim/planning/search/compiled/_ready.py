"""The true score under the `ready` rule, without chance.

This is a second copy of the rule's offloads and changeovers, and of `choose_ready`. It is kept for
its speed: on books of 40 jobs it took 6 to 16 ns a strip, and the shared rule, compiled with no
booking, 50 to 60 ns. It keeps the machines lined up by when they are ready, and asks the shared
rule about stops and defects only when one is near. A property test holds it equal to the engines.

The current entries stand in a ring, from `head` up to `tail`. Each is there as its machine, or as
that of its two machines which goes first.
"""

from __future__ import annotations

import math

from numpy import int64, uint64

from ....engine.compiled._arrays import BEYOND, Array
from ....engine.compiled._jit import inline, share, subroutine
from ....model.instance._state import NONE, Plant
from ....rules import _waits
from ....rules._waits import after_defects, after_rounding, after_stops, change_thickness, time_of
from ._tables import RING, Record, Tables

share(_waits)

index = uint64  # spares a look-up the test for a negative index


@subroutine
def ready_score(
    tables: Tables, plant: Plant | None, ring: Array, cuts: Array, walk: Record
) -> tuple[float, float]:
    """The lateness and the ribbon time, or infinities once the walk is sure to refuse them.

    Unless `cuts` is empty, it gets each strip's entry, and whether the strip waited for a machine
    that was away.
    """
    line, machines, picks, campaigns, queue, first, _ = tables
    now = cut = head = tail = int(int64(0))  # a plain 0 would have each callee compiled twice
    uncut = campaigns[line.campaigns - 1].deadline  # the cuts and changes that are still to come
    late = 0.0
    for k in range(len(machines)):
        machine = machines[k]
        _note_latest_ends(picks, campaigns, queue, first[k], first[k + 1], machine.cycle_time)
        machine.place, machine.job, machine.stop = first[k], machine.last_job, NONE
        machine.campaign = machine.entry = NONE
        if machine.place < first[k + 1]:
            _begin(line, machine, picks[queue[machine.place]], machine.busy_until)

    for number in range(line.campaigns):
        change, min_scrap = campaigns[number].change, campaigns[number].min_scrap
        uncut -= change
        if plant is not None:
            _begin_campaign(plant, campaigns[number].thickness, now)
        for k in range(len(machines)):
            if machines[k].partner < k and _is_current(machines, k, number):
                machines[k].ready = max(machines[k].ready, now + change)
                _line_up(machines, ring, head, tail, _spokesman(machines, k))
                tail += 1
        while head < tail:
            # Choose the entry that is next, and its start.
            k = ring[head & RING]
            start = machines[index(k)].ready
            start = now if start <= now else max(start, now + min_scrap)
            if plant is not None and line.discard and start > now:
                start = _after_discards(plant, machines, ring, head, tail, now)
                k = ring[head & RING]
            else:
                for place in range(head + 1, tail):  # those that stay behind are ready in any order
                    other = ring[place & RING]
                    if machines[index(other)].ready > start:
                        break
                    if _goes_first(machines, other, k):
                        ring[place & RING], k = k, other
            head += 1
            machine = machines[index(k)]
            partner = machine.partner
            if plant is not None:
                is_near = start + machine.cut_time > machine.clear_until
                if is_near and _put_off(plant, machines, picks[queue[machine.place]], k, start):
                    for place in range(head, tail):  # no time has passed, so the order matters
                        _line_up(machines, ring, head, place, ring[place & RING])
                    _line_up(machines, ring, head, tail, k)
                    tail += 1
                    continue

            # Cut its strip.
            if len(cuts):
                cuts[cut, 0], cuts[cut, 1] = machine.entry, machine.away if start > now else 0
                cut += 1
            now, uncut = start + machine.cut_time, uncut - machine.cut_time
            is_last = machine.run == 1 and machine.left == 0
            if not is_last:
                _take(line, machine, picks, queue, start)
                if partner != NONE:
                    _take(line, machines[index(partner)], picks, queue, start)
                    k = _spokesman(machines, k)
                _line_up(machines, ring, head, tail, k)
                tail += 1
                continue

            # That was its last, so each of its machines moves on.
            while k != NONE:
                machine = machines[k]
                free = now + machine.cycle_time
                late += max(0, free - picks[queue[machine.place]].due)
                machine.place += 1
                machine.campaign = machine.entry = NONE
                if machine.place < first[k + 1]:
                    _begin(line, machine, picks[queue[machine.place]], free)
                    if _is_current(machines, k, number):
                        _line_up(machines, ring, head, tail, _spokesman(machines, k))
                        tail += 1
                k, partner = partner, NONE
            if late >= walk.best_late and now + uncut + walk.lateness_price * late > walk.ceiling:
                return math.inf, math.inf
    return late, float(now)


@subroutine
def _note_latest_ends(
    picks: Array, campaigns: Array, queue: Array, first: int, end: int, cycle_time: int
) -> None:
    """When each pick of one queue must end, if it and those behind it in its campaign are to meet
    their deadlines. The machine's slack follows from that."""
    latest, campaign = BEYOND, NONE
    while end > first:
        end -= 1
        pick = picks[queue[end]]
        if pick.campaign != campaign:
            latest, campaign = campaigns[pick.campaign].deadline, pick.campaign
        pick.latest_end = min(latest, pick.due)
        latest = pick.latest_end - pick.count * cycle_time


@inline
def _begin(line: Record, machine: Record, pick: Record, free: int) -> None:
    """Give a machine its next pick. Its last offload ends at `free`."""
    machine.run = min(pick.count, pick.first_run or pick.run)
    machine.left = pick.count - machine.run
    if machine.job != pick.job and machine.job != NONE:
        free += line.job_change
    elif machine.job == pick.job and pick.first_run == 0:
        free += line.rack_change
    machine.job, machine.entry, machine.campaign = pick.job, pick.entry, pick.campaign
    machine.partner, machine.cut_time = pick.partner, pick.cut_time
    machine.slack = pick.latest_end - pick.count * machine.cycle_time
    machine.ready, machine.clear_until, machine.away = free - pick.cut_time, 0, 1


@inline
def _take(line: Record, machine: Record, picks: Array, queue: Array, start: int) -> None:
    """The machine takes a unit that is not the last of its entry."""
    machine.ready, machine.away = start + machine.cycle_time, 0
    machine.slack += machine.cycle_time
    machine.run -= 1
    if machine.run == 0:
        machine.ready, machine.away = machine.ready + line.rack_change, 1
        machine.run = min(machine.left, picks[queue[machine.place]].run)
        machine.left -= machine.run


@inline
def _is_current(machines: Array, k: int, campaign: int) -> bool:
    machine = machines[k]
    if machine.campaign != campaign:
        return False
    return bool(machine.partner == NONE or machines[machine.partner].entry == machine.entry)


@inline
def _spokesman(machines: Array, k: int) -> int:
    """Which machine of an entry stands for it in the ring. That one is ready when both are."""
    partner: int = machines[index(k)].partner
    if partner == NONE:
        return k
    one, other = machines[index(k)], machines[index(partner)]
    one.ready = other.ready = max(one.ready, other.ready)
    one.away = other.away = one.away | other.away
    return k if _goes_first(machines, k, partner) else partner


@inline
def _goes_first(machines: Array, a: int, b: int) -> bool:
    """The least slack goes first, and then the first listed."""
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


@subroutine
def _begin_campaign(plant: Plant, thickness: int, now: int) -> None:
    lines: Array = plant.line
    if now == 0:
        lines[0] = lines[1]
    lines[0].last_cut = now
    if thickness != lines[0].thickness:
        change_thickness(plant, thickness)


@subroutine
def _after_discards(
    plant: Plant, machines: Array, ring: Array, head: int, tail: int, now: int
) -> int:
    """The first start where each gap is a whole number of strips. Its machine goes to the head."""
    line, strip, soonest = plant.line[0], plant.strips[0], BEYOND
    line.last_cut = now
    for place in range(head, tail):
        k, rival = ring[place & RING], ring[head & RING]
        strip.cut_time = machines[k].cut_time
        start = after_rounding(line, strip, machines[k].ready)
        if start < soonest + _goes_first(machines, k, rival):
            soonest, ring[place & RING], ring[head & RING] = start, rival, k
    for place in range(head + 1, tail):
        _line_up(machines, ring, head + 1, place, ring[place & RING])
    return soonest


@subroutine
def _put_off(plant: Plant, machines: Array, pick: Record, k: int, start: int) -> bool:
    """Whether a stop or a defect forbids the start. If so the entry is ready later, and if not it
    is clear until the next one."""
    spokesman, strip = machines[k], plant.strips[0]
    strip.cut_time, strip.max_defect = pick.cut_time, pick.max_defect
    clear, clear_until, partner = start, BEYOND, spokesman.partner
    while k != NONE:
        machine, planned = machines[k], plant.machines[k]
        clear = after_stops(plant, strip, planned, clear)
        machine.stop = max(machine.stop, planned.first_joined)
        while machine.stop < planned.end_stop and plant.stops[machine.stop].end <= start:
            machine.stop += 1
        if machine.stop < planned.end_stop:
            clear_until = min(clear_until, plant.stops[machine.stop].start - machine.cycle_time)
        k, partner = partner, NONE
    clear = after_defects(plant, strip, clear)
    if clear > start:
        spokesman.ready, spokesman.away = clear, 1
        return True
    line = plant.line[0]
    if line.defect < len(plant.defects):
        clear_until = min(clear_until, time_of(line, plant.defects[line.defect]))
    spokesman.clear_until = clear_until
    return False
