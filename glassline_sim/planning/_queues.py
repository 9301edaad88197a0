"""The planners' working form, a queue of jobs for each machine, and its coveys."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..model.instance._cutting import (
    Coveys,
    Cutting,
    cutting_for,
    entries_into_coveys,
    queues_in,
    queues_into_coveys,
)
from ..model.instance._instance import Instance
from ..model.instance._strips import Strip, own_strips

Queues = list[list[int]]

Entries = Sequence[tuple[Strip, int]]
"""Strips with their counts, in the order in which each machine takes them."""

Paces = tuple[int, ...]
"""By machine: it takes a unit in every so-manyth rotation. A slow one sits some out."""

_LONGEST_ROUND = 120  # rotations after which all paces come round together


class Cost(NamedTuple):
    """What the search makes least, in this order. Both are in nanoseconds."""

    lateness: int
    ribbon_time: int


class Lineup(NamedTuple):
    """What each machine does, and in which order. That is all that `ready` needs of a schedule.

    Without `entries`, each job is cut in its own layout, and all have one thickness.
    """

    queues: Queues
    entries: Entries = ()


def has_dates(instance: Instance) -> bool:
    return any(due is not None for due in instance.due)


def first_vacant(instance: Instance, jobs: Iterable[int], paces: Paces | None = None) -> Queues:
    """Each job in turn to the allowed machine that falls vacant first, ties in listed order.

    Jobs that are open at time 0 come first.
    """
    queues: Queues = [[] for _ in instance.names]
    busy_for = [0] * len(queues)
    for job in open_first(instance, jobs):
        machine = min(instance.allowed[job], key=busy_for.__getitem__)
        queues[machine].append(job)
        busy_for[machine] += instance.units[job] * (paces[machine] if paces else 1)
    return queues


def in_campaigns(instance: Instance, campaigns: Sequence[Sequence[int]]) -> Lineup:
    """The jobs in their own layouts, a campaign at a time, each to the allowed machine that falls
    vacant first. A job whose machines all hold open jobs of later campaigns waits until the end."""
    if len(campaigns) == 1:
        return Lineup(first_vacant(instance, campaigns[0]))
    queues: Queues = [[] for _ in instance.names]
    strips, entries, waiting = own_strips(instance), [], list(campaigns)
    for campaign in waiting:
        busy_for, put_off = [0] * len(queues), []
        for job in open_first(instance, campaign):
            vacant = [
                k for k in instance.allowed[job] if queues[k] or instance.open_job[k] in (None, job)
            ]
            if not vacant:
                put_off.append(job)
                continue
            machine = min(vacant, key=busy_for.__getitem__)
            queues[machine].append(job)
            busy_for[machine] += instance.units[job]
            entries.append((strips[job], instance.units[job]))
        if put_off:
            waiting.append(put_off)
    return Lineup(queues, entries)


def in_turn(instance: Instance, jobs: Iterable[int]) -> Lineup:
    """One campaign for each thickness, with its jobs in the given order. The line goes first to
    the nearer end of the range of thicknesses, and then to the other."""
    by_thickness: dict[int, list[int]] = {}
    for job in jobs:
        by_thickness.setdefault(instance.thickness[job], []).append(job)
    return in_campaigns(instance, [by_thickness[t] for t in thicknesses_in_turn(instance)])


def thicknesses_in_turn(instance: Instance) -> list[int]:
    used, now = sorted(set(instance.thickness)), instance.first_thickness
    same = [thickness for thickness in used if thickness == now]
    thinner = [thickness for thickness in used[::-1] if thickness < now]
    thicker = [thickness for thickness in used if thickness > now]
    orders = same + thinner + thicker, same + thicker + thinner
    return min(orders, key=lambda order: sum(changes_before(instance, order)))


def changes_before(instance: Instance, thicknesses: Sequence[int]) -> list[int]:
    """The time for the change before each campaign, if they have these thicknesses. That of the
    first includes a change that is under way at time 0."""
    steps = pairwise([instance.first_thickness, *thicknesses])
    changes = [instance.thickness_change(before, after) for before, after in steps]
    changes[0] += instance.change_ends
    return changes


def open_first(instance: Instance, jobs: Iterable[int]) -> list[int]:
    open_jobs = set(instance.open_job)
    return sorted(jobs, key=lambda job: job not in open_jobs)


def by_falling_units(instance: Instance) -> list[int]:
    return sorted(range(len(instance.ids)), key=lambda job: -instance.units[job])


def by_due_date(instance: Instance) -> list[int]:
    """Jobs without a date come last, and those with the same date by falling units."""
    due = [math.inf if time is None else time for time in instance.due]
    return sorted(by_falling_units(instance), key=due.__getitem__)


def machines_of(queues: Queues) -> dict[int, int]:
    return {job: machine for machine, queue in enumerate(queues) for job in queue}


def rough_paces(instance: Instance) -> Paces:
    """In the proportions of the cycle times, for sharing out work; too long for coveys."""
    return tuple(round(20 * time / min(instance.cycle_time)) for time in instance.cycle_time)


def pace_options(instance: Instance) -> list[Paces]:
    """Whole numbers in about the proportions of the cycle times; all ones come first."""
    fastest = min(instance.cycle_time)
    options = {(1,) * len(instance.names): None}
    if max(instance.cycle_time) == fastest:
        return list(options)
    ratios = [time / fastest for time in instance.cycle_time]
    # While a long unit is cut for a slow machine, the others get none.
    net = [ratio - _typical_cut(instance, k) / fastest for k, ratio in enumerate(ratios)]
    candidates = [[math.floor(pace) for pace in exact] for exact in (ratios, net)]
    candidates += [[math.ceil(pace) for pace in exact] for exact in (ratios, net)]
    candidates += [[round(beats * ratio) for ratio in ratios] for beats in (2, 3)]
    for wanted in candidates:
        paces = [max(1, pace) for pace in wanted]
        paces = [pace // math.gcd(*paces) for pace in paces]
        if math.lcm(*paces) <= _LONGEST_ROUND:
            options[tuple(paces)] = None
    return list(options)


def _typical_cut(instance: Instance, machine: int) -> float:
    """The mean cut time of the jobs that may go to a machine."""
    times = [t for t, ks in zip(instance.cut_time, instance.allowed, strict=True) if machine in ks]
    return sum(times) / max(1, len(times))


def coveys_of(instance: Instance, queues: Queues, paces: Paces | None = None) -> Coveys:
    """With uneven paces the coveys are mixed: a fast machine's job repeats in them."""
    if paces is None or max(paces) == 1:
        return queues_into_coveys(queues, instance.units)
    machine_of = machines_of(queues)
    pace = [paces[machine_of[job]] for job in range(len(instance.ids))]
    spans = [units * every for units, every in zip(instance.units, pace, strict=True)]
    coveys: Coveys = []
    beat = 0
    for jobs, length in queues_into_coveys(queues, spans):
        period = math.lcm(*(pace[job] for job in jobs))
        for beats, rotations in (period, length // period), (length % period, 1):
            turns = range(beat, beat + beats) if rotations else ()
            covey = tuple(j for b in turns for j in jobs if (b + machine_of[j]) % pace[j] == 0)
            if covey:
                coveys.append((covey, rotations))
        beat += length
    return coveys


def lineup_in(instance: Instance, cutting: Cutting) -> Lineup:
    queues = queues_in(cutting, len(instance.names))
    if max(cutting.counts) < len(instance.ids) and len(set(instance.thickness)) == 1:
        return Lineup(queues)
    counts = cutting.counts.items()
    return Lineup(queues, [(cutting.strips[entry]._replace(name=None), n) for entry, n in counts])


def entries_in(instance: Instance, lineup: Lineup) -> Entries:
    """Its entries, or else each job in its own layout, in about the order in which they begin."""
    if lineup.entries:
        return lineup.entries
    begins = {}
    for queue, cycle_time in zip(lineup.queues, instance.cycle_time, strict=True):
        time = 0
        for job in queue:
            begins[job], time = time, time + instance.units[job] * cycle_time
    strips = own_strips(instance)
    return [(strips[job], instance.units[job]) for job in sorted(begins, key=begins.__getitem__)]


def positions_of(instance: Instance, entries: Entries) -> tuple[list[int], list[Strip]]:
    """Each entry's position in `Cutting.strips`, and the strips that follow the jobs' own there.
    A job that is cut wholly in its own layout needs no such strip."""
    uses = Counter(pick.job for strip, _ in entries for pick in strip.picks)
    positions: list[int] = []
    strips: list[Strip] = []
    for strip, _ in entries:
        job = strip.picks[0].job
        if uses[job] == 1 and strip.picks == (instance.own_pick[job],):
            positions.append(job)
        else:
            positions.append(len(instance.ids) + len(strips))
            strips.append(strip)
    return positions, strips


def cutting_from(instance: Instance, lineup: Lineup, coveys: Coveys | None = None) -> Cutting:
    """With every job pinned. Without `coveys`, each rotation serves every current entry once."""
    pins = machines_of(lineup.queues)
    machine_of = [pins[job] for job in range(len(pins))]
    positions, strips = positions_of(instance, lineup.entries)
    if coveys is None and lineup.entries:
        counts = zip(positions, [count for _, count in lineup.entries], strict=True)
        coveys = entries_into_coveys(instance, own_strips(instance) + strips, counts, machine_of)
    elif coveys is None:
        coveys = coveys_of(instance, lineup.queues)
    return cutting_for(instance, coveys, machine_of, pins, strips)


def arranged(entries: Entries, queues: Queues) -> Lineup | None:
    """The entries in an order that agrees with these queues, and otherwise as they are. None if
    there is none, because the jobs of a shared strip would never be open together."""
    machine_of, places = machines_of(queues), [0] * len(queues)
    left = Counter(pick.job for strip, _ in entries for pick in strip.picks)

    def is_current(strip: Strip) -> bool:
        machines = [machine_of[pick.job] for pick in strip.picks]
        return [queues[k][places[k]] for k in machines] == [pick.job for pick in strip.picks]

    waiting, ordered = list(entries), []
    while waiting:
        at = next((at for at, (strip, _) in enumerate(waiting) if is_current(strip)), None)
        if at is None:
            return None
        ordered.append(waiting.pop(at))
        for pick in ordered[-1][0].picks:
            left[pick.job] -= 1
            places[machine_of[pick.job]] += left[pick.job] == 0
    return Lineup(queues, ordered)
