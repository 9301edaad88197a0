"""All the rules that need no run."""

from __future__ import annotations

from typing import NamedTuple

from ..model._cutting import Cutting
from ..model._errors import origin_of
from ..model._instance import Instance
from ..model._schedule import Schedule, columns_of
from ._draft import Draft
from ._findings import Findings
from ._machines import choose_machines, extents_of
from ._names import Reading
from ._ordered import check_quantities
from ._timed import TimedCheck


class Checked(NamedTuple):
    """The cutting can run only if there are no violations."""

    cutting: Cutting
    findings: Findings


def check(instance: Instance, schedule: Schedule, reading: Reading, tolerance: int) -> Checked:
    findings = Findings(instance, origin_of(schedule))
    draft = Draft(schedule, reading, findings)
    extents = extents_of(draft.coveys, len(instance.ids))
    check_quantities(draft, extents.units, findings)
    machine_of = choose_machines(draft, extents, findings)
    timed = None
    if (table := schedule.units) is not None:
        ids, names, _ = columns_of(table)
        jobs = [reading.jobs[ids[row]] for row in draft.rows]
        machines = [machine_of[job] for job in jobs]
        if names:  # a row's own machine counts, even against dedication
            for unit, row in enumerate(draft.rows):
                machines[unit] = reading.machines.get(names[row], machines[unit])
        timed = TimedCheck(table, tolerance, findings).walk(draft.rows, jobs, machines)
    return Checked(Cutting(draft.coveys, machine_of, draft.pins, timed), findings)
