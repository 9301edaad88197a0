import pytest

from glassline_sim import (
    Covey,
    InputError,
    Job,
    Line,
    Scenario,
    Schedule,
    ScheduleError,
    load_scenario,
    load_schedule,
    run,
    validate,
)
from tests.support import CASES, COVEYS, JOBS, METRE_A_SECOND, ROWS, cases, rules, timed, worked


@pytest.mark.parametrize(("name", "expected"), cases("validate"))
def test_each_stored_schedule_gets_its_expected_verdict(name, expected):
    folder = CASES / "validate"
    verdict = validate(load_scenario(folder / "scenario.yaml"), load_schedule(folder / name))
    assert verdict.valid == expected["valid"]
    if verdict.valid:
        assert verdict.result.makespan == expected["makespan"]
    else:
        violation = verdict.violations[rules(verdict).index(expected["rule"])]
        assert violation.message.startswith(f"{folder / name}:{violation.line}: ")
        assert (verdict.result is None) == (expected["rule"] != "claim")


def test_a_violation_says_where_what_and_by_how_much():
    path = CASES / "validate" / "machine-overlap.csv"
    (found,) = validate(worked(), load_schedule(path)).violations
    assert (found.line, found.job, found.machine, found.time, found.amount) == (4, "a", "M1", 15, 1)
    assert found.message.endswith(
        "reaches M1 at 15 s, but M1 is busy until 16 s. Cut it 1 s later."
    )


def test_every_broken_rule_is_reported():
    rows = [
        ("a", "M1", 0, 7),
        ("b", "M1", 5, 7),
        ("x", "M1", 9, 9),
        ("c", "M9", 30),
        ("a", "M2", 50),
    ]
    scenario = worked([JOBS[0], Job("b", 2, 2, machines=["M2"]), JOBS[2]])
    assert set(rules(validate(scenario, timed(rows)))) == {
        *("unknown_job", "unknown_machine", "quantity", "eligibility", "dedication"),
        *("preemption", "cutter_overlap", "machine_overlap", "duration"),
    }
    with pytest.raises(ScheduleError, match="unknown_job"):
        run(scenario, timed(rows))


def machines(sequence, size, pins=None, **allowed):
    jobs = [Job(j, 1, sequence.count(j), machines=allowed.get(j)) for j in dict.fromkeys(sequence)]
    verdict = validate(
        Scenario(Line(size, 5), jobs), Schedule(sequence=list(sequence), machines=pins)
    )
    return [job.machine for job in verdict.result.jobs] if verdict.valid else rules(verdict)


def test_an_unpinned_job_takes_the_allowed_machine_that_was_vacated_first():
    assert machines("abc", 3) == ["M1", "M2", "M3"]  # unused ones first
    assert machines("abac", 2) == ["M1", "M2", "M2"]  # b ended before a
    assert machines("aba", 2, {"b": "M1"}) == ["M2", "M1"]  # M1 is kept for b
    assert machines("aab", 2, {"b": "M1"}) == ["M1", "M1"]  # but a is done by then
    assert machines("ab", 3, a=["M3", "M2"]) == ["M2", "M1"]
    assert machines("aba", 2, b=["M1"]) == ["M2", "M1"]  # the rule fails, and a search mends it
    assert machines("aba", 2, a=["M1"], b=["M1"]) == ["capacity"]


def test_queues_run_in_the_lines_order_of_machines():
    result = run(worked(), Schedule(queues={"M2": ["b", "c"], "M1": ["a"]}))
    assert [covey[:2] for covey in result.coveys] == [(("a", "b"), 2), (("a", "c"), 2)]
    twice = Schedule(queues={"M1": ["a", "b"], "M2": ["b", "c"]})
    assert rules(validate(worked(), twice))[:2] == ["dedication", "quantity"]


def test_a_sequence_is_split_where_a_job_would_repeat():
    result = run(worked(), Schedule(sequence=list("ababcaca")))
    assert ["".join(covey.jobs) for covey in result.coveys] == ["ab", "abc", "ac", "a"]
    merged = run(worked(), Schedule(sequence=list("aaaabbcc")))
    assert [("".join(c.jobs), c.rotations) for c in merged.coveys] == [
        ("a", 3),
        ("ab", 1),
        ("bc", 1),
        ("c", 1),
    ]


def test_coveys_and_queues_are_not_unrolled():
    scenario = Scenario(Line(2, 10), [Job("a", 4, 10**12), Job("b", 4, 10**12)])
    assert (
        validate(scenario, Schedule(queues={"M1": ["a"], "M2": ["b"]})).result.ribbon_time
        == 10**13 - 2
    )
    (short,) = validate(scenario, Schedule([Covey(["a", "b"], 10**12), Covey(["a"])])).violations
    assert (short.rule, short.job, short.amount) == ("quantity", "a", 1)


@pytest.mark.parametrize("engine", ["simpy", "exact"])
def test_a_timed_schedule_keeps_its_times(engine):
    late = timed([(job, machine, start + 5 * (start >= 25)) for job, machine, start, _ in ROWS])
    scrap = run(worked(), late, engine=engine).scrap
    assert (scrap.total, scrap.idle, scrap.cycle + scrap.transient) == (15, 5, 10)
    assert validate(worked(), late).saving == 5


def test_solver_noise_is_forgiven_up_to_the_tolerance():
    noisy = timed([*ROWS[:2], ("a", "M1", 9.999, 15.999), *ROWS[3:]])
    assert rules(validate(worked(), noisy)) == ["machine_overlap"]
    assert validate(worked(), noisy, tolerance="1 ms").result.scrap.total == 10
    with pytest.raises(InputError, match="negative"):
        validate(worked(), timed([("a", "M1", -1), *ROWS[1:]]))


@pytest.mark.parametrize(
    ("rule", "row", "key", "time", "sign", "line"),
    [
        ("cutter_overlap", 1, "start", 6, -1, {}),
        ("machine_overlap", 2, "start", 10, -1, {}),
        ("duration", 0, "end", 6, 1, {}),
        ("no_wait", 0, "offload_start", 6, 1, {}),
        (
            "machine_overlap",
            7,
            "start",
            38,
            1,
            {"machines": [{"stops": [{"at": 54, "for": 9}]}, {}]},
        ),
        (
            "cutter_overlap",
            7,
            "start",
            38,
            1,
            {"ribbon": METRE_A_SECOND, "defects": {"at": ["44 m"]}},
        ),
    ],
)
def test_the_tolerance_is_ten_microseconds_and_no_more(rule, row, key, time, sign, line):
    def broken(nanoseconds):
        rows = [{"job": job, "machine": machine, "start": start} for job, machine, start, _ in ROWS]
        rows[row][key] = f"{time * 10**9 + sign * nanoseconds} ns"
        return set(rules(validate(worked(**line), Schedule(units=rows))))

    assert broken(10_000) == set()
    assert rule in broken(10_001)


def test_a_timed_schedules_saving_is_for_its_own_order_under_any_policy():
    """Under ready, b would fill the gap between the units of a, and save 4 s more."""
    jobs = [Job("a", 2, 2), Job("b", 4)]
    schedule = timed([("a", "M1", 0), ("a", "M1", 10), ("b", "M2", 15)])
    assert validate(Scenario(Line(2, 10, dispatch="ready"), jobs), schedule).saving == 3


@pytest.mark.parametrize(
    ("claims", "says"),
    [
        ({"scrap": 6}, "equals estimated_scrap"),
        ({"makespan": 44}, "equals ribbon_time, the end of the last cut"),
        ({"ribbon_time": 40}, "equals estimated_ribbon_time"),
        ({"scrap": 10.001}, "0.001 s less. Claim 10 s."),
    ],
)
def test_a_wrong_claim_is_explained(claims, says):
    schedule = Schedule(COVEYS, claims=claims)
    assert says in validate(worked(), schedule).violations[0].message
    with pytest.raises(ScheduleError):
        run(worked(), schedule)


def test_claims_have_a_relative_tolerance_too():
    assert validate(worked(), Schedule(COVEYS, claims={"makespan": 54.00005})).valid
    assert not validate(worked(), Schedule(COVEYS, claims={"makespan": 54.00006})).valid


@pytest.mark.parametrize(
    ("ids", "used"),
    [
        ("abc", ["0", "1", "2"]),
        ("abc", ["1.0", "2.0", "3.0"]),
        ("abc", ["0", "0.9999999", "2"]),
        ("312", ["3", "1", "2"]),  # names come before positions
        ("789", ["7.0", "8.0", "9.0"]),
        ("123", ["0", "1", "2"]),  # 0 is no name, so all are positions
    ],
)
def test_a_schedule_may_give_jobs_by_position(ids, used):
    scenario = Scenario(
        Line(2, 10), [Job(id, j.cut_time, j.units) for id, j in zip(ids, JOBS, strict=True)]
    )
    schedule = Schedule(sequence=[used[i] for i in (0, 1, 0, 1, 2, 0, 2, 0)])
    assert validate(scenario, schedule).result.makespan == 54


def test_the_index_base_is_asked_for_only_where_it_matters():
    def pinned(**keys):
        return Schedule([Covey(["a"], 2)], machines={"a": 1}, **keys)

    jobs = [Job("a", 1, 2)]
    assert validate(Scenario(Line(2, 10), jobs), pinned()).result.makespan == 21
    unequal = Scenario(Line([{"cycle_time": 10}, {"cycle_time": 20}]), jobs)
    with pytest.raises(InputError, match="--index-base"):
        validate(unequal, pinned())
    assert [validate(unequal, pinned(index_base=b)).result.makespan for b in (0, 1)] == [41, 21]


@pytest.mark.parametrize(
    ("line", "rule", "says"),
    [
        ({"job_change": 4}, "machine_overlap", "changing jobs until 32 s"),
        (
            {"rack_change": 15, "jobs": [Job("a", 6, 4, rack_size=2), *JOBS[1:]]},
            "machine_overlap",
            "changing a rack until 41 s",
        ),
        ({"machines": [{"stops": [{"at": 50, "for": 9}]}, {}]}, "machine_overlap", "stop"),
        ({"ribbon": METRE_A_SECOND, "defects": {"at": ["3 m"]}}, "cutter_overlap", "defect at 3 s"),
        ({"min_scrap": "2 s"}, "cutter_overlap", "min_scrap its gap lasts until 36 s"),
        ({"blocking": "discard"}, "cutter_overlap", "discard its gap lasts until 14 s"),
    ],
)
def test_features_without_chance_bind_a_timed_schedule(line, rule, says):
    first = validate(worked(**line), timed()).violations[0]
    assert first.rule == rule
    assert says in first.message


def test_solver_noise_does_not_push_a_unit_into_a_stop():
    line = Line([{"stops": [{"at": 20, "for": 50}]}], 10)
    verdict = validate(Scenario(line, [Job("a", 2)]), timed([("a", "M1", 8.000001)]))
    assert verdict.result.makespan == 20.000001


def test_chance_is_left_out_and_the_verdict_says_so():
    verdict = validate(worked(breakdowns={"mtbf": 5, "mttr": 5}, job_change=4))
    assert (verdict.result.ribbon_time, verdict.left_out) == (48, ("breakdowns",))
