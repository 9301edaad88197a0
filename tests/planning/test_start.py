"""A search that starts from a given schedule."""

import pytest
from hypothesis import given

from benchmarks.books import plant_book
from glassline_sim import InputError, Job, Line, Scenario, Schedule, ScheduleError, plan, run
from tests.generators import PLANT, WEEK, examples, scenarios
from tests.planning.support import cost_of, queues_of
from tests.support import worked


@examples(50)
@given(scenarios(PLANT + WEEK))
def test_a_plan_is_better_than_its_start_or_else_the_very_same(scenario):
    made = plan(scenario, iterations=300, start=scenario.schedule)
    assert (cost_of(made.result) < cost_of(run(scenario))) != (made.schedule is scenario.schedule)


def test_a_short_search_is_never_worse_than_a_long_one_that_it_starts_from():
    scenario = plant_book(12, 4, 1.1, seed=3)
    good = plan(scenario, iterations=5000)
    assert plan(scenario, iterations=20, start=good.schedule).schedule is good.schedule


@pytest.mark.parametrize("dispatch", ["rotation", "ready"])
def test_only_what_gains_is_changed(dispatch):
    # The cutter has time to spare, so only the loads count: 400, 200 and 300 units. To move one
    # job from M1 to M2 is all that it takes.
    jobs = [Job(f"j{j}", 0.5, 50) for j in range(16)] + [Job("big", 0.5, 100)]
    old = {
        "M1": ["j5", "j0", "j9", "big", "j12", "j3", "j14"],
        "M2": ["j7", "j1", "j15", "j10"],
        "M3": ["j2", "j13", "j4", "j11", "j6", "j8"],
    }
    scenario = Scenario(Line(3, 10, dispatch=dispatch), jobs)
    made = plan(scenario, iterations=3000, start=Schedule(queues=old))
    new = queues_of(made.result)
    assert [machine.units for machine in made.result.machines] == [300] * 3
    assert new["M3"] == old["M3"]
    assert [job for job in new["M2"] if job in old["M2"]] == old["M2"]
    assert new["M1"] == [job for job in old["M1"] if job not in new["M2"]]


def test_machines_are_kept_in_a_case_that_is_solved_outright():
    jobs = [Job("a", 5, 4), Job("b", 5, 2), Job("c", 5, 2)]
    old = {"M1": ["c"], "M2": ["b"], "M3": ["a"]}
    made = plan(Scenario(Line(3, 10), jobs), start=Schedule(queues=old))
    assert (made.result.ribbon_time, queues_of(made.result)) == (40, old)


def test_with_chance_a_plan_as_good_as_any_is_kept():
    line = Line(2, 12, breakdowns={"mtbf": 600, "mttr": 60})
    start = Schedule(queues={"M1": ["b"], "M2": ["a"]})
    scenario = Scenario(line, [Job("a", 6, 100), Job("b", 6, 100)])
    assert plan(scenario, iterations=300, start=start).schedule is start


def test_the_start_must_be_valid_and_is_for_the_search_alone():
    with pytest.raises(ScheduleError, match="quantity"):
        plan(worked(), start=Schedule(sequence=["a"]))
    with pytest.raises(InputError, match="only the search"):
        plan(worked(), "listed", start=worked().schedule)
