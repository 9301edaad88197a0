import csv
import math

import attrs
import pytest

from glassline_sim import InputError, Job, Line, Scenario, run, sweep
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


def test_a_new_count_keeps_the_listed_machines():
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


def test_a_folder_of_another_sweep_is_refused_untouched(tmp_path):
    keys = {"replications": 2, "workers": 1, "out": tmp_path}
    sweep(RISKY, {"line.cycle_time": [9]}, **keys)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    for scenario, value, more in (
        (worked(), 9, {}),
        (RISKY, 8, {}),
        (RISKY, 9, {"seed": 1}),
        (RISKY, 9, {"replications": 3}),
    ):
        with pytest.raises(InputError, match="different sweep"):
            sweep(scenario, {"line.cycle_time": [value]}, **keys | more)
    assert before == {path: path.read_bytes() for path in tmp_path.iterdir()}
    (tmp_path / "sweep.json").unlink()
    with pytest.raises(InputError, match="runs.csv"):
        sweep(RISKY, **keys)


def test_a_resumed_sweep_runs_only_what_is_missing(tmp_path, monkeypatch):
    from glassline_sim.study._replicate import Trial

    keys = {"replications": 5, "workers": 1, "out": tmp_path}
    whole = sweep(RISKY, **keys)
    journal = tmp_path / "journal.jsonl"
    lines = journal.read_text().splitlines(keepends=True)
    journal.write_text(lines[3] + lines[0] + lines[1][:40])
    done, real = [], Trial.run
    monkeypatch.setattr(Trial, "run", lambda self, r: done.append(r) or real(self, r))
    assert sweep(RISKY, **keys) == whole
    assert (done, journal.read_text()) == ([1, 2, 4], "".join(lines))
