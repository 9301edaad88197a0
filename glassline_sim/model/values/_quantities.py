"""Times, lengths and speeds with their units of measure."""

from __future__ import annotations

import re
import unicodedata
from decimal import Decimal
from typing import NamedTuple

from . import _limits
from ._errors import InputError, quote
from ._numbers import EXACT, Quantity, check_sign, number
from ._time import SECOND, Seconds, from_ns


class Dimension(NamedTuple):
    name: str
    units: dict[str, Decimal]
    usual: str

    def factor(self, unit: str) -> Decimal | None:
        return self.units.get(unit.lower().replace(" ", "").rstrip("."))


def _units(factors: dict[str, str]) -> dict[str, Decimal]:
    return {name: Decimal(factor) for names, factor in factors.items() for name in names.split()}


TIME = Dimension(
    "time",
    _units(
        {
            "ns": "1e-9",
            "us \u00b5s \u03bcs": "1e-6",
            "ms msec millisecond milliseconds": "1e-3",
            "s sec secs second seconds sek sekunden secondes": "1",
            "min mins minute minutes minuten": "60",
            "h hr hrs hour hours std stunden heures": "3600",
            "d day days": "86400",
        }
    ),
    "ms, s, min, h or d",
)
LENGTH = Dimension(
    "length",
    _units(
        {
            "mm millimetre millimetres millimeter millimeters": "1",
            "cm centimetre centimetres centimeter centimeters": "10",
            "m metre metres meter meters": "1000",
            "km": "1e6",
            "in inch inches inh zoll pouces \" '' \u2033 \u201d \u201c \u2019\u2019": "25.4",
            "ft foot feet ' \u2032 \u2019": "304.8",
            "yd yard yards": "914.4",
        }
    ),
    "mm, cm, m, km, in, ft or yd",
)
_SPEEDS = {
    f"{length}/{time}": EXACT.divide(EXACT.multiply(millimetres, Decimal("0.06")), seconds)
    for length, millimetres in LENGTH.units.items()
    for time, seconds in TIME.units.items()
}
SPEED = Dimension(
    "speed",
    _SPEEDS | {"ipm": _SPEEDS["in/min"], "fpm": _SPEEDS["ft/min"]},
    "m/min, m/h, m/s, mm/s, in/min or ft/min",
)

_TERM = re.compile(
    r"(?:(?:(?P<whole>\d+)[ -])?(?P<over>\d+)/(?P<under>[1-9]\d*)"
    r"|(?P<digits>[.,]?\d(?:[\d.,_]|['\s]\d{3}(?!\d))*(?:e[+-]?\d+)?))"
    r"\s*(?P<unit>[^\d\s.,+-][^\d,+-]*)?",
    re.IGNORECASE,
)
_FRACTION = re.compile(r"\s*([\u00bc-\u00be\u2150-\u215e])")
_DASH_AFTER_FEET = re.compile(r"(?<=['\u2032\u2019])\s*-\s*(?=\d)")
_CLOCK = re.compile(r"(\d{1,20}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?")
_DAYS = re.compile(r"(-?\d{1,20}) days?,? \+?(?=\d+:)")  # as pandas and Python print a timedelta
_ISO_DURATION = re.compile(
    r"(-?)P(?=.*\d)(?:{0}W)?(?:{0}D)?(?:T(?:{0}H)?(?:{0}M)?(?:{0}S)?)?".format(
        r"(-?\d{1,20}(?:[.,]\d+)?)"
    )
)
_PLAIN_MILLIMETRES = re.compile(r"(\d{1,9}(?:\.\d{1,9})?)(?: mm)?")  # most sizes of a long table
_ONE = Decimal(1)
_NANO = Decimal(SECOND)


def measure(value: object, dimension: Dimension, bare: Decimal = _ONE) -> Decimal:
    """A value in seconds, millimetres or m/min. A number with no unit counts `bare` of those."""
    if isinstance(value, str):
        text = value.strip()
        if dimension is TIME and (seconds := _written_duration(text)) is not None:
            return seconds
        if not text.replace(".", "").isdigit() and (terms := _terms(text.lstrip("+-"))):
            total = Decimal(0)
            for size, unit in terms:
                factor = dimension.factor(unit) if unit else bare
                if factor is None:
                    raise InputError(
                        f"{quote(value)}: {quote(unit)} is no unit of {dimension.name}. "
                        f"Use {dimension.usual}."
                    )
                total = EXACT.fma(size, factor, total)
            return total.copy_negate() if text.startswith("-") else total
    return EXACT.multiply(number(value), bare)


def plain_fractions(text: str) -> str:
    """Spell a fraction sign in digits, as in `23 1/2`."""
    if text.isascii():
        return text
    spelled = _FRACTION.sub(lambda sign: " " + unicodedata.normalize("NFKC", sign[1]), text)
    return spelled.replace("\u2044", "/").strip()


def _terms(text: str) -> list[tuple[Decimal, str]]:
    """The (size, unit) pairs of `1 h 30 min` or `47 1/2 in`; none if it is no such text."""
    terms: list[tuple[Decimal, str]] = []
    text = _DASH_AFTER_FEET.sub(" ", plain_fractions(text))
    at = 0
    while at < len(text):
        match = _TERM.match(text, at) if len(text) < 100 else None
        if match is None or (not match["unit"] and (terms or match.end() < len(text))):
            return []
        if match["digits"]:
            size = number(match["digits"])
        else:
            size = EXACT.add(
                int(match["whole"] or 0), EXACT.divide(int(match["over"]), int(match["under"]))
            )
        terms.append((size, (match["unit"] or "").strip()))
        at = match.end()
    return terms


def _written_duration(text: str) -> Decimal | None:
    """The seconds in `0:01:30`, `1 days 02:00:00` or `PT1M30S`; None for any other text."""
    if ":" in text:
        days = _DAYS.match(text)
        rest = text[days.end() :] if days else text
        clock = _CLOCK.match(rest)
        return clock and EXACT.fma(int(days[1]) if days else 0, 86400, _clock_time(rest, clock))
    if "P" not in text or not (iso := _ISO_DURATION.fullmatch(text)):
        return None
    total = Decimal(0)
    for size, seconds in zip(iso.groups("0")[1:], (604800, 86400, 3600, 60, 1), strict=True):
        total = EXACT.fma(Decimal(size.replace(",", ".")), seconds, total)
    return total.copy_negate() if iso[1] else total


def _clock_time(text: str, clock: re.Match[str]) -> Decimal:
    first, second, third = clock.groups()
    if third is None or clock.end() < len(text):
        raise InputError(
            f"{quote(text)} is ambiguous: minutes and seconds, or hours and minutes? "
            f"Write '{first} min {second} s' or '{first} h {second} min'."
        )
    seconds = Decimal(third.replace(",", "."))
    return EXACT.fma(int(first), 3600, EXACT.fma(int(second), 60, seconds))


def nanoseconds(value: object, bare: Decimal = _ONE, most: int = _limits.CLOCK_SECONDS) -> int:
    """A time of either sign, rounded once."""
    if type(value) is str and bare == _ONE:  # plain digits, as in most of a million rows
        whole, _, part = value.partition(".")
        if 0 < len(whole) < 10 and len(part) < 10 and (whole + part).isdecimal():
            return int(whole + part.ljust(9, "0"))
    seconds = measure(value, TIME, bare)
    if seconds.copy_abs() > most:
        raise InputError(
            f"{quote(value)} is past the limit of {most:,} s for one time. Check its unit."
        )
    return round(EXACT.multiply(seconds, _NANO))


def time_or_zero(value: Quantity) -> Seconds:
    ns = value.ns if isinstance(value, Seconds) else nanoseconds(value)
    check_sign(ns, value, zero=True)
    return from_ns(ns)


def duration(value: Quantity) -> Seconds:
    ns = value.ns if isinstance(value, Seconds) else nanoseconds(value)
    if ns == 0 and measure(value, TIME) > 0:
        raise InputError(f"{quote(value)} is below the limit of one nanosecond. Check its unit.")
    check_sign(ns, value, zero=False)
    return from_ns(ns)


def _size(value: Quantity, dimension: Dimension, zero: bool) -> float:
    plain = dimension is LENGTH and type(value) is str and _PLAIN_MILLIMETRES.fullmatch(value)
    size = float(plain[1] if plain else measure(value, dimension))
    check_sign(size, value, zero)
    return size


def millimetres(value: Quantity) -> float:
    return _size(value, LENGTH, zero=False)


def distance(value: Quantity) -> float:
    return _size(value, LENGTH, zero=True)


def metres_per_minute(value: Quantity) -> float:
    return _size(value, SPEED, zero=False)


def passing_time(length: float, speed: float) -> int:
    """The nanoseconds that `length` millimetres of ribbon take at `speed` m/min."""
    scaled = EXACT.multiply(Decimal(repr(length)), 60_000_000)
    return round(EXACT.divide(scaled, Decimal(repr(speed))))


def dimension_of(text: str) -> Dimension | None:
    """Whether text is written as a time or as a length; None for a bare number."""
    units = [unit for _, unit in _terms(text.strip().lstrip("+-")) if unit]
    if not units:
        return TIME if ":" in text or _ISO_DURATION.fullmatch(text.strip()) else None
    return LENGTH if LENGTH.factor(units[0]) else TIME


def time_unit(value: Quantity) -> Decimal:
    """The seconds that a solver's 1 stands for: `ms`, `0.1 s`, `0.001` or `1/60`."""
    unit = TIME.factor(str(value)) or measure(value, TIME)
    check_sign(float(unit), value, zero=False)
    return unit
