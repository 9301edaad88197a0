"""worklist.html: the work list as a page that prints a sheet for each machine and the cutter."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from ...model.results._facts import MachineFacts, facts_of
from ...model.results._result import Result
from ...model.values._time import SECOND
from ...study._campaigns import changes_thickness
from ..text._summary import orders_left_out
from ..text._words import counted, span, when
from ..worklist import _drawing
from ..worklist._items import (
    THICKNESS,
    Delay,
    Fact,
    Instant,
    WorkItem,
    WorkList,
    basis,
    filled_columns,
)
from ._templates import fill

_STOPS = 8  # named on a sheet
_WORDS = ("name", "job", "machine", "plates across", "scores mm")  # columns that stand to the left
_HOW_TO_READ = (
    "Strips whose times overlap are cut in turn. Scores count from the left edge of the usable "
    "width. In a drawing, the widths are to scale and trim is grey."
)


class _Sheet(NamedTuple):
    title: str
    load: str
    stops: str
    items: Sequence[WorkItem]
    help: str = ""
    campaigns: Sequence[WorkItem] = ()


def worklist_html(result: Result, work: WorkList) -> str:
    sheets = []
    for machine, facts in zip(result.machines, facts_of(result.scenario).machines, strict=True):
        load = f"{counted(len(machine.jobs), 'job')}, {counted(machine.units, 'unit')}."
        sheets.append(
            _Sheet(machine.name, load, _stops(result, facts), work.machines[machine.name])
        )
    load = f"{counted(result.strips, 'strip')} in {counted(len(work.cutter), 'layout')}."
    drawn = "drawing" in filled_columns(work.cutter)
    sheets.append(_Sheet("Cutter", load, "", work.cutter, _HOW_TO_READ * drawn, work.campaigns))
    start = "Times count from the start of the run."
    if result.start:
        start = f"The run starts on {when(result, 0, year=True)}."
    return fill(
        "_worklist.html",
        name=result.name,
        sheets=sheets,
        warnings=orders_left_out(result),
        notes=f"{start} {basis(result)}",
        headings=_campaign_headings(result),
        columns_of=_columns,
        filled_columns=filled_columns,
        words=_WORDS,
        text=_text,
        drawing=_drawing,
    )


def _columns(items: Sequence[WorkItem]) -> list[str]:
    """The thickness needs no column here, since each campaign has a heading."""
    return [title for title in filled_columns(items) if title != THICKNESS]


def _campaign_headings(result: Result) -> list[str]:
    """What stands above a campaign's first row on each sheet; nothing, in a run with no change."""
    if not changes_thickness(result):
        return []
    headings = []
    for number, campaign in enumerate(result.campaigns, 1):
        heading = (
            f"Campaign {number} of {len(result.campaigns)}: {campaign.thickness:g} mm, from "
            f"{when(result, campaign.start)} to {when(result, campaign.end)}"
        )
        if campaign.change:
            heading += f", after a change of {span(campaign.change)}"
        headings.append(heading)
    return headings


def _text(value: Fact) -> str:
    if isinstance(value, Instant):
        return _in_two_halves(value.text)
    if isinstance(value, Delay):
        return _in_two_halves(span(value.ns / SECOND))
    if isinstance(value, float):
        return f"{value:.10g}"  # a size keeps every digit that was ordered
    if isinstance(value, int):
        return f"{value:,}"
    return value if isinstance(value, str) else ""


def _in_two_halves(time: str) -> Markup:
    """In a narrow column, a time breaks only in its middle: `Mon 2 Mar|14:10`, or `8 h|10 min`."""
    words = time.split(" ")
    middle = 3 if words[0].isalpha() else 2
    halves = filter(None, (" ".join(words[:middle]), " ".join(words[middle:])))
    return Markup(" ").join(Markup('<span class="whole">{}</span>').format(half) for half in halves)


def _stops(result: Result, machine: MachineFacts) -> str:
    """A failure at the start, and the planned stops that fall within the run.

    A stop at the start that is no longer than an offload and a changeover is no news to the
    operator. It is how the replans of earlier releases stored a busy machine.
    """
    line = facts_of(result.scenario)
    busy = line.longest_cycle + max(line.rack_change, line.job_change)
    sentences = []
    if machine.down_until > 0:
        sentences.append(f"Out of order until {when(result, machine.down_until)}.")
    times = [
        f"{when(result, start)} for {span(end - start)}"
        for start, end in machine.stops
        if start < result.makespan and (start > 0 or end > busy)
    ]
    if len(times) > _STOPS:
        times[_STOPS:] = [f"and {len(times) - _STOPS:,} more"]
    if times:
        sentences.append(f"Planned stops: {'; '.join(times)}.")
    return " ".join(sentences)
