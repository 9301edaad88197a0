"""A machine's planned stops."""

from __future__ import annotations

from collections.abc import Iterable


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
        """The same stops, joined wherever work of `length` does not fit between two. A search for
        a start then has one stop to pass, however many there are."""
        return Stops(
            (start, following if following - end < length else end)
            for start, end, following in zip(
                self.starts, self.ends, [*self.starts[1:], *self.ends[-1:]], strict=True
            )
        )
