"""The summary of a new plan in mid-run."""

from __future__ import annotations

from attrs import evolve
from rich.text import Text

from ...model.results._result import Late
from ...model.scenario._job import quantity_of
from ...model.scenario._scenario import instance_of
from ...study.replanning._replan import Replan
from ._blocks import Block
from ._listing import Header, Listing, listing, words
from ._of_plan import findings, of_plan
from ._words import counted, span, when

_MOST_CHANGES = 30
_UNCHANGED = "Every machine keeps its jobs and their order."


def of_replan(replan: Replan) -> list[Block]:
    blocks: list[Block] = [*of_plan(evolve(replan, before=None)), "", _so_far(replan)]
    blocks += [Text(_gain(replan), "bold"), what_changed(replan)]
    if (more := len(replan.changes) - _MOST_CHANGES) > 0:
        blocks.append(f"... and {more:,} more; --json lists them all.")
    return blocks if replan.changes else [*blocks, _UNCHANGED]


def replan_findings(replan: Replan) -> list[str]:
    """What it has to say beyond its result, its gap and the list of changes."""
    lines = [_so_far(replan), _gain(replan), *([] if replan.changes else [_UNCHANGED])]
    return [*lines, *findings(evolve(replan, before=None))]


def what_changed(replan: Replan) -> Listing:
    rows = (
        [
            job,
            was,
            "" if machine == was else machine,
            "first" if after is None else f"after {after}",
        ]
        for job, was, machine, after in replan.changes[:_MOST_CHANGES]
    )
    header: Header = [words("job"), words("was on"), words("moves to"), words("comes")]
    return listing("What changed", header, rows)


def _so_far(replan: Replan) -> str:
    jobs, on_the_clock = replan.scenario.jobs, instance_of(replan.scenario).clock.start
    done = sum(job.done == quantity_of(job) for job in jobs)
    begun = sum(0 < job.done < quantity_of(job) for job in jobs)
    then = when(replan.result, 0) if on_the_clock else f"{span(replan.at)}, the new time 0"
    waiting = len(jobs) - done - begun
    return f"At {then}: {counted(done, 'job')} done, {begun:,} begun, {waiting:,} not yet."


def _gain(replan: Replan) -> str:
    old, new, gains = replan.before or replan.result, replan.result, []
    if old.late and new.late and old.late != new.late:
        gains.append(f"{_late(new.late)}, in place of {_late(old.late)}")
    if saved := old.ribbon_time - new.ribbon_time:
        gains.append(f"{span(abs(saved))} {'less' if saved > 0 else 'more'} ribbon")
    if not gains:
        return "This needs the same ribbon as going on with the old plan."
    return f"Against going on with the old plan: {'; '.join(gains)}."


def _late(late: Late) -> str:
    return f"{counted(late.jobs, 'job')} late by {span(late.time)}" if late.jobs else "no job late"
