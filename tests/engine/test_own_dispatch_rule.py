"""A dispatch rule of the user's own, in place of `ready`."""

import pytest
from hypothesis import given

import glassline_sim as gl
from tests.generators import CHANCE, WEEK, descriptions, examples, without
from tests.support import pair, worked

JOBS = [gl.Job("a", 5, 4), gl.Job("b", 5, 2), gl.Job("c", 5, 2)]
THREE = gl.Scenario(gl.Line(3, 10), JOBS)


def order_of(result):
    return "".join(row.job for row in result.trace if row.kind == "unit")


@examples(40)
@given(descriptions(without(CHANCE, "ready") + WEEK))
def test_the_first_choice_is_that_of_ready_with_the_same_breakdowns_and_defects(data):
    own = gl.run(gl.Scenario(**data), dispatch=lambda choices, line: choices[0])
    ready = gl.run(gl.Scenario(**data | {"line": data["line"] | {"dispatch": "ready"}}))
    assert (own.to_dict(), list(own.trace)) == (ready.to_dict(), list(ready.trace))


def test_the_most_slack_first_leaves_the_long_job_to_run_alone():
    result = gl.run(THREE, dispatch=lambda choices, line: choices[-1])
    assert (order_of(result), result.ribbon_time) == ("cbcbaaaa", 20 + 5 + 3 * 10)


def test_the_rule_sees_the_choices_and_the_machines_as_they_stand():
    seen = []
    gl.run(THREE, dispatch=lambda choices, line: seen.append((choices, line)) or choices[0])
    choices, line = seen[1]
    assert [(c.jobs, c.machines, c.cut_time, c.left, c.slack) for c in choices] == [
        (("b",), ("M2",), 5, 2, 40 - 2 * 10),
        (("c",), ("M3",), 5, 2, 40 - 2 * 10),
    ]
    first = line.machines["M1"]
    assert (line.now, first.job, first.left, first.free_at, first.broken) == (5, "a", 3, 15, False)
    with pytest.raises(TypeError):
        line.machines["M1"] = None


def test_a_shared_strip_is_one_choice():
    seen = []
    gl.run(pair(), dispatch=lambda choices, line: seen.append(choices) or choices[0])
    assert [(c.jobs, c.machines, c.left) for c in seen[0]] == [(("a", "b"), ("M1", "M2"), 10)]


def test_a_rule_that_raises_is_named_with_the_time_and_its_line():
    def mine(choices, line):
        return choices[5]

    words = r"^at 0 s the dispatch rule mine raised IndexError.*test_own_dispatch_rule.py:\d+"
    with pytest.raises(gl.InputError, match=words) as caught:
        gl.run(worked(), dispatch=mine)
    assert isinstance(caught.value.__cause__, IndexError)


@pytest.mark.parametrize("answer", [None, 0, "a"])
def test_a_rule_must_return_one_of_its_choices(answer):
    with pytest.raises(gl.InputError, match=f"returned {answer!r}, which is none of the choices"):
        gl.run(worked(), dispatch=lambda choices, line: answer)


def test_a_rule_is_a_function_and_needs_the_simpy_engine():
    with pytest.raises(gl.InputError, match="expected a function, found 'ready'"):
        gl.run(worked(), dispatch="ready")
    with pytest.raises(gl.InputError, match="SimPy engine only"):
        gl.run(worked(), dispatch=min, engine="compiled")
