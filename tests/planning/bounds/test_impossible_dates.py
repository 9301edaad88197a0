"""The due dates that no schedule can meet."""

from glassline_sim import Job, Line, Scenario, plan


def listed(made):
    return [(date.jobs, date.due, date.earliest) for date in made.impossible_dates]


def test_a_job_that_is_late_even_alone_is_named():
    line = Line([{"cycle_time": 10}, {"cycle_time": 4, "stops": [{"at": 0, "for": 900}]}])
    made = plan(Scenario(line, [Job("a", 3, 10, due=60), Job("b", 3, 2, due=2000)]))
    assert listed(made) == [(("a",), 60, 3 + 100)]
    assert (made.result.late.time, made.optimal) == (43, True)


def test_the_first_date_by_which_too_much_is_due_is_named():
    # Each fits alone in 103 s, but two of the first three share a machine.
    dues = {"a": 110, "b": 120, "c": 150, "d": 160, "e": None}
    jobs = [Job(name, 3, 10, due=due) for name, due in dues.items()]
    assert listed(plan(Scenario(Line(2, 10), jobs), "listed")) == [(("a", "b", "c"), 150, 203)]


def test_a_date_that_can_just_be_met_is_not_called_impossible():
    jobs = [Job("a", 3, 10, due=103), Job("b", 3, 10, due=203)]
    assert plan(Scenario(Line(1, 10), jobs), "listed").impossible_dates == ()


def test_the_last_offload_before_a_date_may_be_on_the_fastest_machine():
    # M1 picks a's ten units from 3 s to 39 s, and ends the last offload at 43 s, not at 39 + 10 s.
    line = Line([{"cycle_time": 4}, {"cycle_time": 10}])
    made = plan(Scenario(line, [Job("a", 3, 10, due=43)]), "listed")
    assert (made.result.late.time, made.impossible_dates) == (0, ())
