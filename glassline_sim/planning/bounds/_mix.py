"""Puts some jobs to the linear programme over strips, and reads a bound and strips from its answer.

`_programme.py` is imported late, since NumPy and HiGHS are slow to load.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from ...model.instance._strips import Strip, can_share, strip_of
from ._needs import Needs
from ._workdays import first_time

if TYPE_CHECKING:
    from ._programme import Solution

_MOST_JOBS = 2000  # in one programme, which then takes a few seconds


def least_time_for_strips(needs: Needs, jobs: Sequence[int], at_least: int) -> int:
    """The first time by which the weighted time of the cutter and the machines can match the
    orders' worth; 0 if the programme is too large. `at_least` is a bound that is known already."""
    solution = _solution(needs, jobs, at_least)
    if solution is None or solution.worth <= 0:
        return 0
    cutter, changes = needs.cutter_day(jobs), needs.thickness_changes(jobs)
    first_cut = min(needs.cut_time[job] for job in jobs)
    machine_weights = {k: Fraction(w) for k, w in enumerate(solution.machine_weights) if w}

    def weighted_time(end: int) -> Fraction:
        cutting = max(0, min(cutter.work_until(end), end - changes))
        total = Fraction(solution.cutter_weight) * cutting + Fraction(solution.ribbon_weight) * end
        for machine, weight in machine_weights.items():
            total += weight * needs.most_work(machine, first_cut, end)
        return total

    return first_time(lambda end: weighted_time(end) >= solution.worth)


def best_strips(needs: Needs, jobs: Sequence[int]) -> list[tuple[Strip, float]]:
    """The programme's strips and counts. Too many jobs for one are solved in two halves."""
    instance = needs.instance
    if not any(job in needs.ways for job in jobs):
        return [(strip_of(instance, [instance.own_pick[j]]), instance.units[j]) for j in jobs]
    solution = _solution(needs, jobs, 0)
    if solution is None:
        return best_strips(needs, jobs[::2]) + best_strips(needs, jobs[1::2])
    mix = []
    for places, count in solution.counts:
        picks = sorted(needs.ways_of(jobs[order])[way][0] for order, way in places)
        if len(picks) == 1 or can_share(instance, *picks):
            mix.append((strip_of(instance, picks), count))
        else:  # the programme forgives a millionth of a millimetre, and the rules do not
            mix += [(strip_of(instance, [pick]), count) for pick in picks]
    return mix


def _solution(needs: Needs, jobs: Sequence[int], horizon: int) -> Solution | None:
    """The programme is linear, so it is told only of the time that is lost up to `horizon`."""
    if len(jobs) > _MOST_JOBS:
        return None
    from ._programme import Order, Programme, Way, solve

    instance = needs.instance

    def order_of(job: int) -> Order:
        ways = tuple(
            Way(pick.across, cut_time, pick.length or 0, pick.across * (pick.width or 0))
            for pick, cut_time in needs.ways_of(job)
        )
        fastest = min(instance.cycle_time[machine] for machine in instance.allowed[job])
        rack_time = needs.rack_changes[job] * instance.rack_change
        return Order(
            quantity=instance.quantity[job],
            ways=ways,
            machines=instance.allowed[job],
            changes=needs.changes[job],
            besides_picks=needs.cut_time[job] + rack_time - fastest,
            thickness=instance.thickness[job],
            max_offcut=instance.layout_rules[job].max_offcut if job in needs.sharing else None,
        )

    first_cut = min(needs.cut_time[job] for job in jobs)
    cutter_stopped = horizon - needs.cutter_day(jobs).work_until(horizon)
    machines_lost = (
        horizon - workday.work_until(horizon) - needs.spare(cycle, first_cut)
        for workday, cycle in zip(needs.workdays, instance.cycle_time, strict=True)
    )
    return solve(
        Programme(
            orders=tuple(map(order_of, jobs)),
            width=instance.ribbon.width or 0,
            cycle_times=tuple(instance.cycle_time),
            cutter_lost=max(cutter_stopped, needs.thickness_changes(jobs)),
            machines_lost=tuple(machines_lost),
        )
    )
