"""Seconds of ribbon as metres, square metres, tonnes and money."""

from __future__ import annotations

from ..model.instance._cutting import Cutting
from ..model.instance._instance import Instance
from ..model.instance._strips import length_of
from ..model.results._result import Amount, Glass, Money, Scrap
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
        self._trim = sum(self._trim_by_job)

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

    def weigh(self, scrap: Scrap) -> Glass | None:
        ribbon, speed = self._instance.ribbon, self._instance.speed
        if speed is None:
            return None
        metres_per_ns = speed / 60 / SECOND
        width, thickness = ribbon.width, ribbon.thickness

        def amount(time: int | None, extra: float = 0) -> Amount:
            """The whole width for `time`, and an `extra` area."""
            area = None if width is None else ((time or 0) * width + extra) * metres_per_ns / 1000
            tonnes = None if area is None or thickness is None else area * thickness / 1000
            return Amount(
                None if time is None else time * metres_per_ns,
                area,
                None if tonnes is None else tonnes * TONNES_PER_M3,
            )

        trim, drawn = self._trim, self.good_time + scrap.total.ns
        gross = ribbon.gross_width or width or 0
        return Glass(
            good=amount(self.good_time, -trim),
            scrap=amount(scrap.total.ns),
            trim=amount(None, trim),
            scrap_by_cause={cause: amount(getattr(scrap, cause).ns) for cause in CAUSES},
            edge=amount(None, drawn * (gross - (width or 0))),
            yield_=None if width is None else (self.good_time * width - trim) / (drawn * gross),
        )

    def trim_of_job(self, job: int) -> float | None:
        """In square metres."""
        return self._square_metres(self._trim_by_job[job])

    def trim_of_entry(self, entry: int) -> float | None:
        """In square metres."""
        return self._square_metres(self._trim_by_entry[entry])

    def _square_metres(self, area: float) -> float | None:
        speed = self._instance.speed
        if self._instance.ribbon.width is None or speed is None:
            return None
        return area * speed / 60 / SECOND / 1000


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
