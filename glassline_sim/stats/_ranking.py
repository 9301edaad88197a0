"""Which of several schedules is the best, from runs in which all met the same chance events.

Schedules rank by their mean lateness, and then by their mean ribbon time. The best is picked from
the very runs that judge it, so any two schedules could have ended up being compared. The intervals
of the differences therefore share their 5% risk among all pairs.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import comb
from typing import NamedTuple

from ._interval import interval, mean_of


class Outcomes(NamedTuple):
    """The seconds that one schedule gave in each run. The field that ranks first stands first."""

    lateness: Sequence[float]
    ribbon_time: Sequence[float]


def ranking(schedules: Sequence[Outcomes]) -> list[int]:
    """Their positions, the best first. Equal ones keep their order."""
    means = [[mean_of(values) for values in outcomes] for outcomes in schedules]
    return sorted(range(len(schedules)), key=means.__getitem__)


def pairs_among(schedules: Sequence[Outcomes]) -> int:
    """How many pairs could be compared. Schedules that agree in every run count as one."""
    distinct = {tuple(map(tuple, outcomes)) for outcomes in schedules}
    return max(1, comb(len(distinct), 2))


def contenders(schedules: Sequence[Outcomes]) -> list[int]:
    """The positions, in order, of those that the runs cannot tell from the best.

    Those that are clearly later than the least late drop out first, and then those of the rest
    that clearly need more ribbon.
    """
    among, left = pairs_among(schedules), list(range(len(schedules)))
    for measure in zip(*schedules, strict=True):
        best = min((measure[position] for position in left), key=mean_of)
        left = [position for position in left if not _is_worse(measure[position], best, among)]
    return left


def _is_worse(values: Sequence[float], best: Sequence[float], among: int) -> bool:
    excess = [value - least for value, least in zip(values, best, strict=True)]
    return (interval(excess, among=among).low or 0) > 0
