"""What the runs of one schedule say, and what two such samples say when they are paired.

In paired runs both sides meet the same breakdowns and defects. Much of the chance then cancels in
their difference, so its interval is far narrower than those of the two sides.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property

from attrs import frozen

from ..model.instance._instance import Instance
from ..stats._evidence import ChanceSource, effect_of, runs_needed, sources_of
from ..stats._interval import (
    Interval,
    Range,
    around,
    half_width,
    interval,
    leaves_out_zero,
    mean_of,
)
from ..stats._ranking import Outcomes, pairs_among, ranking
from ._figures import LATENESS, SCRAP, range_of
from ._replicate import Run

# Events that the runs missed cannot shift a mean by more than so many times the rough effect of all
# chance.
_ALLOWANCE = 3
_SAME_GLASS = 1e-7  # Cut times are rounded to the nanosecond.
_SAME_TIME = 1e-12  # Times are kept as floats.


class Sample:
    """The runs of one schedule on one scenario, in the order of their replications."""

    def __init__(self, instance: Instance, runs: Sequence[Run]) -> None:
        rows = [run.figures or {} for run in runs]
        shared = set(rows[0]).intersection(*rows)  # an earlier release kept fewer figures
        self.values = {name: [row[name] for row in rows] for name in rows[0] if name in shared}
        self.size = len(runs)
        self.machines = instance.names
        self.random = runs[0].random
        self.sources = sources_of(instance, self.mean("ribbon_time"), runs[0].at_work)
        self.needed = runs_needed(self.values[SCRAP], self.sources.values())
        self.good_time = round(self.values["ribbon_time"][0] - self.values[SCRAP][0], 9)
        self._ranges = {name: range_of(name, instance, self.good_time) for name in self.values}

    def mean(self, name: str) -> float:
        return mean_of(self.values[name])

    def is_constant(self, name: str) -> bool:
        return len(set(self.values[name])) == 1

    def sells_the_same_as(self, other: Sample) -> bool:
        """Whether the good glass of both is worth as many seconds of their ribbons.

        It is, if they cut the same orders at the same pull, in whatever layouts and widths.
        """
        if any("glass.yield" not in side.values for side in (self, other)):
            return False
        ours, theirs = (
            s.values["glass.yield"][0] * s.values["ribbon_time"][0] for s in (self, other)
        )
        return math.isclose(ours, theirs, rel_tol=_SAME_GLASS)

    def outcomes(self) -> Outcomes:
        return Outcomes(self.values.get(LATENESS, [0] * self.size), self.values["ribbon_time"])

    def figures(self) -> dict[str, Interval]:
        return {name: self._interval(name) for name in self.values}

    def _interval(self, name: str) -> Interval:
        values = self.values[name]
        if name.startswith("late."):
            # A job may be late on few days even if every day has its breakdowns.
            too_few = runs_needed(values, self.sources.values()) is not None
        else:
            # Too few runs that all came out alike would give an interval of no width.
            too_few = self.needed is not None and self.is_constant(SCRAP)
        found = interval(values, self.random, self._ranges[name])
        return _without_ends(found) if too_few else found


@frozen
class Gain:
    """What a change saves in a run: the fields that a `Lever` and a `Step` share."""

    saving: Interval
    tonnes: Interval | None
    money: Interval | None
    late: Interval | None
    real: bool | None
    needed: int | None


@frozen(eq=False)
class Pair:
    """Two samples, run by run. `among` counts the pairs from which this one was picked.

    Where both sides have the `same_orders`, the saving is all the ribbon that is no longer drawn,
    whether it was scrap or trim. Otherwise their ribbons cannot be compared, and it is the scrap.
    """

    before: Sample
    after: Sample
    among: int = 1
    same_orders: bool = True

    def savings(self, name: str) -> list[float]:
        """By how much the figure falls in each run. A side without chance has just one run."""
        before, after = self.before.values[name], self.after.values[name]
        runs = range(max(len(before), len(after)))
        falls = (before[run % len(before)] - after[run % len(after)] for run in runs)
        beside = self._saved_beside(name)
        return [round(fall + beside, 9) for fall in falls]  # so that equal ones stay equal

    def _saved_beside(self, name: str) -> float:
        """What other layouts save of the good time counts with the scrap."""
        before, after = self.before.good_time, self.after.good_time
        if name != SCRAP or not self.same_orders or math.isclose(before, after, rel_tol=_SAME_TIME):
            return 0.0
        return before - after

    @cached_property
    def needed(self) -> int | None:
        """How many runs the interval of the saving needs; None if these are enough."""
        return self._needed_for(SCRAP)

    def gain(self) -> Gain:
        saving, needed = self._saving()
        return Gain(
            saving=saving,
            tonnes=self._side_figure("tonnes.total") or self._side_figure("tonnes.scrap"),
            money=self._side_figure("money.total"),
            late=self._side_figure(LATENESS),
            real=None if needed else leaves_out_zero(saving),
            needed=needed,
        )

    def _saving(self) -> tuple[Interval, int | None]:
        """The seconds saved, and the runs that this interval needs.

        A saving that is far beyond anything that chance could do needs no more runs. Its interval
        is widened so that it holds even if the runs missed every event.
        """
        saving, savings = self._interval(SCRAP), self.savings(SCRAP)
        if self.needed and len(savings) > 1:
            reach = half_width(savings, self.among) + _ALLOWANCE * effect_of(self._sources())
            widened = around(saving.mean, reach, self._range(SCRAP))
            if leaves_out_zero(widened):
                return widened, None
        if self.needed and saving.low == saving.high:
            return _without_ends(saving), self.needed
        return saving, self.needed

    def _side_figure(self, name: str) -> Interval | None:
        """What is saved of another figure, if both sides have it."""
        if name not in self.before.values or name not in self.after.values:
            return None
        needed = self._needed_for(name) if name == LATENESS else self.needed
        return _without_ends(self._interval(name)) if needed else self._interval(name)

    def _needed_for(self, name: str) -> int | None:
        # If neither side varies, no event has cost anything, and nothing has cancelled.
        may_cancel = not (self.before.is_constant(name) and self.after.is_constant(name))
        return runs_needed(
            self.savings(name), self._sources(), may_cancel, self._sources_of_one_side()
        )

    def _sources(self) -> list[ChanceSource]:
        """Each source, at the higher of its two rates."""
        before, after = self.before.sources, self.after.sources
        return [max(source, before.get(key, source)) for key, source in (before | after).items()]

    def _sources_of_one_side(self) -> list[ChanceSource]:
        """None count if the machines differ: the work is dealt out anew, and little cancels."""
        before, after = self.before.sources, self.after.sources
        if self.before.machines != self.after.machines:
            return []
        return [s for key, s in (before | after).items() if (key in before) != (key in after)]

    def _interval(self, name: str) -> Interval:
        random = self.before.random or self.after.random
        return interval(self.savings(name), random, self._range(name), self.among)

    def _range(self, name: str) -> Range:
        """No loss is negative, so a side without chance limits what can be saved."""
        least = -math.inf if self.after.sources else 0.0 - self.after.mean(name)
        most = math.inf if self.before.sources else self.before.mean(name)
        return least + self._saved_beside(name), most + self._saved_beside(name)


def against_the_best(samples: Sequence[Sample]) -> dict[int, Pair | None]:
    """The samples' positions, the best first, and each of the others paired with that one."""
    outcomes = [sample.outcomes() for sample in samples]
    best, *others = ranking(outcomes)
    among = pairs_among(outcomes)
    return {best: None} | {other: Pair(samples[other], samples[best], among) for other in others}


def _without_ends(value: Interval) -> Interval:
    return Interval(value.mean, None, None)
