"""What the runs of one schedule on one scenario say."""

from __future__ import annotations

from collections.abc import Sequence

from ..model.instance._instance import Instance
from ..stats._evidence import runs_needed, sources_of
from ..stats._interval import Interval
from ..stats._statistics import interval, mean_of
from ._figures import SCRAP, range_of
from ._replicate import Run


class Sample:
    """The runs are in the order of their replications, and all have figures."""

    def __init__(self, instance: Instance, runs: Sequence[Run]) -> None:
        rows = [run.figures or {} for run in runs]
        shared = set(rows[0]).intersection(*rows)  # an earlier release kept fewer figures
        self.values = {name: [row[name] for row in rows] for name in rows[0] if name in shared}
        self.size = len(runs)
        self.machines = instance.names
        self.random = runs[0].random
        self.sources = sources_of(instance, self.mean("ribbon_time"), runs[0].at_work)
        self.needed = runs_needed(self.values[SCRAP], self.sources.values())
        self._ranges = {name: range_of(name, instance) for name in self.values}

    def mean(self, name: str) -> float:
        return mean_of(self.values[name])

    def is_constant(self, name: str) -> bool:
        return len(set(self.values[name])) == 1

    def figures(self) -> dict[str, Interval]:
        """Too few runs that all came out alike would give intervals of no width: they get none."""
        blind = self.needed and self.is_constant(SCRAP)
        figures = {}
        for name, values in self.values.items():
            # A job may be late on few days even if every day has its breakdowns.
            if blind or (name.startswith("late.") and runs_needed(values, self.sources.values())):
                figures[name] = Interval(mean_of(values), None, None)
            else:
                figures[name] = interval(values, self.random, self._ranges[name])
        return figures
