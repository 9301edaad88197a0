"""How narrow the intervals are to be, and what to say when they cannot be trusted."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import NamedTuple

from ..model.values import _limits
from ..model.values._errors import InputError, quote
from ..model.values._numbers import Quantity, number
from ..model.values._quantities import dimension_of, duration
from ..stats._interval import half_width
from ._figures import SCRAP
from ._sample import Pair, Sample

_COARSEST = 0.1  # as a bare number, anything above could as well be meant in percent
_MARGIN = 1.1  # aim past the goal, or the last rounds would creep up on it


class Precision(NamedTuple):
    """The most that an interval may reach to either side of its mean."""

    size: float
    is_share: bool  # of the ribbon, as the yield is; otherwise seconds of scrap

    def runs_for(self, subject: Sample | Pair) -> int:
        """How many runs would give an interval that is this narrow and holds; 0 if these do."""
        if isinstance(subject, Sample):
            values, among = subject.values["yield" if self.is_share else SCRAP], 1
            goal = self.size
        else:
            values, among = subject.savings(SCRAP), subject.among
            goal = self.size * (subject.before.mean("ribbon_time") if self.is_share else 1)
        excess = half_width(values, among) / goal
        runs = math.ceil(_MARGIN * len(values) * excess**2) if excess > 1 else 0
        return max(runs, subject.needed or 0)


def precision_of(value: Quantity, *, bare_is_share: bool) -> Precision:
    """`0.1%` or `30 s`. A bare number is in the unit of the study's main figure."""
    text = str(value).strip()
    if text.endswith("%"):
        share = float(number(text[:-1].strip())) / 100
    elif bare_is_share and dimension_of(text) is None:
        share = float(number(value))
        if share > _COARSEST:
            raise InputError(f"{quote(value)} is ambiguous. Write '{text}%' or '{text} s'.")
    else:
        return Precision(float(duration(value)), is_share=False)
    if not 1e-12 <= share < 1:
        raise InputError(f"{quote(value)} is no share of the ribbon. Write one such as 0.1%.")
    return Precision(share, is_share=True)


def runs_wanted(precision: Precision | None, subjects: Iterable[Sample | Pair]) -> int:
    return max(map(precision.runs_for, subjects), default=0) if precision else 0


def warnings_of(
    runs: int, needed: Iterable[int | None], wanted: int, points: int
) -> tuple[str, ...]:
    """`needed` has an entry for each interval, and `wanted` is what the precision asks for."""
    warnings = []
    if most := max(filter(None, needed), default=0):
        meet = "One run meets" if runs == 1 else f"{runs:,} runs meet"
        remedy = f": use --replications {most}, or --precision"
        if most * points > _limits.SWEEP_RUNS:
            remedy = ", which is past the limit for this study"
        warnings.append(
            f"{meet} too few costly breakdowns or defects for every interval and verdict to hold. "
            f"About {most:,} replications would do{remedy}."
        )
    if wanted > most:
        warnings.append(
            f"The precision was not reached in {runs:,} runs. It would take about {wanted:,} "
            "replications, which is past the limit for this study. Ask for less."
        )
    return tuple(warnings)
