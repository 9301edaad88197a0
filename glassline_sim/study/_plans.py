"""Plans for lines that are to be compared, with the luck of the search taken out.

Two searches seldom find equally good plans, and the difference would pass for what the change to
the line saves. So the lines share their plans:

1. Each line is searched by itself.
2. Each line takes the best of its own plan and its neighbours' that are valid on it. If that is not
   its own, it searches on from there. Otherwise, if a neighbour's plan uses a machine that this
   line lacks, it searches on from that plan with its machines chosen anew, where that can be done.
3. Plans pass between neighbours until no line can take a better one.

All lines rank plans alike, and break ties alike. So a line that only gains an option is never worse
off without chance, and if its best plan does not use the option, both lines get that very plan.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from attrs import evolve, frozen

from ..engine._judge import cutting_of
from ..engine._replicator import Replicator
from ..model.results._verdict import ScheduleError
from ..model.scenario._scenario import Scenario, instance_of
from ..model.scenario._schedule import Schedule
from ..model.values._errors import InputError, path_of, problem_of
from ..model.values._numbers import Quantity
from ..model.values._progress import Progress
from ..planning._plan import Planner, schedule_for
from ..planning.search._search import prepare
from ..stats._ranking import Outcomes, ranking
from ._pool import Pool, open_pool

# With chance, plans are ranked by runs that no study reports, so that the choice flatters none.
_FIRST_REPLICATION = 3 * 10**9
_FEWEST_RUNS, _MOST_RUNS = 10, 100
_UNITS_TO_RANK_A_PLAN = 2_000_000

_GIVEN, _FIRST_SEARCH, _SECOND_SEARCH = range(3)


class Origin(NamedTuple):
    """Which step made a plan, and for which line. Of equal plans, the least origin wins."""

    step: int
    line: int


class Searching(NamedTuple):
    """How long each search may take, and where the searches run."""

    time_limit: Quantity | None
    iterations: int | None
    workers: int | None
    scheduler: str | None
    progress: Progress | None


def plan_or_reason(
    scenario: Scenario,
    method: str | Planner,
    how: Searching,
    start: Schedule | None = None,
) -> Schedule | str:
    """The method's schedule, or why it has none for this scenario."""
    try:
        return schedule_for(
            scenario,
            method,
            time_limit=how.time_limit,
            iterations=how.iterations,
            progress=how.progress,
            start=start,
        )
    except ScheduleError as error:
        return error.violations[0].message
    except InputError as error:
        if path_of(error) in (("time_limit",), ("iterations",)):  # a bad argument
            raise
        return problem_of(error)


def search_together(
    lines: Mapping[int, Scenario],
    neighbours: Iterable[tuple[int, int]],
    how: Searching,
    given: Mapping[int, Schedule] | None = None,
    found: Mapping[Origin, Schedule] | None = None,
    keep: Callable[[Origin, Schedule], None] | None = None,
) -> dict[int, Schedule | str]:
    """A plan for each line, or why it has none.

    Args:
        lines: The scenarios, by any numbers.
        neighbours: The pairs of lines that will be compared.
        how: The limits of each search, and where it runs.
        given: Schedules that some lines have already, and that their plans are to be no worse than.
        found: What the searches of an interrupted call had found. Those are not repeated.
        keep: Is told of each plan that a search finds.
    """
    if not lines:
        return {}
    if how.scheduler is None:  # compile once, and not in each worker
        prepare(*lines.values())
    with open_pool(how.workers, how.scheduler, len(lines)) as pool:
        shared = _SharedPlans(lines, neighbours, how, pool, found or {}, keep)
        reasons = shared.search(_FIRST_SEARCH, dict.fromkeys(lines))
        shared.offer(_GIVEN, given or {})
        borrowing = shared.take_the_best(shared.held)
        starts = shared.on_fewer_machines([line for line in shared.held if line not in borrowing])
        starts |= {line: shared.plan_of(line) for line in borrowing}
        shared.search(_SECOND_SEARCH, dict(sorted(starts.items())))
        unsettled = shared.near(starts)
        while unsettled:
            unsettled = shared.near(shared.take_the_best(unsettled))
    return {line: reasons[line] if line in reasons else shared.plan_of(line) for line in lines}


class _SharedPlans:
    """All the plans that are known, and which of them each line holds."""

    def __init__(
        self,
        lines: Mapping[int, Scenario],
        neighbours: Iterable[tuple[int, int]],
        how: Searching,
        pool: Pool,
        found: Mapping[Origin, Schedule],
        keep: Callable[[Origin, Schedule], None] | None,
    ) -> None:
        self._lines, self._how, self._pool, self._found, self._keep = lines, how, pool, found, keep
        self._plans: dict[Origin, Schedule] = {}
        self.held: dict[int, Origin] = {}
        self._near = {line: {line} for line in lines}
        for one, other in neighbours:
            self._near[one].add(other)
            self._near[other].add(one)
        units = max(sum(instance_of(scenario).units) for scenario in lines.values())
        self._runs = max(_FEWEST_RUNS, min(_MOST_RUNS, _UNITS_TO_RANK_A_PLAN // units))

    def plan_of(self, line: int) -> Schedule:
        return self._plans[self.held[line]]

    def near(self, lines: Iterable[int]) -> set[int]:
        """These lines and their neighbours, as far as they have plans."""
        return {other for line in lines for other in self._near[line] if other in self.held}

    def offer(self, step: int, plans: Mapping[int, Schedule]) -> None:
        """Each line may choose its plan of these. Its first plan it holds without a choice."""
        for line, schedule in plans.items():
            self._plans[Origin(step, line)] = schedule
            if step == _FIRST_SEARCH:
                self.held[line] = Origin(step, line)

    def search(self, step: int, starts: Mapping[int, Schedule | None]) -> dict[int, str]:
        """Search these lines, each from its start. Returns why some of them got no plan."""
        origins = [Origin(step, line) for line in starts]
        plans = {origin.line: self._found[origin] for origin in origins if origin in self._found}
        reasons: dict[int, str] = {}

        def show(share_of_one: float = 0) -> None:
            if self._how.progress:
                self._how.progress((len(plans) + len(reasons) + share_of_one) / len(starts))

        how = self._how._replace(progress=show if self._pool.is_inline() else None)
        missing = [line for line in starts if line not in plans]
        tasks = [partial(_search, line, self._lines[line], how, starts[line]) for line in missing]
        for line, made in self._pool.drain(deque(tasks), waiting=show):
            if isinstance(made, str):
                reasons[line] = made
            else:
                plans[line] = made
                if self._keep:
                    self._keep(Origin(step, line), made)
            show()
        self.offer(step, plans)
        return reasons

    def take_the_best(self, lines: Collection[int]) -> list[int]:
        """Let these lines choose at once. Returns those that now hold another plan."""
        offers = {}
        for line in lines:
            own = [Origin(step, line) for step in (_GIVEN, _FIRST_SEARCH, _SECOND_SEARCH)]
            origins = {*own, *(self.held[other] for other in self.near([line]))} & {*self._plans}
            if len(origins) > 1:
                offers[line] = {origin: self._plans[origin] for origin in origins}
        changed = {line: best for line, best in self._best(offers) if best != self.held[line]}
        self.held |= changed
        return sorted(changed)

    def on_fewer_machines(self, lines: Iterable[int]) -> dict[int, Schedule]:
        """For those that can have one, the best plan of a larger neighbour without its pins."""
        offers: dict[int, dict[Origin, Schedule]] = {}
        for line in lines:
            machines = instance_of(self._lines[line]).machine_index
            for other in self.near([line]):
                plan = self.plan_of(other)
                if any(name not in machines for name in (plan.machines or {}).values()):
                    offers.setdefault(line, {})[self.held[other]] = evolve(plan, machines=None)
        return {line: offers[line][best] for line, best in self._best(offers)}

    def _best(self, offers: Mapping[int, Mapping[Origin, Schedule]]) -> list[tuple[int, Origin]]:
        """Each line that can run any of the plans that it is offered, and the best of those."""
        tasks = [_Choice(line, self._lines[line], offers[line], self._runs) for line in offers]
        return [(line, best) for line, best in self._pool.drain(deque(tasks)) if best is not None]


def _search(
    line: int, scenario: Scenario, how: Searching, start: Schedule | None
) -> tuple[int, Schedule | str]:
    return line, plan_or_reason(scenario, "search", how, start)


@frozen
class _Choice:
    """The task that finds the best of some plans for one line; None if it can run none."""

    line: int
    scenario: Scenario
    plans: Mapping[Origin, Schedule]
    runs: int

    def __call__(self) -> tuple[int, Origin | None]:
        valid: dict[Origin, Outcomes] = {}
        for origin in sorted(self.plans):
            with suppress(InputError, ScheduleError):
                valid[origin] = self._outcomes(self.plans[origin])
        order = ranking(list(valid.values()))
        return self.line, list(valid)[order[0]] if order else None

    def _outcomes(self, schedule: Schedule) -> Outcomes:
        replicator = Replicator(self.scenario, cutting_of(self.scenario, schedule))
        runs = self.runs if instance_of(self.scenario).chance() else 1
        totals = [replicator.totals(_FIRST_REPLICATION + run) for run in range(runs)]
        lateness = [run.late.time if run.late else 0.0 for run in totals]
        return Outcomes(lateness, [run.ribbon_time for run in totals])
