"""Dates and times of day as people write them."""

from __future__ import annotations

import re
import unicodedata
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from ._errors import InputError, quote
from ._time import SECOND

DAY_FIRST, MONTH_FIRST = "day-first", "month-first"

_MONTHS = (  # English, German and French; any beginning of three letters or more will do
    "january januar janner janvier",
    "february februar fevrier",
    "march marz maerz mrz mars",
    "april avril",
    "may mai",
    "june juni juin",
    "july juli juillet",
    "august aout",
    "september septembre",
    "october oktober octobre",
    "november novembre",
    "december dezember decembre",
)
_WEEKDAY = r"(?:(?:mo|tu|we|th|fr|sa|su|di|mi|do|so)[a-z]{0,8}\.?,? )?"
_YEAR = r"(?P<year>\d{4}|\d\d(?!:))"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th|er|\.)?"
_DATES = [
    re.compile(_WEEKDAY + pattern)
    for pattern in (
        r"(?P<year>\d{4})(?P<mark>[-/.])(?P<month>\d\d?)(?P=mark)(?P<day>\d\d?)",
        r"(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?" + _YEAR,
        r"(?P<one>\d\d?)(?P<mark>[-/])(?P<other>\d\d?)(?P=mark)" + _YEAR,
        _DAY + r"[- ]?(?P<month>[a-z]{3,9})\.?,?[- ]?" + _YEAR,
        r"(?P<month>[a-z]{3,9})\.? " + _DAY + ",? " + _YEAR,
    )
]
_BETWEEN = re.compile(r"t|,? (?:at |um )?")
_TIME = re.compile(
    r"(?P<hour>\d\d?)(?::(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,](?P<part>\d{1,9}))?)?)?"
    r" ?(?:(?P<half>[ap])\.?m\.?|(?P<uhr>uhr))?"
    r" ?(?P<zone>z|utc|(?P<ahead>[+-]\d\d):?(?P<minutes_ahead>[0-5]\d)?)?"
)


class Written(NamedTuple):
    """A date, a time of day, or both."""

    days: dict[str, date]  # by the order of day and month that gives each; empty without a date
    time: int | None  # nanoseconds after midnight
    offset: timedelta | None  # from UTC, if the text says so


@lru_cache(maxsize=4096)
def read_date(text: str) -> Written | None:
    """None if the text does not look like a date or a time of day."""
    plain = unicodedata.normalize("NFKD", " ".join(text[:100].split()).casefold())
    plain = "".join(letter for letter in plain if not unicodedata.combining(letter))
    found = next(filter(None, (pattern.match(plain) for pattern in _DATES)), None)
    if found is None:
        return _time_of_day(plain, {})
    days, rest = _days(found.groupdict(), text), plain[found.end() :]
    if not rest:
        return Written(days, None, None)
    between = _BETWEEN.match(rest)
    if written := between and _time_of_day(rest[between.end() :], days):
        return written
    raise InputError(f"{quote(text)} has no valid time of day. Write one as 14:30.")


def _days(parts: dict[str, str], text: str) -> dict[str, date]:
    year = int(parts["year"]) + (2000 if len(parts["year"]) == 2 else 0)
    if "one" in parts:
        one, other = int(parts["one"]), int(parts["other"])
        readings = {DAY_FIRST: (other, one), MONTH_FIRST: (one, other)}
    else:
        plain = _month(parts["month"]), int(parts["day"])
        readings = dict.fromkeys((DAY_FIRST, MONTH_FIRST), plain)
    days = {}
    for order, (month, day) in readings.items():
        try:
            days[order] = date(year, month, day)
        except ValueError:
            continue
    if not days:
        raise InputError(f"{quote(text)} is no day of the calendar. Write one as 2026-03-02.")
    return days


def _month(word: str) -> int:
    """0 for a word that names no month, or several."""
    if word.isdecimal():
        return int(word)
    fitting = [n for n, names in enumerate(_MONTHS, 1) if f" {word}" in f" {names}"]
    return fitting[0] if len(fitting) == 1 else 0


def _time_of_day(text: str, days: dict[str, date]) -> Written | None:
    found = _TIME.fullmatch(text)
    if found is None or not (found["minute"] or found["half"] or found["uhr"]):
        return None
    hour, minute, second = (int(found[part] or 0) for part in ("hour", "minute", "second"))
    if found["half"]:
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + (12 if found["half"] == "p" else 0)
    time = ((hour * 60 + minute) * 60 + second) * SECOND + int((found["part"] or "").ljust(9, "0"))
    ahead = found["ahead"] or "+0"
    if minute > 59 or second > 59 or time > 86400 * SECOND or abs(int(ahead)) > 23:
        return None
    offset = timedelta(hours=int(ahead), minutes=int(ahead[0] + (found["minutes_ahead"] or "0")))
    return Written(days, time, offset if found["zone"] else None)
