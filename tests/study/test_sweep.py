import csv
import math

import attrs
import pytest

from glassline_sim import InputError, Job, Line, Scenario, Schedule, plot_sweep, run, sweep
from tests.study.support import scraps, shift, t_interval
from tests.support import METRE_A_SECOND, worked

RISKY = worked(ribbon=METRE_A_SECOND, defects={"per_m2": 0.05})


def means(result, name="ribbon_time"):
    return [point.figures[name].mean if point.valid else None for point in result.points]


def test_the_interval_covers_the_true_mean_95_percent_of_the_time():
    rate, length, units, seeds = 0.3, 2, 25, 400
    line = {
        "machines": 1,
        "cycle_time": 0.001,
        "ribbon": METRE_A_SECOND,
        "defects": {"per_m2": rate},
    }
    scenario = Scenario(line, [Job("a", length, units)])
    truth = units * (math.exp(rate * length) - 1) / rate
    points = sweep(scenario, {"seed": range(seeds)}, replications=6, workers=1).points
    found = [point.figures["ribbon_time"] for point in points]
    covered = sum(i.low <= truth <= i.high for i in found) / seeds
    assert covered == pytest.approx(0.95, abs=3 * math.sqrt(0.95 * 0.05 / seeds))


def test_points_without_chance_run_once_and_exactly():
    scenario = Scenario(Line(1, 10), [Job("a", 1, 10**9), Job("b", 1, 10**9)])
    result = sweep(scenario, {"line.machines": "1,2", "line.cycle_time": "10..11:0.5"}, workers=1)
    assert result.points[1].parameters == {"line.machines": 1, "line.cycle_time": 10.5}
    assert means(result) == [
        *(1 + (2 * 10**9 - 1) * cycle for cycle in (10, 10.5, 11)),
        *(2 + (10**9 - 1) * cycle for cycle in (10, 10.5, 11)),
    ]
    for point in result.to_dict()["points"]:
        assert (point["replications"], point["engine"]) == (1, "exact")
        assert point["yield"]["low"] == point["yield"]["mean"] == point["yield"]["high"]


@pytest.mark.parametrize(
    ("key", "values", "ribbon_times"),
    [
        ("line.job_change", [0, "4 s"], [44, 48]),
        ("line.blocking", "gap,discard", [44, 52]),
        ("line.min_scrap", "0s..3s:3s", [44, 47]),
        ("line.machines", "1..3", [None, 44, 37]),
        ("line.machines.M2.cycle_time", [2], [37]),
        ("jobs.c.cut_time", [4], [44]),
        ("jobs[0].units", [5], [None]),
        ("jobs.*.cut_time", [10], [80]),
        ("schedule.machines.c", "M1,M3", [44, None]),
    ],
)
def test_any_key_can_vary_and_an_invalid_point_ends_nothing(key, values, ribbon_times):
    result = sweep(worked(), {key: values}, workers=1)
    assert means(result) == ribbon_times
    assert all(point.valid != bool(point.reason) for point in result.points)


def test_a_new_count_of_machines_keeps_the_listed_ones():
    scenario = Scenario(Line([{"cycle_time": 20}], 10), [Job("a", 1, 2), Job("b", 1, 2)])
    assert means(sweep(scenario, {"line.machines": [1, 2]}, workers=1)) == [61, 22]


def test_a_method_plans_each_point_anew():
    assert means(sweep(worked(), {"line.machines": [1]}, method="listed", workers=1)) == [76]


def test_a_line_that_never_finishes_is_an_invalid_point():
    points = sweep(RISKY, {"line.defects.per_m2": [0, 99]}, workers=1).points
    assert points[0].valid
    assert "never finish" in points[1].reason


@pytest.mark.parametrize(
    ("vary", "says"),
    [
        ({"line.cycletime": "1"}, "Did you mean 'cycle_time'"),
        ({"lines.machines": "1"}, "Did you mean 'line'"),
        ({"line.machines": "2,0"}, "above zero"),
        ({"line.machines": "2,"}, "missing"),
        ({"jobs.x.units": "1"}, "no entry 'x'"),
        ({"seed.x": "1"}, "nothing below"),
        ({"seed": "5..1"}, "empty"),
        ({"seed": "1..1e12"}, "1,000,000,000,000 values"),
        ({"seed": "1..200", "line.cycle_time": "1..200"}, "40,000 points"),
        ({"seed": "1..5000"}, "500,000 runs"),
    ],
)
def test_a_bad_grid_is_refused_before_anything_is_written(vary, says, tmp_path):
    with pytest.raises(InputError, match=says):
        sweep(worked(), vary, replications=100, out=tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_the_tables_hold_each_run_and_its_summary(tmp_path):
    priced = attrs.evolve(RISKY, economics={"price_per_tonne": 500})
    sweep(priced, {"line.machines": [1, 2]}, replications=3, seed=4, workers=1, out=tmp_path)
    runs, summary = (
        list(csv.DictReader((tmp_path / n).read_text().splitlines()))
        for n in ("runs.csv", "summary.csv")
    )
    scrap = [run(priced, seed=4, replication=r).scrap.total for r in range(3)]
    assert [float(row["scrap_total"]) for row in runs] == scrap
    assert [row["valid"] for row in summary] == ["False", "True"]
    assert "capacity" in summary[0]["reason"]
    assert float(summary[1]["money_scrap_mean"]) == pytest.approx(sum(scrap) / 3 * 0.01 * 500)


def test_steps_pair_the_runs_of_neighbouring_points(tmp_path):
    scenario = attrs.evolve(shift(), economics={"price_per_tonne": "500 EUR"})
    swept = sweep(scenario, {"line.cycle_time": [10, 9.9]}, workers=1, out=tmp_path)
    slow, fast = (scraps(shift(cycle_time=time), 10) for time in (10, 9.9))
    (step,) = swept.steps
    expected = t_interval([one - other for one, other in zip(slow, fast, strict=True)])
    assert attrs.astuple(step.saving) == pytest.approx(expected)
    assert attrs.astuple(step.money) == pytest.approx([x * 0.01 * 500 for x in expected])
    assert (step.key, step.before, step.after, step.real) == ("line.cycle_time", 0, 1, True)
    assert t_interval(slow)[1] < t_interval(fast)[2]  # which unpaired intervals could not show
    (row,) = csv.DictReader((tmp_path / "steps.csv").read_text().splitlines())
    assert (row["from"], row["to"], float(row["saving_low"])) == ("10", "9.9", step.saving.low)
    assert (swept.currency, swept.warnings) == ("EUR", ())
    assert swept.to_dict()["steps"][0]["tonnes"]["high"] == pytest.approx(expected[2] * 0.01)
    (strip,) = plot_sweep(swept).child_axes
    assert strip.collections[1].get_segments()[0][:, 1] == pytest.approx(expected[1:])


def test_steps_run_along_each_key_and_pass_over_invalid_points():
    swept = sweep(worked(), {"line.job_change": [0, 4], "line.machines": [2, 1, 3]}, workers=1)
    assert [(s.key[5:], s.before, s.after, s.saving.mean, s.real) for s in swept.steps] == [
        ("job_change", 0, 3, -4, True),
        ("job_change", 2, 5, 0, False),
        ("machines", 0, 2, 7, True),
        ("machines", 3, 5, 11, True),
    ]


def test_a_step_from_a_point_without_chance_cannot_save_more_than_its_scrap():
    (step,) = sweep(RISKY, {"line.defects.per_m2": [0, 0.01]}, replications=3, workers=1).steps
    lost = scraps(worked(ribbon=METRE_A_SECOND, defects={"per_m2": 0.01}), 3)
    assert step.saving.mean == pytest.approx(10 - sum(lost) / 3)
    assert step.saving.high is None or step.saving.high <= 10


def test_the_bad_day_is_the_fifth_percentile():
    (point,) = sweep(RISKY, replications=21, workers=1).points
    assert point.yield_p5 == sorted(run(RISKY, replication=r).yield_ for r in range(21))[1]


def test_a_sweep_over_dispatch_takes_the_fastest_engine_for_each_policy():
    jobs = [Job("a", 5, 4), Job("b", 5, 2), Job("c", 5, 2)]
    swept = sweep(Scenario(Line(3, 10), jobs), {"line.dispatch": "rotation,ready"}, workers=1)
    assert means(swept) == [45, 40]
    assert [point.engine for point in swept.points] == ["exact", "compiled"]
    assert sweep(RISKY, workers=1).points[0].engine == "compiled"


def test_edge_weight_and_lateness_are_among_the_figures():
    line = {"machines": 1, "cycle_time": 10, "ribbon": METRE_A_SECOND | {"gross_width": 1200}}
    jobs = [Job("a", 4, 2, width=500, due=21)]  # the cuts end at 4 and 14 s, the offloads at 24 s
    scenario = Scenario(line, jobs, economics={"price_per_tonne": "100 EUR"})
    swept = sweep(scenario, {"line.cycle_time": [10, 8]}, workers=1)
    found = {name: value.mean for name, value in swept.points[0].figures.items()}
    expected = {"glass.yield": 4 / 16.8, "tonnes.edge": 0.028, "tonnes.total": 0.128}
    expected |= {"money.edge": 2.8, "money.total": 12.8, "late.jobs": 1, "late.time": 3}
    assert {name: found[name] for name in expected} == pytest.approx(expected)
    assert (swept.steps[0].late.mean, swept.steps[0].tonnes.mean) == pytest.approx((3, 0.024))
    for title in "by weight", "all lost t", "cost EUR", "lateness s":
        assert title in swept._repr_html_()


def test_a_sweep_runs_a_planner_function_whatever_its_name():
    def search(scenario):
        return Schedule(sequence=list("aaaabbcc"), machines=dict.fromkeys("abc", "M1"))

    swept = sweep(worked(), {"line.cycle_time": [10, 20]}, method=search, workers=2)
    assert (swept.method, means(swept)) == ("search", [76, 146])
    (point,) = sweep(worked(), method=lambda _: Schedule(sequence=["a"]), workers=1).points
    assert "quantity" in point.reason
