import io
import json

import pandas
import pytest

from glassline_sim import InputError, InputWarning, load_schedule, validate
from tests.support import CASES, ROWS, SCENARIOS, rules, worked

FRAME = pandas.DataFrame(ROWS, columns=["job", "machine", "start", "end"])
ARRAYS = FRAME.to_dict("list")
SOLUTION = json.dumps(ARRAYS)


def makespan(path, **options):
    verdict = validate(worked(), load_schedule(path, **options))
    assert verdict.violations == ()
    return verdict.result.makespan


def stream(*messages):
    return "\n".join(map(json.dumps, messages))


@pytest.mark.parametrize(
    "text",
    [
        *(FRAME.to_json(orient=o) for o in ("records", "columns", "index", "split", "table")),
        FRAME.to_json(orient="records", lines=True),
        FRAME.iloc[::-1].to_csv(),
        FRAME.to_csv(sep="\t", index=False, header=["Order", "Robot", "Start (s)", " FINISH"]),
        FRAME.assign(start=FRAME.start * 1000)
        .drop(columns="end")
        .to_csv()
        .replace("start", "start_ms"),
        FRAME[["job", "start"]].to_csv(),
        FRAME.job.to_csv(index=False),
        json.dumps(ARRAYS["job"]),
        f"// from the solver\n{SOLUTION}",
        json.dumps(ARRAYS | {"status": "OPTIMAL", "makespan": 1, "load": [4, 4]}),
        json.dumps({"units": ARRAYS, "claims": {"scrap": 10}}),
        json.dumps({"units": FRAME.to_dict("records")}, indent="\t"),
        json.dumps({"jobs": ARRAYS["job"], "starts": ARRAYS["start"], "machines": {"a": "M2"}}),
        json.dumps(ARRAYS | {"job": [{"e": job} for job in ARRAYS["job"]]}) + "\n----------\n",
        f"% a remark\n{{}}\n----------\n{SOLUTION}\n% time elapsed: 1 s\n----------\n==========\n",
        stream({"type": "solution", "output": {"json": ARRAYS}}, {"type": "status", "status": "X"}),
        "units:\n" + "".join(f"- job: {job}\n  start: {start}\n" for job, _, start, _ in ROWS),
        "jobs,rotations\na b,2\nc a,2.0\n",
        "Plan: week 3\nJobs;Rotations\na, b;2\nc, a;1,9999999\n",
        pandas.DataFrame({"jobs": [["a", "b"], ["c", "a"]], "rotations": [2, 2]}).to_csv(),
        '[{"jobs": [1, 2], "rotations": 2}, {"jobs": [3, 1], "rotations": 2.0000001}]',
        "- {jobs: [a, b], rotations: 2}\n- {jobs: [c, a], rotations: 2}\n",
        "claims: {scrap: 10}\nsequence: [a, b, a, b, c, a, c, a]\n",
        (CASES / "run" / "worked.yaml").read_text(),
    ],
    ids=lambda text: text[:30],
)
def test_the_form_is_recognised_from_the_content(write, text):
    assert makespan(write("plan", text)) == 54


def test_a_workbook(tmp_path):
    FRAME.to_excel(tmp_path / "plan.xlsx", startrow=2)
    assert makespan(tmp_path / "plan.xlsx") == 54


def test_standard_input(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(SOLUTION.encode("utf-16"))))
    assert makespan("-") == 54


@pytest.mark.parametrize("unit", ["0.01", "10 ms", "1/100"])
def test_other_names_and_scaled_integers(write, unit):
    data = {
        "who": ARRAYS["job"],
        "s": [100 * t for t in ARRAYS["start"]],
        "claims": {"scrap": 1000},
    }
    options = {"columns": {"job": "who", "start": "s"}, "time_unit": unit}
    assert makespan(write("p.json", json.dumps(data)), claims={"makespan": 5400}, **options) == 54


def test_output_that_breaks_off(write):
    with pytest.warns(InputWarning, match="breaks off"):
        assert makespan(write("plan", f"{SOLUTION}\n----------\n{SOLUTION[:20]}")) == 54


def test_an_unrecognised_machine_column_is_not_passed_over_in_silence(write):
    with pytest.warns(InputWarning, match="no machine column.*Anlage"):
        load_schedule(write("plan", FRAME.to_csv().replace("machine", "Anlage")))


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("[\n" + ",\n".join(map(json.dumps, FRAME.to_dict("records"))) + "]", 4),
        (FRAME.to_json(orient="records", lines=True), 3),
        (json.dumps({"start": ARRAYS["start"], "job": ARRAYS["job"]}, indent=1), 5),
        (f"{{}}\n----------\n\n{SOLUTION}\n----------\n", 4),
        ("Title\n\n" + FRAME.to_csv(), 6),
    ],
)
def test_violations_point_at_their_line(write, text, line):
    verdict = validate(
        worked(), load_schedule(write("plan", text.replace("10", "9", 1).replace("16}", "15}", 1)))
    )
    assert verdict.violations[rules(verdict).index("machine_overlap")].line == line


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("=====UNSATISFIABLE=====\n", ":1: the solver found its model UNSATISFIABLE"),
        (stream({"type": "status", "status": "UNSATISFIABLE"}), "UNSATISFIABLE"),
        ("% log\n=====UNKNOWN=====\n", ":2: the solver ended with UNKNOWN"),
        ("\n", "empty"),
        ('{"job": ["a", "b"],\n"start": [0]}', ":1: job: job has 2 entries"),
        ('{"job": ["a"], "start": [0],\n"claim": {"scrap": 1}}', ":2: .*Did you mean 'claims'"),
        ("covey:\n- jobs: [a]", ":1: .*Did you mean 'coveys'"),
        ("coveys:\n- jobs: [a]\n  rotation: 2", ":3: .*Did you mean 'rotations'"),
        ("coveys:\n- jobs: [a]\n  rotations: 2.9", ":3: .*not a whole number"),
        ("sequence: [a]\nclaims: {scarp: 1}", ":2: .*Did you mean 'scrap'"),
        ("job,start\na,0\nb,nan", ":3: start: .*finite"),
        ("job,start\na,0\n,5", ":3: job: expected a name"),
        ("job,start,machin\na,0,1", ":1: unknown column 'machin'"),
        ("job,when\na,0", ':1: found no column for start.*--columns "start=HEADER"'),
        ("jobs,rotations,machines\na,1,M1\na,1,M2", ":3: .*one machine"),
        ('{"format": 2, "engine": "simpy"}', "Upgrade"),
    ],
)
def test_errors(write, text, says):
    with pytest.raises(InputError, match=f"plan.*{says}"):
        load_schedule(write("plan", text))


def test_the_limit_on_rows(write, monkeypatch):
    monkeypatch.setattr("glassline_sim.model.values._limits.ROWS", 7)
    with pytest.raises(InputError, match="plan:9: the table is past the limit"):
        load_schedule(write("plan", FRAME.to_csv()))


@pytest.mark.parametrize("rotations", [2, 3], ids=["valid", "invalid"])
def test_a_verdict_says_what_the_columns_of_a_table_were_taken_for(cli, write, rotations):
    path = write("plan.csv", f"Orders,Repeats,Note\na b,{rotations},x\nc a,2,y\n")
    said = " ".join(cli("validate", SCENARIOS / "first.yaml", path).out.split())
    assert "Columns of plan.csv: Orders as job, Repeats as rotations; not used: Note." in said
