"""Good lineups for a search to start from."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from random import Random

from ...model.instance._instance import Instance
from ...model.instance._strips import Strip, own_strips
from .._queues import (
    Entries,
    Lineup,
    Paces,
    Queues,
    by_falling_units,
    first_vacant,
    has_dates,
    open_first,
)
from ..bounds._bound import busiest_machine, strip_mix
from ..bounds._needs import Needs
from . import _tuning as tuning
from ._budget import Budget
from ._campaigns import campaigns_for
from ._tuning import BAND_EDGE, CAMPAIGN_MARGINS

_POOL = 24  # jobs that are divided between two machines at once
_BITS = 2**20  # sums beyond this are scaled down
_PATIENCE = 10  # steps per machine that even nothing out
_VARIETY = 0.3  # the share of steps that fill a machine a little less than they could
_DIVISION = 4  # iterations that one step counts as
_MOST_MIXED = 600  # jobs in one linear programme
_MIXING = 30  # iterations that it takes for each job
_FEWEST_MIXED, _PERIODS = 12, 6  # where jobs share only with those that are due about as soon


def bands(instance: Instance, paces: Paces) -> Queues:
    """Give each machine jobs of like cut time, so that the cutter's work stays level."""
    units, machines = instance.units, len(paces)
    by_units = by_falling_units(instance)
    confined = [job for job in by_units if len(instance.allowed[job]) < machines]
    queues = first_vacant(instance, confined, paces)
    free = [job for job in by_units if len(instance.allowed[job]) == machines]
    free.sort(key=instance.cut_time.__getitem__)
    rotations = sum(units) / math.fsum(1 / pace for pace in paces)
    room = 0.0
    for machine in sorted(range(machines), key=lambda k: -paces[k]):
        room += rotations / paces[machine] - sum(units[job] for job in queues[machine])
        while free and room > sum(units[job] for job in free[-BAND_EDGE - 1 :]):
            room -= units[free[-1]]
            queues[machine].append(free.pop())
        # The jobs near the band's edge are chosen so that its load comes out right.
        inside, outside = fullest_subset(free[: -3 * BAND_EDGE : -1], units, round(room))
        free[-len(inside) - len(outside) :] = outside
        queues[machine] += inside
        room -= sum(units[job] for job in inside)
    queues[machine] += free
    return queues


def busiest_first(instance: Instance, queues: Queues) -> Queues:
    """The ribbon ends with the busiest machine, so that one should start first if it may."""
    if len(set(instance.cycle_time)) > 1 or any(len(a) < len(queues) for a in instance.allowed):
        return queues
    return sorted(queues, key=lambda queue: -sum(instance.units[job] for job in queue))


def counterflow(instance: Instance, queues: Queues) -> Queues:
    """Cut times rise on every other machine and fall on the rest, so the changes cancel."""
    key = instance.cut_time.__getitem__
    return [
        open_first(instance, sorted(queue, key=key, reverse=k % 2 == 1))
        for k, queue in enumerate(queues)
    ]


def balance(
    instance: Instance, queues: Queues, paces: Paces, budget: Budget, until: float, random: Random
) -> Queues:
    """Level the machines' loads, and return the queues with the shortest busiest machine.

    Each step divides the jobs of two machines anew, by subset sums. At first it splits them as
    evenly as it can. Once that stops helping, it aims at one rotation less than the best so far
    and fills one machine as near to that as it can, which gathers the spare time on the other.
    """
    units, size = instance.units, len(queues)
    best, queues = queues, queues.copy()
    ends = [sum(units[job] for job in queue) * paces[k] for k, queue in enumerate(queues)]
    longest, floor = max(ends), busiest_machine(units, size) * min(paces)
    fruitless = 0
    with budget.until_interrupted():
        for _ in budget.stage(until, _DIVISION):
            if longest <= floor or size == 1:
                break
            a = ends.index(max(ends)) if random.random() < 0.5 else random.randrange(size)
            b = (a + random.randrange(1, size)) % size
            load = ends[a] // paces[a] + ends[b] // paces[b]
            splits_evenly = fruitless < _PATIENCE * size
            aim = longest - 1
            if splits_evenly:
                aim = load * paces[a] * paces[b] // (paces[a] + paces[b])
            room = aim // paces[b]
            if not splits_evenly and random.random() < _VARIETY:
                room -= random.randint(0, max(0, room + aim // paces[a] - load))
            kept, filled = _divide(instance, queues, a, b, room, random)
            on_b = sum(units[job] for job in filled)
            new = {a: (load - on_b) * paces[a], b: on_b * paces[b]}
            more_excess = sum(max(0, new[k] - aim) - max(0, ends[k] - aim) for k in new)
            fruitless = 0 if splits_evenly and more_excess < 0 else fruitless + 1
            if more_excess <= 0:
                queues[a], queues[b], ends[a], ends[b] = kept, filled, new[a], new[b]
                if max(ends) < longest:
                    best, longest = queues.copy(), max(ends)
    return best


def _divide(
    instance: Instance, queues: Queues, a: int, b: int, room: int, random: Random
) -> tuple[list[int], list[int]]:
    """New queues for a and b, with b as full as fits in `room`."""
    units, allowed = instance.units, instance.allowed
    both = queues[a] + queues[b]
    sample = random.sample(both, min(len(both), _POOL))
    pool = [job for job in sample if a in allowed[job] and b in allowed[job]]
    pooled = set(pool)
    kept, filled = ([job for job in queues[k] if job not in pooled] for k in (a, b))
    room -= sum(units[job] for job in filled)
    inside, outside = fullest_subset(pool, units, room)
    return kept + outside, filled + inside


def fullest_subset(pool: list[int], units: list[int], room: int) -> tuple[list[int], list[int]]:
    """The jobs that best fill `room`, the first ones for choice, and the others."""
    total = sum(units[job] for job in pool)
    scale = total // _BITS + 1
    sizes = [-(-units[job] // scale) for job in pool]
    sums = [1]  # bit s of entry i is set if some of the first i jobs add up to s
    for size in sizes:
        sums.append(sums[-1] | (sums[-1] << size))
    most = max(0, min(total, room)) // scale
    sums_that_fit = sums[-1] % 2 ** (most + 1)
    target = sums_that_fit.bit_length() - 1
    inside, outside = [], []
    for job, size, before in zip(pool[::-1], sizes[::-1], sums[-2::-1], strict=True):
        if (before >> target) & 1:  # the jobs before it can reach the target without it
            outside.append(job)
        else:
            inside.append(job)
            target -= size
    return inside, outside


def orders_to_start_from(needs: Needs, budget: Budget) -> list[Lineup]:
    """A few choices of campaigns, each with the strips of the linear programme. They have no
    machines yet, and their counts are only limits: `OrderAnnealer.completed` mends both."""
    instance, jobs = needs.instance, len(needs.instance.ids)
    saving = 1.0
    if instance.max_jobs is not None and has_dates(instance) and jobs <= _MOST_MIXED:
        mix = strip_mix(needs, range(jobs))
        saving = math.fsum(strip.cut_time * count for strip, count in mix) / instance.good_time
    choices: list[list[list[int]]] = []
    for margin in CAMPAIGN_MARGINS:
        campaigns = campaigns_for(instance, saving * margin, budget)
        thicknesses = [[instance.thickness[jobs[0]] for jobs in c] for c in [campaigns, *choices]]
        if thicknesses[0] not in thicknesses[1:]:
            choices.append(campaigns)
    sizes = [_MOST_MIXED]
    if instance.max_jobs is not None and has_dates(instance):
        sizes.append(min(_MOST_MIXED, max(_FEWEST_MIXED, jobs // _PERIODS)))
    starts = []
    for size in sizes:
        for campaigns in choices:
            parts = [part for campaign in campaigns for part in _in_parts(campaign, size)]
            entries = [entry for part in parts for entry in _entries_for(needs, part, budget)]
            starts.append(Lineup([[] for _ in instance.names], entries))
    return [start for at, start in enumerate(starts) if start not in starts[:at]]


def _in_parts(jobs: list[int], most: int) -> list[list[int]]:
    size = math.ceil(len(jobs) / math.ceil(len(jobs) / most))
    return [jobs[first : first + size] for first in range(0, len(jobs), size)]


def _entries_for(needs: Needs, jobs: list[int], budget: Budget) -> Entries:
    """The jobs that shared strips tie together stay together. Such groups come by due date, and
    then the longest first."""
    instance = needs.instance
    mix = []
    if instance.max_jobs is not None and budget.spend(_MIXING * len(jobs)):
        mix = strip_mix(needs, jobs)
    groups = list(_groups(instance, jobs, mix))

    def urgency(group: Entries) -> tuple[bool, float, int]:
        members = {pick.job for strip, _ in group for pick in strip.picks}
        dues = [due for job in members if (due := instance.due[job]) is not None]
        work = sum(instance.units[job] for job in members)
        return members.isdisjoint(instance.open_job), min(dues, default=math.inf), -work

    return [entry for group in sorted(groups, key=urgency) for entry in group]


def _groups(
    instance: Instance, jobs: list[int], mix: list[tuple[Strip, float]]
) -> Iterator[Entries]:
    """The programme's shared strips join the jobs in trees, but for a few that close a cycle or
    make a tree too long, and are left out. A tree is cut from its leaves to its root, which is the
    job that lies alone for longest. Its larger branches come first, so that few jobs are open at
    once."""
    own = own_strips(instance)
    alone = {job: own[job] for job in jobs}
    time_alone, time_shared = Counter[int](), Counter[int]()
    longest = tuning.LONGEST_GROUP * math.fsum(strip.cut_time * count for strip, count in mix)
    partners: dict[int, list[tuple[int, Strip, float]]] = {job: [] for job in jobs}
    tree_of = {job: [job] for job in jobs}
    for strip, count in sorted(mix, key=lambda entry: -entry[0].cut_time * entry[1]):
        a, b = strip.picks[0].job, strip.picks[-1].job
        if a == b and not time_alone[a]:
            alone[a], time_alone[a] = strip, round(strip.cut_time * count)
        elif tree_of[a] is not tree_of[b]:
            joined = tree_of[a] + tree_of[b]
            time = count * max(strip.cut_time, min(instance.cycle_time))
            if len(joined) > 2 and time + sum(time_shared[job] for job in joined) > longest:
                continue
            time_shared[a] += round(time)
            partners[a].append((b, strip, count))
            partners[b].append((a, strip, count))
            tree_of |= dict.fromkeys(joined, joined)

    for tree in {id(tree): tree for tree in tree_of.values()}.values():
        root = max(tree, key=time_alone.__getitem__)
        ends: dict[int, list[tuple[Strip, int]]] = {root: []}  # each job's own entries
        parents, found = {root: root}, [root]
        for job in found:
            for child, strip, count in partners[job]:
                if child not in parents:
                    limit = math.ceil(count) if time_alone[child] else instance.quantity[child]
                    parents[child], ends[child] = job, [(strip, limit)]
                    found.append(child)
        branches: dict[int, list[Entries]] = {job: [] for job in tree}
        for job in reversed(found):
            before = sorted(branches[job], key=len, reverse=True)
            entries = [entry for branch in before for entry in branch]
            entries += [*ends[job], (alone[job], instance.quantity[job])]
            branches[parents[job]].append(entries)
        yield entries
