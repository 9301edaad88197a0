import html
import re

import pytest

from glassline_sim import Job, Line, Scenario, Schedule, compare, plan, run, sweep, validate
from glassline_sim.report.page._notebook import notebook_html
from tests.support import worked

MARKUP = "<img src=x>"
MARKED = Scenario(Line(2, 10), [Job(MARKUP, 6, 4), Job("b", 2, 2)], name=MARKUP)


def cells(text):
    rows = re.findall(r"<tr>(.*?)</tr>", text)
    return [[html.unescape(c) for c in re.findall(r"<td[^>]*>(.*?)</td>", row)] for row in rows]


@pytest.mark.parametrize(
    "make",
    [
        lambda: run(MARKED),
        lambda: plan(MARKED, "listed"),
        lambda: validate(MARKED, Schedule(queues={"M1": [MARKUP], "M2": ["b"]})),
        lambda: validate(MARKED, Schedule(sequence=[MARKUP, "b"])),
        lambda: compare(MARKED, {MARKUP: plan(MARKED, "listed").schedule}),
        lambda: sweep(MARKED, {"line.cycle_time": [9, 11]}, replications=1, workers=1),
    ],
    ids=["result", "plan", "valid", "invalid", "comparison", "sweep"],
)
def test_in_a_notebook_each_subject_shows_as_tables_with_its_text_escaped(make):
    text = notebook_html(make())
    assert any(cells(text))
    assert html.escape(MARKUP) in text
    assert MARKUP not in text


def test_a_result_in_a_notebook_gives_its_yield_and_scrap():
    text = notebook_html(run(worked()))
    assert "77.27%" in text  # 34 s of 44 s
    assert any(row[:2] == ["all scrap", "10 s"] for row in cells(text))


def test_a_notebook_shows_only_the_first_of_many_violations():
    verdict = validate(worked(), Schedule(sequence=[f"x{n}" for n in range(300)]))
    text = notebook_html(verdict)
    assert [row[0] for row in cells(text)[1:]] == ["unknown_job"] * 10
    assert f"The first 10 of {len(verdict.violations)} rows" in text
