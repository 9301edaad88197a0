"""Plots of a scenario with a start: their axes, their windows and their late jobs."""

from datetime import datetime, time

import pytest

import glassline_sim as gl
from glassline_sim import InputError, Job, Line, Scenario, run
from glassline_sim.report.plots._replay import frames
from glassline_sim.report.plots._timeline import Timeline
from tests.report.drawn import bars, legend, named, texts
from tests.support import COVEYS, JOBS, worked

HOUR = 3600


def hours(count, start="2026-03-02 06:00", **keys):
    """One machine that is busy for so long."""
    jobs = [Job("a", HOUR / 2, 2 * count - 1)]
    return run(Scenario(Line(1, HOUR / 2), jobs, start=start, **keys))


def ticks(ax):
    labels = ax.get_xticklabels()
    return [(label.get_position()[0] / HOUR, label.get_text()) for label in labels]


@pytest.mark.parametrize("plot", [gl.plot_gantt, gl.plot_scrap])
def test_ticks_are_round_times_of_day_with_the_date_where_it_changes(plot):
    assert ticks(plot(hours(4, "2026-03-02 22:20"), window="0..3h"))[:4] == [
        (1 / 6, "22:30\nMon 2 Mar"),
        (4 / 6, "23:00"),
        (7 / 6, "23:30"),
        (10 / 6, "00:00\nTue 3 Mar"),
    ]


def test_ticks_follow_the_clocks_when_they_change():
    spring = ticks(gl.plot_gantt(hours(6, "2026-03-29 00:00", timezone="Europe/Berlin")))
    assert spring[:3] == [(0, "00:00\nSun 29 Mar"), (1, "01:00"), (2, "03:00")]
    autumn = ticks(gl.plot_gantt(hours(6, "2026-10-25 00:00", timezone="Europe/Berlin")))
    assert autumn[2:4] == [(2, "02:00\nSun 25 Oct CEST"), (3, "02:00\nSun 25 Oct CET")]
    week = ticks(gl.plot_gantt(hours(168, "2026-03-28 06:00", timezone="Europe/Berlin")))
    assert week[:3] == [(18, "Sun 29 Mar"), (41, "Mon 30 Mar"), (65, "Tue 31 Mar")]


@pytest.mark.parametrize(
    ("window", "since", "until"),
    [
        ("14:00..14:30", 8, 8.5),
        ("23:30..00:30", 17.5, 18.5),
        ("05:00..07:00", 23, 25),
        ("2026-03-03 14:00 .. 14:30", 32, 32.5),
        ("3 Mar 2026..3 Mar 2026", 18, 42),
        ("2026-03-02..08:00", 0, 2),
        ("03.03.2026 06:00..13.03.2026", 24, 48),
        ("1h..07:30:00", 1, 1.5),
        ((datetime(2026, 3, 2, 9), time(10)), 3, 4),
    ],
)
def test_a_window_may_be_given_in_dates_and_times_of_day(window, since, until):
    assert gl.plot_scrap(hours(48), window=window).get_xlim()[0] == since * HOUR
    assert gl.plot_gantt(hours(48), window=window).get_xlim() == (since * HOUR, until * HOUR)


def test_a_window_of_dates_is_refused_outside_the_run_or_without_a_start():
    with pytest.raises(InputError, match="within the run, from Mon 2 Mar 06:00 to Mon 2 Mar 10:00"):
        gl.plot_gantt(hours(4), window="2026-03-01..2026-03-01")
    with pytest.raises(InputError, match="Give the scenario a start"):
        gl.plot_gantt(run(worked()), window="2026-03-02..2026-03-03")


def test_close_ups_tell_the_time_of_day():
    result = run(Scenario(Line(2, 10), JOBS, {"coveys": COVEYS}, start="2026-03-02 06:00"))
    assert any("until Mon 2 Mar 06:00:28," in text for text in texts(gl.plot_transition(result)))
    title = gl.plot_gantt(result, window="10..30").get_title("left")
    assert title == "Mon 2 Mar 06:00:10 to 06:00:30, with 7 s of scrap"
    (ax,) = next(frames(Timeline(result), [20.0])).axes
    assert any(text.startswith("Mon 2 Mar 06:00:20 ") for text in texts(ax))


@pytest.mark.parametrize("trace", [True, False], ids=["unit by unit", "job by job"])
def test_the_gantt_chart_frames_late_jobs_and_marks_their_due_times(trace):
    """a is offloaded from 6 s to 54 s, b until 28 s, and c from 28 s to 48 s."""
    jobs = [Job("a", 6, 4, due=50), Job("b", 2, 2, due=28), Job("c", 3, 2, due=10)]
    ax = gl.plot_gantt(run(worked(jobs), trace=trace))
    assert bars(ax, "late job") == [(6, 54, 1), (28, 48, 2)]
    assert list(named(ax.lines, "its due time")[0].get_xdata()) == [50]
    assert ax.get_title("left").endswith("2 jobs late")
    assert "late job" not in legend(gl.plot_gantt(run(worked(), trace=trace)))
