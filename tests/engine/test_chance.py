"""Defects and breakdowns against theory, and the streams that they are drawn from."""

import math

import pytest

from glassline_sim import Covey, Job, Scenario, Schedule, run

SIGMAS = 4
RIBBON = {"speed": "0.25 m/s", "width": 3200, "thickness": 4}  # 0.8 m2 a second


def assert_the_loss_is_that_of(rate, result):
    """With Poisson defects at `rate` a second, the wait for a clean stretch is known."""
    cut_time = result.good_time / result.units
    growth = math.exp(rate * cut_time)
    mean, variance = (growth - 1) / rate, (growth**2 - 1 - 2 * rate * cut_time * growth) / rate**2
    error = math.sqrt(variance / result.units)
    assert result.ribbon_time / result.units == pytest.approx(mean, abs=SIGMAS * error)
    assert result.scrap.defect == result.scrap.total


def flawed(per_m2, cut_time, **job):
    line = {"machines": 1, "cycle_time": 0.001, "ribbon": RIBBON, "defects": {"per_m2": per_m2}}
    return run(Scenario(line, [Job("a", cut_time, 5000, **job)]))


@pytest.mark.parametrize(("per_m2", "cut_time"), [(0.125, 2), (0.625, 3)])
def test_ribbon_per_unit_among_poisson_defects_agrees_with_theory(per_m2, cut_time):
    assert_the_loss_is_that_of(0.8 * per_m2, flawed(per_m2, cut_time))


@pytest.mark.parametrize(("max_defect", "refused"), [(None, 0.45), (0.5, 0.15), (2.9, 0.15)])
def test_of_two_sizes_only_those_that_a_job_refuses_cost_ribbon(max_defect, refused):
    sizes = [{"size": 0.5, "per_m2": 0.3}, {"size": 3, "per_m2": 0.15}]
    result = flawed(sizes, 2, max_defect=max_defect)
    assert_the_loss_is_that_of(0.8 * refused, result)
    small = 0.8 * 0.3 * result.ribbon_time  # they pass all the same
    count = sum(defect.size == 0.5 for defect in result.trace.defects())
    assert count == pytest.approx(small, abs=SIGMAS * math.sqrt(small))


def test_each_machine_is_up_for_its_share_of_the_time():
    machines = [{}, {}, {"breakdowns": {"mtbf": 40, "mttr": 60}}]
    line = {"machines": machines, "cycle_time": 50, "breakdowns": {"mtbf": 90, "mttr": 30}}
    result = run(Scenario(line, [Job("a", 20, 2000), Job("b", 20, 10)]))
    # Idle machines fail as often as busy ones, and the third by its own means.
    for machine, (up, down) in zip(result.machines, [(90, 30), (90, 30), (40, 60)], strict=True):
        # An alternating renewal process with exponential times, seen for the makespan:
        deviation = math.sqrt(2 * (up * down) ** 2 / (up + down) ** 3 / result.makespan)
        share = 1 - machine.down_time / result.makespan
        assert share == pytest.approx(up / (up + down), abs=SIGMAS * deviation)
        failures = result.makespan / (up + down)
        assert machine.breakdowns == pytest.approx(failures, abs=SIGMAS * math.sqrt(failures))
    assert result.machines[0].down_time != result.machines[1].down_time


def risky(machines=2):
    line = {
        "machines": machines,
        "cycle_time": 10,
        "ribbon": RIBBON,
        "defects": {"per_m2": 0.025},
        "breakdowns": {"mtbf": 100, "mttr": 10},
    }
    return Scenario(line, [Job("a", 4, 100), Job("b", 5, 100)], seed=5)


def test_two_schedules_meet_the_same_defects_and_breakdowns():
    together = run(risky(), Schedule([Covey(["a", "b"], 100)])).trace
    apart = run(risky(), Schedule([Covey(["b"], 100), Covey(["a"], 100)])).trace
    for some, more in (
        (together.breakdowns(), apart.breakdowns()),
        (together.defects(), apart.defects()),
    ):
        assert 10 < len(some) < len(more)
        assert more[: len(some)] == some


def test_another_machine_leaves_the_others_breakdowns_alone():
    two, three = (run(risky(machines)).trace.breakdowns() for machines in (2, 3))
    assert two == [failure for failure in three if failure.machine != "M3"] != three


def test_the_seed_and_the_replication_fix_a_run():
    assert list(run(risky()).trace) == list(run(risky(), seed=5).trace)
    runs = [run(risky(), **keys) for keys in ({}, {"seed": 6}, {"replication": 1})]
    assert len({result.ribbon_time for result in runs}) == 3
