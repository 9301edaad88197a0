"""Small instances, and when a plan may be called the best possible."""

from itertools import permutations, product

import pytest
from hypothesis import given

from benchmarks.books import tiny
from benchmarks.brute_force import optimum
from glassline_sim import Job, Line, Scenario, Schedule, plan, run
from tests.generators import PLANT, examples, scenarios, without
from tests.planning.support import cost_of


def few_jobs(features, always=()):
    drawn = scenarios(without(features, "plates", "clock"), always, most_units=2)
    return drawn.filter(lambda scenario: len(scenario.jobs) < 5)


@pytest.mark.parametrize("seed", range(8))
def test_a_tiny_ideal_instance_is_solved_and_said_to_be(seed):
    made = plan(tiny(seed))
    assert made.lower_bound == made.result.ribbon_time == optimum(tiny(seed))[1]
    assert made.optimal
    assert made.stopped in ("solved", "bound")


@examples(40)
@given(few_jobs(without(PLANT, "ready")))
def test_a_tiny_instance_on_a_plant_is_solved(scenario):
    made = plan(scenario, iterations=20_000)
    assert cost_of(made.result) <= optimum(scenario)  # under skip, rounding can make it less
    assert made.stopped in ("solved", "bound") or scenario.line.on_stop == "skip"


@examples(25)
@given(few_jobs(PLANT, always=["min_scrap"]).filter(lambda scenario: len(scenario.jobs) < 4))
def test_not_even_a_timed_schedule_beats_the_bound_or_an_optimal_plan(scenario):
    made, timed = plan(scenario, iterations=20_000), optimum(scenario, idling=1)
    assert made.lower_bound <= timed[1]
    assert not made.optimal or cost_of(made.result) <= timed


def test_under_ready_the_search_finds_the_best_queues():
    jobs = [Job("a", 7, 5), Job("b", 3, 6), Job("c", 12, 3), Job("d", 4, 4, due=50)]
    line = Line([{"cycle_time": 9}, {"cycle_time": 14}], job_change=5, dispatch="ready")
    scenario = Scenario(line, jobs)
    every = [
        Schedule(queues={"M1": order[:cut], "M2": order[cut:]})
        for order, cut in product(permutations("abcd"), range(5))
    ]
    made = plan(scenario)
    assert cost_of(made.result) == min(cost_of(run(scenario, queues)) for queues in every)
    assert made.stopped == "solved"


def test_where_waiting_on_purpose_pays_no_more_is_claimed_than_is_true():
    # a's units are 10 s apart at best. With b between them, a gap of 2 s is missing, and is cut
    # as 5 s: so 3 + 5 + 5 + 3 s. With b first or last it takes 18 s.
    line = Line(2, 10, min_scrap="5 s")
    scenario = Scenario(line, [Job("a", 3, 2), Job("b", 5, 1)])
    made = plan(scenario)
    assert (made.result.ribbon_time, made.lower_bound) == (16, 13)
    assert (made.stopped, made.optimal) == ("solved", False)
