"""Plates across the ribbon, the pull, the edge and currencies. All figures are by hand."""

import pickle

import pytest

from glassline_sim import InputError, Job, Scenario, run
from glassline_sim.model.values._record import build, to_data

RIBBON = {"speed": 6, "width": 3210, "thickness": 4}  # a metre takes 10 s


def one_job(ribbon=RIBBON, economics=None, line=None, **job):
    line = {"machines": 1, "cycle_time": 10, "ribbon": ribbon} | (line or {})
    return Scenario(line, [Job("a", **job)], economics=economics)


def test_the_spare_width_and_the_spare_plates_are_trim():
    result = run(one_job(length=2000, width=1000, plates=10))
    (job,) = result.jobs
    assert (job.units, job.plates, job.across, job.turned) == (4, 10, 3, False)
    assert result.glass.good.square_metres == pytest.approx(20)
    assert job.trim == pytest.approx(8 * 0.21 + 2 * 2) == result.glass.trim.square_metres
    assert result.glass.yield_ == pytest.approx(20 / (8 * 3.21))


@pytest.mark.parametrize(
    ("line", "job", "expected"),
    [
        ({}, {}, (10, 1, False)),
        ({"turn": True}, {}, (5, 2, True)),  # 5 x 2.25 m against 10 x 1.6 m
        ({"turn": True}, {"turn": "no"}, (10, 1, False)),
        ({}, {"layout": {"turn": True}}, (5, 2, True)),
        ({"turn": True, "max_across": 1}, {}, (10, 1, False)),
        ({"turn": True, "max_across": 1}, {"max_across": 2}, (5, 2, True)),
    ],
)
def test_a_jobs_layout_keys_override_those_of_the_line(line, job, expected):
    (laid,) = run(one_job(line={"layout": line}, length=1600, width=2250, plates=10, **job)).jobs
    assert (laid.units, laid.across, laid.turned) == expected


def test_plates_that_fill_the_width_exactly_fit_across_it():
    scenario = one_job(RIBBON | {"width": 3210.3}, length=900, width=1070.1, plates=6)
    assert run(scenario).jobs[0].across == 3


def test_a_rack_counts_plates():
    # Seven plates are two strips of three, so the one change delays the third strip by 20 s.
    scenario = one_job(line={"rack_change": 30}, length=2000, width=1000, plates=12, rack_size=7)
    assert run(scenario).scrap.changeover == 20


@pytest.mark.parametrize("pull", [720, "720 t/day", "30 t/h", "500 kg/min", "720 tonnes per day"])
def test_the_pull_gives_the_speed_and_the_edge_is_priced(pull):
    # 720 t are 288 m3, or 14,400 m of 4 m x 5 mm: 10 m a minute.
    ribbon = {"pull": pull, "gross_width": 4000, "width": 3200, "thickness": 5}
    result = run(one_job(ribbon, {"price_per_tonne": 300}, length=2000, units=5))
    assert result.ribbon_time == 60
    assert (result.glass.edge.tonnes, result.glass.yield_) == pytest.approx((0.1, 0.8))
    assert (result.money.edge, result.money.total) == pytest.approx((30, 30))


@pytest.mark.parametrize(
    ("price", "currency"),
    [("450 EUR", "EUR"), ("\u20ac450", "\u20ac"), ("US$ 450/t", "US$"), ("450 per tonne", None)],
)
def test_a_price_keeps_its_currency(price, currency):
    scenario = one_job(economics={"price_per_tonne": price}, length=1000, width=2210)
    for same in scenario, build(Scenario, to_data(scenario)), pickle.loads(pickle.dumps(scenario)):
        money = run(same).money
        assert (money.total, money.currency) == (pytest.approx(4.5), currency)


@pytest.mark.parametrize(
    ("keys", "says"),
    [
        ({"plates": 3, "units": 2}, "both units and plates"),
        ({"plates": 3, "width": 3300}, r"jobs\[0\].width: .*turn: true"),
        ({"plates": 3, "width": 900, "ribbon": {"speed": 6}}, "needs the ribbon's width"),
        ({"ribbon": RIBBON | {"pull": 600}}, "both speed and pull"),
        ({"ribbon": {"pull": 600, "width": 3210}}, "needs the ribbon's thickness"),
        ({"ribbon": RIBBON | {"gross_width": 3000}}, "swapped"),
        ({"economics": {"price_per_tonne": "0.45 EUR/kg"}}, "no price of a tonne"),
        ({"economics": {"price_per_tonne": "9 EUR", "cullet_value_per_tonne": "$2"}}, "one curr"),
    ],
)
def test_impossible_plates_are_refused_with_the_reason(keys, says):
    with pytest.raises(InputError, match=says):
        one_job(length=2000, **keys)
