"""What is known ahead: planned stops, given defects, and which gaps the cutter can cut.

The rules and the SimPy line both ask here, so they cannot disagree.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence


class Stops:
    """One machine's planned stops, in nanoseconds. Stops that touch or overlap count as one."""

    def __init__(self, spans: Iterable[tuple[int, int]]) -> None:
        self.starts: list[int] = []
        self.ends: list[int] = []
        for start, end in sorted(spans):
            if self.ends and start <= self.ends[-1]:
                self.ends[-1] = max(self.ends[-1], end)
            else:
                self.starts.append(start)
                self.ends.append(end)

    def __bool__(self) -> bool:
        return bool(self.starts)

    def first_fit(self, time: int, length: int) -> int:
        """The earliest time from `time` on at which work of `length` overlaps no stop."""
        index = bisect_right(self.ends, time)
        while index < len(self.starts) and self.starts[index] < time + length:
            time = self.ends[index]
            index += 1
        return time


def past_defects(defects: Sequence[int], start: int, cut_time: int) -> int:
    """The last of the sorted `defects` inside a unit cut from `start`, or `start` if none is."""
    index = bisect_left(defects, start + cut_time)
    return max(start, defects[index - 1]) if index else start


def cuttable_gap(gap: int, cut_time: int, min_scrap: int, discard: bool) -> int:
    """The shortest gap of at least `gap` that the cutter can cut ahead of a unit."""
    if gap <= 0:
        return 0
    gap = max(gap, min_scrap)
    return gap + -gap % cut_time if discard else gap
