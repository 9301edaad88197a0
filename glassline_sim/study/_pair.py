"""What a change saves, from runs before and after it that met the same chance events."""

from __future__ import annotations

import math
from collections.abc import Collection
from functools import cached_property
from itertools import cycle

from attrs import frozen

from ..stats._evidence import ChanceSource, effect_of, pairs_needed, runs_needed
from ..stats._interval import Interval
from ..stats._statistics import Range, around, half_width, interval, mean_of
from ._figures import LATENESS, SCRAP
from ._sample import Sample

_ALLOWANCE = 3  # times the rough effect of all chance: more than unseen events could shift a mean


@frozen
class Gain:
    """What a change saves in a run: the fields that a `Lever` and a `Step` share."""

    saving: Interval
    tonnes: Interval | None
    money: Interval | None
    late: Interval | None
    real: bool | None
    needed: int | None


def leaves_out_zero(value: Interval) -> bool | None:
    if value.low is None or value.high is None:
        return None
    return value.low > 0 or value.high < 0


@frozen(eq=False)
class Pair:
    """Two samples, run by run. `among` counts the pairs from which this one was picked."""

    before: Sample
    after: Sample
    among: int = 1

    def savings(self, name: str) -> list[float]:
        """The one run of a side without chance is paired with each run of the other."""
        sides = [side.values[name] for side in (self.before, self.after)]
        pairs = zip(range(max(map(len, sides))), *map(cycle, sides), strict=False)
        return [round(before - after, 9) for _, before, after in pairs]  # so that ties stay ties

    @cached_property
    def needed(self) -> int | None:
        """How many runs a plain interval of the saving needs; None if these are enough."""
        return self._needed_for(SCRAP)

    def gain(self) -> Gain:
        saving, needed = self._interval(SCRAP), self.needed
        tonnes = self._interval_if_kept("tonnes.total") or self._interval_if_kept("tonnes.scrap")
        money, late = map(self._interval_if_kept, ("money.total", LATENESS))
        if late and self._needed_for(LATENESS):
            late = _bare(late)
        if needed:
            tonnes, money = (value and _bare(value) for value in (tonnes, money))
            if len(self.savings(SCRAP)) > 1 and leaves_out_zero(wide := self._widened()):
                saving, needed = wide, None
            elif saving.low == saving.high:
                saving = _bare(saving)
        return Gain(
            saving, tonnes, money, late, None if needed else leaves_out_zero(saving), needed
        )

    def _needed_for(self, name: str) -> int | None:
        savings = self.savings(name)
        if self.before.is_constant(name) and self.after.is_constant(name):
            return runs_needed(savings, self._sources)  # no event has cost either side anything
        return pairs_needed(savings, self._sources, self._one_sided())

    @cached_property
    def _sources(self) -> Collection[ChanceSource]:
        before, after = self.before.sources, self.after.sources
        return [max(source, before.get(key, source)) for key, source in (before | after).items()]

    def _one_sided(self) -> list[ChanceSource]:
        """With other machines the work is dealt out anew, and little cancels in any case."""
        before, after = self.before.sources, self.after.sources
        if self.before.machines != self.after.machines:
            return []
        return [s for key, s in (before | after).items() if (key in before) != (key in after)]

    def _widened(self) -> Interval:
        """An interval that holds even if the runs missed every event that matters.

        It serves where a saving is far larger than anything that chance could do.
        """
        savings = self.savings(SCRAP)
        half = half_width(savings, self.among) + _ALLOWANCE * effect_of(self._sources)
        return around(mean_of(savings), half, self._range(SCRAP))

    def _interval(self, name: str) -> Interval:
        random = self.before.random or self.after.random
        return interval(self.savings(name), random, self._range(name), self.among)

    def _interval_if_kept(self, name: str) -> Interval | None:
        kept = name in self.before.values and name in self.after.values
        return self._interval(name) if kept else None

    def _range(self, name: str) -> Range:
        """No loss is negative, so a side without chance limits what can be saved."""
        before, after = (
            side.mean(name) if not side.sources else math.inf for side in (self.before, self.after)
        )
        return 0.0 - after, before


def _bare(value: Interval) -> Interval:
    return Interval(value.mean, None, None)
