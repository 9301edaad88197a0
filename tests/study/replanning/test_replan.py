"""A new plan in mid-run. The small cases are worked out by hand."""

import re
from collections import Counter
from pathlib import Path

import pytest
from attrs import evolve

from glassline_sim import (
    InputError,
    InputWarning,
    Job,
    Scenario,
    load_scenario,
    replan,
    run,
)
from glassline_sim.model.scenario._scenario import instance_of
from tests.study.replanning.support import QUICK, standing, two_machines, words
from tests.support import METRE_A_SECOND, pieces, worked


def stops(new):
    found = instance_of(new.scenario).stops
    return [[(a / 1e9, b / 1e9) for a, b in zip(s.starts, s.ends, strict=True)] for s in found]


@pytest.mark.parametrize(("at", "b"), [(17.999, (1, "M2")), (18, (2, None))])
def test_a_unit_is_made_once_it_is_picked(at, b):
    assert standing(replan(worked(), at=at, **QUICK)) == {"a": (2, "M1"), "b": b, "c": (0, None)}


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
    assert said.index("b M2 M1 first") < said.index("Yield")
    report = " ".join(re.sub("<.*?>", " ", Path("new/report.html").read_text("utf-8")).split())
    assert "no job late, in place of 1 job late by 30 s; 95 s less ribbon." in report
    assert "b M2 M1 first" in report
    work_list = Path("new/worklist.html").read_text("utf-8")
    assert ("Out of order until" in work_list, "Planned stops" in work_list) == (True, False)


def test_with_chance_the_run_so_far_is_that_of_the_seed():
    scenario = worked(breakdowns={"mtbf": 20, "mttr": 15})
    for seed in 1, 2:
        picks = [row for row in run(scenario, seed=seed).trace if row.kind == "unit"]
        made = Counter(row.job for row in picks[:5])
        assert +Counter(replan(scenario, at=picks[4].end, seed=seed, **QUICK).made) == made


def test_a_moved_job_is_listed_with_the_job_that_now_precedes_it():
    jobs = [Job(id, 5, 3, machines=["M1"], due=due) for id, due in (("a", 35), ("b", 65))]
    scenario = two_machines([*jobs, Job("c", 5, 3)], {"M1": ["a", "b"], "M2": ["c"]})
    new = replan(scenario, at=5, down={"M2": "1 h"}, iterations=500)
    assert new.changes == (("c", "M2", "M1", "b"),)


def test_a_failure_lasts_until_the_next_such_time_of_day_after_the_replan():
    line = {"machines": 2, "cycle_time": "1 h"}
    scenario = Scenario(
        line, [Job("a", 5, 40)], {"queues": {"M1": ["a"]}}, start="2026-03-02 06:00"
    )
    new = replan(scenario, at="22:00", down={"M2": "07:00"}, **QUICK)
    assert new.down == {"M2": 9 * 3600}


def test_a_count_keeps_the_job_that_was_open_at_the_start():
    scenario = worked([Job("a", 6, 5, done=1, open_on="M1"), Job("b", 2, 2), Job("c", 3, 2)])
    assert standing(replan(scenario, at=5, made={"b": 1}, **QUICK))["a"] == (1, "M1")


def test_a_time_that_looks_like_a_time_of_day_is_questioned():
    scenario = evolve(worked(), start="2026-03-02 06:00")
    with pytest.warns(InputWarning, match="at: '12.30' is read as seconds"):
        replan(scenario, at="12.30", **QUICK)


def test_a_summary_with_many_changes_fits_a_screen_and_details_has_the_rest(cli, write):
    ids = [f"j{number}" for number in range(24)]
    write("orders.csv", "id,cut time,qty\n" + "".join(f"{id},5,3\n" for id in ids))
    write("today.csv", "id,cut time,qty\n" + "".join(f"{id},5,4\n" for id in ids))
    schedule = f"schedule: {{queues: {{M1: {ids[:12]}, M2: {ids[12:]}}}}}"
    write("line.yaml", f"line: {{machines: 2, cycle_time: 10}}\njobs: orders.csv\n{schedule}")
    command = "replan", "line.yaml", "--at", 5, "--down", "M2=9h", "--orders", "today.csv"
    brief, detailed = (cli(*command, "--iterations", 500, *more) for more in ([], ["--details"]))
    assert len(brief.out.splitlines()) <= 30
    assert "M2 is down until 9 h." in words(brief)
    assert "and 19 more" in words(brief)
    assert "What changed (the first 4 of " in words(brief)
    assert all(f"{id} is changed" in detailed.out for id in ids)
