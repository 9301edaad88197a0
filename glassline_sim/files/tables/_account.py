"""What was made of each column of a table."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import PurePath
from typing import Any, NamedTuple

from ...model.values._errors import Origin, commas
from ._headers import Column
from ._table import Table

_MOST_UNUSED = 6


class ColumnUse(NamedTuple):
    """What was made of one column.

    Attributes:
        header: As it stands in the table.
        key: What it was used as, such as length; None if it was only kept as a note.
        unit: The unit of measure that its header gave it, if any.
        example: Its first value.
    """

    header: str
    key: str | None
    unit: str | None
    example: str


class TableReading(NamedTuple):
    """What a scenario takes from a table."""

    data: Any
    origin: Origin
    account: str = ""  # of its columns, for the summary
    uses: Sequence[ColumnUse] = ()


def uses_of(table: Table, used: Mapping[str, Sequence[Column]] | None = None) -> list[ColumnUse]:
    """One for each column that has a header or a use. `used` has the columns by their keys,
    if they are not simply those that were found."""
    if used is None:
        used = {key: [column] for key, column in table.columns.items()}
    keys: dict[int, list[str]] = {}
    for key, columns in used.items():
        for column in columns:
            keys.setdefault(column.position, []).append(key)
    keys |= {column.position: ["unit"] for column in table.arrangement.unit_columns}
    units = {column.position: column.unit for columns in used.values() for column in columns}
    return [
        ColumnUse(
            _one_line(title) or f"column {position + 1}",
            " and ".join(keys[position]) if position in keys else None,
            units.get(position),
            _one_line(str(next(iter(table.arrangement.samples[position]), ""))),
        )
        for position, title in enumerate(table.raw.titles)
        if title.strip() or position in keys
    ]


def account(table: Table, uses: Sequence[ColumnUse]) -> str:
    """All of it in one line."""
    titles: dict[str, list[str]] = {}
    for use in uses:
        if use.key:
            unsaid = f" ({use.unit})" if use.unit and use.unit not in use.header else ""
            titles.setdefault(use.key, []).append(use.header + unsaid)
    parts = []
    for keys, headers in titles.items():
        remarks = [text for key in keys.split(" and ") for text in table.remarks.get(key, ())]
        parts.append(_with_remark(f"{' + '.join(headers)} as {keys}", "; ".join(remarks)))
    if "id" not in titles:
        parts += table.remarks.get("id", ())
    reasons = {_one_line(table.raw.titles[at]): why for at, why in table.why_unused.items()}
    unused = [use.header for use in uses if not use.key]
    unused.sort(key=lambda header: not reasons.get(header))
    listed = commas((_with_remark(header, reasons.get(header)) for header in unused), _MOST_UNUSED)
    name = PurePath(table.origin(()).file or "the table").name
    return f"Columns of {name}: {', '.join(parts)}{f'; not used: {listed}' if listed else ''}."


def _with_remark(text: str, remark: str | None) -> str:
    return f"{text} ({remark})" if remark else text


def _one_line(text: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in text[:200]).split())
