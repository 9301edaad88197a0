"""The plant's features, one at a time and where they coincide. Figures are worked by hand."""

from itertools import chain, repeat

import pytest

from glassline_sim import Covey, InputError, Job, Scenario, Schedule, load_scenario, run
from tests.support import CASES, JOBS, METRE_A_SECOND, cases, pick, pieces, worked


def alone(units=2, rack_size=None, stops=(), **line):
    """One job of 2 s cuts on one machine with a cycle of 10 s, at a metre a second."""
    machine = {"cycle_time": 10, "stops": [{"at": at, "for": length} for at, length in stops]}
    line |= {"machines": [machine], "ribbon": METRE_A_SECOND}
    return Scenario(line, [Job("a", 2, units, rack_size=rack_size)])


@pytest.fixture
def failing(monkeypatch):
    """Gives M1 these up and repair times in turn, and no machine any other failure."""

    def script(*times):
        def draws(seed, replication, source):
            return chain(times if source == "breakdowns/M1" else (), repeat(1e6))

        monkeypatch.setattr("glassline_sim.engine._chance.exponentials", draws)
        return {"mtbf": 1, "mttr": 1}

    return script


@pytest.mark.parametrize(("name", "expected"), cases("plant"))
def test_each_plant_feature_gives_the_figures_of_its_stored_case(name, expected):
    assert pick(run(load_scenario(CASES / "plant" / name)).to_dict(), expected) == expected


@pytest.mark.parametrize(
    ("scenario", "expected"),
    [
        # The second offload, 12 to 22, may end just as a stop begins, but not a second after.
        (alone(stops=[(22, 5)]), [("cycle", 10), ("a", 12)]),
        (alone(stops=[(21, 5)]), [("cycle", 10), ("stop", 24), ("a", 26)]),
        (alone(stops=[(21, 5), (35, 5)]), [("cycle", 10), ("stop", 38), ("a", 40)]),
        # A rack change, 12 to 27, runs on through a stop.
        (
            alone(rack_size=1, rack_change=15, stops=[(14, 5)]),
            [("cycle", 10), ("changeover", 25), ("a", 27)],
        ),
        (
            alone(rack_size=1, rack_change=15, stops=[(14, 20)]),
            [("cycle", 10), ("changeover", 25), ("stop", 32), ("a", 34)],
        ),
        # A defect in glass that is lost anyway, or on a unit's edge, costs nothing.
        (alone(defects={"at": ["5 m", "10 m", "12 m"]}), [("cycle", 10), ("a", 12)]),
        (alone(defects={"at": ["11 m", "12.5 m"]}), [("cycle", 10), ("defect", 12.5), ("a", 14.5)]),
        # Rounding goes to the last cause, and the new spot is looked at again.
        (
            alone(defects={"at": ["11 m"]}, blocking="discard"),
            [("cycle", 10), ("defect", 12), ("a", 14)],
        ),
        (
            alone(min_scrap="9 m", defects={"at": ["12.5 m"]}),
            [("cycle", 11), ("defect", 12.5), ("a", 14.5)],
        ),
        (alone(min_scrap="9 s", blocking="discard"), [("cycle", 12), ("a", 14)]),
    ],
)
def test_each_reason_to_wait_delays_a_unit_and_is_booked_to_its_cause(scenario, expected):
    assert pieces(run(scenario)) == [("a", 2), *expected]


def test_a_defect_in_the_first_unit_is_scrapped_before_it():
    assert pieces(run(alone(1, defects={"at": [500]}))) == [("defect", 0.5), ("a", 2.5)]


def test_no_rack_change_follows_a_jobs_last_unit():
    jobs = [Job("a", 2, 1, rack_size=1), Job("b", 2, 1)]
    scenario = Scenario({"machines": 1, "cycle_time": 10, "rack_change": 99}, jobs)
    assert pieces(run(scenario)) == [("a", 2), ("transient", 10), ("b", 12)]


@pytest.mark.parametrize(
    ("times", "units", "expected", "makespan"),
    [
        # A failure at the instant of a pick loses the unit. The next cut starts at the repair.
        ((2, 5), 1, [("stop", 7), ("a", 9)], 19),
        # A repair at the instant of a pick saves it.
        ((1, 1), 1, [("a", 2)], 12),
        # A failure at the instant that an offload ends does not hold it up.
        ((12, 5), 1, [("a", 2)], 12),
        # An offload is paused from 4 to 7, so it ends at 15.
        ((4, 3), 2, [("a", 2), ("cycle", 10), ("stop", 13), ("a", 15)], 25),
        # Paused from 10.5 to 11, it is still under way when the cut ends at 12.
        ((10.5, 0.5), 2, [("a", 2), ("cycle", 10), ("stop", 12), ("a", 14)], 24),
        # The last offload is paused twice.
        ((4, 3, 1, 2), 1, [("a", 2)], 17),
    ],
)
def test_a_breakdown_pauses_an_offload_or_loses_the_unit_being_cut(
    failing, times, units, expected, makespan
):
    result = run(alone(units, breakdowns=failing(*times)))
    assert (pieces(result), result.makespan) == (expected, makespan)
    assert list(result.trace)[-1].offload_end == makespan


def test_a_paused_offload_keeps_clear_of_a_planned_stop(failing):
    # 8 s are left at the repair at 7, which would run into the stop from 13 to 20.
    assert run(alone(1, stops=[(13, 7)], breakdowns=failing(4, 3))).makespan == 28


def test_a_rack_change_runs_on_through_a_breakdown(failing):
    result = run(alone(rack_size=1, rack_change=15, breakdowns=failing(14, 5)))
    assert pieces(result) == [("a", 2), ("cycle", 10), ("changeover", 25), ("a", 27)]
    assert result.machines[0][-2:] == (1, 5)


def test_down_time_is_counted_up_to_the_end_of_the_run(failing):
    # M1's one offload ends at 12, and M2's at 16. M1 is down from 13 to 63.
    line = {"machines": 2, "cycle_time": 10, "breakdowns": failing(13, 50)}
    result = run(Scenario(line, [Job("a", 2), Job("b", 4)]))
    assert result.trace.breakdowns() == [("M1", 13, 63)]
    assert [machine.down_time for machine in result.machines] == [3, 0]


def two_jobs(on_stop, stop=None, **line):
    stops = [{"at": stop[0], "for": stop[1]}] if stop else []
    line |= {"machines": [{"stops": stops}, {}], "cycle_time": 5, "on_stop": on_stop}
    return Scenario(line, [Job("a", 5, 2), Job("b", 5, 2)], Schedule([Covey(["a", "b"], 2)]))


def test_skip_makes_up_what_is_owed():
    held, skipped = (pieces(run(two_jobs(policy, (0, 15)))) for policy in ("hold", "skip"))
    assert held == [("stop", 10), ("a", 15), ("b", 20), ("a", 25), ("b", 30)]
    assert skipped == [("b", 5), ("b", 10), ("a", 15), ("a", 20)]


def test_skip_goes_on_during_a_rack_change():
    line = {"machines": 2, "cycle_time": 5, "rack_change": 10, "on_stop": "skip"}
    jobs = [Job("a", 5, 2, rack_size=1), Job("b", 5, 2)]
    result = run(Scenario(line, jobs, Schedule([Covey(["a", "b"], 2)])))
    assert pieces(result) == [("a", 5), ("b", 10), ("b", 15), ("a", 20)]


def test_skip_waits_for_the_machine_that_is_back_first():
    machines = [{"stops": [{"at": 0, "for": length}]} for length in (30, 12)]
    line = {"machines": machines, "cycle_time": 5, "on_stop": "skip"}
    result = run(Scenario(line, [Job("a", 5), Job("b", 5)], Schedule([Covey(["a", "b"])])))
    assert pieces(result) == [("stop", 7), ("b", 12), ("stop", 25), ("a", 30)]


def test_skip_waits_once_only_the_absent_machine_has_work(failing):
    result = run(two_jobs("skip", breakdowns=failing(1, 20)))
    assert pieces(result) == [("stop", 5), ("b", 10), ("b", 15), ("stop", 21), ("a", 26), ("a", 31)]


def test_skip_does_not_start_a_machines_next_job_early():
    line = {"machines": [{"stops": [{"at": 0, "for": 9}]}], "cycle_time": 5, "on_stop": "skip"}
    scenario = Scenario(line, [Job("a", 1), Job("b", 9)], Schedule([Covey(["a", "b"])]))
    assert pieces(run(scenario)) == [("stop", 8), ("a", 9), ("b", 18)]


@pytest.mark.parametrize(
    ("line", "name"),
    [
        ({"blocking": "discard"}, "blocking"),
        ({"min_scrap": "1 s"}, "min_scrap"),
        ({"rack_change": 1}, "rack_change"),
        ({"jobs": [Job("a", 6, 4, rack_size=2), *JOBS[1:]]}, "rack_size"),
        ({"job_change": 1}, "job_change"),
        ({"machines": [{"stops": [{"at": 1, "for": 1}]}, {}]}, "stops"),
        ({"breakdowns": {"mtbf": 9, "mttr": 1}}, "breakdowns"),
        ({"on_stop": "skip"}, "on_stop"),
        ({"defects": {"at": [1]}, "ribbon": METRE_A_SECOND}, "defects"),
        ({"defects": {"per_m2": 0.1}, "ribbon": METRE_A_SECOND}, "defects"),
    ],
)
def test_the_exact_engine_refuses_a_feature_by_name(line, name):
    with pytest.raises(InputError, match=f"exact engine .* has {name}"):
        run(worked(**line), engine="exact")


@pytest.mark.parametrize(
    ("line", "says"),
    [
        ({"defects": {"per_m2": 50}}, "100 defects on average"),
        ({"breakdowns": {"mtbf": "1 us", "mttr": "1 s"}}, "M1 fails every"),
        ({"breakdowns": {"mtbf": "2 ms", "mttr": "1 ms"}}, "1,000 defects and breakdowns passed"),
    ],
)
def test_a_line_that_could_never_finish_says_so(line, says, monkeypatch):
    monkeypatch.setattr("glassline_sim.model.values._limits.STALL_EVENTS", 1000)
    with pytest.raises(InputError, match=f"never finish.*{says}"):
        run(alone(**line))
