"""Standard output and error in a pipeline, where a reader may leave and a disk may fill."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import Any, TextIO

from ..model.values._errors import InputError


class _Guarded:
    """A stream that goes quiet when it fails, so that the command keeps its own exit status.

    With `vital`, any failure but a reader who has left is an error.
    """

    def __init__(self, stream: TextIO | None, vital: bool) -> None:
        self._stream = stream or io.StringIO()  # there is none if the caller closed it
        self._vital = vital
        if isinstance(stream, io.TextIOWrapper):  # a console that lacks a letter must not fail
            stream.reconfigure(errors="backslashreplace")

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        self._attempt(lambda: self._stream.write(text))
        return len(text)

    def flush(self) -> None:
        self._attempt(self._stream.flush)

    def _attempt(self, action: Callable[[], object]) -> None:
        try:
            action()
        except OSError as error:
            # Python flushes once more as it exits, and that must not fail again.
            with suppress(OSError), open(os.devnull, "w") as nowhere:
                os.dup2(nowhere.fileno(), self._stream.fileno())
            if self._vital and not isinstance(error, BrokenPipeError):
                raise InputError(
                    f"cannot write to standard output: {error.strerror or error}. Send it "
                    "somewhere else."
                ) from None


@contextmanager
def guarded_streams() -> Iterator[None]:
    out: Any = _Guarded(sys.stdout, vital=True)
    err: Any = _Guarded(sys.stderr, vital=False)
    with redirect_stdout(out), redirect_stderr(err):
        yield


def print_data(text: str) -> None:
    """Data is for programs, so it is UTF-8 whatever the console's encoding."""
    if reconfigure := getattr(sys.stdout, "reconfigure", None):
        reconfigure(encoding="utf-8", errors="backslashreplace")
    sys.stdout.write(text)
