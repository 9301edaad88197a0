"""Colours, names in bars, and whose Matplotlib settings count."""

import re
from itertools import combinations

import matplotlib
import numpy as np
import pytest
from matplotlib.colors import to_hex, to_rgb
from matplotlib.figure import Figure

import glassline_sim as gl
from benchmarks.books import book
from glassline_sim import Job, Line, Scenario, Schedule, run
from glassline_sim.report.plots._colours import LOSS_COLOURS, job_colours
from glassline_sim.report.plots._lettering import squeezed
from glassline_sim.report.plots._timeline import Spans
from tests.report.drawn import bars, legend, named, texts
from tests.support import worked

FIRST = run(worked())
USERS_SETTINGS = {
    "text.usetex": True,
    "text.color": "white",
    "axes.labelcolor": "white",
    "axes.facecolor": "black",
    "axes.grid": True,
    "savefig.facecolor": "black",
    "savefig.bbox": "tight",
    "font.size": 30,
    "hatch.linewidth": 5,
}


def cielab(colour):
    rgb = np.array(to_rgb(colour))
    linear = np.where(rgb > 0.04045, ((rgb + 0.055) / 1.055) ** 2.4, rgb / 12.92)
    to_xyz = [[0.4339, 0.3762, 0.1899], [0.2126, 0.7152, 0.0722], [0.0177, 0.1095, 0.8728]]
    x, y, z = np.cbrt(to_xyz @ linear)
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


def difference(one, other):
    """About 2 can just be seen."""
    return np.linalg.norm(cielab(one) - cielab(other))


@pytest.mark.parametrize(("jobs", "machines", "least"), [(60, 6, 12), (300, 40, 0)])
def test_jobs_that_are_open_together_differ_and_none_looks_like_a_loss(jobs, machines, least):
    result = run(book(jobs, machines), engine="exact")
    colours = job_colours(result)
    together = {
        (one, other)
        for (a, one), (b, other) in combinations(zip(result.jobs, colours, strict=True), 2)
        if a.start <= b.end and b.start <= a.end
    }
    assert min(difference(*pair) for pair in together) > least
    assert min(difference(a, b) for a in set(colours) for b in LOSS_COLOURS.values()) > 20


def test_every_loss_has_a_colour_of_its_own():
    assert min(difference(*pair) for pair in combinations(LOSS_COLOURS.values(), 2)) > 15


def test_one_of_a_few_jobs_keeps_its_colour_under_another_schedule():
    def colours(result):
        faces = named(gl.plot_gantt(result).collections, "units")[0].get_facecolor()
        jobs = [row.job for row in result.trace if row.kind == "unit"]
        return {(job, to_hex(face)) for job, face in zip(jobs, faces, strict=True)}

    assert colours(FIRST) == colours(run(worked(), Schedule(sequence=list("ccbbaaaa"))))
    assert len({colour for _, colour in colours(FIRST)}) == 3


def test_a_job_bar_breaks_at_its_machines_stop():
    line = Line([{"stops": [{"at": 3000, "for": 1000}]}], 10)
    ax = gl.plot_gantt(run(Scenario(line, [Job("a", 10, 1000)])))
    # 299 units are offloaded by 3,000 s, and the other 701 from 4,000 s on.
    assert bars(ax, "jobs") == [(10, 3000, 1), (4000, 11010, 1)]
    assert bars(ax, "planned stop") == [(3000, 4000, 1)]


def test_holes_that_overlap_are_cut_out_of_their_own_machines_spans():
    def spans(*rows):
        return Spans(*map(np.array, zip(*rows, strict=True)))

    whole = spans((0, 10, 0, 7), (12, 14, 0, 8), (20, 30, 0, 9), (0, 10, 1, 6))
    holes = spans((2, 6, 0, 0), (3, 4, 0, 0), (9, 21, 0, 0), (5, 7, 0, 0), (1, 2, 2, 0))
    left = [(0, 2, 0, 7), (0, 10, 1, 6), (7, 9, 0, 7), (21, 30, 0, 9)]
    assert sorted(zip(*whole.without(holes), strict=True)) == left


@pytest.mark.parametrize(("jobs", "units"), [(3, 30), (66, 40)])
def test_order_numbers_are_written_whole_where_there_is_room(jobs, units):
    """Across a job's offloads if none has room alone, and on two lines in a narrow bar."""
    orders = [Job(f"45000123{n:02}-10", 3, units) for n in range(jobs)]
    ax = gl.plot_gantt(run(Scenario(Line(3, 9), orders)))
    written = {text.replace("\n", "") for text in texts(ax)}
    assert written >= {job.id for job in orders}
    assert not [text for text in written if "\u2026" in text]


def test_a_name_without_room_loses_the_letters_that_all_share():
    assert re.fullmatch("\u20262?3?45-10", squeezed("4500012345-10", 33, 10, shared=8).text)


def test_a_name_is_left_out_where_little_but_ellipses_would_be_left():
    assert squeezed("45001014-10", 22, 10, shared=5) is None


def test_a_job_that_no_bar_names_is_in_the_legend():
    jobs = [Job("long", 10, 100), Job("brief", 0.1, 1)]
    keys = legend(gl.plot_gantt(run(Scenario(Line([{"cycle_time": 10}, {"cycle_time": 1}]), jobs))))
    assert "brief" in keys
    assert "long" not in keys


@pytest.mark.parametrize(("kind", "ending"), [("gantt", "png"), ("scrap", "svg")])
def test_a_users_settings_do_not_reach_our_files(tmp_path, kind, ending):
    plain, styled = tmp_path / f"plain.{ending}", tmp_path / f"styled.{ending}"
    gl.save_plot(FIRST, plain, kind)
    with matplotlib.rc_context(USERS_SETTINGS):
        gl.save_plot(FIRST, styled, kind)
        assert matplotlib.rcParams["text.usetex"]
    assert styled.read_bytes() == plain.read_bytes()


@pytest.mark.parametrize("plot", [gl.plot_gantt, gl.plot_scrap, gl.plot_transition])
def test_a_users_own_axes_keep_their_style(plot):
    with matplotlib.rc_context(USERS_SETTINGS | {"text.usetex": False}):
        theirs, ours = plot(FIRST, Figure().subplots()), plot(FIRST)
    assert (to_hex(theirs.get_facecolor()), to_hex(ours.get_facecolor())) == ("#000000", "#ffffff")
    assert {to_hex(text.get_color()) for text in theirs.get_legend().get_texts()} == {"#ffffff"}
    assert theirs.xaxis.label.get_fontsize() == 30
