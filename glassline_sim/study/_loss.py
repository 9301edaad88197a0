"""All the glass that a run loses, and what it would lose if it took more ribbon or less.

The furnace's pull never changes, so every second of ribbon weighs the same. The good glass is
fixed by the orders. So each further second of a run is so much more glass lost.
"""

from __future__ import annotations

from typing import NamedTuple

from ..model.results._result import Amount, EntryResult, Result
from ..model.scenario._ribbon import TONNES_PER_M3


class Loss(NamedTuple):
    """Some lost glass. A measure is None where the scenario does not allow it."""

    square_metres: float | None
    tonnes: float | None
    money: float | None


def parts_of_loss(result: Result) -> dict[str, Amount]:
    """Those of scrap, trim and edge that the run has. None are known without the ribbon's width."""
    if result.glass is None:
        return {}
    parts = {"scrap": result.glass.scrap, "trim": result.glass.trim, "edge": result.glass.edge}
    return {name: amount for name, amount in parts.items() if amount.square_metres}


def loss_of(result: Result, ribbon_time: float | None = None) -> Loss:
    """Scrap, trim and edge together; with `ribbon_time`, of a run of the same strips that long."""
    glass = result.glass
    if glass is None or glass.yield_ is None:
        return Loss(None, None, None)
    parts = glass.scrap, glass.trim, glass.edge
    more = worth_of(result, 0 if ribbon_time is None else ribbon_time - result.ribbon_time)
    square_metres = sum(part.square_metres or 0 for part in parts) + (more.square_metres or 0)
    if more.tonnes is None:
        return Loss(square_metres, None, None)
    tonnes = sum(part.tonnes or 0 for part in parts) + more.tonnes
    return Loss(square_metres, tonnes, _cost(result, tonnes))


def worth_of(result: Result, seconds: float) -> Loss:
    """So many seconds of the run's ribbon, over its whole width."""
    glass = result.glass
    if glass is None or glass.yield_ is None:
        return Loss(None, None, None)
    drawn = glass.good, glass.scrap, glass.trim, glass.edge
    share = seconds / result.ribbon_time
    square_metres = share * sum(part.square_metres or 0 for part in drawn)
    if glass.good.tonnes is None:
        return Loss(square_metres, None, None)
    tonnes = share * sum(part.tonnes or 0 for part in drawn)
    return Loss(square_metres, tonnes, _cost(result, tonnes))


def trim_of(result: Result, entry: EntryResult) -> Loss:
    """What all the strips of an entry lose beside their plates."""
    if entry.trim is None or entry.thickness is None:
        return Loss(entry.trim, None, None)
    tonnes = entry.trim * entry.thickness / 1000 * TONNES_PER_M3
    return Loss(entry.trim, tonnes, _cost(result, tonnes))


def _cost(result: Result, tonnes: float) -> float | None:
    prices = result.scenario.economics
    if prices is None:
        return None
    return tonnes * (prices.price_per_tonne - prices.cullet_value_per_tonne)
