"""`glassline init`."""

import shlex
from typing import Any

import click

from ...files._output import json_text
from ...files._starter import init as write_starter
from .. import _options as options
from .._console import deliver, tell
from .._options import flag, mapping_flag


@click.command()
@click.argument("table")
@flag("--out", "FILE", "The scenario, or - for standard output.  [default: TABLE.yaml]", "-o")
@flag("--sheet", "NAME", "The sheet of a workbook.")
@mapping_flag("--columns", "KEY=HEADER,...", "Such as units=Open Qty,id=Order+Line.", commas=True)
@mapping_flag("--where", "HEADER=VALUE", "Take only these rows.", commas=False)
@flag("--hidden-rows", "keep|skip", "What to do with the rows that a workbook hides.")
@flag("--encoding", "NAME", "The table's code page, such as cp1250.")
@flag("--decimal", "MARK", "The table's decimal mark: point or comma.")
@options.as_json
def init(table: str, out: str | None, as_json: bool, **how: Any) -> None:
    """Show how an order table is read, and write a scenario for it.

    Example: glassline init orders.csv -o my-line.yaml
    """
    if "+" in (how["columns"] or {}).get("id", ""):
        how["columns"]["id"] = how["columns"]["id"].split("+")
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
        tell(f"Wrote {starter.path}. Try: glassline run {shlex.quote(str(starter.path))}")
