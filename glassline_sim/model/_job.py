"""What is ordered, and what glass is worth."""

from __future__ import annotations

from attrs import field, frozen
from attrs.converters import optional

from ._errors import InputError
from ._numbers import amount, count
from ._quantities import duration, millimetres
from ._record import keyed, label, labels
from ._time import Seconds


@frozen(field_transformer=keyed)
class Job:
    """An order for equal units.

    Attributes:
        id: Its name: text, spelled as typed.
        cut_time: The time that one unit of ribbon takes. Give this or length.
        units: How many.
        length: Of one unit along the ribbon, in mm.
        width: Of one unit across the ribbon, in mm. The rest of the ribbon is trim.
        machines: The machines that may take it; all, if left out.
        rack_size: The units that fill a rack.
    """

    id: str = field(converter=label)
    cut_time: Seconds | None = field(default=None, converter=optional(duration))
    units: int = field(default=1, converter=count)
    length: float | None = field(default=None, converter=optional(millimetres), kw_only=True)
    width: float | None = field(default=None, converter=optional(millimetres), kw_only=True)
    machines: tuple[str, ...] | None = field(default=None, converter=optional(labels), kw_only=True)
    rack_size: int | None = field(default=None, converter=optional(count), kw_only=True)

    def __attrs_post_init__(self) -> None:
        if self.cut_time is None and self.length is None:
            raise InputError(f"job {self.id} has neither cut_time nor length. Give one of them.")
        if self.cut_time is not None and self.length is not None:
            raise InputError(f"job {self.id} has both cut_time and length. Give only one of them.")


@frozen(field_transformer=keyed, kw_only=True)
class Economics:
    """Prices, in any one currency. Lost glass costs its price less its value as cullet.

    Attributes:
        price_per_tonne: What good glass sells for.
        cullet_value_per_tonne: What crushed glass is worth.
    """

    price_per_tonne: float = field(converter=amount)
    cullet_value_per_tonne: float = field(default=0.0, converter=amount)

    def __attrs_post_init__(self) -> None:
        if self.cullet_value_per_tonne > self.price_per_tonne:
            raise InputError(
                f"cullet at {self.cullet_value_per_tonne:g} is worth more than good glass at "
                f"{self.price_per_tonne:g}. Are the two swapped?",
                ("cullet_value_per_tonne",),
            )
