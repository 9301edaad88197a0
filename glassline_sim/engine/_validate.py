"""The verdict on a schedule: the rules, then a run for what only a run can tell."""

from __future__ import annotations

from attrs import evolve

from ..model._errors import InputError
from ..model._numbers import Quantity
from ..model._order import Order
from ..model._quantities import time_or_zero
from ..model._record import at, in_bulk
from ..model._result import Result
from ..model._scenario import Scenario
from ..model._schedule import TOLERANCE, Schedule
from ..model._time import from_ns
from ..model._verdict import ScheduleError, Verdict
from ..rules._check import Checked, check
from ..rules._claims import check_claims
from ..rules._names import readings
from ._evaluate import Settings, evaluate
from ._ledger import Progress


def validate(
    scenario: Scenario,
    schedule: Schedule | None = None,
    *,
    tolerance: Quantity = TOLERANCE,
    trace: bool = False,
    progress: Progress | None = None,
) -> Verdict:
    """Judge a schedule, or the scenario's own, on the line without its chance events.

    A broken rule is an answer, not an error: the verdict lists every one.
    """
    schedule = schedule or own_schedule(scenario)
    order, findings = checked = _check(scenario, schedule, tolerance)
    result = saving = None
    if not findings.violations:
        result = evaluate(scenario, schedule, order, Settings(trace=trace, progress=progress))
        _check_claims(schedule, checked, result, tolerance)
        if order.timed:
            holding = evolve(scenario, line=evolve(scenario.line, on_stop="hold"))
            earliest = evaluate(holding, schedule, order._replace(timed=None), Settings())
            saving = from_ns(max(0, result.ribbon_time.ns - earliest.ribbon_time.ns))
    return Verdict(
        valid=not findings.violations,
        violations=tuple(findings.violations),
        left_out=scenario._instance.chance(),
        saving=saving,
        result=result,
        scenario=scenario,
        timed=order.timed,
    )


def own_schedule(scenario: Scenario) -> Schedule:
    if scenario.schedule is None:
        raise InputError(
            "the scenario has no schedule. Add one, or name a schedule file.",
            place=scenario._origin(()),
        )
    return scenario.schedule


def valid_order(scenario: Scenario, schedule: Schedule, tolerance: Quantity = TOLERANCE) -> Order:
    """The schedule in the engines' terms. Raises `ScheduleError` if it breaks any rule."""
    order, findings = checked = _check(scenario, schedule, tolerance)
    if schedule.claims and not findings.violations:
        _check_claims(schedule, checked, evaluate(scenario, schedule, order, Settings()), tolerance)
    if findings.violations:
        raise ScheduleError(findings.violations)
    return order


def _check_claims(
    schedule: Schedule, checked: Checked, result: Result, tolerance: Quantity
) -> None:
    check_claims(schedule.claims or {}, result, time_or_zero(tolerance).ns, checked.findings)


@in_bulk()
def _check(scenario: Scenario, schedule: Schedule, tolerance: Quantity) -> Checked:
    """Apply the rules. Where positions can be read two ways, both must come to the same."""
    instance, noise = scenario._instance, at("tolerance", time_or_zero, tolerance).ns
    first, *others = (check(instance, schedule, r, noise) for r in readings(instance, schedule))

    def outcome(checked: Checked) -> object:
        if violations := checked.findings.violations:
            return [(v.rule, v.job, v.time, v.amount) for v in violations]
        result = evaluate(scenario, schedule, checked.order, Settings())
        chances = [instance.breakdowns[machine] for machine in checked.order.machine_of]
        return result.scrap, result.makespan, result.estimate, chances

    if others and outcome(first) != outcome(others[0]):
        raise InputError(
            "the positions in this schedule fit counted from 0 and from 1, with different "
            "results. Say which with --index-base 0 or --index-base 1 (in a file: index_base).",
            place=schedule._origin(()),
        )
    return first
