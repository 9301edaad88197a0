"""YAML as plain data in which every scalar is the text that was typed.

A stock loader would turn the ids 010, NO and 12:30 into 8, False and 750, keep the last of two
equal keys, and expand any number of aliases. So the data is built from the parser's events.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import yaml

from ..model.values import _limits
from ..model.values._errors import InputError, KeyPath, Place, quote

_Parser: Any = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_PLAIN_TAGS = {None, "!"} | {
    f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "seq", "map", "null")
}
_TOO_DEEP = f"nesting is past the limit of {_limits.NESTING} levels. Check the brackets."
_SLIPS = {  # what word processors, web pages and Windows bring in, and the remedy
    r"(^|[:,{-]) *\u00a0": "Replace the no-break spaces here with plain ones",
    r"(^|[:,\[{-])\s*[\u2018-\u201e]": "Replace the curly quotes here with straight ones",
    r'[:,\[{-]\s*"[^"]*\\[^"]': "In double quotes a backslash is an escape: write paths with /",
}
_STARTS = (yaml.MappingStartEvent, yaml.SequenceStartEvent)
_ENDS = (yaml.MappingEndEvent, yaml.SequenceEndEvent)


def parse_yaml(name: str, text: str) -> Any:
    try:
        return _Builder(name, text).document()
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        if mark is None:  # a character that YAML forbids
            line = text.encode()[: getattr(error, "position", 0)].count(b"\n") + 1
            raise InputError(
                "this holds a control character. Remove it.", place=Place(name, line)
            ) from None
        if "nesting" in str(
            getattr(error, "problem", "")
        ):  # the parser read ahead to its own limit
            raise InputError(_TOO_DEEP, place=Place(name, mark.line + 1)) from None
        lines = text.rstrip().split("\n")
        line = min(mark.line, len(lines) - 1)
        remedy = "Check the indentation, brackets and quotes"
        if "\t" in lines[line]:
            remedy = "Indent with spaces, not tabs"
        elif slip := _slip(lines[line]) or _slip(lines[line - 1] * (line > 0)):
            remedy = slip
        elif lines[line].lstrip().startswith(("```", "//")):
            remedy = "Remove this line; comments begin with #"
        elif (opened := getattr(error, "context_mark", None)) and opened.line < line:
            remedy += f" from line {opened.line + 1} on"
        raise InputError(
            f"not valid YAML or JSON near {quote(lines[line][max(0, mark.column - 40) :].strip())}"
            f": {getattr(error, 'problem', '')}. {remedy}.",
            place=Place(name, line + 1),
        ) from None


def _slip(line: str) -> str | None:
    code = re.sub(r"(^|\s)#.*", "", line)
    return next((remedy for pattern, remedy in _SLIPS.items() if re.search(pattern, code)), None)


@contextmanager
def naming_slips(name: str, text: str) -> Iterator[None]:
    """Add the cause to an error that a character on its line explains, though YAML allows it."""
    try:
        yield
    except InputError as error:
        at = re.match(rf"{re.escape(name)}:(\d+):", str(error))
        lines = text.split("\n")[int(at[1]) - 1 : int(at[1]) + 1] if at else []
        slip = next(filter(None, map(_slip, lines)), None)  # a key's value may be on the next line
        if slip is None or slip in str(error):
            raise
        raise InputError(f"{error} {slip}.", place=Place()) from None


class _Builder:
    def __init__(self, name: str, text: str) -> None:
        self._name = name
        self._next = _Parser(text).get_event
        self._anchors: dict[str, tuple[Any, int]] = {}  # a value and its size
        self._nodes = 0
        self._aliased = 0

    def _error(self, problem: str, event: Any) -> InputError:
        return InputError(problem, place=Place(self._name, event.start_mark.line + 1))

    def document(self) -> Any:
        data = None
        while type(event := self._next()) is not yaml.StreamEndEvent:
            if isinstance(event, yaml.NodeEvent) and (value := self._value(event, 1)) is not None:
                if data is not None:
                    raise self._error("a second YAML document begins. Keep one per file.", event)
                data = value
        return data

    def _value(self, event: Any, depth: int) -> Any:
        kind = type(event)
        if kind is yaml.AliasEvent:
            return self._alias(event)
        if event.tag not in _PLAIN_TAGS:
            raise self._error(f"the tag {quote(event.tag)} has no meaning here. Remove it.", event)
        before = self._nodes
        self._nodes += 1
        if kind is yaml.ScalarEvent:
            value = event.value if event.value or event.style else None
        elif depth > _limits.NESTING:
            raise self._error(_TOO_DEEP, event)
        elif kind is yaml.MappingStartEvent:
            value = self._mapping(depth + 1)
        else:
            value = []
            while type(item := self._next()) is not yaml.SequenceEndEvent:
                value.append(self._value(item, depth + 1))
        if event.anchor:
            self._anchors[event.anchor] = value, self._nodes - before
        return value

    def _mapping(self, depth: int) -> dict[str, Any]:
        data: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        while type(event := self._next()) is not yaml.MappingEndEvent:
            key = self._value(event, depth)
            if not isinstance(key, str):
                raise self._error(f"a key must be text, not {quote(key)}. Check the colons.", event)
            value = self._value(self._next(), depth)
            if key == "<<" and not getattr(event, "style", None):
                for other in value if isinstance(value, list) else [value]:
                    if not isinstance(other, dict):
                        raise self._error("<< merges mappings only. Point it at one.", event)
                    merged = other | merged
            elif (key := key.strip()) in data:
                raise self._error(f"duplicate key {quote(key)}. Keep one of the two.", event)
            else:
                data[key] = value
        return merged | data if merged else data

    def _alias(self, event: Any) -> Any:
        if event.anchor not in self._anchors:
            raise self._error(
                f"the alias *{event.anchor} has no finished anchor before it. Define one, or put "
                "the text in quotes.",
                event,
            )
        value, size = self._anchors[event.anchor]
        self._nodes += size
        self._aliased += size
        if self._aliased > _limits.ALIAS_NODES:
            raise self._error(
                f"aliases expand past the limit of {_limits.ALIAS_NODES:,} values. Use fewer.",
                event,
            )
        return value


def yaml_lines(text: str, path: KeyPath) -> dict[str | int, int]:
    """The line of each entry of the mapping or list at `path`, from a second pass."""
    next_event = _Parser(text).get_event

    def skip(event: Any) -> None:
        depth = int(isinstance(event, _STARTS))
        while depth:
            kind = type(next_event())
            depth += (kind in _STARTS) - (kind in _ENDS)

    def entries(start: Any) -> Iterator[tuple[str | int, int, Any]]:
        index = 0
        while isinstance(start, _STARTS) and not isinstance(event := next_event(), _ENDS):
            if isinstance(start, yaml.MappingStartEvent):
                key, value = getattr(event, "value", "").strip(), next_event()
            else:
                key, value = index, event
            yield key, event.start_mark.line + 1, value
            skip(value)
            index += 1

    while not isinstance(node := next_event(), (*_STARTS, yaml.StreamEndEvent)):
        pass
    for step in path:
        node = next((value for key, _, value in entries(node) if key == step), None)
    return {key: line for key, line, _ in entries(node)}
