"""report.html: one file that needs nothing else."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Mapping

from ..._version import __version__
from ...files._output import yaml_text
from ...model.results._result import Result
from ...model.scenario._schedule import Schedule
from ...model.values._record import to_data
from ...planning._plan import Plan
from ...study._again import ListedGain
from ...study.replanning._replan import Replan
from ..plots._timeline import Timeline
from ..text import _summary, _tables
from ..text._of_plan import findings
from ..text._of_replan import replan_findings, what_changed
from ..text._words import is_ready
from ._templates import fill
from ._timeline import longest_gaps, timeline_parts
from ._top import against_listed, top_of

_WORST = 5  # rows of a table that ranks
_LATE = 10  # rows of late jobs
_ROWS = 50  # of the coveys and of the jobs
_SCHEDULE_ENTRIES = 10_000  # jobs named in a schedule, beyond which the page leaves it out


def report_html(
    result: Result,
    gain: ListedGain | None,
    pictures: Mapping[str, bytes],
    plan: Plan | None = None,
) -> str:
    """`pictures` are PNG files by kind. `plan` is where the schedule came from."""
    scenario, schedule_file = _to_repeat(result)
    line = Timeline(result)
    listed = 0 if is_ready(result) else min(_ROWS, len(result.coveys))
    return fill(
        "_report.html",
        result=result,
        period=_summary.start_and_end(result),
        warnings=_summary.orders_left_out(result),
        top=top_of(result, gain, plan),
        against_listed=against_listed(result, gain),
        **_of_plan(plan),
        lost=_tables.lost_glass(result, brief=True),
        campaigns=_tables.campaigns(result, _ROWS),
        late=_tables.late_jobs(result, _LATE),
        trim=_tables.most_trim(result, _WORST),
        notes=[
            _summary.what_was_cut(result),
            *_summary.origins(result),
            *_summary.narrow_plates(result),
            *_summary.causes_are_not_savings(result),
            *_summary.fine_print(result),
        ],
        timeline=timeline_parts(line),
        pictures={kind: b64encode(content).decode() for kind, content in pictures.items()},
        gaps=longest_gaps(line, _WORST),
        costliest=_tables.costliest_coveys(result, _WORST),
        changes=_tables.changes(result, _WORST),
        formula=_summary.covey_formula(result),
        machines=_tables.machines(result),
        coveys=_tables.coveys(result, "Coveys", range(listed)),
        jobs=_tables.jobs(result, _ROWS),
        version=__version__,
        scenario=scenario,
        schedule_file=schedule_file,
    )


def _of_plan(plan: Plan | None) -> dict[str, object]:
    if isinstance(plan, Replan):
        changed = what_changed(plan)
        return {"of_plan": replan_findings(plan), "changed": changed, "moved": len(plan.changes)}
    return {"of_plan": findings(plan) if plan else [], "moved": 0}


def _to_repeat(result: Result) -> tuple[str, str | None]:
    """A scenario that repeats the run, and the file beside the report that stands in for a
    schedule too long to be in it."""
    data = to_data(result.scenario, skip=("schedule",)) | {"seed": result.seed}
    schedule, file = result.schedule, None
    if _entries(schedule) <= _SCHEDULE_ENTRIES:
        if result.planned_with != "longest-first":  # which a run without a schedule falls back on
            data["schedule"] = to_data(schedule)
    elif is_ready(result):  # only the queues count
        data["schedule"] = {"queues": {m.name: list(m.jobs) for m in result.machines}}
    else:
        file = "trace.csv" if schedule.units else "coveys.csv"
    return yaml_text(data), file


def _entries(schedule: Schedule) -> int:
    in_coveys = sum(len(covey.jobs) for covey in schedule.coveys or ())
    return in_coveys + len(schedule.units or schedule.sequence or ())
