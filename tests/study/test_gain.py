"""What a schedule gains over the orders as they are listed."""

import pytest
from attrs import evolve

from glassline_sim import run
from glassline_sim.study._again import gain_over_listed
from tests.support import pair


def test_the_gain_of_shared_strips_is_the_ribbon_that_is_not_drawn():
    """Listed, the jobs take 400 s, and shared 300 s. Those 10 m are 32 square metres of 4 mm."""
    scenario = evolve(pair(), economics={"price_per_tonne": 500, "cullet_value_per_tonne": 100})
    gain = gain_over_listed(run(scenario))
    assert (gain.ribbon_time, gain.tonnes, gain.money) == pytest.approx((100, 0.32, 0.32 * 400))
