"""What is cut against what is ordered."""

from __future__ import annotations

from collections import Counter

from ..model.instance._instance import Instance
from ..model.scenario._plates import strips_for
from ._draft import Draft
from ._findings import Findings


def check_quantities(draft: Draft, units_cut: list[int], findings: Findings) -> None:
    instance = findings.instance
    for id, (path, cut) in draft.finished_but_cut().items():
        text = f"job {id} is all done, but the schedule cuts {_units(cut)} of it. Leave it out."
        findings.add("quantity", path, text, job=id, amount=cut)
    laid_out = _check_plates(draft, findings) if draft.layouts.paths else set()
    if units_cut == instance.units:
        return
    for job, (cut, ordered) in enumerate(zip(units_cut, instance.units, strict=True)):
        if cut != ordered and job not in laid_out:
            findings.add(
                "quantity",
                draft.first_paths[job],
                f"job {instance.ids[job]} {_order(instance, job)}, but the schedule cuts {cut:,}. "
                f"Cut {abs(cut - ordered):,} {'more' if cut < ordered else 'fewer'}.",
                job=job,
                amount=abs(cut - ordered),
            )


def _check_plates(draft: Draft, findings: Findings) -> set[int]:
    """Judge the jobs that do not always have their own number of plates across, and return them.
    Such a job needs all its plates, and at least one of those in its last unit."""
    instance, cut, laid_out = findings.instance, Counter[int](), set()
    last: dict[int, tuple[int, int]] = {}  # by job: the entry of its last unit, and its plates
    for entries, rotations in draft.coveys:
        for entry in entries:
            for job, across, *_ in draft.strips[entry].picks:
                cut[job] += rotations * across
                last[job] = entry, across
                if across != instance.own_pick[job].across:
                    laid_out.add(job)
    for job in sorted(laid_out):
        (entry, across), needed = last[job], instance.quantity[job]
        if cut[job] < needed:
            off = strips_for(needed - cut[job], across)
            remedy = f"That is {needed - cut[job]:,} too few. Cut {_units(off)} more"
        elif cut[job] - across >= needed:
            off = (cut[job] - needed) // across
            remedy = f"Its last unit holds no plate that it needs. Cut {_units(off)} fewer"
        else:
            continue
        findings.add(
            "quantity",
            draft.layouts.paths.get(entry) or draft.first_paths[job],
            f"job {instance.ids[job]} {_verb(instance, job)} {_plates(needed)}, but the schedule "
            f"cuts {cut[job]:,}. {remedy}, at {across} across.",
            job=job,
            amount=off,
        )
    return laid_out


def _order(instance: Instance, job: int) -> str:
    wanted, plates = _units(instance.units[job]), instance.plates[job]
    if plates is not None:
        wanted += f" ({_plates(plates)}, {instance.own_pick[job].across} across)"
    return f"{_verb(instance, job)} {wanted}"


def _verb(instance: Instance, job: int) -> str:
    return "still needs" if instance.jobs[job].done else "orders"


def _plates(count: int) -> str:
    return f"{count:,} plate{'s' * (count != 1)}"


def _units(count: int) -> str:
    return f"{count:,} unit{'s' * (count != 1)}"
