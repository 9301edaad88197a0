"""The manual runs. In each page, in order and in one folder that holds the examples:

- a block that follows `<!-- file: NAME -->` is saved under that name;
- a `python` block is executed, and so is each `glassline`, `python` or `minizinc` line of a `sh`
  block;
- the lines of a `text` block must all be in what the commands before it printed.
"""

import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from glassline_sim.cli._main import COMMANDS
from tests.support import CASES, ROOT, SCENARIOS

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(?:<!-- (file|needs): (.+?) -->\n)?```(\w+)\n(.*?)```", re.DOTALL)


@pytest.fixture
def shell(cli, tmp_path):
    shutil.copytree(SCENARIOS, tmp_path, dirs_exist_ok=True)

    def execute(line):
        program, *arguments = shlex.split(line, comments=True)
        if program == "python" and arguments[0].endswith(".py"):
            return subprocess.check_output([sys.executable, *arguments], text=True)
        if program == "minizinc":
            if not shutil.which(program):
                pytest.skip("the rest of the page needs MiniZinc")
            return subprocess.check_output([program, *arguments], text=True)
        if program != "glassline":
            return ""
        outcome = cli(*arguments)
        assert outcome.status == (1 if line.endswith("# exits with 1") else 0), outcome.err
        return outcome.out + outcome.err

    return execute


def squeezed(text):
    return " ".join(text.split())


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page(page, shell, capsys):
    text, printed, names = page.read_text("utf-8"), "", {}
    for mark, name, language, code in BLOCK.findall(text):
        if mark == "file":
            Path(name).write_text(code, "utf-8")
        elif mark == "needs":  # something that a test cannot assume; another test covers it
            continue
        elif language == "python":
            exec(code, names)
            printed = capsys.readouterr().out
        elif language == "sh":
            printed = "".join(map(shell, code.replace("\\\n", " ").splitlines()))
        elif language == "text":
            assert [
                line for line in code.splitlines() if squeezed(line) not in squeezed(printed)
            ] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_to_a_file_and_to_a_heading_in_it(page):
    for file, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.+)", target.read_text("utf-8"), re.MULTILINE)
            anchors = [re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings]
            assert anchor in anchors, f"{file}#{anchor}"


def test_every_help_has_an_example_that_runs(cli, shell):
    shutil.copy(CASES / "validate" / "cpsat-pandas.csv", "solution.csv")
    shell("glassline plan shift.yaml --method listed -o plan.yaml")
    for command in [], *([name] for name in COMMANDS):
        (example,) = re.findall(r"Example: (.+?)\n\n", cli(*command, "--help").out, re.DOTALL)
        assert squeezed(example).startswith(" ".join(["glassline", *command]))
        assert shell(squeezed(example))
