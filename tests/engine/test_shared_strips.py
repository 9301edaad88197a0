"""Two jobs in one strip, with figures worked out by hand.

2,000 mm of the ribbon take 20 s. Job a has 20 plates of 2,000 x 1,200 mm, and job b has 10 of
2,000 x 2,000 mm, so one of each fills the ribbon's 3,200 mm.
"""

import pytest

import glassline_sim as gl
from tests.support import PAIR, SHARED, TWO_OF_A, pair

ENGINES = ["simpy", "compiled", "exact"]


@pytest.mark.parametrize("engine", ENGINES)
def test_ten_shared_strips_and_five_others_take_fifteen_cuts(engine):
    result = gl.run(pair(), engine=engine)
    assert (result.strips, result.units, result.ribbon_time) == (15, 25, 300)
    assert [(job.units, job.across, job.turned) for job in result.jobs] == [
        (15, None, False),
        (10, 1, False),
    ]
    assert [(e.name, e.count, e.start, e.end) for e in result.entries] == [
        ("a+b", 10, 0, 200),
        ("a", 5, 200, 300),
    ]


@pytest.mark.parametrize("engine", ENGINES)
def test_a_slow_machine_that_picks_from_every_strip_sets_the_pace(engine):
    result = gl.run(pair(cycle_time=30), engine=engine)
    assert (result.ribbon_time, result.makespan) == (20 + 14 * 30, 20 + 15 * 30)


def test_the_exact_engine_takes_a_billion_shared_strips():
    machines = [{"cycle_time": 21}, {"cycle_time": 23}]
    scenario = pair({"plates": 10**9}, {"plates": 10**9}, [{"jobs": ["a", "b"]}], machines=machines)
    result = gl.run(scenario, engine="exact")
    assert result.ribbon_time == 20 + (10**9 - 1) * 23
    assert result.estimate.scrap == 3 * 10**9


def test_trim_is_the_width_left_over_the_offcut_and_the_spare_plates():
    layout = {"max_jobs": 2, "max_offcut": 100}
    result = gl.run(pair({"plates": 19}, {"length": 1900}, layout=layout))
    offcut, beside, spare = 10 * 0.1 * 2.0, 5 * 2.0 * 0.8, 2.0 * 1.2
    assert [entry.trim for entry in result.entries] == pytest.approx([offcut, beside + spare])
    assert [job.trim for job in result.jobs] == pytest.approx([beside + spare, offcut])
    glass = result.glass
    assert glass.good.square_metres == pytest.approx(19 * 2.0 * 1.2 + 10 * 1.9 * 2.0)
    assert glass.good.square_metres + glass.trim.square_metres == pytest.approx(30 * 3.2)


@pytest.mark.parametrize("engine", ENGINES[:2])
def test_a_rack_is_changed_when_the_next_unit_would_not_fit(engine):
    """It holds 11. After 10 single plates, two more do not fit, and then 10 do."""
    result = gl.run(pair({"rack_size": 11}, rack_change=40), engine=engine)
    assert (result.scrap.changeover, result.ribbon_time) == (10 + 40 - 20, 330)


@pytest.mark.parametrize("engine", ENGINES[:2])
def test_a_shared_strip_accepts_only_the_defects_that_both_jobs_accept(engine):
    defects = {"at": [{"at": 500, "size": 1}, {"at": 21_000, "size": 1}]}
    scenario = pair({"max_defect": 2}, {"max_defect": 0.5}, defects=defects)
    assert gl.run(scenario, engine=engine).scrap.defect == 5


@pytest.mark.parametrize("engine", ENGINES[:2])
def test_a_shared_strip_waits_until_neither_machine_has_a_stop(engine):
    """M1 is back at 30 s, when M2 has no time left for an offload. At 55 s M1 stops again."""
    first = {"stops": [{"at": 0, "for": 30}, {"at": 55, "for": 5}]}
    scenario = pair(machines=[first, {"stops": [{"at": 35, "for": 15}]}])
    assert gl.run(scenario, engine=engine).jobs[0].start == 60 - 20


def test_an_entry_with_no_count_is_cut_as_often_as_is_still_needed():
    result = gl.run(pair(strips=[{"jobs": ["a"]}, {"count": 4, "jobs": ["a", "b"]}, {"jobs": "b"}]))
    assert [entry.count for entry in result.entries] == [8, 4, 6]


def test_named_strips_stand_in_coveys_and_in_a_sequence():
    named = [{"name": "ab", "jobs": SHARED}, {"name": "aa", "jobs": TWO_OF_A}]
    coveys = gl.Schedule([gl.Covey(["ab", "ab", "aa"], 5)], strips=named)
    sequence = gl.Schedule(sequence=["ab", "ab", "aa"] * 5, strips=named)
    first = gl.run(pair(), coveys)
    assert (first.coveys[0].jobs, first.coveys[0].strips) == (tuple("ababa"), ("ab", "ab", "aa"))
    assert first.ribbon_time == gl.run(pair(), sequence).ribbon_time == 300


def test_a_shared_strip_has_two_rows_in_the_trace():
    rows = list(gl.run(pair()).trace)
    assert [(*row[1:5], row.across) for row in (*rows[:2], rows[-1])] == [
        (0, 20, "a", "M1", 1),
        (0, 20, "b", "M2", 1),
        (280, 300, "a", "M1", 2),
    ]
    assert len(gl.run(pair()).trace) == len(rows) == 25


@pytest.mark.parametrize("name", ["plan.yaml", "plan.json"])
def test_a_list_of_strips_is_saved_and_read_back(name, tmp_path):
    gl.save_schedule(gl.Schedule(strips=PAIR), tmp_path / name)
    assert gl.load_schedule(tmp_path / name) == gl.Schedule(strips=PAIR)


@pytest.mark.parametrize("dispatch", ["rotation", "ready"])
def test_a_result_with_shared_strips_reads_as_its_schedule(dispatch, cli, write):
    gl.save_scenario(pair(cycle_time=30, dispatch=dispatch), "pair.yaml")
    write("result.json", cli("run", "pair.yaml", "--json").out)
    assert cli("validate", "pair.yaml", "result.json", "--json").json["result"]["makespan"] == 470
