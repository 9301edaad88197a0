"""The bounds with several thicknesses, size limits, and a line that is at work at time 0."""

import pytest

from glassline_sim import Job, Line, Scenario, lower_bound, plan
from glassline_sim.model.scenario._scenario import instance_of
from glassline_sim.planning.bounds._bound import strip_mix
from glassline_sim.planning.bounds._needs import Needs

RIBBON = {"speed": "6 m/min", "width": 3200, "thickness": 4}  # 100 mm a second
PER_MM = {"per_mm": 600}


def line(machines=2, change=600, **keys):
    return Line(machines, 10, ribbon=RIBBON, thickness_change=change, **keys)


def long_cuts(*thicknesses):
    """For each thickness, a job that keeps the cutter busy for 100 s."""
    return [Job(f"{size} mm", 50, 2, thickness=size) for size in thicknesses]


def halves(*thicknesses):
    """Jobs of ten plates, each of which has a strip's one half to itself."""
    keys = {"length": 2000, "width": 1600, "plates": 10, "max_across": 1}
    return [Job(f"j{j}", thickness=size, **keys) for j, size in enumerate(thicknesses)]


BY_HAND = {
    "two changes": (line(), long_cuts(4, 5, 6), 300 + 2 * 600),
    "a change before the first cut": (line(), long_cuts(5, 6), 200 + 2 * 600),
    "the nearer end first": (line(change=PER_MM), long_cuts(3, 4, 8), 300 + (1 + 5) * 600),
    "the thick end first": (line(change=PER_MM), long_cuts(2, 4, 5), 300 + (1 + 3) * 600),
    "a change under way": (
        line(at_start={"thickness": 6, "change_ends": 70}),
        long_cuts(4, 6),
        70 + 200 + 600,
    ),
    "a campaign that waits for its machine": (
        line(),
        [Job("a", 2, 10), Job("b", 30, 10, thickness=6)],
        92 + 600 + 300,
    ),
    # From 4 mm to 3 mm and on to 5 mm, the line passes 4 mm again. So the job of 4 mm can be cut
    # in two campaigns, which spares it a cycle.
    "a thickness that is passed twice": (
        line(change=PER_MM),
        [Job("a", 2, 10), *long_cuts(3, 5)],
        92 - 10 + 200 + (1 + 2) * 600,
    ),
    # The jobs can take turns, and a machine's cycle hides two cuts and two changes.
    "quick changes": (line(change=1), [Job("a", 2, 10), Job("b", 2, 10, thickness=6)], 4 + 90),
    "a shared strip": (line(layout={"max_jobs": 2}), halves(4, 4), 10 * 20),
    # At 6 mm the ribbon is slower, and 2 m take 30 s.
    "no strip of two thicknesses": (line(layout={"max_jobs": 2}), halves(4, 6), 200 + 600 + 300),
    "plates too large for one machine": (
        line([{"max_size": "1000 x 1000"}, {}]),
        [Job(name, length=200, width=3000, units=10) for name in "ab"],
        2 + 190,
    ),
    "a busy machine": (line([{"busy_until": 25}]), [Job("a", 2, 10)], 25 + 90),
    "one of two is busy": (line([{"busy_until": 25}, {}]), [Job("a", 2, 10)], 2 + 90),
    "a job change that is partly over": (
        line([{"busy_until": -20, "last_job": "gone"}], job_change=50),
        [Job("a", 2, 10)],
        30 + 90,
    ),
    "no job change for the job that is set up": (
        line([{"last_job": "a"}], job_change=50),
        [Job("a", 2, 10)],
        2 + 90,
    ),
    "a full rack": (
        line([{"busy_until": 5}], rack_change=40),
        [Job("a", 2, 10, rack_size=10, in_rack=10, open_on="M1")],
        5 + 40 + 90,
    ),
    "a rack that fills": (
        line(1, rack_change=40),
        [Job("a", 2, 10, rack_size=10, in_rack=1, open_on="M1")],
        2 + 90 + 40,
    ),
    "a machine that is down": (line([{"down_until": 300}]), [Job("a", 2, 10)], 300 + 90),
}


@pytest.mark.parametrize("case", BY_HAND)
def test_the_bound_for_a_week_or_a_replan_has_the_value_worked_out_by_hand(case):
    on, jobs, expected = BY_HAND[case]
    assert lower_bound(Scenario(on, jobs)) == expected


def test_the_mix_shares_strips_only_within_a_thickness():
    scenario = Scenario(line(layout={"max_jobs": 2}), halves(4, 6, 4, 6))
    mix = strip_mix(Needs(instance_of(scenario)), range(4))
    assert [([pick.job for pick in strip.picks], n) for strip, n in mix] == [
        ([0, 2], pytest.approx(10)),
        ([1, 3], pytest.approx(10)),
    ]


def test_a_date_before_the_change_to_its_thickness_can_end_is_impossible():
    made = plan(Scenario(line(), [Job("a", 2, 10), Job("b", 2, 3, thickness=6, due=631)]), "listed")
    assert [(date.jobs, date.earliest) for date in made.impossible_dates] == [(("b",), 600 + 32)]


def test_a_date_that_leaves_no_time_for_a_change_between_two_jobs_is_impossible():
    jobs = [Job("a", 2, 10, due=700), Job("b", 2, 3, thickness=6, due=700)]
    (date,) = plan(Scenario(line(), jobs), "listed").impossible_dates
    assert (date.jobs, date.earliest) == (("a", "b"), 92 + 600 + 22 + 10)
