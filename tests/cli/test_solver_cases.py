"""Real output of MiniZinc, HiGHS, CBC, PuLP, Pyomo, PyJobShop and pandas."""

import json
import shlex
from functools import reduce

import pytest

from tests.support import CASES

FOLDER = CASES / "solvers"
EXPECTED = json.loads((FOLDER / "cases.json").read_text())
EXPECTED["pyjobshop"] = EXPECTED["pyjobshop"]["or"] | {"command": EXPECTED["pyjobshop"]["command"]}


def figure(document, path):
    return reduce(
        lambda part, key: part[int(key) if key.isdigit() else key], path.split("."), document
    )


@pytest.mark.parametrize("name", EXPECTED)
def test_a_solvers_file_gives_the_expected_status_words_and_figures(cli, monkeypatch, name):
    case = EXPECTED[name]
    monkeypatch.chdir(FOLDER)
    outcome = cli(*shlex.split(case["command"]))
    assert outcome.status == case.get("exit", 0)
    assert case.get("says", "") in outcome.out + outcome.err
    for path, value in case.get("figures", {}).items():
        assert figure(cli(*shlex.split(case["command"]), "--json").json, path) == value


@pytest.mark.parametrize("name", ["highs.sol", "cbc.sol", "pulp.json", "pyomo.json"])
def test_the_variable_patterns_that_an_error_suggests_read_the_file(cli, name):
    files = FOLDER / "line.yaml", FOLDER / name
    flags = shlex.split(cli("validate", *files).err.partition("Try ")[2].rstrip(".\n"))
    verdict = cli("validate", *files, *flags, "--json").json
    assert (verdict["result"]["ribbon_time"], verdict["machine_choice"]) == (38, "given")


def test_one_variables_flag_takes_both_patterns(cli):
    flags = "--variables", "start_{job}_{unit}", "on_{job}_{machine}", "--json"
    verdict = cli("validate", FOLDER / "line.yaml", FOLDER / "highs.sol", *flags).json
    assert verdict["result"]["jobs"][0]["machine"] == "M2"


def test_run_says_what_validate_says(cli):
    def run(scenario, schedule):
        return cli("run", FOLDER / scenario, "--schedule", FOLDER / schedule).err

    assert "Try --time-unit ms" in run("line.yaml", "milliseconds.json")
    assert "Try --tolerance 0.0001" in run("jumbos.yaml", "eight-digits.csv")
    assert "a search found another" in run("unequal.yaml", "no-machines.csv")
