"""MiniZinc's data format, in which it prints solutions by default."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from ...model.values import _limits
from ...model.values._errors import InputError, KeyPath, Place, quote, spell_path
from .._document import Document

_NAME = r"(\w+|'[^'\n]*')"
_REMARKS = r"(?:\s|%.*)*+"
_ASSIGNMENT = re.compile(_REMARKS + _NAME + r"\s*=")
_STATEMENT = re.compile(_ASSIGNMENT.pattern + r"\s*(?:[\[{]|array\dd\(|[^\n;]+;)")
_TOKEN = re.compile(
    _REMARKS + r"""("(?:[^"\\\n]|\\.)*+"|'[^'\n]*'|[^\s,;:|%()\[\]{}"']+\(?|[,;:|()\[\]{}])"""
)
_REST = re.compile(_REMARKS + r"(?!-+\s*\Z)(.+)")  # but a separator may be cut short


def is_dzn(text: str) -> bool:
    return _STATEMENT.match(text) is not None and not text.startswith("sep=")


def parse_dzn(name: str, text: str) -> Document:
    """Scalars stay text. An array that is indexed by an enum becomes a mapping."""
    data: dict[str, Any] = {}
    offsets: dict[str | int, int] = {}
    at = 0

    def place(offset: int) -> Place:
        return Place(name, text.count("\n", 0, offset) + 1)

    def tokens() -> Iterator[str]:
        nonlocal at
        while match := _TOKEN.match(text, at):
            at = match.end()
            yield match[1]

    while assignment := _ASSIGNMENT.match(text, at):
        key, at = _scalar(assignment[1]), assignment.end()
        offsets[key] = assignment.start(1)
        try:
            data[key] = _entries(tokens(), ";", 0)[0]
        except (ValueError, LookupError):
            raise InputError(
                f"the value of {key} is not whole. If the solver was stopped, give it more time.",
                place=place(offsets[key]),
            ) from None
    if rest := _REST.match(text, at):
        raise InputError(
            f"expected 'name = value;', found {quote(rest[1])}. Remove it from the output.",
            place=place(rest.start(1)),
        )

    def origin(path: KeyPath) -> Place:
        spot = place(offsets[path[0]]) if path and path[0] in offsets else Place(name)
        return spot._replace(key=spell_path(path))

    return Document(data, origin)


def _entries(tokens: Iterator[str], closing: str, depth: int) -> Any:
    """What stands before `closing`. A matrix comes as a list of its rows, without labels."""
    values: list[Any] = []
    keys: list[Any] = []
    bars: list[int] = []
    for token in tokens if depth < _limits.NESTING else ():
        if token == closing:
            if bars:
                return [values[a:b] for a, b in pairwise(bars) if a < b]
            named = len(keys) == len(values) and not all(str(k).lstrip("-").isdigit() for k in keys)
            return dict(zip(map(str, keys), values, strict=True)) if named else values
        if token == ":":
            keys.append(values.pop())
        elif token == "|":
            bars.append(len(values))
        elif token != ",":
            values.append(_value(token, tokens, depth))
    raise ValueError("never closed")


def _value(token: str, tokens: Iterator[str], depth: int) -> Any:
    if closing := {"[": "]", "{": "}", "(": ")"}.get(token):
        return _entries(tokens, closing, depth + 1)
    if token.endswith("("):  # array1d(JOB, [...]) or Robot(2): the last argument is the value
        last = _entries(tokens, ")", depth + 1)[-1]
        return [last] if re.fullmatch(r"array[2-9]d\(", token) else last
    return None if token == "<>" else _scalar(token)


def _scalar(token: str) -> str:
    return re.sub(r"""\\(["\\])""", r"\1", token[1:-1]) if token[0] in "\"'" else token
