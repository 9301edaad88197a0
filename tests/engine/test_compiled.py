"""What is particular to the compiled engine: its limits, its cache, and when it is loaded."""

import subprocess
import sys

import pytest
from attrs import evolve

from glassline_sim import InputError, Job, Scenario, load_scenario, run
from glassline_sim.engine._judge import cutting_of
from glassline_sim.engine._replicator import Replicator
from glassline_sim.engine.compiled import _line
from tests.support import METRE_A_SECOND, SCENARIOS, worked

YEAR = 365 * 86400
RISKY = {
    "breakdowns": {"mtbf": 25, "mttr": 9},
    "ribbon": METRE_A_SECOND,
    "defects": {"per_m2": 0.03},
}


def replicator(scenario):
    return Replicator(scenario, cutting_of(scenario, scenario.schedule))


def everything(result):
    trace = result.trace
    return evolve(result, engine="").to_dict(), list(trace), trace.breakdowns(), trace.defects()


@pytest.mark.parametrize("policy", [{}, {"on_stop": "skip"}, {"dispatch": "ready"}])
def test_a_run_can_stop_at_any_step_and_go_on(policy, monkeypatch):
    monkeypatch.setattr(_line, "_WORK_PER_CALL", 2)
    scenario, shares = worked(**RISKY, **policy, job_change=5), []
    result = run(scenario, engine="compiled", trace=True, progress=shares.append)
    assert everything(result) == everything(run(scenario))
    assert sorted(set(shares)) == [n / 8 for n in range(9)][-len(set(shares)) :]
    assert len(set(shares)) >= 8


@pytest.mark.parametrize("dispatch", ["rotation", "ready"])
def test_compiled_totals_equal_those_of_the_simpy_line(dispatch):
    jobs = [Job("a", 6, 4, due=50), Job("b", 2, 2, due=900), Job("c", 3, 2)]
    scenario = evolve(worked(jobs, **RISKY, dispatch=dispatch), economics={"price_per_tonne": 7})
    runs = replicator(scenario)
    for replication in range(20):
        totals, result = runs.totals(replication, 3), run(scenario, seed=3, replication=replication)
        assert totals.engine == "compiled"
        for name in totals._fields[1:]:
            assert getattr(totals, name) == getattr(result, name)


@pytest.mark.parametrize(
    "line",
    [{"job_change": 100 * YEAR}, {"machines": [{}, {"stops": [{"at": 20, "for": 100 * YEAR}]}]}],
)
def test_times_past_64_bits_are_refused_or_go_to_simpy(line):
    scenario = worked(**line)
    with pytest.raises(InputError, match="36 years.*--engine simpy"):
        run(scenario, engine="compiled")
    totals = replicator(scenario).totals(0)
    assert (totals.engine, totals.ribbon_time) == ("simpy", run(scenario).ribbon_time)
    assert totals.ribbon_time > 100 * YEAR


def test_a_stop_that_the_run_never_meets_may_be_far_away():
    scenario = worked(machines=[{}, {"stops": [{"at": 280 * YEAR, "for": 280 * YEAR}]}])
    assert run(scenario, engine="compiled").ribbon_time == 44


@pytest.mark.parametrize("engine", ["simpy", "compiled"])
@pytest.mark.parametrize(("cut_time", "cycle_time"), [(1000, 3), (3, 1000)])
def test_work_past_the_clock_is_refused_before_the_run(engine, cut_time, cycle_time):
    scenario = Scenario({"machines": 2, "cycle_time": cycle_time}, [Job("a", cut_time, 10**7)])
    with pytest.raises(InputError, match="passes the limit"):
        run(scenario, engine=engine, progress=pytest.fail)


def test_a_line_that_stalls_is_given_up(monkeypatch):
    monkeypatch.setattr("glassline_sim.model.values._limits.STALL_EVENTS", 1000)
    scenario = worked(machines=[{}, {"stops": [{"at": 20, "for": YEAR}]}], **RISKY)
    with pytest.raises(InputError, match="never finish"):
        run(scenario, engine="compiled")


def test_a_second_process_finds_the_cache():
    day = SCENARIOS / "plant-day.yaml"
    run(load_scenario(day), engine="compiled")
    command = [sys.executable, "-m", "glassline_sim", "run", day, "--engine", "compiled", "--json"]
    assert (
        "Compiling"
        not in subprocess.run(command, capture_output=True, text=True, check=True).stderr
    )


def test_run_and_validate_do_not_load_numba():
    script = (
        "import sys, glassline_sim as gl\n"
        f"day = gl.load_scenario({str(SCENARIOS / 'plant-day.yaml')!r})\n"
        "gl.validate(day, gl.run(day, trace=False).schedule)\n"
        "sys.exit(bool({'numba', 'numpy'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
