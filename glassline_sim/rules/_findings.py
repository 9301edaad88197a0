"""Collects violations, and puts each in its place in the file."""

from __future__ import annotations

from ..model.instance._instance import Instance
from ..model.results._verdict import Violation
from ..model.values._errors import KeyPath, Origin
from ..model.values._time import from_ns


class Findings:
    def __init__(self, instance: Instance, origin: Origin) -> None:
        self.instance = instance
        self.origin = origin
        self.violations: list[Violation] = []
        self.notes: list[str] = []  # what was assumed or tried, and likely causes

    def add(
        self,
        rule: str,
        path: KeyPath,
        text: str,
        *,
        job: int | str | None = None,
        machine: int | str | None = None,
        time: int | None = None,
        amount: float | None = None,
    ) -> None:
        """`job` and `machine` are positions, or text where the schedule names unknown ones."""
        place = self.origin(path)
        if isinstance(machine, int):
            machine = self.instance.names[machine] if machine >= 0 else None
        self.violations.append(
            Violation(
                rule=rule,
                message=place.prefix(f"{rule}: {text}"),
                file=place.file,
                line=place.line,
                job=self.instance.ids[job] if isinstance(job, int) else job,
                machine=machine,
                time=None if time is None else from_ns(time),
                amount=amount,
            )
        )
