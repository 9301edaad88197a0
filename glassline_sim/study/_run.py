"""One run of a scenario."""

from __future__ import annotations

from ..engine._evaluate import evaluate
from ..engine._judge import cutting_of
from ..engine._settings import Settings
from ..model.results._choices import DispatchRule
from ..model.results._result import Result
from ..model.scenario._scenario import Scenario, check_scenario, instance_of, schedule_or_own
from ..model.scenario._schedule import TOLERANCE, Schedule
from ..model.values._numbers import Quantity, whole
from ..model.values._progress import Progress
from ..model.values._record import at
from ..planning._simple import longest_first

_TRACED_BY_DEFAULT = 1_000_000  # units


def run(
    scenario: Scenario,
    schedule: Schedule | None = None,
    *,
    engine: str = "simpy",
    seed: int | None = None,
    replication: int = 0,
    trace: bool | None = None,
    tolerance: Quantity = TOLERANCE,
    progress: Progress | None = None,
    dispatch: DispatchRule | None = None,
) -> Result:
    """Run a schedule: the one given, or the scenario's own, or else longest first.

    Args:
        scenario: The line and its jobs.
        schedule: In place of the scenario's own.
        engine: simpy, the model of record; compiled, which gives the same sooner; or exact, for
            the ideal line at any size.
        seed: In place of the scenario's.
        replication: Which of the seed's runs this is. A sweep numbers its runs from 0.
        trace: Whether to keep every unit and gap. By default the SimPy engine does, up to a
            million units, and the others do not.
        tolerance: The seconds of solver noise to forgive in a timed schedule.
        progress: Is told, now and then, the share that is done.
        dispatch: Your own rule in place of `ready`. `rule(choices, line)` returns one of the strips
            that can start now, which come in the order that `ready` prefers. A timed schedule
            keeps its own times.

    Raises:
        ScheduleError: The schedule breaks a rule.

    >>> result = gl.run(gl.load_scenario("first.yaml"))
    >>> result.ribbon_time, result.scrap.total, result.estimate.scrap
    (44.0, 10.0, 6.0)
    """
    check_scenario(scenario)
    given = schedule_or_own(scenario, schedule)
    schedule = given or longest_first(scenario)
    if trace is None:
        trace = engine == "simpy" and sum(instance_of(scenario).units) <= _TRACED_BY_DEFAULT
    settings = Settings(
        engine=engine,
        chance=True,
        seed=None if seed is None else at("seed", whole, seed),
        replication=at("replication", whole, replication),
        trace=trace,
        progress=progress,
        dispatch=dispatch,
        planned_with=None if given else "longest-first",
    )
    return evaluate(scenario, schedule, cutting_of(scenario, schedule, tolerance), settings)
