"""The bounds where the layouts are free: the linear programme over strips, and brute force."""

import subprocess
import sys
from collections import Counter
from itertools import combinations
from random import Random

import numpy as np
import pytest

import glassline_sim as gl
from benchmarks.brute_force import optimum
from glassline_sim.model.instance._strips import can_share, strip_of, ways_to_lie
from glassline_sim.model.scenario._scenario import instance_of
from glassline_sim.planning.bounds import _mix, _programme
from glassline_sim.planning.bounds._bound import bounds, strip_mix
from glassline_sim.planning.bounds._dates import impossible_dates, least_lateness
from glassline_sim.planning.bounds._needs import Needs
from tests.planning.bounds.tiny_books import tiny_book, tiny_week


@pytest.fixture(autouse=True)
def _no_stored_solutions():
    _programme.solve.cache_clear()
    yield
    _programme.solve.cache_clear()


def plates(name, length, width, count, **keys):
    return gl.Job(name, length=length, width=width, plates=count, **keys)


def book(*jobs, machines=2, cycle=10, layout=(), **line):
    """The ribbon is 3,200 mm wide, and 100 mm of it take a second."""
    ribbon, layout = {"speed": "6 m/min", "width": 3200}, {"max_jobs": 2, **dict(layout)}
    return gl.Scenario(gl.Line(machines, cycle, ribbon=ribbon, layout=layout, **line), jobs)


def pairs(count, **keys_of_a):
    """So many jobs like A, and as many like B."""
    like_a = [plates(f"a{n}", 2000, 1200, 20, **keys_of_a) for n in range(count)]
    return like_a + [plates(f"b{n}", 2000, 2000, 10) for n in range(count)]


def needs_of(scenario):
    return Needs(instance_of(scenario)), range(len(scenario.jobs))


A, B = plates("a", 2000, 1200, 20), plates("b", 2000, 2000, 10)
SHORTER_B = plates("b", 1900, 2000, 10)
ON_M1 = {"machines": ["M1"]}
STOPPED = {"stops": [{"at": 100, "for": 120}]}
BY_HAND = {
    # Ten strips of a and b, and five of two a.
    "a pair": (book(A, B), 15 * 20),
    "one job a strip": (book(A, B, layout={"max_jobs": 1}), 20 * 20),
    "a job that keeps out": (book(A, plates("b", 2000, 2000, 10, max_jobs=1)), 20 * 20),
    "one machine for both": (
        book(plates("a", 2000, 1200, 20, **ON_M1), plates("b", 2000, 2000, 10, **ON_M1)),
        20 * 20,
    ),
    "too long an offcut": (book(A, SHORTER_B, layout={"max_offcut": 99}), 10 * 20 + 10 * 19),
    "an offcut": (book(A, SHORTER_B, layout={"max_offcut": 100}), 15 * 20),
    "one plate a pick": (book(A, B, layout={"max_across": 1}), 20 * 20),
    "turned to fit": (book(plates("a", 1200, 2000, 20), B, layout={"turn": True}), 15 * 20),
    "not turned": (book(plates("a", 1200, 2000, 20), B), 20 * 12 + 10 * 20),
    # With x shared strips, the cutter needs 400 - 10 x s. Job a has 10 + x / 2 picks, which need
    # 20 + 30 (9 + x / 2) s. Both are 356 s at x = 4.4.
    "a slow machine": (book(A, B, cycle=30), 356),
    # Four such pairs on four machines have 80 + x / 2 picks, and 1,600 - 10 x s of cuts. Each
    # machine is spared a cycle less the first cut. So 4 C = 70 (80 + x / 2) - 200, and x = 40 / 3.
    "too few machines": (
        book(*pairs(4), machines=4, cycle=70),
        4400 / 3,
    ),
    # Eight job changes, of which each machine is spared one, make that 4 C = 5,800 + 35 x.
    "job changes": (book(*pairs(4), machines=4, cycle=70, job_change=100), 1600 - 10 * 8),
    # As for the slow machine, but a's picks need 315 + 15 x s with a rack change.
    "a rack change": (
        book(plates("a", 2000, 1200, 20, rack_size=10), B, cycle=30, rack_change=25),
        400 - 10 * 3.4,
    ),
    # M1 has 20 + x / 2 picks, which need 590 + 15 x s. The cutter needs 800 - 10 x s.
    "jobs that need the slow machine": (
        book(*pairs(2, **ON_M1), machines=[{"cycle_time": 30}, {"cycle_time": 5}]),
        800 - 10 * 8.4,
    ),
    # M1 also loses 100 s of its stop, since one cut can go on during it.
    "a stop of the slow machine": (
        book(*pairs(2, **ON_M1), machines=[STOPPED | {"cycle_time": 30}, {"cycle_time": 5}]),
        800 - 10 * 4.4,
    ),
    # The cutter could be done sooner, but b has ten picks. The two machines start with one cut.
    "one first cut for two machines": (book(A, B, cycle=100), 20 + 900),
    # No pick fits from 90 s to 300 s, and only one cut of 20 s can be under way in that time.
    "a break for all": (
        book(A, B, machines=[{"stops": [{"at": 100, "for": 200}]}] * 2),
        15 * 20 + 210 - 20,
    ),
}


@pytest.mark.parametrize("case", BY_HAND)
def test_the_bound_over_strips_has_the_value_worked_out_by_hand(case):
    scenario, expected = BY_HAND[case]
    assert gl.lower_bound(scenario) == pytest.approx(expected, abs=1e-6)
    assert gl.lower_bound(scenario) <= expected + 1e-9


def test_a_bound_that_a_schedule_meets_is_exact_to_the_nanosecond():
    assert gl.lower_bound(book(A, B)).ns == 300 * 10**9


@pytest.mark.parametrize("seed", range(40, 120))
@pytest.mark.parametrize("draw", [tiny_book, tiny_week])
def test_no_bound_on_a_tiny_book_is_above_what_brute_force_finds(draw, seed):
    scenario = draw(Random(seed))
    late, ribbon_time = optimum(scenario)
    if any(job.due for job in scenario.jobs):
        needs, _ = needs_of(scenario)
        assert least_lateness(needs) / 10**9 <= late
        assert late or not impossible_dates(needs)
    assert gl.lower_bound(scenario) <= ribbon_time


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("draw", [tiny_book, tiny_week])
def test_a_plan_for_a_tiny_book_is_called_the_best_only_if_brute_force_agrees(draw, seed):
    scenario = draw(Random(seed))
    made, best = gl.plan(scenario, iterations=300), optimum(scenario)
    cost = made.result.late.time if made.result.late else 0, made.result.ribbon_time
    assert made.lower_bound <= best[1]
    assert cost == best if made.optimal else cost >= best


def least_cutting(instance):
    """The programme for the cutter alone, with every strip that the rules allow listed in it."""
    from ortools.linear_solver.pywraplp import Solver

    picks = [pick for job in range(len(instance.ids)) for pick in ways_to_lie(instance, job)]
    pairs = [pair for pair in combinations(picks, 2) if can_share(instance, *pair)]
    solver = Solver.CreateSolver("GLOP")
    counts = {strip: solver.NumVar(0, 1e9, "") for strip in [*zip(picks), *pairs]}
    for job, quantity in enumerate(instance.quantity):
        made = (n * pick.across for strip, n in counts.items() for pick in strip if pick.job == job)
        solver.Add(sum(made) >= quantity)
    solver.Minimize(sum(n * strip_of(instance, s).cut_time / 1e9 for s, n in counts.items()))
    solver.Solve()
    return solver.Objective().Value()


def easy_book(seed, jobs=40):
    """Its machines have time to spare."""
    return gl.generate("strips", jobs=jobs, machines=8, load=6, seed=seed)


@pytest.mark.parametrize("seed", range(3))
def test_column_generation_reaches_the_optimum_of_the_whole_programme(seed):
    scenario = easy_book(seed)
    assert gl.lower_bound(scenario) == pytest.approx(least_cutting(instance_of(scenario)), rel=1e-6)


@pytest.mark.parametrize("noise", [1e-7, 0.01, 5])
def test_the_bound_holds_however_wrong_the_solver_is(noise, monkeypatch):
    scenario, solve = easy_book(0), _programme._Model.solve

    def too_high(model):
        prices = solve(model)
        errors = np.random.default_rng(0).uniform(0, noise, len(prices.plate))
        return prices._replace(plate=prices.plate * (1 + errors))

    monkeypatch.setattr(_programme._Model, "solve", too_high)
    bound = dict(bounds(*needs_of(scenario)))["strips"] / 10**9
    best = least_cutting(instance_of(scenario))
    assert best / (1 + noise) * (1 - 1e-6) <= bound <= best * (1 + 1e-12)


def test_the_mix_has_the_strips_and_counts_worked_out_by_hand():
    mix = strip_mix(*needs_of(book(A, B)))
    found = {tuple((pick.job, pick.across) for pick in strip.picks): n for strip, n in mix}
    assert found == pytest.approx({((0, 1), (1, 1)): 10, ((0, 2),): 5})


@pytest.mark.parametrize("limit", [None, (_mix, "_MOST_JOBS", 15), (_programme, "_MOST_PAIRS", 9)])
def test_the_mix_covers_just_the_jobs_asked_for_even_in_too_large_a_book(limit, monkeypatch):
    if limit:
        monkeypatch.setattr(*limit)
    (needs, _), jobs, made = needs_of(easy_book(1)), range(5, 40), Counter()
    for strip, count in strip_mix(needs, jobs):
        assert len(strip.picks) == 1 or can_share(needs.instance, *strip.picks)
        made.update({pick.job: count * pick.across for pick in strip.picks})
    assert sorted(made) == list(jobs)
    assert all(made[job] > needs.instance.quantity[job] - 1e-4 for job in jobs)


def test_too_large_a_book_is_bounded_by_the_area_of_its_plates(monkeypatch):
    monkeypatch.setattr(_mix, "_MOST_JOBS", 1)
    assert gl.lower_bound(book(A, B)) == pytest.approx((20 * 1200 + 10 * 2000) / 3200 * 20)


@pytest.mark.parametrize(("due", "earliest"), [(309, [310]), (310, [])])
def test_a_date_is_impossible_only_if_shared_strips_cannot_meet_it(due, earliest):
    jobs = plates("a", 2000, 1200, 20, due=due), plates("b", 2000, 2000, 10, due=due)
    needs, _ = needs_of(book(*jobs))
    assert [date.earliest for date in impossible_dates(needs)] == earliest


def test_the_bound_and_a_users_own_highs_model_may_use_different_numbers_of_threads():
    program = """
import highspy, glassline_sim as gl
def bound(seed):
    return gl.lower_bound(gl.generate("strips", seed=seed)).ns
before, theirs = bound(0), highspy.Highs()
theirs.setOptionValue("output_flag", False)
theirs.setOptionValue("threads", 3)
theirs.addVar(0, 1)
assert theirs.run() == highspy.HighsStatus.kOk
from glassline_sim.planning.bounds._programme import solve
solve.cache_clear()
assert bound(0) == before
"""
    subprocess.run([sys.executable, "-c", program], check=True)


def test_highs_is_not_loaded_for_a_line_with_fixed_layouts():
    program = "import glassline_sim as gl, sys; gl.lower_bound(gl.generate()); print(*sys.modules)"
    assert "highspy" not in subprocess.check_output([sys.executable, "-c", program], text=True)
