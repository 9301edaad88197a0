"""A table that was given where a scenario belongs."""

from __future__ import annotations

import re

from ...model.values._errors import InputError
from .._source import Source, for_shell
from ..tables._csv import csv_table
from ..tables._headers import Headers
from ._words import ORDERS

_TABLE_ENDINGS = (".csv", ".tsv")
_SCENARIO_KEY = re.compile(r"^\s*[\"']?(line|machines|cycle_time)[\"']?\s*:|\"cycle_time\"", re.M)
_RECORDS = re.compile(r'\s*(\[\s*\{|\{\s*"[^"]*"\s*:\s*[\[{])')


def refuse_table(source: Source) -> None:
    """Point to `init` if this is an order table rather than a scenario."""
    if source.is_workbook() or _is_table(source):
        raise source.error(
            "this is a table, but a scenario is needed here. To make one from an order table, "
            f"run: glassline init {for_shell(source.name)}"
        )


def _is_table(source: Source) -> bool:
    head = source.content[:20_000].replace(b"\0", b"").decode("utf-8", "ignore").lstrip("\ufeff")
    if _SCENARIO_KEY.search(head) or "jobs" in head:
        return False
    headers = Headers(ORDERS, {})
    if _RECORDS.match(head):
        return headers.suffice(re.findall(r'"([^"]*)"\s*:', head))
    try:
        titles = csv_table(source.name, head.replace("\r", "\n"), headers).titles
    except InputError:
        return False
    return headers.score(titles) > 1 or source.name.lower().endswith(_TABLE_ENDINGS)
