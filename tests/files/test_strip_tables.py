"""Shared strips as solvers write them: tables of patterns, and timed rows with layouts."""

import json

import jsonschema
import pandas
import pytest

import glassline_sim as gl
from glassline_sim.files._saving import write_entries, write_trace
from glassline_sim.model.scenario._schedule import account_of
from tests.files.tables import workbook

RIBBON = {"speed": 6, "width": 3200}
PAIR = gl.Scenario(
    {"machines": 2, "cycle_time": 10, "ribbon": RIBBON, "layout": {"max_jobs": 2, "turn": True}},
    [
        gl.Job("a", length=2000, width=1200, plates=4),
        gl.Job("b", length=2000, width=2000, plates=2),
    ],
)
# Two strips of a beside b, and one with two of a: three cuts of 20 s.
ENTRIES = [(2, [("a", 1), ("b", 1)]), (1, [("a", 2)])]
TIMED = pandas.DataFrame(
    {"job": list("ababa"), "start": [0, 0, 20, 20, 40], "across": [1, 1, 1, 1, 2], "turned": False}
)


def entries(schedule):
    return [(e.count, [(job.id, job.across) for job in e.jobs]) for e in schedule.strips]


@pytest.mark.parametrize(
    "text",
    [
        "strip,count,job,across\n1,2,a,1\n1,2,b,1\n2,1,a,2\n",
        "Pattern;Frequency;Item;Pieces\nP;2;a;1\n;;b;1\nQ;1;a;2\n",
        "pattern,count,job,qty\n0,2,a,1\n1,1,a,2\n0,2,b,1\n",
        "pattern,count,job,across\n0,1.9999999,a,1.0\n0,2.0,b,1\n1,1,a,2.0000001\n1,1,b,-0\n",
        "pattern,count,a,b,waste\nP,2,1,1,0\nQ,1,2,0,800\n",
        "pattern,frequency,a,b\nP,2,1,1\nQ,1,2,\n",
        '{"strip": [1, 1, 2], "count": [2, 2, 1], "job": ["a", "b", "a"], "across": [1, 1, 2]}',
        "strip = [1, 1, 2];\ncount = [2, 2, 1];\njob = [a, b, a];\nacross = [1, 1, 2];\n",
        "strips:\n- {strip: x, count: 2, job: a, across: 1}\n- {strip: x, job: b, across: 1}\n"
        "- {strip: y, count: 1, job: a, across: 2}\n",
        '[{"count": 1.9999999, "jobs": [{"id": "a", "across": 1}, {"id": "b", "across": 1.0}]},'
        '{"count": 1, "jobs": [{"id": "a", "across": 2}]}]',
        workbook(
            One=[
                ["Strip", "Count", "Job", "Across"],
                [1, 2, "a", 1],
                ["", "", "b", 1],
                [2, 1, "a", 2],
            ]
        ),
    ],
    ids=range(11),
)
def test_patterns_are_read_in_each_layout_that_a_solver_writes(write, text):
    schedule = gl.load_schedule(write("plan", text))
    assert entries(schedule) == ENTRIES
    assert gl.run(PAIR, schedule).ribbon_time == 60


def test_a_strip_that_comes_again_is_a_new_entry(write):
    text = "strip,count,job,across\nx,1,a,1\nx,1,b,1\ny,1,a,2\nx,1,a,1\nx,1,b,1\n"
    shared = 1, ENTRIES[0][1]
    assert entries(gl.load_schedule(write("plan", text))) == [shared, ENTRIES[1], shared]


def test_a_table_of_strips_takes_mapped_columns_and_accounts_for_them(write):
    path = write("plan.csv", "p,x,job,n,rot,robot\nP,2,a,1,no,M2\nP,2,b,1,,\nQ,1,a,2,1e-9,\n")
    columns = {"strip": "p", "count": "x", "across": "n", "turned": "rot"}
    schedule = gl.load_schedule(path, columns=columns, claims={"ribbon_time": 60})
    assert entries(schedule) == ENTRIES
    assert [job.turned for entry in schedule.strips for job in entry.jobs] == [False, None, False]
    assert gl.run(PAIR, schedule).jobs[0].machine == "M2"
    assert account_of(schedule) == (
        "Columns of plan.csv: p as strip, x as count, job as job, n as across, rot as turned, "
        "robot as machine."
    )


def test_a_table_of_coveys_stays_one_beside_a_column_of_patterns(write):
    schedule = gl.load_schedule(write("plan", "pattern,jobs,rotations\n1,a b,2\n"))
    assert schedule.coveys == (gl.Covey(["a", "b"], 2),)


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("strip,count,job\n1,4,a\n1,2,b\n", "plan:3: count: '2' differs from the 4"),
        ("strip,count,job\n1,2.5,a\n", "plan:2: count: '2.5' is not a whole number"),
        ("strip,count,job,turned\n1,2,a,90\n", "plan:2: turned: '90' is not a choice"),
        ("strip,count,job\n1,2,a\n1,2,\n", "plan:3: job: expected a name"),
        ("strip,count\n1,2\n", "found no column for job"),
        ("job,start,across\na,0,1\na,20,0\n", "plan:3: across: '0' must be above zero"),
    ],
)
def test_a_bad_row_of_layouts_is_named(write, text, says):
    with pytest.raises(gl.InputError, match=says):
        gl.load_schedule(write("plan", text))


def test_a_violation_names_the_row_of_its_entry(write):
    text = "strip,count,job,across\n1,1,a,2\n2,2,a,1\n2,2,b,2\n"
    violations = gl.validate(PAIR, gl.load_schedule(write("plan", text))).violations
    assert {v.line for v in violations if v.rule == "layout"} <= {3, 4}
    assert "layout" in {v.rule for v in violations}


def test_the_tables_of_strips_that_we_write_are_read_back(tmp_path):
    strips = [
        {"count": n, "jobs": [{"id": j, "across": a} for j, a in jobs]} for n, jobs in ENTRIES
    ]
    schedule = gl.Schedule(strips=strips)
    gl.save_schedule(schedule, tmp_path / "plan.csv")
    assert gl.load_schedule(tmp_path / "plan.csv") == schedule
    result = gl.run(PAIR, schedule, trace=True)
    write_entries(result, tmp_path / "strips.csv")
    write_trace(result.trace, tmp_path / "trace.csv")
    assert entries(gl.load_schedule(tmp_path / "strips.csv")) == ENTRIES
    assert gl.validate(PAIR, gl.load_schedule(tmp_path / "trace.csv")).result.strips == 3


def variables(sparse):
    rows = enumerate(TIMED.itertuples())
    pairs = [(f"{v}_{r.job}_{n}", x) for n, r in rows for v, x in zip("snt", r[2:], strict=True)]
    return "".join(f"{name} {float(x)}\n" for name, x in pairs if x or not sparse)


@pytest.mark.parametrize(
    "text",
    [
        TIMED.to_csv(),
        *(TIMED.to_json(orient=orient) for orient in ("records", "columns", "split")),
        json.dumps({"units": TIMED.to_dict("records")}),
        "job = [a,b,a,b,a];\nstart = [0,0,20,20,40];\nacross = [1,1,1,1,2];\n"
        "turned = [false,false,false,false,false];\n----------\n",
        workbook(One=[list(TIMED), *TIMED.values.tolist()]),
        variables(sparse=False),
        variables(sparse=True),
    ],
    ids=range(9),
)
def test_every_timed_format_has_across_and_turned(write, text):
    patterns = ["s_{job}_{unit}", "across=n_{job}_{unit}", "turned=t_{job}_{unit}"]
    is_mip = isinstance(text, str) and "n_a_0" in text
    schedule = gl.load_schedule(write("plan", text), variables=patterns if is_mip else None)
    rows = sorted(schedule.units, key=lambda row: (row["start"], row["job"]))
    assert rows == TIMED.to_dict("records")
    assert gl.validate(PAIR, schedule).result.strips == 3


def test_the_schema_knows_a_timed_rows_layout():
    rows = TIMED.to_dict("records")
    jsonschema.validate({"units": rows}, gl.schema("schedule"))
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"units": [rows[0] | {"across": 0}]}, gl.schema("schedule"))
