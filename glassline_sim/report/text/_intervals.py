"""What the summaries of the studies share: means, intervals and savings, as cells and as words."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from rich.text import Text

from ...stats._interval import Interval
from ...study._figures import SCRAP
from ...study._sample import Gain
from ._blocks import Block, chosen
from ._listing import Header, Listing, words
from ._words import figure, percent, span


def lead(answer: str) -> Block:
    return Text(answer, "bold")


def loss_words(figures: Mapping[str, Interval], currency: str | None) -> str:
    """All that is lost on average: the scrap, trim and edge that a saving in tonnes comes from."""
    scrap = span(figures[SCRAP].mean)
    if "tonnes.total" not in figures:
        return f"{scrap} of ribbon as scrap"
    parts = {part: figures[f"tonnes.{part}"].mean for part in ("scrap", "trim", "edge")}
    shares = ", ".join(f"{figure(tonnes)} t {part}" for part, tonnes in parts.items() if tonnes)
    text = f"{figure(figures['tonnes.total'].mean)} t of glass"
    if parts["trim"] or parts["edge"]:
        text += f" ({shares})"
    elif parts["scrap"]:
        text += f" ({scrap} of scrap)"
    if "money.total" in figures:
        text += f", costing {_money(figures['money.total'].mean, currency)}"
    return text


def yield_words(figures: Mapping[str, Interval]) -> str:
    in_time = f"{percent(figures['yield'].mean)} in time"
    if "glass.yield" not in figures:
        return in_time
    return f"{percent(figures['glass.yield'].mean)} by weight and {in_time}"


def gain_words(gain: Gain, currency: str | None) -> str:
    ribbon = f"{span(gain.saving.mean)} of ribbon"
    if gain.tonnes is None:
        return ribbon
    worth = f", worth {_money(gain.money.mean, currency)}" if gain.money else ""
    return f"{figure(gain.tonnes.mean)} t ({ribbon}){worth}"


def _money(amount: float, currency: str | None) -> str:
    return cost_title(figure(amount), currency)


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
    tables = (block for block in chosen(blocks, detailed=True) if isinstance(block, Listing))
    rows = (row for table in tables for row in table.rows)
    notes = [f"Warning: {warning}" for warning in warnings]
    if any(cell.endswith(" ?") for row in rows for cell in row):
        notes.insert(0, "A ? marks a mean for which the runs support no interval.")
    return [*blocks, "", *notes] if notes else blocks
