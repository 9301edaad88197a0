"""What the commands print and write. Rich is imported only when a person is reading."""

from __future__ import annotations

import logging
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from time import monotonic
from typing import Any

import click

import glassline_sim as api

from ..files._output import json_text, write_text
from ..model.values._progress import Progress
from ._streams import print_data

DETAILS = "glassline.details"  # the key under which Click's context holds --details
_QUIET_SECONDS = 0.4  # before a bar appears
_REFRESH_SECONDS = 0.1


def print_subject(subject: Any, as_json: bool) -> None:
    """Print a result, a verdict, a plan or a study: as JSON, or as its summary."""
    if as_json:
        print_data(json_text(subject.to_dict()))
    else:
        from ..report.text._blocks import summary
        from ..report.text._terminal import show

        show(summary(subject), details=click.get_current_context().meta.get(DETAILS, False))


def tell(message: str) -> None:
    print(message, file=sys.stderr)


def tell_written(paths: Sequence[Path | str]) -> None:
    folder = Path(paths[0]).parent
    names = ", ".join(Path(path).name for path in paths)
    tell(f"Wrote {paths[0]}" if len(paths) == 1 else f"Wrote {names} to {folder}")


def save(subject: api.Verdict | api.Comparison | api.Explanation | api.Benchmark, out: str) -> None:
    """`--out` names a folder, or one picture."""
    if Path(out).suffix.lower() in (".png", ".svg", ".pdf"):
        api.save_plot(subject, out)
        tell_written([out])
    else:
        tell_written(api.save_outputs(subject, out))


def deliver(text: str, out: str | None) -> None:
    if out is None or out == "-":
        print_data(text)
    else:
        write_text(out, text)
        tell_written([out])


@contextmanager
def progress_bar(label: str) -> Iterator[Progress | None]:
    """A bar on standard error, if that is a terminal and the work takes a while.

    It has no thread of its own, so worker processes can be forked while it is up.
    """
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress as Bar

    bar = Bar(
        console=Console(stderr=True), transient=True, auto_refresh=False, redirect_stdout=False
    )
    task, due = bar.add_task(label, total=1), monotonic() + _QUIET_SECONDS
    with ExitStack() as stack:

        def update(share: float, doing: str = label) -> None:
            nonlocal due
            if monotonic() >= due:
                if not bar.live.is_started:
                    stack.enter_context(bar)
                bar.update(task, completed=share, description=doing, refresh=True)
                due = monotonic() + _REFRESH_SECONDS

        stack.enter_context(_while_compiling(update))
        yield update


@contextmanager
def _while_compiling(update: Callable[[float, str], None]) -> Iterator[None]:
    """Show how far the compiler is, which it logs, on the bar of the work that waits for it."""

    class Forward(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            update(vars(record)["share"], record.getMessage())

    log, handler = logging.getLogger("glassline_sim.compiling"), Forward()
    log.setLevel(logging.INFO)
    log.addHandler(handler)
    try:
        yield
    finally:
        log.removeHandler(handler)
