"""A YAML or JSON file as plain data, and the way back from a key path to its line."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any, NamedTuple

from ..model.values._errors import KeyPath, Origin, Place, below, spell_path
from ._yaml import parse_yaml, yaml_lines

_FILLER = re.compile(r"[\s,:]*")
_BLANKS = re.compile(r"\s*")


class Document(NamedTuple):
    """Lines are looked up only when a message needs one, so big files cost no more."""

    data: Any
    origin: Origin

    def part(self, *steps: str | int) -> Document:
        data = self.data
        for step in steps:
            data = data[step]
        return Document(data, below(self.origin, *steps))


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data = dict(pairs)
    if len(data) < len(pairs):
        raise ValueError("duplicate key")
    return data


_JSON = json.JSONDecoder(
    object_pairs_hook=_unique, parse_float=str, parse_int=str, parse_constant=str
)


def parse_document(name: str, text: str) -> Document:
    """Numbers stay text. Several JSON values in a row (JSON Lines) make a list."""
    if text.lstrip().startswith("//"):  # comment lines, as editors allow in JSON
        text = re.sub(r"(?m)^[ \t]*//.*", "", text)
    if re.match(r"\s*[\[{]", text):
        try:
            values = [value for _, _, value in _json_entries(text, None)]
        except (ValueError, RecursionError):
            pass  # perhaps flow-style YAML; if not, that parser words the error
        else:
            several = len(values) > 1
            lines = partial(_json_lines, text, () if several else (0,))
            return Document(values if several else values[0], _origin(name, lines))
    return Document(parse_yaml(name, text), _origin(name, partial(yaml_lines, text)))


def _origin(name: str, lines_below: Callable[[KeyPath], dict[str | int, int]]) -> Origin:
    lines = cache(lines_below)

    def origin(path: KeyPath) -> Place:
        line = None
        for depth, step in enumerate(path):
            line = lines(path[:depth]).get(step, line)
        return Place(name, line, spell_path(path))

    return origin


def _json_entries(text: str, opening: int | None) -> Iterator[tuple[str | int, int, Any]]:
    """The key, offset and value of each entry of the container at `opening`, or of the file."""
    filler = _BLANKS if opening is None else _FILLER

    def skip(at: int) -> int:
        return match.end() if (match := filler.match(text, at)) else at

    keyed = opening is not None and text[opening] == "{"
    at, index = skip(0 if opening is None else opening + 1), 0
    while at < len(text) and (opening is None or text[at] not in "]}"):
        key: str | int = index
        if keyed:
            key, at = _JSON.raw_decode(text, at)
            at = skip(at)
        value, end = _JSON.raw_decode(text, at)
        yield key, at, value
        at, index = skip(end), index + 1


def _json_lines(text: str, root: KeyPath, path: KeyPath) -> dict[str | int, int]:
    opening = None
    for step in (*root, *path):
        if opening is None and root:
            opening = len(text) - len(text.lstrip())
        else:
            opening = next((at for key, at, _ in _json_entries(text, opening) if key == step), None)
        if opening is None or text[opening] not in "[{":
            return {}
    lines, line, counted = {}, 1, 0
    for key, at, _ in _json_entries(text, opening):
        line += text.count("\n", counted, at)
        lines[key], counted = line, at
    return lines
