"""A new plan in mid-run. The small cases are worked out by hand."""

import re
from collections import Counter
from pathlib import Path

import pytest
from attrs import evolve
from hypothesis import assume, given
from hypothesis import strategies as st

from glassline_sim import (
    InputError,
    InputWarning,
    Job,
    Scenario,
    load_scenario,
    replan,
    run,
    validate,
)
from glassline_sim.model.scenario._scenario import instance_of
from tests.generators import PLANT, examples, scenarios
from tests.support import METRE_A_SECOND, pieces, worked

QUICK = {"iterations": 30}


def standing(new):
    return {job.id: (job.done, job.open_on) for job in new.scenario.jobs}


def stops(new):
    found = instance_of(new.scenario).stops
    return [[(a / 1e9, b / 1e9) for a, b in zip(s.starts, s.ends, strict=True)] for s in found]


@pytest.mark.parametrize(("at", "b"), [(17.999, (1, "M2")), (18, (2, None))])
def test_a_unit_is_made_once_it_is_picked(at, b):
    assert standing(replan(worked(), at=at, **QUICK)) == {"a": (2, "M1"), "b": b, "c": (0, None)}


def test_the_machines_finish_their_offloads_and_changeovers():
    # a is picked at 6 and 16 s, which fills its rack, and b ends with its pick at 18 s.
    jobs = [Job("a", 6, 4, rack_size=2), Job("b", 2, 2), Job("c", 3, 2)]
    new = replan(worked(jobs, rack_change=7, job_change=5), at=20, **QUICK)
    assert stops(new) == [[(0, 26 + 7 - 20)], [(0, 28 + 5 - 20)]]


def test_a_half_filled_rack_stays_as_it_is():
    scenario = Scenario(
        {"machines": 2, "cycle_time": 10, "rack_change": 30},
        [Job("a", 10, 6, rack_size=4)],
        {"queues": {"M2": ["a"]}},
    )
    new = replan(scenario, at=30)
    assert pieces(run(new.scenario)) == [("a", 10), ("changeover", 40), ("a", 50), ("a", 60)]
    assert (new.result.jobs[0].machine, new.changes) == ("M2", ())


def test_a_job_leaves_a_machine_that_is_down():
    new = replan(worked(), at=8, down={"M2": "1 h"})
    assert standing(new) == {"a": (1, "M1"), "b": (1, None), "c": (0, None)}
    assert {(c.job, c.old_machine, c.machine) for c in new.changes} == {
        *(("b", "M2", "M1"), ("c", "M2", "M1"))
    }
    # M1 is free after 8 s, and takes the six units a cycle apart.
    assert (new.result.ribbon_time, new.before.ribbon_time > 3600) == (58, True)


def test_a_plan_that_cannot_be_bettered_is_kept():
    jobs = [Job(id, 5, 3) for id in "abcd"]
    queues = {"M1": ["d", "a"], "M2": ["c", "b"]}
    new = replan(Scenario({"machines": 2, "cycle_time": 10}, jobs, {"queues": queues}), at=10)
    assert [machine.jobs for machine in new.result.machines] == [("d", "a"), ("c", "b")]
    assert (new.changes, new.result.scrap.total) == ((), 0)


@pytest.mark.parametrize("start", [None, "2026-03-29 01:59:50"])
def test_stops_due_times_and_defects_keep_their_places(start):
    machines = [{"stops": [{"at": 1, "for": 2}, {"at": 500, "for": 9}]}, {}]
    defects = {"at": ["8 m", "300 m", {"at": "400 m", "size": 2}]}
    jobs = [Job("a", 6, 4, due=5), Job("b", 2, 2), Job("c", 3, 2, due=700)]
    scenario = worked(jobs, machines=machines, ribbon=METRE_A_SECOND, defects=defects)
    scenario = evolve(scenario, start=start, timezone=start and "Europe/Berlin")
    new = replan(scenario, at=30, **QUICK)
    rest = instance_of(new.scenario)
    assert (stops(new)[0], rest.due) == ([(470, 479)], [-25e9, 670e9])
    assert (rest.defects, rest.defect_sizes[1]) == ([270e9, 370e9], 2)
    assert new.result.start == (start and "2026-03-29T03:00:20+02:00")


def test_a_count_takes_the_place_of_the_run():
    # b was left one short, and c is under way on its machine.
    new = replan(worked(), at=25, made={"b": 1, "c": 1}, **QUICK)
    assert standing(new) == {"a": (0, None), "b": (1, None), "c": (1, "M2")}
    assert new.before.machines[1].jobs == ("c", "b")
    with pytest.warns(InputWarning, match="9 made of 2"):
        assert replan(worked(), at=25, made={"b": 9}, **QUICK).made["b"] == 2


@pytest.mark.parametrize(
    ("keys", "says"),
    [
        ({"at": 44}, "everything is made by Mon 2 Mar 06:00:44"),
        ({"at": "2026-03-01 06:00"}, "at: .*before the scenario's start"),
        ({"at": 5, "down": {"M3": 60}}, "down: the line has no machine 'M3'"),
        ({"at": 5, "down": {"M2": 0}}, "down.M2: .*above zero"),
        ({"at": 5, "made": {"x": 1}}, "made.x: the scenario has no job"),
        ({"at": 5, "made": {"a": 0}}, "made.a: .*1 were done when the scenario began"),
    ],
)
def test_what_cannot_be(keys, says):
    jobs = [Job("a", 6, 5, done=1), Job("b", 2, 2), Job("c", 3, 2)]
    with pytest.raises(InputError, match=says):
        replan(evolve(worked(jobs), start="2026-03-02 06:00"), **keys)


def test_the_new_scenario_runs_and_is_planned_again(cli, write):
    write("orders.csv", "Order,Cut time,Qty,Customer\n010,6,40,=Made up\nNO,4,40,\n")
    line = "line: {machines: 2, cycle_time: 10}"
    write("day.yaml", f"start: 2026-03-02 06:00\n{line}\njobs: orders.csv\n")
    write("plan.yaml", "queues: {M1: ['010'], M2: ['NO']}")
    write("made.csv", "Order,Made\n010,12\nNO,30\n")
    command = "--at", "06:01", "--down", "M2=06:03", "--iterations", 30, "--out", "b"
    first = cli("replan", "day.yaml", "--schedule", "plan.yaml", *command, "--json").json
    assert (first["at"], first["made"]) == (60, {"010": 6, "NO": 6})
    assert cli("run", "b/scenario.yaml", "--json").json["coveys"] == first["result"]["coveys"]
    assert load_scenario("b/scenario.yaml").jobs[0].notes == {"Customer": "=Made up"}
    assert cli("replan", "b/scenario.yaml", *command).status == 2  # it would replace its input
    again = cli("replan", "b/scenario.yaml", "--at", "06:05", "--made", "made.csv", "--json").json
    assert (again["result"]["units"], again["result"]["start"]) == (38, "2026-03-02T06:05:00")


@examples(40)
@given(scenarios(PLANT), st.floats(0, 0.99), st.booleans())
def test_what_was_made_and_what_is_planned_add_up_to_the_orders(scenario, share, fails):
    old = run(scenario)
    at = int(share * old.ribbon_time)
    assume(at < old.ribbon_time)
    new = replan(scenario, at=at, down={old.jobs[0].machine: 90} if fails else {}, **QUICK)
    made = Counter(row.job for row in old.trace if row.kind == "unit" and row.end <= at)
    rest = Counter(row.job for row in run(new.scenario).trace if row.kind == "unit")
    assert made + rest == {job.id: job.units for job in old.jobs}
    plates = {job.id: job.plates for job in new.result.jobs}
    for job, was in zip(new.scenario.jobs, scenario.jobs, strict=True):
        assert not was.plates or job.done + plates.get(job.id, 0) == was.plates
    stayed = {job.id: job.machine for job in new.result.jobs if made[job.id] and not fails}
    assert stayed.items() <= {job.id: job.machine for job in old.jobs}.items()
    assert validate(new.scenario).valid


def test_the_summary_says_what_changed_and_what_that_gains(cli, write):
    write(
        "day.yaml",
        "line: {machines: 2, cycle_time: 10}\n"
        "jobs: [{id: a, cut_time: 5, units: 1}, {id: b, cut_time: 5, units: 3, due: 100}]\n"
        "schedule: {queues: {M1: [a], M2: [b]}}",
    )
    # The last two units of b are picked at 15 and 25 s on M1, or at 110 and 120 s on M2.
    command = "replan", "day.yaml", "--at", 10, "--down", "M2=100", "--out", "new"
    said = " ".join(cli(*command).out.split())
    assert "At 10 s, the new time 0: 1 job done, 1 begun, 0 not yet." in said
    assert "no job late, in place of 1 job late by 30 s; 95 s less ribbon." in said
    assert "b M2 M1 first" in said
    report = " ".join(re.sub("<.*?>", " ", Path("new/report.html").read_text("utf-8")).split())
    assert "no job late, in place of 1 job late by 30 s; 95 s less ribbon." in report
    assert "b M2 M1 first" in report
    # M1 is still offloading for 5 s, which is no stop to its operator.
    stops = re.findall("Planned stops: (.*?)<", Path("new/worklist.html").read_text("utf-8"))
    assert stops == ["0 s for 100 s."]


def test_with_chance_the_run_so_far_is_that_of_the_seed():
    scenario = worked(breakdowns={"mtbf": 20, "mttr": 15})
    for seed in 1, 2:
        picks = [row for row in run(scenario, seed=seed).trace if row.kind == "unit"]
        made = Counter(row.job for row in picks[:5])
        assert +Counter(replan(scenario, at=picks[4].end, seed=seed, **QUICK).made) == made
