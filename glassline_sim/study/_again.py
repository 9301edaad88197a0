"""The further runs that a report needs beside its result."""

from __future__ import annotations

from typing import NamedTuple

from attrs import evolve

from ..engine._evaluate import evaluate
from ..engine._judge import cutting_of
from ..engine._settings import Settings
from ..model.results._result import Late, Result
from ..model.results._verdict import ScheduleError, Verdict
from ..model.scenario._scenario import instance_of
from ..model.values import _limits
from ..model.values._errors import InputError
from ..model.values._time import Seconds, from_ns
from ..planning._plan import Plan
from ..planning._simple import listed
from ._loss import loss_of
from ._run import run


class ListedGain(NamedTuple):
    """What a schedule saves against the orders as listed. Below zero, it loses."""

    ribbon_time: Seconds
    tonnes: float | None
    money: float | None
    late_as_listed: Late | None


class ReportRuns(NamedTuple):
    """The run that a report shows, and what it is set against."""

    result: Result
    gain: ListedGain | None


def runs_for_report(subject: object) -> ReportRuns | None:
    """None for a subject that has no report: a study, or a schedule that cannot run."""
    if isinstance(subject, Plan):
        subject = run_of_plan(subject)
    elif isinstance(subject, Verdict):
        subject = subject.result
    return ReportRuns(subject, gain_over_listed(subject)) if isinstance(subject, Result) else None


def gain_over_listed(result: Result) -> ListedGain | None:
    """Run the jobs in the order listed, through the same breakdowns and defects as `result`.

    None if the line cannot run them so, or not within the engine's limits.
    """
    scenario, chance = result.scenario, bool(result.chance)
    instance = instance_of(scenario) if chance else instance_of(scenario).without_chance()
    settings = Settings(
        engine=None if instance.is_ideal() else result.engine,  # so that nothing new is compiled
        chance=chance,
        seed=result.seed,
        replication=result.replication,
    )
    try:
        schedule = listed(scenario)
        other = evaluate(scenario, schedule, cutting_of(scenario, schedule), settings)
    except (InputError, ScheduleError):
        return None
    ours, theirs = loss_of(result).tonnes, loss_of(other).tonnes
    return ListedGain(
        ribbon_time=from_ns(other.ribbon_time.ns - result.ribbon_time.ns),
        tonnes=None if ours is None or theirs is None else theirs - ours,
        money=other.money.total - result.money.total if other.money and result.money else None,
        late_as_listed=other.late,
    )


def run_of_plan(plan: Plan) -> Result:
    """What `run --out` makes of the plan's schedule: with chance, and with a trace. A plan that
    is too large for that keeps its own result."""
    own = plan.result
    if own.units > _limits.SIMULATED_UNITS:
        return own
    traced = run(own.scenario, plan.schedule, seed=own.seed, trace=True)
    return evolve(traced, planned_with=own.planned_with)
