"""`glassline export`."""

import click

import glassline_sim as api

from ...files._output import check_writable
from .. import _options as options
from .._console import deliver
from .._options import flag


@click.command()
@options.scenario
@flag("--format", "F", "json, or dzn for MiniZinc.  [default: by the file's ending]", "form")
@flag("--time-unit", "UNIT", "Round times up to this.  [default: keep them exact]")
@flag("--out", "FILE", "In place of standard output.", "-o")
@options.as_json
def export(
    scenario: str, form: str | None, time_unit: str | None, out: str | None, as_json: bool
) -> None:
    """Write the instance for a solver, with whole-number times.

    Example: glassline export first.yaml -o instance.json
    """
    loaded = api.load_scenario(scenario, with_schedule=False)
    if out is not None:
        check_writable(out)
        form = form or ("dzn" if out.lower().endswith(".dzn") else "json")
    if out is not None or not as_json:
        deliver(api.export(loaded, form or "json", time_unit=time_unit), out)
    if as_json:
        deliver(api.export(loaded, time_unit=time_unit), None)
