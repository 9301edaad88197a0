"""The paper's propositions against brute force."""

from functools import cache
from itertools import combinations
from random import Random

import pytest

from glassline_sim import (
    Covey,
    InputError,
    Job,
    Line,
    Scenario,
    Schedule,
    load_scenario,
    plan,
    run,
    to_minimal,
)
from tests.support import CASES, cases, worked


def two_machines(cuts, units):
    return Scenario(
        Line(2, 10), [Job(f"j{j}", *pair) for j, pair in enumerate(zip(cuts, units, strict=True))]
    )


def best_estimate(cuts, units):
    """Over every way to cut one or two jobs a rotation with at most two open at once."""

    @cache
    def rest(left):
        waiting = [j for j, n in enumerate(left) if n]
        opened = {j for j in waiting if left[j] < units[j]}
        return min(
            (
                max(10, sum(cuts[j] for j in covey))
                + rest(tuple(n - (j in covey) for j, n in enumerate(left)))
                for size in (1, 2)
                for covey in combinations(waiting, size)
                if len(opened.union(covey)) <= 2
            ),
            default=0,
        )

    return rest(tuple(units))


def estimate(scenario, method):
    return plan(scenario, method).result.estimate.ribbon_time


def test_proposition_11_match_minimises_the_estimate():
    random = Random(11)
    for _ in range(150):
        cuts = [random.randint(1, 13) for _ in range(random.randint(1, 8))]
        units = [1] * len(cuts)
        assert estimate(two_machines(cuts, units), "match") == best_estimate(cuts, units)


def test_proposition_12_long_job_minimises_the_estimate():
    random = Random(12)
    for _ in range(150):
        units = [random.randint(1, 3) for _ in range(random.randint(0, 3))]
        units.insert(random.randint(0, len(units)), max(1, sum(units) + random.randint(0, 2)))
        cuts = [random.randint(1, 13) for _ in units]
        assert estimate(two_machines(cuts, units), "long-job") == best_estimate(cuts, units)


def test_longest_first_is_within_five_thirds_on_two_machines():
    random, ratios = Random(53), []
    for _ in range(250):
        units = [random.randint(1, 4) for _ in range(random.randint(2, 5))]
        cuts = [random.choice([0.01, 9.99, random.randint(1, 14)]) for _ in units]
        ratios.append(
            estimate(two_machines(cuts, units), "longest-first") / best_estimate(cuts, units)
        )
    assert 1 - 1e-9 < min(ratios) < max(ratios) <= 5 / 3


def test_five_thirds_is_tight():
    scenario = load_scenario(CASES / "plan" / "tight.yaml")
    best = best_estimate(
        [job.cut_time for job in scenario.jobs], [job.units for job in scenario.jobs]
    )
    assert (best, estimate(scenario, "longest-first")) == (60, 99.994)


@pytest.mark.parametrize(("name", "expected"), cases("plan"))
def test_longest_first_and_the_bound_on_the_books(name, expected):
    made = plan(load_scenario(CASES / "plan" / name), "longest-first")
    assert made.result.ribbon_time == expected["longest_first_ribbon_time"]
    assert made.lower_bound >= expected["simple_lower_bound"]
    assert made.gap == pytest.approx(made.result.ribbon_time / made.lower_bound - 1)


def mixed(covey, rotations, cuts):
    jobs = [Job(job, cuts[job], covey.count(job) * rotations) for job in dict.fromkeys(covey)]
    return Scenario(Line(len(jobs), 10), jobs, Schedule([Covey(list(covey), rotations)]))


@pytest.mark.parametrize("k", [50, 10**11])
def test_the_papers_mixed_covey(k):
    coveys = to_minimal(mixed("axyxby", k, {"a": 1, "x": 2, "y": 3, "b": 4})).coveys
    assert [("".join(c.jobs), c.rotations) for c in coveys] == [
        ("axy", 1),
        ("xbya", k - 1),
        ("xy", k - 1),
        ("xby", 1),
    ]


def test_proposition_10_minimal_coveys_lose_no_more():
    random = Random(10)
    for _ in range(200):
        covey = "".join(random.choices("abcd", k=random.randint(5, 8)))
        cuts, rotations = {job: random.randint(1, 7) for job in "abcd"}, random.randint(2, 30)
        scenario = mixed(covey, rotations, cuts)
        pieces = [""]
        for job in covey * rotations:
            pieces += [""] * (job in pieces[-1])
            pieces[-1] += job
        made = plan(scenario, "minimal")
        assert {"".join(c.jobs): c.rotations for c in made.schedule.coveys} == {
            p: pieces.count(p) for p in pieces
        }
        ends = sum(max(0, 10 - sum(cuts[job] for job in pieces[end])) for end in (0, -1))
        assert made.result.estimate.scrap - ends <= made.before.estimate.scrap


def test_gathering_may_change_the_machines_but_stays_valid():
    # Gathered, [a] [a, b] [a] ends on b, so the usual choice leaves M1 to d, though e needs it.
    jobs = [Job("a", 1, 3), Job("b", 1), Job("d", 1, 2), Job("e", 1, machines=["M1"])]
    schedule = Schedule([Covey(list("aaba")), Covey(list("de")), Covey(["d"])])
    scenario = Scenario(Line(2, 10), jobs, schedule)
    assert ["".join(c.jobs) for c in to_minimal(scenario).coveys] == ["a", "ab", "de", "d"]
    assert run(scenario, to_minimal(scenario)).jobs[3].machine == "M1"


@pytest.mark.parametrize(
    ("scenario", "method", "says"),
    [
        (worked(), "match", "one unit per job, but job a has 4"),
        (worked(machines=3), "long-job", "two machines, but this line has 3"),
        (worked(machines=[{}, {"cycle_time": 9}]), "long-job", "identical machines"),
        (two_machines([1, 1, 1], [3, 2, 2]), "long-job", "has 3 against 4"),
        (Scenario(Line(2, 1), [Job("a", 1, machines=["M2"])]), "match", "any machine"),
        (two_machines([1], [1]), "minimal", "no schedule"),
        (worked(), "serach", "Did you mean 'search'"),
    ],
)
def test_a_method_refuses_what_it_is_not_made_for(scenario, method, says):
    with pytest.raises(InputError, match=says):
        plan(scenario, method)
