"""The arguments and flags that several commands share, and the inputs that they name."""

from collections.abc import Iterable
from typing import Annotated, Any

from typer import Argument, Option

from ..files._scenarios import load_scenario
from ..files._schedules import amend, load_schedule
from ..model._errors import InputError, quote
from ..model._scenario import Scenario
from ..model._schedule import Schedule


def text(flag: str, metavar: str, help: str, *short: str) -> Any:
    return Option(flag, *short, metavar=metavar, help=help, show_default=False)


ScenarioPath = Annotated[str, Argument(metavar="SCENARIO", help="A scenario in YAML or JSON.")]
SchedulePath = Annotated[
    str | None, text("--schedule", "FILE", "A schedule to use in place of the scenario's own.")
]
AsJson = Annotated[bool, Option("--json", help="Print one JSON document, and nothing else.")]
Engine = Annotated[str, text("--engine", "NAME", "simpy (default), or exact for the ideal line.")]
Seed = Annotated[int | None, text("--seed", "N", "In place of the scenario's seed.")]
Replication = Annotated[int, text("--replication", "N", "Repeat this run of a sweep (default 0).")]
Workers = Annotated[int | None, text("--workers", "N", "Processes (default: one per core).")]
Scheduler = Annotated[str | None, text("--scheduler", "ADDRESS", "Run on this Dask cluster.")]
TimeLimit = Annotated[str | None, text("--time-limit", "S", "For a search (default 10 s).")]
Iterations = Annotated[
    int | None, text("--iterations", "N", "For a search, in place of the clock: it then repeats.")
]

Columns = Annotated[
    list[str] | None, text("--columns", "KEY=HEADER,...", "The schedule's own column names.")
]
TimeUnit = Annotated[
    str | None, text("--time-unit", "UNIT", "What the schedule's 1 stands for: ms, 0.1, ...")
]
IndexBase = Annotated[
    int | None, text("--index-base", "0|1", "Where positions in place of names count from.")
]
Sheet = Annotated[str | None, text("--sheet", "NAME", "The sheet of an xlsx schedule.")]
Encoding = Annotated[str | None, text("--encoding", "NAME", "A schedule's code page: cp1250, ...")]
DecimalMark = Annotated[str | None, text("--decimal", "MARK", "A table's mark: point or comma.")]
Tolerance = Annotated[str, text("--tolerance", "S", "Solver noise to forgive (default 1e-5 s).")]
Claims = Annotated[
    list[str] | None, text("--claim", "NAME=VALUE", "A figure to check; repeatable.")
]


def pairs(flag: str, items: Iterable[str] | None) -> dict[str, str]:
    found: dict[str, str] = {}
    for item in items or ():
        key, equals, value = (part.strip() for part in item.partition("="))
        if not equals or not key:
            raise InputError(f"{flag}: {quote(item)} has no name and value. Write NAME=VALUE.")
        if key in found:
            raise InputError(f"{flag}: {quote(key)} is given twice. Keep one.")
        found[key] = value
    return found


def reading(
    columns: list[str] | None,
    time_unit: str | None,
    index_base: int | None,
    sheet: str | None,
    encoding: str | None,
    decimal: str | None,
    tolerance: str,
    claims: list[str] | None = None,
) -> dict[str, Any]:
    """The keywords for `load_schedule`."""
    return {
        "columns": pairs("--columns", (c for item in columns or () for c in item.split(",")))
        or None,
        "time_unit": time_unit,
        "index_base": index_base,
        "sheet": sheet,
        "encoding": encoding,
        "decimal": decimal,
        "tolerance": tolerance,
        "claims": pairs("--claim", claims),
    }


def load(
    scenario_path: str, schedule_path: str | None, options: dict[str, Any]
) -> tuple[Scenario, Schedule | None]:
    """The scenario, and the schedule that the command is about, if there is one."""
    if schedule_path is not None:
        return load_scenario(scenario_path, with_schedule=False), load_schedule(
            schedule_path, **options
        )
    scenario = load_scenario(scenario_path, tolerance=options["tolerance"])
    usable = ("tolerance", "claims", "index_base") if scenario.schedule else ("tolerance",)
    for key, value in options.items():
        if key not in usable and value not in (None, {}):
            flag = "claim" if key == "claims" else key.replace("_", "-")
            raise InputError(f"--{flag} is about a schedule file, but none is named. Name one.")
    return scenario, scenario.schedule and amend(
        scenario.schedule, options["claims"], options["index_base"]
    )
