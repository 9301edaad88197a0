"""One more machine: its kind, what it may take, and what it saves."""

import pytest
from attrs import astuple, evolve

from glassline_sim import InputError, Job, Scenario, explain, sweep
from glassline_sim.model.scenario._scenario import instance_of
from glassline_sim.study._kinds import kinds_of, with_so_many

RIBBON = {"speed": 6, "width": 3200, "thickness": 4}  # 3,000 mm take 30 s
SMALL, JUMBO = {"name": "S1", "cycle_time": 10}, {"name": "J1", "cycle_time": 60}
SHEETS = [Job(id, length=3000, width=3200, plates=10) for id in ("big1", "big2")]
BY_SIZE = Scenario(
    {
        "machines": [SMALL | {"max_size": "2000 x 1600"}, JUMBO | {"min_size": "1500 x 2000"}],
        "ribbon": RIBBON,
    },
    SHEETS,
)
BY_LIST = Scenario(
    {"machines": [SMALL, JUMBO], "ribbon": RIBBON}, [evolve(job, machines=["J1"]) for job in SHEETS]
)
# One robot takes 30 + 19 * 60 s for the 20 sheets, and two keep up with the cutter's 600 s.
SECOND_ROBOT = 1170 - 600
SEARCH = {"method": "search", "iterations": 300, "workers": 1}


def test_machines_are_of_a_kind_if_their_cycle_times_and_their_jobs_are_the_same():
    line = {"machines": [{}, {"cycle_time": 9}, {}, {}, {"cycle_time": 10}], "cycle_time": 10}
    jobs = [Job("a", 1, machines=["M1", "M2", "M4", "M5"]), Job("b", 1, 2, open_on="M4")]
    assert kinds_of(instance_of(Scenario(line, jobs))) == [["M1", "M4", "M5"], ["M2"], ["M3"]]


def test_a_twin_has_the_limits_of_its_kind_but_not_its_stops():
    first = JUMBO | {"min_size": "1500 x 2000", "breakdowns": {"mtbf": 900, "mttr": 9}}
    line = {"machines": [first | {"stops": [{"at": 5, "for": 5}]}, SMALL], "ribbon": RIBBON}
    jobs = [evolve(SHEETS[0], machines=["J1"]), evolve(SHEETS[1], machines=["S1"])]
    larger = with_so_many(Scenario(line, jobs), ["J1"], 3)
    original, _, *twins = larger.line.machines
    assert twins == [evolve(original, name=name, stops=()) for name in ("J2", "J3")]
    assert [job.machines for job in larger.jobs] == [("J1", "J2", "J3"), ("S1",)]


@pytest.mark.parametrize("scenario", [BY_SIZE, BY_LIST], ids=["by size", "by list"])
def test_explain_adds_one_machine_of_each_kind_and_names_the_best(scenario):
    found = explain(scenario, **SEARCH)
    savings = {lever.name: lever.saving.mean for lever in found.levers if "machines" in lever.name}
    assert savings == {"machines": SECOND_ROBOT, "machines.J1": SECOND_ROBOT, "machines.S1": 0}
    assert (found.levers[0].name, found.levers[0].change) == ("machines", "add a machine like J1")
    assert found._repr_html_().count("add a machine like J1") == 2  # the answer, and one row


@pytest.mark.parametrize("scenario", [BY_SIZE, BY_LIST], ids=["by size", "by list"])
def test_a_sweep_varies_the_number_of_machines_of_one_kind(scenario):
    swept = sweep(scenario, {"line.machines.J1.count": "0..3"}, **SEARCH)
    assert [point.valid for point in swept.points] == [False, True, True, True]
    assert [step.saving.mean for step in swept.steps] == [SECOND_ROBOT, 0]
    assert swept.warnings == ()


def test_with_fewer_of_a_kind_its_last_machines_leave_the_line_and_the_jobs_lists():
    line = {"machines": [{}, {"cycle_time": 99}, {}, {}], "cycle_time": 10}
    scenario = Scenario(line, [Job("a", 1, machines=["M1", "M3", "M4"])])
    fewer = with_so_many(scenario, ["M3", "M1", "M4"], 2)
    assert (instance_of(fewer).names, fewer.jobs[0].machines) == (["M1", "M2", "M3"], ("M1", "M3"))


@pytest.mark.parametrize(
    ("vary", "idle"), [({"line.machines": "2,3"}, "M3"), ({"line.machines.S1.count": "1,2"}, "S2")]
)
def test_a_sweep_warns_of_an_added_machine_that_may_take_no_job(vary, idle):
    scenario = evolve(BY_LIST, line=evolve(BY_LIST.line, cycle_time=60))
    (warning,) = sweep(scenario, vary, **SEARCH).warnings
    assert f"added {idle}," in warning
    assert "line.machines.J1.count" in warning


@pytest.mark.parametrize(
    ("vary", "says"),
    [
        ({"line.machines.J9.count": "1,2"}, "no machine 'J9'"),
        ({"line.machines.J1.count": "1.5"}, "whole number"),
        ({"line.machines.J1": "1,2"}, "write line.machines.J1.count"),
    ],
)
def test_a_bad_number_of_machines_is_refused_before_the_sweep(vary, says):
    with pytest.raises(InputError, match=says):
        sweep(BY_LIST, vary)


def busy_line(**keys):
    """A book on which a short search is far from the best, and no job may go to a new machine."""
    sizes = [(2 + 7 * n % 9, 20 + 37 * n % 90) for n in range(14)]
    jobs = [Job(f"j{n}", *size, machines=["M1", "M2", "M3"]) for n, size in enumerate(sizes)]
    return Scenario({"machines": 4, "cycle_time": 17, "job_change": 40} | keys, jobs)


@pytest.mark.parametrize("chance", [{}, {"breakdowns": {"mtbf": 500, "mttr": 20}}], ids=str)
def test_an_idle_machine_saves_exactly_nothing(chance):
    keys = SEARCH | {"iterations": 60, "replications": 10}
    steps = sweep(busy_line(**chance), {"line.machines": "3..6"}, **keys).steps
    assert [astuple(step.saving) for step in steps] == [(0, 0, 0)] * 3
    levers = {lever.name: lever for lever in explain(busy_line(**chance), **keys).levers}
    assert astuple(levers["machines.M4"].saving) == (0, 0, 0)
