"""Where the glass goes, and how plates lie on it."""

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from glassline_sim import Job, Scenario, run
from tests.generators import CHANCE, WEEK, descriptions, examples
from tests.reference import orders

PARTS = "good", "scrap", "trim", "edge"
SIZES = st.integers(2, 24).map(lambda n: 150 * n)


@examples(60)
@given(descriptions(CHANCE + WEEK, always=["plates"]))
def test_good_glass_scrap_trim_and_edge_add_up_to_the_glass_drawn(data):
    result = run(Scenario(**data), trace=False)
    expected = orders.tonnes(data, result.ribbon_time)
    drawn, glass = expected.pop("drawn"), result.glass
    tonnes = {part: getattr(glass, part).tonnes for part in PARTS}
    assert sum(tonnes.values()) == pytest.approx(drawn)
    assert tonnes == pytest.approx(expected)
    assert glass.yield_ == pytest.approx(expected["good"] / drawn)
    assert sum(job.trim for job in result.jobs) == pytest.approx(glass.trim.square_metres)

    assert sum(e.trim for e in result.entries) == pytest.approx(glass.trim.square_metres)

    prices = data["economics"]
    loss = prices["price_per_tonne"] - prices["cullet_value_per_tonne"]
    assert result.money.total == pytest.approx((drawn - expected["good"]) * loss)
    for part in PARTS[1:]:
        assert getattr(result.money, part) == pytest.approx(expected[part] * loss, abs=1e-9)


@examples(200)
@given(st.integers(1, 40), SIZES, SIZES, SIZES, st.booleans(), st.sampled_from([None, 1, 2, 5]))
def test_the_layout_equals_brute_force(plates, length, width, ribbon_width, turn, max_across):
    ways = orders.layouts(plates, length, width, ribbon_width, turn, max_across)
    assume(ways)
    ribbon = {"speed": "3 m/s", "width": ribbon_width}
    layout = {"turn": turn, "max_across": max_across}
    line = {"machines": 2, "cycle_time": 7, "ribbon": ribbon, "layout": layout}
    job = Job("a", length=length, width=width, plates=plates)
    result = run(Scenario(line, [job]), engine="exact")
    (lie,) = result.jobs
    assert (round(result.good_time * 3000), lie.units, lie.turned, lie.across) == ways[0]
