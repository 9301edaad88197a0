"""Patterns such as `start_{job}_{unit}`, which say what a solver's variables stand for."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ...model.values._errors import InputError, quote, suggest
from ...model.values._record import each, label

_FIELDS = ("job", "unit", "machine")
_FIELD = re.compile(r"\{(\w*)\}")
_TWO_INDICES = re.compile(r"([A-Za-z]+[\W_]+)(.*[^\W_])([\W_]+)([^\W_]+)(\W*)")


class Pattern:
    def __init__(self, text: str) -> None:
        self.text = text
        self._parts = _FIELD.split(text)  # plain text and fields in turn
        self.fields = self._parts[1::2]
        for name in self.fields:
            if name not in _FIELDS:
                raise InputError(f"{quote(text)} has an unknown field. {suggest(name, _FIELDS)}")
        if "job" not in self.fields or len(set(self.fields)) < len(self.fields):
            raise InputError(
                f"{quote(text)} must hold {{job}}, and no field twice. Write one such as "
                "'start_{job}_{unit}', in quotes."
            )

    def matches(self, name: str) -> Iterator[dict[str, str]]:
        """Every way to read the name, the longest first field first."""
        return _matches(self._parts, name)


def _matches(parts: list[str], name: str) -> Iterator[dict[str, str]]:
    if len(parts) == 1:
        yield from [{}] if name == parts[0] else []
    elif name.startswith(parts[0]):
        for end in range(len(name), len(parts[0]), -1):
            value = name[len(parts[0]) : end]
            if name.startswith(parts[2], end) and (parts[1] != "unit" or value.isdecimal()):
                # Pyomo puts quotes around an index that is text but looks like a number.
                found = {parts[1]: value.strip("'\"")}
                yield from (found | rest for rest in _matches(parts[2:], name[end:]))


def patterns(value: str | Iterable[str]) -> tuple[str, ...]:
    """One for the starts, and perhaps one for the machines."""
    texts = each(label, [value] if isinstance(value, str) else value)
    kinds = sorted("machine" in Pattern(text).fields for text in texts)
    if kinds not in ([False], [False, True]):
        raise InputError(
            "give one pattern for the starts, such as 'start_{job}_{unit}', and at most one for "
            "the 0/1 assignments, such as 'on_{job}_{machine}'."
        )
    return texts


def advice(values: Mapping[str, Any]) -> str:
    """A few of the names, one of each family, and the flags that would probably read them."""
    examples = {re.split(r"[\W\d_]", name, maxsplit=1)[0]: name for name in reversed([*values])}
    shown = ", ".join(quote(name) for name in values if name in [*examples.values()][-6:])
    flags = " ".join(f"--variables {_for_shell(text)}" for text in _guess(values))
    return f"Its variables have names such as {shown}. Try {flags}."


def _for_shell(text: str) -> str:
    return f'"{text}"' if "'" in text else f"'{text}'"


def _guess(values: Mapping[str, Any]) -> list[str]:
    """Starts are numbered and not all 0 or 1. Assignments are, and each job has a single 1."""
    families: dict[tuple[str, ...], list[tuple[str, str, bool | None]]] = defaultdict(list)
    for name, value in values.items():
        if parts := _TWO_INDICES.fullmatch(name[:200]):
            families[parts.group(1, 3, 5)].append((parts[2], parts[4], zero_or_one(value)))
    timed = [
        shape
        for shape, members in families.items()
        if all(last.isdecimal() for _, last, _ in members) and any(m[2] is None for m in members)
    ]
    if not timed:
        return ["NAME_{job}_{unit}"]
    starts = min(timed, key=lambda shape: (shape[0][0] not in "sS", -len(families[shape])))
    found, jobs = ["{}{{job}}{}{{unit}}{}".format(*starts)], {m[0] for m in families[starts]}
    for shape, members in families.items():
        chosen = [job for job, _, on in members if on]
        binary = all(on is not None for _, _, on in members)
        if binary and len(chosen) == len(set(chosen)) and jobs <= set(chosen):
            return [*found, "{}{{job}}{}{{machine}}{}".format(*shape)]
    return found


def zero_or_one(value: Any) -> bool | None:
    """None if the value is neither, noise aside."""
    try:
        number = float(value)
    except (TypeError, ValueError):
        return None
    return number > 0.5 if min(abs(number), abs(number - 1)) < 1e-3 else None
