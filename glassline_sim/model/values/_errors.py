"""What goes wrong with input, and where it stands."""

from __future__ import annotations

import difflib
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import NamedTuple, TypeVar

T = TypeVar("T")
KeyPath = tuple[str | int, ...]


class Place(NamedTuple):
    """A spot in a file. Data built in code has a key only."""

    file: str | None = None
    line: int | None = None
    key: str = ""

    def prefix(self, text: str) -> str:
        """Put the place before `text`, as in `shift.yaml:14: jobs[3]: text`."""
        spot = f"{self.file}:{self.line}" if self.line else self.file
        return ": ".join(part for part in (spot, self.key, text) if part)


Origin = Callable[[KeyPath], Place]
"""Finds where the value at a key path was written."""


def spell_path(path: KeyPath) -> str:
    steps = (f"[{step}]" if isinstance(step, int) else f".{step}" for step in path)
    return "".join(steps).removeprefix(".")


def in_code(path: KeyPath) -> Place:
    """The origin of data that came from no file."""
    return Place(key=spell_path(path))


class _Remembered:
    """An origin that stays behind when its owner is pickled."""

    def __init__(self, origin: Origin) -> None:
        self._origin = origin

    def __call__(self, path: KeyPath) -> Place:
        return self._origin(path)

    def __reduce__(self) -> tuple[type, tuple[Origin]]:
        return _Remembered, (in_code,)


def with_origin(record: T, origin: Origin) -> T:
    """Tell a new scenario or schedule where it was read, for later messages."""
    object.__setattr__(record, "_origin", _Remembered(origin))
    return record


def origin_of(record: object) -> Origin:
    """Where a scenario or a schedule was read."""
    return getattr(record, "_origin", in_code)


def below(origin: Origin, *steps: str | int) -> Origin:
    """The origin of a part."""
    return lambda path: origin((*steps, *path))


class InputError(ValueError):
    """Bad input or usage. The text says where, what, and how to mend it."""

    def __init__(self, problem: str, path: KeyPath = (), place: Place | None = None) -> None:
        super().__init__(problem)
        self._problem = problem
        self._path = path
        self._place = place

    def __str__(self) -> str:
        return (self._place or in_code(self._path)).prefix(self._problem)


def under(error: InputError, *steps: str | int) -> InputError:
    """The same error, seen from further up the keys."""
    return InputError(error._problem, (*steps, *error._path), error._place)


def problem_of(error: InputError) -> str:
    """The error's text without its place."""
    return error._problem


def path_of(error: InputError) -> KeyPath:
    return error._path


class InputWarning(UserWarning):
    """Input was read on an assumption that is worth a look."""


def warn(place: Place, text: str) -> None:
    warnings.warn(place.prefix(text), InputWarning, stacklevel=2)


@contextmanager
def located(origin: Origin) -> Iterator[None]:
    """Give errors raised inside the block their file and line."""
    try:
        yield
    except InputError as error:
        place = error._place or origin(error._path)
        raise InputError(error._problem, error._path, place) from error.__cause__


def quote(value: object) -> str:
    """A user's value, short enough for a message."""
    if isinstance(value, dict | list | tuple):
        return "a mapping" if isinstance(value, dict) else "a list"
    text = "" if value is None else str(value)
    return repr(text if len(text) <= 60 else text[:57] + "...")


def commas(names: Iterable[str], most: int = 12) -> str:
    shown = list(islice(names, most + 1))
    return ", ".join(shown[:most]) + (", ..." if len(shown) > most else "")


def closest(word: str, choices: Iterable[str], cutoff: float = 0.7) -> str | None:
    folded = {choice.casefold(): choice for choice in islice(choices, 2000)}
    found = difflib.get_close_matches(word.casefold()[:100], folded, n=1, cutoff=cutoff)
    return folded[found[0]] if found else None


def suggest(word: str, choices: Iterable[str]) -> str:
    """The remedy for an unknown name: the nearest known one, or else the list."""
    known = list(islice(choices, 2000))
    near = closest(word, known)
    return f"Did you mean {near!r}?" if near else f"Use one of: {commas(known)}."
