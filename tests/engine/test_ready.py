"""`dispatch: ready`. The traces are worked out by hand."""

import pytest

from glassline_sim import InputError, Job, Scenario, Schedule, run, validate
from tests.support import METRE_A_SECOND, pieces


def ready(jobs, machines=None, **line):
    """Each job on a machine of its own, in the listed order."""
    line = {"machines": machines or len(jobs), "cycle_time": 10, "dispatch": "ready"} | line
    queues = {f"M{k}": [job.id] for k, job in enumerate(jobs, 1)}
    return Scenario(line, jobs, {"queues": queues})


SIT_OUT = [Job("a", 5, 4), Job("b", 5, 2), Job("c", 5, 2)]


def test_the_machine_with_the_most_work_goes_first():
    result = run(ready(SIT_OUT))
    assert "".join(row.job for row in result.trace) == "abacabac"
    assert (result.ribbon_time, result.dispatch) == (40, "ready")
    assert result.estimate.scrap == 10  # as written: a alone, twice


def test_under_ready_a_covey_ends_when_a_job_is_complete():
    result = run(ready(SIT_OUT))
    assert [(c.jobs, c.end, c.rotations, c.estimated_scrap) for c in result.coveys] == [
        (("a", "b", "c"), 30, None, None),
        (("a",), 35, None, None),
        (("c",), 40, None, None),
    ]
    assert [(row.covey, row.rotation) for row in result.trace][5:] == [(n, None) for n in (1, 2, 3)]


def test_a_due_date_takes_slack_away():
    # The slack of a is 40 - 40, and that of c is 15 - 20.
    jobs = [*SIT_OUT[:2], Job("c", 5, 2, due=15)]
    assert "".join(row.job for row in run(ready(jobs)).trace)[:2] == "ca"


def test_a_gap_is_booked_for_the_unit_that_ends_it():
    # M1 is stopped until 40 s, so the first two gaps are b's: its offload, then its rack change.
    machines = [{"stops": [{"at": 0, "for": 40}]}, {}]
    jobs = [Job("a", 3, 1), Job("b", 4, 2, rack_size=1)]
    assert pieces(run(ready(jobs, machines, rack_change=7))) == [
        *(("b", 4), ("cycle", 10), ("changeover", 17), ("b", 21), ("stop", 37), ("a", 40))
    ]


def test_a_short_unit_fits_before_a_defect():
    scenario = ready(
        [Job("a", 6, 1), Job("b", 2, 1)], ribbon=METRE_A_SECOND, defects={"at": ["3 m"]}
    )
    assert pieces(run(scenario)) == [("b", 2), ("defect", 3), ("a", 9)]


def test_under_ready_a_timed_schedule_keeps_its_times():
    rows = [{"job": "b", "start": 0}, {"job": "a", "start": 7}]
    result = validate(ready([Job("a", 6), Job("b", 2)]), Schedule(units=rows)).result
    assert (result.scrap.idle, result.dispatch, result.coveys[0].rotations) == (5, "rotation", 1)


def test_the_exact_engine_refuses_the_ready_policy():
    with pytest.raises(InputError, match="dispatch: ready"):
        run(ready(SIT_OUT), engine="exact")
