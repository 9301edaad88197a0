import statistics

import pytest

from glassline_sim import Covey, Job, Scenario, Schedule, compare, run
from tests.support import COVEYS, METRE_A_SECOND, worked

QUEUES = Schedule(queues={"M1": ["a"], "M2": ["b", "c"]})


def test_best_first_and_invalid_ones_last_with_their_reason():
    schedules = {"short": Schedule(COVEYS[:1]), "coveys": Schedule(COVEYS), "queues": QUEUES}
    comparison = compare(worked(), schedules, methods=["match", "search"], iterations=20_000)
    ranking = [(e.name, e.valid and e.result.ribbon_time) for e in comparison.schedules]
    assert ranking == [
        ("search", 38),
        ("queues", 39),
        ("coveys", 44),
        ("short", False),
        ("match", False),
    ]
    assert (comparison.lower_bound, comparison.least_scrap) == (36, 2)
    assert comparison.schedules[2].gap == 8 / 36
    assert "quantity" in comparison.schedules[3].reason
    assert "one unit per job" in comparison.schedules[4].reason


def test_paired_differences():
    line = {"machines": 2, "cycle_time": 10, "ribbon": METRE_A_SECOND, "defects": {"per_m2": 0.03}}
    scenario = Scenario(line, [Job("a", 5, 30), Job("b", 4, 30)])
    schedules = {
        "apart": Schedule([Covey(["a"], 30), Covey(["b"], 30)]),
        "ab": Schedule([Covey(["a", "b"], 30)]),
        "ab again": Schedule(sequence=["a", "b"] * 30),
    }
    best, twin, worst = compare(scenario, schedules, replications=10, workers=2).schedules
    assert (best.name, best.difference, worst.name) == ("ab", None, "apart")
    assert (twin.difference.low, twin.difference.high, twin.real) == (0, 0, False)
    more = [
        run(scenario, schedules["apart"], replication=r).scrap.total
        - run(scenario, schedules["ab"], replication=r).scrap.total
        for r in range(10)
    ]
    low = statistics.fmean(more) - 2.262157 * statistics.stdev(more) / 10**0.5
    assert (worst.difference.low, worst.real) == (pytest.approx(low), True)
