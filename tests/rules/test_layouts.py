"""What a schedule with layouts of its own can get wrong, and what it is told."""

import pytest

from glassline_sim import InputError, Schedule, validate
from tests.support import PAIR, SHARED, TWO_OF_A, pair, rules

TURNED = [{"count": 20, "jobs": [{"id": "a", "turned": True}]}, {"jobs": ["b"]}]
ONE_OF_A = [{"jobs": [{"id": "a", "across": 1}]}, {"jobs": ["b"]}]
BREAKS = {
    "too wide": (
        pair(strips=[{"count": 10, "jobs": [*TWO_OF_A, "b"]}]),
        "entry 1 is 4,400 mm wide (2 x 1,200 mm + 1 x 2,000 mm), 1,200 mm more than the "
        "ribbon's 3,200 mm. Lay at most 1 of job a across.",
        1200,
    ),
    "an offcut": (pair(b={"length": 1900}), "offcut of 100 mm is 100 mm more than max_offcut", 100),
    "an offcut past the job's own": (
        pair(
            b={"length": 1900, "layout": {"max_offcut": 70}},
            layout={"max_jobs": 2, "max_offcut": 99},
        ),
        "30 mm more",
        30,
    ),
    "no sharing": (pair(layout={"max_jobs": 1}), "holds 2 jobs, but line.layout.max_jobs is 1", 1),
    "no max_jobs": (pair(layout=None), "line.layout.max_jobs is not set", 1),
    "a job that stays alone": (pair(b={"max_jobs": 1}), "job b has max_jobs: 1", 1),
    "too many across": (pair({"max_across": 1}), "entry 2 has 2 plates of job a across", 1),
    "a turn": (pair(strips=TURNED), "turns job a, which may not turn", None),
    "a fixed layout": (pair(strips=ONE_OF_A, layout=None), "is fixed at 2 across", None),
    "no width": (pair(b={"width": None}), "needs the length and the width of job b", None),
}


@pytest.mark.parametrize("case", BREAKS)
def test_a_layout_past_a_limit_names_the_entry_the_limit_and_the_amount(case):
    scenario, words, amount = BREAKS[case]
    (violation,) = validate(scenario).violations
    assert (violation.rule, violation.amount) == ("layout", amount)
    assert words in violation.message


def test_a_job_twice_in_one_strip_breaks_the_layout():
    verdict = validate(pair(strips=[{"count": 10, "jobs": ["a", "a"]}, {"jobs": ["b"]}]))
    assert rules(verdict) == ["layout"]


@pytest.mark.parametrize(
    ("count", "words"), [(4, "cuts 18. That is 2 too few. Cut 1 unit more"), (7, "2 units fewer")]
)
def test_the_quantity_of_a_job_in_several_layouts_is_counted_in_plates(count, words):
    (violation,) = validate(pair(strips=[PAIR[0], {"count": count, "jobs": TWO_OF_A}])).violations
    assert violation.message.startswith("strips[1]: quantity: job a orders 20 plates")
    assert words in violation.message


def test_a_last_unit_may_hold_spare_plates_but_not_only_those():
    assert validate(pair({"plates": 19})).valid
    assert rules(validate(pair({"plates": 19}, strips=PAIR[::-1]))) == ["quantity"]


def test_two_jobs_of_a_strip_on_one_machine_break_preemption():
    schedule = Schedule(strips=PAIR, machines={"a": "M1", "b": "M1"})
    (violation,) = validate(pair(), schedule).violations
    assert violation.rule == "preemption"
    assert "share a strip" in violation.message


def test_a_shared_strip_needs_two_machines_even_if_it_is_cut_once():
    one_each = pair({"plates": 1}, {"plates": 1}, [{"jobs": ["a", "b"]}], machines=1)
    assert rules(validate(one_each)) == ["capacity"]


def test_the_count_of_a_named_strip_must_be_what_the_coveys_cut():
    named = [{"name": "ab", "count": 9, "jobs": SHARED}]
    coveys = [{"jobs": ["ab"], "rotations": 10}, {"jobs": ["a"], "rotations": 5}]
    assert rules(validate(pair(), Schedule(coveys, strips=named))) == ["quantity"]


def test_a_misspelt_name_in_a_covey_is_matched_to_the_named_strips_too():
    schedule = Schedule([{"jobs": ["sharde"]}], strips=[{"name": "shared", "jobs": SHARED}])
    assert "Did you mean 'shared'?" in validate(pair(), schedule).violations[0].message


def test_a_pattern_that_a_solver_never_uses_is_not_judged():
    assert validate(pair(strips=[{"count": 0, "jobs": [*TWO_OF_A, "b"]}, *PAIR])).valid


@pytest.mark.parametrize(
    ("entries", "words"),
    [
        ([{"jobs": SHARED}], "has none"),
        ([{"name": "x", "jobs": SHARED}, {"name": "x", "jobs": TWO_OF_A}], "name 'x' too"),
        ([{"name": "a", "jobs": SHARED}], "also the id of a job"),
    ],
)
def test_a_strip_beside_coveys_needs_a_name_of_its_own(entries, words):
    with pytest.raises(InputError, match=words):
        validate(pair(), Schedule(sequence=["a"], strips=entries))


def rows(column, shift=0):
    shared = [{"job": job, column: 20 * n + shift} for n in range(10) for job in "ab"]
    return shared + [{"job": "a", column: 200 + 25 * n + shift} for n in range(5)]


@pytest.mark.parametrize("units", [rows("start"), rows("offload_start", 20)])
def test_timed_rows_that_start_together_are_one_strip(units):
    result = validate(pair(), Schedule(units=units)).result
    assert (result.strips, result.ribbon_time, result.scrap.idle) == (15, 320, 20)


def test_without_max_jobs_rows_that_start_together_overlap_on_the_cutter():
    assert "cutter_overlap" in rules(validate(pair(layout=None), Schedule(units=rows("start"))))


def test_a_timed_strip_waits_for_the_slower_of_its_machines():
    scenario = pair(machines=[{}, {"cycle_time": 21}])
    verdict = validate(scenario, Schedule(units=rows("start"), machines={"a": "M1", "b": "M2"}))
    assert [(v.rule, v.job, v.amount) for v in verdict.violations] == [
        ("machine_overlap", "b", 1)
    ] * 9


def test_the_search_for_machines_gives_a_shared_strip_two_that_keep_up():
    scenario = pair(machines=[{"cycle_time": 21}, {}, {}])
    verdict = validate(scenario, Schedule(units=rows("start")))
    assert verdict.machine_choice == "search"
    assert {job.machine for job in verdict.result.jobs} == {"M2", "M3"}
