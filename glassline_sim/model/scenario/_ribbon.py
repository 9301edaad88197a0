"""The ribbon as a plant states it."""

from __future__ import annotations

from decimal import Decimal, localcontext

from attrs import evolve, field, frozen
from attrs.converters import optional

from ..values import _limits
from ..values._errors import InputError, KeyPath
from ..values._numbers import EXACT, Quantity, check_sign
from ..values._quantities import (
    TIME,
    Dimension,
    measure,
    metres_per_minute,
    millimetres,
    passing_time,
)
from ..values._record import keyed
from ..values._time import SECOND

TONNES_PER_M3 = 2.5

_TONNES = {"t": "1", "tonne": "1", "tonnes": "1", "kg": "0.001", "lb": "0.00045359237"}
_TONNES |= dict.fromkeys(("shortton", "shorttons"), "0.90718474")
_FLOW = Dimension(
    "pull",
    {"tpd": Decimal(1)}
    | {
        f"{mass}{per}{time}": EXACT.divide(EXACT.multiply(Decimal(tonnes), 86400), seconds)
        for mass, tonnes in _TONNES.items()
        for per in ("/", "per", "a")
        for time, seconds in TIME.units.items()
    },
    "t/day, t/h, kg/s or short tons/day",
)


def _tonnes_a_day(value: Quantity) -> float:
    flow = float(measure(value, _FLOW))
    check_sign(flow, value, zero=False)
    return flow


@frozen(field_transformer=keyed, kw_only=True)
class Ribbon:
    """The glass that leaves the furnace.

    Attributes:
        speed: In m/min. Turns lengths into times and times into metres.
        width: The usable width, in mm. Gives square metres and trim.
        thickness: In mm. Gives tonnes.
        gross_width: The width before the edges are cut off, in mm. Gives the edge loss.
        pull: The furnace's tonnes a day, in place of speed. Needs width and thickness.
    """

    speed: float | None = field(default=None, converter=optional(metres_per_minute))
    width: float | None = field(default=None, converter=optional(millimetres))
    thickness: float | None = field(default=None, converter=optional(millimetres))
    gross_width: float | None = field(default=None, converter=optional(millimetres))
    pull: float | None = field(default=None, converter=optional(_tonnes_a_day))

    def __attrs_post_init__(self) -> None:
        if self.pull is not None:
            if self.speed is not None:
                raise InputError("the ribbon has both speed and pull. Give only one.", ("pull",))
            needed(self, ("pull",), "width", "thickness")
        if self.gross_width is not None:
            (width,) = needed(self, ("gross_width",), "width")
            if self.gross_width < width:
                raise InputError(
                    f"{self.gross_width:g} mm is less than the usable width of {width:g} mm. "
                    "Are the two swapped?",
                    ("gross_width",),
                )


def speed_of(ribbon: Ribbon) -> float | None:
    """In m/min, as it is given or as it follows from the pull."""
    if ribbon.pull is None:
        return ribbon.speed
    figures = ribbon.pull, TONNES_PER_M3, ribbon.gross_width or ribbon.width, ribbon.thickness
    pull, density, width, thickness = (Decimal(repr(figure)) for figure in figures)
    with localcontext(EXACT):
        return float(pull * 10**6 / (density * width * thickness * 24 * 60))


def ribbon_at(ribbon: Ribbon, thickness: float) -> Ribbon:
    """The same ribbon at another thickness. The pull stays, so thicker glass runs more slowly."""
    if ribbon.thickness in (None, thickness):
        return ribbon
    speed = ribbon.speed
    if speed is not None:
        with localcontext(EXACT):
            section = Decimal(repr(speed)) * Decimal(repr(ribbon.thickness))
            speed = float(section / Decimal(repr(thickness)))
    return evolve(ribbon, speed=speed, thickness=thickness)


def needed(ribbon: Ribbon, path: KeyPath, *keys: str) -> list[float]:
    """The ribbon's figures that the key at `path` cannot do without."""
    values = {key: speed_of(ribbon) if key == "speed" else getattr(ribbon, key) for key in keys}
    if missing := [key for key, value in values.items() if value is None]:
        raise InputError(
            f"this needs the ribbon's {' and '.join(missing)}. Add it under line.ribbon.", path
        )
    return [value for value in values.values() if value is not None]


def time_for(length: float, ribbon: Ribbon, path: KeyPath) -> int:
    """The nanoseconds that `length` millimetres of this ribbon take."""
    (speed,) = needed(ribbon, path, "speed")
    time = passing_time(length, speed)
    if (length and not time) or time > _limits.CLOCK_SECONDS * SECOND:
        raise InputError(
            f"{length:g} mm at {speed:g} m/min is outside the limits of 1 ns to "
            f"{_limits.CLOCK_SECONDS:,} s. Check the units.",
            path,
        )
    return time
