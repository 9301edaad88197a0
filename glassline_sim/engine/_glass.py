"""Seconds of ribbon as metres, square metres, tonnes and money."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from operator import add

from ..model.instance._cutting import Cutting
from ..model.instance._instance import Instance
from ..model.instance._strips import length_of, thickness_of
from ..model.results._result import Amount, Glass, Money
from ..model.results._trace import CAUSES
from ..model.scenario._economics import currency_of
from ..model.scenario._ribbon import TONNES_PER_M3
from ..model.scenario._scenario import Scenario
from ..model.values._time import SECOND


class Scales:
    """Weighs the runs of one cutting, whose good glass and trim are the same in all of them.

    Until it is weighed, an area is held in nanoseconds of ribbon times millimetres of width.
    """

    def __init__(self, instance: Instance, cutting: Cutting) -> None:
        self._instance = instance
        self._cutting = cutting
        self.good_time = cutting.good_time()
        self._trim_by_job = [0.0] * len(instance.ids)
        self._trim_by_entry = dict.fromkeys(cutting.counts, 0.0)
        if instance.ribbon.width is not None:
            self._find_trim(instance.ribbon.width)
        self._good_time = [0] * len(instance.thicknesses)  # by thickness
        self._trim = [0.0] * len(instance.thicknesses)
        for entry, count in cutting.counts.items():
            strip = cutting.strips[entry]
            self._good_time[thickness_of(instance, strip)] += count * strip.cut_time
        for thickness, trim in zip(instance.thickness, self._trim_by_job, strict=True):
            self._trim[thickness] += trim

    def _find_trim(self, ribbon_width: float) -> None:
        """A job's trim is its share of the width beside the plates, the offcut behind its plates
        where they are shorter than the strip, and its spare plates, which are in its last entry."""
        needed = list(self._instance.quantity)
        for entry, count in self._cutting.counts.items():
            strip = self._cutting.strips[entry]
            used = sum(pick.across * (pick.width or 0) for pick in strip.picks)
            beside, length = max(0, ribbon_width - used), length_of(strip)
            for job, across, _, plate_length, width in strip.picks:
                if width is None:
                    continue
                filled = plate_length / length if plate_length and length else 1
                spare = max(0, count * across - needed[job])
                needed[job] -= count * across - spare
                trim = count * strip.cut_time * beside * (across * width / used)
                trim += count * strip.cut_time * across * width * (1 - filled)
                trim += spare * strip.cut_time * width * filled
                self._trim_by_job[job] += trim
                self._trim_by_entry[entry] += trim

    def weigh(self, thicknesses: Sequence[int], campaigns: Sequence[Sequence[int]]) -> Glass | None:
        """Each campaign has a thickness, and a row that begins with its scrap by cause."""
        ribbon = self._instance.ribbon
        if self._instance.speed is None:
            return None
        lost = {thickness: [0] * len(CAUSES) for thickness in sorted(set(thicknesses))}
        for thickness, row in zip(thicknesses, campaigns, strict=True):
            lost[thickness] = list(map(add, lost[thickness], row))
        scrap = {thickness: sum(by_cause) for thickness, by_cause in lost.items()}
        width = ribbon.width or 0
        gross = ribbon.gross_width or width

        def amount(parts: Iterable[tuple[int, int | None, float]]) -> Amount:
            return _total([self._amount(*part) for part in parts])

        good, trim = self._good_time, self._trim
        drawn = self.good_time + sum(scrap.values())
        return Glass(
            good=amount((g, good[g], -trim[g]) for g in lost),
            scrap=amount((g, scrap[g], 0) for g in lost),
            trim=amount((g, None, trim[g]) for g in lost),
            scrap_by_cause={
                cause: amount((g, lost[g][c], 0) for g in lost) for c, cause in enumerate(CAUSES)
            },
            edge=amount((g, None, (good[g] + scrap[g]) * (gross - width)) for g in lost),
            # The pull never changes, so a second of ribbon weighs the same at any thickness.
            yield_=(self.good_time * width - math.fsum(trim)) / (drawn * gross) if width else None,
        )

    def _amount(self, thickness: int, time: int | None, extra: float) -> Amount:
        """At one thickness, the whole width for `time` and an `extra` area."""
        ribbon, speed, *_ = self._instance.thicknesses[thickness]
        metres_per_ns = (speed or 0) / 60 / SECOND
        metres = area = tonnes = None
        if time is not None:
            metres = time * metres_per_ns
        if ribbon.width is not None:
            area = ((time or 0) * ribbon.width + extra) * metres_per_ns / 1000
            if ribbon.thickness is not None:
                tonnes = area * ribbon.thickness / 1000 * TONNES_PER_M3
        return Amount(metres, area, tonnes)

    def trim_of_job(self, job: int) -> float | None:
        """In square metres."""
        return self._square_metres(self._trim_by_job[job], job)

    def trim_of_entry(self, entry: int) -> float | None:
        """In square metres."""
        job = self._cutting.strips[entry].picks[0].job
        return self._square_metres(self._trim_by_entry[entry], job)

    def _square_metres(self, area: float, job: int) -> float | None:
        ribbon, speed, *_ = self._instance.thicknesses[self._instance.thickness[job]]
        if ribbon.width is None or speed is None:
            return None
        return area * speed / 60 / SECOND / 1000


def _total(amounts: list[Amount]) -> Amount:
    """A measure that one of them lacks, all do."""
    if len(amounts) == 1:
        return amounts[0]
    measures = zip(*((a.metres, a.square_metres, a.tonnes) for a in amounts), strict=True)
    return Amount(*(None if None in parts else math.fsum(parts) for parts in measures))


def price(scenario: Scenario, glass: Glass | None) -> Money | None:
    if scenario.economics is None or glass is None:
        return None
    loss = scenario.economics.price_per_tonne - scenario.economics.cullet_value_per_tonne

    def cost(amount: Amount) -> float:
        return (amount.tonnes or 0) * loss

    return Money(
        total=cost(glass.scrap) + cost(glass.trim) + cost(glass.edge),
        scrap=cost(glass.scrap),
        trim=cost(glass.trim),
        scrap_by_cause={cause: cost(amount) for cause, amount in glass.scrap_by_cause.items()},
        edge=cost(glass.edge),
        currency=currency_of(scenario.economics),
    )
