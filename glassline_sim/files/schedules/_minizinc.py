"""MiniZinc's output: a stream of solutions, of which the last whole one counts."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from ...model.values._errors import InputError, Place, warn
from .._document import Document, parse_document
from ._dzn import is_dzn
from ._failures import no_solution, solver_error

_SEPARATOR = re.compile(r"^-{10}[ \t]*$", re.MULTILINE)
_STATUS = re.compile(r"^=====([A-Za-z]+)=====[ \t]*$", re.MULTILINE)
_ERROR = re.compile(
    r"^(?:Error:|MiniZinc: (?!.*[Ww]arning)|Config exception:) *(.+(?:\n\S+\.[md]zn:\d.*)?)",
    re.MULTILINE,
)
_CHATTER = re.compile(
    r"^(?:%.*|={5}.*|Warning:.*|\S+\.mzn:\d.*|  (?:in|with) .*)$",
    re.MULTILINE,
)
_TWO_ROWS = re.compile(r"[,;\t|].*\n.*[,;\t|]|:.*\n *- ")
_MESSAGE = re.compile(r'^\{\s*"type"\s*:\s*"', re.MULTILINE)
_KINDS = "solution status error warning statistics time comment trace checker profiling paths"
_STREAM = re.compile(_MESSAGE.pattern + f'(?:{_KINDS.replace(" ", "|")})"', re.MULTILINE)
_SECTIONS = ("json", "dzn", "default", "raw")
_BROKEN_OFF = "the output breaks off here, so the solution before it counts."


class Text(NamedTuple):
    """A solution as it was printed, and what to call it in messages."""

    name: str
    text: str


def last_solution(name: str, text: str) -> Text | Document:
    """The last solution, with blank lines in place of all else. Other text passes unchanged."""
    if _STREAM.search(text, 0, 100_000):
        return _last_in_stream(name, text)
    cuts = list(_SEPARATOR.finditer(text)) if "-" * 10 in text else []
    if not cuts:
        _check_for_failure(name, text)
        return Text(name, text)
    start, end = cuts[-2].end() if len(cuts) > 1 else 0, cuts[-1].start()
    solution = _CHATTER.sub("", text[start:end])
    if _CHATTER.sub("", text[cuts[-1].end() :]).strip():
        if not (re.match(r"\s*[\[{]", solution) or is_dzn(solution) or _TWO_ROWS.search(solution)):
            return Text(name, text)  # the dashes underline a table's title
        warn(Place(name, _line(text, end) + 1), _BROKEN_OFF)
    return Text(name, "\n" * text.count("\n", 0, start) + solution)


def _line(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def _check_for_failure(name: str, text: str) -> None:
    head = text[:100_000]
    if error := _ERROR.search(head):
        raise solver_error(error[1], Place(name, _line(text, error.start())))
    if status := _STATUS.search(head):
        raise no_solution(status[1], Place(name, _line(text, status.start())))
    if text.strip() and text == head and not _CHATTER.sub("", text).strip():
        raise _stopped_early(name)


def _stopped_early(name: str) -> InputError:
    return InputError(
        "the output ends before its first whole solution. Give the solver more time.",
        place=Place(name),
    )


def _messages(text: str) -> Iterator[tuple[slice, dict[str, Any] | None]]:
    """Those of `--json-stream`, and where each stands. One that is not whole is None."""
    decoder = json.JSONDecoder()
    for opening in _MESSAGE.finditer(text):
        try:
            message, end = decoder.raw_decode(text, opening.start())
        except (ValueError, RecursionError):
            message, end = None, len(text)
        yield slice(opening.start(), end), message


def _last_in_stream(name: str, text: str) -> Text | Document:
    messages = [(span, message) for span, message in _messages(text) if message]
    last = {message["type"]: (span, message) for span, message in messages}
    if "solution" not in last:
        for kind in "error", "status":
            if kind in last:
                span, message = last[kind]
                raise _failure(message, Place(name, _line(text, span.start)))
        raise _stopped_early(name)
    rest = messages[-1][0].stop
    if "error" in last or text[rest:].strip().startswith("{"):
        warn(Place(name, _line(text, len(text.rstrip()))), _BROKEN_OFF)
    span, message = last["solution"]
    line, output = _line(text, span.start), message.get("output")
    sections = output if isinstance(output, dict) else {}
    section = next((key for key in (*_SECTIONS, *sections) if sections.get(key)), "")
    if isinstance(sections.get(section, ""), str):
        return Text(f"{name} (the solution on line {line})", sections.get(section, ""))
    return parse_document(name, "\n" * (line - 1) + text[span]).part("output", section)


def _failure(message: dict[str, Any], place: Place) -> InputError:
    if message["type"] == "status":
        return no_solution(str(message.get("status")), place)
    spot = message.get("location")
    where = f"{spot.get('filename')}:{spot.get('firstLine')}" if isinstance(spot, dict) else None
    parts = where, message.get("what"), message.get("message")
    return solver_error(": ".join(str(part) for part in parts if part), place)
