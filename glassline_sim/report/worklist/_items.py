"""The work list's rows. The workbook and the printed page each write them in their own way."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from math import ceil
from typing import NamedTuple

from ...model.results._facts import JobFacts, facts_of
from ...model.results._result import EntryResult, JobResult, PickResult, Result
from ...model.values._time import Seconds
from ...study._campaigns import campaign_at, changes_thickness, totals_by_campaign
from ...study._loss import loss_of
from ..text._words import due_date, joined, plate_size, when
from ._drawing import Drawing, drawing_of

THICKNESS = "thickness mm"
_MOST_SCORES = 8  # that are written out for one job
_MOST_DRAWINGS = 2000  # a longer sheet is read by a program, if at all


class Instant(NamedTuple):
    """A point in the run, and how a person reads it."""

    ns: int
    text: str
    is_deadline: bool = False  # so that midnight is the end of a day, not the start of the next


class Delay(NamedTuple):
    ns: int


Fact = str | int | float | Instant | Delay | Drawing | None


class WorkItem(NamedTuple):
    """A row: our own columns, the other columns of a job's order, and the campaign it starts in."""

    facts: dict[str, Fact]
    notes: Mapping[str, str]
    campaign: int


class WorkList(NamedTuple):
    """Each machine's jobs, the cutter's entries, and the campaigns if the thickness changes."""

    machines: dict[str, list[WorkItem]]
    cutter: list[WorkItem]
    campaigns: list[WorkItem]


class _Units(NamedTuple):
    """So many units of a job in a row, with as many plates across."""

    across: int
    number: int


def work_list(result: Result) -> WorkList:
    entries = sorted(result.entries, key=lambda entry: entry.start)
    units = _units_by_job(result, entries)
    jobs = {job.id: job for job in result.jobs}
    machines = {
        machine.name: [
            _job_item(result, number, jobs[job], units[job])
            for number, job in enumerate(machine.jobs, 1)
        ]
        for machine in result.machines
    }
    cutter = [_entry_item(result, number, entry) for number, entry in enumerate(entries, 1)]
    return WorkList(machines, cutter, _campaign_items(result) if changes_thickness(result) else [])


def _units_by_job(result: Result, entries: Sequence[EntryResult]) -> dict[str, list[_Units]]:
    """In cutting order. That is entry after entry, unless coveys alternate a job's layouts, which
    the trace shows."""
    units: dict[str, list[_Units]] = defaultdict(list)
    varies = any(job.across is None for job in result.jobs)
    if varies and result.dispatch == "rotation" and result.trace is not None:
        for row in result.trace:
            if row.across is not None:
                units[row.job].append(_Units(row.across, 1))
    else:
        for entry in entries:
            for pick in entry.picks:
                units[pick.job].append(_Units(pick.across, entry.count))
    return units


def filled_columns(items: Sequence[WorkItem]) -> list[str]:
    """Those of our own columns in which any of the items has a value."""
    titles = items[0].facts if items else ()
    return [title for title in titles if any(item.facts[title] is not None for item in items)]


def basis(result: Result) -> str:
    """How far the times can be relied on."""
    if result.chance:
        return (
            f"The times are those of one simulated run with {joined(result.chance)} (seed "
            f"{result.seed}). Keep to the order of the jobs; the times will shift."
        )
    return "The times hold if nothing unforeseen happens."


def _instant(result: Result, time: Seconds) -> Instant:
    return Instant(time.ns, when(result, time))


def _thickness(result: Result, campaign: int) -> float | None:
    return result.campaigns[campaign].thickness if changes_thickness(result) else None


def _job_item(result: Result, number: int, job: JobResult, units: Sequence[_Units]) -> WorkItem:
    """Sizes and racks are as ordered."""
    known, campaign = facts_of(result.scenario).jobs[job.id], campaign_at(result, job.start)
    order, due = known.order, None
    if job.due is not None:
        due = Instant(job.due.ns, due_date(result, job) or "", is_deadline=True)
    ways_across = dict.fromkeys(str(across) for across, _ in units)
    facts: dict[str, Fact] = {
        "no.": number,
        "job": job.id,
        "start": _instant(result, job.start),
        "end": _instant(result, job.end),
        "length mm": order.length,
        "width mm": order.width,
        THICKNESS: _thickness(result, campaign),
        "cut time s": float(known.cut_time) if order.length is None else None,
        "turned": {True: "yes", False: None, None: "partly"}[job.turned],
        "plates": job.plates,
        "across": None if job.plates is None else job.across or " then ".join(ways_across),
        "units": job.units,
        "racks": _racks(known, units) if known.rack_size else None,
        "plates a rack": known.rack_size or None,
        "already in rack": known.in_rack or None,
        "due": due,
        "late by": Delay(job.late.ns) if job.late else None,
    }
    return WorkItem(facts, order.notes or {}, campaign)


def _racks(job: JobFacts, units: Sequence[_Units]) -> int:
    """How many racks the job's units go to. A rack is changed when the next unit would not fit on
    it, and takes at least one. The rack that stands there at the start counts if it takes any."""
    racks, load = 0, job.in_rack
    for across, number in units:
        fitting = min(number, max(0, job.rack_size - load) // across)
        if fitting:
            racks, load = max(racks, 1), load + fitting * across
        rest, per_rack = number - fitting, max(1, job.rack_size // across)
        if rest:
            new_racks = ceil(rest / per_rack)
            racks += new_racks
            load = (rest - (new_racks - 1) * per_rack) * across
    return racks


def _entry_item(result: Result, number: int, entry: EntryResult) -> WorkItem:
    """The cells that name the jobs have a line for each, from the ribbon's left to its right."""
    width, picks = facts_of(result.scenario).ribbon.width, entry.picks
    campaign = campaign_at(result, entry.start)
    lengths = [pick.length or 0 for pick in picks]
    # A name such as a+b, a/2 or a#2 is made of the jobs' ids, and says nothing new.
    after_the_ids = entry.name.removeprefix("+".join(pick.job for pick in picks))
    has_own_name = after_the_ids[:1] not in ("", "/", "#")
    has_sizes = any(pick.width for pick in picks)
    plates = "\n".join(f"{pick.across} of {plate_size(pick)}" for pick in picks)
    facts: dict[str, Fact] = {
        "no.": number,
        "name": entry.name if has_own_name else None,
        "job": "\n".join(pick.job for pick in picks),
        "machine": "\n".join(pick.machine for pick in picks),
        "plates across": plates if has_sizes else None,
        "drawing": drawing_of(entry, width) if len(result.entries) <= _MOST_DRAWINGS else None,
        "scores mm": _scores(picks, width),
        "cross cut mm": entry.length,
        "offcut mm": round(max(lengths) - min(lengths), 6) or None,
        THICKNESS: _thickness(result, campaign),
        "cut time s": float(entry.cut_time) if entry.length is None else None,
        "strips": entry.count,
        "start": _instant(result, entry.start),
        "end": _instant(result, entry.end),
    }
    return WorkItem(facts, {}, campaign)


def _scores(picks: Sequence[PickResult], ribbon_width: float | None) -> str | None:
    """Where the ribbon is scored along its length, from the left edge of its usable width. No
    score is needed at the right edge."""
    lines, left = [], 0.0
    for pick in picks:
        if pick.width is None:
            return None
        places = [round(left + pick.width * plates, 6) for plates in range(1, pick.across + 1)]
        left = places[-1]
        scores = [f"{place:.10g}" for place in places if place != ribbon_width]
        if len(scores) > _MOST_SCORES:
            scores = [*scores[:2], "...", scores[-1]]
        lines.append(", ".join(scores))
    return "\n".join(lines).strip() or None


def _campaign_items(result: Result) -> list[WorkItem]:
    """A row for each campaign with the change that leads to it, and one for the whole run."""
    items, totals = [], totals_by_campaign(result)
    for position, (campaign, change_start, jobs, good, lost) in enumerate(totals):
        facts: dict[str, Fact] = {
            "campaign": position + 1,
            THICKNESS: campaign.thickness,
            "change begins": _instant(result, change_start) if campaign.change else None,
            "change takes": Delay(campaign.change.ns) if campaign.change else None,
            "first cut": _instant(result, campaign.start),
            "last cut": _instant(result, campaign.end),
            "jobs": jobs,
            "good t": None if good is None else round(good, 1),
            "lost t": None if lost is None else round(lost, 1),
        }
        items.append(WorkItem(facts, {}, position))
    good = result.glass.good.tonnes if result.glass else None
    lost = loss_of(result).tonnes
    whole: dict[str, Fact] = dict.fromkeys(items[0].facts) | {
        "campaign": "all",
        "change takes": Delay(result.scrap.thickness.ns),
        "first cut": items[0].facts["first cut"],
        "last cut": items[-1].facts["last cut"],
        "jobs": len(result.jobs),
        "good t": None if good is None else round(good, 1),
        "lost t": None if lost is None else round(lost, 1),
    }
    return [*items, WorkItem(whole, {}, len(items) - 1)]
