"""The report's text, and the folder that holds it. test_timeline.py has it in a browser."""

import html
import json
import re
import subprocess
import sys

import attrs
import pytest

from glassline_sim import (
    Job,
    Scenario,
    Schedule,
    load_scenario,
    load_schedule,
    plan,
    run,
    save_outputs,
    validate,
)
from glassline_sim.files._saving import write_coveys, write_trace
from glassline_sim.report.page import _report, _timeline
from glassline_sim.report.page._report import report_html
from glassline_sim.report.text._of_plan import of_plan
from glassline_sim.study._again import gain_over_listed, run_of_plan
from tests.support import COVEYS, ROOT, timed, worked

# A metre a second, 10 kg a square metre, and 0.2 m of edge.
RIBBON = {"speed": "1 m/s", "width": 1000, "gross_width": 1200, "thickness": 4}
PRICES = {"price_per_tonne": "700 EUR", "cullet_value_per_tonne": "200 EUR"}
CHANCE = {"ribbon": RIBBON, "defects": {"per_m2": 0.05}, "breakdowns": {"mtbf": 40, "mttr": 7}}
SCENARIO = """
name: Made up
start: 2026-03-02 06:00
line:
  machines: 2
  cycle_time: 10
  ribbon: {speed: 60, width: 1000, thickness: 4}
  defects: {per_m2: 0.05}
jobs:
  - {id: "</pre><img src=x>", length: 6000, width: 450, plates: 8, due: "06:01"}
  - {id: 010, cut_time: 2, units: 2}
  - {id: c, cut_time: 3, units: 2}
seed: 11
"""


def priced(**line):
    """The worked example, in which job a leaves 0.2 m of trim and job c is due at 45 s."""
    jobs = [Job("a", 6, 4, width=800), Job("b", 2, 2), Job("c", 3, 2, due=45)]
    line = {"machines": 2, "cycle_time": 10, "ribbon": RIBBON} | line
    return Scenario(line, jobs, {"coveys": COVEYS}, economics=PRICES)


def page_of(result):
    return report_html(result, gain_over_listed(result), {})


def tiles(text):
    found = re.findall(r"<dt>(.*?)</dt><dd[^>]*>(.*?)</dd><dd[^>]*>(.*?)</dd>", text)
    return {name: (figure, detail) for name, figure, detail in found}


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def repeated(text, folder):
    """The run that the page tells its reader to make."""
    scenario = re.search(r'<pre id="scenario">(.*)</pre>', text, re.DOTALL)[1]
    (folder / "again.yaml").write_text(html.unescape(scenario), "utf-8")
    file = re.search(r"--schedule ([\w.]+)</code>", text)
    return run(load_scenario(folder / "again.yaml"), file and load_schedule(folder / file[1]))


@pytest.fixture(scope="module")
def planned(tmp_path_factory):
    folder = tmp_path_factory.mktemp("planned")
    (folder / "scenario.yaml").write_text(SCENARIO)
    made = plan(load_scenario(folder / "scenario.yaml"), "listed")
    return made, folder, save_outputs(made, folder / "out")


def test_the_reports_top_has_all_the_loss_the_late_jobs_and_the_gain():
    # Scrap is 10 m2, trim 24 x 0.2 and edge 44 x 0.2: 236 kg at 500 EUR a tonne. Of 52.8 m2, 29.2
    # are good. As listed, the cuts end at 6, 8, 16, 18, 26, 29, 36 and 39 s: 5 m of ribbon less.
    text = page_of(run(priced()))
    assert tiles(text) == {
        "glass lost": ("0.236 t", "scrap, trim and edge"),
        "cost of the loss": ("118 EUR", ""),
        "yield by weight": ("55.30%", "77.27% in time"),
        "late jobs": ("1", "of 1 with a due date"),
        "extra loss": ("30 EUR", "against the orders as listed"),
    }
    top = text[: text.index("</header>")]
    assert "Job c is 3 s late." in top
    assert "Scrap is 42% of the loss." in top
    assert "would take 5 s less ribbon (0.06 t, worth 30 EUR), with 1 job late by 4 s." in text


def test_the_report_of_a_line_with_no_ribbon_has_its_figures_in_time():
    # As listed, b and c come first and a follows alone: its cuts end at 22, 32, 42 and 52 s.
    scenario = worked([Job("b", 2, 2), Job("c", 3, 2), Job("a", 6, 4)])
    assert tiles(page_of(run(scenario))) == {
        "scrap": ("10 s", "in 44 s of ribbon"),
        "yield in time": ("77.27%", ""),
        "gain": ("8 s", "over the orders as listed"),
    }


@pytest.mark.parametrize("dispatch", ["rotation", "ready"])
def test_the_listed_order_meets_the_same_chance_and_policy(dispatch):
    scenario = priced(**CHANCE, dispatch=dispatch)
    listed = Schedule(queues={"M1": ["a"], "M2": ["b", "c"]})
    other = Schedule(queues={"M1": ["b", "a"], "M2": ["c"]})
    ours, theirs = (run(scenario, s, seed=5, replication=3) for s in (other, listed))
    assert theirs.scrap.stop > 0
    assert gain_over_listed(ours).ribbon_time == theirs.ribbon_time - ours.ribbon_time != 0
    assert gain_over_listed(theirs).ribbon_time == 0


def test_a_verdict_without_chance_is_set_against_a_run_without_it():
    assert gain_over_listed(validate(priced(**CHANCE)).result).ribbon_time == 39 - 44


def test_under_ready_the_report_says_what_a_covey_is_and_lists_few():
    jobs = [Job(f"j{n}", 2 + n % 5, 3) for n in range(40)]
    text = page_of(run(Scenario({"machines": 2, "cycle_time": 10, "dispatch": "ready"}, jobs)))
    assert "a covey here is the stretch" in text
    assert "<h2>Coveys" not in text


def test_a_run_without_a_trace_or_with_a_huge_one_has_no_script(monkeypatch):
    assert "<script" not in page_of(run(worked(), trace=False))
    monkeypatch.setattr(_timeline, "_MOST_PIECES", 10)  # the worked example has 11
    text = page_of(run(worked()))
    assert "<script" not in text
    assert "too long for a timeline" in text


@pytest.mark.parametrize("most", [100, 3], ids=["short", "too long for the page"])
@pytest.mark.parametrize(
    ("line", "schedule"),
    [(CHANCE, None), (CHANCE | {"dispatch": "ready"}, None), ({"dispatch": "ready"}, timed())],
    ids=["rotation", "ready", "timed"],
)
def test_the_report_holds_what_repeats_the_run(line, schedule, most, tmp_path, monkeypatch):
    monkeypatch.setattr(_report, "_SCHEDULE_ENTRIES", most)
    result = run(priced(**line), schedule, seed=5)
    write_coveys(result, tmp_path / "coveys.csv")
    write_trace(result.trace, tmp_path / "trace.csv")
    again = repeated(page_of(result), tmp_path)
    assert (again.jobs, again.scrap.total) == (result.jobs, result.scrap.total)


def test_the_report_stays_small_for_many_short_coveys_with_chance():
    # A week has 200,000 units and may take 5 MB, of which 1 MB is left for the pictures.
    jobs = [Job(f"Order {n}", 2 + n / 7, 2000, rack_size=60) for n in range(5)]
    line = CHANCE | {"machines": 5, "cycle_time": 10, "rack_change": 20, "dispatch": "ready"}
    ready = run(Scenario(line | {"breakdowns": {"mtbf": 900, "mttr": 30}}, jobs))
    order = Schedule(sequence=[row.job for row in ready.trace if row.kind == "unit"] + ["last"])
    line = attrs.evolve(ready.scenario.line, dispatch="rotation")
    result = run(Scenario(line, [*jobs, Job("last", 2)]), order)
    assert len(result.coveys) > 800
    assert len(report_html(result, None, {})) / result.units < 4e6 / 200_000


def test_the_report_needs_no_other_file(planned):
    text = planned[2][-1].read_text("utf-8")
    assert re.findall(r'<img [^>]*src="([^,]*),', text) == ["data:image/png;base64"] * 4
    assert re.findall(r'<figure id="(\w+)"', text) == ["gantt", "transition", "scrap", "layout"]
    assert not re.search(r"<script[^>]* src=|<link|https?:|url\(|<img src=x", text)


def test_a_plan_is_saved_with_its_schedule_and_a_run_with_chance(planned):
    made, folder, paths = planned
    assert sorted(paths) == sorted((folder / "out").iterdir())
    assert load_schedule(folder / "out" / "plan.yaml") == made.schedule
    assert json.loads((folder / "out" / "plan.json").read_text()) == made.to_dict()
    result = json.loads((folder / "out" / "result.json").read_text())
    assert (result["chance"], result["planned_with"]) == (["random defects"], "listed")


def test_a_plans_report_and_summary_lead_with_the_same_loss_and_label_the_other_two(planned):
    made, folder, paths = planned
    text = paths[-1].read_text("utf-8")
    lead = re.search(r'<p id="lead"><b>(.*?)</b>', text)[1]
    assert lead in map(str, of_plan(made)[:2])
    assert lead.startswith(f"Expect {tiles(text)['expected loss'][0]} of glass lost on average")
    glass = json.loads((folder / "out" / "result.json").read_text())["glass"]
    shown = re.search(r"one random run \(seed 11\), which loses ([\d.]+) t", text)[1]
    lost = glass["scrap"]["tonnes"] + glass["trim"]["tonnes"]
    assert float(shown) == pytest.approx(lost, rel=0.005)
    assert "Without chance (random defects), the plan loses" in text


def test_run_writes_the_same_bytes_in_another_process_without_numba(planned):
    _, folder, _ = planned
    code = (
        "import sys, glassline_sim as gl; scenario, plan, out = sys.argv[1:];"
        "gl.save_outputs(gl.run(gl.load_scenario(scenario), gl.load_schedule(plan)), out);"
        "sys.exit('numba' in sys.modules)"
    )
    paths = folder / "scenario.yaml", folder / "out" / "plan.yaml", folder / "again"
    subprocess.run([sys.executable, "-c", code, *paths], cwd=ROOT, check=True)
    ours, again = contents(folder / "out"), contents(folder / "again")
    ours["result.json"] = ours["result.json"].replace(b'with": "listed"', b'with": null')
    for files in ours, again:  # down to here, a plan's report speaks of the plan
        files["report.html"] = files["report.html"].split(b"<h2>Longest gaps")[1]
    assert set(ours) - set(again) == {"plan.yaml", "plan.json"}
    assert [name for name in again if again[name] != ours[name]] == []


def test_a_plan_too_large_to_trace_keeps_its_own_result():
    made = plan(Scenario({"machines": 2, "cycle_time": 10}, [Job("a", 6, 10**9)]), "listed")
    assert run_of_plan(made).ribbon_time == 6 + 10 * (10**9 - 1)


def test_what_cannot_be_saved_is_refused_by_name(tmp_path):
    with pytest.raises(TypeError, match="Result, Verdict, Plan.* but got Scenario"):
        save_outputs(worked(), tmp_path)
