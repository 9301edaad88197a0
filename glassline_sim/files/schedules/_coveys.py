"""Tables of coveys, and our own results, as schedules."""

from __future__ import annotations

from typing import Any

from ...model.results._result import RESULT_FORMAT
from ...model.values._errors import InputError, warn
from ...model.values._numbers import number
from ...model.values._record import is_nothing
from .._document import Document
from ..tables._cells import split_names
from ..tables._table import Table


def covey_rows(table: Table) -> dict[str, Any]:
    """A run under `dispatch: ready` has no rotations, and stands for its machines' queues."""
    jobs, rotations = split_names(table.cells["job"]), table.cells["rotations"]
    pins = _pins(jobs, split_names(table.cells.get("machine", [])))
    if pins and all(map(is_nothing, rotations)):
        queues: dict[str, list[str]] = {}
        for job, machine in pins.items():
            queues.setdefault(machine, []).append(job)
        return {"queues": queues}
    coveys = [{"jobs": j, "rotations": r} for j, r in zip(jobs, rotations, strict=True)]
    return {"coveys": coveys, "machines": pins or None}


def _pins(jobs: list[Any], machines: list[Any]) -> dict[str, str]:
    pins: dict[str, str] = {}
    for row, names in enumerate(machines):
        if names and len(names) != len(jobs[row]):
            raise InputError(
                f"{len(jobs[row])} jobs have {len(names)} machines. Give one for each.",
                (row, "machine"),
            )
        for job, machine in zip(map(str, jobs[row]), map(str, names), strict=False):
            if pins.setdefault(job.strip(), machine.strip()) != machine.strip():
                raise InputError(
                    f"job {job} is pinned to {machine} here and to {pins[job.strip()]} above. "
                    "Give a job one machine.",
                    (row, "machine"),
                )
    return pins


def stored_result(document: Document) -> dict[str, Any]:
    """A result of ours as the coveys that it ran, or as its queues if it has no rotations."""
    data = document.data
    try:
        if data["format"] == str(RESULT_FORMAT):
            if number(data["scrap"]["idle"]):
                warn(document.origin(()), "a result keeps no times. Its trace.csv does.")
            if any(covey["rotations"] is None for covey in data["coveys"]):
                return {"queues": {m["name"]: m["jobs"] for m in data["machines"]}, "positions": ()}
            return {
                "coveys": [{key: c[key] for key in ("jobs", "rotations")} for c in data["coveys"]],
                "machines": {job["id"]: job["machine"] for job in data["jobs"]},
                "positions": (),
            }
    except (KeyError, TypeError, InputError):
        pass
    raise InputError(
        f"this is no whole result of format {RESULT_FORMAT}. Upgrade glassline, or write it again.",
        place=document.origin(("format",)),
    )
