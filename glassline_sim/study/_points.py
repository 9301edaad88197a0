"""The values of a sweep, and the scenario at each of its points.

A key is a path into the scenario's file, such as `line.cycle_time`. The one exception is
`line.machines.NAME.count`, the number of machines of that one's kind.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product
from typing import Any

import attrs

from ..model.scenario._scenario import Scenario, instance_of
from ..model.values import _limits
from ..model.values._errors import InputError, Place, quote, suggest
from ..model.values._numbers import EXACT, number, whole
from ..model.values._record import is_nothing, keys_of, mapping, to_data
from ._kinds import kind_of, with_so_many

Value = float | str
Parameters = dict[str, Value]

_RANGE = re.compile(r"(.+?)\.\.(.+?)(?::(.+))?")
_COUNT_OF_A_KIND = re.compile(r"line\.machines\.(.+)\.count")
_SIZE_AND_UNIT = re.compile(r"\s*([-+]?[\d.]+(?:e[-+]?\d+)?)\s*(\D*?)\s*")


def too_large(size: str, limit: int) -> InputError:
    return InputError(f"{size}: the limit is {limit:,}. Take fewer values or replications.")


def _plain(value: object) -> Value:
    """Text that is spelled exactly as a number prints becomes that number."""
    if not isinstance(value, str):
        amount = number(value)
        return int(amount) if amount == int(amount) else float(amount)
    text = value.strip()
    if re.fullmatch(r"-?(0|[1-9]\d{0,14})(\.\d{1,15})?", text):
        return _plain(float(text))
    return text


def _range(text: str, parts: Sequence[str]) -> list[Value]:
    matches = [match for part in parts if (match := _SIZE_AND_UNIT.fullmatch(part))]
    units = {match[2] for match in matches} - {""}
    if len(matches) < len(parts) or len(units) > 1:
        raise InputError(f"{quote(text)} is no range. Write one as 10..14:0.5, in one unit.")
    first, last, step = (number(match[1]) for match in matches)
    if float(step) <= 0 or last < first:
        raise InputError(f"{quote(text)} is empty. Go from low to high, with a step above zero.")
    size = int(EXACT.divide(EXACT.subtract(last, first), step)) + 1
    if size > _limits.SWEEP_POINTS:
        raise too_large(f"{quote(text)} has {size:,} values", _limits.SWEEP_POINTS)
    sizes = (EXACT.fma(step, index, first).normalize(EXACT) for index in range(size))
    return [_plain(" ".join([f"{amount:f}", *units])) for amount in sizes]


def _values(given: str | Iterable[Value]) -> list[Value]:
    values: list[Value] = []
    for item in given.split(",") if isinstance(given, str) else given:
        if isinstance(item, str) and (match := _RANGE.fullmatch(item)):
            values += _range(item, match.groups("1"))
        else:
            values.append(_plain(item))
    if not values or "" in values:
        raise InputError("a value is missing. Write KEY=3,4,5 or KEY=10..14:0.5.")
    return list(dict.fromkeys(values))


def grid_of(
    scenario: Scenario, vary: Mapping[str, str | Iterable[Value]]
) -> dict[str, list[Value]]:
    """The values of each key. A key or a value that no scenario could have is an error here."""
    grid: dict[str, list[Value]] = {}
    for key, given in vary.items():
        try:
            grid[key] = _values(given)
        except InputError as error:
            raise InputError(str(error), place=Place(key=f"--vary {key}")) from None
    if (size := math.prod(map(len, grid.values()))) > _limits.SWEEP_POINTS:
        raise too_large(f"the grid has {size:,} points", _limits.SWEEP_POINTS)
    first = {key: values[0] for key, values in grid.items()}
    for key, values in grid.items():
        for value in values:
            _check(scenario, first | {key: value})
    return grid


def points_of(grid: Mapping[str, Sequence[Value]]) -> list[Parameters]:
    return [dict(zip(grid, values, strict=True)) for values in product(*grid.values())]


def rows_of(grid: Mapping[str, Sequence[Value]]) -> Iterator[tuple[str, range]]:
    """Each key, with the positions of every row of points in which it alone changes."""
    stride = size = math.prod(map(len, grid.values()))
    for key, values in grid.items():
        block, stride = stride, stride // len(values)
        for start in range(0, size, block):
            for first in range(start, start + stride):
                yield key, range(first, start + block, stride)


def _check(scenario: Scenario, parameters: Parameters) -> None:
    fields = keys_of(Scenario)
    try:
        for name, size in _counts(parameters).items():
            kind_of(instance_of(scenario), name)
            whole(size)
        for key, part in mapping(_changed(scenario, parameters), fields).items():
            if part is not getattr(scenario, key) and (convert := fields[key].converter):
                convert(part)  # type: ignore[operator]
    except InputError as error:
        raise InputError(str(error), place=Place(key="--vary")) from None


def scenario_at(scenario: Scenario, parameters: Parameters) -> Scenario:
    for name, size in _counts(parameters).items():
        scenario = with_so_many(scenario, kind_of(instance_of(scenario), name), whole(size))
    return Scenario(**_changed(scenario, parameters))


def _counts(parameters: Parameters) -> Parameters:
    """The numbers of machines, by the name of one of each kind."""
    matches = (_COUNT_OF_A_KIND.fullmatch(key) for key in parameters)
    return {match[1]: parameters[match[0]] for match in matches if match}


def _changed(scenario: Scenario, parameters: Parameters) -> dict[str, Any]:
    data: dict[str, Any] = _opened(scenario)
    for key, value in parameters.items():
        if _COUNT_OF_A_KIND.fullmatch(key):
            continue
        steps = re.findall(r"\[[^\]]*\]|[^.\[]+", key)
        try:
            data = _assign(data, steps or [""], value)
        except InputError as error:
            raise InputError(f"{key}: {error}") from None
    return data


def _opened(node: Any) -> Any:
    """A copy of one level as plain data. The parts below it stay as they are."""
    if attrs.has(type(node)):
        return {key: getattr(node, field.name) for key, field in keys_of(type(node)).items()}  # type: ignore[arg-type]
    if isinstance(node, tuple | list):
        return list(node)
    return dict(node) if isinstance(node, Mapping) else node


def _assign(node: Any, steps: list[str], value: Value, key: str = "") -> Any:
    """`key` is the one under which `node` stands."""
    node = _opened(node)
    if not steps:
        return value
    step, *rest = steps
    if isinstance(node, list):
        for index in _positions(node, step):
            node[index] = _assign(node[index], rest, value)
        return node
    if not isinstance(node, dict) and not is_nothing(node):
        raise InputError(
            f"there is nothing below the value {quote(to_data(node))}. End the key there."
        )
    node, step = node or {}, step.strip("[]")
    if (key, step) == ("line", "machines"):
        node[step] = _assign_machines(node[step], rest, value)
    else:
        node[step] = _assign(node.get(step), rest, value, step)
    return node


def _assign_machines(machines: Any, steps: list[str], value: Value) -> Any:
    """A new count keeps the first machines as they are listed, and adds plain ones."""

    def resized(listed: Sequence[Any], size: object) -> Any:
        if not isinstance(size, int) or not 0 < size <= _limits.MACHINES:
            return size  # building the line will say what is wrong
        return [*listed[:size], *({} for _ in range(len(listed), size))]

    listed = resized([], machines) if isinstance(machines, int | str | float) else machines
    if len(steps) == 1 and not isinstance(value, str):
        raise InputError(f"for the number of such machines, write line.machines.{steps[0]}.count.")
    return _assign(listed, steps, value) if steps else resized(_opened(listed), value)


def _positions(items: list[Any], step: str) -> Iterable[int]:
    """The entries that a step means: `*` for all, `[0]` by position, or by id or name."""
    name = step.strip("[]")
    names = [
        entry.get("id") or entry.get("name") or f"M{index + 1}" if isinstance(entry, dict) else ""
        for index, entry in enumerate(map(_opened, items))
    ]
    if name == "*":
        return range(len(items))
    by_position = name.isdecimal() and len(name) < 9 and int(name) < len(items)
    if by_position and (step != name or name not in names):
        return [int(name)]
    if name not in names:
        raise InputError(f"the list has no entry {quote(name)}. {suggest(name, names)}")
    return [names.index(name)]
