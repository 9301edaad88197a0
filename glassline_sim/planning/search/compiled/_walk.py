"""A short stretch of simulated annealing.

A move is kept if it costs less than the current solution plus a random allowance, whose mean is
the temperature. Lateness counts at a price. Where the walk is on a true score, the flow first weeds
out most of the moves that are not worth asking that.

To find a good order takes a temperature at which good layouts would be lost. So a move also pays
for what it adds to the `demand` of the layouts, at a price that falls with the temperature.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ....engine.compiled._arrays import Array, records
from ....engine.compiled._jit import jit, subroutine
from ....model.instance._state import Plant
from ._entries import Order, write_entries
from ._flow import flow_score
from ._order_moves import change_order
from ._queue_moves import change_queues, draw
from ._ready import ready_score
from ._rounds import rounds_score
from ._tables import Record, Tables

_FIELDS = records(
    "on_flow "  # 1 if the flow is the only score
    "score_price "  # of a true score, in moves
    "best_entries",
    "temperature lateness_price demand_price "
    "flow_error "  # how much too harsh the flow is expected to be on a move
    "flow_late flow_time "  # of the current solution, by the flow
    "late time demand "  # the same by the walk's own score
    "best_late best_time "
    "ceiling",  # the most that the move under way may cost
)
WALK = np.dtype((np.record, [*_FIELDS.descr, ("random", "u8")]))


class Solutions(NamedTuple):
    """Each is one row of numbers, so that it is quickly copied. What the moves change is a view
    of `trial`: the queues, or the order and the choices."""

    current: Array
    trial: Array
    best: Array


@jit
def step(
    tables: Tables,
    solutions: Solutions,
    walk: Record,
    work: int,
    allowed: Array | None,
    order: Order | None,
    period: int | None,
    ring: Array | None,
    plant: Plant | None,
    cuts: Array,
) -> int:
    """Try moves until the `work` is done, and return how much was. A move counts 1. With no work
    to do, the walk begins: `current` is scored as it is, and is the best.

    Numba compiles no part whose argument is None. `allowed` asks for moves on the queues and
    `order` for those on the order; `period` for the score in rounds and `ring` for that of `ready`.
    """
    current, trial, best = solutions
    begins, spent = work == 0, 0
    while spent < work + begins:
        spent += 1
        _copy(current, trial)
        if allowed is not None and not begins and not change_queues(tables, allowed, walk):
            continue
        if order is not None:
            if not begins and not change_order(order, walk):
                continue
            write_entries(tables, order)
        price, allowance = walk.lateness_price, -walk.temperature * math.log(1 - draw(walk))
        allowance -= walk.demand_price * (tables.line.demand - walk.demand)
        walk.ceiling = math.inf if begins else walk.time + price * walk.late + allowance
        late, time = flow_late, flow_time = flow_score(tables)
        if not walk.on_flow:
            rise = time - walk.flow_time + price * (late - walk.flow_late)
            margin = walk.flow_error * (1 / math.sqrt(1 - draw(walk)) - 1)  # now and then very wide
            if rise > allowance + margin and not begins:
                continue
            spent += walk.score_price
            if period is not None:
                late, time = rounds_score(tables, period)
            if ring is not None:
                late, time = ready_score(tables, plant, ring, cuts, walk)
        entries = tables.line.entries
        is_better = time < walk.best_time or (
            time == walk.best_time and entries < walk.best_entries
        )
        if begins or late < walk.best_late or (late == walk.best_late and is_better):
            walk.best_late, walk.best_time, walk.best_entries = late, time, entries
            _copy(trial, best)
        if begins or time + price * late <= walk.ceiling:
            walk.flow_late, walk.flow_time, walk.late, walk.time = flow_late, flow_time, late, time
            walk.demand = tables.line.demand
            _copy(trial, current)
    return spent


@subroutine
def _copy(source: Array, target: Array) -> None:
    for place in range(len(source)):
        target[place] = source[place]
