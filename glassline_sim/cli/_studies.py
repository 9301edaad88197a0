"""The commands about many runs: compare and sweep."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Exit

import glassline_sim as api

from . import _options as o
from ._console import print_subject, progress_bar, tell, tell_written
from ._schedules import NOISE, save


def compare(
    scenario: o.ScenarioPath,
    schedules: Annotated[
        list[str] | None, Argument(metavar="[SCHEDULE]...", help="Schedule files in any form.")
    ] = None,
    methods: Annotated[
        list[str] | None, o.text("--method", "M", "Also a built-in method; repeatable.")
    ] = None,
    replications: Annotated[
        int | None, o.text("--replications", "N", "Paired runs with breakdowns and defects.")
    ] = None,
    seed: o.Seed = None,
    time_limit: o.TimeLimit = None,
    iterations: o.Iterations = None,
    workers: o.Workers = None,
    scheduler: o.Scheduler = None,
    out: Annotated[
        str | None, o.text("--out", "DIR", "Write the figures and a plot, or one picture.")
    ] = None,
    as_json: o.AsJson = False,
    columns: o.Columns = None,
    time_unit: o.TimeUnit = None,
    index_base: o.IndexBase = None,
    sheet: o.Sheet = None,
    encoding: o.Encoding = None,
    decimal: o.DecimalMark = None,
    tolerance: o.Tolerance = NOISE,
) -> None:
    """Rank schedules and methods by their true scrap.

    Example: glassline compare shift.yaml plan.yaml --method longest-first
    """
    how = o.reading(columns, time_unit, index_base, sheet, encoding, decimal, tolerance)
    names = [name.strip() for item in methods or () for name in item.split(",")]
    loaded = api.load_scenario(
        scenario, with_schedule="minimal" in names or not (schedules or names)
    )
    named: dict[str, api.Schedule] = {}
    for number, path in enumerate(schedules or (), 1):
        named[f"{path} ({number})" if path in named else path] = api.load_schedule(path, **how)
    with progress_bar("Comparing") as progress:
        comparison = api.compare(
            loaded,
            named,
            methods=names,
            replications=replications,
            seed=seed,
            time_limit=time_limit,
            iterations=iterations,
            tolerance=tolerance,
            workers=workers,
            scheduler=scheduler,
            progress=progress,
        )
    if out is not None:
        save(comparison, out)
    print_subject(comparison, as_json)
    if not comparison.schedules[0].valid:
        raise Exit(1)


def sweep(
    scenario: o.ScenarioPath,
    vary: Annotated[
        list[str] | None, o.text("--vary", "KEY=V1,V2", "Or KEY=FROM..TO:STEP; repeatable.")
    ] = None,
    replications: Annotated[
        int | None, o.text("--replications", "N", "Runs per point with chance (default 10).")
    ] = None,
    method: Annotated[str | None, o.text("--method", "M", "Plan each point with this.")] = None,
    iterations: Annotated[
        int | None, o.text("--iterations", "N", "For each search (default 50000).")
    ] = None,
    seed: o.Seed = None,
    workers: o.Workers = None,
    scheduler: o.Scheduler = None,
    out: Annotated[
        str | None, o.text("--out", "DIR", "Save runs as they arrive; the same command resumes.")
    ] = None,
    as_json: o.AsJson = False,
) -> None:
    """Answer a what-if question over a grid of scenario values.

    Example: glassline sweep shift.yaml --vary line.machines=5,6,7 --out what-if
    """
    from ..study._sweep import ITERATIONS, REPLICATIONS

    loaded = api.load_scenario(scenario, with_schedule=method in (None, "minimal"))
    try:
        with progress_bar("Sweeping") as progress:
            result = api.sweep(
                loaded,
                o.pairs("--vary", vary),
                replications=REPLICATIONS if replications is None else replications,
                method=method,
                iterations=ITERATIONS if iterations is None else iterations,
                seed=seed,
                workers=workers,
                scheduler=scheduler,
                out=out,
                progress=progress,
            )
    except KeyboardInterrupt:
        if out is not None:
            tell(f"The finished runs are in {out}. The same command resumes.")
        raise
    if out is not None:
        api.save_plot(result, Path(out, "sweep.png"))
    print_subject(result, as_json)
    if out is not None:
        tell_written([Path(out, name) for name in ("runs.csv", "summary.csv", "sweep.png")])
    if not any(point.valid for point in result.points):
        raise Exit(1)
