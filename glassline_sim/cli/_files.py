"""The commands that hand out files: example, export and schema."""

import sys
from typing import Annotated

from typer import Argument

import glassline_sim as api

from ..files._examples import example_text, examples
from ..files._output import check_writable, json_text, write_text
from . import _options as o
from ._console import tell, tell_written

Output = Annotated[str | None, o.text("--out", "FILE", "In place of standard output.", "-o")]


def _deliver(text: str, out: str | None) -> None:
    if out is None or out == "-":
        sys.stdout.write(text)
    else:
        write_text(out, text)
        tell_written([out])


def example(
    name: Annotated[str | None, Argument(metavar="[NAME]", help="The one to write.")] = None,
    out: Annotated[
        str, o.text("--out", "PATH", "A folder (default: this one), a .yaml file, or -.", "-o")
    ] = ".",
    as_json: o.AsJson = False,
) -> None:
    """List the example scenarios, or write one out.

    Example: glassline example shift
    """
    if name is None:
        listed = examples()
        lines = "".join(f"{key:<16}{about}\n" for key, about in listed.items())
        _deliver(json_text({"examples": listed}) if as_json else lines, None)
    elif out == "-":
        _deliver(example_text(name), None)
    else:
        path = api.write_example(name, out)
        tell(f"Wrote {path}. Try: glassline run {path}")
        if as_json:
            _deliver(json_text({"file": str(path)}), None)


def export(
    scenario: o.ScenarioPath,
    form: Annotated[
        str | None, o.text("--format", "F", "json, or dzn for MiniZinc (default: by ending).")
    ] = None,
    time_unit: Annotated[
        str | None, o.text("--time-unit", "UNIT", "Round times up to this (default: keep exact).")
    ] = None,
    out: Output = None,
    as_json: o.AsJson = False,
) -> None:
    """Write the instance for a solver, with whole-number times.

    Example: glassline export shift.yaml --time-unit ms -o instance.json
    """
    loaded = api.load_scenario(scenario, with_schedule=False)
    if out is not None:
        check_writable(out, spare=scenario)
        form = form or ("dzn" if out.lower().endswith(".dzn") else "json")
    if out is not None or not as_json:
        _deliver(api.export(loaded, form or "json", time_unit=time_unit), out)
    if as_json:
        _deliver(api.export(loaded, time_unit=time_unit), None)


def schema(
    kind: Annotated[str, Argument(metavar="[KIND]", help="scenario or schedule.")] = "scenario",
    out: Output = None,
) -> None:
    """Print a JSON Schema, with which an editor can complete and check files.

    Example: glassline schema scenario -o scenario.schema.json
    """
    _deliver(json_text(api.schema(kind)), out)
