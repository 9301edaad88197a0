"""The verdict on a schedule: the rules, then a run for what only a run can tell."""

from __future__ import annotations

from attrs import evolve

from ..engine._evaluate import evaluate
from ..engine._judge import judge, judge_claims, own_schedule
from ..engine._settings import Settings
from ..model._numbers import Quantity
from ..model._progress import Progress
from ..model._scenario import Scenario, instance_of
from ..model._schedule import TOLERANCE, Schedule
from ..model._time import from_ns
from ..model._verdict import Verdict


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
    cutting, findings = checked = judge(scenario, schedule, tolerance)
    result = saving = None
    if not findings.violations:
        result = evaluate(scenario, schedule, cutting, Settings(trace=trace, progress=progress))
        judge_claims(schedule, checked, result, tolerance)
        if cutting.timed:
            holding = evolve(scenario, line=evolve(scenario.line, on_stop="hold"))
            earliest = evaluate(holding, schedule, cutting._replace(timed=None), Settings())
            saving = from_ns(max(0, result.ribbon_time.ns - earliest.ribbon_time.ns))
    return Verdict(
        valid=not findings.violations,
        violations=tuple(findings.violations),
        left_out=instance_of(scenario).chance(),
        saving=saving,
        result=result,
        scenario=scenario,
        timed=cutting.timed,
    )
