"""What a result says in tables. The terminal and the HTML page both show these."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from heapq import nlargest
from typing import NamedTuple

from ...model.results._facts import facts_of
from ...model.results._result import Amount, EntryResult, JobResult, Result, scrap_of
from ...model.results._trace import CAUSES
from ...study._campaigns import changes_thickness, totals_by_campaign
from ...study._loss import Loss, loss_of, parts_of_loss, trim_of, worth_of
from ._listing import Header, Listing, listing, words
from ._words import (
    MEANINGS,
    coveys_matter,
    due_date,
    figure,
    formula_applies,
    is_ready,
    length_of,
    names,
    percent,
    plate_size,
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


class _Lost(NamedTuple):
    """A row of the table of lost glass."""

    time: float | None
    metres: float | None
    square_metres: float | None
    tonnes: float | None
    cost: float | None


def lost_glass(result: Result, expected: float | None = None, *, brief: bool = False) -> Listing:
    """Scrap by cause, then trim and edge if there is any, and all of it together.

    In `brief` the scrap has no total of its own beside that of all loss. Cycle and transient scrap
    are then one row, unless the reader thinks in coveys. With `expected`, a plan's mean ribbon
    time, what chance adds is a row too, so that the total is the plan's headline.
    """
    causes = {cause: [cause] for cause in CAUSES}
    always = {"cycle", "transient"}
    if brief and not coveys_matter(result):
        causes = {"waiting": causes.pop("cycle") + causes.pop("transient")} | causes
    rows = {}
    for name, members in causes.items():
        lost = _scrap_of_causes(result, members)
        if name in always or (lost.time or 0) > result.scrap.total * _NEGLIGIBLE:
            rows[f"{name} ({MEANINGS[name]})"] = lost
    beside = {name: part for name, part in parts_of_loss(result).items() if name != "scrap"}
    if not brief or (not beside and expected is None):
        rows["all scrap"] = _scrap_of_causes(result, CAUSES)
    for name, part in beside.items():
        cost = getattr(result.money, name, None)
        rows[f"{name} ({MEANINGS[name]})"] = _Lost(
            None, None, part.square_metres, part.tonnes, cost
        )
    if expected is not None:
        added = expected - result.ribbon_time
        rows["chance (on average)"] = _Lost(added, None, *worth_of(result, added))
        time = None if beside else expected - result.good_time
        rows["all expected loss"] = _Lost(time, None, *loss_of(result, expected))
    elif beside:
        rows["all loss"] = _Lost(None, None, *loss_of(result))
    header: Header = [words("cause"), "time", "of ribbon", "metres", "m2", "tonnes"]
    ribbon_time = expected or result.ribbon_time
    cells = ([name, *_lost_cells(result, lost, ribbon_time)] for name, lost in rows.items())
    title = "Lost glass in this random run" if result.chance else "Lost glass"
    return listing(title, [*header, _cost_title(result)], cells)


def _scrap_of_causes(result: Result, causes: Sequence[str]) -> _Lost:
    glass, money = result.glass, result.money
    amounts = [glass.scrap_by_cause[cause] if glass else _UNKNOWN for cause in causes]
    return _Lost(
        sum(getattr(result.scrap, cause) for cause in causes),
        _total([amount.metres for amount in amounts]),
        _total([amount.square_metres for amount in amounts]),
        _total([amount.tonnes for amount in amounts]),
        sum(money.scrap_by_cause[cause] for cause in causes) if money else None,
    )


def _total(values: Sequence[float | None]) -> float | None:
    return None if None in values else sum(value or 0 for value in values)


def _lost_cells(result: Result, lost: _Lost, ribbon_time: float) -> _Row:
    area = lost.square_metres if lost.tonnes is None else None
    measures = [_optional(value) for value in (lost.metres, area, lost.tonnes, lost.cost)]
    if lost.time is None:
        return [None, None, *measures]
    return [_time(result, lost.time), percent(lost.time / ribbon_time), *measures]


def _time(result: Result, value: float) -> str:
    """Seconds line up in a column, but a reader with a clock thinks in hours and minutes."""
    return span(value) if result.start else f"{figure(value, 4)} s"


def campaigns(result: Result, most: int) -> Listing:
    """Each campaign with the change that leads to it, and then the whole run. A campaign's loss
    includes that change. The table is empty if the thickness never changes."""
    title = "Campaigns without chance" if result.left_out else "Campaigns"
    if not changes_thickness(result):
        return listing(title, [], [])
    totals = totals_by_campaign(result)
    if len(totals) > most:
        title += f" (the first {most} of {len(totals):,})"
    rows = [
        [
            f"{campaign.thickness:g} mm",
            span(campaign.change) if campaign.change else None,
            when(result, campaign.start),
            when(result, campaign.end),
            f"{jobs:,}",
            _optional(good),
            _optional(lost),
        ]
        for campaign, _, jobs, good, lost in totals[:most]
    ]
    whole = [
        "all",
        span(result.scrap.thickness),
        when(result, result.campaigns[0].start),
        when(result, result.ribbon_time),
        f"{len(result.jobs):,}",
        _optional(result.glass.good.tonnes if result.glass else None),
        _optional(loss_of(result).tonnes),
    ]
    stretches = [(total.change_start, total.campaign.end) for total in totals[:most]]
    header: Header = [words("thickness"), "change before", "first cut", "last cut", "jobs"]
    return listing(
        title, [*header, "good t", "lost t"], [*rows, whole], [*stretches, (0, result.ribbon_time)]
    )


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


def most_trim(result: Result, most: int) -> Listing:
    """The entries that cost the most trim, how their plates lie, and the width that they leave."""
    entries, width = result.entries, facts_of(result.scenario).ribbon.width or 0
    losses = [trim_of(result, entry) for entry in entries]
    worst = _worst(range(len(entries)), lambda at: losses[at].tonnes or entries[at].trim, most)

    def row(entry: EntryResult, loss: Loss) -> _Row:
        used = sum(pick.across * (pick.width or width) for pick in entry.picks)
        return [
            entry.name,
            " + ".join(f"{pick.across} of {plate_size(pick)}" for pick in entry.picks),
            f"{entry.count:,}",
            f"{figure(round(width - used, 3))} mm",
            *map(_optional, loss),
        ]

    header: Header = [words("strip"), words("plates across"), "strips", "width left"]
    return listing(
        "Strips with the most trim",
        [*header, "m2", "tonnes", _cost_title(result)],
        (row(entries[at], losses[at]) for at in worst),
        ((entries[at].start, entries[at].end) for at in worst),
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
            _jobs_of(covey.strips or covey.jobs),
            when(result, covey.start) if result.start else None,
            None if covey.rotations is None else f"{covey.rotations:,}",
            _time(result, covey.cycle_scrap),
            _time(result, covey.transient_scrap),
            _time(result, sum(scrap_of(covey)[2:])) if plant else None,
            _time(result, covey.estimated_scrap or 0) if formula else None,
        ]
        for index, covey in zip(positions, shown, strict=True)
    )
    header: Header = ["covey", words("jobs"), "from", "rotations", "cycle", "transient", "other"]
    stretches = [(covey.start, covey.end) for covey in shown]
    return listing(f"{title}, and their scrap", [*header, "formula"], rows, stretches)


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
    earlier, later = result.coveys[index - 1 : index], result.coveys[index : index + 1]
    if is_ready(result):
        earlier, later = result.coveys[:index], result.coveys[index:]
    before = {job for covey in earlier for job in covey.jobs}
    after = {job for covey in later for job in covey.jobs}
    out = [job for job in dict.fromkeys(old.jobs) if job not in after]
    return out, [job for job in dict.fromkeys(new.jobs) if job not in before]


def changes(result: Result, most: int) -> Listing:
    cycle = facts_of(result.scenario).longest_cycle
    rows, stretches = [], []
    for index in costliest_changes(result, most):
        new, (out, into) = result.coveys[index], _out_and_in(result, index)
        at = when(result, new.start)
        rows.append(
            [
                f"{index} > {index + 1}",
                at,
                names(out, 3),
                names(into, 3),
                length_of(result, new.change_scrap),
            ]
        )
        stretches.append((max(0, new.start - cycle), new.start + new.change_scrap + 2 * cycle))
    header: Header = ["coveys", "at", words("out"), words("in"), "scrap"]
    return listing("Costliest changes of covey", header, rows, stretches)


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
