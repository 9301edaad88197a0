"""Planning with chance."""

import math

import pytest
from attrs import evolve

from glassline_sim import Job, Line, Scenario, Schedule, compare, load_scenario, plan, run
from glassline_sim.engine._judge import cutting_of
from glassline_sim.engine._replicator import Replicator
from glassline_sim.model.scenario._scenario import instance_of
from glassline_sim.planning.search._chance import average_day, choose
from glassline_sim.planning.search._folding import up_to_each_entry_end
from tests.support import SCENARIOS

RIBBON = {"speed": "0.5 m/s", "width": 2000}
FAILING = {"mtbf": 600, "mttr": 120}


def test_a_machine_that_often_fails_is_spared():
    line = Line([{"breakdowns": FAILING}, {}, {}], 12)
    made = plan(Scenario(line, [Job("a", 6, 100), Job("b", 6, 100)]), iterations=2000)
    assert made.result.machines[0].jobs == ()
    assert made.expected.mean == made.result.ribbon_time == 1200


def test_the_choice_takes_the_less_late_schedule_though_it_needs_more_ribbon():
    # Side by side, both end after about 2,000 s. a alone ends after 1,200 s, but then b's cuts
    # of 10 s wait for its machine too, and the ribbon is 400 s longer.
    jobs = [Job("a", 10, 100, due=1300), Job("b", 10, 100)]
    scenario = Scenario(Line(2, 12, breakdowns={"mtbf": 2000, "mttr": 10}), jobs)
    together = Schedule([{"jobs": ["a", "b"], "rotations": 100}])
    in_turn = Schedule([{"jobs": [job], "rotations": 100} for job in "ab"])
    cuttings = [cutting_of(scenario, schedule) for schedule in (together, in_turn)]
    assert choose(scenario, cuttings, runs=10, seed=0) == 1
    assert choose(scenario, cuttings[::-1], runs=10, seed=0) == 0


def test_long_coveys_end_with_a_job_or_a_wait():
    coveys = up_to_each_entry_end([0, 1, 0, 1, 2, 0, 2, 0], ends=[0, 1, 0, 0, 0, 0, 0, 0])
    assert coveys == [((0, 1), 1), ((0, 1), 1), ((2, 0, 2), 1), ((0,), 1)]


def test_skip_is_given_room_to_pass_over_a_broken_machine():
    day = load_scenario(SCENARIOS / "plant-day.yaml")
    made = plan(day, iterations=2000).schedule
    order = [job for covey in made.coveys for job in covey.jobs * covey.rotations]
    short = [{"jobs": order[first : first + 20]} for first in range(0, len(order), 20)]
    schedules = {"planned": made, "short": Schedule(short, machines=made.machines)}
    best, other = compare(day, schedules, replications=40, workers=1).schedules
    assert (best.name, other.real) == ("planned", True)


def test_expected_holds_the_mean_that_theory_gives():
    # Defects come at 0.05 a second. The mean time to the end of a clean 4 s is (e^0.2 - 1) / 0.05.
    line = Line(2, 3, RIBBON, defects={"per_m2": 0.05})
    expected = plan(Scenario(line, [Job("a", 4, 300)]), "listed").expected
    assert expected.low < 300 * math.expm1(0.2) / 0.05 < expected.high < expected.low + 10


def test_expected_comes_from_runs_that_neither_the_choice_nor_a_study_uses(monkeypatch):
    asked, totals = [], Replicator.totals
    monkeypatch.setattr(
        Replicator, "totals", lambda *given: asked.append(given[1]) or totals(*given)
    )
    line = Line(2, 12, breakdowns=FAILING, dispatch="ready")
    plan(Scenario(line, [Job("a", 6, 100), Job("b", 5, 70), Job("c", 7, 40)]), iterations=500)
    choosing, reporting = asked[:-120], asked[-120:]
    assert len(set(choosing)) == 40
    assert len(set(reporting) - set(choosing)) == 120
    assert min(asked) > 200_000


def test_without_chance_nothing_is_expected():
    made = plan(Scenario(Line(2, 12, job_change=5), [Job("a", 6, 4)]))
    assert (made.to_dict()["expected"], made.ready_saving) == (None, None)


def test_nothing_is_expected_if_no_run_with_chance_could_finish():
    line = Line(2, 3, RIBBON, defects={"per_m2": 50})
    made = plan(Scenario(line, [Job("a", 4, 3)]), iterations=100)
    assert (made.result.ribbon_time, made.expected) == (12, None)


def test_a_plan_under_rotation_says_what_ready_would_save():
    jobs = [Job(name, 6, 200) for name in "abcd"]
    scenario = Scenario(Line(4, 12, breakdowns=FAILING), jobs)
    ready = evolve(scenario, line=evolve(scenario.line, dispatch="ready"))
    made = plan(scenario, iterations=500)
    saved = [
        run(scenario, made.schedule, replication=r, engine="compiled", trace=False).ribbon_time
        - run(ready, made.schedule, replication=r, engine="compiled", trace=False).ribbon_time
        for r in range(40)
    ]
    assert made.ready_saving.mean == pytest.approx(sum(saved) / 40, rel=0.25)
    assert plan(ready, iterations=500).ready_saving is None


def test_the_average_day_slows_each_machine_by_its_repairs_and_each_cut_by_its_defects():
    defects = {"per_m2": [{"size": 2, "per_m2": 0.05}]}
    line = Line([{"breakdowns": FAILING}, {}], 10, RIBBON, defects=defects)
    instance = instance_of(Scenario(line, [Job("a", 4, 3), Job("b", 4, 2, max_defect=2)]))
    day = average_day(instance, severity=3)
    assert [time / 10**9 for time in day.cycle_time] == [16, 10]
    assert [time / 10**9 for time in day.cut_time] == pytest.approx([20 * math.expm1(0.2), 4])
    assert not day.chance()
