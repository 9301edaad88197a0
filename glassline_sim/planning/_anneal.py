"""Simulated annealing over any kind of state."""

from __future__ import annotations

import math
from collections.abc import Callable
from random import Random
from typing import Generic, NamedTuple, TypeVar

from ._budget import Budget

State = TypeVar("State")

_COOLING = 1 / 30  # the last temperature over the first


class Landscape(NamedTuple, Generic[State]):
    """`neighbour` returns a changed copy of a state and its cost, or None if it found no move or
    can tell that the cost is above the given ceiling."""

    neighbour: Callable[[State, float], tuple[State, float] | None]
    iterations: int  # that one move counts as
    batch: int  # moves between two looks at the budget


def anneal(
    landscape: Landscape[State],
    start: tuple[State, float],
    hot: float,
    goal: float,
    budget: Budget,
    until: float,
    random: Random,
) -> State:
    """The best state met while cooling down from `hot`. Ends early at a cost of `goal`."""
    state, cost = best = start
    neighbour, draw = landscape.neighbour, random.random
    try:
        for done in budget.stage(until, landscape.iterations * landscape.batch):
            temperature = hot * _COOLING**done
            for _ in range(landscape.batch):
                ceiling = cost - temperature * math.log(1 - draw())
                if (found := neighbour(state, ceiling)) and found[1] <= ceiling:
                    state, cost = found
                    if cost < best[1]:
                        best = found
                        if cost <= goal:
                            return state
    except KeyboardInterrupt:
        budget.stop("interrupt")
    return best[0]
