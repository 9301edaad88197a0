"""Orders of the jobs to start from, where layouts or campaigns are to be chosen.

Each is one choice of campaigns, filled with the strips that the lower bound's linear programme
finds for their jobs. The programme knows nothing of due dates, and may tie an urgent job to one
that could wait. So there is also a cautious order, in which a job shares only with those that are
due about as soon. Their number grows along the order, as does the time that sharing has gained.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator

from ...model.instance._instance import Instance
from ...model.instance._strips import Strip
from .._queues import Entries, Lineup, has_dates
from ..bounds._bound import strip_mix
from ..bounds._needs import Needs
from . import _tuning as tuning
from ._budget import Budget
from ._campaigns import campaigns_for

_MOST_MIXED = 600  # jobs in one linear programme


def first_orders(needs: Needs, budget: Budget) -> list[Lineup]:
    """They have no machines yet, and their counts are only limits: `OrderAnnealer.completed` mends
    both. A large book gets only one. They take time, but count as no iterations."""
    instance = needs.instance
    is_large = len(instance.ids) > _MOST_MIXED
    cautions = [False]
    if instance.max_jobs is not None and has_dates(instance):
        cautions = [True] if is_large else [False, True]
    orders = []
    for campaigns in _choices_of_campaigns(needs, is_large):
        for is_cautious in cautions:
            parts = _in_parts(campaigns, is_cautious)
            entries = [entry for part in parts for entry in _entries_for(needs, part, budget)]
            if entries not in orders:
                orders.append(entries)
    return [Lineup([[] for _ in instance.names], entries) for entries in orders]


def _choices_of_campaigns(needs: Needs, is_large: bool) -> list[list[list[int]]]:
    """One for each order of the thicknesses that comes out best at some margin."""
    instance, margins = needs.instance, list(tuning.CAMPAIGN_MARGINS)
    if is_large or not has_dates(instance) or len(set(instance.thickness)) == 1:
        return [campaigns_for(instance, tuning.USUAL_MARGIN)]
    if instance.max_jobs is not None:
        mix = strip_mix(needs, range(len(instance.ids)))
        good_time = math.fsum(strip.cut_time * count for strip, count in mix)
        margins = [margin * good_time / instance.good_time for margin in margins]
    choices: dict[tuple[int, ...], list[list[int]]] = {}
    for margin in margins:
        campaigns = campaigns_for(instance, margin)
        choices.setdefault(tuple(instance.thickness[jobs[0]] for jobs in campaigns), campaigns)
    return list(choices.values())


def _in_parts(campaigns: list[list[int]], is_cautious: bool) -> Iterator[list[int]]:
    """The jobs that may share strips with each other."""
    jobs_before = 0
    for jobs in campaigns:
        while jobs:
            most = _MOST_MIXED
            if is_cautious:
                most = min(most, tuning.CAUTIOUS_JOBS + int(tuning.CAUTIOUS_GROWTH * jobs_before))
            size = math.ceil(len(jobs) / math.ceil(len(jobs) / most))  # so that no part is tiny
            yield jobs[:size]
            jobs, jobs_before = jobs[size:], jobs_before + size


def _entries_for(needs: Needs, jobs: list[int], budget: Budget) -> Entries:
    """The jobs that shared strips tie together stay together. Such groups come by due date, and
    then the longest first."""
    instance = needs.instance
    mix = []
    if instance.max_jobs is not None and budget.spend(0):
        mix = strip_mix(needs, jobs)
    groups = list(_groups(instance, jobs, mix))

    def urgency(group: Entries) -> tuple[bool, float, int]:
        members = {pick.job for strip, _ in group for pick in strip.picks}
        dues = [due for due in map(instance.due.__getitem__, members) if due is not None]
        work = sum(instance.units[job] for job in members)
        return members.isdisjoint(instance.open_job), min(dues, default=math.inf), -work

    return [entry for group in sorted(groups, key=urgency) for entry in group]


def _groups(
    instance: Instance, jobs: list[int], mix: list[tuple[Strip, float]]
) -> Iterator[Entries]:
    """The programme's shared strips join the jobs in trees. The few that would close a cycle or
    make a tree too long are left out. A tree's root is the job that lies alone for longest."""
    alone = {job: Strip(instance.cut_time[job], (instance.own_pick[job],)) for job in jobs}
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
            time = round(count * max(strip.cut_time, min(instance.cycle_time)))
            if len(joined) == 2 or time + sum(time_shared[job] for job in joined) <= longest:
                time_shared[a] += time
                partners[a].append((b, strip, count))
                partners[b].append((a, strip, count))
                tree_of |= dict.fromkeys(joined, joined)

    for tree in {id(tree): tree for tree in tree_of.values()}.values():
        root = max(tree, key=time_alone.__getitem__)
        entries_of = {job: [(alone[job], instance.quantity[job])] for job in tree}
        parents, found = {root: root}, [root]
        for job in found:
            for child, strip, count in partners[job]:
                if child not in parents:
                    limit = math.ceil(count) if time_alone[child] else instance.quantity[child]
                    entries_of[child].insert(0, (strip, limit))
                    parents[child] = job
                    found.append(child)
        yield _leaves_first(parents, entries_of)


def _leaves_first(parents: dict[int, int], own: dict[int, list[tuple[Strip, int]]]) -> Entries:
    """Each job's own entries follow those of its branches. The larger branches come first, so that
    few jobs are open at once. `parents` has the root first, and each job after its parent."""
    branches: dict[int, list[Entries]] = {job: [] for job in parents}
    for job in reversed(parents):
        before = sorted(branches[job], key=len, reverse=True)
        entries = [entry for branch in before for entry in branch] + own[job]
        branches[parents[job]].append(entries)
    return entries
