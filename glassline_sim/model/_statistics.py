"""Means with 95% Student-t intervals."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cache

from ._interval import Interval


def interval(values: Sequence[float], random: bool = True) -> Interval:
    size = len(values)
    if size == 1 and random:
        return Interval(values[0], None, None)
    if min(values) == max(values):
        return Interval(values[0], values[0], values[0])
    mean = math.fsum(values) / size
    variance = math.fsum((value - mean) ** 2 for value in values) / (size - 1)
    half = t_critical(size - 1) * math.sqrt(variance / size)
    return Interval(mean, mean - half, mean + half)


@cache
def t_critical(freedom: int) -> float:
    """The t that |T| stays below 95% of the time."""
    low, high = 0.0, math.pi / 2
    for _ in range(55):
        angle = (low + high) / 2
        low, high = (angle, high) if _central_mass(angle, freedom) < 0.95 else (low, angle)
    return math.sqrt(freedom) * math.tan(low)


def _central_mass(angle: float, freedom: int) -> float:
    """P(|T| < sqrt(freedom) * tan(angle)), which for whole degrees of freedom is a finite sum."""
    cosine, odd = math.cos(angle), freedom % 2
    total, term = 0.0, cosine if odd else 1.0
    for power in range(odd, freedom - 1, 2):
        total += term
        term *= cosine * cosine * (power + 1) / (power + 2)
    total *= math.sin(angle)
    return (angle + total) * 2 / math.pi if odd else total
