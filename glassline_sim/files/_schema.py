"""JSON Schemas for editors, made from the same classes that read the files."""

from __future__ import annotations

import re
import types
from collections.abc import Mapping
from decimal import Decimal
from typing import Any, get_args, get_origin, get_type_hints

import attrs

from ..model.scenario._scenario import Scenario
from ..model.scenario._schedule import CLAIMS, FORMS, Schedule
from ..model.scenario._timetable import TIMES, Timetable
from ..model.values._dates import DAY_FIRST, MONTH_FIRST
from ..model.values._record import at, keys_of, one_of
from ..model.values._time import Seconds
from ._defects import DefectFile
from ._scenarios import SCENARIO_VERSION
from .orders import _remembered
from .schedules._options import ScheduleFile
from .tables._options import TableFile

KINDS = ("scenario", "schedule")

Json = dict[str, Any]

_NAME: Json = {"type": ["string", "number", "boolean"]}  # an editor reads the id 010 as a number
_QUANTITY: Json = {"type": ["number", "string"], "minimum": 0}
_ROW: Json = {
    "type": "object",
    "required": ["job"],
    "anyOf": [{"required": ["start"]}, {"required": ["offload_start"]}],
    "properties": {"job": _NAME, "machine": _NAME, "covey": _NAME}
    | {"across": {"type": ["integer", "null"], "minimum": 1}}
    | {"turned": {"type": ["boolean", "string", "integer", "null"]}}
    | {key: {"type": ["number", "string"]} for key in TIMES},
}
_LEAVES: dict[Any, Json] = {
    str: _NAME,
    bool: {"type": ["boolean", "string"]},
    int: {"type": "integer", "minimum": 1},
    float: _QUANTITY,
    Seconds: _QUANTITY,
    Decimal: _QUANTITY,
    type(None): {"type": "null"},
    Timetable: {"type": "array", "items": _ROW},
}
_BY_KEY: dict[str, Json] = {
    "blocking": {"enum": ["gap", "discard"]},
    "on_stop": {"enum": ["hold", "skip"]},
    "hidden_rows": {"enum": ["keep", "skip"]},
    "due": {"type": ["number", "string", "null"]},
    "variables": {"type": ["string", "array"]},
    "positions": {"type": ["string", "array"]},
    "dispatch": {"enum": ["rotation", "ready"]},
    "index_base": {"enum": [0, 1]},
    "seed": {"type": "integer", "minimum": 0},
    "count": {"type": ["integer", "null"], "minimum": 0},
    "max_jobs": {"enum": [1, 2, None]},
    "min_size": {"type": ["string", "array", "null"]},
    "max_size": {"type": ["string", "array", "null"]},
    "in_rack": {"type": ["integer", "null"], "minimum": 0},
    "busy_until": {"type": ["number", "string", "null"]},
    "done": {"type": "integer", "minimum": 0},
    "date_order": {"enum": [DAY_FIRST, MONTH_FIRST]},
    "claims": {
        "type": "object",
        "properties": dict.fromkeys(CLAIMS, _QUANTITY),
        "additionalProperties": False,
    },
}


def schema(kind: str = "scenario") -> dict[str, Any]:
    """The JSON Schema with which an editor can complete and check a file.

    Args:
        kind: scenario or schedule.

    >>> gl.schema("scenario")["required"]
    ['line', 'jobs']
    """
    if at("kind", lambda word: one_of(word, *KINDS), kind) == "schedule":
        root = _of_class(Schedule)
    else:
        root = _of_class(Scenario)
        keys = root["properties"]
        keys["version"] = {"const": SCENARIO_VERSION, "description": "Of the file format."}
        keys[_remembered.KEY] = _of_class(_remembered.OrderTable)
        defects = keys["line"]["properties"]["defects"]["anyOf"][0]["properties"]
        _or_in_a_file(keys, "jobs", TableFile)
        _or_in_a_file(keys, "schedule", ScheduleFile)
        _or_in_a_file(defects, "at", DefectFile)
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": kind} | root


def _or_in_a_file(keys: Json, key: str, options: type) -> None:
    forms = [keys[key], {"type": "string"}, _of_class(options)]
    keys[key] = {"anyOf": forms, "description": keys[key]["description"]}


def _of_class(cls: type) -> Json:
    hints, fields = get_type_hints(cls), keys_of(cls)
    docs = "\n".join(base.__doc__ or "" for base in cls.__mro__)
    meaning = dict(re.findall(r"^ +(\w+): (.+)$", docs, re.MULTILINE))
    result: Json = {
        "type": "object",
        "properties": {
            key: (_BY_KEY.get(key) or _of_type(hints[field.name]))
            | {"description": meaning.get(field.name, "")}
            for key, field in fields.items()
        },
        "required": [key for key, field in fields.items() if field.default is attrs.NOTHING],
        "additionalProperties": False,
    }
    choice = {"Schedule": FORMS, "Job": ("cut_time", "length")}.get(cls.__name__)
    if choice:
        result["oneOf"] = [{"required": [key]} for key in choice]
    if cls.__name__ == "Schedule":  # beside coveys or a sequence, strips is no form of its own
        result["oneOf"][-1]["not"] = {
            "anyOf": [{"required": ["coveys"]}, {"required": ["sequence"]}]
        }
    if cls.__name__ == "EntryJob":
        result["type"] = ["object", *_NAME["type"]]
    if cls.__name__ == "Machine":
        result["type"] = ["object", "string"]
    return result


def _of_type(hint: Any) -> Json:
    parts = get_args(hint)
    if isinstance(hint, types.UnionType):
        return {"anyOf": [_of_type(part) for part in parts]}
    if get_origin(hint) is tuple:
        return {"type": "array", "items": _of_type(parts[0])}
    if get_origin(hint) is Mapping:
        return {"type": "object", "additionalProperties": _of_type(parts[1])}
    return _LEAVES.get(hint) or _of_class(hint)
