import re
import statistics

import pytest
from attrs import astuple

from glassline_sim import Covey, InputError, Job, Scenario, Schedule, compare, plot_comparison, run
from tests.study.support import scraps, t_interval
from tests.support import COVEYS, METRE_A_SECOND, SCENARIOS, worked

QUEUES = Schedule(queues={"M1": ["a"], "M2": ["b", "c"]})


def test_compare_puts_the_best_first_and_the_invalid_last_with_their_reason():
    schedules = {"short": Schedule(COVEYS[:1]), "coveys": Schedule(COVEYS), "queues": QUEUES}
    comparison = compare(worked(), schedules, methods=["match", "search"], iterations=20_000)
    ranking = [(e.name, e.valid and e.result.ribbon_time) for e in comparison.schedules]
    assert ranking == [
        ("search", 38),
        ("queues", 39),
        ("coveys", 44),
        ("short", False),
        ("match", False),
    ]
    assert (comparison.lower_bound, comparison.least_scrap) == (36, 2)
    assert comparison.schedules[2].gap == 8 / 36
    assert "quantity" in comparison.schedules[3].reason
    assert "one unit per job" in comparison.schedules[4].reason


def test_a_difference_between_schedules_comes_from_paired_runs():
    line = {"machines": 2, "cycle_time": 10, "ribbon": METRE_A_SECOND, "defects": {"per_m2": 0.03}}
    scenario = Scenario(line, [Job("a", 5, 30), Job("b", 4, 30)])
    schedules = {
        "apart": Schedule([Covey(["a"], 30), Covey(["b"], 30)]),
        "ab": Schedule([Covey(["a", "b"], 30)]),
        "ab again": Schedule(sequence=["a", "b"] * 30),
    }
    best, twin, worst = compare(scenario, schedules, replications=10, workers=2).schedules
    assert (best.name, best.difference, worst.name) == ("ab", None, "apart")
    assert (twin.difference.low, twin.difference.high, twin.real) == (0, 0, False)
    more = [
        run(scenario, schedules["apart"], replication=r).scrap.total
        - run(scenario, schedules["ab"], replication=r).scrap.total
        for r in range(10)
    ]
    low = statistics.fmean(more) - 2.262157 * statistics.stdev(more) / 10**0.5
    assert (worst.difference.low, worst.real) == (pytest.approx(low), True)


def twins(size):
    """Schedules that are just as good, on machines that fail independently."""
    line = {"machines": size, "cycle_time": 10, "breakdowns": {"mtbf": 50, "mttr": 10}}
    schedules = {f"M{k}": Schedule(queues={f"M{k}": ["a"]}) for k in range(1, size + 1)}
    return Scenario(line, [Job("a", 10, 50)]), schedules


def test_a_positive_mean_is_not_yet_a_real_difference():
    comparison = compare(*twins(2), replications=10, workers=1)
    second = comparison.schedules[1]
    assert second.difference.low < 0 < second.difference.mean
    assert (second.real, comparison.warnings) == (False, ())
    assert "may be chance" in comparison._repr_html_()


def test_the_intervals_allow_for_picking_the_best():
    scenario, schedules = twins(5)
    best, *others = compare(scenario, schedules, replications=10, workers=1).schedules
    least = scraps(scenario, 10, schedules[best.name])
    for entry in others:
        own = scraps(scenario, 10, schedules[entry.name])
        more = [one - other for one, other in zip(own, least, strict=True)]
        # Ten pairs share the 5%, and the tables give 3.689662 for 0.5%.
        assert astuple(entry.difference) == pytest.approx(t_interval(more, 3.689662), abs=1e-3)


def test_with_due_dates_lateness_ranks_first():
    jobs = [Job("a", 5, 40, due=450), Job("b", 5, 40), Job("c", 5, 40), Job("d", 5, 40)]
    line = {"machines": 2, "cycle_time": 10, "breakdowns": {"mtbf": 100, "mttr": 5}}
    schedules = {
        "lean": Schedule(queues={"M1": ["b", "a"], "M2": ["c", "d"]}),
        "prompt": Schedule(queues={"M1": ["a", "b", "c"], "M2": ["d"]}),
    }
    for replications in None, 10:
        comparison = compare(Scenario(line, jobs), schedules, replications=replications, workers=1)
        assert [entry.name for entry in comparison.schedules] == ["prompt", "lean"]
    lean = comparison.schedules[1]
    assert lean.difference.high < 0 < lean.later.low
    assert lean.real
    assert re.search(
        r"s later in all .* is real.* s less than prompt", comparison._repr_html_(), re.S
    )


def test_planner_functions_run_whatever_their_names():
    def search(scenario):
        return Schedule(COVEYS)

    methods = [search, "search", lambda _: QUEUES, lambda _: Schedule(COVEYS[:1]), search]
    entries = compare(worked(), methods=methods, iterations=20_000).schedules
    assert [(entry.name, entry.valid and entry.result.ribbon_time) for entry in entries][1:] == [
        ("<lambda>", 39),
        ("search", 44),
        ("<lambda> (4)", False),
    ]
    assert (entries[0].name, entries[3].violations[0].rule) == ("search (2)", "quantity")


def test_compare_lists_a_file_that_it_cannot_read_and_ranks_the_others(cli, write):
    write("good.yaml", "queues: {M1: [a], M2: [b, c]}")
    write("torn.json", '{"coveys": [')
    arguments = "compare", SCENARIOS / "first.yaml", "torn.json", "good.yaml", "missing.csv"
    outcome = cli(*arguments, "--json", "--out", "out")
    found = [(e["name"], e["valid"], e["unreadable"]) for e in outcome.json["schedules"]]
    assert (outcome.status, found) == (
        0,
        [("good.yaml", True, False), ("torn.json", False, True), ("missing.csv", False, True)],
    )
    assert "torn.json cannot be read: " in cli(*arguments).out


def test_compare_with_no_readable_file_or_a_bad_tolerance_is_bad_input(cli, write):
    outcome = cli("compare", SCENARIOS / "first.yaml", "missing.csv")
    assert (outcome.status, outcome.out, "missing.csv" in outcome.err) == (2, "", True)
    with pytest.raises(InputError, match="tolerance"):
        compare(worked(), {"queues": QUEUES}, methods="listed", tolerance="x")


@pytest.mark.parametrize(
    ("valid", "invalid", "notes"),
    [
        (40, 0, []),
        (41, 0, ["These are the best 40 of 41 schedules."]),
        (41, 2, ["These are the best 40 of 43 schedules. Of those left out, 2 cannot run."]),
    ],
)
def test_the_plot_of_a_comparison_says_when_it_leaves_schedules_out(valid, invalid, notes):
    schedules = [QUEUES] * valid + [Schedule(COVEYS[:1])] * invalid
    ax = plot_comparison(compare(worked(), {f"s{n}": s for n, s in enumerate(schedules)}))
    assert [text.get_text() for text in ax.texts if "best" in text.get_text()] == notes
