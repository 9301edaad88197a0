"""The command between other programs: readers that leave, full disks, and redirections."""

import os
import stat
import subprocess
import sys

import pytest

from tests.support import CASES, ROOT, SCENARIOS

FIRST = SCENARIOS / "first.yaml"
BROKEN = CASES / "validate" / "cutter-overlap.csv"

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's devices")


def command(*arguments, stdout, **environment):
    return subprocess.run(
        [sys.executable, "-m", "glassline_sim", *map(str, arguments)],
        stdout=stdout,
        stderr=subprocess.PIPE,
        cwd=ROOT,
        env=os.environ | environment,
    )


@pytest.mark.parametrize(
    ("arguments", "status"), [([FIRST], 0), ([FIRST, "--json"], 0), ([FIRST, BROKEN], 1)]
)
def test_a_closed_pipe_does_not_change_the_exit_status(arguments, status):
    reader, writer = os.pipe()
    os.close(reader)
    done = command("validate", *arguments, stdout=writer)
    os.close(writer)
    assert (done.returncode, done.stderr) == (status, b"")


@pytest.mark.parametrize("arguments", [["validate", FIRST, BROKEN], ["export", FIRST]])
def test_a_full_disk_gives_an_error_of_one_line(arguments):
    with open("/dev/full", "w") as full:
        done = command(*arguments, stdout=full)
    (line,) = done.stderr.splitlines()
    assert done.returncode == 2
    assert line.startswith(b"error: cannot write to standard output: No space left")


def test_printed_data_is_utf_8_whatever_the_consoles_encoding(write):
    path = write("s.yaml", "line: {machines: 2, cycle_time: 9}\njobs: [{id: Ж, cut_time: 2}]")
    done = command(
        "export", path, "--format", "dzn", stdout=subprocess.PIPE, PYTHONIOENCODING="cp1252"
    )
    assert 'job_id = ["Ж"];'.encode() in done.stdout


@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1"])
def test_a_file_that_standard_output_points_to_is_appended_to(write, name):
    log = write("log", "before\n")
    with log.open("a") as file:
        command("export", FIRST, "-o", name, stdout=file)
        file.write("after\n")
    lines = log.read_text().splitlines()
    assert (lines[:2], lines[-2:]) == (["before", "{"], ["}", "after"])


@pytest.mark.parametrize("mode", [0o600, 0o664, 0o444])
def test_a_replaced_file_keeps_its_permissions(cli, write, mode):
    path = write("instance.json", "old")
    path.chmod(mode)
    cli("export", FIRST, "-o", path)
    assert (stat.S_IMODE(path.stat().st_mode), path.read_text()[0]) == (mode, "{")
