"""Scenarios from files."""

from __future__ import annotations

from pathlib import Path
from typing import Any, TypeVar

from attrs import asdict

from ..model.scenario._reading import Reading
from ..model.scenario._scenario import Scenario, with_reading
from ..model.scenario._schedule import TOLERANCE, Schedule
from ..model.values._errors import InputError, KeyPath, Place, located, quote, with_origin
from ..model.values._numbers import Quantity, count
from ..model.values._record import at, build, is_nothing, keys_of, mapping
from ._defects import DefectFile, read_defects
from ._document import Document, parse_document
from ._plausible import warn_if_implausible
from ._source import Source, StrPath, read_source
from ._yaml import naming_slips
from .orders import _remembered
from .orders._misplaced import refuse_table
from .orders._orders import read_orders, setting_of
from .schedules._options import ScheduleFile
from .schedules._schedules import ScheduleReader
from .tables._account import TableReading
from .tables._options import TableFile

SCENARIO_VERSION = 1

File = TypeVar("File", bound=TableFile)


def load_scenario(
    path: StrPath, *, with_schedule: bool = True, tolerance: Quantity = TOLERANCE
) -> Scenario:
    """Read a scenario from YAML or JSON, with the files that it names.

    Args:
        path: The file, or - for standard input.
        with_schedule: False leaves its own schedule unread, which need not exist yet.
        tolerance: The solver noise to forgive in that schedule's rotations.

    >>> [job.id for job in gl.load_scenario("first.yaml").jobs]
    ['a', 'b', 'c']
    """
    source = read_source(path)
    refuse_table(source)
    text = source.text()
    with naming_slips(source.name, text):
        document = parse_document(source.name, text)
        if document.data is None:
            raise source.error("the file is empty. 'glassline example' has some to start from.")
        return scenario_from(document, Path(path).parent, with_schedule, tolerance)


def scenario_from(
    document: Document, folder: Path, with_schedule: bool = True, tolerance: Quantity = TOLERANCE
) -> Scenario:
    """`folder` is where the files that it names are looked for."""
    with located(document.origin):
        if isinstance(document.data, dict):  # first: a later version may have keys that we lack
            at("version", _check_version, document.data.get("version", SCENARIO_VERSION))
        data = dict(mapping(document.data, [*keys_of(Scenario), "version", _remembered.KEY]))
    data.pop("version", None)
    tables, reading = _read_tables(Document(data, document.origin), folder)
    own, theirs = document.origin, {keys: table.origin for keys, table in tables.items()}
    if not with_schedule or is_nothing(data.get("schedule")):
        unread = _named_file(data.pop("schedule", None), folder)
        if unread:
            theirs["schedule",] = lambda _: Place(unread)
    else:
        data["schedule"] = _schedule(document.part("schedule"), folder, tolerance)

    def origin(path: KeyPath) -> Place:
        keys = next((keys for keys in theirs if path[: len(keys)] == keys), None)
        return theirs[keys](path[len(keys) :]) if keys else own(path)

    with located(origin):
        scenario = with_origin(build(Scenario, data), origin)
    warn_if_implausible(scenario, data)
    return with_reading(scenario, reading)


def _read_tables(document: Document, folder: Path) -> tuple[dict[KeyPath, TableReading], Reading]:
    """Put the orders and the defects in place of the files that the document names for them."""
    data = document.data
    with located(document.origin):
        reading = at(_remembered.KEY, _remembered.reading_from, data.pop(_remembered.KEY, {}))
    tables: dict[KeyPath, TableReading] = {}
    if _is_reference(data.get("jobs")):
        with located(document.part("jobs").origin):
            options, source = _open(TableFile, data["jobs"], folder)
            orders = read_orders(source, options, setting_of(data))
        data["jobs"], tables["jobs",] = orders.table.data, orders.table
        given = {key: value for key, value in asdict(options).items() if value is not None}
        reading = reading._replace(order_options=given, left_out=orders.left_out)
    defects = data["line"].get("defects") if isinstance(data.get("line"), dict) else None
    if isinstance(defects, dict) and _is_reference(defects.get("at")):
        with located(document.part("line", "defects", "at").origin):
            defect_options, source = _open(DefectFile, defects["at"], folder)
            table = read_defects(source, defect_options)
        defects["at"], tables["line", "defects", "at"] = table.data, table
    accounts = tuple(table.account for table in tables.values() if table.account)
    return tables, reading._replace(accounts=accounts)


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


def _named_file(value: object, folder: Path) -> str | None:
    name = value.get("file") if isinstance(value, dict) else value
    return str(folder / name.replace("\\", "/")) if isinstance(name, str) else None


def _open(kind: type[File], value: object, folder: Path) -> tuple[File, Source]:
    options = build(kind, {"file": value} if isinstance(value, str) else value)
    try:
        path = folder / options.file.replace("\\", "/")
        return options, read_source(path, may_be_replaced=isinstance(options, ScheduleFile))
    except InputError as error:
        raise InputError(str(error)) from None  # placed where the scenario names the file


def _schedule(document: Document, folder: Path, tolerance: Quantity) -> Schedule:
    with located(document.origin):
        if not _is_reference(document.data):
            return ScheduleReader(ScheduleFile("-"), tolerance).from_document(document)
        options, source = _open(ScheduleFile, document.data, folder)
        return ScheduleReader(options, tolerance).read(source)
