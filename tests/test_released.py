"""Programs written against a release keep working, and its seeds keep their runs.

What the release showed is in stored/release-0.1.0/surface.json. Anything may be added to it.
"""

import json
from functools import cache

import pytest

from tests import surface
from tests.support import ROOT

FOLDER = ROOT / "tests" / "stored" / "release-0.1.0"
RELEASED = json.loads((FOLDER / "surface.json").read_text())
returned = cache(surface.returned)


@pytest.fixture(autouse=True)
def _among_the_released_examples(monkeypatch):
    monkeypatch.chdir(FOLDER / "scenarios")


@pytest.mark.parametrize("name", RELEASED["signatures"])
def test_a_call_means_what_it_did(name):
    now = surface.signature(name)
    for parameter, then in RELEASED["signatures"][name].items():
        kept = now.pop(parameter)
        assert then["position"] in (None, kept["position"]), parameter
        assert kept["by_keyword"] >= then["by_keyword"], parameter
        assert then["default"] in ("required", kept["default"]), parameter
    assert [added for added in now if now[added]["default"] == "required"] == []


@pytest.mark.parametrize("name", RELEASED["attributes"])
def test_an_object_keeps_its_attributes(name):
    assert set(RELEASED["attributes"][name]) - set(surface.attributes(returned()[name])) == set()


@pytest.mark.parametrize("command", RELEASED["flags"])
def test_a_command_keeps_its_flags(command):
    now = surface.flags(command)
    for flag, facts in RELEASED["flags"][command].items():
        assert set(facts) <= set(now.pop(flag)), flag
    assert [added for added in now if "optional" not in now[added]] == []


@pytest.mark.parametrize("command_line", RELEASED["json"])
def test_a_command_keeps_its_exit_status_and_its_keys(command_line):
    status, paths = surface.printed(command_line)
    released_status, released_paths = RELEASED["json"][command_line]
    assert status == released_status
    assert set(released_paths) - set(paths) == set()


@pytest.mark.parametrize("label", RELEASED["runs"])
def test_an_example_keeps_its_figures_and_its_trace(label):
    result = surface.run_example(label)
    assert surface.fingerprint(result, RELEASED["figures"]) == RELEASED["runs"][label]
