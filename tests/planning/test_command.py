"""`glassline plan`: what it says, and where it writes."""

import pytest

from glassline_sim import load_schedule
from tests.support import SCENARIOS

SIT_OUT = """
line: {machines: 3, cycle_time: 10}
jobs:
  - {id: a, cut_time: 5, units: 4}
  - {id: b, cut_time: 5, units: 2}
  - {id: c, cut_time: 5, units: 2}
"""
DATED = """
line: {machines: 2, cycle_time: 10, ribbon: {speed: 12, width: 3000, thickness: 4}}
economics: {price_per_tonne: 700, cullet_value_per_tonne: 200}
jobs:
  - {id: a, cut_time: 3, units: 10}
  - {id: b, cut_time: 3, units: 5, due: 50}
  - {id: c, cut_time: 3, units: 5, due: 56}
"""
ROUNDED = """
line: {machines: 2, cycle_time: 10, min_scrap: 5 s}
jobs: [{id: a, cut_time: 3, units: 2}, {id: b, cut_time: 5}]
"""
FAILING = """
line: {machines: 4, cycle_time: 12, breakdowns: {mtbf: 600, mttr: 120}}
jobs:
  - {id: a, cut_time: 6, units: 90}
  - {id: b, cut_time: 6, units: 90}
  - {id: c, cut_time: 6, units: 90}
"""


@pytest.mark.parametrize(
    ("scenario", "options", "says", "omits"),
    [
        (SIT_OUT, [], "This schedule is the best possible. Seed 0.", "due"),
        (SIT_OUT, ["--method", "listed"], "a gap of 12.500%", "best possible"),
        (ROUNDED, [], "outright. Of all schedules without times of their own", "This schedule is"),
        # 47 s are 9.4 m of a ribbon that weighs 30 kg a metre.
        (DATED, [], "due dates costs about 47 s of ribbon (0.282 t, worth 141)", "Meeting"),
        (DATED, [], "meet the date of b: it is due at 50 s, and cannot end before 53 s", "of c:"),
        (FAILING, ["--iterations", 100], "the best possible without chance", "too few"),
        (FAILING, ["--method", "listed"], "With 'dispatch: ready' under line", "Seed"),
    ],
)
def test_the_summary_says_how_good_the_plan_is_and_why_the_search_stopped(
    cli, write, scenario, options, says, omits
):
    text = " ".join(cli("plan", write("s.yaml", scenario), *options).out.split())
    assert says in text
    assert omits not in text


def test_out_fills_a_folder_for_the_planned_schedule(cli, write, tmp_path):
    made = cli("plan", write("s.yaml", SIT_OUT), "--out", "results", "-o", "too.json", "--json")
    assert {"plan.yaml", "report.html", "trace.csv"} < {p.name for p in tmp_path.glob("results/*")}
    assert load_schedule("results/plan.yaml") == load_schedule("too.json")
    ran = cli("run", "s.yaml", "--schedule", "results/plan.yaml", "--json").json
    assert ran["ribbon_time"] == made.json["result"]["ribbon_time"] == 40


@pytest.mark.parametrize(
    ("option", "name", "is_folder"),
    [
        ("--out", "plan.yaml", False),
        ("--out", "plan.txt", False),
        ("--out", "old-file", False),
        ("-o", "plan", False),
        ("--out", "2026.03.02", True),
        ("--out", "old.folder", True),
        ("--out", "new.d/", True),
        ("-o", "old.folder", True),
    ],
)
def test_a_name_is_a_file_or_a_folder(cli, write, tmp_path, monkeypatch, option, name, is_folder):
    folders = []
    monkeypatch.setattr("glassline_sim.save_outputs", lambda _, to: folders.append(to) or [to])
    write("old-file", "")
    (tmp_path / "old.folder").mkdir()
    assert cli("plan", write("s.yaml", SIT_OUT), option, name).status == 0
    assert folders == [name] if is_folder else load_schedule(name).coveys


def test_out_never_replaces_the_scenario(cli, write):
    path = write("plan.yaml", SIT_OUT)
    assert cli("plan", path, "--out", ".").status == 2
    assert path.read_text() == SIT_OUT


def test_a_table_for_a_plan_with_layouts_in_rotation_is_refused_before_the_search(cli, monkeypatch):
    monkeypatch.setattr("glassline_sim.plan", pytest.fail)
    outcome = cli("plan", SCENARIOS / "pair.yaml", "-o", "plan.csv")
    assert (outcome.status, "Use .yaml or .json" in outcome.err) == (2, True)
