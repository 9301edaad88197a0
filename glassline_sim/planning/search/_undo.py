"""Takes back the changes to an old plan that gain nothing."""

from __future__ import annotations

from bisect import bisect, insort
from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations, pairwise, permutations

from ...model.instance._cutting import Coveys
from ...model.instance._instance import Instance
from .._queues import Queues, machines_of
from ._candidates import Candidate, Workbench

_UNITS = 80_000_000  # that all trials together may cut
_FEWEST_TRIALS = 20
UNDOING = 60_000  # iterations that this may take


_Way = Callable[[Queues], Queues]


def undo(bench: Workbench, new: Candidate, old: Queues) -> Candidate:
    """Put jobs back on their old machines and in their old order wherever that costs nothing."""
    instance, before = bench.instance, None
    units = sum(instance.units) if bench.can_dispatch or not instance.is_ideal() else 0
    looking = 100 * len(instance.ids)  # what it takes to look at a way back, in units
    work = max(_UNITS, _FEWEST_TRIALS * (units + looking))
    while new is not before:
        before, changes = new, distance(new.queues, old)
        for way_back in _ways_back(new.queues, old):
            if (work := work - looking) < 0:
                return new
            queues = way_back(new.queues)
            if (fewer := distance(queues, old)) < changes and _is_allowed(instance, queues):
                work -= (units + looking) * (1 if new.coveys is None or instance.ready else 10)
                if (trial := _written_like(new, bench, queues)).cost <= new.cost:
                    new, changes = trial, fewer
    return new


def distance(queues: Queues, old: Queues) -> tuple[int, int]:
    """The jobs that are on another machine, and the pairs of the others that are out of order."""
    moved = crossed = 0
    for queue, before in zip(queues, old, strict=True):
        place, seen = {job: at for at, job in enumerate(before)}, list[int]()
        for job in queue:
            if job in place:
                crossed += len(seen) - bisect(seen, place[job])
                insort(seen, place[job])
        moved += len(queue) - len(seen)
    return moved, crossed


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


def _written_like(model: Candidate, bench: Workbench, queues: Queues) -> Candidate:
    """In the model's own coveys too, if they need only other machines."""
    if model.coveys is None or (bench.instance.ready and bench.can_dispatch):
        return bench.dispatched(queues)
    forms = bench.forms(queues)
    if _keeps_apart(model.coveys, queues):
        forms.append(bench.written(queues, model.coveys))
    return min(forms, key=Candidate.rank)


def _keeps_apart(coveys: Coveys, queues: Queues) -> bool:
    """Whether each job ends before the next in its queue begins."""
    order = [job for jobs, rotations in coveys for job in jobs * min(rotations, 2)]
    last = {job: at for at, job in enumerate(order)}
    first = {job: at for at, job in reversed(list(enumerate(order)))}
    return all(last[a] < first[b] for queue in queues for a, b in pairwise(queue))
