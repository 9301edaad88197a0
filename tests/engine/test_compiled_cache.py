"""Compiled code is kept for next time, and no state of its cache stops a run."""

import logging
import os
import runpy
import shutil
import subprocess

import pytest

from glassline_sim.cli._console import progress_bar
from glassline_sim.engine._replicator import load_compiled_engine
from glassline_sim.engine.compiled import _cache, _jit
from tests.support import ROOT


@pytest.fixture
def compiles(tmp_path, monkeypatch, caplog):
    """Loads a small kernel afresh, calls it, and says whether it had to be compiled."""
    monkeypatch.setattr("numba.core.config.DISABLE_JIT", False)
    monkeypatch.setattr("numba.core.config.CACHE_DIR", "")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "kernel.py").write_text("def double(x):\n    return 2 * x\n")

    def call():
        caplog.clear()
        monkeypatch.setattr(_jit._NOTICE, "said", False)
        names = runpy.run_path(str(tmp_path / "kernel.py"), run_name="builtins")
        assert _jit.jit(names["double"])(21) == 42
        return "Compiling" in caplog.text

    return call


def flip_a_bit(content):
    middle = len(content) // 3
    return content[:middle] + bytes([content[middle] ^ 1]) + content[middle + 1 :]


@pytest.mark.parametrize("suffix", ["nbi", "nbc", "crc"])
@pytest.mark.parametrize("damage", [lambda content: b"", flip_a_bit])
def test_a_damaged_cache_is_compiled_again_and_then_kept(compiles, tmp_path, suffix, damage):
    assert (compiles(), compiles()) == (True, False)
    (path,) = tmp_path.rglob(f"*.{suffix}")
    path.write_bytes(damage(path.read_bytes()))
    assert (compiles(), compiles()) == (True, False)


def test_a_cache_that_cannot_be_written_is_done_without(compiles, monkeypatch):
    def full(*_):
        raise OSError("No space left on device")

    monkeypatch.setattr("numba.core.caching.IndexDataCacheFile.save", full)
    assert (compiles(), compiles()) == (True, True)


def test_with_no_home_and_a_read_only_source_no_folder_is_made(compiles, tmp_path, monkeypatch):
    monkeypatch.setattr(os.path, "expanduser", lambda path: path)
    monkeypatch.setattr(os, "access", lambda *_: False)
    assert compiles()
    assert [path.name for path in tmp_path.iterdir()] == ["kernel.py"]


def test_other_sources_replace_the_cache(compiles, tmp_path, monkeypatch):
    compiles()
    monkeypatch.setattr(_cache, "fingerprint", lambda: "0123abcd")
    assert compiles()
    assert ["0123abcd" in path.name for path in tmp_path.rglob("*.nbi")] == [True]


@pytest.mark.parametrize(
    "source", ["model/results/_trace.py", "engine/_ledger.py", "rules/_waits.py"]
)
def test_the_fingerprint_covers_the_constants_that_are_compiled_in(source, tmp_path):
    ignore = shutil.ignore_patterns("__pycache__")
    package = shutil.copytree(ROOT / "glassline_sim", tmp_path / "package", ignore=ignore)
    with (package / source).open("a") as file:
        file.write("CHANGED = 1\n")
    assert _cache.fingerprint(package) != _cache.fingerprint()


def test_the_progress_bar_shows_the_compiler_at_work(compiles, monkeypatch, capsys):
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr("glassline_sim.cli._console._QUIET_SECONDS", 0)
    with progress_bar("Planning"):
        compiles()
    assert "Compiling" in capsys.readouterr().err
    assert logging.getLogger("glassline_sim.compiling").handlers == []


@pytest.mark.parametrize(("is_cold", "started"), [(True, 1), (False, 0)])
def test_another_process_compiles_the_engine_only_if_none_is_kept(is_cold, started, monkeypatch):
    statuses = []

    class Watched(subprocess.Popen):
        def kill(self):
            statuses.append(self.returncode)

    load_compiled_engine()  # so that the other process finds it, and is quick
    monkeypatch.setattr(subprocess, "Popen", Watched)
    monkeypatch.setattr(os, "cpu_count", lambda: 2)
    monkeypatch.setattr(_cache, "is_still_to_be_kept", lambda _: is_cold)
    done_meanwhile = []
    load_compiled_engine(meanwhile=lambda: done_meanwhile.append("the search"))
    assert (statuses, done_meanwhile) == ([0] * started, ["the search"] * started)
