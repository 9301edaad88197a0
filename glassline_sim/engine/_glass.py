"""Seconds of ribbon as metres, square metres, tonnes and money."""

from __future__ import annotations

from ..model.results._result import Amount, Glass, Money, Scrap
from ..model.results._trace import CAUSES
from ..model.scenario._economics import currency_of
from ..model.scenario._ribbon import TONNES_PER_M3
from ..model.scenario._scenario import Scenario, instance_of
from ..model.values._time import SECOND


def weigh(scenario: Scenario, scrap: Scrap) -> Glass | None:
    ribbon, instance = scenario.line.ribbon, instance_of(scenario)
    if ribbon is None or instance.speed is None:
        return None
    metres_per_ns = instance.speed / 60 / SECOND
    width, thickness = ribbon.width, ribbon.thickness

    def amount(time: int | None, extra: float = 0) -> Amount:
        """The whole width for `time`, and `extra` in nanoseconds times millimetres."""
        area = None if width is None else ((time or 0) * width + extra) * metres_per_ns / 1000
        tonnes = None if area is None or thickness is None else area * thickness / 1000
        return Amount(
            None if time is None else time * metres_per_ns,
            area,
            None if tonnes is None else tonnes * TONNES_PER_M3,
        )

    trim, drawn = sum(instance.trim), instance.good_time + scrap.total.ns
    gross = ribbon.gross_width or width or 0
    return Glass(
        good=amount(instance.good_time, -trim),
        scrap=amount(scrap.total.ns),
        trim=amount(None, trim),
        scrap_by_cause={cause: amount(getattr(scrap, cause).ns) for cause in CAUSES},
        edge=amount(None, drawn * (gross - (width or 0))),
        yield_=None if width is None else (instance.good_time * width - trim) / (drawn * gross),
    )


def trim_by_job(scenario: Scenario) -> list[float | None]:
    """In square metres."""
    ribbon, instance = scenario.line.ribbon, instance_of(scenario)
    if ribbon is None or ribbon.width is None or instance.speed is None:
        return [None] * len(instance.ids)
    return [trim * instance.speed / 60 / SECOND / 1000 for trim in instance.trim]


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
