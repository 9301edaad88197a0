"""Hints, positions and covey columns: what the verdict says beside its violations."""

import re

import pytest

from glassline_sim import (
    Covey,
    InputWarning,
    Job,
    Line,
    Scenario,
    Schedule,
    load_schedule,
    run,
    validate,
)
from tests.support import ROWS, rules, timed, worked

NUMBERED = Line([{"name": 1, "cycle_time": 10}, {"name": 2, "cycle_time": 20}, {"name": 3}], 10)


def flags(verdict):
    return re.findall(r"Try (--\S+ \S+)\.", " ".join(verdict.notes))


def table(write, header, rows):
    return write("plan.csv", "\n".join([header, *(",".join(map(str, row)) for row in rows)]))


@pytest.mark.parametrize("header", ["job,machine,start", "job,note,start", "job,machine,pick"])
@pytest.mark.parametrize(
    ("per_second", "unit"), [(10, "0.1"), (100, "0.01"), (1000, "ms"), (10**6, "us")]
)
def test_times_in_a_finer_unit_get_a_hint_that_names_the_unit(write, header, per_second, unit):
    rows = [(j, m, (end if "pick" in header else start) * per_second) for j, m, start, end in ROWS]
    path, keys = (
        table(write, header, rows),
        {"columns": {"machine": None} if "note" in header else None},
    )
    assert flags(validate(worked(), load_schedule(path, **keys))) == [f"--time-unit {unit}"]
    mended = validate(worked(), load_schedule(path, time_unit=unit, **keys))
    assert (mended.result.ribbon_time, flags(mended)) == (44, [])


@pytest.mark.parametrize(("seconds", "unit"), [(60, "min"), (3600, "h"), (86400, "d")])
def test_times_in_a_coarser_unit_get_a_hint_that_names_the_unit(write, seconds, unit):
    path = table(write, "job,machine,start", [(j, m, start / seconds) for j, m, start, _ in ROWS])
    assert flags(validate(worked(), load_schedule(path))) == [f"--time-unit {unit}"]


def test_the_hint_for_a_wrong_time_unit_names_the_right_one(write):
    path = table(write, "job,machine,start", [(j, m, start * 10) for j, m, start, _ in ROWS])
    assert flags(validate(worked(), load_schedule(path, time_unit="ms"))) == ["--time-unit 0.1"]


def test_long_waits_that_have_a_reason_get_no_hint():
    paused = timed([(j, m, start + 9000 * (start > 20)) for j, m, start, _ in ROWS])
    assert flags(validate(worked(), paused)) == []
    racks = Scenario(Line(2, 10, rack_change=900), [Job("a", 2, 5, rack_size=1)])
    assert flags(validate(racks, timed([("a", "M1", 910 * n) for n in range(5)]))) == []


@pytest.mark.parametrize(("digits", "tolerance"), [(4, "0.0001"), (2, "0.01"), (1, "0.1")])
def test_too_few_digits_get_the_tolerance_that_forgives_them(digits, tolerance):
    scenario = Scenario(Line(2, 2), [Job("a", "7.142857143", 20)])
    rounded = timed([("a", "M1", round(n * 50 / 7, digits)) for n in range(20)])
    assert flags(validate(scenario, rounded)) == [f"--tolerance {tolerance}"]
    assert validate(scenario, rounded, tolerance=tolerance).valid


def test_a_real_clash_gets_no_hint():
    verdict = validate(worked(), timed([*ROWS[:2], ("a", "M1", 9.5), *ROWS[3:]]))
    assert (rules(verdict), flags(verdict)) == (["machine_overlap"], [])


def test_rows_for_cuts_and_offloads_alike_are_recognised():
    tasks = [(job, machine, time) for job, machine, *times in ROWS for time in times]
    assert "twice its units" in validate(worked(), timed(tasks)).notes[-1]


def test_a_column_never_mixes_names_and_positions():
    verdict = validate(worked(), Schedule(sequence=["a", 2, "a", 2, "c", "a", "c", "a"]))
    assert rules(verdict) == ["unknown_job", "quantity"]
    assert "Use names throughout a column, or positions" in verdict.violations[0].message
    scenario = Scenario(NUMBERED, [Job("a", 5, 2), Job("b", 5, 2)])
    jobs = validate(scenario, Schedule(queues={0: ["a"], 2: ["b"]})).result.jobs
    assert [job.machine for job in jobs] == ["1", "3"]


def test_pins_may_use_names_where_coveys_use_positions():
    schedule = Schedule([Covey([1, 2], 2), Covey([3, 1], 2)], machines={"a": "M2"})
    assert validate(worked(), schedule).result.jobs[0].machine == "M2"


def test_a_name_that_a_solver_has_respelled_is_found():
    scenario = Scenario(Line(2, 10), [Job("A-1", 2, 2), Job("x y", 2, 2), Job("x-y", 2, 2)])
    verdict = validate(scenario, Schedule(queues={"M1": ["A_1", "x y"], "M2": ["x_y"]}))
    assert [(v.rule, v.job) for v in verdict.violations] == [
        ("unknown_job", "x_y"),
        ("quantity", "x-y"),
    ]


def test_numbers_that_fit_as_names_and_as_positions_get_a_warning(write):
    scenario = Scenario(NUMBERED, [Job("a", 5, 2), Job("b", 5, 2)])
    path = write("plan.yaml", "queues: {1: [a], 2: [b]}")

    def machines(**keys):
        return [job.machine for job in validate(scenario, load_schedule(path, **keys)).result.jobs]

    with pytest.warns(InputWarning, match="plan.yaml: the machines .* --positions machine"):
        assert machines() == ["1", "2"]
    assert machines(positions="none") == machines(index_base=1) == ["1", "2"]
    assert machines(positions="machine", index_base=0) == ["2", "3"]


def test_ids_in_another_order_warn_only_if_the_quantities_fit_as_positions(write):
    path = write("plan.yaml", "sequence: [1, 2, 1, 2, 2]")
    fitting = Scenario(Line(2, 10), [Job("2", 2, 3), Job("1", 5, 2)])
    assert validate(fitting, load_schedule(path)).valid
    other = Scenario(Line(2, 10), [Job("2", 2, 2), Job("1", 5, 3)])
    with pytest.warns(InputWarning, match="--positions job"):
        assert not validate(other, load_schedule(path)).valid
    assert validate(other, load_schedule(path, positions="job,machine")).valid


def test_a_covey_column_is_used_and_without_one_the_split_is_noted():
    rows = [{"job": j, "start": start, "covey": 1 + (start > 20)} for j, _, start, _ in ROWS]
    verdict = validate(worked(), Schedule(units=rows))
    assert [c[:2] for c in verdict.result.coveys] == [(("a", "b"), 2), (("c", "a"), 2)]
    assert (verdict.result.estimate.scrap, verdict.result.scrap.transient) == (6, 7)
    assert verdict.notes == ()
    assert "our own split" in validate(worked(), timed()).notes[0]


def test_a_mixed_covey_comes_back_from_its_trace():
    scenario = Scenario(Line(2, 10), [Job("a", 2, 6), Job("b", 3, 3)])
    trace = run(scenario, Schedule([Covey(["a", "b", "a"], 3)])).trace
    rows = [{"job": u.job, "start": u.start, "covey": u.covey} for u in trace if u.kind == "unit"]
    (covey,) = validate(scenario, Schedule(units=rows)).result.coveys
    assert covey[:2] == (("a", "b", "a"), 3)
