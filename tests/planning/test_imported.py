"""A user's own planner, named as MODULE:FUNCTION."""

import subprocess
import sys
from pathlib import Path

import pytest

import glassline_sim as gl

TWO_JOBS = """
line: {machines: 2, cycle_time: 10}
jobs: [{id: a, cut_time: 5, units: 3}, {id: b, cut_time: 5, units: 3}]
"""
MINE = """\
import glassline_sim as gl

def one_machine(scenario):
    return gl.Schedule(queues={"M1": [job.id for job in scenario.jobs]})

def raises(scenario):
    return {}["a"]

def forgets(scenario):
    pass

def exits(scenario):
    raise SystemExit("no licence")
"""
ON_ONE_MACHINE = 5 + 5 * 10  # the first cut, and five more cycles


@pytest.fixture(autouse=True)
def _files(write, monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))
    write("two.yaml", TWO_JOBS)
    write("mine.py", MINE)


@pytest.mark.parametrize(
    ("command", "path"),
    [
        ("plan", ["result", "ribbon_time"]),
        ("compare", ["schedules", 0, "result", "ribbon_time"]),
        ("sweep", ["points", 0, "ribbon_time", "mean"]),
    ],
)
def test_a_command_takes_a_function_from_the_working_folder(cli, command, path):
    found = cli(command, "two.yaml", "--method", "mine:one_machine", "--json").json
    for key in path:
        found = found[key]
    assert found == ON_ONE_MACHINE


@pytest.mark.parametrize(
    ("file", "module"),
    [
        ("methods/deep.py", "methods/deep.py"),
        ("my_methods/deep.py", "my_methods.deep"),
        ("queue.py", "queue"),
    ],
)
def test_a_module_may_be_a_path_in_a_package_or_named_like_one_of_pythons(cli, file, module):
    Path(file).parent.mkdir(exist_ok=True)
    Path(file).write_text(MINE)
    made = cli("plan", "two.yaml", "--method", f"{module}:one_machine", "--json").json
    assert (made["method"], made["result"]["ribbon_time"]) == (f"{module}:one_machine", 55)


@pytest.mark.parametrize(
    ("method", "message"),
    [
        ("yours:plan", "there is no module 'yours'. Put yours.py in"),
        ("mine:one_machin", "mine has no function 'one_machin'. Did you mean 'one_machine'?"),
        ("mine:", "'mine:' lacks a part. Write MODULE:FUNCTION."),
        ("mine:raises", "mine:raises raised KeyError at mine.py:7: 'a'"),
        ("mine:exits", "mine:exits raised SystemExit at mine.py:13: no licence"),
        ("mine:forgets", "mine:forgets returned nothing. Return a schedule"),
        ("needy:plan", "importing needy raised ModuleNotFoundError at needy.py:1"),
        ("garbled:plan", "importing garbled raised SyntaxError"),
    ],
)
def test_a_function_that_is_missing_or_fails_is_a_plain_error(cli, write, method, message):
    write("needy.py", "import a_solver_that_is_not_installed")
    write("garbled.py", "def plan(")
    outcome = cli("plan", "two.yaml", "--method", method)
    assert outcome.status == 2
    assert message in outcome.err


def test_what_a_planner_and_its_solver_print_stays_out_of_the_json(write, tmp_path):
    noise = "import os\nprint('loading')\ndef loud(s):\n    print('a'); os.write(1, b'log')\n"
    write("noisy.py", f"from mine import one_machine\n{noise}    return one_machine(s)\n")
    arguments = "plan", "two.yaml", "--method", "noisy:loud", "--json"
    done = subprocess.run(
        [sys.executable, "-m", "glassline_sim", *arguments], cwd=tmp_path, capture_output=True
    )
    assert done.stdout.startswith(b"{")
    assert done.stdout.endswith(b"}\n")
    assert b"log" in done.stderr


def test_a_mapping_gives_compared_methods_their_names(tmp_path):
    def one_machine(scenario):
        return gl.Schedule(queues={"M1": ["a", "b"]})

    methods = {"mine": one_machine, "baseline": "listed"}
    ranked = gl.compare(gl.load_scenario(tmp_path / "two.yaml"), methods=methods).schedules
    assert [(e.name, e.result.ribbon_time) for e in ranked] == [("baseline", 30), ("mine", 55)]
