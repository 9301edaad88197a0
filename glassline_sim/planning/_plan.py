"""Plan a scenario with a method, and judge the answer like an outsider's."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from attrs import field, frozen

from ..engine._evaluate import evaluate
from ..engine._judge import cutting_of, own_schedule
from ..engine._settings import Settings
from ..model._numbers import Quantity, count, whole
from ..model._progress import Progress
from ..model._quantities import duration
from ..model._record import at, one_of
from ..model._result import Result, plain_fields
from ..model._scenario import Scenario, instance_of
from ..model._schedule import Schedule
from ..model._time import Seconds
from ._bound import lower_bound
from ._budget import Budget
from ._minimal import to_minimal
from ._search import search
from ._simple import listed, long_job, longest_first, match

Planner = Callable[[Scenario], Schedule]

PLANNERS: dict[str, Planner] = {
    "listed": listed,
    "longest-first": longest_first,
    "match": match,
    "long-job": long_job,
    "minimal": to_minimal,
}
METHODS = (*PLANNERS, "search")
TIME_LIMIT = 10  # seconds
_ENOUGH = 5000  # iterations per pair of jobs, after which a small search has seen it all


@frozen
class Plan:
    """A schedule, its result on the line without chance, and how far from the best it can be.

    `gap` is the ribbon time's excess over `lower_bound`, as a share of that. `stopped` says what
    ended a search. `before` is the result of the schedule that `minimal` started from.
    """

    method: str
    lower_bound: Seconds
    gap: float
    stopped: str | None
    before: Result | None
    result: Result
    schedule: Schedule = field(eq=False, repr=False)

    def to_dict(self) -> dict[str, Any]:
        """The plan as `plan --json` prints it."""
        return plain_fields(self)


def method_name(method: str | Planner) -> str:
    if callable(method):
        return getattr(method, "__name__", "custom")
    return at("method", lambda word: one_of(word, *METHODS), method)


def gap_to(bound: Seconds, result: Result) -> float:
    return (result.ribbon_time.ns - bound.ns) / bound.ns


def plan(
    scenario: Scenario,
    method: str | Planner = "search",
    *,
    time_limit: Quantity | None = None,
    iterations: int | None = None,
    seed: int | None = None,
    progress: Progress | None = None,
) -> Plan:
    """Plan with a built-in method, or with any function from a scenario to a schedule.

    A search takes 10 s unless it gets `time_limit` or `iterations`. With `iterations` and one
    `seed` (by default the scenario's) it always gives the same schedule.
    """
    name = method_name(method)
    seed = scenario.seed if seed is None else at("seed", whole, seed)
    if iterations is not None:
        iterations = at("iterations", count, iterations)
    elif time_limit is None:
        time_limit = TIME_LIMIT
    seconds = None if time_limit is None else at("time_limit", duration, time_limit)
    budget = Budget(seconds, iterations, _ENOUGH * len(scenario.jobs) ** 2, progress)
    bound = lower_bound(scenario)

    def judged(schedule: Schedule, by: str | None = name) -> Result:
        settings = Settings(seed=seed, planned_with=by)
        return evaluate(scenario, schedule, cutting_of(scenario, schedule), settings)

    if callable(method):
        result = judged(method(scenario))
    elif name != "search":
        result = judged(PLANNERS[name](scenario))
    else:
        # The search sees the ideal line. On the real one, longest first could still win.
        rivals = []
        if not instance_of(scenario).without_chance().is_ideal():
            rivals.append(judged(longest_first(scenario)))
            budget.reserve(1.2 * budget.elapsed())
        found = judged(search(scenario, bound.ns, budget, seed))
        result = min(found, *rivals, key=lambda r: r.ribbon_time.ns) if rivals else found
    return Plan(
        method=name,
        lower_bound=bound,
        gap=gap_to(bound, result),
        stopped=budget.stopped,
        before=judged(own_schedule(scenario), None) if method == "minimal" else None,
        result=result,
        schedule=result.schedule,
    )
