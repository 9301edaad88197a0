"""Replans and clock changes whose right answers were worked out elsewhere."""

import json
import re
import shlex
import shutil
from functools import reduce

import pytest

from tests.support import CASES

FOLDER = CASES / "replan"
EXPECTED = json.loads((FOLDER / "cases.json").read_text("utf-8"))


@pytest.mark.parametrize("name", EXPECTED)
def test_a_replan_case_gives_its_figures_and_words(cli, tmp_path, name):
    case = EXPECTED[name]
    shutil.copytree(FOLDER, tmp_path, dirs_exist_ok=True)
    for command in case.get("first", ()):
        cli(*shlex.split(command))
    command = shlex.split(case["command"])
    assert re.search(case.get("says", ""), cli(*command).out)
    for path, value in case["figures"].items():
        assert reduce(dict.get, path.split("."), cli(*command, "--json").json) == value
