"""A cutting laid out for dispatch: its coveys as slots, and each machine's queue."""

from __future__ import annotations

from collections.abc import Iterator, MutableSequence, Sequence
from itertools import accumulate, chain, groupby
from typing import NamedTuple

from attrs import define

from ..model.instance._cutting import Cutting, dispatches_ready
from ..model.instance._instance import Instance
from ..model.instance._state import LISTS, NONE, Plant, Storage, plant_of
from ..model.instance._strips import thickness_of
from ..model.results._trace import NO_ROTATION


@define
class CoveySlots:
    first_slot: int = 0
    end_slot: int = 0
    rotations: int = 0
    has_one_thickness: int = 1


class Turns(NamedTuple):
    """The schedule's coveys, with their slots in one long row. Under `ready` it is empty.

    The last three serve `skip` alone. `by_strip` lists the slots sorted by their strips, and a
    slot's `place` is its position in that list. `owed_from` leads from a place to the next one
    that is still owed.
    """

    coveys: Sequence[CoveySlots]
    strip: MutableSequence[int]  # by slot
    done: MutableSequence[int]  # rotations, by slot
    starts: MutableSequence[int]  # of a timed schedule's strips; else empty
    by_strip: MutableSequence[int]
    place: MutableSequence[int]
    owed_from: MutableSequence[int]


def set_up(instance: Instance, cutting: Cutting, storage: Storage = LISTS) -> tuple[Plant, Turns]:
    """The line at time 0, about to run the cutting."""
    timed = cutting.timed
    noise = timed.noise if timed else 0
    plant = plant_of(instance, cutting.strips, cutting.counts, cutting.machine_of, noise, storage)
    ready = dispatches_ready(instance, cutting)
    skip = instance.skip and not ready and not timed
    if ready or skip:
        _form_queues(instance, cutting, plant, storage)

    coveys = [] if ready else cutting.coveys
    edges = [0, *accumulate(len(strips) for strips, _ in coveys)]
    slots = list(chain.from_iterable(strips for strips, _ in coveys))
    storage.fill(
        plant.line,
        ready=[ready],
        skip=[skip],
        is_timed=[timed is not None],
        rotation=[NO_ROTATION],
        slots_owed=[edges[1] if coveys else 0],
    )
    by_strip: list[int] = []
    if skip:
        by_strip = sorted(range(len(slots)), key=slots.__getitem__)
        sizes = [0] * len(cutting.strips)
        for strip in slots:
            sizes[strip] += 1
        places = [0, *accumulate(sizes)]
        storage.fill(plant.strips, first_place=places[:-1], end_place=places[1:])
    turns = Turns(
        coveys=storage.records(
            CoveySlots,
            len(coveys),
            first_slot=edges[:-1],
            end_slot=edges[1:],
            rotations=[rotations for _, rotations in coveys],
        ),
        strip=storage.integers(slots),
        done=storage.integers([0] * len(slots)),
        starts=storage.integers(timed.start if timed else ()),
        by_strip=storage.integers(by_strip),
        place=storage.integers(sorted(range(len(by_strip)), key=by_strip.__getitem__)),
        owed_from=storage.integers(range(len(by_strip) + 1)),
    )
    if skip and len(instance.thicknesses) > 1:
        sizes_in = [{thickness_of(instance, cutting.strips[e]) for e in es} for es, _ in coveys]
        storage.fill(turns.coveys, has_one_thickness=[len(sizes) == 1 for sizes in sizes_in])
    return plant, turns


def _form_queues(instance: Instance, cutting: Cutting, plant: Plant, storage: Storage) -> None:
    """Link each machine's picks, and work out when each entry must end at the latest.

    That is the end of its campaign, or its job's due time if that is earlier, or so early that the
    campaign's entries behind it on the machine can meet theirs. So the entries are gone through
    backwards. A machine's slack is that of its next entry, less a cycle for each strip left of it.
    """
    first_pick = [0, *accumulate(len(strip.picks) for strip in cutting.strips)]
    following, latest_end = [NONE] * first_pick[-1], [0] * first_pick[-1]
    next_pick, campaign_of = [NONE] * len(instance.names), [0] * len(cutting.strips)
    for campaign, (entries, end) in reversed(list(enumerate(_campaigns(instance, cutting)))):
        deadline = [end] * len(instance.names)
        for entry in reversed(entries):
            campaign_of[entry], count = campaign, cutting.counts[entry]
            for p, pick in enumerate(cutting.strips[entry].picks, first_pick[entry]):
                machine, due = cutting.machine_of[pick.job], instance.due[pick.job]
                following[p], next_pick[machine] = next_pick[machine], p
                latest_end[p] = deadline[machine] if due is None else min(deadline[machine], due)
                deadline[machine] = latest_end[p] - count * instance.cycle_time[machine]
    storage.fill(plant.picks, following=following, latest_end=latest_end)
    storage.fill(plant.machines, next_pick=next_pick)
    storage.fill(plant.strips, campaign=campaign_of)


def _campaigns(instance: Instance, cutting: Cutting) -> Iterator[tuple[list[int], int]]:
    """The entries of each, and when it would end with no scrap but the changes of thickness."""
    strips, before, end = cutting.strips, instance.first_thickness, instance.change_ends
    for thickness, group in groupby(cutting.counts, lambda e: thickness_of(instance, strips[e])):
        entries = list(group)
        end += instance.thickness_change(before, thickness)
        end += sum(cutting.counts[entry] * strips[entry].cut_time for entry in entries)
        before = thickness
        yield entries, end
