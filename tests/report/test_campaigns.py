"""Pictures of a run in several thicknesses, and of a line that does not start from rest."""

import pytest

import glassline_sim as gl
from glassline_sim import Job, Line, Scenario, run
from glassline_sim.report.page._timeline import longest_gaps
from glassline_sim.report.plots._replay import frames
from glassline_sim.report.plots._timeline import Timeline
from tests.report.drawn import area, bars, corners, legend, named, rectangles, texts
from tests.support import worked


def two(order="ab", sheets=(3, 2), **line):
    """Sheets of 2 m take 20 s in 4 mm and 30 s in 6 mm. So a is cut until 60 s, the change takes
    600 s or 40 m, and b is cut until 720 s."""
    ribbon = {"speed": 6, "width": 3000, "thickness": 4}
    line = {"machines": 2, "cycle_time": 10, "ribbon": ribbon, "thickness_change": 600} | line
    jobs = [
        {"id": "a", "length": 2000, "width": 3000, "units": sheets[0]},
        {"id": "b", "length": 2000, "width": 3000, "units": sheets[1], "thickness": 6},
    ]
    return Scenario(line, jobs, {"strips": [{"jobs": [job]} for job in order]})


def stretches(ax, label):
    return [(box.x0, box.x1) for box in rectangles(ax, label)]


@pytest.mark.parametrize("trace", [True, False], ids=["close up", "from afar"])
@pytest.mark.parametrize("plot", [gl.plot_gantt, gl.plot_scrap])
def test_a_band_shows_each_campaign_and_the_change_between_them(plot, trace):
    ax = plot(run(two(), trace=trace))
    assert stretches(ax, "campaign") == [(0, 60), (660, 720)]
    assert stretches(ax, "change of thickness") == [(60, 660)]
    assert {"4 mm", "6 mm"} <= set(texts(ax))


def test_a_run_in_one_thickness_has_no_band():
    assert not stretches(gl.plot_gantt(run(worked())), "campaign")


def test_a_change_before_the_first_strip_is_shown_too():
    ax = gl.plot_gantt(run(two("ba")))
    assert stretches(ax, "change of thickness") == [(0, 600), (660, 1260)]


def test_the_bars_per_covey_have_their_campaigns_above_them():
    """The change takes the first 600 s of the 660 s of covey 2."""
    ax = gl.plot_scrap(run(two()), by="covey")
    assert stretches(ax, "campaign") == [(0.5, 1.5), (pytest.approx(1.5 + 600 / 660), 2.5)]


def test_a_change_of_thickness_does_not_flatten_the_other_scrap_rates():
    """With a cycle of 21 s, a sheet of 4 mm waits 1 s, which is 4.8% of the ribbon."""
    ax = gl.plot_gantt(run(two(sheets=(2000, 1000), cycle_time=21)))
    assert {text for text in texts(ax) if text.endswith("%")} == {"0%", "5%"}
    assert stretches(ax, "thickness") == [(41_999, 42_599)]


def test_without_a_trace_the_scrap_of_a_change_still_falls_where_it_was_cut():
    ax = gl.plot_scrap(run(two(), trace=False), window="0..360")
    assert "thickness: 300 s" in legend(ax)


def test_the_metres_of_a_layout_follow_each_campaigns_speed():
    ax = gl.plot_layout(run(two()), window="0..")
    assert ax.get_title("left") == "50 m of ribbon, 3,000 mm wide, first 4 mm and last 6 mm thick"
    # The rows are 24 m long, so b begins at 22 m in the second.
    plates = [(left, right) for left, _, right, _ in corners(ax, "plates")]
    assert plates == [(0, 2), (0, 2), (2, 4), (4, 6), (22, 24)]
    assert area(ax, "thickness") == pytest.approx(40 * 3)
    rows = [label.get_text() for label in ax.get_yticklabels()]
    assert rows == ["0 s\n0 m", "330 s\n24 m", "0:11:30\n48 m"]
    assert " change from 4 mm to 6 mm " in texts(ax)


def test_a_layout_says_where_on_the_whole_ribbon_it_lies():
    ax = gl.plot_layout(run(two()), window="690..")
    assert ax.get_title("left") == "2 m of ribbon, 3,000 mm wide and 6 mm thick"
    (band,) = ax.child_axes
    assert stretches(band, "campaign") == [(0, 6), (46, 50)]
    assert stretches(band, "in view") == [(48, 50)]


@pytest.mark.parametrize(("order", "covey"), [("ba", None), ("ab", 2)])
def test_a_layout_passes_over_a_long_change_to_reach_the_plates(order, covey):
    ax = gl.plot_layout(run(two(order, thickness_change="2 h")), covey=covey)
    assert "b: 2000 x 3000 mm" in legend(ax)


def test_a_transition_says_what_the_change_of_thickness_costs():
    ax = gl.plot_transition(run(two()))
    assert ax.get_title("left").endswith("costs 10 min for the thickness and no other scrap")
    assert ax.get_xlim() == (637, 702)  # the end of the change, and the first sheet of b
    why = "b waits because the thickness changes from 4 mm to 6 mm: 600 s of thickness scrap."
    assert f"1. {why}" in texts(ax)


def test_the_replay_names_the_thickness_at_the_cutter():
    shown = [texts(figure.axes[0]) for figure in frames(Timeline(run(two())), [30.0, 90.0])]
    assert ["4 mm" in frame for frame in shown] == [True, False]
    assert "6 mm" in shown[1]


def test_no_machine_is_blamed_for_a_change_of_thickness():
    assert longest_gaps(Timeline(run(two())), 1).rows == [["60 s", "thickness", "10 min"]]


def test_too_hasty_a_change_is_marked_on_the_ribbon():
    rows = [{"job": "a", "start": 0}, {"job": "b", "start": 500}]
    ax = gl.plot_gantt(gl.validate(two(sheets=(1, 1)), gl.Schedule(units=rows)))
    assert bars(ax, "violation") == [(500, 620, 0)]


@pytest.mark.parametrize("units", [3, 3000], ids=["close up", "from afar"])
def test_a_machine_that_is_down_at_the_start_has_a_breakdown_and_no_planned_stop(units):
    ax = gl.plot_gantt(run(Scenario(Line([{"down_until": 90}], 10), [Job("a", 10, units)])))
    assert bars(ax, "breakdown") == [(0, 90, 1)]
    assert not named(ax.collections, "planned stop")


def test_an_offload_from_before_the_start_explains_the_first_gap():
    ax = gl.plot_gantt(
        run(Scenario(Line([{}, {"busy_until": 8}], 10), [Job("a", 2, 1, machines=["M2"])]))
    )
    assert bars(ax, "offload from before") == [(0, 8, 2)]
