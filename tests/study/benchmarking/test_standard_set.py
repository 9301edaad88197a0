"""The standard set of instances, and its best known schedules."""

import csv
import hashlib
from collections import Counter
from pathlib import Path

import pytest

import glassline_sim as gl
from benchmarks.brute_force import optimum
from benchmarks.standard_set import FAMILIES
from tests.support import SCENARIOS

FOLDER = SCENARIOS / "benchmark"
TABLE = list(csv.DictReader((FOLDER / "best-known.csv").read_text().splitlines()))


def test_the_standard_instances_never_change():
    digest = hashlib.sha256()
    for file in sorted(FOLDER.glob("*.yaml")):
        digest.update(f"{file.name}\n{file.read_text('utf-8')}".encode())
    assert digest.hexdigest()[:16] == "fec6f78b1a3c0609"


def test_the_table_lists_each_standard_instance_once_and_each_says_that_it_is_made_up():
    files = sorted(FOLDER.glob("*.yaml"))
    assert sorted(row["instance"] for row in TABLE) == [file.stem for file in files]
    assert all(file.read_text("utf-8").startswith("# Made up.") for file in files)
    assert Counter(row["family"] for row in TABLE) == {
        "two-machine": 8,
        "one-unit": 8,
        "tiny": 12,
        "ideal": 12,
        "plant": 10,
        "strips": 10,
    }


@pytest.mark.parametrize("row", TABLE, ids=lambda row: row["instance"])
def test_a_best_known_schedule_is_valid_and_takes_the_time_in_the_table(row):
    scenario = gl.load_scenario(FOLDER / f"{row['instance']}.yaml")
    verdict = gl.validate(scenario, gl.load_schedule(FOLDER / "best" / f"{row['instance']}.json"))
    assert verdict.valid
    assert verdict.result.ribbon_time == float(row["best_known"])
    assert float(row["lower_bound"]) <= gl.lower_bound(scenario) <= verdict.result.ribbon_time


@pytest.mark.parametrize(
    "row", [r for r in TABLE if r["family"] == "tiny"], ids=lambda r: r["instance"]
)
def test_brute_force_finds_the_optimum_that_the_table_gives_for_a_tiny_instance(row):
    _, least = optimum(gl.load_scenario(FOLDER / f"{row['instance']}.yaml"))
    assert (least, "yes") == (float(row["best_known"]), row["optimal"])


@pytest.mark.parametrize(("flags", "folder"), [([], "benchmark"), (["-o", "set"], "set")])
def test_the_example_benchmark_writes_the_whole_set(cli, flags, folder):
    assert cli("example", "benchmark", *flags, "--json").json == {"file": folder}
    rows = cli("benchmark", f"{folder}/tiny-01.yaml", "--solutions", f"{folder}/best", "--json")
    assert [(row["family"], row["gap_to_best"]) for row in rows.json["rows"]] == [("tiny", 0)]
    assert len(list(Path(folder).glob("*.yaml"))) == 60


def test_the_example_benchmark_never_writes_over_a_changed_file(cli, write):
    write("tiny-01.yaml", "mine")
    outcome = cli("example", "benchmark", "-o", Path.cwd())
    assert (outcome.status, [file.name for file in Path().iterdir()]) == (2, ["tiny-01.yaml"])


@pytest.mark.parametrize("out", ["-", "one.yaml"])
def test_the_example_benchmark_is_not_written_as_one_file(cli, out):
    outcome = cli("example", "benchmark", "-o", out)
    assert outcome.status == 2
    assert "Give a folder" in outcome.err


@pytest.mark.parametrize("family", FAMILIES)
def test_the_generator_still_makes_the_standard_instances(family):
    for number, book in enumerate(FAMILIES[family](), 1):
        stored = gl.load_scenario(FOLDER / f"{family}-{number:02}.yaml")
        assert (book.line, book.jobs) == (stored.line, stored.jobs)
