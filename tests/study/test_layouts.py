"""Studies of lines whose layouts, widths and thicknesses differ: all the glass drawn counts."""

from contextlib import suppress
from random import Random

import pytest
from attrs import astuple, evolve
from hypothesis import given

from glassline_sim import (
    InputError,
    Job,
    Scenario,
    Schedule,
    compare,
    explain,
    lower_bound,
    plot_comparison,
    run,
    sweep,
)
from glassline_sim.model.scenario._line import listed_machines
from glassline_sim.study._width import with_the_best_width
from tests.generators import PLANT, WEEK, examples, scenarios

# 2,000 mm take 20 s, and a second of ribbon weighs 3.2 kg.
RIBBON = {"speed": 6, "width": 3200, "thickness": 4}
PAIR = [
    Job("a", length=2000, width=1200, plates=20),
    Job("b", length=2000, width=2000, plates=10),
]
ALONE = Schedule(queues={"M1": ["a"], "M2": ["b"]})  # 10 + 10 strips
SHARED = Schedule(  # 10 + 5 strips
    strips=[
        {"count": 10, "jobs": [{"id": "a", "across": 1}, {"id": "b", "across": 1}]},
        {"count": 5, "jobs": [{"id": "a", "across": 2}]},
    ]
)
SEARCH = {"iterations": 2000, "workers": 1}


def line(jobs=PAIR, **keys):
    keys = {"machines": 2, "cycle_time": 10, "ribbon": RIBBON} | keys
    return Scenario(keys, jobs, economics={"price_per_tonne": "500 EUR"})


def by_name(explanation):
    return {lever.name: lever for lever in explanation.levers}


@pytest.mark.parametrize("replications", [None, 2])
def test_a_schedule_with_more_scrap_but_less_glass_drawn_ranks_first(replications):
    # With a cycle of 24 s the 15 strips of job a take 20 + 14 * 24 s, of which 56 s are scrap.
    scenario = line(cycle_time=24, layout={"max_jobs": 2})
    schedules = {"alone": ALONE, "shared": SHARED}
    found = compare(scenario, schedules, replications=replications, workers=1)
    shared, alone = found.schedules
    assert (shared.name, shared.result.scrap.total, alone.result.scrap.total) == ("shared", 56, 0)
    assert not replications or astuple(alone.difference) == (44, 44, 44)
    assert found.least_scrap == 0
    assert "alone takes 44 s more ribbon (0.141 t, costing 70.4 EUR)" in found._repr_html_()
    bars = plot_comparison(found).containers
    ends = [sum(bar[row].get_width() for bar in bars) for row in range(2)]
    assert ends[1] - ends[0] == pytest.approx(44)


def test_with_chance_a_difference_of_layouts_is_that_of_the_paired_ribbon_times():
    scenario = line(layout={"max_jobs": 2}, defects={"per_m2": 0.1})
    found = compare(scenario, {"alone": ALONE, "shared": SHARED}, replications=10, workers=1)
    alone, shared = (
        sum(run(scenario, schedule, replication=r).ribbon_time for r in range(10)) / 10
        for schedule in (ALONE, SHARED)
    )
    assert found.schedules[1].difference.mean == pytest.approx(alone - shared)


def test_the_interval_of_a_shared_schedules_ribbon_time_may_lie_below_the_jobs_own():
    scenario = evolve(line(layout={"max_jobs": 2}, defects={"per_m2": 0.01}), schedule=SHARED)
    time = sweep(scenario, workers=1).points[0].figures["ribbon_time"]
    assert 300 <= time.low < time.mean < 400


def test_a_step_to_another_layout_saves_its_trim_and_one_to_other_orders_only_scrap():
    scenario = line(layout={"max_across": 2})
    (step,) = sweep(scenario, {"line.layout.max_across": [1, 2]}, workers=1).steps
    assert (step.saving.mean, step.tonnes.mean) == pytest.approx((200, 0.64))
    (step,) = sweep(scenario, {"jobs.b.plates": [10, 12]}, workers=1).steps
    assert step.saving.mean == 0


def test_the_lever_share_saves_the_trim_that_the_headline_counts():
    found = explain(line(layout={"max_across": 4}), **SEARCH)
    share = found.levers[0]
    assert (share.name, share.saving.mean) == ("share", 100)
    assert (share.tonnes.mean, share.money.mean) == pytest.approx((0.32, 160))
    assert astuple(share.after.line.layout) == (4, None, 2, None)
    # Of 400 s of ribbon, the plates are 88 m2 of 128 m2.
    assert "loses 0.4 t of glass (0.4 t trim), costing 200 EUR" in found._repr_html_()
    assert "That saves 0.32 t (100 s of ribbon), worth 160 EUR." in found._repr_html_()


def test_the_lever_share_keeps_an_offcut_that_is_given_and_else_allows_none():
    jobs = [PAIR[0], evolve(PAIR[1], length=1990, width=2000)]
    savings = [
        by_name(explain(line(jobs, layout=layout), **SEARCH))["share"].saving.mean
        for layout in ({"max_offcut": 10}, {})
    ]
    assert savings == pytest.approx([399 - 300, 0])


def test_a_method_that_cannot_share_does_not_try_to():
    assert "shares no strips" in explain(line(), method="listed", workers=1).untried["share"]


def test_the_lever_turn_saves_what_the_turned_plates_do():
    # One plate of 1,600 mm by 2,000 mm lies across in 16 s, or two turned ones in 20 s.
    jobs = [Job("a", length=1600, width=2000, plates=10)]
    assert by_name(explain(line(jobs), method="listed", workers=1))["turn"].saving.mean == 160 - 100


def test_a_line_that_shares_and_turns_already_has_neither_lever():
    found = explain(line(layout={"turn": True, "max_jobs": 2}), SHARED, **SEARCH)
    assert {"share", "turn"} & {*by_name(found), *found.untried} == set()


@pytest.mark.parametrize("flow", [{"speed": 6}, {"pull": "293.76 t/day"}], ids=str)
def test_the_lever_width_keeps_the_edges_and_the_pull(flow):
    # 20 plates of 1,100 mm go in 10 strips today, and in 7 at 3,300 mm, which is 3,500 mm drawn.
    ribbon = {"width": 3200, "gross_width": 3400, "thickness": 4} | flow
    scenario = line([Job("a", length=2000, width=1100, plates=20)], ribbon=ribbon)
    lever = by_name(explain(scenario, method="listed", workers=1))["width"]
    after = lever.after.line.ribbon
    assert (after.width, after.gross_width, "3,300 mm" in lever.change) == (3300, 3500, True)
    assert lever.saving.mean == pytest.approx(200 - 140 * 3500 / 3400)
    assert lever.tonnes.mean == pytest.approx((10 * 3.4 - 7 * 3.5) * 2 * 0.01)


def test_a_width_that_is_the_best_already_saves_nothing():
    scenario = line(
        [Job("a", length=2000, width=1600, plates=2), Job("b", length=2000, width=3200)]
    )
    lever = by_name(explain(scenario, **SEARCH))["width"]
    assert (lever.saving.mean, lever.after.line) == (0, scenario.line)


def test_a_line_whose_jobs_have_no_sizes_has_no_lever_of_layout():
    found = explain(line([Job("c", 5, 3), PAIR[0]]), method="listed", workers=1)
    assert {"share", "width"} & {*by_name(found), *found.untried} == set()


@pytest.mark.parametrize("seed", range(4))
def test_the_best_width_is_the_one_that_trying_every_millimetre_finds(seed):
    random = Random(seed)
    sizes = [(random.randint(100, 330), random.randint(60, 330)) for _ in range(6)]
    jobs = [Job(f"j{n}", length=a, width=b, plates=40) for n, (a, b) in enumerate(sizes)]

    def at(width):
        ribbon = {"pull": 50, "width": width, "gross_width": width + 30, "thickness": 4}
        return line(jobs, ribbon=ribbon, cycle_time=0.01, layout={"turn": bool(seed % 2)})

    bounds = []
    for width in range(297, 364):
        with suppress(InputError):
            bounds.append(lower_bound(at(width)))
    assert lower_bound(with_the_best_width(at(330))) == min(bounds)


def two_thicknesses():
    """The 6 mm glass runs at 4 m/min: 5 strips of 20 s, the change, and 5 strips of 30 s."""
    jobs = [evolve(PAIR[1], plates=5), evolve(PAIR[1], id="c", plates=5, thickness=6)]
    return evolve(line(jobs, thickness_change=100), schedule=Schedule(queues={"M1": ["b", "c"]}))


def test_a_change_of_thickness_is_a_lever_and_a_cause_of_loss():
    found = explain(two_thicknesses(), method="listed", workers=1)
    lever = by_name(found)["thickness_change"]
    assert (found.figures["scrap.thickness"].mean, lever.saving.mean) == (100, 100)
    assert (found.figures["tonnes.thickness"].mean, lever.tonnes.mean) == pytest.approx(
        (0.32, 0.32)
    )


def test_a_sweep_over_thicknesses_puts_their_columns_after_those_of_earlier_releases(tmp_path):
    vary = {"line.thickness_change": [100, 40]}
    swept = sweep(two_thicknesses(), vary, workers=1, out=tmp_path)
    assert [point.figures["ribbon_time"].mean for point in swept.points] == [350, 290]
    header = (tmp_path / "runs.csv").read_text().splitlines()[0]
    assert header.endswith("money_edge,scrap_thickness,tonnes_thickness,money_thickness")


def test_a_timed_schedule_of_shared_strips_has_the_lever_of_its_own_times():
    both = [{"job": id, "across": 1} for id in "ab"]
    rows = [row | {"start": 25 * strip} for strip in range(10) for row in both]
    rows += [{"job": "a", "across": 2, "start": 25 * strip} for strip in range(10, 15)]
    found = explain(line(layout={"max_jobs": 2}), Schedule(units=rows), method="listed", workers=1)
    assert by_name(found)["times"].saving.mean == 14 * 5


def test_a_sweep_over_max_jobs_saves_what_sharing_does():
    (step,) = sweep(line(), {"line.layout.max_jobs": [1, 2]}, method="search", **SEARCH).steps
    assert (step.saving.mean, step.tonnes.mean) == pytest.approx((100, 0.32))


@examples(12)
@given(scenarios(PLANT + WEEK))
def test_on_any_line_a_lever_saves_what_two_plain_runs_differ_by(scenario):
    calm = [evolve(machine, breakdowns=None) for machine in listed_machines(scenario.line)]
    scenario = evolve(
        scenario, line=evolve(scenario.line, machines=calm, breakdowns=None, defects=None)
    )
    for lever in explain(scenario, iterations=30, workers=1).levers:
        before, after = run(lever.before), run(lever.after)
        assert lever.saving.mean == pytest.approx(before.ribbon_time - after.ribbon_time, abs=1e-6)
        if lever.name.partition(".")[0] in ("plan", "machines", "share"):
            costs = [
                (side.late.time if side.late else 0, side.ribbon_time) for side in (after, before)
            ]
            assert costs == sorted(costs), lever.name
