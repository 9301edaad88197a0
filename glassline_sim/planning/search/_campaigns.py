"""Which campaigns to start from: as few and as small changes as the due dates allow.

A change of thickness costs far more than annealing will risk, so the campaigns are first laid out
for a line that is nothing but its cutter. Given the thicknesses in their order, the contents
follow: from the end backwards, each campaign takes the jobs of its thickness that are still on time
there, or that are due last of all that is left. A thickness's first campaign takes what
remains. So only that order is searched, by adding, dropping and moving campaigns.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from heapq import nsmallest
from itertools import accumulate, groupby, permutations, product
from typing import NamedTuple

from ...model.instance._instance import Instance
from .._queues import by_due_date, changes_before, has_dates, thicknesses_in_turn
from ..bounds._needs import changes

_MOST_LOTS = 120  # jobs beyond so many are taken together in lots
_BEAM = 3  # the best orders, whose neighbours are all tried
_MOST_ORDERS = 2000  # which take about a quarter of a second

Order = tuple[int, ...]


class _Lot(NamedTuple):
    """Jobs of one thickness that are next to each other by due date."""

    jobs: list[int]
    due: float  # the latest end at which none of them is late
    time: int  # their share of the line's time
    longest: int  # the time that the longest of them needs with the line to itself
    work_due: int  # the time for all jobs that are due no later than these


_Lots = dict[int, list[_Lot]]  # by thickness, the earliest due first


def campaigns_for(instance: Instance, margin: float) -> list[list[int]]:
    """The jobs of each campaign by due date, if each takes `margin` times its least time."""
    lots = _lots(instance, margin)
    order = tuple(thicknesses_in_turn(instance))
    if has_dates(instance) and len(lots) > 1:
        order = _best_order(instance, lots, order)
    contents = _contents(instance, lots, order)
    return [[job for lot in campaign for job in lot.jobs] for campaign in contents if campaign]


def _best_order(instance: Instance, lots: _Lots, first: Order) -> Order:
    """Look around the few best orders so far, with the smaller changes first."""
    costs = {first: _cost(instance, lots, first)}
    tried = set()
    while len(costs) < _MOST_ORDERS:
        best = nsmallest(_BEAM, costs, key=costs.__getitem__)
        steps = [step for step in product((_resized, _rearranged), best) if step not in tried]
        if not steps:
            break
        neighbours, order = steps[0]
        tried.add(steps[0])
        orders = [other for other in _tidied(neighbours(order), len(lots)) if other not in costs]
        costs |= {other: _cost(instance, lots, other) for other in orders}
    return min(costs, key=costs.__getitem__)


def _lots(instance: Instance, margin: float) -> _Lots:
    by_date, times = by_due_date(instance), _times(instance, margin)
    dates = [math.inf if due is None else due for due in instance.due]
    ends = accumulate(times[job] for job in by_date)
    work_due_by = {dates[job]: end for job, end in zip(by_date, ends, strict=True)}
    size = math.ceil(len(by_date) / _MOST_LOTS)
    lots: _Lots = {}
    for thickness in sorted(set(instance.thickness)):
        jobs = [job for job in by_date if instance.thickness[job] == thickness]
        lots[thickness] = []
        for first in range(0, len(jobs), size):
            lot, due, time = jobs[first : first + size], math.inf, 0
            for job in reversed(lot):
                due, time = min(due, dates[job] + time), time + times[job]
            longest = max(_offloading(instance, job) for job in lot)
            lots[thickness].append(_Lot(lot, due, time, longest, work_due_by[dates[lot[-1]]]))
    return lots


def _times(instance: Instance, margin: float) -> list[int]:
    """Each job's cuts, stretched where the machines cannot keep up with its thickness."""
    cuts = [units * cut for units, cut in zip(instance.units, instance.cut_time, strict=True)]
    cutting, offloading = Counter[int](), Counter[int]()
    for job, thickness in enumerate(instance.thickness):
        cutting[thickness] += cuts[job]
        offloading[thickness] += _offloading(instance, job) // len(instance.names)
    stretch = {own: margin * max(1, offloading[own] / cutting[own]) for own in cutting}
    return [round(cut * stretch[own]) for cut, own in zip(cuts, instance.thickness, strict=True)]


def _offloading(instance: Instance, job: int) -> int:
    fastest = min(instance.cycle_time[k] for k in instance.allowed[job])
    return instance.units[job] * fastest + changes(instance, job)


def _contents(instance: Instance, lots: _Lots, order: Order) -> list[list[_Lot]]:
    left = {thickness: own.copy() for thickness, own in lots.items()}
    changed_for = list(accumulate(changes_before(instance, order)))
    work = sum(lot.time for own in lots.values() for lot in own)  # that is not placed yet
    contents = []
    for place in reversed(range(len(order))):
        own, campaign = left[order[place]], []
        is_first = order.index(order[place]) == place
        while own:
            is_on_time = own[-1].due >= work + changed_for[place]
            if not (is_first or is_on_time or own[-1].work_due >= work):
                break
            campaign.append(own.pop())
            work -= campaign[-1].time
        contents.append(campaign[::-1])
    return contents[::-1]


def _cost(instance: Instance, lots: _Lots, order: Order) -> tuple[int, int, int]:
    """The lateness, the time for the changes, and their number."""
    now = lateness = 0.0
    before = changes_before(instance, order)
    for change, campaign in zip(before, _contents(instance, lots, order), strict=True):
        began = now = now + change
        for jobs, due, time, longest, _ in campaign:
            now += time
            lateness += len(jobs) * max(0, max(now, began + longest) - due)
    return round(lateness), sum(before), len(order)


def _resized(order: Order) -> Iterator[Order]:
    """A campaign is dropped, or one is added between two others or in the middle of one."""
    for at in range(len(order) + 1):
        yield order[:at] + order[at + 1 :]
        for new in sorted(set(order)):
            yield (*order[:at], new, *order[at:])
            yield (*order[: at + 1], new, *order[at:])


def _rearranged(order: Order) -> Iterator[Order]:
    """A campaign is moved or gets another thickness, or some are reversed."""
    for i, j in permutations(range(len(order)), 2):
        others = order[:i] + order[i + 1 :]
        yield (*others[:j], order[i], *others[j:])
        yield (*order[:i], order[j], *order[i + 1 :])
        if i < j:
            yield order[:i] + order[i : j + 1][::-1] + order[j + 1 :]


def _tidied(orders: Iterable[Order], thicknesses: int) -> dict[Order, None]:
    """Those that have every thickness, with neighbours of one thickness joined."""
    whole = (order for order in orders if len(set(order)) == thicknesses)
    return dict.fromkeys(tuple(thickness for thickness, _ in groupby(order)) for order in whole)
