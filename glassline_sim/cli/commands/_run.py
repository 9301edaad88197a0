"""`glassline run`."""

from pathlib import Path
from typing import Any

import click

import glassline_sim as api

from ...files._output import check_writable
from .. import _options as options
from .._console import print_subject, progress_bar, tell_written
from .._options import flag


@click.command()
@options.scenario
@options.running
@flag("--out", "DIR", "Write the result, its tables, its plots and a report.")
@options.details
@options.as_json
@options.claims
@options.reading
def run(
    scenario: str,
    schedule: str | None,
    engine: str,
    seed: int | None,
    replication: int,
    out: str | None,
    as_json: bool,
    **how: Any,
) -> None:
    """Run a scenario and see what its schedule really costs.

    Example: glassline run shift.yaml --out results
    """
    loaded, given = options.load(scenario, schedule, how)
    if out is not None:
        check_writable(Path(out, "result.json"))
    with progress_bar("Running") as progress:
        result = api.run(
            loaded,
            given,
            engine=engine,
            seed=seed,
            replication=replication,
            trace=out is not None and options.traceable(loaded),
            tolerance=how["tolerance"],
            progress=progress,
        )
    written = None if out is None else api.save_outputs(result, out)
    print_subject(result, as_json)
    if written:
        tell_written(written)
