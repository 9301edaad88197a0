"""Replications of one schedule, as tasks that carry all they need to a worker."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from attrs import frozen

from ..engine._evaluate import evaluate
from ..engine._replicator import Replicator, load_compiled_engine
from ..engine._settings import FASTEST, Settings
from ..model.instance._cutting import Cutting
from ..model.results._choices import DispatchRule
from ..model.scenario._scenario import Scenario, instance_of
from ..model.scenario._schedule import Schedule
from ..model.values._errors import InputError, problem_of
from ..stats._evidence import shares_at_work
from ._figures import figures_of

# A task is a few tenths of a second: enough to outweigh sending it and saving its runs, and little
# enough to lose in a crash.
_UNITS_PER_TASK = 3_000_000
_RUNS_PER_TASK = 250


class Run(NamedTuple):
    """The figures of one replication, or the reason that there are none."""

    point: int
    replication: int
    of: int  # replications that the point was to get when this one ran
    engine: str | None = None
    random: bool = False
    figures: Mapping[str, float] | None = None
    reason: str | None = None
    at_work: Mapping[str, float] | None = None  # in a point's first run: see `shares_at_work`


@frozen
class Trial:
    """A valid schedule on its scenario, ready to be run `replications` times."""

    point: int
    scenario: Scenario
    schedule: Schedule
    cutting: Cutting
    dispatch: DispatchRule | None = None  # the user's own, which only this process may know
    replications: int = 1

    @cached_property
    def random(self) -> bool:
        return bool(instance_of(self.scenario).chance())

    @cached_property
    def _replicator(self) -> Replicator:
        return Replicator(self.scenario, self.cutting, dispatch=self.dispatch)

    def batches(self, wanted: Sequence[int]) -> list[Batch]:
        size = max(1, min(_RUNS_PER_TASK, _UNITS_PER_TASK // sum(instance_of(self.scenario).units)))
        return [Batch(self, wanted[at : at + size]) for at in range(0, len(wanted), size)]

    def run(self, replication: int) -> Run:
        of = self.replications if self.random else 1
        replicator = None
        try:
            replicator = self._replicator
            totals = replicator.totals(replication)
            at_work = self._at_work() if self.random and replication == 0 else None
        except InputError as error:
            if self.dispatch is not None and replicator:  # The fault is the rule's.
                raise
            return Run(self.point, replication, of, reason=problem_of(error))
        figures = figures_of(totals)
        return Run(self.point, replication, of, totals.engine, self.random, figures, None, at_work)

    def _at_work(self) -> dict[str, float]:
        settings = Settings(engine=FASTEST)
        return shares_at_work(evaluate(self.scenario, self.schedule, self.cutting, settings))


@frozen
class Batch:
    trial: Trial
    replications: Sequence[int]

    def __call__(self) -> list[Run]:
        return [self.trial.run(replication) for replication in self.replications]


def warm_up(scenarios: Iterable[Scenario]) -> None:
    """Load the compiled engine if any will need it, so that local workers do not each compile."""
    if not all(instance_of(scenario).is_ideal() for scenario in scenarios):
        load_compiled_engine()
