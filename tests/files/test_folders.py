"""A folder's files are replaced together, and never is an input among them."""

import os
from pathlib import Path

import pytest

from glassline_sim import InputError, load_scenario, replan, run, save_outputs
from glassline_sim.files._output import remove_file, together, write_text
from tests.support import worked

LINE = "line: {machines: 2, cycle_time: 10}\n"
JOBS = "jobs: [{id: a, cut_time: 6, units: 4}, {id: b, cut_time: 2, units: 2}]\n"
PLAN = "queues: {M1: [a], M2: [b]}\n"
REPLAN = "replan", "line.yaml", "--at", 8, "--iterations", 20, "--out", "."


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def write_three_and_remove_one(folder):
    with together():
        for name in "new", "first", "second":
            write_text(folder / name, "after")
        remove_file(folder / "stale")


@pytest.fixture
def folder(tmp_path, write):
    for name in "first", "second", "stale":
        write(name, "before")
    return tmp_path


def test_files_written_together_leave_no_draft_behind(folder):
    write_three_and_remove_one(folder)
    assert contents(folder) == dict.fromkeys(["new", "first", "second"], b"after")


@pytest.mark.parametrize("step", range(6))
@pytest.mark.parametrize("fault", [KeyboardInterrupt, PermissionError])
def test_a_fault_at_any_step_of_replacing_brings_the_old_files_back(
    folder, monkeypatch, step, fault
):
    before, replace, steps = contents(folder), os.replace, iter(range(99))

    def failing(source, target):
        if next(steps) == step:
            raise fault
        replace(source, target)

    monkeypatch.setattr(os, "replace", failing)
    with pytest.raises(KeyboardInterrupt if fault is KeyboardInterrupt else InputError):
        write_three_and_remove_one(folder)
    assert contents(folder) == before


def test_a_report_that_cannot_be_written_leaves_the_folder_as_it_was(tmp_path, write):
    write("result.json", "old")
    write("trace.csv", "old")
    (tmp_path / "report.html").mkdir()
    with pytest.raises(InputError, match=r"report\.html: cannot write it: it is a folder"):
        save_outputs(run(worked(), trace=False), tmp_path)
    assert contents(tmp_path) == {"result.json": b"old", "trace.csv": b"old"}


@pytest.mark.parametrize("flags", [(), ("--schedule", "other.yaml")])
def test_replan_spares_the_plan_that_the_scenario_names(cli, write, tmp_path, flags):
    write("line.yaml", LINE + JOBS + "schedule: plan.yaml")
    write("plan.yaml", PLAN)
    write("other.yaml", PLAN)
    before, outcome = contents(tmp_path), cli(*REPLAN, *flags)
    assert (outcome.status, contents(tmp_path)) == (2, before)
    assert "plan.yaml: cannot write it: it is one of the input files" in outcome.err


def test_a_replan_saved_from_python_spares_the_order_table(write, tmp_path):
    write("coveys.csv", "id,cut time,qty\na,6,4\nb,2,2\n")
    path = write("line.yaml", f"{LINE}jobs: coveys.csv\nschedule:\n  {PLAN}")
    before, new = contents(tmp_path), replan(load_scenario(path), at=8, iterations=20)
    with pytest.raises(InputError, match=r"coveys\.csv: .*one of the input files"):
        save_outputs(new, tmp_path)
    assert contents(tmp_path) == before


def test_no_command_writes_over_a_table_that_it_read_even_through_a_link(cli, write):
    table = write("orders.csv", "id,cut time,qty\na,6,4\n")
    write("line.yaml", LINE + "jobs: orders.csv")
    Path("link.csv").symlink_to(table)
    assert cli("plan", "line.yaml", "--method", "listed", "-o", "link.csv").status == 2
    assert table.read_text() == "id,cut time,qty\na,6,4\n"


def test_plan_may_write_the_schedule_that_the_scenario_names(cli, write):
    write("line.yaml", LINE + JOBS + "schedule: plan.yaml")
    plan = write("plan.yaml", PLAN)
    assert cli("plan", "line.yaml", "--method", "listed", "-o", "plan.yaml").status == 0
    assert "coveys" in plan.read_text()


def test_a_schedule_may_be_written_back_to_the_file_that_it_came_from(cli, write):
    write("line.yaml", LINE + JOBS + "schedule: plan.yaml")
    write("plan.yaml", PLAN)
    assert cli("plan", "line.yaml", "--method", "minimal", "-o", "plan.yaml").status == 0
    for flags in [], ["--schedule", "out/coveys.csv"]:
        assert cli("run", "line.yaml", *flags, "--out", "out").status == 0
