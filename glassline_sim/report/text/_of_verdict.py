"""The summary of a verdict."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from rich.text import Text

from ...model.results._verdict import Verdict, Violation
from . import _summary
from ._blocks import Block
from ._of_result import of_result
from ._words import counted, seconds

_PER_RULE = 5  # violations shown


def of_violations(violations: Sequence[Violation]) -> list[Block]:
    by_rule: dict[str, list[Violation]] = defaultdict(list)
    for violation in violations:
        by_rule[violation.rule].append(violation)
    tally = ", ".join(f"{len(found):,} {rule}" for rule, found in by_rule.items())
    blocks: list[Block] = [
        Text(f"Invalid schedule: {counted(len(violations), 'violation')} ({tally}).", "bold red")
    ]
    for rule, found in by_rule.items():
        blocks += [violation.message for violation in found[:_PER_RULE]]
        if len(found) > _PER_RULE:
            blocks.append(f"... and {len(found) - _PER_RULE:,} more {rule}; --json lists them all.")
    return blocks


def of_verdict(verdict: Verdict) -> list[Block]:
    blocks: list[Block] = [Text("Valid schedule.", "bold green")]
    if not verdict.valid:
        blocks = of_violations(verdict.violations)
    blocks += verdict.notes
    if verdict.machine_choice == "rule" and verdict.valid:
        blocks.append("Jobs that are not pinned got their machines by the rule.")
    if verdict.saving:
        blocks.append(
            f"Cutting as early as possible would save {seconds(verdict.saving)} of ribbon."
        )
    elif verdict.saving is not None:
        blocks.append("Cutting as early as possible would save no ribbon.")
    if verdict.result is None:
        return [*blocks, *_summary.chance_note(verdict.left_out)]
    return [*blocks, "", *of_result(verdict.result)]
