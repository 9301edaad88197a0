"""Jobs from an order table."""

from __future__ import annotations

import re
from typing import Any

from ...model._errors import InputError, joined, quote, warn
from .._document import Document, parse_document
from .._source import Source
from ._cells import split_names
from ._headers import ORDERS, how_to_map
from ._options import TableFile
from ._records import document_table
from ._table import Table

_TOTALS = {"total", "totals", "grand total", "sum", "summe", "gesamt"}
_LOOKS_LIKE_DATA = re.compile(r"(\s*(#.*|---)?\n)*\s*([\[{]|- |jobs:)")


def read_orders(source: Source, options: TableFile) -> Document:
    """One mapping of a job's keys per row."""
    headers = options.headers(ORDERS)
    text = None if source.is_workbook() else source.text(options.encoding)
    if text is not None and _LOOKS_LIKE_DATA.match(text[:2000]):
        document = parse_document(source.name, text)
        if isinstance(document.data, dict) and "jobs" in document.data:
            return document.part("jobs")
        raw = document_table(document, headers)
        if raw is None:
            return document
    else:
        raw = options.raw(source, text, headers)
    table = Table(raw, headers)
    table.require("id")
    table.require("cut_time", "length")
    table.read(list(ORDERS.synonyms), options.decimal, strange="units" not in table.columns)
    if "units" not in {*table.columns, *headers.columns}:
        _question_missing_quantity(table, mapped=bool(headers.columns))
    cells = {key: _with_unit(table, key) for key in table.columns}
    if "machines" in cells:
        cells["machines"] = [names or None for names in split_names(cells["machines"])]
    jobs = [dict(zip(cells, row, strict=True)) for row in zip(*cells.values(), strict=True)]
    if len(jobs) > 1 and str(jobs[-1]["id"]).casefold().rstrip(":") in _TOTALS:
        warn(table.origin((len(jobs) - 1,)), f"left out the row {quote(jobs.pop()['id'])}.")
    return Document(jobs, table.origin)


def _with_unit(table: Table, key: str) -> list[Any]:
    """A column's cells, the header's unit added to those that have none."""
    unit, cells = table.columns[key].unit, table.cells[key]
    if unit is None:
        return cells
    return [f"{cell} {unit}" if str(cell)[-1:].isdigit() else cell for cell in cells]


def _question_missing_quantity(table: Table, mapped: bool) -> None:
    """A column of numbers may be the quantity under a header that we do not know.

    Someone who mapped the columns has looked at them, and gets a warning in place of the error.
    """
    suspects = [
        column.title
        for column in table.strange
        if any(re.match(r"\d", str(cell)) for cell in table.cells[f"?{column.title}"][:1000])
    ]
    problem = "there is no quantity column, so each row would be one unit"
    remedy = "To confirm that, write columns: {units: null}."
    if suspects:
        remedy = (
            f"If it is among {joined(map(quote, suspects))}, say so: "
            f"{how_to_map('units', suspects[0])}. Otherwise write columns: {{units: null}}."
        )
        if not mapped:
            raise InputError(f"{problem}. {remedy}", place=table.origin(()))
    warn(table.origin(()), f"{problem.replace('would be', 'is')}. {remedy}")
