"""Dispatch by the user's own rule. It is asked whenever `ready` would start a strip."""

from __future__ import annotations

import traceback
from types import MappingProxyType

from ...model.instance._cutting import Cutting
from ...model.instance._instance import Instance
from ...model.instance._state import NONE, Plant
from ...model.results._choices import Choice, DispatchRule, LineView, MachineView
from ...model.values._errors import InputError, Place
from ...model.values._time import from_ns, show
from ...rules._waits import first_wait


class OwnRule:
    def __init__(
        self, rule: DispatchRule, instance: Instance, cutting: Cutting, plant: Plant
    ) -> None:
        self._rule = rule
        self._instance = instance
        self._plant = plant
        self._left = [0] * len(instance.names)  # units, by machine
        for machine, units in zip(cutting.machine_of, cutting.units_by_job(), strict=True):
            self._left[machine] += units
        self._last, self._left_of_last = NONE, 0  # the entry that was last chosen

    def choose(self, now: int) -> int:
        """The entry to cut, at an instant at which at least one can start."""
        self._count_last_strip()
        entries = self._startable(now)
        choices = [self._choice(entry) for entry in entries]
        try:
            chosen = self._rule(list(choices), self._view(now))
        except Exception as error:
            spot = traceback.extract_tb(error.__traceback__)[-1]
            problem = f"raised {type(error).__name__}: {error} ({spot.filename}:{spot.lineno})"
            raise self._error(now, f"{problem}. Mend the rule.") from error
        if not isinstance(chosen, Choice) or chosen not in choices:
            raise self._error(
                now,
                f"returned {repr(chosen)[:80]}, which is none of the choices that it was given. "
                "Return one of those, such as choices[0].",
            )
        self._last = entries[choices.index(chosen)]
        self._left_of_last = self._plant.strips[self._last].left
        return self._last

    def _count_last_strip(self) -> None:
        """It may have been lost to a breakdown, and then its units are still to be picked."""
        strip = self._plant.strips[self._last]
        if self._last != NONE and strip.left < self._left_of_last:
            for pick in self._plant.picks[strip.first_pick : strip.end_pick]:
                self._left[pick.machine] -= 1

    def _startable(self, now: int) -> list[int]:
        plant = self._plant
        waiting = [machine for machine in plant.machines if machine.not_before <= now]
        waiting.sort(key=lambda machine: machine.slack)
        entries = dict.fromkeys(plant.picks[machine.next_pick].strip for machine in waiting)
        return [e for e in entries if first_wait(plant, plant.strips[e], now)[1] == now]

    def _choice(self, entry: int) -> Choice:
        plant, strip = self._plant, self._plant.strips[entry]
        picks = plant.picks[strip.first_pick : strip.end_pick]
        return Choice(
            jobs=tuple([self._instance.ids[pick.job] for pick in picks]),
            machines=tuple([self._instance.names[pick.machine] for pick in picks]),
            cut_time=from_ns(strip.cut_time),
            left=strip.left,
            slack=from_ns(min(plant.machines[pick.machine].slack for pick in picks)),
        )

    def _view(self, now: int) -> LineView:
        machines = {}
        for k, machine in enumerate(self._plant.machines):
            name, job = self._instance.names[k], None
            if machine.next_pick != NONE:
                job = self._instance.ids[self._plant.picks[machine.next_pick].job]
            cycle_time, free_at = from_ns(machine.cycle_time), from_ns(machine.free)
            broken = machine.broken_until > 0
            machines[name] = MachineView(name, cycle_time, job, self._left[k], free_at, broken)
        return LineView(from_ns(now), MappingProxyType(machines))

    def _error(self, now: int, problem: str) -> InputError:
        name = getattr(self._rule, "__name__", "given")
        return InputError(f"at {show(now)} the dispatch rule {name} {problem}", place=Place())
