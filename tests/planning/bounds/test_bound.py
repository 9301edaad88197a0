"""The lower bound. Each part has a case, worked out by hand, in which it alone decides."""

import pytest
from hypothesis import given

from benchmarks.brute_force import optimum
from glassline_sim import Job, Line, Scenario, lower_bound, run
from glassline_sim.model.scenario._scenario import instance_of
from glassline_sim.planning.bounds._bound import bounds, busiest_machine
from glassline_sim.planning.bounds._needs import Needs
from glassline_sim.planning.bounds._workdays import Workday
from tests.generators import PLANT, WEEK, examples, scenarios, without


def parts(scenario):
    instance, found = instance_of(scenario), {}
    for name, time in bounds(Needs(instance), range(len(instance.ids))):
        found[name] = max(found.get(name, 0), time / 10**9)
    return found


def jobs(count, cut_time, units, **keys):
    return [Job(f"j{cut_time}-{units}-{j}", cut_time, units, **keys) for j in range(count)]


def unequal(*cycles, **line):
    return Line([{"cycle_time": cycle} for cycle in cycles], **line)


def stopped(*stops, **line):
    """For each machine, the starts and lengths of its stops. The cycle is 10 s."""
    return Line([{"stops": [{"at": a, "for": n} for a, n in own]} for own in stops], 10, **line)


ON_TWO = {"machines": ["M1", "M2"]}
DECIDES = {
    "all the cuts": ("cutter", Line(3, 10), jobs(3, 6, 4), 72),
    # No pick fits from 90 s to 300 s, and only one cut of 6 s can be under way in that time.
    "a break for all": ("cutter", stopped(*[[(100, 200)]] * 3), jobs(20, 6, 2), 240 + 210 - 6),
    # From 90 s to 300 s M2 takes at most 6 s in 10, with one more at either end: 138 of 210 s.
    "too few at work": ("cutter", stopped([(100, 200)], []), jobs(20, 6, 3), 360 + 210 - 138),
    # 3 s, 11 cycles and 2 rack changes, as its last unit fills a rack that is not changed.
    "racks": ("one job", Line(2, 10, rack_change=7), jobs(1, 3, 12, rack_size=4), 3 + 110 + 14),
    # a ends at 2 + 40 s. Then come a cycle and a job change, and two more cycles.
    "behind an open job": (
        "one job",
        Line(2, 10, job_change=7),
        [Job("a", 2, 5, open_on="M1"), Job("b", 3, 3, machines=["M1"])],
        42 + 17 + 20,
    ),
    # After the first cut, 120 s hold 31 picks at 4 s and 13 at 10 s; any less holds only 42.
    "unequal machines": ("picks", unequal(4, 10), jobs(22, 2, 2), 2 + 120),
    # Each long cut idles both machines for 15 s. Then one has 21 picks to make.
    "long cuts": ("picks", Line(2, 10), jobs(20, 2, 2) + jobs(1, 25, 2), 2 + 30 + 200),
    # Each machine takes 7 units, and the third to start waits for three cuts.
    "equal loads": ("staggered starts", Line(3, 10), jobs(3, 2, 7), 6 + 60),
    # One of two machines takes 9 of the 17 jobs, with 8 job changes.
    "an odd job": ("whole jobs", Line(2, 10, job_change=7), jobs(17, 2, 10), 2 + 890 + 56),
    "allowed machines": (
        "whole jobs",
        Line(4, 10),
        jobs(17, 2, 10, **ON_TWO) + jobs(2, 2, 3),
        2 + 890,
    ),
    # 18 jobs of 107 s. Each machine is spared a job change and an offload, less the first cut.
    # M1 loses its stop, but for the 7 s of a job change that can go on during it.
    "a stop": (
        "shared work",
        stopped([(100, 307)], [], job_change=7),
        jobs(18, 2, 10),
        (18 * 107 - 2 * 15 + 300) / 2,
    ),
    # Jobs take 40 + 8 s on M1 and 100 + 8 s on M2, which are spared 10 s and 16 s. So they make
    # (end + 10) / 48 + (end + 16) / 108 jobs.
    "unequal with changes": (
        "shared work",
        unequal(4, 10, job_change=8),
        jobs(26, 2, 10),
        (26 * 432 - 90 - 64) / 13,
    ),
    # Half is 177.5 units, but the best split is 100 + 80 against the rest.
    "no even split": (
        "every assignment",
        Line(2, 10),
        [Job(f"j{n}", 2, n) for n in (100, 90, 80, 70, 15)],
        2 + 1790,
    ),
}


@pytest.mark.parametrize("case", DECIDES)
def test_each_part_of_the_bound_decides_somewhere(case):
    name, line, work, expected = DECIDES[case]
    scenario = Scenario(line, work)
    assert lower_bound(scenario) == parts(scenario)[name] == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize(
    ("name", "line", "work", "expected"),
    [
        # Cuts longer than the cycle set the pace, and hide 5 s of each rack change.
        ("one job", Line(2, 10, rack_change=7), jobs(1, 15, 5, rack_size=2), 75 + 2 * 2),
        ("one job", unequal(12, 5, 8), [Job("a", 2, 4, machines=["M1", "M3"])], 2 + 24),
        # Its rack holds 3 of 4 at first, so 6 more units fill two.
        ("one job", Line(2, 10, rack_change=7), jobs(1, 3, 9, rack_size=4, done=3), 3 + 50 + 14),
        ("one job", stopped([(20, 33)], [(0, 53)]), jobs(1, 3, 6), 53 + 30),
        # One machine with 4 units is quicker than three that start in turn.
        ("staggered starts", Line(3, 10), jobs(3, 9, 3), 9 + 30),
        ("staggered starts", Line(3, 10), jobs(1, 2, 4) + jobs(1, 3, 2) + jobs(1, 4, 2), 5 + 20),
        ("picks", Line(3, 10), jobs(20, 2, 2, **ON_TWO) + jobs(2, 3, 2), 2 + 190),
        ("whole jobs", stopped([(30, 42)], [(50, 22)]), jobs(3, 2, 10), 192 + 20),
        # 10 units of even jobs cannot be split 5 to 5.
        ("whole jobs", Line(2, 10), jobs(1, 3, 2) + jobs(2, 3, 4), 3 + 50),
        # A machine that never comes back adds only the 2 s of a cut and the 8 s that it is spared.
        ("shared work", stopped([], [(0, 9000)]), jobs(4, 2, 10), 400 - 8 - 10),
        ("every assignment", stopped([], [(0, 9000)]), jobs(4, 2, 10), 2 + 390),
        ("every assignment", unequal(4, 10, job_change=8), jobs(3, 2, 10), 2 + 90),
    ],
)
def test_a_part_of_the_bound_has_the_value_worked_out_by_hand(name, line, work, expected):
    assert parts(Scenario(line, work))[name] == pytest.approx(expected, abs=1e-6)


def test_with_too_many_assignments_to_try_that_part_claims_nothing():
    work = [Job(f"j{j}", 2, 1000 + j**3) for j in range(16)]
    assert parts(Scenario(unequal(9, 10, 11, 12, 13, 14), work))["every assignment"] == 0


@pytest.mark.parametrize(
    ("sizes", "machines", "expected"),
    [
        ([9, 2, 2], 2, 9),  # the largest
        ([3, 3, 3, 2, 2, 2], 2, 8),  # half of 15
        ([7, 6, 5], 2, 11),  # two of the three largest share
        ([9, 9, 9, 8, 7], 3, 17),  # two machines take two each: (9 + 9 + 8 + 7) / 2
    ],
)
def test_the_busiest_machine_has_the_load_worked_out_by_hand(sizes, machines, expected):
    assert busiest_machine(sizes, machines) == expected


def test_a_workday_turns_working_time_into_clock_time_and_back():
    day = Workday([(15, 25), (35, 34), (55, 80)])
    assert [day.end_of(work) for work in (7, 15, 16, 45, 46)] == [7, 15, 26, 55, 81]
    times = (7, 15, 20, 25, 26, 55, 70, 83)
    assert [day.work_until(time) for time in times] == [7, 15, 15, 15, 16, 45, 45, 48]


@examples(50)
@given(scenarios(without(PLANT, "plates", "due"), most_units=2).filter(lambda s: len(s.jobs) < 5))
def test_the_bound_is_never_above_the_optimum(scenario):
    assert lower_bound(scenario) <= optimum(scenario)[1]


@examples(60)
@given(scenarios(PLANT + WEEK, most_units=30))
def test_the_bound_is_never_above_a_larger_schedule(scenario):
    assert lower_bound(scenario) <= run(scenario).ribbon_time


def test_the_busiest_machine_has_at_least_an_even_share_rounded_up():
    least = busiest_machine([5, 3, 3, 3, 1], 2)  # no count of the largest jobs shows more than 7
    assert (least, type(least)) == (8, int)
