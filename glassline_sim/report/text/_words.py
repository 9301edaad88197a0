"""Figures as a reader wants them."""

from __future__ import annotations

from collections.abc import Sequence

from ...model._result import Result

MEANINGS = {
    "cycle": "within coveys",
    "transient": "between coveys",
    "changeover": "racks, jobs",
    "stop": "planned or not",
    "defect": "flawed ribbon",
    "idle": "needless gaps",
}


def figure(value: float, digits: int = 3) -> str:
    """At least `digits` significant digits, and no exponent."""
    decimals = 0
    while value and abs(value) * 10**decimals < 10 ** (digits - 1) and decimals < 9:
        decimals += 1
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def seconds(value: float) -> str:
    """To the millisecond, so that near figures can be told apart."""
    if 0 < abs(value) < 1:
        return f"{figure(value)} s"
    return f"{value:,.3f}".rstrip("0").rstrip(".") + " s"


def span(value: float) -> str:
    """A time at a glance: `44 s`, `17 min 40 s`, `8 h 2 min`."""
    if abs(value) < 600:
        return f"{figure(value, 4)} s"
    large, small, size = ("min", "s", 1) if abs(value) < 3599.5 else ("h", "min", 60)
    whole, rest = divmod(round(abs(value) / size), 60)
    return f"{'-' if value < 0 else ''}{whole:,} {large}" + (f" {rest} {small}" if rest else "")


def moment(value: float) -> str:
    """A time in a run, to the millisecond: `28 s` early on, and later `7:41:26.676`."""
    if value < 600:
        return seconds(value)
    minutes, milliseconds = divmod(round(value * 1000), 60_000)
    text = f"{minutes // 60}:{minutes % 60:02}:{milliseconds / 1000:06.3f}"
    return text.rstrip("0").rstrip(".")


def percent(share: float) -> str:
    return f"{share:.2%}"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def short(text: str, most: int) -> str:
    """Keep both ends: long names often differ only at the end."""
    text = " ".join(text.split())
    if len(text) <= most:
        return text
    tail = (most - 1) // 2
    return text[: most - 1 - tail] + "\u2026" + text[len(text) - tail :]


def names(items: Sequence[str], most: int = 6) -> str:
    more = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(short(item, 24) for item in items[:most]) + more


def costliest_changes(result: Result, most: int) -> list[int]:
    """The positions of the coveys that cost the most transient scrap to enter."""
    entered = range(1, len(result.coveys))
    return sorted(entered, key=lambda index: -result.coveys[index].transient_scrap)[:most]
