from random import Random

import pytest
from hypothesis import given

from glassline_sim import Covey, InputError, Job, Line, Scenario, Schedule, load_scenario, run
from tests.generators import IDEAL, descriptions, examples
from tests.reference import line, orders
from tests.support import CASES, cases, pick, worked

ENGINES = pytest.mark.parametrize("engine", ["simpy", "exact"])


@ENGINES
@pytest.mark.parametrize(("name", "expected"), cases("run"))
def test_each_ideal_line_gives_the_figures_of_its_stored_case(name, expected, engine):
    scenario = load_scenario(CASES / "run" / name)
    if (name, engine) == ("billion.yaml", "simpy"):
        with pytest.raises(InputError, match="limit of 20,000,000.*--engine exact"):
            run(scenario)
    else:
        assert pick(run(scenario, engine=engine).to_dict(), expected) == expected


@ENGINES
def test_the_worked_example_gives_the_trace_worked_out_by_hand(engine):
    result = run(worked(), engine=engine, trace=True)
    assert list(result.trace) == [
        ("unit", 0, 6, "a", "M1", 1, 1, None, 16),
        ("unit", 6, 8, "b", "M2", 1, 1, None, 18),
        ("gap", 8, 10, "a", "M1", 1, 2, "cycle", None),
        ("unit", 10, 16, "a", "M1", 1, 2, None, 26),
        ("unit", 16, 18, "b", "M2", 1, 2, None, 28),
        ("gap", 18, 25, "c", "M2", 2, 1, "transient", None),
        ("unit", 25, 28, "c", "M2", 2, 1, None, 38),
        ("unit", 28, 34, "a", "M1", 2, 1, None, 44),
        ("gap", 34, 35, "c", "M2", 2, 2, "cycle", None),
        ("unit", 35, 38, "c", "M2", 2, 2, None, 48),
        ("unit", 38, 44, "a", "M1", 2, 2, None, 54),
    ]
    assert [covey[2:7] for covey in result.coveys] == [(0, 18, 4, 2, 0), (18, 44, 2, 1, 7)]
    assert result.jobs == (("a", "M1", 4, 0, 54), ("b", "M2", 2, 6, 28), ("c", "M2", 2, 25, 48))
    assert [machine[:5] for machine in result.machines] == [
        ("M1", ("a",), 4, 40, 40 / 54),
        ("M2", ("b", "c"), 4, 40, 40 / 54),
    ]
    assert result.yield_ == 34 / 44


@examples(120)
@given(descriptions((*IDEAL, "strips"), most_units=60))
def test_every_engine_equals_the_naive_model(data):
    scenario, rows = Scenario(**data), line.trace(data)
    exact = run(scenario, engine="exact")
    for engine in "simpy", "exact", "compiled":
        traced = run(scenario, engine=engine, trace=True)
        assert list(traced.trace) == rows
        assert traced.to_dict() | {"engine": "exact"} == exact.to_dict()
    estimates = [round(estimate * 10**9) for estimate in orders.estimates(data)]
    assert [covey.estimated_scrap.ns for covey in exact.coveys] == estimates
    assert exact.estimate.scrap.ns == sum(estimates)


@pytest.mark.parametrize("seed", range(4))
def test_the_exact_engine_is_right_on_coveys_that_settle_slowly(seed):
    """Nearly equal cycle times and a job that repeats: only the matrix power gets these."""
    random = Random(seed)
    for _ in range(10):
        machines = [{"cycle_time": 10 + random.randint(0, 30) / 1000} for _ in range(4)]
        covey, rotations = random.sample("aabbccd", 7), random.randint(20, 300)
        jobs = [Job(j, random.randint(1, 2500) / 1000, covey.count(j) * rotations) for j in "abcd"]
        scenario = Scenario(Line(machines), jobs, Schedule([Covey(covey, rotations)]))
        simulated, exact = run(scenario), run(scenario, engine="exact")
        assert (exact.coveys, exact.jobs) == (simulated.coveys, simulated.jobs)


@ENGINES
def test_later_rotations_of_a_minimal_covey_take_the_closed_form(engine):
    random = Random(1)
    for _ in range(50):
        size, rotations = random.randint(1, 6), random.randint(2, 40)
        cycle, cuts = random.randint(1, 20), [random.randint(1, 6) for _ in range(size)]
        jobs = [Job(f"j{j}", cut, rotations) for j, cut in enumerate(cuts)]
        schedule = Schedule([Covey([job.id for job in jobs], rotations)])
        result = run(Scenario(Line(size, cycle), jobs, schedule), engine=engine)
        assert result.ribbon_time == sum(cuts) + (rotations - 1) * max(cycle, sum(cuts))
        assert result.estimate.ribbon_time == rotations * max(cycle, sum(cuts))


def test_the_exact_engine_runs_a_trillion_rotations_of_a_mixed_covey():
    # x is picked twice a rotation, so a rotation takes 20 s; the 50 of mixed.yaml end at 1000 s.
    k = 10**12
    jobs = [Job("a", 1, k), Job("x", 2, 2 * k), Job("y", 3, 2 * k), Job("b", 4, k)]
    scenario = Scenario(Line(4, 10), jobs, Schedule([Covey(list("axyxby"), k)]))
    assert run(scenario, engine="exact").ribbon_time.ns == 20 * k * 10**9


def test_good_glass_scrap_and_trim_are_weighed_and_priced():
    # 1 m/s of a ribbon 2 m wide and 5 mm thick is 2 m2 and 25 kg a second. a leaves 0.5 m of trim.
    wide = Line(1, 10, {"speed": 60, "width": 2000, "thickness": 5})
    economics = {"price_per_tonne": 700, "cullet_value_per_tonne": 100}
    result = run(Scenario(wide, [Job("a", length=4000, width=1500, units=3)], economics=economics))
    glass = result.to_dict()["glass"]
    assert glass["good"] == pytest.approx({"metres": 12, "square_metres": 18, "tonnes": 0.225})
    assert glass["scrap"] == pytest.approx({"metres": 12, "square_metres": 24, "tonnes": 0.3})
    assert glass["trim"] == pytest.approx({"metres": None, "square_metres": 6, "tonnes": 0.075})
    assert (result.money.scrap, result.money.trim) == pytest.approx((180, 45))
    assert result.money.scrap_by_cause["cycle"] == pytest.approx(180)


def test_glass_is_given_in_the_measures_that_the_ribbon_allows():
    assert run(worked()).glass is None
    scrap = run(worked(ribbon={"speed": 6})).glass.scrap
    assert (scrap.metres, scrap.square_metres, scrap.tonnes) == (pytest.approx(1), None, None)


def test_the_reported_progress_of_a_run_rises():
    shares = []
    run(Scenario(Line(1, 1), [Job("a", 1, 10_000)]), progress=shares.append)
    assert shares == [0.4096, 0.8192]


def test_a_simulated_run_has_a_limit_of_total_time():
    scenario = Scenario(Line(1, 5e9), [Job("a", 1, 3)])
    for trace in True, False:
        with pytest.raises(InputError, match="total time"):
            run(scenario, trace=trace)
    assert run(scenario, engine="exact").ribbon_time == 1e10 + 1
