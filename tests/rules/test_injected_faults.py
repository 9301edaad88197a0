"""Any trace is a valid timed schedule, and any one fault put into it is caught."""

from random import Random

import attrs
import pytest

from glassline_sim import Schedule, load_schedule, run, validate
from glassline_sim.files._saving import write_trace
from tests.support import random_scenario, rules


@pytest.mark.parametrize("features", [{}, {"plant": True}, {"plant": True, "chance": True}])
def test_a_trace_validates(features, tmp_path):
    random = Random(3)
    for _ in range(120):
        scenario = random_scenario(random, **features)
        result = run(scenario)
        write_trace(result.trace, tmp_path / "trace.csv")
        verdict = validate(scenario, load_schedule(tmp_path / "trace.csv"))
        assert verdict.violations == ()
        assert verdict.result.ribbon_time.ns == result.ribbon_time.ns
        last = max(
            (row for row in result.trace if row.offload_end), key=lambda row: row.offload_end
        )
        cycle = next(m.cycle_time for m in scenario.line.machines if m.name == last.machine)
        if last.offload_end == last.end + cycle:  # else a breakdown paused it
            assert verdict.result.makespan.ns == result.makespan.ns


def test_noise_changes_no_verdict_and_next_to_no_time():
    random = Random(4)
    for _ in range(150):
        scenario = random_scenario(random, plant=True)
        result = run(scenario)
        rows = [
            row | {"start": row["start"] + random.uniform(-4e-6, 4e-6)} for row in rows_of(result)
        ]
        verdict = validate(scenario, Schedule(units=random.sample(rows, len(rows))))
        assert verdict.violations == ()
        assert verdict.result.ribbon_time == pytest.approx(result.ribbon_time, abs=2e-5)


def rows_of(result):
    units = (row for row in result.trace if row.kind == "unit")
    return [{"job": u.job, "machine": u.machine, "start": u.start, "end": u.end} for u in units]


def moved(row, by):
    return {"start": row["start"] + by, "end": row["end"] + by}


def inject(rule, scenario, rows, random):
    """Changes `rows`. Returns the scenario to judge them on, or None if the fault has no place."""
    at = random.randrange(len(rows))
    row, before = rows[at], rows[:at]
    names = [machine.name for machine in scenario.line.machines]
    others = [name for name in names if name != row["machine"]]
    same_job = [r for r in before if r["job"] == row["job"]]
    same_machine = [r for r in before if r["machine"] == row["machine"]]
    between = (
        [r for r in before[before.index(same_job[0]) :] if r["job"] != row["job"]]
        if same_job
        else []
    )
    match rule:
        case "unknown_job" | "unknown_machine":
            row[rule.removeprefix("unknown_")] = "nothing"
        case "quantity":
            del rows[at]
        case "duration":
            row["end"] += random.choice([-0.001, 0.001])
        case "no_wait":
            row["offload_start"] = row["end"] + random.choice([-0.001, 0.001])
        case "cutter_overlap" if before:
            row |= moved(row, before[-1]["end"] - row["start"] - 0.001)
        case "machine_overlap" if same_machine:
            cycle = scenario.line.machines[names.index(row["machine"])].cycle_time
            row |= moved(row, same_machine[-1]["end"] + cycle - row["end"] - 0.001)
            return scenario if row["start"] >= 0 else None
        case "dedication" if same_job and others:
            row["machine"] = random.choice(others)
        case "eligibility" if others:
            jobs = [
                attrs.evolve(j, machines=others) if j.id == row["job"] else j for j in scenario.jobs
            ]
            return attrs.evolve(scenario, jobs=jobs)
        case "preemption" if between:
            for other in rows:
                if other["job"] == between[0]["job"]:
                    other["machine"] = row["machine"]
        case "capacity" if between:
            for other in rows:
                del other["machine"]
            jobs = [attrs.evolve(job, machines=names[:1]) for job in scenario.jobs]
            return attrs.evolve(scenario, jobs=jobs)
        case _:
            return None
    return scenario


@pytest.mark.parametrize(
    "rule",
    [
        *("unknown_job", "unknown_machine", "quantity", "capacity", "eligibility", "dedication"),
        *("preemption", "cutter_overlap", "machine_overlap", "duration", "no_wait"),
    ],
)
def test_one_fault_is_caught_under_its_rule(rule):
    random, caught = Random(rule), 0
    while caught < 40:
        scenario = random_scenario(random)
        rows = rows_of(run(scenario))
        if scenario := inject(rule, scenario, rows, random):
            assert rule in rules(validate(scenario, Schedule(units=random.sample(rows, len(rows)))))
            caught += 1


def test_a_wrong_claim_is_caught():
    random = Random(5)
    for _ in range(40):
        scenario = random_scenario(random)
        result = run(scenario)
        name = random.choice(["ribbon_time", "makespan"])
        claims = {name: getattr(result, name) + 0.01}
        assert rules(validate(scenario, Schedule(units=rows_of(result), claims=claims))) == [
            "claim"
        ]
