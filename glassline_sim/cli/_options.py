"""The arguments and flags that several commands share, and the inputs that they name."""

from collections.abc import Callable, Iterable
from functools import reduce
from typing import Any

import click

import glassline_sim as api

from ..files.schedules._schedules import amend, is_no_table
from ..model.scenario._scenario import instance_of
from ..model.scenario._schedule import TOLERANCE
from ..model.values import _limits
from ..model.values._errors import InputError, quote
from ._console import DETAILS, tell

Decorator = Callable[[Any], Any]


def flag(name: str, metavar: str, help: str, *more_names: str, **settings: Any) -> Decorator:
    settings.setdefault("type", int if metavar == "N" else str)
    return click.option(
        name, *more_names, metavar=metavar, help=help, show_default=True, **settings
    )


def together(*decorators: Decorator) -> Decorator:
    return lambda command: reduce(lambda inner, outer: outer(inner), decorators[::-1], command)


def _split(pairs: Iterable[str]) -> dict[str, str]:
    found: dict[str, str] = {}
    for pair in pairs:
        key, equals, value = (part.strip() for part in pair.partition("="))
        if not equals or not key:
            raise click.BadParameter(f"{quote(pair)} has no name and value. Write NAME=VALUE.")
        if key in found:
            raise click.BadParameter(f"{quote(key)} is given twice. Keep one.")
        found[key] = value
    return found


def mapping_flag(name: str, metavar: str, help: str, *more_names: str, commas: bool) -> Decorator:
    """A repeatable NAME=VALUE. With `commas`, one flag may hold several."""

    def collect(_: object, __: object, items: tuple[str, ...]) -> dict[str, str] | None:
        return _split(",".join(items).split(",") if commas else items) if items else None

    return flag(name, metavar, help, *more_names, multiple=True, callback=collect)


def _columns(_: object, __: object, items: tuple[str, ...]) -> dict[str, Any] | None:
    """An id may be made of several columns, as in id=Order+Line."""
    columns: dict[str, Any] = _split(",".join(items).split(",")) if items else {}
    if "+" in columns.get("id", ""):
        columns["id"] = columns["id"].split("+")
    return columns or None


def _where(_: object, __: object, items: tuple[str, ...]) -> dict[str, list[str]] | None:
    """A header that is given several times takes any of its values."""
    where: dict[str, list[str]] = {}
    for item in items:
        for header, value in _split([item]).items():
            where.setdefault(header, []).append(value)
    return where or None


_TABLE_FLAGS: dict[str, tuple[str, str, dict[str, Any]]] = {
    "sheet": ("NAME", "The sheet of a workbook.", {}),
    "columns": (
        "KEY=HEADER,...",
        "A table's own names for its columns.",
        {"multiple": True, "callback": _columns},
    ),
    "where": (
        "HEADER=VALUE",
        "Take only these rows of a table; repeatable.",
        {"multiple": True, "callback": _where},
    ),
    "hidden_rows": ("keep|skip", "What to do with the rows that a workbook hides.", {}),
    "encoding": ("NAME", "A table's code page, such as cp1250.", {}),
    "decimal": ("MARK", "A table's decimal mark: point or comma.", {}),
}


def table_flags(table: str = "") -> Decorator:
    """The options of a table. Those of a second one bear its name, as in --made-sheet."""
    flags = []
    for key, (metavar, help, settings) in _TABLE_FLAGS.items():
        name = key.replace("_", "-")
        if table:
            name, help = f"{table}-{name}", f"As --{name}, for --{table}."
        flags.append(flag(f"--{name}", metavar, help, **settings))
    return together(*flags)


def table_options(
    how: dict[str, Any], schedule_path: str | None, **tables: str | None
) -> dict[str, dict[str, Any]]:
    """Take the flags of each of these tables, which are given by their paths, out of `how`.

    Plain flags such as --sheet are about the schedule. If that is no table, they go to the others.
    """
    found = {}
    for table, path in tables.items():
        flags = {key: how.pop(f"{table}_{key}") for key in _TABLE_FLAGS}
        found[table] = {key: value for key, value in flags.items() if value is not None}
        if found[table] and path is None:
            name = next(iter(found[table])).replace("_", "-")
            raise InputError(f"--{table}-{name} is about --{table}, which is not given. Add it.")
    named = [table for table, path in tables.items() if path is not None]
    plain = {key: how[key] for key in _TABLE_FLAGS if how[key] is not None}
    if named and plain and (schedule_path is None or is_no_table(schedule_path)):
        if len(set(map(tables.get, named))) > 1:
            name = next(iter(plain)).replace("_", "-")
            choices = " or ".join(f"--{table}-{name}" for table in named)
            raise InputError(f"--{name} could be about either table. Write {choices}.")
        for table in named:
            found[table] = plain | found[table]
        how.update(dict.fromkeys(plain))
    return found


scenario = click.argument("scenario")
as_json = click.option("--json", "as_json", is_flag=True, help="Print one JSON document only.")
details = click.option(
    "--details",
    is_flag=True,
    expose_value=False,  # no command needs it but to print, so `print_subject` looks it up
    callback=lambda context, _, wanted: context.meta.update({DETAILS: wanted}),
    help="Print the whole summary, with all its tables.",
)
seed = flag("--seed", "N", "In place of the scenario's seed.")
claims = mapping_flag(
    "--claim", "NAME=VALUE", "A figure to check; repeatable.", "claims", commas=False
)
running = together(
    flag("--schedule", "FILE", "A schedule to use in place of the scenario's own."),
    flag("--engine", "NAME", "simpy, compiled, or exact for the ideal line.", default="simpy"),
    seed,
    flag("--replication", "N", "Repeat this run of a sweep.", default=0),
)
searching = together(
    flag("--time-limit", "S", "For a search.  [default: 10; more for over 1,500 jobs]"),
    flag("--iterations", "N", "For a search, in place of the clock. It then repeats exactly."),
)
spreading = together(
    flag("--workers", "N", "Processes.  [default: one per core]"),
    flag("--scheduler", "ADDRESS", "Run on this Dask cluster."),
)
reading = together(  # the keywords of load_schedule
    table_flags(),
    flag("--time-unit", "UNIT", "What the schedule's 1 stands for: ms, 0.1, ..."),
    flag("--index-base", "0|1", "Where positions in place of names count from."),
    flag("--positions", "job,machine", "Columns that hold positions, though they look like names."),
    flag(
        "--variables",
        "PATTERN",
        "A MIP solution's starts, start_{job}_{unit}, and assignments, on_{job}_{machine}.",
        multiple=True,
        callback=lambda _, __, patterns: patterns or None,
    ),
    flag("--tolerance", "S", "Solver noise to forgive.", default=str(TOLERANCE)),
)


def load(
    scenario_path: str, schedule_path: str | None, how: dict[str, Any]
) -> tuple[api.Scenario, api.Schedule | None]:
    """The scenario, and the schedule that the command is about, if there is one."""
    if schedule_path is not None:
        loaded = api.load_scenario(scenario_path, with_schedule=False)
        return loaded, api.load_schedule(schedule_path, **how)
    loaded = api.load_scenario(scenario_path, tolerance=how["tolerance"])
    usable = (
        ("tolerance", "claims", "index_base", "positions") if loaded.schedule else ("tolerance",)
    )
    for key, value in how.items():
        if key not in usable and value is not None:
            name = "claim" if key == "claims" else key.replace("_", "-")
            raise InputError(f"--{name} is about a schedule file, but none is named. Name one.")
    keys = {key: how[key] for key in ("index_base", "positions")}
    return loaded, loaded.schedule and amend(loaded.schedule, how.get("claims"), **keys)


def traceable(loaded: api.Scenario) -> bool:
    fits = sum(instance_of(loaded).units) <= _limits.SIMULATED_UNITS
    if not fits:
        tell(f"No trace is kept: its limit is {_limits.SIMULATED_UNITS:,} units.")
    return fits
