"""What a result says in tables. The terminal and the HTML page both show these."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from heapq import nlargest

from ...model.results._result import Amount, JobResult, Result, scrap_of
from ...model.results._trace import CAUSES
from ...model.scenario._scenario import instance_of
from ...model.values._time import SECOND
from ._listing import Header, Listing, listing, words
from ._words import (
    MEANINGS,
    all_lost,
    due_date,
    figure,
    formula_applies,
    is_ready,
    names,
    percent,
    plate_size,
    seconds,
    span,
    when,
)

_Row = list[str | None]
_UNKNOWN = Amount(None, None, None)
_SHOWN_IN_ORDER = 6  # entries of a covey
_NEGLIGIBLE = 1e-6  # of all scrap, such as the nanoseconds by which cut times are rounded


def _optional(value: float | None, digits: int = 3) -> str | None:
    return None if value is None else figure(value, digits)


def _cost_title(result: Result) -> str:
    return f"cost {result.money.currency}" if result.money and result.money.currency else "cost"


def _worst(positions: Iterable[int], loss: Callable[[int], float | None], most: int) -> list[int]:
    """Of those that lose anything, the ones that lose the most. Ties keep their order."""
    return nlargest(most, filter(loss, positions), key=lambda index: loss(index) or 0)


def _job_stretches(shown: Iterable[JobResult]) -> list[tuple[float, float]]:
    return [(job.start, job.end) for job in shown]


def lost_glass(result: Result) -> Listing:
    """Scrap by cause, then trim and edge if there is any, and all of it together."""
    glass, money = result.glass, result.money

    def row(name: str, time: float | None, amount: Amount | None, cost: float | None) -> _Row:
        amount = amount or _UNKNOWN
        area = amount.square_metres if amount.tonnes is None else None
        return [
            name,
            None if time is None else f"{figure(time, 4)} s",
            None if time is None else percent(time / result.ribbon_time),
            *map(_optional, (amount.metres, area, amount.tonnes, cost)),
        ]

    rows = [
        row(
            f"{cause} ({MEANINGS[cause]})",
            time,
            glass.scrap_by_cause[cause] if glass else None,
            money.scrap_by_cause[cause] if money else None,
        )
        for cause in CAUSES
        if (time := getattr(result.scrap, cause)) > result.scrap.total * _NEGLIGIBLE
        or cause in ("cycle", "transient")
    ]
    scrap = glass.scrap if glass else None, money.scrap if money else None
    rows.append(row("all scrap", result.scrap.total, *scrap))
    if glass and (glass.trim.square_metres or glass.edge.square_metres):
        rows += [
            row(f"{name} ({MEANINGS[name]})", None, amount, getattr(money, name, None))
            for name, amount in (("trim", glass.trim), ("edge", glass.edge))
            if amount.square_metres
        ]
        rows.append(row("all loss", None, all_lost(glass), money.total if money else None))
    header: Header = [words("cause"), "time", "of ribbon", "metres", "m2", "tonnes"]
    return listing("Lost glass", [*header, _cost_title(result)], rows)


def late_jobs(result: Result, most: int) -> Listing:
    worst = _worst(range(len(result.jobs)), lambda index: result.jobs[index].late, most)
    shown = [result.jobs[index] for index in worst]
    rows = (
        [job.id, job.machine, due_date(result, job), when(result, job.end), span(job.late or 0)]
        for job in shown
    )
    count = result.late.jobs if result.late else 0
    title = "Late jobs" if count <= most else f"The {most} latest of {count:,} late jobs"
    header: Header = [words("job"), words("machine"), "due", "last offload", "late by"]
    return listing(title, header, rows, _job_stretches(shown))


def trim_jobs(result: Result, most: int) -> Listing:
    """The jobs that cost the most trim, and how their plates lie."""
    money, strips = result.money, instance_of(result.scenario).own_pick
    trim = result.glass.trim if result.glass else _UNKNOWN
    worst = _worst(range(len(result.jobs)), lambda index: result.jobs[index].trim, most)

    def row(index: int) -> _Row:
        job, strip = result.jobs[index], strips[index]
        share = (job.trim or 0) / (trim.square_metres or 1)
        return [
            job.id,
            plate_size(strip) if strip.width else "",
            None if job.plates is None else f"{job.plates:,}",
            None if job.plates is None else f"{job.across:,}",
            _optional(job.trim),
            None if trim.tonnes is None else figure(share * trim.tonnes),
            figure(share * money.trim) if money else None,
        ]

    header: Header = [words("job"), words("size"), "plates", "across", "m2", "tonnes"]
    stretches = _job_stretches(result.jobs[index] for index in worst)
    return listing(
        "Jobs with the most trim", [*header, _cost_title(result)], map(row, worst), stretches
    )


def _jobs_of(covey: Sequence[str]) -> str:
    """A mixed covey that is too long to show names each job once."""
    jobs = list(dict.fromkeys(covey))
    if len(covey) <= max(len(jobs), _SHOWN_IN_ORDER):
        return names(covey, _SHOWN_IN_ORDER)
    return f"{names(jobs)} (a list of {len(covey):,})"


def coveys(result: Result, title: str, positions: Sequence[int]) -> Listing:
    plant = result.scrap.total != result.scrap.cycle + result.scrap.transient
    formula, shown = formula_applies(result), [result.coveys[index] for index in positions]
    rows = (
        [
            str(index + 1),
            _jobs_of(covey.jobs),
            when(result, covey.start) if result.start else None,
            None if covey.rotations is None else f"{covey.rotations:,}",
            *(figure(time, 4) for time in (covey.cycle_scrap, covey.transient_scrap)),
            figure(sum(scrap_of(covey)[2:]), 4) if plant else None,
            _optional(covey.estimated_scrap, 4) if formula else None,
        ]
        for index, covey in zip(positions, shown, strict=True)
    )
    header: Header = ["covey", words("jobs"), "from", "rotations", "cycle", "transient", "other"]
    stretches = [(covey.start, covey.end) for covey in shown]
    return listing(f"{title} (seconds of scrap)", [*header, "formula"], rows, stretches)


def costliest_coveys(result: Result, most: int) -> Listing:
    scrap = [sum(scrap_of(covey)) for covey in result.coveys]
    return coveys(result, "Costliest coveys", _worst(range(len(scrap)), scrap.__getitem__, most))


def costliest_changes(result: Result, most: int) -> list[int]:
    """The positions of the coveys that cost the most scrap to enter."""
    entered = range(1, len(result.coveys))
    return _worst(entered, lambda index: result.coveys[index].change_scrap, most)


def _out_and_in(result: Result, index: int) -> tuple[list[str], list[str]]:
    """The jobs that leave and enter with a covey. Where the cutter chooses, an open job may miss
    a covey by chance, so only those count that end or begin."""
    old, new = result.coveys[index - 1 : index + 1]
    earlier, later = (
        (result.coveys[:index], result.coveys[index:]) if is_ready(result) else ([old], [new])
    )
    before, after = ({job for covey in side for job in covey.jobs} for side in (earlier, later))
    out = [job for job in dict.fromkeys(old.jobs) if job not in after]
    return out, [job for job in dict.fromkeys(new.jobs) if job not in before]


def changes(result: Result, most: int) -> Listing:
    instance = instance_of(result.scenario)
    cycle = max(instance.cycle_time) / SECOND
    rows, stretches = [], []
    for index in costliest_changes(result, most):
        new, (out, into) = result.coveys[index], _out_and_in(result, index)
        at = when(result, new.start)
        rows.append(
            [f"{index} > {index + 1}", at, names(out, 3), names(into, 3), seconds(new.change_scrap)]
        )
        stretches.append((max(0, new.start - cycle), new.start + new.change_scrap + 2 * cycle))
    header: Header = ["coveys", "at", words("out"), words("in"), "scrap"]
    return listing("Costliest changes", header, rows, stretches)


def machines(result: Result) -> Listing:
    rows = (
        [
            machine.name,
            f"{len(machine.jobs):,}",
            f"{machine.units:,}",
            span(machine.busy_time),
            percent(machine.utilisation),
            str(machine.breakdowns) if result.chance else None,
            span(machine.down_time) if result.chance else None,
        ]
        for machine in result.machines
    )
    header: Header = [words("machine"), "jobs", "units", "busy", "utilisation"]
    return listing("Machines", [*header, "breakdowns", "down"], rows)


def jobs(result: Result, most: int) -> Listing:
    shown = result.jobs[:most]
    rows = (
        [
            job.id,
            job.machine,
            f"{job.units:,}",
            None if job.plates is None else f"{job.plates:,}",
            when(result, job.start),
            when(result, job.end),
            due_date(result, job),
            span(job.late) if job.late else None,
        ]
        for job in shown
    )
    header: Header = [words("job"), words("machine"), "units", "plates", "first cut"]
    return listing("Jobs", [*header, "last offload", "due", "late by"], rows, _job_stretches(shown))
