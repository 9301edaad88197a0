"""`glassline explain`."""

from typing import Any

import click

import glassline_sim as api

from .. import _options as options
from .._console import progress_bar, save
from .._options import flag
from .._studies import precision, print_study

_STUDY = (
    *("replications", "precision", "method", "time_limit", "iterations"),
    *("seed", "workers", "scheduler"),
)


@click.command()
@options.scenario
@flag("--schedule", "FILE", "A schedule to use in place of the scenario's own.")
@flag("--replications", "N", "Paired runs.  [default: about 100]")
@precision
@flag("--method", "M", "What plans better.", default="search")
@options.seed
@options.searching
@options.spreading
@flag("--out", "DIR", "Write the figures and a plot, or one picture.")
@options.details
@options.as_json
@options.reading
def explain(
    scenario: str, schedule: str | None, out: str | None, as_json: bool, **how: Any
) -> None:
    """Rank the changes to a line by the glass that each would save.

    Example: glassline explain shift.yaml --iterations 2000 --out levers
    """
    study = {key: how.pop(key) for key in _STUDY}
    loaded, given = options.load(scenario, schedule, how)
    with progress_bar("Explaining") as progress:
        explanation = api.explain(
            loaded, given, tolerance=how["tolerance"], progress=progress, **study
        )
    if out is not None:
        save(explanation, out)
    print_study(explanation, as_json)
