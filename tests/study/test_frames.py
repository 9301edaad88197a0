"""Results as pandas DataFrames, and the error for an argument of the wrong type."""

import sys

import pytest

import glassline_sim as gl
from tests.support import worked


def test_a_result_is_a_frame_of_its_jobs_or_of_another_table():
    result = gl.run(worked())
    assert result.to_frame()[["id", "units", "end"]].values.tolist() == [
        ["a", 4, 54],
        ["b", 2, 28],
        ["c", 2, 48],
    ]
    assert list(result.to_frame("machines").busy_time) == [40, 40]
    assert list(result.to_frame("coveys").transient_scrap) == [0, 7]
    gaps = result.to_frame("trace").query("kind == 'gap'")
    assert list(gaps.end - gaps.start) == [2, 7, 1]


def test_a_frame_of_a_trace_that_was_not_kept_is_refused():
    with pytest.raises(gl.InputError, match="trace=True"):
        gl.run(worked(), trace=False).to_frame("trace")


def test_a_comparison_is_a_frame_with_a_row_for_each_schedule():
    schedules = {"short": gl.Schedule(sequence=["a"]), "worked": worked().schedule}
    frame = gl.compare(worked(), schedules).to_frame()
    assert frame[["name", "valid"]].values.tolist() == [["worked", True], ["short", False]]
    assert (frame.ribbon_time[0], frame.scrap_transient[0]) == (44, 7)
    assert frame.ribbon_time.isna()[1]


def test_a_sweep_is_a_frame_with_a_column_for_each_varied_key():
    swept = gl.sweep(worked(), {"line.cycle_time": [8, 10]}, workers=1)
    assert swept.to_frame()[["line.cycle_time", "scrap_total_mean"]].values.tolist() == [
        [8, 5],
        [10, 10],
    ]
    assert list(swept.to_frame("steps").saving_mean) == [-5]


def test_without_pandas_a_frame_is_a_plain_error(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(gl.InputError, match="needs pandas"):
        gl.run(worked()).to_frame()


CALLS = {
    **{name: {} for name in ("run", "validate", "plan", "lower_bound", "resolve", "to_minimal")},
    **{name: {} for name in ("compare", "explain", "sweep", "export")},
    "replan": {"schedule": worked().schedule, "at": 10},
    "save_scenario": {"path": "never-written.yaml"},
}


@pytest.mark.parametrize("wrong", ["first.yaml", {"line": {}}, None])
@pytest.mark.parametrize("name", CALLS)
def test_a_scenario_of_the_wrong_type_is_an_input_error(name, wrong):
    with pytest.raises(gl.InputError, match="expected a Scenario"):
        getattr(gl, name)(wrong, **CALLS[name])


@pytest.mark.parametrize("wrong", ["plan.yaml", 7, ["a", "b"]])
@pytest.mark.parametrize(
    "call",
    [
        gl.run,
        gl.validate,
        gl.explain,
        gl.to_minimal,
        lambda scenario, schedule: gl.plan(scenario, start=schedule),
        lambda scenario, schedule: gl.replan(scenario, schedule, at=10),
        lambda _, schedule: gl.save_schedule(schedule, "never-written.yaml"),
    ],
)
def test_a_schedule_of_the_wrong_type_is_an_input_error(call, wrong):
    with pytest.raises(gl.InputError, match="(?i)schedule"):
        call(worked(), wrong)
