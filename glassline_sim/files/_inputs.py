"""Remembers the files that a command has read, so that it never writes over one of them."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

_INPUTS: ContextVar[set[str] | None] = ContextVar("inputs", default=None)


@contextmanager
def guarding_inputs(paths: Iterable[str] = ()) -> Iterator[None]:
    """Inside the block, these files and all that are read count as inputs."""
    token = _INPUTS.set({*(_INPUTS.get() or ()), *paths})
    try:
        yield
    finally:
        _INPUTS.reset(token)


def note_input(path: str) -> None:
    inputs = _INPUTS.get()
    if inputs is not None:
        inputs.add(path)


def is_input(target: Path) -> bool:
    """Under any name, such as that of a link. A terminal or a pipe may be read and written."""
    for path in _INPUTS.get() or ():
        with suppress(OSError, ValueError):
            if target.is_file() and os.path.samefile(path, target):
                return True
    return False
