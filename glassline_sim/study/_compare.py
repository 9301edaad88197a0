"""Schedules and methods side by side."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

from attrs import evolve, field, frozen

from ..engine._evaluate import evaluate
from ..engine._judge import cutting_of, own_schedule
from ..engine._settings import Settings
from ..model.results._choices import DispatchRule
from ..model.results._display import Displayed
from ..model.results._frames import frame_of
from ..model.results._result import Result, plain_fields
from ..model.results._verdict import Violation
from ..model.scenario._scenario import Scenario, check_scenario, instance_of, schedule_from
from ..model.scenario._schedule import TOLERANCE, Schedule
from ..model.values._errors import InputError, path_of
from ..model.values._numbers import Quantity, count
from ..model.values._progress import Progress
from ..model.values._record import at
from ..model.values._time import Seconds, from_ns
from ..planning._plan import Planner, gap_to, method_name, schedule_for
from ..planning.bounds._bound import lower_bound
from ..stats._interval import Interval
from ..stats._ranking import Outcomes, ranking
from ._figures import nested
from ._methods import Methods, named_methods
from ._precision import precision_of, runs_wanted, warnings_of
from ._replicate import Trial
from ._rounds import check_size, sample_all
from ._sample import Sample, against_the_best
from ._sweep import REPLICATIONS
from ._validate import validate


@frozen
class Entry:
    """One of the compared schedules.

    Attributes:
        name: The name that it was given, or its method's.
        valid: Whether it can run.
        reason: Why it cannot.
        violations: The rules that it breaks.
        gap: Its ribbon time's excess over the lower bound, as a share of that.
        difference: With replications, its seconds of ribbon beyond the best schedule's.
        real: Whether that interval leaves out zero; None if the runs cannot tell.
        figures: With replications, those of a sweep's point.
        result: Its run on the line without chance.
        later: With replications and due dates, its seconds of lateness beyond the best's.
        needed: The replications that its intervals need in order to hold; None if they do.
        unreadable: Whether it is invalid because it could not be read.
    """

    name: str
    valid: bool
    reason: str | None = None
    violations: tuple[Violation, ...] = ()
    gap: float | None = None
    difference: Interval | None = None
    real: bool | None = None
    figures: Mapping[str, Interval] = field(factory=dict)
    result: Result | None = None
    later: Interval | None = None
    needed: int | None = None
    unreadable: bool = False

    def to_dict(self) -> dict[str, Any]:
        """The entry as `compare --json` prints it."""
        return plain_fields(self) | {"figures": nested(self.figures)}


@frozen
class Comparison(Displayed):
    """Schedules, ranked by lateness if there are due dates, and then by ribbon time.

    Attributes:
        name: The scenario's name.
        seed: The seed of the runs.
        replications: The paired runs of each schedule; None if chance was left out.
        left_out: The sources of chance that were left out.
        lower_bound: No schedule can take less ribbon.
        least_scrap: The scrap that follows from that for each of the schedules.
        schedules: Best first, and invalid ones last.
        warnings: Where the runs were too few, and how many would do.
    """

    name: str | None
    seed: int
    replications: int | None
    left_out: tuple[str, ...]
    lower_bound: Seconds
    least_scrap: Seconds
    schedules: tuple[Entry, ...]
    warnings: tuple[str, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """The comparison as `compare --json` prints it."""
        return plain_fields(self)

    def to_frame(self) -> Any:
        """A pandas DataFrame with a row for each schedule: its own keys, the figures of its result
        such as `ribbon_time`, and those from replications such as `figures_yield_mean`."""
        rows = []
        for entry in self.schedules:
            own = entry.to_dict()
            own["violations"] = len(entry.violations)
            result = own.pop("result") or {}
            figures = {key: value for key, value in result.items() if not isinstance(value, list)}
            rows.append(own | {key: figures[key] for key in figures if key not in own})
        return frame_of(rows)


def compare(
    scenario: Scenario,
    schedules: Mapping[str, Schedule | InputError] | None = None,
    *,
    methods: Methods = (),
    replications: int | None = None,
    precision: Quantity | None = None,
    seed: int | None = None,
    time_limit: Quantity | None = None,
    iterations: int | None = None,
    tolerance: Quantity = TOLERANCE,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
    dispatch: DispatchRule | None = None,
) -> Comparison:
    """Rank schedules and planning methods by their lateness, and then by the glass they draw.

    Args:
        scenario: The line and its jobs.
        schedules: By name. With neither these nor methods, the scenario's own is taken. In place
            of a schedule that could not be loaded, give the error: it is listed as invalid.
        methods: Built-in methods by name, or functions from a scenario to a schedule. A mapping
            gives them names of your choice.
        replications: Rank by the means of so many runs, in each of which all schedules meet the
            same breakdowns and defects. By default chance is left out.
        precision: Replicate until every difference's interval holds and reaches no further than
            this to either side: seconds, or a share of the ribbon such as `0.1%`.
        seed: In place of the scenario's.
        time_limit: For a search; 10 s by default.
        iterations: For a search, in place of the clock.
        tolerance: The solver noise to forgive, in seconds.
        workers: How many processes; by default one per core.
        scheduler: The address of a Dask cluster, to run there.
        progress: Called with the share that is done.
        dispatch: Your own rule in place of `ready`, as `run` takes it. It runs every schedule, on
            the SimPy engine and in this process.

    >>> first = gl.load_scenario("first.yaml")
    >>> ranked = gl.compare(first, {"mine": first.schedule}, methods=["listed"]).schedules
    >>> [(entry.name, float(entry.result.scrap.total)) for entry in ranked]
    [('listed', 5.0), ('mine', 10.0)]
    """
    check_scenario(scenario)
    if not (schedules is None or isinstance(schedules, Mapping)):
        raise InputError(
            f"expected a mapping, found {type(schedules).__name__}. Give each schedule a name, "
            'as in {"mine": schedule}.',
            ("schedules",),
        )
    planners = named_methods(methods)
    if not schedules and not planners:
        schedules = {"scenario": own_schedule(scenario)}
    read = partial(precision_of, bare_is_share=False)
    goal = None if precision is None else at("precision", read, precision)
    if replications is not None or goal:
        replications = at(
            "replications", count, REPLICATIONS if replications is None else replications
        )
        check_size(len(schedules or ()) + len(planners), replications, "schedules")
    scenario = scenario if seed is None else evolve(scenario, seed=seed)
    bound, instance = lower_bound(scenario), instance_of(scenario)

    entries = [_given(scenario, *named, tolerance) for named in (schedules or {}).items()]
    if not planners and all(entry.unreadable for entry in entries):
        raise InputError(entries[0].reason or "")
    search = {"time_limit": time_limit, "iterations": iterations, "progress": progress}
    entries += [_planned(scenario, *named, search) for named in planners.items()]
    valid = [(e, _under(dispatch, e.result, tolerance)) for e in entries if e.valid and e.result]
    valid = [valid[place] for place in ranking([_outcomes(result) for _, result in valid])]
    ranked = [evolve(entry, result=result, gap=gap_to(bound, result)) for entry, result in valid]

    warnings: tuple[str, ...] = ()
    if replications is not None and ranked:
        trials = [
            Trial(n, scenario, r.schedule, cutting_of(scenario, r.schedule, tolerance), dispatch)
            for n, (_, r) in enumerate(valid)
        ]

        def wanted(samples: list[Sample]) -> int:
            pairs = [pair for pair in against_the_best(samples).values() if pair]
            return runs_wanted(goal, pairs or samples)

        samples = sample_all(trials, replications, wanted, workers, scheduler, progress)
        ranked, replications = list(_paired(ranked, samples)), samples[0].size
        warnings = warnings_of(
            replications, [e.needed for e in ranked], wanted(samples), len(ranked)
        )
    most_good_time = max((r.good_time.ns for _, r in valid), default=instance.good_time)
    return Comparison(
        name=scenario.name,
        seed=scenario.seed,
        replications=replications,
        left_out=() if replications else instance.chance(),
        lower_bound=bound,
        least_scrap=from_ns(max(0, bound.ns - most_good_time)),
        schedules=(*ranked, *(entry for entry in entries if not entry.valid)),
        warnings=warnings,
    )


def _given(scenario: Scenario, name: str, given: Schedule | InputError, noise: Quantity) -> Entry:
    """Some schedules prove unreadable only beside the scenario, as when positions are ambiguous."""
    try:
        if isinstance(given, InputError):
            raise given
        return _judged(scenario, name, schedule_from(given), noise)
    except InputError as error:
        if path_of(error) == ("tolerance",):
            raise
        return Entry(name, False, str(error), unreadable=True)


def _judged(scenario: Scenario, name: str, schedule: Schedule, tolerance: Quantity) -> Entry:
    verdict = validate(scenario, schedule, tolerance=tolerance)
    reason = verdict.violations[0].message if verdict.violations else None
    return Entry(name, verdict.valid, reason, verdict.violations, result=verdict.result)


def _planned(scenario: Scenario, name: str, method: str | Planner, how: dict[str, Any]) -> Entry:
    try:
        entry = _judged(scenario, name, schedule_for(scenario, method, **how), TOLERANCE)
    except InputError as error:
        if path_of(error):  # a bad argument, not a method that declines
            raise
        return Entry(name, False, str(error))
    if entry.result is None:
        return entry
    return evolve(entry, result=evolve(entry.result, planned_with=method_name(method)))


def _under(rule: DispatchRule | None, result: Result, tolerance: Quantity) -> Result:
    """The same run without chance, but under the user's dispatch rule if there is one."""
    if rule is None:
        return result
    cutting = cutting_of(result.scenario, result.schedule, tolerance)
    settings = Settings(dispatch=rule, planned_with=result.planned_with)
    return evaluate(result.scenario, result.schedule, cutting, settings)


def _outcomes(result: Result) -> Outcomes:
    return Outcomes([result.late.time.ns if result.late else 0], [result.ribbon_time.ns])


def _paired(entries: list[Entry], samples: list[Sample]) -> Iterator[Entry]:
    for position, pair in against_the_best(samples).items():
        sample = samples[position]
        entry = evolve(entries[position], figures=sample.figures(), needed=sample.needed)
        if pair:
            gain = pair.gain()
            needed = max(sample.needed or 0, gain.needed or 0) or None
            entry = evolve(
                entry, difference=gain.saving, later=gain.late, real=gain.real, needed=needed
            )
        yield entry
