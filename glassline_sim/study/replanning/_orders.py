"""Today's orders against those that were planned: what is new, cancelled or changed."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from attrs import evolve, frozen

from ...files.orders._fresh import FreshOrders
from ...model.scenario._job import Job, quantity_of
from ...model.scenario._scenario import Scenario, instance_of, table_reading_of
from ...model.values._errors import InputError, Place, below, commas, located, warn
from ...model.values._record import at, keys_of
from ...model.values._time import SECOND, from_ns

NEW, CANCELLED, CHANGED = "new", "cancelled", "changed"

_SIZES = ("cut_time", "length", "width", "thickness")
# Every other key of a job is simply taken over, if the export has a column for it.
_TREATED_APART = ("id", "units", "plates", "due", "done", "open_on", "in_rack", "notes")
_FEWEST_KNOWN = 0.25  # of the unfinished orders; with fewer known ids, it is another table


@frozen
class OrderChange:
    """An order that is not as it was planned.

    Attributes:
        job: Its id.
        kind: `new`, `cancelled` or `changed`.
        was: By job key, the values that no longer hold. `quantity` stands for its plates or
            units, and `due` is in seconds from the replan's time 0.
        now: The values that take their place.
        surplus: How many are already made that are no longer wanted.
    """

    job: str
    kind: str
    was: Mapping[str, Any]
    now: Mapping[str, Any]
    surplus: int = 0


class _Outcome(NamedTuple):
    """What becomes of one order."""

    job: Job | None
    change: OrderChange | None = None


def take_over(
    scenario: Scenario, made: Mapping[str, int], fresh: FreshOrders, time: int
) -> tuple[list[Job], list[OrderChange]]:
    """The jobs to go on with at `time`, and how they differ from the scenario's.

    `made` holds all that is made by then, by id. Due times still count from the scenario's time 0.
    """
    _check_ids(scenario.jobs, made, fresh)
    export = _Export(scenario, made, fresh, time)
    rows = {job.id: row for row, job in enumerate(fresh.jobs)}
    outcomes = []
    for job in scenario.jobs:
        if job.id in rows:
            outcomes.append(export.known_order(job, rows.pop(job.id)))
        else:
            outcomes.append(export.missing_order(job))
    outcomes += map(export.new_order, rows.values())
    return [job for job, _ in outcomes if job], [change for _, change in outcomes if change]


def old_orders(scenario: Scenario, made: Mapping[str, int]) -> list[Job]:
    """The scenario's own jobs, with what is made of them."""
    return [_with_made(job, made[job.id]) for job in scenario.jobs]


def is_all_done(jobs: Iterable[Job]) -> bool:
    return all(job.done == quantity_of(job) for job in jobs)


def _with_made(job: Job, made: int, ordered: int | None = None) -> Job:
    """The job with so many done, and perhaps with another quantity."""
    ordered = ordered or quantity_of(job)
    done = min(made, ordered)
    if job.plates:
        return evolve(job, plates=ordered, done=done)
    return evolve(job, units=ordered, done=done)


def _check_ids(jobs: Sequence[Job], made: Mapping[str, int], fresh: FreshOrders) -> None:
    ids = {job.id for job in fresh.jobs} | set(fresh.empty_ids)
    known = sum(job.id in ids for job in jobs)
    unfinished = [job.id for job in jobs if made[job.id] < quantity_of(job)]
    if known < _FEWEST_KNOWN * len(unfinished):
        theirs, ours = commas((job.id for job in fresh.jobs), 3), commas(iter(unfinished), 3)
        raise InputError(
            f"almost no id matches: {known:,} of the scenario's are here, though "
            f"{len(unfinished):,} are unfinished. Here they are {theirs}, and there {ours}. Give "
            "the whole export, with ids from the same column. For a new order book, use 'plan'.",
            place=fresh.origin(()),
        )


def question_counts(scenario: Scenario, made: Mapping[str, int], fresh: FreshOrders) -> None:
    """An export may say what is made. That is not taken unasked, since it may lag behind."""
    if "done" not in fresh.keys or fresh.are_open:
        return
    at_start = {job.id: job.done for job in scenario.jobs}
    for row, job in enumerate(fresh.jobs):
        if job.id in made and job.done not in (made[job.id], at_start[job.id]):
            warn(
                fresh.origin((row, "done")),
                f"job {job.id} has {job.done:,} made here, but the replan goes on from "
                f"{made[job.id]:,}. To take this table's counts, give it as --made too.",
            )
            return


class _Export:
    """Reads the rows of an export against the old orders."""

    def __init__(
        self, scenario: Scenario, made: Mapping[str, int], fresh: FreshOrders, time: int
    ) -> None:
        self._old, self._made, self._fresh, self._time = instance_of(scenario), made, fresh, time
        # In a chain of replans, an export's times go on counting from the first plan's time 0.
        self._first_zero = -table_reading_of(scenario).elapsed
        clock = self._old.clock.knowing(job.due for job in fresh.jobs)
        self._clock = clock.moved_to(self._first_zero)
        keys = set(fresh.keys)
        if keys & {"cut_time", "length"}:  # the one takes the place of the other
            keys |= {"cut_time", "length"}
        if keys & {"grade", "max_defect"}:
            keys |= {"grade", "max_defect"}
        self._keys = [key for key in keys_of(Job) if key in keys and key not in _TREATED_APART]

    def new_order(self, row: int) -> _Outcome:
        job = _with_due(self._fresh.jobs[row], self._due(row))
        made = self._made.get(job.id, job.done)
        job = _with_made(job, made, self._ordered(job, made))
        if job.done == quantity_of(job):
            return _Outcome(job)
        now = {"quantity": quantity_of(job), "due": self._from_now(self._due(row))}
        return _Outcome(job, OrderChange(job.id, NEW, {}, now))

    def missing_order(self, old: Job) -> _Outcome:
        """A job that is begun stays in the scenario as done, so that later counts may name it."""
        made, was = self._made[old.id], {"quantity": quantity_of(old)}
        if made >= quantity_of(old):
            return _Outcome(_with_made(old, made))
        if not made:
            return _Outcome(None, OrderChange(old.id, CANCELLED, was, {}))
        closed = _with_made(old, made, made)
        if self._fresh.are_open and old.id in self._fresh.empty_ids:  # the plant has finished it
            return _Outcome(closed, OrderChange(old.id, CHANGED, was, {"quantity": made}))
        return _Outcome(closed, OrderChange(old.id, CANCELLED, was, {}, surplus=made))

    def known_order(self, old: Job, row: int) -> _Outcome:
        given, made = self._fresh.jobs[row], self._made[old.id]
        ordered = self._ordered(given, made)
        is_finished = ordered <= made
        differing = [key for key in self._keys if self._differs(key, old, given)]
        sizes = [key for key in differing if key in _SIZES]
        if sizes and made:
            _object_to_size(old.id, made, is_finished, self._fresh.origin((row, sizes[0])))
        if is_finished and old.id in self._old.finished:  # an earlier replan has told of it
            return _Outcome(old)

        was = {} if is_finished else {key: getattr(old, key) for key in differing}
        now = {key: getattr(given, key) for key in was}
        notes = {**(old.notes or {}), **(given.notes or {})}
        job = _with_made(evolve(old, **now, notes=notes or None), made, max(ordered, made))
        if ordered != quantity_of(old):
            was["quantity"], now["quantity"] = quantity_of(old), ordered
        if "due" in self._fresh.keys and not is_finished:
            old_due, due = self._old_due(old), self._due(row)
            if due != old_due:
                job = _with_due(job, due)
                was["due"], now["due"] = self._from_now(old_due), self._from_now(due)
        if not now:
            return _Outcome(job)
        return _Outcome(job, OrderChange(old.id, CHANGED, was, now, max(0, made - ordered)))

    def _ordered(self, given: Job, made: int) -> int:
        """The whole order."""
        return quantity_of(given) + (made if self._fresh.are_open else 0)

    def _differs(self, key: str, old: Job, given: Job) -> bool:
        usual = self._old.ribbon.thickness if key == "thickness" else None
        values = [getattr(job, key) for job in (old, given)]
        return len({usual if value is None else value for value in values}) > 1

    def _old_due(self, job: Job) -> int | None:
        return None if job.due is None else self._old.clock.read(job.due, end_of_day=True)

    def _due(self, row: int) -> int | None:
        due = self._fresh.jobs[row].due
        if due is None:
            return None
        with located(below(self._fresh.origin, row)):
            return self._first_zero + at("due", partial(self._clock.read, end_of_day=True), due)

    def _from_now(self, due: int | None) -> float | None:
        return None if due is None else (due - self._time) / SECOND


def _with_due(job: Job, due: int | None) -> Job:
    return evolve(job, due=None if due is None else from_ns(due))


def _object_to_size(id: str, made: int, is_finished: bool, place: Place) -> None:
    problem = f"job {id} has a new size, but {made:,} are already made in the old one."
    if not is_finished:
        raise InputError(
            f"{problem} An open job cannot change its size. Put the old size back, or give the "
            "order a new id, which cancels the old one.",
            place=place,
        )
    warn(place, f"{problem} To have it made again, give the order a new id.")
