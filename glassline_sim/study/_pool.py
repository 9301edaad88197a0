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
    CancelledError,
    Executor,
    Future,
    ProcessPoolExecutor,
    wait,
)
from concurrent.futures.process import BrokenProcessPool
from contextlib import AbstractContextManager, contextmanager
from multiprocessing import connection
from typing import Any, NamedTuple

from ..model._errors import InputError, quote
from ..model._numbers import count
from ..model._record import at

Task = Callable[[], Any]

_CONNECT_SECONDS = 10
_WORKER_SECONDS = 60
_RESUME = "Finished runs are kept if an output folder was given: run the same command again."


class Pool(NamedTuple):
    executor: Executor
    window: int  # tasks under way at once
    failures: tuple[type[BaseException], ...] = ()  # of the back end, not of a task

    def drain(self, tasks: deque[Task]) -> Iterator[Any]:
        """Yield the tasks' values as they arrive. More tasks may be added meanwhile."""
        running: set[Future[Any]] = set()
        try:
            while tasks or running:
                while tasks and len(running) < self.window:
                    running.add(self.executor.submit(_call, tasks.popleft()))
                done, running = wait(running, return_when=FIRST_COMPLETED)
                for future in done:
                    yield future.result()
        except self.failures as error:
            raise InputError(f"the workers were lost ({error!r}). {_RESUME}") from None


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
    return _local(min(size, most, 61 if os.name == "nt" else 1024))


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
    listen, tell = multiprocessing.Pipe(duplex=False)
    executor = ProcessPoolExecutor(size, initializer=_follow_parent, initargs=(listen,))
    with listen, tell, executor:
        try:
            yield Pool(executor, 2 * size, (BrokenProcessPool,))
        except BaseException:
            tell.send(None)
            raise


def _follow_parent(stop: Any) -> None:
    """A worker leaves Ctrl-C to its parent, and ends when that says so or dies."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    parent = multiprocessing.parent_process()

    def watch() -> None:
        connection.wait([stop, *([parent.sentinel] if parent else [])])
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _cluster(address: str) -> Iterator[Pool]:
    try:
        import distributed
    except ImportError:
        raise InputError(
            "a scheduler needs Dask. Install glassline with its extra: pip install '.[cluster]'."
        ) from None
    dask: Any = distributed
    try:
        client = dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(
            f"no Dask scheduler answers at {quote(address)} ({error}). Start one with "
            "'dask scheduler', and give the address that it prints."
        ) from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_WORKER_SECONDS)
        except TimeoutError:
            raise InputError(
                f"the scheduler has had no worker for {_WORKER_SECONDS} s. Start some with "
                f"'dask worker {address}'."
            ) from None
        window = max(8, 3 * sum(client.nthreads().values()))
        failures = dask.KilledWorker, CancelledError, OSError, ModuleNotFoundError
        yield Pool(client.get_executor(pure=False), window, failures)
