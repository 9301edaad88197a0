"""What the model refuses, and under which key."""

import pytest

from glassline_sim import InputError, Job, Scenario, Seconds, run
from glassline_sim.model.scenario._scenario import instance_of
from glassline_sim.model.values._time import exact_text
from tests.support import JOBS, worked

RIBBON = {"speed": 6, "width": 3000}


def line(**keys):
    return {"line": {"machines": 2, "cycle_time": 10} | keys}


def job(**keys):
    return line(ribbon=RIBBON) | {"jobs": [{"id": "a", "length": 2000} | keys]}


def due(point, **keys):
    return job(due=point) | {"start": "2026-03-02 06:00"} | keys


@pytest.mark.parametrize(
    ("keys", "says"),
    [
        ({"line": {"machines": 2}}, "line: .*cycle_time"),
        ({"line": {"machines": [{"cycle_time": 3}, {}]}}, r"line.machines\[1\]: .*cycle_time"),
        (line(ribbon={"speed": 6, "pull": 600}), "line.ribbon.pull: .*both speed and pull"),
        (line(ribbon={"pull": 600, "width": 3000}), "line.ribbon.pull: .*ribbon's thickness"),
        (line(ribbon={"gross_width": 3000}), "line.ribbon.gross_width: .*ribbon's width"),
        (line(ribbon=RIBBON | {"gross_width": 2900}), "line.ribbon.gross_width: 2900 mm is less"),
        (line(defects={"per_m2": 1}), "line.defects.per_m2: .*speed and width"),
        (job() | line(), r"jobs\[0\].length: .*ribbon's speed"),
        (job(length=1e-9), r"jobs\[0\].length: "),
        (job(width=3100), r"jobs\[0\].width: .*3100 mm wide.* 3000 mm. Swap its length"),
        (job(width=3100, plates=2), r"jobs\[0\].width: .*Let it turn"),
        (job(width=3100, length=3200, plates=2), r"jobs\[0\].width: .*Turned, it would be 3200"),
        (job(width=900, plates=2) | line(ribbon={"speed": 6}), r"jobs\[0\].plates: .*width"),
        (due("2526-03-02"), r"jobs\[0\].due: .*centuries from the start"),
        (due("30 Feb 2026"), r"jobs\[0\].due: "),
        (due("14:30+01:00"), r"jobs\[0\].due: .*Add a timezone"),
        (due("13/03/2026", date_order="month-first"), r"jobs\[0\].due: .*no month-first date"),
        (due(5, start="1850-03-02"), "start: .*centuries away"),
        (due(5, start="soon"), "start: .*has no date"),
    ],
)
def test_a_refusal_names_its_key(keys, says):
    with pytest.raises(InputError, match=f"^{says}"):
        Scenario(**{"jobs": JOBS} | keys)


@pytest.mark.parametrize(
    ("jobs", "keys", "ideal"),
    [
        (JOBS, {"rack_change": 5}, True),
        ([Job("a", 6, 4, rack_size=2), *JOBS[1:]], {"on_stop": "skip"}, True),
        ([Job("a", 6, 4, rack_size=2), *JOBS[1:]], {"rack_change": 5}, False),
    ],
)
def test_racks_count_only_with_a_time_to_change_them(jobs, keys, ideal):
    assert instance_of(worked(jobs, **keys)).is_ideal() == ideal


@pytest.mark.parametrize(
    ("ns", "text"), [(0, "0"), (-1_500_000_000, "-1.5"), (-7, "-0.000000007"), (10**10, "10")]
)
def test_times_are_written_exactly(ns, text):
    assert exact_text(ns) == text


def test_a_result_names_its_seed_and_keeps_exact_times():
    result = run(worked())
    assert (result.seed, run(worked(), seed=5).seed) == (0, 5)
    assert isinstance(result.coveys[0].transient_scrap, Seconds)
    assert Seconds(1.5).ns == 1_500_000_000
