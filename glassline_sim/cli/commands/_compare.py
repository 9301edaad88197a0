"""`glassline compare`."""

from typing import Any

import click

import glassline_sim as api

from .. import _options as options
from .._console import progress_bar, save
from .._options import flag
from .._studies import precision, print_study

_STUDY = ("replications", "precision", "seed", "time_limit", "iterations", "workers", "scheduler")


@click.command()
@options.scenario
@click.argument("schedules", nargs=-1)
@flag("--method", "M", "Also a method, or MODULE:FUNCTION; repeatable.", "methods", multiple=True)
@flag("--replications", "N", "Paired runs with breakdowns and defects.")
@precision
@options.seed
@options.searching
@options.spreading
@flag("--out", "DIR", "Write the figures and a plot, or one picture.")
@options.details
@options.as_json
@options.reading
def compare(
    scenario: str,
    schedules: tuple[str, ...],
    methods: tuple[str, ...],
    out: str | None,
    as_json: bool,
    **how: Any,
) -> None:
    """Rank schedules and methods by lateness and true scrap.

    Example: glassline compare shift.yaml plan.yaml --method longest-first
    """
    study = {key: how.pop(key) for key in _STUDY}
    names = [name.strip() for item in methods for name in item.split(",")]
    loaded = api.load_scenario(
        scenario, with_schedule="minimal" in names or not (schedules or names)
    )
    named: dict[str, api.Schedule | api.InputError] = {}
    for number, path in enumerate(schedules, 1):
        name = f"{path} ({number})" if path in named else path
        try:
            named[name] = api.load_schedule(path, **how)
        except api.InputError as error:
            named[name] = error
    with progress_bar("Comparing") as progress:
        comparison = api.compare(
            loaded, named, methods=names, tolerance=how["tolerance"], progress=progress, **study
        )
    if out is not None:
        save(comparison, out)
    print_study(comparison, as_json)
    if not comparison.schedules[0].valid:
        raise SystemExit(1)
