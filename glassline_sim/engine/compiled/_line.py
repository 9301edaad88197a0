"""The compiled engine as Python sees it."""

from __future__ import annotations

from typing import NamedTuple

from ...model.instance._cutting import Cutting, dispatches_ready
from ...model.instance._instance import Instance
from ...model.values import _limits
from ...model.values._progress import Progress
from .._chance import Chance
from .._guards import TooLongToCompile, least_makespan, stalled
from .._ledger import Ledger
from ._arrays import LONGEST, Array, arrays_of, fits
from ._books import END, Books, new_books
from ._events import Events
from ._kernel import DONE, NEEDS_EVENTS, advance

_WORK_PER_CALL = 2**22  # steps times machines: some tens of milliseconds, so that Ctrl-C is heard


class Outcome(NamedTuple):
    jobs: Array
    books: Books
    events: Events


class CompiledLine:
    """A cutting on its line, made into arrays once and then run any number of times."""

    def __init__(self, instance: Instance, cutting: Cutting) -> None:
        timed = cutting.timed
        if not fits(instance) or (timed and max(timed.slack, timed.start[-1]) > LONGEST):
            raise TooLongToCompile
        self._plant, self._turns = arrays_of(instance, cutting)
        self._ready = dispatches_ready(instance, cutting)
        self._coveys = len(instance.ids if self._ready else cutting.coveys)
        self._units = sum(instance.units)
        self._expected_end = least_makespan(instance, cutting.machine_of) * 9 // 8

    def run(
        self, chance: Chance, progress: Progress | None = None, room: tuple[int, ...] = ()
    ) -> Outcome:
        """`room` is for the rows of `new_books` that are wanted."""
        start, turns = self._plant, self._turns
        plant = start._replace(
            line=start.line.copy(), jobs=start.jobs.copy(), machines=start.machines.copy()
        )
        if not self._ready:
            turns = turns._replace(slots=turns.slots.copy(), owed_from=turns.owed_from.copy())
        books, events = new_books(self._coveys, *room), Events(chance, self._expected_end)
        line, steps = plant.line[0], _WORK_PER_CALL // len(plant.machines)
        status = NEEDS_EVENTS
        while status != DONE:
            if status == NEEDS_EVENTS:
                if events.known == LONGEST:
                    raise TooLongToCompile
                waited = line["last_cut"], line["now"] + line["longest_cut"]
                if events.between(*waited) > _limits.STALL_EVENTS:
                    raise stalled(self._units - int(line["units_left"]))
                events.draw_more()
                defects, failures = events.arrays()
                plant = plant._replace(defects=defects)
            elif progress:
                progress(1 - int(line["units_left"]) / self._units)
            status = advance(plant, turns, failures, books, events.known, steps)
        return Outcome(plant.jobs, books, events)

    def book(self, chance: Chance, ledger: Ledger) -> None:
        """Run, and leave the ledger as the SimPy line would."""
        jobs, books, events = self.run(chance, ledger.progress)
        counts, tape = books.counts[0], ledger.tape
        if tape is not None or self._ready:  # again, now that the number of rows is known
            traced = (0, 0) if tape is None else (counts["pieces"], counts["absences"])
            books = self.run(chance, room=(*traced, counts["members"])).books
        ledger.coveys = [(row[END], row[:END]) for row in books.coveys.tolist()]
        ledger.job_start, ledger.job_end = jobs["start"].tolist(), jobs["end"].tolist()
        ledger.failures = events.failures
        ledger.defects, ledger.defect_sizes = events.defects, events.defect_sizes
        if self._ready:
            members: list[list[int]] = [[] for _ in ledger.coveys]
            for covey, job in books.members.tolist():
                members[covey].append(job)
            ledger.covey_jobs = members
        if tape is not None:
            tape.pieces += books.pieces.tobytes()
            tape.absences += books.absences.tobytes()
