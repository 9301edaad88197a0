"""worklist.html: the work list as a page that prints one sheet per machine."""

from __future__ import annotations

from ...model.instance._calendar import Stops
from ...model.results._result import Result
from ...model.scenario._scenario import instance_of
from ...model.values._time import SECOND
from ..text._words import counted, span, when
from ..worklist._items import Delay, Fact, Instant, WorkList, basis, filled_columns
from ._templates import fill

_STOPS = 8  # named on a sheet


def worklist_html(result: Result, work: WorkList) -> str:
    all_stops = instance_of(result.scenario).stops
    sheets = [
        {
            "machine": machine.name,
            "load": f"{counted(len(machine.jobs), 'job')}, {counted(machine.units, 'unit')}.",
            "stops": _stops(result, stops),
            "columns": filled_columns(work[machine.name]),
            "queue": work[machine.name],
        }
        for machine, stops in zip(result.machines, all_stops, strict=True)
    ]
    start = "Times count from the start of the run."
    if result.start:
        start = f"The run starts on {when(result, 0, year=True)}."
    notes = f"{start} {basis(result)}"
    return fill("_worklist.html", name=result.name, sheets=sheets, notes=notes, text=_text)


def _text(value: Fact) -> str:
    if isinstance(value, Instant):
        return value.text
    if isinstance(value, Delay):
        return span(value.ns / SECOND)
    if isinstance(value, float):
        return f"{value:.10g}"  # a size keeps every digit that was ordered
    return f"{value:,}" if isinstance(value, int) else value or ""


def _stops(result: Result, stops: Stops) -> str:
    """The planned stops that fall within the run. One at the start that is no longer than an
    offload and a changeover is how a replan writes a busy machine, and no news to its operator."""
    instance = instance_of(result.scenario)
    busy = max(instance.cycle_time) + max(instance.rack_change, instance.job_change)
    times = [
        f"{when(result, start / SECOND)} for {span((end - start) / SECOND)}"
        for start, end in zip(stops.starts, stops.ends, strict=True)
        if start < result.makespan.ns and (start > 0 or end > busy)
    ]
    more = f"; and {len(times) - _STOPS:,} more" if len(times) > _STOPS else ""
    return f"Planned stops: {'; '.join(times[:_STOPS])}{more}." if times else ""
