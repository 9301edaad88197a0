"""Claimed figures against the true ones."""

from __future__ import annotations

from collections.abc import Mapping

from ..model.results._result import Result
from ..model.values._time import Seconds, from_ns, show
from ._findings import Findings

_RELATIVE_NOISE = 10**6  # one part in this many


def check_claims(
    claims: Mapping[str, Seconds], result: Result, tolerance: int, findings: Findings
) -> None:
    figures = {
        "scrap": (result.scrap.total, "the true scrap"),
        "estimated_scrap": (result.estimate.scrap, "the estimate, which has no transient scrap"),
        "ribbon_time": (result.ribbon_time, "the end of the last cut"),
        "makespan": (result.makespan, "the end of the last offload"),
        "estimated_ribbon_time": (result.estimate.ribbon_time, "good time plus the estimate"),
        "scrap.cycle": (result.scrap.cycle, "the scrap inside coveys alone"),
        "good_time": (result.good_time, "the ribbon without any scrap"),
    }

    def agree(claim: Seconds, truth: Seconds) -> bool:
        return abs(claim.ns - truth.ns) <= max(tolerance, truth.ns // _RELATIVE_NOISE)

    for name, claim in claims.items():
        truth = figures[name][0]
        if agree(claim, truth):
            continue
        off = abs(claim.ns - truth.ns)
        twin = next((other for other in figures if agree(claim, figures[other][0])), None)
        remedy = f"Claim {show(truth.ns)}"
        if twin:
            remedy = f"The claim equals {twin}, {figures[twin][1]}. {remedy}"
            remedy += f", or claim it as {twin}" if twin in list(figures)[:5] else ""
        findings.add(
            "claim",
            ("claims", name),
            f"{name} is claimed as {show(claim.ns)} but is {show(truth.ns)}, "
            f"{show(off)} {'more' if truth > claim else 'less'}. {remedy}.",
            amount=from_ns(off),
        )
