"""What is left of the old plan, as a schedule for the rest.

The strips that are cut are taken out of the old coveys, and so are the plates that are no longer
ordered. A shared strip that loses one of its jobs goes on with the other. The same remains can be
written as a list of entries, and only there can plates be fitted in that the old plan lacks.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from ...model.instance._cutting import (
    Coveys,
    Cutting,
    counts_in,
    entries_into_coveys,
    queues_in,
    schedule_for,
)
from ...model.instance._instance import Instance
from ...model.instance._strips import (
    Pick,
    Strip,
    can_share,
    own_strips,
    pick_of,
    strip_of,
    ways_to_lie,
)
from ...model.scenario._plates import strips_for
from ...model.scenario._schedule import Schedule

OldPick = tuple[int, int]
"""The positions of a strip and of one of its jobs in the old plan."""


class Remains:
    """What the old plan still has to cut of the orders of the `new` instance.

    `cut` holds the units that are made, by old pick.
    """

    def __init__(
        self, new: Instance, old: Instance, cutting: Cutting, cut: Mapping[OldPick, int]
    ) -> None:
        self._new, self._cutting, self._cut = new, cutting, cut
        self._strips = own_strips(new)
        self._strip_positions: dict[tuple[int, tuple[int, ...]], int] = {}
        # The jobs that can stay on their machines, from their old positions to their new ones.
        self._staying = {
            job: new.job_index[id]
            for job, id in enumerate(old.ids)
            if _can_stay(new, id, old, job, cutting.machine_of[job])
        }
        self._overtaken = self._overtaken_jobs()
        self._missing = list(new.quantity)  # the plates for which the old plan has no strip
        self._kept: dict[OldPick, int] = {}  # the units that are still to cut
        self._picks: dict[OldPick, Pick] = {}
        for entry, count in cutting.counts.items():
            for job, pick in self._allowed_picks(cutting.strips[entry]).items():
                missing = self._missing[pick.job]
                kept = min(count - cut.get((entry, job), 0), strips_for(missing, pick.across))
                self._missing[pick.job] = max(0, missing - kept * pick.across)
                self._kept[entry, job], self._picks[entry, job] = kept, pick

    def fits_old_coveys(self) -> bool:
        """They must make all that is ordered now. And `ready` takes a job's entries in the order
        of their first strips, which shortened coveys may not keep."""
        has_layouts = max(self._cutting.counts) >= len(self._cutting.machine_of)
        return not any(self._missing) and not (self._new.ready and has_layouts)

    def as_coveys(self) -> Schedule:
        """The old coveys, shortened. Nothing is unrolled."""
        to_pass, to_keep = Counter(self._cut), Counter(self._kept)
        coveys: Coveys = []
        for entries, rotations in self._cutting.coveys:
            spans = self._spans(entries, rotations, to_pass, to_keep)
            slots = list(zip(entries, spans, strict=True))
            if self._new.skip and rotations > 1:
                slots = _owed_last(slots)
            edges = {edge for _, jobs in slots for span in jobs.values() for edge in span}
            for first, end in pairwise(sorted(edges)):
                strips = tuple(self._strips_in_rotation(slots, first))
                if strips:
                    coveys.append((strips, end - first))
        return self._schedule(coveys, self._old_machines())

    def as_entries(self) -> Schedule:
        """The old entries in their order. What a job lacks follows its last entry, a job that was
        overtaken follows the open job of its machine, and a new job comes last."""
        cutting, counts, machine_of = self._cutting, Counter[int](), self._old_machines()
        for machine, job in enumerate(self._new.open_job):
            if job is not None and job not in machine_of:  # open, but not in this plan
                machine_of[job], counts[job] = machine, self._missing_units(job)
        last_entry = {pick.job: e for e in cutting.counts for pick in cutting.strips[e].picks}
        followers: dict[int, list[int]] = {}
        for job in sorted(self._staying, key=self._overtaken.__contains__):
            if self._missing[self._staying[job]]:
                entry = last_entry[self._overtaken.get(job, job)]
                followers.setdefault(entry, []).append(self._staying[job])
        for entry in cutting.counts:
            jobs = [pick.job for pick in cutting.strips[entry].picks]
            kept = {job: self._kept.get((entry, job), 0) for job in jobs}
            for first, end in pairwise(sorted({0, *kept.values()})):
                strip = self._strip(entry, [job for job in jobs if kept[job] > first])
                counts[strip] += end - first
            for job in followers.get(entry, ()):
                counts[job] += self._missing_units(job)
        self._add_homeless_jobs(counts, machine_of)
        machines = [machine_of[job] for job in range(len(machine_of))]
        coveys = entries_into_coveys(self._new, self._strips, counts.items(), machines)
        return self._schedule(coveys, machine_of)

    def _overtaken_jobs(self) -> dict[int, int]:
        """A count may show a job open while one ahead of it is unfinished. By such a job, the
        open one; both by their old positions."""
        overtaken: dict[int, int] = {}
        queues = queues_in(self._cutting, len(self._new.names))
        for queue, open_job in zip(queues, self._new.open_job, strict=True):
            for place, job in enumerate(queue):
                if open_job is not None and self._staying.get(job) == open_job:
                    overtaken.update(dict.fromkeys(queue[:place], job))
        return overtaken

    def _allowed_picks(self, strip: Strip) -> dict[int, Pick]:
        """By old job, the picks of an old strip that the new orders allow."""
        new, picks = self._new, {}
        for job, across, turned, *_ in strip.picks:
            if job in self._staying and job not in self._overtaken:
                pick = pick_of(new, self._staying[job], across, turned)
                if _may_lie_so(new, pick):
                    picks[job] = pick
        if len(picks) > 1 and not can_share(new, *picks.values()):
            picks.popitem()
        return picks

    def _spans(
        self,
        entries: Sequence[int],
        rotations: int,
        to_pass: Counter[OldPick],
        to_keep: Counter[OldPick],
    ) -> list[dict[int, tuple[int, int]]]:
        """For each slot of a covey and by old job, its first rotation that is still to be cut,
        and the one after its last. What the covey accounts for is taken off the two counters."""
        slots_of: dict[int, list[int]] = {}
        for slot, entry in enumerate(entries):
            slots_of.setdefault(entry, []).append(slot)
        spans: list[dict[int, tuple[int, int]]] = [{} for _ in entries]
        for entry, slots in slots_of.items():
            for job, *_ in self._cutting.strips[entry].picks:
                passed = min(to_pass[entry, job], len(slots) * rotations)
                kept = min(to_keep[entry, job], len(slots) * rotations - passed)
                to_pass[entry, job] -= passed
                to_keep[entry, job] -= kept
                for turn, slot in enumerate(slots):  # it has every len(slots)-th unit from `turn`
                    first = len(range(turn, passed, len(slots)))
                    end = len(range(turn, passed + kept, len(slots)))
                    if first < end:
                        spans[slot][job] = first, end
        return spans

    def _strips_in_rotation(self, slots: list[_Slot], rotation: int) -> Iterator[int]:
        for entry, spans in slots:
            jobs = [job for job, (first, end) in spans.items() if first <= rotation < end]
            if jobs:
                yield self._strip(entry, jobs)

    def _strip(self, entry: int, jobs: Sequence[int]) -> int:
        """The position of the new strip that holds these jobs of an old one."""
        picks = [self._picks[entry, job] for job in jobs]
        is_own_layout = entry < len(self._cutting.machine_of)
        if is_own_layout and picks[0] == self._new.own_pick[picks[0].job]:
            return picks[0].job
        key, old = (entry, tuple(jobs)), self._cutting.strips[entry]
        if key not in self._strip_positions:
            self._strip_positions[key] = len(self._strips)
            name = old.name if len(picks) == len(old.picks) else None
            self._strips.append(strip_of(self._new, picks, name))
        return self._strip_positions[key]

    def _old_machines(self) -> dict[int, int]:
        return {now: self._cutting.machine_of[job] for job, now in self._staying.items()}

    def _missing_units(self, job: int) -> int:
        return strips_for(self._missing[job], self._new.own_pick[job].across)

    def _add_homeless_jobs(self, counts: Counter[int], machine_of: dict[int, int]) -> None:
        """Each goes to the end of the allowed machine that has the least work."""
        new = self._new
        work = list(new.down_until)
        for strip, count in counts.items():
            for pick in self._strips[strip].picks:
                work[machine_of[pick.job]] += count * new.cycle_time[machine_of[pick.job]]
        homeless = [job for job in range(len(new.ids)) if job not in machine_of]
        for job in sorted(homeless, key=new.thickness.__getitem__):
            machine_of[job] = machine = min(new.allowed[job], key=work.__getitem__)
            counts[job] = self._missing_units(job)
            work[machine] += counts[job] * new.cycle_time[machine]

    def _schedule(self, coveys: Coveys, machine_of: dict[int, int]) -> Schedule:
        machines = [machine_of[job] for job in range(len(machine_of))]
        cutting = Cutting(coveys, self._strips, counts_in(coveys), machines, machine_of)
        return schedule_for(self._new, cutting)


_Slot = tuple[int, dict[int, tuple[int, int]]]
"""The old strip at one place of a covey, and the rotations that are left for each of its jobs."""


def _can_stay(new: Instance, id: str, old: Instance, job: int, machine: int) -> bool:
    """Whether the job is still ordered, may go to its machine, and belongs to its campaign."""
    now = new.job_index.get(id)
    if now is None or machine not in new.allowed[now]:
        return False
    return new.thicknesses[new.thickness[now]] == old.thicknesses[old.thickness[job]]


def _may_lie_so(new: Instance, pick: Pick) -> bool:
    if pick.length == pick.width:  # turning a square plate changes nothing
        pick = pick._replace(turned=False)
    return pick == new.own_pick[pick.job] or pick in ways_to_lie(new, pick.job)


def _owed_last(slots: list[_Slot]) -> list[_Slot]:
    """Under `skip`, the strips that a covey owes must not hold up the others. So all go on at once
    from the slot whose turn it is, and those that are behind end last."""
    slots = [(entry, spans) for entry, spans in slots if spans]
    firsts = [min(spans.values())[0] for _, spans in slots]
    turn = next((slot for slot in range(1, len(slots)) if firsts[slot] < firsts[slot - 1]), 0)
    return [
        (entry, {job: (0, end - first) for job, (first, end) in spans.items()})
        for entry, spans in slots[turn:] + slots[:turn]
    ]
