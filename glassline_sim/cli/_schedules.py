"""The commands about one schedule: run, validate, plan and plot."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Exit

import glassline_sim as api

from ..files._output import check_writable
from ..files._saving import schedule_format
from ..model import _limits
from ..model._record import at, one_of
from ..model._schedule import TOLERANCE
from ..planning._plan import METHODS
from . import _options as o
from ._console import print_subject, progress_bar, tell, tell_written

NOISE = str(TOLERANCE)


def _traceable(scenario: api.Scenario) -> bool:
    fits = sum(job.units for job in scenario.jobs) <= _limits.SIMULATED_UNITS
    if not fits:
        tell(f"No trace is kept: its limit is {_limits.SIMULATED_UNITS:,} units.")
    return fits


def save(subject: "api.Verdict | api.Comparison", out: str) -> None:
    """`--out` names a folder, or one picture."""
    if Path(out).suffix.lower() in (".png", ".svg", ".pdf"):
        api.save_plot(subject, out)
        tell_written([out])
    else:
        tell_written(api.save_outputs(subject, out))


def run(
    scenario: o.ScenarioPath,
    schedule: o.SchedulePath = None,
    engine: o.Engine = "simpy",
    seed: o.Seed = None,
    replication: o.Replication = 0,
    out: Annotated[str | None, o.text("--out", "DIR", "Write tables, plots and a report.")] = None,
    as_json: o.AsJson = False,
    claims: o.Claims = None,
    columns: o.Columns = None,
    time_unit: o.TimeUnit = None,
    index_base: o.IndexBase = None,
    sheet: o.Sheet = None,
    encoding: o.Encoding = None,
    decimal: o.DecimalMark = None,
    tolerance: o.Tolerance = NOISE,
) -> None:
    """Run a scenario and see what its schedule really costs.

    Example: glassline run shift.yaml --out results
    """
    how = o.reading(columns, time_unit, index_base, sheet, encoding, decimal, tolerance, claims)
    inputs = o.load(scenario, schedule, how)
    if out is not None:
        check_writable(Path(out, "result.json"))
    with progress_bar("Running") as progress:
        result = api.run(
            *inputs,
            engine=engine,
            seed=seed,
            replication=replication,
            trace=out is not None and _traceable(inputs[0]),
            tolerance=tolerance,
            progress=progress,
        )
    written = None if out is None else api.save_outputs(result, out)
    print_subject(result, as_json)
    if written:
        tell_written(written)


def validate(
    scenario: o.ScenarioPath,
    schedule: Annotated[
        str | None,
        Argument(metavar="[SCHEDULE]", help="In any form; - reads standard input."),
    ] = None,
    out: Annotated[
        str | None, o.text("--out", "DIR", "Write the verdict and its plots, or one picture.")
    ] = None,
    as_json: o.AsJson = False,
    claims: o.Claims = None,
    columns: o.Columns = None,
    time_unit: o.TimeUnit = None,
    index_base: o.IndexBase = None,
    sheet: o.Sheet = None,
    encoding: o.Encoding = None,
    decimal: o.DecimalMark = None,
    tolerance: o.Tolerance = NOISE,
) -> None:
    """Check a schedule from any solver against every rule.

    Example: glassline validate shift.yaml plan.csv --claim makespan=28900
    """
    how = o.reading(columns, time_unit, index_base, sheet, encoding, decimal, tolerance, claims)
    inputs = o.load(scenario, schedule, how)
    with progress_bar("Validating") as progress:
        trace = out is not None and _traceable(inputs[0])
        verdict = api.validate(*inputs, tolerance=tolerance, trace=trace, progress=progress)
    if out is not None:
        save(verdict, out)
    print_subject(verdict, as_json)
    if not verdict.valid:
        raise Exit(1)


def plan(
    scenario: o.ScenarioPath,
    method: Annotated[str, o.text("--method", "M", f"{', '.join(METHODS)} (default).")] = "search",
    time_limit: o.TimeLimit = None,
    iterations: o.Iterations = None,
    seed: o.Seed = None,
    out: Annotated[
        str | None, o.text("--out", "FILE", "Write the schedule: .yaml, .json or .csv.", "-o")
    ] = None,
    as_json: o.AsJson = False,
) -> None:
    """Make a schedule, and see how far from the best it can be.

    Ctrl-C ends a search with its best so far.

    Example: glassline plan shift.yaml --time-limit 2 -o plan.yaml
    """
    loaded = api.load_scenario(scenario, with_schedule=method.lower() == "minimal")
    if out is not None:
        schedule_format(out)
        check_writable(out, spare=scenario)
    with progress_bar("Searching") as progress:
        made = api.plan(
            loaded,
            method,
            time_limit=time_limit,
            iterations=iterations,
            seed=seed,
            progress=progress,
        )
    if out is not None:
        api.save_schedule(made.schedule, out)
    print_subject(made, as_json)
    if out is not None:
        tell_written([out])
    elif not as_json:
        tell("Add -o plan.yaml to keep the schedule.")


def plot(
    scenario: o.ScenarioPath,
    out: Annotated[str, o.text("--out", "FILE", ".png, .svg or .pdf; .gif for a replay.", "-o")],
    kind: Annotated[
        str | None, o.text("--kind", "K", "gantt (default), scrap, transition, replay or compare.")
    ] = None,
    window: Annotated[str | None, o.text("--window", "FROM..TO", "Such as 1h..1h5min.")] = None,
    covey: Annotated[int | None, o.text("--covey", "N", "Zoom in on this covey, from 1.")] = None,
    schedule: o.SchedulePath = None,
    engine: o.Engine = "simpy",
    seed: o.Seed = None,
    replication: o.Replication = 0,
    as_json: o.AsJson = False,
    columns: o.Columns = None,
    time_unit: o.TimeUnit = None,
    index_base: o.IndexBase = None,
    sheet: o.Sheet = None,
    encoding: o.Encoding = None,
    decimal: o.DecimalMark = None,
    tolerance: o.Tolerance = NOISE,
) -> None:
    """Draw a picture that explains the scrap.

    Example: glassline plot shift.yaml --window 1h..1h5min -o gantt.png
    """
    from ..report._saving import KINDS, picture_format

    kind = kind or ("replay" if out.lower().endswith(".gif") else "gantt")
    kind = at("--kind", lambda word: one_of(word, *KINDS, "compare"), kind)
    picture_format(out, kind)
    how = o.reading(columns, time_unit, index_base, sheet, encoding, decimal, tolerance)
    loaded, given = o.load(scenario, schedule, how)
    subject: api.Result | api.Comparison
    if kind == "compare":
        own = {schedule or "scenario": given} if given else {}
        subject = api.compare(loaded, own, methods=["listed", "longest-first"], tolerance=tolerance)
        api.save_plot(subject, out)
    else:
        with progress_bar("Running") as progress:
            subject = api.run(
                loaded,
                given,
                engine=engine,
                seed=seed,
                replication=replication,
                trace=_traceable(loaded),
                tolerance=tolerance,
                progress=progress,
            )
        api.save_plot(subject, out, kind, window=window, covey=covey)
        if subject.planned_with:
            tell("The scenario has no schedule, so it was planned with longest first.")
        if subject.chance:
            tell(f"Seed {subject.seed}.")
    if as_json:
        print_subject(subject, as_json)
    tell_written([out])
