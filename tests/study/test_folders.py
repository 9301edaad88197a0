"""A sweep's folder: resumed, refused, or left by an earlier release."""

import json
import shutil

import pytest

from glassline_sim import InputError, InputWarning, Schedule, load_scenario, sweep
from glassline_sim.study._replicate import Trial
from tests.study.support import shift
from tests.support import METRE_A_SECOND, ROOT, worked

RISKY = worked(ribbon=METRE_A_SECOND, defects={"per_m2": 0.05})
STORED = ROOT / "tests" / "stored" / "format-1"


@pytest.fixture
def done(monkeypatch):
    """The replications that are run from now on."""
    numbers, real = [], Trial.run
    monkeypatch.setattr(Trial, "run", lambda self, r: numbers.append(r) or real(self, r))
    return numbers


def keep_lines(folder, number):
    journal = folder / "journal.jsonl"
    kept = "".join(journal.read_text().splitlines(keepends=True)[:number])
    journal.write_text(kept)
    return kept


def test_a_folder_of_another_sweep_is_refused_untouched(tmp_path):
    keys = {"replications": 2, "workers": 1, "out": tmp_path}
    sweep(RISKY, {"line.cycle_time": [9]}, **keys)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    for scenario, value, more in (
        (worked(), 9, {}),
        (RISKY, 8, {}),
        (RISKY, 9, {"seed": 1}),
        (RISKY, 9, {"replications": 3}),
        (RISKY, 9, {"precision": "5%"}),
    ):
        with pytest.raises(InputError, match="different sweep"):
            sweep(scenario, {"line.cycle_time": [value]}, **keys | more)
    assert before == {path: path.read_bytes() for path in tmp_path.iterdir()}
    (tmp_path / "sweep.json").unlink()
    with pytest.raises(InputError, match="runs.csv"):
        sweep(RISKY, **keys)


def test_a_resumed_sweep_runs_only_what_is_missing(tmp_path, done):
    keys = {"replications": 5, "workers": 1, "out": tmp_path}
    whole = sweep(RISKY, **keys)
    journal = tmp_path / "journal.jsonl"
    lines = journal.read_text().splitlines(keepends=True)
    journal.write_text(lines[3] + "{\n" + lines[0] + lines[1][:40])
    done.clear()
    assert sweep(RISKY, **keys) == whole
    assert (done, journal.read_text()) == ([1, 2, 4], "".join(lines))


def test_a_sweep_to_a_precision_resumes_to_the_same_files(tmp_path, done):
    keys = {"precision": "1%", "workers": 1, "out": tmp_path}
    whole = sweep(shift(), **keys)
    files = {path: path.read_bytes() for path in tmp_path.iterdir()}
    keep_lines(tmp_path, 15)
    done.clear()
    assert sweep(shift(), **keys) == whole
    assert done == list(range(15, whole.points[0].replications)) != []
    assert files == {path: path.read_bytes() for path in tmp_path.iterdir()}


def test_a_planner_function_is_known_by_its_schedules(tmp_path):
    def planner(order):
        def search(scenario):
            return Schedule(queues={"M1": list(order)})

        return search

    keys = {"replications": 2, "workers": 1, "out": tmp_path}
    assert sweep(RISKY, method=planner("abc"), **keys) == sweep(
        RISKY, method=planner("abc"), **keys
    )
    for other in planner("cba"), "search":
        with pytest.raises(InputError, match="schedules"):
            sweep(RISKY, method=other, **keys)


@pytest.fixture
def searched(tmp_path):
    """A folder that the first version of the search filled, and the call that resumes it."""
    folder = shutil.copytree(STORED / "sweep-search", tmp_path / "sweep")
    scenario = load_scenario(STORED / "sweep-search.yaml")
    keys = {"replications": 2, "method": "search", "iterations": 200, "workers": 1}
    return folder, lambda out=folder: sweep(scenario, {"line.cycle_time": [9, 10]}, out=out, **keys)


def test_a_finished_sweep_of_an_earlier_search_gives_its_results_again(searched, done):
    folder, resume = searched
    (folder / "runs.csv").unlink()
    assert [point.engine for point in resume().points] == ["simpy", "simpy"]
    assert done == []
    for name in "runs.csv", "sweep.json":
        assert (folder / name).read_text() == (STORED / "sweep-search" / name).read_text()


def test_an_unfinished_sweep_of_an_earlier_search_begins_again_and_keeps_its_runs(
    searched, done, tmp_path
):
    folder, resume = searched
    old = keep_lines(folder, 3)
    with pytest.warns(InputWarning, match="another version of the search.*journal-earlier-1"):
        resumed = resume()
    assert (done, (folder / "journal-earlier-1.jsonl").read_text()) == ([0, 1, 0, 1], old)
    assert resumed == resume(tmp_path / "fresh")
    keep_lines(folder, 3)
    done.clear()
    assert (resume(), done) == (resumed, [1])


def test_runs_of_an_earlier_release_count_although_they_lack_some_figures(tmp_path, done):
    folder = shutil.copytree(STORED / "sweep", tmp_path / "sweep")
    old = [json.loads(line)["figures"] for line in keep_lines(folder, 1).splitlines()]
    scenario, vary = load_scenario(STORED / "scenario.yaml"), {"line.cycle_time": [9, 10]}
    resumed = sweep(scenario, vary, replications=2, workers=1, out=folder)
    assert done == [1, 0, 1]
    fresh = sweep(scenario, vary, replications=2, workers=1)
    assert resumed.points[0].figures == {name: fresh.points[0].figures[name] for name in old[0]}
    assert (resumed.points[1], resumed.steps) == (fresh.points[1], fresh.steps)
