"""Takes back the changes to an old plan that gain nothing."""

from __future__ import annotations

from bisect import bisect, insort
from collections.abc import Iterator
from itertools import chain, combinations, pairwise

from ..model._cutting import Coveys
from ..model._instance import Instance
from ._candidates import Candidate, Workbench
from ._queues import Queues, machines_of

_UNITS = 60_000_000  # that all trials together may cut; a job counts as 300 more
_FEWEST_TRIALS = 20
UNDOING = 1.2  # seconds that this may take


def undo(bench: Workbench, new: Candidate, old: Queues) -> Candidate:
    """Put jobs back on their old machines and in their old order wherever that costs nothing."""
    instance, refused = bench.instance, set[object]()
    trials = max(_FEWEST_TRIALS, _UNITS // (sum(instance.units) + 300 * len(instance.ids)))
    while True:
        distance = _distance(new.queues, old)
        for queues in _ways_back(new.queues, old):
            key = hash(tuple(map(tuple, queues)))
            if key in refused or not _is_allowed(instance, queues):
                continue
            refused.add(key)
            if (trials := trials - 1) < 0:
                return new
            if _distance(queues, old) < distance:
                trial = _written_like(new, bench, queues)
                if trial.cost <= new.cost:
                    new = trial
                    break
        else:
            return new


def _distance(queues: Queues, old: Queues) -> tuple[int, int]:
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


def _ways_back(queues: Queues, old: Queues) -> Iterator[Queues]:
    """The boldest come first."""
    home, now = machines_of(old), machines_of(queues)
    strays = [job for job in now if now[job] != home[job]]
    for a, b in sorted({(now[job], home[job]) for job in strays}):  # two machines trade all work
        yield [queues[b if k == a else a if k == b else k] for k in range(len(queues))]
    changed = [k for k, queue in enumerate(queues) if queue != old[k]]
    groups = [
        [*(job for k in machines for job in queues[k] if home[job] in machines)]
        for machines in (changed, *combinations(changed, 2), *zip(changed))
    ]
    singles = ([job] for k in changed for job in queues[k])
    trades = ([a, b] for a, b in combinations(strays, 2) if home[a] == now[b] or home[b] == now[a])
    for jobs in chain(groups, singles, trades):
        yield _put_back(queues, jobs, old, home)


def _put_back(queues: Queues, jobs: list[int], old: Queues, home: dict[int, int]) -> Queues:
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
