"""Applies the rules to a schedule, with a run where only a run can tell."""

from __future__ import annotations

from ..model.instance._cutting import Cutting
from ..model.results._result import Result
from ..model.results._verdict import ScheduleError
from ..model.scenario._scenario import Scenario, instance_of, schedule_or_own, table_reading_of
from ..model.scenario._schedule import KINDS, TOLERANCE, Schedule
from ..model.values._errors import InputError, origin_of, warn
from ..model.values._numbers import Quantity
from ..model.values._quantities import time_or_zero
from ..model.values._record import at
from ..rules._check import Checked, check
from ..rules._claims import check_claims
from ..rules._hints import hint_for
from ..rules._names import as_positions, readings
from ._evaluate import evaluate
from ._settings import Settings


def own_schedule(scenario: Scenario, given: object = None) -> Schedule:
    """The schedule that is given, or else the scenario's own."""
    schedule = schedule_or_own(scenario, given)
    if schedule is None:
        raise InputError(
            "the scenario has no schedule. Add one, or name a schedule file.",
            place=origin_of(scenario)(()),
        )
    return schedule


def cutting_of(scenario: Scenario, schedule: Schedule, tolerance: Quantity = TOLERANCE) -> Cutting:
    """The schedule in the engines' terms. Raises `ScheduleError` if it breaks any rule."""
    checked = judge(scenario, schedule, tolerance)
    cutting, findings = checked.cutting, checked.findings
    if schedule.claims and not findings.violations:
        judge_claims(
            schedule, checked, evaluate(scenario, schedule, cutting, Settings()), tolerance
        )
    if findings.violations:
        raise ScheduleError(findings.violations, findings.notes)
    for note in findings.notes:
        if (place := origin_of(schedule)(())).file:
            warn(place, note)
    return cutting


def judge_claims(schedule: Schedule, checked: Checked, result: Result, tolerance: Quantity) -> None:
    check_claims(schedule.claims or {}, result, time_or_zero(tolerance).ns, checked.findings)


def judge(scenario: Scenario, schedule: Schedule, tolerance: Quantity) -> Checked:
    """Apply the rules. Where positions can be read two ways, both must come to the same."""
    instance, noise = instance_of(scenario), at("tolerance", time_or_zero, tolerance).ns
    first, *others = (check(instance, schedule, r, noise) for r in readings(scenario, schedule))
    if others and _outcome(scenario, schedule, first) != _outcome(scenario, schedule, others[0]):
        raise InputError(
            "the positions in this schedule fit counted from 0 and from 1, with different "
            "results. Say which with --index-base 0 or --index-base 1 (in a file: index_base).",
            place=origin_of(schedule)(()),
        )
    if schedule.positions is None and origin_of(schedule)(()).file:
        for kind in KINDS:
            _warn_if_positions_fit(scenario, schedule, first, kind, noise)
    if hint := hint_for(schedule, first, noise):
        first.findings.notes.append(hint)
    first.findings.notes.extend(_changed_orders(scenario, first))
    return first


def _changed_orders(scenario: Scenario, checked: Checked) -> list[str]:
    """A plan stops fitting its scenario when a new export is saved over the order table."""
    table = table_reading_of(scenario).order_options.get("file")
    rules = {violation.rule for violation in checked.findings.violations}
    if table is None or not rules & {"quantity", "unknown_job"}:
        return []
    return [
        f"Has {table} changed since this schedule was made? Then the schedule needs no mending. "
        "Put the earlier table back, save the new one under another name, and give it to "
        "'glassline replan --orders TABLE'. Or start afresh with 'glassline plan'."
    ]


def _outcome(scenario: Scenario, schedule: Schedule, checked: Checked) -> object:
    if violations := checked.findings.violations:
        return [(v.rule, v.job, v.time, v.amount) for v in violations]
    result = evaluate(scenario, schedule, checked.cutting, Settings())
    chances = [instance_of(scenario).breakdowns[k] for k in checked.cutting.machine_of]
    return result.scrap, result.makespan, result.estimate, chances


def _warn_if_positions_fit(
    scenario: Scenario, schedule: Schedule, by_name: Checked, kind: str, noise: int
) -> None:
    """Names come first, but a solver that counts may have meant otherwise."""

    def miscounted(checked: Checked) -> int:
        return sum(violation.rule == "quantity" for violation in checked.findings.violations)

    for reading in as_positions(scenario, schedule, kind):
        other = check(instance_of(scenario), schedule, reading, noise)
        if miscounted(other) > miscounted(by_name):
            continue
        if _outcome(scenario, schedule, other) != _outcome(scenario, schedule, by_name):
            warn(
                origin_of(schedule)(()),
                f"the {kind}s are read as names, but they fit as positions too, with another "
                f"result. Say which with --positions {kind} or --positions none (in a file: "
                f"positions: [{kind}] or []).",
            )
            return
