"""A schedule that names no machines is valid exactly when some choice of them makes it so."""

from collections import Counter
from itertools import combinations, product

import attrs
import pytest
from hypothesis import given
from hypothesis import strategies as st

from glassline_sim import Covey, Job, Line, Scenario, Schedule, ScheduleError, run, validate
from glassline_sim.rules._assignment import Assignment, Steps
from tests.generators import examples
from tests.support import rules

UNEQUAL = Line([{"cycle_time": 10}, {"cycle_time": 9}, {"cycle_time": 4}])


def small_case(random):
    """Its times are often too tight for some of the machines, and sometimes for all."""
    names = ["M1", "M2", "M3"][: random.choice([2, 3, 3])]
    machines = [{"name": name, "cycle_time": random.choice([3, 5, 7, 9])} for name in names]
    line = {"machines": machines}
    if random.random() < 0.5:
        line |= {"job_change": random.choice([0, 2, 4]), "rack_change": random.choice([0, 2, 3])}
        random.choice(machines)["stops"] = [{"at": random.randint(2, 40), "for": 4}]
    jobs, order = [], []
    for id in "abcd"[: random.randint(3, 4)]:
        jobs.append({"id": id, "cut_time": random.randint(2, 3), "units": random.randint(2, 3)})
        for _ in range(jobs[-1]["units"]):
            order.insert(random.randint(max(0, len(order) - 2), len(order)), jobs[-1])
        jobs[-1]["rack_size"] = random.choice([None, 2])
        if random.random() < 0.3:
            jobs[-1]["machines"] = random.sample(names, len(names) - 1)
    if random.random() < 0.2:
        jobs[1] |= {"open_on": jobs[1].get("machines", names)[0]}
    pins = {"c": random.choice(names)} if random.random() < 0.25 else {}
    if random.random() < 0.3:
        return Scenario(line, jobs), Schedule(sequence=[j["id"] for j in order], machines=pins)
    rows, now = [], 0
    for job in order:
        rows.append({"job": job["id"], "start": now})
        now += job["cut_time"] + random.choice([2, 3, 4, 5])
    return Scenario(line, jobs), Schedule(units=rows, machines=pins)


def works_somehow(scenario, schedule):
    names, ids = [m.name for m in scenario.line.machines], [job.id for job in scenario.jobs]
    options = [[schedule.machines[id]] if id in schedule.machines else names for id in ids]
    pinned = (
        attrs.evolve(schedule, machines=dict(zip(ids, c, strict=True))) for c in product(*options)
    )
    return any(validate(scenario, candidate).valid for candidate in pinned)


def test_machines_are_found_exactly_where_brute_force_finds_them():
    seen = Counter()

    @examples(150)
    @given(st.randoms(use_true_random=True))
    def agrees(random):
        scenario, schedule = small_case(random)
        verdict = validate(scenario, schedule)
        assert verdict.valid == works_somehow(scenario, schedule)
        seen[verdict.valid, verdict.machine_choice] += 1

    agrees()
    assert min(seen[True, "rule"], seen[True, "search"], seen[False, "impossible"]) >= 12
    assert not seen[False, "undecided"]


@examples(150)
@given(st.randoms(use_true_random=True))
def test_backtracking_agrees_with_brute_force_on_any_clashes(random):
    """On clashes of any shape, which need far more guesses than a small schedule does."""
    fits = [random.choice([0b011, 0b101, 0b110, 0b111, 0b111]) for _ in range(7)]
    pairs = {
        p: random.choice([7, 7, 7, 3, 6])
        for p in combinations(range(7), 2)
        if random.random() < 0.55
    }
    clashes = [[(a + b - j, ks) for (a, b), ks in pairs.items() if j in (a, b)] for j in range(7)]

    def works(choice):
        return not any(
            choice[a] == choice[b] and ks >> choice[a] & 1 for (a, b), ks in pairs.items()
        )

    choices = list(filter(works, product(*([k for k in range(3) if f >> k & 1] for f in fits))))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("glassline_sim.rules._assignment._FIRST_RESTART", 2)
        found = Assignment(fits, clashes, Steps(10**6)).find([0] * 7, [2, 1, 0])
    assert tuple(found) in choices if choices else found is None


def starts(**times):
    return Schedule(units=[{"job": job, "start": t} for job in times for t in times[job]])


@pytest.mark.parametrize(
    ("second", "machine", "choice"), [(10, "M1", "rule"), (9, "M2", "search"), (8, "M3", "search")]
)
def test_the_usual_choice_of_machines_is_kept_where_it_works(second, machine, choice):
    verdict = validate(Scenario(UNEQUAL, [Job("a", 2, 2)]), starts(a=[0, second]))
    assert (verdict.result.jobs[0].machine, verdict.machine_choice) == (machine, choice)
    assert ("a search found" in verdict.notes[0]) == (choice == "search")


def test_the_search_forgives_the_same_noise_as_the_check():
    scenario = Scenario(UNEQUAL, [Job("a", 2, 2)])
    assert validate(scenario, starts(a=[0, 3.99999])).valid
    assert validate(scenario, starts(a=[0, 3.999989])).machine_choice == "impossible"


def test_a_fault_of_a_pinned_job_is_not_blamed_on_the_choice():
    scenario = Scenario(UNEQUAL, [Job("a", 2, 2), Job("b", 2, 2)])
    schedule = attrs.evolve(starts(a=[0, 5], b=[2, 12]), machines={"a": "M1"})
    verdict = validate(scenario, schedule)
    assert (rules(verdict), verdict.machine_choice) == (["machine_overlap"], "rule")


@pytest.mark.parametrize(
    ("times", "says"),
    [
        ({"a": [0, 3], "b": [20, 30]}, "none exists: job a fits no machine."),
        ({"a": [0, 5], "b": [2, 7]}, "jobs a, b need a machine each at once, and fit only M3."),
    ],
)
def test_a_refusal_says_why_no_choice_exists(times, says):
    with pytest.raises(ScheduleError) as refusal:
        run(Scenario(UNEQUAL, [Job("a", 2, 2), Job("b", 2, 2)]), starts(**times))
    assert refusal.value.notes[0].endswith(says)


def test_one_job_too_many_is_seen_without_trying_every_order():
    jobs = [Job(f"j{n}", 2, 2) for n in range(41)]
    verdict = validate(Scenario(Line(40, 10), jobs), Schedule([Covey([j.id for j in jobs], 2)]))
    assert (rules(verdict), verdict.machine_choice) == (["capacity"], "impossible")


def test_a_refusal_says_when_the_budget_ran_out(monkeypatch):
    monkeypatch.setattr("glassline_sim.rules._other_machines.SEARCH_STEPS", 3)
    scenario = Scenario(UNEQUAL, [Job("a", 2, 2), Job("b", 2, 2)])
    verdict = validate(scenario, starts(a=[0, 5], b=[2, 12]))
    assert (verdict.valid, verdict.machine_choice) == (False, "undecided")
    assert "ran out of its budget of 3 steps" in verdict.notes[0]
