import decimal
import pickle

import attrs
import numpy as np
import pytest

from glassline_sim import InputError, Job, Line, Ribbon, Scenario, load_scenario, run
from glassline_sim.model.values._record import build, to_data
from tests.support import SCENARIOS


@pytest.mark.parametrize(
    ("typed", "ns"),
    [
        (0.1, 100_000_000),
        (np.float64(0.3), 300_000_000),
        (np.int64(2), 2_000_000_000),
        ("1e1", 10_000_000_000),
        ("4,5", 4_500_000_000),
        ("0,125 s", 125_000_000),
        ("1 200,5 ms", 1_200_500_000),
        ("1,200.5", 1_200_500_000_000),
        ("1h5min", 3_900_000_000_000),
        ("1 Min 30 sec", 90_000_000_000),
        ("0:01:30", 90_000_000_000),
        ("123456789.123456789", 123_456_789_123_456_789),
        ("1.0000000004", 1_000_000_000),
    ],
)
def test_times_are_read_as_decimals_and_rounded_once(typed, ns):
    assert Job("a", typed).cut_time.ns == ns


@pytest.mark.parametrize(
    ("typed", "mm"),
    [("1.5 m", 1500), ("5 ft 3 in", 1600.2), ("47 1/2 in", 1206.5), ('30"', 762), ("1/8in", 3.175)],
)
def test_a_length_is_read_in_metric_and_us_units(typed, mm):
    assert Job("a", length=typed).length == mm


@pytest.mark.parametrize("typed", ["15.24", "600 in/min", "50 fpm", "914.4 m/h", "254 mm/s"])
def test_a_speed_is_read_in_metric_and_us_units(typed):
    assert Ribbon(speed=typed).speed == 15.24


@pytest.mark.parametrize(
    ("typed", "says"),
    [
        ("1:30", "ambiguous"),
        ("1,200", "1.2 or 1200"),
        ("5 m", "no unit of time"),
        (0, "above zero"),
        ("-3 s", "above zero"),
        (float("nan"), "finite"),
        ("inf", "finite"),
        ("1e999999", "limit"),
        ("1e-12", "nanosecond"),
        (True, "expected a number"),
        ("1 2", "not a number"),
    ],
)
def test_bad_times_name_the_key_and_the_cause(typed, says):
    with pytest.raises(InputError, match=f"cut_time: .*{says}"):
        Job("a", typed)


def test_a_callers_decimal_settings_change_nothing():
    with decimal.localcontext(prec=2):
        scenario = Scenario(Line(1, 1, Ribbon(speed="13.9 m/min")), [Job("a", length=750)])
    assert run(scenario).good_time.ns == 3_237_410_072  # 45 / 13.9 = 3.2374100719...


def test_seconds_add_exactly():
    tenth, fifth, sum_ = (Job("a", time).cut_time for time in (0.1, 0.2, 0.3))
    assert tenth + fifth == sum_
    assert sum_ - fifth == tenth


@pytest.mark.parametrize("path", sorted(SCENARIOS.glob("*.yaml")), ids=lambda path: path.stem)
def test_a_scenario_survives_copying(path):
    scenario = load_scenario(path)
    assert build(Scenario, to_data(scenario)) == scenario
    assert attrs.evolve(scenario) == scenario
    assert pickle.loads(pickle.dumps(scenario)) == scenario


@pytest.mark.parametrize(
    ("line", "job", "says"),
    [
        ({"cycle_time": None}, {}, "no cycle_time"),
        ({"machines": 257}, {}, "limit is 1 to 256"),
        ({"machines": ["A", "A"]}, {}, "duplicate name 'A'"),
        ({}, {"machines": ["M3"]}, "no machine 'M3'"),
        ({}, {"length": 5}, "both cut_time and length"),
        ({}, {"cut_time": None, "length": 5}, "ribbon's speed"),
        ({}, {"units": 10**15}, "total time"),
        ({"ribbon": {"width": 3210}}, {"width": 3211}, "only 3210 mm"),
        ({"ribbon": {"speed": 10}, "min_scrap": 3}, {}, "a length or a time"),
        ({"defects": {"per_m2": 1}}, {}, "speed and width"),
        ({"on_stop": "skp"}, {}, "Did you mean 'skip'"),
    ],
)
def test_scenarios_built_in_code_are_checked(line, job, says):
    with pytest.raises(InputError, match=says):
        Scenario({"machines": 2, "cycle_time": 10} | line, [{"id": "a", "cut_time": 1} | job])
