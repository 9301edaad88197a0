"""Lines that are compared share their plans, so that the luck of a search is no saving."""

import pytest

from glassline_sim import InputError, Job, Scenario, Schedule, explain, sweep

# With a cycle of 10 s, a machine needs 10 s a unit. In turn the three jobs take 1 + 29 * 10 s.
SCENARIO = Scenario({"machines": 2, "cycle_time": 10}, [Job(id, 1, 10) for id in "abc"])
IN_TURN = Schedule(queues={"M1": list("abc")})
ON_TWO = Schedule(queues={"M1": ["a", "b"], "M2": ["c"]})  # 1 + 19 * 10 s
ON_THREE = Schedule(queues={"M1": ["a"], "M2": ["b"], "M3": ["c"]})  # 3 + 9 * 10 s
KEYS = {"method": "search", "iterations": 10, "workers": 1}


@pytest.fixture
def searches(monkeypatch):
    """Puts a search in place whose luck is given, by machines and whether it has a start."""

    def install(luck):
        calls = []

        def search(scenario, method, *, start, **_):
            machines = scenario.line.machines
            key = machines if isinstance(machines, int) else len(machines), start is not None
            calls.append((key[0], start))
            if isinstance(luck.get(key), BaseException):
                raise luck[key]
            return luck.get(key, start or IN_TURN)

        monkeypatch.setattr("glassline_sim.study._plans.schedule_for", search)
        return calls

    return install


def ribbon_times(swept):
    return [point.figures["ribbon_time"].mean if point.valid else None for point in swept.points]


def test_a_lucky_plan_passes_to_every_line_on_which_it_is_valid(searches):
    calls = searches({(3, False): ON_TWO})
    assert ribbon_times(sweep(SCENARIO, {"line.machines": "1..5"}, **KEYS)) == [291, *[191] * 4]
    assert [call for call in calls if call[1] == ON_TWO] == [(2, ON_TWO), (4, ON_TWO)]


def test_what_a_search_finds_from_a_neighbours_plan_passes_on_too(searches):
    searches({(2, False): ON_TWO, (3, True): ON_THREE})
    assert ribbon_times(sweep(SCENARIO, {"line.machines": "2..5"}, **KEYS)) == [191, 93, 93, 93]


def test_a_smaller_line_searches_on_from_a_larger_ones_plan_without_its_machines(searches):
    coveys = [{"jobs": ["a", "b"], "rotations": 10}, {"jobs": ["c"], "rotations": 10}]
    needlessly_on_three = Schedule(coveys, machines={"a": "M1", "b": "M2", "c": "M3"})
    calls = searches(
        {(2, False): Schedule(queues={"M2": list("abc")}), (3, False): needlessly_on_three}
    )
    # On three machines c begins at once. On two it waits for a's last offload, until 101 s.
    assert ribbon_times(sweep(SCENARIO, {"line.machines": "2,3"}, **KEYS)) == [191, 183]
    assert calls[2:] == [(2, Schedule(coveys))]


def test_a_line_that_cannot_be_planned_is_an_invalid_point(searches):
    searches({(2, False): InputError("no way."), (3, False): ON_TWO})
    swept = sweep(SCENARIO, {"line.machines": "1..3"}, **KEYS)
    assert (ribbon_times(swept), swept.points[1].reason) == ([291, None, 191], "no way.")


def test_points_that_differ_in_their_seed_keep_their_own_plans(monkeypatch):
    plans = iter([ON_TWO, IN_TURN])
    monkeypatch.setattr("glassline_sim.study._plans.schedule_for", lambda *_, **__: next(plans))
    assert ribbon_times(sweep(SCENARIO, {"seed": [1, 2]}, **KEYS)) == [191, 291]


def test_lateness_counts_before_ribbon_when_a_plan_is_chosen(searches):
    # Only a first on its machine, or alone, has its last offload end by 101 s.
    jobs = [Job("a", 1, 10), Job("b", 1, 10, due=101), Job("c", 1, 10)]
    searches({(2, False): ON_TWO, (3, False): Schedule(queues={"M1": list("bac")})})
    swept = sweep(Scenario(SCENARIO.line, jobs), {"line.machines": "2,3"}, **KEYS)
    assert ribbon_times(swept) == [291, 291]


def savings(explanation):
    return {lever.name: lever.saving.mean for lever in explanation.levers}


def test_an_added_machine_gets_no_credit_for_a_plan_that_does_not_use_it(searches):
    searches({(3, False): ON_TWO})
    found = savings(explain(SCENARIO, IN_TURN, **KEYS))
    assert (found["plan"], found["machines"]) == (100, 0)


def test_no_line_is_planned_worse_than_the_schedule_that_is_explained(searches):
    searches({})
    found = savings(explain(SCENARIO, ON_TWO, **KEYS))
    assert (found["plan"], found["machines"]) == (0, 0)


def test_a_resumed_sweep_repeats_no_search_that_had_ended(searches, tmp_path):
    vary = {"line.machines": "1..3"}
    searches({(2, False): ON_TWO, (3, False): KeyboardInterrupt()})
    with pytest.raises(KeyboardInterrupt):
        sweep(SCENARIO, vary, out=tmp_path, **KEYS)
    with (tmp_path / "plans.jsonl").open("a") as plans:
        plans.write('\n[1, [1, 2], {"queues": {"M1": ["a"]}}]\n[3, [1, 2], {"que')
    calls = searches({})
    assert ribbon_times(sweep(SCENARIO, vary, out=tmp_path, **KEYS)) == [291, 191, 191]
    assert calls == [(3, None), (3, ON_TWO)]
    assert not (tmp_path / "plans.jsonl").exists()


def test_searches_on_two_workers_give_what_they_give_on_one():
    vary, keys = {"line.machines": "1..4"}, KEYS | {"iterations": 200}
    alone = sweep(SCENARIO, vary, **keys)
    assert sweep(SCENARIO, vary, **keys | {"workers": 2}) == alone
    assert ribbon_times(alone)[::2] == [291, 93]
