"""The `glassline` command, and its exit status."""

import sys
import warnings
from collections.abc import Sequence
from functools import cache
from importlib import import_module
from typing import Any

import click

from .._version import __version__
from ..files._inputs import guarding_inputs
from ..files._output import json_text
from ..model.results._result import plain
from ..model.results._verdict import ScheduleError
from ..model.values._errors import InputError, InputWarning, suggest
from . import commands
from ._console import tell
from ._streams import guarded_streams, print_data

COMMANDS = (  # in the order of --help
    *("run", "validate", "init", "plan", "replan"),
    *("compare", "explain", "sweep", "benchmark"),
    *("plot", "example", "export", "schema"),
)
_INTERRUPTED = 130


class _Commands(click.Group):
    """Each command has a module of its own, which is imported only when it is called."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command:
        if cmd_name not in COMMANDS:
            ctx.fail(f"No such command {cmd_name!r}. {suggest(cmd_name, COMMANDS)}")
        module = import_module(f"._{cmd_name}", commands.__name__)
        command: click.Command = getattr(module, cmd_name)
        return command

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """One --variables may be followed by several patterns, which Click cannot express."""
        spelled: list[str] = []
        for word in args:
            if spelled[-2:-1] == ["--variables"] and "{job}" in word and word[0] != "-":
                spelled.append("--variables")
            spelled.append(word)
        return super().parse_args(ctx, spelled)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:  # Click would exit with 1, which here means a broken rule
            tell("Interrupted.")
            sys.exit(_INTERRUPTED)


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, message="glassline %(version)s")
def _glassline() -> None:
    """See what a cutting schedule really costs on a float glass line.

    Exit status: 0 done, 1 the schedule breaks a rule, 2 bad input or usage.

    Example: glassline example shift
    """


def main(arguments: Sequence[str] | None = None) -> None:
    with guarded_streams(), guarding_inputs(), warnings.catch_warnings():
        tell_once = cache(tell)
        warnings.simplefilter("always", InputWarning)
        warnings.showwarning = lambda message, *_, **__: tell_once(f"warning: {message}")
        try:
            _command(arguments)
        except InputError as error:
            tell(f"error: {error}")
            sys.exit(2)


def _command(arguments: Sequence[str] | None) -> None:
    try:
        _glassline.main(arguments, prog_name="glassline")
    except ScheduleError as error:
        from ..report.text._of_verdict import of_violations
        from ..report.text._terminal import show

        show([*of_violations(error.violations), *error.notes], stderr=True)
        if "--json" in (sys.argv if arguments is None else arguments):
            verdict = {"valid": False, "violations": plain(error.violations), "result": None}
            print_data(json_text(verdict | {"notes": list(error.notes)}))
        sys.exit(1)
    finally:
        sys.stdout.flush()  # while a failure can still be reported
