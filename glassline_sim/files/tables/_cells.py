"""What a cell holds: text written so that it reads back the same, and a workbook's typed values."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from typing import Any

from ...model.values._dates import Written, read_date
from ...model.values._errors import InputError
from ...model.values._quantities import plain_fractions
from .._document import parse_document
from ._words import is_unit

_FORMULA = re.compile(r"'*[=+\-@]")
_SEPARATORS = (",", ";", "|", " + ")
_NOTHING = re.compile(r"-*|#?n/?a|nan|nat|none|null|tbd|tba", re.IGNORECASE)
_AS_TEXT = re.compile(r'="(.*)"')  # keeps Excel from dropping leading zeros
_FORMAT_TEXT = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|([$€£¥])|[_*].|\[[^\]]*\]')
_ESCAPED_CONTROL = re.compile(r"_x(00[01][0-9A-Fa-f])_")
_YES_OR_NO = dict.fromkeys(("yes", "y", "true", "1", "x", "ja", "j", "oui", "wahr", "vrai"), True)
_YES_OR_NO |= dict.fromkeys(("no", "n", "false", "0", "nein", "non", "falsch", "faux"), False)
_DAY_ZERO = datetime(1899, 12, 31)


class Typed(str):
    """A workbook's number with a unit. Its point is decimal, whatever text cells may use."""


class Formula(str):
    """A formula whose value was never saved."""


def is_filled(cell: Any) -> bool:
    return bool(cell.strip()) if isinstance(cell, str) else cell is not None


def says_nothing(cell: Any) -> bool:
    """Whether a cell is empty, or holds what programs and people write for that."""
    return _NOTHING.fullmatch(str(cell).strip()) is not None


def yes_no(cell: Any) -> Any:
    """True or False, or else the cell as it is."""
    return _YES_OR_NO.get(str(cell).casefold(), cell)


def days_in(cell: Any) -> list[date]:
    """The days that a cell may stand for; none if it holds no date."""
    written = _date_or_time(cell)
    return list(written.days.values()) if written else []


def is_time_of_day(cell: Any) -> bool:
    written = _date_or_time(cell)
    return written is not None and not written.days


def _date_or_time(cell: Any) -> Written | None:
    try:
        return read_date(str(cell))
    except InputError:
        return None


def with_unit(cell: Any, unit: str | None) -> Any:
    """A number with this unit, unless it has one of its own."""
    text = plain_fractions(str(cell))
    if not unit or not text[-1:].isdigit() or ":" in text:
        return cell
    return f"{text} {unit}" if type(cell) is str else Typed(f"{text} {unit}")


def shown(value: Any, number_format: str) -> Any:
    """A workbook's value as a number, or as text that the model reads."""
    if isinstance(value, str):
        return _unescaped(value) if "_x0" in value or "\r" in value else value
    if value is None or isinstance(value, bool):
        return "" if value is None else str(value)
    if not isinstance(value, int | float):
        return _time_text(value, number_format.lower())
    digits, unit, scale = _number_format(number_format)
    if isinstance(value, float) or scale > 1:
        value = float(f"{value / scale:.15g}")  # as Excel shows it
        value = int(value) if value.is_integer() else value
    if unit:
        return Typed(f"{value} {unit}")
    return str(value).zfill(digits) if digits and isinstance(value, int) else value


def _unescaped(text: str) -> str:
    """With plain line ends. A workbook writes a carriage return as _x000D_."""
    text = _ESCAPED_CONTROL.sub(lambda code: chr(int(code[1], 16)), text)
    return text.replace("\r\n", "\n").replace("\r", "\n")


@lru_cache(maxsize=1000)
def _number_format(text: str) -> tuple[int, str, int]:
    """The digits that it pads an id such as 010 to, its unit, and what it divides by for that."""
    first = text.partition(";")[0]
    unit = "".join(map("".join, _FORMAT_TEXT.findall(first))).strip()
    if not is_unit(unit):
        return len(text) if re.fullmatch("00+", text) else 0, "", 1
    commas = re.search(r"[0#](,*)[^0#]*$", _FORMAT_TEXT.sub("", first))
    return 0, unit, 1000 ** len(commas[1]) if commas else 1


def _time_text(value: Any, number_format: str) -> str:
    """A date as ISO text, a time of day as 06:00:00, and a duration in seconds."""
    codes = set(_FORMAT_TEXT.sub("", number_format))
    if isinstance(value, datetime) and value.year == 1900:  # hours that ran past 24
        value -= _DAY_ZERO
    elif isinstance(value, time) and "s" in codes and "h" not in codes:
        value = datetime.combine(_DAY_ZERO, value) - _DAY_ZERO
    if isinstance(value, timedelta):
        return Typed(f"{value.total_seconds():.15g} s")
    if isinstance(value, datetime) and value.time() == time() and "h" not in codes:
        value = value.date()
    return str(value)


def protect(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running text as a formula."""
    return "'" + text if _FORMULA.match(text) else text


def unprotect(text: str) -> str:
    if match := _AS_TEXT.fullmatch(text):
        return match[1].replace('""', '"')
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def join_names(names: Sequence[str]) -> str:
    """Several names in one cell: with spaces between, or as JSON if that would be unclear."""
    if all(re.fullmatch(r"\w[\w.-]*", name) for name in names):
        return " ".join(names)
    return json.dumps(list(names), ensure_ascii=False)


def split_names(cells: Sequence[Any]) -> list[Any]:
    """The names in each cell of a column. Spaces separate them only if nothing else does."""
    listed = [_bracketed(cell) for cell in cells]
    texts = [cell for cell in listed if isinstance(cell, str)]
    mark = next((mark for mark in _SEPARATORS if any(mark in text for text in texts)), None)
    return [
        [name for name in cell.split(mark) if name.strip()] if isinstance(cell, str) else cell
        for cell in listed
    ]


def _bracketed(cell: Any) -> Any:
    """A list as JSON or Python prints it, or else the cell as text."""
    if cell is None or isinstance(cell, list | dict):
        return cell or ""
    text = str(cell)
    if text[:1] + text[-1:] in ("[]", "()"):
        try:
            return parse_document("", f"[{text[1:-1]}]").data
        except InputError:
            pass
    return text
