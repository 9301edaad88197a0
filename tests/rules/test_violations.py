"""Each kind of violation in full, on the worked example with one thing changed.

There M1 picks a at 6, 16, 34 and 44 s, and M2 picks b at 8 and 18 s and c at 28 and 38 s.
"""

import pytest

from glassline_sim import (
    Covey,
    InputError,
    InputWarning,
    Job,
    Schedule,
    load_schedule,
    run,
    validate,
)
from tests.support import COVEYS, JOBS, METRE_A_SECOND, ROWS, timed, worked

A, B, C = JOBS


def with_row(number, *row):
    return timed([*ROWS[:number], row, *ROWS[number + 1 :]])


def coveys(text, **keys):
    """`ab2 ca1` is [a, b] x 2 and [c, a] x 1."""
    return Schedule([Covey([*word[:-1]], int(word[-1])) for word in text.split()], **keys)


LATE_PICK = [
    {"job": job, "machine": machine, "start": start, "offload_start": 47 if end == 44 else end}
    for job, machine, start, end in ROWS
]

# The scenario, the schedule, the job, machine, time and amount, and the message.
CASES = [
    (
        worked([A, Job("b", 2, 2, machines=["M2"]), C]),
        Schedule(COVEYS, machines={"b": "M1"}),
        ("b", "M1", None, None),
        "machines.b: eligibility: job b goes to M1, which may not take it. Use one of: M2.",
    ),
    (
        worked([A, B, Job("c", 3, 2, machines=["M1"])]),
        timed(),
        ("c", "M2", 25, None),
        "units[4]: eligibility: job c goes to M2 at 25 s, which may not take it. Use one of: M1.",
    ),
    (
        worked(),
        coveys("abc2 a2"),
        ("c", None, None, None),
        "coveys[0]: capacity: no machine is left for job c in covey 1: M1 has job a, M2 has job b. "
        "Start it after one of those jobs ends.",
    ),
    (
        worked(),
        coveys("ab1 ca2 ba1", machines={"b": "M2", "c": "M2"}),
        ("c", "M2", None, None),
        "coveys[1]: preemption: job c starts on M2 in covey 2 while job b is still open there. "
        "Finish b first, or use another machine.",
    ),
    (
        worked(),
        coveys("ab2 ca1 a1"),
        ("c", None, None, 1),
        "coveys[1]: quantity: job c orders 2 units, but the schedule cuts 1. Cut 1 more.",
    ),
    (
        worked(),
        coveys("ab2 ca2 a3"),
        ("a", None, None, 3),
        "coveys[0]: quantity: job a orders 4 units, but the schedule cuts 7. Cut 3 fewer.",
    ),
    (
        worked(),
        coveys("ab2 ca2 x2"),
        ("x", None, None, None),
        "coveys[2]: unknown_job: the scenario has no job 'x'. Use one of: a, b, c.",
    ),
    (
        worked(),
        Schedule(COVEYS, machines={"a": "M3"}),
        (None, "M3", None, None),
        "machines.a: unknown_machine: the scenario has no machine 'M3'. Use one of: M1, M2.",
    ),
    (
        worked(),
        with_row(7, "a", "M2", 48, 54),
        ("a", "M2", 48, None),
        "units[7]: dedication: job a goes to M2 at 48 s, but also to M1. "
        "Send all its units to one machine.",
    ),
    (
        worked([Job("a", 6, 4, open_on="M2"), B, C]),
        timed(),
        ("a", "M1", 0, None),
        "units[0]: dedication: job a goes to M1 at 0 s, but it is open on M2. "
        "Send the rest of it there.",
    ),
    (
        worked(),
        with_row(1, "b", "M2", 4, 6),
        ("b", "M2", 4, 2),
        "units[1]: cutter_overlap: unit 1 of job b starts at 4 s, but the cutter is busy until "
        "6 s. Cut it 2 s later.",
    ),
    (
        worked(min_scrap="2 s"),
        timed(),
        ("c", "M2", 35, 1),
        "units[6]: cutter_overlap: unit 2 of job c starts at 35 s, but under min_scrap its gap "
        "lasts until 36 s. Cut it 1 s later.",
    ),
    (
        worked(ribbon=METRE_A_SECOND, defects={"at": ["12 m"]}),
        timed(),
        ("a", "M1", 10, 2),
        "units[2]: cutter_overlap: unit 2 of job a starts at 10 s, but the cutter must scrap up "
        "to a defect at 12 s. Cut it 2 s later.",
    ),
    (
        worked(),
        with_row(4, "c", "M2", 22, 25),
        ("c", "M2", 25, 3),
        "units[4]: machine_overlap: unit 1 of job c reaches M2 at 25 s, but M2 is busy until 28 s. "
        "Cut it 3 s later.",
    ),
    (
        worked(job_change=4),
        timed(),
        ("c", "M2", 28, 4),
        "units[4]: machine_overlap: unit 1 of job c reaches M2 at 28 s, but M2 is changing jobs "
        "until 32 s. Cut it 4 s later.",
    ),
    (
        worked([A, Job("b", 2, 2, rack_size=1), C], rack_change=3),
        timed(),
        ("b", "M2", 18, 3),
        "units[3]: machine_overlap: unit 2 of job b reaches M2 at 18 s, but M2 is changing a rack "
        "until 21 s. Cut it 3 s later.",
    ),
    (
        worked(machines=[{"stops": [{"at": 50, "for": 7}]}, {}]),
        timed(),
        ("a", "M1", 44, 13),
        "units[7]: machine_overlap: unit 4 of job a reaches M1 at 44 s, but M1 is due for a "
        "planned stop before the offload would end, or in one, until 57 s. Cut it 13 s later.",
    ),
    (
        worked(),
        with_row(7, "a", "M1", 38, 47),
        ("a", "M1", 38, 3),
        "units[7]: duration: unit 4 of job a is cut from 38 s to 47 s, but its cut takes 6 s. "
        "End it at 44 s, or check the time unit.",
    ),
    (
        worked(),
        Schedule(units=LATE_PICK),
        ("a", "M1", 38, 3),
        "units[7]: no_wait: unit 4 of job a is picked at 47 s, but its cut ends at 44 s and there "
        "is no buffer. Move the cut or the pick by 3 s.",
    ),
    (
        worked(),
        Schedule(COVEYS, claims={"makespan": 50}),
        (None, None, None, 4),
        "claims.makespan: claim: makespan is claimed as 50 s but is 54 s, 4 s more. Claim 54 s.",
    ),
]


@pytest.mark.parametrize(("scenario", "schedule", "facts", "message"), CASES)
def test_a_violation_gives_its_job_machine_time_amount_and_message(
    scenario, schedule, facts, message
):
    first = validate(scenario, schedule).violations[0]
    assert (first.job, first.machine, first.time, first.amount) == facts
    assert (first.rule, first.message) == (message.split(": ")[1], message)


@pytest.mark.parametrize(
    ("content", "says"),
    [
        ("job,start\na,0\nb,2026-03-02 06:00\n", r"given.csv:3: .*needs a clock"),
        ("job,machine,start\n1,1,0\n1,1,10\n", r"given.csv:.*counted from 0 and from 1"),
    ],
)
def test_an_ambiguity_found_while_judging_names_the_schedules_file(content, says, write):
    with pytest.raises(InputError, match=says):
        validate(worked(), load_schedule(write("given.csv", content)))


def test_a_run_passes_on_what_a_verdict_would_note(write):
    """The rule gives a the first machine, which b alone may use."""
    scenario = worked([A, Job("b", 2, 2, machines=["M1"]), C])
    given = load_schedule(write("given.yaml", "sequence: [a, b, a, b, c, a, c, a]"))
    with pytest.warns(InputWarning, match="given.yaml"):
        assert [job.machine for job in run(scenario, given).jobs] == ["M2", "M1", "M1"]


def test_a_true_claim_does_not_hide_a_false_one_behind_it():
    verdict = validate(worked(), Schedule(COVEYS, claims={"scrap": 10, "makespan": 50}))
    assert [violation.amount for violation in verdict.violations] == [4]


@pytest.mark.parametrize(("early", "valid"), [(0.9, True), (1.1, False)])
def test_the_tolerance_holds_at_both_ends_of_a_stop(early, valid):
    """M1's offloads end at 26 s and begin again at 34 s."""
    for stop in {"at": 26 - early, "until": 30}, {"at": 30, "until": 34 + early}:
        scenario = worked(machines=[{"stops": [stop]}, {}])
        verdict = validate(scenario, timed(), tolerance=1)
        assert verdict.valid == valid
        assert not valid or verdict.result.ribbon_time < 46


def test_a_verdict_tells_the_chance_that_it_left_out_from_what_it_ran():
    scenario = worked(breakdowns={"mtbf": 90, "mttr": 7})
    judged, ran = validate(scenario).result, run(scenario)
    assert (judged.chance, judged.left_out) == ((), ("breakdowns",))
    assert (ran.chance, ran.left_out) == (("breakdowns",), ())
