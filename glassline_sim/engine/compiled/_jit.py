"""How functions are compiled, and how the work is kept for next time."""

from __future__ import annotations

import logging
import zlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from types import FunctionType, ModuleType
from typing import Any, TypeVar

import numba
from numba.core import event
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])

_njit: Any = numba.njit
# Our compiled code allocates nothing, so it can do without counting references to its arrays.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_ours: set[object] = set()


def jit(function: Function) -> Function:
    """For a function that Python calls. It is compiled at first use, and cached beside its
    source, or in the user's cache folder if that place is read-only."""
    # Numba names a cache after the function, and misses changes to the functions that it calls.
    folders = (
        Path(__file__).parents[2] / "rules",
        Path(__file__).parent,
        Path(function.__code__.co_filename).parent,
        Path(function.__code__.co_filename).parents[1],  # the search's tuning numbers
    )
    function.__qualname__ += "".join(map(_fingerprint, folders))
    compiled: Function
    try:
        compiled = _njit(function, cache=True, nogil=True, **_OPTIONS)
    except RuntimeError:  # no folder at all can be written to
        compiled = _njit(function, nogil=True, **_OPTIONS)
    _ours.add(compiled)
    return compiled


def inline(function: Function) -> Function:
    """For a function that only compiled code calls."""
    compiled: Function = _njit(function, forceinline=True, no_cpython_wrapper=True, **_OPTIONS)
    return compiled


def subroutine(function: Function) -> Function:
    """The same for a long one. It is not copied into its callers, which compiles sooner."""
    compiled: Function = _njit(function, no_cpython_wrapper=True, **_OPTIONS)
    return compiled


@cache
def share(module: ModuleType) -> None:
    """Let compiled code call the module's functions, which stay plain Python for other callers."""
    register: Any = register_jitable
    for function in vars(module).values():
        if isinstance(function, FunctionType) and function.__module__ == module.__name__:
            register(forceinline=True, **_OPTIONS)(function)


@cache
def _fingerprint(folder: Path) -> str:
    sources = b"".join(path.read_bytes() for path in sorted(folder.glob("*.py")))
    return f"_{zlib.crc32(sources):08x}"


class _Notice(event.Listener):
    """Says once that the wait is for the compiler."""

    said = False

    def on_start(self, compiling: Any) -> None:
        if compiling.data["dispatcher"] in _ours and not self.said:
            self.said = True
            logging.getLogger("glassline_sim").warning(
                "Compiling for this computer. That takes some seconds, and is kept for next time."
            )

    def on_end(self, compiling: Any) -> None:
        pass


_NOTICE = _Notice()
event.register("numba:compile", _NOTICE)  # type: ignore[no-untyped-call]
