"""Intervals, and the count of events behind them, against tables and hand arithmetic."""

import math
from random import Random

import pytest
from attrs import astuple

from glassline_sim import Job, Scenario, Schedule, run
from glassline_sim.model.scenario._scenario import instance_of
from glassline_sim.stats._evidence import (
    ChanceSource,
    effect_of,
    runs_needed,
    shares_at_work,
    sources_of,
)
from glassline_sim.stats._interval import interval, percentile, t_critical
from glassline_sim.stats._ranking import Outcomes, contenders, pairs_among, ranking

HALF = 4.302653 / math.sqrt(3)  # for three values whose deviation is 1
TEN = [float(value) for value in range(10)]  # their deviation is 3.03


@pytest.mark.parametrize(
    ("freedom", "risk", "tabled"),
    [
        *[(1, 0.05, 12.706205), (2, 0.05, 4.302653), (3, 0.05, 3.182446), (9, 0.05, 2.262157)],
        *[(30, 0.05, 2.042272), (1000, 0.05, 1.962339), (2000, 0.05, 1.961151)],
        *[(10**7, 0.05, 1.959964), (4, 0.01, 4.604095), (2000, 0.01, 2.578290)],
    ],
)
def test_student_t_agrees_with_the_tables(freedom, risk, tabled):
    assert t_critical(freedom, risk) == pytest.approx(tabled, abs=1e-6)


def test_the_expansion_of_student_t_joins_the_exact_sum_smoothly():
    for risk in 0.05, 0.001:
        onward = 2 * t_critical(1000, risk) - t_critical(999, risk)
        assert t_critical(1001, risk) == pytest.approx(onward, abs=1e-7)


@pytest.mark.parametrize(
    ("values", "keys", "expected"),
    [
        ([1, 2, 3], {}, (2, 2 - HALF, 2 + HALF)),
        ([-4, 0, 4], {}, (0, -4 * HALF, 4 * HALF)),
        ([1, 2, 3], {"within": (0, 9)}, (2, 0, 2 + HALF)),
        ([1, 2, 3], {"within": (-9, 3)}, (2, 2 - HALF, 3)),
        ([1, 2, 3], {"among": 5}, (2, 2 - 9.924843 / 3**0.5, 2 + 9.924843 / 3**0.5)),
        ([1, 3], {}, (2, 2 - 12.706205, 2 + 12.706205)),
        ([5], {}, (5, None, None)),
        ([5], {"random": False}, (5, 5, 5)),
        ([5, 5], {"within": (6, 4)}, (5, 5, 5)),
    ],
)
def test_an_interval_agrees_with_hand_arithmetic(values, keys, expected):
    assert astuple(interval(values, **keys)) == pytest.approx(expected)


def test_the_mean_of_equal_values_is_not_rounded():
    assert astuple(interval([0.1] * 3)) == (0.1, 0.1, 0.1)


@pytest.mark.parametrize(
    ("values", "share", "expected"),
    [([7], 0.05, 7), ([30, 10, 20], 0.05, 11), ([30, 10, 50], 0.75, 40), (range(101), 0.05, 5)],
)
def test_a_percentile_agrees_with_hand_arithmetic(values, share, expected):
    assert percentile(values, share) == pytest.approx(expected)


def test_events_are_counted_while_a_machine_has_work():
    line = {
        "machines": 3,
        "cycle_time": 10,
        "breakdowns": {"mtbf": 90, "mttr": 30},
        "ribbon": {"speed": "1 m/s", "width": 2000},
        "defects": {"per_m2": 0.01},
        "min_scrap": "3 s",
    }
    scenario = Scenario(line, [Job("a", 10, 2), Job("b", 20, 3), Job("c", 10, 3)])
    calm = Scenario({"machines": 3, "cycle_time": 10}, scenario.jobs)
    pinned = Schedule(sequence=list("aabbbccc"), machines={"a": "M1", "b": "M2", "c": "M1"})
    # a is open from 0 to 30 s, b from 20 to 90 s, and c from 80 to 120 s.
    shares = shares_at_work(run(calm, pinned))
    assert shares == pytest.approx({"M1": 70 / 120, "M2": 70 / 120})
    sources = sources_of(instance_of(scenario), 240, {"M1": 0.25, "M2": 1})
    assert sources.keys() == {"M1", "M2", None}
    assert (sources["M1"], sources["M2"]) == ((0.5, 40), (2, 40))
    assert sources[None] == pytest.approx((0.02 * 240, 110 / 8 + 3))
    assert sources_of(instance_of(scenario), 240)["M3"] == (2, 40)
    assert effect_of([ChanceSource(2, 3), ChanceSource(5, 7)]) == 41


def test_a_defect_counts_only_where_it_is_refused():
    grades = [{"size": 1, "per_m2": 0.5}, {"size": 2, "per_m2": 0.1}, {"size": 3, "per_m2": 0.01}]
    line = {"machines": 2, "cycle_time": 9, "ribbon": {"speed": "1 m/s", "width": 2000}}
    jobs = [Job("a", 10, 3, max_defect=2), Job("b", 5, 2, max_defect=1)]
    instance = instance_of(Scenario(line | {"defects": {"per_m2": grades}}, jobs))
    assert sources_of(instance, 50)[None].events == pytest.approx(100 * (0.1 / 4 + 0.01))


@pytest.mark.parametrize(
    ("values", "sources", "needed"),
    [
        (TEN, [], None),
        (TEN, [(7, 2)], None),  # 70 events
        (TEN, [(6.9, 2)], 20),
        (TEN, [(3.5, 2), (3.5, 2)], None),
        (TEN, [(3.6, 2)], 30),  # 20 runs would only just do
        (TEN, [(1.6, 2)], 50),
        (TEN, [(1.2, 2)], 70),
        (TEN, [(0.1, 2)], 1000),
        (TEN, [(1000, 1), (0.1, 5000)], 1000),  # small events do not make up for large ones
        (TEN, [(20, 2), (2, 4)], None),  # four of half the size make one: 20 / 4 + 2 = 7
        (TEN, [(19, 2), (2, 4)], 20),
        (TEN, [(50, 2), (0.5, 2)], None),
        (TEN, [(50, 2), (0.49, 2)], 20),  # the rare one may not have been met at all
        (TEN, [(50, 2), (0.1, 2)], None),  # and this one is too small to matter
        (TEN, [(7, 2), (0.00023, 1000)], None),  # it adds 0.23, and a quarter of the error is 0.24
        (TEN, [(7, 2), (0.00025, 1000)], 300_000),  # 70 / 0.000278 runs, and a tenth more
        ([3], [(1000, 2)], 10),
        ([3, 4], [(1000, 2)], None),
        ([3] * 299, [(7, 2)], 500),
        ([3] * 300, [(7, 2)], None),
        ([0] * 5 + TEN[1:6], [(7, 2)], None),
        ([0] * 6 + TEN[1:5], [(7, 2)], 200),  # only 4 runs in 10 show an event
        ([0] * 9 + [1], [(7, 2)], 1000),
    ],
)
def test_an_interval_needs_the_runs_that_make_no_costly_source_rare(values, sources, needed):
    assert runs_needed(values, [ChanceSource(*source) for source in sources]) == needed


def test_equal_differences_hold_only_if_no_source_is_rare():
    often, seldom = ChanceSource(7, 2), ChanceSource(0.49, 2)
    assert runs_needed([3] * 10, [often], may_cancel=True) is None
    assert runs_needed([3] * 10, [often, seldom], may_cancel=True) == 20
    assert runs_needed([3], [often], may_cancel=True) == 20


def test_events_that_both_sides_meet_do_not_count_for_a_source_of_one_side():
    shared, own = ChanceSource(50, 2), ChanceSource(1.2, 2)
    assert runs_needed(TEN, [shared, own], may_cancel=True) is None
    assert runs_needed(TEN, [shared, own], may_cancel=True, one_sided=[own]) == 70


@pytest.mark.parametrize(
    "sources",
    [[(2, 100)], [(0.5, 100), (0.5, 130), (1, 80)], [(30, 5), (1, 100)], [(30, 5), (0.005, 100)]],
)
def test_intervals_hold_at_the_fewest_runs_that_the_rule_accepts(sources):
    """Poisson events with exponential costs, whose true mean is their rate times their cost."""
    random, sources = Random(1), [ChanceSource(*source) for source in sources]

    def loss():
        total = 0
        for events, cost in sources:
            time = random.expovariate(events)
            while time < 1:
                total += random.expovariate(1 / cost)
                time += random.expovariate(events)
        return total

    def misses():
        values = [loss() for _ in range(10)]
        while runs_needed(values, sources):
            values += [loss() for _ in range(len(values) // 2)]
        found = interval(values)
        return not found.low <= effect_of(sources) <= found.high

    # A true 7% gives more than 31 misses in 300 once in a hundred times.
    assert sum(misses() for _ in range(300)) <= 31


PUNCTUAL = Outcomes([0, 0, 0], [100, 110, 120])
LEAN_BUT_LATE = Outcomes([5, 6, 7], [50, 60, 70])
A_LITTLE_LONGER = Outcomes([0, 0, 0], [99, 114, 123])
MUCH_LONGER = Outcomes([0, 0, 0], [120, 131, 142])


def test_schedules_rank_by_mean_lateness_and_then_by_mean_ribbon_time():
    schedules = [LEAN_BUT_LATE, MUCH_LONGER, PUNCTUAL, A_LITTLE_LONGER, PUNCTUAL]
    assert ranking(schedules) == [2, 4, 3, 1, 0]


def test_a_schedule_stays_a_contender_unless_it_is_clearly_later_or_longer():
    assert contenders([LEAN_BUT_LATE, MUCH_LONGER, A_LITTLE_LONGER]) == [2]
    assert contenders([A_LITTLE_LONGER, MUCH_LONGER, PUNCTUAL]) == [0, 2]
    assert contenders([PUNCTUAL, Outcomes([0, 0, 1], [50, 60, 70])]) == [1]


def test_the_best_contender_is_best_on_average_and_not_in_the_first_run():
    lucky_once = Outcomes([0] * 8, [99, *[120] * 7])
    assert contenders([lucky_once, Outcomes([0] * 8, [100] * 8)]) == [1]


def test_the_more_schedules_there_are_the_clearer_a_difference_must_be():
    # The excess is 3 +- 0.577. With 2 degrees of freedom t is 4.3 for one pair, and 7.6 for three.
    longer = Outcomes([0, 0, 0], [102, 113, 124])
    assert contenders([longer, PUNCTUAL, PUNCTUAL]) == [1, 2]
    assert contenders([longer, PUNCTUAL, MUCH_LONGER]) == [0, 1]
    assert pairs_among([PUNCTUAL, longer, MUCH_LONGER, LEAN_BUT_LATE, PUNCTUAL]) == 6
