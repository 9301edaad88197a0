"""The studies claim only what their runs show, and run on until they can."""

import re

import pytest
from attrs import astuple, evolve

from benchmarks.coverage import tally
from glassline_sim import InputError, Job, Scenario, Schedule, compare, explain, sweep
from tests.study.support import shift

RARE = Scenario(
    {
        "machines": [
            {"cycle_time": 60, "breakdowns": {"mtbf": "20 h", "mttr": "30 min"}},
            {"cycle_time": 60.2},
        ]
    },
    [Job("a", 60, 60)],
)
EITHER = {"risky": Schedule(queues={"M1": ["a"]}), "safe": Schedule(queues={"M2": ["a"]})}


@pytest.mark.parametrize("failures", [2, 0.5, 0.1])
def test_few_failures_always_get_a_warning_and_never_a_verdict(failures):
    assert tally(failures, 10, 15) == (0, 1)


def test_ten_failures_a_run_get_no_warning_and_intervals_that_hold():
    found = tally(10, 10, 100)
    assert found.warned == 0
    assert 0 < found.misled <= 0.07


def test_runs_that_met_no_failure_give_no_interval_and_the_advice_holds():
    hasty = compare(RARE, EITHER, replications=10, workers=1)
    assert [entry.name for entry in hasty.schedules] == ["risky", "safe"]  # the wrong order
    assert astuple(hasty.schedules[0].figures["yield"]) == (1, None, None)
    assert astuple(hasty.schedules[1].difference) == (11.8, None, None)
    assert hasty.schedules[1].real is None
    advice = int(re.search(r"--replications (\d+)", hasty.warnings[0])[1])
    patient = compare(RARE, EITHER, replications=advice, workers=1)
    assert [(e.name, e.real) for e in patient.schedules] == [("safe", None), ("risky", True)]
    assert patient.warnings == ()


def test_frequent_failures_that_cancel_do_not_hide_a_rare_one():
    often = {"cycle_time": 1, "breakdowns": {"mtbf": 100, "mttr": 1}}
    line = {"machines": [*RARE.line.machines, often]}
    scenario = Scenario(line, [Job("first", 60, 60, machines=["M3"]), Job("a", 60, 60)])
    schedules = {
        name: Schedule(sequence=["first"] * 60 + ["a"] * 60, machines={"a": name})
        for name in ("M1", "M2")
    }
    comparison = compare(scenario, schedules, replications=10, workers=1)
    assert comparison.schedules[1].difference.mean == pytest.approx(11.8)
    assert (comparison.schedules[1].real, len(comparison.warnings)) == (None, 1)


def test_a_difference_far_beyond_all_chance_is_real_with_an_interval_that_allows_for_it():
    slow = evolve(RARE, line={"machines": [RARE.line.machines[0], {"cycle_time": 100}]})
    safe = compare(slow, EITHER, replications=10, workers=1).schedules[1]
    effect = 3600 / (20.5 * 3600) * (1800 + 60)  # events in a run, times repair and cycle
    assert astuple(safe.difference) == pytest.approx((2360, 2360 - 3 * effect, 2360))
    assert (safe.real, safe.needed) == (True, None)


def test_one_run_gives_no_verdict_however_large_the_difference():
    slow = evolve(RARE, line={"machines": [RARE.line.machines[0], {"cycle_time": 100}]})
    found = compare(slow, EITHER, replications=1, workers=1)
    safe = found.schedules[1]
    assert (astuple(safe.difference), safe.real) == ((2360, None, None), None)
    assert found.warnings[0].startswith("One run meets too few")


def test_a_step_to_more_machines_counts_the_breakdowns_of_them_all():
    # Each machine fails about four times a run, so ten runs meet 70 failures only of several.
    jobs = [Job(name, 10, 15) for name in "abc"]
    scenario = Scenario(
        {"machines": 2, "cycle_time": 10, "breakdowns": {"mtbf": 110, "mttr": 10}}, jobs
    )
    (step,) = sweep(scenario, {"line.machines": [2, 3]}, workers=1).steps
    assert step.needed is None


def test_a_machine_without_work_adds_no_events():
    (point,) = sweep(evolve(RARE, schedule=EITHER["safe"]), workers=1).points
    assert (astuple(point.figures["scrap.total"]), point.needed) == ((11.8, 11.8, 11.8), None)


def test_no_interval_leaves_the_possible_range():
    scenario = shift(breakdowns={"mtbf": 500, "mttr": 200})
    scenario = evolve(scenario, jobs=[Job("a", 4, 50, due=1), Job("b", 5, 50)])
    points = sweep(scenario, {"seed": range(20)}, replications=2, workers=1).points

    def reach(name):
        found = [p.figures[name] for p in points if p.figures[name].low is not None]
        return min(value.low for value in found), max(value.high for value in found)

    assert reach("yield") == reach("glass.yield") == (0, 1)
    assert (reach("scrap.stop")[0], reach("tonnes.total")[0]) == (0, 0)
    assert reach("ribbon_time")[0] == reach("makespan")[0] == 450


def test_a_job_that_is_seldom_late_gets_no_interval_of_its_lateness():
    scenario = evolve(shift(), jobs=[Job("a", 4, 50, due=5000), Job("b", 5, 50)])
    swept = sweep(scenario, workers=1)
    assert (swept.warnings, astuple(swept.points[0].figures["late.time"])) == ((), (0, None, None))
    assert "A ? marks" in swept._repr_html_()


def test_the_commands_warn_in_words_and_in_json(cli, write):
    line = "line: {machines: 2, cycle_time: 60, breakdowns: {mtbf: 10 h, mttr: 2 min}}\n"
    path = write("s.yaml", line + "jobs: [{id: a, cut_time: 30, units: 30}]")
    for command in ["sweep"], ["compare", "--method", "listed"], ["explain", "--method", "listed"]:
        arguments = *command, path, "--replications", 10, "--workers", 1
        said, printed = cli(*arguments).out, cli(*arguments, "--json")
        (warning,) = printed.json["warnings"]
        assert "10 runs meet too few" in warning
        assert warning in said
        assert warning in printed.err
        assert "\u00b1" not in said
        assert cli(*arguments, "--precision", "60 s", "--json").json["warnings"] == []


@pytest.mark.parametrize(
    ("precision", "name", "reach"),
    [("1%", "yield", 0.01), (0.01, "yield", 0.01), ("9 s", "scrap.total", 9)],
)
def test_a_sweep_runs_until_its_intervals_reach_the_precision(precision, name, reach):
    points = sweep(shift(), {"line.cycle_time": [9, 10]}, precision=precision, workers=1).points
    widest = max(point.figures[name].high - point.figures[name].mean for point in points)
    assert 0.6 * reach < widest <= reach
    assert points[0].replications == points[1].replications > 10


def test_compare_and_explain_run_until_their_intervals_are_narrow_enough():
    schedules = {"own": shift().schedule, "other": Schedule(queues={"M2": ["a"], "M1": ["b"]})}
    more = compare(shift(), schedules, precision=2, workers=1).schedules[1].difference
    assert 1.2 < more.high - more.mean <= 2
    found = explain(shift(), method="listed", replications=10, precision="1%", workers=1)
    widest = max(lever.saving.high - lever.saving.mean for lever in found.levers)
    assert 0.006 < widest / found.figures["ribbon_time"].mean <= 0.01


def test_more_runs_than_the_limit_allows_are_not_suggested_as_a_flag():
    (warning,) = sweep(shift(breakdowns={"mtbf": "1000 d", "mttr": 60}), workers=1).warnings
    assert ("past the limit" in warning, "--replications" in warning) == (True, False)


def test_a_precision_out_of_reach_is_given_up_early_and_said():
    swept = sweep(shift(), precision="1 ms", workers=1)
    assert swept.points[0].replications == 100
    assert "precision was not reached" in swept.warnings[0]


@pytest.mark.parametrize(
    ("precision", "says"),
    [
        (0.5, "ambiguous"),
        ("0%", "'0%' is no share"),
        ("100%", "no share"),
        ("3 m", "no unit"),
        ("x", "x"),
    ],
)
def test_a_bad_precision_is_refused(precision, says):
    with pytest.raises(InputError, match=f"precision.*{says}"):
        sweep(shift(), precision=precision)
