"""What the rules say of a schedule."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from attrs import field, frozen

from ._cutting import TimedUnits
from ._result import Result, plain_fields
from ._scenario import Scenario
from ._time import Seconds


@frozen
class Violation:
    """One broken rule. `message` is the whole line: where, what, by how much, and a remedy.

    `amount` is in seconds, or in units for `quantity`. What does not apply is None.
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
class Verdict:
    """`result` is None if the schedule cannot run, which a wrong claim does not prevent.

    `saving` is the ribbon time that a timed schedule would save by cutting as early as possible.
    """

    valid: bool
    violations: tuple[Violation, ...]
    left_out: tuple[str, ...]
    saving: Seconds | None
    result: Result | None
    _scenario: Scenario = field(eq=False, repr=False)
    _timed: TimedUnits | None = field(eq=False, repr=False)

    def to_dict(self) -> dict[str, Any]:
        """The verdict as `validate --json` prints it."""
        return plain_fields(self)


def scenario_of(verdict: Verdict) -> Scenario:
    return verdict._scenario


def timed_of(verdict: Verdict) -> TimedUnits | None:
    """The units of a timed schedule, valid or not."""
    return verdict._timed


class ScheduleError(Exception):
    """A schedule breaks a rule, so it was not run. `violations` lists every one."""

    def __init__(self, violations: Sequence[Violation]) -> None:
        super().__init__(violations)
        self.violations = tuple(violations)

    def __str__(self) -> str:
        more = len(self.violations) - 1
        return self.violations[0].message + (f" ({more:,} more)" if more else "")
