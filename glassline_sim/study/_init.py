"""A first scenario for an order table, and what shared strips could save in it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from attrs import evolve

from ..files._source import StrPath
from ..files._starter import OFFERED_OFFCUT, Starter, write_starter
from ..model.scenario._ribbon import TONNES_PER_M3
from ..model.scenario._scenario import Scenario, instance_of
from ..model.values._time import SECOND

_LARGE_TRIM = 0.05  # of the glass in the strips
_LEAST_SAVING = 0.005  # of the same
_MOST_JOBS = 1000  # for which the saving is worked out while the user waits


def init(
    table: StrPath,
    path: StrPath | None = None,
    *,
    sheet: str | None = None,
    columns: Mapping[str, str | Sequence[str] | None] | None = None,
    where: Mapping[str, str | Sequence[str] | None] | None = None,
    hidden_rows: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    timezone: str | None = None,
) -> Starter:
    """Write a commented scenario that reads an order table and runs, with its assumptions marked.

    Args:
        table: The order table: a workbook, CSV or JSON.
        path: The scenario to write; by default beside the table, under its name. `-` writes
            nothing. A file that differs is never overwritten.
        sheet: The sheet of a workbook.
        columns: The header for each key that has an unusual one; None to leave a key out.
        where: The rows to take: by header, the value or the values that they have there.
        hidden_rows: keep or skip the rows that a workbook hides.
        encoding: The code page of a file that is not Unicode, such as cp1250.
        decimal: The decimal mark, point or comma, where the numbers leave it open.
        timezone: The plant's, such as Europe/Berlin, for its due dates.

    >>> starter = gl.init("orders.csv", "first-try.yaml")
    >>> [(column.header, column.key) for column in starter.columns[:2]]
    [('Order', 'id'), ('Length (mm)', 'length')]
    """
    options = {"sheet": sheet, "columns": columns, "where": where, "hidden_rows": hidden_rows}
    options |= {"encoding": encoding, "decimal": decimal}
    return write_starter(table, path, options, timezone, _advice)


def _advice(scenario: Scenario) -> str | None:
    if scenario.line.layout is None or (trim := _share_of_trim(scenario)) < _LARGE_TRIM:
        return None
    good_time = instance_of(scenario).good_time / SECOND
    lead = f"Trim takes {trim:.0%} of the glass ({_tonnes(scenario, trim * good_time)})."
    offer = "With max_jobs: 2 under layout, two orders may share a strip"
    if len(scenario.jobs) > _MOST_JOBS:
        return f"{lead} {offer}, which could save a part of that."
    alone = _least_ribbon(scenario)
    exact = alone - _least_ribbon(scenario, max_jobs=2)
    loose = alone - _least_ribbon(scenario, max_jobs=2, max_offcut=OFFERED_OFFCUT)
    noticeable = _LEAST_SAVING * good_time
    savings = []
    if exact >= noticeable:
        savings.append(_tonnes(scenario, exact))
    if loose - exact >= noticeable:
        savings.append(f"{_tonnes(scenario, loose)} with max_offcut: {OFFERED_OFFCUT}")
    if not savings:
        return f"{lead} {offer}, but these sizes pair too badly for that to save much."
    return f"{lead} {offer}, which could save up to {', or '.join(savings)}."


def _share_of_trim(scenario: Scenario) -> float:
    """Of the strips' weight, with each job in its own layout."""
    instance = instance_of(scenario)
    trim = 0.0
    for job, pick in enumerate(instance.own_pick):
        if pick.width and instance.ribbon.width:
            filled = instance.quantity[job] * pick.width / instance.ribbon.width  # whole strips
            trim += (instance.units[job] - filled) * instance.cut_time[job]
    return trim / instance.good_time


def _least_ribbon(scenario: Scenario, **layout: object) -> float:
    """In seconds, with machines that never hold the cutter up: the real ones are not known yet."""
    from ..planning.bounds._bound import lower_bound

    assert scenario.line.layout is not None
    line = evolve(
        scenario.line,
        cycle_time="1 ms",
        rack_change=0,
        layout=evolve(scenario.line.layout, **layout),  # type: ignore[arg-type]
    )
    return lower_bound(evolve(scenario, line=line))


def _tonnes(scenario: Scenario, seconds: float) -> str:
    """The pull is the same at every thickness."""
    instance = instance_of(scenario)
    section = (instance.ribbon.width or 0) * (instance.ribbon.thickness or 0) / 1e6  # m2
    tonnes = seconds / 60 * (instance.speed or 0) * section * TONNES_PER_M3
    return f"{tonnes:,.0f} t" if tonnes >= 10 else f"{tonnes:.2g} t"
