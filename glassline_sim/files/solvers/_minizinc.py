"""MiniZinc's output: a stream of solutions, of which the last counts."""

from __future__ import annotations

import re

from ...model._errors import InputError, Place, warn
from .._document import Document

_SEPARATOR = re.compile(r"^-{10}[ \t]*$", re.MULTILINE)
_STATUS = re.compile(r"^=====([A-Za-z]+)=====[ \t]*$", re.MULTILINE)
_CHATTER = re.compile(r"^(?:%.*|={5}.*|Warning:.*)$", re.MULTILINE)


def _no_solution(status: str, place: Place) -> InputError:
    if status.upper().startswith("UNSAT"):
        problem = "found its model UNSATISFIABLE"
        remedy = "Relax the model; a horizon that is too short is the usual cause."
    else:
        problem, remedy = f"ended with {status}", "Give it more time, or read its log."
    return InputError(f"the solver {problem}, so there is no schedule. {remedy}", place=place)


def last_solution(name: str, text: str) -> str:
    """The last solution with blank lines in place of all else. Other text passes unchanged."""
    cuts = list(_SEPARATOR.finditer(text)) if "-" * 10 in text else []
    if not cuts or not _CHATTER.sub("", text[: cuts[0].start()]).lstrip().startswith("{"):
        if "=====" in text and (status := _STATUS.search(text)):
            raise _no_solution(status[1], Place(name, text.count("\n", 0, status.start()) + 1))
        return text
    if _CHATTER.sub("", text[cuts[-1].end() :]).strip():
        line = text.count("\n", 0, cuts[-1].end()) + 2
        warn(Place(name, line), "the output breaks off here, so the solution before it counts.")
    start = cuts[-2].end() if len(cuts) > 1 else 0
    return "\n" * text.count("\n", 0, start) + _CHATTER.sub("", text[start : cuts[-1].start()])


def last_in_stream(document: Document) -> Document:
    """The same for `--json-stream`, where each line is a message."""
    several = isinstance(document.data, list)
    messages = document.data if several else [document.data]
    if not all(isinstance(m, dict) and "type" in m for m in messages):
        return document
    for number, message in reversed(list(enumerate(messages))):
        output = message.get("output")
        if message["type"] == "solution" and isinstance(output, dict) and "json" in output:
            return (document.part(number) if several else document).part("output", "json")
    for message in messages:
        if message["type"] == "status":
            raise _no_solution(str(message.get("status")), document.origin(()))
    return document
