"""What the summary of a run says, against figures worked out by hand."""

import pytest

from glassline_sim import Job, Line, Scenario, run
from glassline_sim.model.scenario._scenario import with_reading
from glassline_sim.report.text import _summary, _tables
from glassline_sim.report.text._listing import Listing
from glassline_sim.report.text._of_result import of_result
from tests.support import worked

# A metre of ribbon takes 10 s, and a square metre weighs 10 kg.
RIBBON = {"speed": 6, "width": 3200, "gross_width": 3600, "thickness": 4}
PRICES = {"price_per_tonne": "450 EUR", "cullet_value_per_tonne": "50 EUR"}
# 10 strips of a (2 m, and 1 m of scrap between them), then 1 m of scrap and 2 m of b: 32 m.
PLATES = [
    {"id": "a", "length": 2000, "width": 1000, "plates": 29},
    {"id": "b", "length": 2000, "width": 1500, "units": 1},
]


def plates(ribbon=RIBBON, economics=PRICES):
    return run(Scenario(Line(1, 30, ribbon), PLATES, economics=economics))


def sentences(result):
    return [str(block) for block in of_result(result) if not isinstance(block, Listing)]


def cells(table):
    return [dict(zip((c.title for c in table.columns), row, strict=True)) for row in table.rows]


def test_the_nanoseconds_of_a_rounding_get_no_row():
    """The stop ends 100 ns after the first pick could be."""
    stopped = {"stops": [{"at": 0, "for": "2.0000001 s"}]}
    result = run(Scenario(Line([stopped], 10), [Job("a", 2, 2)]))
    assert result.scrap.stop.ns == 100
    causes = [row["cause"].partition(" (")[0] for row in cells(_tables.lost_glass(result))]
    assert causes == ["cycle", "transient", "all scrap"]


def test_the_headline_has_all_the_loss():
    """Of 115.2 m2 drawn, 61 are good, 32 scrap, 9.4 trim and 12.8 edge."""
    assert _summary.headline(plates()) == [
        "0.542 t of glass lost, costing 217 EUR: 0.32 t of scrap, 0.094 t of trim and 0.128 t of "
        "edge.",
        "Yield 52.95% by weight and 68.75% in time: 100 s of scrap in 320 s of ribbon.",
    ]
    last = cells(_tables.lost_glass(plates()))[-1]
    assert (last["cause"], last["tonnes"], last["cost EUR"]) == ("all loss", "0.542", "217")


@pytest.mark.parametrize(
    ("ribbon", "lead"),
    [
        ({"speed": 6, "width": 3200}, "41.4 m2 of glass lost: 32 m2 of scrap and 9.4 m2 of trim."),
        ({"speed": 60, "width": 1000}, "10 m2 of glass lost, all of it scrap."),
        ({"speed": 60}, "Yield 77.27%: 10 s of scrap in 44 s of ribbon."),
    ],
)
def test_the_headline_says_as_much_as_the_ribbon_tells(ribbon, lead):
    result = plates(ribbon, None) if ribbon["speed"] == 6 else run(worked(ribbon=ribbon))
    assert _summary.headline(result)[0] == lead


def test_plates_stand_beside_units_and_the_most_trim_comes_first():
    result = plates()
    assert _summary.context(result)[0].startswith("11 units (30 plates) of 2 jobs")
    assert _tables.trim_jobs(result, 5).rows == [
        ["a", "2000 x 1000 mm", "29", "3", "6", "0.06", "24"],
        ["b", "2000 x 1500 mm", "", "", "3.4", "0.034", "13.6"],
    ]
    assert _summary.advice(result)[0].startswith("In 1 job, several plates would fit")
    assert not _tables.trim_jobs(run(worked()), 5).rows


def test_the_covey_formula_leads_only_on_an_ideal_line():
    ideal, plant = run(worked()), run(worked(job_change=4))
    assert sentences(ideal)[-2] == (
        "The covey formula's estimate of the scrap is 6 s, but the truth is 10 s: 4 s more."
    )
    assert sentences(plant)[-1].startswith("The covey formula, which assumes an ideal line")
    assert "formula" in cells(_tables.costliest_coveys(ideal, 5))[0]
    assert "formula" not in cells(_tables.costliest_coveys(plant, 5))[0]


def test_under_ready_a_covey_is_explained_and_has_no_rotations():
    result = run(worked(dispatch="ready"))
    assert "up to the next unit that completes a job" in _summary.context(result)[1]
    columns = set(cells(_tables.costliest_coveys(result, 5))[0])
    assert columns == {"covey", "jobs", "cycle", "transient"}


def test_under_ready_an_open_job_that_misses_a_covey_neither_leaves_nor_enters():
    """The coveys are a b, then c, and then a again, which waits 7 s for its machine."""
    jobs = [Job("a", 1, 2), Job("b", 1), Job("c", 1)]
    queues = {"queues": {"M1": ["a"], "M2": ["b"], "M3": ["c"]}}
    result = run(Scenario(Line(3, 10, dispatch="ready"), jobs, queues))
    assert _tables.changes(result, 3).rows == [["2 > 3", "3 s", "c", "", "7 s"]]


def test_only_a_real_plant_is_pointed_to_explain():
    (advice,) = _summary.advice(run(worked(job_change=4)))
    assert "not savings" in advice
    assert "glassline explain" in advice
    assert _summary.advice(run(worked())) == []


def test_a_run_that_planned_for_itself_names_the_better_command():
    assert "glassline plan SCENARIO --out DIR" in " ".join(sentences(plates()))
    assert "glassline plan" not in " ".join(sentences(run(worked())))


def test_the_context_tells_how_a_table_was_read_and_what_is_done():
    jobs = [Job("a", 6, 4), Job("b", 2, 2, done=2)]
    lines = _summary.context(run(with_reading(Scenario(Line(2, 10), jobs), ["Qty as units."])))
    assert lines[1:3] == ["Qty as units.", "Left out as already done: 1 job."]


def test_late_jobs_are_named_on_the_clock():
    """One job an hour from 22:00, each offloaded a minute after its cut."""
    dues = {"a": "23:01", "b": "2026-03-02", "c": "2026-03-02 23:30"}
    jobs = [Job(name, 3600, due=due) for name, due in dues.items()]
    result = run(Scenario(Line(1, 60), jobs, start="2026-03-02 22:00"))
    assert _summary.lateness(result) == ["2 jobs are late, by 1 h 32 min in all."]
    table = _tables.late_jobs(result, 5)
    assert table.rows == [
        ["c", "M1", "Mon 2 Mar 23:30", "Tue 3 Mar 01:01", "1 h 31 min"],
        ["b", "M1", "Mon 2 Mar 24:00", "Tue 3 Mar 00:01", "60 s"],
    ]
    assert table.stretches == [(7200, 10860), (3600, 7260)]
    assert _tables.late_jobs(result, 1).title == "The 1 latest of 2 late jobs"
    assert _summary.start_and_end(result) == (
        "The run starts on Mon 2 Mar 2026 22:00, and the last offload ends on Tue 3 Mar 01:01."
    )


@pytest.mark.parametrize(
    ("due", "said"), [(None, []), (16, ["Every due date is met."]), (15, ["Job a is 1 s late."])]
)
def test_lateness_in_a_sentence(due, said):
    assert _summary.lateness(run(Scenario(Line(1, 10), [Job("a", 6, due=due)]))) == said


def test_an_hour_that_the_clocks_show_twice_names_its_zone():
    jobs, clock = [Job("a", 3540), Job("b", 3600)], {"timezone": "Europe/Berlin"}
    result = run(Scenario(Line(1, 60), jobs, start="2026-10-25 01:30", **clock))
    ends = [row["last offload"] for row in cells(_tables.jobs(result, 2))]
    assert ends == ["Sun 25 Oct 02:30 CEST", "Sun 25 Oct 02:30 CET"]


def test_a_long_mixed_covey_names_each_job_once():
    coveys = [{"jobs": [*"abaa"]}, {"jobs": [*"abababa"]}]
    result = run(Scenario(Line(2, 10), [Job("a", 6, 7), Job("b", 2, 4)], {"coveys": coveys}))
    listed = [row["jobs"] for row in cells(_tables.coveys(result, "Coveys", [0, 1]))]
    assert listed == ["a, b, a, a", "a, b (a list of 7)"]
