"""What the rules say of a schedule."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from attrs import field, frozen

from ..instance._cutting import TimedStrips
from ..scenario._scenario import Scenario, instance_of
from ..values._time import Seconds
from ._display import Displayed
from ._result import Result, plain_fields


@frozen
class Violation:
    """One broken rule. What does not apply to it is None.

    Attributes:
        rule: The rule's name, such as `machine_overlap`.
        message: The whole line: where, what, by how much, and a remedy.
        file: The file that breaks it.
        line: The line in that file, or the row of a workbook.
        job: The id of the job that it concerns.
        machine: The name of the machine that it concerns.
        time: When it happens, in a timed schedule.
        amount: By how much: in seconds, or in units for `quantity`.
    """

    rule: str
    message: str
    file: str | None
    line: int | None
    job: str | None
    machine: str | None
    time: Seconds | None
    amount: float | None

    def __str__(self) -> str:
        return self.message


@frozen
class Verdict(Displayed):
    """What `validate` says of a schedule.

    Attributes:
        valid: Whether it breaks no rule.
        violations: Every rule that it breaks, each time that it does.
        left_out: The scenario's sources of chance, without which it is judged.
        saving: The ribbon time that a timed schedule would save by cutting as early as possible.
        result: What it costs; None if it cannot run, which a wrong claim does not prevent.
        machine_choice: `given` if every job is pinned. Else `rule` or `search`, for what chose
            the machines; or, where the rule's choice fails, `impossible` if every other does
            too, and `undecided` if the search ran out of its budget.
        notes: Sentences on what was assumed or tried, and on the likely cause of the violations.
    """

    valid: bool
    violations: tuple[Violation, ...]
    left_out: tuple[str, ...]
    saving: Seconds | None
    result: Result | None
    _scenario: Scenario = field(eq=False, repr=False)
    _timed: TimedStrips | None = field(eq=False, repr=False)
    machine_choice: str = "given"
    notes: tuple[str, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """The verdict as `validate --json` prints it."""
        return plain_fields(self)


def scenario_of(verdict: Verdict) -> Scenario:
    return verdict._scenario


def timed_of(verdict: Verdict) -> TimedStrips | None:
    """The strips of a timed schedule, valid or not."""
    return verdict._timed


def timed_units(verdict: Verdict) -> Iterator[tuple[int, int, int, int, int]]:
    """Each unit of those strips: its job, machine, start, pick and end of offload."""
    if verdict._timed is not None:
        yield from verdict._timed.units(instance_of(verdict._scenario))


class ScheduleError(Exception):
    """A schedule breaks a rule, so it was not run.

    Attributes:
        violations: Every rule that it breaks.
        notes: What was tried, and the likely cause, as in a `Verdict`.
    """

    def __init__(self, violations: Sequence[Violation], notes: Sequence[str] = ()) -> None:
        super().__init__(violations)
        self.notes = tuple(notes)
        self.violations = tuple(violations)

    def __str__(self) -> str:
        more = len(self.violations) - 1
        return self.violations[0].message + (f" ({more:,} more)" if more else "")
