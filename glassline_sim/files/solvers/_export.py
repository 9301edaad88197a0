"""The instance for a solver: whole-number times and their scale."""

from __future__ import annotations

import json
import math
from typing import Any

from ...model._errors import InputError, Place, warn
from ...model._numbers import EXACT, Quantity
from ...model._quantities import time_unit as read_time_unit
from ...model._record import at, one_of
from ...model._scenario import Scenario, instance_of
from ...model._time import SECOND, exact_text
from .._output import json_text

FORMATS = ("json", "dzn", "minizinc")
_EXPORT_FORMAT = 1


def export(scenario: Scenario, format: str = "json", *, time_unit: Quantity | None = None) -> str:
    """The ideal line's instance as JSON or as MiniZinc data (`dzn`).

    Times count in `time_unit` and are rounded up. By default that is the coarsest power of ten,
    from a second down, that keeps every time exact.
    """
    form = at("format", lambda word: one_of(word, *FORMATS), format)
    instance = instance_of(scenario)
    times = [*instance.cut_time, *instance.cycle_time]
    common = math.gcd(*times)
    tick = next(10**power for power in range(9, -1, -1) if common % 10**power == 0)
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
    if features := instance.features():
        warn(Place(), f"the export is the ideal line, without {', '.join(features)}.")
    cut_time = [-(-time // tick) for time in instance.cut_time]
    cycle_time = [-(-time // tick) for time in instance.cycle_time]
    jobs = list(zip(instance.ids, cut_time, instance.units, instance.allowed, strict=True))
    slowest = max(cycle_time)
    horizon = slowest + sum(units * max(time, slowest) for _, time, units, _ in jobs)
    if form == "json":
        return json_text(
            {
                "format": _EXPORT_FORMAT,
                "scale": SECOND // tick,
                "time_unit": f"{unit} s",
                "exact": exact,
                "horizon": horizon,
                "machines": [
                    {"name": name, "cycle_time": time}
                    for name, time in zip(instance.names, cycle_time, strict=True)
                ],
                "jobs": [
                    {"id": id, "cut_time": time, "units": units, "machines": list(allowed)}
                    for id, time, units, allowed in jobs
                ],
            }
        )
    sets = ("{" + ", ".join(str(k + 1) for k in allowed) + "}" for allowed in instance.allowed)
    values = {
        "scale": SECOND // tick,
        "horizon": horizon,
        "n_machines": len(instance.names),
        "n_jobs": len(jobs),
        "machine_name": instance.names,
        "cycle_time": cycle_time,
        "job_id": instance.ids,
        "cut_time": cut_time,
        "units": instance.units,
    }
    lines = [f"{name} = {_literal(value)};" for name, value in values.items()]
    lines.append(f"allowed = [{', '.join(sets)}];")
    return "\n".join([f"% Times count in {unit} s. Machines count from 1.", *lines, ""])


def _literal(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)
