"""Files that earlier releases wrote still open, whole."""

import json
import shutil

import pytest

from glassline_sim import load_scenario, load_schedule, run, sweep, validate
from tests.support import ROOT

STORED = ROOT / "tests" / "stored" / "format-1"
SCENARIO = load_scenario(STORED / "scenario.yaml")
RESULT = json.loads((STORED / "result.json").read_text())


@pytest.mark.parametrize("name", ["plan.yaml", "coveys.csv", "result.json"])
def test_a_schedule(name):
    # [a, b] twice, then [a, c] twice: the cuts end at 6, 8, 16, 18, 26, 29, 36 and 39 s.
    assert validate(SCENARIO, load_schedule(STORED / name)).result.ribbon_time == 39


def test_a_trace_keeps_its_times():
    verdict = validate(SCENARIO, load_schedule(STORED / "trace.csv"))
    assert verdict.result.ribbon_time == RESULT["ribbon_time"]


def test_a_seed_keeps_its_meaning_and_a_result_its_keys():
    again = run(SCENARIO).to_dict()
    assert again.keys() >= RESULT.keys()
    assert again["scrap"]["total"] == pytest.approx(RESULT["scrap"]["total"])


def test_a_sweep_folder_resumes_with_nothing_to_run(tmp_path, monkeypatch):
    folder = shutil.copytree(STORED / "sweep", tmp_path / "sweep")
    (folder / "runs.csv").unlink()
    monkeypatch.delattr("glassline_sim.study._replicate.Trial.run")
    sweep(SCENARIO, {"line.cycle_time": [9, 10]}, replications=2, workers=1, out=folder)
    assert (folder / "runs.csv").read_text() == (STORED / "sweep" / "runs.csv").read_text()
