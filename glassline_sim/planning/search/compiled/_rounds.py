"""The score of queues that are cut in rounds on the ideal line, as `coveys_of` writes them.

Its cost does not grow with the quantities: it cuts the first rounds of each covey, and leaps over
the rest at the pace of the last of those. With equal machines that is exact, and with others very
nearly.
"""

from __future__ import annotations

from ....engine.compiled._arrays import BEYOND, Array
from ....engine.compiled._jit import inline, subroutine
from ._tables import Record, Tables


@subroutine
def rounds_score(tables: Tables, period: int) -> tuple[float, float]:
    """The lateness and the ribbon time. All paces come round together after `period` rounds."""
    _, machines, picks, _, queue, first, _ = tables
    for k in range(len(machines)):
        machines[k].place, machines[k].free = first[k], 0.0
        _begin(machines[k], picks, queue, first[k + 1])
    now = late = 0.0
    rounds_before = 0
    while True:
        rounds = BEYOND  # of this covey
        for k in range(len(machines)):
            rounds = min(rounds, machines[k].run)
        if rounds == BEYOND:
            return late, now
        done, before = 0, now
        while done < rounds:
            if done == period:
                before = now
            elif done == 2 * period and rounds >= 3 * period:
                leaps = (rounds - done) // period
                leap = leaps * (now - before)
                now, done = now + leap, done + leaps * period
                for k in range(len(machines)):
                    if machines[k].run < BEYOND:
                        machines[k].free += leap
                continue
            for k in range(len(machines)):
                machine = machines[k]
                has_turn = period == 1 or (rounds_before + done + k) % machine.pace == 0
                if has_turn and machine.run < BEYOND:
                    now = max(now + machine.cut_time, machine.free)
                    machine.free = now + machine.cycle_time
            done += 1
        rounds_before += rounds
        for k in range(len(machines)):
            machine = machines[k]
            if machine.run == rounds:
                due = picks[queue[machine.place]].due
                if due < BEYOND:
                    late += max(0.0, machine.free - due)
                machine.place += 1
                _begin(machine, picks, queue, first[k + 1])
            elif machine.run < BEYOND:
                machine.run -= rounds


@inline
def _begin(machine: Record, picks: Array, queue: Array, end: int) -> None:
    machine.run = BEYOND
    if machine.place < end:
        pick = picks[queue[machine.place]]
        machine.cut_time, machine.run = pick.cut_time, pick.count * machine.pace
