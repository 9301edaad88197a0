"""`glassline init`."""

from typing import Any

import click

from ...files._output import json_text
from ...files._source import for_shell
from ...study._init import init as write_starter
from .. import _options as options
from .._console import deliver, tell
from .._options import flag


@click.command()
@click.argument("table")
@flag("--out", "FILE", "The scenario, or - for standard output.  [default: TABLE.yaml]", "-o")
@options.table_flags()
@flag("--timezone", "NAME", "The plant's, such as Europe/Berlin.")
@options.as_json
def init(table: str, out: str | None, as_json: bool, **how: Any) -> None:
    """Show how an order table is read, and write a scenario for it.

    Example: glassline init orders.csv -o my-line.yaml
    """
    starter = write_starter(table, out, **how)
    if as_json:
        deliver(json_text(starter.to_dict()), None)
    elif starter.path is None:
        deliver(starter.text, None)
    else:
        from ...report.text._of_starter import of_starter
        from ...report.text._terminal import show

        show([*of_starter(starter), ""])
    if starter.path:
        tell(f"Wrote {starter.path}. Try: glassline run {for_shell(starter.path)}")
