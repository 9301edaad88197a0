"""`glassline validate`."""

from typing import Any

import click

import glassline_sim as api

from .. import _options as options
from .._console import print_subject, progress_bar, save
from .._options import flag


@click.command()
@options.scenario
@click.argument("schedule", required=False)
@flag("--out", "DIR", "Write the verdict and its plots, or one picture.")
@options.details
@options.as_json
@options.claims
@options.reading
def validate(
    scenario: str, schedule: str | None, out: str | None, as_json: bool, **how: Any
) -> None:
    """Check a schedule from any solver against every rule.

    SCHEDULE is a file in any form, or - for standard input; by default the scenario's own.

    Example: glassline validate first.yaml solution.csv --claim makespan=48
    """
    loaded, given = options.load(scenario, schedule, how)
    trace = out is not None and options.traceable(loaded)
    with progress_bar("Validating") as progress:
        verdict = api.validate(
            loaded, given, tolerance=how["tolerance"], trace=trace, progress=progress
        )
    if out is not None:
        save(verdict, out)
    print_subject(verdict, as_json)
    if not verdict.valid:
        raise SystemExit(1)
