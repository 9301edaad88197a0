"""A short stretch of simulated annealing over the queues."""

from __future__ import annotations

import math
from typing import NamedTuple

from ....engine.compiled._arrays import Array
from ....engine.compiled._jit import inline, jit
from ._flow import flow_score
from ._moves import change, draw
from ._ready import ready_score
from ._rounds import rounds_score
from ._tables import Lineup, Tables

FLOW, ROUNDS, READY = range(3)  # the scores


class Walk(NamedTuple):
    current: Lineup
    trial: Lineup
    best: Lineup
    costs: Array  # the lateness and the ribbon time, in the rows below
    dice: Array
    order: Array  # see `ready_score`


ROUGH, CURRENT, BEST = range(3)  # `current` as a flow, `current`, and `best`


class Weather(NamedTuple):
    """All in nanoseconds of ribbon."""

    temperature: float
    doubt: float  # how much too harsh the flow is expected to be on a move
    lateness: float  # the price of a nanosecond of it


@jit
def step(tables: Tables, walk: Walk, score: int, weather: Weather, work: int, price: int) -> int:
    """Try moves until the `work` is done, and return how much was. A move counts 1, and a true
    score `price` more. The flow weeds out most moves that are not worth that.

    With no work to do, the walk begins: `current` is scored as it is. So there is one entry to
    compile, which halves the wait.
    """
    costs, begins, spent = walk.costs, work == 0, 0
    while spent < work + begins:
        spent += 1
        _copy(walk.current, walk.trial)
        if not begins and not change(tables, walk.trial, walk.dice):
            continue
        allowance = math.inf if begins else -weather.temperature * math.log(1 - draw(walk.dice))
        late, time = rough_late, rough_time = flow_score(tables, walk.trial)
        if score != FLOW:
            rise = time - costs[ROUGH, 1] + weather.lateness * (late - costs[ROUGH, 0])
            if rise > allowance + weather.doubt * (1 / math.sqrt(1 - draw(walk.dice)) - 1):
                continue
            spent += price
            if score == ROUNDS:
                late, time = rounds_score(tables, walk.trial)
            else:
                late, time = ready_score(tables, walk.trial, walk.order)
        if begins or late < costs[BEST, 0] or (late == costs[BEST, 0] and time < costs[BEST, 1]):
            costs[BEST, 0], costs[BEST, 1] = late, time
            _copy(walk.trial, walk.best)
        if time - costs[CURRENT, 1] + weather.lateness * (late - costs[CURRENT, 0]) <= allowance:
            costs[ROUGH, 0], costs[ROUGH, 1] = rough_late, rough_time
            costs[CURRENT, 0], costs[CURRENT, 1] = late, time
            _copy(walk.trial, walk.current)
    return spent


@inline
def _copy(source: Lineup, target: Lineup) -> None:
    for place in range(len(source.jobs)):
        target.jobs[place] = source.jobs[place]
    for machine in range(len(source.first)):
        target.first[machine] = source.first[machine]
