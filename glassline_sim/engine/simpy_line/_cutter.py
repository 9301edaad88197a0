"""The cutter. At each step it cuts either scrap or a strip."""

from __future__ import annotations

from simpy import Environment, Event
from simpy.events import ProcessGenerator

from ...model.instance._state import NEVER, NONE, Plant, StripState
from ...model.results._trace import CHANGEOVER, JOB_CHANGE, RACK_CHANGE, STOP
from ...rules._dispatch import (
    after_ready,
    after_turn,
    choose_in_rotation,
    choose_ready,
    find_current_entries,
)
from ...rules._turns import Turns
from ...rules._waits import away_for, begins_a_job, can_take, first_wait, take_strip
from .._guards import past_the_clock
from .._ledger import CHANGE, FIRST_CUT, LAST_CUT, Ledger
from ._machine import MachineProcess
from ._own_rule import OwnRule


class Cutter:
    """`repairs` holds those that are under way, by machine."""

    def __init__(
        self, env: Environment, plant: Plant, repairs: dict[int, Event], ledger: Ledger
    ) -> None:
        self._env = env
        self._plant = plant
        self._line = plant.line[0]
        self._repairs = repairs
        self._ledger = ledger

    def work(
        self, turns: Turns, machines: list[MachineProcess], own_rule: OwnRule | None
    ) -> ProcessGenerator:
        env, plant, line, ledger = self._env, self._plant, self._line, self._ledger
        takers = [
            [machines[pick.machine] for pick in plant.picks[strip.first_pick : strip.end_pick]]
            for strip in plant.strips
        ]
        if line.ready:
            find_current_entries(plant)
        now = 0
        yield from self._let_others_go_first()
        while line.strips_left:
            if line.ready:
                entry, cause, until = choose_ready(plant, now)
            else:
                entry, cause, until = choose_in_rotation(plant, turns, now)
            if until > now:  # the ribbon runs to the crusher
                yield self._end_of_wait(now, until)
                now = int(env.now)
                if env.peek() == now:
                    yield from self._let_others_go_first()
                if entry != NONE:
                    self._book_gap(entry, cause, now)
                continue

            if own_rule:
                entry = own_rule.choose(now)
            strip = plant.strips[entry]
            while line.booked < now:  # scrap that was cut for no strip in particular is this one's
                self._book_gap(entry, *first_wait(plant, strip, line.booked))
            yield env.timeout(strip.cut_time)
            now += strip.cut_time
            if env.peek() == now:
                yield from self._let_others_go_first()
            if not line.is_ideal:
                if not can_take(plant, strip, now):
                    self._book_gap(entry, STOP, now)
                    continue
                self._book_changeovers(strip)
                campaign = ledger.campaigns[line.campaign]
                campaign[LAST_CUT] = now
                if campaign[FIRST_CUT] < 0:
                    campaign[FIRST_CUT] = now - strip.cut_time

            for machine in takers[entry]:
                machine.pick(now)
            ledger.strip(entry, line.rotation, now)
            if line.ready and strip.covey != line.covey:
                ledger.covey_entries[-1].append(entry)
            take_strip(plant, strip, now)
            ends_covey = after_ready(plant, strip) if line.ready else after_turn(plant, turns)
            if ends_covey:
                ledger.close_covey(now)
                ledger.covey_entries.append([])
                line.covey += 1

    def _end_of_wait(self, now: int, until: int) -> Event:
        """Any repair is a reason to look again."""
        if until < NEVER:
            end = self._env.timeout(until - now)
            return self._env.any_of([end, *self._repairs.values()]) if self._repairs else end
        if not self._repairs:
            raise past_the_clock()
        return self._env.any_of(self._repairs.values())

    def _let_others_go_first(self) -> ProcessGenerator:
        """The cutter acts last at any instant. That settles every coincidence: it sees an offload
        that ends, a failure and a repair at the very time of a cut as having happened."""
        while self._env.peek() == self._env.now:
            yield self._env.timeout(0)

    def _book_gap(self, entry: int, cause: int, end: int) -> None:
        line = self._line
        self._ledger.gap(entry, line.rotation, cause, line.booked, end)
        self._ledger.campaigns[line.campaign][cause] += end - line.booked
        if cause == CHANGEOVER and begins_a_job(self._plant, self._plant.strips[entry]):
            self._ledger.scrap[CHANGE] += end - line.booked
        line.booked, line.last_cause = end, cause

    def _book_changeovers(self, strip: StripState) -> None:
        plant = self._plant
        for pick in plant.picks[strip.first_pick : strip.end_pick]:
            machine = plant.machines[pick.machine]
            away = away_for(plant, pick, machine)
            if away:
                reason = RACK_CHANGE if machine.job == pick.job else JOB_CHANGE
                self._ledger.absence(pick.machine, reason, machine.free, machine.free + away)
