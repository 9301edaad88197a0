"""Small instances, solved by trying every order of the strips on every choice of machines.

The orders grow a strip at a time, in any layout that the line allows, and the shared rule says when
each can start. An order is dropped if a bound shows that it cannot beat the best schedule known, or
if another has cut the same plates and is nowhere behind it. If more remain than a given width, only
the most promising are kept: the outcome may then be good, but is no proof. So the search is
repeated ever more widely.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import combinations
from operator import itemgetter, le
from typing import NamedTuple

from attrs import evolve

from ...model.instance._instance import Instance
from ...model.instance._state import NONE, plant_of
from ...model.instance._strips import Strip, can_share, own_strips, strip_of, ways_to_lie
from ...rules._waits import change_thickness, first_wait, take_strip
from .._queues import Cost, Queues
from ..bounds._needs import kinds_of
from ._budget import Budget
from ._tuning import SMALL_JOBS, SMALL_STEPS

_WIDTHS = (8, 128, 2048, 32_768)
_FINISHED = -2  # in place of a machine's last job, once it no longer matters which that was


class Found(NamedTuple):
    """The best order, as `cutting_for` and `fold` take it."""

    cost: Cost
    strips: list[Strip]  # that follow the jobs' own
    order: list[int]
    waits: list[bool]  # whether each of those comes after a gap
    machine_of: list[int]


class Attempt(NamedTuple):
    found: Found | None  # if it beats the ceiling
    proven: bool  # that no order beats that one, or the ceiling


class _Partial(NamedTuple):
    """The line after some strips."""

    now: int
    lateness: int
    thickness: int
    left: tuple[int, ...]  # plates, by job
    in_rack: tuple[int, ...]
    open: tuple[int, ...]  # the job, by machine
    set_up_for: tuple[int, ...]  # the job of its last pick
    free: tuple[int, ...]  # when that offload ends
    last: tuple[int, tuple[int, ...], _Partial] | None  # the strip, its machines, and what was


_Prospect = tuple[int, int, int]
"""Bounds on the lateness and the ribbon time, and then a measure of the time lost."""
_Rivals = dict[object, dict[tuple[int, ...], tuple[_Prospect, _Partial]]]
"""By what is cut and what is open, and then by the times."""


def rounds_gaps(instance: Instance) -> bool:
    """If so, it may pay to be later, since that can spare a unit a gap that would be rounded up."""
    return bool(instance.min_scrap or instance.discard)


def with_any_gap(instance: Instance) -> Instance:
    thicknesses = [thickness._replace(min_scrap=0) for thickness in instance.thicknesses]
    return evolve(instance, min_scrap=0, discard=False, thicknesses=thicknesses)


def is_small(instance: Instance) -> bool:
    """Whether a proof is worth trying."""
    jobs = range(len(instance.ids))
    if len(jobs) > SMALL_JOBS:
        return False
    if instance.defects and len(instance.thicknesses) > 1:
        return False  # when those reach the cutter then depends on the order
    ways = [ways_to_lie(instance, job) for job in jobs]
    most_units = sum(-(-instance.quantity[job] // ways[job][0].across) for job in jobs)
    return sum(map(len, ways)) * most_units <= SMALL_STEPS


def solve(instance: Instance, ceiling: Cost, budget: Budget, until: float) -> Attempt:
    """Search ever more widely, up to the share `until` of the budget."""
    solver, found, proven = _Solver(instance, budget, until), None, False
    with budget.until_interrupted():
        for width in _WIDTHS:
            better, proven = solver.sweep(ceiling, width)
            if better:
                found, ceiling = better, better.cost
            if proven:
                break
    return Attempt(found, proven)


def count_queues(instance: Instance) -> float:
    """At least as many as `all_queues` yields."""
    count, placed = 1.0, Counter[tuple[int, ...]]()
    for allowed in instance.allowed:
        others = sum(jobs for ks, jobs in placed.items() if not set(ks).isdisjoint(allowed))
        count *= len(allowed) + others
        placed[allowed] += 1
    return count


def all_queues(instance: Instance) -> Iterator[Queues]:
    """Every way to queue the jobs. It is one list that changes, so copy what is to be kept."""
    queues = [[] if job is None else [job] for job in instance.open_job]
    jobs = [job for job in range(len(instance.ids)) if job not in instance.open_job]

    def insert(placed: int) -> Iterator[Queues]:
        if placed == len(jobs):
            yield queues
            return
        for k in instance.allowed[jobs[placed]]:
            for place in range(instance.open_job[k] is not None, len(queues[k]) + 1):
                queues[k].insert(place, jobs[placed])
                yield from insert(placed + 1)
                del queues[k][place]

    return insert(0)


def _all_strips(instance: Instance) -> list[Strip]:
    """The jobs' own come first."""
    ways = [way for job in range(len(instance.ids)) for way in ways_to_lie(instance, job)]
    layouts = [[way] for way in ways if way != instance.own_pick[way.job]]
    layouts += [[a, b] for a, b in combinations(ways, 2) if can_share(instance, a, b)]
    return own_strips(instance) + [strip_of(instance, picks) for picks in layouts]


class _Least(NamedTuple):
    """What a job needs in any layout. A shared strip's time is split by its jobs' widths."""

    across: int  # the most plates in a unit
    cut_time: int  # of a strip
    unit_time: int  # its share of a strip
    plate_time: int  # and that of one plate


def _least_for(job: int, strips: list[Strip]) -> _Least:
    options = []
    for strip in strips:
        widths = [pick.across * (pick.width or 1) for pick in strip.picks]
        for pick, width in zip(strip.picks, widths, strict=True):
            share = strip.cut_time
            if len(widths) > 1:
                share = int(share * width / sum(widths)) - 1  # rounded down for certain
            if pick.job == job:
                options.append((-pick.across, strip.cut_time, share, share // pick.across))
    across, *times = map(min, zip(*options, strict=True))
    return _Least(-across, *times)


class _Solver:
    def __init__(self, instance: Instance, budget: Budget, until: float) -> None:
        self._instance, self._budget, self._until = instance, budget, until
        self._kinds = kinds_of(instance)
        self._strips = strips = _all_strips(instance)
        self._least = [_least_for(job, strips) for job in range(len(instance.ids))]
        self._shortest = min(strip.cut_time for strip in strips)
        self._earlier_is_better = not rounds_gaps(instance)
        self._plant = plant_of(instance, strips, {}, [0] * len(instance.ids))
        self._price = (len(instance.ids) + len(instance.names)) / 10  # iterations per order

    def sweep(self, ceiling: Cost, width: int) -> Attempt:
        """Orders are compared with those that have as many units left."""
        budget, proven = self._budget, True
        first = self._at_time_0()
        steps = self._steps_left(first)
        layers: list[_Rivals] = [{} for _ in range(steps + 1)]
        self._enter(first, self._prospect(first), layers[steps])
        while len(layers) > 1:
            ranked = _ranked(layers.pop())
            proven = proven and len(ranked) <= width
            for partial in ranked[:width]:
                children = list(self._children(partial))
                if not budget.spend(self._price * len(children)) or budget.used >= self._until:
                    return Attempt(None, False)
                for child in children:
                    prospect = self._prospect(child)
                    if prospect[:2] < ceiling:
                        self._enter(child, prospect, layers[self._steps_left(child)])
        return Attempt(self._found(_ranked(layers[0])[0]) if layers[0] else None, proven)

    def _steps_left(self, partial: _Partial) -> int:
        """It falls with every strip."""
        if len(self._strips) > len(partial.left):
            return sum(partial.left)
        return sum(
            -(-n // least.across) for n, least in zip(partial.left, self._least, strict=True)
        )

    def _at_time_0(self) -> _Partial:
        instance = self._instance
        return _Partial(
            now=0,
            lateness=0,
            thickness=instance.first_thickness,
            left=tuple(instance.quantity),
            in_rack=tuple(instance.in_rack),
            open=tuple(NONE if job is None else job for job in instance.open_job),
            set_up_for=tuple(NONE if job is None else job for job in instance.last_job),
            free=tuple(instance.busy_until),
            last=None,
        )

    def _children(self, partial: _Partial) -> Iterator[_Partial]:
        for number, strip in enumerate(self._strips):
            if all(partial.left[pick.job] for pick in strip.picks):
                choices: list[tuple[int, ...]] = [()]
                for pick in strip.picks:
                    choices = [
                        (*taken, k)
                        for taken in choices
                        for k in self._machines_for(partial, pick.job, taken)
                    ]
                yield from (self._cut(partial, number, machines) for machines in choices)

    def _machines_for(self, partial: _Partial, job: int, taken: tuple[int, ...]) -> list[int]:
        """Of vacant machines that are alike in every way, only the first is tried."""
        if job in partial.open:
            return [partial.open.index(job)]
        unlike = {
            (self._kinds[k], partial.set_up_for[k], partial.free[k]): k
            for k in reversed(self._instance.allowed[job])
            if partial.open[k] == NONE and k not in taken
        }
        return sorted(unlike.values())

    def _cut(self, partial: _Partial, number: int, machines: tuple[int, ...]) -> _Partial:
        """Put the line in the partial's state, and let the shared rule cut the strip."""
        instance, plant, picks = self._instance, self._plant, self._strips[number].picks
        strip, thickness = plant.strips[number], instance.thickness[picks[0].job]
        line = plant.line[0]
        line.last_cut = start = partial.now
        line.thickness, line.change_ends = partial.thickness, instance.change_ends
        line.min_scrap = plant.thicknesses[partial.thickness].min_scrap
        if thickness != partial.thickness:
            change_thickness(plant, thickness)
        for row, (pick, k) in enumerate(zip(picks, machines, strict=True), strip.first_pick):
            machine = plant.machines[k]
            machine.job, machine.free = partial.set_up_for[k], partial.free[k]
            machine.planned_free = machine.free
            plant.picks[row].machine, plant.jobs[pick.job].in_rack = k, partial.in_rack[pick.job]
        while (until := first_wait(plant, strip, start)[1]) > start:
            start = until
        now, lateness = start + strip.cut_time, partial.lateness
        take_strip(plant, strip, now)

        left, in_rack = list(partial.left), list(partial.in_rack)
        open_jobs, set_up_for = list(partial.open), list(partial.set_up_for)
        free = list(partial.free)
        for (job, across, *_), k in zip(picks, machines, strict=True):
            left[job], free[k] = max(0, left[job] - across), plant.machines[k].free
            in_rack[job] = plant.jobs[job].in_rack if left[job] and instance.rack_change else 0
            open_jobs[k] = set_up_for[k] = job
            if not left[job]:
                open_jobs[k], set_up_for[k] = NONE, _FINISHED if instance.job_change else NONE
                due = instance.due[job]
                lateness += 0 if due is None else max(0, free[k] - due)
        for k, job in enumerate(open_jobs):  # it makes no difference how long before that it was
            longest_away = instance.job_change if set_up_for[k] != NONE else 0
            if job != NONE:
                is_full = 0 < instance.rack_size[job] < in_rack[job] + self._least[job].across
                longest_away = instance.rack_change if is_full else 0
            elif set_up_for[k] >= 0:
                longest_away = max(longest_away, instance.rack_change)
            free[k] = max(free[k], now + self._shortest - longest_away)
        by_job = tuple(left), tuple(in_rack)
        by_machine = tuple(open_jobs), tuple(set_up_for), tuple(free)
        return _Partial(now, lateness, thickness, *by_job, *by_machine, (number, machines, partial))

    def _prospect(self, partial: _Partial) -> _Prospect:
        instance, now, lateness = self._instance, partial.now, partial.lateness
        cycles = instance.cycle_time
        units = [-(-n // least.across) for n, least in zip(partial.left, self._least, strict=True)]
        free, vacant = [], []  # when each machine can pick at all, and for another job
        for k, job in enumerate(partial.open):
            away = instance.job_change if partial.set_up_for[k] == _FINISHED else 0
            if job != NONE and 0 < instance.rack_size[job] <= partial.in_rack[job]:
                away = instance.rack_change
            free.append(max(partial.free[k] + away, now + self._shortest))
            vacant.append(free[k])
            if job != NONE:
                vacant[k] += units[job] * cycles[k] + instance.job_change
        uncut = latest = 0
        for job, (count, least) in enumerate(zip(units, self._least, strict=True)):
            if not count:
                continue
            cut, machines, ready = least.cut_time, instance.allowed[job], vacant
            if job in partial.open:
                machines, ready = (partial.open.index(job),), free
            last_picks = [
                (max(ready[k], now + cut) + (count - 1) * max(cut, cycles[k]), cycles[k])
                for k in machines
            ]
            uncut += max(count * least.unit_time, partial.left[job] * least.plate_time)
            latest = max(latest, min(last_picks)[0])
            due = instance.due[job]
            if due is not None:
                lateness += max(0, min(map(sum, last_picks)) - due)
        others = {t for t, count in zip(instance.thickness, units, strict=True) if count}
        uncut += max((instance.thickness_change(partial.thickness, t) for t in others), default=0)
        end = _time_for_picks(sum(units), free, cycles, max(latest, now + uncut))
        return lateness, end, now + uncut + sum(free) // len(cycles)

    def _enter(self, partial: _Partial, prospect: _Prospect, rivals: _Rivals) -> None:
        """Keep it unless a rival is nowhere behind it. Machines of one kind may trade places."""
        machines = zip(self._kinds, partial.open, partial.set_up_for, partial.free, strict=True)
        _, open_jobs, set_up_for, free = zip(*sorted(machines), strict=True)
        times = (partial.now, *free)
        key = partial.thickness, partial.left, partial.in_rack, open_jobs, set_up_for
        same = rivals.setdefault(key if self._earlier_is_better else (key, times), {})
        marks = (*times, partial.lateness)
        if not any(all(map(le, other, marks)) for other in same):
            for other in [other for other in same if all(map(le, marks, other))]:
                del same[other]
            same[marks] = prospect, partial

    def _found(self, partial: _Partial) -> Found:
        jobs, cost = len(self._instance.ids), Cost(partial.lateness, partial.now)
        order, waits, machine_of = [], [], [0] * jobs
        while partial.last:
            number, machines, before = partial.last
            order.append(number)
            waits.append(partial.now - before.now > self._strips[number].cut_time)
            for pick, k in zip(self._strips[number].picks, machines, strict=True):
                machine_of[pick.job] = k
            partial = before
        return Found(cost, self._strips[jobs:], order[::-1], waits[::-1], machine_of)


def _ranked(rivals: _Rivals) -> list[_Partial]:
    entries = [entry for same in rivals.values() for entry in same.values()]
    return [partial for _, partial in sorted(entries, key=itemgetter(0))]


def _time_for_picks(units: int, free: list[int], cycles: list[int], end: int) -> int:
    """The first time from `end` on by which the machines together can have made so many picks."""
    while units:
        picks = [
            max(0, (end - time) // cycle + 1) for time, cycle in zip(free, cycles, strict=True)
        ]
        missing = units - sum(picks)
        if missing <= 0:
            break
        next_pick = min(
            time + n * cycle for time, n, cycle in zip(free, picks, cycles, strict=True)
        )
        end = next_pick + (missing - 1) // len(cycles) * min(cycles)
    return end
