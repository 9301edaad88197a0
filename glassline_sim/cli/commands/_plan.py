"""`glassline plan`."""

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
@flag("--method", "M", f"{', '.join(METHODS)}.", default="search")
@options.searching
@options.seed
@flag("--out", "FILE", "Write the schedule as .yaml, .json or .csv.", "-o")
@options.as_json
def plan(scenario: str, method: str, out: str | None, as_json: bool, **search: Any) -> None:
    """Make a schedule, and see how far from the best it can be.

    Ctrl-C ends a search with its best so far.

    Example: glassline plan shift.yaml --time-limit 1 -o plan.yaml
    """
    loaded = api.load_scenario(scenario, with_schedule=method.lower() == "minimal")
    if out is not None:
        schedule_format(out)
        check_writable(out, spare=scenario)
    with progress_bar("Searching") as progress:
        made = api.plan(loaded, method, progress=progress, **search)
    if out is not None:
        api.save_schedule(made.schedule, out)
    print_subject(made, as_json)
    if out is not None:
        tell_written([out])
    elif not as_json:
        tell("Add -o plan.yaml to keep the schedule.")
