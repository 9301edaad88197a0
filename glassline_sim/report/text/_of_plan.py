"""The summary of a plan."""

from __future__ import annotations

from rich.text import Text

from ...planning._plan import Plan
from ._blocks import Block
from ._of_result import of_result
from ._words import seconds

_STOPPED = {
    "bound": "The search met the bound, so this schedule is the best possible on the ideal line.",
    "time limit": "The search used its time.",
    "iterations": "The search used its iterations.",
    "interrupt": "The search was interrupted. This is its best so far.",
}


def of_plan(plan: Plan) -> list[Block]:
    result = plan.result
    blocks: list[Block] = [
        *of_result(result),
        "",
        Text(
            f"Method {plan.method}: {seconds(result.ribbon_time)} of ribbon, a gap of "
            f"{plan.gap:.3%} to the lower bound of {seconds(plan.lower_bound)}.",
            "bold",
        ),
    ]
    if plan.stopped:
        blocks.append(f"{_STOPPED[plan.stopped]} Seed {result.seed}.")
    if before := plan.before:
        blocks.append(
            f"Scrap before: {seconds(before.scrap.total)} (estimate "
            f"{seconds(before.estimate.scrap)}). After: {seconds(result.scrap.total)} (estimate "
            f"{seconds(result.estimate.scrap)})."
        )
    return blocks
