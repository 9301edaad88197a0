"""The verdict on a schedule: the rules, then a run for what only a run can tell."""

from __future__ import annotations

from attrs import evolve

from ..engine._evaluate import evaluate
from ..engine._judge import judge, judge_claims, own_schedule
from ..engine._settings import Settings
from ..model.results._verdict import Verdict
from ..model.scenario._scenario import Scenario, instance_of
from ..model.scenario._schedule import TOLERANCE, Schedule, account_of
from ..model.values._numbers import Quantity
from ..model.values._progress import Progress
from ..model.values._time import from_ns

_OWN_SPLIT = (
    "The schedule names no coveys, so they are our own split. The estimate, and what counts as "
    "transient scrap, depend on that."
)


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

    Args:
        scenario: The line and its jobs.
        schedule: What to judge; by default the scenario's own.
        tolerance: The solver noise to forgive, in seconds or with a unit.
        trace: Whether the result keeps a trace, which plots need.
        progress: Called now and then with the share of the run that is done.

    Example:
        >>> scenario = gl.load_scenario("first.yaml")
        >>> gl.validate(scenario).result.ribbon_time
        44.0
        >>> verdict = gl.validate(scenario, gl.Schedule(queues={"M1": ["a"], "M2": ["b"]}))
        >>> print(*verdict.violations)
        quantity: job c orders 2 units, but the schedule cuts 0. Cut 2 more.
    """
    schedule = own_schedule(scenario, schedule)
    checked = judge(scenario, schedule, tolerance)
    cutting, findings, units = checked.cutting, checked.findings, checked.draft.units
    result = saving = None
    if not findings.violations:
        result = evaluate(scenario, schedule, cutting, Settings(trace=trace, progress=progress))
        judge_claims(schedule, checked, result, tolerance)
        if schedule.sequence is not None or (units and not units.has_coveys):
            findings.notes.append(_OWN_SPLIT)
        if cutting.timed:
            holding = evolve(
                scenario, line=evolve(scenario.line, on_stop="hold", dispatch="rotation")
            )
            earliest = evaluate(holding, schedule, cutting._replace(timed=None), Settings())
            saving = from_ns(max(0, result.ribbon_time.ns - earliest.ribbon_time.ns))
    elif account_of(schedule):  # which a result's summary would give
        findings.notes.append(account_of(schedule))
    return Verdict(
        valid=not findings.violations,
        violations=tuple(findings.violations),
        left_out=instance_of(scenario).chance(),
        saving=saving,
        result=result,
        scenario=scenario,
        timed=cutting.timed,
        machine_choice=checked.machine_choice,
        notes=tuple(findings.notes),
    )
