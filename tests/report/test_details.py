"""A summary keeps its details back until they are asked for."""

from glassline_sim.report.text._blocks import details, first_rows
from glassline_sim.report.text._listing import listing
from glassline_sim.report.text._terminal import show

BLOCKS = ["The answer.", details("A fine point.")]


def test_a_brief_summary_leaves_out_the_details_and_says_how_to_get_them(capsys):
    show(BLOCKS)
    assert capsys.readouterr().out == "The answer.\nAdd --details for more.\n"


def test_a_detailed_summary_has_everything_and_no_hint(capsys):
    show(BLOCKS, details=True)
    assert capsys.readouterr().out == "The answer.\nA fine point.\n"


def test_details_that_hold_nothing_are_not_advertised(capsys):
    show(["The answer.", details(listing("Empty", ["job"], []))])
    assert capsys.readouterr().out == "The answer.\n"


def test_a_long_table_shows_its_first_rows_and_says_how_many_there_are(capsys):
    table = first_rows(listing("Jobs", ["job"], [["one"], ["two"], ["three"]]), 2)
    show([table])
    brief = capsys.readouterr().out
    assert "Jobs (the first 2 of 3)" in brief
    assert "three" not in brief
    show([table], details=True)
    assert "three" in capsys.readouterr().out
