"""Where a summary says that the loss arises, on lines small enough to work out by hand."""

import pytest

from glassline_sim import Job, Line, Scenario, Schedule, run
from glassline_sim.report.text._bottleneck import where_the_loss_arises
from tests.support import METRE_A_SECOND, timed, worked


def said(line, jobs, queues=None, **keys):
    schedule = queues and Schedule(queues=queues)
    return " ".join(where_the_loss_arises(run(Scenario(line, jobs, **keys), schedule)))


@pytest.mark.parametrize("engine", ["simpy", "compiled"])
def test_slow_machines_that_are_left_alone_at_the_end_are_named_with_the_stretch(engine):
    """For 1,200 s each rotation of 40 s feeds both big machines and six units to the small one.
    Then the small orders have run out, and 20 more rotations lose 30 s each, but for the first.
    The big machines are busy for 50 x 40 s of 2,010 s, and the small one for 180 x 5 s."""
    machines = [{"name": "B1"}, {"name": "B2"}, {"name": "S", "cycle_time": 5}]
    jobs = [Job("a", 5, 50), Job("b", 5, 50), Job("s", 5, 180)]
    coveys = [{"jobs": [*"abssssss"], "rotations": 30}, {"jobs": [*"ab"], "rotations": 20}]
    result = run(Scenario(Line(machines, 40), jobs, {"coveys": coveys}), engine=engine)
    assert where_the_loss_arises(result) == [
        "All of the scrap comes from waiting for busy machines. Of that, all falls in the last "
        "12 min 50 s, when only B1 and B2 have work. B1 and B2 hold the line up: busy 100% of the "
        "run, against 45% for the rest."
    ]


def test_a_line_that_is_too_slow_throughout_has_no_stretch_and_no_culprit():
    """Each machine offloads for 1,000 s, and the last offload ends at 1,004 s."""
    assert said(Line(2, 10, dispatch="ready"), [Job("a", 2, 100), Job("b", 2, 100)]) == (
        "All of the scrap comes from waiting for busy machines, though both have work. They are "
        "busy 100% of the run."
    )


def test_the_busiest_machine_is_not_blamed_for_scrap_that_falls_while_it_has_no_work():
    """M1 works for 1,000 s and loses nothing. Then M2 alone loses 9 x 8 s in 92 s."""
    coveys = [{"jobs": ["a"], "rotations": 100}, {"jobs": ["b"], "rotations": 10}]
    text = said(Line(2, 10), [Job("a", 10, 100), Job("b", 2, 10)], schedule={"coveys": coveys})
    assert text.endswith("all falls in the last 92 s, when only M2 has work.")


def test_a_stretch_in_the_middle_is_given_on_the_clock():
    """An hour of a, then 61 units of b with a minute between them, then two hours of c."""
    jobs = [Job("a", 60, 60), Job("b", 1, 61), Job("c", 60, 120)]
    coveys = [{"jobs": [job.id], "rotations": job.units} for job in jobs]
    text = said(Line(3, 60), jobs, schedule={"coveys": coveys}, start="2026-03-02 06:00")
    assert "all falls between Mon 2 Mar 07:00 and Mon 2 Mar 08:00, when only M2 has work" in text


def test_machines_that_take_turns_to_work_alone_are_counted():
    jobs = [Job(name, 2, 10) for name in "abc"]
    coveys = [{"jobs": [name], "rotations": 10} for name in "abc"]
    text = said(Line(3, 10), jobs, schedule={"coveys": coveys})
    assert text.endswith("when on average 1.0 of the 3 have work.")


def test_changes_of_covey_are_a_cause_of_their_own_where_the_user_wrote_coveys():
    """The worked example loses 7 s of its 10 s between its coveys."""
    (text,) = where_the_loss_arises(run(worked()))
    assert text.startswith("Most of the scrap (70%) comes from changes of covey")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ({"rack_change": 50}, "rack changes"),
        ({"job_change": 50}, "job changes"),
        ({"defects": {"at": [5000]}}, "defects in the ribbon"),
        (
            {"machines": [{"stops": [{"at": 15, "for": 50}, {"at": 9000, "for": 50}]}]},
            "machines that stand still (M1 the longest, for 50 s)",
        ),
    ],
)
def test_a_line_that_keeps_up_but_for_one_feature_names_that_feature(line, cause):
    jobs = [Job("a", 10, 4, rack_size=2), Job("b", 10, 4, rack_size=2)]
    line = {"machines": 1, "cycle_time": 10, "ribbon": METRE_A_SECOND} | line
    assert said(line, jobs).startswith(f"All of the scrap comes from {cause}")


def test_needless_gaps_in_a_timed_schedule_are_named():
    result = run(Scenario(Line(1, 10), [Job("a", 10, 2)]), timed([("a", "M1", 0), ("a", "M1", 50)]))
    assert "gaps in the schedule that nothing requires" in where_the_loss_arises(result)[0]


def test_trim_names_the_sizes_that_waste_the_most_width():
    """Each job takes 10 m of a ribbon 1 m wide, and they leave 1, 4 and 3 m2 of it."""
    jobs = [Job(f"j{width}", length=1000, width=width, units=10) for width in (900, 600, 700)]
    assert said(Line(1, 1, METRE_A_SECOND), jobs) == (
        "Trim is 100% of the loss: the plates leave 27% of the width unused, above all in "
        "strips of 1000 x 600 mm and 1000 x 700 mm (88% of the trim)."
    )


def test_an_edge_that_is_the_largest_loss_is_followed_by_the_largest_that_can_be_helped():
    """Ten metres of ribbon have 5 m2 of edge and 0.1 m2 of trim."""
    line = Line(1, 1, METRE_A_SECOND | {"gross_width": 1500})
    assert said(line, [Job("a", length=1000, width=990, units=10)]).startswith(
        "The edge, which every schedule loses, is 98% of the loss. Trim is 2% of the loss:"
    )


def test_a_run_that_loses_nothing_has_no_bottleneck():
    assert said(Line(1, 10), [Job("a", 10, 5)]) == ""


def test_a_machine_with_no_work_is_not_blamed_for_its_long_stop():
    machines = [{"stops": [{"at": 15, "for": 50}]}, {"stops": [{"at": 0, "for": 500}]}]
    text = said(Line(machines, 10), [Job("a", 10, 4)], {"M1": ["a"]})
    assert "(M1 the longest, for 50 s)" in text
