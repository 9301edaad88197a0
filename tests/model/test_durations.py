"""Times and lengths as programs and workshops write them."""

import pandas
import pytest

from glassline_sim import InputError, Job
from glassline_sim.model.values._quantities import nanoseconds


@pytest.mark.parametrize("seconds", [0, 2.5, 59, 93784.000001, -2, 10 * 86400])
def test_a_timedelta_is_read_in_each_of_its_spellings(seconds):
    delta = pandas.Timedelta(microseconds=round(seconds * 1e6))
    for text in str(delta), delta.isoformat(), str(delta.to_pytimedelta()):
        assert nanoseconds(text) == round(seconds * 1e6) * 1000


@pytest.mark.parametrize("text", ["P", "PT", "P1M", "P1Y", "1 days 02:00"])
def test_a_duration_of_unclear_length_is_refused(text):
    with pytest.raises(InputError):
        nanoseconds(text)


@pytest.mark.parametrize(
    ("text", "inches"),
    [("23½ in", 23.5), ('¾"', 0.75), ("5'-3 1/2\"", 63.5), ("2\u2032 6\u2033", 30)],
)
def test_a_length_may_be_written_in_feet_and_inches(text, inches):
    assert Job("a", length=text).length == pytest.approx(inches * 25.4)
