"""Programs written against a release keep working, and its seeds keep their runs.

What a release showed is in stored/release-VERSION/surface.json. Anything may be added to it.
"""

import json

import pytest

from tests import surface
from tests.support import ROOT

FOLDERS = sorted((ROOT / "tests" / "stored").glob("release-*"))
SURFACES = {folder: json.loads((folder / "surface.json").read_text()) for folder in FOLDERS}


def each_of_the_released(part):
    """Run a test for every entry in this part of every release's surface."""
    cases = [
        pytest.param(folder, name, id=f"{folder.name} {name}")
        for folder, released in SURFACES.items()
        for name in released[part]
    ]
    return pytest.mark.parametrize(("released", "name"), cases, indirect=["released"])


@pytest.fixture
def released(request, monkeypatch):
    """A release's surface. The test runs among the examples of that release."""
    monkeypatch.chdir(request.param / "scenarios")
    return SURFACES[request.param]


@each_of_the_released("signatures")
def test_a_released_function_takes_the_arguments_that_it_did(released, name):
    now = surface.signature(name)
    for parameter, then in released["signatures"][name].items():
        kept = now.pop(parameter)
        assert then["position"] in (None, kept["position"]), parameter
        assert kept["by_keyword"] >= then["by_keyword"], parameter
        assert then["default"] in ("required", kept["default"]), parameter
    assert [added for added in now if now[added]["default"] == "required"] == []


@each_of_the_released("attributes")
def test_a_released_object_keeps_its_attributes(released, name):
    now = surface.attributes(surface.RETURNED[name]())
    assert set(released["attributes"][name]) - set(now) == set()


@each_of_the_released("flags")
def test_a_released_command_keeps_its_flags(released, name):
    now = surface.flags(name)
    for flag, facts in released["flags"][name].items():
        assert set(facts) <= set(now.pop(flag)), flag
    assert [added for added in now if "optional" not in now[added]] == []


@each_of_the_released("json")
def test_a_released_command_keeps_its_exit_status_and_its_json_keys(released, name):
    status, paths = surface.printed(name)
    released_status, released_paths = released["json"][name]
    assert status == released_status
    assert surface.missing(released_paths, paths) == []


@each_of_the_released("runs")
def test_a_released_example_keeps_its_figures_and_its_trace(released, name):
    found = surface.fingerprint(surface.run_example(name), released["figures"])
    assert found == released["runs"][name]
