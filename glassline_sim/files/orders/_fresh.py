"""The orders as they are now, from a fresh export of a scenario's table."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any, NamedTuple

from ...model.scenario._job import Job
from ...model.scenario._reading import LeftOut
from ...model.scenario._scenario import Scenario, table_reading_of
from ...model.values._errors import InputError, Origin, Place, located
from ...model.values._record import build, each
from .._source import StrPath, read_source
from ..tables._options import TableFile
from ._orders import Orders, read_orders, setting_for
from ._words import ORDERS

_FRESH_ORDERS = ORDERS._replace(option='--orders-{option} "{key}={value}"')


class FreshOrders(NamedTuple):
    jobs: list[Job]  # named as the scenario names them
    are_open: bool  # whether their quantities are what is still to make, and not whole orders
    keys: frozenset[str]  # of a job, for which the table has columns
    empty_ids: tuple[str, ...]  # of the rows with a quantity of 0
    left_out: tuple[LeftOut, ...]  # for their thickness
    account: str  # of the columns
    origin: Origin  # of a path that begins with a position in `jobs`


def read_fresh_orders(
    path: StrPath, scenario: Scenario, options: Mapping[str, Any] | None = None
) -> FreshOrders:
    """The table is read as the scenario's own was, but for the `options` that are given."""
    source = read_source(path)
    own, given = dict(table_reading_of(scenario).order_options), dict(options or {})
    if not source.is_workbook():
        own.pop("sheet", None)
    if "columns" in own and given.get("columns"):
        given["columns"] = {**own["columns"], **given["columns"]}
    given = {key: value for key, value in given.items() if value is not None}
    file = build(TableFile, {**own, **given, "file": os.fspath(path)})
    orders = read_orders(source, file, setting_for(scenario), _FRESH_ORDERS)
    return fresh_from(orders, 'say which it is: --orders-columns "id=HEADER"')


def fresh_from(orders: Orders, how_to_name: str) -> FreshOrders:
    with located(orders.table.origin):
        jobs = list(each(lambda job: build(Job, job), orders.table.data))
    keys = {key for use in orders.table.uses if use.key for key in use.key.split(" and ")}
    if orders.table.uses and "id" not in keys:
        raise InputError(
            "no column names the orders, so they cannot be matched with the scenario's. Add one, "
            f"or {how_to_name}.",
            place=Place(orders.table.origin(()).file),
        )
    if not orders.table.uses:  # a plain list of jobs
        keys = {key for job in orders.table.data for key in job}
    return FreshOrders(
        jobs,
        orders.are_open,
        frozenset(keys),
        orders.empty_ids,
        orders.left_out,
        orders.table.account,
        orders.table.origin,
    )
