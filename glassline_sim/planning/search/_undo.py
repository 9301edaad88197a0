"""Takes back the changes to an old plan that gain nothing.

A *way back* returns some jobs to their old machines, places or layouts. Each is tried in turn, the
boldest first, and is kept if the plan comes nearer to the old one and costs no more. That is
repeated until nothing changes, or the work allowed for it is done.
"""

from __future__ import annotations

from bisect import bisect, insort
from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations, pairwise, permutations

from ...model.instance._cutting import Cutting, cutting_for
from ...model.instance._instance import Instance
from .._queues import Entries, Lineup, Queues, arranged, entries_in, machines_of
from ._candidates import Candidate, Workbench

_UNITS = 80_000_000  # that all trials together may cut
_FEWEST_TRIALS = 20
_LOOKING = 100  # for each job, the units that take as long as a look at one way back
_ARRANGING = 1500  # the same where its entries must be put in order
_WRITTEN = 10  # times as long as the `ready` score takes, to judge written coveys
UNDOING = 60_000  # iterations that all this may take

_Way = Callable[[Queues], Queues]


def undo(bench: Workbench, new: Candidate, old: Lineup) -> Candidate:
    instance, before = bench.instance, None
    if bench.has_order:
        old = Lineup(old.queues, entries_in(instance, old))
    units = sum(instance.units) if bench.can_dispatch or not instance.is_ideal() else 0
    looking = _LOOKING * len(instance.ids)
    trying = units + _ARRANGING * len(old.entries)
    work = max(_UNITS, _FEWEST_TRIALS * (trying + looking))
    while new is not before:
        before, changes = new, distance(instance, new.lineup, old)
        ways = [(set[int](), way) for way in _ways_back(new.lineup.queues, old.queues)]
        for jobs, way_back in [*_old_layouts(instance, new.lineup, old), *ways]:
            work -= looking
            if work < 0:
                return new
            lineup = Lineup(way_back(new.lineup.queues))
            if not _is_allowed(instance, lineup.queues):
                continue
            if bench.has_order:
                entries = _with_old(entries_in(instance, new.lineup), jobs, old.entries)
                lineup = Lineup(lineup.queues, entries)
            if distance(instance, lineup, old) < changes:
                work -= trying * (1 if new.cutting is None or instance.ready else _WRITTEN)
                trial = _written_like(new, bench, lineup)
                fewer = distance(instance, trial.lineup, old) if trial else changes
                if trial and trial.cost <= new.cost and fewer < changes:
                    new, changes = trial, fewer
    return new


def distance(instance: Instance, new: Lineup, old: Lineup) -> tuple[int, int]:
    """The jobs that are on another machine and the entries that are new. Then the pairs of other
    jobs that are out of order."""
    changed = crossed = 0
    for queue, before in zip(new.queues, old.queues, strict=True):
        place, seen = {job: at for at, job in enumerate(before)}, list[int]()
        for job in queue:
            if job in place:
                crossed += len(seen) - bisect(seen, place[job])
                insort(seen, place[job])
        changed += len(queue) - len(seen)
    if new.entries or old.entries:
        changed += len({*entries_in(instance, new)} - {*entries_in(instance, old)})
    return changed, crossed


def _old_layouts(instance: Instance, new: Lineup, old: Lineup) -> Iterator[tuple[set[int], _Way]]:
    """Jobs that share strips in either plan can only have their old layouts back together. That is
    tried with their old places too, and without."""
    if instance.max_jobs is None:
        return
    ours, theirs = set(entries_in(instance, new)), set(old.entries)
    group_of = {job: {job} for job in range(len(instance.ids))}
    for strip, _ in ours | theirs:
        joined = group_of[strip.picks[0].job] | group_of[strip.picks[-1].job]
        group_of |= dict.fromkeys(joined, joined)
    home = machines_of(old.queues)
    for first in sorted({min(group_of[strip.picks[0].job]) for strip, _ in ours - theirs}):
        jobs = group_of[first]
        yield jobs, partial(_put_back, sorted(jobs), old.queues, home)
        yield jobs, list


def _with_old(entries: Entries, jobs: set[int], old: Entries) -> Entries:
    """These jobs have their old entries, where the first of their new ones was."""
    if not jobs:
        return entries
    first = next(at for at, (strip, _) in enumerate(entries) if strip.picks[0].job in jobs)
    kept = [entry for entry in entries if entry[0].picks[0].job not in jobs]
    restored = [entry for entry in old if entry[0].picks[0].job in jobs]
    return kept[:first] + restored + kept[first:]


def _ways_back(queues: Queues, old: Queues) -> Iterator[_Way]:
    """The boldest come first."""
    home, now = machines_of(old), machines_of(queues)
    strays = [job for job in now if now[job] != home[job]]
    for pair in sorted({(now[job], home[job]) for job in strays}):
        yield partial(_trade_queues, *pair)
    changed = [k for k, queue in enumerate(queues) if queue != old[k]]
    for machines in changed, *combinations(changed, 2), *zip(changed):
        jobs = [job for k in machines for job in queues[k] if home[job] in machines]
        yield partial(_put_back, jobs, old, home)
    for k in changed:
        yield from (partial(_put_back, [job], old, home) for job in queues[k])
    for a, b in permutations(strays, 2):
        if home[a] == now[b]:
            yield partial(_trade_back, a, b, old, home)


def _trade_queues(a: int, b: int, queues: Queues) -> Queues:
    return [queues[b if k == a else a if k == b else k] for k in range(len(queues))]


def _trade_back(a: int, b: int, old: Queues, home: dict[int, int], queues: Queues) -> Queues:
    """Job a goes home, and b takes its place, or its own old one if that is on the same machine."""
    both = a in queues[home[b]]
    traded = [[b if job == a else job for job in queue if job != b] for queue in queues]
    return _put_back([a, b] if both else [a], old, home, traded)


def _put_back(jobs: list[int], old: Queues, home: dict[int, int], queues: Queues) -> Queues:
    """Each job goes behind the nearest of those that were ahead of it and are still there."""
    taken = set(jobs)
    queues = [[job for job in queue if job not in taken] for queue in queues]
    for k in {home[job] for job in jobs}:
        queue, place = queues[k], 0
        stayed = set(queue)
        for job in old[k]:
            if job in taken:
                queue.insert(place, job)
                place += 1
            elif job in stayed:
                place = queue.index(job) + 1
    return queues


def _is_allowed(instance: Instance, queues: Queues) -> bool:
    return all(
        all(k in instance.allowed[job] for job in queue) and (first is None or queue[:1] == [first])
        for k, (queue, first) in enumerate(zip(queues, instance.open_job, strict=True))
    )


def _written_like(model: Candidate, bench: Workbench, lineup: Lineup) -> Candidate | None:
    """In the model's own coveys too, if they need only other machines. None if the entries cannot
    be cut with these queues."""
    instance = bench.instance
    ordered = arranged(lineup.entries, lineup.queues) if lineup.entries else lineup
    if ordered is None:
        return None
    if model.cutting is None or (instance.ready and bench.can_dispatch):
        return bench.dispatched(ordered)
    forms = bench.forms(ordered)
    if _keeps_apart(model.cutting, lineup.queues):
        pins, strips = machines_of(lineup.queues), model.cutting.strips[len(instance.ids) :]
        machine_of = [pins[job] for job in range(len(pins))]
        same = cutting_for(instance, model.cutting.coveys, machine_of, pins, strips)
        forms.append(bench.judged(same))
    return min(forms, key=Candidate.rank)


def _keeps_apart(cutting: Cutting, queues: Queues) -> bool:
    """Whether each job ends before the next in its queue begins."""
    order = [strip for strips, times in cutting.coveys for strip in strips * min(times, 2)]
    first: dict[int, int] = {}
    last: dict[int, int] = {}
    for at, strip in enumerate(order):
        for pick in cutting.strips[strip].picks:
            first.setdefault(pick.job, at)
            last[pick.job] = at
    return all(last[a] < first[b] for queue in queues for a, b in pairwise(queue))
