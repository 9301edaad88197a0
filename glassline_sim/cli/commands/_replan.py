"""`glassline replan`."""

from pathlib import Path
from typing import Any

import click

import glassline_sim as api

from ...files._inputs import guarding_inputs
from ...files._output import check_writable
from ...study.replanning._replan import input_files
from .. import _options as options
from .._console import print_subject, progress_bar, tell, tell_written
from .._options import flag, mapping_flag

_EVENTS_AND_SEARCH = ("at", "made", "down", "orders", "time_limit", "iterations", "seed")


@click.command()
@options.scenario
@flag("--schedule", "FILE", "The plan that was being followed.  [default: the scenario's own]")
@flag("--at", "TIME", "When the rest begins: 10:15, a date and time, or 4h15min.", required=True)
@flag("--made", "TABLE", "What is really made of each job, in all.")
@mapping_flag("--down", "MACHINE=DURATION", "Out of order from then on; repeatable.", commas=False)
@flag("--orders", "TABLE", "A fresh export of all the orders: new, cancelled and changed ones.")
@options.searching
@options.seed
@flag("--out", "DIR", "Write the new scenario and plan, a work list and a report.")
@options.details
@options.as_json
@options.reading
@options.table_flags("made")
@options.table_flags("orders")
def replan(scenario: str, schedule: str | None, out: str | None, as_json: bool, **how: Any) -> None:
    """Plan the rest of a run anew, as after a failure or a rush order.

    Open jobs stay on their machines, unless the machine is down. The old plan is kept wherever a
    change would gain nothing.

    Example: glassline replan first.yaml --at 18s --down M2=1h --out afterwards
    """
    keys = {key: how.pop(key) for key in _EVENTS_AND_SEARCH}
    tables = options.table_options(how, schedule, made=keys["made"], orders=keys["orders"])
    keys |= {"made_options": tables["made"], "orders_options": tables["orders"]}
    loaded, given = options.load(scenario, schedule, how)
    if out is not None:
        with guarding_inputs(input_files(loaded, given, keys["made"], keys["orders"])):
            check_writable(Path(out, "scenario.yaml"))
            check_writable(Path(out, "plan.yaml"))
    with progress_bar("Searching") as progress:
        new = api.replan(loaded, given, tolerance=how["tolerance"], progress=progress, **keys)
    written = None if out is None else api.save_outputs(new, out)
    print_subject(new, as_json)
    if written:
        tell_written(written)
    elif not as_json:
        tell("Add --out afterwards to keep the new scenario, its plan and a work list.")
