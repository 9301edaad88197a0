"""Dates, due times and work in progress. All figures are by hand."""

import pickle
from datetime import date, datetime

import pytest

from glassline_sim import InputError, Job, Scenario, run
from glassline_sim.model.scenario._scenario import instance_of
from glassline_sim.model.values._record import build, to_data

HOUR = 3600
MONDAY = "2026-03-02 06:00"


def dues(*points, start=MONDAY, **keys):
    jobs = [Job(f"j{n}", 7, 2, due=point) for n, point in enumerate(points)]
    scenario = Scenario({"machines": 2, "cycle_time": 10}, jobs, start=start, **keys)
    copies = build(Scenario, to_data(scenario)), pickle.loads(pickle.dumps(scenario))
    assert all(
        instance_of(build(Scenario, to_data(c))).due == instance_of(scenario).due for c in copies
    )
    return [job.due for job in run(scenario).jobs]


@pytest.mark.parametrize(
    "point",
    [
        *("2026-03-03 14:30", "2026-03-03T14:30:00", "2026/3/3 14:30", "03.03.2026 14:30"),
        *("3.3.26 14:30", "3 Mar 2026 14:30", "3-Mar-26 2:30 PM", "Tue, 3 March 2026, 14:30"),
        *("March 3rd, 2026 at 2:30pm", "3. M\u00e4rz 2026 14:30 Uhr", "03/03/2026 14:30"),
        *("32 h 30 min", "32:30:00", 32.5 * HOUR, datetime(2026, 3, 3, 14, 30)),
    ],
)
def test_a_moment_is_read_alike_in_each_of_its_spellings(point):
    assert dues(point) == [32.5 * HOUR]


def test_a_date_means_its_end_and_a_time_of_day_its_first_occurrence():
    points = "02.03.2026", date(2026, 2, 28), "06:00", "05:59:30", "12 am", "12 pm", "24:00"
    assert dues(*points) == [
        18 * HOUR,
        -30 * HOUR,
        0,
        24 * HOUR - 30,
        18 * HOUR,
        6 * HOUR,
        18 * HOUR,
    ]


def test_without_a_start_hours_minutes_and_seconds_are_a_duration():
    assert dues("05:59:30", start=None) == [6 * HOUR - 30]


def test_whether_day_or_month_comes_first_is_inferred_or_asked_for():
    march_4, april_3 = (18 + 24 * 2) * HOUR, (18 + 24 * 32) * HOUR
    assert dues("03/04/2026", "13/04/2026")[0] == april_3
    assert dues("03/04/2026", "04/13/2026")[0] == march_4
    assert dues("03/04/2026", date_order="month first") == [march_4]
    for evidence in [], ["13/04/2026", "04/13/2026"], ["13.04.2026"]:
        with pytest.raises(InputError, match=r"jobs\[0\].due: .*3 Apr or 4 Mar.*date_order"):
            dues("03/04/2026", *evidence)


def test_times_follow_the_changes_to_and_from_summer_time():
    berlin = {"timezone": "Europe/Berlin"}
    assert dues("03:00", "2026-03-29T03:00Z", start="2026-03-29 01:00", **berlin) == [
        HOUR,
        3 * HOUR,
    ]
    autumn = "02:30", "2026-10-25 02:30+01:00", "2026-10-25"
    assert dues(*autumn, start="2026-10-25", **berlin) == [2.5 * HOUR, 3.5 * HOUR, 25 * HOUR]
    assert dues("2026-03-02 06:00-05:30", start="2026-03-02 06:00+01:00") == [6.5 * HOUR]


@pytest.mark.parametrize(
    ("start", "point", "hours"),
    [
        ("2026-03-29 22:00", "02:30", 4.5),  # it was skipped that morning
        ("2026-03-28 22:00", "02:30", 27.5),  # it is skipped tonight, in a day of 23 hours
        ("2026-10-25 02:45", "02:15", 0.5),  # the clocks go back in between
        ("2026-10-25 02:15+01:00", "02:45", 0.5),
        ("2026-10-25 02:45+01:00", "02:15", 23.5),
    ],
)
def test_a_time_of_day_is_its_next_real_occurrence_when_the_clocks_change(start, point, hours):
    assert dues(point, start=start, timezone="Europe/Berlin") == [hours * HOUR]


@pytest.mark.parametrize("until", ["02:45", "2026-10-25 02:45"])
def test_a_stop_that_begins_in_the_repeated_hour_ends_in_it(until):
    line = {"machines": [{"stops": [{"at": "02:15+01:00", "until": until}]}], "cycle_time": 10}
    scenario = Scenario(line, [Job("a", 7)], start="2026-10-25", timezone="Europe/Berlin")
    (found,) = instance_of(scenario).stops
    assert (found.starts, found.ends) == ([3.25 * HOUR * 10**9], [3.75 * HOUR * 10**9])


def test_a_day_ends_even_where_the_clocks_skip_midnight():
    assert dues("2026-09-05", start="2026-09-05 20:00", timezone="America/Santiago") == [4 * HOUR]


@pytest.mark.parametrize(
    ("point", "keys", "says"),
    [
        ("30.02.2026", {}, "no day of the calendar"),
        ("2 Jui 2026", {}, "no day of the calendar"),
        ("2026-03-02 25:00", {}, "no valid time of day"),
        ("2026-03-02", {"start": None}, "needs a clock"),
        ("14:30", {"start": None}, "ambiguous"),
        ("2026-03-02T10:00Z", {}, "Add a timezone"),
        ("2026-03-29 02:30", {"timezone": "Europe/Berlin"}, "clocks go forward"),
        ("9999-12-31", {}, "Check the year"),
        ("13/04/2026", {"date_order": "month-first"}, "no month-first date"),
        (5, {"timezone": "Berlin"}, "Europe/Berlin"),
        (5, {"timezone": "UTC", "start": None}, "needs a start"),
        (5, {"start": "06:00"}, "has no date"),
    ],
)
def test_an_unreadable_point_in_time_is_refused_with_the_reason(point, keys, says):
    with pytest.raises(InputError, match=says):
        dues(point, **keys)


def test_stops_given_by_the_clock_count_from_the_start():
    stops = [
        {"at": "2026-03-01 08:00", "for": "1 h"},  # over
        {"at": "2026-03-02 05:00", "until": "07:00"},  # under way
        {"at": "22:00", "until": "02:00"},
        {"at": "2026-03-04 10:00", "until": "11:00"},
    ]
    line = {"machines": [{"stops": stops}], "cycle_time": 10}
    (found,) = instance_of(Scenario(line, [Job("a", 7)], start=MONDAY)).stops
    assert found.starts == [hours * HOUR * 10**9 for hours in (0, 16, 52)]
    assert found.ends == [hours * HOUR * 10**9 for hours in (1, 20, 53)]
    with pytest.raises(InputError, match=r"stops\[0\].until: .*End it later"):
        Scenario(line | {"machines": [{"stops": [{"at": 9, "until": 9}]}]}, [Job("a", 7)])


def test_lateness_counts_from_the_end_of_the_last_offload():
    # One machine: the offloads of a end at 17 and 27 s, of b at 37 s, and of c at 47 s.
    jobs = [Job("a", 7, 2, due=27), Job("b", 7, due=30), Job("c", 7)]
    result = run(Scenario({"machines": 1, "cycle_time": 10}, jobs, start=MONDAY))
    assert [job.late for job in result.jobs] == [0, 7, None]
    assert result.to_dict()["late"] == {"jobs": 1, "time": 7}
    assert result.start == "2026-03-02T06:00:00"


def test_only_the_rest_is_cut_and_the_rack_keeps_what_it_holds():
    # With 7 done, the rack of 4 holds 3. It is full after one more, and the change takes 30 s.
    jobs = [Job("gone", 9, 5, done=5), Job("a", 10, 10, rack_size=4, done=7)]
    result = run(Scenario({"machines": 2, "cycle_time": 10, "rack_change": 30}, jobs))
    assert [(row.cause or row.job, row.end) for row in result.trace] == [
        *(("a", 10), ("changeover", 40), ("a", 50), ("a", 60))
    ]
    assert ([job.id for job in result.jobs], result.late) == (["a"], None)


@pytest.mark.parametrize(
    ("a", "b", "says"),
    [
        ({"done": 4}, {}, r"4 done, but orders only 3"),
        ({"done": 3}, {"done": 3}, "nothing is left"),
        ({"done": 3}, {"open_on": "M9"}, r"jobs\[1\].open_on: the line has no machine"),
        ({"open_on": "M1"}, {"open_on": "M1"}, "both open on M1"),
        ({"open_on": "M1", "machines": ["M2"]}, {}, "not among its machines"),
    ],
)
def test_impossible_work_in_progress_is_refused(a, b, says):
    with pytest.raises(InputError, match=says):
        Scenario({"machines": 2, "cycle_time": 10}, [Job("a", 4, 3, **a), Job("b", 4, 3, **b)])
