"""What a result says in sentences. The terminal and the HTML page both show these."""

from __future__ import annotations

from collections.abc import Sequence

from ...model.results._facts import facts_of
from ...model.results._result import Result
from ...model.scenario._scenario import left_out_note, left_out_of, reading_of
from ...model.scenario._schedule import account_of
from ...study._loss import loss_of, parts_of_loss
from ._words import (
    costing,
    counted,
    formula_applies,
    is_ready,
    joined,
    percent,
    short,
    span,
    weighed,
    when,
)

SELF_PLANNED = (
    "The scenario has no schedule, so it was planned with longest first. "
    "`glassline plan SCENARIO --out DIR` searches for a better one."
)
READY_COVEYS = (
    "The cutter serves whichever machine is ready, so a covey here is the stretch up to the next "
    "unit that completes a job."
)
_LATE_JOBS_NAMED = 3
_LONGEST_ID = 24


def orders_left_out(result: Result) -> list[str]:
    """The warning that stands above everything else, if the run lacks some of a table's orders."""
    note = left_out_note(result.scenario)
    return [note] if note else []


def headline(result: Result) -> list[str]:
    """All the glass that is lost, where the ribbon's width tells, and then the yields."""
    in_time = (
        f"{percent(result.yield_)} in time: {span(result.scrap.total)} of scrap in "
        f"{span(result.ribbon_time)} of ribbon."
    )
    if result.glass is None or result.glass.yield_ is None:
        return [f"Yield {in_time}"]
    return [_glass_lost(result), f"Yield {percent(result.glass.yield_)} by weight and {in_time}"]


def _glass_lost(result: Result) -> str:
    parts, loss = parts_of_loss(result), loss_of(result)
    if not parts:
        return "No glass lost."
    lost = f"{weighed(loss)} of glass lost{costing(result, loss)}"
    if len(parts) == 1:
        return f"{lost}, all of it {joined(list(parts))}."
    return f"{lost}: {joined([f'{weighed(part)} of {name}' for name, part in parts.items()])}."


def lateness(result: Result) -> list[str]:
    """How many jobs are late, and the latest of them. Nothing, if no job has a due date."""
    if result.late is None:
        return []
    late = sorted((job for job in result.jobs if job.late), key=lambda job: -(job.late or 0))
    if not late and left_out_of(result.scenario):
        return ["The orders in this run meet their due dates."]
    if not late:
        return ["Every due date is met."]
    if len(late) == 1:
        return [f"Job {late[0].id} is {span(result.late.time)} late."]
    named = [
        f"{short(job.id, _LONGEST_ID)} ({span(job.late or 0)})" for job in late[:_LATE_JOBS_NAMED]
    ]
    if len(late) > len(named):
        named.append(f"{len(late) - len(named):,} more")
    return [f"{len(late):,} jobs are late, by {span(result.late.time)} in all: {joined(named)}."]


def covey_formula(result: Result) -> str:
    truth, estimate = result.scrap.total, result.estimate.scrap
    if not formula_applies(result):
        return f"The covey formula, which assumes an ideal line, gives {span(estimate)} of scrap."
    outcome = "and so is the truth"
    if truth != estimate:
        side = "more" if truth > estimate else "less"
        outcome = f"but the truth is {span(truth)}: {span(abs(truth - estimate))} {side}"
    return f"The covey formula's estimate of the scrap is {span(estimate)}, {outcome}."


def what_was_cut(result: Result) -> str:
    """A unit of a job that is not in plates counts as one plate."""
    quantity = counted(result.units, "unit")
    if any(job.plates is not None for job in result.jobs):
        plates = sum(job.units if job.plates is None else job.plates for job in result.jobs)
        quantity += f" ({counted(plates, 'plate')})"
    if result.strips != result.units:
        quantity = f"{counted(result.strips, 'strip')} with {quantity}"
    jobs, machines = counted(len(result.jobs), "job"), counted(len(result.machines), "machine")
    return f"{quantity} of {jobs} on {machines}."


def start_and_end(result: Result) -> str:
    end = when(result, result.makespan)
    if result.start is None:
        return f"The last offload ends at {end}."
    return f"The run starts on {when(result, 0, year=True)}, and the last offload ends on {end}."


def origins(result: Result) -> list[str]:
    """Where the jobs and the schedule came from, if the user may not know."""
    lines = list(filter(None, (*reading_of(result.scenario), account_of(result.schedule))))
    if result.planned_with == "longest-first" and result.scenario.schedule is None:
        lines.append(SELF_PLANNED)
    return lines


def part_of_chance(result: Result) -> list[str]:
    """Whether this is one random run, or a run with chance left out."""
    if result.chance:
        return [f"This is one random run with {joined(result.chance)} (seed {result.seed})."]
    return chance_note(result.left_out)


def chance_note(left_out: Sequence[str]) -> list[str]:
    if not left_out:
        return []
    return [f"Judged on the line without its chance events ({joined(left_out)})."]


def fine_print(result: Result) -> list[str]:
    """How the run was made."""
    lines = [f"The {result.engine} engine ran {counted(len(result.coveys), 'covey')}."]
    if is_ready(result):
        lines.append(READY_COVEYS)
    finished = len(result.scenario.jobs) - len(result.jobs)
    if finished:
        lines.append(f"Left out as already done: {counted(finished, 'job')}.")
    return lines


def narrow_plates(result: Result) -> list[str]:
    """A hint for jobs that are cut one plate at a time, though two would fit side by side."""
    line = facts_of(result.scenario)
    half = (line.ribbon.width or 0) / 2
    orders = (job.order for job in line.jobs.values())
    narrow = sum(order.plates is None and 0 < (order.width or 0) <= half for order in orders)
    if not narrow:
        return []
    return [
        f"In {counted(narrow, 'job')}, several plates would fit across the ribbon. If a machine "
        "can lift them together, order them as `plates` (from a table: set `line.layout`)."
    ]


def causes_are_not_savings(result: Result) -> list[str]:
    if not result.scrap.total or facts_of(result.scenario).is_ideal:
        return []
    return [
        "Booked causes are not savings: `glassline explain SCENARIO` ranks what would really "
        "save glass."
    ]
