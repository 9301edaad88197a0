"""The same sweep in one process, in two, on a Dask cluster on loopback, and after a kill."""

import json
import os
import signal
import subprocess
import sys
import time
from collections import deque
from concurrent.futures import Future
from contextlib import ExitStack, contextmanager

import pytest

from glassline_sim import InputError, load_scenario, sweep
from glassline_sim.study._pool import Pool, open_pool
from tests.support import ROOT

SCENARIO = """
line:
  machines: 2
  cycle_time: 10
  ribbon: {speed: 10, width: 3000, thickness: 4}
  defects: {per_m2: 0.02}
  breakdowns: {mtbf: 1 h, mttr: 2 min}
jobs: [{id: a, cut_time: 4, units: 400}, {id: b, cut_time: 5, units: 400}]
"""
VARY = {"line.cycle_time": "9..12"}
FILES = ("sweep.json", "journal.jsonl", "runs.csv", "summary.csv")
REPLICATIONS = 6
RUNS = 4 * REPLICATIONS
# The command with a task for each run, and time to stop it between two of them.
SLOW_COMMAND = """
import time
from glassline_sim.cli._main import main
from glassline_sim.study import _sweep_folder, _replicate

add = _sweep_folder.Journal.add
_sweep_folder.Journal.add = lambda self, runs: (add(self, runs), time.sleep(1))
_replicate._RUNS_PER_TASK = 1
main()
"""


@pytest.fixture(autouse=True)
def many_tasks(monkeypatch):
    monkeypatch.setattr("glassline_sim.study._replicate._RUNS_PER_TASK", 1)


def files(folder):
    return {name: (folder / name).read_bytes() for name in FILES}


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    path = tmp_path_factory.mktemp("sweep") / "scenario.yaml"
    path.write_text(SCENARIO)
    return path


def swept(path, out, **keys):
    sweep(load_scenario(path), VARY, replications=REPLICATIONS, out=out, **keys)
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
    with subprocess.Popen([sys.executable, *map(str, arguments)], **keys) as child:
        try:
            yield child
        finally:
            child.kill()


def test_two_workers_write_the_same_files_as_one(path, undisturbed, tmp_path):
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
        REPLICATIONS,
        "--workers",
        2,
    ]
    keys = {
        "stderr": subprocess.PIPE,
        "start_new_session": True,
        "preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    }
    with process("-c", SLOW_COMMAND, *command, "--out", tmp_path, **keys) as child:
        wait_for(lambda: journal.exists() and journal.stat().st_size)
        (os.killpg if name == "SIGINT" else os.kill)(child.pid, getattr(signal, name))
        _, errors = child.communicate(timeout=60)  # which ends only once the workers have too
    assert child.returncode == (130 if name == "SIGINT" else -9)
    assert b"Traceback" not in errors
    assert 0 < len(journal.read_text().splitlines()) < RUNS
    assert swept(path, tmp_path, workers=1) == undisturbed


class LocalCluster:
    """A scheduler on loopback, and workers as they are asked for."""

    LOCAL = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")

    def __init__(self, stack, folder):
        self.stack, self.folder, info = stack, folder, folder / "scheduler.json"
        self.scheduler = self.start("scheduler", "--port", 0, "--scheduler-file", info)
        wait_for(lambda: info.exists() and info.read_text().rstrip().endswith("}"))
        self.address = json.loads(info.read_text())["address"]

    def start(self, *arguments):
        keys = {"stderr": subprocess.DEVNULL, "cwd": self.folder}
        keys["env"] = os.environ | {"PYTHONPATH": str(ROOT)}
        return self.stack.enter_context(process("-m", "dask", *arguments, *self.LOCAL, **keys))

    def worker(self):
        return self.start("worker", self.address, "--nthreads", 1, "--no-nanny")


def killing(child):
    return lambda share: child.kill() if share > 0.1 else None


def test_a_dask_cluster_gives_the_same_files_and_names_each_failure(
    path, undisturbed, tmp_path, monkeypatch, capfd
):
    import distributed

    monkeypatch.setattr("glassline_sim.study._cluster._RESTART_SECONDS", 0)
    with ExitStack() as stack:
        cluster = LocalCluster(stack, tmp_path)
        on_it, workers = {"scheduler": cluster.address}, [cluster.worker() for _ in range(2)]
        with distributed.Client(cluster.address) as client:
            client.wait_for_workers(2, timeout=60)
        assert swept(path, tmp_path / "a", progress=killing(workers[0]), **on_it) == undisturbed
        assert [worker.poll() is None for worker in workers] == [False, True]

        with monkeypatch.context() as patch:
            patch.setattr("glassline_sim.study._cluster.__version__", "99")
            with pytest.raises(InputError, match=r"glassline 99, but the scheduler has version \d"):
                swept(path, tmp_path / "b", **on_it)

        with pytest.raises(InputError, match="the last worker was lost"):
            swept(path, tmp_path / "b", progress=killing(workers[1]), **on_it)
        assert 0 < len((tmp_path / "b" / "journal.jsonl").read_text().splitlines()) < RUNS
        assert swept(path, tmp_path / "b", workers=1) == undisturbed

        cluster.worker()
        with open_pool(None, cluster.address, 99) as pool:
            values = pool.drain(deque([int] * 99))
            assert next(values) == 0
            cluster.scheduler.kill()
            with pytest.raises(InputError, match=r"connection to the scheduler .* was lost"):
                list(values)
    assert "Traceback" not in capfd.readouterr().err


def test_a_failure_loses_nothing_that_finished_beside_it():
    class Finished:
        def submit(self, _, task):
            future = Future()
            (future.set_exception if isinstance(task, OSError) else future.set_result)(task)
            return future

    values = []
    with pytest.raises(InputError, match="it broke"):
        values.extend(Pool(Finished(), 9, str).drain(deque([0, 1, OSError("it broke"), 2, 3])))
    assert sorted(values) == [0, 1, 2, 3]


def test_a_cluster_without_dask_installed_names_the_extra_to_install(path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r"\[cluster\]"):
        sweep(load_scenario(path), scheduler="tcp://127.0.0.1:1")


SCRIPT = """
import multiprocessing, os
import glassline_sim as gl
from glassline_sim.study._pool import deque, open_pool

def die():
    os._exit(9)

multiprocessing.set_start_method("spawn", force=True)
if {guard}:
    try:
        with open_pool(2, None, 2) as pool:
            list(pool.drain(deque([die, die])))
    except gl.InputError as error:
        print(error)
"""


@pytest.mark.parametrize(
    ("guard", "says", "never"),
    [("True", "__main__", "memory"), ("__name__ == '__main__'", "memory", "__main__")],
)
def test_under_spawn_a_missing_guard_is_told_from_a_killed_worker(write, guard, says, never):
    command = [sys.executable, write("script.py", SCRIPT.format(guard=guard))]
    keys = {"capture_output": True, "text": True, "env": os.environ | {"PYTHONPATH": str(ROOT)}}
    done = subprocess.run(command, timeout=60, **keys)
    assert (says in done.stdout, never in done.stdout) == (True, False)
    assert (len(done.stdout.splitlines()), "Traceback" in done.stderr) == (1, False)
