"""The loop that every study runs: more and more replications, until they are enough."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Sequence

from attrs import evolve

from ..model.scenario._scenario import instance_of
from ..model.values import _limits
from ..model.values._errors import InputError
from ..model.values._progress import Progress
from ._points import too_large
from ._pool import Pool, Task, open_pool
from ._replicate import Run, Trial, warm_up
from ._sample import Sample

Runs = list[list[Run]]  # by point, in the order of their replications
Preparation = Callable[[], Trial | list[Run]]  # a task; its runs say why there is no trial

_GROWTH = 10  # the most from one round to the next, for few runs forecast badly
_TRUSTED = 100  # runs, after which a forecast far past the limit is believed


def check_size(points: int, replications: int, noun: str) -> None:
    if (size := points * replications) > _limits.SWEEP_RUNS:
        shape = f"{points:,} {noun} times {replications:,} replications are {size:,} runs"
        raise too_large(shape, _limits.SWEEP_RUNS)


class Rounds:
    """Every point with chance gets the same replications, so that any two can be paired.

    After each round, `wanted` says how many would be enough. It sees just that round's runs, so a
    study that was stopped and resumed goes through the same rounds.
    """

    def __init__(
        self, points: int, replications: int, wanted: Callable[[Runs], int] | None
    ) -> None:
        self.replications = replications
        self._wanted = wanted
        self._runs: list[dict[int, Run]] = [{} for _ in range(points)]
        self._trials: dict[int, Trial] = {}

    def add(self, runs: Iterable[Run]) -> None:
        for run in runs:
            self._runs[run.point][run.replication] = run

    def runs(self) -> Runs:
        return [[own[r] for r in range(self._size(own))] for own in self._runs]

    def is_finished(self) -> bool:
        """Moves on to the first round that lacks a run, if there is one."""
        most = _limits.SWEEP_RUNS // len(self._runs)
        while not any(map(self._missing, range(len(self._runs)))):
            wanted = self._wanted(self.runs()) if self._wanted else 0
            hopeless = self.replications >= _TRUSTED and wanted > 2 * most
            if min(wanted, most) <= self.replications or hopeless:
                return True
            self.replications = min(wanted, most, _GROWTH * self.replications)
        return False

    def finish(
        self,
        points: Sequence[Trial | Preparation],
        workers: int | None,
        scheduler: str | None,
        progress: Progress | None,
        save: Callable[[Sequence[Run]], None] | None = None,
    ) -> Runs:
        with open_pool(workers, scheduler, len(points) * self.replications) as pool:
            while not self.is_finished():
                self._run_round(pool, points, progress, save)
        return self.runs()

    def _run_round(
        self,
        pool: Pool,
        points: Sequence[Trial | Preparation],
        progress: Progress | None,
        save: Callable[[Sequence[Run]], None] | None,
    ) -> None:
        tasks: deque[Task] = deque()
        undone = 0.0  # points
        for point, given in enumerate(points):
            if missing := self._missing(point):
                ready = self._trials.get(point, given)
                tasks.extend(self._batches(ready) if isinstance(ready, Trial) else [ready])
                undone += len(missing) / self.replications
        for done in pool.drain(tasks):
            if isinstance(done, Trial):
                if self._wanted:  # there may be another round
                    self._trials[done.point] = done
                tasks.extendleft(reversed(self._batches(done)))
                continue
            if save:
                save(done)
            self.add(done)
            undone -= sum(1 / run.of for run in done)
            if progress:
                progress(min(1, 1 - undone / len(points)))

    def _batches(self, trial: Trial) -> Sequence[Task]:
        missing = self._missing(trial.point) if trial.random else [0]
        return evolve(trial, replications=self.replications).batches(missing)

    def _size(self, own: dict[int, Run]) -> int:
        """One run is all if the point has no chance, or if it could not be prepared."""
        once = 0 in own and own[0].of == 1 and not own[0].random
        return 1 if once else self.replications

    def _missing(self, point: int) -> list[int]:
        own = self._runs[point]
        return [r for r in range(self._size(own)) if r not in own]


def sample_all(
    trials: Sequence[Trial],
    replications: int,
    wanted: Callable[[list[Sample]], int],
    workers: int | None,
    scheduler: str | None,
    progress: Progress | None,
) -> list[Sample]:
    """Run trials that belong together: if one cannot finish, that is an error."""

    def samples(runs: Runs) -> list[Sample]:
        if reason := next((run.reason for own in runs for run in own if run.reason), None):
            raise InputError(reason)
        return [Sample(instance_of(t.scenario), own) for t, own in zip(trials, runs, strict=True)]

    if any(trial.dispatch for trial in trials):
        workers, scheduler = 1, None
    elif scheduler is None:
        warm_up(trial.scenario for trial in trials)
    rounds = Rounds(len(trials), replications, lambda runs: wanted(samples(runs)))
    return samples(rounds.finish(trials, workers, scheduler, progress))
