"""`glassline plan`."""

import os
from pathlib import Path
from typing import Any

import click

import glassline_sim as api

from ...files._output import check_writable
from ...files._saving import schedule_format
from ...planning._plan import METHODS
from .. import _options as options
from .._console import print_subject, progress_bar, tell, tell_written
from .._options import flag


@click.command()
@options.scenario
@flag("--method", "M", f"{', '.join(METHODS)}, or MODULE:FUNCTION.", default="search")
@options.searching
@options.seed
@flag("--out", "DIR", "Write the schedule, a work list, plots and a report.")
@click.option("-o", "file", metavar="FILE", help="Write the schedule as .yaml, .json or .csv.")
@options.details
@options.as_json
def plan(
    scenario: str, method: str, out: str | None, file: str | None, as_json: bool, **search: Any
) -> None:
    """Make a schedule, and see how far from the best it can be.

    Ctrl-C ends a search with its best so far. If --out names a file, as in --out plan.yaml, it
    means the same as -o.

    Example: glassline plan shift.yaml --time-limit 1 --out results
    """
    loaded = api.load_scenario(scenario, with_schedule=method.lower() == "minimal")
    files, folders = _files_and_folders(file, out)
    for path in files:
        if schedule_format(path) == "csv" and method.lower() == "search":
            _refuse_named_strips(loaded, path)
        check_writable(path)
    for path in folders:
        check_writable(Path(path, "plan.yaml"))
    with progress_bar("Searching") as progress:
        made = api.plan(loaded, method, progress=progress, **search)
    for path in files:
        api.save_schedule(made.schedule, path)
    written = [[Path(path)] for path in files] + [api.save_outputs(made, path) for path in folders]
    print_subject(made, as_json)
    for paths in written:
        tell_written(paths)
    if not written and not as_json:
        tell("Add --out results for a work list and a report, or -o plan.yaml for the schedule.")


def _refuse_named_strips(scenario: api.Scenario, path: str) -> None:
    """Say it before the search, whose plan would otherwise be lost."""
    line = scenario.line
    if line.layout and line.layout.max_jobs and line.dispatch == "rotation":
        raise api.InputError(
            f"{path}: in rotation, a plan with layouts has both strips and coveys, which one table "
            "cannot hold. Use .yaml or .json."
        )


def _files_and_folders(file: str | None, out: str | None) -> tuple[list[str], list[str]]:
    """What exists stays what it is. A new name after --out is a folder, unless it has an ending
    such as .yaml; a date such as 2026.03.02 is none."""
    files: list[str] = []
    folders: list[str] = []
    for name, is_out in (file, False), (out, True):
        if name is not None:
            path = Path(name)
            if path.exists() or name.endswith(("/", os.sep)):
                is_folder = path.is_dir() or not path.exists()
            else:
                is_folder = is_out and not path.suffix[1:2].isalpha()
            (folders if is_folder else files).append(name)
    return files, folders
