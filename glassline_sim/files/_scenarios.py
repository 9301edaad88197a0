"""Scenarios from files."""

from __future__ import annotations

from pathlib import Path
from typing import Any, TypeVar

from ..model._errors import InputError, KeyPath, Place, located, quote, with_origin
from ..model._numbers import Quantity, count
from ..model._record import at, build, is_nothing, keys_of, mapping
from ..model._scenario import Scenario
from ..model._schedule import TOLERANCE, Schedule
from ._document import Document, parse_document
from ._source import Source, StrPath, read_source
from .solvers._options import ScheduleFile
from .solvers._schedules import ScheduleReader
from .tables._options import TableFile
from .tables._orders import read_orders

SCENARIO_VERSION = 1

File = TypeVar("File", bound=TableFile)


def load_scenario(
    path: StrPath, *, with_schedule: bool = True, tolerance: Quantity = TOLERANCE
) -> Scenario:
    """Read a scenario from YAML or JSON, with the files that it names.

    `with_schedule=False` leaves its own schedule unread, which need not exist yet.
    """
    source = read_source(path)
    document = parse_document(source.name, source.text())
    if document.data is None:
        raise source.error("the file is empty. 'glassline example' has scenarios to start from.")
    folder = Path(path).parent
    with located(document.origin):
        if isinstance(document.data, dict):  # first: a later version may have keys that we lack
            at("version", _check_version, document.data.get("version", SCENARIO_VERSION))
        data = dict(mapping(document.data, [*keys_of(Scenario), "version"]))
    data.pop("version", None)
    jobs = None
    if _is_reference(data.get("jobs")):
        with located(document.part("jobs").origin):
            options, table = _open(TableFile, data["jobs"], folder)
            jobs = read_orders(table, options)
        data["jobs"] = jobs.data
    if not with_schedule or is_nothing(data.get("schedule")):
        data.pop("schedule", None)
    else:
        data["schedule"] = _schedule(document.part("schedule"), folder, tolerance)
    own, theirs = document.origin, jobs.origin if jobs else None

    def origin(path: KeyPath) -> Place:
        return theirs(path[1:]) if theirs and path[:1] == ("jobs",) else own(path)

    with located(origin):
        return with_origin(build(Scenario, data), origin)


def _check_version(value: Any) -> None:
    if count(value) > SCENARIO_VERSION:
        raise InputError(
            f"{quote(value)} is newer than version {SCENARIO_VERSION}, which this glassline "
            "reads. Upgrade it."
        )


def _is_reference(value: object) -> bool:
    if isinstance(value, dict):
        return any(key in keys_of(TableFile) for key in value)
    return isinstance(value, str) and not is_nothing(value)


def _open(kind: type[File], value: object, folder: Path) -> tuple[File, Source]:
    options = build(kind, {"file": value} if isinstance(value, str) else value)
    try:
        return options, read_source(folder / options.file.replace("\\", "/"))
    except InputError as error:
        raise InputError(str(error)) from None  # placed where the scenario names the file


def _schedule(document: Document, folder: Path, tolerance: Quantity) -> Schedule:
    with located(document.origin):
        if not _is_reference(document.data):
            return ScheduleReader(ScheduleFile("-"), tolerance).from_document(document)
        options, source = _open(ScheduleFile, document.data, folder)
        return ScheduleReader(options, tolerance).read(source)
