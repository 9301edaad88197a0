"""Pictures of strips that two jobs share, against times and areas worked out by hand."""

import pytest
from hypothesis import given

import glassline_sim as gl
from glassline_sim import Scenario, Schedule, run
from glassline_sim.report.page._timeline import longest_gaps
from glassline_sim.report.plots._replay import frames
from glassline_sim.report.plots._timeline import Timeline
from tests.generators import PLANT, WEEK, examples, scenarios
from tests.report.drawn import area, bars, corners, legend, named, rectangles, texts
from tests.support import SCENARIOS

BOTH = [{"id": "a", "across": 1}, {"id": "b", "across": 1}]
STRIPS = [{"count": 2, "jobs": BOTH}, {"count": 1, "jobs": [{"id": "a", "across": 2}]}]
STOP = {"stops": [{"at": 25, "for": 100}]}


def pair(a=None, b=None, strips=STRIPS, **line):
    """A strip of 2 m takes 20 s. Job a is on M1, and b on M2."""
    ribbon = {"speed": 6, "width": 3200, "thickness": 4}
    layout = {"max_jobs": 2, "max_offcut": 500, "turn": True}
    jobs = [
        {"id": "a", "length": 2000, "width": 1200, "plates": 4} | (a or {}),
        {"id": "b", "length": 2000, "width": 2000, "plates": 2} | (b or {}),
    ]
    line = {"machines": 2, "cycle_time": 10, "ribbon": ribbon, "layout": layout} | line
    return Scenario(line, jobs, {"strips": strips, "machines": {"a": "M1", "b": "M2"}})


def test_the_layout_has_both_jobs_plates_and_the_offcut_behind_the_shorter():
    ax = gl.plot_layout(run(pair(b={"length": 1600, "width": 1900})))
    assert corners(ax, "plates") == [
        *[(0, 0, 2, 1.2), (0, 1.2, 1.6, 3.1), (2, 0, 4, 1.2), (2, 1.2, 3.6, 3.1)],
        *[(4, 0, 6, 1.2), (4, 1.2, 6, 2.4)],
    ]
    assert corners(ax, "offcut") == [(1.6, 1.2, 2, 3.1), (3.6, 1.2, 4, 3.1)]
    assert corners(ax, "trim") == [(0, 3.1, 2, 3.2), (2, 3.1, 4, 3.2), (4, 2.4, 6, 3.2)]
    keys = ["a: 2000 x 1200 mm, 1 or 2 across", "b: 1600 x 1900 mm", "trim", "offcut"]
    assert legend(ax) == keys


def test_a_spare_plate_in_a_shared_strip_is_trim_and_moves_no_other_plate():
    strips = [{"count": 2, "jobs": [{"id": "a", "across": 2}, {"id": "b", "across": 1}]}]
    ax = gl.plot_layout(run(pair(a={"width": 600, "plates": 3}, strips=strips)))
    assert corners(ax, "plates")[3:] == [(2, 0, 4, 0.6), (2, 1.2, 4, 3.2)]
    assert corners(ax, "trim") == [(2, 0.6, 4, 1.2)]


def test_the_legend_says_when_only_some_plates_of_a_job_are_turned():
    strips = [STRIPS[0], {"count": 2, "jobs": [{"id": "a", "across": 1, "turned": True}]}]
    ax = gl.plot_layout(run(pair(strips=strips)))
    assert corners(ax, "plates")[4:] == [(4, 0, 5.2, 2), (5.2, 0, 6.4, 2)]
    assert legend(ax)[0] == "a: 2000 x 1200 mm, some turned"


def test_by_default_the_layout_shows_the_first_shared_strip():
    strips = [{"count": 100, "jobs": [{"id": "a", "across": 2}]}, STRIPS[0]]
    ax = gl.plot_layout(run(pair(a={"plates": 202}, strips=strips)))
    assert "b: 2000 x 2000 mm" in legend(ax)


def test_the_layout_of_the_example_pair_has_the_areas_that_the_manual_gives():
    ax = gl.plot_layout(run(gl.load_scenario(SCENARIOS / "pair.yaml")))
    assert (area(ax, "plates"), area(ax, "trim")) == pytest.approx((88, 8))


def test_the_gantt_chart_splits_a_shared_cut_and_leads_it_to_both_machines():
    ax = gl.plot_gantt(run(pair()))
    halves = [(start, top, start + 20, top + 0.36) for start in (0, 20) for top in (-0.36, 0)]
    assert corners(ax, "units") == [*halves, (40, -0.36, 60, 0.36)]
    assert bars(ax, "offloads") == [(20, 30, 1), (20, 30, 2), (40, 50, 1), (40, 50, 2), (60, 70, 1)]
    dots = named(ax.lines, "one cut, two machines")[0].get_xydata().tolist()
    assert dots == [[20, 1], [20, 2], [40, 1], [40, 2]]


def test_from_afar_two_jobs_begin_together_when_their_first_strip_has_been_cut():
    ax = gl.plot_gantt(run(pair(b={"length": 1600}), trace=False))
    assert bars(ax, "jobs") == [(20, 50, 2), (20, 70, 1)]
    dots = named(ax.lines, "two jobs begin to share strips")[0].get_xydata()
    assert sorted(dots.round(6).tolist()) == [[20, 1], [20, 2]]


@pytest.mark.parametrize(
    ("scenario", "cause", "machine"),
    [
        (pair(machines=[{"cycle_time": 25}, {"cycle_time": 50}]), "cycle", "M2"),
        (pair(machines=[{"cycle_time": 50}, {"cycle_time": 25}]), "cycle", "M1"),
        (pair(b={"rack_size": 1}, rack_change=60), "changeover", "M2"),
        (pair(a={"rack_size": 1}, rack_change=60), "changeover", "M1"),
        (pair(machines=[{}, STOP]), "stop", "M2"),
        (pair(machines=[STOP, {}]), "stop", "M1"),
    ],
)
def test_a_gap_before_a_shared_strip_names_the_machine_that_held_it_up(scenario, cause, machine):
    (row,) = longest_gaps(Timeline(run(scenario)), 1).rows
    assert row[1:3] == [cause, machine]


@examples(100)
@given(scenarios(PLANT + WEEK, always=["strips"]))
def test_the_machine_that_is_blamed_for_cycle_scrap_was_busy_when_the_strip_could_have_come(
    scenario,
):
    result = run(scenario)
    line = Timeline(result)
    free = {machine.name: machine.busy_until for machine in line.facts.machines}
    cut_times = iter(line.cut_time(line.pieces["cause"] >= 0))
    blamed = iter(line.gaps.machine)
    before = None
    for row in result.trace:
        if row.kind == "unit":
            free[row.machine] = row.offload_end
        else:
            machine, pick = line.names[next(blamed)], row.start + next(cut_times)
            if row.cause in ("cycle", "transient") and before == "unit":
                assert free[machine] > pick
        before = row.kind


def test_a_transition_outlines_the_offload_on_the_second_machine_of_a_strip():
    """M2 picks b at 20 s and is busy for 50 s, so the shared strip cannot end before 70 s."""
    strips = [{"count": 1, "jobs": ["b"]}, {"count": 1, "jobs": BOTH}]
    machines = [{}, {"cycle_time": 50}]
    ax = gl.plot_transition(run(pair(a={"plates": 1}, strips=strips, machines=machines)))
    assert bars(ax, "blocker") == [(20, 70, 2)]
    why = "M2 is offloading b until 70 s, so the strip of a and b waits: 30 s of transient scrap."
    assert f"1. {why}" in texts(ax)


def test_the_replay_sends_the_two_halves_of_a_strip_to_their_machines():
    (ax,) = next(frames(Timeline(run(pair())), [25.0])).axes
    assert {"\u2193M1", "\u2193M2"} <= set(texts(ax))
    assert len(named(ax.patches, "offload")) == 2
    near, far = named(ax.patches, "unit")[:2]
    assert (near.get_x(), near.get_y() + near.get_height()) == (far.get_x(), far.get_y())


def timed_pair(second_start):
    rows = [
        {"job": job, "machine": machine, "start": start, "across": 1}
        for start in (0, second_start)
        for job, machine in (("a", "M1"), ("b", "M2"))
    ]
    return Schedule(units=rows)


def test_an_invalid_schedule_shows_a_shared_strip_as_one_cut():
    machines = [{}, {"cycle_time": 25}]
    ax = gl.plot_gantt(gl.validate(pair(a={"plates": 2}, machines=machines), timed_pair(20)))
    assert [box.height for box in rectangles(ax, "units")] == pytest.approx([0.36] * 4)
    assert bars(ax, "violation") == [(40, 45, 2)]
    assert "one cut, two machines" in legend(ax)


def test_shared_strips_that_overlap_hide_none_of_their_units():
    ax = gl.plot_gantt(gl.validate(pair(a={"plates": 2}), timed_pair(15)))
    assert [top for _, top, _, _ in corners(ax, "units")] == [-0.36, -0.18, 0, 0.18]


def test_millimetres_too_wide_are_not_drawn_as_seconds():
    ax = gl.plot_gantt(gl.validate(pair(a={"plates": 2, "width": 1300}), timed_pair(20)))
    assert any(text.startswith("1. layout: ") for text in texts(ax))
    assert not bars(ax, "violation")
