import csv
import json

import jsonschema
import pytest
import yaml

from glassline_sim import (
    InputError,
    InputWarning,
    Job,
    Line,
    Scenario,
    Schedule,
    export,
    load_scenario,
    load_schedule,
    plan,
    run,
    save_outputs,
    save_scenario,
    save_schedule,
    schema,
    validate,
    write_example,
)
from glassline_sim.files._output import write_csv
from glassline_sim.files._saving import write_coveys
from tests.support import CASES, COVEYS, SCENARIOS, timed, worked

IDS = ["=1+1", "'=x", "@a", "-1", "+", "[red]", "$x$", "$\\frac$", "a b", 'a,"b";c', "010", "NO"]
IDS += ["1e3", "null", "~", "12:30", "# x", "gap", "<b>&", "Стекло", "two\nlines", "_x", "0", "1.0"]


def test_our_files_read_back_to_the_same_ids(tmp_path):
    line = Line(["=M", "[b]M 2"], 10)
    scenario = Scenario(line, [Job(id, 1 + n % 5, 1 + n % 3) for n, id in enumerate(IDS)])
    schedule = plan(scenario, "listed").schedule
    result = run(scenario, schedule)
    save_outputs(result, tmp_path)
    for name in "plan.yaml", "plan.json", "plan.csv":
        save_schedule(schedule, tmp_path / name)
        assert load_schedule(tmp_path / name) == schedule
    for name in "trace.csv", "coveys.csv", "result.json":
        assert validate(scenario, load_schedule(tmp_path / name)).result.jobs == result.jobs
    for path in tmp_path.glob("*.csv"):
        with path.open(encoding="utf-8", newline="") as file:
            assert not any(
                cell.startswith(tuple("=+-@")) for row in csv.reader(file) for cell in row
            )


def test_the_json_of_a_plan_stands_for_its_schedule(tmp_path):
    made = plan(worked(), "listed")
    (tmp_path / "plan.json").write_text(json.dumps(made.to_dict()))
    assert load_schedule(tmp_path / "plan.json").coveys == made.schedule.coveys


@pytest.mark.parametrize("name", ["plan.yaml", "plan.json"])
def test_every_form_is_saved_whole(tmp_path, name):
    queues = Schedule(queues={"M1": ["a"], "M2": []}, claims={"scrap": "123456789.123456789"})
    for schedule in timed(), queues, Schedule(sequence=[0, 1], index_base=0):
        save_schedule(schedule, tmp_path / name)
        assert load_schedule(tmp_path / name) == schedule
    with pytest.raises(InputError, match="only coveys"):
        save_schedule(Schedule(COVEYS, machines={"a": "M1"}), tmp_path / "plan.csv")


def test_a_file_is_written_whole_or_not_at_all(write, tmp_path):
    def rows():
        yield [1]
        raise KeyboardInterrupt

    path = write("table.csv", "old")
    with pytest.raises(KeyboardInterrupt):
        write_csv(path, ["n"], rows())
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("table.csv", "old")]
    with pytest.raises(InputError, match="cannot write"):
        write_csv(path / "below", ["n"], [])


def test_export_keeps_times_exact_or_says_that_it_rounds():
    scenario = Scenario(Line(2, 10), [Job("a", 1.25, 3), Job('b"', 2, machines=["M2"])])
    data = json.loads(export(scenario))
    assert (data["scale"], data["exact"], data["horizon"]) == (100, True, 5000)
    assert data["jobs"][0] == {"id": "a", "cut_time": 125, "units": 3, "machines": [0, 1]}
    assert data["machines"][1] == {"name": "M2", "cycle_time": 1000}
    with pytest.warns(InputWarning, match="rounded up to 0.1 s"):
        lines = export(scenario, "dzn", time_unit=0.1).splitlines()
    expected = {
        "scale = 10;",
        "cut_time = [13, 20];",
        "allowed = [{1, 2}, {2}];",
        'job_id = ["a", "b\\""];',
    }
    assert expected <= set(lines)
    with pytest.warns(InputWarning, match="without job_change"):
        export(worked(job_change=1))


def test_export_rounds_cycle_times_up_too():
    scenario = Scenario(Line([{"cycle_time": 9.01}, {"cycle_time": 7.5}]), [Job("a", 2.2, 3)])
    with pytest.warns(InputWarning, match="rounded up"):
        data = json.loads(export(scenario, time_unit="s"))
    assert [machine["cycle_time"] for machine in data["machines"]] == [10, 8]
    assert (data["jobs"][0]["cut_time"], data["horizon"], data["exact"]) == (3, 40, False)


@pytest.mark.parametrize(
    ("units", "says"),
    [(20, "With --time-unit 0.0000001 they fit"), (21, "0.000001 they"), (10**9, "No --time-unit")],
)
def test_an_export_past_32_bits_names_the_finest_unit_that_fits(units, says):
    """The horizon is 10 s a unit and 10 s more; 2**31 tenths of a microsecond are 215 s."""
    with pytest.warns(InputWarning, match=f"32 bits.*{says}"):
        export(Scenario(Line(2, 10), [Job("a", "2.000000001", units)]))


def test_the_export_holds_the_work_that_is_left_with_its_plates():
    jobs = [
        Job("a", 2, 5, done=5),
        Job("b", length=800, width=1000, plates=14, done=4),
        Job("c", 3, 4, done=1, open_on="M2"),
    ]
    scenario = Scenario(Line(2, 10, ribbon={"speed": 12, "width": 3200}), jobs)
    assert json.loads(export(scenario))["jobs"] == [
        {"id": "b", "cut_time": 4, "units": 4, "machines": [0, 1], "plates": 10, "across": 3},
        {"id": "c", "cut_time": 3, "units": 3, "machines": [1], "open_on": 1},
    ]
    with pytest.warns(InputWarning, match=r"open jobs \(c\) must come first"):
        lines = export(scenario, "dzn").splitlines()
    assert lines[-3:] == ["% plates = [10, 0];", "% across = [3, 0];", "% open_on = [0, 2];"]


def test_a_run_under_ready_reads_back_as_its_queues(tmp_path):
    scenario = worked(dispatch="ready")
    result = run(scenario)
    write_coveys(result, tmp_path / "coveys.csv")
    (tmp_path / "result.json").write_text(json.dumps(result.to_dict()))
    for name in "coveys.csv", "result.json":
        schedule = load_schedule(tmp_path / name)
        assert schedule.queues == {"M1": ("a",), "M2": ("b", "c")}
        assert validate(scenario, schedule).result.jobs == result.jobs


def test_the_schemas_accept_good_files_and_refuse_bad_ones():
    schemas = {kind: schema(kind) for kind in ("scenario", "schedule")}
    for each in schemas.values():
        jsonschema.Draft202012Validator.check_schema(each)

    def accepts(kind, path):
        as_json = json.loads(json.dumps(yaml.safe_load(path.read_text()), default=str))
        return jsonschema.Draft202012Validator(schemas[kind]).is_valid(as_json)

    for path in [
        *SCENARIOS.glob("*.yaml"),
        *CASES.glob("plant/*.yaml"),
        CASES / "typed/odd-ids.yaml",
    ]:
        assert accepts("scenario", path), path
    assert not accepts("scenario", CASES / "typed" / "misspelt-key.yaml")
    for name in "queues.yaml", "sequence.yaml", "honest-claim.yaml", "preemption.yaml":
        assert accepts("schedule", CASES / "validate" / name)
    assert not accepts("schedule", CASES / "validate" / "scenario.yaml")


@pytest.mark.parametrize("path", sorted(SCENARIOS.glob("*.yaml")), ids=lambda path: path.stem)
def test_an_example_comes_with_all_it_needs_and_overwrites_nothing(path, tmp_path):
    written = write_example(path.stem, tmp_path)
    assert load_scenario(written) == load_scenario(path)
    assert "made" in written.read_text(), "made-up data says so"
    written.write_text("mine")
    with pytest.raises(InputError, match="exists already"):
        write_example(path.stem, tmp_path)
    assert written.read_text() == "mine"


def week():
    """At 4 mm a metre takes 10 s, and at 6 mm 15 s. Only M2 takes b."""
    line = {
        "machines": [{"max_size": "2000 x 1200"}, {}],
        "cycle_time": 10,
        "ribbon": {"speed": 6, "width": 3000, "thickness": 4},
        "layout": {"max_jobs": 2, "max_offcut": 50, "turn": True},
        "thickness_change": {"per_mm": 30},
    }
    a = Job("a", length=2000, width=1050, plates=4)
    return Scenario(line, [a, Job("b", length=2000, width=2000, plates=1, thickness=6, max_jobs=1)])


def test_the_export_has_every_layout_and_every_change_of_thickness():
    data = json.loads(export(week()))
    a, b = data["jobs"]
    assert (data["scale"], data["ribbon_width"]) == (10, 3000)  # turned, a takes 10.5 s
    assert [tuple(pick.values()) for pick in a["picks"]] == [
        (1, False, 2000, 1050, 200),
        (2, False, 2000, 2100, 200),
        (1, True, 1050, 2000, 105),
    ]
    assert [(j["quantity"], j["max_jobs"], j["max_offcut"]) for j in (a, b)] == [
        (4, 2, 50),
        (1, 1, 50),
    ]
    assert [(j["thickness"], j["machines"]) for j in (a, b)] == [(0, [0, 1]), (1, [1])]
    assert (data["thicknesses"], data["thickness_change"]) == ([4, 6], [[0, 600], [600, 0]])
    assert data["horizon"] >= 2 * 200 + 600 + 300 + 100


def test_minizinc_data_has_layouts_and_changes_in_comments():
    with pytest.warns(InputWarning, match="each change of thickness"):
        lines = export(week(), "dzn").splitlines()
    assert "% pick_job = [1, 1, 1, 2];" in lines
    assert "% pick_turned = [false, false, true, false];" in lines
    assert "% thickness = [1, 2];" in lines
    assert "% thickness_change = [| 0, 600 | 600, 0 |];" in lines


def test_a_week_with_shared_strips_fits_the_schema(tmp_path):
    save_scenario(week(), tmp_path / "week.json")
    data = json.loads((tmp_path / "week.json").read_text())
    data["line"] |= {
        "grades": {"Q1": "0.2 mm"},
        "defects": {"at": {"file": "a", "sheet_length": 9}},
    }
    data["schedule"] = {
        "strips": [{"count": 2, "jobs": [{"id": "a", "across": 2}]}, {"jobs": ["b"]}]
    }
    jsonschema.validate(data, schema())
