"""Time: whole nanoseconds inside, seconds outside."""

from __future__ import annotations

from collections.abc import Callable

SECOND = 10**9


class Seconds(float):
    """A time in seconds: a float that also keeps its exact whole nanoseconds in `ns`.

    Two of them add and subtract exactly.

    Attributes:
        ns: The time in nanoseconds.

    >>> (gl.Seconds(0.1) + gl.Seconds(0.2)).ns
    300000000
    """

    __slots__ = ("ns",)
    ns: int

    def __new__(cls, value: float = 0) -> Seconds:
        return value if isinstance(value, Seconds) else from_ns(round(value * SECOND))

    def __add__(self, other: float) -> float:
        return from_ns(self.ns + other.ns) if isinstance(other, Seconds) else float(self) + other

    def __sub__(self, other: float) -> float:
        return from_ns(self.ns - other.ns) if isinstance(other, Seconds) else float(self) - other

    def __reduce__(self) -> tuple[Callable[[int], Seconds], tuple[int]]:
        return from_ns, (self.ns,)


def from_ns(ns: int) -> Seconds:
    time = float.__new__(Seconds, ns / SECOND)
    time.ns = ns
    return time


ZERO = from_ns(0)


def exact_text(ns: int) -> str:
    """Seconds as a decimal with no digit lost and none to spare."""
    whole, part = divmod(abs(ns), SECOND)
    text = f"{whole}.{part:09d}".rstrip("0") if part else str(whole)
    return "-" + text if ns < 0 else text


def show(ns: int) -> str:
    """A time for a message."""
    return f"{exact_text(ns)} s"
