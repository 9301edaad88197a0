"""What is known ahead: planned stops, and where the defects lie."""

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

    def for_work(self, length: int) -> Stops:
        """The same stops, joined wherever work of `length` does not fit between two. `first_fit`
        then has one stop to pass, however many there are."""
        return Stops(
            (start, following if following - end < length else end)
            for start, end, following in zip(
                self.starts, self.ends, [*self.starts[1:], *self.ends[-1:]], strict=True
            )
        )

    def first_fit(self, time: int, length: int) -> int:
        """The earliest time from `time` on at which work of `length` overlaps no stop."""
        index = bisect_right(self.ends, time)
        while index < len(self.starts) and self.starts[index] < time + length:
            time = self.ends[index]
            index += 1
        return time


class DefectMap:
    """Defects in the order in which they reach the cutter, with their sizes."""

    def __init__(self, times: Sequence[int] = (), sizes: Sequence[float] = ()) -> None:
        self._times = list(times)
        self._sizes = list(sizes)

    def add(self, time: int, size: float) -> None:
        self._times.append(time)
        self._sizes.append(size)

    def forget_until(self, time: int) -> None:
        passed = bisect_right(self._times, time)
        del self._times[:passed], self._sizes[:passed]

    def past(self, start: int, length: int, accepted: float) -> int:
        """The last defect larger than `accepted` inside a unit that is cut from `start`, or
        `start` if there is none."""
        index = bisect_left(self._times, start + length) - 1
        while index >= 0 and self._times[index] > start:
            if self._sizes[index] > accepted:
                return self._times[index]
            index -= 1
        return start
