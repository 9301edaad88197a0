import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from glassline_sim.cli._console import progress_bar
from tests.support import CASES, SCENARIOS

FIRST = SCENARIOS / "first.yaml"
CHECKED = CASES / "validate"
OUTPUTS = {"result.json", "trace.csv", "coveys.csv", "gantt.png", "scrap.png", "report.html"}
OUTPUTS |= {"worklist.xlsx", "worklist.html"}


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def test_run_prints_the_yield_the_scrap_and_the_estimate(cli):
    out = cli("run", FIRST).out
    assert "Yield 77.27% in time: 10 s of scrap in 44 s of ribbon." in out
    assert "estimate of the scrap is 6 s, but the truth is 10 s: 4 s more" in out
    assert "Costliest changes" not in out
    assert re.search(r"1 > 2 +18 s +b +c +7 s", cli("run", FIRST, "--details").out)


def test_a_summary_is_short_and_takes_no_name_for_markup(cli, write):
    jobs = "".join(f"- {{id: '[red]:smile:{n}', cut_time: 1, units: 2}}\n" for n in range(1000))
    out = cli(
        "run", write("s.yaml", f"name: '[/b]'\nline: {{machines: 1, cycle_time: 9}}\njobs:\n{jobs}")
    ).out
    assert out.startswith("[/b]\nYield ")
    assert "planned with longest first" in out
    assert "[red]:smile:1" in out
    assert len(out.splitlines()) < 35


def test_the_same_seed_gives_the_same_bytes(cli, write):
    line = "line: {breakdowns: {mtbf: 20, mttr: 5}, "
    path = write("s.yaml", FIRST.read_text().replace("line: {", line))
    assert "seed 3" in cli("run", path, "--seed", 3, "--out", "a").out
    printed = cli("run", path, "--seed", 3, "--out", "b", "--json").out
    assert set(contents("a")) == OUTPUTS
    assert contents("a") == contents("b")
    assert printed == Path("b/result.json").read_text()
    assert cli("run", path, "--json").json["makespan"] != json.loads(printed)["makespan"]


def test_a_run_too_long_for_a_trace_still_writes_its_other_files(cli):
    Path("out").mkdir()
    Path("out/trace.csv").write_text("of an earlier run")
    outcome = cli("run", CASES / "run" / "billion.yaml", "--engine", "exact", "--out", "out")
    assert set(contents("out")) == OUTPUTS - {"trace.csv"}
    assert "No trace" in outcome.err


def test_a_broken_rule_exits_with_status_1(cli):
    outcome = cli("run", FIRST, "--schedule", CHECKED / "capacity.yaml", "--json", "--out", "out")
    assert (outcome.status, outcome.json["violations"][0]["rule"]) == (1, "capacity")
    assert "no machine is left for job c" in outcome.err
    assert not Path("out").exists()
    outcome = cli("validate", FIRST, CHECKED / "cutter-overlap.csv", "--json", "--out", "out")
    assert (outcome.status, outcome.json["valid"], outcome.json["result"]) == (1, False, None)
    assert set(contents("out")) == {"verdict.json", "gantt.png"}
    assert cli("validate", FIRST, "--claim", "scrap=6").status == 1
    assert cli("validate", FIRST, "--claim", "scrap=10", "--claim", "makespan=0.9 min").status == 0


def test_thousands_of_violations_are_grouped(cli, write):
    path = write("plan.csv", "job,start\n" + "a,0\n" * 3000)
    out = cli("validate", FIRST, path).out
    assert "... and 2,995 more cutter_overlap" in out  # of 2,999
    assert len(out.splitlines()) < 20
    assert len(cli("validate", FIRST, path, "--json").json["violations"]) == 3 + 2 * 2999


def test_flags_say_how_to_read_a_schedule_file(cli, write):
    path = write(
        "plan",
        "who;t\n"
        + "".join(
            f"{j};{t}00\n" for j, t in zip("01012020", (0, 6, 10, 16, 25, 28, 35, 48), strict=True)
        ),
    )
    flags = "--columns", "job=who,start=t", "--time-unit", "0.01", "--index-base", 0
    assert "would save 10 s of ribbon" in cli("validate", FIRST, path, *flags).out


def test_a_command_that_leaves_out_chance_says_so(cli, write):
    chance = (
        "breakdowns: {mtbf: 90, mttr: 5}, defects: {per_m2: 0.1}, ribbon: {speed: 9, width: 3000}"
    )
    day = write("s.yaml", FIRST.read_text().replace("line: {", f"line: {{{chance}, "))
    for command in (
        ("plan", day, "--method", "listed", "-o", "p.yaml"),
        ("validate", day, "p.yaml"),
        ("compare", day, "p.yaml"),
    ):
        said = r"[Ww]ithout (its )?chance (events )?\(breakdowns and random defects\)"
        assert re.search(said, cli(*command).out)


@pytest.mark.parametrize("name", ["plan.yaml", "plan.json", "plan.csv"])
def test_plan_can_write_the_schedule_file_that_the_scenario_names(cli, write, name):
    path = write("s.yaml", (CHECKED / "scenario.yaml").read_text() + f"schedule: {name}")
    made = cli("plan", path, "--iterations", 2000, "-o", name, "--json").json
    assert (made["method"], made["lower_bound"]) == ("search", 38)
    assert cli("run", path, "--json").json["coveys"] == made["result"]["coveys"]


def test_the_minimal_method_reports_the_scrap_before_and_after(cli):
    assert "Scrap before: 250 s" in cli("plan", SCENARIOS / "mixed.yaml", "--method", "minimal").out


def test_compare_ranks_files_and_methods_with_the_invalid_last(cli):
    files = [CHECKED / name for name in ("quantity.yaml", "sequence.yaml", "minizinc.out")]
    outcome = cli("compare", FIRST, *files, "--method", "listed", "--json", "--out", "out")
    ranking = [(Path(entry["name"]).name, entry["valid"]) for entry in outcome.json["schedules"]]
    assert ranking == [
        ("minizinc.out", True),
        ("listed", True),
        ("sequence.yaml", True),
        ("quantity.yaml", False),
    ]
    assert (outcome.status, set(contents("out"))) == (0, {"compare.json", "compare.png"})
    alone = cli("compare", FIRST, files[0])
    assert (alone.status, "is invalid: " in alone.out) == (1, True)


def test_compare_says_whether_a_difference_is_real(cli, write):
    line = "line: {machines: 2, cycle_time: 10, breakdowns: {mtbf: 300, mttr: 5}}\n"
    path = write(
        "s.yaml", line + "jobs: [{id: a, cut_time: 5, units: 50}, {id: b, cut_time: 5, units: 50}]"
    )
    plans = [
        write(name, f"queues: {queues}")
        for name, queues in (("ab", "{M1: [a], M2: [b]}"), ("one", "{M1: [a, b]}"))
    ]
    out = cli("compare", path, *plans, "--replications", 5, "--workers", 1).out
    assert re.search(
        r"one loses .* more than .*ab \(95% interval .*\): the difference is real", out
    )


def test_sweep_writes_its_folder_and_fails_only_if_no_point_is_valid(cli):
    outcome = cli("sweep", FIRST, "--vary", "line.machines=1,2", "--out", "out", "--json")
    invalid, valid = outcome.json["points"]
    assert (outcome.status, invalid["yield"], valid["yield"]["mean"]) == (0, None, 34 / 44)
    assert {"runs.csv", "summary.csv", "sweep.png"} < set(contents("out"))
    alone = cli("sweep", FIRST, "--vary", "line.machines=1")
    assert (alone.status, "line.machines=1 is invalid" in alone.out) == (1, True)


@pytest.mark.parametrize("kind", ["gantt", "scrap", "transition", "compare"])
def test_plot_writes_each_kind_of_picture_into_a_new_folder(cli, kind):
    assert cli("plot", FIRST, "--kind", kind, "-o", "deep/plot.svg").status == 0
    assert "<svg" in Path("deep/plot.svg").read_text()


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["run"], "SCENARIO"),
        (["rn"], "Did you mean 'run'"),
        (["run", "absent.yaml"], "absent.yaml: cannot read it"),
        (["run", "."], "cannot read it"),
        (["run", FIRST, "--engine", "exakt"], "Did you mean 'exact'"),
        (["run", FIRST, "--seed", -1], "seed"),
        (["run", FIRST, "--out", FIRST], "cannot write"),
        (["run", FIRST, "--time-unit", "ms"], "none is named"),
        (["run", CASES / "plant" / "discard.yaml", "--engine", "exact"], "blocking"),
        (["validate", CHECKED / "scenario.yaml"], "no schedule"),
        (["validate", FIRST, "--claim", "scrap"], "NAME=VALUE"),
        (["validate", FIRST, "--tolerance", "nan"], "finite"),
        (["validate", FIRST, "--index-base", 2], "0, 1"),
        (["plan", FIRST, "--time-limit", 0], "above zero"),
        (["plan", FIRST, "--method", "match"], "one unit per job"),
        (["plan", FIRST, "-o", FIRST], "it is one of the input files"),
        (["compare", FIRST, "--method", "best"], "not a choice"),
        (["sweep", FIRST, "--workers", 0], "above zero"),
        (["sweep", FIRST, "--replications", 0], "above zero"),
        (["plot", FIRST, "-o", "plot.bmp"], ".png, .svg, .pdf"),
        (["plot", FIRST, "--kind", "replay", "-o", "plot.png"], ".gif"),
        (["example", "shfit"], "Did you mean 'shift'"),
        (["export", FIRST, "--time-unit", "7"], "divide a second"),
    ],
)
def test_bad_input_is_status_2_with_nothing_on_standard_output(cli, arguments, says):
    outcome = cli(*arguments, "--json")
    assert (outcome.status, outcome.out) == (2, "")
    assert says in outcome.err


def test_a_progress_bar_appears_on_a_terminal_once_the_work_is_slow(capsys, monkeypatch):
    clock = iter([0, 0.1, 5, 5])
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr("glassline_sim.cli._console.monotonic", lambda: next(clock))
    with progress_bar("Running") as progress:
        progress(0.1)
        assert capsys.readouterr().err == ""
        progress(0.5)
        assert "50%" in capsys.readouterr().err


def test_a_plain_run_imports_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "glassline_sim", "run", FIRST, "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = set(re.findall(r"\| +(\w+)", done.stderr))
    assert "simpy" in imported
    assert not imported & {"matplotlib", "numpy", "rich", "openpyxl", "jinja2", "distributed"}
