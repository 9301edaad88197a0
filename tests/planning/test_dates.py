"""Due dates: lateness comes first, and what that costs."""

import pytest

from benchmarks.books import plant_book
from glassline_sim import Job, Line, Scenario, plan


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
