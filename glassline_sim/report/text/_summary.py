"""What a result says, as sentences and tables. The terminal and the HTML page both show these."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ...model._result import Amount, Result, scrap_of
from ...model._trace import CAUSES
from ._listing import Header, Listing, listing, words
from ._words import MEANINGS, costliest_changes, counted, figure, names, percent, seconds, span


def chance_note(left_out: Sequence[str]) -> list[str]:
    if not left_out:
        return []
    return [f"Judged on the line without its chance events ({' and '.join(left_out)})."]


def context(result: Result) -> list[str]:
    lines = [
        f"{counted(result.units, 'unit')} of {counted(len(result.jobs), 'job')} in "
        f"{counted(len(result.coveys), 'covey')} on {counted(len(result.machines), 'machine')} "
        f"({result.engine} engine)."
    ]
    if result.planned_with == "longest-first" and result.scenario.schedule is None:
        lines.append("The scenario has no schedule, so it was planned with longest first.")
    if result.chance:
        lines.append(f"One run with {' and '.join(result.chance)}, seed {result.seed}.")
    return lines + chance_note(result.left_out)


def headline(result: Result) -> str:
    extras = []
    if result.glass and result.glass.scrap.tonnes is not None:
        extras.append(f"{figure(result.glass.scrap.tonnes)} t")
    if result.money:
        extras.append(f"costing {figure(result.money.scrap)}")
    weight = f" ({', '.join(extras)})" if extras else ""
    return (
        f"Yield {percent(result.yield_)}: {span(result.scrap.total)} of scrap{weight} in "
        f"{span(result.ribbon_time)} of ribbon."
    )


def against_estimate(result: Result) -> str:
    truth, estimate = result.scrap.total, result.estimate.scrap
    off = truth - estimate
    outcome = "and so is the truth"
    if off:
        outcome = (
            f"but the truth is {span(truth)}: {span(abs(off))} {'more' if off > 0 else 'less'}"
        )
    return f"The solvers' estimate of the scrap is {span(estimate)}, {outcome}."


def _optional(value: float | None) -> str | None:
    return None if value is None else figure(value)


def scrap_by_cause(result: Result) -> Listing:
    glass, money = result.glass, result.money

    def row(
        name: str, time: float | None, amount: Amount | None, cost: float | None
    ) -> list[str | None]:
        return [
            name,
            None if time is None else f"{figure(time, 4)} s",
            None if time is None else percent(time / result.ribbon_time),
            *map(_optional, (amount.metres, amount.tonnes, cost) if amount else [None] * 3),
        ]

    rows = [
        row(
            f"{cause} ({MEANINGS[cause]})",
            time,
            glass.scrap_by_cause[cause] if glass else None,
            money.scrap_by_cause[cause] if money else None,
        )
        for cause in CAUSES
        if (time := getattr(result.scrap, cause)) or cause in ("cycle", "transient")
    ]
    rows.append(
        row(
            "all scrap",
            result.scrap.total,
            glass.scrap if glass else None,
            money.scrap if money else None,
        )
    )
    if glass and glass.trim.square_metres:
        rows.append(
            row(
                f"trim, {figure(glass.trim.square_metres)} m2",
                None,
                glass.trim,
                money.trim if money else None,
            )
        )
    return listing(
        "Lost glass", [words("cause"), "time", "of ribbon", "metres", "tonnes", "cost"], rows
    )


def coveys(result: Result, title: str, positions: Iterable[int]) -> Listing:
    plant = result.scrap.total != result.scrap.cycle + result.scrap.transient
    rows = (
        [
            str(index + 1),
            names((covey := result.coveys[index]).jobs),
            f"{covey.rotations:,}",
            *(figure(time, 4) for time in (covey.cycle_scrap, covey.transient_scrap)),
            figure(sum(scrap_of(covey)[2:]), 4) if plant else None,
            figure(covey.estimated_scrap, 4),
        ]
        for index in positions
    )
    header: Header = [
        "covey",
        words("jobs"),
        "rotations",
        "cycle",
        "transient",
        "other",
        "estimate",
    ]
    return listing(f"{title} (seconds of scrap)", header, rows)


def costliest_coveys(result: Result, most: int) -> Listing:
    scrap = [sum(scrap_of(covey)) for covey in result.coveys]
    ranked = sorted(range(len(scrap)), key=lambda index: -scrap[index])
    return coveys(result, "Costliest coveys", (index for index in ranked[:most] if scrap[index]))


def changes(result: Result, most: int) -> Listing:
    rows = []
    for index in costliest_changes(result, most):
        old, new = result.coveys[index - 1 : index + 1]
        if new.transient_scrap:
            before, after = dict.fromkeys(old.jobs), dict.fromkeys(new.jobs)
            out = names([job for job in before if job not in after], 3)
            into = names([job for job in after if job not in before], 3)
            rows.append(
                [f"{index} > {index + 1}", span(new.start), out, into, seconds(new.transient_scrap)]
            )
    return listing(
        "Costliest changes", ["coveys", "at", words("out"), words("in"), "transient"], rows
    )


def machines(result: Result) -> Listing:
    rows = (
        [
            machine.name,
            f"{len(machine.jobs):,}",
            f"{machine.units:,}",
            span(machine.busy_time),
            percent(machine.utilisation),
            *(
                (str(machine.breakdowns), span(machine.down_time))
                if result.chance
                else (None, None)
            ),
        ]
        for machine in result.machines
    )
    header: Header = [
        words("machine"),
        "jobs",
        "units",
        "busy",
        "utilisation",
        "breakdowns",
        "down",
    ]
    return listing("Machines", header, rows)


def jobs(result: Result, most: int) -> Listing:
    rows = (
        [job.id, job.machine, f"{job.units:,}", span(job.start), span(job.end)]
        for job in result.jobs[:most]
    )
    return listing(
        "Jobs", [words("job"), words("machine"), "units", "first cut", "last offload"], rows
    )
