"""`glassline schema`."""

import click

import glassline_sim as api

from ...files._output import json_text
from .. import _options as options
from .._console import deliver
from .._options import flag


@click.command()
@click.argument("kind", default="scenario")
@flag("--out", "FILE", "In place of standard output.", "-o")
@options.as_json
def schema(kind: str, out: str | None, as_json: bool) -> None:
    """Print a JSON Schema, for an editor to complete and check files.

    KIND is scenario (the default) or schedule.

    Example: glassline schema scenario -o scenario.schema.json
    """
    text = json_text(api.schema(kind))
    deliver(text, out)
    if as_json and out is not None:
        deliver(text, None)
