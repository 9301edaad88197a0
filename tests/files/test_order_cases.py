"""The stored exports, each with its outcome."""

import json
import re
import shlex
from functools import reduce

import pytest

from tests.support import CASES

FOLDER = CASES / "orders"
EXPECTED = json.loads((FOLDER / "cases.json").read_text("utf-8"))
REFUSED = {"area", "thousands"}  # of two right outcomes, these have the second


def step(data, key):
    return data[int(key) if isinstance(data, list) else key]


@pytest.mark.parametrize("name", EXPECTED)
def test_a_case(cli, monkeypatch, name):
    monkeypatch.chdir(FOLDER)
    command = shlex.split(EXPECTED[name]["command"])
    expected = EXPECTED[name]["or"] if name in REFUSED else EXPECTED[name]
    outcome = cli(*command, *["--json"] * ("figures" in expected))
    assert outcome.status == expected.get("exit", 0)
    for path, figure in expected.get("figures", {}).items():
        assert reduce(step, path.split("."), outcome.json) == pytest.approx(figure)
    said = re.sub(rf"{name}\.\w+", "", " ".join((outcome.out + outcome.err).split()))
    assert re.search(expected.get("says", ""), said, re.IGNORECASE)


def test_the_summary_accounts_for_the_columns_in_one_line(cli):
    lines = cli("run", FOLDER / "two-quantities.yaml").out.splitlines()
    assert (
        "Columns of two-quantities.csv: Order as id, Length as length, Order Qty as units (rather "
        "than Open Qty); not used: Open Qty."
    ) in lines
