"""A figure that was measured by random runs."""

from __future__ import annotations

from attrs import frozen


@frozen
class Interval:
    """An estimate with its 95% interval.

    Attributes:
        mean: The mean of the runs.
        low: The interval's lower end, or None if the runs support no interval.
        high: The interval's upper end, or None likewise.
    """

    mean: float
    low: float | None
    high: float | None
