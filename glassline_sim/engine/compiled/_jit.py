"""How functions are compiled, and how the user is told of the wait."""

from __future__ import annotations

import logging
from collections.abc import Callable
from functools import cache
from types import FunctionType, ModuleType
from typing import Any, TypeVar

import numba
from numba.core import event
from numba.extending import register_jitable

from ._cache import cache_for

Function = TypeVar("Function", bound=Callable[..., Any])

_njit: Any = numba.njit
# Our compiled code allocates nothing, so it can do without counting references to its arrays.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_ours: set[object] = set()  # the functions that may be compiled


def jit(function: Function) -> Function:
    """For a function that Python calls. It is compiled at first use, and kept for next time."""
    _ours.add(function)
    compiled = _njit(function, nogil=True, **_OPTIONS)
    if isinstance(function, FunctionType) and compiled is not function:  # as it is with no JIT
        compiled._cache = cache_for(function) or compiled._cache  # noqa: SLF001
    return compiled  # type: ignore[no-any-return]


def inline(function: Function) -> Function:
    """For a function that only compiled code calls."""
    _ours.add(function)
    compiled: Function = _njit(function, forceinline=True, no_cpython_wrapper=True, **_OPTIONS)
    return compiled


def subroutine(function: Function) -> Function:
    """The same for a long one. It is not copied into its callers, which compiles sooner."""
    _ours.add(function)
    compiled: Function = _njit(function, no_cpython_wrapper=True, **_OPTIONS)
    return compiled


@cache
def share(module: ModuleType) -> None:
    """Let compiled code call the module's functions, which stay plain Python for other callers."""
    register: Any = register_jitable
    for function in vars(module).values():
        if isinstance(function, FunctionType) and function.__module__ == module.__name__:
            _ours.add(function)
            register(forceinline=True, **_OPTIONS)(function)


class _Notice(event.Listener):
    """Warns once that the wait is for the compiler. After each function it logs the share of ours
    that is compiled, which the command's progress bar shows."""

    def __init__(self) -> None:
        self.said = False
        self._compiled: set[object] = set()
        self._log = logging.getLogger("glassline_sim")

    def on_start(self, compiling: Any) -> None:
        if compiling.data["dispatcher"].py_func in _ours and not self.said:
            self.said = True
            self._log.warning(
                "Compiling for this computer. That takes some seconds, and is kept for next time."
            )

    def on_end(self, compiling: Any) -> None:
        function = compiling.data["dispatcher"].py_func
        if function in _ours:
            self._compiled.add(function)
            share = len(self._compiled) / len(_ours)
            self._log.getChild("compiling").info("Compiling", extra={"share": share})


_NOTICE = _Notice()
event.register("numba:compile", _NOTICE)  # type: ignore[no-untyped-call]
