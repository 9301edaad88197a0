"""The key `order_table`: what a scenario with its jobs written out keeps of their table."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from attrs import asdict, field, frozen
from attrs.converters import optional

from ...model.scenario._reading import LeftOut, Reading
from ...model.values._numbers import Quantity
from ...model.values._quantities import millimetres, time_or_zero
from ...model.values._record import at, build, keyed, label, mapping, to_data
from ...model.values._time import ZERO, Seconds, from_ns
from ..tables._options import TableFile

KEY = "order_table"


def _thicknesses(value: Mapping[str, Quantity]) -> dict[str, float]:
    return {label(id): at(id, millimetres, mm) for id, mm in mapping(value).items()}


@frozen(field_transformer=keyed, kw_only=True)
class OrderTable(TableFile):
    """How a later export of the orders is to be read.

    Attributes:
        elapsed: The time from the first plan's time 0, which the export counts from, to this one's.
        left_out: By id, the thickness of each order that is not in the run.
    """

    file: str = field(default="", init=False)
    elapsed: Seconds = field(default=ZERO, converter=time_or_zero)
    left_out: Mapping[str, float] | None = field(default=None, converter=optional(_thicknesses))


def reading_from(data: object) -> Reading:
    table = build(OrderTable, data)
    own = "file", "elapsed", "left_out"
    options = {k: v for k, v in asdict(table).items() if v is not None and k not in own}
    left_out = tuple(LeftOut(*order) for order in (table.left_out or {}).items())
    return Reading(order_options=options, left_out=left_out, elapsed=table.elapsed.ns)


def data_of(reading: Reading) -> dict[str, Any]:
    """What `reading_from` reads back; empty if there is nothing to keep."""
    data = {key: _plain(value) for key, value in reading.order_options.items() if key != "file"}
    if reading.elapsed:
        data["elapsed"] = to_data(from_ns(reading.elapsed))
    if reading.left_out:
        data["left_out"] = to_data(dict(reading.left_out))
    return data


def _plain(value: object) -> object:
    """Unlike `to_data`, it keeps the null that leaves a column out."""
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    return list(value) if isinstance(value, tuple) else value
