"""Files that earlier releases wrote still open, whole.

Release 0.1.0 wrote stored/format-1. Release 0.2.0 wrote stored/release-0.2.0/files, from its
scenario morning.yaml; the pictures and pages, which nothing reads back, are not kept.
"""

import csv
import json
import shutil

import pytest

from glassline_sim import load_scenario, load_schedule, replan, run, sweep, validate
from tests.support import ROOT
from tests.surface import leaves

STORED = ROOT / "tests" / "stored"
FIRST, SECOND = STORED / "format-1", STORED / "release-0.2.0" / "files"
MORNING = STORED / "release-0.2.0" / "scenarios" / "morning.yaml"
# Each folder that holds a run, and the scenario of that run.
RUNS = {
    FIRST: FIRST / "scenario.yaml",
    SECOND / "plan": MORNING,
    SECOND / "replan": SECOND / "replan" / "scenario.yaml",
}
SWEEPS = {
    FIRST / "sweep": (FIRST / "scenario.yaml", {"line.cycle_time": [9, 10]}, {"replications": 2}),
    SECOND / "sweep": (MORNING, {"line.cycle_time": [18, 20]}, {"replications": 3}),
    SECOND / "sweep-search": (
        MORNING,
        {"line.job_change": [0, 50]},
        {"replications": 2, "method": "search", "iterations": 200},
    ),
}


def place(path):
    return str(path.relative_to(STORED))


def document(path):
    return json.loads(path.read_text())


def rows(path):
    return list(csv.DictReader(path.read_text().splitlines()))


@pytest.mark.parametrize("name", ["plan.yaml", "coveys.csv", "result.json"])
def test_a_stored_schedule_gives_the_ribbon_time_worked_out_by_hand(name):
    # [a, b] twice, then [a, c] twice: the cuts end at 6, 8, 16, 18, 26, 29, 36 and 39 s.
    verdict = validate(load_scenario(FIRST / "scenario.yaml"), load_schedule(FIRST / name))
    assert verdict.result.ribbon_time == 39


@pytest.mark.parametrize("name", ["plan.yaml", "plan.json"])
@pytest.mark.parametrize("folder", [SECOND / "plan", SECOND / "replan"], ids=place)
def test_a_stored_plan_gives_the_ribbon_time_that_was_stored_with_it(folder, name):
    verdict = validate(load_scenario(RUNS[folder]), load_schedule(folder / name))
    assert verdict.result.ribbon_time == document(folder / "plan.json")["result"]["ribbon_time"]


@pytest.mark.parametrize("folder", RUNS, ids=place)
def test_a_stored_trace_is_a_valid_schedule_that_keeps_its_times(folder):
    verdict = validate(load_scenario(RUNS[folder]), load_schedule(folder / "trace.csv"))
    assert verdict.result.ribbon_time == document(folder / "result.json")["ribbon_time"]


def test_the_first_stored_result_keeps_its_keys_and_its_seed_its_meaning():
    stored, again = document(FIRST / "result.json"), run(load_scenario(RUNS[FIRST])).to_dict()
    assert again.keys() >= stored.keys()
    assert again["scrap"]["total"] == pytest.approx(stored["scrap"]["total"])


@pytest.mark.parametrize("folder", [SECOND / "plan", SECOND / "replan"], ids=place)
def test_running_a_stored_plan_again_gives_every_figure_of_its_stored_result(folder):
    stored = [*leaves(document(folder / "result.json") | {"planned_with": None})]
    paths = {path for path, _ in stored}
    again = run(load_scenario(RUNS[folder]), load_schedule(folder / "plan.yaml")).to_dict()
    found = [leaf for leaf in leaves(again) if leaf[0] in paths]
    assert sorted(found, key=lambda leaf: leaf[0]) == sorted(stored, key=lambda leaf: leaf[0])


def test_a_stored_replan_folder_can_be_planned_again():
    # By its trace, these picks are all that fall in the first 90 s.
    picked = [row for row in rows(SECOND / "replan" / "trace.csv") if row["kind"] == "unit"]
    left = [row for row in picked if float(row["end"]) > 90]
    assert 0 < len(left) < len(picked)
    again = replan(load_scenario(RUNS[SECOND / "replan"]), at="06:04:30", iterations=100)
    assert again.result.units == len(left)


def test_a_scenario_that_init_wrote_runs_as_it_did():
    result = run(load_scenario(SECOND / "started.yaml"))
    assert (result.ribbon_time, result.units) == (7210.316546631, 1840)


@pytest.mark.parametrize("stored", SWEEPS, ids=place)
def test_a_finished_sweep_folder_opens_with_nothing_to_run(stored, tmp_path, monkeypatch, cli):
    scenario, vary, keys = SWEEPS[stored]
    folder = shutil.copytree(stored, tmp_path / "sweep")
    for name in "runs.csv", "summary.csv":
        (folder / name).unlink()
    monkeypatch.delattr("glassline_sim.study._replicate.Trial.run")
    flags = [f"--{key}={value}" for key, value in keys.items()]
    flags += [f"--vary={key}={low},{high}" for key, (low, high) in vary.items()]
    assert cli("sweep", scenario, *flags, "--workers", 1, "--out", folder).status == 0
    assert (folder / "runs.csv").read_text() == (stored / "runs.csv").read_text()
    for now, then in zip(rows(folder / "summary.csv"), rows(stored / "summary.csv"), strict=True):
        means = [column for column in then if column.endswith("_mean")]
        assert [now[column] for column in means] == [then[column] for column in means]


def test_a_sweep_folder_that_was_cut_short_resumes_to_the_runs_that_were_stored(tmp_path):
    scenario, vary, keys = SWEEPS[SECOND / "sweep"]
    folder = shutil.copytree(SECOND / "sweep", tmp_path / "sweep")
    journal = folder / "journal.jsonl"
    journal.write_text("".join(journal.read_text().splitlines(keepends=True)[:2]))
    sweep(load_scenario(scenario), vary, workers=1, out=folder, **keys)
    stored = rows(SECOND / "sweep" / "runs.csv")
    assert [{key: row[key] for key in stored[0]} for row in rows(folder / "runs.csv")] == stored
