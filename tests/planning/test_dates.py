"""Due dates: lateness comes first, and what that costs."""

from itertools import accumulate
from types import SimpleNamespace

import pytest

from benchmarks.books import plant_book
from glassline_sim import Job, Line, Scenario, plan
from glassline_sim.planning._plan import default_time_limit


@pytest.mark.parametrize("dispatch", ["rotation", "ready"])
def test_dates_that_can_be_met_are(dispatch):
    scenario = plant_book(24, 4, 1.2, seed=2, dispatch=dispatch, dated=True)
    made = plan(scenario, iterations=15_000)
    assert plan(scenario, "longest-first").result.late.jobs > 3
    assert (made.result.late.jobs, made.impossible_dates) == (0, ())
    assert 0 <= made.cost_of_dates < 0.03 * made.result.ribbon_time


def test_a_date_is_met_at_a_price_in_glass_which_is_given():
    # Without the date, a has a machine to itself and ends at 3 + 90 s. With it, b and c must each
    # begin at once, and a follows b: its first pick comes a cycle after b's last, at 43 + 10 s.
    jobs = [Job("a", 3, 10), Job("b", 3, 5, due=53), Job("c", 3, 5, due=56)]
    made = plan(Scenario(Line(2, 10), jobs))
    assert (made.result.late.time, made.result.ribbon_time, made.optimal) == (0, 143, True)
    assert made.cost_of_dates == 143 - 96
    assert made.lower_bound <= 96


def test_without_dates_there_is_no_price():
    assert plan(Scenario(Line(2, 10), [Job("a", 3, 4)])).cost_of_dates is None


def test_a_search_with_no_time_heeds_the_dates_and_says_that_it_gained_nothing():
    # Each pair of jobs is due when it ends, and the longest are due last.
    ends = accumulate(10 * (50 + pair) for pair in range(100))
    jobs = [
        Job(f"{side}{pair}", 1, 50 + pair, due=end + 2)
        for pair, end in enumerate(ends)
        for side in "ab"
    ]
    scenario = Scenario(Line(2, 10), [*jobs, Job("undated", 1, 500)])
    made = plan(scenario, time_limit=0.001)
    assert plan(scenario, "longest-first").result.late.jobs > 100
    assert (made.result.late.jobs, made.stopped, made.gained_nothing) == (0, "time limit", True)


def test_a_search_that_gains_or_proves_something_does_not_say_that_it_gained_nothing():
    assert not plan(plant_book(12, 4, 1.1, seed=3), iterations=2000).gained_nothing
    assert not plan(Scenario(Line(2, 10), [Job("a", 3, 4)])).gained_nothing


@pytest.mark.parametrize(("jobs", "seconds"), [(30, 10), (6000, 40), (10**6, 300)])
def test_the_default_time_limit_grows_with_the_book(jobs, seconds):
    assert default_time_limit(SimpleNamespace(jobs=range(jobs))) == seconds
