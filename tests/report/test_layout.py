"""The ribbon from above, against areas worked out by hand."""

import pytest
from hypothesis import given

import glassline_sim as gl
from glassline_sim import InputError, Scenario, plot_layout, run
from tests.generators import CHANCE, WEEK, examples, scenarios
from tests.report.drawn import area, corners, legend, named, rectangles, texts
from tests.support import worked

# A metre of ribbon takes 10 s.
RIBBON = {"speed": 6, "width": 3200, "gross_width": 3600, "thickness": 4}


def laid(*jobs, **line):
    return run(Scenario({"machines": 1, "cycle_time": 5, "ribbon": RIBBON} | line, jobs))


def test_plates_trim_and_edge_lie_to_scale():
    ax = plot_layout(laid({"id": "a", "length": 2000, "width": 1000, "plates": 4}))
    assert ax.get_aspect() == 1
    assert corners(ax, "plates") == [(0, 0, 2, 1), (0, 1, 2, 2), (0, 2, 2, 3), (2, 0, 4, 1)]
    assert corners(ax, "trim") == [(0, 3, 2, 3.2), (2, 1, 4, 3.2)]  # the second has spare places
    assert corners(ax, "edge") == [(0, -0.2, 4, 0), (0, 3.2, 4, 3.4)]
    assert legend(ax) == ["a: 2000 x 1000 mm, 3 across", "trim", "edge"]


def test_a_turned_plate_is_drawn_as_it_lies():
    ax = plot_layout(laid({"id": "a", "length": 1600, "width": 2000, "plates": 2, "turn": True}))
    assert corners(ax, "plates") == [(0, 0, 2, 1.6), (0, 1.6, 2, 3.2)]
    assert legend(ax) == ["a: 1600 x 2000 mm, turned, 2 across", "edge"]


def test_no_glass_is_lost_or_doubled_where_the_rows_break():
    """Ten sheets of 6 m, with 1 m of scrap between each two: 69 m in three rows."""
    ax = plot_layout(laid({"id": "a", "length": 6000, "width": 3000, "units": 10}, cycle_time=70))
    drawn = [area(ax, label) for label in ("plates", "trim", "cycle", "edge")]
    assert drawn == pytest.approx([60 * 3, 60 * 0.2, 9 * 3.2, 69 * 0.4])
    assert len(ax.get_yticks()) == 3
    assert max(box.x1 for box in rectangles(ax, "plates")) <= ax.get_xlim()[1]


@examples(25)
@given(scenarios(CHANCE + WEEK, always=["strips"]))
def test_the_areas_of_a_whole_run_are_those_that_were_weighed(scenario):
    result = run(scenario)
    ax, glass = plot_layout(result, window="0.."), result.glass
    assert area(ax, "plates") == pytest.approx(glass.good.square_metres)
    assert area(ax, "trim") + area(ax, "offcut") == pytest.approx(
        glass.trim.square_metres, abs=1e-6
    )
    for cause, lost in glass.scrap_by_cause.items():
        assert area(ax, cause) == pytest.approx(lost.square_metres)


def test_by_default_a_layout_has_the_first_defect_in_view():
    result = laid({"id": "a", "length": 2000, "units": 500}, defects={"at": ["501.5 m"]})
    ax = plot_layout(result)
    (scrap,) = rectangles(ax, "defect")
    assert scrap.width == pytest.approx(1.5)
    assert named(ax.lines, "defect")[0].get_xdata() == pytest.approx([scrap.x1])
    assert not named(plot_layout(result, window="0..5min").lines, "defect")


def test_a_defect_that_a_job_accepts_is_told_from_one_that_it_does_not():
    """The plates lie from 0 to 2 m and from 3 to 5 m."""
    defects = {"at": [{"at": "1 m", "size": 0.5}, {"at": "3 m", "size": 2}]}
    ax = plot_layout(
        laid({"id": "a", "length": 2000, "units": 2, "max_defect": 1}, defects=defects)
    )
    assert list(named(ax.lines, "accepted defect")[0].get_xdata()) == [1]
    assert list(named(ax.lines, "defect")[0].get_xdata()) == [3]
    assert {"0.5 mm", "2 mm"} <= set(texts(ax))


def test_a_layout_is_refused_without_a_ribbon_or_with_too_many_strips_or_none():
    with pytest.raises(InputError, match="speed and width"):
        plot_layout(run(worked()))
    result = laid({"id": "a", "length": 1000, "units": 700})
    with pytest.raises(InputError, match="at most 600 strips"):
        plot_layout(result, window="0..")
    with pytest.raises(InputError, match="no glass is cut"):
        plot_layout(result, window="7001..7004")


def test_the_command_draws_a_layout(cli, tmp_path):
    gl.write_example("jumbo", tmp_path)
    outcome = cli("plot", "jumbo.yaml", "--kind", "layout", "-o", "layout.svg")
    assert outcome.status == 0
    assert "glassline plan SCENARIO --out DIR" in outcome.err
    assert "metres along each row" in (tmp_path / "layout.svg").read_text("utf-8")
