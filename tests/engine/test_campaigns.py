"""Changes of thickness, with figures worked out by hand.

The ribbon runs at 100 mm/s at 4 mm, so 2,000 mm take 20 s. At 6 mm they take 30 s.
"""

import pytest

import glassline_sim as gl
from tests.support import pair, pieces, rules

ENGINES = ["simpy", "compiled"]
A = {"id": "a", "length": 2000, "width": 3000, "units": 3}
B = {"id": "b", "length": 2000, "width": 3000, "units": 2, "thickness": 6}


def two(order="ab", jobs=(A, B), **line):
    ribbon = {"speed": 6, "width": 3000, "thickness": 4}
    usual = {"machines": 2, "cycle_time": 10, "ribbon": ribbon, "thickness_change": 600}
    return gl.Scenario(usual | line, jobs, {"strips": [{"jobs": [job]} for job in order]})


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("policy", [{}, {"on_stop": "skip"}, {"dispatch": "ready"}])
def test_the_cutter_scraps_for_the_whole_change_between_two_campaigns(engine, policy):
    result = gl.run(two(**policy), engine=engine)
    assert (result.ribbon_time, result.scrap.thickness, result.scrap.total) == (720, 600, 600)
    assert [(c.thickness, c.start, c.end, c.speed, c.change) for c in result.campaigns] == [
        (4, 0, 60, 6, 0),
        (6, 660, 720, 4, 600),
    ]


def test_metres_areas_and_tonnes_follow_each_campaign():
    glass = gl.run(two()).glass
    assert (glass.good.metres, glass.scrap.metres) == pytest.approx((10, 600 / 15))
    assert glass.good.tonnes == pytest.approx((3 * 6 * 0.004 + 2 * 6 * 0.006) * 2.5)
    assert glass.scrap.tonnes == pytest.approx(40 * 3 * 0.006 * 2.5)
    assert glass.yield_ == pytest.approx(0.36 / (0.36 + 1.8))


def test_a_change_by_the_millimetre_is_also_made_before_the_first_strip():
    result = gl.run(two("ba", thickness_change={"per_mm": "5 min"}))
    assert (result.scrap.thickness, result.campaigns[0].start) == (1200, 600)


def test_the_machines_work_on_during_a_change_which_is_booked_first():
    result = gl.run(two(machines=1, job_change=700))
    assert pieces(result)[3:6] == [
        ("thickness", 660),
        ("changeover", 60 + 10 + 700 - 30),
        ("b", 770),
    ]


@pytest.mark.parametrize("engine", ENGINES)
def test_a_defect_comes_later_where_the_ribbon_is_slower(engine):
    """6 m are cut, 40 m pass in the change, and one more metre takes 15 s."""
    result = gl.run(two(defects={"at": ["47 m"]}), engine=engine, trace=True)
    assert (result.scrap.defect, result.trace.defects()[0].time) == (15, 675)


def test_random_defects_keep_their_rate_per_square_metre():
    result = gl.run(two(thickness_change="50 h", defects={"per_m2": 0.05}))
    area = result.glass.good.square_metres + result.glass.scrap.square_metres
    expected = 0.05 * area
    assert abs(len(result.trace.defects()) - expected) < 4 * expected**0.5


@pytest.mark.parametrize("engine", ENGINES)
def test_the_shortest_scrap_is_a_length_at_the_speed_of_its_campaign(engine):
    result = gl.run(two(cycle_time=31, min_scrap="1 m"), engine=engine)
    assert result.scrap.cycle == 2 * 11 + 15


@pytest.mark.parametrize("engine", ENGINES)
def test_a_scenario_may_begin_in_the_middle_of_a_change(engine):
    at_start = {"thickness": 6, "change_ends": 100}
    assert gl.run(two("ba", at_start=at_start), engine=engine).scrap.thickness == 100 + 600
    assert gl.run(two("ab", at_start=at_start), engine=engine).scrap.thickness == 100 + 2 * 600


def test_a_timed_schedule_must_leave_time_for_the_change():
    starts = [("a", 0), ("a", 20), ("a", 40), ("b", 600), ("b", 630)]
    verdict = gl.validate(two(), gl.Schedule(units=[{"job": j, "start": t} for j, t in starts]))
    assert [(v.rule, v.amount) for v in verdict.violations] == [("thickness", 60)]


def test_two_thicknesses_in_one_strip_break_the_layout():
    verdict = gl.validate(pair(b={"thickness": 5}, thickness_change=60))
    assert rules(verdict) == ["layout"]
    assert "4 mm and 5 mm thick" in verdict.violations[0].message


def test_another_thickness_needs_the_time_of_a_change():
    with pytest.raises(gl.InputError, match=r"jobs\[1\].thickness: this is 6 mm.*thickness_change"):
        two(thickness_change=None)


def test_the_exact_engine_refuses_a_change_of_thickness():
    with pytest.raises(gl.InputError, match="thickness_change"):
        gl.run(two(), engine="exact")


def test_too_many_campaigns_are_refused_before_the_run():
    scenario = two(jobs=[A | {"units": 10**6}, B | {"units": 10**6}])
    with pytest.raises(gl.InputError, match="Cut the jobs of one thickness together"):
        gl.run(scenario, gl.Schedule([gl.Covey(["a", "b"], 10**6)]))
