"""The same sweep in one process, in two, on a Dask cluster on loopback, and after a kill."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager

import pytest

from glassline_sim import InputError, load_scenario, sweep

SCENARIO = """
line:
  machines: 2
  cycle_time: 10
  ribbon: {speed: 10, width: 3000, thickness: 4}
  defects: {per_m2: 0.02}
  breakdowns: {mtbf: 1 h, mttr: 2 min}
jobs: [{id: a, cut_time: 4, units: 2600}, {id: b, cut_time: 5, units: 2600}]
"""
VARY = {"line.cycle_time": "9..12"}
FILES = ("sweep.json", "journal.jsonl", "runs.csv", "summary.csv")
RUNS = 4 * 6


def files(folder):
    return {name: (folder / name).read_bytes() for name in FILES}


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    path = tmp_path_factory.mktemp("sweep") / "scenario.yaml"
    path.write_text(SCENARIO)
    return path


def swept(path, out, **keys):
    sweep(load_scenario(path), VARY, replications=6, out=out, **keys)
    return files(out)


@pytest.fixture(scope="module")
def undisturbed(path):
    return swept(path, path.parent / "one", workers=1)


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


@contextmanager
def process(*arguments, **keys):
    with subprocess.Popen([sys.executable, "-m", *map(str, arguments)], **keys) as child:
        try:
            yield child
        finally:
            child.kill()


def test_two_workers(path, undisturbed, tmp_path):
    assert swept(path, tmp_path, workers=2) == undisturbed


@pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")
@pytest.mark.parametrize("name", ["SIGKILL", "SIGINT"])
def test_a_sweep_stopped_midway_resumes(path, undisturbed, tmp_path, name):
    journal = tmp_path / "journal.jsonl"
    command = [
        "sweep",
        path,
        "--vary",
        "line.cycle_time=9..12",
        "--replications",
        6,
        "--workers",
        2,
    ]
    keys = {
        "stderr": subprocess.PIPE,
        "start_new_session": True,
        "preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    }
    with process("glassline_sim", *command, "--out", tmp_path, **keys) as child:
        wait_for(lambda: journal.exists() and journal.stat().st_size)
        (os.killpg if name == "SIGINT" else os.kill)(child.pid, getattr(signal, name))
        _, errors = child.communicate(timeout=60)  # which ends only once the workers have too
    assert child.returncode == (130 if name == "SIGINT" else -9)
    assert b"Traceback" not in errors
    assert 0 < len(journal.read_text().splitlines()) < RUNS
    assert swept(path, tmp_path, workers=1) == undisturbed


def test_a_dask_cluster_even_if_a_worker_is_killed(path, undisturbed, tmp_path):
    import distributed

    info = tmp_path / "scheduler.json"
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    quiet = {"stderr": subprocess.DEVNULL, "cwd": tmp_path}
    with ExitStack() as stack:
        scheduler = ["dask", "scheduler", *local, "--port", 0, "--scheduler-file", info]
        stack.enter_context(process(*scheduler, **quiet))
        wait_for(lambda: info.exists() and info.read_text().rstrip().endswith("}"))
        address = json.loads(info.read_text())["address"]
        worker = ["dask", "worker", address, *local, "--nthreads", 1, "--no-nanny"]
        workers = [stack.enter_context(process(*worker, **quiet)) for _ in range(2)]
        with distributed.Client(address) as client:
            client.wait_for_workers(2, timeout=60)
        assert swept(path, tmp_path / "whole", scheduler=address) == undisturbed

        def kill_one(share):
            if share > 0.2:
                workers[0].kill()

        assert swept(path, tmp_path / "killed", scheduler=address, progress=kill_one) == undisturbed
        assert [worker.poll() is None for worker in workers] == [False, True]


def test_a_cluster_needs_the_extra(path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r"\[cluster\]"):
        sweep(load_scenario(path), scheduler="tcp://127.0.0.1:1")
