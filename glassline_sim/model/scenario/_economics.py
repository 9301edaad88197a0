"""What glass is worth."""

from __future__ import annotations

import re
import unicodedata

from attrs import field, frozen

from ..values._errors import InputError, quote
from ..values._numbers import Quantity, amount
from ..values._record import keyed

_PRICE = re.compile(
    r"(?P<before>[^\d.,+-]*?)\s*(?P<figure>[\d.,+-].*?(?<=[\d.]))\s*(?P<after>\D*?)"
    r"(?:\s*(?:/|per |a )\s*(?:t|tonne))?",
    re.IGNORECASE,
)
_SIGNS = {"\u20ac": "EUR", "$": "USD", "US$": "USD", "\u00a3": "GBP", "EURO": "EUR", "EUROS": "EUR"}
_NAMES = re.compile(r"[a-z]{3}|euros?|kr\.?|z\u0142|k\u010d|ft|fr\.?", re.IGNORECASE)


class _Price(float):
    """A price that was written with its currency."""

    currency: str

    @property
    def as_written(self) -> str:
        return f"{float(self)!r}".removesuffix(".0") + f" {self.currency}"


def _price(value: Quantity) -> float:
    if isinstance(value, _Price):
        return value
    match = _PRICE.fullmatch(value.strip()) if isinstance(value, str) else None
    if match is None:
        return amount(value)
    currency = " ".join(filter(None, (match["before"], match["after"])))
    if not currency:
        return amount(match["figure"])
    has_sign = len(currency) < 4 and any(unicodedata.category(c) == "Sc" for c in currency)
    if not _NAMES.fullmatch(currency) and (not has_sign or "/" in currency):
        raise InputError(f"{quote(value)} is no price of a tonne. Write one such as '450 EUR'.")
    price = _Price(amount(match["figure"]))
    price.currency = currency
    return price


@frozen(field_transformer=keyed, kw_only=True)
class Economics:
    """Prices, in any one currency. Lost glass costs its price less its value as cullet.

    Attributes:
        price_per_tonne: What good glass sells for, such as 450 or 450 EUR.
        cullet_value_per_tonne: What crushed glass is worth.
    """

    price_per_tonne: float = field(converter=_price)
    cullet_value_per_tonne: float = field(default=0.0, converter=_price)

    def __attrs_post_init__(self) -> None:
        named = _currencies(self)
        if len({_SIGNS.get(name.upper(), name.upper()) for name in named}) > 1:
            raise InputError(
                f"the prices are in {' and '.join(named)}. Give both in one currency.",
                ("cullet_value_per_tonne",),
            )
        if self.cullet_value_per_tonne > self.price_per_tonne:
            raise InputError(
                f"cullet at {self.cullet_value_per_tonne:g} is worth more than good glass at "
                f"{self.price_per_tonne:g}. Are the two swapped?",
                ("cullet_value_per_tonne",),
            )


def _currencies(economics: Economics) -> list[str]:
    prices = economics.price_per_tonne, economics.cullet_value_per_tonne
    return [price.currency for price in prices if isinstance(price, _Price)]


def currency_of(economics: Economics) -> str | None:
    return next(iter(_currencies(economics)), None)
