"""What must hold on any line, with every feature mixed."""

from itertools import groupby

import pytest
from hypothesis import assume, given

from glassline_sim import Scenario, Schedule, run, validate
from glassline_sim.model.results._trace import ABSENCE, tape_of
from tests.generators import CHANCE, PLANT, WEEK, coarse_draws, descriptions, examples, without
from tests.reference import line
from tests.reference.figures import figures

POLICIES = {"on_stop": "hold"}, {"on_stop": "skip"}, {"dispatch": "ready"}
WITH_CHANCE = descriptions(without(CHANCE, "skip", "ready") + WEEK)
WITHOUT_CHANCE = descriptions(without(PLANT, "skip", "ready") + WEEK)


def under_each_policy(data):
    return [data | {"line": data["line"] | policy} for policy in POLICIES]


def everything(result):
    trace = result.trace
    absences = sorted(ABSENCE.iter_unpack(tape_of(trace).absences))
    figures = result.to_dict() | {"engine": None}
    return figures, list(trace), trace.breakdowns(), trace.defects(), absences


def cut_down(found, expected):
    """`found` with only the keys that `expected` has."""
    if isinstance(expected, dict):
        return {key: cut_down(found[key], value) for key, value in expected.items()}
    if isinstance(expected, list):
        return [cut_down(*pair) for pair in zip(found, expected, strict=True)]
    return found


def units_of(result):
    return [row for row in result.trace if row.kind == "unit"]


def as_timed(result):
    columns = "job", "machine", "start", "across", "turned"
    return Schedule(units=[{key: getattr(u, key) for key in columns} for u in units_of(result)])


@pytest.fixture
def _on_the_ticks(monkeypatch):
    monkeypatch.setattr("glassline_sim.engine._chance.exponentials", coarse_draws)


@pytest.mark.usefixtures("_on_the_ticks")
@examples(200)
@given(WITH_CHANCE)
def test_both_plant_engines_equal_the_naive_model_where_events_coincide(data):
    for variant in under_each_policy(data):
        scenario = Scenario(**variant)
        result = run(scenario)
        breakdowns = [(name, int(a), int(b)) for name, a, b in result.trace.breakdowns()]
        defects = result.trace.defects()
        assume(all(time % 1 == 0 for time, _ in defects))  # a change of speed can split a second
        rows = line.trace(variant, breakdowns, defects)
        assert list(result.trace) == rows
        expected = figures(variant, rows, breakdowns)
        assert cut_down(result.to_dict(), expected) == expected
        assert everything(run(scenario, engine="compiled", trace=True)) == everything(result)


@examples(60)
@given(WITH_CHANCE)
def test_with_real_draws_the_engines_are_equal_and_a_trace_is_a_valid_schedule(data):
    for variant in under_each_policy(data):
        scenario = Scenario(**variant)
        result = run(scenario, replication=2)
        compiled = run(scenario, replication=2, engine="compiled", trace=True)
        assert everything(compiled) == everything(result)
        untraced = run(scenario, replication=2, engine="compiled", trace=False)
        assert untraced.to_dict() == compiled.to_dict()

        verdict = validate(scenario, as_timed(result), trace=True)
        assert verdict.violations == ()
        assert [unit.end for unit in units_of(verdict.result)] == [u.end for u in units_of(result)]


@examples(60)
@given(WITHOUT_CHANCE)
def test_without_chance_the_order_of_a_ready_run_takes_the_same_times_in_rotation(data):
    holding, _, ready = (Scenario(**variant) for variant in under_each_policy(data))
    result = run(ready)
    units, names = units_of(result), {}
    for entry in data["schedule"].get("strips", ()):
        names[tuple(tuple(job.values()) for job in entry["jobs"])] = entry["name"]
    strips = [list(same) for _, same in groupby(units, lambda unit: unit.start)]
    order = Schedule(
        sequence=[
            names.get(tuple((u.job, u.across, u.turned) for u in strip), strip[0].job)
            for strip in strips
        ],
        strips=[entry | {"count": None} for entry in data["schedule"].get("strips", ())],
        machines={u.job: u.machine for u in units},
    )
    assert [unit[:5] for unit in units_of(run(holding, order))] == [unit[:5] for unit in units]


@examples(60)
@given(WITHOUT_CHANCE)
def test_a_timed_schedule_runs_alike_on_both_plant_engines(data):
    scenario = Scenario(**data)
    slower = Scenario(**data | {"line": data["line"] | {"job_change": 18, "rack_change": 26}})
    units, timed = units_of(run(slower)), as_timed(run(slower))
    result = run(scenario, timed)
    assert [unit[:5] for unit in units_of(result)] == [unit[:5] for unit in units]
    assert everything(run(scenario, timed, engine="compiled", trace=True)) == everything(result)
