"""`compare` and `sweep` under a dispatch rule of the user's own."""

import pytest
from attrs import astuple, evolve

from glassline_sim import InputError, Job, Line, Scenario, Schedule, compare, run, sweep
from tests.study.support import shift, t_interval

# Under `ready` these go a b a c a b a c, in 40 s. If the machine with the least work goes first,
# they go c b c b a, and then each a waits 5 s: 55 s.
SIT_OUT = Scenario(Line(3, 10), [Job("a", 5, 4), Job("b", 5, 2), Job("c", 5, 2)])


def last(choices, line):
    return choices[-1]


def test_a_rule_runs_each_compared_schedule():
    apart = Schedule(queues={"M1": ["a"], "M2": ["b"], "M3": ["c"]})
    for rule, ribbon_time in (lambda choices, line: choices[0], 40), (last, 55):
        found = compare(SIT_OUT, {"apart": apart}, methods="listed", dispatch=rule)
        assert [entry.result.ribbon_time for entry in found.schedules] == [ribbon_time] * 2
        assert found.schedules[0].gap == (ribbon_time - 40) / 40


def test_a_rule_that_no_worker_could_know_runs_each_point_of_a_sweep():
    swept = sweep(SIT_OUT, {"line.cycle_time": [10, 5]}, workers=2, dispatch=lambda c, _: c[-1])
    assert [(p.figures["ribbon_time"].mean, p.engine) for p in swept.points] == [
        (55, "simpy"),
        (40, "simpy"),
    ]


def test_under_a_rule_the_studies_meet_the_breakdowns_of_plain_runs():
    def longest(choices, line):
        return max(choices, key=lambda choice: choice.cut_time)

    scenario = evolve(shift(cycle_time=6), jobs=[Job("a", 4, 70), Job("b", 5, 30)])
    runs = [run(scenario, replication=r, dispatch=longest) for r in range(10)]
    expected = pytest.approx(t_interval([result.scrap.total for result in runs]))
    (point,) = sweep(scenario, workers=2, dispatch=longest).points
    (entry,) = compare(scenario, replications=10, workers=2, dispatch=longest).schedules
    assert astuple(point.figures["scrap.total"]) == expected
    assert astuple(entry.figures["scrap.total"]) == expected
    assert astuple(sweep(scenario, workers=1).points[0].figures["scrap.total"]) != expected


@pytest.mark.parametrize("study", [compare, sweep])
@pytest.mark.parametrize(
    ("rule", "says"),
    [
        (lambda choices, line: 1 / 0, "raised ZeroDivisionError"),
        (lambda choices, line: "a", "none of the choices"),
        ("ready", "expected a function"),
    ],
)
def test_a_faulty_rule_ends_a_study_with_a_clear_error(study, rule, says):
    with pytest.raises(InputError, match=says):
        study(shift(), replications=2, dispatch=rule)


def test_a_sweeps_folder_belongs_to_one_rule(tmp_path):
    def rule_taking(place):
        return lambda choices, line: choices[place]

    swept = sweep(SIT_OUT, out=tmp_path, dispatch=rule_taking(-1))
    assert sweep(SIT_OUT, out=tmp_path, dispatch=rule_taking(-1)) == swept
    for other in rule_taking(0), None:
        with pytest.raises(InputError, match="other dispatch"):
            sweep(SIT_OUT, out=tmp_path, dispatch=other)
