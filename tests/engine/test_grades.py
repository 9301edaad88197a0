"""Defects with sizes, and jobs that accept the small ones. The traces are worked out by hand."""

import pytest

from glassline_sim import InputError, Job, Scenario, Schedule, run, validate
from tests.support import METRE_A_SECOND, pieces, rules

MAP = [{"at": "2 m", "size": 3}, {"at": "5 m", "size": 1}, "30 m"]


def flawed(*jobs, defects=None, **line):
    line |= {"machines": len(jobs), "cycle_time": 4, "ribbon": METRE_A_SECOND}
    return Scenario(line | {"defects": defects or {"at": MAP}}, jobs)


@pytest.mark.parametrize(("accepts", "start"), [(None, 5), (0, 5), (0.9, 5), (1, 2), (3, 0)])
def test_the_cutter_scraps_to_the_last_defect_that_is_too_large(accepts, start):
    scenario = flawed(Job("a", 7, max_defect=accepts))
    assert run(scenario).jobs[0].start == start
    at_zero = Schedule(units=[{"job": "a", "start": 0}])
    assert rules(validate(scenario, at_zero)) == ["cutter_overlap"] * (start > 0)


def test_no_job_accepts_a_defect_without_a_size():
    assert run(flawed(Job("a", 32, max_defect=1000))).jobs[0].start == 30


def test_under_ready_a_tolerant_job_takes_the_flawed_glass():
    result = run(flawed(Job("fine", 6, 2), Job("any", 6, max_defect=3), dispatch="ready"))
    assert pieces(result) == [("any", 6), ("fine", 12), ("fine", 18)]
    assert result.trace.defects() == [(2, 3), (5, 1)]


def test_each_size_has_a_stream_of_its_own():
    def times(*densities):
        result = run(flawed(Job("a", 7, 40, max_defect=5), defects={"per_m2": densities}))
        return [[d.time for d in result.trace.defects() if d.size == size] for size in (1, 2)]

    small, large = {"size": 1, "per_m2": 0.1}, {"size": 2, "per_m2": 0.1}
    both = times(large, small)
    assert both[0] == times(small)[0] != both[1]
    with pytest.raises(InputError, match=r"per_m2\[1\]: this size is listed twice"):
        times(small, small)


def test_only_the_defects_that_a_job_refuses_make_it_hopeless():
    dense = {"per_m2": [{"size": 1, "per_m2": 3}]}
    assert run(flawed(Job("a", 7, max_defect=1), defects=dense)).scrap.total == 0
    with pytest.raises(InputError, match="never finish: a unit of job b"):
        run(flawed(Job("a", 9, max_defect=1), Job("b", 7), defects=dense))
