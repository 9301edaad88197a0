"""Jobs from an order table."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from attrs import evolve

from ...model.instance._work import work_of
from ...model.scenario._job import Job
from ...model.scenario._plates import Layout
from ...model.scenario._reading import LeftOut
from ...model.scenario._ribbon import Ribbon, speed_of
from ...model.scenario._scenario import Scenario
from ...model.values._errors import InputError, Origin, path_of, problem_of
from ...model.values._numbers import whole
from ...model.values._record import build, is_nothing
from .._document import Document
from .._source import Source
from ..tables._account import TableReading, account, uses_of
from ..tables._cells import Formula, is_filled, says_nothing, split_names, yes_no
from ..tables._headers import Column, Vocabulary
from ..tables._options import TableFile
from ..tables._raw import RawTable
from ..tables._rivals import question_columns
from ..tables._table import Table, open_table
from ._columns import drop_doubtful, has_open_quantities, question_quantity, question_status
from ._due import find_due_time, read_due
from ._ids import id_columns, refuse_repeats
from ._sizes import lay_to_fit, question_bare_size, question_empty_cells, split_sizes
from ._thickness import read_thickness
from ._words import ORDERS


class Setting(NamedTuple):
    """What the reading of an order table depends on in its scenario."""

    ribbon: Ribbon = Ribbon()
    layout: Layout | None = None
    has_clock: bool = False
    changes_thickness: bool = False
    has_grades: bool = False
    in_plates: bool = False  # whether quantities count plates even without a layout
    known_ids: frozenset[str] = frozenset()  # of an earlier export of the same orders


class Orders(NamedTuple):
    """What an order table holds."""

    table: TableReading  # whose data are the jobs
    are_open: bool = False  # whether the quantities are what is still to make
    empty_ids: tuple[str, ...] = ()  # of the rows with a quantity of 0
    left_out: tuple[LeftOut, ...] = ()


def setting_of(scenario: Mapping[str, Any]) -> Setting:
    """From a scenario's plain data. What is wrong in it is told when the scenario is built."""
    line = scenario.get("line")
    if not isinstance(line, Mapping):
        line = {}
    given = {key for key, value in line.items() if not is_nothing(value)}
    ribbon, layout = Ribbon(), None
    with suppress(InputError):
        if "ribbon" in given:
            ribbon = build(Ribbon, line["ribbon"])
        if "layout" in given:
            layout = build(Layout, line["layout"])
    return Setting(
        ribbon,
        layout,
        has_clock=not is_nothing(scenario.get("start")),
        changes_thickness="thickness_change" in given,
        has_grades="grades" in given,
    )


def setting_for(scenario: Scenario) -> Setting:
    """For a later export of a scenario's orders."""
    return Setting(
        scenario.line.ribbon or Ribbon(),
        scenario.line.layout,
        has_clock=scenario.start is not None,
        changes_thickness=scenario.line.thickness_change is not None,
        has_grades=scenario.line.grades is not None,
        in_plates=any(job.plates for job in scenario.jobs),
        known_ids=frozenset(job.id for job in scenario.jobs),
    )


def read_orders(
    source: Source | RawTable, options: TableFile, setting: Setting, vocabulary: Vocabulary = ORDERS
) -> Orders:
    columns = dict(options.columns or {})
    in_plates = bool(columns.get("plates")) or setting.in_plates or setting.layout is not None
    if "plates" in columns and not columns.get("units"):  # one column, whatever it counts
        columns["units"] = columns.pop("plates")
        options = evolve(options, columns=columns)
    table = open_table(source, options, options.headers(vocabulary))
    if isinstance(table, Document):
        listed = isinstance(table.data, dict) and "jobs" in table.data
        return Orders(TableReading(*(table.part("jobs") if listed else table)))

    _collect_columns(table, setting, in_plates)
    if sizes_in_one_cell := "size" in table.columns:
        split_sizes(table)
    table.settle()
    empty_ids = _leave_out_empty_orders(table, setting)
    names = _name_rows(table, setting)  # first, so that an order has one id whatever the ribbon
    left_out = read_thickness(table, setting.ribbon.thickness, setting.changes_thickness)
    question_status(table, also_finished="done" not in table.cells)
    question_bare_size(table)
    question_empty_cells(table, "width", "takes the whole ribbon")
    refuse_repeats(table)
    if sizes_in_one_cell and not in_plates and lay_to_fit(table, setting.ribbon.width):
        table.remark("length", "width first, for only so they fit the ribbon")

    quantity = "plates" if in_plates and "width" in table.columns else "units"
    used = {key: [table.columns[key]] for key in ORDERS.all_keys() if key in table.columns}
    used["id"] = names
    used["due"] = used.get("due", []) + used.pop("due_time", [])
    used[quantity] = used.pop("units", [])
    table.remarks[quantity] = table.remarks.pop("units", [])
    jobs = _jobs(table, setting, quantity, _notes(table, used))
    uses = uses_of(table, used)
    table.close()
    reading = TableReading(jobs, _origin(table), account(table, uses), uses)
    return Orders(reading, has_open_quantities(table), empty_ids, left_out)


def _collect_columns(table: Table, setting: Setting, in_plates: bool) -> None:
    """Settle which column is which, and fill the table's cells."""
    unwanted: dict[str, str] = {}
    if not in_plates:
        unwanted |= dict.fromkeys(("turn", "max_across"), "needs a layout")
    if not setting.has_clock:
        unwanted["due"] = "needs a start"
    if not setting.has_grades:
        unwanted["grade"] = "needs grades"
    for key, reason in unwanted.items():
        table.set_aside(key, reason)
    drop_doubtful(table, has_speed=speed_of(setting.ribbon) is not None)
    find_due_time(table)
    if "size" not in table.columns:
        table.require("cut_time", "length", likeliest=1)
    table.collect(ORDERS.all_keys(), everything=True)
    excused = question_quantity(table)
    settled = {"id", *unwanted}
    if "units" not in table.columns:  # which has been questioned already
        settled.add("units")
    if "size" in table.columns:
        settled.add("width")
    if has_open_quantities(table):
        settled.add("done")
    question_columns(table, [key for key in ORDERS.all_keys() if key not in settled], excused)
    for key in table.cells.keys() - ORDERS.synonyms.keys():
        table.convert(key, lambda cell: "" if says_nothing(cell) else cell)


def _leave_out_empty_orders(table: Table, setting: Setting) -> tuple[str, ...]:
    """Returns those of their ids that are known."""
    if "units" not in table.cells:
        return ()
    table.convert("units", whole)
    rows = [row for row, units in enumerate(table.cells["units"]) if units == 0]
    ids = []
    if rows and setting.known_ids and (parts := id_columns(table, setting.known_ids)):
        names = table.joined_cells(parts)
        ids = [names[row] for row in rows if names[row] in setting.known_ids]
    table.leave_out(dict.fromkeys(rows, "with a quantity of 0"))
    return tuple(ids)


def _name_rows(table: Table, setting: Setting) -> list[Column]:
    parts = id_columns(table, setting.known_ids)
    if parts:
        table.columns["id"], table.cells["id"] = parts[0], table.joined_cells(parts)
    else:
        table.cells["id"] = list(range(1, len(table.numbers) + 1))
        table.remark("id", "row numbers as id")
    return parts


def _notes(table: Table, used: Mapping[str, Sequence[Column]]) -> dict[str, list[Any]]:
    """The cells of the other columns, by header."""
    taken = {column.position for columns in used.values() for column in columns}
    taken |= {column.position for column in table.arrangement.unit_columns}
    notes: dict[str, list[Any]] = {}
    for position, title in enumerate(" ".join(title.split()) for title in table.raw.titles):
        if title and position not in taken and not title.startswith("Unnamed: "):
            name = f"{title} ({position + 1})" if title in notes else title
            notes[name] = [None if type(c) is Formula else c for c in table.by_position[position]]
    return notes


def _jobs(
    table: Table, setting: Setting, quantity: str, notes: Mapping[str, list[Any]]
) -> list[Job]:
    """Each is built here, so that all the wrong rows are told at once."""
    if "due" in table.cells:
        read_due(table, setting.has_clock)
    if "done" in table.cells:
        _cap_done(table)
    if "turn" in table.cells:
        table.convert("turn", yes_no)
    if {"grade", "max_defect"} <= table.cells.keys():
        table.remark("grade", "where there is no max_defect")
        pairs = zip(table.cells["grade"], table.cells["max_defect"], strict=True)
        table.cells["grade"] = [None if is_filled(size) else grade for grade, size in pairs]
    cells = {key: table.in_units(key) for key in table.cells}
    if "thickness" in cells:
        cells["thickness"] = table.cells["thickness"]  # which is in millimetres already
    if "machines" in cells:
        cells["machines"] = [names or None for names in split_names(cells["machines"])]
    cells[quantity] = cells.pop("units", [1] * len(table.numbers))
    jobs, room = [], setting.ribbon.width
    for row, values in enumerate(zip(*cells.values(), strict=True)):
        data = dict(zip(cells, values, strict=True))
        if notes:
            data["notes"] = {title: c[row] for title, c in notes.items() if is_filled(c[row])}
        try:
            jobs.append(job := build(Job, data))
            if room and job.width and job.width > room:
                work_of(job, setting.ribbon, setting.layout or Layout())
        except InputError as error:
            key = str(path_of(error)[0]) if path_of(error) else ""
            table.refuse(row, "units" if key == "plates" else key, problem_of(error))
    return jobs


def _cap_done(table: Table) -> None:
    """A plant may make a few more than were ordered."""
    table.convert("done", lambda cell: whole(cell) if is_filled(cell) else 0)
    ordered = table.cells.get("units", [1] * len(table.numbers))
    for row, pair in enumerate(zip(table.cells["done"], ordered, strict=True)):
        if all(type(count) is int for count in pair):
            table.cells["done"][row] = min(pair)


def _origin(table: Table) -> Origin:
    return lambda path: table.origin((path[0], "units") if path[1:] == ("plates",) else path)
