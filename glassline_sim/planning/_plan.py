"""Plan a scenario with a method, and judge the answer like an outsider's."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from attrs import field, frozen

from ..engine._evaluate import evaluate
from ..engine._judge import cutting_of, own_schedule
from ..engine._settings import Settings
from ..model.results._display import Displayed
from ..model.results._result import Result, plain_fields
from ..model.scenario._scenario import Scenario, instance_of, schedule_from
from ..model.scenario._schedule import Schedule
from ..model.values._errors import InputError
from ..model.values._numbers import Quantity, count, whole
from ..model.values._progress import Progress
from ..model.values._quantities import duration
from ..model.values._record import at, one_of
from ..model.values._time import Seconds, from_ns
from ..stats._interval import Interval
from ._imported import as_schedule, imported_planner
from ._minimal import to_minimal
from ._queues import Cost
from ._simple import listed, long_job, longest_first, match
from .bounds._bound import lower_bound
from .bounds._dates import ImpossibleDate, impossible_dates, least_lateness
from .bounds._needs import Needs
from .search._budget import Budget
from .search._chance import outlook, runs_for
from .search._search import Found, search

Planner = Callable[[Scenario], Schedule]

PLANNERS: dict[str, Planner] = {
    "listed": listed,
    "longest-first": longest_first,
    "match": match,
    "long-job": long_job,
    "minimal": to_minimal,
}
METHODS = (*PLANNERS, "search")
SEARCH_VERSION = 3
"""Goes up whenever the same scenario, iterations and seed may give another schedule."""
TIME_LIMIT, _LONGEST_LIMIT = 10, 300  # seconds
_JOBS_PER_SECOND = 150  # of the default time limit, between those two
_ENOUGH = 5000  # iterations per pair of jobs, after which a small search has seen it all


@frozen
class Plan(Displayed):
    """A schedule, what it costs, and how far from the best it can be.

    Attributes:
        method: The method's name.
        lower_bound: No schedule needs less ribbon time.
        gap: The ribbon time's excess over `lower_bound`, as a share of that.
        stopped: What ended a search: `bound` if it met the bound, `solved` if it tried all that
            could be better, `time limit`, `iterations` or `interrupt`. None for other methods.
        before: The result of the schedule that `minimal` started from.
        result: The schedule's result on the line without chance.
        schedule: The schedule, as coveys.
        optimal: Whether it is proven that without chance no schedule is less late, or as late
            with less ribbon.
        expected: The mean ribbon time with chance, in seconds, from replications that played no
            part in the search. None if the line has no chance, or no such run could finish.
        ready_saving: The seconds of ribbon that the same queues would save on average under
            `dispatch: ready`. None without chance, or if that is less than 0.5%.
        cost_of_dates: How much more ribbon time this takes than the best schedule that the search
            found with no heed to the due dates. None without those, and for other methods.
        impossible_dates: The due dates that plainly no schedule can meet.
        saved_by_layouts: How much less ribbon time this takes than the search's own plan with
            every job in its own layout. None without `layout.max_jobs`, and for other methods.
        gained_nothing: Whether a search ended with no proof, and with nothing better than the
            simple or given schedule that it began with. More time may then help.
    """

    method: str
    lower_bound: Seconds
    gap: float
    stopped: str | None
    before: Result | None
    result: Result
    schedule: Schedule = field(eq=False, repr=False)
    optimal: bool = False
    expected: Interval | None = None
    ready_saving: Interval | None = None
    cost_of_dates: Seconds | None = None
    impossible_dates: tuple[ImpossibleDate, ...] = ()
    saved_by_layouts: Seconds | None = None
    gained_nothing: bool = False

    def to_dict(self) -> dict[str, Any]:
        """The plan as `plan --json` prints it."""
        return plain_fields(self)


def method_of(method: str | Planner) -> str | Planner:
    """A built-in method's name, or a function, which may be given as MODULE:FUNCTION."""
    if callable(method):
        return method
    if isinstance(method, str) and ":" in method:
        return at("method", imported_planner, method)
    return at("method", lambda word: one_of(word, *METHODS), method)


def method_name(method: str | Planner) -> str:
    method = method_of(method)
    return method if isinstance(method, str) else getattr(method, "__name__", "custom")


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
    start: Schedule | None = None,
) -> Plan:
    """Make a schedule, and see how far from the best it can be.

    The search makes the total lateness least, and then the ribbon time, on the line as it is given.

    Args:
        scenario: The line and its jobs.
        method: `search`, `listed`, `longest-first`, `match`, `long-job` or `minimal`; or any
            function from a scenario to a schedule, which may be named as MODULE:FUNCTION.
        time_limit: For a search, unless `iterations` is given. By default it is 10 s, or 1 s for
            every 150 jobs if that is more, up to 5 min.
        iterations: For a search, in place of the clock. With one `seed` it then always gives the
            same schedule.
        seed: For the search and its replications; by default the scenario's.
        progress: Is told now and then what share of the search is done.
        start: A valid schedule for the search to improve. It is returned as it is unless
            something is gained, and changes to it that gain nothing are taken back.

    Example:
        >>> jobs = [gl.Job("a", 5, 4), gl.Job("b", 5, 2), gl.Job("c", 5, 2)]
        >>> made = gl.plan(gl.Scenario(gl.Line(machines=3, cycle_time=10), jobs))
        >>> made.result.ribbon_time, made.optimal
        (40.0, True)
    """
    name, instance = method_name(method), instance_of(scenario)
    seed = scenario.seed if seed is None else at("seed", whole, seed)
    budget = _budget(scenario, time_limit, iterations, progress)
    needs = Needs(instance)
    impossible = impossible_dates(needs)
    found = _find(scenario, method, budget, seed, start)
    bound = found.lower_bound or lower_bound(scenario).ns
    cutting = cutting_of(scenario, found.schedule)
    result = evaluate(
        scenario, found.schedule, cutting, Settings(found.engine, seed=seed, planned_with=name)
    )
    cost = Cost(result.late.time.ns if result.late else 0, result.ribbon_time.ns)
    expected = saving = before = None
    if instance.chance() and (found.floor or budget.stopped != "interrupt"):
        with suppress(InputError):  # no run with chance could finish
            expected, saving = outlook(result, cutting, runs_for(instance, budget))
    if name == "minimal" and not callable(method):
        own = own_schedule(scenario)
        before = evaluate(scenario, own, cutting_of(scenario, own), Settings(seed=seed))
    return Plan(
        method=name,
        lower_bound=from_ns(bound),
        gap=gap_to(from_ns(bound), result),
        stopped=budget.stopped,
        before=before,
        result=result,
        schedule=found.schedule,
        optimal=cost <= (found.floor or Cost(least_lateness(needs), bound)),
        expected=expected,
        ready_saving=saving,
        cost_of_dates=_excess(cost.ribbon_time, found.dateless),
        impossible_dates=impossible,
        saved_by_layouts=_excess(found.own_layouts, cost.ribbon_time),
        gained_nothing=found.gained_nothing,
    )


def _excess(time: int | None, other: int | None) -> Seconds | None:
    if time is None or other is None:
        return None
    return from_ns(max(0, time - other))


def schedule_for(
    scenario: Scenario,
    method: str | Planner = "search",
    *,
    time_limit: Quantity | None = None,
    iterations: int | None = None,
    seed: int | None = None,
    progress: Progress | None = None,
    start: Schedule | None = None,
) -> Schedule:
    """The schedule that `plan` gives, and nothing else. Ctrl-C gives none."""
    seed = scenario.seed if seed is None else at("seed", whole, seed)
    budget = _budget(scenario, time_limit, iterations, progress)
    found = _find(scenario, method, budget, seed, start)
    if budget.stopped == "interrupt":
        raise KeyboardInterrupt
    return found.schedule


def default_time_limit(scenario: Scenario) -> int:
    """In seconds. A large book takes longer to score, write and check."""
    return max(TIME_LIMIT, min(_LONGEST_LIMIT, len(scenario.jobs) // _JOBS_PER_SECOND))


def _budget(
    scenario: Scenario, limit: Quantity | None, iterations: int | None, progress: Progress | None
) -> Budget:
    if iterations is not None:
        iterations = at("iterations", count, iterations)
    elif limit is None:
        limit = default_time_limit(scenario)
    seconds = None if limit is None else at("time_limit", duration, limit)
    return Budget(seconds, iterations, _ENOUGH * max(5, len(scenario.jobs)) ** 2, progress)


def _find(
    scenario: Scenario, method: str | Planner, budget: Budget, seed: int, start: Schedule | None
) -> Found:
    method, name = method_of(method), method_name(method)
    if not callable(method) and name == "search":
        return search(scenario, budget, seed, None if start is None else schedule_from(start))
    if start is not None:
        raise InputError(
            f"only the search starts from a schedule, and {name} does not.", ("start",)
        )
    return Found(
        as_schedule(name, method(scenario)) if callable(method) else PLANNERS[name](scenario)
    )
