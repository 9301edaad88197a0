"""Jobs that are partly or wholly made when the schedule begins."""

import pytest

from glassline_sim import Covey, Job, Line, Scenario, Schedule, validate
from tests.support import rules, timed

# Two units are left of a, none of b, and two of c.
JOBS = [Job("a", 6, 4, done=2, open_on="M1"), Job("b", 2, 2, done=2), Job("c", 3, 2)]
SHIFT = Scenario(Line(2, 10), JOBS)


def machines(schedule):
    verdict = validate(SHIFT, schedule)
    assert verdict.violations == ()
    return {job.id: job.machine for job in verdict.result.jobs}


@pytest.mark.parametrize("sequence", ["caca", "ccaa", "aacc"])
def test_an_open_job_keeps_its_machine_until_it_ends(sequence):
    assert machines(Schedule(sequence=list(sequence))) == {"a": "M1", "c": "M2"}


@pytest.mark.parametrize(
    ("schedule", "rule", "says"),
    [
        (Schedule(queues={"M2": ["a", "c"]}), "dedication", "it is open on M1"),
        (Schedule(sequence=list("acac"), machines={"a": "M2"}), "dedication", "open on M1"),
        (
            timed([("a", "M2", 0), ("a", "M2", 10), ("c", "M2", 30), ("c", "M2", 40)]),
            "dedication",
            "goes to M2 at 0 s",
        ),
        (Schedule(queues={"M1": ["c", "a"]}), "preemption", "while job a is still open"),
        (Schedule([Covey(["a", "b", "c"], 2)]), "quantity", "all done, but the schedule cuts 2"),
        (Schedule(sequence=list("acacb")), "quantity", "cuts 1 unit of it"),
        (Schedule(sequence=list("acaca")), "quantity", "still needs 2 units"),
    ],
)
def test_a_schedule_that_ignores_work_in_progress_breaks_a_rule(schedule, rule, says):
    verdict = validate(SHIFT, schedule)
    assert rules(verdict) == [rule]
    assert says in verdict.violations[0].message


def test_no_machine_is_left_before_an_open_job_ends():
    alone = Scenario(Line(1, 10), JOBS)
    assert rules(validate(alone, Schedule(sequence=list("ccaa")))) == ["capacity"]
    assert validate(alone, Schedule(sequence=list("aacc"))).valid


def test_a_finished_job_is_passed_over_in_queues_and_pins():
    assert machines(Schedule(queues={"M1": ["b", "a", "c"]})) == {"a": "M1", "c": "M1"}
    assert machines(Schedule(sequence=list("acac"), machines={"b": "M2"}))["c"] == "M2"


@pytest.mark.parametrize("c", [3, 2], ids=["in the scenario", "in the export"])
def test_positions_are_read_where_the_scenario_has_a_finished_job(c):
    assert validate(SHIFT, Schedule(sequence=[1, c, 1, c])).result.ribbon_time == 19


def test_a_quantity_violation_counts_plates_too():
    line = Line(2, 10, ribbon={"speed": 12, "width": 3200})
    scenario = Scenario(line, [Job("a", length=800, width=1000, plates=10)])
    (short,) = validate(scenario, Schedule([Covey(["a"], 3)])).violations
    assert "orders 4 units (10 plates, 3 across), but the schedule cuts 3" in short.message


def test_with_a_start_violations_show_the_clock():
    scenario = Scenario(Line(2, 10), JOBS, start="2026-03-02 06:00")
    verdict = validate(scenario, timed([("a", "M2", 90)]))
    assert "goes to M2 at Mon 2 Mar 06:01:30" in verdict.violations[0].message
