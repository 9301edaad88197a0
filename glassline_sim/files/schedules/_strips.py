"""The `strips` form from a table, as a cutting-stock solver writes its patterns.

The table has a row for each job of an entry; or it is a matrix, with a row for each entry and a
column for each job, which holds its plates across.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import inf
from typing import Any, NamedTuple

from ...model.values._errors import KeyPath, Place, quote
from ...model.values._numbers import whole
from ...model.values._record import label, yes_or_no
from .._document import Document
from ..tables._cells import is_filled, says_nothing, yes_no
from ..tables._figures import without_noise
from ..tables._headers import Column, Headers, Vocabulary
from ..tables._rivals import question_columns
from ..tables._table import Table
from ..tables._words import fold
from ._options import SCHEDULES

_STRIPS = Vocabulary(
    synonyms={
        "job": SCHEDULES.synonyms["job"],
        "count": "repeats repetitions frequency freq multiplicity times uses usage stripcount "
        "nstrips numstrips häufigkeit",
        "across": SCHEDULES.weak["across"],
        "machine": SCHEDULES.synonyms["machine"],
    },
    weak={
        "count": "strips rotations quantity qty anzahl",
        "across": "plates pieces pcs copies perstrip quantity qty",
        "strip": SCHEDULES.weak["strip"],
        "turned": SCHEDULES.weak["turned"],
    },
    vague="quantity qty",
    dimensions={"count": None, "across": None},
    others="index cuttime length width thickness trim waste loss offcut cost firstcut lastcut used "
    "usedwidth total yield",
    needs=(),
    ceilings={"count": inf},
)


class _Row(NamedTuple):
    """One job of an entry."""

    at: int  # its index in the table
    job: dict[str, Any]  # its keys in the entry


def strip_headers(titles: Sequence[str], headers: Headers) -> Headers | None:
    """How to read a table with these titles, if it is one of strips."""
    keys = headers.keys_in(titles)
    if keys & {"start", "offload_start"}:
        return None
    is_of_coveys = bool({"jobs", "rotations"} & set(map(fold, titles)))
    has_layouts = keys & {"across", "turned", "count"} or ("strip" in keys and not is_of_coveys)
    if not has_layouts:
        return None
    vocabulary = _STRIPS._replace(option=headers.vocabulary.option)
    mapped = {key: title for key, title in headers.columns.items() if key in _STRIPS.all_keys()}
    return Headers(vocabulary, mapped)


def strips_in(table: Table, tolerance: float) -> Document:
    """The entries. The origin takes a path that begins with the position of one."""
    is_matrix = "job" not in table.columns
    if is_matrix:
        table.require("count")
    table.collect(["job", "strip", "count", "across", "turned", "machine"], everything=is_matrix)
    job_columns = _take_job_columns(table) if is_matrix else []
    question_columns(table, ["count", "across", "turned", "machine"])
    table.settle()

    def count(cell: Any) -> int | None:
        return None if says_nothing(cell) else whole(without_noise(cell, tolerance))

    def turned(cell: Any) -> bool | None:
        return None if says_nothing(cell) else yes_or_no(yes_no(without_noise(cell, tolerance)))

    converters = {"job": label, "count": count, "across": count, "turned": turned}
    converters |= dict.fromkeys(job_columns, count)
    for key in table.cells.keys() & converters.keys():
        table.convert(key, converters[key])
    entries = _matrix_entries(table, job_columns) if is_matrix else _grouped_rows(table)
    counts = [_count_of(table, rows) for rows in entries]
    names = _names_of(table, entries)
    table.close()
    # A solver may list every job for every pattern, most of them with no plate across.
    entries = [[row for row in rows if row.job.get("across") != 0] for rows in entries]
    data = [
        {"name": name, "count": count, "jobs": [row.job for row in rows]}
        for name, count, rows in zip(names, counts, entries, strict=True)
        if rows
    ]
    entries = [rows for rows in entries if rows]

    def origin(path: KeyPath) -> Place:
        if not path:
            return table.origin(())
        rows = entries[int(path[0])]
        row = rows[int(path[2])] if path[1:2] == ("jobs",) and path[2:] else rows[0]
        return table.origin((row.at,))

    return Document(data, origin)


def _take_job_columns(table: Table) -> list[str]:
    """In a matrix, each header that we do not know is a job's id. Returns their keys."""
    columns: dict[str, Column] = {f"job {column.title}": column for column in table.strange}
    if not columns:
        table.require("job")
    table.columns |= columns
    table.cells |= {key: table.by_position[column.position] for key, column in columns.items()}
    return list(columns)


def _matrix_entries(table: Table, job_columns: list[str]) -> list[list[_Row]]:
    columns = {table.columns[key].title: table.cells[key] for key in job_columns}
    return [
        [_Row(index, {"id": id, "across": cells[index] or 0}) for id, cells in columns.items()]
        for index in range(len(table.numbers))
    ]


def _grouped_rows(table: Table) -> list[list[_Row]]:
    """Rows with the same strip are one entry, and a row with none belongs to the one above it.

    A strip that comes again further down, with a job that it has already, is a new entry.
    """
    cells = table.cells
    entries: list[list[_Row]] = []
    latest: dict[str, list[_Row]] = {}  # by name
    name_above = None
    for index, id in enumerate(cells["job"]):
        name = str(cells["strip"][index]) if "strip" in cells else str(index)
        if "strip" in cells and not is_filled(cells["strip"][index]):
            name = name_above or ""
        job: dict[str, Any] = {
            key: cells[key][index] for key in ("across", "turned", "machine") if key in cells
        }
        rows = latest.get(name)
        if rows is None or (name != name_above and any(row.job["id"] == id for row in rows)):
            rows = latest[name] = []
            entries.append(rows)
        rows.append(_Row(index, {"id": id, **job}))
        name_above = name
    return entries


def _count_of(table: Table, rows: list[_Row]) -> int | None:
    """It may stand in one of an entry's rows, or in each."""
    if "count" not in table.cells:
        return None
    counts = {row.at: table.cells["count"][row.at] for row in rows}
    given = [(index, count) for index, count in counts.items() if isinstance(count, int)]
    for index, count in given[1:]:
        if count != given[0][1]:
            table.refuse(
                index,
                "count",
                f"{quote(count)} differs from the {given[0][1]:,} in this strip's other row. Give "
                "the number of strips in both, and each job's plates under across.",
            )
    return given[0][1] if given else None


def _names_of(table: Table, entries: list[list[_Row]]) -> list[str | None]:
    """Numbers that only count the entries are no names."""
    if "strip" not in table.cells:
        return [None] * len(entries)
    names = [str(table.cells["strip"][rows[0].at] or "") for rows in entries]
    if names == [str(number + 1) for number in range(len(names))]:
        return [None] * len(entries)
    return [name or None for name in names]
