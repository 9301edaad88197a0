"""The search chooses the strips where the line has `max_jobs`."""

import pytest
from attrs import evolve

from glassline_sim import Job, Line, Scenario, Schedule, generate, load_scenario, plan, run
from tests.planning.support import cost_of, drawn_book, queues_of, with_line
from tests.support import CASES

RIBBON = {"speed": "6 m/min", "width": 3200, "thickness": 4}  # 100 mm take a second
BOOK = load_scenario(CASES / "plan-strips" / "book-5.yaml")
REFERENCE = 67_470  # seconds, of an annealer that shares no code with this one


def pair(cycle_time=10, times=1, **layout):
    jobs = [
        Job("a", length=2000, width=1200, plates=20 * times),
        Job("b", length=2000, width=2000, plates=10 * times),
    ]
    return Scenario(Line(2, cycle_time, RIBBON, layout={"max_jobs": 2} | layout), jobs)


def layouts_of(result):
    return sorted(
        (entry.count, *sorted((pick.job, pick.across) for pick in entry.picks))
        for entry in result.entries
    )


def without_sharing(scenario):
    return with_line(scenario, layout=evolve(scenario.line.layout, max_jobs=None, max_offcut=None))


@pytest.mark.parametrize("times", [1, 1000, 10**7])
def test_two_jobs_share_strips_where_that_saves_ribbon(times):
    # Alone they need 10 + 10 strips of 20 s. Half of a fits beside b, so 15 strips do.
    made = plan(pair(times=times), iterations=2000)
    assert (made.result.ribbon_time, made.saved_by_layouts) == (300 * times, 100 * times)
    assert layouts_of(made.result) == [(5 * times, ("a", 2)), (10 * times, ("a", 1), ("b", 1))]
    assert made.gap < 1e-9


def test_jobs_do_not_share_where_that_ties_up_a_slow_machine():
    # Alone they need 40,000 s. With the least trim, a's machine would pick 1,500 times in 45,000 s.
    made = plan(pair(cycle_time=30, times=100), iterations=5000)
    assert made.result.ribbon_time <= 40_000


def test_a_job_lies_in_two_ways_where_that_is_shorter():
    # Three plates across take 15 s, and one turned takes 10 s.
    job = Job("a", length=1500, width=1000, plates=3001)
    line = Line(1, 5, RIBBON, layout={"max_jobs": 1, "turn": True, "max_across": 3})
    assert plan(Scenario(line, [job]), iterations=2000).result.ribbon_time == 1000 * 15 - 5 + 10


def test_a_job_that_may_not_share_does_not():
    scenario = pair()
    scenario = evolve(scenario, jobs=[scenario.jobs[0], evolve(scenario.jobs[1], max_jobs=1)])
    made = plan(scenario, iterations=2000)
    assert (made.result.ribbon_time, made.saved_by_layouts) == (400, 0)


def test_of_equal_plans_the_one_with_fewer_entries_is_taken():
    # Side by side or each alone, two plates take one strip.
    jobs = [Job(name, length=2000, width=1600, plates=600 + 2 * n) for n, name in enumerate("abc")]
    made = plan(Scenario(Line(3, 10, RIBBON, layout={"max_jobs": 2}), jobs), iterations=2000)
    assert layouts_of(made.result) == [(300, ("a", 2)), (301, ("b", 2)), (302, ("c", 2))]


@pytest.mark.parametrize("method", ["listed", "longest-first"])
def test_the_simple_methods_keep_each_jobs_own_layout(method):
    made = plan(pair(), method)
    assert layouts_of(made.result) == [(10, ("a", 2)), (10, ("b", 1))]
    assert made.saved_by_layouts is None


@pytest.mark.parametrize("dispatch", ["ready", "rotation"])
def test_a_short_search_comes_near_the_reference_on_few_machines(dispatch):
    made = plan(with_line(BOOK, dispatch=dispatch), iterations=20_000)
    assert made.lower_bound < made.result.ribbon_time < 1.005 * REFERENCE


def test_a_large_book_comes_near_the_bound_with_hardly_any_annealing():
    large = generate("strips", jobs=300, machines=8, load=4, dispatch="ready")
    assert plan(large, iterations=100).gap < 0.015


def test_iterations_and_a_seed_fix_the_strips():
    first, again, other = (plan(BOOK, iterations=2000, seed=seed).schedule for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize("seed", range(40))
def test_a_plan_is_valid_and_never_worse_than_with_no_sharing_or_longest_first(seed):
    scenario = drawn_book(seed)
    made = plan(scenario, iterations=300)
    alone = plan(without_sharing(scenario), iterations=300)
    assert cost_of(made.result) <= cost_of(alone.result)
    assert cost_of(alone.result) <= cost_of(plan(scenario, "longest-first").result)
    assert cost_of(run(scenario, made.schedule)) == cost_of(made.result)
    assert made.lower_bound <= made.result.ribbon_time
    if scenario.line.layout.max_jobs:
        saved = max(0, alone.result.ribbon_time - made.result.ribbon_time)
        assert made.saved_by_layouts == pytest.approx(saved)


@pytest.mark.parametrize("seed", range(40, 60))
def test_a_start_with_shared_strips_is_bettered_or_else_kept(seed):
    scenario = drawn_book(seed)
    first = plan(scenario, iterations=100)
    made = plan(scenario, iterations=300, seed=1, start=first.schedule)
    assert (cost_of(made.result) < cost_of(first.result)) != (made.schedule is first.schedule)


def test_only_the_layouts_that_gain_are_changed():
    # The cutter is never idle. c and d could as well lie alone, and only a and b gain by sharing.
    jobs = [*pair(times=50).jobs]
    jobs += [Job(name, length=900, width=1600, plates=400) for name in "cd"]
    line = Line(4, 2, RIBBON, layout={"max_jobs": 2}, dispatch="ready")
    both = [{"id": "c", "across": 1}, {"id": "d", "across": 1}]
    start = Schedule(
        strips=[{"jobs": ["a"]}, {"jobs": ["b"]}, {"count": 400, "jobs": both}],
        machines={"a": "M4", "b": "M2", "c": "M3", "d": "M1"},
    )
    made = plan(Scenario(line, jobs), iterations=3000, start=start)
    assert made.result.ribbon_time == 750 * 20 + 400 * 9
    assert (400, ("c", 1), ("d", 1)) in layouts_of(made.result)
    assert queues_of(made.result) == {"M1": ["d"], "M2": ["b"], "M3": ["c"], "M4": ["a"]}


def test_with_chance_strips_are_shared_too():
    scenario = with_line(
        pair(times=20), breakdowns={"mtbf": 3000, "mttr": 30}, defects={"per_m2": 0.001}
    )
    made = plan(scenario, iterations=2000)
    assert made.result.ribbon_time == 6000 < made.expected.mean < 6500


@pytest.mark.parametrize("share", [0.25, 0.8])
def test_ctrl_c_gives_the_best_so_far_with_or_without_shared_strips(share):
    pressed = []

    def progress(done):
        if done >= share and not pressed:
            pressed.append(done)
            raise KeyboardInterrupt

    made = plan(BOOK, iterations=4000, progress=progress)
    assert made.stopped == "interrupt"
    assert made.result.ribbon_time <= plan(BOOK, "longest-first").result.ribbon_time
    assert (made.saved_by_layouts > 0) == (share > 0.5)
