"""The annealer's own scores against the engine, and its moves."""

from random import Random

import numpy as np
import pytest
from attrs import evolve
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.books import book, plant_book
from glassline_sim import Job, Line, Scenario, Schedule, run
from glassline_sim.model.instance._cutting import schedule_for
from glassline_sim.model.scenario._scenario import instance_of
from glassline_sim.planning._queues import Lineup, coveys_of, cutting_from, in_turn, machines_of
from glassline_sim.planning.search._budget import Budget
from glassline_sim.planning.search._candidates import Workbench
from glassline_sim.planning.search._folding import fold
from glassline_sim.planning.search.compiled._annealer import Annealer
from tests.generators import PLANT, examples, scenarios, without
from tests.planning.support import cost_of, drawn_book


def own_lineup(scenario):
    index = instance_of(scenario).job_index
    return Lineup([[index[job] for job in machine.jobs] for machine in run(scenario).machines])


def in_seconds(cost):
    return tuple(time / 10**9 for time in cost)


def schedule_of(instance, lineup, coveys=None):
    return schedule_for(instance, cutting_from(instance, lineup, coveys))


def under(dispatch, scenario):
    return evolve(scenario, line=evolve(scenario.line, dispatch=dispatch))


@examples(80)
@given(scenarios(without(PLANT, "plates", "clock"), always=["ready"], most_units=20))
def test_the_ready_score_is_the_engines_and_its_order_runs_the_same_as_coveys(scenario):
    instance, lineup, result = instance_of(scenario), own_lineup(scenario), run(scenario)
    annealer = Annealer(instance)
    assert in_seconds(annealer.cost(lineup)) == cost_of(result)
    jobs, waits = annealer.cuts(lineup)
    assert [instance.ids[job] for job in jobs] == [row.job for row in result.trace if not row.cause]
    coveys = fold(jobs, waits if instance.skip else None)
    written = run(under("rotation", scenario), schedule_of(instance, lineup, coveys))
    assert [job.end for job in written.jobs] == [job.end for job in result.jobs]


@pytest.mark.parametrize("seed", range(150))
def test_any_order_and_choices_give_a_valid_schedule_that_runs_as_it_is_scored(seed):
    scenario = under("ready", drawn_book(seed))
    instance, budget = instance_of(scenario), Budget(None, 3, 1, None)
    annealer = Workbench(instance, budget).annealer
    start = in_turn(instance, range(len(instance.ids)))
    lineup = annealer.anneal(start, budget, 1, Random(seed), on_flow=True)
    result = run(scenario, schedule_of(instance, lineup))
    assert in_seconds(annealer.cost(lineup)) == cost_of(result)
    assert annealer.completed(lineup) == lineup

    rotating = under("rotation", scenario)
    bench = Workbench(instance_of(rotating), budget)
    cutting = bench.cutting(bench.dispatched(lineup))
    written = run(rotating, schedule_for(bench.instance, cutting))
    assert [job.end for job in written.jobs] == [job.end for job in result.jobs]


@pytest.mark.parametrize("on_stop", ["hold", "skip"])
def test_queues_are_written_with_no_more_loss_than_under_ready(on_stop):
    scenario = plant_book(9, 4, 1.1, seed=1)
    scenario = evolve(scenario, line=evolve(scenario.line, on_stop=on_stop))
    bench = Workbench(instance_of(scenario), Budget(None, 1, 1, None))
    cutting = bench.cutting(bench.best_form(own_lineup(scenario)))
    written = run(scenario, schedule_for(bench.instance, cutting), trace=False)
    ready = run(under("ready", scenario), trace=False)
    assert written.ribbon_time == ready.ribbon_time < run(scenario, trace=False).ribbon_time
    assert len(written.coveys) < ready.units / 10


@examples(30)
@given(scenarios(["due", "done", "open_on"], most_units=60))
def test_the_score_in_rounds_is_exact_with_equal_machines(scenario):
    scenario = evolve(scenario, line=Line(len(scenario.line.machines), 10, scenario.line.ribbon))
    instance, queues = instance_of(scenario), own_lineup(scenario).queues
    result = run(scenario, Schedule(queues={
        name: [instance.ids[job] for job in queue]
        for name, queue in zip(instance.names, queues, strict=True)
    }), engine="exact")  # fmt: skip
    assert in_seconds(Annealer(instance, (1,) * len(queues)).cost(Lineup(queues))) == cost_of(
        result
    )


def test_the_score_in_rounds_follows_the_paces():
    jobs = [Job("a", 3, 50), Job("b", 4, 200), Job("c", 5, 30), Job("d", 2, 45)]
    scenario = Scenario(Line([{"cycle_time": 29}, {"cycle_time": 10}]), jobs)
    instance, queues, paces = instance_of(scenario), [[0, 2], [1, 3]], (3, 1)
    schedule = schedule_of(instance, Lineup(queues), coveys_of(instance, queues, paces))
    assert in_seconds(Annealer(instance, paces).cost(Lineup(queues))) == cost_of(
        run(scenario, schedule)
    )


def test_on_the_ideal_line_the_flow_is_the_papers_estimate():
    scenario = book(12, 3)
    flow = Annealer(instance_of(scenario)).cost(own_lineup(scenario), on_flow=True)
    assert flow.ribbon_time / 10**9 == pytest.approx(run(scenario).estimate.ribbon_time)


def test_the_flow_slows_down_all_machines_alike_and_pauses_a_stopped_one():
    # Together they ask for 1.5 times the cutter, so in 30 s each does 20 s of its 100. Then a does
    # 50 s alone. 30 s more of each take 45 s, and a is 25 s late. b has 50 s left.
    machines = [{}, {"stops": [{"at": 30, "for": 50}]}]
    scenario = Scenario(Line(machines, 10), [Job("a", 7, 10, due=100), Job("b", 8, 10)])
    assert in_seconds(Annealer(instance_of(scenario)).cost(Lineup([[0], [1]]), on_flow=True)) == (
        25,
        175,
    )


@examples(25)
@given(scenarios(PLANT))
def test_moves_keep_every_job_once_where_it_is_allowed_and_open_jobs_first(scenario):
    instance, budget = instance_of(scenario), Budget(None, 30, 1, None)
    queues = Annealer(instance).anneal(own_lineup(scenario), budget, 1, Random(1)).queues
    assert sorted(job for queue in queues for job in queue) == list(range(len(instance.ids)))
    assert all(k in instance.allowed[job] for job, k in machines_of(queues).items())
    assert all(job in (None, *queues[k][:1]) for k, job in enumerate(instance.open_job))


@examples(60)
@given(
    st.lists(st.tuples(st.lists(st.integers(0, 4), min_size=1), st.integers(1, 9)), min_size=1),
    st.randoms(),
)
def test_folding_keeps_the_order_and_ends_coveys_where_it_is_told(parts, random):
    order = [job for jobs, times in parts for job in jobs * times]
    ends = [random.random() < 0.03 for _ in order[:60]] + [False] * (len(order) - 60)
    coveys = fold(order, ends)
    assert [job for jobs, times in coveys for job in jobs * times] == order
    last = np.cumsum([len(jobs) * times for jobs, times in coveys]) - 1
    assert set(np.flatnonzero(ends)) <= set(last)


def test_folding_finds_the_repeats():
    order = [0, 1, 0, 2] * 50 + [3, 1] + [0, 1, 2] * 30
    assert fold(order) == [((0, 1, 0, 2), 50), ((3, 1), 1), ((0, 1, 2), 30)]
