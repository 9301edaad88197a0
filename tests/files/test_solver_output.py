"""The worked example as MiniZinc and the MIP solvers would print it."""

import json

import highspy
import pandas
import pytest

from glassline_sim import (
    InputError,
    InputWarning,
    Job,
    Line,
    Scenario,
    load_scenario,
    load_schedule,
    save_schedule,
    validate,
)
from tests.support import CASES, JOBS, ROWS, rules, worked

FRAME = pandas.DataFrame(ROWS, columns=["job", "machine", "start", "end"])
JOB, START = "job = [a, b, a, b, c, a, c, a];\n", "start = [0, 6, 10, 16, 25, 28, 35, 38];\n"
DZN = f"{JOB}{START}machine = [M2, M1, M2, M1, M1, M2, M1, M2];\n"
WORSE = DZN.replace("38", "48")
CSV = FRAME.assign(machine=FRAME.machine.map({"M1": "M2", "M2": "M1"})).to_csv(index=False)
END = "----------\n"
STATISTICS = '% Generated FlatZinc statistics:\n%%%mzn-stat: method="minimize"\n%%%mzn-stat-end\n'
WARNING = "Warning: undefined result becomes false\n/m.mzn:3.12-18\n  in call 'forall'\n\n"

PATTERNS = ["start_{job}_{unit}", "on_{job}_{machine}"]
VALUES = {f"start_{job}_{n}": start for n, (job, _, start, _) in enumerate(ROWS)}
VALUES |= {f"on_{j}_M{k}": int((j == "a") == (k == 2)) for j in "abc" for k in (1, 2)}
NONZERO = {name: value for name, value in VALUES.items() if value}


def outcome(path, scenario=None, **options):
    """The worked example ends at 54 s, and these files put on M2 what the rule puts on M1."""
    verdict = validate(scenario or worked(), load_schedule(path, **options))
    assert verdict.violations == ()
    return verdict.result.makespan, verdict.result.jobs[0].machine


def message(kind, **keys):
    return json.dumps({"type": kind} | keys) + "\n"


def lines(form, values):
    return "".join(
        form.format(n=n, name=k, value=v) + "\n" for n, (k, v) in enumerate(values.items())
    )


def enums(names):
    return [{"e": name} for name in names]


@pytest.mark.parametrize(
    "text",
    [
        DZN,
        f"{WARNING}{STATISTICS}{WORSE}% time elapsed: 1 s\n{END}{DZN}{END}==========\n{STATISTICS}",
        f"{JOB}{START}machine = [c: M1, 'a': M2, b: M1];\n{END}",
        f"{JOB}{START}machine = array1d(JOB, [Robot(2), Robot(1), Robot(1)]);\n{END}",
        f"{JOB}start = [0: 0, 1: 6, 2: 10, 3: 16, 4: 25, 5: 28, 6: 35, 7: 38];machine = [2, 1, 1];",
        "on = \n[|     M1:   M2: \n | a: false, true\n |];\nsets = [1..3, {}];\nmay = [<>, 2];\n"
        f'name = "a;%\\"b";\n_objective = 44;\n{DZN}{END}',
        f"{STATISTICS}{CSV.replace('38,44', '48,54')}{END}{CSV}{END}==========\n",
        json.dumps(
            {"job": enums(FRAME.job), "start": [*FRAME.start], "machine": enums(["M2", "M1", "M1"])}
        ),
        json.dumps(
            {
                "job": [*FRAME.job],
                "start": [*FRAME.start],
                "machine": [{"c": "R", "e": k} for k in (2, 1, 1)],
            }
        ),
        message("warning", message="deprecated")
        + message("solution", output={"dzn": WORSE})
        + message("solution", output={"dzn": DZN})
        + message("status", status="OPTIMAL_SOLUTION")
        + message("statistics", statistics={"nSolutions": 2}),
        message("solution", output={"default": CSV, "raw": CSV}),
        message(
            "solution", output={"json": {"job": [*FRAME.job], "start": [*FRAME.start[:-1], 48]}}
        )
        + message(
            "solution",
            output={"json": {"job": [*FRAME.job], "start": [*FRAME.start], "machine": [2, 1, 1]}},
        ),
        f"Week 3\n{END}{CSV}",
        f"{DZN}-----",
        f'job_id = ["a", "b", "c"];\n{JOB}{START}machine_name = ["M1", "M2"];machine = [2, 1, 1];',
    ],
    ids=lambda text: text[:30],
)
def test_the_last_solution_of_minizinc(write, text):
    assert outcome(write("plan", text)) == (54, "M2")


@pytest.mark.parametrize(
    "text",
    [
        f"{DZN}{END}{WORSE[:50]}",
        f"{DZN}{END}{WORSE}",
        f"{CSV}{END}{CSV[:40]}",
        message("solution", output={"dzn": DZN}) + message("solution", output={"dzn": WORSE})[:-9],
        message("solution", output={"dzn": DZN}) + '{"ty',
    ],
    ids=lambda text: text[-20:],
)
def test_output_cut_off_by_a_kill(write, text):
    with pytest.warns(InputWarning, match="breaks off"):
        assert outcome(write("plan", text)) == (54, "M2")


def test_a_machine_per_job_under_another_name(write):
    path = write("plan", f"{JOB}{START}on = [2, 1, 1];")
    assert outcome(path, columns={"machine": "on"}) == (54, "M2")


def test_a_machine_per_job_is_in_the_scenarios_order(write):
    path = write("plan", f"{JOB}{START}machine = [M1, M1, M2];")
    jobs = validate(worked(JOBS[::-1]), load_schedule(path)).result.jobs
    assert [(job.id, job.machine) for job in jobs] == [("c", "M1"), ("b", "M1"), ("a", "M2")]
    with pytest.raises(InputError, match="machines for 3 jobs, but the scenario has 4"):
        validate(worked([*JOBS, Job("d", 2)]), load_schedule(path))


@pytest.mark.parametrize("style", [0, 1, 4], ids=["raw", "pretty", "sparse"])
@pytest.mark.parametrize("integer", [False, True])
def test_highs_itself(tmp_path, style, integer):
    model = highspy.Highs()
    model.silent()
    add = model.addIntegral if integer else model.addVariable
    model.minimize(sum(add(lb=value, name=name) for name, value in VALUES.items()))
    model.writeSolution(str(tmp_path / "plan.sol"), style)
    assert outcome(tmp_path / "plan.sol", variables=PATTERNS) == (54, "M2")
    model.addConstr(model.getVariables()[0] <= -1)
    model.run()
    model.writeSolution(str(tmp_path / "plan.sol"), style)
    with pytest.raises(InputError, match="found its model Infeasible"):
        load_schedule(tmp_path / "plan.sol", variables=PATTERNS)


def cplex(values, objective=44, status="integer optimal solution", level=1):
    header = f'objectiveValue="{objective}" solutionStatusString="{status}" writeLevel="{level}"'
    variables = lines('<variable name="{name}" index="{n}" value="{value}"/>', values)
    body = f"<header {header}/>\n<variables>\n{variables}</variables>"
    return f"<CPLEXSolution>\n{body}\n</CPLEXSolution>"


def glpk(values, status="INTEGER OPTIMAL", row="{n:6} {name:12} * {value:13} 0"):
    heading = f"Problem:\nRows: 1\nColumns: {len(VALUES)}\nNon-zeros: 9\nStatus:     {status}\n"
    rows = "\n   No.   Row name  Activity\n------ ---\n     1 start_a_9  5\n\n"
    return f"{heading}{rows}   No. Column name  Activity\n------ ---\n{lines(row, values)}\nEnd"


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("no solution available\n", "ended with no solution"),
        ("solution status: infeasible\nno solution available\n", "found its model infeasible"),
        ("=infeas=\n", "found its model infeasible"),
        ('{"SolutionInfo": {"Status": 3, "SolCount": 0}}', "found its model infeasible"),
        ('{"SolutionInfo": {"Status": 9, "SolCount": 0}, "Vars": []}', "time limit.*more time"),
        (glpk(VALUES, "INTEGER EMPTY"), "plan:5: .*found its model infeasible"),
        (glpk(VALUES, "INTEGER UNDEFINED"), "ended with INTEGER UNDEFINED"),
        (glpk(VALUES, "INFEASIBLE (FINAL)"), "found its model INFEASIBLE"),
        (glpk(NONZERO), "breaks off"),
        (cplex(VALUES, status="integer infeasible"), "found its model integer infeasible"),
        (cplex(VALUES)[:-30], "XML is damaged or cut short"),
    ],
)
@pytest.mark.parametrize("variables", [None, PATTERNS])
def test_a_file_with_no_whole_solution_says_how_the_solver_ended(write, text, says, variables):
    with pytest.raises(InputError, match=says):
        load_schedule(write("plan", text), variables=variables)


def test_of_a_cplex_pool_the_least_objective_counts(write):
    pool = cplex(VALUES | {"start_a_7": 48}, objective=54) + cplex(VALUES)
    path = write("plan", f"<CPLEXSolutions>{pool}</CPLEXSolutions>")
    with pytest.warns(InputWarning, match="of 2 solutions"):
        assert outcome(path, variables=PATTERNS) == (54, "M2")


@pytest.mark.parametrize(
    "text",
    [
        '<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>\n' + cplex(VALUES),
        cplex(NONZERO, level=3),
        glpk(VALUES),
        glpk(VALUES, "OPTIMAL", row="{n:6} {name}\n       NL {value:13} 0    < eps"),
        "# Solution for model line\n# Objective value = 44\n" + lines("{name} {value:e}", VALUES),
        "solution status: optimal solution found\nobjective value:   44\n"
        + lines("{name}     {value} \t(obj:0)", NONZERO),
        "Stopped on time - objective value 44.0\n" + lines("** {n} {name}  {value}   0", NONZERO),
        lines("{name} {value}", VALUES),
        "Solver:\n- Termination condition: maxTimeLimit\nProblem: []\n"
        + "Solution:\n- number of solutions: 1\n- Variable:\n"
        + lines("    {name}:\n      Value: {value}", NONZERO),
        json.dumps(
            {"SolutionInfo": {}, "Vars": [{"VarName": k, "X": v} for k, v in NONZERO.items()]}
        ),
    ],
    ids=[
        "CPLEX",
        "sparse CPLEX",
        "GLPK",
        "GLPK with long names",
        "Gurobi",
        "SCIP",
        "CBC",
        "bare",
        "Pyomo",
        "Gurobi JSON",
    ],
)
def test_a_mip_solvers_file_is_read_by_patterns_or_suggests_them(write, text):
    path = write("plan", text)
    assert outcome(path, variables=PATTERNS) == (54, "M2")
    with pytest.raises(
        InputError, match=r"'start_._\d'.*.start_\{job\}_\{unit\}. --variables .on_"
    ):
        load_schedule(path)


@pytest.mark.parametrize(
    "text", [json.dumps(VALUES), "name,value\n" + lines("{name},{value}", VALUES)]
)
def test_names_and_values_that_a_script_wrote(write, text):
    assert outcome(write("plan", text), variables=PATTERNS) == (54, "M2")


def test_ids_that_hold_the_separator(write):
    scenario = Scenario(Line(["R_1", "R_2"], 10), [Job("k_1", 2), Job("j", 2, 2), Job("7", 2)])
    text = "s_j_1 2\ns_j_2 12\ns_'7'_1 30\nx_k_1_R_2 1\nx_j_R_1 1\nx_j_R_2 0\nx_'7'_R_2 1\n"
    schedule = load_schedule(write("plan", text), variables=["x_{job}_{machine}", "s_{job}_{unit}"])
    jobs = validate(scenario, schedule).result.jobs
    assert [(job.machine, job.start) for job in jobs] == [("R_2", 0), ("R_1", 2), ("R_2", 30)]


def judged(write, text):
    return validate(worked(), load_schedule(write("plan", text), variables=PATTERNS))


def test_only_a_sparse_file_may_leave_out_a_start_and_only_one(write):
    assert "job a has no start" in judged(write, lines("{name} {value}", NONZERO)).notes[0]
    dense = (
        f"Model status\nOptimal\n\n# Primal solution values\nFeasible\n# Columns {len(NONZERO)}\n"
    )
    assert rules(judged(write, dense + lines("{name} {value}", NONZERO))) == ["quantity"]
    for values in NONZERO, VALUES:
        short = {name: value for name, value in values.items() if name != "start_c_6"}
        assert set(rules(judged(write, lines("{name} {value}", short)))) == {"quantity"}


def test_assignments_are_judged(write):
    assert "dedication" in rules(judged(write, lines("{name} {value}", VALUES | {"on_a_M1": 1})))
    (clash,) = judged(write, lines("{name} {value}", VALUES | {"start_a_2": 9})).violations
    assert (clash.line, "start_a_2: machine_overlap" in clash.message) == (3, True)
    with pytest.warns(InputWarning, match="is 1 for a,"):
        assert judged(write, lines("{name} {value}", VALUES | {"on_a_M2": 1e-9})).valid
    with pytest.raises(InputError, match=r"plan:9: on_a_M1: '0\.5' is neither 0 nor 1"):
        judged(write, lines("{name} {value}", VALUES | {"on_a_M1": 0.5}))


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (
            f"{WARNING}Error: type error: undefined identifier `n'\n/m.mzn:1.1-6\n",
            ":5: .*identifier `n' /m",
        ),
        (
            "m.mzn:1.5:\nint x = ;\n    ^\nError: syntax error, unexpected identifier\n",
            "syntax error",
        ),
        ("=====ERROR=====\n", "ended with ERROR, .* Read its log"),
        (message("status", status="UNKNOWN"), "ended with UNKNOWN.* more time"),
        (message("error", what="assertion failed", message="too small"), "failed: too small"),
        (message("warning", message="old") + '{"type": "solu', "before its first whole solution"),
        (STATISTICS, "before its first whole solution"),
        (DZN[:-9], ":3: the value of machine is not whole"),
        (f"{DZN}and that is all\n{END}", ":4: expected 'name = value;'"),
        (f"{START}{END}", "no array for job among: start.*add_to_output"),
        ('{"start": [0, 6, 10], "machine": [2, 1]}', "no array for job among: start, machine"),
        (f"{JOB}start = [0, 6, 10, 16, 25, 28, 35, x];", ":2: .*'x' is not a number"),
        ("Infeasible - objective value 2.0\n 0 start_a_0 2 0\n", "found its model Infeasible"),
        (
            "Stopped on time (no integer solution - continuous used) - objective value 3\n",
            "more time",
        ),
        ("solution status: infeasible\nno solution available\n", "found its model infeasible"),
        ('{"parameters": {"status": -1, "sol_status": -1}, "variables": []}', "Infeasible"),
        ('{"parameters": {"status": 1}, "variables": [{"name": "x"}]}', "lacks its variables"),
        ('{"Problem": [], "Solver": [{"Termination condition": "optimal"}]}', "store_to"),
        ('{"Problem": [], "Solver": [{"Termination condition": "infeasible"}]}', "infeasible"),
        ((CASES / "solvers" / "highs.sol").read_text()[:300], "breaks off"),
        ("mode,resources,start,end\n0,[0],0,6\n", "PyJobShop's tasks"),
        ("job,start\na,38000000000\n", "--time-unit ns"),
    ],
    ids=lambda text: text[:20],
)
def test_output_with_no_schedule_gets_a_true_message(write, text, says):
    with pytest.raises(InputError, match=f"plan.*{says}"):
        load_schedule(write("plan", text))


@pytest.mark.parametrize(
    ("variables", "says"),
    [
        ("begin_{job}_{unit}", "no variable fits 'begin_.*Try --variables .start_"),
        ("start_{jobs}_{unit}", "Did you mean 'job'"),
        ("start", "must hold {job}"),
        ("on_{job}_{machine}", "one pattern for the starts"),
    ],
)
def test_bad_patterns(variables, says):
    with pytest.raises(InputError, match=says):
        load_schedule(CASES / "solvers" / "cbc.sol", variables=variables)


def test_a_scenario_can_name_a_mip_solution(write):
    write("plan.sol", lines("{name} {value}", NONZERO))
    text = (CASES / "solvers" / "line.yaml").read_text()
    path = write(
        "s.yaml", f"{text}schedule: {json.dumps({'file': 'plan.sol', 'variables': PATTERNS})}"
    )
    assert validate(load_scenario(path)).result.makespan == 54


LATE = Scenario(Line(2, 10), JOBS, start="2026-03-02 23:59:40")
STAMPED = FRAME.assign(
    **{
        key: pandas.Timestamp(LATE.start) + pandas.to_timedelta(FRAME[key], "s")
        for key in ("start", "end")
    }
)


@pytest.mark.parametrize(
    "text",
    [
        STAMPED.to_csv(),
        STAMPED.to_csv(date_format="%H:%M:%S"),
        STAMPED.to_csv(date_format="%d.%m.%Y %H:%M:%S", sep=";"),
        STAMPED.to_json(date_format="iso"),
        STAMPED.drop(columns="start").rename(columns={"end": "pick"}).to_csv(),
    ],
    ids=lambda text: text[-25:],
)
def test_timestamps_and_times_of_day_across_midnight(write, text):
    assert outcome(write("plan", text), LATE) == (54, "M1")


def test_timestamps_need_a_start_but_durations_do_not(write):
    with pytest.raises(InputError, match="plan:2: start: .*Give the scenario a start"):
        outcome(write("plan", STAMPED.to_csv()))
    durations = FRAME.assign(start=FRAME.start.map("0:00:{:02}".format))
    assert outcome(write("plan", durations.to_csv())) == (54, "M1")


def test_durations_and_times_of_day_that_look_alike_get_a_hint(write):
    def hint(scenario, hour):
        rows = FRAME.drop(columns="end").assign(start=FRAME.start.map(f"{hour}:00:{{:02}}".format))
        return validate(scenario, load_schedule(write("plan", rows.to_csv()))).notes[0]

    assert "until 21600 s. If the times are times of day" in hint(worked(), 6)
    assert "until Tue 3 Mar 06:00:00. If the times are durations" in hint(LATE, 6)


def test_milliseconds_since_1970(write):
    epoch = 1772495980000  # 2026-03-02 23:59:40
    text = FRAME.drop(columns="end").assign(start=epoch + 1000 * FRAME.start).to_json()
    with pytest.warns(InputWarning, match="this is 2026-03-02 23:59:40"):
        assert outcome(write("plan", text), LATE) == (54, "M1")


@pytest.mark.parametrize(
    ("text", "variables"),
    [
        (lines("{name} {value}", NONZERO), PATTERNS),
        (f"{JOB}{START}machine = [2, 1, 1];", None),
        (STAMPED.drop(columns="start").rename(columns={"end": "pick"}).to_csv(), None),
    ],
    ids=["sparse", "by job", "picks on the clock"],
)
def test_what_needs_the_scenario_survives_being_saved(write, tmp_path, text, variables):
    path = write("plan", text)
    save_schedule(load_schedule(path, variables=variables), tmp_path / "saved.yaml")
    assert outcome(tmp_path / "saved.yaml", LATE) == outcome(path, LATE, variables=variables)
