"""The score of queues that are cut in rounds on the ideal line, as `coveys_of` writes them.

Its cost ignores the units: it cuts the first rounds of each covey, and leaps over the rest at the
pace of the last of those. With equal machines that is exact, and with others very nearly.
"""

from __future__ import annotations

from ....engine.compiled._jit import inline
from ....model.instance._state import NEVER
from ._tables import Lineup, Tables


@inline
def rounds_score(tables: Tables, lineup: Lineup) -> tuple[float, float]:
    """The lateness and the ribbon time."""
    machines, period = tables.machines, tables.period
    for k in range(len(machines)):
        machines[k].place, machines[k].free = lineup.first[k], 0.0
        _open_job(tables, lineup, k)
    now = late = 0.0
    beat = 0
    while True:
        beats = NEVER
        for k in range(len(machines)):
            beats = min(beats, machines[k].run)
        if beats == NEVER:
            return late, now
        done, before = 0, now
        while done < beats:
            if done == period:
                before = now
            elif done == 2 * period and beats >= 3 * period:
                leaps = (beats - done) // period
                leap = leaps * (now - before)
                now, done = now + leap, done + leaps * period
                for k in range(len(machines)):
                    machines[k].free += leap if machines[k].run < NEVER else 0.0
                continue
            for k in range(len(machines)):
                machine = machines[k]
                if machine.run < NEVER and (period == 1 or (beat + done + k) % machine.pace == 0):
                    now = max(now + machine.cut_time, machine.free)
                    machine.free = now + machine.cycle_time
            done += 1
        beat += beats
        for k in range(len(machines)):
            machine = machines[k]
            if machine.run == beats:
                due = tables.jobs[lineup.jobs[machine.place]].due
                late += max(0.0, machine.free - due) if due < NEVER else 0.0
                machine.place += 1
                _open_job(tables, lineup, k)
            elif machine.run < NEVER:
                machine.run -= beats


@inline
def _open_job(tables: Tables, lineup: Lineup, k: int) -> None:
    machine = tables.machines[k]
    machine.run = NEVER
    if machine.place < lineup.first[k + 1]:
        job = tables.jobs[lineup.jobs[machine.place]]
        machine.cut_time, machine.run = job.cut_time, job.units * machine.pace
