"""Where the work runs: in this process, on the local cores, or on a Dask cluster.

All three are executors, and `Pool.drain` is the one loop that feeds them.
"""

from __future__ import annotations

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import (
    FIRST_COMPLETED,
    Executor,
    Future,
    ProcessPoolExecutor,
    wait,
)
from concurrent.futures.process import BrokenProcessPool
from contextlib import AbstractContextManager, contextmanager
from multiprocessing import connection
from typing import Any, NamedTuple

from ..model.values._errors import InputError
from ..model.values._numbers import count
from ..model.values._record import at
from ._cluster import open_cluster

Task = Callable[[], Any]

_LOOK_SECONDS = 1  # between looks at a back end that delivers nothing
_RESUME = "A sweep with an output folder keeps its finished runs: run the same command again."
_NO_GUARD = (
    "no worker process could start. On this system each one imports your script first, so put the "
    "script's work under 'if __name__ == \"__main__\":', or pass workers=1."
)
_MOST_PROCESSES = 61 if os.name == "nt" else 1024  # Windows can wait for no more.


class Pool(NamedTuple):
    executor: Executor
    window: int  # tasks under way at once
    trouble: Callable[[Exception | None], str | None] = lambda _: None
    """What is wrong with the back end, if anything, after an error or a spell of silence."""

    def is_inline(self) -> bool:
        """Whether the tasks run in this process, where they may call back."""
        return isinstance(self.executor, _Inline)

    def drain(self, tasks: deque[Task], waiting: Callable[[], None] | None = None) -> Iterator[Any]:
        """Yield the tasks' values as they arrive. More tasks may be added meanwhile.

        `waiting` is called about once a second while nothing arrives.
        """
        running: set[Future[Any]] = set()
        while tasks or running:
            failure = None
            try:
                while tasks and len(running) < self.window:
                    running.add(self.executor.submit(_call, tasks.popleft()))
            except Exception as error:
                failure = error
            done, running = wait(running, 0 if failure else _LOOK_SECONDS, FIRST_COMPLETED)
            for future in done:  # all of them, so that a failure loses nothing that is finished
                try:
                    value = future.result()
                except Exception as error:
                    failure = error
                else:
                    yield value
            if (failure or not done) and (problem := self.trouble(failure)):
                raise InputError(f"{problem} {_RESUME}")
            if failure:
                raise failure
            if waiting and not done:
                waiting()


def _call(task: Task) -> Any:
    return task()


def open_pool(
    workers: int | None, scheduler: str | None, most: int
) -> AbstractContextManager[Pool]:
    """`most` is the number of tasks that could ever run at once."""
    if scheduler is not None:
        if workers is not None:
            raise InputError("a cluster has its own workers. Give --workers or --scheduler.")
        return _cluster(scheduler)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    size = (cores or 1) if workers is None else at("workers", count, workers)
    return _local(min(size, most, _MOST_PROCESSES))


class _Inline(Executor):
    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        future: Future[Any] = Future()
        future.set_result(fn(*args, **kwargs))
        return future


@contextmanager
def _local(size: int) -> Iterator[Pool]:
    if size <= 1:
        yield Pool(_Inline(), 1)
        return
    if getattr(multiprocessing.current_process(), "_inheriting", False):
        # This is a worker that is importing a script with no guard. Its parent will say so.
        raise SystemExit(1)
    listen, tell = multiprocessing.Pipe(duplex=False)
    started = multiprocessing.RawValue("b", False)  # whether any worker has got that far
    executor = ProcessPoolExecutor(size, initializer=_follow_parent, initargs=(listen, started))

    def trouble(error: Exception | None) -> str | None:
        if not isinstance(error, BrokenProcessPool):
            return None
        if multiprocessing.get_start_method() != "fork" and not started.value:
            return _NO_GUARD
        return "a worker process was killed. If memory ran out, use fewer --workers."

    with listen, tell, executor:
        try:
            yield Pool(executor, 2 * size, trouble)
        except BaseException:
            tell.send(None)
            raise


def _follow_parent(stop: Any, started: Any) -> None:
    """A worker leaves Ctrl-C to its parent, and ends when that says so or dies."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    started.value = True
    parent = multiprocessing.parent_process()

    def watch() -> None:
        connection.wait([stop, *([parent.sentinel] if parent else [])])
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _cluster(address: str) -> Iterator[Pool]:
    with open_cluster(address) as cluster:
        yield Pool(cluster.executor, max(8, 3 * cluster.threads), cluster.trouble)
