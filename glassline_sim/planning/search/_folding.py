"""An order of single strips, written as coveys that cut just that order."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...model.instance._cutting import Coveys, split_into_coveys
from ...model.instance._instance import Instance
from ...model.instance._strips import Strip, thickness_of

Numbers = Sequence[int] | NDArray[Any]

_LONGEST = 48  # units in a covey's list
_WORTH = 8  # the units that a repeat must spare the reader, if it breaks up a list


def coveys_for(
    instance: Instance, strips: Sequence[Strip], order: Numbers, waits: Numbers
) -> Coveys:
    """A covey ends with each campaign. Under skip it also ends with each strip that `waits` marks,
    since the cutter would else pass over the machine that the order means it to wait for."""
    thicknesses = np.array([thickness_of(instance, strip) for strip in strips])[np.asarray(order)]
    ends = np.append(thicknesses[1:] != thicknesses[:-1], False)
    if instance.skip:
        return fold(order, ends | np.asarray(waits, bool))
    return fold(order, ends if ends.any() else None)


def fold(order: Numbers, ends: Numbers | None = None) -> Coveys:
    """Each stretch that repeats becomes a covey with rotations. What lies between those is listed
    in coveys of one rotation.

    A unit that `ends` marks is the last of its covey.
    """
    units = np.asarray(order, np.int32)
    room = np.arange(len(units), 0, -1)  # from each unit to where its covey must end
    if ends is not None:
        room = _distance_to(np.asarray(ends[:-1], bool)) + 1
    periods, spans = (column.tolist() for column in _repeats(units, room))
    jobs, rooms = units.tolist(), room.tolist()
    coveys: Coveys = []
    listed = at = 0  # the units from `listed` up to `at` are in no covey yet

    def close_list() -> None:
        nonlocal listed
        if listed < at:
            coveys.append((tuple(jobs[listed:at]), 1))
        listed = at

    while at < len(jobs):
        period, span = periods[at], spans[at]
        if span - period >= _WORTH or (span > period and listed == at and span == rooms[at]):
            close_list()
            coveys.append((tuple(jobs[at : at + period]), span // period))
            listed = at = at + span
        else:
            at += 1
            if rooms[at - 1] == 1 or at - listed == _LONGEST:
                close_list()
    if ends is None and len(jobs) <= _LONGEST:
        return min(split_into_coveys(jobs), coveys, key=size_of)
    return coveys


def up_to_each_entry_end(order: Numbers, ends: Numbers) -> Coveys:
    """Coveys of one rotation. Each ends with an entry's last strip, or one that `ends` marks."""
    jobs = np.asarray(order).tolist()
    last_places = {job: place for place, job in enumerate(jobs)}.values()
    lasts = sorted({*last_places, *np.flatnonzero(ends).tolist()})
    return [(tuple(jobs[before + 1 : last + 1]), 1) for before, last in pairwise([-1, *lasts])]


def size_of(coveys: Coveys) -> int:
    """How much there is to read. A covey counts as two more names."""
    return sum(len(jobs) + 2 for jobs, _ in coveys)


def _repeats(units: NDArray[Any], room: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
    """From each unit on, the repeat that spares the most: its period and its whole length."""
    periods, spans = np.ones(len(units), np.int32), np.ones(len(units), np.int32)
    for period in range(1, min(_LONGEST, len(units) // 2) + 1):
        run = _distance_to(units[period:] != units[:-period])
        span = np.minimum(run + period, room[: len(run)]) // period * period
        (better,) = np.nonzero(span - period > (spans - periods)[: len(run)])
        periods[better], spans[better] = period, span[better]
    return periods, spans


def _distance_to(marks: NDArray[Any]) -> NDArray[Any]:
    """From each place to the next marked one. One more place is added at the end, and marked."""
    places = np.arange(len(marks) + 1, dtype=np.int32)
    marked = np.where(np.append(marks, True), places, len(marks))
    distances: NDArray[Any] = np.minimum.accumulate(marked[::-1])[::-1] - places
    return distances
