"""A pandas DataFrame as jobs or as a schedule."""

import pandas
import pytest

import glassline_sim as gl
from tests.support import JOBS, ROWS, worked

LINE = {"machines": 2, "cycle_time": 10}
TIMED = pandas.DataFrame(ROWS, columns=["job", "machine", "start", "end"])
ORDERS = pandas.DataFrame({"Order": list("abc"), "Cut time": [6.0, 2, 3], "Qty": [4, 2, 2]})


@pytest.mark.parametrize(
    "frame",
    [
        ORDERS,
        ORDERS.set_index("Order"),
        ORDERS.set_index("Order").rename_axis(None),
        ORDERS.set_axis([7, 3, 9]),
        ORDERS.convert_dtypes(),
        ORDERS.assign(**{"Cut time": pandas.to_timedelta([6, 2, 3], "s")}),
    ],
)
def test_a_frame_of_orders_gives_the_jobs_whatever_its_index_and_types(frame):
    assert gl.Scenario(LINE, frame).jobs == tuple(JOBS)


def test_a_frames_columns_depend_on_the_line_and_the_clock_as_a_tables_do():
    frame = pandas.DataFrame(
        {
            "id": [7, 8],
            "Length (m)": [2.25, 1.2],
            "Width (mm)": [1000, 800],
            "qty": [30, 8],
            "rack_size": [10, None],
            "machines": [["M1", "M2"], None],
            "due": pandas.to_datetime(["2026-03-03", None]),
        }
    )
    line = LINE | {"layout": {}, "ribbon": {"speed": 6, "width": 3210}}
    assert gl.Scenario(line, frame, start="2026-03-02 06:00").jobs == (
        gl.Job(
            "7",
            length=2250,
            width=1000,
            plates=30,
            rack_size=10,
            machines=["M1", "M2"],
            due="2026-03-03",
        ),
        gl.Job("8", length=1200, width=800, plates=8),
    )


def test_an_error_in_a_frame_names_its_row_and_column():
    with pytest.raises(gl.InputError, match=r"jobs.iloc\[1\]: Qty: '-2'"):
        gl.Scenario(LINE, ORDERS.assign(Qty=[4, -2, 2]))
    with pytest.raises(gl.InputError, match="rename Wanted to units"):
        gl.Scenario(LINE, ORDERS.rename(columns={"Qty": "Wanted"}))
    with pytest.raises(gl.InputError, match=r"schedule.iloc\[0\]: start: 'x'"):
        gl.validate(worked(), TIMED.assign(start="x"))


@pytest.mark.parametrize(
    "frame",
    [
        TIMED,
        TIMED.set_index(["job", "machine"]),
        TIMED[["job"]],
        pandas.DataFrame({"jobs": [["a", "b"], ["c", "a"]], "rotations": [2, 2]}),
    ],
)
def test_a_frame_of_any_form_is_a_schedule(frame):
    assert gl.validate(worked(), frame).result.ribbon_time == 44


@pytest.mark.parametrize(
    "result_of",
    [
        lambda frame: gl.run(worked(), frame),
        lambda frame: gl.run(gl.Scenario(LINE, JOBS, frame)),
        lambda frame: gl.run(worked(), gl.run(worked(), frame, trace=True).to_frame("trace")),
        lambda frame: gl.compare(worked(), {"mine": frame}).schedules[0].result,
        lambda frame: gl.plan(worked(), lambda scenario: frame).result,
        lambda frame: gl.run(worked(), gl.to_minimal(worked(), frame)),
        lambda frame: (
            gl.save_schedule(frame, "s.yaml") or gl.run(worked(), gl.load_schedule("s.yaml"))
        ),
    ],
)
def test_a_frame_is_taken_wherever_a_schedule_is(result_of, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert result_of(TIMED).ribbon_time == 44


@pytest.mark.parametrize(
    "wrong", ["plan.yaml", [], {}, 0, TIMED["job"]], ids=lambda w: type(w).__name__
)
@pytest.mark.parametrize(
    "call",
    [
        gl.run,
        gl.validate,
        gl.explain,
        gl.to_minimal,
        lambda scenario, schedule: gl.replan(scenario, schedule, at=5),
        lambda scenario, schedule: gl.plan(scenario, start=schedule),
        lambda scenario, schedule: gl.compare(scenario, {"mine": schedule}),
    ],
)
def test_a_scenario_or_a_schedule_of_the_wrong_type_is_an_input_error(call, wrong):
    with pytest.raises(gl.InputError, match="expected a Schedule, found"):
        call(worked(), wrong)
    with pytest.raises(gl.InputError, match="expected a Scenario, found"):
        call(wrong, TIMED)
