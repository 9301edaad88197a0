"""Tables that come as JSON or YAML: records, parallel arrays, and the layouts of pandas."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

from ...model.values._errors import InputError, Place, quote
from .._document import Document
from ._headers import Headers
from ._raw import RawTable, Row


def document_table(document: Document, headers: Headers) -> RawTable | None:
    """The table that a document is, if it is one."""
    data = document.data
    if isinstance(data, list):
        return _records(document, range(len(data))) if data and isinstance(data[0], dict) else None
    if not isinstance(data, dict) or not data:
        return None
    if isinstance(data.get("data"), list):  # pandas: orient="split" or "table"
        rows = document.part("data")
        if not isinstance(data.get("columns"), list):
            return document_table(rows, headers)
        table = RawTable(
            [str(title) for title in data["columns"]],
            ((n, _entry(rows, n, list)) for n in range(len(rows.data))),
            lambda row: rows.origin(() if row is None else (row,)),
        )
        return _indexed(table, data.get("index"))
    if all(_is_record(key, row, headers) for key, row in data.items()):  # pandas: orient="index"
        return _indexed(_records(document, list(data)), list(data))
    return _arrays(document, headers)


def _is_record(key: str, row: Any, headers: Headers) -> bool:
    if not isinstance(row, dict):
        return False
    plain = (title for title, cell in row.items() if not isinstance(cell, list | dict))
    return key.isdigit() or headers.suffice(list(plain))


def _indexed(table: RawTable, index: Any) -> RawTable:
    """The table with its rows' labels in a first column with no title, as pandas writes CSV."""
    if not isinstance(index, list) or all(str(name).isdigit() for name in index):
        return table
    names = dict(enumerate(map(_first_level, index)))
    rows = ((number, [names.get(number), *cells]) for number, cells in table.rows)
    return table._replace(titles=["", *table.titles], rows=rows)


def _first_level(name: Any) -> Any:
    """Of an index with several, which is written as a list, or as the text `('a', 0)`."""
    if isinstance(name, list):
        return name[0] if name else None
    match = re.fullmatch(r"""\((?:'(.*?)'|"(.*?)"|(-?\d+)), .*\)""", str(name))
    return match[match.lastindex or 0] if match else name


def _entry(document: Document, key: Any, shape: type) -> Any:
    entry = document.data[key]
    if not isinstance(entry, shape):
        raise InputError(
            f"expected a row like the others, found {quote(entry)}. Correct it.",
            place=document.origin((key,)),
        )
    return entry


def _records(document: Document, keys: Any) -> RawTable:
    titles = list(dict.fromkeys(chain.from_iterable(_entry(document, key, dict) for key in keys)))
    origin, data = document.origin, document.data

    def rows() -> Iterator[Row]:
        for number, key in enumerate(keys):
            record = data[key]
            yield number, [record.get(title) for title in titles]

    return RawTable(titles, rows(), lambda row: origin(() if row is None else (keys[row],)))


def _arrays(document: Document, headers: Headers) -> RawTable | None:
    """Columns as lists, or as mappings from an index (pandas: orient="columns")."""
    data, origin = document
    arrays = {title: cells for title, cells in data.items() if isinstance(cells, list | dict)}
    keys = {pair[0]: title for title in arrays if (pair := headers.recognise(title))}
    lead = next((keys[key] for key in headers.vocabulary.needs if key in keys), None)
    if lead is None:
        return None
    index: Any = list(data[lead]) if isinstance(data[lead], dict) else range(len(data[lead]))
    columns = {}
    for title, cells in arrays.items():
        if isinstance(cells, dict):
            if isinstance(data[lead], dict) and cells.keys() == data[lead].keys():
                columns[title] = [cells[key] for key in index]
        elif len(cells) == len(index):
            columns[title] = cells
        pins = title == "machines" and isinstance(cells, dict)
        if title not in columns and title in keys.values() and not pins:
            raise InputError(
                f"{title} has {len(cells):,} entries that do not line up with the {len(index):,} "
                f"of {lead}. Give one entry per row in each.",
                place=origin((title,)),
            )

    def place(row: int | None) -> Place:
        if row is None:
            return origin(())
        return origin((lead, index[row]))._replace(key=f"entry {row + 1}")

    rows = zip(*columns.values(), strict=True)
    return _indexed(RawTable(list(columns), enumerate(rows), place), index)
