"""The plant against theory, and what must hold with every feature mixed."""

import math
from collections import Counter, defaultdict
from itertools import pairwise
from random import Random

import attrs
import pytest

from glassline_sim import Covey, Job, Scenario, Schedule, run
from glassline_sim.model._result import by_cause
from glassline_sim.model._trace import ABSENCE, BREAKDOWN, tape_of
from tests import reference
from tests.support import METRE_A_SECOND, random_scenario

SIGMAS = 4


def breakdowns(result):
    return [
        row for row in ABSENCE.iter_unpack(tape_of(result.trace).absences) if row[3] == BREAKDOWN
    ]


@pytest.mark.parametrize(("rate", "length"), [(0.1, 2), (0.5, 3)])
def test_ribbon_per_unit_among_poisson_defects(rate, length):
    units = 10_000
    line = {
        "machines": 1,
        "cycle_time": 0.001,
        "ribbon": METRE_A_SECOND,
        "defects": {"per_m2": rate},
    }
    result = run(Scenario(line, [Job("a", length, units)]))
    growth = math.exp(rate * length)  # the wait for a clean stretch has this mean and variance
    mean, variance = (growth - 1) / rate, (growth**2 - 1 - 2 * rate * length * growth) / rate**2
    assert result.ribbon_time / units == pytest.approx(mean, abs=SIGMAS * (variance / units) ** 0.5)
    assert result.scrap.defect == result.scrap.total


def test_share_of_time_up():
    up, down = 90, 30
    line = {"machines": 2, "cycle_time": 50, "breakdowns": {"mtbf": up, "mttr": down}}
    result = run(Scenario(line, [Job("a", 20, 3000), Job("b", 20, 10)]))
    # An alternating renewal process with exponential times, seen for the makespan:
    deviation = math.sqrt(2 * (up * down) ** 2 / (up + down) ** 3 / result.makespan)
    for machine in result.machines:  # the idle one fails as often as the busy one
        share = 1 - machine.down_time / result.makespan
        assert share == pytest.approx(up / (up + down), abs=SIGMAS * deviation)
    assert result.machines[0].down_time != result.machines[1].down_time


def risky(machines=2):
    line = {
        "machines": machines,
        "cycle_time": 10,
        "ribbon": METRE_A_SECOND,
        "defects": {"per_m2": 0.02},
        "breakdowns": {"mtbf": 100, "mttr": 10},
    }
    return Scenario(line, [Job("a", 4, 100), Job("b", 5, 100)], seed=5)


def test_two_schedules_meet_the_same_defects_and_breakdowns():
    together = run(risky(), Schedule([Covey(["a", "b"], 100)]))
    apart = run(risky(), Schedule([Covey(["b"], 100), Covey(["a"], 100)]))
    assert together.ribbon_time < apart.ribbon_time
    for events in breakdowns, lambda result: list(tape_of(result.trace).defects):
        assert len(events(together)) > 10
        assert events(apart)[: len(events(together))] == events(together)


def test_another_machine_leaves_the_others_breakdowns_alone():
    two, three = run(risky(2)), run(risky(3))
    assert breakdowns(two) == [row for row in breakdowns(three) if row[2] < 2]


def test_the_seed_and_the_replication_fix_a_run():
    assert list(run(risky()).trace) == list(run(risky(), seed=5).trace)
    runs = [run(risky(), **keys) for keys in ({}, {"seed": 6}, {"replication": 1})]
    assert len({result.ribbon_time for result in runs}) == 3


@pytest.mark.parametrize("seed", range(4))
def test_without_chance_each_unit_is_cut_as_early_as_it_can_be(seed):
    random = Random(seed)
    for _ in range(60):
        scenario = random_scenario(random, plant=True)
        scenario = attrs.evolve(scenario, line=attrs.evolve(scenario.line, on_stop="hold"))
        ends = [row.end for row in run(scenario).trace if row.kind == "unit"]
        assert ends == reference.holding_plant(scenario)


@pytest.mark.parametrize("seed", range(8))
def test_every_feature_mixed(seed):
    random = Random(seed)
    for _ in range(50):
        scenario = random_scenario(random, plant=True, chance=True)
        result = run(scenario)
        rows = list(result.trace)
        units = [row for row in rows if row.kind == "unit"]
        assert Counter(row.job for row in units) == {job.id: job.units for job in scenario.jobs}
        assert (
            result.ribbon_time.ns == result.good_time.ns + result.scrap.total.ns == rows[-1].end.ns
        )
        lost = Counter()
        for row in rows:
            assert row.end > row.start
            lost[row.cause] += row.end.ns - row.start.ns
        assert lost.pop(None) == result.good_time.ns
        assert lost == {cause: time.ns for cause, time in by_cause(result.scrap).items()}
        assert [row.covey for row in rows] == sorted(row.covey for row in rows)
        assert result.makespan == max(row.offload_end for row in units)
        defects = [*tape_of(result.trace).defects]
        assert not any(row.start.ns < at < row.end.ns for row in units for at in defects)
        by_machine = defaultdict(list)
        for row in units:
            by_machine[row.machine].append(row)
        assert sum(len({row.job for row in own}) for own in by_machine.values()) == len(
            scenario.jobs
        )
        for k, machine in enumerate(scenario.line.machines):
            down = [(start, end) for start, end, index, _ in breakdowns(result) if index == k]
            check_machine(scenario, machine, by_machine[machine.name], down)


def check_machine(scenario, machine, units, down):
    jobs, line = {job.id: job for job in scenario.jobs}, scenario.line
    picked = Counter()
    for unit, following in pairwise(units):
        picked[unit.job] += 1
        job = jobs[unit.job]
        if following.job == unit.job:
            full = job.rack_size and picked[job.id] % job.rack_size == 0
            away = line.rack_change.ns if full else 0
        else:
            assert picked[job.id] == job.units, "no preemption"
            away = line.job_change.ns
        assert following.end.ns >= unit.offload_end.ns + away
    for unit in units:
        pick, done = unit.end.ns, unit.offload_end.ns
        assert not any(start <= pick < end for start, end in down)
        planned_end = unit.end + machine.cycle_time
        assert not any(s.at < planned_end and unit.end < s.at + s.for_ for s in machine.stops)
        paused = sum(max(0, min(end, done) - max(start, pick)) for start, end in down)
        assert done - pick - paused >= machine.cycle_time.ns
        assert machine.stops or done - pick - paused == machine.cycle_time.ns
