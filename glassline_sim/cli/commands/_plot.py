"""`glassline plot`."""

from typing import Any

import click

import glassline_sim as api

from ...report.plots._saving import KINDS, picture_format
from ...report.text._summary import SELF_PLANNED
from .. import _options as options
from .._console import print_subject, progress_bar, tell, tell_written
from .._options import flag


@click.command()
@options.scenario
@flag("--out", "FILE", ".png, .svg or .pdf; .gif for a replay.", "-o", required=True)
@click.option("--kind", type=click.Choice([*KINDS, "compare"]), help="[default: gantt]")
@flag("--window", "FROM..TO", "Zoom in: 1h..1h5min, or on the clock 14:00..14:10.")
@flag("--covey", "N", "Zoom in on a covey, counted from 1.")
@options.running
@options.as_json
@options.reading
def plot(
    scenario: str,
    out: str,
    kind: str | None,
    window: str | None,
    covey: int | None,
    schedule: str | None,
    engine: str,
    seed: int | None,
    replication: int,
    as_json: bool,
    **how: Any,
) -> None:
    """Draw a picture that explains the scrap.

    Example: glassline plot shift.yaml --window 1h..1h5min -o gantt.png
    """
    kind = kind or ("replay" if out.lower().endswith(".gif") else "gantt")
    picture_format(out, kind)
    loaded, given = options.load(scenario, schedule, how)
    subject: api.Result | api.Comparison
    if kind == "compare":
        own = {schedule or "scenario": given} if given else {}
        methods = ["listed", "longest-first"]
        subject = api.compare(loaded, own, methods=methods, tolerance=how["tolerance"])
        api.save_plot(subject, out)
    else:
        with progress_bar("Running") as progress:
            subject = api.run(
                loaded,
                given,
                engine=engine,
                seed=seed,
                replication=replication,
                trace=options.traceable(loaded),
                tolerance=how["tolerance"],
                progress=progress,
            )
        api.save_plot(subject, out, kind, window=window, covey=covey)
        if subject.planned_with:
            tell(SELF_PLANNED)
        if subject.chance:
            tell(f"One run with seed {subject.seed}.")
    if as_json:
        print_subject(subject, as_json)
    tell_written([out])
