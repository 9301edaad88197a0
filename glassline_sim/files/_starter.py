"""A first scenario for an order table, with comments for someone who has never seen one."""

from __future__ import annotations

import json
import os
import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path, PurePath
from typing import Any

import attrs
from attrs import frozen

from ..model.scenario._plates import Layout
from ..model.scenario._ribbon import Ribbon
from ..model.scenario._scenario import Scenario
from ..model.values._clock import zone_named
from ..model.values._errors import InputError, InputWarning, Place, problem_of, warn
from ..model.values._record import at
from ._assumptions import Assumption, assumed_clock, assumed_line
from ._document import parse_document
from ._output import check_writable, write_text, writing
from ._scenarios import scenario_from
from ._source import Source, StrPath, read_source
from .orders._orders import Orders, Setting, read_orders, setting_of
from .orders._words import ORDERS
from .tables._account import ColumnUse
from .tables._headers import BY_FLAG
from .tables._options import TableFile


@frozen
class Starter:
    """A scenario that was written for an order table.

    Attributes:
        path: Where it was written; None if it was not.
        text: Its YAML, with comments.
        scenario: What that reads as.
        columns: What was made of each of the table's columns.
        assumptions: The values that the table could not tell, which are marked in the text.
    """

    path: Path | None
    text: str
    scenario: Scenario
    columns: tuple[ColumnUse, ...]
    assumptions: tuple[Assumption, ...]

    def to_dict(self) -> dict[str, Any]:
        """What `glassline init --json` prints."""
        return {
            "file": self.path and str(self.path),
            "text": self.text,
            "jobs": len(self.scenario.jobs),
            "columns": [column._asdict() for column in self.columns],
            "assumptions": [assumption._asdict() for assumption in self.assumptions],
        }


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
    if table == "-":
        raise InputError("a scenario names its table, so save the table in a file first.")
    if timezone is not None:
        at("timezone", zone_named, timezone)
    source = read_source(table)
    target = None if path == "-" else Path(path or Path(table).with_suffix(".yaml"))
    folder = target.parent if target else Path()
    options = TableFile(
        _relative(table, folder),
        sheet,
        columns,
        encoding,
        decimal,
        where=where,
        hidden_rows=hidden_rows,
    )
    assumptions = _assumptions(source, options, timezone)
    name = str(target or "<scenario>")
    body = _body(options, assumptions, timezone)
    uses = _quietly(source, options, setting_of(parse_document(name, body).data)).table.uses
    text = _head(options, uses) + body
    with writing(folder):
        folder.mkdir(parents=True, exist_ok=True)  # the way to the table leads through it
    try:
        scenario = scenario_from(parse_document(name, text), folder)
    except InputError as error:
        if not str(error).startswith(f"{name}:"):
            raise
        raise source.error(problem_of(error)) from None  # for the scenario is not written
    if target:
        _write_new(target, text)
    return Starter(target, text, scenario, tuple(uses), tuple(assumptions))


def _assumptions(source: Source, options: TableFile, timezone: str | None) -> list[Assumption]:
    """The table is read as if the line had every feature, to see which of them it calls for."""
    setting = Setting(Ribbon(), Layout(), has_clock=True)
    try:
        orders = _quietly(source, options, setting)
    except InputError as error:  # if due dates are not the cause, this raises it again
        orders = _quietly(source, options, setting._replace(has_clock=False))
        reason = str(error).partition("\n")[0]
        warn(Place(), f"{reason} Until then the due dates are only kept as notes.")
    jobs = orders.table.data
    if not orders.table.uses or not jobs:
        raise source.error("found no orders here. Give a table with a row for each.")
    return [*assumed_clock(jobs, timezone), *assumed_line(jobs, orders.gauges)]


def _quietly(source: Source, options: TableFile, setting: Setting) -> Orders:
    """Warnings come once, when the finished scenario is read. Errors advise our own flag."""
    with warnings.catch_warnings(action="ignore", category=InputWarning):
        return read_orders(source, options, setting, ORDERS._replace(option=BY_FLAG))


def _relative(table: StrPath, folder: Path) -> str:
    try:
        return Path(os.path.relpath(Path(table).resolve(), folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return Path(table).resolve().as_posix()


def _write_new(target: Path, text: str) -> None:
    check_writable(target)
    with writing(target):
        differs = target.is_file() and target.read_bytes() not in (text.encode(), b"")
    if differs:
        raise InputError(
            "this file exists already. Move it, or choose another name with -o.",
            place=Place(str(target)),
        )
    write_text(target, text)


_COMMENTS_AT = 28  # column
_MORE_OF_LINE = """\
  # The real plant, as far as you know it:
  # job_change: 2 min
  # breakdowns: {mtbf: 8 h, mttr: 5 min}
  # dispatch: ready         # cut for whichever machine is ready
"""
_PRICES = """\
# With prices, losses are given in money too:
# economics: {price_per_tonne: 450 EUR, cullet_value_per_tonne: 80 EUR}
"""


def _head(options: TableFile, uses: Sequence[ColumnUse]) -> str:
    width = max(len(use.header) for use in uses)
    lines = [
        f"A scenario for {_flow(PurePath(options.file).name)}.",
        "Put your line's own figures in place of those marked ASSUMED.",
        "",
        "The table's columns:",
        *(f"  {use.header:<{width}}  {described(use)}" for use in uses),
        "To correct one, add such a line under jobs:  columns: {units: Open Qty}",
    ]
    return "".join(f"# {line}".rstrip() + "\n" for line in lines) + "\n"


def described(use: ColumnUse) -> str:
    if use.key is None:
        return "kept as a note"
    return f"{use.key} ({use.unit})" if use.unit else use.key


def _body(options: TableFile, assumptions: Sequence[Assumption], timezone: str | None) -> str:
    given = {key: value for key, value in attrs.asdict(options).items() if value is not None}
    lines = [
        f"name: {_flow(PurePath(options.file).stem.strip() or 'Orders')}",
        "jobs:",
        *(f"  {key}: {_flow(value)}" for key, value in given.items()),
    ]
    if timezone and any(assumption.key == "start" for assumption in assumptions):
        lines.append(f"timezone: {_flow(timezone)}")
    lines += _nested(assumptions)
    return "\n".join(lines) + "\n" + _MORE_OF_LINE + _PRICES


def _nested(assumptions: Sequence[Assumption]) -> Iterator[str]:
    """Those under one key follow each other."""
    opened: list[str] = []
    for key, value, about in assumptions:
        *above, last = key.split(".")
        for depth, name in enumerate(above):
            if above[: depth + 1] != opened[: depth + 1]:
                yield f"{'  ' * depth}{name}:"
        opened = above
        entry = f"{'  ' * len(above)}{last}: {value} "
        yield f"{entry:<{_COMMENTS_AT}}# ASSUMED: {about}"


def _flow(value: Any) -> str:
    """A value on one line, in quotes only where it needs them."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_flow(key)}: {_flow(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return _flow(value[0]) if len(value) == 1 else f"[{', '.join(map(_flow, value))}]"
    if isinstance(value, str) and re.fullmatch(r"[\w./][\w./ ()-]*(?<! )", value):
        return value
    return json.dumps(value, ensure_ascii=not str(value).isprintable())
