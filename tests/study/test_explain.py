import copy
import json
from pathlib import Path

import pytest
from attrs import astuple, evolve

from glassline_sim import (
    InputError,
    Job,
    Line,
    Scenario,
    Schedule,
    ScheduleError,
    explain,
    plan,
    plot_explanation,
    run,
)
from glassline_sim.study._replicate import Trial
from tests.study.support import scraps, shift, t_interval
from tests.support import COVEYS, METRE_A_SECOND, SCENARIOS, timed, worked

PLANT = {
    "machines": [{"stops": [{"at": 40, "for": 50}]}, {"cycle_time": 12}, {}],
    "cycle_time": 10,
    "ribbon": METRE_A_SECOND,
    "blocking": "discard",
    "min_scrap": "5 s",
    "rack_change": 25,
    "job_change": 17,
    "on_stop": "skip",
    "defects": {"at": ["33 m", "150 m"]},
}
JOBS = [Job("a", 3, 14, rack_size=4), Job("b", 4, 9), Job("c", 2, 11), Job("d", 5, 7, rack_size=3)]
QUEUES = Schedule(queues={"M1": ["a", "b"], "M2": ["c"], "M3": ["d"]})


def by_name(explanation):
    return {lever.name: lever for lever in explanation.levers}


def test_without_chance_each_lever_is_the_difference_of_two_plain_runs():
    def scenario(**changes):
        return Scenario(PLANT | changes, JOBS, QUEUES, economics={"price_per_tonne": 500})

    def listed(**changes):
        return plan(scenario(**changes), "listed").result.ribbon_time

    faster = copy.deepcopy(PLANT["machines"])
    faster[1]["cycle_time"] = 10.8
    changed = {
        "stops": {"machines": [{}, {"cycle_time": 12}, {}]},
        "blocking": {"blocking": "gap"},
        "min_scrap": {"min_scrap": None},
        "rack_change": {"rack_change": 0},
        "job_change": {"job_change": 0},
        "on_stop": {"on_stop": "hold"},
        "defects": {"defects": None},
        "dispatch": {"dispatch": "ready"},
        "cycle_time": {"cycle_time": 9, "machines": faster},
    }
    now = run(scenario()).ribbon_time
    expected = {name: now - run(scenario(**keys)).ribbon_time for name, keys in changed.items()}
    expected["plan"] = now - listed()
    for name, twin in ("M1", {}), ("M2", {"cycle_time": 12}):
        expected[f"machines.{name}"] = listed() - listed(machines=[*PLANT["machines"], twin])
    expected["machines"] = max(expected["machines.M1"], expected["machines.M2"])
    assert len(set(expected.values())) > 8

    explanation = explain(scenario(), method="listed", workers=1)
    assert (explanation.replications, explanation.warnings) == (1, ())
    assert [lever.saving.mean for lever in explanation.levers] == pytest.approx(
        sorted(expected.values(), reverse=True)
    )
    for lever in explanation.levers:
        saving = expected.pop(lever.name)
        assert astuple(lever.saving) == pytest.approx((saving,) * 3)
        assert (lever.tonnes.mean, lever.money.mean) == pytest.approx((saving / 100, saving * 5))
        assert run(lever.before).ribbon_time - run(lever.after).ribbon_time == pytest.approx(saving)


def test_with_chance_the_runs_are_paired_and_each_machine_has_its_lever():
    means = {"mtbf": 60, "mttr": 10}
    levers = by_name(explain(shift(breakdowns=means), method="listed", replications=10, workers=1))
    assert set(levers) == {
        *("breakdowns", "breakdowns.M1", "breakdowns.M2"),
        *("dispatch", "on_stop", "cycle_time", "plan", "machines", "machines.M1"),
    }
    now = scraps(shift(breakdowns=means), 10)
    for name, machines in ("breakdowns", [{}, {}]), ("breakdowns.M1", [{}, {"breakdowns": means}]):
        after = scraps(shift(breakdowns=None, machines=machines), 10)
        saved = [one - other for one, other in zip(now, after, strict=True)]
        assert astuple(levers[name].saving) == pytest.approx(t_interval(saved))
        assert levers[name].real


def test_explain_runs_each_scenario_once_however_many_levers_need_it(monkeypatch):
    points, run_one = [], Trial.run
    monkeypatch.setattr(Trial, "run", lambda self, r: points.append(self.point) or run_one(self, r))
    explain(worked(), method="listed", workers=1)
    assert sorted(points) == [0, 1, 2, 3, 4]  # as it is, dispatch, cycle_time, plan and machines


def test_explain_runs_with_the_seed_that_it_is_given():
    found = explain(shift(), method="listed", replications=10, seed=7, workers=1)
    expected = t_interval(scraps(evolve(shift(), seed=7), 10))
    assert astuple(found.figures["scrap.total"]) == pytest.approx(expected)
    assert expected != pytest.approx(t_interval(scraps(shift(), 10)))
    assert (found.seed, found.levers[0].after.seed) == (7, 7)


@pytest.mark.parametrize(
    ("now", "tried", "words"), [("hold", "skip", "skip"), ("skip", "hold", "wait for")]
)
def test_the_lever_on_stop_names_the_policy_that_it_tries(now, tried, words):
    found = explain(shift(on_stop=now), method="listed", replications=2, workers=1)
    lever = by_name(found)["on_stop"]
    assert (lever.change, lever.after.line.on_stop) == (f"{words} a machine that is away", tried)


def test_one_machine_needs_enough_breakdowns_of_its_own():
    seldom = shift(machines=[{}, {"breakdowns": {"mtbf": 400, "mttr": 10}}])
    levers = by_name(explain(seldom, method="listed", replications=20, workers=1))
    assert (levers["breakdowns.M1"].real, levers["breakdowns.M2"].real) == (True, None)


def test_by_default_explain_runs_as_often_as_rare_events_need():
    explanation = explain(shift(breakdowns={"mtbf": 2000, "mttr": 50}), method="listed", workers=1)
    assert explanation.replications >= 300  # for 70 failures of each machine
    assert by_name(explanation)["breakdowns.M1"].real


def test_a_searched_plan_gets_no_credit_for_the_added_machine():
    # Two jobs need 2 + 9 * 10 s side by side, and a third machine has nothing to do.
    scenario = Scenario({"machines": 2, "cycle_time": 10}, [Job("a", 1, 10), Job("b", 1, 10)])
    in_turn = Schedule(queues={"M1": ["a", "b"]})
    levers = by_name(explain(scenario, in_turn, iterations=200, workers=1))
    assert (levers["plan"].saving.mean, levers["machines"].saving.mean) == (191 - 92, 0)


def test_the_added_machine_is_like_the_others():
    own = {"cycle_time": 7, "breakdowns": {"mtbf": 90, "mttr": 3}}
    scenario = Scenario({"machines": [own | {"name": "M3"}, own]}, JOBS)
    found = explain(scenario, method="listed", replications=2, workers=1)
    *_, last, added = by_name(found)["machines"].after.line.machines
    assert (added, found.planned_with) == (evolve(last, name="M4"), "longest-first")


def test_a_timed_schedule_has_the_lever_of_its_own_times():
    rows = [("a", "M1", 3 + 12 * unit, 9 + 12 * unit) for unit in range(3)]
    scenario = Scenario({"machines": 1, "cycle_time": 10}, [Job("a", 6, 3)])
    levers = by_name(explain(scenario, timed(rows), method="listed", workers=1))
    savings = {name: lever.saving.mean for name, lever in levers.items()}
    assert savings == {
        "times": 33 - 26,
        "plan": 7,
        "cycle_time": 0,
        "machines": 0,
        "machines.M1": 0,
    }


def test_a_lever_that_cannot_be_tried_is_named():
    explanation = explain(worked(), method="match", workers=1)
    assert explanation.untried.keys() == {"plan", "machines"}
    assert "plan and machines were not tried" in explanation._repr_html_()


def test_a_line_too_long_to_simulate_keeps_the_levers_of_the_exact_engine():
    scenario = Scenario({"machines": 1, "cycle_time": 10}, [Job("a", 1, 10**9 + 1)])
    explanation = explain(scenario, method="listed", workers=1)
    assert by_name(explanation)["cycle_time"].saving.mean == 10**9
    assert "limit" in explanation.untried["dispatch"]


def test_claims_are_judged_once_and_bad_input_is_refused():
    assert explain(worked(), Schedule(COVEYS, claims={"scrap": 10}), method="listed").untried == {}
    with pytest.raises(ScheduleError):
        explain(worked(), Schedule(COVEYS, claims={"scrap": 9}))
    for keys in {"replications": 0}, {"iterations": 0}, {"time_limit": "x"}, {"method": "best"}:
        with pytest.raises(InputError, match=next(iter(keys))):
            explain(worked(), **keys)


def test_the_plot_shows_each_saving_with_its_interval():
    explanation = explain(shift(), method="listed", replications=10, workers=1)
    ax, first = plot_explanation(explanation), explanation.levers[0]
    distinct = [lever for lever in explanation.levers if lever.name != "machines.M1"]
    assert [bar.get_width() for bar in ax.patches] == [lever.saving.mean for lever in distinct]
    assert ax.get_yticklabels()[0].get_text() == first.change
    assert list(ax.lines[0].get_xdata()) == [first.saving.low, first.saving.high]


def test_the_explain_command_prints_and_saves_the_same_levers(cli):
    arguments = "explain", SCENARIOS / "first.yaml", "--method", "listed", "--workers", 1
    assert "do not add up" in cli(*arguments).out
    printed = cli(*arguments, "--json", "--out", "out").json
    savings = {lever["name"]: lever["saving"] for lever in printed["levers"]}
    assert savings["plan"] == {"mean": 5, "low": 5, "high": 5}
    assert json.loads(Path("out/explain.json").read_text()) == printed
    assert Path("out/explain.png").stat().st_size


def test_a_machine_more_can_take_the_place_of_one_that_fails():
    """Without chance two machines lose nothing, so only the breakdowns speak for a third."""
    line = Line([{"breakdowns": {"mtbf": 600, "mttr": 120}}, {}], 12)
    scenario = Scenario(line, [Job("a", 6, 100), Job("b", 6, 100)])
    found = explain(scenario, iterations=2000, replications=60, workers=1)
    savings = {lever.name: lever.saving.mean for lever in found.levers}
    assert savings["machines"] + savings["plan"] == pytest.approx(savings["breakdowns"])
    assert savings["machines"] > 100
