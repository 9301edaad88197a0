"""What the summary of a run says, against figures worked out by hand."""

import re

import attrs
import pytest

from glassline_sim import Job, Line, Scenario, Schedule, plan, run
from glassline_sim.model.scenario._reading import Reading
from glassline_sim.model.scenario._scenario import with_reading
from glassline_sim.report.text import _summary, _tables
from glassline_sim.report.text._blocks import chosen
from glassline_sim.report.text._listing import Listing
from glassline_sim.report.text._of_plan import of_plan
from glassline_sim.report.text._of_result import of_result
from glassline_sim.stats._interval import Interval
from tests.report.examples import week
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


def sentences(result, detailed=False):
    shown = chosen(of_result(result), detailed)
    return [str(block) for block in shown if not isinstance(block, Listing)]


def tables(result, detailed=False):
    shown = chosen(of_result(result), detailed)
    return {block.title: block for block in shown if isinstance(block, Listing)}


def cells(table):
    return [dict(zip((c.title for c in table.columns), row, strict=True)) for row in table.rows]


def test_a_cause_that_lost_only_nanoseconds_gets_no_row_of_lost_glass():
    """The stop ends 100 ns after the first pick could be."""
    stopped = {"stops": [{"at": 0, "for": "2.0000001 s"}]}
    result = run(Scenario(Line([stopped], 10), [Job("a", 2, 2)]))
    assert result.scrap.stop.ns == 100
    causes = [row["cause"].partition(" (")[0] for row in cells(_tables.lost_glass(result))]
    assert causes == ["cycle", "transient", "all scrap"]


def test_the_headline_adds_up_scrap_trim_and_edge():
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
        ({"speed": 60}, "Yield 77.27% in time: 10 s of scrap in 44 s of ribbon."),
    ],
)
def test_the_headline_says_as_much_as_the_ribbon_tells(ribbon, lead):
    result = plates(ribbon, None) if ribbon["speed"] == 6 else run(worked(ribbon=ribbon))
    assert _summary.headline(result)[0] == lead


def test_plates_stand_beside_units_and_the_most_trim_comes_first():
    result = plates()
    assert _summary.what_was_cut(result).startswith("11 units (30 plates) of 2 jobs")
    assert _tables.most_trim(result, 5).rows == [
        ["a", "3 of 2000 x 1000 mm", "10", "200 mm", "6", "0.06", "24"],
        ["b", "1 of 2000 x 1500 mm", "1", "1,700 mm", "3.4", "0.034", "13.6"],
    ]
    assert _summary.narrow_plates(result)[0].startswith("In 1 job, several plates would fit")
    assert not _tables.most_trim(run(worked()), 5).rows


def test_the_covey_formula_leads_only_on_an_ideal_line():
    ideal, plant = run(worked()), run(worked(job_change=4))
    assert sentences(ideal)[1] == (
        "The covey formula's estimate of the scrap is 6 s, but the truth is 10 s: 4 s more."
    )
    assert sentences(plant)[-1].startswith("The covey formula, which assumes an ideal line")
    assert "formula" in cells(_tables.costliest_coveys(ideal, 5))[0]
    assert "formula" not in cells(_tables.costliest_coveys(plant, 5))[0]


def test_under_ready_a_covey_is_explained_and_has_no_rotations():
    result = run(worked(dispatch="ready"))
    assert "up to the next unit that completes a job" in _summary.fine_print(result)[1]
    columns = set(cells(_tables.costliest_coveys(result, 5))[0])
    assert columns == {"covey", "jobs", "cycle", "transient"}


def test_under_ready_an_open_job_that_misses_a_covey_neither_leaves_nor_enters():
    """The coveys are a b, then c, and then a again, which waits 7 s for its machine."""
    jobs = [Job("a", 1, 2), Job("b", 1), Job("c", 1)]
    queues = {"queues": {"M1": ["a"], "M2": ["b"], "M3": ["c"]}}
    result = run(Scenario(Line(3, 10, dispatch="ready"), jobs, queues))
    assert _tables.changes(result, 3).rows == [["2 > 3", "3 s", "c", "", "7 s"]]


def test_only_a_real_plant_is_pointed_to_explain():
    (advice,) = _summary.causes_are_not_savings(run(worked(job_change=4)))
    assert "not savings" in advice
    assert "glassline explain" in advice
    assert _summary.causes_are_not_savings(run(worked())) == []


def test_a_run_that_planned_for_itself_names_the_better_command():
    assert "glassline plan SCENARIO --out DIR" in " ".join(sentences(plates()))
    assert "glassline plan" not in " ".join(sentences(run(worked())))


def test_a_summary_tells_how_a_table_was_read_and_what_is_done():
    jobs = [Job("a", 6, 4), Job("b", 2, 2, done=2)]
    result = run(with_reading(Scenario(Line(2, 10), jobs), Reading(("Qty as units.",))))
    assert "Qty as units." in sentences(result)
    assert "Left out as already done: 1 job." in sentences(result, detailed=True)


def test_late_jobs_are_named_on_the_clock():
    """One job an hour from 22:00, each offloaded a minute after its cut."""
    dues = {"a": "23:01", "b": "2026-03-02", "c": "2026-03-02 23:30"}
    jobs = [Job(name, 3600, due=due) for name, due in dues.items()]
    result = run(Scenario(Line(1, 60), jobs, start="2026-03-02 22:00"))
    assert _summary.lateness(result) == [
        "2 jobs are late, by 1 h 32 min in all: c (1 h 31 min) and b (60 s)."
    ]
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
def test_one_sentence_says_whether_the_due_dates_are_met(due, said):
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


def causes(result):
    return [row[0].partition(" (")[0] for row in tables(result)["Lost glass"].rows]


@pytest.mark.parametrize("line", [{}, {"job_change": 4}], ids=["ideal", "plant"])
def test_coveys_that_the_user_wrote_are_in_the_brief_summary(line):
    result = run(worked(**line))
    assert causes(result)[:2] == ["cycle", "transient"]
    assert any("coveys" in title for title in tables(result))
    assert "covey formula" in " ".join(sentences(result))


def written_out():
    """A plant's order of cuts as a planner stores it: one covey that names every unit."""
    scenario = Scenario(Line(2, 10, job_change=4), [Job("a", 6, 20), Job("b", 2, 20)])
    return run(scenario, Schedule(coveys=[{"jobs": [*"ab" * 20]}]))


@pytest.mark.parametrize(
    "make", [lambda: run(worked(dispatch="ready")), written_out], ids=["ready", "written out"]
)
def test_coveys_that_mean_nothing_to_the_reader_are_details(make):
    result = make()
    assert causes(result) == ["waiting", "all scrap"]
    assert list(tables(result)) == ["Lost glass"]
    assert "covey" not in " ".join(sentences(result))
    assert "covey formula" in " ".join(sentences(result, detailed=True))
    assert any("coveys" in title for title in tables(result, detailed=True))


def text_of(blocks):
    shown = chosen(blocks, detailed=True)
    return " ".join(str(block.rows if isinstance(block, Listing) else block) for block in shown)


@pytest.mark.parametrize(("start", "in_seconds"), [(None, True), ("2026-03-02 06:00", False)])
def test_long_times_are_in_seconds_only_on_a_line_without_a_clock(start, in_seconds):
    """The last of 20,000 cuts ends at 6.125 s + 19,999 x 10 s."""
    made = plan(Scenario(Line(1, 10), [Job("a", 6.125, 20_000)], start=start), "listed")
    text = text_of(of_plan(made))
    assert bool(re.search(r"\d,\d{3}(\.\d+)? s", text)) == in_seconds
    assert ("199,996.125 s of ribbon" if in_seconds else "55 h 33 min of ribbon, a gap") in text


def plan_that_expects(interval, ribbon=RIBBON):
    """Without chance it takes 320 s and loses 0.542 t. Each 10 s more lose 3.6 m2, or 0.036 t."""
    line = Line(1, 30, ribbon, breakdowns={"mtbf": 900, "mttr": 60})
    made = plan(
        Scenario(line, PLATES, economics=PRICES if "thickness" in ribbon else None), "listed"
    )
    return attrs.evolve(made, expected=interval, ready_saving=None)


def test_a_plan_with_chance_leads_with_the_expected_loss_and_labels_that_without_chance():
    shown = chosen(of_plan(plan_that_expects(Interval(420, 400, 440))), detailed=False)
    assert [str(line) for line in shown[:4]] == [
        "Expect 0.902 t of glass lost on average (95% interval: 0.83 t to 0.974 t), costing 361 "
        "EUR.",
        "Expected yield 40.34% by weight and 52.38% in time, in 420 s of ribbon.",
        "Without chance (breakdowns), the plan loses 0.542 t. Times below are of that run.",
        "Chance causes 40% of the loss.",
    ]
    (lost,) = (block for block in shown if isinstance(block, Listing))
    tonnes = [row["tonnes"] for row in cells(lost)]
    assert tonnes == ["0.32", "0.094", "0.128", "0.36", "0.902"]


def test_a_plan_with_too_few_runs_and_no_thickness_expects_an_area_and_gives_no_range():
    made = plan_that_expects(Interval(400, None, None), {"speed": 6, "width": 3200})
    assert str(of_plan(made)[0]) == (
        "Expect 67 m2 of glass lost on average (too few runs for a range)."
    )


def test_trim_is_told_by_entry_where_two_jobs_share_a_strip():
    """The ten shared strips leave 2 m x 100 mm beside the plates and 50 mm x 1.9 m behind b. The
    five others leave 2 m x 800 mm."""
    line = Line(2, 10, RIBBON, layout={"max_jobs": 2, "max_offcut": 50})
    jobs = [
        Job("a", length=2000, width=1200, plates=20),
        Job("b", length=1950, width=1900, plates=10),
    ]
    strips = [
        {"name": "ab", "count": 10, "jobs": [{"id": "a", "across": 1}, {"id": "b", "across": 1}]},
        {"name": "aa", "count": 5, "jobs": [{"id": "a", "across": 2}]},
    ]
    result = run(Scenario(line, jobs, {"strips": strips}, economics=PRICES))
    assert _tables.most_trim(result, 5).rows == [
        ["aa", "2 of 2000 x 1200 mm", "5", "800 mm", "8", "0.08", "32"],
        [
            "ab",
            "1 of 2000 x 1200 mm + 1 of 1950 x 1900 mm",
            "10",
            "100 mm",
            "2.95",
            "0.0295",
            "11.8",
        ],
    ]
    assert _summary.what_was_cut(result).startswith("15 strips with 25 units (30 plates)")


def test_a_summary_shows_each_campaign_and_change_with_the_total():
    assert tables(week())["Campaigns"].rows == [
        ["4 mm", "", "Mon 2 Mar 06:00", "Mon 2 Mar 06:16", "1", "8", "4"],
        ["8 mm", "10 min", "Mon 2 Mar 06:26", "Mon 2 Mar 07:00", "1", "20", "11.2"],
        ["all", "10 min", "Mon 2 Mar 06:00", "Mon 2 Mar 07:00", "2", "28", "15.2"],
    ]
    assert "All of it comes from 1 change of thickness." in " ".join(sentences(week()))
    assert "Campaigns" not in tables(plates())


def test_campaigns_that_split_an_entry_have_no_weights_of_their_own():
    scenario = week().scenario
    coveys = [
        {"jobs": [job], "rotations": n} for job, n in [("thin", 1), ("thick", 100), ("thin", 99)]
    ]
    line = attrs.evolve(scenario.line, machines=2)
    result = run(attrs.evolve(scenario, line=line, schedule={"coveys": coveys}))
    rows = cells(tables(result)["Campaigns"])
    assert [(row["jobs"], row["good t"]) for row in rows] == [("1", "")] * 3 + [("2", "28")]


def test_a_plan_says_what_sharing_strips_saved_in_tonnes_and_money():
    """Alone, the jobs need 20 strips of 20 s, and side by side 15. The 10 m of ribbon that this
    saves are 3.6 m wide."""
    jobs = [
        Job("a", length=2000, width=1200, plates=20),
        Job("b", length=2000, width=2000, plates=10),
    ]
    line = Line(2, 10, RIBBON, layout={"max_jobs": 2})
    made = plan(Scenario(line, jobs, economics=PRICES), iterations=200)
    assert "Sharing strips saves 100 s of ribbon (0.36 t, worth 144 EUR)" in text_of(of_plan(made))


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"gained_nothing": True}, "The search gained nothing"),
        ({"saved_by_layouts": 0}, "No strip is shared"),
        ({"saved_by_layouts": 11}, "Choosing other layouts saves 11 s"),
    ],
)
def test_a_plan_says_what_its_search_did_or_did_not_gain(keys, said):
    made = plan(worked(), "listed")
    assert said not in text_of(of_plan(made))
    brief = chosen(of_plan(attrs.evolve(made, **keys)), detailed=False)
    assert any(str(line).startswith(said) for line in brief)
