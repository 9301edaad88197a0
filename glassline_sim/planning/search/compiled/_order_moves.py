"""Small random changes to the order of the jobs and to their choices; see `_entries.py`.

A *group* is a run of the order whose jobs are tied together by shared strips. Most moves keep
groups whole, and keep a job among those of its thickness.
"""

from __future__ import annotations

from ....engine.compiled._arrays import Array
from ....engine.compiled._jit import inline, subroutine
from ....model.instance._state import NONE
from .. import _tuning as tuning
from ._entries import Order
from ._queue_moves import between, draw, reverse
from ._tables import MOST_STRIPS, Record

_TRIES = 6  # to find a place among jobs of the same thickness
_LAYOUT_MOVES = tuning.SHARE_STRIPS + tuning.CHANGE_LAYOUT


@subroutine
def change_order(book: Order, walk: Record) -> bool:
    """Change the order and the choices in place. False means that nothing has changed."""
    jobs, order, choices = book.jobs, book.order, book.choices
    place, kind = between(walk, 0, len(order) - 1), draw(walk)
    if len(book.ways) == len(jobs) and len(book.pairs) == 0:
        kind = _LAYOUT_MOVES + kind * (1 - _LAYOUT_MOVES)
    other = _other_place(jobs, order, walk, place)
    changed_from = min(place, other)
    if kind < tuning.SHARE_STRIPS:
        changed_from = _share_strips(book, walk, place)
    elif kind < _LAYOUT_MOVES:
        changed_from = place
        _change_layout(jobs[order[place]], choices[order[place]], walk)
    elif kind < _LAYOUT_MOVES + tuning.MOVE_JOBS + tuning.SWAP_JOBS:
        one, two = (place, place + 1), (other, other + 1)
        if draw(walk) < tuning.WHOLE_GROUP:
            one, two = _group(order, choices, place), _group(order, choices, other)
        if one[0] == two[0]:
            return False
        if kind < _LAYOUT_MOVES + tuning.MOVE_JOBS:
            target = two[between(walk, 0, 1)]
            two = target, target
        _exchange(order, choices, walk, one, two)
    elif kind < _LAYOUT_MOVES + tuning.MOVE_JOBS + tuning.SWAP_JOBS + tuning.MOVE_CAMPAIGN:
        one = _campaign(jobs, order, place)
        two = _campaign(jobs, order, between(walk, 0, len(order) - 1))
        if one[0] == two[0]:
            return False
        target = two[between(walk, 0, 1)]
        changed_from = min(one[0], target)
        _exchange(order, choices, walk, one, (target, target))
    else:
        _change_machines(order, choices, walk, place, other, book.allowed.shape[1])
        return True
    if changed_from == NONE:
        return False
    if draw(walk) < tuning.NEW_MACHINES:
        for later in range(changed_from, len(order)):
            choices[order[later]].machine = NONE
    return True


@inline
def _other_place(jobs: Array, order: Array, walk: Record, place: int) -> int:
    low, high = 0, len(order) - 1
    if draw(walk) < 0.5:
        low, high = max(low, place - tuning.NEARBY), min(high, place + tuning.NEARBY)
    other = between(walk, low, high)
    if draw(walk) >= tuning.OTHER_THICKNESS:
        for _ in range(_TRIES):
            if jobs[order[other]].thickness != jobs[order[place]].thickness:
                other = between(walk, low, high)
    return other


@subroutine
def _group(order: Array, choices: Array, place: int) -> tuple[int, int]:
    """The places at which a job's group begins and ends."""
    begin, end = place, place + 1
    while choices[order[begin]].tied:
        begin -= 1
    while end < len(order) and choices[order[end]].tied:
        end += 1
    return begin, end


@subroutine
def _campaign(jobs: Array, order: Array, place: int) -> tuple[int, int]:
    """The places at which a job's campaign begins and ends."""
    begin, end, thickness = place, place + 1, jobs[order[place]].thickness
    while begin > 0 and jobs[order[begin - 1]].thickness == thickness:
        begin -= 1
    while end < len(order) and jobs[order[end]].thickness == thickness:
        end += 1
    return begin, end


@inline
def _share_strips(book: Order, walk: Record, place: int) -> int:
    """Give a job a new partner, and bring the two together with the job first. Return the first
    place that changes, or NONE."""
    jobs, ways, pairs, _, _, order, choices = book
    job, choice = jobs[order[place]], choices[order[place]]
    if job.first_pair == job.end_pair:
        return NONE
    rank = int(draw(walk) * draw(walk) * (job.end_pair - job.first_pair))  # mostly a good one
    choice.shared, choice.beside = pairs[job.first_pair + rank, 0], pairs[job.first_pair + rank, 1]
    choice.limit = MOST_STRIPS
    partner = ways[choice.beside].job
    other = choices[partner].place
    own, theirs = _group(order, choices, place), _group(order, choices, other)
    if draw(walk) < 0.5:  # the partner gives up its other partners
        for earlier in range(theirs[0], other):
            rival = choices[order[earlier]]
            if earlier != place and rival.beside != NONE and ways[rival.beside].job == partner:
                rival.shared = NONE
    if own[0] == theirs[0]:
        if other < place:
            _exchange(order, choices, walk, (place, place + 1), (other, other))
    elif draw(walk) < 0.5:  # the job goes, with those whose rests it may be using
        _exchange(order, choices, walk, (own[0], place + 1), (other, other))
    else:
        _exchange(order, choices, walk, theirs, (place + 1, place + 1))
    return min(own[0], theirs[0])


@inline
def _change_layout(job: Record, choice: Record, walk: Record) -> None:
    """Turn the job's plates, or end its sharing, or change for how many strips that lasts."""
    way, kind = between(walk, job.first_way, job.end_full_way - 1), between(walk, 0, 4)
    # Each order of magnitude is as likely as any other.
    strips = int((job.quantity + 1.0) ** draw(walk))
    if kind < 2:
        choice.alone = way
    elif choice.shared == NONE:
        choice.shared, choice.beside, choice.limit = way, NONE, between(walk, 1, job.quantity)
    elif kind < 4:
        choice.shared = NONE
    elif choice.limit < MOST_STRIPS and draw(walk) < 0.5:
        choice.limit = max(1, choice.limit + strips * between(walk, -1, 1))
    else:
        choice.limit = between(walk, 1, job.quantity)


@subroutine
def _exchange(
    order: Array, choices: Array, walk: Record, one: tuple[int, int], other: tuple[int, int]
) -> None:
    """Let two runs trade places; one may be empty. Two single jobs mostly trade machines too, and
    other jobs mostly choose theirs anew."""
    if other[0] + other[1] < one[0] + one[1]:
        one, other = other, one
    (i, j), (k, end) = one, other
    if j - i == 1 == end - k and draw(walk) < tuning.LEAVE_MACHINES:
        a, b = choices[order[i]], choices[order[k]]
        a.machine, b.machine = b.machine, a.machine
    elif draw(walk) < tuning.LEAVE_MACHINES:
        for place in range(i, end):
            if not j <= place < k:
                choices[order[place]].machine = NONE
    reverse(order, i, end)
    reverse(order, i, i + end - k)
    reverse(order, i + end - k, end - (j - i))
    reverse(order, end - (j - i), end)


@inline
def _change_machines(
    order: Array, choices: Array, walk: Record, place: int, other: int, machines: int
) -> None:
    """Put a job on another machine. Or let two machines trade their jobs from it on, either to
    the end of the order or up to the other place."""
    a, b = choices[order[place]].machine, between(walk, 0, machines - 1)
    kind = between(walk, 0, 2)
    end = place + 1
    if kind == 1:
        end = len(order)
    elif kind == 2:
        place, end = min(place, other), max(place, other) + 1
    for later in range(place, end):
        choice = choices[order[later]]
        if choice.machine == a:
            choice.machine = b
        elif choice.machine == b:
            choice.machine = a
