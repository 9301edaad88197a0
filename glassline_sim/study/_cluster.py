"""A Dask cluster, and one true line for each way in which it can fail."""

from __future__ import annotations

import logging
import warnings
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, Executor
from contextlib import ExitStack, contextmanager
from time import monotonic
from typing import Any

from .._version import __version__
from ..model.values._errors import InputError, quote

_CONNECT_SECONDS = 10
_FIRST_WORKER_SECONDS = 60
_RESTART_SECONDS = 15  # for a worker to come back, once there is none
_LOGGERS = ("distributed", "distributed.client", "tornado", "asyncio")


def installed_version() -> str:
    """Called on the scheduler and on each worker."""
    return __version__


class Cluster:
    def __init__(self, client: Any, address: str) -> None:
        self._client = client
        self._address = address
        self._empty_since: float | None = None
        self.executor: Executor = client.get_executor(pure=False)
        self.threads: int = sum(client.nthreads().values())

    def trouble(self, error: Exception | None) -> str | None:
        """What is wrong with the cluster, after a task's error or a spell of silence."""
        if isinstance(error, InputError):
            return None
        if (workers := self._workers()) is None:
            return f"the connection to the scheduler at {self._address} was lost. Start it again."
        if error is not None:
            return self.mismatch() or self._dask_mismatch() or _lost_task(error)
        self._empty_since = None if workers else self._empty_since or monotonic()
        if self._empty_since and monotonic() - self._empty_since > _RESTART_SECONDS:
            return (
                f"the last worker was lost, and none came back within {_RESTART_SECONDS} s. "
                f"Start some with 'dask worker {self._address}'."
            )
        return None

    def _workers(self) -> int | None:
        """How many there are, or None if the scheduler does not answer."""
        if self._client.status != "running":
            return None
        try:
            return len(self._client.nthreads(callback_timeout=_CONNECT_SECONDS))
        except Exception:  # a lost connection takes many shapes
            return None

    def mismatch(self) -> str | None:
        """Tasks travel as pickles, so the scheduler and the workers need our very version."""
        client = self._client
        asked: dict[str, Callable[[], Iterable[str]]] = {
            "the scheduler": lambda: [client.run_on_scheduler(installed_version)],
            "a worker": lambda: client.run(installed_version).values(),
        }
        for who, ask in asked.items():
            try:
                other = next((f"version {v}" for v in ask() if v != __version__), None)
            except OSError:  # it is gone, which is another matter
                continue
            except Exception:  # it cannot even unpickle the question
                other = "another version or none"
            if other:
                return (
                    f"this is glassline {__version__}, but {who} has {other}. Install the same "
                    "version there, and restart it."
                )
        return None

    def _dask_mismatch(self) -> str | None:
        """Other versions of Dask or Python often work, so they are named only after an error."""
        versions = self._client.get_versions()
        for host in versions["scheduler"], *versions["workers"].values():
            for name in "python", "dask", "distributed":
                ours, theirs = (side["packages"].get(name) for side in (versions["client"], host))
                if ours != theirs:
                    return (
                        f"a task failed on a cluster that has {name} version {theirs}, where this "
                        f"machine has {ours}. Install the same version on both."
                    )
        return None


def _lost_task(error: Exception) -> str | None:
    from distributed import KilledWorker

    if isinstance(error, KilledWorker):
        return "one task has killed several workers in turn. Give them more memory."
    if isinstance(error, CancelledError | OSError):
        return f"the cluster dropped a task ({error!r}). Read the scheduler's log."
    return None


@contextmanager
def open_cluster(address: str) -> Iterator[Cluster]:
    try:
        import distributed
    except ImportError:
        raise InputError(
            "a scheduler needs Dask. Install glassline with its extra: pip install '.[cluster]'."
        ) from None
    dask: Any = distributed
    with _quiet(dask), _connect(dask, address) as client:
        try:
            client.wait_for_workers(1, timeout=_FIRST_WORKER_SECONDS)
        except OSError:  # which a timeout is too
            raise InputError(
                f"found no worker at {address} within {_FIRST_WORKER_SECONDS} s. See that the "
                f"scheduler still runs, and start some with 'dask worker {address}'."
            ) from None
        cluster = Cluster(client, address)
        if problem := cluster.mismatch():
            raise InputError(problem)
        yield cluster


def _connect(dask: Any, address: str) -> Any:
    try:
        return dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(
            f"no Dask scheduler answers at {quote(address)} ({error}). Start one with "
            "'dask scheduler', and give the address that it prints."
        ) from None


@contextmanager
def _quiet(dask: Any) -> Iterator[None]:
    """Dask logs a traceback for each failure that we put in a line of our own."""
    with warnings.catch_warnings(), ExitStack() as stack:
        warnings.simplefilter("ignore", dask.versions.VersionMismatchWarning)
        for logger in map(logging.getLogger, _LOGGERS):
            stack.callback(logger.setLevel, logger.level)
            logger.setLevel(logging.CRITICAL + 1)
        yield
