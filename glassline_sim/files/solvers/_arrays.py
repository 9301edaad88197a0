"""What stands beside a solver's parallel arrays, and how it spells their entries."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ...model._errors import InputError, closest, quote
from ...model._record import keys_of
from ...model._schedule import Schedule
from .._document import Document
from ..tables._headers import Headers

_EXTRAS = ("machines", "claims", "index_base", "positions")
_ENUMS = ({"e"}, {"c", "e"}, {"e", "i"})


def without_enums(data: Any, listed: bool = False) -> Any:
    """In JSON, MiniZinc writes the member x of an enum as {"e": "x"}, and Robot(2) as
    {"c": "Robot", "e": 2}. Outside a list, such a mapping may be the pin of a job e."""
    if isinstance(data, list):
        return [without_enums(item, True) for item in data]
    if not isinstance(data, dict):
        return data
    if listed and data.keys() in _ENUMS:
        return without_enums(data.get("i", data["e"]), True)
    return {key: without_enums(value, listed) for key, value in data.items()}


def split_off_machines(document: Document, headers: Headers) -> tuple[Document, dict[str, Any]]:
    """The arrays with an entry per unit, and one that has a machine per job as a schedule's key."""
    data = document.data if isinstance(document.data, dict) else {}
    arrays = (title for title, cells in data.items() if isinstance(cells, list | dict))
    titles = {pair[0]: title for title in arrays if (pair := headers.recognise(title))}
    if not {"job", "machine"} <= titles.keys() or not {"start", "offload_start"} & titles.keys():
        return document, {}
    jobs, machines = data[titles["job"]], data[titles["machine"]]
    by_job = len(set(map(str, jobs.values() if isinstance(jobs, dict) else jobs)))
    if isinstance(machines, dict) and isinstance(jobs, list):
        extra = {"machines": machines}
    elif len(machines) == by_job < len(jobs):
        extra = {"machines" if isinstance(machines, dict) else "machine_by_job": machines}
    else:
        return document, {}
    rest = {title: cells for title, cells in data.items() if title != titles["machine"]}
    return document._replace(data=rest), extra


def our_keys(document: Document, titles: Sequence[str]) -> dict[str, Any]:
    """Those beside the arrays `titles`. The others are taken for the solver's variables."""
    data = document.data if isinstance(document.data, dict) else {}
    for key in data.keys() - {*titles, *keys_of(Schedule)}:
        if isinstance(data[key], dict) and (near := closest(key, _EXTRAS[:3], cutoff=0.8)):
            raise InputError(
                f"unknown key {quote(key)}. Did you mean {near!r}?", place=document.origin((key,))
            )
    extras = {key: data[key] for key in _EXTRAS if key in data and key not in titles}
    return {k: v for k, v in extras.items() if k != "machines" or isinstance(v, dict)}
