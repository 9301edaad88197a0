"""The `glassline` command, and its exit status."""

import io
import sys
import warnings
from collections.abc import Sequence
from typing import Annotated, Any

from typer import Exit, Option, Typer

from .._version import __version__
from ..files._output import json_text
from ..model._errors import InputError, InputWarning
from ..model._result import plain
from ..model._verdict import ScheduleError
from . import _files, _schedules, _studies
from ._console import tell

COMMANDS = (
    _schedules.run,
    _schedules.validate,
    _schedules.plan,
    _studies.compare,
    _studies.sweep,
    _schedules.plot,
    _files.example,
    _files.export,
    _files.schema,
)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"glassline {__version__}")
        raise Exit


def _glassline(
    version: Annotated[
        bool, Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """See what a cutting schedule really costs on a float glass line.

    Exit status: 0 done, 1 the schedule breaks a rule, 2 bad input or usage.

    Example: glassline example shift && glassline run shift.yaml
    """


def _app(arguments: Sequence[str]) -> Typer:
    """Only the command that is called is set up, which shortens the start."""
    app = Typer(
        callback=_glassline,
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    called = [command for command in COMMANDS if command.__name__ in arguments[:1]]
    for command in called or COMMANDS:
        app.command()(command)
    return app


def _show_warning(message: Any, *_: Any, **__: Any) -> None:
    tell(f"warning: {message}")


def main(arguments: Sequence[str] | None = None) -> None:
    arguments = sys.argv[1:] if arguments is None else arguments
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):  # a console that lacks a letter must not fail
            stream.reconfigure(errors="backslashreplace")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", InputWarning)
            warnings.showwarning = _show_warning
            _app(arguments)(list(arguments), prog_name="glassline")
    except InputError as error:
        tell(f"error: {error}")
        sys.exit(2)
    except ScheduleError as error:
        from ..report._terminal import of_violations, show

        show(of_violations(error.violations), stderr=True)
        if "--json" in arguments:
            verdict = {"valid": False, "violations": plain(error.violations), "result": None}
            sys.stdout.write(json_text(verdict))
        sys.exit(1)
