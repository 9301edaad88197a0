"""The figures that a study keeps of each run, by names such as `scrap.total`."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from ..engine._replicator import Totals
from ..model.instance._instance import Instance
from ..model.results._result import plain
from ..model.results._trace import CAUSES
from ..stats._interval import Interval, Range

SCRAP, LATENESS = "scrap.total", "late.time"


def figures_of(totals: Totals) -> dict[str, float]:
    figures: dict[str, float] = {
        "yield": totals.yield_,
        "ribbon_time": totals.ribbon_time,
        "makespan": totals.makespan,
    }
    figures |= {f"scrap.{name}": getattr(totals.scrap, name) for name in ("total", *CAUSES)}
    glass = totals.glass
    if glass and glass.scrap.tonnes is not None:
        amounts = {"scrap": glass.scrap, "trim": glass.trim, **glass.scrap_by_cause}
        figures |= {f"tonnes.{name}": amount.tonnes or 0 for name, amount in amounts.items()}
    if money := totals.money:
        costs = {"total": money.total, "scrap": money.scrap, "trim": money.trim}
        figures |= {f"money.{name}": x for name, x in {**costs, **money.scrap_by_cause}.items()}
    # Those that follow come last, so that the columns above keep their places in the tables.
    if glass and glass.yield_ is not None:
        figures["glass.yield"] = glass.yield_
    if glass and glass.scrap.tonnes is not None:
        figures["tonnes.edge"] = glass.edge.tonnes or 0
        figures["tonnes.total"] = sum(figures[f"tonnes.{x}"] for x in ("scrap", "trim", "edge"))
    if money:
        figures["money.edge"] = money.edge
    if totals.late is not None:
        figures |= {"late.jobs": totals.late.jobs, LATENESS: totals.late.time}
    in_order = sorted(figures, key=lambda name: name.endswith(".thickness"))
    return {name: float(figures[name]) for name in in_order}


def range_of(name: str, instance: Instance, good_time: float) -> Range:
    """The least and the most that a figure can be."""
    if name in ("yield", "glass.yield"):
        return 0.0, 1.0
    if name in ("ribbon_time", "makespan"):
        return good_time, math.inf
    if name == "late.jobs":
        return 0.0, float(sum(due is not None for due in instance.due))
    return 0.0, math.inf


def nested(figures: Mapping[str, Interval]) -> dict[str, Any]:
    """As JSON data: `scrap.total` is `total` inside `scrap`."""
    data: dict[str, Any] = {}
    for name, value in figures.items():
        group, _, key = name.rpartition(".")
        (data.setdefault(group, {}) if group else data)[key] = plain(value)
    return data
