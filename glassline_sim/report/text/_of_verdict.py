"""The summary of a verdict."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from rich.text import Text

from ...model.results._verdict import Verdict, Violation
from . import _summary
from ._blocks import Block, Either
from ._of_result import of_result
from ._words import counted, length_of

_IN_BRIEF = 12  # violations shown, shared among the rules that are broken
_PER_RULE_IN_BRIEF = 5
_PER_RULE = 50  # with --details


def of_violations(violations: Sequence[Violation], *, detailed: bool = False) -> list[Block]:
    """How many there are of each rule, and the first few of each."""
    by_rule: dict[str, list[Violation]] = defaultdict(list)
    for violation in violations:
        by_rule[violation.rule].append(violation)
    tally = ", ".join(f"{len(found):,} {rule}" for rule, found in by_rule.items())
    blocks: list[Block] = [
        Text(f"Invalid schedule: {counted(len(violations), 'violation')} ({tally}).", "bold red")
    ]
    most = min(_PER_RULE_IN_BRIEF, max(1, _IN_BRIEF // len(by_rule)))
    if detailed:
        most = _PER_RULE
    for rule, found in by_rule.items():
        blocks += [violation.message for violation in found[:most]]
        if len(found) > most:
            blocks.append(f"... and {len(found) - most:,} more {rule}; --json lists them all.")
    return blocks


def of_verdict(verdict: Verdict) -> list[Block]:
    blocks: list[Block] = [Text("Valid schedule.", "bold green")]
    if not verdict.valid:
        brief, full = (of_violations(verdict.violations, detailed=d) for d in (False, True))
        blocks = [Either(tuple(brief), tuple(full))]
    blocks += verdict.notes
    if verdict.machine_choice == "rule" and verdict.valid:
        blocks.append("Jobs that are not pinned got their machines by the rule.")
    if verdict.saving and verdict.result:
        saving = length_of(verdict.result, verdict.saving)
        blocks.append(f"Cutting as early as possible would save {saving} of ribbon.")
    elif verdict.saving is not None:
        blocks.append("Cutting as early as possible would save no ribbon.")
    if verdict.result is None:
        return [*blocks, *_summary.chance_note(verdict.left_out)]
    return [*blocks, "", *of_result(verdict.result)]
