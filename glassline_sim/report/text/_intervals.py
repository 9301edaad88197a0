"""Intervals, and what a change saves, as cells of a table."""

from __future__ import annotations

from collections.abc import Sequence

from ...stats._interval import Interval
from ...study._sample import Gain
from ._blocks import Block
from ._listing import Header, Listing, words
from ._words import figure


def spread(
    value: Interval | None, needed: int | None = None, scale: float = 1, digits: int = 3
) -> str | None:
    """A mean with its interval's reach, or with a question mark if the runs support none."""
    if value is None:
        return None
    mean = figure(value.mean * scale, digits)
    if needed or value.low is None or value.high is None:
        return f"{mean} ?"
    below, above = (figure(abs(end - value.mean) * scale, 2) for end in (value.low, value.high))
    if below != above:  # one end stops at what is possible
        return f"{mean} -{below} +{above}"
    return mean if above == "0" else f"{mean} \u00b1{above}"


def ends(value: Interval) -> str | None:
    if value.low is None or value.high is None or value.low == value.high:
        return None
    return f"{figure(value.low)} to {figure(value.high)}"


def cost_title(title: str, currency: str | None) -> str:
    return f"{title} {currency}" if currency else title


def gain_header(currency: str | None) -> Header:
    money = currency or "money"
    return ["saves s", "95% interval", "tonnes", money, "less late s", words("")]


def gain_cells(gain: Gain) -> list[str | None]:
    saving, interval = gain.saving, None if gain.needed else ends(gain.saving)
    doubt = "too few runs" if gain.real is None else None
    if interval and not gain.real:
        doubt = "may be chance"
    return [
        figure(saving.mean),
        interval,
        *(figure(value.mean) if value else None for value in (gain.tonnes, gain.money)),
        spread(gain.late) if gain.late and gain.late.mean else None,
        doubt,
    ]


def with_cautions(blocks: list[Block], warnings: Sequence[str]) -> list[Block]:
    rows = (row for block in blocks if isinstance(block, Listing) for row in block.rows)
    notes = [f"Warning: {warning}" for warning in warnings]
    if any(cell.endswith(" ?") for row in rows for cell in row):
        notes.insert(0, "A ? marks a mean for which the runs support no interval.")
    return [*blocks, "", *notes] if notes else blocks
