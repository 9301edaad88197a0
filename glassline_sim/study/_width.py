"""The usable width that suits the orders best, within a tenth of today's.

The edges and the pull stay, so a wider ribbon is slower, and the least time is the least glass.
A width is best just where some plates fill it, since any more is trim. There can be thousands of
those, so they are first ranked by the glass that the jobs need in their own layouts. The most
promising are then ranked by their lower bounds, which know of the machines and of shared strips.
"""

from __future__ import annotations

import math
from collections import defaultdict
from contextlib import suppress

from attrs import evolve

from ..model.instance._instance import Instance
from ..model.scenario._plates import as_typed, best_placement, strips_for
from ..model.scenario._ribbon import Ribbon
from ..model.scenario._scenario import Scenario, instance_of
from ..model.values._errors import InputError
from ..planning.bounds._bound import lower_bound

_REACH = 10  # The width may change by one part in so many.
_PROMISING = 8  # widths whose lower bounds are worked out
_EVEN_STEPS = 8  # between the further widths that are tried where jobs share strips


def can_change_width(instance: Instance) -> bool:
    """A job with no size would grow with the ribbon, or keep its time at another speed."""
    return bool(instance.ribbon.width) and all(job.length and job.width for job in instance.jobs)


def with_the_best_width(scenario: Scenario) -> Scenario:
    """The very scenario that is given, if no other width is better."""
    instance = instance_of(scenario)
    today = instance.ribbon.width or 0
    least, most = math.ceil(today - today / _REACH), math.floor(today + today / _REACH)
    glass = _glass_by_width(instance, least, most)
    widths = sorted(glass, key=glass.__getitem__)[:_PROMISING]
    if instance.max_jobs == 2:
        widths += [least + (most - least) * step // _EVEN_STEPS for step in range(_EVEN_STEPS + 1)]
    candidates = [scenario]
    for width in dict.fromkeys(widths):
        with suppress(InputError):  # some plate does not fit
            line = evolve(scenario.line, ribbon=_with_width(instance.ribbon, width))
            candidates.append(evolve(scenario, line=line))
    return min(candidates, key=lower_bound)


def _with_width(ribbon: Ribbon, width: int) -> Ribbon:
    drawn = ribbon.gross_width or ribbon.width or 0
    new_drawn = width + _edges(ribbon)
    return evolve(
        ribbon,
        width=width,
        gross_width=new_drawn if ribbon.gross_width else None,
        speed=ribbon.speed * drawn / new_drawn if ribbon.speed else None,
    )


def _edges(ribbon: Ribbon) -> float:
    return ribbon.gross_width - ribbon.width if ribbon.gross_width and ribbon.width else 0


def _glass_by_width(instance: Instance, least: int, most: int) -> dict[int, float]:
    """For each whole width at which a layout changes, a measure of the glass that is drawn."""
    changing: dict[int, set[int]] = defaultdict(set)  # the jobs, by width
    for job, ordered in enumerate(instance.jobs):
        changing[least].add(job)
        for side in filter(None, (ordered.width, ordered.length)):
            for across in range(math.ceil(least / side), math.floor(most / side) + 1):
                changing[math.ceil(across * as_typed(side))].add(job)
    times, glass = [math.inf] * len(instance.jobs), {}
    for width in sorted(changing):
        for job in changing[width]:
            times[job] = _time_at(instance, job, width)
        if math.inf not in times:
            glass[width] = sum(times) * (width + _edges(instance.ribbon))
    return glass


def _time_at(instance: Instance, job: int, width: int) -> float:
    """What the job would take of so wide a ribbon at today's speed."""
    ordered, quantity = instance.jobs[job], instance.quantity[job]
    rules = instance.layout_rules[job]
    placement = best_placement(quantity, ordered.length, ordered.width or 0, width, rules)
    if placement is None:
        return math.inf
    time_per_mm = instance.cut_time[job] / (instance.own_pick[job].length or 1)
    return strips_for(quantity, placement.across) * (placement.length or 0) * time_per_mm
