"""A grid of scenarios, each run many times."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain, pairwise
from pathlib import Path

from attrs import asdict, evolve, frozen

from ..engine._evaluate import instance_to_run
from ..engine._judge import cutting_of
from ..engine._settings import Settings
from ..files._source import StrPath
from ..model.results._choices import DispatchRule
from ..model.results._verdict import ScheduleError
from ..model.scenario._economics import currency_of
from ..model.scenario._scenario import Scenario, check_scenario, instance_of
from ..model.scenario._schedule import Schedule
from ..model.values._errors import InputError
from ..model.values._numbers import Quantity, count
from ..model.values._progress import Progress
from ..model.values._record import at, to_data
from ..planning._plan import Planner, method_name, method_of, schedule_for
from ..planning._simple import longest_first
from ..stats._interval import percentile
from ._kinds import idle_machines
from ._plans import Searching, search_together
from ._points import Parameters, Value, grid_of, points_of, rows_of, scenario_at
from ._precision import precision_of, runs_wanted, warnings_of
from ._replicate import Run, Trial, warm_up
from ._rounds import Preparation, Rounds, Runs, check_size
from ._run import run
from ._sample import Pair, Sample
from ._sweep_folder import Journal, write_tables
from ._swept import Point, Step, Sweep

REPLICATIONS = 10
ITERATIONS = 50_000
_BAD_DAY = 0.05


def sweep(
    scenario: Scenario,
    vary: Mapping[str, str | Iterable[Value]] | None = None,
    *,
    replications: int = REPLICATIONS,
    precision: Quantity | None = None,
    method: str | Planner | None = None,
    iterations: int = ITERATIONS,
    seed: int | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    out: StrPath | None = None,
    progress: Progress | None = None,
    dispatch: DispatchRule | None = None,
) -> Sweep:
    """Run the scenario at every combination of some values, and say what each step saves.

    Args:
        scenario: The line and its jobs.
        vary: Values by key. A key is a path such as `line.machines`; its values are a list, or
            text such as `3,4,5` or `10..14:0.5`. `line.machines.NAME.count` is the number of
            machines of one kind.
        replications: The runs of each point that has chance.
        precision: Go on from there until every point's interval holds and reaches no further
            than this to either side: `0.1%` or 0.001 of yield, or `30 s` of scrap.
        method: Plan each point with this method, or with this function from a scenario to a
            schedule. By default the scenario's schedule runs, or else longest first.
        iterations: For each search.
        seed: In place of the scenario's.
        workers: How many processes; by default one per core.
        scheduler: The address of a Dask cluster, to run there.
        out: A folder. Runs are saved there as they arrive, the same call resumes, and the
            tables are written at the end.
        progress: Called with the share that is done.
        dispatch: Your own rule in place of `ready`, as `run` takes it. It runs every point, on the
            SimPy engine and in this process.

    >>> first = gl.load_scenario("first.yaml")
    >>> swept = gl.sweep(first, {"line.machines": [2, 3]}, workers=1)
    >>> [point.figures["scrap.total"].mean for point in swept.points], swept.steps[0].saving.mean
    ([10.0, 3.0], 7.0)
    """
    check_scenario(scenario)
    replications = at("replications", count, replications)
    iterations = at("iterations", count, iterations)
    read = partial(precision_of, bare_is_share=True)
    goal = None if precision is None else at("precision", read, precision)
    instance_to_run(scenario, Settings(dispatch=dispatch))  # which refuses what is no rule
    if method:
        method = method_of(method)
    elif not scenario.schedule:
        method = "longest-first"
    name = method_name(method) if method else None
    # A claim holds for one line, not for a grid of them.
    schedule = scenario.schedule and evolve(scenario.schedule, claims=None)
    scenario = evolve(scenario, schedule=schedule, seed=scenario.seed if seed is None else seed)
    grid = grid_of(scenario, vary or {})
    points = points_of(grid)
    check_size(len(points), replications, "points")

    preparations = [
        _Prepare(n, scenario, point, method, dispatch) for n, point in enumerate(points)
    ]
    tasks, digest = _planned_here(preparations) if callable(method) else (preparations, None)

    def samples_of(runs: Runs) -> dict[int, Sample]:
        valid = (point for point, own in enumerate(runs) if not _reason(own))
        return {p: Sample(instance_of(scenario_at(scenario, points[p])), runs[p]) for p in valid}

    wanted = goal and (lambda runs: runs_wanted(goal, samples_of(runs).values()))
    rounds, journal = Rounds(len(points), replications, wanted), None
    if out is not None:
        identity = {
            "grid": list(grid.items()),
            "replications": replications,
            "precision": goal,
            "method": name,
            "iterations": iterations if method == "search" else None,
            "schedules": digest,
            "dispatch": _mark_of(dispatch, scenario) if dispatch else None,
        }
        journal = Journal(out, scenario, identity, searches=method == "search")
        rounds.add(journal.read(len(points)))
        if journal.is_of_another_search and not rounds.is_finished():
            journal.begin_again()
            rounds = Rounds(len(points), replications, wanted)
    if method == "search" and not rounds.is_finished():
        how = Searching(None, iterations, workers, scheduler, progress)
        tasks = _searched(preparations, grid, how, journal)
    if dispatch:
        workers, scheduler = 1, None
    elif scheduler is None and not rounds.is_finished():
        warm_up(_corners(scenario, points))
    runs = rounds.finish(tasks, workers, scheduler, progress, journal.add if journal else None)

    samples = samples_of(runs)
    found = tuple(_point(points[p], runs[p], samples.get(p)) for p in range(len(points)))
    steps = tuple(_steps(grid, samples))
    too_few = warnings_of(
        rounds.replications,
        [point.needed for point in found] + [step.needed for step in steps],
        runs_wanted(goal, samples.values()),
        len(points),
    )
    result = Sweep(
        name=scenario.name,
        seed=scenario.seed,
        method=name,
        grid=grid,
        points=found,
        steps=steps,
        currency=_currency(_corners(scenario, points)),
        warnings=(*_useless_machines(scenario, grid), *too_few),
    )
    if journal and out is not None:
        journal.finish(chain.from_iterable(runs))
        write_tables(result, runs, Path(out))
    return result


@frozen
class _Prepare:
    """The task that plans and checks one point."""

    point: int
    scenario: Scenario
    parameters: Parameters
    method: str | Planner | None
    dispatch: DispatchRule | None
    searched: Schedule | str | None = None  # what a search has found already, or why nothing

    def trial(self) -> Trial | list[Run]:
        if isinstance(self.searched, str):
            return [Run(self.point, 0, 1, reason=self.searched)]
        try:
            scenario = scenario_at(self.scenario, self.parameters)
            schedule = self.searched or (None if self.method else scenario.schedule)
            if schedule is None:
                schedule = schedule_for(scenario, self.method or "longest-first")
            return Trial(
                self.point, scenario, schedule, cutting_of(scenario, schedule), self.dispatch
            )
        except (InputError, ScheduleError) as error:
            return [Run(self.point, 0, 1, reason=str(error))]

    def __call__(self) -> Trial | list[Run]:
        """If once is enough it runs too, which spares sending the trial back and forth."""
        made = self.trial()
        return [made.run(0)] if isinstance(made, Trial) and not made.random else made


def _searched(
    tasks: Sequence[_Prepare],
    grid: Mapping[str, list[Value]],
    how: Searching,
    journal: Journal | None,
) -> list[Trial | Preparation]:
    """Points that differ in one key share their plans, unless that is the seed: then the luck of
    the search is what the sweep is about."""
    lines = {}
    for task in tasks:
        with suppress(InputError):  # its task will say why
            lines[task.point] = scenario_at(task.scenario, task.parameters)
    neighbours = [
        pair
        for key, row in rows_of(grid)
        if key != "seed"
        for pair in pairwise(point for point in row if point in lines)
    ]
    if journal:
        plans = search_together(lines, neighbours, how, None, journal.plans(), journal.add_plan)
    else:
        plans = search_together(lines, neighbours, how)
    return [evolve(task, searched=plans.get(task.point)) for task in tasks]


def _useless_machines(scenario: Scenario, grid: Mapping[str, list[Value]]) -> list[str]:
    """A warning if the sweep adds machines that may take no job."""
    first = {key: values[0] for key, values in grid.items()}
    idle: dict[str, None] = {}
    for key in (key for key in grid if key.startswith("line.machines")):
        for value in grid[key]:
            with suppress(InputError):
                changed = scenario_at(scenario, first | {key: value})
                idle |= dict.fromkeys(idle_machines(instance_of(changed)))
    instance = instance_of(scenario)
    added = [name for name in idle if name not in instance.machine_index]
    if not added:
        return []
    example = instance.names[instance.allowed[0][0]]
    return [
        f"No job may go to the added {', '.join(added)}, which therefore can save nothing. To add "
        f"machines that are allowed wherever {example} is, vary line.machines.{example}.count."
    ]


def _planned_here(tasks: Sequence[_Prepare]) -> tuple[list[Trial | Preparation], str]:
    """A user's function may be unknown to the workers, so it plans in this process.

    Its name does not say what it does: a folder is tied to a digest of its schedules.
    """
    made = [task.trial() for task in tasks]
    digest = hashlib.sha256()
    for one in made:
        digest.update(
            json.dumps(to_data(one.schedule) if isinstance(one, Trial) else None).encode()
        )
    return [one if isinstance(one, Trial) else one.copy for one in made], digest.hexdigest()


def _mark_of(rule: DispatchRule, scenario: Scenario) -> str:
    """A folder is tied to a rule's name, and to how it runs the scenario."""
    result = run(scenario, longest_first(scenario), trace=False, dispatch=rule)
    times = json.dumps([(job.start, job.end) for job in result.jobs])
    return f"{getattr(rule, '__name__', 'custom')} {hashlib.sha256(times.encode()).hexdigest()}"


def _corners(scenario: Scenario, points: list[Parameters]) -> Iterator[Scenario]:
    """The first and the last point, which stand for all where building each would be slow."""
    for parameters in points[0], points[-1]:
        with suppress(InputError):
            yield scenario_at(scenario, parameters)


def _currency(scenarios: Iterable[Scenario]) -> str | None:
    """None unless they agree, for prices can be varied too."""
    named = {currency_of(scenario.economics) for scenario in scenarios if scenario.economics}
    return named.pop() if len(named) == 1 else None


def _reason(runs: list[Run]) -> str | None:
    return next((one.reason for one in runs if one.reason), None)


def _point(parameters: Parameters, runs: list[Run], sample: Sample | None) -> Point:
    if sample is None:
        return Point(parameters, False, _reason(runs), 0, None, {})
    bad_day = percentile(sample.values["yield"], _BAD_DAY)
    return Point(
        parameters, True, None, len(runs), runs[0].engine, sample.figures(), bad_day, sample.needed
    )


def _steps(grid: Mapping[str, list[Value]], samples: Mapping[int, Sample]) -> Iterator[Step]:
    for key, row in rows_of(grid):
        for before, after in pairwise(point for point in row if point in samples):
            same_orders = samples[before].sells_the_same_as(samples[after])
            gain = Pair(samples[before], samples[after], same_orders=same_orders).gain()
            yield Step(key=key, before=before, after=after, **asdict(gain, recurse=False))
