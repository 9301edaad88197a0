"""Any trace is a valid timed schedule, and any one fault put into it is caught."""

from collections import Counter

import attrs
import pytest
from hypothesis import given
from hypothesis import strategies as st

from glassline_sim import Schedule, load_schedule, run, validate
from glassline_sim.files._saving import write_trace
from tests.generators import CHANCE, PLANT, WEEK, examples, scenarios
from tests.support import rules

RANDOM = st.randoms(use_true_random=True)


@examples(100)
@given(scenarios(CHANCE + WEEK))
def test_the_trace_of_any_run_is_a_valid_schedule(tmp_path_factory, scenario):
    path, result = tmp_path_factory.getbasetemp() / "trace.csv", run(scenario)
    write_trace(result.trace, path)
    verdict = validate(scenario, load_schedule(path))
    assert verdict.violations == ()
    assert verdict.result.ribbon_time.ns == result.ribbon_time.ns
    if "breakdowns" not in result.chance:  # which may pause the last offload
        assert verdict.result.makespan.ns == result.makespan.ns


@examples(100)
@given(scenarios(PLANT + WEEK), RANDOM)
def test_neither_noise_nor_leaving_out_the_machines_changes_the_verdict(scenario, random):
    result, named = run(scenario), random.random() < 0.5
    rows = [
        row
        | {"start": row["start"] + random.uniform(-4e-6, 4e-6)}
        | ({} if named else {"machine": None})
        for row in rows_of(result)
    ]
    verdict = validate(scenario, Schedule(units=random.sample(rows, len(rows))))
    assert verdict.violations == ()
    assert verdict.result.ribbon_time == pytest.approx(result.ribbon_time, abs=2e-5)


def rows_of(result):
    units = (row for row in result.trace if row.kind == "unit")
    columns = "job", "machine", "start", "end", "across", "turned"
    return [{key: getattr(unit, key) for key in columns} for unit in units]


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
            machine = scenario.line.machines[names.index(row["machine"])]
            cycle = machine.cycle_time or scenario.line.cycle_time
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


RULES = (
    *("unknown_job", "unknown_machine", "quantity", "capacity", "eligibility", "dedication"),
    *("preemption", "cutter_overlap", "machine_overlap", "duration", "no_wait"),
)


def test_an_injected_fault_is_reported_under_its_own_rule():
    caught = Counter()

    @examples(80)
    @given(scenarios(), RANDOM)
    def each_rule(scenario, random):
        result = run(scenario)
        for rule in RULES:
            rows = rows_of(result)
            if (faulty := inject(rule, scenario, rows, random)) and rows:
                schedule = Schedule(units=random.sample(rows, len(rows)))
                assert rule in rules(validate(faulty, schedule))
                caught[rule] += 1

    each_rule()
    assert min(caught[rule] for rule in RULES) >= 15


@examples(25)
@given(scenarios(), st.sampled_from(["ribbon_time", "makespan"]))
def test_a_wrong_claim_is_caught(scenario, name):
    result = run(scenario)
    schedule = Schedule(units=rows_of(result), claims={name: getattr(result, name) + 0.01})
    assert rules(validate(scenario, schedule)) == ["claim"]
