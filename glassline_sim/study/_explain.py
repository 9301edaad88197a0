"""What would save the most glass: each lever tried alone, in paired runs."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any

from attrs import asdict, evolve, field, frozen

from ..engine._evaluate import engine_for
from ..engine._judge import cutting_of, own_schedule
from ..engine._settings import FASTEST, Settings
from ..model.results._display import Displayed
from ..model.results._result import plain_fields
from ..model.results._verdict import ScheduleError
from ..model.scenario._economics import currency_of
from ..model.scenario._scenario import Scenario, check_scenario, instance_of, schedule_or_own
from ..model.scenario._schedule import TOLERANCE, Schedule
from ..model.values._errors import InputError, problem_of
from ..model.values._numbers import Quantity, count
from ..model.values._progress import Progress
from ..model.values._record import at
from ..planning._plan import Planner, method_of
from ..planning._simple import longest_first
from ..stats._interval import Interval
from ._figures import nested
from ._levers import Proposal, Untried, proposals_for
from ._plans import Searching
from ._precision import precision_of, runs_wanted, warnings_of
from ._replicate import Trial
from ._rounds import check_size, sample_all
from ._sample import Gain, Pair, Sample

# Unless the replications are given, the work decides, so that an answer takes seconds.
_USUAL, _FEWEST = 100, 20  # replications
_WORK = 70_000_000  # units in all runs together
_WORK_OF_A_RUN = 2000  # what starting a run costs, in units
_ONE_MORE = "machines."  # and the name of the machine whose twin is added


@frozen
class Lever(Gain):
    """One change, and what it would save. `run` repeats either side.

    Attributes:
        name: The key that changes, such as `stops`, `dispatch`, `turn` or `width`; `share` for two
            jobs in a strip; `breakdowns.M1` for one machine's; `machines.M1` for one more like it,
            and `machines` for the best of those; `plan` for a better schedule; `times` for a timed
            one's own times.
        change: The change in words.
        before: The scenario as it is, with its schedule. For a change that needs a new
            plan, with the schedule of the lever `plan`.
        after: The scenario with the change, with its schedule.
        saving: Seconds of ribbon that are no longer drawn; negative if more are.
        tonnes: The scrap, trim and edge saved, if the scenario gives its weight.
        money: What that is worth, if the scenario has prices.
        late: The seconds of lateness saved, if there are due dates.
        real: Whether the interval of `saving` leaves out zero; None if the runs cannot tell.
        needed: The replications that the intervals need in order to hold; None if they do.
    """

    name: str
    change: str
    before: Scenario = field(eq=False, repr=False)
    after: Scenario = field(eq=False, repr=False)


@frozen
class Explanation(Displayed):
    """The levers of a scenario. Their savings overlap, and do not add up.

    Attributes:
        name: The scenario's name.
        seed: The seed of the runs.
        replications: The paired runs behind each figure: one, on a line without chance.
        planned_with: `longest-first` if there was no schedule to explain; otherwise None.
        figures: Those of a sweep's point, for the scenario as it is.
        levers: The largest saving first.
        untried: Why a lever could not be tried, by its name.
        currency: That of the prices, if they name one.
        warnings: Where the runs were too few, and how many would do.
    """

    name: str | None
    seed: int
    replications: int
    planned_with: str | None
    figures: Mapping[str, Interval] = field(repr=False)
    levers: tuple[Lever, ...] = field(repr=False)
    untried: Mapping[str, str]
    currency: str | None
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """The explanation as `explain --json` prints it."""
        return plain_fields(self) | {"figures": nested(self.figures)}


def explain(
    scenario: Scenario,
    schedule: Schedule | None = None,
    *,
    replications: int | None = None,
    precision: Quantity | None = None,
    method: str | Planner = "search",
    time_limit: Quantity | None = None,
    iterations: int | None = None,
    seed: int | None = None,
    tolerance: Quantity = TOLERANCE,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Explanation:
    """Rank the changes that could be made to a line by the glass that each would save.

    Args:
        scenario: The line and its jobs.
        schedule: The one to explain. By default the scenario's own, or else longest first.
        replications: The paired runs. By default 100: fewer of a very long scenario, and more of
            one whose events are rare.
        precision: Go on until every saving's interval holds and reaches no further than this to
            either side: seconds, or a share of the ribbon such as `0.1%`.
        method: What plans better: a built-in method, or a function from a scenario to a schedule.
        time_limit: For each search; 10 s by default.
        iterations: For each search, in place of the clock.
        seed: In place of the scenario's.
        tolerance: The solver noise to forgive, in seconds.
        workers: How many processes; by default one per core.
        scheduler: The address of a Dask cluster, to run there.
        progress: Called with the share that is done.

    Raises:
        ScheduleError: If the schedule breaks a rule.

    >>> levers = gl.explain(gl.load_scenario("first.yaml"), method="listed", workers=1).levers
    >>> {lever.name: lever.saving.mean for lever in levers}["plan"]
    5.0
    """
    check_scenario(scenario)
    asked = None if replications is None else at("replications", count, replications)
    read = partial(precision_of, bare_is_share=False)
    goal = None if precision is None else at("precision", read, precision)
    given = schedule_or_own(scenario, schedule)
    schedule = given or longest_first(scenario)
    cutting = cutting_of(scenario, schedule, tolerance)
    schedule = evolve(schedule, claims=None)  # they hold for this line only
    base = evolve(scenario, schedule=schedule, seed=scenario.seed if seed is None else seed)
    how = Searching(time_limit, iterations, workers, scheduler, progress)
    proposals = list(proposals_for(base, cutting, method_of(method), how))
    check_size(len(proposals) + 1, asked or _USUAL, "scenarios")
    trials, tried, untried = _prepared(Trial(0, base, schedule, cutting), proposals, tolerance)

    def pairs_of(samples: list[Sample]) -> list[Pair]:
        return [Pair(samples[before.point], samples[after.point]) for _, before, after in tried]

    affordable = _WORK // (len(trials) * (sum(instance_of(base).units) + _WORK_OF_A_RUN))

    def wanted(samples: list[Sample]) -> int:
        if goal or asked:
            return runs_wanted(goal, pairs_of(samples))
        needs = (pair.needed or 0 for pair in pairs_of(samples))
        return max((need for need in needs if need <= affordable), default=0)

    first = asked or max(_FEWEST, min(_USUAL, affordable))
    samples = sample_all(trials, first, wanted, workers, scheduler, progress)
    pairs = pairs_of(samples)
    levers = [
        Lever(**proposal._asdict(), **asdict(pair.gain(), recurse=False))
        for (proposal, _, _), pair in zip(tried, pairs, strict=True)
    ]
    runs = samples[0].size
    return Explanation(
        name=base.name,
        seed=base.seed,
        replications=runs,
        planned_with=None if given else "longest-first",
        figures=samples[0].figures(),
        levers=_ranked(levers),
        untried=_reasons(untried, levers),
        currency=currency_of(base.economics) if base.economics else None,
        warnings=warnings_of(
            runs, [lever.needed for lever in levers], runs_wanted(goal, pairs), len(trials)
        ),
    )


def _ranked(levers: Iterable[Lever]) -> tuple[Lever, ...]:
    """The largest saving first. The best of the added machines also stands as `machines`."""
    ranked = sorted(levers, key=lambda lever: -lever.saving.mean)
    for place, lever in enumerate(ranked):
        if lever.name.startswith(_ONE_MORE):
            return (*ranked[:place], evolve(lever, name="machines"), *ranked[place:])
    return tuple(ranked)


def _reasons(untried: Iterable[Untried], levers: Iterable[Lever]) -> dict[str, str]:
    """If no kind of machine could be added, one reason stands for all, as `machines`."""
    if any(lever.name.startswith(_ONE_MORE) for lever in levers):
        return dict(untried)
    return {"machines" if name.startswith(_ONE_MORE) else name: why for name, why in untried}


def _prepared(
    base: Trial, proposals: Iterable[Proposal | Untried], tolerance: Quantity
) -> tuple[list[Trial], list[tuple[Proposal, Trial, Trial]], list[Untried]]:
    """All the trials, each proposal with the two that it needs, and why others have none."""
    trials, tried, untried = {id(base.scenario): base}, [], []

    def trial_of(scenario: Scenario) -> Trial:
        if id(scenario) not in trials:
            schedule = own_schedule(scenario)
            cutting = cutting_of(scenario, schedule, tolerance)
            engine_for(instance_of(scenario), cutting, Settings(FASTEST))  # or refuse it now
            trials[id(scenario)] = Trial(len(trials), scenario, schedule, cutting)
        return trials[id(scenario)]

    for proposal in proposals:
        if isinstance(proposal, Untried):
            untried.append(proposal)
            continue
        try:
            tried.append((proposal, trial_of(proposal.before), trial_of(proposal.after)))
        except ScheduleError as error:
            untried.append(Untried(proposal.name, error.violations[0].message))
        except InputError as error:
            untried.append(Untried(proposal.name, problem_of(error)))
    return list(trials.values()), tried, untried
