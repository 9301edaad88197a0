"""What stands beside a solver's parallel arrays, and how it spells their entries."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ...model.scenario._schedule import KINDS, Schedule
from ...model.scenario._timetable import lead_column
from ...model.values._errors import InputError, closest, commas, quote, warn
from ...model.values._record import keys_of
from .._document import Document
from ..tables._headers import Headers

_EXTRAS = ("machines", "claims", "index_base")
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


def arrays_by_unit(document: Document, headers: Headers) -> tuple[Document, dict[str, Any]]:
    """The document without those arrays of jobs or machines that have no entry per unit, and
    the one of them that has a machine per job as a schedule's key."""
    data = document.data if isinstance(document.data, dict) else {}
    titles: dict[str, list[str]] = {}
    for title in sorted(data, key=len):  # so job comes before job_id
        if isinstance(data[title], list | dict) and (pair := headers.recognise(title)):
            titles.setdefault(pair[0], []).append(title)
    lead = titles.get(lead_column(titles))
    if not lead:
        return document, {}
    size = len(data[lead[0]])
    if "job" not in titles:
        if isinstance(data[lead[0]], list) and not headers.columns.get("job"):
            raise _no_jobs(document)
        return document, {}
    spare = {t for key in KINDS for t in titles.get(key, ())[1:] if _is_other_list(data[t], size)}
    for title in (*titles.get("across", ()), *titles.get("turned", ())):
        if _is_other_list(data[title], size):
            warn(document.origin((title,)), "this has no entry for each unit, so it is not used.")
            spare.add(title)
    jobs, pins = data[titles["job"][0]], {}
    for title in titles.get("machine", ())[:1]:
        machines, cells = data[title], jobs.values() if isinstance(jobs, dict) else jobs
        by_name = isinstance(machines, dict)
        if (by_name and isinstance(jobs, list)) or len(machines) == len({*map(str, cells)}) < size:
            pins = {"machines" if by_name else "machine_by_job": machines}
            spare.add(title)
    return document._replace(data={t: data[t] for t in data if t not in spare}), pins


def _is_other_list(cells: Any, size: int) -> bool:
    return isinstance(cells, list) and len(cells) != size


def _no_jobs(document: Document) -> InputError:
    return InputError(
        f"found no array for job among: {commas(document.data)}. Add one with each unit's job; in "
        "MiniZinc, mark it '::add_to_output', like the others. If it is there, say which it is: "
        '--columns "job=NAME".',
        place=document.origin(()),
    )


def our_keys(document: Document, titles: Sequence[str]) -> dict[str, Any]:
    """Those beside the arrays `titles`. The others are taken for the solver's variables."""
    data = document.data if isinstance(document.data, dict) else {}
    for key in data.keys() - {*titles, *keys_of(Schedule)}:
        if isinstance(data[key], dict) and (near := closest(key, _EXTRAS, cutoff=0.8)):
            raise InputError(
                f"unknown key {quote(key)}. Did you mean {near!r}?", place=document.origin((key,))
            )
    extras = {key: data[key] for key in _EXTRAS if key in data and key not in titles}
    return {k: v for k, v in extras.items() if k != "machines" or isinstance(v, dict)}
