"""What the studies print: the answer first, on one screen, and the rest with --details."""

import pytest

from tests.support import SCENARIOS

FIRST = SCENARIOS / "first.yaml"
SCREEN = 32  # lines
# A second of this ribbon weighs 12 kg, of which 2 kg are edge. Half of each strip's width is trim.
WEIGHED = """
line:
  machines: 1
  cycle_time: 10
  ribbon: {speed: 1 m/s, width: 1000, gross_width: 1200, thickness: 4}
economics: {price_per_tonne: 1000 EUR}
jobs: [{id: a, cut_time: 4, width: 500, units: 2}]
"""


def test_explain_leads_with_the_largest_lever_and_counts_every_loss(cli, write):
    # The cuts end at 4 and 14 s. A cycle of 9 s saves one second.
    lines = cli("explain", write("s.yaml", WEIGHED), "--method", "listed").out.splitlines()
    assert lines[:3] == [
        "The largest lever is to make every cycle a tenth shorter. "
        "That saves 0.012 t (1 s of ribbon), worth 12 EUR.",
        "As it is, the line loses 0.128 t of glass (0.06 t scrap, 0.04 t trim, 0.028 t edge), "
        "costing 128 EUR.",
        "Its yield is 23.81% by weight and 57.14% in time.",
    ]


def test_explain_says_so_if_no_lever_saves_anything(cli, write):
    path = write("s.yaml", "line: {machines: 1, cycle_time: 1}\njobs: [{id: a, cut_time: 4}]")
    assert cli("explain", path, "--method", "listed").out.startswith("None of the changes")


def test_a_sweep_leads_with_the_point_that_loses_the_least(cli, write):
    out = cli("sweep", write("s.yaml", WEIGHED), "--vary", "line.cycle_time=10,4,6").out
    assert out.splitlines()[:2] == [
        "The least is lost at line.cycle_time=4: 0.056 t of glass (0.04 t trim, 0.016 t edge), "
        "costing 56 EUR.",
        "Its yield is 41.67% by weight and 100.00% in time.",
    ]


@pytest.mark.parametrize(
    ("due", "other", "answer"),
    [
        ("", "{M1: [a, b]}", "apart is the best: other takes 9 s more ribbon."),
        (", due: 15", "{M1: [a, b]}", "apart is the best: other is 6 s later in all."),
        ("", "{M2: [b], M1: [a]}", "apart and other are the best: they draw the same glass."),
        ("", "{M1: [a]}", "apart is the only schedule that can run."),
    ],
)
def test_compare_leads_with_the_best_and_its_margin(cli, write, due, other, answer):
    # Apart, the cuts end at 1 and 2 s. On one machine they end at 1 and 11 s.
    jobs = f"jobs: [{{id: a, cut_time: 1}}, {{id: b, cut_time: 1{due}}}]"
    write("s.yaml", f"line: {{machines: 2, cycle_time: 10}}\n{jobs}")
    write("apart", "queues: {M1: [a], M2: [b]}")
    write("other", f"queues: {other}")
    assert cli("compare", "s.yaml", "apart", "other").out.splitlines()[0] == answer


@pytest.fixture
def large_studies(write):
    """By command, its arguments and something that is at the end of all that it has to say."""
    line = "line: {machines: 25, cycle_time: 9, breakdowns: {mtbf: 50, mttr: 5}}\n"
    many = write("many.yaml", line + "jobs: [{id: a, cut_time: 4, units: 50}]")
    files = [write(f"s{k}", f"queues: {{M{k}: [a]}}").name for k in range(1, 36)]
    return {
        "explain": ([many, "--method", "listed", "--replications", 2], "breakdowns.M25"),
        "compare": ([many, *files, "--replications", 2], "s35 is invalid"),
        "sweep": ([FIRST, "--vary=line.machines=1..5", "--vary=seed=1..9"], "seed=9 is invalid"),
    }


@pytest.mark.parametrize("command", ["explain", "compare", "sweep"])
def test_a_large_study_fits_a_screen_and_keeps_the_rest_for_details(cli, large_studies, command):
    arguments, last = large_studies[command]
    brief = cli(command, *arguments, "--workers", 1).out
    assert len(brief.splitlines()) <= SCREEN
    assert (last in brief, "--details" in brief) == (False, True)
    assert last in cli(command, *arguments, "--workers", 1, "--details").out


@pytest.mark.parametrize(
    ("start", "words"), [("", "loses 9,000 s more"), ("start: 2026-03-02", "loses 2 h 30 min more")]
)
def test_compare_gives_a_difference_in_hours_on_a_line_with_a_clock(cli, write, start, words):
    """On one machine, b waits for a's offload of 10 s and a job change of 8,991 s, less its cut of
    1 s. The defects are so rare that no run meets one."""
    line = "machines: 2, cycle_time: 10, job_change: 8991, defects: {per_m2: 1.0e-12}"
    jobs = "[{id: a, cut_time: 1}, {id: b, cut_time: 1}]"
    write("s.yaml", f"{start}\nline: {{{line}, ribbon: {{speed: 6, width: 1000}}}}\njobs: {jobs}")
    write("one.yaml", "queues: {M1: [a, b]}")
    write("two.yaml", "queues: {M1: [a], M2: [b]}")
    outcome = cli("compare", "s.yaml", "one.yaml", "two.yaml", "--replications", 2, "--workers", 1)
    assert words in " ".join(outcome.out.split())
