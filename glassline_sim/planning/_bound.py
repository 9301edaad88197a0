"""A ribbon time that no valid schedule can beat. docs/planning.md has the argument."""

from __future__ import annotations

from collections import defaultdict
from itertools import accumulate

from ..model._instance import Instance
from ..model._scenario import Scenario, instance_of
from ..model._time import Seconds, from_ns

_MOST_GROUPS = 100  # sets of allowed machines that get a bound of their own


def lower_bound(scenario: Scenario) -> Seconds:
    """A lower bound on the ribbon time of any valid schedule, in any form."""
    instance = instance_of(scenario)
    groups: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for job, allowed in enumerate(instance.allowed):
        groups[allowed].append(job)
    bounds = [instance.good_time]
    for allowed, jobs in groups.items():
        fastest = min(instance.cycle_time[machine] for machine in allowed)
        for job in jobs:  # alone on the line
            cut_time = instance.cut_time[job]
            bounds.append(cut_time + (instance.units[job] - 1) * max(cut_time, fastest))
    largest = sorted(groups, key=lambda allowed: -len(groups[allowed]))[:_MOST_GROUPS]
    for machines in map(set, {*largest, tuple(range(len(instance.names)))}):
        confined = [job for group in groups if machines.issuperset(group) for job in groups[group]]
        bounds.append(_machine_bound(instance, confined, machines))
    return from_ns(max(bounds))


def _machine_bound(instance: Instance, jobs: list[int], machines: set[int]) -> int:
    """The time that some machines need for jobs that can go nowhere else."""
    cycles = [instance.cycle_time[machine] for machine in machines]
    units = [instance.units[job] for job in jobs]
    cuts = sorted(instance.cut_time[job] for job in jobs)
    total, fastest = sum(units), min(cycles)
    # Some r machines take at least q units each, and the last of them to start waits for the
    # first cuts of the others; or else one machine takes more than q.
    full, rest = divmod(total - 1, len(cycles))
    even = full * fastest + min(sum(cuts[: rest + 1]), fastest + cuts[0])
    crowded = (busiest_machine(units, len(cycles)) - 1) * fastest + cuts[0]
    # After the first cut, a span s holds at most s // T + 1 picks of a machine with cycle T.
    too_short, enough = -1, full * max(cycles)
    while enough - too_short > 1:
        span = (too_short + enough) // 2
        fits = sum(span // cycle + 1 for cycle in cycles) >= total
        too_short, enough = (too_short, span) if fits else (span, enough)
    return max(even, crowded, cuts[0] + enough)


def busiest_machine(units: list[int], machines: int) -> int:
    """The fewest units that the busiest machine can have, jobs being indivisible.

    Of the h largest jobs, the r machines with the most hold at least r * ceil(h / m), where r is
    h modulo m. At best those are the smallest of the h, shared evenly.
    """
    sums = [0, *accumulate(sorted(units, reverse=True))]
    best = -(-sums[-1] // machines)
    for h in range(1, len(sums)):
        each, over = divmod(h - 1, machines)
        for r in (1, over + 1):
            best = max(best, -(-(sums[h] - sums[h - r * (each + 1)]) // r))
    return best
