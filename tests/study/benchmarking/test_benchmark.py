"""`benchmark`: methods and folders of solutions over many instances."""

import csv
import json
import os
import sys
from pathlib import Path

import pytest

import glassline_sim as gl

# Taking turns, the two jobs need 30 s, which is the bound. One after the other on two machines
# they need 50 s, and on one machine 55 s.
PAIR = """
line: {machines: 2, cycle_time: 10}
jobs: [{id: a, cut_time: 5, units: 3}, {id: b, cut_time: 5, units: 3}]
"""
IN_TURNS, ONE_BY_ONE = ({"sequence": list(order)} for order in ("ababab", "aaabbb"))
MINE = """\
import os
import glassline_sim as gl

def one_machine(scenario):
    work = gl.resolve(scenario)
    return gl.Schedule(queues={work.machines[0].name: [job.id for job in work.jobs]})

def raises(scenario):
    return 1 / 0

def tells_its_process(scenario):
    raise RuntimeError(os.getpid())

def crashes_once(scenario):
    return os._exit(1) if scenario.name == "fatal" else one_machine(scenario)
"""


def one_machine(scenario):
    return gl.Schedule(queues={"M1": ["a", "b"]})


def put(name, content):
    Path(name).parent.mkdir(exist_ok=True, parents=True)
    Path(name).write_text(content if isinstance(content, str) else json.dumps(content))


@pytest.fixture(autouse=True)
def _instances(cli, monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))
    put("mine.py", MINE)
    for name in "x-1", "x-2", "x-10", "y-1":
        put(f"set/{name}.yaml", PAIR)
        put(f"theirs/{name}.json", IN_TURNS if name == "x-1" else ONE_BY_ONE)


def columns(rows, *keys):
    return [tuple(row[key] for key in keys) for row in rows]


def test_rows_go_by_instance_and_then_in_the_order_of_the_flags(cli):
    flags = "--method", "mine:one_machine", "--solutions", "theirs/", "--method=listed"
    outcome = cli("benchmark", "set/y-1.yaml", "set/x-1.yaml", *flags, "--json")
    rows = outcome.json["rows"]
    assert outcome.status == 0
    assert columns(rows, "instance", "method", "ribbon_time", "lower_bound", "gap") == [
        ("y-1", "mine:one_machine", 55, 30, 25 / 30),
        ("y-1", "theirs", 50, 30, 20 / 30),
        ("y-1", "listed", 30, 30, 0),
        ("x-1", "mine:one_machine", 55, 30, 25 / 30),
        ("x-1", "theirs", 30, 30, 0),
        ("x-1", "listed", 30, 30, 0),
    ]
    assert [row["seconds"] is None for row in rows[:3]] == [False, True, False]


def test_the_summary_goes_by_family_and_method_and_ends_with_all_instances():
    judged = gl.benchmark("set", solutions="theirs", workers=1)
    assert [row.instance for row in judged.rows] == ["x-1", "x-2", "x-10", "y-1"]
    assert [(s.family, s.instances, s.valid, s.mean_gap, s.worst_gap) for s in judged.summary] == [
        ("x", 3, 3, pytest.approx(4 / 9), 2 / 3),
        ("y", 1, 1, 2 / 3, 2 / 3),
        (None, 4, 4, 1 / 2, 2 / 3),
    ]


def test_a_table_beside_the_instances_gives_families_and_best_known_times(cli):
    put("set/best-known.csv", "instance,family,best_known\nx-1,odd,40\nx-2,odd,40\ny-1,,50\n")
    judged = gl.benchmark("set", solutions="theirs", workers=1)
    assert [(row.family, row.best_known, row.gap_to_best) for row in judged.rows] == [
        ("odd", 40, -0.25),
        ("odd", 40, 0.25),
        ("x", 50, 0),  # which the table lacks, so it has the best of this run
        ("y", 50, 0),
    ]
    assert judged.summary[-1].best == 3
    said = cli("benchmark", "set", "--solutions", "theirs").out
    assert "theirs beats the best known on x-1." in said


def test_less_ribbon_does_not_make_a_later_schedule_the_best():
    # In turns, a's last offload ends at 35 s, and b's at 40 s. With b first and alone it is 35 s.
    jobs = [gl.Job("a", 5, 3), gl.Job("b", 5, 3, due=35)]
    b_first = {"b first": lambda _: gl.Schedule(sequence=list("bbbaaa"))}
    judged = gl.benchmark(gl.Scenario(gl.Line(2, 10), jobs), ["listed", b_first], workers=1)
    assert [(row.late, row.best_known, row.gap_to_best) for row in judged.rows] == [
        (5, 50, None),
        (0, 50, 0),
    ]
    assert [(line.late, line.best) for line in judged.summary] == [(1, 0), (0, 1)]


@pytest.mark.parametrize(
    ("files", "reason"),
    [
        ({"x-2.json": '{"sequence": ["a",'}, "x-2.json:1"),
        ({"x-2.json": {"sequence": list("abab")}}, "quantity"),
        ({"x-2.json": IN_TURNS | {"claims": {"ribbon_time": 29}}}, "claim"),
        ({"x-2.log": "solver's talk"}, "the solution is missing"),
        ({"x-2.json": IN_TURNS, "x-2.yaml": IN_TURNS}, "x-2.json, x-2.yaml could each be"),
    ],
)
def test_a_bad_solution_is_a_failed_row_and_stops_nothing(cli, files, reason):
    for name, content in (files | {"y-1.json": ONE_BY_ONE}).items():
        put(f"bad/{name}", content)
    outcome = cli("benchmark", "set/x-2.yaml", "set/y-1.yaml", "--solutions", "bad", "--json")
    rows = outcome.json["rows"]
    assert outcome.status == 1
    assert columns(rows, "valid", "ribbon_time", "lower_bound") == [
        (False, None, 30),
        (True, 50, 30),
    ]
    assert reason in rows[0]["reason"]


def test_a_solution_may_lie_beside_its_instance():
    put("set/x-1.json", ONE_BY_ONE)
    assert gl.benchmark("set/x-1.yaml", solutions="set", workers=1).rows[0].ribbon_time == 50


def test_solutions_are_read_with_the_flags_of_validate(cli):
    starts = [f"s_{job}_{n + 1} {5000 * (2 * n + (job == 'b'))}" for job in "ab" for n in range(3)]
    put("mip/x-1.sol", "\n".join(starts))
    flags = "--variables", "s_{job}_{unit}", "--time-unit", "ms", "--json"
    rows = cli("benchmark", "set/x-1.yaml", "--solutions", "mip", *flags).json["rows"]
    assert columns(rows, "valid", "ribbon_time") == [(True, 30)]


@pytest.mark.parametrize("workers", [1, 2])
def test_a_planner_that_fails_is_a_failed_row_and_stops_nothing(workers):
    methods = {
        "imported": "mine:raises",
        "raises": lambda _: [][0],
        "exits": lambda _: sys.exit(3),
        "nothing": lambda _: None,
        "half": lambda _: gl.Schedule(queues={"M1": ["a"]}),
        "declines": "match",
        "works": one_machine,
    }
    *failed, works = gl.benchmark("set/x-1.yaml", methods, workers=workers).rows
    words = "ZeroDivisionError at mine.py:9", "IndexError", "SystemExit", "nothing", "job b", "unit"
    for row, word in zip(failed, words, strict=True):
        assert not row.valid
        assert word in row.reason
    assert (works.method, works.ribbon_time, works.schedule) == ("works", 55, one_machine(None))


def test_a_function_from_a_module_runs_in_the_workers():

    rows = gl.benchmark("set", "mine:tells_its_process", workers=2).rows
    assert os.getpid() not in [int(row.reason.split()[-1]) for row in rows]


def test_a_planner_that_ends_its_process_fails_only_its_own_row():
    put("set/x-2.yaml", PAIR + "name: fatal")
    rows = gl.benchmark("set", ["mine:crashes_once", "listed"], workers=2).rows
    assert [row.ribbon_time for row in rows] == [55, 30, None, 30, 55, 30, 55, 30]
    assert "ended its process" in rows[2].reason


def test_a_cluster_gives_the_same_rows():
    distributed = pytest.importorskip("distributed")
    keys = {"n_workers": 1, "processes": False, "dashboard_address": None}
    with distributed.LocalCluster(**keys, protocol="tcp", host="127.0.0.1") as cluster:
        methods = ["listed", "mine:one_machine", lambda _: one_machine(_)]
        address = cluster.scheduler_address
        judged = gl.benchmark("set/x-2.yaml", methods, solutions="theirs", scheduler=address)
    assert [row.ribbon_time for row in judged.rows] == [30, 55, 55, 50]


def test_progress_rises_to_one():
    shares = []
    gl.benchmark("set", "listed", workers=1, progress=shares.append)
    assert shares == [n / 8 for n in range(1, 9)]  # a bound and a row for each of four instances


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("set --method lsited", "Did you mean 'listed'?"),
        ("set --method mine:nothing", "mine has no function 'nothing'"),
        ("set --solutions nowhere", "nowhere: cannot list this folder"),
        ("set --method mine:one_machine --workers 0", "workers"),
        ("set --time-limit soon", "time_limit"),
        ("set set/x-1.yaml --method listed", "two instances are named 'x-1'"),
        ("set mine.py --method listed", "mine.py"),
        ("set --method listed --out mine.py", "cannot write it"),
    ],
)
def test_bad_input_to_a_benchmark_is_an_error_before_any_work(cli, arguments, message):
    outcome = cli("benchmark", *arguments.split())
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err


def test_a_bad_cell_in_the_table_of_best_times_is_named_with_its_line():
    put("set/best-known.csv", "instance,best_known\nx-1,30\nx-2,soon\n")
    with pytest.raises(gl.InputError, match="best-known.csv:3: .*soon"):
        gl.benchmark("set", "listed")


def test_out_writes_the_tables_for_a_paper(cli):
    put("my_50%|/x-2.json", ONE_BY_ONE)
    cli("benchmark", "set/x-2.yaml", "set/y-1.yaml", "--solutions", "my_50%|", "--out", "paper")
    rows = list(csv.DictReader(Path("paper/rows.csv").read_text().splitlines()))
    assert columns(rows, "instance", "valid", "ribbon_time") == [
        ("x-2", "True", "50"),
        ("y-1", "False", ""),
    ]
    markdown, latex = (Path(f"paper/summary.{end}").read_text() for end in ("md", "tex"))
    assert r"| my\_50%\| | 1/2 | 1 | 66.67 | 66.67 | 0.00 |" in markdown
    assert r"my\_50\%\textbar{} & 1/2 & 1 & 66.67 & 66.67 & 0.00 \\" in latex
    assert latex.startswith(r"\begin{tabular}{lrrrrr}")
    assert Path("paper/profile.png").read_bytes().startswith(b"\x89PNG")


def test_the_profile_rises_where_a_method_is_within_so_much_of_the_best():
    Path("theirs/y-1.json").unlink()
    listed, theirs = gl.plot_benchmark(gl.benchmark("set", "listed", solutions="theirs")).lines
    assert list(listed.get_ydata()) == [1, 1]
    assert list(theirs.get_ydata()) == [0.25, 0.5, 0.75, 0.75]
    assert list(theirs.get_xdata()[:3]) == pytest.approx([0, 200 / 3, 200 / 3])


def test_a_benchmark_is_a_data_frame_of_its_rows_or_its_summary():
    judged = gl.benchmark("set", solutions="theirs", workers=1)
    assert judged.to_frame().groupby("family").ribbon_time.sum().to_dict() == {"x": 130, "y": 50}
    assert list(judged.to_frame("summary").instances) == [3, 1, 4]
