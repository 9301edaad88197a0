"""What is drawn, against the result."""

import re
from itertools import combinations

import matplotlib
import numpy as np
import pytest
from matplotlib.figure import Figure
from matplotlib.text import Text
from PIL import Image

import glassline_sim as gl
from benchmarks.books import book
from glassline_sim import InputError, Job, Line, Scenario, Schedule, run
from glassline_sim.model.results._result import by_cause
from glassline_sim.report.plots._replay import frames
from glassline_sim.report.plots._timeline import Timeline
from glassline_sim.report.text._tables import changes
from tests.report.drawn import bars, legend, named, rectangles, texts
from tests.support import CASES, COVEYS, JOBS, METRE_A_SECOND, ROWS, SCENARIOS, timed, worked

FIRST = run(worked())


@pytest.fixture(scope="module")
def day():
    return run(gl.load_scenario(SCENARIOS / "plant-day.yaml"))


def test_the_gantt_chart_has_each_cut_offload_and_gap_of_the_worked_example():
    ax = gl.plot_gantt(FIRST)
    assert bars(ax, "units") == [(start, end, 0) for _, _, start, end in ROWS]
    assert bars(ax, "offloads") == [(end, end + 10, int(m[1])) for _, m, _, end in ROWS]
    assert (bars(ax, "cycle"), bars(ax, "transient")) == ([(8, 10, 0), (34, 35, 0)], [(18, 25, 0)])
    assert (
        named(ax.collections, "cycle")[0].get_hatch()
        != named(ax.collections, "transient")[0].get_hatch()
    )
    assert [
        segment[0][0] for segment in named(ax.collections, "covey boundary")[0].get_segments()
    ] == [18]
    assert [label.get_text() for label in ax.get_yticklabels()] == ["ribbon", "M1", "M2"]


def test_the_title_of_a_gantt_chart_says_which_yield_each_is():
    """34 s of the 44 s are good, and half of the ribbon's width is edge."""
    assert gl.plot_gantt(FIRST).get_title("left") == "10 s of scrap, yield 77.27% in time"
    weighed = gl.plot_gantt(run(worked(ribbon=METRE_A_SECOND | {"gross_width": 2000})))
    assert weighed.get_title("left").endswith("yield 77.27% in time and 38.64% by weight")


def test_changes_and_stops_are_on_the_machines_lanes():
    machines = [{"stops": [{"at": 0, "for": 5}]}, {}]
    jobs = [Job("a", 6, 4, rack_size=2), *JOBS[1:]]
    ax = gl.plot_gantt(run(worked(jobs, machines=machines, rack_change=15, job_change=4)))
    drawn = [bars(ax, name) for name in ("planned stop", "rack change", "job change")]
    assert drawn == [[(0, 5, 1)], [(26, 41, 1)], [(28, 32, 2)]]


def test_a_long_run_shows_job_spans_and_a_scrap_rate_that_adds_up(day):
    ax = gl.plot_gantt(day)
    assert not bars(ax, "units")
    assert {end for _, end, _ in bars(ax, "jobs")} >= {job.end for job in day.jobs}
    assert {job.id for job in day.jobs} <= set(texts(ax))
    strip, full = ax.patches[0], max(float(t[:-1]) for t in texts(ax) if t.endswith("%")) / 100
    for cause, lost in by_cause(day.scrap).items():
        top, edges, base = named(ax.patches, cause)[0].get_data()
        assert (base - top) @ np.diff(edges) / strip.get_height() * full == pytest.approx(lost)


def test_zooming_into_a_gantt_chart_brings_the_units_back(day):
    ax = gl.plot_gantt(day, window="1h..1h5min")
    inside = [r for r in day.trace if r.kind == "unit" and r.end > 3600 and r.start < 3900]
    assert ax.get_xlim() == (3600, 3900)
    assert bars(ax, "units") == [(row.start, row.end, 0) for row in inside]
    assert ax.get_title("left").startswith("Plant day: 1:00:00 to 1:05:00, with ")
    assert gl.plot_gantt(FIRST, covey=2).get_xlim() == (13, 54)


@pytest.mark.parametrize(
    ("keys", "says"),
    [
        ({"covey": 3}, "1 to 2"),
        ({"window": "1h..2h"}, "shows nothing"),
        ({"window": "5"}, "no window"),
    ],
)
def test_a_zoom_that_shows_nothing_is_refused(keys, says):
    with pytest.raises(InputError, match=says):
        gl.plot_gantt(FIRST, **keys)


def test_a_billion_units_are_drawn_without_a_trace():
    result = run(gl.load_scenario(CASES / "run" / "billion.yaml"), engine="exact")
    assert len(bars(gl.plot_gantt(result), "jobs")) == 4
    assert gl.plot_scrap(result).get_ylabel() == "scrap (days)"
    with pytest.raises(InputError, match="needs a trace"):
        gl.plot_transition(result)


def test_cumulative_scrap_stacks_up_to_the_totals(day):
    ax, total = gl.plot_scrap(day), 0
    for cause, lost in by_cause(day.scrap).items():
        total += lost
        assert named(ax.collections, cause)[0].get_paths()[0].get_extents().y1 == pytest.approx(
            total
        )
    assert named(ax.lines, "estimate")[0].get_ydata()[-1] == pytest.approx(day.estimate.scrap)


def heights(ax):
    return {c.get_label(): [bar.get_height() for bar in c] for c in ax.containers}


def test_the_bars_per_covey_have_its_scrap_by_cause_and_the_formulas_estimate():
    ax = gl.plot_scrap(FIRST, by="covey")
    assert heights(ax) == {"cycle": [2, 1], "transient": [7]}
    assert [s[0][1] for s in named(ax.collections, "estimate")[0].get_segments()] == [4, 2]
    many = run(book(600, 6), engine="exact")
    grouped = heights(gl.plot_scrap(many, by="covey"))
    assert sum(grouped["transient"]) == pytest.approx(many.scrap.transient)
    assert len(grouped["transient"]) <= 120


def test_a_transition_names_the_machine_and_the_unit():
    ax = gl.plot_transition(FIRST)
    assert bars(ax, "blocker") == [(18, 28, 2)]
    assert "1. M2 is offloading b until 28 s, so c waits: 7 s of transient scrap." in texts(ax)


def test_the_costliest_change_counts_the_wait_for_a_new_job_but_no_rack():
    """Entering covey 2 costs 8 s of transient scrap, and a rack in it 100 s. Entering covey 3
    costs 1 s of transient scrap, and 60 s while the machine changes its job."""
    jobs = [Job("a", 2, 3, rack_size=2), Job("b", 9, 1)]
    coveys = [{"jobs": ["a"]}, {"jobs": ["a"], "rotations": 2}, {"jobs": ["b"]}]
    scenario = Scenario(Line(1, 10, rack_change=100, job_change=60), jobs, {"coveys": coveys})
    ax = gl.plot_transition(run(scenario))
    assert ax.get_title("left") == "The change from covey 2 to 3 at 122 s costs 61 s of scrap"
    assert "2. b waits because M1 is changing its job: 60 s of changeover scrap." in texts(ax)
    assert changes(run(scenario, trace=False), 3).rows == [
        ["2 > 3", "122 s", "a", "b", "61 s"],
        ["1 > 2", "2 s", "", "", "8 s"],
    ]


def test_every_kind_is_drawn_when_the_cutter_serves_whichever_machine_is_ready():
    result = run(worked(dispatch="ready", ribbon=METRE_A_SECOND))
    ax = gl.plot_gantt(result)
    assert bars(ax, "units") == [(r.start, r.end, 0) for r in result.trace if r.kind == "unit"]
    assert "covey boundary (a job is complete)" in legend(ax)
    for by in "time", "covey":
        assert "covey formula" not in legend(ax := gl.plot_scrap(result, by=by))
    assert sum(map(sum, heights(ax).values())) == result.scrap.total
    assert ax.get_xlabel() == "covey (each ends when a job is complete)"
    assert bars(gl.plot_transition(result), "blocker")
    plates = rectangles(gl.plot_layout(result, window="0.."), "plates")
    assert sum(box.width for box in plates) == 34  # a metre for each second of good time


def test_a_change_that_costs_nothing_is_still_drawn():
    result = run(Scenario(Line(2, 1), JOBS, {"coveys": COVEYS}))
    assert gl.plot_transition(result).get_title("left").endswith("at 16 s costs no scrap")


def test_thousands_of_coveys_do_not_become_a_grey_band():
    sequence = list("aabbc" * 700)
    result = run(
        Scenario(Line(3, 5), [Job("a", 3, 1400), Job("b", 3, 1400), Job("c", 3, 700)]),
        Schedule(sequence=sequence),
    )
    assert len(result.coveys) > 600
    assert not named(gl.plot_gantt(result).collections, "covey boundary")
    assert named(gl.plot_gantt(result, window="0..10min").collections, "covey boundary")


def test_an_overlap_in_a_timed_schedule_is_marked_on_its_machine_and_explained():
    verdict = gl.validate(worked(), timed([*ROWS[:2], ("a", "M1", 9, 15), *ROWS[3:]]))
    ax = gl.plot_gantt(verdict)
    assert bars(ax, "violation") == [(15, 16, 1)]
    assert any(text.startswith("1. machine_overlap: unit 2 of job a") for text in texts(ax))


def test_a_comparison_ranks_the_schedules_by_scrap_beside_the_lower_bound():
    queues = Schedule(queues={"M1": ["a"], "M2": ["b", "c"]})
    schedules = {"coveys": Schedule(COVEYS), "queues": queues, "bad": Schedule(COVEYS[:1])}
    ax = gl.plot_comparison(gl.compare(worked(), schedules))
    assert [label.get_text() for label in ax.get_yticklabels()] == ["queues", "coveys", "bad"]
    assert [sum(c[row].get_width() for c in ax.containers) for row in range(3)] == [5, 10, 0]
    assert named(ax.lines, "lower bound 2 s")[0].get_xdata()[0] == 2


def test_a_sweep_of_one_key_is_a_curve_with_a_band_and_of_two_a_grid():
    risky = worked(breakdowns={"mtbf": 30, "mttr": 5})
    curve = gl.sweep(risky, {"line.cycle_time": [8, 10, 12]}, workers=1)
    ax, found = gl.plot_sweep(curve), [point.figures["yield"] for point in curve.points]
    assert list(named(ax.lines, "mean")[0].get_ydata()) == [100 * i.mean for i in found]
    band = named(ax.collections, "95% interval")[0].get_paths()[0].get_extents()
    assert (band.y0, band.y1) == (100 * min(i.low for i in found), 100 * max(i.high for i in found))
    grid = gl.sweep(worked(), {"line.machines": [1, 2], "line.job_change": [0, 4]}, workers=1)
    assert gl.plot_sweep(grid, figure="scrap.total").images[0].get_array().tolist() == [
        [None, None],
        [10, 14],
    ]


def test_the_replay_follows_the_trace(tmp_path, monkeypatch):
    (ax,) = next(frames(Timeline(FIRST), [20.0])).axes
    assert {"20 s      scrap so far 4 s", "busy 6.0 s", "busy 8.0 s"} <= set(texts(ax))
    (gap,) = named(ax.patches, "transient")  # from 18 s to 25 s: 2 of its 7 s are past the cutter
    assert (
        gap.get_x() + gap.get_width() - ax.lines[0].get_xdata()[0]
    ) / gap.get_width() == pytest.approx(2 / 7)
    monkeypatch.setattr("glassline_sim.report.plots._replay._FRAMES", 7)
    gl.save_plot(FIRST, tmp_path / "replay.gif", "replay")
    with Image.open(tmp_path / "replay.gif") as gif:
        assert gif.n_frames == 7


def awkward(count):
    stems = ["$\\frac{$", "Стекло для витрины на первом этаже", "玻璃订单", "_x", "W" * 150]
    jobs = [Job(f"{stems[n % 5]}{n}", 1 + n % 7, 2 + n * 7 % 5) for n in range(count)]
    return run(Scenario(Line([stem + "M" for stem in stems[1:]], 14), jobs, name=" ".join(stems)))


@pytest.mark.parametrize("count", [2, 20, 600])
@pytest.mark.parametrize("plot", [gl.plot_gantt, gl.plot_scrap, gl.plot_transition])
def test_no_text_overlaps_or_leaves_the_picture(plot, count):
    figure = plot(awkward(count)).figure
    drawn, draw = [], Text.draw
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(
            Text, "draw", lambda text, renderer: (drawn.append(text), draw(text, renderer))
        )
        figure.canvas.draw()
    shown = [text for text in dict.fromkeys(drawn) if text.get_visible() and text.get_text()]
    boxes = [(text.get_text(), Text.get_window_extent(text).padded(-1.5)) for text in shown]
    assert [
        name for name, box in boxes if not all(figure.bbox.contains(*c) for c in box.corners())
    ] == []
    assert [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)] == []


def test_plots_use_the_given_axes_and_leave_matplotlib_alone(tmp_path):
    before = dict(matplotlib.rcParams.items())
    for plot in gl.plot_gantt, gl.plot_scrap, gl.plot_transition:
        ax = Figure().subplots()
        assert plot(FIRST, ax=ax) is ax
        assert ax.has_data()
    for ending, magic in ("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF"):
        for name in "ab":
            gl.save_plot(FIRST, tmp_path / f"{name}.{ending}")
        content = (tmp_path / f"a.{ending}").read_bytes()
        assert content.startswith(magic)
        assert content == (tmp_path / f"b.{ending}").read_bytes()
    assert dict(matplotlib.rcParams.items()) == before


def test_the_stored_plots_are_those_that_make_builds_and_stay_small():
    built = set(re.findall(r"plots/([\w.-]+)", (SCENARIOS.parent / "Makefile").read_text()))
    stored = list((SCENARIOS.parent / "plots").iterdir())
    assert {path.name for path in stored} == built
    assert sum(path.stat().st_size for path in stored) < 2_000_000


def test_the_scrap_plot_of_a_plant_warns_that_causes_are_not_savings():
    def notes(scenario):
        return " ".join(text.get_text() for text in gl.plot_scrap(gl.run(scenario)).texts)

    assert "not savings" in notes(worked(job_change=4))
    assert "not savings" not in notes(worked())
