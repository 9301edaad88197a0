"""The search for the best schedule of the scenario as given.

It first explores the line without chance (`_stages.py`). With chance it then plans for slower
lines too, and chooses among all candidates by replications (`_chance.py`). With due dates it ends
with a look at what they cost, and with a given schedule it takes back the changes that gain nothing
(`_undo.py`). Where the line leaves the layouts to the schedule, all this is done twice: with each
job in its own layout, and then with any, so that the second plan is never the worse.
"""

from __future__ import annotations

from contextlib import suppress
from random import Random
from typing import NamedTuple

from attrs import evolve

from ...engine._judge import cutting_of
from ...engine._replicator import load_compiled_engine
from ...engine._settings import FASTEST
from ...model.instance._cutting import Cutting, schedule_for
from ...model.instance._instance import Instance
from ...model.scenario._scenario import Scenario, instance_of
from ...model.scenario._schedule import Schedule
from ...model.values._errors import InputError, located, origin_of
from .._queues import Cost, has_dates
from .._simple import longest_first
from ..bounds._bound import last_pick_of
from ..bounds._needs import Needs
from . import _chance
from . import _tuning as tuning
from ._budget import Budget
from ._candidates import WRITING, Candidate, Incumbent, Workbench
from ._stages import explore
from ._undo import UNDOING, distance, undo

_JUDGING, _JUDGING_IN_SIMPY = 0.02, 0.8  # iterations per unit, for the last runs of the engine
_FEW_UNITS = 10_000  # which SimPy cuts in about a twentieth of a second
_BOOKKEEPING = 6  # iterations per job, and one more for each machine, to write and check a plan


class Found(NamedTuple):
    """A planner's schedule, and what a search learnt on the way. Times are in nanoseconds."""

    schedule: Schedule
    floor: Cost | None = None  # that no schedule can beat
    lower_bound: int | None = None  # such a ribbon time
    dateless: int | None = None  # the shortest ribbon that was found with no heed to the dates
    own_layouts: int | None = None  # the ribbon of its plan with every job in its own layout
    gained_nothing: bool = False
    engine: str | None = None  # to run it with; by default one that needs no compiling


def prepare(*scenarios: Scenario) -> None:
    """Compile what a search of these needs, or read its cache, now: before workers are forked."""
    load_compiled_engine(meanwhile=lambda: _load_annealers(*scenarios))
    _load_annealers(*scenarios)


def _load_annealers(*scenarios: Scenario) -> None:
    for scenario in scenarios:
        instance = instance_of(scenario).without_chance()
        lines = [instance] if instance.max_jobs is None else [instance, _with_own_layouts(instance)]
        for line in lines:
            bench = Workbench(line, Budget(None, 1, 1, None))
            bench.annealer.load()
            if line.is_ideal() and not bench.has_order:
                bench.annealer_at((1,) * len(line.names))


def search(scenario: Scenario, budget: Budget, seed: int, start: Schedule | None = None) -> Found:
    """Without chance it is never worse than longest first, or than `start`. Ctrl-C ends it with
    the best so far."""
    state = None
    with located(origin_of(scenario)):
        with budget.until_interrupted():
            instance = instance_of(scenario)
            cutting = None if start is None else cutting_of(scenario, start)
            if _engine_for(instance, cutting) == FASTEST and not instance.is_ideal():
                with budget.loading():
                    load_compiled_engine(meanwhile=lambda: _load_annealers(scenario))
            state = _Search(scenario, instance, budget, seed, cutting)
            state.run()
        if state is None:
            return Found(start or longest_first(scenario), gained_nothing=True)
        return state.found(start)


def _engine_for(instance: Instance, start: Cutting | None) -> str | None:
    """Without chance or a start, a search runs only a dozen schedules. SimPy does that for a short
    book in less time than it takes to compile the engine once."""
    is_short = sum(instance.units) <= _FEW_UNITS
    return None if is_short and start is None and not instance.chance() else FASTEST


def _with_own_layouts(instance: Instance) -> Instance:
    rules = [rule._replace(max_jobs=None) for rule in instance.layout_rules]
    return evolve(instance, max_jobs=None, layout_rules=rules)


class _Search:
    def __init__(
        self,
        scenario: Scenario,
        instance: Instance,
        budget: Budget,
        seed: int,
        start: Cutting | None,
    ) -> None:
        self._scenario, self._instance, self._budget, self._seed = scenario, instance, budget, seed
        self._random = Random(seed)
        engine = _engine_for(instance, start)
        self._bench = Workbench(instance.without_chance(), budget, engine=engine)
        self._given = start and self._bench.judged(start)
        self._incumbent = Incumbent(self._bench, self._random, self._given)
        self._runs = _chance.runs_for(instance, budget)
        self._own_layouts: Candidate | None = None
        self._chosen: Candidate | None = None
        self._dateless: int | None = None
        self._reserve()

    def _reserve(self) -> None:
        """Keep time back to choose, write, check and run the answer."""
        instance, jobs = self._instance, len(self._instance.ids)
        work: float = jobs * (_BOOKKEEPING + min(jobs, len(instance.names)))
        if self._given:
            work += UNDOING
        if not instance.is_ideal():
            work += (_JUDGING if self._bench.engine else _JUDGING_IN_SIMPY) * sum(instance.units)
        if self._bench.can_dispatch and not instance.ready:
            work += WRITING * sum(instance.units) * (2 if instance.chance() else 1)
        if instance.chance():
            candidates = (1 + len(tuning.SEVERITIES)) * (3 if self._stretches() else 2)
            work += _chance.iterations_for(instance, self._runs, candidates)
        self._budget.reserve(work)

    def run(self) -> None:
        instance, part = self._instance, self._budget.part
        if instance.max_jobs is not None:
            self._keep_own_layouts()
        end = part(1 - tuning.FROM_THE_START_SHARE) if self._given else 1
        until = part(1 - tuning.DATELESS_SHARE, end) if has_dates(instance) else end
        if instance.chance():
            share = tuning.WITHOUT_CHANCE_SHARE["ready" if instance.ready else "rotation"]
            explore(self._incumbent, part(share, until))
            rivals = self._for_days_with_chance(until)
        else:
            explore(self._incumbent, until)
        if has_dates(instance):
            self._ignore_dates(end)
        if self._given:
            self._change_little(self._given)
        if self._budget.stopped == "interrupt":
            return
        if instance.chance():
            self._chosen = self._choose(rivals)
        else:
            self._chosen = self._undone(self._incumbent.best)

    def _keep_own_layouts(self) -> None:
        """Plan as if the line had no `max_jobs`. Given iterations, that is the very same search."""
        instance, start = _with_own_layouts(self._instance), self._given and self._given.cutting
        if start and max(start.counts) >= len(instance.ids):
            start = None
        bound = last_pick_of(Needs(instance.without_chance()), range(len(instance.ids)))
        share = tuning.OWN_LAYOUTS_SHARE
        if self._incumbent.lower_bound > (1 - tuning.CLOSE_BOUNDS) * bound:
            share = tuning.OWN_LAYOUTS_SHARE_IF_CLOSE
        with self._budget.prelude(share) as budget:
            first = _Search(self._scenario, instance, budget, self._seed, start)
            with budget.until_interrupted():
                first.run()
            chosen = first._chosen or first._incumbent.best
            if chosen.cutting is None:  # only its own annealer is sure to write it as it scored it
                chosen = chosen._replace(cutting=first._bench.cutting(chosen))
            self._own_layouts = chosen
            self._incumbent.offer(chosen)

    def _for_days_with_chance(self, until: float) -> list[Candidate]:
        """Plans for slower lines keep time in hand, and spare the machines that fail most."""
        budget, rivals = self._budget, []
        for number, severity in enumerate(tuning.SEVERITIES):
            if budget.spend(0):
                slower = _chance.average_day(self._instance, severity)
                layouts = self._bench.layouts
                if layouts:
                    layouts = layouts.slowed(self._instance, slower)
                day = Workbench(slower, budget, layouts)
                end = budget.part(1 / (len(tuning.SEVERITIES) - number), until)
                start, on_flow = self._incumbent.best.lineup, not day.can_dispatch
                lineup = day.annealer.anneal(start, budget, end, self._random, on_flow=on_flow)
                rivals += self._bench.forms(lineup)
                self._incumbent.offer(min(rivals, key=Candidate.rank))
        return rivals

    def _ignore_dates(self, until: float) -> None:
        bench, best = self._bench, self._incumbent.best
        if best.cost.ribbon_time <= self._incumbent.lower_bound:
            self._dateless = best.cost.ribbon_time
        elif self._budget.spend(0):
            instance = evolve(bench.instance, due=[None] * len(bench.instance.ids))
            free = Workbench(instance, self._budget, bench.layouts, bench.engine)
            first = free.judged(best.cutting) if best.cutting else free.written(best.lineup)
            dateless = Incumbent(free, self._random, first)
            explore(dateless, until)
            found = dateless.best
            self._dateless = min(best.cost.ribbon_time, found.cost.ribbon_time)
            if found.cutting and found is not first:
                self._incumbent.offer(bench.judged(found.cutting))
            self._incumbent.offer(bench.best_form(found.lineup))

    def _change_little(self, given: Candidate) -> None:
        """Changes that hang together cannot be taken back one by one. So see if a descent from
        the old plan, which makes few, gets as far as the search did."""
        bench, best = self._bench, self._incumbent.best
        if best is not given and bench.can_dispatch and self._budget.spend(0):
            lineup = bench.annealer.anneal(
                given.lineup, self._budget, 1, self._random, best.cost, warmth=0
            )
            self._incumbent.best = min(
                best,
                bench.best_form(lineup),
                key=lambda rival: (
                    rival.cost,
                    distance(bench.instance, rival.lineup, given.lineup),
                ),
            )

    def _choose(self, rivals: list[Candidate]) -> Candidate:
        """By replications, among those that are good enough without chance."""
        incumbent, bench, given = self._incumbent, self._bench, self._given
        best = incumbent.best
        ceiling = min(c.cost for c in (incumbent.longest_first, given, self._own_layouts) if c)
        plain = bench.forms(best.lineup)[0]
        rivals = [best, plain, *rivals, *filter(None, [self._own_layouts])]
        rivals = [self._undone(rival) for rival in rivals if rival.cost <= ceiling]
        if self._stretches():
            stretched = [bench.stretched(rival.lineup) for rival in rivals if not rival.cutting]
            rivals += [rival for rival in stretched if rival.cost <= ceiling]
        if given and given.cost <= ceiling:
            rivals.insert(0 if given.cost <= best.cost else 1, given)
        rivals = [rival for at, rival in enumerate(rivals) if rival not in rivals[:at]]
        cuttings = [bench.cutting(rival) for rival in rivals]
        place = 0
        with suppress(InputError):  # no run with chance could finish
            place = _chance.choose(self._scenario, cuttings, self._runs, self._seed)
        return given if rivals[place] is given else rivals[place]._replace(cutting=cuttings[place])

    def _stretches(self) -> bool:
        """Whether longer coveys of the same order can make a difference."""
        instance = self._instance
        can_skip = instance.skip and not instance.ready and any(instance.breakdowns)
        return can_skip and self._bench.can_dispatch

    def _undone(self, candidate: Candidate) -> Candidate:
        if self._given is None or candidate is self._given:
            return candidate
        return undo(self._bench, candidate, self._given.lineup)

    def found(self, start: Schedule | None) -> Found:
        incumbent, budget = self._incumbent, self._budget
        chosen = self._chosen or incumbent.best
        if budget.stopped != "interrupt" and chosen.cost <= incumbent.best.cost:
            if incumbent.exhausted or (incumbent.solved and incumbent.is_optimal()):
                budget.stopped = "solved"
            elif incumbent.is_optimal():
                budget.stopped = "bound"
        budget.finish()
        if start is None or chosen is not self._given:
            start = schedule_for(self._instance, self._bench.cutting(chosen))
        is_proven = budget.stopped in ("solved", "bound")
        return Found(
            schedule=start,
            floor=incumbent.floor,
            lower_bound=incumbent.lower_bound,
            dateless=self._dateless,
            own_layouts=self._own_layouts.cost.ribbon_time if self._own_layouts else None,
            engine=self._bench.engine,
            gained_nothing=chosen.cost == incumbent.first_cost and not is_proven,
        )
