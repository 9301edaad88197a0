"""Plans for several thicknesses."""

from itertools import pairwise

import pytest

from glassline_sim import InputError, Job, Line, Scenario, load_scenario, plan
from tests.support import CASES

RIBBON = {"speed": "6 m/min", "width": 3000, "thickness": 4}


def week(*jobs, machines=2, **keys):
    return Scenario(Line(machines, 5, RIBBON, thickness_change={"per_mm": 600}, **keys), jobs)


def job(name, thickness, units=300, **keys):
    """Each unit takes 10 s."""
    return Job(name, 10, units, thickness=thickness, **keys)


def thicknesses_of(made):
    return [campaign.thickness for campaign in made.result.campaigns]


@pytest.mark.parametrize("method", ["listed", "longest-first", "search"])
def test_each_thickness_is_cut_once_and_the_nearer_end_of_the_range_first(method):
    jobs = [job(f"j{n}", size) for n, size in enumerate([8, 3, 4, 5, 8, 3])]
    made = plan(week(*jobs), method, iterations=500)
    assert made.result.scrap.thickness == (1 + 5) * 600
    assert sorted(thicknesses_of(made)) == [3, 4, 5, 8]


@pytest.mark.parametrize("dispatch", ["rotation", "ready"])
def test_a_thickness_comes_twice_if_the_dates_demand_it(dispatch):
    # a must come first and b next. c could then only go before b if b were late.
    jobs = job("c", 4), job("b", 6, due=7300), job("a", 4, due=3100)
    made = plan(week(*jobs, dispatch=dispatch), iterations=2000)
    assert (thicknesses_of(made), made.result.late.jobs) == ([4, 6, 4], 0)
    assert (made.result.ribbon_time, made.cost_of_dates) == (9000 + 2 * 1200, 1200)


def test_a_thickness_comes_once_if_the_dates_allow_it():
    jobs = job("c", 4), job("b", 6, due=10_300), job("a", 4, due=3100)
    assert thicknesses_of(plan(week(*jobs), iterations=2000)) == [4, 6]


def test_the_campaigns_begin_with_the_thickness_that_the_line_is_changing_to():
    scenario = week(job("a", 4), job("b", 6), at_start={"thickness": 6, "change_ends": 500})
    made = plan(scenario, iterations=500)
    assert (thicknesses_of(made), made.result.ribbon_time) == ([6, 4], 500 + 1200 + 6000)


@pytest.mark.parametrize("method", ["listed", "search"])
def test_a_job_waits_for_the_campaign_of_the_job_that_is_open_on_its_machine(method):
    made = plan(week(job("a", 4), job("b", 6, open_on="M1"), machines=1), method, iterations=500)
    assert thicknesses_of(made) == [6, 4]


def test_the_papers_algorithms_refuse_several_thicknesses():
    with pytest.raises(InputError, match="one thickness, but the jobs have 2"):
        plan(week(job("a", 4), job("b", 6)), "long-job")


@pytest.mark.parametrize("scale", [1, 0.98])
def test_many_campaigns_are_laid_out_before_any_annealing(scale):
    # Each block of ten jobs is due when it ends. If the dates are a little too early for that,
    # no other order of the thicknesses is less late.
    sizes, jobs, end = [4, 5, 6, 5, 4, 6, 4, 5], [], 0
    for block, (before, size) in enumerate(pairwise([4, *sizes])):
        end += 600 * abs(size - before) + 10 * 3000
        jobs += [job(f"j{block}-{n}", size, due=scale * (end + 5)) for n in range(10)]
    made = plan(week(*jobs[::-1]), iterations=1)
    assert thicknesses_of(made) == sizes


def test_even_a_very_short_search_shares_strips_in_a_week_with_dates():
    made = plan(load_scenario(CASES / "week" / "week-1.yaml"), iterations=1000)
    assert made.saved_by_layouts > 0.04 * made.result.ribbon_time


def test_a_short_search_meets_a_weeks_dates_with_little_more_ribbon_than_the_reference():
    made = plan(load_scenario(CASES / "week" / "week-2.yaml"), iterations=40_000)
    assert made.result.late.jobs == 0
    assert made.result.ribbon_time < 1.02 * 261_391
