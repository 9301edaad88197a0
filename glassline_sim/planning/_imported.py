"""A user's own planner, named as MODULE:FUNCTION and found from the working folder."""

from __future__ import annotations

import ctypes
import os
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, redirect_stdout, suppress
from functools import cache
from importlib import import_module, invalidate_caches
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType
from typing import Any

from attrs import field, frozen

from ..model.scenario._scenario import Scenario, is_frame, schedule_from
from ..model.scenario._schedule import Schedule
from ..model.values._errors import InputError, quote, suggest

_STDOUT, _STDERR = 1, 2  # the system's numbers for them


@frozen
class ImportedPlanner:
    """Only its name and folder are kept, so a worker process can import it for itself.

    Attributes:
        text: MODULE:FUNCTION, where MODULE may also be the path of a Python file.
        folder: Where the module is looked for first.
    """

    text: str
    folder: Path = field(factory=Path.cwd)

    @property
    def __name__(self) -> str:
        return self.text

    def __call__(self, scenario: Scenario) -> Schedule:
        function = self.function()
        try:
            with _printing_to_stderr():
                made = function(scenario)
        except (Exception, SystemExit) as error:
            raise InputError(failure(self.text, function, error)) from error
        return as_schedule(self.text, made)

    def __reduce__(self) -> tuple[Callable[..., ImportedPlanner], tuple[str, Path]]:
        """A worker that lacks the module fails as it unpickles this, and not as it plans."""
        return imported_planner, (self.text, self.folder)

    def function(self) -> Callable[[Scenario], object]:
        module_name, _, name = (part.strip() for part in self.text.rpartition(":"))
        if not module_name or not name:
            raise InputError(f"{quote(self.text)} lacks a part. Write MODULE:FUNCTION.")
        module = _module(module_name, self.folder)
        found: Any = getattr(module, name, None)
        if not callable(found):
            others = [key for key, value in vars(module).items() if callable(value)]
            remedy = suggest(name, others) if others else "Define it there."
            raise InputError(f"{module_name} has no function {quote(name)}. {remedy}")
        function: Callable[[Scenario], object] = found
        return function


def imported_planner(text: str, folder: Path | None = None) -> ImportedPlanner:
    """Raises `InputError` now if there is no such function."""
    planner = ImportedPlanner(text, folder or Path.cwd())
    planner.function()
    return planner


def as_schedule(name: str, made: object) -> Schedule:
    """What a user's planner has returned, which must be a schedule."""
    if is_frame(made):
        return schedule_from(made)
    if not isinstance(made, Schedule):
        found = "nothing" if made is None else f"a {type(made).__name__}"
        raise InputError(
            f"{name} returned {found}. Return a schedule, such as gl.Schedule(queues=...)."
        )
    return made


def failure(name: str, function: object, error: BaseException) -> str:
    """One line on what a planner has raised, with the last place in its own file."""
    own_file = getattr(getattr(function, "__code__", None), "co_filename", None)
    return f"{name} raised {_described(error, own_file)}"


def _described(error: BaseException, own_file: str | None) -> str:
    lines = [f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == own_file]
    place = f" at {Path(own_file).name}:{lines[-1]}" if own_file and lines else ""
    message = " ".join(str(error).split())
    return f"{type(error).__name__}{place}" + (f": {message}" if message else "")


@cache
def _module(name: str, folder: Path) -> ModuleType:
    """A file in the folder comes before an installed module of the same name."""
    path = folder / (name if name.endswith(".py") else name.replace(".", "/") + ".py")
    is_single_file = path.is_file() and (name.endswith(".py") or "." not in name)
    # The module may import its neighbours. They come last, so that they hide none of our imports.
    home = str(path.parent if is_single_file else folder)
    if home not in sys.path:
        sys.path.append(home)
    invalidate_caches()
    try:
        with _printing_to_stderr():
            return _from_file(path) if is_single_file else import_module(name)
    except (Exception, SystemExit) as error:
        missing = error.name if isinstance(error, ModuleNotFoundError) else None
        if missing and f"{name}.".startswith(f"{missing}.") and not path.is_file():
            raise InputError(
                f"there is no module {quote(name)}. Put {path.name} in {path.parent}, or give "
                "its path, as in planners/mine.py:function."
            ) from None
        raise InputError(f"importing {name} raised {_described(error, str(path))}") from error


def _from_file(path: Path) -> ModuleType:
    name = path.stem
    if getattr(sys.modules.get(name), "__file__", None) == str(path):
        return sys.modules[name]
    while name in sys.modules or name in sys.stdlib_module_names:
        name += "_"
    spec = spec_from_file_location(name, path)
    assert spec is not None
    assert spec.loader is not None
    module = sys.modules[name] = module_from_spec(spec)
    try:
        spec.loader.exec_module(module)
    except BaseException:
        del sys.modules[name]
        raise
    return module


@contextmanager
def _printing_to_stderr() -> Iterator[None]:
    """Keeps what a planner prints, and its solver's log, out of the output of `--json`."""
    if threading.current_thread() is not threading.main_thread():  # the streams are not ours alone
        yield
        return
    with ExitStack() as undo:
        with suppress(OSError, AttributeError):  # a program may have no standard streams
            sys.stdout.flush()
            stdout = os.dup(_STDOUT)
            undo.callback(os.close, stdout)
            undo.callback(os.dup2, stdout, _STDOUT)
            undo.callback(_flush_c_streams)
            os.dup2(_STDERR, _STDOUT)
        with redirect_stdout(sys.stderr):
            yield


def _flush_c_streams() -> None:
    with suppress(OSError, TypeError):  # Windows has no one C library to ask
        ctypes.CDLL(None).fflush(None)
