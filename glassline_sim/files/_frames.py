"""A pandas DataFrame as jobs or as a schedule. It is read as any other table is."""

from __future__ import annotations

from datetime import timedelta
from typing import Any

from ..model.scenario._job import Job
from ..model.scenario._reading import Reading
from ..model.scenario._scenario import Scenario
from ..model.scenario._schedule import TOLERANCE, Schedule
from ..model.values._errors import Place
from .orders._fresh import FreshOrders, fresh_from
from .orders._orders import read_orders, setting_for
from .orders._words import ORDERS
from .schedules._options import ScheduleFile
from .schedules._schedules import ScheduleReader
from .tables._cells import Typed
from .tables._headers import BY_RENAMING
from .tables._options import TableFile
from .tables._raw import RawTable


def jobs_in_frame(frame: Any, scenario: Scenario) -> tuple[list[Job], Reading]:
    """The scenario has its line and its start, but no jobs yet."""
    vocabulary = ORDERS._replace(option=BY_RENAMING)
    setting = setting_for(scenario)
    orders = read_orders(_raw_table(frame, "jobs"), TableFile("-"), setting, vocabulary)
    return orders.table.data, Reading((orders.table.account,), left_out=orders.left_out)


def fresh_orders_in_frame(frame: Any, scenario: Scenario) -> FreshOrders:
    vocabulary = ORDERS._replace(option=BY_RENAMING)
    table = _raw_table(frame, "orders")
    orders = read_orders(table, TableFile("-"), setting_for(scenario), vocabulary)
    return fresh_from(orders, "call it id")


def schedule_in_frame(frame: Any) -> Schedule:
    reader = ScheduleReader(ScheduleFile("-"), TOLERANCE, BY_RENAMING)
    return reader.from_table(_raw_table(frame, "schedule"))


def _raw_table(frame: Any, name: str) -> RawTable:
    """An index that has a name, or holds names, is a column like the others."""
    columns = []
    for level, title in enumerate(frame.index.names):
        labels = frame.index.get_level_values(level)
        holds_names = level == 0 and labels.dtype.kind not in "iu"
        if title not in frame.columns and (title is not None or holds_names):
            columns.append(("" if title is None else str(title), labels))
    columns += [(str(title), cells) for title, cells in frame.items()]
    rows = zip(*(_cells(cells) for _, cells in columns), strict=True)
    return RawTable(
        [title for title, _ in columns],
        enumerate(rows),
        lambda row: Place(key=name if row is None else f"{name}.iloc[{row}]"),
    )


def _cells(column: Any) -> list[Any]:
    pairs = zip(column.tolist(), column.isna().tolist(), strict=True)
    return ["" if is_missing else _cell(value) for value, is_missing in pairs]


def _cell(value: Any) -> Any:
    if isinstance(value, list | tuple):  # of names
        return list(value)
    if isinstance(value, timedelta):
        return Typed(f"{value / timedelta(seconds=1):.9f} s")
    if isinstance(value, float) and value.is_integer():  # pandas makes floats beside a gap
        return str(int(value))
    return str(value)
