"""The shape of the package: its layers, its public names, and its wheel."""

import ast
import os
import re
import subprocess
import sys
import zipfile

import pytest

import glassline_sim
from tests.support import ROOT

MAY_IMPORT = {
    "model": set(),
    "files": {"model"},
    "rules": {"model"},
    "engine": {"model", "rules"},
    "stats": {"model"},
    "planning": {"model", "rules", "engine", "stats"},
    "study": {"model", "files", "rules", "engine", "stats", "planning", "_version"},
    "report": {"model", "files", "stats", "planning", "study", "_version"},
}
LIBRARIES = {
    "simpy": "engine",
    "numba": "engine",
    "matplotlib": "report",
    "rich": "report",
    "yaml": "files",
}


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_imports_point_one_way(layer):
    for path in (ROOT / "glassline_sim" / layer).rglob("*.py"):
        depth = len(path.relative_to(ROOT / "glassline_sim").parts)
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                top = (getattr(node, "module", None) or node.names[0].name).partition(".")[0]
                assert getattr(node, "level", 0) < depth or top in MAY_IMPORT[layer], path
                assert LIBRARIES.get(top, layer) == layer, path
                assert top != "glassline_sim", path


def test_reports_read_what_a_run_recorded_and_never_the_engines_instance():
    ways_in = re.compile(r"\binstance_of\b|\bmodel\.instance\b|\._instance\b|tape.*\.instance\b")
    sources = list((ROOT / "glassline_sim" / "report").rglob("*.py"))
    assert sources
    assert [path for path in sources if ways_in.search(path.read_text("utf-8"))] == []


def test_every_public_name_resolves_and_is_in_the_manual():
    manual = (ROOT / "docs" / "api.md").read_text("utf-8")
    for name in glassline_sim.__all__:
        assert getattr(glassline_sim, name).__doc__
        assert f"`{name}" in manual


def test_the_wheel_works_outside_the_checkout(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    (tmp_path / "site" / "glassline_sim" / "_version.py").write_text("__version__ = 'the wheel'")
    keys = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(tmp_path / "site")}}
    for arguments in ["example", "orders"], ["run", "orders.yaml", "--out", "out"]:
        subprocess.run([sys.executable, "-m", "glassline_sim", *arguments], check=True, **keys)
    assert "glassline the wheel" in (tmp_path / "out" / "report.html").read_text("utf-8")
