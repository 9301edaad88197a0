"""The instances of a benchmark, with what a table beside them says of each."""

from __future__ import annotations

import csv
import io
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ...files._scenarios import load_scenario
from ...files._source import StrPath, read_source
from ...model.scenario._scenario import Scenario
from ...model.values._errors import InputError, Place, located, quote
from ...model.values._quantities import duration
from ...model.values._time import Seconds

BEST_KNOWN = "best-known.csv"
"""The name of the table that gives the families and best ribbon times of a folder's instances."""

Given = StrPath | Scenario
Instances = Given | Iterable[Given] | Mapping[str, Given]


class Listed(NamedTuple):
    """An instance's row in the table of best known ribbon times."""

    family: str | None = None
    best_known: Seconds | None = None


class NamedInstance(NamedTuple):
    name: str
    family: str
    scenario: Scenario
    best_known: Seconds | None
    file: Path | None


def load_instances(instances: Instances, with_schedule: bool) -> list[NamedInstance]:
    """All are read before any work starts, so that a bad one is an error at once."""
    table_in = cache(_read_table)
    found: dict[str, NamedInstance] = {}
    for number, (name, given) in enumerate(_each(instances), 1):
        if isinstance(given, Scenario):
            name = name or given.name or f"instance-{number}"
            scenario, file, listed = given, None, Listed()
        else:
            name = name or given.stem
            scenario, file = load_scenario(given, with_schedule=with_schedule), given
            listed = table_in(given.parent).get(given.stem, Listed())
        if name in found:
            raise InputError(
                f"two instances are named {quote(name)}. Rename one, or leave it out.",
                place=Place(str(file)) if file else None,
            )
        family = listed.family or _without_number(name)
        found[name] = NamedInstance(name, family, scenario, listed.best_known, file)
    if not found:
        raise InputError("there are no instances. Name a scenario, or a folder of them.")
    return list(found.values())


def _each(
    instances: object, name: str | None = None
) -> Iterator[tuple[str | None, Path | Scenario]]:
    """Each file or scenario, with the name that the user chose for it, if any."""
    if isinstance(instances, Scenario):
        yield name, instances
    elif isinstance(instances, str | os.PathLike):
        path = Path(instances)
        if path.is_dir():
            yield from ((None, file) for file in _scenario_files(path))
        else:
            yield name, path
    elif isinstance(instances, Mapping):
        for key, given in instances.items():
            yield from _each(given, str(key))
    elif isinstance(instances, Iterable) and name is None:
        for given in instances:
            yield from _each(given)
    else:
        raise InputError(
            f"found a {type(instances).__name__}. Give scenarios, their files, or a folder.",
            ("instances",),
        )


def _scenario_files(folder: Path) -> list[Path]:
    """Its YAML files, or else its JSON files. Beside YAML, those are likely to be results."""
    for endings in (".yaml", ".yml"), (".json",):
        files = [file for file in files_in(folder) if file.suffix.lower() in endings]
        if files:
            return sorted(files, key=_in_counting_order)
    raise InputError(
        "this folder holds no .yaml or .json file. 'glassline example benchmark' writes some.",
        place=Place(str(folder)),
    )


def files_in(folder: Path) -> list[Path]:
    """Those that are not hidden."""
    try:
        return sorted(file for file in folder.iterdir() if file.is_file() and file.name[0] != ".")
    except OSError as error:
        raise InputError(
            f"cannot list this folder: {error.strerror or error}. Check its name.",
            place=Place(str(folder)),
        ) from None


def _in_counting_order(file: Path) -> list[str]:
    """So that book-2 comes before book-10."""
    return [part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", file.stem)]


def _without_number(name: str) -> str:
    """The family of `book-07`, where no table gives one, is `book`."""
    return re.sub(r"[-_. ]*\d+$", "", name) or "numbered"


def _read_table(folder: Path) -> dict[str, Listed]:
    path = folder / BEST_KNOWN
    if not path.is_file():
        return {}
    rows = csv.DictReader(io.StringIO(read_source(path).text()))
    table = {}
    with located(lambda _: Place(str(path), rows.line_num)):
        try:
            if not {"instance", "best_known"} <= set(rows.fieldnames or ()):
                raise InputError(
                    "the columns instance and best_known are needed, with commas between them. "
                    "Add them, or rename the file."
                )
            for row in rows:
                best = duration(row["best_known"]) if row["best_known"] else None
                table[row["instance"]] = Listed(row.get("family"), best)
        except csv.Error as error:
            raise InputError(f"this is no CSV table: {error}. Save it as one.") from None
    return table
