"""What a scenario remembers of the tables from which it was read."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple


class LeftOut(NamedTuple):
    """An order for other glass than the ribbon's."""

    id: str
    thickness: float  # mm


class Reading(NamedTuple):
    accounts: tuple[str, ...] = ()  # a line for each table: what its columns were taken for
    order_options: Mapping[str, Any] = {}  # with which a fresh export is read in the same way
    left_out: tuple[LeftOut, ...] = ()
    elapsed: int = 0  # ns from the time 0 that the order table counts from to this one, in a replan
