"""Due dates: lateness comes first, what that costs, and the dates that cannot be met."""

import pytest

from benchmarks.books import plant_book
from glassline_sim import Job, Line, Scenario, plan


def listed(made):
    return [(date.jobs, date.due, date.earliest) for date in made.impossible_dates]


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


def test_a_job_that_is_late_even_alone_is_named():
    line = Line([{"cycle_time": 10}, {"cycle_time": 4, "stops": [{"at": 0, "for": 900}]}])
    made = plan(Scenario(line, [Job("a", 3, 10, due=60), Job("b", 3, 2, due=2000)]))
    assert listed(made) == [(("a",), 60, 3 + 100)]
    assert (made.result.late.time, made.optimal) == (43, True)


def test_so_is_the_first_date_by_which_too_much_is_due():
    # Each fits alone in 103 s, but two of the first three share a machine.
    dues = {"a": 110, "b": 120, "c": 150, "d": 160, "e": None}
    jobs = [Job(name, 3, 10, due=due) for name, due in dues.items()]
    assert listed(plan(Scenario(Line(2, 10), jobs), "listed")) == [(("a", "b", "c"), 150, 203)]


def test_a_date_that_can_just_be_met_is_not():
    jobs = [Job("a", 3, 10, due=103), Job("b", 3, 10, due=203)]
    assert plan(Scenario(Line(1, 10), jobs), "listed").impossible_dates == ()
