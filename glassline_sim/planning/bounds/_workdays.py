"""How much work the cutter and the machines can have done by a time, in spite of planned stops."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from math import ceil

from ...model.instance._calendar import Stops


class Workday:
    """A machine's working time against the clock.

    Args:
        lost: The start and the end of each stretch in which it can do nothing at all.
    """

    def __init__(self, lost: Iterable[tuple[int, int]]) -> None:
        stretches = Stops((start, end) for start, end in lost if end > start)
        self._starts = stretches.starts  # on the clock
        self._worked: list[int] = []  # the working time before each stretch
        self._lost = [0]  # before each stretch, and after the last
        for start, end in zip(stretches.starts, stretches.ends, strict=True):
            self._worked.append(start - self._lost[-1])
            self._lost.append(self._lost[-1] + end - start)

    def loses_time(self) -> bool:
        return bool(self._starts)

    def end_of(self, work: int) -> int:
        """When so much work is done at the earliest."""
        return work + self._lost[bisect_left(self._worked, work)]

    def work_until(self, time: int) -> int:
        begun = bisect_left(self._starts, time)
        if not begun:
            return time
        return max(time - self._lost[begun], self._worked[begun - 1])


class CutterDay:
    """The most cut time that fits in the ribbon up to a time, since stopped machines take nothing.

    Between two moments at which a machine stops or returns, each machine at work takes at most
    its longest cut once and then once in every cycle, and one more cut may be under way at the end.

    Args:
        stops: By machine.
        cycle_times: By machine.
        longest_cuts: By machine, among the jobs that it may take.
    """

    def __init__(
        self, stops: Sequence[Stops], cycle_times: Sequence[int], longest_cuts: Sequence[int]
    ) -> None:
        events = []  # the time, -1 for a stop and 1 for a return, and the machine
        for machine, (own, cycle) in enumerate(zip(stops, cycle_times, strict=True)):
            joined = own.for_work(cycle)
            events += [(max(0, start - cycle + 1), -1, machine) for start in joined.starts]
            events += [(end, 1, machine) for end in joined.ends]
        rates = list(map(Fraction, longest_cuts, cycle_times))
        rate, at_once, stopped = sum(rates), sum(longest_cuts) + max(longest_cuts), 0
        self._moments, self._cut_by = [0], [0]
        for time, sign, machine in sorted(events):
            most = passed = time - self._moments[-1]
            if stopped:
                most = min(passed, ceil(passed * rate) + at_once)
            self._moments.append(time)
            self._cut_by.append(self._cut_by[-1] + most)
            rate += sign * rates[machine]
            at_once += sign * longest_cuts[machine]
            stopped -= sign

    def end_of(self, cut_time: int) -> int:
        """When so much is cut at the earliest."""
        last = max(0, bisect_left(self._cut_by, cut_time) - 1)
        return self._moments[last] + cut_time - self._cut_by[last]

    def work_until(self, time: int) -> int:
        last = bisect_right(self._moments, time) - 1
        most = self._cut_by[last] + time - self._moments[last]
        return min([most, *self._cut_by[last + 1 : last + 2]])


def first_time(holds: Callable[[int], bool]) -> int:
    """The least time from which on something holds, by bisection."""
    too_short, enough = -1, 2**32
    while not holds(enough):
        too_short, enough = enough, 16 * enough
    while enough - too_short > 1:
        middle = (too_short + enough) // 2
        if holds(middle):
            enough = middle
        else:
            too_short = middle
    return enough
