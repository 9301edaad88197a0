"""The range of a plan's expected loss, in words. The worked example has 34 s of good time."""

import pytest

from glassline_sim import Interval, run
from glassline_sim.report.text._of_plan import expected_range
from tests.support import worked


@pytest.mark.parametrize(
    ("half", "words"), [(2, "95% interval: 8 s to 12 s"), (1e-7, "both ends round to 10 s")]
)
def test_the_range_names_its_two_ends_unless_they_read_alike(half, words):
    assert words in expected_range(run(worked()), Interval(44, 44 - half, 44 + half))
