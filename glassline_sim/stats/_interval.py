"""A figure that was measured by random runs."""

from __future__ import annotations

from attrs import frozen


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
