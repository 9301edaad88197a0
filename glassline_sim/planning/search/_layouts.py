"""The layouts that the search chooses from: each job's ways to lie, and pairs that share well."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...model.instance._instance import Instance
from ...model.instance._strips import Pick, can_share, strip_of, ways_to_lie
from ._tuning import PARTNERS

_NEIGHBOURS = 400  # the ways nearest in length, on either side, that are tried beside each way
_NOISE = 1e-6  # mm; nearer than this to a limit, `can_share` decides


class Layouts(NamedTuple):
    """A *way* is a pick that a job may make. Each job's ways lie together from its `first_way`
    on, and those up to `end_full_way` have as many plates across as they can."""

    ways: list[Pick]
    cut_times: list[int]  # by way
    first_way: list[int]  # by job
    end_full_way: list[int]
    pairs: NDArray[Any]  # two ways that can share a strip; by the first one's job, best first
    first_pair: list[int]  # by job, and then the end

    def slowed(self, instance: Instance, slower: Instance) -> Layouts:
        """With each job's cuts longer by as much as they are on the slower line."""
        times = zip(self.ways, self.cut_times, strict=True)
        old, new = instance.cut_time, slower.cut_time
        return self._replace(cut_times=[time * new[way.job] // old[way.job] for way, time in times])


def layouts_of(instance: Instance) -> Layouts:
    ways: list[Pick] = []
    cut_times, first_way, end_full_way = [], [], []
    for job, own in enumerate(instance.own_pick):
        others = sorted(ways_to_lie(instance, job), key=lambda way: way.across)
        full = {way.turned: way for way in others}
        times = {turned: strip_of(instance, [way]).cut_time for turned, way in full.items()}
        fullest = dict.fromkeys([own, *full.values()])
        first_way.append(len(ways))
        end_full_way.append(len(ways) + len(fullest))
        for way in fullest | dict.fromkeys(others):
            ways.append(way)
            cut_times.append(times.get(way.turned, instance.cut_time[job]))
    pairs = np.array(list(_best_pairs(instance, ways, cut_times)), np.int64).reshape(-1, 2)
    jobs = [ways[way].job for way in pairs[:, 0].tolist()]
    first_pair = np.searchsorted(jobs, range(len(instance.ids) + 1)).tolist()
    return Layouts(ways, cut_times, first_way, end_full_way, pairs, first_pair)


def _best_pairs(
    instance: Instance, ways: list[Pick], cut_times: list[int]
) -> Iterator[tuple[int, int]]:
    """For each job in turn, the shared strips with the least trim, of those that take less ribbon
    than their plates do in their jobs' own layouts."""
    rules = instance.layout_rules
    ids = [n for n, way in enumerate(ways) if rules[way.job].max_jobs == 2 and way.length]
    if not ids or instance.ribbon.width is None:
        return
    ids.sort(key=lambda n: (instance.thickness[ways[n].job], ways[n].length))
    job = np.array([ways[n].job for n in ids])
    across = np.array([ways[n].across for n in ids])
    length = np.array([ways[n].length for n in ids], float)
    width = across * np.array([ways[n].width or np.inf for n in ids], float)
    cut_time, thickness = np.array(cut_times, float)[ids], np.array(instance.thickness)[job]
    offcut = np.array([rule.max_offcut for rule in rules], float)[job]
    quantity = np.array(instance.quantity, float)[job]
    own_time = (np.array(instance.cut_time, float) * np.array(instance.units, float))[job]
    worth = own_time * np.minimum(across, quantity) / quantity

    found = [np.zeros((2, 0), np.int64)]
    for distance in range(1, min(_NEIGHBOURS, len(ids) - 1) + 1):
        i, j = slice(0, -distance), slice(distance, None)
        fits = thickness[i] == thickness[j]
        fits &= length[j] - length[i] <= np.minimum(offcut[i], offcut[j]) + _NOISE
        fits &= (job[i] != job[j]) & (width[i] + width[j] <= instance.ribbon.width + _NOISE)
        fits &= worth[i] + worth[j] > cut_time[j]
        shorter = np.flatnonzero(fits)
        found += [np.array([shorter, shorter + distance]), np.array([shorter + distance, shorter])]
    a, b = np.concatenate(found, axis=1)
    used = (width[a] * length[a] + width[b] * length[b]) / np.maximum(length[a], length[b])
    ranking = np.lexsort((-used, job[a]))
    a, b = a[ranking], b[ranking]
    is_best = np.arange(len(a)) - np.searchsorted(job[a], job[a]) < PARTNERS
    a, b = a[is_best], b[is_best]
    spare_width = instance.ribbon.width - width[a] - width[b]
    spare_offcut = np.minimum(offcut[a], offcut[b]) - abs(length[a] - length[b])
    is_sure = (spare_width > _NOISE) & ((spare_offcut > _NOISE) | (length[a] == length[b]))
    for one, other, sure in zip(a.tolist(), b.tolist(), is_sure.tolist(), strict=True):
        if sure or can_share(instance, ways[ids[one]], ways[ids[other]]):
            yield ids[one], ids[other]
