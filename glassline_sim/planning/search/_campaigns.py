"""Which campaigns to start from: as few and as small changes as the due dates allow.

A change of thickness costs far more than annealing will risk, so the campaigns are first laid out
for a line that is nothing but its cutter. Given the thicknesses in their order, the contents
follow: from the end backwards, each campaign takes the jobs of its thickness that are still on time
there, and a thickness's first campaign takes what remains. So only that order is searched, by
adding, dropping and moving campaigns.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from ...model.instance._instance import Instance
from .._queues import by_due_date, changes_before, has_dates, thicknesses_in_turn
from ..bounds._needs import changes
from ._budget import Budget

_MOST_LOTS = 120  # jobs beyond so many are taken together in lots
_BEAM = 3  # the best orders, whose neighbours are all tried
_MOST_ORDERS = 3000

Order = tuple[int, ...]


class _Lot(NamedTuple):
    """Jobs of one thickness that are next to each other by due date."""

    jobs: list[int]
    due: float
    time: float  # their share of the line's time
    longest: float  # the time that the longest of them needs with the line to itself


def campaigns_for(instance: Instance, margin: float, budget: Budget | None) -> list[list[int]]:
    """The jobs of each campaign by due date, if each takes `margin` times its least time. Without
    a budget, each thickness is cut once."""
    lots = _lots(instance, margin)
    in_turn = tuple(thicknesses_in_turn(instance))
    costs = {order: _cost(instance, lots, order) for order in (in_turn, in_turn[::-1])}
    tried: set[Order] = set()
    while budget and has_dates(instance) and len(lots) > 1 and len(costs) < _MOST_ORDERS:
        best = [
            order for order in sorted(costs, key=costs.__getitem__)[:_BEAM] if order not in tried
        ]
        if not best:
            break
        tried.add(best[0])
        orders = [order for order in _neighbours(best[0]) if order not in costs]
        if not budget.spend(len(orders) * (1 + sum(map(len, lots.values())) / 40)):
            break
        costs |= {order: _cost(instance, lots, order) for order in orders}
    contents = _contents(instance, lots, min(costs, key=costs.__getitem__))
    return [[job for lot in campaign for job in lot.jobs] for campaign in contents if campaign]


def _lots(instance: Instance, margin: float) -> dict[int, list[_Lot]]:
    """By thickness, the earliest due first."""
    by_thickness: dict[int, list[int]] = {}
    for job in by_due_date(instance):
        by_thickness.setdefault(instance.thickness[job], []).append(job)
    size = math.ceil(len(instance.ids) / _MOST_LOTS)
    lots: dict[int, list[_Lot]] = {}
    for thickness, jobs in by_thickness.items():
        cutting = {job: instance.units[job] * instance.cut_time[job] for job in jobs}
        offloading = {job: _offloading(instance, job) for job in jobs}
        shortage = sum(offloading.values()) / len(instance.names) / sum(cutting.values())
        lots[thickness] = []
        for first in range(0, len(jobs), size):
            lot = jobs[first : first + size]
            due = instance.due[lot[0]]
            time = margin * max(1, shortage) * sum(cutting[job] for job in lot)
            longest = max(offloading[job] for job in lot)
            lots[thickness].append(_Lot(lot, math.inf if due is None else due, time, longest))
    return lots


def _offloading(instance: Instance, job: int) -> int:
    fastest = min(instance.cycle_time[k] for k in instance.allowed[job])
    return instance.units[job] * fastest + changes(instance, job)


def _contents(instance: Instance, lots: dict[int, list[_Lot]], order: Order) -> list[list[_Lot]]:
    left = {thickness: own.copy() for thickness, own in lots.items()}
    before = changes_before(instance, order)
    end = sum(before) + math.fsum(lot.time for own in lots.values() for lot in own)
    contents = []
    for place in reversed(range(len(order))):
        own, campaign = left[order[place]], []
        is_first = order.index(order[place]) == place
        while own and (is_first or own[-1].due >= end):
            campaign.append(own.pop())
            end -= campaign[-1].time
        end -= before[place]
        contents.append(campaign[::-1])
    return contents[::-1]


def _cost(instance: Instance, lots: dict[int, list[_Lot]], order: Order) -> tuple[int, int, int]:
    """The lateness, the time for the changes, and their number."""
    now = lateness = 0.0
    before = changes_before(instance, order)
    for change, campaign in zip(before, _contents(instance, lots, order), strict=True):
        began = now = now + change
        for jobs, due, time, longest in campaign:
            now += time
            lateness += len(jobs) * max(0, max(now, began + longest) - due)
    return round(lateness), sum(before), len(order)


def _neighbours(order: Order) -> Iterator[Order]:
    """One campaign is dropped, added or moved, or some are reversed."""
    thicknesses, places = sorted(set(order)), range(len(order) + 1)
    shorter = [order[:at] + order[at + 1 :] for at in range(len(order))]
    orders = shorter + [
        (*base[:at], new, *base[at:])
        for base, at, new in product([order, *shorter], places, thicknesses)
    ]
    orders += [order[:i] + order[i:j][::-1] + order[j:] for i in places for j in places[i + 2 :]]
    for other in dict.fromkeys(orders):
        if len(set(other)) == len(thicknesses):
            yield tuple(t for at, t in enumerate(other) if at == 0 or t != other[at - 1])
