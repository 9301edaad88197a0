"""The compiled engine as Python sees it."""

from __future__ import annotations

from typing import Any, NamedTuple

from ...model.instance._cutting import Cutting, dispatches_ready
from ...model.instance._instance import Instance
from ...model.instance._state import NEVER
from ...model.values import _limits
from ...model.values._progress import Progress
from ...rules._turns import set_up
from .._chance import Chance
from .._guards import TooLongToCompile, least_makespan, stalled
from .._ledger import Ledger, thicknesses_in_turn
from ._arrays import ARRAYS, LONGEST, Array, fits, table
from ._books import END, Books, new_books
from ._events import Events
from ._kernel import CLOCK, DONE, NEEDS_EVENTS, advance

_WORK_PER_CALL = 2**22  # steps times machines: some tens of milliseconds, so that Ctrl-C is heard


class Outcome(NamedTuple):
    jobs: Array
    strips: Array
    books: Books
    events: Events


class CompiledLine:
    """A cutting on its line, made into arrays once and then run any number of times."""

    _plant: Any
    _turns: Any

    def __init__(self, instance: Instance, cutting: Cutting) -> None:
        timed, makespan = cutting.timed, least_makespan(instance, cutting)
        latest = max(makespan, timed.noise, timed.start[-1]) if timed else makespan
        if not fits(instance) or latest > LONGEST:
            raise TooLongToCompile
        self._plant, self._turns = set_up(instance, cutting, ARRAYS)
        self._ready = dispatches_ready(instance, cutting)
        self._coveys = len(instance.ids if self._ready else cutting.coveys)
        self.thicknesses = thicknesses_in_turn(instance, cutting)
        self._strips = sum(cutting.counts.values())
        self._expected_end = makespan * 9 // 8

    def run(self, chance: Chance, progress: Progress | None = None, **room: int) -> Outcome:
        """`room` is for the rows of `new_books` that are wanted."""
        plant = _with_copies(self._plant, "line", "jobs", "machines", "strips")
        turns = _with_copies(self._turns, "done", "owed_from")
        books = new_books(self._coveys, len(self.thicknesses), **room)
        events = Events(chance, self._expected_end)
        clock = table(CLOCK, 1, next_repair=NEVER)
        line, steps = plant.line[0], _WORK_PER_CALL // len(plant.machines)
        status = NEEDS_EVENTS
        while status != DONE:
            if status == NEEDS_EVENTS:
                if events.known == LONGEST:
                    raise TooLongToCompile
                waited = int(line["last_cut"]), int(clock["now"][0] + line["longest_cut"])
                if events.between(*waited) > _limits.STALL_EVENTS:
                    raise stalled(self._strips - int(line["strips_left"]))
                events.draw_more()
                defects, sizes, failures = events.arrays()
                plant = plant._replace(defects=defects, defect_sizes=sizes)
            elif progress:
                progress(1 - int(line["strips_left"]) / self._strips)
            status = advance(plant, turns, clock, failures, books, events.known, steps)
        return Outcome(plant.jobs, plant.strips, books, events)

    def book(self, chance: Chance, ledger: Ledger) -> None:
        """Run, and leave the ledger as the SimPy line would."""
        jobs, strips, books, events = self.run(chance, ledger.progress)
        counts, tape = books.counts[0], ledger.tape
        wanted = ["members"] + ([] if tape is None else ["pieces", "offloads", "absences"])
        room = {rows: int(counts[rows]) for rows in wanted}
        if any(room.values()):  # run again, now that the number of rows is known
            books = self.run(chance, None, **room).books
        ledger.coveys = [(row[END], row[:END]) for row in books.coveys.tolist() if row[END]]
        ledger.entry_start, ledger.entry_end = strips["start"].tolist(), strips["end"].tolist()
        ledger.campaigns = books.campaigns.tolist()
        ledger.job_end = jobs["end"].tolist()
        ledger.failures = events.failures
        ledger.defects, ledger.defect_sizes = events.defects, events.defect_sizes
        ledger.covey_entries = [[] for _ in ledger.coveys]
        for covey, entry in books.members.tolist():
            ledger.covey_entries[covey].append(entry)
        if tape is not None:
            tape.pieces += books.pieces.tobytes()
            tape.offload_ends.frombytes(books.offloads.tobytes())
            tape.absences += books.absences.tobytes()


def _with_copies(tables: Any, *names: str) -> Any:
    """The tables with fresh copies of those that a run changes."""
    return tables._replace(**{name: getattr(tables, name).copy() for name in names})
