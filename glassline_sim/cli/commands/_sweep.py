"""`glassline sweep`."""

from pathlib import Path
from typing import Any

import click

import glassline_sim as api

from ...study._sweep import ITERATIONS, REPLICATIONS
from ...study._sweep_folder import TABLES
from .. import _options as options
from .._console import progress_bar, tell, tell_written
from .._options import flag, mapping_flag
from .._studies import precision, print_study


@click.command()
@options.scenario
@mapping_flag("--vary", "KEY=V1,V2", "Or KEY=FROM..TO:STEP; repeatable.", commas=False)
@flag("--replications", "N", "Runs per point with chance.", default=REPLICATIONS)
@precision
@flag("--method", "M", "Plan each point with this.")
@flag("--iterations", "N", "For each search.", default=ITERATIONS)
@options.seed
@options.spreading
@flag("--out", "DIR", "Save runs as they arrive; the same command resumes.")
@options.details
@options.as_json
def sweep(scenario: str, method: str | None, out: str | None, as_json: bool, **study: Any) -> None:
    """Answer a what-if question over a grid of scenario values.

    Example: glassline sweep shift.yaml --vary line.machines=5,6,7 --out what-if
    """
    loaded = api.load_scenario(scenario, with_schedule=method in (None, "minimal"))
    try:
        with progress_bar("Sweeping") as progress:
            result = api.sweep(loaded, method=method, out=out, progress=progress, **study)
    except KeyboardInterrupt:
        if out is not None:
            tell(f"The finished runs are in {out}. The same command resumes.")
        raise
    if out is not None:
        api.save_plot(result, Path(out, "sweep.png"))
    print_study(result, as_json)
    if out is not None:
        tell_written([Path(out, name) for name in (*TABLES, "sweep.png")])
    if not any(point.valid for point in result.points):
        raise SystemExit(1)
