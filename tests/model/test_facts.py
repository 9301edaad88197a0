"""What reports are told of the line."""

from glassline_sim import Job, Line, Scenario
from glassline_sim.model.results._facts import facts_of


def test_the_facts_name_the_machines_with_their_cycles_and_joined_stops():
    stops = [{"at": 30, "for": 10}, {"at": 5, "for": 25}]
    line = Line([{"name": "big", "cycle_time": 12, "stops": stops}, {}], 10)
    facts = facts_of(Scenario(line, [Job("a", 6, 4)]))
    assert facts.machines == (("big", 12, ((5, 40),), 0, 0), ("M2", 10, (), 0, 0))
    assert facts.longest_cycle == 12
    assert not facts.is_ideal


def test_the_facts_hold_only_the_jobs_that_have_work_left():
    jobs = [Job("a", 6, 4, done=4), Job("b", 2, 9, rack_size=5, done=7)]
    facts = facts_of(Scenario(Line(2, 10), jobs))
    assert facts.jobs == {"b": (jobs[1], 2, 5, 2)}


def test_a_failure_at_the_start_is_no_planned_stop():
    stops = [{"at": 20, "for": 30}]
    line = Line([{"down_until": 30}, {"down_until": 30, "stops": stops}], 10)
    facts = facts_of(Scenario(line, [Job("a", 6, 4)]))
    assert [machine.stops for machine in facts.machines] == [(), ((30, 50),)]
