"""The line's state goes whole into the scenario of the rest. The figures are by hand."""

from collections import Counter

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from glassline_sim import Job, Scenario, load_scenario, replan, run, save_scenario, validate
from glassline_sim.model.scenario._job import quantity_of
from tests.generators import CHANCE, PLANT, WEEK, examples, scenarios
from tests.study.replanning.support import QUICK, machine_states, two_machines
from tests.support import CASES, METRE_A_SECOND, worked

NO_SEARCH = {"iterations": 1}


def test_the_machines_finish_their_offloads_and_changeovers():
    # a is picked at 6 and 16 s, which fills its rack, and b ends with its pick at 18 s.
    jobs = [Job("a", 6, 4, rack_size=2), Job("b", 2, 2), Job("c", 3, 2)]
    new = replan(worked(jobs, rack_change=7, job_change=5), at=20, **QUICK)
    assert machine_states(new) == [("a", 26 - 20, None), ("b", 28 - 20, None)]
    assert new.scenario.jobs[0].in_rack == 2
    assert not any(machine.stops for machine in new.scenario.line.machines)


def test_a_changeover_that_is_partly_over_takes_only_its_rest():
    scenario = two_machines([Job("a", 5), Job("b", 5)], {"M1": ["a", "b"]}, job_change=600)
    # The offload of a ends at 15 s, so b is picked at 615 s.
    assert replan(scenario, at=400, **QUICK).before.ribbon_time == 615 - 400


def test_a_short_failure_does_not_spare_a_machine_its_job_change():
    # M1 is free at 5 s and set up for b at 605 s, whose 100 picks then take 990 s more.
    scenario = load_scenario(CASES / "replan" / "job-change.yaml")
    assert replan(scenario, at=30, down={"M1": 1}, iterations=2000).result.ribbon_time == 1595


def test_skip_waits_for_a_job_change_that_is_under_way():
    # b is first picked at 615 s and last at 1,105 s, and c follows.
    scenario = load_scenario(CASES / "replan" / "skip-going-on.yaml")
    assert replan(scenario, at=10, **NO_SEARCH).before.ribbon_time == 1110 - 10


def test_under_skip_the_old_plan_goes_on_past_a_machine_that_fails_in_mid_rotation():
    jobs = [Job("a", 5, 11), Job("b", 5, 11)]
    scenario = two_machines(jobs, {"M1": ["a"], "M2": ["b"]}, on_stop="skip")
    # M1 makes the rest of a meanwhile, and M2 picks b at 200, 210, ... 300 s.
    assert replan(scenario, at=5, down={"M2": 200}, **QUICK).before.ribbon_time == 300


def test_going_on_is_the_first_run_where_ready_would_choose_another_order():
    scenario = load_scenario(CASES / "replan" / "ready-worse.yaml")
    first, new = run(scenario), replan(scenario, at=104, **NO_SEARCH)
    assert new.before.ribbon_time == first.ribbon_time - 104
    assert new.before.late.time == first.late.time
    assert new.result.late.time <= first.late.time


def test_ready_keeps_the_first_runs_order_after_a_cut_that_is_begun_again():
    scenario = load_scenario(CASES / "replan" / "ready-worse.yaml")
    first, new = run(scenario), replan(scenario, at=104.5, **NO_SEARCH)
    # At most half a second of ribbon is cut twice, and no job can be delayed by more.
    assert new.before.ribbon_time <= first.ribbon_time - 104
    assert new.before.late.time <= first.late.time + 0.5 * len(first.jobs)


def test_under_skip_the_old_plan_goes_on_with_the_strip_whose_turn_it_is():
    jobs = [Job("a", 5, 11), Job("b", 5, 11)]
    scenario = two_machines(jobs, {"M1": ["a"], "M2": ["b"]}, on_stop="skip")
    assert replan(scenario, at=5, down={"M2": 1}, **QUICK).before.ribbon_time == 110 - 5


def test_a_stop_that_is_under_way_goes_on_for_its_rest():
    scenario = worked(machines=[{}, {"stops": [{"at": 20, "for": 100}]}])
    (stop,) = replan(scenario, at=50, **QUICK).scenario.line.machines[1].stops
    assert (stop.at, stop.for_) == (0, 70)


def test_a_timed_schedule_goes_on_with_its_own_times():
    rows = [{"job": "a", "start": start} for start in (0, 50, 100)]
    scenario = Scenario({"machines": 1, "cycle_time": 10}, [Job("a", 5, 3)], {"units": rows})
    new = replan(scenario, at=20, **QUICK)
    assert (new.before.ribbon_time, new.result.ribbon_time) == (85, 15)


def test_a_repair_that_is_under_way_goes_on_and_is_shown_as_a_breakdown():
    line = {"machines": 1, "cycle_time": 10, "breakdowns": {"mtbf": 50, "mttr": 500}}
    scenario = Scenario(line, [Job("a", 10, 200)], {"queues": {"M1": ["a"]}})
    first = run(scenario)
    failure = next(failure for failure in first.trace.breakdowns() if failure.start > 10)
    paused = [row for row in first.trace if row.kind == "unit" and row.end < failure.start][-1]
    at = (failure.start + failure.end) / 2
    new = replan(scenario, at=at, **QUICK)
    (machine,) = new.scenario.line.machines
    assert (machine.stops, machine.down_until) == ((), pytest.approx(failure.end - at))
    assert machine.busy_until == pytest.approx(paused.offload_end - at)
    assert new.down == {"M1": machine.down_until}


def test_a_machine_is_still_down_in_the_next_replan_unless_that_says_otherwise():
    first = replan(worked(), at=8, down={"M2": 3600}, **QUICK).scenario
    assert replan(first, at=20, **QUICK).down == {"M2": 3580}
    assert replan(first, at=20, made={}, **QUICK).down == {"M2": 3580}
    assert replan(first, at=20, down={"M2": 5}, **QUICK).down == {"M2": 5}


def test_a_count_leaves_each_machine_set_up_for_its_last_job():
    jobs = [Job("a", 5, 2), Job("b", 5, machines=["M1"]), Job("c", 5, 2, machines=["M1"])]
    scenario = two_machines(jobs, {"M1": ["a", "b", "c"]}, job_change=600)
    # As planned, the offload of a ended at 25 s. That b is made too says nothing of when.
    as_planned = replan(scenario, at=400, made={"a": 2}, **QUICK)
    assert machine_states(as_planned) == [("a", 25 - 400, None), (None, None, None)]
    ahead = replan(scenario, at=400, made={"a": 2, "b": 1}, **QUICK)
    assert (machine_states(ahead)[0], ahead.result.ribbon_time) == (("b", 0, None), 610)


def test_a_count_adds_to_what_was_on_the_rack():
    scenario = two_machines([Job("a", 10, 20, rack_size=5, done=1, in_rack=3)], {"M1": ["a"]})
    assert replan(scenario, at=50, made={"a": 5}, **QUICK).scenario.jobs[0].in_rack == 2


def week(**line):
    """Job a is picked at 10 and 20 s. The change takes until 120 s at half the speed, and b is
    picked at 140 and 160 s. The ribbon is at 20 m when a ends, and at 70 m when b begins."""
    ribbon = METRE_A_SECOND | {"thickness": 4}
    jobs = [Job("a", length=10_000, units=2), Job("b", length=10_000, units=2, thickness=8)]
    return two_machines(jobs, {"M1": ["a", "b"]}, ribbon=ribbon, thickness_change=100, **line)


@pytest.mark.parametrize(
    ("at", "state", "metres"),
    [(10, None, 10), (20, None, 20), (60, (8, 60), 40), (140, (8, None), 80)],
)
def test_the_ribbon_goes_on_at_its_thickness_and_its_true_length(at, state, metres):
    new = replan(week(defects={"at": ["500 m"]}), at=at, **QUICK)
    line = new.scenario.line
    assert (line.at_start and (line.at_start.thickness, line.at_start.change_ends)) == state
    assert line.defects.at == ((500 - metres) * 1000,)
    assert new.result.ribbon_time == 160 - at


def test_a_second_replan_in_one_change_of_thickness_knows_when_it_ends():
    first = replan(week(), at=60, **QUICK).scenario
    assert replan(first, at=25, **QUICK).result.ribbon_time == 160 - 60 - 25
    assert replan(first, at=25, made={}, **QUICK).result.ribbon_time == 160 - 60 - 25


@pytest.mark.parametrize(
    ("made", "ribbon_time"),
    [({"a": 2}, 60 + 40), ({"a": 1}, 10 + 100 + 40), ({"a": 2, "b": 1}, 20)],
)
def test_a_count_says_which_campaign_the_line_is_in(made, ribbon_time):
    assert replan(week(), at=60, made=made, **QUICK).result.ribbon_time == ribbon_time


def picks(result, after=0):
    units = (row for row in result.trace if row.kind == "unit" and row.end.ns > after)
    return [(row.job, row.machine, row.end.ns - after) for row in units]


@examples(150)
@given(scenarios(PLANT + WEEK), st.floats(0, 0.999))
def test_a_replan_at_any_pick_goes_on_as_the_first_run_did(scenario, share):
    first = run(scenario)
    times = sorted({row.end for row in first.trace if row.kind == "unit"})[:-1]
    # On the clock, a new start is a whole microsecond.
    times = [time for time in times if time.ns % 1000 == 0]
    assume(times)
    at = times[int(share * len(times))]
    new = replan(scenario, at=at, **NO_SEARCH)
    again, before = picks(run(new.scenario, new.before.schedule)), picks(first, at.ns)
    if scenario.line.dispatch == "ready" or scenario.line.on_stop == "skip":
        # These choose the order as they go, so only each job's last pick is held.
        again, before = ({job: rest for job, *rest in rows} for rows in (again, before))
    assert again == before
    assert new.before.ribbon_time.ns == first.ribbon_time.ns - at.ns


@pytest.mark.filterwarnings("ignore::glassline_sim.InputWarning")
@examples(30)
@given(scenarios(CHANCE + WEEK), st.floats(0, 0.99), st.booleans())
def test_what_was_made_and_what_is_planned_add_up_to_the_orders(
    tmp_path_factory, scenario, share, fails
):
    old = run(scenario)
    at = int(share * old.ribbon_time)
    new = replan(scenario, at=at, down={old.jobs[0].machine: 90} if fails else {}, **NO_SEARCH)
    across = {job.id: job.across for job in old.jobs}
    made = Counter({job.id: job.done for job in scenario.jobs})
    for row in old.trace:
        if row.kind == "unit" and row.end <= at:
            made[row.job] += row.across or across[row.job]
    planned = {job.id: job.plates or job.units for job in new.result.jobs}
    for job in scenario.jobs:
        assert min(made[job.id], quantity_of(job)) + planned.get(job.id, 0) == quantity_of(job)
    was_on = {job.id: job.machine for job in old.jobs if job.start < at and made[job.id]}
    for job, before in zip(new.scenario.jobs, scenario.jobs, strict=True):
        if before.done < job.done < quantity_of(job) and was_on[job.id] not in new.down:
            assert job.open_on == was_on[job.id]
    path = tmp_path_factory.mktemp("rest") / "rest.json"
    save_scenario(new.scenario, path)
    assert validate(load_scenario(path)).result.ribbon_time == new.result.ribbon_time
