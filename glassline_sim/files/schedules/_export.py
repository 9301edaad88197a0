"""The instance for a solver: whole-number times and their scale."""

from __future__ import annotations

import json
import math
from collections.abc import Iterator
from typing import Any

from ...model.instance._instance import Instance
from ...model.instance._strips import Pick, strip_of, ways_to_lie, width_of
from ...model.scenario._scenario import Scenario, instance_of
from ...model.values._errors import InputError, Place, commas, warn
from ...model.values._numbers import EXACT, Quantity
from ...model.values._quantities import time_unit as read_time_unit
from ...model.values._record import at, one_of
from ...model.values._time import SECOND, exact_text
from .._output import json_text

FORMATS = ("json", "dzn", "minizinc")
_EXPORT_FORMAT = 1
_TICKS = [10**power for power in range(10)]  # nanoseconds, up to a second
_MOST_IN_32_BITS = 2**31 - 2  # Gecode keeps the very last for itself


def export(scenario: Scenario, format: str = "json", *, time_unit: Quantity | None = None) -> str:
    """The ideal line's instance as text for a solver. It holds the work that is left.

    Args:
        scenario: The line and its jobs.
        format: `json`, or `dzn` for MiniZinc.
        time_unit: What a 1 stands for; times are rounded up to it. By default it is the coarsest
            power of ten, from a second down, that keeps every time exact.

    Example:
        >>> data = gl.export(gl.load_scenario("first.yaml"), "dzn", time_unit="0.1 s")
        >>> [line for line in data.splitlines() if "_time" in line]
        ['cycle_time = [100, 100];', 'cut_time = [60, 20, 30];']
    """
    form = at("format", lambda word: one_of(word, *FORMATS), format)
    instance = instance_of(scenario)
    common = math.gcd(*_times(instance))
    tick = max(tick for tick in _TICKS if common % tick == 0)
    if time_unit is not None:
        tick = round(EXACT.multiply(at("time_unit", read_time_unit, time_unit), SECOND))
        if not tick or SECOND % tick:
            raise InputError(
                "it must divide a second into whole nanoseconds. Use one such as 0.1 or ms.",
                ("time_unit",),
            )
    unit, exact = exact_text(tick), common % tick == 0
    if not exact:
        warn(Place(), f"times are rounded up to {unit} s. Validate with --tolerance {unit}.")
    if features := [feature for feature in instance.features() if feature != "thickness_change"]:
        warn(Place(), f"the export is the ideal line, without {', '.join(features)}.")
    _check_size(instance, tick)
    data = {
        "format": _EXPORT_FORMAT,
        "scale": SECOND // tick,
        "time_unit": f"{unit} s",
        "exact": exact,
        "horizon": _horizon(instance, tick),
        "machines": [
            {"name": name, "cycle_time": _ticks(time, tick)}
            for name, time in zip(instance.names, instance.cycle_time, strict=True)
        ],
        "jobs": [_job(instance, job, tick) for job in range(len(instance.ids))],
    }
    if instance.max_jobs:
        data["ribbon_width"] = instance.ribbon.width
    if "thickness_change" in instance.features():
        data |= _campaigns(instance, tick)
    return json_text(data) if form == "json" else _as_dzn(data)


def _times(instance: Instance) -> Iterator[int]:
    """All that the export holds."""
    yield from (*instance.cut_time, *instance.cycle_time, instance.change_ends)
    for job in range(len(instance.ids)) if instance.max_jobs else ():
        yield from (strip_of(instance, [pick]).cut_time for pick in ways_to_lie(instance, job))
    for row in _changes(instance):
        yield from row


def _changes(instance: Instance) -> list[list[int]]:
    """From each thickness to each."""
    positions = range(len(instance.thicknesses))
    return [[instance.thickness_change(one, other) for other in positions] for one in positions]


def _campaigns(instance: Instance, tick: int) -> dict[str, Any]:
    return {
        "thicknesses": [thickness.ribbon.thickness for thickness in instance.thicknesses],
        "first_thickness": instance.first_thickness,
        "thickness_change": [[_ticks(time, tick) for time in row] for row in _changes(instance)],
        "change_ends": _ticks(instance.change_ends, tick),
    }


def _ticks(time: int, tick: int) -> int:
    return -(-time // tick)


def _horizon(instance: Instance, tick: int) -> int:
    slowest = _ticks(max(instance.cycle_time), tick)
    jobs = zip(instance.units, instance.cut_time, strict=True)
    cutting = sum(units * max(_ticks(time, tick), slowest) for units, time in jobs)
    longest_change = _ticks(max(map(max, _changes(instance))), tick)
    changing = _ticks(instance.change_ends, tick) + len(instance.thicknesses) * longest_change
    return slowest + cutting + changing


def _check_size(instance: Instance, tick: int) -> None:
    if (horizon := _horizon(instance, tick)) <= _MOST_IN_32_BITS:
        return
    fitting = (coarser for coarser in _TICKS if _horizon(instance, coarser) <= _MOST_IN_32_BITS)
    remedy = "No --time-unit is coarse enough, so split the scenario."
    if coarser := next(fitting, None):
        remedy = f"With --time-unit {exact_text(coarser)} they fit."
    warn(
        Place(),
        f"times reach {horizon:,}, past the 32 bits of solvers such as Gecode. {remedy}",
    )


def _job(instance: Instance, job: int, tick: int) -> dict[str, Any]:
    data = {
        "id": instance.ids[job],
        "cut_time": _ticks(instance.cut_time[job], tick),
        "units": instance.units[job],
        "machines": list(instance.allowed[job]),
    }
    if instance.plates[job] is not None:
        data |= {"plates": instance.plates[job], "across": instance.own_pick[job].across}
    if instance.open_job[machine := instance.allowed[job][0]] == job:
        data["open_on"] = machine
    if "thickness_change" in instance.features():
        data["thickness"] = instance.thickness[job]
    if instance.max_jobs:
        rules = instance.layout_rules[job]
        data |= {
            "quantity": instance.quantity[job],
            "max_jobs": rules.max_jobs,
            "max_offcut": rules.max_offcut,
            "picks": [_pick(instance, pick, tick) for pick in ways_to_lie(instance, job)],
        }
    return data


def _pick(instance: Instance, pick: Pick, tick: int) -> dict[str, Any]:
    """Its length and width are those of all its plates together, as they lie."""
    return {
        "across": pick.across,
        "turned": pick.turned,
        "length": pick.length,
        "width": pick.width and float(width_of([pick])),
        "cut_time": _ticks(strip_of(instance, [pick]).cut_time, tick),
    }


def _as_dzn(data: dict[str, Any]) -> str:
    """MiniZinc refuses data that a model does not declare, so what only some scenarios have
    stands in comments."""
    jobs, machines = data["jobs"], data["machines"]
    values = {
        "scale": data["scale"],
        "horizon": data["horizon"],
        "n_machines": len(machines),
        "n_jobs": len(jobs),
        "machine_name": [machine["name"] for machine in machines],
        "cycle_time": [machine["cycle_time"] for machine in machines],
        "job_id": [job["id"] for job in jobs],
        "cut_time": [job["cut_time"] for job in jobs],
        "units": [job["units"] for job in jobs],
    }
    lines = [f"% Times count in {data['time_unit']}. Machines count from 1."]
    lines += [
        f"{name} = {json.dumps(value, ensure_ascii=False)};" for name, value in values.items()
    ]
    sets = ("{" + ", ".join(str(k + 1) for k in job["machines"]) + "}" for job in jobs)
    lines.append(f"allowed = [{', '.join(sets)}];")
    if any("plates" in job for job in jobs):
        lines += [f"% {key} = {[job.get(key, 0) for job in jobs]};" for key in ("plates", "across")]
    if open_jobs := [job["id"] for job in jobs if "open_on" in job]:
        lines.append(f"% open_on = {[job.get('open_on', -1) + 1 for job in jobs]};")
        warn(
            Place(),
            f"the open jobs ({commas(open_jobs)}) must come first on their machines. If the model "
            "declares open_on, take the % off that line.",
        )
    if "ribbon_width" in data:
        lines += _commented(_dzn_layouts(data))
    if "thicknesses" in data:
        lines += _commented(_dzn_campaigns(data))
        warn(
            Place(),
            "a schedule must leave time for each change of thickness. If the model declares "
            "thickness and thickness_change, take the % off those lines.",
        )
    return "\n".join([*lines, ""])


def _commented(values: dict[str, Any]) -> list[str]:
    """A text among the values is written already."""
    return [
        f"% {name} = {value if isinstance(value, str) else json.dumps(value)};"
        for name, value in values.items()
    ]


def _dzn_layouts(data: dict[str, Any]) -> dict[str, Any]:
    """The picks of all jobs in one list. A size that is not given is 0."""
    jobs = data["jobs"]
    picks = [{"job": n, **pick} for n, job in enumerate(jobs, 1) for pick in job["picks"]]
    values = {"ribbon_width": data["ribbon_width"] or 0, "n_picks": len(picks)}
    for key in "quantity", "max_jobs", "max_offcut":
        values[key] = [job[key] or 0 for job in jobs]
    for key in picks[0]:
        values[f"pick_{key}"] = [0 if pick[key] is None else pick[key] for pick in picks]
    return values


def _dzn_campaigns(data: dict[str, Any]) -> dict[str, Any]:
    rows = " | ".join(", ".join(map(str, row)) for row in data["thickness_change"])
    return {
        "n_thicknesses": len(data["thicknesses"]),
        "thickness": [job["thickness"] + 1 for job in data["jobs"]],
        "first_thickness": data["first_thickness"] + 1,
        "thickness_change": f"[| {rows} |]",
        "change_ends": data["change_ends"],
    }
