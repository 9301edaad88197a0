"""Runs a benchmark's tasks on the workers, with care for those that call a user's function.

Such a function may be unknown to the workers, and then runs in this process. Or it may end its
worker, as a solver that crashes does, and then fails only its own row.
"""

from __future__ import annotations

import pickle
from collections import deque
from collections.abc import Sequence
from functools import partial
from typing import Any

from ...model.values._errors import InputError
from ...model.values._progress import Progress
from .._pool import Task, open_pool
from ._attempts import Planning

_CRASHED = "the planner ended its process: it crashed, or ran out of memory."


def run_all(
    tasks: Sequence[Task], workers: int | None, scheduler: str | None, progress: Progress | None
) -> list[Any]:
    """The tasks' values, in order."""
    values: dict[int, Any] = {}
    unknown_to_workers: set[int] = set()
    users = {
        number: task
        for number, task in enumerate(tasks)
        if isinstance(task, Planning) and callable(task.method)
    }

    def keep(number: int, value: object) -> None:
        if value is None:
            unknown_to_workers.add(number)
            return
        values[number] = value
        if progress:
            progress(len(values) / len(tasks))

    def unanswered(numbers: Sequence[int]) -> list[int]:
        return [n for n in numbers if n not in values and n not in unknown_to_workers]

    waiting = list(range(len(tasks)))
    while waiting:
        unsent: deque[Task] = deque(
            partial(_numbered, n, _packed(users[n]) if n in users else tasks[n]) for n in waiting
        )
        try:
            with open_pool(workers, scheduler, len(tasks)) as pool:
                for number, value in pool.drain(unsent):
                    keep(number, value)
        except InputError:
            # A worker that ends takes all tasks under way with it, so each suspect is run again.
            under_way = unanswered(waiting[: len(waiting) - len(unsent)])
            suspects = [number for number in under_way if number in users]
            if scheduler is not None or not suspects:
                raise
            for number in suspects:
                keep(number, _run_apart(users[number]))
        waiting = unanswered(waiting)
    for number in sorted(unknown_to_workers):
        keep(number, tasks[number]())
    return [values[number] for number in range(len(tasks))]


def _numbered(number: int, task: Task) -> tuple[int, Any]:
    return number, task()


def _packed(task: Task) -> Task:
    """The task in a form that any worker can receive, and that gives None if it cannot load."""
    try:
        return partial(_unpack_and_run, pickle.dumps(task))
    except Exception:  # such as for a lambda; pickling fails in many ways
        return partial(_unpack_and_run, b"")


def _unpack_and_run(content: bytes) -> Any:
    try:
        task = pickle.loads(content)
    except Exception:
        return None
    return task()


def _run_apart(task: Planning) -> Any:
    """In a process of its own. A pool of one would be this process, so two are asked for."""
    with open_pool(2, None, 2) as pool:
        list(pool.drain(deque([int])))  # If not even this runs, the planner is not to blame.
        try:
            (value,) = pool.drain(deque([_packed(task)]))
        except InputError:
            return task.failed(_CRASHED)
    return value
