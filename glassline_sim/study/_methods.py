"""The planning methods that a study sets side by side, each under a name."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping

from ..model.values._errors import InputError
from ..model.values._record import at, label
from ..planning._plan import Planner, method_name, method_of

Method = str | Planner
Methods = Method | Mapping[str, Method] | Iterable[Method | Mapping[str, Method]]


def named_methods(methods: Methods) -> dict[str, Method]:
    """Each method once. Different ones of one name, such as two lambdas, are numbered."""
    named: dict[str, Method] = {}
    for chosen_name, given in _entries(methods):
        method = method_of(given)
        if chosen_name is None and method in named.values():
            continue
        named[free_name(chosen_name or method_name(method), named)] = method
    return named


def free_name(name: str, taken: Mapping[str, object]) -> str:
    """The name, with its place in the list if an earlier entry has it too."""
    return f"{name} ({len(taken) + 1})" if name in taken else name


def _entries(methods: object) -> Iterator[tuple[str | None, Method]]:
    """Each method, with the name that the user chose for it, if any."""
    if isinstance(methods, str) or callable(methods):
        yield None, methods
    elif isinstance(methods, Mapping):
        for name, method in methods.items():
            yield at("methods", label, name), method
    elif isinstance(methods, Iterable):
        for entry in methods:
            yield from _entries(entry)
    else:
        raise InputError(
            f"found a {type(methods).__name__}. Give methods' names, functions from a scenario "
            "to a schedule, or a mapping from names to those.",
            ("methods",),
        )
