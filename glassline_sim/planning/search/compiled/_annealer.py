"""What the search calls: scores of lineups, and annealing in batches short enough for Ctrl-C."""

from __future__ import annotations

import math
from itertools import accumulate, chain, pairwise
from random import Random

import numpy as np

from ....engine.compiled._arrays import Array, table
from ....model.instance._instance import Instance
from ....model.instance._state import NONE
from ....model.instance._strips import Strip, strip_of
from ..._queues import Cost, Entries, Lineup, Paces, entries_in, machines_of, positions_of
from .. import _tuning as tuning
from .._budget import ITERATION, Budget
from .._layouts import Layouts
from . import _tables
from ._entries import CHOICE, order_of
from ._tables import CAMPAIGN, MOST_STRIPS, PICK, RING, Tables
from ._walk import WALK, Solutions, step

_NO_CUTS = np.zeros((0, 2), np.int64)
_NO_GOAL = Cost(0, 0)
_NO_WORK = -1  # not even the beginning of a walk

# The nanoseconds that each step counts as. They were measured once, and are the same everywhere.
_ITERATION = ITERATION * 1e9
_MOVE, _FLOW_JOB, _ORDER_JOB = 150, 20, 90  # a move, and each job in its flow or its order
_CALL, _STRIP, _JOB_END, _TURN = 100, 12, 30, 4  # of a true score


def _on_the_way(prices: tuple[float, float], done: float) -> float:
    """From the first price to the last, by equal factors."""
    return float(prices[0] ** (1 - done) * prices[1] ** done)


class Annealer:
    """Anneals the machines' queues, with each job in its own layout and one campaign.

    With `paces`, the true score is that of cutting in rounds, and without them that of `ready`.
    """

    def __init__(
        self, instance: Instance, paces: Paces | None = None, interference: float = 0
    ) -> None:
        self.instance, self.paces = instance, paces
        self._line = _tables.line_of(instance, interference)
        self._machines = _tables.machines_of(instance, paces)
        self._edges = _tables.edges_of(instance)
        self._walk = np.zeros(1, WALK)[0]
        ring = np.zeros(RING + 1, np.int64)
        self._true_score: tuple[object, ...] = (None, ring, _tables.hindrances_of(instance))
        jobs, units = len(instance.ids), sum(instance.units)
        self._score_time = _CALL + _STRIP * units + _JOB_END * jobs
        if paces:
            period = math.lcm(*paces)
            self._true_score = (period, None, None)
            rounds = min(units, 3 * jobs * period)  # that it cuts before it leaps
            self._score_time = _CALL + _TURN * len(instance.names) * rounds
        self._set_up()

    def _set_up(self) -> None:
        instance, jobs = self.instance, len(self.instance.ids)
        self._move_time = _MOVE + jobs * (_FLOW_JOB + len(instance.names))
        self._solutions = Solutions(*np.zeros((3, jobs + len(instance.names) + 1), np.int64))
        self._moves: tuple[object, object] = (_tables.allowed_of(instance), None)
        picks, campaigns = _tables.own_picks(instance), _tables.one_campaign(instance)
        queue, first = np.split(self._solutions.trial, [jobs])
        self._tables = Tables(
            self._line, self._machines, picks, campaigns, queue, first, self._edges
        )

    def _write(self, lineup: Lineup) -> None:
        """Make it the trial solution."""
        first = [0, *accumulate(map(len, lineup.queues))]
        self._solutions.trial[:] = [*chain(*lineup.queues), *first]

    def _read(self) -> Lineup:
        """The solution that was scored last."""
        queue = self._tables.queue
        return Lineup([queue[start:end].tolist() for start, end in pairwise(self._tables.first)])

    def _first_temperature(self, on_flow: bool, budget: Budget) -> float:
        """As a share of the ribbon time."""
        jobs = len(self.instance.ids)
        if on_flow or self.paces:
            return float(tuning.HOT_FLOW / jobs**tuning.HOT_FLOW_POWER)
        return tuning.HOT_READY / jobs * self._time_to_cool(on_flow, budget)

    def _time_to_cool(self, on_flow: bool, budget: Budget) -> float:
        time = budget.size() * _ITERATION / len(self.instance.ids)
        if on_flow:
            return min(1, time / self._move_time / tuning.FLOWS_TO_COOL)
        return min(1, math.sqrt(time / self._score_time / tuning.SCORES_TO_COOL))

    def load(self) -> None:
        """Compile what it needs, or read that from the cache, now."""
        self._step(_NO_WORK)

    def iterations_per_score(self) -> float:
        return self._score_time / _ITERATION

    def cost(self, lineup: Lineup, on_flow: bool = False) -> Cost:
        self._write(lineup)
        self._begin(on_flow)
        return Cost(round(self._walk["late"]), round(self._walk["time"]))

    def completed(self, lineup: Lineup) -> Lineup:
        """The lineup as this annealer scores it."""
        return lineup

    def cuts(self, lineup: Lineup) -> tuple[Array, Array]:
        """For a completed lineup, each strip as `ready` cuts them: its position in the lineup's
        `Cutting.strips`, and whether it waited for a machine that was away."""
        strips = sum(count for _, count in lineup.entries) or sum(self.instance.units)
        cuts = np.empty((strips, 2), np.int64)
        self._write(lineup)
        self._begin(on_flow=False, cuts=cuts)
        entries, waits = cuts.T
        if lineup.entries:
            entries = np.array(positions_of(self.instance, lineup.entries)[0])[entries]
        return entries, waits

    def anneal(
        self,
        lineup: Lineup,
        budget: Budget,
        until: float,
        random: Random,
        goal: Cost = _NO_GOAL,
        on_flow: bool = False,
        warmth: float = 1,
    ) -> Lineup:
        """The best lineup met, by the true score or on the flow. It ends at the share `until` of
        the budget, at the goal, or on Ctrl-C."""
        instance, walk = self.instance, self._walk
        self._write(lineup)
        self._begin(on_flow)
        on_ready = not (on_flow or self.paces)
        ribbon = max(goal.ribbon_time, instance.good_time)
        hot = flow_error = warmth * ribbon * self._first_temperature(on_flow, budget)
        if on_ready:
            small = tuning.FLOW_ERROR_JOBS / max(len(instance.ids), tuning.FLOW_ERROR_JOBS)
            flow_error = tuning.FLOW_ERROR * ribbon * small
        cooling = tuning.COOLING_READY if on_ready else tuning.COOLING
        lateness_prices = tuning.LATENESS_PRICES
        if len(set(instance.thickness)) > 1:
            lateness_prices = tuning.LATENESS_PRICES_FOR_CAMPAIGNS
        walk["random"] = random.getrandbits(64)
        walk["flow_error"] = max(flow_error, min(instance.cycle_time) / 4)
        walk["score_price"] = self._score_time // self._move_time
        work = math.ceil(budget.batch(tuning.BATCH) * _ITERATION / self._move_time)
        with budget.until_interrupted():
            for done in budget.stage(until):
                walk["temperature"] = hot * cooling**done
                walk["demand_price"] = _on_the_way(tuning.DEMAND_PRICES, done)
                walk["lateness_price"] = _on_the_way(lateness_prices, done)
                budget.spend(self._step(work) * self._move_time / _ITERATION)
                if (walk["best_late"], walk["best_time"]) <= goal:
                    break
        self._solutions.trial[:] = self._solutions.best
        self._begin(on_flow=True)
        return self._read()

    def _begin(self, on_flow: bool, cuts: Array = _NO_CUTS) -> None:
        """Score the trial solution, and let a walk begin there."""
        self._solutions.current[:] = self._solutions.trial
        self._walk["on_flow"] = on_flow
        self._step(0, cuts)

    def _step(self, work: int, cuts: Array = _NO_CUTS) -> int:
        parts: tuple[Array, ...] = (*self._moves, *self._true_score, cuts)
        return step(self._tables, self._solutions, self._walk, work, *parts)


class OrderAnnealer(Annealer):
    """The same on one order of all jobs, from which layouts and campaigns follow too."""

    def __init__(self, instance: Instance, layouts: Layouts) -> None:
        self._layouts = layouts
        self._way_numbers = {way: number for number, way in enumerate(layouts.ways)}
        super().__init__(instance, None, tuning.INTERFERENCE)

    def _set_up(self) -> None:
        instance, jobs = self.instance, len(self.instance.ids)
        self._move_time = 2 * _MOVE + jobs * (_ORDER_JOB + 2 * len(instance.names))
        self._line["is_ordered"] = 1
        self._solutions = Solutions(*np.zeros((3, jobs * (1 + len(CHOICE.descr))), np.int64))
        order, choices = np.split(self._solutions.trial, [jobs])
        allowed = _tables.allowed_of(instance)
        self._order = order_of(instance, self._layouts, allowed, order, choices.view(CHOICE))
        self._moves = (None, self._order)
        # A job adds at most two entries, and one of them has two picks.
        picks, campaigns = table(PICK, 3 * jobs), table(CAMPAIGN, 2 * jobs)
        queue, first = np.zeros(3 * jobs, np.int64), np.zeros(len(instance.names) + 1, np.int64)
        self._tables = Tables(
            self._line, self._machines, picks, campaigns, queue, first, self._edges
        )

    def _first_temperature(self, on_flow: bool, budget: Budget) -> float:
        hot = tuning.HOT_ORDER_FLOW if on_flow else tuning.HOT_ORDER_READY
        return hot / len(self.instance.ids) * self._time_to_cool(on_flow, budget)

    def completed(self, lineup: Lineup) -> Lineup:
        """Jobs in no queue get machines, counts are cut down to what is needed, and layouts that
        the choices cannot express give way to others."""
        self.cost(lineup, on_flow=True)
        return self._read()

    def _write(self, lineup: Lineup) -> None:
        """A job's last entry gives the way in which it lies alone. An earlier or a shared entry
        becomes the first strips of that one of its jobs which ends first."""
        instance, numbers = self.instance, self._way_numbers
        entries, machine_of = entries_in(instance, lineup), machines_of(lineup.queues)
        last = {pick.job: at for at, (strip, _) in enumerate(entries) for pick in strip.picks}
        alone, left = list(self._layouts.first_way), list(instance.quantity)
        shared: dict[int, tuple[int, int, int]] = {}
        turn = {job: (at, 1) for job, at in last.items()}
        for at, (strip, count) in enumerate(entries):
            picks = sorted(strip.picks, key=lambda pick: last[pick.job])
            job, most = picks[0].job, min(-(-left[pick.job] // pick.across) for pick in picks)
            if most <= 0 or any(pick not in numbers for pick in picks):
                continue
            for pick in picks:
                left[pick.job] -= min(count, most) * pick.across
            if len(picks) == 1 and last[job] == at:
                alone[job] = numbers[picks[0]]
            else:
                beside = numbers[picks[1]] if len(picks) == 2 else NONE
                shared[job] = numbers[picks[0]], beside, count if count < most else MOST_STRIPS
                turn[job] = at, 0
        self._order.order[:] = sorted(turn, key=turn.__getitem__)
        self._order.choices[:] = [
            (machine_of.get(job, NONE), *shared.get(job, (NONE, NONE, 0)), way, 0, 0)
            for job, way in enumerate(alone)
        ]

    def _read(self) -> Lineup:
        rows, ways = self._tables.picks[: self._line["picks"]], self._layouts.ways
        queues: list[dict[int, None]] = [{} for _ in self.instance.names]
        strips: dict[int, tuple[Strip, int]] = {}
        for entry, way, machine, count in rows[["entry", "way", "machine", "count"]].tolist():
            queues[machine][ways[way].job] = None
            beside = strips[entry][0].picks if entry in strips else ()
            strips[entry] = strip_of(self.instance, sorted([*beside, ways[way]])), count
        entries: Entries = list(strips.values())
        return Lineup([list(queue) for queue in queues], entries)
