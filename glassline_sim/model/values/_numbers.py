"""Numbers as people type them, read as decimals."""

from __future__ import annotations

import re
from decimal import Context, Decimal, InvalidOperation
from numbers import Real

from ._errors import InputError, quote

Quantity = float | str | Decimal
"""A number, or text such as `12 s`."""

EXACT = Context(prec=60)  # ours, so that a caller's decimal settings change nothing

_SPACED = re.compile(r"[+-]?\d{1,3}([ '\u00a0\u202f\u2009\u2019]\d{3})+([.,]\d+)?")
_GROUPED = {
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?"),
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_OTHER_MARK = {",": ".", ".": ","}


def reads_two_ways(text: str) -> bool:
    """Whether the one mark in a number could be a decimal mark or a thousands mark."""
    return _EITHER_WAY.fullmatch(text) is not None


def decimal_mark(text: str) -> str | None:
    """The decimal mark that a number's spelling gives away, if it does."""
    if ("," not in text and "." not in text) or reads_two_ways(text):
        return None
    for mark, pattern in _GROUPED.items():
        if pattern.fullmatch(text):
            return _OTHER_MARK[mark]
    return "," if "," in text else "."


def plain_digits(text: str, mark: str | None) -> str:
    """Respell a number with a decimal point and no thousands marks.

    `mark` is the decimal mark to assume where the spelling leaves it open.
    """
    if _SPACED.fullmatch(text):
        return re.sub(r"[^\d.,+-]", "", text).replace(",", ".")
    if mark is None and reads_two_ways(text):
        small, large = text.replace(",", ".").rstrip("0").rstrip("."), re.sub("[.,]", "", text)
        raise InputError(
            f"{quote(text)} is ambiguous: it may mean {small} or {large}. Write the one you mean."
        )
    mark = decimal_mark(text) or mark or "."
    if _GROUPED[_OTHER_MARK[mark]].fullmatch(text):
        text = text.replace(_OTHER_MARK[mark], "")
    return text.replace(mark, ".")


def number(value: object) -> Decimal:
    """A finite number. A float counts as the decimal that it prints as."""
    if isinstance(value, bool) or not isinstance(value, str | Real | Decimal):
        raise InputError(f"expected a number, found {quote(value)}. Write one.")
    text = str(value)
    if not text:
        raise InputError("expected a number, found nothing. Write one.")
    try:
        result = Decimal(text)
    except InvalidOperation:
        try:
            result = Decimal(plain_digits(text.strip().replace("\u2212", "-"), None))
        except InvalidOperation:
            raise InputError(f"{quote(value)} is not a number. Write it in digits.") from None
    if not result.is_finite():
        raise InputError(f"{quote(value)} is not a finite number. Write a real value.")
    if result and result.adjusted() > 30:
        raise InputError(f"{quote(value)} is past the limit of 1e30. Check the value.")
    return result


def check_sign(amount: Decimal | float, value: object, zero: bool) -> None:
    if amount < 0 or not (amount or zero):
        least = "zero or more" if zero else "above zero"
        raise InputError(f"{quote(value)} must be {least}. Correct it or leave the entry out.")


def _whole(value: Quantity, zero: bool) -> int:
    amount = number(value)
    check_sign(amount, value, zero)
    if amount != int(amount):
        raise InputError(f"{quote(value)} is not a whole number. Round it.")
    return int(amount)


def count(value: Quantity) -> int:
    """A whole number above zero."""
    if type(value) is str and len(value) < 30 and value.isdecimal() and int(value):
        return int(value)
    return value if type(value) is int and 0 < value < 10**30 else _whole(value, zero=False)


def whole(value: Quantity) -> int:
    """A whole number from zero up."""
    return _whole(value, zero=True)


def amount(value: Quantity) -> float:
    """A number from zero up."""
    result = number(value)
    check_sign(result, value, zero=True)
    return float(result)
