"""`glassline example`."""

import click

import glassline_sim as api

from ...files._examples import STANDARD_SET, example_text, examples
from ...files._output import json_text
from .. import _options as options
from .._console import deliver, tell
from .._options import flag


@click.command()
@click.argument("name", required=False)
@flag("--out", "PATH", "A folder, a .yaml file, or - for standard output.", "-o", default=".")
@options.as_json
def example(name: str | None, out: str, as_json: bool) -> None:
    """List the example scenarios, or write one out. 'benchmark' is a set of 60 instances.

    Example: glassline example shift
    """
    if name is None:
        listed = examples()
        lines = "".join(f"{key:<14}{about}\n" for key, about in listed.items())
        deliver(json_text({"examples": listed}) if as_json else lines, None)
        tell(f"'glassline example {STANDARD_SET}' writes the standard set of instances.")
    elif out == "-":
        deliver(example_text(name), None)
    else:
        path = api.write_example(name, out)
        command = f"benchmark {path} --method listed" if path.is_dir() else f"run {path}"
        tell(f"Wrote {path}. Try: glassline {command}")
        if as_json:
            deliver(json_text({"file": str(path)}), None)
