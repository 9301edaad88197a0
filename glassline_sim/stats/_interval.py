"""A figure that was measured by random runs: its mean, its 95% interval, and its percentiles."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cache
from statistics import NormalDist

from attrs import frozen

Range = tuple[float, float]
ANYWHERE = (-math.inf, math.inf)

_RISK = 0.05  # that an interval misses
_MANY = 1000  # degrees of freedom, past which the exact sum is slow and the expansion as good
_BISECTIONS = 55  # which use up the precision of a float


@frozen
class Interval:
    """A mean with its 95% interval. Without chance, all three are the same.

    Attributes:
        mean: The mean of the runs.
        low: The interval's lower end; None if the runs give none, as one random run does.
        high: The interval's upper end; None likewise.
    """

    mean: float
    low: float | None
    high: float | None


def interval(
    values: Sequence[float], random: bool = True, within: Range = ANYWHERE, among: int = 1
) -> Interval:
    """The Student-t interval of the mean, cut off at the ends of the range `within`.

    If it is one `among` several, it is widened so that all of them hold together 95% of the time
    (Bonferroni's correction). One run of something `random` gives no interval.
    """
    if len(values) == 1 and random:
        return Interval(values[0], None, None)
    return around(mean_of(values), half_width(values, among), within)


def around(mean: float, half: float, within: Range = ANYWHERE) -> Interval:
    least, most = min(within[0], mean), max(within[1], mean)  # a limit may be off by rounding
    return Interval(mean, max(least, mean - half), min(most, mean + half))


def leaves_out_zero(value: Interval) -> bool | None:
    """None if the interval has no ends."""
    if value.low is None or value.high is None:
        return None
    return value.low > 0 or value.high < 0


def mean_of(values: Sequence[float]) -> float:
    """Equal values give just that value, with no rounding."""
    if min(values) == max(values):
        return values[0]
    return math.fsum(values) / len(values)


def deviation_of(values: Sequence[float]) -> float:
    mean = mean_of(values)
    return math.sqrt(math.fsum([(value - mean) ** 2 for value in values]) / max(1, len(values) - 1))


def half_width(values: Sequence[float], among: int = 1) -> float:
    size, deviation = len(values), deviation_of(values)
    if not deviation:
        return 0.0
    return t_critical(size - 1, _RISK / among) * deviation / math.sqrt(size)


def percentile(values: Sequence[float], share: float) -> float:
    """As a spreadsheet's PERCENTILE gives it: on the line between the two nearest values."""
    ordered, position = sorted(values), share * (len(values) - 1)
    below, above = ordered[math.floor(position)], ordered[math.ceil(position)]
    return below + (above - below) * (position % 1)


@cache
def t_critical(freedom: int, risk: float = _RISK) -> float:
    """The t that |T| passes with the probability `risk`."""
    if freedom > _MANY:  # Fisher's expansion around the normal quantile
        z = NormalDist().inv_cdf(1 - risk / 2)
        return z + (z**3 + z) / (4 * freedom) + (5 * z**5 + 16 * z**3 + 3 * z) / (96 * freedom**2)
    low, high = 0.0, math.pi / 2
    for _ in range(_BISECTIONS):
        angle = (low + high) / 2
        if _central_mass(angle, freedom) < 1 - risk:
            low = angle
        else:
            high = angle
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
