"""How many of each job were made, from a table."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from math import inf
from typing import Any

from ...model.scenario._job import quantity_of
from ...model.scenario._scenario import Scenario, left_out_of
from ...model.values._errors import InputError, KeyPath, Place, quote, suggest, warn
from ...model.values._numbers import number, whole
from ...model.values._record import build, label
from .._document import Document
from .._source import StrPath, read_source
from ..tables._account import TableReading, account, uses_of
from ..tables._cells import is_filled
from ..tables._headers import Vocabulary
from ..tables._options import TableFile
from ..tables._rivals import question_columns
from ..tables._table import Table, open_table
from ._columns import question_status
from ._ids import id_columns
from ._words import DONE_WORDS, ORDERS, PLAIN_QUANTITIES, may_be_made

_NEGATIVE = re.compile(r"^\((\d[\d.,]*)\)$|^(\d[\d.,]*)-$")

MADE = Vocabulary(
    synonyms={"id": ORDERS.synonyms["id"], "made": DONE_WORDS},
    # A plain quantity counts what was made only if no other column might.
    weak={"id": ORDERS.weak["id"], "made": f"good actual ist {PLAIN_QUANTITIES}"},
    vague=PLAIN_QUANTITIES,
    hints={"made": may_be_made},
    dimensions={"made": None},
    others=f"{ORDERS.others} machine robot length width due",
    needs=("made",),
    summed=("made",),
    ceilings={"made": inf},
    option='--made-{option} "{key}={value}"',
)


def read_made(
    path: StrPath, scenario: Scenario, options: Mapping[str, Any] | None = None
) -> TableReading:
    """A count by id. Several rows of one job add up, as in a log, and one may correct another.

    `options` are those of a `TableFile`. The origin takes a path that begins with an id.
    """
    source, file = read_source(path), build(TableFile, {**(options or {}), "file": os.fspath(path)})
    table = open_table(source, file, file.headers(MADE))
    if isinstance(table, Document):
        raise source.error("this is no table. Give a row for each job, with columns job and made.")
    table.require("id")
    table.require("made")
    table.collect(["id", "made"], everything=True)
    question_columns(table, ["made"])
    table.convert("made", _with_leading_minus)
    table.settle()
    blank = (row for row, cell in enumerate(table.cells["made"]) if not is_filled(cell))
    table.leave_out(dict.fromkeys(blank, "with no count"))
    question_status(table)
    ordered = {job.id: quantity_of(job) for job in scenario.jobs}
    names = id_columns(table, ordered, may_repeat=True)
    table.cells["id"] = table.joined_cells(names)
    _check_names(table, scenario)
    table.convert("made", _booking)
    table.close()
    if not table.numbers:
        warn(
            table.origin(()), "the table has no rows, so nothing counts as made. Check the export."
        )

    made: dict[str, int] = {}
    last_row = {}
    for row, (id, count) in enumerate(zip(table.cells["id"], table.cells["made"], strict=True)):
        made[id] = made.get(id, 0) + count
        last_row[id] = row

    def origin(path: KeyPath) -> Place:
        return table.origin((last_row[path[0]], "made") if path and path[0] in last_row else ())

    for id, count in made.items():
        if count < 0:
            problem = f"the rows of job {id} add up to {count:,}. Add the row that they correct."
            raise InputError(problem, place=origin((id,)))
    _refuse_ordered_quantities(table, made, ordered)
    uses = uses_of(table, {"id": names, "made": [table.columns["made"]]})
    return TableReading(made, origin, account(table, uses), uses)


def _check_names(table: Table, scenario: Scenario) -> None:
    ids = {job.id for job in scenario.jobs}
    others = {order.id for order in left_out_of(scenario)}
    rows = (row for row, id in enumerate(table.cells["id"]) if id in others)
    table.leave_out(dict.fromkeys(rows, "for glass of another thickness"))
    counts = enumerate(zip(table.cells["id"], table.cells["made"], strict=True))
    rows = (row for row, (id, made) in counts if str(id) not in ids and made in (0, "0"))
    table.leave_out(dict.fromkeys(rows, "with none made of a job that is not in the scenario"))

    def known(cell: str) -> str:
        if (name := label(cell)) not in ids:
            raise InputError(f"the scenario has no job {quote(name)}. {suggest(name, sorted(ids))}")
        return name

    table.convert("id", known)


def _with_leading_minus(cell: Any) -> Any:
    """Accounts write -20 as (20) or 20-."""
    return _NEGATIVE.sub(r"-\1\2", cell) if type(cell) is str else cell


def _booking(cell: Any) -> int:
    """A whole number of either sign."""
    amount = number(cell)
    return whole(cell) if amount >= 0 else -whole(-amount)


def _refuse_ordered_quantities(
    table: Table, made: Mapping[str, int], ordered: Mapping[str, int]
) -> None:
    """An order table that is given by mistake would say that everything is made."""
    column = table.columns["made"]
    if column.weak and made == ordered:
        raise InputError(
            f"{quote(column.title)} holds just what each job orders. If all that is really made, "
            f"say so: {table.headers.how_to_map('made', column.title)}.",
            place=table.origin(()),
        )
