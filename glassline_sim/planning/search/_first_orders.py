"""Orders of the jobs to start from, where layouts or campaigns are to be chosen.

Each is one choice of campaigns, filled with the strips that the lower bound's linear programme
finds for their jobs. The programme knows nothing of due dates, and may tie an urgent job to one
that could wait. So there is also a cautious order, in which a job shares only with those that are
due about as soon. Their number grows along the order, as does the time that sharing has gained.

Shared strips make machines wait for each other, and `ready` knows nothing of such waits. So each
order is also laid out on fixed pairs of machines, of which none ever waits for another pair.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from ...model.instance._instance import Instance
from ...model.instance._strips import Strip
from .._queues import Entries, Lineup, Queues, has_dates
from ..bounds._bound import strip_mix
from ..bounds._needs import Needs
from . import _tuning as tuning
from ._budget import Budget
from ._campaigns import campaigns_for

_MOST_MIXED = 600  # jobs in one linear programme

_Mix = list[tuple[Strip, float]]


class _Group(NamedTuple):
    """Jobs that shared strips tie together, so that they are cut one after the other."""

    entries: Entries
    depths: dict[int, int]  # by job, in their tree
    strips: float  # about how many there are in all


def first_orders(needs: Needs, budget: Budget) -> list[Lineup]:
    """Jobs may lack a machine, and the counts are only limits: `OrderAnnealer.completed` mends
    both. A large book gets few. They take time, but count as no iterations."""
    instance = needs.instance
    is_large = len(instance.ids) > _MOST_MIXED
    cautions = [False]
    if instance.max_jobs is not None and has_dates(instance):
        cautions = [True] if is_large else [False, True]
    pairings = [False]
    if instance.max_jobs == 2 and len(instance.names) >= 4:
        pairings.append(True)
    choices, orders = _choices_of_campaigns(needs, is_large), []
    for campaigns, is_cautious, in_pairs in product(choices, cautions, pairings):
        parts = _in_parts(campaigns, is_cautious)
        groups = [group for part in parts for group in _groups_for(needs, part, in_pairs, budget)]
        queues = (
            _on_pairs_of_machines(instance, groups) if in_pairs else [[] for _ in instance.names]
        )
        order = Lineup(queues, [entry for group in groups for entry in group.entries])
        if order not in orders:
            orders.append(order)
    return orders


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


def _groups_for(needs: Needs, jobs: list[int], in_pairs: bool, budget: Budget) -> list[_Group]:
    """By due date, and then the longest first."""
    instance = needs.instance
    mix = []
    if instance.max_jobs is not None and budget.spend(0):
        mix = strip_mix(needs, jobs)

    def urgency(group: _Group) -> tuple[bool, float, int]:
        dues = [due for due in map(instance.due.__getitem__, group.depths) if due is not None]
        work = sum(instance.units[job] for job in group.depths)
        return group.depths.keys().isdisjoint(instance.open_job), min(dues, default=math.inf), -work

    return sorted(_Forest(instance, jobs, mix, in_pairs).groups(), key=urgency)


def _on_pairs_of_machines(instance: Instance, groups: list[_Group]) -> Queues:
    """Each group goes to the fixed pair of machines that is vacant first, and a single job to any
    machine. Only the jobs' machines matter here, and not their places in the queues."""
    queues: Queues = [[] for _ in instance.names]
    busy_until, thickness = [0.0] * len(queues), None
    pairs = [(k, k + 1) for k in range(0, len(queues) - 1, 2)]
    for group in groups:
        root = next(iter(group.depths))
        if instance.thickness[root] != thickness:
            busy_until, thickness = [0.0] * len(queues), instance.thickness[root]
        options = pairs if len(group.depths) > 1 else [(k, k) for k in instance.allowed[root]]
        pair = min(options, key=lambda pair: max(busy_until[k] for k in pair))
        end = max(busy_until[k] for k in pair)
        end += group.strips * max(instance.cycle_time[k] for k in pair)
        for job, depth in group.depths.items():
            queues[pair[depth % 2]].append(job)
            busy_until[pair[depth % 2]] = end
    return queues


class _Forest:
    """The trees in which the programme's shared strips join the jobs.

    The strips that save most are taken first. One is left out if it would close a cycle, or make a
    tree too long. With `in_pairs` it is also left out if two machines could not cut the tree. They
    can as long as no job has more than two partners that have further partners.
    """

    def __init__(self, instance: Instance, jobs: list[int], mix: _Mix, in_pairs: bool) -> None:
        self._instance, self._in_pairs = instance, in_pairs
        self._alone = {j: Strip(instance.cut_time[j], (instance.own_pick[j],)) for j in jobs}
        self._partners: dict[int, dict[int, tuple[Strip, float]]] = {job: {} for job in jobs}
        self._tree_of = {job: [job] for job in jobs}
        self._strips = dict.fromkeys(jobs, 0.0)  # of each tree, spread over its jobs
        self._with_a_rest: set[int] = set()  # the jobs that are not meant to share all their plates
        self._most_strips = tuning.LONGEST_GROUP * math.fsum(count for _, count in mix)
        self._most_strips /= max(1, len(instance.names) // 2)
        for strip, _ in sorted(mix, key=lambda entry: entry[1]):  # the commonest way stays
            if len(strip.picks) == 1:
                self._alone[strip.picks[0].job] = strip
        for strip, count in sorted(mix, key=self._saving, reverse=True):
            a, b = strip.picks[0].job, strip.picks[-1].job
            if a == b or not self._join(a, b, strip, count):
                self._with_a_rest |= {a, b}
            self._strips[a] += count

    def _saving(self, entry: tuple[Strip, float]) -> float:
        (cut_time, picks, _), count = entry
        own_time, own_pick = self._instance.cut_time, self._instance.own_pick
        alone = math.fsum(p.across * own_time[p.job] / own_pick[p.job].across for p in picks)
        return count * (alone - cut_time)

    def _join(self, a: int, b: int, strip: Strip, count: float) -> bool:
        partners, joined = self._partners, self._tree_of[a] + self._tree_of[b]
        strips = count + math.fsum(self._strips[job] for job in joined)
        if self._tree_of[a] is self._tree_of[b] or (len(joined) > 2 and strips > self._most_strips):
            return False
        partners[a][b] = partners[b][a] = strip, count
        forks = (sum(len(partners[other]) > 1 for other in partners[job]) > 2 for job in joined)
        if self._in_pairs and any(forks):
            del partners[a][b], partners[b][a]
            return False
        self._tree_of |= dict.fromkeys(joined, joined)
        return True

    def groups(self) -> Iterator[_Group]:
        """A tree is cut from its leaves to its root, which is one end of its longest path. The
        larger branches come first, so that few jobs are open at once."""
        quantity = self._instance.quantity
        for tree in {id(tree): tree for tree in self._tree_of.values()}.values():
            root = list(self._depths(tree[0]))[-1]
            depths = self._depths(root)
            entries_up_to: dict[int, Entries] = {}
            for job in reversed(depths):
                partners = self._partners[job]
                branches = [entries_up_to[other] for other in partners if other in entries_up_to]
                entries = [e for branch in sorted(branches, key=len, reverse=True) for e in branch]
                for other, (strip, count) in partners.items():
                    if depths[other] < depths[job]:
                        limit = math.ceil(count) if job in self._with_a_rest else quantity[job]
                        entries.append((strip, limit))
                entries_up_to[job] = [*entries, (self._alone[job], quantity[job])]
            strips = math.fsum(self._strips[job] for job in tree)
            yield _Group(entries_up_to[root], depths, strips or self._instance.units[root])

    def _depths(self, root: int) -> dict[int, int]:
        """How many shared strips lie between the root and each job of its tree; nearest first."""
        depths, found = {root: 0}, [root]
        for job in found:
            for other in self._partners[job]:
                if other not in depths:
                    depths[other] = depths[job] + 1
                    found.append(other)
        return depths
