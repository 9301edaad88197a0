"""A line that is in the middle of its work at time 0. The job's cuts take 5 s, and picks 10 s."""

import pytest

import glassline_sim as gl
from tests.support import pieces

pytestmark = pytest.mark.parametrize("engine", ["simpy", "compiled"])


def run(engine, machine, job=(), **line):
    keys = {"machines": [machine], "cycle_time": 10, "job_change": 60, "rack_change": 30} | line
    scenario = gl.Scenario(keys, [{"id": "a", "cut_time": 5, "units": 2} | dict(job)])
    return gl.run(scenario, engine=engine, trace=True)


@pytest.mark.parametrize(
    ("machine", "first_pick"),
    [
        ({"last_job": "a"}, 5),
        ({"last_job": "gone"}, 60),
        ({"busy_until": 8}, 8),
        ({"last_job": "gone", "busy_until": 8}, 68),
        ({"last_job": "gone", "busy_until": -20}, 40),
        ({"last_job": "gone", "busy_until": -70}, 5),
        ({"last_job": "gone", "down_until": 1}, 60),
    ],
)
def test_the_first_pick_follows_the_last_offload_and_its_job_change(engine, machine, first_pick):
    assert run(engine, machine).jobs[0].start + 5 == first_pick


@pytest.mark.parametrize(("in_rack", "picks"), [(0, [5, 15]), (2, [5, 45]), (3, [26, 36])])
def test_a_rack_that_is_full_at_the_start_is_changed_first(engine, in_rack, picks):
    job = {"rack_size": 3, "in_rack": in_rack, "open_on": "M1"}
    result = run(engine, {"busy_until": -4}, job)
    assert [end for what, end in pieces(result) if what == "a"] == picks


def test_a_failure_at_the_start_is_a_breakdown_whose_end_is_known(engine):
    result = run(engine, {"down_until": 100})
    assert pieces(result) == [("stop", 95), ("a", 100), ("cycle", 105), ("a", 110)]
    assert result.trace.breakdowns() == [("M1", 0, 100)]
    assert (result.machines[0].breakdowns, result.machines[0].down_time) == (1, 100)


def test_no_random_failure_comes_before_that_repair(engine):
    result = run(engine, {"down_until": 1000}, breakdowns={"mtbf": 20, "mttr": 1})
    assert [start for _, start, _ in result.trace.breakdowns() if start <= 1000] == [0]


def test_a_machine_cannot_be_set_up_for_one_job_with_another_open(engine):
    with pytest.raises(gl.InputError, match="last_job: the machine is set up for job gone"):
        run(engine, {"last_job": "gone"}, {"open_on": "M1"})
