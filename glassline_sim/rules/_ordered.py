"""What is cut against what is ordered."""

from __future__ import annotations

from ..model.instance._instance import Instance
from ._draft import Draft
from ._findings import Findings


def check_quantities(draft: Draft, units_cut: list[int], findings: Findings) -> None:
    instance = findings.instance
    for id, (path, cut) in draft.finished_but_cut().items():
        text = f"job {id} is all done, but the schedule cuts {_units(cut)} of it. Leave it out."
        findings.add("quantity", path, text, job=id, amount=cut)
    if units_cut == instance.units:
        return
    for job, (cut, ordered) in enumerate(zip(units_cut, instance.units, strict=True)):
        if cut != ordered:
            findings.add(
                "quantity",
                draft.first_paths[job],
                f"job {instance.ids[job]} {_order(instance, job)}, but the schedule cuts {cut:,}. "
                f"Cut {abs(cut - ordered):,} {'more' if cut < ordered else 'fewer'}.",
                job=job,
                amount=abs(cut - ordered),
            )


def _order(instance: Instance, job: int) -> str:
    wanted, plates = _units(instance.units[job]), instance.plates[job]
    if plates is not None:
        wanted += (
            f" ({plates:,} plate{'s' * (plates != 1)}, {instance.own_pick[job].across} across)"
        )
    return f"still needs {wanted}" if instance.jobs[job].done else f"orders {wanted}"


def _units(count: int) -> str:
    return f"{count:,} unit{'s' * (count != 1)}"
