"""What the studies need of the planners."""

from __future__ import annotations

from typing import Any

from ..model._scenario import Scenario
from ..model._schedule import Schedule
from ..planning._plan import Planner, plan

SEARCH_VERSION = 2


def schedule_for(scenario: Scenario, method: str | Planner, **how: Any) -> Schedule:
    made = plan(scenario, method, **how)
    if made.stopped == "interrupt":
        raise KeyboardInterrupt
    return made.schedule
