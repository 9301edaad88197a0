"""`glassline example`."""

import click

import glassline_sim as api

from ...files._examples import example_text, examples
from ...files._output import json_text
from .. import _options as options
from .._console import deliver, tell
from .._options import flag


@click.command()
@click.argument("name", required=False)
@flag("--out", "PATH", "A folder, a .yaml file, or - for standard output.", "-o", default=".")
@options.as_json
def example(name: str | None, out: str, as_json: bool) -> None:
    """List the example scenarios, or write one out.

    Example: glassline example shift
    """
    if name is None:
        listed = examples()
        lines = "".join(f"{key:<14}{about}\n" for key, about in listed.items())
        deliver(json_text({"examples": listed}) if as_json else lines, None)
    elif out == "-":
        deliver(example_text(name), None)
    else:
        path = api.write_example(name, out)
        tell(f"Wrote {path}. Try: glassline run {path}")
        if as_json:
            deliver(json_text({"file": str(path)}), None)
