"""All the rules that need no run."""

from __future__ import annotations

from typing import NamedTuple

from ..model.instance._cutting import Cutting, counts_in, entries_into_coveys
from ..model.instance._instance import Instance
from ..model.scenario._schedule import Schedule
from ..model.values._errors import origin_of
from ._draft import Draft
from ._findings import Findings
from ._machines import Extents, choose_machines, extents_of
from ._names import Reading
from ._ordered import check_quantities
from ._other_machines import other_machines
from ._timed import TimedCheck

_CHOICE_MATTERS = ("capacity", "machine_overlap")


class Checked(NamedTuple):
    """The cutting can run only if there are no violations."""

    cutting: Cutting
    findings: Findings
    machine_choice: str  # as in a verdict
    draft: Draft


def check(instance: Instance, schedule: Schedule, reading: Reading, tolerance: int) -> Checked:
    findings = Findings(instance, origin_of(schedule))
    draft = Draft(schedule, reading, tolerance, findings)
    extents = extents_of(draft.coveys, draft.strips, len(instance.ids))
    check_quantities(draft, extents.units, findings)
    before = len(findings.violations)
    cutting = _on_machines(draft, extents, draft.pins, tolerance, findings)
    choice = "given" if extents.first.keys() <= draft.pins.keys() else "rule"
    if choice == "rule" and any(v.rule in _CHOICE_MATTERS for v in findings.violations):
        found = other_machines(findings, draft, extents, tolerance, cutting.machine_of)
        if found.outcome != "rule":
            choice = found.outcome
            findings.notes.append(found.note)
        if found.outcome == "search":
            del findings.violations[before:]
            cutting = _on_machines(draft, extents, draft.pins | found.machines, tolerance, findings)
    return Checked(cutting, findings, choice, draft)


def _on_machines(
    draft: Draft, extents: Extents, pins: dict[int, int], tolerance: int, findings: Findings
) -> Cutting:
    """Apply the rules that depend on which machine has which job."""
    machine_of = choose_machines(draft, extents, pins, findings)
    coveys, timed = draft.coveys, None
    if draft.is_listed:
        listed = counts_in(coveys).items()
        coveys = entries_into_coveys(findings.instance, draft.strips, listed, machine_of)
    if (units := draft.units) is not None:
        named = draft.reading.machines  # a row's own machine counts, even against dedication
        machines = [
            named.get(units.machine_names[row], machine_of[job])
            for row, job in zip(units.rows, units.jobs, strict=True)
        ]
        timed = TimedCheck(units, draft.strips, tolerance, findings).walk(machines)
    return Cutting(coveys, draft.strips, counts_in(coveys), machine_of, draft.pins, timed)
