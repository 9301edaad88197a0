"""The YAML of a first scenario, with comments for someone who has never seen one."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Sequence
from pathlib import PurePath
from typing import Any

import attrs

from ._assumptions import Assumption
from .tables._account import ColumnUse
from .tables._options import TableFile

_COMMENTS_AT = 28  # column
_MORE_OF_LINE = """\
  # The real plant, as far as you know it:
  # job_change: 2 min
  # breakdowns: {mtbf: 8 h, mttr: 5 min}
  # dispatch: ready         # cut for whichever machine is ready
"""
_PRICES = """\
# With prices, losses are given in money too:
# economics: {price_per_tonne: 450 EUR, cullet_value_per_tonne: 80 EUR}
"""


def starter_head(options: TableFile, uses: Sequence[ColumnUse]) -> str:
    width = max(len(use.header) for use in uses)
    lines = [
        f"A scenario for {_flow(PurePath(options.file).name)}.",
        "Put your line's own figures in place of those marked ASSUMED.",
        "",
        "The table's columns:",
        *(f"  {use.header:<{width}}  {described(use)}" for use in uses),
        "To correct one, add such a line under jobs:  columns: {units: Open Qty}",
    ]
    return "".join(f"# {line}".rstrip() + "\n" for line in lines) + "\n"


def described(use: ColumnUse) -> str:
    if use.key is None:
        return "kept as a note"
    return f"{use.key} ({use.unit})" if use.unit else use.key


def starter_body(options: TableFile, assumptions: Sequence[Assumption]) -> str:
    given = {key: value for key, value in attrs.asdict(options).items() if value is not None}
    lines = [
        f"name: {_flow(PurePath(options.file).stem.strip() or 'Orders')}",
        "jobs:",
        *(f"  {key}: {_flow(value)}" for key, value in given.items()),
        *_nested(assumptions),
    ]
    return "\n".join(lines) + "\n" + _MORE_OF_LINE + _PRICES


def _nested(assumptions: Sequence[Assumption]) -> Iterator[str]:
    """Those under one key follow each other."""
    opened: list[str] = []
    for key, value, about in assumptions:
        *above, last = key.split(".")
        for depth, name in enumerate(above):
            if above[: depth + 1] != opened[: depth + 1]:
                yield f"{'  ' * depth}{name}:"
        opened = above
        entry = f"{'  ' * len(above)}{last}: {value} "
        yield f"{entry:<{_COMMENTS_AT}}# ASSUMED: {about}"


def _flow(value: Any) -> str:
    """A value on one line, in quotes only where it needs them."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_flow(key)}: {_flow(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return _flow(value[0]) if len(value) == 1 else f"[{', '.join(map(_flow, value))}]"
    if isinstance(value, str) and re.fullmatch(r"[\w./][\w./ ()-]*(?<! )", value):
        return value
    return json.dumps(value, ensure_ascii=not str(value).isprintable())
