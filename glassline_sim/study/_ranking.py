"""Which of several samples is the best, and each of the others paired with it."""

from __future__ import annotations

from math import comb

from ._figures import LATENESS, SCRAP
from ._pair import Pair
from ._sample import Sample

_CRITERIA = (LATENESS, SCRAP)


def ranking(samples: list[Sample]) -> list[int]:
    """Their positions, by mean lateness if there are due dates, and then by mean scrap."""
    means = [
        [sample.mean(name) for name in _CRITERIA if name in sample.values] for sample in samples
    ]
    return sorted(range(len(samples)), key=means.__getitem__)


def against_the_best(samples: list[Sample]) -> dict[int, Pair]:
    """The best was picked by these very runs, so any two schedules could have made a pair.

    The intervals allow for all those pairs. Schedules that agree in every run count as one.
    """
    best, *others = ranking(samples)
    distinct = {tuple(tuple(s.values.get(name, ())) for name in _CRITERIA) for s in samples}
    among = max(1, comb(len(distinct), 2))
    return {other: Pair(samples[other], samples[best], among) for other in others}
