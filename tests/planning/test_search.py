import json
import math
from functools import reduce
from itertools import count
from operator import add
from random import Random

import pytest
from attrs import evolve
from hypothesis import given

from benchmarks.books import book
from glassline_sim import (
    Covey,
    Job,
    Line,
    Scenario,
    Schedule,
    ScheduleError,
    load_scenario,
    plan,
    run,
)
from tests.generators import PLANT, WEEK, examples, scenarios
from tests.planning.support import cost_of
from tests.support import CASES, SCENARIOS, cases, worked

BOOK = load_scenario(CASES / "plan" / "book-20x4-100.yaml")


@pytest.mark.parametrize(("name", "expected"), cases("plan"))
def test_a_short_search_closes_most_of_longest_firsts_gap(name, expected):
    time = plan(load_scenario(CASES / "plan" / name), iterations=5000).result.ribbon_time
    assert time / expected["simple_lower_bound"] < 1.006


def test_the_search_keeps_the_cutters_work_level_where_there_is_no_slack():
    assert plan(book(200, 8, load=1, seed=3), iterations=10_000).gap < 0.003


@examples(40)
@given(scenarios(PLANT + WEEK, most_units=40))
def test_a_plan_is_valid_and_never_worse_than_longest_first(scenario):
    found, plain = plan(scenario, iterations=100), plan(scenario, "longest-first")
    assert found.lower_bound <= found.result.ribbon_time
    assert cost_of(found.result) <= cost_of(plain.result)
    assert run(scenario, found.schedule).ribbon_time == found.result.ribbon_time


@pytest.mark.parametrize(
    ("name", "ribbon_time", "coveys"),
    [("sit-out", 1750, 3), ("dedicated", 2000, 1), ("unequal", 36, 4), ("spare-machine", 1200, 1)],
)
def test_simple_cases_lose_nothing_and_stay_readable(name, ribbon_time, coveys):
    made = plan(load_scenario(CASES / "plan-plant" / f"{name}.yaml"), iterations=20_000)
    assert (made.result.ribbon_time, made.optimal) == (ribbon_time, True)
    assert len(made.schedule.coveys) <= coveys


@pytest.mark.parametrize(
    ("name", "dispatch"), [("book-20x4-125.yaml", "ready"), ("book-40x6-110.yaml", "rotation")]
)
def test_a_short_search_comes_near_the_best_known_on_a_plant(name, dispatch):
    scenario = load_scenario(CASES / "plan-plant" / name)
    known = json.loads((CASES / "plan-plant" / "books.json").read_text())[name]["reference"]
    made = plan(evolve(scenario, line=evolve(scenario.line, dispatch=dispatch)), iterations=25_000)
    assert made.lower_bound < made.result.ribbon_time < 1.015 * known
    assert (made.optimal, made.stopped) == (False, "iterations")


def test_quantities_too_large_to_cut_one_by_one_are_still_searched():
    scenario = book(20, 4, times=10**9)
    assert plan(scenario, iterations=3000).gap < plan(scenario, "longest-first").gap / 3


@pytest.mark.parametrize("method", ["listed", "longest-first", "search"])
def test_an_open_job_goes_on_first(method):
    jobs = [Job(f"j{j}", 2 + j % 3, 30 + j) for j in range(15)]
    jobs.append(Job("open", 3, 25, done=20, open_on="M2"))
    made = plan(Scenario(Line(3, 10), jobs), method, iterations=1000)
    assert made.result.machines[1].jobs[0] == "open"
    assert made.result.units == 15 * 37 + 5


def test_the_search_finds_the_optimum_of_the_worked_example():
    # a alone needs 6 + 3 * 10 s, and a fourth unit for the other machine fits no sooner than 38 s.
    assert plan(worked(), iterations=20_000).result.ribbon_time == 38


def test_the_search_levels_the_machines_exactly():
    # Made by cutting five loads of 1,000 units into pieces.
    random, units = Random(1), []
    for _ in range(5):
        cuts = sorted(random.sample(range(1, 1000), 3))
        units += [end - start for start, end in zip([0, *cuts], [*cuts, 1000], strict=True)]
    scenario = Scenario(Line(5, 10), [Job(j, 0.001, n) for j, n in enumerate(units)])
    made = plan(scenario, iterations=200_000)
    assert ([machine.units for machine in made.result.machines], made.stopped) == (
        [1000] * 5,
        "bound",
    )


def test_the_search_levels_many_machines_whose_jobs_are_nearly_equal():
    # 490 jobs on 25 machines: 15 machines take 20, at best the 300 smallest between them.
    random = Random(1)
    units = sorted(random.randint(9000, 10_000) for _ in range(490))
    scenario = Scenario(Line(25, 10), [Job(j, 0.001, n) for j, n in enumerate(units)])
    busiest = max(machine.units for machine in plan(scenario, iterations=20_000).result.machines)
    assert busiest < 1.001 * sum(units[:300]) / 15


def test_fast_machines_do_not_wait_for_a_slow_one():
    scenario = load_scenario(SCENARIOS / "jumbo.yaml")
    made = plan(scenario, iterations=8000)
    assert made.result.scrap.total < plan(scenario, "longest-first").result.scrap.total / 3


def test_iterations_and_a_seed_fix_the_schedule():
    first, again, other = (plan(BOOK, iterations=3000, seed=seed).schedule for seed in (1, 1, 2))
    assert first == again != other


def test_the_schedule_does_not_depend_on_how_python_adds_floats(monkeypatch):
    """`sum` rounds at every step in Python 3.11, and makes up for that in later ones."""

    def stepwise(values, start=0):
        return reduce(add, values, start)

    def compensated(values, start=0):
        values = [start, *values]
        return math.fsum(values) if float in map(type, values) else reduce(add, values)

    scenario = load_scenario(SCENARIOS / "fifth-robot.yaml")
    scenario = evolve(scenario, line=evolve(scenario.line, machines=6))
    schedules = []
    plan(scenario, iterations=2000)  # compiles, which needs the real `sum`
    for way in stepwise, compensated:
        with monkeypatch.context() as patch:
            patch.setattr("builtins.sum", way)
            schedules.append(plan(scenario, iterations=2000).schedule)
    assert schedules[0] == schedules[1]


def test_the_time_limit_is_kept(monkeypatch):
    ticks = count()
    monkeypatch.setattr("glassline_sim.planning.search._budget.monotonic", lambda: next(ticks) / 50)
    assert plan(load_scenario(CASES / "plan" / "book-40x6-100.yaml")).stopped == "time limit"
    assert 8 < next(ticks) / 50 < 10


@pytest.mark.parametrize("share", [0, 0.5, 0.9, 0.99])
def test_ctrl_c_gives_the_best_so_far(share):
    pressed = []

    def progress(done):
        if done >= share and not pressed:
            pressed.append(done)
            raise KeyboardInterrupt

    made = plan(
        load_scenario(CASES / "plan" / "book-40x6-100.yaml"), iterations=6000, progress=progress
    )
    assert made.stopped == "interrupt"
    assert (made.result.ribbon_time < 18505.271) == (share > 0)  # longest first


def test_a_compile_does_not_count_against_the_limit(monkeypatch):
    ticks, waited = count(), []
    monkeypatch.setattr(
        "glassline_sim.planning.search._budget.monotonic", lambda: next(ticks) / 50 + sum(waited)
    )
    monkeypatch.setattr(
        "glassline_sim.planning.search._search.load_compiled_engine",
        lambda meanwhile: waited.append(60),
    )
    plan(load_scenario(CASES / "plan-plant" / "book-40x6-110.yaml"), time_limit=2)
    assert waited
    assert 1 < next(ticks) / 50 < 2


def test_ctrl_c_during_the_compile_gives_longest_first(monkeypatch):
    def prepare(meanwhile):
        raise KeyboardInterrupt

    monkeypatch.setattr("glassline_sim.planning.search._search.load_compiled_engine", prepare)
    scenario = worked(job_change=3, breakdowns={"mtbf": 600, "mttr": 1})
    made = plan(scenario)
    assert (made.stopped, made.schedule) == ("interrupt", plan(scenario, "longest-first").schedule)


@pytest.mark.parametrize(("units", "engine"), [(500, "simpy"), (50_000, "compiled")])
def test_only_a_long_book_waits_for_the_compiled_engine(units, engine):
    scenario = Scenario(Line(2, 10, job_change=5), [Job(name, 6, units) for name in "abc"])
    assert plan(scenario, iterations=100).result.engine == engine


def test_any_function_is_a_planner_and_meets_the_same_rules():
    def one_by_one(scenario):
        return Schedule([Covey([job.id], job.units) for job in scenario.jobs])

    made = plan(worked(), one_by_one)
    assert (made.method, made.result.ribbon_time) == ("one_by_one", 61)
    with pytest.raises(ScheduleError, match="quantity"):
        plan(worked(), lambda _: Schedule(sequence=["a"]))


def test_the_result_is_on_the_line_without_chance():
    line = {"machines": 1, "cycle_time": 10, "job_change": 5, "breakdowns": {"mtbf": 1, "mttr": 1}}
    result = plan(Scenario(line, [Job("a", 1), Job("b", 1)]), "listed").result
    assert (result.ribbon_time, result.left_out) == (16, ("breakdowns",))
