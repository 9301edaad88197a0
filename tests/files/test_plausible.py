"""Points in time and on the ribbon that are hardly what was meant."""

import re
import warnings

import pytest

from glassline_sim import InputWarning, Job, Line, Scenario, load_scenario, plot_gantt, run

RIBBON = "ribbon: {speed: 6 m/min, width: 3210}"


@pytest.fixture
def warned(write):
    """The work is 1,000 units of 1 m, which take 10,000 s from 22:00 on."""

    def read(stop="", defects="", due="null", start="2026-03-02 22:00"):
        text = (
            f"start: {start}\ntimezone: {'Europe/Berlin' if start else ''}\n"
            f"line:\n  machines: [{{stops: [{stop}]}}]\n  cycle_time: 10\n  {RIBBON}\n"
            f"  defects: {{at: [{defects}]}}\n"
            f"jobs: [{{id: a, length: 1000, units: 1000, due: {due}}}]"
        )
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", InputWarning)
            load_scenario(write("s.yaml", text))
        return "\n".join(str(warning.message) for warning in caught)

    return read


@pytest.mark.parametrize(
    ("keys", "says"),
    [
        ({"stop": "{at: '21:45', until: '22:15'}"}, "s.yaml:4: .*Tue 3 Mar 21:45.*under way"),
        ({"stop": "{at: '21:45', for: 30 min}"}, "under way"),
        ({"stop": "{at: '12:00', for: 30 min}"}, "well after the work should be over"),
        ({"stop": "{at: 2026-03-01 23:00, for: 30 min}"}, "lies before the start"),
        ({"stop": "{at: 23.00, until: 23.30}"}, "'23.00' is read as seconds.*write 23:00"),
        ({"stop": "{at: 0030, for: 1 min}"}, "write 00:30"),
        ({"due": "23.30"}, "jobs.0..due: '23.30' is read as seconds"),
        ({"due": "2025-03-03"}, "more than a day before the start"),
        ({"due": "2026-03-04T00:00:00Z"}, "midnight.*Wed 4 Mar 01:00"),
        ({"due": "2026-03-03T23:00:00Z"}, "midnight.*Wed 4 Mar 00:00"),
        (
            {"defects": "5.5, 11, 17.25"},
            "the first 17.25 mm of the ribbon, and the work takes 1,000 m",
        ),
        ({"defects": "52 km, 53 km"}, "the first defect lies 52,000 m along"),
    ],
)
def test_a_point_that_makes_no_sense_gets_a_warning(warned, keys, says):
    assert re.search(says, warned(**keys))


@pytest.mark.parametrize(
    "keys",
    [
        {"stop": "{at: 2026-03-02 21:45, until: '22:15'}"},
        {"stop": "{at: '23:45', until: '00:15'}"},
        {"stop": "{at: '23:00', for: 10 h}, {at: '10:00', for: 1 min}"},
        {"stop": "{at: 12.30 s, for: 1 min}"},
        {"stop": "{at: 12.30, for: 1 min}", "start": ""},
        {"due": "2026-03-03T13:00:00Z"},
        {"defects": "5 m, 900 m, 5 km"},
    ],
)
def test_a_point_within_the_run_gets_none(warned, keys):
    assert warned(**keys) == ""


def test_a_window_that_looks_like_times_of_day_gets_a_warning():
    result = run(Scenario(Line(1, 10), [Job("a", 10, 3)], start="2026-03-02 06:00"), trace=True)
    with pytest.warns(InputWarning, match="window: '6.15' is read as seconds"):
        plot_gantt(result, window="6.15..")
