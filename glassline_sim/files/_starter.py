"""A first scenario for an order table, with comments for someone who has never seen one."""

from __future__ import annotations

import os
import textwrap
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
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
from ._assumptions import Assumption, assumed_clock, assumed_line, in_flow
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
        advice: What shared strips could save, if much of the glass is trim.
    """

    path: Path | None
    text: str
    scenario: Scenario
    columns: tuple[ColumnUse, ...]
    assumptions: tuple[Assumption, ...]
    advice: str | None = None

    def to_dict(self) -> dict[str, Any]:
        """What `glassline init --json` prints."""
        return {
            "file": self.path and str(self.path),
            "text": self.text,
            "jobs": len(self.scenario.jobs),
            "columns": [column._asdict() for column in self.columns],
            "assumptions": [assumption._asdict() for assumption in self.assumptions],
            "advice": self.advice,
        }


def write_starter(
    table: StrPath,
    path: StrPath | None,
    table_options: Mapping[str, Any],
    timezone: str | None,
    advise: Callable[[Scenario], str | None],
) -> Starter:
    """`advise` gives a paragraph on the scenario, which becomes its last comment."""
    if table == "-":
        raise InputError("a scenario names its table, so save the table in a file first.")
    if timezone is not None:
        at("timezone", zone_named, timezone)
    source = read_source(table)
    target = None if path == "-" else Path(path or Path(table).with_suffix(".yaml"))
    folder = target.parent if target else Path()
    options = TableFile(_relative(table, folder), **table_options)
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
    if advice := advise(scenario):
        text += "".join(f"# {line}\n" for line in textwrap.wrap(advice, _COMMENT_WIDTH))
    if target:
        _write_new(target, text)
    return Starter(target, text, scenario, tuple(uses), tuple(assumptions), advice)


def _assumptions(source: Source, options: TableFile, timezone: str | None) -> list[Assumption]:
    """The table is read as if the line had every feature, to see which of them it calls for."""
    setting = Setting(Ribbon(), Layout(), has_clock=True, changes_thickness=True, has_grades=True)
    try:
        orders = _quietly(source, options, setting)
    except InputError as error:  # if due dates are not the cause, this raises it again
        orders = _quietly(source, options, setting._replace(has_clock=False))
        reason = str(error).partition("\n")[0]
        warn(Place(), f"{reason} Until then the due dates are only kept as notes.")
    jobs = orders.table.data
    if not orders.table.uses or not jobs:
        raise source.error("found no orders here. Give a table with a row for each.")
    return [*assumed_clock(jobs, timezone), *assumed_line(jobs)]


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
_COMMENT_WIDTH = 96
OFFERED_OFFCUT = "100 mm"
_OFFERS = {  # the comments that follow a key
    "line.machines": [
        "  # Or list them, with the plates that each takes:",
        "  #   [{name: R1, max_size: 2600 x 3300}, {name: J1, min_size: 2000 x 3000}]",
    ],
    "line.layout.turn": [
        "    # max_jobs: 2           # two orders may share a strip, and plan chooses the layouts",
        f"    # max_offcut: {OFFERED_OFFCUT}    # by how much their plates may differ in length",
    ],
}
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
        f"A scenario for {in_flow(PurePath(options.file).name)}.",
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
        f"name: {in_flow(PurePath(options.file).stem.strip() or 'Orders')}",
        "jobs:",
        *(f"  {key}: {in_flow(value)}" for key, value in given.items()),
    ]
    if timezone and any(assumption.key == "start" for assumption in assumptions):
        lines.append(f"timezone: {in_flow(timezone)}")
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
        yield from _OFFERS.get(key, ())
