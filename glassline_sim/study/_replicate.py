"""Replications of one schedule, as tasks that carry all they need to a worker."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from attrs import frozen

from ..engine._evaluate import evaluate
from ..engine._settings import Settings
from ..model._cutting import Cutting
from ..model._errors import InputError, problem_of
from ..model._interval import Interval
from ..model._result import Result
from ..model._scenario import Scenario, instance_of
from ..model._schedule import Schedule
from ..model._statistics import interval
from ..model._trace import CAUSES

_UNITS_PER_TASK = 20_000  # enough to outweigh the sending, little enough to lose in a crash
_RUNS_PER_TASK = 25


@frozen
class Run:
    """The figures of one replication, or the reason that there are none."""

    point: int
    replication: int
    of: int  # replications that the point gets in all
    engine: str | None = None
    random: bool = False
    figures: Mapping[str, float] | None = None
    reason: str | None = None


def figures_of(result: Result) -> dict[str, float]:
    figures: dict[str, float] = {
        "yield": result.yield_,
        "ribbon_time": result.ribbon_time,
        "makespan": result.makespan,
    }
    figures |= {f"scrap.{name}": getattr(result.scrap, name) for name in ("total", *CAUSES)}
    if (glass := result.glass) and glass.scrap.tonnes is not None:
        amounts = {"scrap": glass.scrap, "trim": glass.trim, **glass.scrap_by_cause}
        figures |= {f"tonnes.{name}": amount.tonnes or 0 for name, amount in amounts.items()}
    if money := result.money:
        costs = {"total": money.total, "scrap": money.scrap, "trim": money.trim}
        figures |= {
            f"money.{name}": cost for name, cost in (costs | {**money.scrap_by_cause}).items()
        }
    return {name: float(value) for name, value in figures.items()}


def summarise(runs: Sequence[Run]) -> dict[str, Interval]:
    """The runs must be in a fixed order and all have figures."""
    rows = [run.figures or {} for run in runs]
    return {name: interval([row[name] for row in rows], runs[0].random) for name in rows[0]}


@frozen
class Trial:
    """A valid schedule on its scenario, ready to be run `replications` times."""

    point: int
    scenario: Scenario
    schedule: Schedule
    cutting: Cutting
    replications: int

    def batches(self, wanted: Sequence[int]) -> list[Batch]:
        size = max(1, min(_RUNS_PER_TASK, _UNITS_PER_TASK // sum(instance_of(self.scenario).units)))
        return [Batch(self, wanted[at : at + size]) for at in range(0, len(wanted), size)]

    def run(self, replication: int) -> Run:
        settings = Settings(chance=True, replication=replication)
        try:
            result = evaluate(self.scenario, self.schedule, self.cutting, settings)
        except InputError as error:
            return Run(self.point, replication, self.replications, reason=problem_of(error))
        random, figures = bool(result.chance), figures_of(result)
        return Run(self.point, replication, self.replications, result.engine, random, figures)


@frozen
class Batch:
    trial: Trial
    replications: Sequence[int]

    def __call__(self) -> list[Run]:
        return [self.trial.run(replication) for replication in self.replications]
