"""The state of the line during a run, as tables of records.

The rule in `rules/` reads and changes these tables. For SimPy they are lists of the objects below.
For the compiled engine they are NumPy arrays whose records have the same fields. So every field is
a number, times are nanoseconds, and one record refers to another by its position.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Mapping, MutableSequence, Sequence
from itertools import accumulate
from typing import Any, NamedTuple, TypeVar

from attrs import define

from ._instance import Instance
from ._strips import Strip, thickness_of
from ._thicknesses import WHOLE

Record = TypeVar("Record")

NONE = -1
"""In place of a position or a time, where there is none."""
NEVER = 9_100_000_000 * 10**9
"""Later than any run may last, and still within 64 bits."""


@define
class LineState:
    # These stay as they are.
    skip: int = 0
    ready: int = 0
    is_timed: int = 0
    discard: int = 0
    change_time: int = 0  # as in the instance
    rack_change: int = 0
    job_change: int = 0
    noise: int = 0  # the overlap with a stop or a defect that is forgiven
    longest_cut: int = 0
    is_ideal: int = 0  # so that nothing but an offload makes a strip wait
    # These change during a run.
    thickness: int = 0  # a position in `Plant.thicknesses`
    campaign: int = 0
    min_scrap: int = 0  # at this thickness
    change_ends: int = 0  # of the last change of thickness
    share: int = WHOLE  # of this thickness, as in a `Thickness`
    since: int = 0  # the time from which the ribbon has had its speed
    since_place: int = 0  # and the place on the ribbon that was at the cutter then
    booked: int = 0  # the ribbon up to here is strips, or scrap with a known cause
    last_cut: int = 0  # the end of the last good strip
    last_cause: int = 0  # of the last scrap
    strips_left: int = 0
    covey: int = 0
    rotation: int = 0  # of the strip that is next
    slot: int = 0  # of that strip
    slots_owed: int = 0  # in this covey
    defect: int = 0  # the first one beyond the start that was last asked about


@define
class JobState:
    rack_size: int = 0  # 0 for none
    in_rack: int = 0
    left: int = 0  # units
    start: int = NONE  # of its first cut
    end: int = 0  # of its last offload so far


@define
class MachineState:
    """Its stops are in `Plant.stops` twice: from `first_stop` as they are planned, and from
    `first_joined` up to `end_stop` with those joined that no offload fits between."""

    cycle_time: int = 0
    first_stop: int = 0
    first_joined: int = 0
    end_stop: int = 0
    job: int = NONE  # that it is set up for
    planned_free: int = 0  # when its last offload ends if nothing fails
    free: int = 0  # and when that really ends, as far as is known
    work_left: int = 0  # of that offload, when it began or was last paused
    offload: int = NONE  # the place of that offload in the trace
    covey: int = 0  # of its last pick
    broken_until: int = 0  # 0 while it works. The cutter is told no more than that.
    repaired: int = 0  # when it last was
    next_pick: int = NONE  # the first in its queue whose entry is unfinished
    not_before: int = 0  # under `ready`, its next strip plainly cannot start earlier
    slack: int = 0  # under `ready`


@define
class StripState:
    cut_time: int = 0
    max_defect: float = 0.0  # the largest that all its jobs accept
    thickness: int = 0
    campaign: int = 0  # under `ready`
    first_pick: int = 0
    end_pick: int = 0
    first_place: int = 0  # of its slots, in `Turns.by_strip`
    end_place: int = 0
    left: int = 0
    start: int = NONE  # of its first cut
    end: int = 0  # of its last cut so far
    covey: int = NONE  # of that cut


@define
class PickState:
    strip: int = 0
    job: int = 0
    machine: int = 0
    across: int = 0
    following: int = NONE  # the next pick in its machine's queue
    latest_end: int = 0  # for its entry, if that and all behind it are to meet their deadlines


@define
class ThicknessState:
    """The fields are those of a `Thickness`."""

    min_scrap: int = 0
    level: int = 0
    share: int = WHOLE


@define
class Span:
    start: int = 0
    end: int = 0


class Plant(NamedTuple):
    """All that the rule needs.

    A *place* on the ribbon is the time at which it would reach the cutter at the ribbon's own
    speed. While the thickness is the ribbon's own throughout, a place and its time are the same.
    """

    line: Sequence[LineState]  # one record
    jobs: Sequence[JobState]
    machines: Sequence[MachineState]
    strips: Sequence[StripState]
    picks: Sequence[PickState]
    thicknesses: Sequence[ThicknessState]
    stops: Sequence[Span]
    defects: MutableSequence[int]  # the places of those that are known so far, in order
    defect_sizes: MutableSequence[float]


class Storage:
    """Makes the tables as Python lists. The compiled engine has a subclass that makes arrays."""

    def records(self, kind: type[Record], size: int, **columns: Sequence[Any]) -> Sequence[Record]:
        table = [kind() for _ in range(size)]
        self.fill(table, **columns)
        return table

    def fill(self, table: Sequence[Any], **columns: Sequence[Any]) -> None:
        for name, column in columns.items():
            for record, value in zip(table, column, strict=True):
                setattr(record, name, value)

    def integers(self, values: Iterable[int]) -> MutableSequence[int]:
        return array("q", values)

    def floats(self, values: Iterable[float]) -> MutableSequence[float]:
        return array("d", values)


LISTS = Storage()


def plant_of(
    instance: Instance,
    strips: Sequence[Strip],
    counts: Mapping[int, int],
    machine_of: Sequence[int],
    noise: int = 0,
    storage: Storage = LISTS,
) -> Plant:
    """The line at time 0 with its given defects, about to cut each strip so many times."""
    picks = [pick for strip in strips for pick in strip.picks]
    pick_edges = [0, *accumulate(len(strip.picks) for strip in strips)]
    units = [0] * len(instance.ids)
    for entry, count in counts.items():
        for pick in strips[entry].picks:
            units[pick.job] += count
    stops, stop_edges = _stops(instance, noise)
    first = instance.thicknesses[instance.first_thickness]
    return Plant(
        line=storage.records(
            LineState,
            1,
            skip=[instance.skip],
            ready=[instance.ready],
            discard=[instance.discard],
            change_time=[instance.change_time],
            thickness=[instance.first_thickness],
            min_scrap=[first.min_scrap],
            change_ends=[instance.change_ends],
            share=[first.share],
            rack_change=[instance.rack_change],
            job_change=[instance.job_change],
            noise=[noise],
            longest_cut=[max(strip.cut_time for strip in strips)],
            is_ideal=[not instance.can_hinder()],
            strips_left=[sum(counts.values())],
        ),
        jobs=storage.records(
            JobState, len(units), rack_size=instance.rack_size, in_rack=instance.in_rack, left=units
        ),
        machines=storage.records(
            MachineState,
            len(instance.names),
            cycle_time=instance.cycle_time,
            first_stop=stop_edges[:-1:2],
            first_joined=stop_edges[1::2],
            end_stop=stop_edges[2::2],
            job=[NONE if job is None else job for job in instance.last_job],
            planned_free=instance.busy_until,
            free=instance.busy_until,
        ),
        strips=storage.records(
            StripState,
            len(strips),
            cut_time=[strip.cut_time for strip in strips],
            max_defect=[min([instance.max_defect[p.job] for p in s.picks]) for s in strips],
            thickness=[thickness_of(instance, strip) for strip in strips],
            first_pick=pick_edges[:-1],
            end_pick=pick_edges[1:],
            left=[counts.get(position, 0) for position in range(len(strips))],
        ),
        picks=storage.records(
            PickState,
            len(picks),
            strip=[position for position, strip in enumerate(strips) for _ in strip.picks],
            job=[pick.job for pick in picks],
            machine=[machine_of[pick.job] for pick in picks],
            across=[pick.across for pick in picks],
        ),
        thicknesses=storage.records(
            ThicknessState,
            len(instance.thicknesses),
            min_scrap=[thickness.min_scrap for thickness in instance.thicknesses],
            level=[thickness.level for thickness in instance.thicknesses],
            share=[thickness.share for thickness in instance.thicknesses],
        ),
        stops=storage.records(
            Span, len(stops), start=[start for start, _ in stops], end=[end for _, end in stops]
        ),
        defects=storage.integers(instance.defects),
        defect_sizes=storage.floats(instance.defect_sizes),
    )


def _stops(instance: Instance, noise: int) -> tuple[list[tuple[int, int]], list[int]]:
    """All machines' stops in one list, and the positions at which each part of it ends."""
    spans: list[tuple[int, int]] = []
    edges = [0]
    for planned, cycle_time in zip(instance.stops, instance.cycle_time, strict=True):
        for stops in planned, planned.for_work(cycle_time - 2 * noise):
            spans += zip(stops.starts, stops.ends, strict=True)
            edges.append(len(spans))
    return spans, edges
