"""What a result says in sentences. The terminal and the HTML page both show these."""

from __future__ import annotations

from collections.abc import Sequence

from ...model.results._result import Result
from ...model.scenario._scenario import instance_of, reading_of
from ._words import (
    all_lost,
    counted,
    formula_applies,
    is_ready,
    joined,
    percent,
    priced,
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


def chance_note(left_out: Sequence[str]) -> list[str]:
    if not left_out:
        return []
    return [f"Judged on the line without its chance events ({joined(left_out)})."]


def context(result: Result) -> list[str]:
    """What was run, and how."""
    lines = [
        f"{_quantity(result)} of {counted(len(result.jobs), 'job')} in "
        f"{counted(len(result.coveys), 'covey')} on {counted(len(result.machines), 'machine')} "
        f"({result.engine} engine)."
    ]
    lines += reading_of(result.scenario)
    if finished := instance_of(result.scenario).finished:
        lines.append(f"Left out as already done: {counted(len(finished), 'job')}.")
    if is_ready(result):
        lines.append(READY_COVEYS)
    if result.planned_with == "longest-first" and result.scenario.schedule is None:
        lines.append(SELF_PLANNED)
    if result.chance:
        lines.append(f"One run with {joined(result.chance)}, seed {result.seed}.")
    return lines + chance_note(result.left_out)


def _quantity(result: Result) -> str:
    """A unit of a job that is not in plates is one plate."""
    units = counted(result.units, "unit")
    if all(job.plates is None for job in result.jobs):
        return units
    plates = sum(job.units if job.plates is None else job.plates for job in result.jobs)
    return f"{units} ({counted(plates, 'plate')})"


def headline(result: Result) -> list[str]:
    """All the glass that is lost, where the ribbon's width tells, and then the yield."""
    glass, money = result.glass, result.money
    in_time = f"{span(result.scrap.total)} of scrap in {span(result.ribbon_time)} of ribbon"
    if glass is None or glass.yield_ is None:
        return [f"Yield {percent(result.yield_)}: {in_time}."]
    losses = {"scrap": glass.scrap, "trim": glass.trim, "edge": glass.edge}
    losses = {name: amount for name, amount in losses.items() if amount.square_metres}
    cost = f", costing {priced(result, money.total)}" if money else ""
    parts = joined([f"{weighed(amount)} of {name}" for name, amount in losses.items()])
    parts = f": {parts}" if len(losses) > 1 else f", all of it {joined(list(losses))}"
    return [
        f"{weighed(all_lost(glass))} of glass lost{cost}{parts}." if losses else "No glass lost.",
        f"Yield {percent(glass.yield_)} by weight and {percent(result.yield_)} in time: {in_time}.",
    ]


def lateness(result: Result) -> list[str]:
    """Nothing, if no job has a due date."""
    if (late := result.late) is None:
        return []
    if not late.jobs:
        return ["Every due date is met."]
    if late.jobs == 1:
        return [f"Job {next(job.id for job in result.jobs if job.late)} is {span(late.time)} late."]
    return [f"{late.jobs:,} jobs are late, by {span(late.time)} in all."]


def start_and_end(result: Result) -> str:
    end = when(result, result.makespan)
    if result.start is None:
        return f"The last offload ends at {end}."
    return f"The run starts on {when(result, 0, year=True)}, and the last offload ends on {end}."


def covey_formula(result: Result) -> str:
    truth, estimate = result.scrap.total, result.estimate.scrap
    if not formula_applies(result):
        return f"The covey formula, which assumes an ideal line, gives {span(estimate)} of scrap."
    outcome = "and so is the truth"
    if off := truth - estimate:
        side = "more" if off > 0 else "less"
        outcome = f"but the truth is {span(truth)}: {span(abs(off))} {side}"
    return f"The covey formula's estimate of the scrap is {span(estimate)}, {outcome}."


def advice(result: Result) -> list[str]:
    """Where to look for savings."""
    instance, ribbon, lines = instance_of(result.scenario), result.scenario.line.ribbon, []
    half = ribbon.width / 2 if ribbon and ribbon.width else 0
    by_job = zip(instance.own_pick, instance.plates, strict=True)
    if narrow := sum(
        plates is None and strip.width <= half for strip, plates in by_job if strip.width
    ):
        lines.append(
            f"In {counted(narrow, 'job')}, several plates would fit across the ribbon. If a "
            "machine can lift them together, order them as `plates` (from a table: set "
            "`line.layout`)."
        )
    if result.scrap.total and not instance.is_ideal():
        lines.append(
            "Booked causes are not savings: taking one away can save more or less than it is "
            "booked at. `glassline explain SCENARIO` ranks what would really save glass."
        )
    return lines
