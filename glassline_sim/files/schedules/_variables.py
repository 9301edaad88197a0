"""A timed schedule from a MIP solution, by patterns such as `start_{job}_{unit}`."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any

from ...model.scenario._timetable import Timetable
from ...model.values._errors import (
    InputError,
    KeyPath,
    Place,
    commas,
    located,
    quote,
    suggest,
    warn,
)
from ...model.values._record import each, label
from .._document import Document
from ..tables._figures import without_noise
from ._mip import Solution

_FIELDS = ("job", "unit", "machine")
_LAYOUT_COLUMNS = ("across", "turned")
_FIELD = re.compile(r"\{(\w*)\}")
_TWO_INDICES = re.compile(r"([A-Za-z]+[\W_]+)(.*[^\W_])([\W_]+)([^\W_]+)(\W*)")


class Pattern:
    def __init__(self, text: str) -> None:
        """A text such as `across=n_{job}_{unit}` says which column its variables are."""
        column, _, rest = text.partition("=")
        self.column = column if column in _LAYOUT_COLUMNS else None
        self.text = text = rest if self.column else text
        self._parts = _FIELD.split(text)  # plain text and fields in turn
        self.fields = self._parts[1::2]
        for name in self.fields:
            if name not in _FIELDS:
                raise InputError(f"{quote(text)} has an unknown field. {suggest(name, _FIELDS)}")
        if "job" not in self.fields or len(set(self.fields)) < len(self.fields):
            raise InputError(
                f"{quote(text)} must hold {{job}}, and no field twice. Write one such as "
                '"start_{job}_{unit}", in quotes.'
            )

    def matches(self, name: str) -> Iterator[dict[str, str]]:
        """Every way to read the name, the longest first field first."""
        return _matches(self._parts, name)


def _matches(parts: list[str], name: str) -> Iterator[dict[str, str]]:
    if len(parts) == 1:
        yield from [{}] if name == parts[0] else []
    elif name.startswith(parts[0]):
        for end in range(len(name), len(parts[0]), -1):
            value = name[len(parts[0]) : end]
            if name.startswith(parts[2], end) and (parts[1] != "unit" or value.isdecimal()):
                # Pyomo puts quotes around an index that is text but looks like a number.
                found = {parts[1]: value.strip("'\"")}
                yield from (found | rest for rest in _matches(parts[2:], name[end:]))


def patterns(value: str | Iterable[str]) -> tuple[str, ...]:
    """One for the starts, and perhaps others for the machines and the layouts."""
    texts = each(label, [value] if isinstance(value, str) else value)
    kinds = sorted("machine" in p.fields for p in map(Pattern, texts) if not p.column)
    if kinds not in ([False], [False, True]):
        raise InputError(
            'give one pattern for the starts, such as "start_{job}_{unit}", and at most one for '
            'the 0/1 assignments, such as "on_{job}_{machine}". Layouts are named as in '
            '"across=n_{job}_{unit}" and "turned=t_{job}_{unit}".'
        )
    return texts


def advice(values: Mapping[str, Any]) -> str:
    """A few of the names, one of each family, and the flags that would probably read them."""
    examples = {re.split(r"[\W\d_]", name, maxsplit=1)[0]: name for name in reversed([*values])}
    shown = ", ".join(quote(name) for name in values if name in [*examples.values()][-6:])
    flags = " ".join(f'--variables "{text}"' for text in _guess(values))
    return f"Its variables have names such as {shown}. Try {flags}."


def _guess(values: Mapping[str, Any]) -> list[str]:
    """Starts are numbered and not all 0 or 1. Assignments are, and each job has a single 1."""
    families: dict[tuple[str, ...], list[tuple[str, str, bool | None]]] = defaultdict(list)
    for name, value in values.items():
        if parts := _TWO_INDICES.fullmatch(name[:200]):
            families[parts.group(1, 3, 5)].append((parts[2], parts[4], zero_or_one(value)))
    timed = [
        shape
        for shape, members in families.items()
        if all(last.isdecimal() for _, last, _ in members) and any(m[2] is None for m in members)
    ]
    if not timed:
        return ["NAME_{job}_{unit}"]
    starts = min(timed, key=lambda shape: (shape[0][0] not in "sS", -len(families[shape])))
    found, jobs = ["{}{{job}}{}{{unit}}{}".format(*starts)], {m[0] for m in families[starts]}
    for shape, members in families.items():
        chosen = [job for job, _, on in members if on]
        binary = all(on is not None for _, _, on in members)
        if binary and len(chosen) == len(set(chosen)) and jobs <= set(chosen):
            return [*found, "{}{{job}}{}{{machine}}{}".format(*shape)]
    return found


def zero_or_one(value: Any) -> bool | None:
    """None if the value is neither, noise aside."""
    try:
        number = float(value)
    except (TypeError, ValueError):
        return None
    return number > 0.5 if min(abs(number), abs(number - 1)) < 1e-3 else None


def schedule_data(
    solution: Solution, texts: Sequence[str] | None, unit: Decimal, tolerance: float
) -> Document:
    """The keys of a `Schedule`. `texts` are the patterns."""
    if not texts:
        raise InputError(
            "this is a solver's list of variables, so say which of them are the starts. "
            + advice(solution.values),
            place=solution.origin(()),
        )
    layouts = {pattern.column: pattern for pattern in map(Pattern, texts) if pattern.column}
    others = [pattern for pattern in map(Pattern, texts) if not pattern.column]
    starts, *assignments = sorted(others, key=lambda pattern: "machine" in pattern.fields)
    fields = {name: ways[0] for name, ways in _fitting(solution, starts).items()}
    times = [solution.values[name] for name in fields]
    if solution.sparse and "across" in layouts and "unit" in layouts["across"].fields:
        # The units that start at 0 have no start in such a file, but they have plates across.
        started = {(way["job"], way.get("unit")) for way in fields.values()}
        for name, (way, *_) in _fitting(solution, layouts["across"]).items():
            if (way["job"], way["unit"]) not in started and zero_or_one(
                solution.values[name]
            ) is not False:
                fields[name] = way
                times.append("0")
    names, jobs = list(fields), [way["job"] for way in fields.values()]
    chosen = _machines(solution, assignments[0], set(jobs)) if assignments else {}

    def origin(path: KeyPath) -> Place:
        if path[:1] == ("units",) and path[1:]:
            return solution.origin((names[int(path[1])],))
        if path[:1] == ("machines",) and path[1:]:
            return solution.origin((next(iter(chosen[str(path[1])].values())),))
        return solution.origin(())

    # A job's first machine is its pin. A second goes on its rows, for the rules to find.
    pins = {job: next(iter(machines)) for job, machines in chosen.items()}
    columns: dict[str, list[Any]] = {"job": jobs, "start": times}
    for column, pattern in layouts.items():
        cells = _layout_column(solution, pattern, list(fields.values()))
        columns[column] = [without_noise(cell, tolerance) for cell in cells]
    if chosen:
        columns["machine"] = [[*chosen.get(job, [""])][-1] for job in jobs]
    with located(lambda path: origin(("units", *path))):
        units = Timetable(columns, {"start": unit})
    data = {"units": units, "machines": pins or None, "zeros_left_out": solution.sparse}
    return Document(data, origin)


def _layout_column(solution: Solution, pattern: Pattern, units: list[dict[str, str]]) -> list[Any]:
    """A value for each unit, from a variable of its own or of its job."""
    may_all_be_zero = solution.sparse and pattern.column == "turned"
    if may_all_be_zero and not any(
        next(pattern.matches(name[:300]), None) for name in solution.values
    ):
        return ["0"] * len(units)
    values = {
        (way["job"], way.get("unit")): solution.values[name]
        for name, (way, *_) in _fitting(solution, pattern).items()
    }
    by_unit, missing = "unit" in pattern.fields, "0" if may_all_be_zero else None
    return [
        values.get((way["job"], way.get("unit") if by_unit else None), missing) for way in units
    ]


def _fitting(solution: Solution, pattern: Pattern) -> dict[str, list[dict[str, str]]]:
    """The variables that fit, each with the ways in which it does."""
    found = {name: ways for name in solution.values if (ways := list(pattern.matches(name[:300])))}
    if not found:
        raise InputError(
            f"no variable fits {quote(pattern.text)}. {advice(solution.values)}",
            place=solution.origin(()),
        )
    return found


def _machines(solution: Solution, pattern: Pattern, jobs: set[str]) -> dict[str, dict[str, str]]:
    """For each job, the machines whose variables are 1, and the names of those variables."""
    fitting = _fitting(solution, pattern)
    # `on_a_M_1` can be split in two ways. What is known of the jobs and machines tells which.
    machines = {way["machine"] for ways in fitting.values() for way in ways if way["job"] in jobs}
    chosen: dict[str, dict[str, str]] = {}
    for name, ways in fitting.items():
        way = max(ways, key=lambda way: (way["job"] in jobs, way["machine"] in machines))
        if (on := zero_or_one(solution.values[name])) is None:
            raise InputError(
                f"{quote(solution.values[name])} is neither 0 nor 1. Make the assignments binary, "
                f"or leave out the pattern {quote(pattern.text)}.",
                place=solution.origin((name,)),
            )
        if on:
            chosen.setdefault(way["job"], {}).setdefault(way["machine"], name)
    if unassigned := sorted(jobs - chosen.keys()):
        warn(
            solution.origin(()),
            f"no variable like {quote(pattern.text)} is 1 for {commas(unassigned)}, so the machine "
            "is chosen for them.",
        )
    return chosen
